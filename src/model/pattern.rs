//! The ways in which an office lets a class meet.

use super::time::PatternTime;

/// An event with this pattern takes exactly one of its rows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pattern {
    pub name: String,
    /// At least one, and no two with the same time.
    pub rows: Vec<PatternRow>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PatternRow {
    pub time: PatternTime,
    /// The price of taking the row.
    pub weight: u32,
}

impl Pattern {
    pub fn row(&self, time: PatternTime) -> Option<&PatternRow> {
        self.rows.iter().find(|row| row.time == time)
    }
}
