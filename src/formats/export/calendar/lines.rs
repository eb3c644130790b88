//! The content lines of iCalendar. The `icalendar` crate will not do: it gives a time zone a UID, which none may have.

use jiff::civil::DateTime;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Lines(String);

impl Lines {
    /// In bytes. A longer line goes on after a line end and a space.
    const LONGEST: usize = 75;

    pub fn put(&mut self, name: &str, value: &str) {
        let mut length = 0;
        for letter in name.chars().chain([':']).chain(value.chars()) {
            if length + letter.len_utf8() > Self::LONGEST {
                self.0.push_str("\r\n ");
                length = 1;
            }
            self.0.push(letter);
            length += letter.len_utf8();
        }
        self.0.push_str("\r\n");
    }

    /// For a value that the user typed.
    pub fn text(&mut self, name: &str, text: &str) {
        let mut value = String::new();
        for letter in text.replace("\r\n", "\n").chars() {
            match letter {
                '\\' | ';' | ',' => value.extend(['\\', letter]),
                '\n' | '\r' => value.push_str("\\n"),
                _ if letter.is_control() => value.push(' '),
                _ => value.push(letter),
            }
        }
        self.put(name, &value);
    }

    /// A line that is already escaped, as one read from a calendar.
    pub fn copy(&mut self, line: &str) {
        let (name, value) = line.split_once(':').unwrap_or((line, ""));
        self.put(name, value);
    }

    pub fn append(&mut self, other: &Lines) {
        self.0.push_str(&other.0);
    }
}

impl From<Lines> for String {
    fn from(lines: Lines) -> String {
        lines.0
    }
}

pub fn stamp(time: DateTime) -> String {
    time.strftime("%Y%m%dT%H%M%S").to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_escaped_and_folded_between_letters() {
        let (mut lines, long) = (Lines::default(), "入門".repeat(40));
        lines.text("SUMMARY", &format!("a,b;c\\d\r\nEND:VEVENT\0{long}"));
        assert!(lines.0.split("\r\n").all(|line| line.len() <= 75));
        assert_eq!(lines.0.replace("\r\n ", ""), format!("SUMMARY:a\\,b\\;c\\\\d\\nEND:VEVENT {long}\r\n"));
    }
}
