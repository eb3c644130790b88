//! OpenDocument spreadsheets.
//!
//! calamine's reader knows nothing of merged cells, and holds each sheet as a full rectangle.

use std::io::{BufRead, BufReader, Cursor, Read};
use std::iter;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

use super::cell_buffer::CellBuffer;
use super::fault::Fault;
use super::values::{self, Digits};
use crate::formats::Progress;

/// The longest text that Excel keeps in a cell.
const CELL_BYTES: usize = 32_767;

impl From<quick_xml::Error> for Fault {
    fn from(_: quick_xml::Error) -> Self {
        Fault::Damaged
    }
}

pub fn read(file: &str, archive: &mut Archive<'_>, cells: &mut CellBuffer, progress: &Progress) -> Result<(), Fault> {
    let manifest = start_of(archive, "META-INF/manifest.xml");
    if manifest.contains("encryption-data") {
        return Err(Fault::Password);
    }
    if !(start_of(archive, "mimetype") + &manifest).contains("opendocument.spreadsheet") {
        return Err(Fault::OtherKind);
    }
    let content = archive.by_name("content.xml")?;
    let size = content.size() as usize;
    let mut xml = Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
    let (mut buffer, mut inner) = (Vec::new(), Vec::new());
    let (mut style, mut hidden_styles, mut name) = (String::new(), Vec::new(), None);
    let (mut row, mut rows, mut column) = (0_u32, 1, 0_u32);
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer)? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "style" => style = attribute(&tag, "name").unwrap_or_default(),
                "table-properties" if attribute(&tag, "display").is_some_and(|it| it == "false") => {
                    hidden_styles.push(style.clone());
                }
                "table" if attribute(&tag, "style-name").is_some_and(|it| hidden_styles.contains(&it)) => {
                    cells.pass_over(attribute(&tag, "name").unwrap_or_default());
                    xml.read_to_end_into(tag.name(), &mut inner)?;
                }
                "table" => (name, row) = (Some(attribute(&tag, "name").unwrap_or_default()), 0),
                "table-row" => {
                    progress.reach(xml.buffer_position() as usize, size)?;
                    (rows, column) = (count(&tag, "number-rows-repeated"), 0);
                    if attribute(&tag, "visibility").is_some_and(|it| it != "visible") {
                        cells.hide(row, rows);
                    }
                }
                "table-cell" | "covered-table-cell" => {
                    let (at, columns) = ((row, column), count(&tag, "number-columns-repeated"));
                    let text = value(&tag, shown_text(&mut xml, &mut inner)?);
                    cells.has_errors |= text.starts_with('#') && attribute(&tag, "formula").is_some();
                    cells.repeat(at, (rows, columns), &text)?;
                    let span = (count(&tag, "number-rows-spanned"), count(&tag, "number-columns-spanned"));
                    if span != (1, 1) && !text.is_empty() {
                        for row in row..row.saturating_add(rows) {
                            cells.merge(
                                (row, column),
                                (row.saturating_add(span.0 - 1), column.saturating_add(span.1 - 1)),
                            )?;
                        }
                    }
                    column = column.saturating_add(columns);
                }
                // These hold tables of their own: a chart's data, and copies of linked files.
                "shapes" | "dde-links" => {
                    xml.read_to_end_into(tag.name(), &mut inner)?;
                }
                _ => {}
            },
            Event::End(tag) => match tag.local_name().as_ref() {
                "table-row" => row = row.saturating_add(rows),
                "table" => cells.end_sheet(file, &name.take().unwrap_or_default())?,
                _ => {}
            },
            Event::Eof => return if name.is_none() { Ok(()) } else { Err(Fault::Damaged) },
            _ => {}
        }
    }
}

fn start_of(archive: &mut Archive<'_>, part: &str) -> String {
    let mut bytes = Vec::new();
    let read = archive.by_name(part).is_ok_and(|part| part.take(1 << 20).read_to_end(&mut bytes).is_ok());
    if read { String::from_utf8_lossy(&bytes).into_owned() } else { String::new() }
}

pub fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = tag.attributes().with_checks(false).flatten().find(|it| it.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

/// At least 1.
fn count(tag: &BytesStart<'_>, name: &str) -> u32 {
    attribute(tag, name).and_then(|it| it.parse::<u64>().ok()).map_or(1, |it| it.clamp(1, u32::MAX.into()) as u32)
}

fn value(cell: &BytesStart<'_>, shown: Option<String>) -> String {
    let text = shown.as_deref().unwrap_or_default();
    let typed = || match attribute(cell, "value-type")?.as_str() {
        // A formula that fails has the value 0, and shows its error.
        _ if text.starts_with(['#']) && !text.starts_with("##") => None,
        "float" | "percentage" | "currency" => {
            Some(values::number(attribute(cell, "value")?.parse().ok()?, Digits::of_text(text)))
        }
        "date" => Some(values::iso(&attribute(cell, "date-value")?)),
        "time" => Some(values::iso(&attribute(cell, "time-value")?)),
        "boolean" => Some(values::truth(attribute(cell, "boolean-value")? == "true").into()),
        _ => attribute(cell, "string-value").filter(|text| !text.is_empty()),
    };
    let lacks_value = || ["value-type", "formula"].map(|name| attribute(cell, name).is_some()) == [false, true];
    // Where LibreOffice has worked out an empty text, it still writes a paragraph.
    typed().or(shown).unwrap_or_else(|| if lacks_value() { values::NO_VALUE } else { "" }.into())
}

/// Reads to the end of a cell: its paragraphs, if it has any, without its comments and drawings.
fn shown_text(xml: &mut Reader<impl BufRead>, buffer: &mut Vec<u8>) -> Result<Option<String>, Fault> {
    let (mut text, mut depth, mut paragraphs) = (String::new(), 0, 0);
    loop {
        buffer.clear();
        match xml.read_event_into(buffer)? {
            Event::Start(tag) => {
                match (depth, tag.local_name().as_ref()) {
                    (0, "p" | "h") => {
                        text.extend((paragraphs > 0).then_some('\n'));
                        paragraphs += 1;
                    }
                    (0, _) | (_, "annotation") => {
                        xml.read_to_end_into(tag.name(), &mut Vec::new())?;
                        continue;
                    }
                    (_, "s") => {
                        let room = CELL_BYTES.saturating_sub(text.len());
                        text.extend(iter::repeat_n(' ', room.min(count(&tag, "c") as usize)));
                    }
                    (_, "tab") => text.push('\t'),
                    (_, "line-break") => text.push('\n'),
                    _ => {}
                }
                depth += 1;
            }
            Event::End(_) if depth == 0 => return Ok((paragraphs > 0).then_some(text)),
            Event::End(_) => depth -= 1,
            Event::Text(part) if depth > 0 => text.push_str(&part.xml10_content()),
            Event::CData(part) if depth > 0 => text.push_str(&part.xml10_content()),
            Event::GeneralRef(name) => match name.resolve_char_ref()? {
                Some(letter) => text.push(letter),
                None => text.push_str(resolve_xml_entity(&name.xml10_content()).ok_or(Fault::Damaged)?),
            },
            Event::Eof => return Err(Fault::Damaged),
            _ => {}
        }
    }
}

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;
