//! A workbook is written whole, so one that was read is replaced only if Horarium could have written all that it holds.

use std::io::{Cursor, Read};
use std::path::Path;

use zip::ZipArchive;

use crate::formats::disk::{self, label};
use crate::formats::tables::timetable;
use crate::formats::{FormatError, Progress, Sheet, open, spreadsheet};
use crate::schema::TableKind;

/// Lets a timetable's workbook replace one that no program has saved since Horarium did.
/// `is_export` says whether sheets are those of such a workbook.
pub fn spare_timetable(path: &Path, is_export: fn(&[Sheet]) -> bool) -> Result<(), FormatError> {
    let book = Book::read(path)?;
    let dates = |tag: &str| {
        let properties = book.part("docProps/core.xml")?;
        Some(properties.split_once(tag)?.1.split(['>', '<']).nth(1)?.to_owned())
    };
    // Notes typed into a week's grid cannot be told from the grid.
    let is_untouched = dates("<dcterms:created").is_some_and(|it| Some(it) == dates("<dcterms:modified"))
        && book.archive().is_some_and(|mut it| {
            (0..it.len())
                .all(|part| it.by_index_raw(part).is_ok_and(|it| it.last_modified().is_none_or(|it| it.year() == 1980)))
        });
    let is_plain = book
        .sheets
        .first()
        .is_some_and(|it| timetable::is_header(it.row(0).cells()) && it.width() == it.row(0).cells().count());
    match is_untouched && is_plain && is_export(&book.sheets) {
        true => Ok(()),
        false => Err(lost(path, "what was added to it since Horarium wrote it")),
    }
}

/// Lets a project's workbook replace one that has nothing but tables, all of whose rows can be read.
pub fn spare_tables(path: &Path) -> Result<(), FormatError> {
    let book = Book::read(path)?;
    for sheet in &book.sheets {
        let kind = TableKind::named(&sheet.name).ok_or_else(|| lost(path, &format!("the sheet \"{}\"", sheet.name)))?;
        let is_known =
            |column: usize| kind.columns().iter().any(|it| sheet.row(0).cell(column).trim().eq_ignore_ascii_case(it));
        let unknown = (0..sheet.width()).filter(|&column| !is_known(column));
        if let Some(text) =
            unknown.flat_map(|it| sheet.rows().map(move |row| row.cell(it))).find(|it| !it.trim().is_empty())
        {
            return Err(lost(path, &format!("the column \"{text}\" of the sheet {}", sheet.name)));
        }
    }
    let parts: Vec<String> =
        book.archive().iter().flat_map(|it| it.file_names_raw()).map(|it| String::from_utf8_lossy(it).into()).collect();
    let has_part = |word: &str| parts.iter().any(|name| name.to_lowercase().contains(word));
    let sheets = parts.iter().filter(|name| name.contains("worksheets/") && name.ends_with(".xml"));
    let has_formula =
        |name: &String| book.part(name).is_none_or(|xml| ["<f>", "<f ", ":f>"].iter().any(|it| xml.contains(it)));
    let has_hidden_sheets = book
        .part("xl/workbook.xml")
        .is_none_or(|xml| ["\"hidden\"", "\"veryHidden\""].iter().any(|it| xml.contains(it)));
    let additions = [
        (has_hidden_sheets, "its hidden sheets"),
        (sheets.clone().any(has_formula), "its formulas"),
        (has_part("comments"), "its comments"),
        (["drawings/", "chartsheets/", "pivot"].into_iter().any(has_part), "its charts and pictures"),
    ];
    if let Some((_, what)) = additions.into_iter().find(|(is_there, _)| *is_there) {
        return Err(lost(path, what));
    }
    open::open(path).map(drop).map_err(|_| lost(path, "the rows that cannot be read"))
}

fn lost(path: &Path, what: &str) -> FormatError {
    let message = format!("this workbook was read, and writing over it would lose {what}");
    FormatError::new(label(path), None, message, "Choose another name")
}

struct Book {
    bytes: Vec<u8>,
    sheets: Vec<Sheet>,
}

impl Book {
    /// Reading its sheets also makes sure that it unpacks to no more than a file may hold.
    fn read(path: &Path) -> Result<Book, FormatError> {
        let bytes = disk::read_bytes(path)?;
        Ok(Book { sheets: spreadsheet::from_bytes(&label(path), bytes.clone(), &Progress::default())?, bytes })
    }

    fn archive(&self) -> Option<ZipArchive<Cursor<&[u8]>>> {
        ZipArchive::new(Cursor::new(&self.bytes[..])).ok()
    }

    fn part(&self, name: &str) -> Option<String> {
        let mut text = String::new();
        self.archive()?.by_name(name).ok()?.read_to_string(&mut text).ok()?;
        Some(text)
    }
}
