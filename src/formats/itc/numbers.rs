//! A file that is nothing but whole numbers, such as the million in a large `.tim`.

use std::ops::RangeInclusive;

use super::{quoted, without_bom};
use crate::formats::FormatError;

pub struct Numbers<'a> {
    file: &'a str,
    text: &'a str,
    at: usize,
    /// What to do about a file that ends too soon.
    if_short: &'static str,
}

impl<'a> Numbers<'a> {
    pub fn new(file: &'a str, text: &'a str, if_short: &'static str) -> Numbers<'a> {
        Numbers { file, text: without_bom(text).trim_end(), at: 0, if_short }
    }

    pub fn is_finished(&self) -> bool {
        self.at == self.text.len()
    }

    /// The most numbers that the rest of the file can hold.
    pub fn room_left(&self) -> u64 {
        (self.text.len() - self.at).div_ceil(2) as u64
    }

    /// The next number. `what` names it, and is called only for an error.
    pub fn next(&mut self, allowed: RangeInclusive<i64>, what: impl Fn() -> String) -> Result<i64, FormatError> {
        let word = self.word();
        if word.is_empty() {
            return Err(self.error(format!("The file ends before {}", what()), self.if_short));
        }
        word.parse().ok().filter(|number| allowed.contains(number)).ok_or_else(|| {
            let remedy = format!("Write a whole number from {} to {}", allowed.start(), allowed.end());
            self.error(format!("{} cannot be {}", quoted(word), what()), remedy)
        })
    }

    /// The columns that hold 1, in a row of numbers from `lowest` to 1.
    pub fn ones(&mut self, columns: usize, lowest: i64, what: impl Fn() -> String) -> Result<Vec<usize>, FormatError> {
        let (mut ones, mut column) = (Vec::new(), 0);
        while column < columns {
            // Nearly all of a file is a lone 0 or 1 after a line end or a space.
            let (digit, length) = match self.text.as_bytes()[self.at..] {
                [b'\n' | b' ', digit @ (b'0' | b'1'), b'\n' | b' ', ..] => (digit, 2),
                [b'\r', b'\n', digit @ (b'0' | b'1'), b'\r', ..] => (digit, 3),
                _ => {
                    (b'0' + u8::from(self.next(lowest..=1, || format!("value {} of {}", column + 1, what()))? == 1), 0)
                }
            };
            if digit == b'1' {
                ones.push(column);
            }
            (self.at, column) = (self.at + length, column + 1);
        }
        Ok(ones)
    }

    /// Fails if anything is left.
    pub fn finish(mut self, message: impl Into<String>, remedy: &str) -> Result<(), FormatError> {
        if self.word().is_empty() { Ok(()) } else { Err(self.error(message, remedy)) }
    }

    /// An error on the line of the number that was read last.
    pub fn error(&self, message: impl Into<String>, remedy: impl Into<String>) -> FormatError {
        let line = 1 + self.text[..self.at].matches('\n').count();
        FormatError::new(self.file, Some(line), message, remedy)
    }

    fn word(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_ascii_start();
        let length = rest.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(rest.len());
        self.at = self.text.len() - rest.len() + length;
        &rest[..length]
    }
}
