//! What each link means to the search. The judge says the same in its own words, and the tests hold the two equal.

use super::time::Time;
use crate::model::LinkRule;

/// How the search goes about keeping a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handling {
    /// It bars some of the other event's times.
    Bars,
    /// It bars nearly all of them, so the two move together.
    Ties,
    /// It depends on their rooms.
    Rooms,
}

pub fn handling(rule: LinkRule) -> Handling {
    use LinkRule::*;
    match rule {
        Before | DifferentDays | NoOverlap => Handling::Bars,
        SameStart | SameTime | SameDay | BackToBack => Handling::Ties,
        SameRoom => Handling::Rooms,
    }
}

/// Of the link's first event and its second, each with its room.
#[inline(always)]
pub fn holds(rule: LinkRule, (a, a_room): (&Time, u32), (b, b_room): (&Time, u32)) -> bool {
    match rule {
        LinkRule::Before => a.day() < b.day() || a.day() == b.day() && a.end <= b.start,
        LinkRule::SameStart => a.day() == b.day() && a.start == b.start,
        LinkRule::SameTime => a.start == b.start,
        LinkRule::SameDay => a.day() == b.day(),
        LinkRule::SameRoom => a_room == b_room,
        LinkRule::BackToBack => a.day() == b.day() && a.end <= b.start && b.first <= a.after,
        LinkRule::DifferentDays => a.days & b.days == 0,
        LinkRule::NoOverlap => !a.shares_hours(b),
    }
}
