//! The venues, reserved rooms and absences behind a finding, which its own figures do not show.

use super::facts::Facts;
use super::finding::{Cause, Condition, Finding, Narrowing};
use crate::model::{EventId, RoomId, Subject, sorted};

pub fn of(facts: &Facts, finding: &Finding) -> Narrowing {
    let (project, mut narrowing) = (facts.project, Narrowing::default());
    let seated: Vec<EventId> = match &finding.cause {
        Cause::NoRoom | Cause::NoRoomLeft { .. } | Cause::Loop(_) | Cause::TooFewPlaces { .. } => return narrowing,
        Cause::Contradiction { conditions, .. } => conditions
            .iter()
            .filter_map(|it| if let Condition::Room(event) = *it { Some(event) } else { None })
            .collect(),
        _ if finding.rooms.is_empty() => Vec::new(),
        _ => finding.events.clone(),
    };
    let mut alike = std::collections::HashSet::new();
    for &id in seated.iter().filter(|&&it| alike.insert((facts.choice[it], facts.venues.of_event(it)))) {
        let event = &project.events[id];
        let would_do = |&room: &RoomId| {
            event.rooms.allows(room)
                && event.pin.allows(room)
                && event.features.iter().all(|it| project.rooms[room].features.contains(it))
                && (event.rooms_needed > 1 || project.can_seat([room], facts.attendance.size(id)))
        };
        for room in project.rooms.ids().filter(would_do) {
            match facts.venues.hard(project, id).find(|&venue| !facts.venues.has(venue, room)) {
                Some(venue) => narrowing.venues.push(venue),
                None => narrowing.reserved.extend(project.reserved_against(event, room)),
            }
        }
        (narrowing.venues, narrowing.reserved) = (sorted(narrowing.venues), sorted(narrowing.reserved));
    }
    narrowing.in_several = seated.into_iter().filter(|&event| project.events[event].rooms_needed > 1).collect();
    narrowing.absent = match finding.cause {
        // Its conditions name the others.
        Cause::Contradiction { .. } => {
            let parts = finding.rooms.iter().flat_map(|&room| &facts.within[room]);
            sorted(parts.filter(|&&room| facts.closures.is_partly_closed(room)).map(|&room| Subject::Room(room)))
        }
        Cause::Pins => Vec::new(),
        _ => sorted(finding.events.iter().flat_map(|&event| absent(facts, event))),
    };
    narrowing
}

/// Those whose partial rows take a start from the event.
fn absent(facts: &Facts, event: EventId) -> impl Iterator<Item = Subject> {
    facts.subjects(event).into_iter().filter(move |&subject| {
        facts.closures.open(facts.closures.of_subject(subject), &facts.options, event) != facts.open_to(subject, event)
    })
}
