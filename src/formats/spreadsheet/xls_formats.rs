//! Finds the cells of an `.xls` whose numbers are shown with zeros in front. calamine does not keep their formats.

use std::collections::HashMap;
use std::iter;

use super::cell_buffer::Position;
use super::fault::Fault;
use super::values;

// Kinds of record, as [MS-XLS] numbers them.
const FORMULA: usize = 0x06;
const END: usize = 0x0a;
const PASSWORD: usize = 0x2f;
const SHEET: usize = 0x85;
const NUMBER_RUN: usize = 0xbd;
const STYLE: usize = 0xe0;
const NUMBER: usize = 0x203;
const SHORT_NUMBER: usize = 0x27e;
const FORMAT: usize = 0x41e;

/// The number of digits, by sheet and cell.
pub fn paddings(stream: &[u8]) -> Result<HashMap<(usize, Position), usize>, Fault> {
    let (mut formats, mut styles, mut sheets) = (HashMap::new(), Vec::new(), Vec::new());
    for (kind, data) in records(stream) {
        match kind {
            PASSWORD => return Err(Fault::Password),
            FORMAT => {
                // Dropping the zero bytes reads the code whether its letters take one byte or two.
                let code: String = data.iter().skip(5).filter(|&&byte| byte != 0).map(|&byte| byte as char).collect();
                formats.insert(word(data, 0), values::padding(&code));
            }
            STYLE => styles.push(word(data, 1)),
            SHEET => sheets.push(word(data, 0) | word(data, 1) << 16),
            _ => {}
        }
    }
    let mut cells = HashMap::new();
    for (sheet, &start) in sheets.iter().enumerate() {
        for (kind, data) in records(stream.get(start..).unwrap_or_default()) {
            let count = match kind {
                NUMBER | SHORT_NUMBER | FORMULA => 1,
                NUMBER_RUN => data.len().saturating_sub(6) / 6,
                _ => 0,
            };
            for offset in 0..count {
                let digits = styles.get(word(data, 2 + 3 * offset)).and_then(|format| formats.get(format));
                if let Some(&digits @ 2..) = digits {
                    cells.insert((sheet, (word(data, 0) as u32, (word(data, 1) + offset) as u32)), digits);
                }
            }
        }
    }
    Ok(cells)
}

/// Each record's kind and data, up to the end of the workbook's head or of a sheet.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    iter::from_fn(move || {
        let kind = word(stream, 0);
        let (data, rest) = stream.get(4..)?.split_at_checked(word(stream, 1))?;
        stream = rest;
        (kind != END).then_some((kind, data))
    })
}

fn word(data: &[u8], index: usize) -> usize {
    data.as_chunks().0.get(index).map_or(0, |&bytes| u16::from_le_bytes(bytes).into())
}
