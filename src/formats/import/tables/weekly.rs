//! One event on its way in: a class with those of its meetings that share their hours and their room.

use super::classes::Class;
use super::times::Meeting;
use crate::model::{Clock, LinkRule, Period};

/// A meeting joins one of so many before it, which keeps the work on a vast cell in proportion.
const MOST_LINES: usize = 64;

#[derive(Clone)]
pub struct Weekly<'r, 'a> {
    pub class: Class<'r, 'a>,
    /// The first of them.
    pub meeting: Meeting,
    /// Those of them all. There are none where the row names none.
    pub days: Vec<String>,
    /// Whether the project has an event for each meeting of the class, as the first release made them.
    pub is_split: bool,
    /// The name that it shares with others, once it has one of its own.
    pub family: String,
    /// Its number, and the earlier event that it must keep to.
    pub number: usize,
    pub tie: Option<(LinkRule, usize)>,
}

impl<'r, 'a> Weekly<'r, 'a> {
    pub fn all(mut class: Class<'r, 'a>, is_split: bool) -> Vec<Weekly<'r, 'a>> {
        let mut events: Vec<Weekly> = Vec::new();
        for meeting in std::mem::take(&mut class.meetings) {
            let days = Vec::from_iter((!meeting.day.is_empty()).then(|| meeting.day.clone()));
            let joins = |it: &&mut Weekly| {
                let Meeting { start, end, room, .. } = &it.meeting;
                !it.days.is_empty() && (start, end, room) == (&meeting.start, &meeting.end, &meeting.room)
            };
            match events.iter_mut().rev().take(MOST_LINES).find(joins).filter(|_| !is_split && !days.is_empty()) {
                Some(event) => {
                    event.days.extend(days.into_iter().filter(|day| !event.days.contains(day)).collect::<Vec<_>>())
                }
                None => events.push(Weekly {
                    class: class.clone(),
                    meeting,
                    days,
                    is_split,
                    family: String::new(),
                    number: 0,
                    tie: None,
                }),
            }
        }
        events
    }

    pub fn is_exact(&self) -> bool {
        self.class.rows.is_exact()
    }

    /// Whether its row has said what a clean table would of its length and its time, so that nothing is worked out.
    pub fn is_spelt_out(&self) -> bool {
        self.is_exact() || self.class.names_pattern
    }

    /// Its start, if it also has a day.
    pub fn start(&self) -> Option<Clock> {
        self.meeting.start.filter(|&start| start < Clock::DAY_END && !self.days.is_empty())
    }

    /// The length of a meeting, if the row gives it on the clock.
    pub fn minutes(&self) -> Option<u16> {
        let own = self.meeting.start.zip(self.meeting.end).map(|(start, end)| end.0 - start.0);
        own.or(self.class.minutes.map(|minutes| minutes as u16))
    }

    /// Where the row gives no length on the clock, a period lasts `period` minutes.
    pub fn hours(&self, period: u16) -> Option<Period> {
        let start = self.meeting.start.filter(|&start| start < Clock::DAY_END)?;
        Some(Period { start, end: Clock(start.0 + self.minutes_with(period)).min(Clock::DAY_END) })
    }

    pub fn minutes_with(&self, period: u16) -> u16 {
        let counted = || self.class.event.duration.unwrap_or(1).saturating_mul(period.into());
        self.minutes().unwrap_or_else(|| counted().clamp(1, Clock::DAY_END.0.into()) as u16)
    }
}
