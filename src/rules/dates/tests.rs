use jiff::civil::{Date, date};

use crate::model::*;
use crate::rules::fixture::project;
use crate::rules::judge;

const MONDAY: Date = date(2027, 3, 8);
const TUESDAY: Date = date(2027, 3, 9);

/// Three weeks from 1 March, with Tuesday the 16th closed. T teaches A on Monday in R, and U teaches B on Tuesday in S.
fn term() -> (Project, [EventId; 2], [RoomId; 2], [StaffId; 2]) {
    let mut project = project(&[SoftRule::Unavailable]);
    let week =
        |week: u32| TermWeek { week, monday: date(2027, 3, 7 * week as i8 - 6), closed: vec![date(2027, 3, 16)] };
    project.term = (1..=3).map(week).collect();
    let rooms = [("R", 40), ("S", 20)].map(|(name, seats)| project.with_room(name, Some(seats)));
    let staff = ["T", "U"].map(|name| project.with_teacher(name));
    let event = |name, size, at: usize| Event { size: Some(size), staff: vec![staff[at]], ..Event::named(name) };
    let events = [
        project.put(event("A", 30, 0), (0, 0), Some(rooms[0])),
        project.put(event("B", 10, 1), (1, 0), Some(rooms[1])),
    ];
    (project, events, rooms, staff)
}

fn with(project: &Project, exception: Exception) -> Vec<String> {
    let mut project = project.clone();
    project.exceptions.push(exception);
    project.sentences()
}

#[test]
fn a_row_for_a_date_binds_that_date_alone() {
    let (mut project, [a, _], [room, other], _) = term();
    for date in [TUESDAY, date(2027, 4, 5)] {
        project.unavailable.push(Unavailable::on(Subject::Room(room), date, Period::WHOLE_DAY, None));
    }
    project.unavailable.push(Unavailable::on(Subject::Room(other), date(2027, 3, 16), Period::WHOLE_DAY, None));
    assert_eq!(project.sentences(), [""; 0]);
    project.unavailable.push(Unavailable::on(Subject::Room(room), MONDAY, Period::WHOLE_DAY, None));
    assert_eq!(project.sentences(), ["A is on Mon 8 Mar 2027 at 09:00, but R is unavailable all day."]);
    assert_eq!(with(&project, Exception { cancelled: true, ..Exception::on(a, MONDAY) }), [""; 0]);
    assert_eq!(with(&project, Exception { moved_to: Some(TUESDAY), ..Exception::on(a, MONDAY) }).len(), 1);
    project.unavailable.rows_mut()[3].weight = Some(5);
    let verdict = judge(&project, &project.timetable);
    assert_eq!((verdict.hard(), verdict.soft()), (0, 5));
}

#[test]
fn a_changed_meeting_obeys_the_rules_of_its_new_date() {
    let (mut project, [a, b], [room, small], [teacher, other]) = term();
    let (of_a, of_b) = (Exception::on(a, MONDAY), Exception { moved_to: Some(MONDAY), ..Exception::on(b, TUESDAY) });
    assert_eq!(with(&project, of_b.clone()), [""; 0]);
    for (exception, sentence) in [
        (Exception { rooms: vec![small], ..of_a.clone() }, "A on Mon 8 Mar 2027 at 09:00 needs 30 seats and S has 20."),
        (Exception { rooms: vec![room], ..of_b.clone() }, "R is booked for both A and B on Mon 8 Mar 2027 at 09:00."),
        (Exception { staff: vec![teacher], ..of_b.clone() }, "T is in both A and B on Mon 8 Mar 2027 at 09:00."),
        (Exception::on(a, TUESDAY), "A has an exception for Tue 9 Mar 2027, but does not meet on that date."),
        (
            Exception { moved_to: Some(date(2027, 3, 16)), ..of_a.clone() },
            "A has an exception for Mon 8 Mar 2027, which holds it on a date with no teaching.",
        ),
        (
            Exception { start: Some(Clock::at(9, 10)), ..of_a.clone() },
            "A has an exception for Mon 8 Mar 2027, which gives it a start that the day's periods do not allow.",
        ),
    ] {
        assert_eq!(with(&project, exception), [sentence]);
    }
    // Onto its own meeting of another week.
    assert_eq!(with(&project, Exception { moved_to: Some(date(2027, 3, 15)), ..of_a.clone() }).len(), 2);

    project.limits.push(Limit::new(LimitScope::Staff(None), LimitRule::PeriodsPerWeek, 1));
    let stands_in = Exception { staff: vec![other], ..of_a };
    assert_eq!(with(&project, stands_in.clone()), ["U has 2 periods in week 2, and the limit is 1."]);
    project.exceptions.push(Exception { cancelled: true, ..Exception::on(b, TUESDAY) });
    assert_eq!(with(&project, stands_in), [""; 0]);
}

#[test]
fn students_clash_with_a_class_of_other_weeks_only_when_a_meeting_is_moved_there() {
    let (mut project, [a, b], ..) = term();
    (project.events[a].weeks, project.events[b].weeks) = (Weeks::EVEN, Weeks::ODD);
    project.with_student("s", &[a, b]);
    let to = |date| with(&project, Exception { moved_to: Some(date), ..Exception::on(a, MONDAY) });
    assert_eq!(to(TUESDAY), [""; 0]);
    assert_eq!(to(date(2027, 3, 2)), ["s is in both A and B on Tue 2 Mar 2027 at 09:00."]);
}

#[test]
fn a_one_off_event_may_have_the_room_that_an_exception_frees() {
    let (mut project, [a, _], [room, _], [_, other]) = term();
    project.put(Event { weeks: Weeks::one(2), ..Event::named("Talk") }, (0, 0), Some(room));
    assert_eq!(project.sentences().len(), 1);
    assert_eq!(with(&project, Exception { cancelled: true, ..Exception::on(a, MONDAY) }), [""; 0]);
    assert_eq!(with(&project, Exception { cancelled: true, ..Exception::on(a, date(2027, 3, 1)) }).len(), 1);
    let stays = with(&project, Exception { staff: vec![other], ..Exception::on(a, MONDAY) });
    assert_eq!(stays, ["R is booked for both A and Talk on Mon 8 Mar 2027 at 09:00."]);
}

#[test]
fn what_is_accepted_for_every_week_is_not_raised_again_on_a_date() {
    let (mut project, [a, _], _, [_, other]) = term();
    project.events[a].size = Some(45);
    let waiver = judge(&project, &project.timetable).violations[0].waiver(&project, &project.timetable, "");
    project.waivers.push(waiver.unwrap());
    assert_eq!(with(&project, Exception { staff: vec![other], ..Exception::on(a, MONDAY) }), [""; 0]);
    assert_eq!(with(&project, Exception { moved_to: Some(TUESDAY), ..Exception::on(a, MONDAY) }).len(), 1);
}

#[test]
fn a_row_for_a_date_closes_a_real_room_behind_a_stand_in() {
    for is_in_hall in [false, true] {
        let (mut project, [a, _], [room, other], _) = term();
        let [any, hall] = ["Any", "Hall"].map(|name| project.with_room(name, None));
        (project.rooms[any].any_of, project.rooms[hall].parts) = (vec![room, other], vec![any]);
        project.put(Event::named("Sport"), (0, 0), Some(if is_in_hall { hall } else { any }));
        for (date, weight) in [(date(2027, 3, 10), None), (MONDAY, Some(5))] {
            project.unavailable.push(Unavailable::on(Subject::Room(other), date, Period::WHOLE_DAY, weight));
        }
        assert_eq!(project.sentences(), [""; 0]);
        project.unavailable.push(Unavailable::on(Subject::Room(other), MONDAY, Period::WHOLE_DAY, None));
        assert_eq!(
            project.sentences(),
            ["No real room is left for Any on Mon 8 Mar 2027 at 09:00, among A and Sport."]
        );
        assert_eq!(with(&project, Exception { cancelled: true, ..Exception::on(a, MONDAY) }), [""; 0]);
    }
}

#[test]
fn a_lack_of_real_rooms_that_was_accepted_for_every_week_does_not_cover_a_closure_on_a_date() {
    let (mut project, _, [room, _], _) = term();
    let [any, gym] = ["Any", "Gym"].map(|name| project.with_room(name, None));
    project.rooms[any].any_of = vec![room, gym];
    for name in ["Judo", "Yoga"] {
        project.put(Event::named(name), (0, 0), Some(any));
    }
    let waiver = judge(&project, &project.timetable).violations[0].waiver(&project, &project.timetable, "");
    project.waivers.push(waiver.unwrap());
    assert_eq!(project.sentences(), [""; 0]);
    project.unavailable.push(Unavailable::on(Subject::Room(gym), MONDAY, Period::WHOLE_DAY, None));
    assert!(judge(&project, &project.timetable).hard() > 0);
}
