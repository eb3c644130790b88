//! All that a calendar says under one UID.

use super::lines::Lines;

#[derive(Clone, Default)]
pub struct Item {
    pub uid: String,
    pub sequence: u32,
    /// The series and then its overrides, without the UID, the sequence and the stamp.
    pub parts: Vec<Lines>,
    /// When the series starts and ends, and its title: what is left of it once it is cancelled.
    pub outline: Lines,
    pub is_cancelled: bool,
}

impl Item {
    pub fn cancelled(uid: String, sequence: u32, outline: Lines) -> Item {
        let mut part = outline.clone();
        part.put("STATUS", "CANCELLED");
        Item { uid, sequence, parts: vec![part], outline, is_cancelled: true }
    }

    /// Its UID without the project's identity, which the first release did not have.
    pub fn key(&self) -> String {
        let (class, rest) = self.uid.split_at(self.uid.find(['.', '+', '@']).unwrap_or(self.uid.len()));
        class.to_owned() + &rest[rest.find(['+', '@']).unwrap_or(rest.len())..]
    }

    /// The first Monday of its term, as its UID has it.
    pub fn term(&self) -> Option<&str> {
        self.uid.split_once('-')?.1.get(..8)
    }

    pub fn write(&self, made: &str, lines: &mut Lines) {
        for part in &self.parts {
            lines.put("BEGIN", "VEVENT");
            lines.text("UID", &self.uid);
            lines.put("DTSTAMP", made);
            lines.put("SEQUENCE", &self.sequence.to_string());
            lines.append(part);
            lines.put("END", "VEVENT");
        }
    }
}

/// For one meeting, in the calendar of a teacher or a room that has no other of its series.
pub fn visit_uid(uid: &str, date: jiff::civil::Date) -> String {
    uid.replacen('@', &date.strftime("+%Y%m%d@").to_string(), 1)
}
