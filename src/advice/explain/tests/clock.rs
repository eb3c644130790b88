//! Faults of events in minutes and with patterns, and of long pauses.

use super::*;
use crate::model::{Days, Pattern, PatternRow, PatternTime, Period};

/// As "024 09:00 09:50": the days' numbers, the start and the end.
fn row(text: &str) -> PatternTime {
    let [days, start, end] = text.split(' ').collect::<Vec<_>>()[..] else { panic!("{text}") };
    let days = Days::of(days.bytes().map(|day| usize::from(day - b'0'))).unwrap();
    PatternTime { days, hours: Period { start: start.parse().unwrap(), end: end.parse().unwrap() }, weeks: None }
}

/// Gives the first few events one pattern.
fn patterned(mut project: Project, events: usize, rows: &[&str]) -> Project {
    let rows = rows.iter().map(|text| PatternRow { time: row(text), weight: 0 }).collect();
    let pattern = project.patterns.push(Pattern { name: "3h".into(), rows });
    project.events.rows_mut()[..events].iter_mut().for_each(|event| event.pattern = Some(pattern));
    project
}

fn lasting(mut project: Project, minutes: &[u16]) -> Project {
    project.events.rows_mut().iter_mut().zip(minutes).for_each(|(event, &minutes)| event.minutes = Some(minutes));
    project
}

#[test]
fn an_event_with_no_option_is_told_why() {
    let alone = || project(3, 7, &[("events", "event,staff A,T")]);
    let paused = |mut project: Project| {
        project.week.days.iter_mut().for_each(|day| drop(day.periods.drain(3..5)));
        project
    };
    let pinned = |mut project: Project, start: Start| {
        project.events.rows_mut()[0].pin.time = Some(start);
        project
    };
    let with_rows = |table| {
        patterned(project(3, 7, &[("events", "event,staff A,T"), table]), 1, &["02 09:00 09:50", "12 10:00 10:50"])
    };
    let (early, monday) = ("02 08:30 09:20", |period| crate::model::Slot { day: 0, period }.into());
    for (project, sentence) in [
        (lasting(alone(), &[500]), "A lasts 500 minutes, and the longest day has 420."),
        (
            paused(lasting(alone(), &[400])),
            "A lasts 400 minutes, and no day has that long without a pause of over 30 minutes.",
        ),
        (
            paused(project(3, 7, &[("events", "event,duration A,4")])),
            "A lasts 4 periods, and no day has that long without a pause of over 30 minutes.",
        ),
        (
            pinned(paused(lasting(alone(), &[200])), monday(2)),
            "A is pinned on Mon 11:00, and would run across the pause from 12:00 to 14:00.",
        ),
        (
            pinned(lasting(alone(), &[75]), monday(6)),
            "A is pinned on Mon 15:00, and its 75 minutes would run past the end of the day.",
        ),
        (patterned(alone(), 1, &[early]), "A has the pattern 3h, and none of its rows lies within the teaching day."),
        (
            pinned(patterned(alone(), 1, &[early, "1 09:00 11:50"]), Start::Row(row(early))),
            "A is pinned on Mon/Wed 08:30–09:20, which lies outside the teaching day.",
        ),
        (
            pinned(patterned(alone(), 1, &["1 09:00 11:50"]), Start::Row(row("1 09:00 10:15"))),
            "A is pinned on Tue 09:00–10:15, which is not a row of its pattern 3h.",
        ),
        (
            with_rows(("unavailable", "kind,name,day staff,T,Wed")),
            "A has the pattern 3h, and in each row that it could take, T is unavailable.",
        ),
        (
            with_rows(("limits", "kind,rule,value staff,days-per-week,1")),
            "A has the pattern 3h, and T may have at most 1 day a week.",
        ),
    ] {
        assert_eq!(sentences(&project), [sentence]);
    }
}

#[test]
fn people_and_rooms_are_counted_in_minutes() {
    let taught = |minutes| lasting(project(1, 4, &[("events", "event,staff A,T B,T C,T")]), minutes);
    assert_eq!(sentences(&taught(&[110, 60, 60])), [""; 0]);
    assert_eq!(
        sentences(&taught(&[120, 75, 60])),
        ["T teaches 255 minutes and is available for 240, so A, B and C cannot all be placed."]
    );
    assert_eq!(
        sentences(&taught(&[65, 65, 10])),
        ["T teaches 5 periods and is available for 4, so A, B and C cannot all be placed. \
          A meeting counts for each period that starts during it."]
    );
    let tables =
        [("rooms", "room,features L1,lab L2,lab R,"), ("events", "event,features A,lab B,lab C,lab D,lab E,lab")];
    assert_eq!(
        sentences(&patterned(project(5, 9, &tables), 5, &["024 09:00 09:50", "13 09:30 10:45"])),
        [
            "At least 750 minutes of teaching need a room with \"lab\" (A, B, C, D and E); L1 and L2, the only ones, have 600."
        ]
    );
}

#[test]
fn no_stretch_is_counted_across_a_long_pause() {
    let mut project = project(1, 7, &[("events", "event,duration,staff A,2,T B,2,T C,2,T")]);
    project.week.days[0].periods.remove(3);
    assert_eq!(findings(&project).iter().map(Finding::key).collect::<Vec<_>>(), ["overload"]);
    project.rules.longest_break = 60;
    assert_eq!(findings(&project), []);
}

#[test]
fn pinned_rows_clash_only_if_they_overlap_on_the_clock() {
    let pinned = |second: &str| {
        let rows = ["024 09:00 10:15", second];
        let mut project = patterned(project(5, 4, &[("events", "event,staff A,T B,T")]), 2, &rows);
        project.events.rows_mut().iter_mut().zip(rows).for_each(|(it, text)| it.pin.time = Some(Start::Row(row(text))));
        sentences(&project)
    };
    assert_eq!(pinned("12 10:15 11:05"), [""; 0]);
    assert_eq!(pinned("12 10:10 11:00"), ["A and B are both pinned on Wed at 10:10, and T is in both."]);
}

#[test]
fn rows_that_all_share_a_day_are_a_small_core() {
    let project =
        project(3, 4, &[("events", "event,staff A,T B,U C,U"), ("links", "rule,first,second different-days,A,B")]);
    assert_eq!(
        sentences(&patterned(project, 3, &["01 09:00 09:50", "12 10:00 10:50", "02 11:00 11:50"])),
        ["A and B cannot both be placed: A must be on another day than B; A and B have the pattern 3h."]
    );
}

/// Their first meetings are in order, and that is all that the link asks.
#[test]
fn events_in_order_may_still_meet_at_once() {
    let mut project = project(2, 1, &[("events", "event A B"), ("links", "rule,first,second before,A,B")]);
    project = patterned(patterned(project, 2, &["1 09:00 10:00"]), 1, &["01 09:00 10:00"]);
    assert_eq!(findings(&project), []);
}

#[test]
fn an_event_that_is_left_out_counts_its_rows() {
    let rows = ["024 09:00 09:50", "13 09:30 10:45"];
    let events = "event,staff,rooms,day,start A,T,none,, B,T,none,Fri,09:00 C,T,none,Thu,10:00";
    let project = patterned(project(5, 4, &[("events", events)]), 1, &rows);
    let obstacles = Examination::new(&project, &Monitor::default()).obstacles(&project.timetable, &[]);
    let told: Vec<_> = obstacles.iter().map(|it| it.describe(&project)).collect();
    assert_eq!(told, ["Of its 2 possible rows, T has another class at 2."]);
}
