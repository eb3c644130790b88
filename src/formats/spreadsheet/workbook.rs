//! Tells the kinds of workbook apart, and refuses those that cannot or should not be read.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::cell_buffer::CellBuffer;
use super::excel::{self, Signs};
use super::fault::Fault;
use super::ods::{self, Archive};
use crate::crash;
use crate::formats::{FormatError, Progress, Sheet};
use crate::model::bounds;

const ZIP: &[u8] = b"PK\x03\x04";
/// The container of `.xls`, and of an `.xlsx` with a password.
const COMPOUND: &[u8] = b"\xd0\xcf\x11\xe0";

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND)
}

pub fn read(file: &str, bytes: &[u8], progress: &Progress) -> Result<Vec<Sheet>, FormatError> {
    // calamine trusts some of the offsets in a file.
    let result = crash::catch(|| sheets(file, bytes, progress));
    result.unwrap_or(Err(Fault::Damaged)).map_err(|fault| fault.explain(file))
}

fn sheets(file: &str, bytes: &[u8], progress: &Progress) -> Result<Vec<Sheet>, Fault> {
    let mut buffer = CellBuffer::default();
    if bytes.starts_with(COMPOUND) {
        excel::read_xls(file, bytes, &mut buffer, progress)?;
    } else {
        let mut archive = ZipArchive::new(Cursor::new(bytes))?;
        let signs = survey(&mut archive, progress)?;
        let is_workbook_part = |name: &[u8]| name.to_ascii_lowercase().ends_with(b"workbook.xml");
        if archive.file_names_raw().any(is_workbook_part) {
            excel::read_xlsx(file, bytes, (&mut archive, signs), &mut buffer, progress)?;
        } else {
            ods::read(file, &mut archive, &mut buffer, progress)?;
        }
    }
    Some(buffer.into_sheets()).filter(|sheets| !sheets.is_empty()).ok_or(Fault::Empty)
}

/// Unpacks everything once and keeps none of it, because the sizes that an archive declares may be false.
fn survey(archive: &mut Archive<'_>, progress: &Progress) -> Result<Signs, Fault> {
    const MERGED: &[u8] = b"mergeCell";
    if archive.decompressed_size().is_some_and(|declared| declared > bounds::FILE_BYTES.into()) {
        return Err(Fault::UnpacksTooLarge);
    }
    let (mut buffer, mut total, mut signs) = (vec![0; 1 << 16], 0, Signs::default());
    for index in 0..archive.len() {
        let mut part = archive.by_index(index)?;
        // The buffer starts with the end of the last piece, in case the word lies across the two.
        while let count @ 1.. = part.read(&mut buffer[MERGED.len()..]).map_err(|_| Fault::Damaged)? {
            progress.reach(0, 1)?;
            total += count as u64;
            if total > bounds::FILE_BYTES {
                return Err(Fault::UnpacksTooLarge);
            }
            let has = |word: &[u8]| memchr::memmem::find(&buffer[..MERGED.len() + count], word).is_some();
            signs.merged_cells |= has(MERGED);
            signs.hidden_rows_or_formulas |= [&b"hidden=\"1"[..], b"hidden=\"t", b"</f>", b":f>"].into_iter().any(has);
            buffer.copy_within(count..count + MERGED.len(), 0);
        }
    }
    Ok(signs)
}
