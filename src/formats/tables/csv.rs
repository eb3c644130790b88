//! Sheets to and from CSV.

use super::Sheet;
use crate::formats::{FormatError, spreadsheet};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Skips blank rows. The first that is left is the header.
pub fn read(file: &str, text: &str) -> Result<Sheet, FormatError> {
    spreadsheet::from_text(file, text).map(Sheet::headed)
}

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
            assert_eq!(
                read("events.csv", &csv).unwrap().rows().flat_map(|row| row.cells()).collect::<Vec<_>>(),
                [text; 2]
            );
        }
    }

    #[test]
    fn rows_know_their_lines_whatever_the_line_ends() {
        for end in ["\n", "\r\n", "\r"] {
            for last in ["", end] {
                let text = "\u{feff}event,note\n\nA,\"two\nlines\"\n,\nB".replace('\n', end) + last;
                let sheet = read("events.csv", &text).unwrap();
                let rows: Vec<_> = sheet.rows().map(|row| (row.text("event"), row.origin().line)).collect();
                assert_eq!(rows, [("A".into(), Some(3)), ("B".into(), Some(6))], "{text:?}");
            }
        }
    }

    #[test]
    fn an_open_quote_does_not_swallow_rows() {
        let error = read("events.csv", "event,note\nA,\"open\nB,\n").unwrap_err();
        assert_eq!(error.problems[0].line, Some(2));
    }
}
