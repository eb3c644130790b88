//! Events that could not be placed even in an empty timetable. Those with the same fault share a finding.

use std::collections::BTreeMap;

use super::facts::Facts;
use super::finding::{Cause, Condition, Figures, Finding, Report};
use super::sorted;
use super::times::Times;
use crate::model::{EventId, LimitRule, RoomChoice, RoomId};

pub fn without_room(facts: &Facts, report: &mut Report) {
    let project = facts.project;
    let mut alike: BTreeMap<_, Vec<EventId>> = BTreeMap::new();
    for (id, event) in project.events.entries().filter(|&(id, it)| it.needs_room() && facts.rooms(id).is_empty()) {
        let allowed = if let RoomChoice::OneOf(rooms) = &event.rooms { Some(rooms) } else { None };
        alike.entry((sorted(&event.features), allowed, event.pin.room)).or_default().push(id);
    }
    for ((_, _, pinned), events) in alike {
        let would_do = |&room: &RoomId| project.may_use(&project.events[events[0]], room);
        let largest = project.rooms.ids().rev().filter(would_do).max_by_key(|&room| project.rooms[room].capacity);
        let figures = largest.map(|room| Figures {
            needed: events.iter().map(|&event| facts.attendance.size(event)).max().unwrap_or(0) as usize,
            available: project.rooms[room].capacity.unwrap_or(0) as usize,
            length: 1,
            times: Times::NONE,
        });
        let rooms = largest.or(pinned).into_iter().collect();
        report.add(Finding { rooms, figures, ..Finding::of(Cause::NoRoom, events) });
    }
}

pub fn without_start(facts: &Facts, report: &mut Report) {
    let mut alike: BTreeMap<_, Finding> = BTreeMap::new();
    for event in facts.project.events.ids() {
        let Some(conditions) = fewest_conditions(facts, event) else { continue };
        let rooms = if conditions.contains(&Condition::Room(event)) { facts.rooms(event) } else { &[] };
        let others: Vec<_> = conditions.iter().copied().filter(|&it| it != Condition::Room(event)).collect();
        let finding = alike.entry((others, rooms)).or_insert_with(|| Finding {
            people: super::cores::people_in(&conditions),
            rooms: rooms.to_vec(),
            ..Finding::of(Cause::NoStart(conditions), Vec::new())
        });
        finding.events.push(event);
    }
    alike.into_values().for_each(|finding| report.add(finding));
}

/// What leaves an event no start, if it has none. Nothing does if no day is long enough.
fn fewest_conditions(facts: &Facts, event: EventId) -> Option<Vec<Condition>> {
    let duration = facts.duration(event);
    if facts.starts[event].is_empty() {
        let mut barred = vec![(Condition::Room(event), Times::ALL - facts.room_starts(event))];
        barred.extend(facts.pin(event).map(|slot| (Condition::Pin(event), Times::ALL - Times::at(slot))));
        let closed = |subject| (Condition::Closed(subject), facts.closure(subject).bars(duration));
        barred.extend(facts.subjects(event).into_iter().map(closed));
        for index in (0..barred.len()).rev() {
            let spared = barred.remove(index);
            if !facts.week.holding(duration).is_within(barred.iter().map(|&(_, starts)| starts).collect()) {
                barred.insert(index, spared);
            }
        }
        return Some(sorted(barred.into_iter().map(|(condition, _)| condition)));
    }
    facts.attendance.people(event).iter().find_map(|&person| {
        let broken = facts.limits_of(person).iter().find(|&&id| {
            let limit = &facts.project.limits[id];
            (limit.value as usize) < if limit.rule == LimitRule::DaysPerWeek { 1 } else { duration }
        });
        broken.map(|&id| vec![Condition::Limit(id, person)])
    })
}
