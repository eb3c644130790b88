//! The rules about one event's own place: its day and its pattern hold it, its pins are kept, and it has its teacher.

use super::case::Case;
use super::findings::Findings;
use super::meeting::Meeting;
use super::{Detail, HardRule, Rule, Violation, Who, rooms, wishes};
use crate::model::{Length, Person, SoftRule, Start};

pub fn judge(case: &Case, meeting: &Meeting, findings: &mut Findings) {
    let (event, place) = (&case.project.events[meeting.event], case.timetable[meeting.event]);
    let size = case.attendance.size(meeting.event);
    let own = |rule: Rule, amount: i64| {
        // A row has its price in any room, so the room does not bear it.
        let who = place.room.map(Who::Room).filter(|_| rule != Rule::Soft(SoftRule::Pattern));
        let when = Some(meeting.moment());
        let detail = Detail::Own { size, time: meeting.time(), place };
        Violation { who, when, amount, detail, ..Violation::of(rule, vec![meeting.event]) }
    };
    let day = &case.project.week.days[meeting.day];
    let pause = day.longest_pause(meeting.hours).filter(|it| it.minutes() > case.project.rules.longest_break);
    if let (Some(pause), Some(Start::Period(_))) = (pause, place.time) {
        findings.add(Violation { detail: Detail::Pause(pause), ..own(Rule::Hard(HardRule::LongPause), 1) });
    }
    let mut add = |rule: Rule, amount: i64| {
        if amount > 0 {
            findings.add(own(rule, amount));
        }
    };

    match (event.length(), place.time) {
        (Length::Periods(periods), Some(Start::Period(_))) => {
            add(Rule::Hard(HardRule::PastEndOfDay), (periods - meeting.periods().len()) as i64);
        }
        (Length::Minutes(minutes), Some(Start::Period(_))) => {
            let left = day.hours().end.0 - meeting.hours.start.0;
            add(Rule::Hard(HardRule::PastEndOfDay), minutes.saturating_sub(left).into());
        }
        (Length::Pattern(pattern), Some(Start::Row(time))) => {
            let row = case.project.patterns[pattern].row(time);
            let is_outside = |day: usize| !case.project.week.days[day].holds(time.hours);
            add(Rule::Hard(HardRule::OffPattern), row.is_none().into());
            add(Rule::Hard(HardRule::OutsideDay), time.days.iter().any(is_outside).into());
            add(Rule::Soft(SoftRule::Pattern), row.map_or(0, |row| row.weight).into());
        }
        _ => add(Rule::Hard(HardRule::OffPattern), 1),
    }
    add(Rule::Hard(HardRule::Pin), (event.pin.imposed_on(place) != place).into());
    rooms::judge(case, meeting, (place, case.venues.of_event(meeting.event)), &own, findings);
    wishes::judge(case, meeting, findings);
    let teacher = case.project.teacher(&case.timetable.chosen, meeting.event);
    let rule = match teacher {
        None if event.has_pool() => HardRule::NoTeacher,
        Some(it) if !event.staff_from.contains(&it) || event.staff.contains(&it) => HardRule::NotInPool,
        Some(it) if event.pinned_teacher.is_some_and(|pinned| pinned != it) => HardRule::TeacherPin,
        _ => return,
    };
    findings.add(Violation { who: teacher.map(|it| Who::Person(Person::Staff(it))), ..own(Rule::Hard(rule), 1) });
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
    fn minutes_end_within_the_day_and_only_short_breaks_are_run_across() {
        let mut project = project(&[]);
        project.week.days[0].periods.drain(3..5);
        project.put(Event { minutes: Some(75), ..online("A") }, (1, 8), None);
        project.put(Event { minutes: Some(110), ..online("Into the pause") }, (0, 2), None);
        project.put(Event { duration: 2, ..online("B") }, (0, 2), None);
        assert_eq!(
            project.sentences(),
            [
                "A starts on Tue 17:00 and runs 15 minutes past the end of the day.",
                "B on Mon 11:00 runs across the pause from 12:00 to 14:00."
            ]
        );
        project.rules.longest_break = 120;
        assert_eq!(project.amounts().len(), 1);
    }

    #[test]
    fn a_pattern_is_kept_to_its_rows_and_its_days_and_has_its_price() {
        let mut project = project(&[SoftRule::Pattern]);
        project.put_row(online("Early"), &[0, 2], "08:30-09:20");
        let priced = project.put_row(online("Priced"), &[1, 3], "09:30-10:45");
        let lost = project.put_row(online("Lost"), &[4], "09:30-10:45");
        project.patterns.rows_mut()[1].rows[0].weight = 4;
        project.events[lost].pattern = project.events[priced].pattern;
        assert_eq!(
            project.sentences(),
            [
                "Early on Mon/Wed 08:30 lies outside the teaching day.",
                "Lost is on Fri from 09:30 to 10:45, which is not a row of its pattern Priced.",
                "Priced on Tue/Thu 09:30 takes a row of its pattern that costs 4."
            ]
        );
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
    fn a_placed_event_has_one_teacher_of_its_pool() {
        let mut project = project(&[]);
        let [own, first, second, other] = ["O", "T1", "T2", "X"].map(|name| project.with_teacher(name));
        let event =
            project.put(Event { staff: vec![own], staff_from: vec![own, first, second], ..online("A") }, (0, 0), None);
        let mut with = |chosen, pinned| {
            project.timetable.chosen.set_teacher(event, chosen);
            project.events[event].pinned_teacher = pinned;
            project.sentences().concat()
        };
        assert_eq!([with(Some(first), None), with(None, Some(second))], ["", ""]);
        assert_eq!(with(None, None), "A on Mon 09:00 has no teacher from its pool.");
        assert_eq!(with(Some(other), None), "A is given to X, who is not one to choose from its pool.");
        assert_eq!(with(Some(own), None), "A is given to O, who is not one to choose from its pool.");
        assert_eq!(with(Some(first), Some(second)), "A is given to T1, but T2 is pinned to it.");
    }

    #[test]
    fn a_pin_binds_an_event_that_has_a_time() {
        let mut project = project(&[]);
        let [room, other] = ["R", "S"].map(|name| project.with_room(name, None));
        let pinned = |name, time, room| Event { pin: Pin::new(time, room), ..Event::named(name) };
        let monday = Some(Slot { day: 0, period: 0 }.into());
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
