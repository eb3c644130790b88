//! A blank workbook to fill in. Each heading explains itself when it is clicked.

use std::path::Path;

use rust_xlsxwriter::{DataValidation, Workbook, XlsxError};

use super::list;
use crate::formats::disk::{Batch, extension, label};
use crate::formats::export::Paper;
use crate::formats::{FormatError, Seen, Sheet};
use crate::schema::{Column, Kind, TableKind};

pub fn template(path: &Path, seen: &Seen) -> Result<(), FormatError> {
    if extension(path) != "xlsx" {
        return Err(FormatError::new(label(path), None, "the template is a workbook", "End the name with .xlsx"));
    }
    seen.reads().spare(path)?;
    let mut batch = Batch::default();
    batch.add(path, &workbook().map_err(super::failure(&label(path)))?)?;
    batch.commit()
}

fn workbook() -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    for kind in TableKind::commonest_first().into_iter().filter(|kind| !kind.is_extra()) {
        let mut sheet = list::sheet(&Sheet::new(kind.name(), kind.name(), kind.columns()), Paper::A4)?;
        for (index, column) in (0..).zip(kind.declaration().columns) {
            let purpose = if index == 0 { kind.declaration().purpose } else { "" };
            let hint = DataValidation::new().allow_any_value().set_input_title(column.key)?;
            let hint = hint.set_input_message(hint_for(column, purpose))?;
            sheet.add_data_validation(0, index, 0, index, &hint)?.set_column_width(index, 16)?;
        }
        book.push_worksheet(sheet);
    }
    book.save_to_buffer()
}

/// The column's help, and as much of its choices and of `purpose` as a hint can hold.
fn hint_for(column: &Column, purpose: &str) -> String {
    const LONGEST: usize = 255;
    const MORE: &str = ", and more.";
    let words = if let Kind::Keyword(words) = column.kind { words() } else { Vec::new() };
    let list = |count: usize| words[..count].join(", ") + if count < words.len() { MORE } else { "." };
    let choices =
        (1..=words.len()).rev().map(list).find(|it| column.help.len() + it.len() < LONGEST).unwrap_or_default();
    let mut hint = column.help.to_owned();
    for more in [&choices, purpose] {
        if !more.is_empty() && hint.len() + 1 + more.len() <= LONGEST {
            hint = format!("{hint}\n{more}");
        }
    }
    hint
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hint_lists_the_words_that_its_column_takes() {
        let rule = &TableKind::Links.declaration().columns[0];
        assert!(hint_for(rule, "").contains("back-to-back") && workbook().is_ok());
    }
}
