//! What is wrong with the rows, and what the import would add, change and remove.

use egui::{Label, Ui};

use super::screen::boxed;
use super::work::{Gravity, Outcome};
use crate::formats::Problem;
use crate::formats::import::Changes;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;

#[derive(Default)]
pub struct Report {
    /// The problem that was clicked last.
    problem: Option<usize>,
    /// The table whose rows are named.
    table: Option<usize>,
}

impl Report {
    /// Returns the problem that was just clicked.
    pub fn problems<'a>(&mut self, ui: &mut Ui, outcome: &'a Outcome, names_files: bool) -> Option<&'a Problem> {
        let counted = |count: usize, one, many| if count > 0 { words::count(count, one, many) } else { String::new() };
        let left_out = if outcome.project.is_some() { outcome.bad_lines.iter().map(Vec::len).sum() } else { 0 };
        let summary = words::dotted(&[
            &counted(outcome.count(Gravity::Obstacle), "thing stops the import", "things stop the import"),
            &counted(outcome.count(Gravity::Doubt), "guess to check", "guesses to check"),
            &counted(left_out, "row left out", "rows left out"),
            &counted(outcome.count(Gravity::Note), "note", "notes"),
        ]);
        title(ui, "Problems", &summary);
        let mut clicked = None;
        let if_none = if outcome.project.is_some() { "Every row can be read." } else { "" };
        boxed(ui, 4, |ui| {
            widgets::rows(ui, "problems", outcome.problems.len(), if_none, None, |ui, index| {
                let ((gravity, problem), palette) = (&outcome.problems[index], Palette::of(ui));
                let (kind, icon) = match gravity {
                    Gravity::Obstacle => ("", (Icon::Warning, palette.danger)),
                    Gravity::Doubt => ("Check: ", (Icon::Warning, palette.warning)),
                    Gravity::LeftOut => ("Left out: ", (Icon::Warning, palette.danger)),
                    Gravity::Note => ("", (Icon::Info, palette.muted)),
                };
                let place = match problem.line {
                    _ if names_files => words::whereabouts(problem),
                    line => line.map(|line| format!("line {line}")).unwrap_or_default(),
                };
                let row = Row {
                    text: &words::sentence(&format!("{kind}{}", problem.message)),
                    remark: &words::sentence(&problem.remedy),
                    figure: &place,
                    icon: Some(icon),
                    selected: self.problem == Some(index),
                    ..Row::default()
                };
                if row.show(ui).clicked() {
                    (self.problem, clicked) = (Some(index), Some(problem));
                }
            });
        });
        clicked
    }

    pub fn changes(&mut self, ui: &mut Ui, outcome: &Outcome, clashes_now: usize) {
        let clashes = match (outcome.clashes, clashes_now) {
            (0, _) => String::new(),
            (after, 0) => format!("{} afterwards", words::count(after, "clash", "clashes")),
            (after, now) => {
                format!("{} afterwards, {} now", words::count(after, "clash", "clashes"), words::figure(now))
            }
        };
        title(ui, "Changes", &clashes);
        let tables = &outcome.changes;
        let open = self.table.and_then(|table| Some((table, tables.get(table)?)));
        let names = open.map_or(0, |(_, changes)| kinds(changes).iter().map(|(rows, _)| rows.len()).sum());
        let if_none = if outcome.project.is_some() { "Nothing would change." } else { "" };
        boxed(ui, 4, |ui| {
            widgets::rows(ui, "changes", tables.len() + names, if_none, None, |ui, index| match open {
                Some((table, changes)) if (table + 1..=table + names).contains(&index) => {
                    name_row(ui, changes, index - table - 1);
                }
                Some((table, _)) if index > table => self.table_row(ui, tables, index - names),
                _ => self.table_row(ui, tables, index),
            });
        });
    }

    fn table_row(&mut self, ui: &mut Ui, tables: &[Changes], index: usize) {
        let changes = &tables[index];
        let counts = kinds(changes).into_iter().filter(|(rows, _)| !rows.is_empty());
        let counts: Vec<String> = counts.map(|(rows, verb)| format!("{} {verb}", words::figure(rows.len()))).collect();
        let is_open = self.table == Some(index);
        let icon = (!changes.removed.is_empty()).then_some((Icon::Warning, Palette::of(ui).warning));
        let icon = icon.or(Some((Icon::Check, Palette::of(ui).good)));
        let row = Row { text: changes.table, remark: &counts.join(", "), icon, selected: is_open, ..Row::default() };
        if row.show(ui).on_hover_text("Click to see their names").clicked() {
            self.table = (!is_open).then_some(index);
        }
    }
}

/// What is lost comes first.
fn kinds(changes: &Changes) -> [(&[String], &'static str); 3] {
    [(&changes.removed, "removed"), (&changes.changed, "changed"), (&changes.added, "added")]
}

fn name_row(ui: &mut Ui, changes: &Changes, mut index: usize) {
    for (names, verb) in kinds(changes) {
        if let Some(name) = names.get(index) {
            Row { text: name, figure: verb, dot: Some(Palette::of(ui).outline), ..Row::default() }.show(ui);
            return;
        }
        index -= names.len();
    }
}

fn title(ui: &mut Ui, title: &str, remark: &str) {
    ui.spacing_mut().interact_size.y = 18.0;
    ui.horizontal(|ui| {
        ui.label(widgets::strong(title));
        ui.add(Label::new(widgets::muted(remark)).truncate());
    });
}
