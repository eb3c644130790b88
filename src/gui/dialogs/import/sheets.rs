//! The list of sheets, and the choices that hold for a whole sheet.

use egui::{ComboBox, RichText, Ui, vec2};

use super::work::Entry;
use crate::formats::Sheet;
use crate::formats::import::{DateOrder, Shape, Source};
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;

pub const NOT_READ: &str = "Not read";
const AUTOMATIC: &str = "Automatic";
const LABEL_WIDTH: f32 = 70.0;
/// How far down the headings can be.
const HEADER_ROWS: usize = 30;
/// More than fit side by side.
const MANY_COLUMNS: usize = 7;

pub fn list(ui: &mut Ui, entries: &[Entry], bad_lines: &[Vec<usize>], shown: &mut usize) {
    widgets::rows(ui, "sheets", entries.len(), "", None, |ui, index| {
        let Source { sheet, mapping } = &entries[index].source;
        let palette = Palette::of(ui);
        let icon = match mapping.shape {
            None => (Icon::Warning, palette.muted),
            Some(_) if bad_lines.get(index).is_some_and(|lines| !lines.is_empty()) => (Icon::Warning, palette.danger),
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

pub fn settings(ui: &mut Ui, entry: &mut Entry, is_only_with_terms: bool, hides_unread: &mut bool) {
    let term = entry.term(is_only_with_terms).unwrap_or(AUTOMATIC.to_owned());
    let Entry { source, terms, .. } = entry;
    ui.horizontal_wrapped(|ui| {
        let shapes = Shape::all().into_iter().map(Some).chain([None]);
        let shapes = shapes.map(|shape| (shape, shape.map_or(NOT_READ, Shape::label).to_owned()));
        let shape = source.mapping.shape;
        if let Some(shape) = setting(ui, "Holds", 146.0, shape.map_or(NOT_READ, Shape::label), &shape, shapes) {
            source.set_shape(shape);
        }

        let (sheet, header) = (&source.sheet, source.mapping.header);
        let lines = (0..sheet.len().min(HEADER_ROWS)).map(|row| (Some(row), glimpse(sheet, row)));
        let current = header.map_or("None".to_owned(), |row| format!("Line {}", sheet.row(row).line()));
        if let Some(header) =
            setting(ui, "Headings", 88.0, &current, &header, [(None, "None".into())].into_iter().chain(lines))
        {
            source.set_header(header);
        }

        if terms.len() > 1 {
            let choices = terms
                .iter()
                .map(|(term, rows)| (term.clone(), words::dotted(&[term, &words::count(*rows, "row", "rows")])));
            // Choosing the term that is on show also answers the question about it.
            if let Some(term) = menu_with_label(ui, "Term", 110.0, &term, &term, choices) {
                source.mapping.term = Some(term);
            }
        }

        if source.has_dates() {
            let label = |order| match order {
                None => AUTOMATIC,
                Some(DateOrder::DayFirst) => "Day first",
                Some(DateOrder::MonthFirst) => "Month first",
            };
            let orders = [None, Some(DateOrder::DayFirst), Some(DateOrder::MonthFirst)];
            let (order, orders) = (source.mapping.date_order, orders.into_iter().map(|it| (it, label(it).to_owned())));
            if let Some(order) = setting(ui, "Dates", 116.0, label(order), &order, orders) {
                source.mapping.date_order = order;
            }
        }

        let fields = &source.mapping.fields;
        if *hides_unread || fields.len() > MANY_COLUMNS && fields.contains(&None) {
            ui.checkbox(hides_unread, "Hide unread columns");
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
    menu_with_label(ui, name, width, text, current, choices).filter(|choice| choice != current)
}

fn menu_with_label<T: PartialEq>(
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
    chosen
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
