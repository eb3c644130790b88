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
