//! The hard rules that bear on a few events.

use std::collections::{BTreeMap, HashMap};

use super::facts::Facts;
use super::finding::Condition;
use super::seats::SeatIndex;
use crate::model::{EventId, Person, sorted};
use crate::rules::Reads;

/// In the order in which an explanation would rather keep them.
pub fn all(facts: &Facts, seats: &SeatIndex, events: &[EventId]) -> Vec<Condition> {
    let mut conditions = Vec::new();
    let mut attended: BTreeMap<Person, Vec<EventId>> = BTreeMap::new();
    for &event in events {
        let links = facts.linked(event).filter(|(_, other)| events.contains(other));
        conditions.extend(links.map(|(link, _)| Condition::Link(link)));
        let has_no_room_at_all = facts.needs_room(event) && facts.rooms(event).is_empty();
        conditions.extend((!has_no_room_at_all && !facts.may_share(event)).then_some(Condition::Room(event)));
        conditions.extend(facts.bounds.of_event[event].iter().map(|&(limit, person)| Condition::Limit(limit, person)));
        facts.attendance.people(event).iter().for_each(|&person| attended.entry(person).or_default().push(event));
    }
    conditions = sorted(conditions);
    for event in sorted(events.iter().copied().chain(mending(facts, &conditions))) {
        conditions.extend(facts.pin(event).map(|_| Condition::Pin(event)));
        conditions.extend(facts.subjects(event).into_iter().map(Condition::Closed));
    }
    // One person stands for all who attend the same events.
    let (mut shared, mut limited, mut travelled) = (HashMap::new(), HashMap::new(), HashMap::new());
    for (&person, events) in &attended {
        if events.len() > 1 {
            shared.entry(events).or_insert(Condition::Shared(person));
        }
        let hard = facts.project.travel.entries().filter(|(_, it)| it.weight.is_none() && events.len() > 1);
        for (row, _) in hard.filter(|(_, row)| row.binds(person, &facts.attendance)) {
            let binds = || events.iter().any(|&a| events.iter().any(|&b| a < b && seats.may_travel(facts, row, a, b)));
            travelled.entry((events, row)).or_insert_with(|| binds().then_some(Condition::Travel(row, person)));
        }
        for &limit in facts.limits_of(person) {
            limited.entry((events, limit)).or_insert(Condition::Limit(limit, Some(person)));
        }
    }
    conditions.extend(travelled.into_values().flatten());
    sorted(conditions.into_iter().chain(shared.into_values()).chain(limited.into_values()))
}

/// The events that could mend any of the limits. Those bind only once all of these are placed.
pub fn mending(facts: &Facts, conditions: &[Condition]) -> Vec<EventId> {
    let of = |condition: &Condition| match *condition {
        Condition::Limit(limit, person) => facts.bounds.mending(facts.project, (limit, person)),
        _ => &[],
    };
    sorted(conditions.iter().flat_map(of).copied())
}

/// Whether it is quick to search with: it narrows times at once, or keeps two events in one room.
pub fn is_plain(facts: &Facts, condition: Condition) -> bool {
    match condition {
        Condition::Link(link) => link.relation().reads != Reads::More,
        Condition::Limit(limit, _) => facts.project.limits[limit].is_plain(),
        Condition::Travel(..) => false,
        Condition::Pin(_) | Condition::Shared(_) | Condition::Closed(_) | Condition::Room(_) => true,
    }
}
