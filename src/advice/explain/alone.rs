//! Events that could not be placed even in an empty timetable. Those with the same fault share a finding.

use std::collections::BTreeMap;

use super::facts::Facts;
use super::finding::{Cause, Condition, Figures, Finding, Report, people_in};
use super::options::Starts;
use super::scale::Unit;
use crate::model::{EventId, Length, RoomChoice, RoomId, sorted};

pub fn without_room(facts: &Facts, report: &mut Report) {
    let project = facts.project;
    let mut alike: BTreeMap<_, Vec<EventId>> = BTreeMap::new();
    let has_none = |id: EventId| report.is_open(id) && facts.needs_room(id) && facts.rooms(id).is_empty();
    for (id, event) in project.events.entries().filter(|it| has_none(it.0)) {
        let allowed = if let RoomChoice::OneOf(rooms) = &event.rooms { Some(rooms) } else { None };
        let venues: Vec<_> = facts.venues.hard(project, id).collect();
        let kind = project.rooms.iter().any(|room| !room.reserved.is_empty()).then_some(&event.kind);
        let narrowing = (venues, kind, event.rooms_needed, event.pin.more);
        alike.entry((sorted(&event.features), allowed, event.pin.room, narrowing)).or_default().push(id);
    }
    for ((_, _, pinned, (venues, ..)), events) in alike {
        let (event, would_do) =
            (&project.events[events[0]], |&room: &RoomId| facts.venues.allow(project, events[0], room));
        let has_features = |room: RoomId| event.features.iter().all(|it| project.rooms[room].features.contains(it));
        let is_reserved = |&room: &RoomId| {
            event.rooms.allows(room)
                && event.pin.allows(room)
                && has_features(room)
                && venues.iter().all(|&venue| facts.venues.has(venue, room))
                && project.reserved_against(event, room).is_some()
        };
        let reserved: Vec<RoomId> = project.rooms.ids().filter(is_reserved).collect();
        if !venues.is_empty() || !reserved.is_empty() || event.rooms_needed > 1 {
            let rooms: Vec<RoomId> = project.rooms.ids().filter(would_do).collect();
            let size = events.iter().map(|&event| facts.attendance.size(event)).min().unwrap_or(0);
            report.add(Finding { rooms, ..Finding::of(Cause::NoRoomLeft { venues, reserved, size }, events) });
            continue;
        }
        let largest = project.rooms.ids().rev().filter(would_do).max_by_key(|&room| project.rooms[room].capacity);
        let figures = largest.map(|room| Figures {
            needed: events.iter().map(|&event| facts.attendance.size(event)).max().unwrap_or(0) as usize,
            available: project.rooms[room].capacity.unwrap_or(0) as usize,
            unit: Unit::Seat,
            length: 1,
            times: Vec::new(),
        });
        let rooms = largest.or(pinned).into_iter().collect();
        report.add(Finding { rooms, figures, ..Finding::of(Cause::NoRoom, events) });
    }
}

pub fn without_start(facts: &Facts, report: &mut Report) {
    let mut alike: BTreeMap<_, Finding> = BTreeMap::new();
    for event in report.open(facts.project.events.ids()) {
        let Some(conditions) = fewest_conditions(facts, event) else { continue };
        let rooms = if conditions.contains(&Condition::Room(event)) { facts.rooms(event) } else { &[] };
        let others: Vec<_> = conditions.iter().copied().filter(|&it| it != Condition::Room(event)).collect();
        // One sentence can speak of several lengths, but of only one unit or pattern.
        let length = match facts.project.events[event].length() {
            Length::Periods(_) => Length::Periods(0),
            Length::Minutes(_) => Length::Minutes(0),
            pattern => pattern,
        };
        let finding = alike.entry((others, rooms, length)).or_insert_with(|| Finding {
            people: people_in(&conditions),
            rooms: rooms.to_vec(),
            ..Finding::of(Cause::NoStart(conditions), Vec::new())
        });
        finding.events.push(event);
    }
    alike.into_values().for_each(|finding| report.add(finding));
}

/// What leaves an event no start, if it has none. Nothing does if it has no option at all.
fn fewest_conditions(facts: &Facts, event: EventId) -> Option<Vec<Condition>> {
    let mut limits = BTreeMap::new();
    for &person in facts.attendance.people(event) {
        facts.limits_of(person).iter().for_each(|&limit| _ = limits.entry(limit).or_insert(person));
    }
    let limited = |(limit, person)| (Condition::Limit(limit, Some(person)), facts.within_limit(limit, event));
    let limits: Vec<_> = limits.into_iter().map(limited).collect();
    let leave_none =
        |of: Starts, all: &[(Condition, Starts)]| all.iter().fold(of, |left, (_, open)| &left & open).is_clear();
    if !leave_none(facts.starts[event].clone(), &limits) {
        return None;
    }
    let mut conditions = vec![(Condition::Room(event), facts.room_starts(event))];
    conditions.extend(facts.pinned_start(event).map(|pinned| (Condition::Pin(event), pinned)));
    conditions.extend(facts.subjects(event).into_iter().map(|it| (Condition::Closed(it), facts.open_to(it, event))));
    conditions.extend(limits);
    for index in (0..conditions.len()).rev() {
        let spared = conditions.remove(index);
        if !leave_none(facts.options.list(event).all(), &conditions) {
            conditions.insert(index, spared);
        }
    }
    Some(sorted(conditions.into_iter().map(|(condition, _)| condition)))
}
