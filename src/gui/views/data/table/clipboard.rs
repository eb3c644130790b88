//! Copying and pasting cells, as the tab-separated text that spreadsheets use.

use super::{Cell, Table};
use crate::document::data::Edit;
use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::model::Project;

impl Table {
    /// The cell under the cursor, or the whole rows if several are selected.
    pub(super) fn copy(&self, project: &Project) -> String {
        if self.selected.len() < 2 {
            return quoted(&self.text(project, self.cursor));
        }
        let line = |&line: &usize| {
            let cells = (0..self.widths.len()).map(|column| quoted(&self.text(project, Cell { line, column })));
            cells.collect::<Vec<_>>().join("\t") + "\n"
        };
        self.selected.range(..self.blank_line()).map(line).collect()
    }

    /// One cell goes into every selected row. More are laid down from the cursor.
    pub(super) fn paste(&mut self, text: &str, open: &OpenProject, actions: &mut Actions) {
        let (sheet, column) = (self.sheet, self.cursor.column);
        let mut lines = parse(text);
        if let [line] = &lines[..]
            && let [cell] = &line[..]
        {
            self.set(cell.clone(), open, actions);
            return;
        }
        let headings = sheet.columns()[column..].iter().map(|it| it.heading);
        if lines.first().is_some_and(|line| line.iter().zip(headings).all(|(a, b)| a.trim().eq_ignore_ascii_case(b))) {
            lines.remove(0);
        }
        let first = self.selected.first().map_or(self.cursor.line, |&line| line.min(self.cursor.line));
        let covered: Vec<usize> = (first..self.blank_line()).take(lines.len()).collect();
        let (rows, count) = (covered.iter().map(|&line| self.listing.rows[line].clone()).collect(), lines.len());
        if count > 0 && self.make(Edit::Paste { sheet, rows, column, lines }, &covered, open, actions) {
            self.select(first, first + count - 1);
        } else if let Some(asked) = &mut self.asked {
            asked.pasted = Some((first, first + count - 1));
        }
    }
}

fn quoted(cell: &str) -> String {
    if cell.contains(['\t', '\n', '"']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.to_owned() }
}

/// A blank line among the rows is a blank cell, so that those after it stay in their rows.
fn parse(text: &str) -> Vec<Vec<String>> {
    let (mut lines, mut line, mut cell, mut is_quoted) = (Vec::new(), Vec::new(), String::new(), false);
    let mut letters = text.trim_end_matches(['\r', '\n']).chars().chain(['\n']).peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '"' if is_quoted && letters.next_if_eq(&'"').is_some() => cell.push('"'),
            '"' if is_quoted || cell.is_empty() => is_quoted = !is_quoted,
            '\t' | '\n' if !is_quoted || letters.peek().is_none() => {
                line.push(std::mem::take(&mut cell));
                lines.extend((letter == '\n').then(|| std::mem::take(&mut line)));
            }
            '\r' => {}
            _ => cell.push(letter),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn awkward_cells_come_back_as_they_were() {
        let cells = ["a \"b\"", "two\nlines", "", "tab\there"];
        let text = cells.map(quoted).join("\t") + "\r\n\r\nlast\r\n";
        assert_eq!(parse(&text), [&cells[..], &[""], &["last"]]);
    }
}
