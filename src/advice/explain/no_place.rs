//! The sentence and the remedy for events that could not be placed even in an empty timetable.

use super::clauses::{Words, agree, amount, features, joined};
use super::finding::{Condition, Finding};
use super::scale::Unit;
use crate::model::{EventId, Length, Period, Project, RoomChoice, RoomId, Start, Subject, VenueId, count, sorted};

pub fn no_room(finding: &Finding, project: &Project) -> (String, String) {
    let (Finding { events: ids, rooms, .. }, words) = (finding, Words(project));
    let events = words.events(ids);
    let (event, room) = (&project.events[ids[0]], words.rooms(rooms));
    let (needs, is, it) = (agree(ids, "needs", "need"), agree(ids, "is", "are"), agree(ids, "it", "them"));
    let lacks = |room: RoomId| features(event.features.iter().filter(|it| !project.rooms[room].features.contains(it)));
    let kind =
        if event.features.is_empty() { "a room".into() } else { format!("a room with {}", features(&event.features)) };
    let (needed, available) = finding.figures.as_ref().map_or((0, 0), |it| (it.needed, it.available));
    let size = format!("{}{needed}", agree(ids, "", "up to "));
    if let Some(pinned) = event.pin.room {
        let fault = match finding.figures {
            Some(_) => format!("seats {available}, and {} {size}", agree(ids, "it needs", "they need")),
            None if event.rooms.allows(pinned) => format!("lacks {}", lacks(pinned)),
            None => format!("is not among {} rooms", agree(ids, "its", "their")),
        };
        return (
            format!("{events} {is} pinned in {room}, which {fault}."),
            format!("Unpin the room, or pin {it} in one that suits."),
        );
    }
    let is_listed = matches!(event.rooms, RoomChoice::OneOf(_));
    if finding.figures.is_none() {
        let (fault, remedy) = match &event.rooms {
            _ if project.rooms.is_empty() => ("the project has no rooms".into(), "Add the rooms"),
            RoomChoice::OneOf(rooms) if rooms.is_empty() => ("no room is allowed".into(), "Allow a room"),
            RoomChoice::OneOf(rooms) => {
                (format!("none of those allowed ({}) is one", words.rooms(rooms)), "Allow such a room")
            }
            _ => ("there is none".into(), "Add such a room, check the spelling"),
        };
        return (
            format!("{events} {needs} {kind}, and {fault}."),
            format!("{remedy}, or change what {events} {needs}."),
        );
    }
    let is_large = |&it: &RoomId| project.rooms[it].capacity.is_none_or(|seats| seats as usize >= needed);
    let large: Vec<RoomId> = project.rooms.ids().filter(is_large).collect();
    let missing = |room: RoomId| event.features.iter().filter(|it| !project.rooms[room].features.contains(it)).count();
    let nearest = large.iter().copied().min_by_key(|&it| (missing(it), project.rooms[it].capacity.unwrap_or(u32::MAX)));
    let (near_miss, mend) = nearest.map_or_else(Default::default, |it| {
        let name = &project.rooms[it].name;
        match lacks(it) {
            lacks if lacks.is_empty() => {
                (format!("; {name} is large enough but is not allowed"), format!("allow {name}, "))
            }
            lacks => (format!("; {name} is large enough but lacks {lacks}"), format!("give {name} {lacks}, ")),
        }
    });
    let largest = if is_listed { "largest allowed" } else { "largest" };
    (
        format!("{events} {needs} {kind} for {size}; the {largest}, {room}, seats {available}{near_miss}."),
        format!("Split {it} into classes of at most {available}, {mend}or add a larger room."),
    )
}

pub fn no_room_left(
    finding: &Finding,
    (venues, reserved, size): (&[VenueId], &[RoomId], u32),
    project: &Project,
) -> (String, String) {
    let (Finding { events: ids, rooms, .. }, words) = (finding, Words(project));
    let (event, events, needs) = (&project.events[ids[0]], words.events(ids), agree(ids, "needs", "need"));
    let mut kind = if event.rooms_needed > 1 { count(event.rooms_needed as i64, "room") } else { "a room".into() };
    if !event.features.is_empty() {
        kind += &format!(" with {}", features(&event.features));
    }
    let size = if size == 0 || project.rules.overfull_rooms {
        String::new()
    } else {
        format!(" for {size}{}", agree(ids, "", " or more"))
    };
    let (mut clauses, mut mends) = (vec![format!("{events} {needs} {kind}{size}")], Vec::new());
    if event.pin.room.is_some() {
        clauses.push(format!("the pin is to {}", words.rooms(&Vec::from_iter(event.pin.place().rooms()))));
        mends.push("unpin the room");
    }
    if let RoomChoice::OneOf(allowed) = &event.rooms {
        clauses.push(format!("only {} {} allowed", words.rooms(allowed), agree(allowed, "is", "are")));
        mends.push("allow more rooms");
    }
    clauses.extend(venues.iter().map(|&venue| words.venue(venue)));
    mends.extend(venues.first().map(|_| "widen a venue or give it a weight to make it a wish"));
    if !reserved.is_empty() {
        clauses.push(format!("{} {} reserved for other types", words.rooms(reserved), agree(reserved, "is", "are")));
        mends.push("change what a room is reserved for");
    }
    let mut largest = rooms.clone();
    largest.sort_by_key(|&room| std::cmp::Reverse(project.rooms[room].capacity));
    let left = match largest.get(..event.rooms_needed) {
        Some(largest) => {
            let seats = project.seats(largest.iter().copied()).unwrap_or(0);
            format!("The largest left, {}, {} {seats}.", words.rooms(largest), agree(largest, "seats", "seat"))
        }
        None if rooms.is_empty() => "That leaves no room.".to_owned(),
        None => format!("That leaves only {}.", words.rooms(rooms)),
    };
    let mends: String = mends.iter().map(|mend| format!(", or {mend}")).collect();
    (format!("{}. {left}", joined(&clauses)), format!("Add a room that suits{mends}."))
}

pub fn no_start(finding: &Finding, conditions: &[Condition], project: &Project) -> (String, String) {
    let (Finding { events: ids, rooms, .. }, words) = (finding, Words(project));
    let (events, it) = (words.events(ids), agree(ids, "it", "them"));
    let lengths = sorted(ids.iter().map(|&event| project.events[event].length()));
    let or_more = agree(&lengths, "", " or more");
    let lasts = words.length(ids, lengths[0]) + or_more;
    let closed = |condition: &Condition| match *condition {
        Condition::Closed(Subject::All) => Some("there is no teaching".to_owned()),
        Condition::Closed(subject) => Some(format!("{} is unavailable", words.subject(subject))),
        Condition::Room(_) if rooms.len() == 1 => Some(format!("{} is closed", words.rooms(rooms))),
        Condition::Room(_) => Some(format!("the rooms that suit ({}) are closed", words.rooms(rooms))),
        Condition::Limit(limit, Some(person)) => {
            Some(format!("{} would be over the limit of {}", project.name_of(person), words.limit(limit)))
        }
        Condition::Link(_)
        | Condition::Pin(_)
        | Condition::Shared(_)
        | Condition::Travel(..)
        | Condition::Limit(_, None) => None,
    };
    let closed = conditions.iter().filter_map(closed).collect::<Vec<_>>().join(" or ");
    let (has, starts) = (agree(ids, "has", "have"), agree(ids, "it could", "they could"));
    let no_time =
        |length: String| format!("{events} {has} no time for {length}{or_more}: wherever {starts} start, {closed}.");
    let open = format!("Open enough time for {it}, or give an unavailable time a weight to make it a wish.");
    match (conditions, lengths[0]) {
        ([], length) => {
            let (fault, remedy) = no_option(project, length, it);
            (format!("{events} {lasts}, and {fault}."), remedy)
        }
        (&[Condition::Limit(limit, Some(person))], length) => (
            format!(
                "{events} {lasts}, and {} {}.",
                project.name_of(person),
                project.limits[limit].demand(&project.week)
            ),
            format!(
                "{}, or raise the limit, or give the limit a weight to make it a wish.",
                if let Length::Pattern(_) = length { "Add a row to the pattern".into() } else { format!("Split {it}") }
            ),
        ),
        (&[Condition::Pin(event)], _) => {
            let (fault, remedy) = pin_is_no_option(project, event);
            (format!("{}, {fault}.", words.pin(event)), format!("Unpin it, or {remedy}."))
        }
        (&[Condition::Pin(event), ..], _) => (
            format!("{}, when {closed}.", words.pin(event)),
            "Unpin it, pin it at another time, or open that time.".into(),
        ),
        (_, Length::Periods(periods)) => (no_time(amount(periods, Unit::Period)), open),
        (_, Length::Minutes(minutes)) => (no_time(amount(minutes.into(), Unit::Minute)), open),
        (_, Length::Pattern(_)) => (
            format!("{events} {lasts}, and in each row that {starts} take, {closed}."),
            "Add a row to the pattern, open the time of one, or give an unavailable time a weight to make it a wish."
                .into(),
        ),
    }
}

/// Why the week has no start at all for a length, and the remedy for `it`.
fn no_option(project: &Project, length: Length, it: &str) -> (String, String) {
    let days = || project.week.days.iter();
    let (needed, longest) = match length {
        Length::Periods(periods) => (periods, days().map(|day| day.periods.len()).max()),
        Length::Minutes(minutes) => (minutes.into(), days().map(|day| day.hours().minutes().into()).max()),
        Length::Pattern(_) => {
            let remedy = "Add a row that does, or lengthen the days.";
            return ("none of its rows lies within the teaching day".into(), remedy.into());
        }
    };
    match longest.unwrap_or(0) {
        longest if longest < needed => {
            (format!("the longest day has {longest}"), format!("Split {it}, or lengthen a day."))
        }
        _ => (
            format!("no day has that long without a pause of over {} minutes", project.rules.longest_break),
            format!("Split {it}, or raise the longest break that an event may run across."),
        ),
    }
}

/// What is wrong with an event's pinned time, and what else than unpinning would mend it.
fn pin_is_no_option(project: &Project, id: EventId) -> (String, &'static str) {
    let event = &project.events[id];
    let past_the_end =
        |length: String| (format!("and its {length} would run past the end of the day"), "pin it earlier");
    let pause = event.pin.time.filter(|start| start.slot().is_some()).and_then(|start| {
        let time = project.time(id, start);
        project.week.days[time.moment().day]
            .longest_pause(time.hours)
            .filter(|it| it.minutes() > project.rules.longest_break)
    });
    match (event.length(), event.pin.time, pause) {
        (Length::Pattern(pattern), Some(Start::Row(row)), _) if project.patterns[pattern].row(row).is_some() => {
            ("which lies outside the teaching day".into(), "lengthen the day")
        }
        (Length::Pattern(pattern), ..) => (
            format!("which is not a row of its pattern {}", project.patterns[pattern].name),
            "add that row to the pattern",
        ),
        (_, Some(Start::Row(_)), _) => ("but has no pattern".into(), "give it a pattern with that row"),
        (.., Some(Period { start, end })) => {
            (format!("and would run across the pause from {start} to {end}"), "pin it at another time")
        }
        (Length::Periods(periods), ..) => past_the_end(amount(periods, Unit::Period)),
        (Length::Minutes(minutes), ..) => past_the_end(amount(minutes.into(), Unit::Minute)),
    }
}
