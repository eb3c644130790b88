//! A small week on which unavailable times and wishes are painted, by pointer or by keys.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use egui::{
    Align2, Context, Event, EventFilter, Id, Key, Label, Pos2, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo,
    vec2,
};

use super::submit::submit;
use crate::document::data::{self, Edit, Mark};
use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, paint_line};
use crate::model::{Clock, Slot, Subject, Week, bounds};

const GUTTER: f32 = 40.0;
const LINE: f32 = 24.0;

/// A day, and a line of the grid.
type Spot = (usize, usize);

pub struct Painter {
    brush: Mark,
    price: u32,
    /// The corners of the block that the next stroke covers.
    anchor: Spot,
    cursor: Spot,
    is_dragging: bool,
    /// Each with whether Shift was held.
    keys: Vec<(Key, bool)>,
}

impl Default for Painter {
    fn default() -> Painter {
        Painter {
            brush: Mark::Unavailable,
            price: 10,
            anchor: (0, 0),
            cursor: (0, 0),
            is_dragging: false,
            keys: Vec::new(),
        }
    }
}

/// A column for each day, and a line for each time at which a period starts on any of them.
struct Layout<'a> {
    week: &'a Week,
    starts: Vec<Clock>,
    /// Without the headings.
    rect: Rect,
}

impl Layout<'_> {
    fn slot(&self, (day, line): Spot) -> Option<Slot> {
        self.week.slot_at(day, *self.starts.get(line)?)
    }

    fn cell(&self, (day, line): Spot) -> Rect {
        let size = vec2(self.rect.width() / self.week.days.len() as f32, LINE);
        Rect::from_min_size(self.rect.min + size * vec2(day as f32, line as f32), size)
    }

    fn clamp(&self, (day, line): Spot) -> Spot {
        (day.min(self.week.days.len() - 1), line.min(self.starts.len() - 1))
    }

    fn spot_at(&self, pointer: Pos2) -> Spot {
        let at = (pointer - self.rect.min) / self.cell((0, 0)).size();
        self.clamp((at.x as usize, at.y as usize))
    }
}

fn id() -> Id {
    Id::unique("times painter")
}

fn between(a: usize, b: usize) -> RangeInclusive<usize> {
    a.min(b)..=a.max(b)
}

impl Painter {
    pub fn take_keys(&mut self, ctx: &Context) {
        use Key::*;
        if !ctx.memory(|memory| memory.has_focus(id())) {
            return;
        }
        let mut take = |event: &Event| match *event {
            Event::Key { key, pressed: true, modifiers, .. } if !modifiers.command => {
                let is_own =
                    matches!(key, ArrowUp | ArrowDown | ArrowLeft | ArrowRight | Space | Enter | Delete | Backspace);
                self.keys.extend(is_own.then_some((key, modifiers.shift)));
                is_own
            }
            _ => false,
        };
        ctx.input_mut(|input| input.events.retain(|event| !take(event)));
    }

    /// Shows the marks of the first of `subjects`, and paints for them all.
    pub fn show(&mut self, ui: &mut Ui, whose: &str, subjects: &[Subject], open: &OpenProject, actions: &mut Actions) {
        let project = open.project();
        let Some(&first) = subjects.first() else {
            ui.label(widgets::strong("Availability"));
            ui.label(widgets::muted("Select a row to paint the times when it cannot be in class."));
            return;
        };
        ui.add(Label::new(widgets::strong(format!("Availability of {whose}"))).truncate());
        self.brushes(ui);

        let week = &project.week;
        let starts = Vec::from_iter(week.slots().map(|slot| week.start_of(slot)).collect::<BTreeSet<_>>());
        let (_, whole) = ui.allocate_space(vec2(ui.available_width(), LINE * (1 + starts.len()) as f32));
        let layout = Layout { week, starts, rect: Rect::from_min_max(whole.min + vec2(GUTTER, LINE), whole.max) };
        let response = ui.interact(whole, id(), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Grid, true, format!("Times of {whose}")));
        let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(id(), arrows));

        let marks = data::marks(project, first);
        let stroke = self.read_keys(ui, &layout).or(self.read_pointer(ui, &response, &layout));
        (self.anchor, self.cursor) = (layout.clamp(self.anchor), layout.clamp(self.cursor));
        let slots: Vec<Slot> = self.block().filter_map(|spot| layout.slot(spot)).collect();
        // Going over what is already painted so rubs it out.
        let is_painted = slots.iter().all(|slot| marks[slot.day][slot.period] == self.brush);
        let or_free = |mark| if is_painted { Mark::Free } else { mark };
        let preview = self.is_dragging.then_some(or_free(self.brush));
        self.draw(ui, &layout, &marks, &data::marks(project, Subject::All), preview);
        if response.has_focus() {
            let block = layout.cell(self.anchor).union(layout.cell(self.cursor));
            ui.painter().rect_stroke(block, 0, Stroke::new(2.0, Palette::of(ui).accent), StrokeKind::Inside);
        }
        if let Some(mark) = stroke.map(or_free)
            && let Err(refusal) = submit(Edit::Paint { subjects: subjects.to_vec(), slots, mark }, open, actions)
        {
            actions.tell(refusal.to_string());
        }
        let several = if subjects.len() > 1 { "These are the first one's times; a stroke goes to all. " } else { "" };
        let help = "Drag over periods, or click a day or an hour. By keys: arrows, Shift and Space.";
        let is_shared = first != Subject::All && project.unavailable.iter().any(|row| row.subject == Subject::All);
        let grey = if is_shared { " Grey marks hold for everyone." } else { "" };
        ui.label(widgets::muted(format!("{several}{help}{grey}")).small());
    }

    fn brushes(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (brush, label, help) in [
                (Mark::Unavailable, "Never", "No event may be there"),
                (Mark::Wish(self.price), "Rather not", "An event may be there, at the price"),
                (Mark::Free, "Free", "Rub out"),
            ] {
                if widgets::chip(ui, self.brush == brush, label).on_hover_text(help).clicked() {
                    self.brush = brush;
                }
            }
            if let Mark::Wish(_) = self.brush {
                self.price =
                    widgets::number(ui, "Price of the wish", self.price, 0..=bounds::ROW_WEIGHT).unwrap_or(self.price);
                self.brush = Mark::Wish(self.price);
            }
        });
    }

    fn block(&self) -> impl Iterator<Item = Spot> + use<> {
        let lines = between(self.anchor.1, self.cursor.1);
        between(self.anchor.0, self.cursor.0).flat_map(move |day| lines.clone().map(move |line| (day, line)))
    }

    /// Returns the mark of a finished stroke. Keys after it wait for the next frame.
    fn read_keys(&mut self, ui: &Ui, layout: &Layout) -> Option<Mark> {
        while !self.keys.is_empty() {
            let ((key, extends), (day, line)) = (self.keys.remove(0), self.cursor);
            self.cursor = layout.clamp(match key {
                Key::ArrowUp => (day, line.saturating_sub(1)),
                Key::ArrowDown => (day, line + 1),
                Key::ArrowLeft => (day.saturating_sub(1), line),
                Key::ArrowRight => (day + 1, line),
                Key::Space | Key::Enter => return Some(self.brush),
                _ => return Some(Mark::Free),
            });
            if !extends {
                self.anchor = self.cursor;
            }
            ui.scroll_to_rect(layout.cell(self.cursor), None);
        }
        None
    }

    fn read_pointer(&mut self, ui: &Ui, response: &egui::Response, layout: &Layout) -> Option<Mark> {
        let pointer = response.interact_pointer_pos();
        if response.drag_started() || response.clicked() {
            let origin = ui.input(|input| input.pointer.press_origin()).or(pointer)?;
            self.anchor = layout.spot_at(origin);
            response.request_focus();
        }
        self.is_dragging = response.dragged();
        self.cursor = layout.spot_at(pointer?);
        if response.clicked() {
            // A heading stands for its whole day, or for its hour on every day.
            let (last, outside) = (layout.clamp((usize::MAX, usize::MAX)), layout.rect.min - pointer?);
            self.cursor.0 = if outside.x > 0.0 { last.0 } else { self.cursor.0 };
            self.cursor.1 = if outside.y > 0.0 { last.1 } else { self.cursor.1 };
        }
        let is_given_up = ui.input(|input| input.key_pressed(Key::Escape));
        (response.clicked() || response.drag_stopped() && !is_given_up).then_some(self.brush)
    }

    /// What is marked for everyone shows faintly in the periods that are otherwise free.
    fn draw(&self, ui: &Ui, layout: &Layout, marks: &[Vec<Mark>], everyone: &[Vec<Mark>], preview: Option<Mark>) {
        let (palette, painter, tiny) = (Palette::of(ui), ui.painter(), theme::regular(theme::TINY));
        for (day, it) in layout.week.days.iter().enumerate() {
            let rect = layout.cell((day, 0)).translate(vec2(0.0, -LINE));
            paint_line(painter, rect, Align2::CENTER_CENTER, &it.name, theme::strong(theme::TINY), palette.text);
        }
        let block: Vec<Spot> = self.block().collect();
        for (line, start) in layout.starts.iter().enumerate() {
            let rect = layout.cell((0, line));
            let heading = rect.with_min_x(rect.left() - GUTTER).with_max_x(rect.left());
            paint_line(
                painter,
                heading,
                Align2::LEFT_CENTER,
                &layout.week.start_label(*start),
                tiny.clone(),
                palette.muted,
            );
            for day in 0..layout.week.days.len() {
                let (Some(slot), rect) = (layout.slot((day, line)), layout.cell((day, line))) else { continue };
                let own = preview.filter(|_| block.contains(&(day, line))).unwrap_or(marks[day][slot.period]);
                let is_shared = own == Mark::Free && everyone != marks && everyone[day][slot.period] != Mark::Free;
                let (colour, sign, words) = match if is_shared { everyone[day][slot.period] } else { own } {
                    Mark::Free => (palette.canvas, String::new(), "free".to_owned()),
                    Mark::Unavailable => (palette.danger, "×".to_owned(), "never".to_owned()),
                    Mark::Wish(price) => (palette.warning, price.to_string(), format!("rather not, price {price}")),
                };
                let colour = if is_shared { palette.muted } else { colour };
                painter.rect(rect, 0, palette.tinted(colour), Stroke::new(1.0, palette.outline), StrokeKind::Middle);
                paint_line(painter, rect, Align2::CENTER_CENTER, &sign, theme::strong(theme::SMALL), colour);
                let name = format!(
                    "{}: {words}{}",
                    layout.week.label(layout.week.moment(slot)),
                    if is_shared { ", for everyone" } else { "" }
                );
                let cell = ui.interact(rect, id().with(slot), Sense::hover());
                cell.widget_info(|| WidgetInfo::labeled(Role::Cell, true, &name));
                if is_shared {
                    cell.on_hover_text(name);
                }
            }
        }
    }
}
