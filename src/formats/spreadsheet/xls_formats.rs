//! Finds what calamine does not tell of an `.xls`: its hidden rows, and the zeros that its numbers are shown with.

use std::collections::HashMap;
use std::iter;

use super::cell_buffer::Position;
use super::fault::Fault;
use super::values::Digits;

// Kinds of record, as [MS-XLS] numbers them.
const FORMULA: usize = 0x06;
const END: usize = 0x0a;
const PASSWORD: usize = 0x2f;
const SHEET: usize = 0x85;
const NUMBER_RUN: usize = 0xbd;
const STYLE: usize = 0xe0;
const NUMBER: usize = 0x203;
const ROW: usize = 0x208;
const SHORT_NUMBER: usize = 0x27e;
const FORMAT: usize = 0x41e;

/// Among a row's flags.
const HIDDEN: usize = 0x20;

/// Each by the number of its sheet.
#[derive(Default)]
pub struct Looks {
    pub digits: HashMap<(usize, Position), Digits>,
    pub hidden_rows: HashMap<usize, Vec<u32>>,
}

pub fn looks(stream: &[u8]) -> Result<Looks, Fault> {
    let (mut formats, mut styles, mut sheets) = (HashMap::new(), Vec::new(), Vec::new());
    // The one that is built in: `0.00`.
    formats.insert(2, Digits::of_format("0.00"));
    for (kind, data) in records(stream) {
        match kind {
            PASSWORD => return Err(Fault::Password),
            FORMAT => {
                // Dropping the zero bytes reads the code whether its letters take one byte or two.
                let code: String = data.iter().skip(5).filter(|&&byte| byte != 0).map(|&byte| byte as char).collect();
                formats.insert(word(data, 0), Digits::of_format(&code));
            }
            STYLE => styles.push(word(data, 1)),
            SHEET => sheets.push(word(data, 0) | word(data, 1) << 16),
            _ => {}
        }
    }
    let mut looks = Looks::default();
    for (sheet, &start) in sheets.iter().enumerate() {
        for (kind, data) in records(stream.get(start..).unwrap_or_default()) {
            if kind == ROW && word(data, 6) & HIDDEN != 0 {
                looks.hidden_rows.entry(sheet).or_default().push(word(data, 0) as u32);
            }
            let count = match kind {
                NUMBER | SHORT_NUMBER | FORMULA => 1,
                NUMBER_RUN => data.len().saturating_sub(6) / 6,
                _ => 0,
            };
            for offset in 0..count {
                let digits = styles.get(word(data, 2 + 3 * offset)).and_then(|format| formats.get(format));
                if let Some(&digits) = digits.filter(|&&it| it != Digits::default()) {
                    looks.digits.insert((sheet, (word(data, 0) as u32, (word(data, 1) + offset) as u32)), digits);
                }
            }
        }
    }
    Ok(looks)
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
