//! Teaching weeks: which ones an event runs in, and their dates.

use std::fmt;
use std::str::FromStr;

use jiff::civil::Date;

use super::bounds;

/// A set of teaching weeks, numbered from 1. In a project, only that of a row for one date is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Weeks(u64);

impl Weeks {
    pub const ALL: Weeks = Weeks((1 << bounds::WEEKS) - 1);
    pub const ODD: Weeks = Weeks(Self::ALL.0 & 0x5555_5555_5555_5555);
    pub const EVEN: Weeks = Weeks(Self::ALL.0 & !Self::ODD.0);

    pub const NONE: Weeks = Weeks(0);

    /// `week` is within bounds.
    pub fn one(week: u32) -> Weeks {
        Weeks(1 << (week - 1))
    }

    /// Week 1 is the lowest bit.
    pub fn bits(self) -> u64 {
        self.0
    }

    /// `None` if there are none, or one is out of bounds.
    pub fn of_bits(bits: u64) -> Option<Weeks> {
        (bits != 0 && bits & !Weeks::ALL.0 == 0).then_some(Weeks(bits))
    }

    pub fn with(self, other: Weeks) -> Weeks {
        Weeks(self.0 | other.0)
    }

    /// There may be none.
    pub fn shared_with(self, other: Weeks) -> Weeks {
        Weeks(self.0 & other.0)
    }

    pub fn first(self) -> u32 {
        self.0.trailing_zeros() + 1
    }

    pub fn contains(self, week: u32) -> bool {
        (1..=bounds::WEEKS).contains(&week) && self.0 >> (week - 1) & 1 == 1
    }

    pub fn overlaps(self, other: Weeks) -> bool {
        self.0 & other.0 != 0
    }

    pub fn numbers(self) -> impl Iterator<Item = u32> {
        (1..=bounds::WEEKS).filter(move |&week| self.contains(week))
    }

    /// In order, the first of each set of teaching weeks that none of `patterns` tells apart.
    pub fn unlike(patterns: impl Iterator<Item = Weeks>) -> Vec<u32> {
        let mut sets = vec![Weeks::ALL.0];
        for Weeks(weeks) in patterns.filter(|&it| it != Weeks::ALL) {
            sets = sets.iter().flat_map(|set| [set & weeks, set & !weeks]).filter(|&set| set != 0).collect();
        }
        super::sorted(sets.iter().map(|set| set.trailing_zeros() + 1))
    }
}

impl Default for Weeks {
    fn default() -> Weeks {
        Weeks::ALL
    }
}

/// Blank for all weeks, `odd`, `even`, or spans such as `1-6;9`.
impl fmt::Display for Weeks {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Weeks::ALL => Ok(()),
            Weeks::ODD => f.write_str("odd"),
            Weeks::EVEN => f.write_str("even"),
            _ => {
                let numbers: Vec<u32> = self.numbers().collect();
                let spans = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
                    [first, .., last] => format!("{first}-{last}"),
                    _ => run[0].to_string(),
                });
                f.write_str(&spans.collect::<Vec<_>>().join(";"))
            }
        }
    }
}

impl FromStr for Weeks {
    type Err = String;

    fn from_str(text: &str) -> Result<Weeks, String> {
        let span = |part: &str| {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let (first, last) = (first.trim().parse::<u32>().ok()?, last.trim().parse::<u32>().ok()?);
            (1 <= first && first <= last && last <= bounds::WEEKS).then(|| (1u64 << last) - (1 << (first - 1)))
        };
        match text.trim().to_lowercase().as_str() {
            "" | "all" => Ok(Weeks::ALL),
            "odd" => Ok(Weeks::ODD),
            "even" => Ok(Weeks::EVEN),
            spans => (spans.split(';').filter(|part| !part.trim().is_empty()))
                .try_fold(0, |bits, part| Some(bits | span(part)?))
                .filter(|&bits| bits != 0)
                .map(Weeks)
                .ok_or_else(|| format!("\"{text}\" is not a set of weeks between 1 and {}", bounds::WEEKS)),
        }
    }
}

/// The dates of one teaching week.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TermWeek {
    pub week: u32,
    pub monday: Date,
    /// Dates in this week with no teaching.
    pub closed: Vec<Date>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn week_patterns_read_and_print() {
        for text in ["", "odd", "even", "1-6;9", "2;4;6", "53"] {
            assert_eq!(text.parse::<Weeks>().unwrap().to_string(), text);
        }
        assert_eq!("9; 1 - 2".parse::<Weeks>().unwrap().numbers().collect::<Vec<_>>(), [1, 2, 9]);
        for bad in ["0", "54", "6-1", "1-99999999999", ";", "spring"] {
            assert!(bad.parse::<Weeks>().is_err(), "{bad}");
        }
    }
}
