//! Whether a project reduces to what the grid engine knows.

use crate::model::{Event, Limit, LimitRule, LimitScope, LinkRow, LinkRule, Project, Room, RoomChoice, Unavailable};

/// Whether hard links hold the times of many events together. The grid's constructor places them one by one, and then
/// never completes.
pub fn has_many_ties(project: &Project) -> bool {
    10 * project.links.iter().filter(|it| it.weight.is_none() && it.rule.is_tie()).count() > project.events.len()
}

/// The first thing in the project that the grid engine cannot take, as the object of a sentence.
///
/// It names every field, so that a new one does not compile until it is settled here. A new rule is left to the
/// general search by itself.
pub fn obstacle(project: &Project) -> Option<String> {
    let Project {
        name: _,
        identity: _,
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
        venues,
        travel,
        links,
        limits,
        wishes,
        rules,
        timetable: _,
        exceptions: _,
        waivers: _,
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
            rooms,
            rooms_needed,
            weeks: _,
            pin,
            note: _,
            room_prices,
            choice: _,
            configuration: _,
            limit: _,
            follows: _,
            members: _,
            staff_from: _,
            pinned_teacher: _,
        } = event;
        let what = match rooms {
            _ if event.is_section() => "a choice of sections",
            _ if event.has_pool() => "a teacher to choose",
            _ if !room_prices.is_empty() => "prices for rooms",
            _ if pattern.is_some() => "a pattern",
            _ if *rooms_needed > 1 || pin.place().rooms().count() > 1 => "several rooms at once",
            RoomChoice::Optional => "an optional room",
            _ => minutes.map(|_| "a length in minutes")?,
        };
        Some(format!("{what}, as \"{name}\" has"))
    };
    let of_room =
        |Room { name, capacity: _, building: _, campus: _, features: _, parts: _, any_of, reserved }: &Room| {
            if !any_of.is_empty() {
                return Some(format!("a room that stands for others, as \"{name}\" does"));
            }
            (!reserved.is_empty()).then(|| format!("a reserved room, as \"{name}\" is"))
        };
    let of_unavailable =
        |row @ Unavailable { subject: _, day: _, hours: _, weeks: _, only_start: _, date, weight: _ }: &Unavailable| {
            (!row.is_plain() && date.is_none())
                .then(|| "an unavailable time for some weeks or for starts alone".to_owned())
        };
    let of_link = |LinkRow { rule, first: _, second: _, value: _, weight: _ }: &LinkRow| {
        use LinkRule::*;
        let known = [Before, SameStart, SameTime, SameDay, SameRoom, BackToBack, DifferentDays, NoOverlap];
        (!known.contains(rule)).then(|| format!("a {} link", rule.key()))
    };
    let of_limit =
        |row @ Limit { scope, rule, value: _, hours: _, days: _, tag, weight: _, flat_price, pause: _ }: &Limit| {
            use LimitRule::*;
            if *flat_price {
                return Some("a limit at a flat price".to_owned());
            }
            if !row.counts_all_periods() || tag.is_some() || matches!(scope, LimitScope::Set(_)) {
                return Some("a limit on some hours or some events".to_owned());
            }
            (![PeriodsPerDay, DaysPerWeek, PeriodsInARow].contains(rule)).then(|| format!("a {} limit", rule.key()))
        };
    (events.iter().find_map(of_event))
        .or_else(|| rooms.iter().find_map(of_room))
        .or_else(|| unavailable.iter().find_map(of_unavailable))
        .or_else(|| rules.priced_clashes.then(|| "a price for student clashes".to_owned()))
        .or_else(|| venues.first().map(|_| "a venue".to_owned()))
        .or_else(|| wishes.first().map(|_| "a wished place".to_owned()))
        .or_else(|| travel.first().map(|_| "a travel time".to_owned()))
        .or_else(|| links.iter().find_map(of_link))
        .or_else(|| limits.iter().find_map(of_limit))
}
