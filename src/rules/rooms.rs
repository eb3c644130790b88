//! The rules about an event's rooms: it has as many as it needs, each suits it, and together they seat it.

use super::case::Case;
use super::findings::Findings;
use super::meeting::Meeting;
use super::{Detail, HardRule, Rule, Violation, Who};
use crate::model::{Place, RoomId, SoftRule, VenueId};

/// `place` has the rooms that the meeting was given. `own` makes a violation of the event's, from its rule and amount.
pub fn judge(
    case: &Case,
    meeting: &Meeting,
    (place, venues): (Place, &[VenueId]),
    own: &impl Fn(Rule, i64) -> Violation,
    findings: &mut Findings,
) {
    let (project, id) = (&case.project, meeting.event);
    let event = &project.events[id];
    for &venue in venues {
        let outside = meeting.rooms().find(|&room| !case.venues.has(venue, room));
        let weight = project.venues[venue].weight;
        // An event that needs a room and has none is told so once.
        if outside.is_some() || meeting.room.is_none() && !event.needs_room() {
            findings.add(Violation {
                who: outside.map(Who::Room),
                when: Some(meeting.moment()),
                detail: Detail::Venue(venue),
                ..Violation::of_row((HardRule::Venue, SoftRule::Venue), weight, 1, vec![id])
            });
        }
    }
    let mut add = |rule: Rule, room: Option<RoomId>, amount: i64| {
        if amount > 0 {
            findings.add(Violation { who: room.map(Who::Room), ..own(rule, amount) });
        }
    };
    add(Rule::Hard(HardRule::NoRoom), None, (event.needs_room() && place.room.is_none()).into());
    add(Rule::Hard(HardRule::NeedlessRoom), place.room, (!event.may_have_room() && place.room.is_some()).into());
    if meeting.room.is_none() {
        return;
    }
    let mut are_separate = true;
    for (index, room) in meeting.rooms().enumerate() {
        add(Rule::Hard(HardRule::RoomNotAllowed), Some(room), (!event.rooms.allows(room)).into());
        let missing = event.features.iter().filter(|feature| !project.rooms[room].features.contains(feature));
        add(Rule::Hard(HardRule::MissingFeature), Some(room), missing.count() as i64);
        let reserved = project.reserved_against(event, room);
        add(Rule::Hard(HardRule::Reserved), reserved, reserved.is_some().into());
        add(Rule::Soft(SoftRule::RoomPrice), Some(room), event.room_price(room).into());
        are_separate &= meeting.rooms().take(index).all(|other| project.are_separate(room, other));
    }
    let is_miscounted = !are_separate || meeting.rooms().count() != event.rooms_needed;
    add(Rule::Hard(HardRule::RoomCount), place.room, is_miscounted.into());

    let Some(seats) = project.seats(meeting.rooms()) else { return };
    let spare = i64::from(seats) - i64::from(case.attendance.size(id));
    let allowed = project.rules.overfull_rooms;
    add(
        if allowed { Rule::Soft(SoftRule::RoomCapacity) } else { Rule::Hard(HardRule::RoomTooSmall) },
        place.room,
        -spare,
    );
    add(Rule::Soft(SoftRule::EmptySeats), place.room, spare / 10);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, RoomChoice, Subject, Venue};
    use crate::rules::fixture::{online, project};

    #[test]
    fn several_rooms_are_counted_and_their_seats_add_up() {
        let mut project = project(&[]);
        let [a, b, c] = [("A", 40), ("B", 30), ("C", 20)].map(|(name, seats)| project.with_room(name, Some(seats)));
        let exam = project.put(Event { size: Some(70), rooms_needed: 2, ..Event::named("Exam") }, (0, 0), None);
        project.put(Event::named("Talk"), (0, 0), Some(c));
        let mut with = |rooms: &[RoomId]| {
            project.timetable[exam] = project.timetable[exam].in_rooms(rooms.iter().copied());
            project.sentences()
        };
        assert_eq!(with(&[b, a]), [""; 0]);
        assert_eq!(with(&[a])[0], "Exam on Mon 09:00 needs 2 separate rooms, and has A.");
        assert_eq!(
            with(&[a, c]),
            [
                "C is booked for both Exam and Talk on Mon 09:00.",
                "Exam on Mon 09:00 needs 70 seats and A and C have 60."
            ]
        );
    }

    #[test]
    fn a_hall_is_reserved_as_its_parts_are() {
        let mut project = project(&[]);
        let [hall, lab] = ["Hall", "L"].map(|name| project.with_room(name, None));
        (project.rooms[hall].parts, project.rooms[lab].reserved) = (vec![lab], vec!["Lab".into()]);
        project.put(Event { kind: "Lab".into(), ..Event::named("A") }, (0, 0), Some(hall));
        project.put(Event::named("B"), (0, 1), Some(hall));
        assert_eq!(project.sentences(), ["B on Mon 10:00 takes up L, which is reserved for Lab."]);
    }

    #[test]
    fn a_venue_binds_all_but_events_without_a_room() {
        let mut project = project(&[SoftRule::Venue]);
        let [near, far] = ["R", "S"].map(|name| project.with_room(name, None));
        project.rooms[near].campus = "Town".into();
        project.put(Event::named("Near"), (0, 0), Some(near));
        project.put(Event::named("Far"), (0, 0), Some(far));
        project.put(online("Call"), (0, 0), None);
        project.put(Event { rooms: RoomChoice::Optional, ..Event::named("Bare") }, (0, 0), None);
        assert_eq!(project.amounts(), []);
        project.venues.push(Venue { subject: Subject::All, rooms: vec![], areas: vec!["Town".into()], weight: None });
        assert_eq!(
            project.sentences(),
            ["Far on Mon 09:00 is in S, but must be in Town.", "Bare on Mon 09:00 has no room, but must be in Town."]
        );
        project.venues.rows_mut()[0].weight = Some(4);
        assert_eq!(project.amounts(), [(Rule::Soft(SoftRule::Venue), 4); 2]);
    }
}
