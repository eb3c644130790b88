//! Finds what calamine does not tell of an `.xlsx`: its hidden rows, and its formulas that were saved with no value.

use std::collections::HashMap;
use std::io::BufReader;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::cell_buffer::{CellBuffer, Position};
use super::fault::Fault;
use super::ods::{Archive, attribute};
use super::values::NO_VALUE;

/// The part of the archive that holds each sheet, by the sheet's name.
pub fn parts(archive: &mut Archive<'_>) -> Result<HashMap<String, String>, Fault> {
    let names: Vec<String> = archive.file_names_raw().map(|it| String::from_utf8_lossy(it).into_owned()).collect();
    let ending = |end: &str| names.iter().find(|it| it.to_lowercase().ends_with(&end.to_lowercase())).cloned();
    let mut pairs = |part: &str, element: &str, keys: [&str; 2]| {
        let mut pairs = Vec::new();
        if let Some(part) = ending(part) {
            each_event(archive, &part, |event| {
                if let Event::Start(tag) = event
                    && tag.local_name().as_ref() == element
                {
                    pairs.extend(attribute(tag, keys[0]).zip(attribute(tag, keys[1])));
                }
                Ok(())
            })?;
        }
        Ok::<_, Fault>(pairs)
    };
    let targets = HashMap::<_, _>::from_iter(pairs("workbook.xml.rels", "Relationship", ["Id", "Target"])?);
    let part = |(name, id)| Some((name, ending(targets.get(&id)?.trim_start_matches(['/', '.']))?));
    Ok(pairs("workbook.xml", "sheet", ["name", "id"])?.into_iter().filter_map(part).collect())
}

pub fn read(archive: &mut Archive<'_>, part: &str, buffer: &mut CellBuffer) -> Result<(), Fault> {
    let (mut next, mut at): (Position, Position) = Default::default();
    let (mut is_formula, mut has_value, mut is_in_value) = (false, false, false);
    each_event(archive, part, |event| {
        match event {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "row" => {
                    let number = attribute(tag, "r").and_then(|it| it.parse::<u32>().ok()?.checked_sub(1));
                    next = (number.unwrap_or(next.0), 0);
                    if attribute(tag, "hidden").is_some_and(|it| it == "1" || it == "true") {
                        buffer.hide(next.0, 1);
                    }
                }
                "c" => {
                    at = (next.0, column(tag).unwrap_or(next.1));
                    next.1 = at.1.saturating_add(1);
                    // An empty text is a value too.
                    (is_formula, has_value) = (false, attribute(tag, "t").is_some_and(|it| it.ends_with("tr")));
                }
                name => (is_formula, is_in_value) = (is_formula || name == "f", name == "v"),
            },
            Event::Text(_) => has_value |= is_in_value,
            Event::End(tag) => match tag.local_name().as_ref() {
                "row" => next.0 = next.0.saturating_add(1),
                "c" if is_formula && !has_value => {
                    buffer.has_errors = true;
                    buffer.set(at, NO_VALUE)?;
                }
                _ => is_in_value = false,
            },
            _ => {}
        }
        Ok(())
    })
}

/// From a reference such as `AB12`.
fn column(cell: &BytesStart<'_>) -> Option<u32> {
    let reference = attribute(cell, "r")?;
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0_u32, |number, letter| 26 * number + u32::from(letter - b'A') + 1).checked_sub(1)
}

fn each_event(
    archive: &mut Archive<'_>,
    part: &str,
    mut visit: impl FnMut(&Event<'_>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let (mut xml, mut bytes) = (Reader::from_reader(BufReader::new(archive.by_name(part)?)), Vec::new());
    xml.config_mut().expand_empty_elements = true;
    xml.config_mut().check_end_names = false;
    loop {
        bytes.clear();
        match xml.read_event_into(&mut bytes)? {
            Event::Eof => return Ok(()),
            event => visit(&event)?,
        }
    }
}
