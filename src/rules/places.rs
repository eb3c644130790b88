//! The rules about one event's own place: its day holds it, its room suits it, and its pins are kept.

use super::case::{Case, Findings, Meeting};
use super::{Detail, HardRule, Rule, Violation, Who};
use crate::model::SoftRule;

pub fn judge(case: &Case, meeting: &Meeting, findings: &mut Findings) {
    let (event, place) = (&case.project.events[meeting.event], case.timetable[meeting.event]);
    let size = case.attendance.size(meeting.event);
    let mut add = |rule: Rule, amount: i64| {
        if amount > 0 {
            let (who, when) = (place.room.map(Who::Room), place.time);
            let detail = Detail::Size(size);
            findings.add(Violation { who, when, amount, detail, ..Violation::of(rule, vec![meeting.event]) });
        }
    };
    add(Rule::Hard(HardRule::PastEndOfDay), (event.duration - meeting.periods().len()) as i64);
    add(Rule::Hard(HardRule::Pin), (event.pin.imposed_on(place) != place).into());
    add(Rule::Hard(HardRule::NoRoom), (event.needs_room() && place.room.is_none()).into());
    add(Rule::Hard(HardRule::NeedlessRoom), (!event.needs_room() && place.room.is_some()).into());

    let Some(id) = meeting.room else { return };
    let room = &case.project.rooms[id];
    add(Rule::Hard(HardRule::RoomNotAllowed), (!event.rooms.allows(id)).into());
    let missing = event.features.iter().filter(|feature| !room.features.contains(feature));
    add(Rule::Hard(HardRule::MissingFeature), missing.count() as i64);

    let Some(capacity) = room.capacity else { return };
    let spare = i64::from(capacity) - i64::from(size);
    let allowed = case.project.rules.overfull_rooms;
    add(if allowed { Rule::Soft(SoftRule::RoomCapacity) } else { Rule::Hard(HardRule::RoomTooSmall) }, -spare);
    add(Rule::Soft(SoftRule::EmptySeats), spare / 10);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Pin, RoomChoice, Slot};
    use crate::rules::fixture::{online, project};

    #[test]
    fn an_event_ends_within_its_day() {
        let mut project = project(&[]);
        project.put(Event { duration: 2, ..online("A") }, (0, 7), None);
        project.put(Event { duration: 3, ..online("B") }, (0, 8), None);
        assert_eq!(project.sentences(), ["B starts on Mon 17:00 and runs 2 periods past the end of the day."]);
    }

    #[test]
    fn an_event_has_a_room_just_if_it_needs_one() {
        let mut project = project(&[]);
        let room = project.with_room("R", None);
        project.put(Event::named("A"), (0, 0), None);
        project.put(online("B"), (0, 0), Some(room));
        project.put(Event::named("C"), (0, 0), Some(room));
        assert_eq!(
            project.sentences(),
            ["A on Mon 09:00 has no room.", "B on Mon 09:00 meets without a room, but has been given R."]
        );
    }

    #[test]
    fn a_room_is_allowed_and_has_the_features() {
        let mut project = project(&[]);
        let [room, other] = ["R", "S"].map(|name| project.with_room(name, None));
        project.rooms[room].features = vec!["sink".into()];
        let features = ["sink", "oven", "hood"].map(String::from).to_vec();
        project.put(Event { features, rooms: RoomChoice::OneOf(vec![other]), ..Event::named("A") }, (0, 0), Some(room));
        assert_eq!(
            project.sentences(),
            [
                "A on Mon 09:00 is in R, which is not among its rooms.",
                "A on Mon 09:00 needs oven and hood, which R lacks."
            ]
        );
    }

    #[test]
    fn too_few_seats_are_forbidden_unless_the_rules_price_them() {
        let mut project = project(&[SoftRule::RoomCapacity, SoftRule::EmptySeats]);
        let (room, unmeasured) = (project.with_room("R", Some(30)), project.with_room("U", None));
        for (day, size, room) in [(0, 33, room), (1, 30, room), (2, 21, room), (3, 1, room), (4, 999, unmeasured)] {
            project.put(Event { size: Some(size), ..Event::named(format!("E{size}")) }, (day, 0), Some(room));
        }
        let empty = (Rule::Soft(SoftRule::EmptySeats), 2);
        assert_eq!(project.amounts(), [(Rule::Hard(HardRule::RoomTooSmall), 3), empty]);
        assert_eq!(
            project.sentences(),
            [
                "E33 on Mon 09:00 needs 33 seats and R has 30.",
                "E1 on Thu 09:00 needs 1 seat and R has 30, so 29 stay empty."
            ]
        );
        project.rules.overfull_rooms = true;
        assert_eq!(project.amounts(), [(Rule::Soft(SoftRule::RoomCapacity), 3), empty]);
    }

    #[test]
    fn a_pin_binds_an_event_that_has_a_time() {
        let mut project = project(&[]);
        let [room, other] = ["R", "S"].map(|name| project.with_room(name, None));
        let pinned = |name, time, room| Event { pin: Pin { time, room }, ..Event::named(name) };
        let monday = Some(Slot { day: 0, period: 0 });
        project.put(pinned("Kept", monday, Some(room)), (0, 0), Some(room));
        project.put(pinned("A", monday, None), (1, 0), Some(room));
        project.put(pinned("B", None, Some(room)), (2, 0), Some(other));
        let unplaced = project.add_event(pinned("C", monday, Some(room)));
        project.timetable[unplaced].time = None;
        assert_eq!(
            project.sentences(),
            ["A is pinned to Mon 09:00, but is on Tue 09:00 in R.", "B is pinned to R, but is on Wed 09:00 in S."]
        );
    }
}
