//! Says what was passed over or assumed in a sheet as a whole.

use super::Shape;
use super::account::{Account, Fate, lines};
use super::draft::Draft;
use super::question::{Question, Topic};
use super::rows::Rows;
use crate::model::{count, list, sorted};
use crate::schema::{Origin, nearest};

pub fn on<'a>(draft: &mut Draft<'a>, rows: &Rows<'a>) {
    let (source, origin) = (rows.source, rows.origin());
    let Some(shape) = source.mapping.shape else { return };
    let line = |row: usize| source.sheet.row(row).line();
    let mut account = Account { rows: source.shown().len(), ..Account::default() };
    match &source.grid {
        Some(grid) => account.fates.clone_from(&grid.fates),
        None => account.fates.extend(rows.passed_over.iter().map(|&(row, fate)| (line(row), fate))),
    }
    for (fate, all) in account.by_fate() {
        let top = source.mapping.header.map_or(0, line);
        let all: Vec<usize> =
            all.into_iter().filter(|&it| it > top && (source.grid.is_none() || fate == Fate::OutsideGrid)).collect();
        if !(fate.is_read() || fate == Fate::NoClass || all.is_empty() || source.is_key) {
            let message = format!("{} {} ({})", rows_were(all.len()), fate.label(), lines(&all));
            draft.note(Origin { line: None, ..origin }, message, "Nothing needs doing if that is right");
        }
    }
    draft.accounts.insert(origin.file, account);
    on_hidden(draft, rows);
    if source.mapping.header.is_none() {
        let message = format!("there are no headings, so the values alone say that these are {}", shape.key());
        draft.doubt(origin, message, "Check what each column was taken to mean");
    }
    for &field in &rows.fills.merged {
        let message = format!("a blank under \"{}\" was taken to repeat the value above it", rows.heading(field));
        draft.doubt(origin, message, "If it does not, write - in it");
    }
    for (all, what) in [
        (&rows.fills.dittos, "read with the cell above in place of a ditto mark"),
        (&rows.fills.continued, "read as going on from the class above"),
    ] {
        let all = sorted(all.iter().map(|&row| line(row)));
        if !all.is_empty() {
            let message = format!("{} {what} ({})", rows_were(all.len()), lines(&all));
            draft.note(Origin { line: None, ..origin }, message, "Fill the cells in if that is not meant");
        }
    }
    if let Some(grid) = &source.grid {
        for (line, text) in &grid.unclear {
            let text: String = text.replace('\n', " / ").chars().take(60).collect();
            draft.doubt(
                Origin { line: Some(*line), ..origin },
                format!("the cell \"{text}\" could not be made out as a class"),
                "Write one class to a line, with its name first",
            );
        }
        for (line, text) in &grid.unread_weeks {
            draft.doubt(
                Origin { line: Some(*line), ..origin },
                format!("\"{text}\" could not be read as a set of weeks, so it was passed over"),
                "Write odd, even or spans such as weeks 1-6",
            );
        }
        if grid.lacks_ends {
            draft.doubt(
                origin,
                "the grid gives only starts, so each class was taken to last until the next",
                "Add the ends if they are earlier",
            );
        }
    }
    if rows.is_clean && shape != Shape::Timetable {
        on_clean_columns(draft, rows, shape);
    }
}

fn rows_were(rows: usize) -> String {
    format!("{} {}", count(rows as i64, "row"), if rows == 1 { "was" } else { "were" })
}

/// A filter hides rows that still count, and leaving one out could hide a clash.
fn on_hidden(draft: &mut Draft, rows: &Rows) {
    let sheet = rows.source.shown();
    let (first, last) = (sheet.row(0).line(), sheet.row(sheet.len().wrapping_sub(1)).line());
    let hidden: Vec<usize> =
        rows.source.hidden_lines().iter().copied().filter(|it| (first..=last).contains(it)).collect();
    if !hidden.is_empty() && !rows.source.is_key {
        let text = format!("{} hidden ({}). Are they to be read?", rows_were(hidden.len()), lines(&hidden));
        let choices = [("read", "Read the hidden rows like the others"), ("leave", "Leave the hidden rows out")];
        draft.ask(
            rows,
            &[],
            Question { line: Some(hidden[0]), ..Question::new(Topic::Hidden, text, choices).assumed_if(true) },
        );
    }
}

pub fn on_hidden_sheets(draft: &mut Draft, source: &super::Source) {
    let sheet = source.shown();
    let hidden = sheet.marks.iter().flat_map(|marks| &marks.hidden_sheets).map(String::as_str).collect::<Vec<_>>();
    if let Some((book, _)) = sheet.file.rsplit_once(", sheet ").filter(|_| !hidden.is_empty() && !source.is_clean()) {
        let message = format!("the hidden sheets were not read: {}", list(hidden));
        draft.note(Origin { file: book, line: None }, message, "Unhide one to have it read");
    }
}

fn on_clean_columns(draft: &mut Draft, rows: &Rows, shape: Shape) {
    let (columns, origin) = (shape.clean_columns(), rows.origin());
    for (heading, field) in rows.headings.iter().zip(&rows.source.mapping.fields).filter(|(it, _)| !it.is_empty()) {
        if field.is_none() {
            let remedy = match nearest(heading, columns.iter().copied()) {
                Some(column) => format!("Rename it if it means \"{column}\""),
                None => format!("The columns of {} are {}", shape.key(), columns.join(", ")),
            };
            draft.note(origin, format!("the column \"{heading}\" was not read"), remedy);
        }
    }
    let twice: Vec<&str> = rows.columns.iter().filter(|it| it.1.len() > 1).map(|it| it.0.key()).collect();
    if !twice.is_empty() {
        let message = format!("there are two columns \"{}\"", list(twice));
        draft.doubt(origin, message, "Lists were joined, and otherwise the first value was read. Delete one of them");
    }
}
