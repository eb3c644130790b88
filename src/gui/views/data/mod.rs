//! The project's tables, to look through and to edit.

mod calendar;
mod guide;
mod merge;
mod submit;
mod table;
mod times;

use std::collections::{HashMap, HashSet};

use egui::{CentralPanel, Context, Frame, Margin, Panel, ScrollArea, Ui};

use crate::document::Revision;
use crate::document::data::Sheet;
use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Row, TermFields};
use crate::gui::words;
use crate::model::Subject;
use crate::schema::TableKind;
pub use submit::{Submitted, submit, submit_or_tell};
use table::Table;

#[derive(Default)]
pub struct Data {
    pub sheet: Option<Sheet>,
    /// Each keeps its search, its order and its place while another is open.
    tables: HashMap<Sheet, Table>,
    counts: HashMap<Sheet, String>,
    counted: Option<Revision>,
    times: times::Painter,
    week: calendar::WeekForm,
    term: TermFields,
}

impl Data {
    /// Takes the keys that mean something else here than elsewhere, before they are read as commands.
    pub fn take_keys(&mut self, ctx: &Context, open: &OpenProject, actions: &mut Actions) {
        self.times.take_keys(ctx);
        self.table(open).take_keys(ctx, open, actions);
    }

    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        let side = Frame::new().fill(Palette::of(ui).panel).inner_margin(Margin::symmetric(10, 4));
        self.table(open).refresh(ui.ctx(), open);
        let left = Panel::left("tables").frame(side).resizable(false).exact_size(172.0);
        let mut chosen = left.show(ui, |ui| self.contents(ui, open)).inner;
        if self.table(open).shows_side {
            let right = Panel::right("beside the table").frame(side.inner_margin(12)).resizable(false);
            right.exact_size(288.0).show(ui, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| self.side(ui, open, actions));
            });
        }
        CentralPanel::default().frame(Frame::NONE).show(ui, |ui| {
            let table = self.table(open);
            let spare = table.show(ui, open, actions);
            chosen = chosen.or(guide::show(ui, spare, table.sheet, open.project()));
        });
        if let Some(sheet) = chosen {
            self.table(open).finish_typing(open, actions);
            self.sheet = Some(sheet);
            self.table(open).focus();
            ui.request_repaint();
        }
    }

    pub fn is_being_typed_in(&self) -> bool {
        self.sheet.and_then(|sheet| self.tables.get(&sheet)).is_some_and(Table::is_being_typed_in)
    }

    pub fn finish_typing(&mut self, open: &OpenProject, actions: &mut Actions) {
        if self.is_being_typed_in() {
            self.table(open).finish_typing(open, actions);
        }
    }

    /// Turns to a table, with only the rows of these names.
    pub fn show_only(&mut self, sheet: Sheet, names: HashSet<String>, column: &str) {
        self.sheet = Some(sheet);
        let table = self.tables.entry(sheet).or_insert_with(|| Table::new(sheet));
        table.show_only(names, sheet.column_keyed(column).unwrap_or(0));
    }

    /// The one that is open. An empty project starts with its rooms, which its events will refer to.
    fn table(&mut self, open: &OpenProject) -> &mut Table {
        let is_empty = open.project().events.is_empty() && open.project().rooms.is_empty();
        let sheet = *self.sheet.get_or_insert(if is_empty {
            Sheet::Table(TableKind::Rooms)
        } else {
            Sheet::Table(TableKind::Events)
        });
        self.tables.entry(sheet).or_insert_with(|| Table::new(sheet))
    }

    /// Lists the tables, and returns the one that was clicked.
    fn contents(&mut self, ui: &mut Ui, open: &OpenProject) -> Option<Sheet> {
        if self.counted.replace(open.document.revision()) != self.counted {
            self.counts = Sheet::all().map(|sheet| (sheet, words::figure(sheet.count(open.project())))).collect();
        }
        let mut chosen = None;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (name, sheets) in Sheet::sections() {
                Frame::new().inner_margin(Margin::symmetric(8, 0)).show(ui, |ui| widgets::caption(ui, name));
                for sheet in sheets {
                    let (figure, selected) = (&self.counts[&sheet], self.sheet == Some(sheet));
                    if (Row { text: sheet.title(), figure, selected, ..Row::default() }).show(ui).clicked() {
                        chosen = Some(sheet);
                    }
                }
            }
        });
        chosen
    }

    fn side(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        let table = self.table(open);
        let (sheet, project) = (table.sheet, open.project());
        match sheet {
            Sheet::Days | Sheet::Table(TableKind::Periods) => self.week.show(ui, open, actions),
            Sheet::Table(TableKind::Term) => calendar::term_form(ui, &mut self.term, open, actions),
            Sheet::Table(TableKind::Unavailable) => {
                self.times.show(ui, "everyone", &[Subject::All], open, actions);
                ui.label(widgets::muted("To paint for a teacher, room, group, course or event, open its own table."));
            }
            _ => {
                let subjects: Vec<Subject> = table.selection().filter_map(|row| sheet.subject(project, row)).collect();
                let whose = match (table.selection().next(), subjects.len()) {
                    (Some(row), 1) => sheet.text(project, row, 0).into_owned(),
                    (_, count) => words::count(count, sheet.nouns().0, sheet.nouns().1),
                };
                self.times.show(ui, &whose, &subjects, open, actions);
            }
        }
    }
}
