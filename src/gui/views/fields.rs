//! The inspector's page on which any column of the selected events is edited, with the checks of the Data tab.

use std::collections::HashSet;

use egui::{Align2, Context, Key, Modifiers, Rect, Role, Sense, StrokeKind, Ui, WidgetInfo, vec2};

use super::cell_editor::{self, Editor, Pick};
use super::data::{self, Submitted};
use super::selection::{self, EVENTS};
use crate::document::data::{Edit, Refusal, Row};
use crate::gui::action::Actions;
use crate::gui::open_project::{OpenProject, Version};
use crate::gui::theme::{self, Palette};
use crate::gui::widgets;
use crate::model::{EventId, Id};

const HEADING: f32 = 98.0;
const LINE: f32 = 25.0;

#[derive(Default)]
pub struct Fields {
    /// The column in which typing begins with the next frame, once any edit before it has been made.
    wanted: Option<usize>,
    typing: Option<Typing>,
    /// What the selected events have in common, and what that was worked out for.
    common: Vec<Option<String>>,
    known: Option<(Version, Vec<EventId>)>,
}

struct Typing {
    column: usize,
    /// By name, which outlasts any edit made meanwhile.
    events: HashSet<String>,
    selection: Vec<EventId>,
    editor: Editor,
    refusal: Option<String>,
    wants_focus: bool,
    was_shown: bool,
}

impl Fields {
    pub fn ask_for(&mut self, key: &str) {
        self.wanted = EVENTS.column_keyed(key);
    }

    pub fn is_being_typed_in(&self) -> bool {
        self.typing.is_some()
    }

    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        let (project, events) = (open.project(), open.navigation.selection());
        if self.known.as_ref().is_none_or(|(version, known)| *version != open.shown() || known != events) {
            self.common = EVENTS.common(project, &selection::rows(open));
            self.known = Some((open.shown(), events.to_vec()));
        }
        if self.wanted.is_some() || self.typing.as_ref().is_some_and(|it| it.selection != events) {
            self.finish(open, actions);
        }
        if let Some(column) = self.wanted.take().filter(|&it| it < self.common.len() && (it > 0 || events.len() == 1)) {
            Editor::forget(ui.ctx());
            self.typing = Some(Typing {
                column,
                events: events.iter().map(|&event| project.events[event].name.clone()).collect(),
                selection: events.to_vec(),
                editor: Editor::new(
                    &EVENTS.columns()[column],
                    project,
                    self.common[column].clone().or(Some(String::new())),
                ),
                refusal: None,
                wants_focus: true,
                was_shown: true,
            });
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        // No two events have one name.
        for (index, column) in EVENTS.columns().iter().enumerate().skip(usize::from(events.len() > 1)) {
            let (line, _) = ui.allocate_exact_size(vec2(ui.available_width(), LINE), Sense::hover());
            let (heading, cell) = line.split_left_right_at_x(line.left() + HEADING);
            let (font, muted) = (theme::regular(theme::SMALL), Palette::of(ui).muted);
            widgets::paint_line(ui.painter(), heading, Align2::LEFT_CENTER, column.heading, font, muted);
            if self.typing.as_ref().is_some_and(|it| it.column == index) {
                self.type_in(ui, cell, open, actions);
            } else if value(ui, cell, index, self.common[index].as_deref()) {
                self.wanted = Some(index);
                ui.request_repaint();
            }
        }
    }

    fn type_in(&mut self, ui: &mut Ui, cell: Rect, open: &OpenProject, actions: &mut Actions) {
        let Some(typing) = &mut self.typing else { return };
        typing.was_shown = true;
        if typing.wants_focus {
            // A menu that has just closed holds the keys for one more frame.
            typing.wants_focus = widgets::is_behind_dialog(ui);
            ui.request_repaint();
            ui.memory_mut(|memory| memory.request_focus(cell_editor::id()));
            ui.scroll_to_rect(cell, None);
        }
        let goes_back = ui.input(|input| input.modifiers.shift);
        let keys = [Key::Escape, Key::Enter, Key::Tab, Key::ArrowUp, Key::ArrowDown];
        let key = keys.into_iter().find(|&key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
        let key = key.filter(|&key| !typing.editor.steers(key));
        if typing.editor.field(ui, cell, ui.clip_rect()) {
            typing.refusal = None;
        }
        let pick = typing.editor.popup(ui.ctx(), cell, typing.refusal.as_deref());
        let step = match key {
            Some(Key::Escape) => return self.leave(ui.ctx()),
            Some(Key::ArrowUp) => -1,
            Some(Key::Tab) if goes_back => -1,
            Some(Key::Tab | Key::ArrowDown) => 1,
            None if pick != Pick::Done => {
                let is_left = !ui.memory(|memory| memory.has_focus(cell_editor::id()));
                typing.wants_focus |= is_left && pick == Pick::Hovering;
                if is_left && !typing.wants_focus {
                    self.finish(open, actions);
                }
                return;
            }
            _ => 0,
        };
        match typing.submit(open, actions) {
            Ok(is_settled) => {
                self.wanted = typing.column.checked_add_signed(step).filter(|_| step != 0 && is_settled);
                self.leave(ui.ctx());
            }
            Err(refusal) => (typing.refusal, typing.wants_focus) = (Some(refusal.to_string()), true),
        }
        ui.request_repaint();
    }

    fn leave(&mut self, ctx: &Context) {
        self.typing = None;
        ctx.memory_mut(|memory| memory.surrender_focus(cell_editor::id()));
        ctx.request_repaint();
    }

    /// Called on every frame, since the field may be gone by the time that its text is due.
    pub fn end(&mut self, open: &OpenProject, actions: &mut Actions) {
        if self.typing.as_mut().is_some_and(|it| !std::mem::take(&mut it.was_shown)) {
            self.finish(open, actions);
        }
    }

    pub fn finish(&mut self, open: &OpenProject, actions: &mut Actions) {
        if let Some(Err(refusal)) = self.typing.take().map(|it| it.submit(open, actions)) {
            actions.tell(format!("Not changed: {refusal}"));
        }
    }
}

impl Typing {
    /// Returns false if the user is asked about new names first.
    fn submit(&self, open: &OpenProject, actions: &mut Actions) -> Result<bool, Refusal> {
        let Some(text) = self.editor.result() else { return Ok(true) };
        let events = open.project().events.entries().filter(|(_, event)| self.events.contains(&event.name));
        let rows = events.map(|(id, _)| Row::At(id.index())).collect();
        let submitted = data::submit(Edit::Set { sheet: EVENTS, rows, column: self.column, text }, open, actions)?;
        Ok(matches!(submitted, Submitted::Taken(_)))
    }
}

/// A cell that is not being typed in. `text` is `None` where the events differ. Returns whether it was clicked.
fn value(ui: &Ui, cell: Rect, index: usize, text: Option<&str>) -> bool {
    let (palette, column) = (Palette::of(ui), &EVENTS.columns()[index]);
    let (shown, colour) = match text {
        None => ("various", palette.muted),
        Some("") => (column.if_blank, palette.muted),
        Some(text) => (text, palette.text),
    };
    let response = ui.interact(cell, ui.make_persistent_id(("field", index)), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("{}: {shown}", column.heading)));
    widgets::follow_focus(&response);
    let outline = if response.hovered() || response.has_focus() { palette.accent } else { palette.line };
    ui.painter().rect(cell.shrink2(vec2(0.0, 1.0)), 4, palette.control, (1.0, outline), StrokeKind::Inside);
    let inner = cell.shrink2(vec2(8.0, 0.0));
    let line =
        widgets::paint_line(ui.painter(), inner, Align2::LEFT_CENTER, shown, theme::regular(theme::BODY), colour);
    let help = if line.elided { format!("{shown}\n{}", column.help) } else { column.help.to_owned() };
    if widgets::is_behind_dialog(ui) { response.clicked() } else { response.on_hover_text(help).clicked() }
}
