//! What can be wrong with a record, and the readings of a cell that several tables share.

use jiff::civil::Date;

use crate::model::{Clock, Period, bounds};

/// A problem that does not know yet which file and line it is in.
#[derive(Debug)]
pub struct Fault {
    pub message: String,
    pub remedy: String,
    is_fatal: bool,
}

impl Fault {
    pub fn new(message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { message: message.into(), remedy: remedy.into(), is_fatal: false }
    }

    pub fn too_many(most: usize, what: &str) -> Self {
        Self::new(bounds::refusal(most, what), bounds::SPLIT).fatal()
    }

    /// For what is past the stated limits or makes no sense as a whole: an import cannot go on without its row.
    pub fn fatal(self) -> Self {
        Self { is_fatal: true, ..self }
    }

    pub fn is_fatal(&self) -> bool {
        self.is_fatal
    }
}

/// Where a record was read from.
#[derive(Clone, Copy, Debug)]
pub struct Origin<'a> {
    pub file: &'a str,
    pub line: Option<usize>,
}

/// The choice whose word is `text`, in any letter case.
pub fn keyword<T: Copy>(what: &str, text: &str, choices: &[(&str, T)]) -> Result<T, Fault> {
    let found = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(text));
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let words: Vec<&str> = choices.iter().map(|&(word, _)| word).collect();
        Fault::new(format!("the {what} cannot be \"{text}\""), format!("Write one of: {}", words.join(", ")))
    })
}

pub fn clock(text: &str) -> Result<Clock, Fault> {
    text.parse().map_err(|message: String| Fault::new(message, "Write it as HH:MM, such as 09:00"))
}

pub fn date(text: &str) -> Result<Date, Fault> {
    text.parse().map_err(|_| Fault::new(format!("\"{text}\" is not a date"), "Write it as YYYY-MM-DD"))
}

/// `None` for a blank.
pub fn optional_date(text: &str) -> Result<Option<Date>, Fault> {
    (!text.is_empty()).then(|| date(text)).transpose()
}

/// Blank for `None`.
pub fn text_of(value: Option<impl ToString>) -> String {
    value.map(|it| it.to_string()).unwrap_or_default()
}

/// The time in `text`, or `blank` if there is none.
pub fn clock_or(text: &str, blank: Clock) -> Result<Clock, Fault> {
    if text.is_empty() { Ok(blank) } else { clock(text) }
}

pub fn stretch(start: Clock, end: Clock) -> Result<Period, Fault> {
    if start < end {
        Ok(Period { start, end })
    } else {
        Err(Fault::new(format!("the end, {end}, is not after the start, {start}"), "Use the 24-hour clock"))
    }
}
