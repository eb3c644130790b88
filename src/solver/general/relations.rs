//! What each link means to the search. The judge says the same in its own words, and the tests hold the two equal.

use super::time::{Spot, Time};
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
        Before | DifferentDays | NoOverlap | DaysApart | MaxDaysApart | PeriodsApart | PeriodsAfter
        | AdjacentIfSameDay | BeforeIfSameDay => Handling::Bars,
        SameStart | SameTime | SameDay | BackToBack | Adjacent | WithinPeriods => Handling::Ties,
        SameRoom | SameRoomIfAdjacent => Handling::Rooms,
    }
}

/// Of the link's first event and its second, each with its room.
#[inline(always)]
pub fn holds(rule: LinkRule, value: u32, (a, a_room): (&Time, u32), (b, b_room): (&Time, u32)) -> bool {
    let follows = |a: &Time, b: &Time| a.day() == b.day() && a.end <= b.start && b.first <= a.after;
    let adjoin = || follows(a, b) || follows(b, a);
    let free = |a: &Time, b: &Time| u32::from(b.first.saturating_sub(a.after));
    match rule {
        LinkRule::Before => a.day() < b.day() || a.day() == b.day() && a.end <= b.start,
        LinkRule::SameStart => a.day() == b.day() && a.start == b.start,
        LinkRule::SameTime => a.start == b.start,
        LinkRule::SameDay => a.day() == b.day(),
        LinkRule::SameRoom => a_room == b_room,
        LinkRule::BackToBack => follows(a, b),
        LinkRule::DifferentDays => a.days & b.days == 0,
        LinkRule::NoOverlap => !a.shares_hours(b),
        LinkRule::DaysApart => a.day().abs_diff(b.day()) >= value as usize,
        LinkRule::MaxDaysApart => a.day().abs_diff(b.day()) <= value as usize,
        LinkRule::PeriodsApart => a.day() != b.day() || free(a, b) >= value || free(b, a) >= value,
        LinkRule::PeriodsAfter => a.day() != b.day() || b.start <= a.start || free(a, b) >= value,
        LinkRule::WithinPeriods => {
            a.day() == b.day() && u32::from(a.after.max(b.after) - a.first.min(b.first)) <= value
        }
        LinkRule::Adjacent => adjoin(),
        LinkRule::AdjacentIfSameDay => a.day() != b.day() || adjoin(),
        LinkRule::BeforeIfSameDay => a.day() != b.day() || a.end <= b.start,
        LinkRule::SameRoomIfAdjacent => {
            a_room == b_room || a_room == Spot::NO_ROOM || b_room == Spot::NO_ROOM || !adjoin()
        }
    }
}
