//! A file of lines of words, as `.ctt` and `.sol` are.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::{quoted, without_bom};
use crate::formats::{FormatError, Problem};
use crate::model::bounds;

/// A line that is not blank.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    file: &'a str,
    number: usize,
    pub text: &'a str,
}

pub fn lines<'a>(file: &'a str, text: &'a str) -> impl Iterator<Item = Line<'a>> {
    (without_bom(text).lines().zip(1..))
        .map(move |(text, number)| Line { file, number, text: text.trim() })
        .filter(|line| !line.text.is_empty())
}

/// Reads every line, and reports the bad ones together.
pub fn read_each<'a>(
    lines: impl IntoIterator<Item = Line<'a>>,
    mut read: impl FnMut(Line<'a>) -> Result<(), Problem>,
) -> Result<(), FormatError> {
    const MOST_PROBLEMS: usize = 20;
    FormatError::of(lines.into_iter().filter_map(|line| read(line).err()).take(MOST_PROBLEMS).collect())
}

impl<'a> Line<'a> {
    pub fn problem(self, message: impl Into<String>, remedy: impl Into<String>) -> Problem {
        Problem::new(self.file, Some(self.number), message, remedy)
    }

    /// The first words, one for each of `names`, and those after them.
    pub fn fields<const N: usize>(self, names: [&str; N]) -> Result<([&'a str; N], Vec<&'a str>), Problem> {
        let (mut words, mut fields) = (self.text.split_whitespace(), [""; N]);
        for (field, name) in fields.iter_mut().zip(names) {
            let missing = || self.problem(format!("The line lacks its {name}"), format!("Write: {}", names.join(", ")));
            *field = words.next().ok_or_else(missing)?;
        }
        // No line may list more than there can be courses.
        Ok((fields, words.take(bounds::EVENTS + 1).collect()))
    }

    /// The words of a line that has one for each of `names` and no more.
    pub fn exactly<const N: usize>(self, names: [&str; N]) -> Result<[&'a str; N], Problem> {
        let (fields, rest) = self.fields(names)?;
        let Some(extra) = rest.first() else { return Ok(fields) };
        Err(self.problem(format!("{} is a word too many", quoted(extra)), format!("Write: {}", names.join(", "))))
    }

    pub fn number(self, word: &str, what: &str, allowed: RangeInclusive<usize>) -> Result<usize, Problem> {
        word.parse().ok().filter(|number| allowed.contains(number)).ok_or_else(|| {
            let remedy = format!("Write a whole number from {} to {}", allowed.start(), allowed.end());
            self.problem(format!("{} cannot be the {what}", quoted(word)), remedy)
        })
    }

    /// What `name` stands for among the instance's courses or rooms.
    pub fn find<T: Copy>(self, name: &str, kind: &str, known: &HashMap<&str, T>) -> Result<T, Problem> {
        known.get(name).copied().ok_or_else(|| {
            self.problem(format!("There is no {kind} {}", quoted(name)), format!("Name one of the instance's {kind}s"))
        })
    }
}
