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
        | AdjacentIfSameDay | BeforeIfSameDay | DifferentHours | DifferentWeeks | NoClash | SameAttendees
        | Precedes | MaxSpanMinutes | MinutesApart => Handling::Bars,
        SameStart | SameTime | SameDay | BackToBack | Adjacent | WithinPeriods | WithinHours | WithinDays
        | WithinWeeks | Overlap => Handling::Ties,
        SameRoom | SameRoomIfAdjacent | DifferentRooms => Handling::Rooms,
    }
}

/// Of the link's first event and its second, each with its room. `same-attendees` also wants time to travel.
#[inline(always)]
pub fn holds(rule: LinkRule, value: u32, (a, a_room): (&Time, u32), (b, b_room): (&Time, u32)) -> bool {
    let follows = |a: &Time, b: &Time| a.day() == b.day() && a.end <= b.start && b.first <= a.after;
    let adjoin = || follows(a, b) || follows(b, a);
    let free = |a: &Time, b: &Time| u32::from(b.first.saturating_sub(a.after));
    let nest = |a: u64, b: u64| a & !b == 0 || b & !a == 0;
    match rule {
        LinkRule::WithinHours => a.start <= b.start && b.end <= a.end || b.start <= a.start && a.end <= b.end,
        LinkRule::DifferentHours => a.end <= b.start || b.end <= a.start,
        LinkRule::WithinDays => nest(a.days, b.days),
        LinkRule::WithinWeeks => nest(a.weeks, b.weeks),
        LinkRule::DifferentWeeks => a.weeks & b.weeks == 0,
        LinkRule::DifferentRooms => a_room != b_room,
        LinkRule::Overlap => a.overlaps(b),
        LinkRule::NoClash | LinkRule::SameAttendees => !a.overlaps(b),
        LinkRule::Precedes => {
            (a.weeks.trailing_zeros(), a.day(), a.end) <= (b.weeks.trailing_zeros(), b.day(), b.start)
        }
        LinkRule::MaxSpanMinutes => !a.shares_a_date(b) || u32::from(a.end.max(b.end) - a.start.min(b.start)) <= value,
        LinkRule::MinutesApart => !a.shares_a_date(b) || i64::from(a.pause_to(b)) >= i64::from(value),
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
