//! Draws the cells in sight, under their headings and beside the first column, and follows the pointer over them.

use egui::{
    Align2, CursorIcon, Pos2, Rect, Response, Role, ScrollArea, Sense, Shape, Stroke, StrokeKind, Ui, Vec2, WidgetInfo,
    pos2, vec2,
};

use super::{Cell, Table, chips};
use crate::document::data::Sort;
use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::views::cell_editor::id;
use crate::gui::views::cell_editor::{Editor, OWN_KEYS, Pick};
use crate::gui::widgets::paint_line;
use crate::model::Project;

pub const LINE: f32 = 24.0;
/// The width of an average letter.
pub const LETTER: f32 = 6.6;
const HEAD: f32 = 28.0;

/// Where the cells are on screen.
struct Layout {
    area: Rect,
    scrolled: Vec2,
    /// The left edge of each column, and then the right edge of the last, before scrolling.
    edges: Vec<f32>,
}

impl Layout {
    fn cell(&self, Cell { line, column }: Cell) -> Rect {
        let left = self.area.left() + self.edges[column] - if column == 0 { 0.0 } else { self.scrolled.x };
        // Far down a long table, an f32 no longer counts single pixels.
        let top = self.area.top() + HEAD + (line as f64 * f64::from(LINE) - f64::from(self.scrolled.y)) as f32;
        Rect::from_min_size(pos2(left, top), vec2(self.edges[column + 1] - self.edges[column], LINE))
    }

    /// The part of the area in which a column can be seen, with its heading.
    fn clip(&self, column: usize) -> Rect {
        self.area.with_min_x(self.area.left() + if column == 0 { 0.0 } else { self.edges[1] })
    }

    fn body(&self, column: usize) -> Rect {
        self.clip(column).with_min_y(self.area.top() + HEAD)
    }

    fn line_at(&self, y: f32) -> usize {
        ((y - self.area.top() - HEAD + self.scrolled.y) / LINE) as usize
    }
}

impl Table {
    pub(super) fn cells(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) -> Rect {
        let (area, project) = (ui.available_rect_before_wrap(), open.project());
        let mut edges = vec![16.0 + 7.0 * (self.blank_line() + 1).to_string().len().max(2) as f32];
        self.widths.iter().for_each(|width| edges.push(edges[edges.len() - 1] + width));
        // A last column of text takes what is left over.
        if self.sheet.columns().last().is_some_and(|it| !it.is_number) {
            edges[self.widths.len()] = edges[self.widths.len()].max(area.width().floor() - 12.0);
        }
        // The margin leaves the last row and column clear of the scroll bars.
        let size = vec2(edges[edges.len() - 1], HEAD + (self.blank_line() + 1) as f32 * LINE) + Vec2::splat(12.0);
        let mut layout = Layout { area, scrolled: self.sight.min.to_vec2(), edges };
        let mut scroll = ScrollArea::both().id_salt(self.sheet).auto_shrink(false).animated(false);
        if std::mem::take(&mut self.must_reveal) {
            scroll = scroll.scroll_offset(self.revealing(&layout).min(size - area.size()).max(Vec2::ZERO));
        }
        ui.spacing_mut().scroll.dormant_handle_opacity = 0.5;
        let mut pressed = None;
        scroll.show_viewport(ui, |ui, sight| {
            ui.set_min_size(size);
            (self.sight, layout.scrolled) = (sight, sight.min.to_vec2());
            let lines = layout.line_at(area.top() + HEAD)..=layout.line_at(area.bottom()).min(self.blank_line());
            for line in lines {
                pressed = pressed.take().or(self.line(ui, &layout, project, line));
            }
            self.headings(ui, &layout, open, actions);
        });

        let had_focus = ui.memory(|memory| memory.had_focus_last_frame(id()));
        self.cursor_or_editor(ui, &layout, open, actions);
        if let Some((cell, response)) = pressed {
            self.press(ui, cell, &response, had_focus, open, actions);
        }
        self.is_dragging &= ui.input(|input| input.pointer.primary_down());
        if let Some(pointer) = ui.input(|input| input.pointer.latest_pos()).filter(|_| self.is_dragging) {
            self.drag(ui, &layout, pointer);
        }
        if self.must_reveal || self.wants_focus && ui.memory(|memory| memory.top_modal_layer().is_none()) {
            ui.request_repaint();
        }
        area.with_min_y(layout.cell(Cell { line: self.blank_line(), column: 0 }).bottom())
    }

    /// The least scrolling that brings the cursor into sight.
    fn revealing(&self, layout: &Layout) -> Vec2 {
        let (cell, body) = (layout.cell(self.cursor), layout.body(self.cursor.column));
        let short = (cell.max + Vec2::splat(12.0) - body.max).max(Vec2::ZERO).min(cell.min - body.min);
        let scrolled = layout.scrolled + short;
        if self.cursor.column == 0 { vec2(0.0, scrolled.y) } else { scrolled }
    }

    /// Returns the cell that was clicked, or on which a drag began.
    fn line(&self, ui: &Ui, layout: &Layout, project: &Project, line: usize) -> Option<(Cell, Response)> {
        let (palette, is_blank) = (Palette::of(ui), line == self.blank_line());
        let first = layout.cell(Cell { line, column: 0 });
        let painter = ui.painter().with_clip_rect(layout.body(0));
        let row = Rect::from_x_y_ranges(layout.area.x_range(), first.y_range());
        let is_selected = self.selected.contains(&line);
        if is_selected {
            painter.rect_filled(row, 0, palette.tinted(palette.accent).gamma_multiply(0.6));
        }
        painter.hline(row.x_range(), row.bottom() - 0.5, palette.hairline());
        let (gutter, number) =
            (row.with_max_x(first.left()), if is_blank { "+".into() } else { (line + 1).to_string() });
        let (font, colour) = (theme::regular(theme::TINY), if is_selected { palette.accent } else { palette.muted });
        paint_line(&painter, gutter.shrink2(vec2(4.0, 0.0)), Align2::RIGHT_CENTER, &number, font, colour);

        let name = if is_blank { "the new row".into() } else { self.text(project, Cell { line, column: 0 }) };
        let mut pressed = None;
        for (column, it) in self.sheet.columns().iter().enumerate() {
            let (cell, body) = (Cell { line, column }, layout.body(column));
            let rect = layout.cell(cell);
            let target = if column == 0 { rect.union(gutter) } else { rect }.intersect(body);
            if !target.is_positive() {
                continue;
            }
            let whole = self.text(project, cell);
            let text: String = whole.chars().take(300).map(|it| if it.is_control() { ' ' } else { it }).collect();
            let invitation = format!("New {}", self.sheet.nouns().0);
            let (shown, colour) = match (text.is_empty(), is_blank) {
                (false, _) => (text.as_str(), if it.is_editable() { palette.text } else { palette.muted }),
                (true, true) => (if column == 0 { invitation.as_str() } else { "" }, palette.muted),
                (true, false) => (it.if_blank, palette.muted.gamma_multiply(0.7)),
            };
            let painter = painter.with_clip_rect(body);
            painter.vline(rect.right() - 0.5, rect.y_range(), palette.hairline());
            let align = if it.is_number && !is_blank { Align2::RIGHT_CENTER } else { Align2::LEFT_CENTER };
            let inner = rect.shrink2(vec2(8.0, 0.0));
            let is_cut = match it.lists_names() && !text.is_empty() {
                true => chips::paint(&painter, rect.shrink2(vec2(4.0, 0.0)), &whole, colour, palette),
                false => paint_line(&painter, inner, align, shown, theme::regular(theme::BODY), colour).elided,
            };
            if cell == self.cursor && it.has_choices() && self.editor.is_none() && !is_cut {
                painter.add(triangle(rect.right_center() - vec2(9.0, 0.0), true, palette.muted));
            }
            let response = ui.interact(target, id().with(cell), Sense::CLICK | Sense::DRAG);
            response.widget_info(|| {
                WidgetInfo::selected(Role::Cell, true, is_selected, format!("{} of {name}: {text}", it.heading))
            });
            let response = if is_cut && self.editor.is_none() { response.on_hover_text(shown) } else { response };
            if response.clicked() || response.drag_started() {
                pressed = Some((cell, response));
            }
        }
        pressed
    }

    fn headings(&mut self, ui: &Ui, layout: &Layout, open: &OpenProject, actions: &mut Actions) {
        let (palette, band) = (Palette::of(ui), layout.area.with_max_y(layout.area.top() + HEAD));
        ui.painter().rect_filled(band, 0, palette.panel);
        ui.painter().hline(band.x_range(), band.bottom() - 0.5, Stroke::new(1.0, palette.outline));
        // From the right, so that each column's edge lies over the next heading.
        for (column, it) in self.sheet.columns().iter().enumerate().rev() {
            let rect = Rect::from_x_y_ranges(layout.cell(Cell { line: 0, column }).x_range(), band.y_range());
            let (clip, sort) = (layout.clip(column), self.query.sort.filter(|sort| sort.column == column));
            if !rect.intersect(clip).is_positive() {
                continue;
            }
            let response = ui.interact(rect.intersect(clip), id().with(("heading", column)), Sense::click());
            response.widget_info(|| {
                WidgetInfo::selected(Role::Button, true, sort.is_some(), format!("Sort by {}", it.heading))
            });
            let painter = ui.painter().with_clip_rect(clip);
            if response.hovered() || response.has_focus() {
                painter.rect_filled(rect.with_max_y(rect.bottom() - 1.0), 0, palette.hover);
            }
            painter.vline(rect.right() - 0.5, rect.y_range(), palette.hairline());
            let colour = if sort.is_some() { palette.accent } else { palette.text };
            let (align, mark) = match it.is_number {
                true => (Align2::RIGHT_CENTER, rect.left_center() + vec2(9.0, 0.0)),
                false => (Align2::LEFT_CENTER, rect.right_center() - vec2(9.0, 0.0)),
            };
            paint_line(&painter, rect.shrink2(vec2(8.0, 0.0)), align, it.heading, theme::strong(theme::SMALL), colour);
            painter.extend(sort.map(|sort| triangle(mark, sort.is_descending, colour)));
            if response.on_hover_text(it.help).clicked() {
                self.finish_typing(open, actions);
                let is_descending = sort.is_some();
                self.query.sort = sort.is_none_or(|sort| !sort.is_descending).then_some(Sort { column, is_descending });
                self.focus();
            }
            let edge = Rect::from_center_size(rect.right_center(), vec2(7.0, HEAD));
            let edge =
                ui.interact(edge, id().with(("edge", column)), Sense::DRAG).on_hover_cursor(CursorIcon::ResizeColumn);
            edge.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, format!("Width of {}", it.heading)));
            let widest = if column == 0 { 320.0 } else { 1200.0 };
            self.widths[column] = (self.widths[column] + edge.drag_delta().x).clamp(40.0, widest);
        }
    }

    fn cursor_or_editor(&mut self, ui: &mut Ui, layout: &Layout, open: &OpenProject, actions: &mut Actions) {
        let (rect, body, palette) = (layout.cell(self.cursor), layout.body(self.cursor.column), Palette::of(ui));
        let Some(editor) = &mut self.editor else {
            Editor::forget(ui.ctx());
            let table = ui.interact(layout.area, id(), Sense::focusable_noninteractive());
            table.widget_info(|| {
                let (heading, text) =
                    (self.sheet.columns()[self.cursor.column].heading, self.text(open.project(), self.cursor));
                let name = format!("Table of {}, row {}, {heading} {text}", self.sheet.nouns().1, self.cursor.line + 1);
                WidgetInfo::labeled(Role::Grid, true, name)
            });
            ui.memory_mut(|memory| memory.set_focus_lock_filter(id(), OWN_KEYS));
            let stroke = Stroke::new(2.0, if table.has_focus() { palette.accent } else { palette.outline });
            ui.painter().with_clip_rect(body).rect_stroke(rect, 2, stroke, StrokeKind::Inside);
            return;
        };
        if editor.field(ui, rect.with_max_x(rect.right().max(rect.left() + 120.0)), body) {
            self.refusal = None;
        }
        let pick =
            if body.intersects(rect) { editor.popup(ui.ctx(), rect, self.refusal.as_deref()) } else { Pick::None };
        if pick == Pick::Done {
            self.commit(open, actions);
        }
        if !ui.memory(|memory| memory.has_focus(id())) && !self.wants_focus {
            match pick {
                Pick::None => self.finish_typing(open, actions),
                Pick::Hovering | Pick::Done => self.focus(),
            }
        }
    }

    /// A second click on a cell opens it.
    fn press(
        &mut self,
        ui: &Ui,
        cell: Cell,
        response: &Response,
        had_focus: bool,
        open: &OpenProject,
        actions: &mut Actions,
    ) {
        let (modifiers, was_blank) = (ui.input(|input| input.modifiers), cell.line == self.blank_line());
        self.finish_typing(open, actions);
        let (refusal, mut selected) = (self.refusal.take(), std::mem::take(&mut self.selected));
        let is_again = cell == self.cursor && (had_focus && selected.len() == 1 || response.double_clicked());
        self.go(cell, modifiers.shift);
        if modifiers.command {
            if !selected.remove(&cell.line) {
                selected.insert(cell.line);
            }
            self.selected = selected;
        } else if response.clicked() && !modifiers.shift && (is_again || was_blank) {
            self.start_typing(open.project(), true);
        }
        self.refusal = refusal.filter(|_| self.editor.is_none());
        self.is_dragging = response.drag_started();
        self.focus();
    }

    fn drag(&mut self, ui: &Ui, layout: &Layout, pointer: Pos2) {
        let line = layout.line_at(pointer.y).min(self.blank_line());
        if line != self.cursor.line {
            self.go(Cell { line, ..self.cursor }, true);
            ui.request_repaint();
        }
    }
}

fn triangle(centre: Pos2, points_down: bool, colour: egui::Color32) -> Shape {
    let tip = if points_down { 2.5 } else { -2.5 };
    let corners = vec![centre + vec2(-4.0, -tip), centre + vec2(4.0, -tip), centre + vec2(0.0, tip)];
    Shape::convex_polygon(corners, colour, Stroke::NONE)
}
