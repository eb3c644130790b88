//! The list of sheets, and the choices that hold for a whole sheet.

use egui::{ComboBox, RichText, Ui, vec2};

use super::drawing;
use super::work::{Entry, Outcome};
use crate::formats::Sheet;
use crate::formats::import::{Question, Shape};
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;

pub const NOT_READ: &str = "Not read";
const LAYOUTS: [&str; 2] = ["List", "Week grid"];
const LABEL_WIDTH: f32 = 70.0;
/// How far down the headings can be.
const HEADER_ROWS: usize = 30;
/// More than fit side by side.
const MANY_COLUMNS: usize = 7;

/// How the sheet on show is looked at.
#[derive(Default)]
pub struct View {
    pub hides_unread: bool,
    /// For a grid: the list that it unfolds into.
    pub shows_list: bool,
    /// The sheet in which a grid was looked for in vain.
    has_no_grid: Option<String>,
}

pub fn list(ui: &mut Ui, entries: &[Entry], outcome: &Outcome, shown: &mut usize) {
    widgets::rows(ui, "sheets", entries.len(), "", None, |ui, index| {
        let (sheet, mapping) = (&entries[index].source.sheet, &entries[index].source.mapping);
        let palette = Palette::of(ui);
        let icon = match mapping.shape {
            None => (Icon::Warning, palette.muted),
            _ if outcome.open_questions().any(|it| it.files.contains(&sheet.file)) => (Icon::Warning, palette.warning),
            Some(_) if outcome.bad_lines.get(index).is_some_and(|lines| !lines.is_empty()) => {
                (Icon::Warning, palette.danger)
            }
            Some(_) => (Icon::Check, palette.good),
        };
        let row = Row {
            text: if entries[index].path.is_some() { &sheet.name } else { &sheet.file },
            figure: mapping.shape.map_or(NOT_READ, Shape::label),
            icon: Some(icon),
            selected: index == *shown,
            ..Row::default()
        };
        let rows = words::count(sheet.len() - mapping.header.map_or(0, |row| row + 1), "row", "rows");
        if row.show(ui).on_hover_text(words::dotted(&[&sheet.file, &rows])).clicked() {
            *shown = index;
        }
    });
}

/// What the user has said to a question, if anything.
pub fn answer<'e>(entries: &'e [Entry], question: &Question) -> Option<&'e str> {
    let entry = entries.iter().find(|it| it.source.sheet.file == question.files[0])?;
    entry.source.mapping.answers.get(&question.topic).map(String::as_str)
}

pub fn settings(ui: &mut Ui, entry: &mut Entry, view: &mut View) {
    let source = &mut entry.source;
    ui.horizontal_wrapped(|ui| {
        let shapes = Shape::all().into_iter().map(Some).chain([None]);
        let shapes = shapes.map(|shape| (shape, shape.map_or(NOT_READ, Shape::label).to_owned()));
        let shape = source.mapping.shape;
        if let Some(shape) = setting(ui, "Holds", 146.0, shape.map_or(NOT_READ, Shape::label), &shape, shapes) {
            if shape.is_some() { source.set_shape(shape) } else { source.set_aside() }
        }

        let is_grid = source.grid.is_some();
        let layouts = [false, true].into_iter().map(|it| (it, LAYOUTS[usize::from(it)].to_owned()));
        if let Some(is_grid) = setting(ui, "Layout", 112.0, LAYOUTS[usize::from(is_grid)], &is_grid, layouts) {
            view.has_no_grid = Some(source.sheet.file.clone()).filter(|_| !source.set_grid(is_grid));
        }
        if view.has_no_grid.as_ref() == Some(&source.sheet.file) {
            ui.colored_label(Palette::of(ui).danger, "No days or hours were found along its edges.");
        }
        if let Some(grid) = &source.grid {
            ui.selectable_value(&mut view.shows_list, false, "The sheet");
            ui.selectable_value(&mut view.shows_list, true, "As read");
            if !view.shows_list {
                drawing::legend(ui, grid);
            }
            return;
        }

        let (sheet, header) = (&source.sheet, source.mapping.header);
        let lines = (0..sheet.len().min(HEADER_ROWS)).map(|row| (Some(row), glimpse(sheet, row)));
        let current = header.map_or("None".to_owned(), |row| format!("Line {}", sheet.row(row).line()));
        if let Some(header) =
            setting(ui, "Headings", 88.0, &current, &header, [(None, "None".into())].into_iter().chain(lines))
        {
            source.set_header(header);
        }

        let fields = &source.mapping.fields;
        if view.hides_unread || fields.len() > MANY_COLUMNS && fields.contains(&None) {
            ui.checkbox(&mut view.hides_unread, "Hide unread columns");
        }
    });
}

/// "Line 3: Sala, Edifício, Capacidade".
fn glimpse(sheet: &Sheet, row: usize) -> String {
    let cells = sheet.row(row).cells().flat_map(|cell| cell.trim().lines().next()).take(6);
    let cells: String = cells.collect::<Vec<_>>().join(", ").chars().take(60).collect();
    format!("Line {}: {cells}", sheet.row(row).line())
}

/// Returns a choice that differs from the current one.
fn setting<T: PartialEq>(
    ui: &mut Ui,
    name: &str,
    width: f32,
    text: &str,
    current: &T,
    choices: impl Iterator<Item = (T, String)>,
) -> Option<T> {
    // A label stays on the line of its menu.
    if ui.available_size_before_wrap().x < width + LABEL_WIDTH {
        ui.end_row();
    }
    ui.label(widgets::muted(name));
    let size = vec2(width, theme::ROW);
    let chosen = ui.allocate_ui(size, |ui| menu(ui, name, text.into(), current, choices)).inner;
    ui.add_space(6.0);
    chosen.filter(|choice| choice != current)
}

/// A menu as wide as the space for it. Returns what was clicked.
pub fn menu<T: PartialEq>(
    ui: &mut Ui,
    name: &str,
    text: RichText,
    current: &T,
    choices: impl Iterator<Item = (T, String)>,
) -> Option<T> {
    let mut chosen = None;
    let menu = ComboBox::from_id_salt(name).width(ui.max_rect().width()).height(420.0).truncate().selected_text(text);
    let menu = menu.show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for (choice, label) in choices {
            if ui.selectable_label(choice == *current, label).clicked() {
                chosen = Some(choice);
            }
        }
    });
    let response = menu.response.accessible_name(name);
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    chosen
}
