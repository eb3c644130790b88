//! A sheet as it is in its file, with a menu of meanings above each column.
//!
//! Only the cells in sight are drawn: a matrix of enrolments is thousands of columns wide.

use egui::{Align2, Rect, Role, ScrollArea, Sense, Ui, UiBuilder, WidgetInfo, pos2, vec2};

use super::drawing::in_sight;
use super::sheets::{self, NOT_READ, View};
use crate::formats::Problem;
use crate::formats::import::{Account, Fate, Field, Source};
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, paint_line};
use crate::gui::words;

const ROW: f32 = 21.0;
const GUTTER: f32 = 64.0;
const COLUMN: f32 = 164.0;
const WIDEST_COLUMN: f32 = 260.0;
const MENUS: f32 = theme::ROW + 10.0;
const HEAD: f32 = MENUS + ROW;

#[derive(Default)]
pub struct Preview {
    pub view: View,
    /// The file and line of the problem that was clicked last.
    marked: Option<(String, usize)>,
    must_scroll: bool,
}

struct Look {
    is_marked: bool,
    is_bad: bool,
    fate: Option<Fate>,
}

/// Where the columns in sight are on screen.
struct Columns {
    sight: Rect,
    /// Each one's index in the sheet, and its left edge.
    shown: Vec<(usize, f32)>,
    width: f32,
}

impl Columns {
    fn cell(&self, left: f32, top: f32, height: f32) -> Rect {
        Rect::from_min_size(pos2(left, top), vec2(self.width, height))
    }

    /// All but the line numbers.
    fn clip(&self) -> Rect {
        self.sight.with_min_x(self.sight.left() + GUTTER)
    }
}

impl Preview {
    pub fn reveal(&mut self, problem: &Problem) {
        self.marked = problem.line.map(|line| (problem.file.clone(), line));
        self.must_scroll = true;
    }

    pub fn unmark(&mut self) {
        self.marked = None;
    }

    pub fn line_to_reveal(&mut self) -> Option<usize> {
        self.marked.as_ref().filter(|_| std::mem::take(&mut self.must_scroll)).map(|it| it.1)
    }

    /// Rows and columns that are not read are faint. The columns that a question is about are tinted.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        source: &mut Source,
        bad_lines: &[usize],
        account: Option<&Account>,
        asked: &[usize],
    ) {
        let (sheet, fields) = (&source.sheet, &source.mapping.fields);
        let is_read = |column: &usize| fields.get(*column).is_some_and(Option::is_some);
        let listed: Vec<usize> =
            (0..sheet.width()).filter(|column| !self.view.hides_unread || is_read(column)).collect();
        let width = ((ui.available_width() - GUTTER) / listed.len().max(1) as f32).floor().clamp(COLUMN, WIDEST_COLUMN);
        let marked = self.marked.as_ref().filter(|(file, _)| *file == sheet.file).map(|&(_, line)| line);
        let account = account.filter(|_| source.grid.is_none());
        let first = source.mapping.header.map_or(0, |row| row + 1);
        let rows = sheet.len().saturating_sub(first);
        let size = vec2(GUTTER + listed.len() as f32 * width, HEAD + rows as f32 * ROW + 10.0);

        let mut area = ScrollArea::both().id_salt(&sheet.file).auto_shrink(false).animated(false);
        if let Some(line) = marked.filter(|_| std::mem::take(&mut self.must_scroll)) {
            let above = sheet.rows().skip(first).take_while(|row| row.line() < line).count();
            let most = (size.y - ui.available_height()).max(0.0);
            area = area.vertical_scroll_offset((above.saturating_sub(3) as f32 * ROW).min(most));
        }
        // A bar that is always there tells that there are more columns.
        ui.spacing_mut().scroll.dormant_handle_opacity = 0.5;
        area.show_viewport(ui, |ui, viewport| {
            ui.set_min_size(size);
            let sight = viewport.translate(ui.max_rect().min.to_vec2());
            // One more on each side, for the Tab key to reach.
            let range = in_sight(viewport.left() - width, viewport.width() + 2.0 * width, width, listed.len());
            let left = |index: usize| ui.max_rect().left() + GUTTER + index as f32 * width;
            let columns = Columns { sight, shown: range.map(|index| (listed[index], left(index))).collect(), width };
            for &(_, left) in columns.shown.iter().filter(|it| asked.contains(&it.0)) {
                let tint = Palette::of(ui).tinted(Palette::of(ui).accent);
                ui.painter().with_clip_rect(columns.clip()).rect_filled(
                    columns.cell(left, sight.top(), sight.height()),
                    0,
                    tint,
                );
            }
            for index in in_sight(viewport.top(), viewport.height() - HEAD, ROW, rows) {
                let top = sight.top() + HEAD + (index as f64 * f64::from(ROW) - f64::from(viewport.top())) as f32;
                let cells = source.sheet.row(first + index);
                let look = Look {
                    is_marked: marked == Some(cells.line()),
                    is_bad: bad_lines.binary_search(&cells.line()).is_ok(),
                    fate: account.and_then(|it| it.fates.get(&cells.line())).copied(),
                };
                row(ui, source, first + index, top, &columns, look);
            }
            head(ui, source, &columns);
        });
    }
}

fn row(ui: &Ui, source: &Source, index: usize, top: f32, columns: &Columns, look: Look) {
    let (palette, row) = (Palette::of(ui), source.sheet.row(index));
    let below_head = columns.sight.with_min_y(columns.sight.top() + HEAD);
    let rect = Rect::from_x_y_ranges(columns.sight.x_range(), top..=top + ROW);
    let Look { is_marked, is_bad, fate } = look;
    let painter = ui.painter().with_clip_rect(below_head);
    if is_marked || is_bad {
        painter.rect_filled(rect, 0, palette.tinted(if is_marked { palette.accent } else { palette.danger }));
    }
    if is_bad {
        Icon::Warning.paint(&painter, Rect::from_min_size(rect.min + vec2(5.0, 4.0), vec2(12.0, 12.0)), palette.danger);
    }
    if fate.is_some() && !is_bad {
        Icon::Info.paint(&painter, Rect::from_min_size(rect.min + vec2(5.0, 4.0), vec2(12.0, 12.0)), palette.muted);
    }
    painter.hline(rect.x_range(), rect.bottom(), palette.hairline());
    line_number(&painter, rect, row.line(), palette);

    let response = ui.interact(rect.intersect(below_head), ui.scope_id().with(index), Sense::hover());
    response.widget_info(|| {
        let cells: Vec<&str> = columns.shown.iter().map(|&(column, _)| row.cell(column).trim()).collect();
        WidgetInfo::selected(Role::Row, true, is_marked, format!("Line {}: {}", row.line(), words::dotted(&cells)))
    });
    let painter = painter.with_clip_rect(columns.clip());
    let mut hint = None;
    for &(column, left) in &columns.shown {
        let is_read = fate.is_none_or(Fate::is_read) && source.mapping.fields.get(column).is_some_and(Option::is_some);
        let (cell, text) = (columns.cell(left, top, ROW), row.cell(column).trim());
        let line: String = text.chars().take(400).collect::<String>().lines().collect::<Vec<_>>().join(" / ");
        let colour = if is_read { palette.text } else { palette.muted.gamma_multiply(0.75) };
        let font = theme::regular(theme::BODY);
        let galley = paint_line(&painter, cell.shrink2(vec2(8.0, 0.0)), Align2::LEFT_CENTER, &line, font, colour);
        if galley.elided && response.hover_pos().is_some_and(|pointer| cell.contains(pointer)) {
            hint = Some(line);
        }
    }
    if let Some(hint) = fate.map(|it| words::sentence(it.label())).or(hint) {
        response.on_hover_text_at_pointer(hint);
    }
}

fn line_number(painter: &egui::Painter, row: Rect, line: usize, palette: &Palette) {
    let rect = row.with_max_x(row.left() + GUTTER - 4.0);
    paint_line(painter, rect, Align2::RIGHT_CENTER, &line.to_string(), theme::regular(theme::TINY), palette.muted);
}

fn head(ui: &mut Ui, source: &mut Source, columns: &Columns) {
    let (palette, headings, top) = (Palette::of(ui), source.headings(), columns.sight.top());
    let band = columns.sight.with_max_y(top + HEAD);
    let corners = egui::CornerRadius { nw: theme::RADIUS, ne: theme::RADIUS, ..Default::default() };
    ui.painter().rect_filled(band, corners, palette.panel);
    ui.painter().hline(band.x_range(), band.bottom(), palette.hairline());
    if let Some(header) = source.mapping.header {
        line_number(ui.painter(), band.with_min_y(top + MENUS - 2.0), source.sheet.row(header).line(), palette);
    }
    for &(column, left) in &columns.shown {
        let heading = headings.get(column).filter(|it| !it.is_empty()).cloned();
        let name = heading.clone().unwrap_or_else(|| format!("Column {}", column + 1));
        let rect = columns.cell(left, top, MENUS).shrink2(vec2(3.0, 5.0));
        let mut ui = ui.new_child(UiBuilder::new().scope_id(ui.scope_id().with(("column", column))).max_rect(rect));
        ui.shrink_clip_rect(columns.clip());
        meaning(&mut ui, source, column, &name);
        let rect = columns.cell(left, top + MENUS - 2.0, ROW).shrink2(vec2(8.0, 0.0));
        let colour = if heading.is_some() { palette.text } else { palette.muted };
        if paint_line(ui.painter(), rect, Align2::LEFT_CENTER, &name, theme::strong(theme::SMALL), colour).elided {
            ui.interact(rect, ui.scope_id().with("heading"), Sense::hover()).on_hover_text(name);
        }
    }
}

fn meaning(ui: &mut Ui, source: &mut Source, column: usize, name: &str) {
    let mapping = &mut source.mapping;
    let Some(field) = mapping.fields.get_mut(column) else { return };
    let Some(shape) = mapping.shape else { return };
    let palette = Palette::of(ui);
    let text = match *field {
        Some(field) => egui::RichText::new(field.label()).color(palette.accent),
        None => widgets::muted(NOT_READ),
    };
    ui.spacing_mut().button_padding.x = 5.0;
    let choices = [None].into_iter().chain(shape.fields().into_iter().map(Some));
    let choices = choices.map(|field| (field, field.map_or(NOT_READ, Field::label).to_owned()));
    if let Some(choice) = sheets::menu(ui, &format!("Meaning of {name}"), text, field, choices) {
        *field = choice;
    }
}
