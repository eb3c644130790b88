//! Sheets as CSV, with a guard on cells that a spreadsheet would run.

use super::sheet::Sheet;

const BYTE_ORDER_MARK: char = '\u{feff}';

pub fn write(sheet: &Sheet) -> String {
    write_separated(sheet, b',')
}

/// Text beyond ASCII gets a byte order mark, without which Excel misreads it.
pub fn write_separated(sheet: &Sheet, separator: u8) -> String {
    let is_prose: Vec<bool> = sheet.header.iter().map(|column| column == "title" || column == "note").collect();
    let mut writer = csv::WriterBuilder::new().delimiter(separator).flexible(true).from_writer(Vec::new());
    const IN_MEMORY: &str = "writing text to memory cannot fail";
    writer.write_record(&sheet.header).expect(IN_MEMORY);
    for row in sheet.rows() {
        let guarded = |(cell, &is_prose): (&str, &bool)| {
            let guard = looks_like_formula(cell) && (is_prose || !is_signed_code(cell));
            if guard { format!("'{cell}") } else { cell.to_owned() }
        };
        writer.write_record(row.cells().zip(&is_prose).map(guarded)).expect(IN_MEMORY);
    }
    let text = String::from_utf8(writer.into_inner().expect(IN_MEMORY)).expect(IN_MEMORY);
    if text.is_ascii() { text } else { format!("{BYTE_ORDER_MARK}{text}") }
}

/// Looks past apostrophes, so that a user's own are not taken for the guard on the way back.
fn looks_like_formula(cell: &str) -> bool {
    cell.trim_start_matches('\'').trim_start().starts_with(['=', '+', '-', '@'])
}

/// A name such as the basement room `-1.02`. Unlike `-A1` it can refer to nothing, and scripts match names verbatim.
fn is_signed_code(cell: &str) -> bool {
    let code = cell.strip_prefix(['+', '-']).filter(|code| code.starts_with(|it: char| it.is_ascii_digit()));
    code.is_some_and(|code| code.chars().all(|it| it.is_alphanumeric() || "._ ".contains(it)))
}

pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| looks_like_formula(rest)).unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::spreadsheet::from_text;

    #[test]
    fn formulas_are_guarded_and_come_back_as_typed() {
        for (text, written) in [
            ("=1+1", "'=1+1,'=1+1"),
            (" =1", "' =1,' =1"),
            ("'=1", "''=1,''=1"),
            ("-2+cmd|x!A0", "'-2+cmd|x!A0,'-2+cmd|x!A0"),
            ("@SUM(A1)", "'@SUM(A1),'@SUM(A1)"),
            ("-A1", "'-A1,'-A1"),
            ("-1.02", "-1.02,'-1.02"),
            ("'t Hooft", "'t Hooft,'t Hooft"),
            ("01402", "01402,01402"),
        ] {
            let mut sheet = Sheet::new("events", "events.csv", ["event", "note"]);
            sheet.push(&[text, text]);
            let csv = write(&sheet);
            assert_eq!(csv, format!("event,note\n{written}\n"));
            assert_eq!(from_text("events.csv", &csv).unwrap().row(1).cells().collect::<Vec<_>>(), [text; 2]);
        }
    }
}
