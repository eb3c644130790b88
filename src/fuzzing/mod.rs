//! What the fuzzers in `fuzz/` run: each reader on any bytes, and then all that a user does next with what it read.
//!
//! Where a reader takes several files, a NUL byte parts them.

#[cfg(test)]
mod damaged_fet;
#[cfg(test)]
mod damaged_itc2019;
mod uses;

use std::io::{Cursor, Write};

use crate::formats::import::{self, Memory, Options};
use crate::formats::{Progress, Sheet, itc, itc2019, parse, spreadsheet};
use crate::model::{Clock, Project, Weeks};
use uses::{advise_on, use_it, write_back, write_out, write_solution};

/// Panics at a fault. `reader` is the name of a fuzz target.
pub fn fuzz(reader: &str, bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let (text, solution) = text.split_once('\0').unwrap_or((&text, ""));
    let whole = |file: &str| Some(parse(&[(file, text)]).ok()?.project);
    let placed = |project: Project, timetable: Result<_, _>| Project {
        timetable: timetable.unwrap_or_else(|_| project.timetable.clone()),
        ..project
    };
    let project = match reader {
        "tim" => whole("a.tim").map(|it| placed(it.clone(), itc::read_sln("a.sln", solution, &it))),
        "ctt" => whole("a.ctt").map(|it| placed(it.clone(), itc::read_sol("a.sol", solution, &it))),
        "itc2019" => whole("a.xml")
            .map(|it| placed(it.clone(), itc2019::read_solution("b.xml", solution, &it)))
            .inspect(write_solution),
        "fet" => whole("a.fet").filter(is_small).inspect(write_back),
        "project" => whole("a.ron"),
        "uses" => whole("a.ron").filter(is_small).inspect(advise_on).inspect(write_out),
        // What may be UTF-16 is one file, being full of NUL.
        "tables" if bytes.first().is_some_and(|&first| first > 0xf0) => imported(sheets(bytes.to_vec())),
        "tables" => imported(bytes.split(|&byte| byte == 0).take(8).flat_map(|it| sheets(it.to_vec())).collect()),
        "cells" => {
            sheets(bytes.to_vec()).iter().flat_map(Sheet::rows).flat_map(|row| row.cells()).take(20).for_each(spell);
            None
        }
        "ods" => imported(sheets(as_ods(bytes).expect("memory can be written"))),
        "xls" => spreadsheet::looks(bytes).ok().and(None),
        _ => panic!("there is no reader {reader}"),
    };
    project.filter(is_small).iter().for_each(use_it);
}

/// A few bytes can describe a project that takes long to solve, which is no fault.
fn is_small(project: &Project) -> bool {
    project.events.len() + project.rooms.len() < 300
}

fn sheets(bytes: Vec<u8>) -> Vec<Sheet> {
    spreadsheet::from_bytes("a.csv", bytes, &Progress::default()).unwrap_or_default()
}

/// Reads a cell as every kind of value. A whole import is too slow to try many spellings.
fn spell(cell: &str) {
    use import::spelling::*;
    let _ = (date(cell, DateOrder::DayFirst), date(cell, DateOrder::MonthFirst), time(cell, true), time(cell, false));
    let _ = (patterns(cell), weekday(cell), DayReader::for_cells(&[cell]).days(cell), tick(cell), needed(cell));
    let _ = (decimal(cell), whole(cell), minutes(cell, 60), weeks(cell).parse::<Weeks>(), cell.parse::<Clock>());
    let _ = (stretches(cell), named_day(cell), after_days(cell), period_numbers(cell), rough(cell), is_ditto(cell));
    let _ = (tidy(cell), loose(cell), is_nothing(cell), items(cell, ";,").count());
}

fn imported(sheets: Vec<Sheet>) -> Option<Project> {
    let sources = import::guess(sheets, &Memory::default());
    let read = |earlier: &Project| import::read(&sources, earlier, Options::default(), &Progress::default()).ok();
    Some(read(&read(&Project::default())?.project)?.project)
}

fn as_ods(content: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in
        [("mimetype", &b"application/vnd.oasis.opendocument.spreadsheet"[..]), ("content.xml", content)]
    {
        archive.start_file(name, stored)?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

#[cfg(test)]
mod tests {
    use std::fs;

    #[test]
    fn the_seeds_and_all_that_the_fuzzers_have_found_are_read_without_a_fault() {
        let readers = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/fuzz/kept")).unwrap().map(Result::unwrap);
        let inputs: Vec<_> = readers.flat_map(|it| fs::read_dir(it.path()).unwrap()).map(Result::unwrap).collect();
        assert!(inputs.len() >= 8);
        for path in inputs.iter().map(fs::DirEntry::path) {
            println!("{}", path.display());
            super::fuzz(path.parent().unwrap().file_name().unwrap().to_str().unwrap(), &fs::read(&path).unwrap());
        }
    }
}
