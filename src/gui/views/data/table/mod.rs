//! One table, worked like a spreadsheet: a cell under the cursor, selected rows, and a blank last row for adding.

mod asking;
mod bars;
mod cells;
mod chips;
mod clipboard;
mod keys;
mod listing;

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::sync::Arc;

use egui::{Context, Event, Rect, Ui, Vec2};

use super::merge::Merge;
use super::submit::{Submitted, submit};
use crate::document::data::{Edit, Query, Row, Sheet};
use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::gui::views::cell_editor::Editor;
use crate::model::Project;
use crate::schema::TableKind;
use asking::Asked;
use listing::Listing;

/// By its position on screen. The line after the listed rows is the blank one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Cell {
    line: usize,
    column: usize,
}

pub struct Table {
    pub sheet: Sheet,
    pub shows_side: bool,
    query: Query,
    listing: Listing,
    cursor: Cell,
    /// The line from which Shift extends the selection.
    anchor: usize,
    selected: BTreeSet<usize>,
    /// The column in which a run of Tabs began, to which Enter returns.
    first_tab: Option<usize>,
    /// What has been typed in the blank row, until it is enough for a row.
    draft: Vec<String>,
    editor: Option<Editor>,
    refusal: Option<String>,
    asked: Option<Asked>,
    /// Keys wait here while the edit before them is made.
    keys: VecDeque<Event>,
    widths: Vec<f32>,
    /// The part of the table that is scrolled into sight.
    sight: Rect,
    must_reveal: bool,
    is_dragging: bool,
    wants_focus: bool,
    wants_search: bool,
}

impl Table {
    pub fn new(sheet: Sheet) -> Table {
        Table {
            sheet,
            // The events need all the width.
            shows_side: super::guide::side_name(sheet).is_some() && sheet != Sheet::Table(TableKind::Events),
            query: Query::default(),
            listing: Listing::default(),
            cursor: Cell::default(),
            anchor: 0,
            selected: BTreeSet::from([0]),
            first_tab: None,
            draft: vec![String::new(); sheet.columns().len()],
            editor: None,
            refusal: None,
            asked: None,
            keys: VecDeque::new(),
            widths: sheet.columns().iter().map(|column| cells::LETTER * f32::from(column.width) + 16.0).collect(),
            sight: Rect::from_min_size(Default::default(), Vec2::ZERO),
            must_reveal: false,
            is_dragging: false,
            wants_focus: true,
            wants_search: false,
        }
    }

    /// Returns the room that is left under the last row.
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) -> Rect {
        self.top_bar(ui, open, actions);
        self.bottom_bar(ui);
        self.cells(ui, open, actions)
    }

    pub fn is_being_typed_in(&self) -> bool {
        self.editor.is_some()
    }

    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    pub fn show_only(&mut self, names: HashSet<String>, column: usize) {
        self.query = Query { only: Some(Arc::new(names)), search: String::new(), sort: self.query.sort };
        self.editor = None;
        self.go(Cell { line: 0, column }, false);
        self.focus();
    }

    pub fn selection(&self) -> impl Iterator<Item = &Row> {
        self.selected.iter().filter_map(|&line| self.listing.rows.get(line))
    }

    /// Lists the rows afresh if need be, and keeps the cursor with its row where it can.
    pub fn refresh(&mut self, ctx: &Context, open: &OpenProject) {
        self.take_answer();
        let Some(old) = self.listing.refresh(ctx, open, self.sheet, &self.query) else { return };
        let rows = &self.listing.rows;
        if old.rows == *rows {
            return;
        }
        let line = match old.rows.get(self.cursor.line) {
            _ if old.query != self.query || old.rows.is_empty() => 0,
            None => rows.len(),
            // After a deletion, the same key means another row.
            Some(_) if rows.len() < old.rows.len() => self.cursor.line.min(rows.len().saturating_sub(1)),
            Some(row) => rows.iter().position(|it| it == row).unwrap_or(self.cursor.line),
        };
        let is_same_row = rows.get(line) == old.rows.get(self.cursor.line);
        let kept = (self.first_tab, self.refusal.take(), self.editor.take().filter(|_| is_same_row));
        self.go(Cell { line, ..self.cursor }, false);
        (self.first_tab, self.refusal, self.editor) = kept;
    }

    fn blank_line(&self) -> usize {
        self.listing.rows.len()
    }

    fn text<'a>(&'a self, project: &'a Project, cell: Cell) -> std::borrow::Cow<'a, str> {
        match self.listing.rows.get(cell.line) {
            Some(row) => self.sheet.text(project, row, cell.column),
            None => self.draft[cell.column].as_str().into(),
        }
    }

    /// Moves the cursor, and selects its row, or all from the anchor to it.
    fn go(&mut self, to: Cell, extends: bool) {
        self.cursor = Cell { line: to.line.min(self.blank_line()), column: to.column.min(self.widths.len() - 1) };
        if !extends {
            self.anchor = self.cursor.line;
        }
        self.selected = (self.anchor.min(self.cursor.line)..=self.anchor.max(self.cursor.line)).collect();
        (self.must_reveal, self.first_tab, self.refusal) = (true, None, None);
    }

    fn select(&mut self, first: usize, last: usize) {
        self.anchor = first;
        self.go(Cell { line: last, ..self.cursor }, true);
    }

    fn start_typing(&mut self, project: &Project, keeps_text: bool) {
        let column = &self.sheet.columns()[self.cursor.column];
        if column.is_editable() {
            let text = keeps_text.then(|| self.text(project, self.cursor).into_owned());
            (self.editor, self.refusal) = (Some(Editor::new(column, project, text)), None);
        } else if !keeps_text {
            self.refusal = Some(format!("This column is worked out from the other tables. {}", column.help));
        }
        self.must_reveal = true;
    }

    /// Takes in what is being typed. Returns false, and goes on with it, if it is refused.
    fn commit(&mut self, open: &OpenProject, actions: &mut Actions) -> bool {
        let Some(editor) = &self.editor else { return true };
        let is_taken = editor.result().is_none_or(|text| self.set(text, open, actions));
        self.editor.take_if(|_| is_taken);
        if let Some(asked) = self.asked.as_mut().filter(|_| !is_taken) {
            asked.editor = self.editor.take();
        }
        is_taken
    }

    /// For when the user has turned to something else: a refusal is still said, but holds nothing up.
    pub fn finish_typing(&mut self, open: &OpenProject, actions: &mut Actions) {
        if !self.commit(open, actions) {
            self.editor = None;
            self.refusal.iter().for_each(|refusal| actions.tell(format!("Not changed: {refusal}")));
        }
    }

    /// Puts `text` in the cursor's column of each selected row. No two rows can share a name.
    fn set(&mut self, text: String, open: &OpenProject, actions: &mut Actions) -> bool {
        let (sheet, Cell { line, column }) = (self.sheet, self.cursor);
        if line == self.blank_line() {
            return self.set_draft(text, open, actions);
        }
        let lines: Vec<usize> = match column == 0 && sheet.is_named() || !self.selected.contains(&line) {
            true => vec![line],
            false => self.selected.range(..self.blank_line()).copied().collect(),
        };
        let rows = lines.iter().map(|&line| self.listing.rows[line].clone()).collect();
        self.make(Edit::Set { sheet, rows, column, text }, &lines, open, actions)
    }

    fn set_draft(&mut self, text: String, open: &OpenProject, actions: &mut Actions) -> bool {
        let (sheet, column, mut cells) = (self.sheet, &self.sheet.columns()[self.cursor.column], self.draft.clone());
        cells[self.cursor.column] = text.trim().to_owned();
        if sheet.is_enough(open.project(), &cells) {
            let is_added = self.make(Edit::Add { sheet, cells }, &[], open, actions);
            self.draft.iter_mut().filter(|_| is_added).for_each(String::clear);
            return is_added;
        }
        let text = &cells[self.cursor.column];
        if !(text.is_empty() || column.takes_new || column.is_list || column.choices(open.project()).contains(text)) {
            self.refusal = Some(format!("There is no \"{text}\" to choose here. {}", column.help));
            return false;
        }
        self.draft = cells;
        true
    }

    /// Returns whether the edit stands already. `lines` are those of the rows that it sets.
    fn make(&mut self, edit: Edit, lines: &[usize], open: &OpenProject, actions: &mut Actions) -> bool {
        let (is_deletion, takes_draft) = (matches!(edit, Edit::Delete { .. }), matches!(edit, Edit::Add { .. }));
        let result = submit(edit, open, actions);
        self.refusal = result.as_ref().err().map(ToString::to_string);
        match result {
            Ok(Submitted::Taken(Some(change))) if !is_deletion => self.listing.follow(self.sheet, lines, change),
            Ok(Submitted::Asked(reply)) => {
                let (lines, cell) = (lines.to_vec(), self.cursor);
                self.asked = Some(Asked { reply, lines, cell, editor: None, takes_draft, key: None, pasted: None });
                return false;
            }
            _ => {}
        }
        self.refusal.is_none()
    }

    fn merge(&mut self, open: &OpenProject, actions: &mut Actions) {
        let names = self.selection().map(|row| self.sheet.text(open.project(), row, 0).into_owned()).collect();
        if let Some(kind) = self.sheet.mergeable() {
            actions.ask(Merge::new(kind, names, open.project()));
        }
    }

    fn add(&mut self, open: &OpenProject) {
        self.go(
            Cell { line: self.blank_line(), column: usize::from(self.sheet == Sheet::Table(TableKind::Term)) },
            false,
        );
        self.start_typing(open.project(), true);
    }

    fn duplicate(&mut self, open: &OpenProject, actions: &mut Actions) {
        let (edit, first) =
            (Edit::Duplicate { sheet: self.sheet, rows: self.selection().cloned().collect() }, self.blank_line());
        if self.make(edit, &[], open, actions) && self.blank_line() > first {
            self.anchor = first;
            self.go(Cell { line: self.blank_line() - 1, column: 0 }, true);
        }
    }

    fn delete(&mut self, open: &OpenProject, actions: &mut Actions) {
        if self.selected.contains(&self.blank_line()) {
            self.draft.iter_mut().for_each(String::clear);
        }
        self.focus();
        self.cursor.line = self.selected.first().copied().unwrap_or(self.cursor.line);
        self.make(Edit::Delete { sheet: self.sheet, rows: self.selection().cloned().collect() }, &[], open, actions);
    }
}
