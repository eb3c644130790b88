//! Where every period has a name, its clock times are only stand-ins. The editor then shows and takes the names.

use std::borrow::Cow;

use super::cell::{Checked, refuse};
use crate::formats::import::spelling::tidy;
use crate::model::{Clock, Period, Week, sorted};

/// Which end of a period a column's times are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    Start,
    End,
}

impl Edge {
    /// Each period's name, with its time at this edge.
    pub fn named(self, week: &Week) -> Vec<(String, Clock)> {
        let periods = sorted(week.days.iter().flat_map(|day| &day.periods)).into_iter();
        let of =
            |&Period { start, end }: &Period| (week.start_label(start), if self == Edge::Start { start } else { end });
        periods.map(of).collect()
    }

    pub fn shown<'a>(self, week: &Week, text: Cow<'a, str>) -> Cow<'a, str> {
        match text.parse() {
            Ok(Clock::DAY_START | Clock::DAY_END) => Cow::default(),
            Ok(at) => if self == Edge::Start { week.start_label(at) } else { week.end_label(at) }.into(),
            Err(_) => text,
        }
    }

    /// A name may look like another time than its stand-in, so nothing but a name is taken.
    pub fn meant(self, week: &Week, text: &str) -> Checked<String> {
        let (named, wanted) = (self.named(week), text.to_lowercase());
        let alike = named.iter().filter(|(name, _)| tidy(name).to_lowercase() == wanted);
        match alike.min_by_key(|(name, _)| name != text) {
            Some((_, at)) => Ok(at.to_string()),
            None => {
                let names: Vec<_> = named.iter().map(|(name, _)| name.as_str()).collect();
                refuse(format!("No period is called \"{text}\""), format!("Type one of: {}", names.join(", ")))
            }
        }
    }
}
