//! The competition's 19 types of distribution, as links and limits.

use super::xml::{SLOT, SLOTS, whole};
use crate::model::{LimitRule, LinkRule};

#[derive(Clone, Copy)]
pub enum Meaning {
    /// Between each two of its classes, with this value.
    Link(LinkRule, u32),
    /// Over all of them, with this value and this pause.
    Limit(LimitRule, u32, u16),
}

/// Of a type such as `MaxBreaks(1,12)`.
pub fn meaning(text: &str) -> Option<Meaning> {
    let (name, numbers) = match text.split_once('(') {
        Some((name, rest)) => {
            (name, rest.strip_suffix(')')?.split(',').map(|it| whole(it.trim())).collect::<Option<_>>()?)
        }
        None => (text, Vec::new()),
    };
    // Nothing on one day is longer than the day, or more than its slots.
    let (minutes, count) = (|slots: u64| (slots.min(SLOTS) * SLOT) as u32, |number: u64| number.min(SLOTS) as u32);
    let link = |rule| Meaning::Link(rule, 0);
    Some(match (name, &numbers[..]) {
        ("SameStart", []) => link(LinkRule::SameTime),
        ("SameTime", []) => link(LinkRule::WithinHours),
        ("DifferentTime", []) => link(LinkRule::DifferentHours),
        ("SameDays", []) => link(LinkRule::WithinDays),
        ("DifferentDays", []) => link(LinkRule::DifferentDays),
        ("SameWeeks", []) => link(LinkRule::WithinWeeks),
        ("DifferentWeeks", []) => link(LinkRule::DifferentWeeks),
        ("SameRoom", []) => link(LinkRule::SameRoom),
        ("DifferentRoom", []) => link(LinkRule::DifferentRooms),
        ("Overlap", []) => link(LinkRule::Overlap),
        ("NotOverlap", []) => link(LinkRule::NoClash),
        ("SameAttendees", []) => link(LinkRule::SameAttendees),
        ("Precedence", []) => link(LinkRule::Precedes),
        ("WorkDay", &[most]) => Meaning::Link(LinkRule::MaxSpanMinutes, minutes(most)),
        ("MinGap", &[least]) => Meaning::Link(LinkRule::MinutesApart, minutes(least)),
        ("MaxDays", &[most]) => Meaning::Limit(LimitRule::DaysInTerm, count(most), 0),
        ("MaxDayLoad", &[most]) => Meaning::Limit(LimitRule::MinutesPerDay, minutes(most), 0),
        ("MaxBreaks", &[most, pause]) => Meaning::Limit(LimitRule::BreaksPerDay, count(most), minutes(pause) as u16),
        ("MaxBlock", &[most, pause]) => Meaning::Limit(LimitRule::BlockMinutes, minutes(most), minutes(pause) as u16),
        _ => return None,
    })
}
