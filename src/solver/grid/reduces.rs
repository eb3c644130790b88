//! Whether a project reduces to what the grid engine knows.

use crate::model::{Event, Limit, LimitRule, Link, LinkRule, Project, Room, Unavailable};

/// The first thing in the project that the grid engine cannot take, as the object of a sentence.
///
/// It names every field, so that a new one does not compile until it is settled here. A new rule is left to the
/// general search by itself.
pub fn obstacle(project: &Project) -> Option<String> {
    let Project {
        name: _,
        week: _,
        term: _,
        patterns: _,
        rooms,
        staff: _,
        groups: _,
        students: _,
        courses: _,
        events,
        unavailable,
        links,
        limits,
        rules: _,
        timetable: _,
        versions: _,
        accepted: _,
        fet: _,
    } = project;
    let of_event = |event: &Event| {
        let Event {
            name,
            title: _,
            course: _,
            kind: _,
            tags: _,
            duration: _,
            minutes,
            pattern,
            size: _,
            staff: _,
            groups: _,
            features: _,
            rooms: _,
            weeks: _,
            pin: _,
            note: _,
        } = event;
        let what = if pattern.is_some() { "a pattern" } else { minutes.map(|_| "a length in minutes")? };
        Some(format!("{what}, as \"{name}\" has"))
    };
    let of_room = |Room { name: _, capacity: _, building: _, features: _, parts: _ }: &Room| None;
    let of_unavailable = |Unavailable { subject: _, day: _, hours: _, weight: _ }: &Unavailable| None;
    let of_link = |Link { rule, first: _, second: _, weight: _ }: &Link| {
        use LinkRule::*;
        let known = [Before, SameStart, SameTime, SameDay, SameRoom, BackToBack, DifferentDays, NoOverlap];
        (!known.contains(rule)).then(|| format!("a {} link", rule.key()))
    };
    let of_limit = |Limit { scope: _, rule, value: _, weight: _ }: &Limit| {
        use LimitRule::*;
        (![PeriodsPerDay, DaysPerWeek, PeriodsInARow].contains(rule)).then(|| format!("a {} limit", rule.key()))
    };
    (events.iter().find_map(of_event))
        .or_else(|| rooms.iter().find_map(of_room))
        .or_else(|| unavailable.iter().find_map(of_unavailable))
        .or_else(|| links.iter().find_map(of_link))
        .or_else(|| limits.iter().find_map(of_limit))
}
