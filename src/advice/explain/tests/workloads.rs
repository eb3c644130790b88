//! Each rule about places and workloads is named in the cause that it has a part in.

use super::*;

const SITES: (&str, &str) = ("rooms", "room,building,campus N,North,Town S,South,Farm");

#[track_caller]
fn says(days: usize, periods: usize, tables: &[(&str, &str)], expected: &str) {
    let project = project(days, periods, tables);
    let told = findings(&project)
        .into_iter()
        .map(|it| it.describe(&project))
        .map(|it| format!("{} > {}", it.sentence, it.remedy));
    let told = told.collect::<Vec<_>>().join(" | ");
    assert_eq!(told.replace("Every arrangement was tried, so one rule has to give: ", ""), expected);
}

fn limit(row: &str) -> String {
    format!("kind,name,rule,value,start,end,tag {row}")
}

/// So many further events of T's, for a table with five columns.
fn others(count: usize) -> String {
    (0..count).map(|index| format!(" E{index},T,,,")).collect()
}

#[test]
fn gaps_spans_and_late_starts() {
    let pinned = "event,staff,day,start,pinned A,T,Mon,09:00,time B,T,Mon,12:00,time";
    let away = ("unavailable", "kind,name,day,start,end staff,T,Mon,10:00,11:00");
    says(
        5,
        9,
        &[("events", &format!("{pinned}{}", others(15))), away, ("limits", &limit("staff,,gaps-per-day,0"))],
        "A and B cannot both be placed, wherever the 15 other events under the limit go: A is pinned on Mon 09:00; \
         B is pinned on Mon 12:00; T may have at most 0 gaps a day; T is unavailable on Mon 10:00–11:00. > unpin \
         an event, or raise a limit, or open more times.",
    );
    says(
        5,
        9,
        &[("events", &format!("{pinned}{}", others(1))), ("limits", &limit("staff,,gaps-per-week,0"))],
        "A, B and E0 cannot all be placed: A is pinned on Mon 09:00; B is pinned on Mon 12:00; T may have at most \
         0 gaps a week; no other event could make up for it. > unpin an event, or raise a limit.",
    );
    says(
        5,
        9,
        &[("events", pinned), ("limits", &limit("staff,,span-per-day,3"))],
        "A and B cannot both be placed: A is pinned on Mon 09:00; B is pinned on Mon 12:00; T may have at most 3 \
         periods from a day's first class to its last. > unpin an event, or raise a limit.",
    );
    let late = "event,staff,day,start,pinned A,T,Mon,10:00,time B,T,Tue,10:00,time";
    says(
        5,
        9,
        &[("events", late), ("limits", &limit("staff,,late-starts-per-week,1"))],
        "A and B cannot both be placed: A is pinned on Mon 10:00; B is pinned on Tue 10:00; T may have at most 1 \
         late start a week; no other event could make up for it. > unpin an event, or raise a limit.",
    );
}

#[test]
fn minimums_and_lunch() {
    let taught = |count| format!("event,staff,day,start,pinned{}", others(count));
    says(
        5,
        9,
        &[("events", &taught(2)), ("limits", &limit("staff,T,min-days-per-week,3"))],
        "E0 and E1 cannot both be placed: T must have at least 3 days a week; no other event could make up for it. \
         > lower a minimum.",
    );
    let both = limit("staff,T,min-periods-per-day,3 staff,T,periods-per-day,3");
    says(
        5,
        9,
        &[("events", &taught(4)), ("limits", &both)],
        "E0, E1, E2 and E3 cannot all be placed: T teaches E0, E1, E2 and E3; T must have at least 3 periods a \
         day; T may have at most 3 periods a day; no other event could make up for it. > change who takes part, or \
         lower a minimum, or raise a limit.",
    );
    says(
        1,
        5,
        &[("events", &taught(5)), ("limits", &limit("staff,,periods-per-day,1,12:00,14:00"))],
        "T teaches 5 periods, for E0, E1, E2, E3 and E4, and the limit of 1 period a day from 12:00 to 14:00 \
         allows only 4 in the times open to them. > Raise the limit, give it a weight to make it a wish, or give \
         some of these events to someone else.",
    );
}

#[test]
fn limits_on_a_course_or_a_tag() {
    let law: String = (0..6).map(|index| format!(" L{index},LAW,T,wet")).collect();
    let events = ("events", &*format!("event,course,staff,tags X,,T,{law}"));
    says(
        5,
        9,
        &[events, ("limits", &limit("course,LAW,events-per-day,1"))],
        "The course LAW has 6 meetings, for L0, L1, L2, L3, L4 and L5, and the limit of 1 meeting a day allows \
         only 5 in the times open to them. > Raise the limit, give it a weight to make it a wish, or open more \
         times.",
    );
    says(
        5,
        9,
        &[events, ("limits", &limit("course,LAW,periods-per-day,1"))],
        "T teaches 6 periods, for L0, L1, L2, L3, L4 and L5, and the limit of 1 period a day for the course LAW \
         allows only 5 in the times open to them. > Raise the limit, give it a weight to make it a wish, or give \
         some of these events to someone else.",
    );
    says(
        5,
        9,
        &[events, ("limits", &limit("staff,T,periods-per-week,5,,,wet"))],
        "T teaches 6 periods, for L0, L1, L2, L3, L4 and L5, and the limit of 5 periods a week with the tag wet \
         allows only 5 in the times open to them. > Raise the limit, give it a weight to make it a wish, or give \
         some of these events to someone else.",
    );
}

#[test]
fn buildings_travel_and_rooms_kept() {
    let apart = ("events", "event,staff,rooms A,T,N B,T,S");
    says(
        1,
        9,
        &[SITES, apart, ("limits", &limit("staff,,building-changes-per-day,0"))],
        "A and B cannot both be placed: T may have at most 0 building changes a day; A must make do with N \
         (North); B must make do with S (South). > raise a limit, or allow more rooms.",
    );
    says(
        1,
        2,
        &[SITES, apart, ("links", "rule,first,second same-room-if-adjacent,A,B")],
        "A and B cannot both be placed: A must keep its room when straight before or after B; T teaches A and B; A \
         must make do with N (North); B must make do with S (South). > remove a link, or change who takes part, or \
         allow more rooms.",
    );
    let held = ("events", "event,staff,rooms A,T,N B,T, C,U,N");
    says(
        1,
        2,
        &[SITES, held, ("travel", "from,to,minutes Town,Farm,30")],
        "A, B and C cannot all be placed: T teaches A and B; T needs 30 minutes between Town and Farm; A and C \
         must make do with N (North); B must make do with N and S (North and South). > change who takes part, or \
         shorten a travel time, or allow more rooms. Without any one of these events, the rest fit.",
    );
    says(
        3,
        2,
        &[apart, SITES, ("links", "rule,first,second,value days-apart,A,B,3")],
        "A and B cannot both be placed: A must be at least 3 days from B. > remove a link.",
    );
}

#[test]
fn venues_reserved_rooms_several_rooms_and_absences() {
    let two = ("events", "event,staff,type A,T,Talk B,U,Talk");
    says(
        1,
        1,
        &[SITES, two, ("venues", "kind,name,rooms type,Talk,Town")],
        "2 periods of teaching need a room (A and B); N, the only one that they can use, has 1. Note that the \
         venue of Talk is Town. > Find 1 more period: add such a room, open more times, or let some of these \
         events use other rooms. Or widen a venue.",
    );
    says(
        1,
        1,
        &[("rooms", "room,reserved R, L,Lab"), two],
        "2 periods of teaching need a room (A and B); R, the only one that they can use, has 1. Note that L is \
         reserved for other types. > Find 1 more period: add such a room, open more times, or let some of these \
         events use other rooms. Or change what a room is reserved for.",
    );
    says(
        1,
        1,
        &[("events", "event,rooms_needed A,2 B,2")],
        "4 periods of teaching need a room (A and B); R1, R2 and R3, the only ones, have 3. Note that A and B take \
         2 rooms at once. > Find 1 more period: add such a room, open more times, or let some of these events use \
         other rooms.",
    );
    let away = |row| format!("kind,name,day,weeks {row},Mon,3");
    says(
        2,
        1,
        &[("events", "event,staff A,T B,T"), ("unavailable", &away("staff,T"))],
        "T teaches 2 periods, for A and B, and these can use only 1 (Tue). Note that T is unavailable on Mon in \
         week 3. > Open 1 more period to these events, or give some of these events to someone else.",
    );
    says(
        1,
        1,
        &[SITES, two, ("unavailable", &away("room,S"))],
        "A and B cannot both be placed: A and B must make do with N and S. Note that S is unavailable at all times \
         in week 3. > allow more rooms.",
    );
}

#[test]
fn an_event_that_would_leave_a_gap_does_not_fit_as_things_stand() {
    let events = "event,staff,rooms,day,start A,T,none,, B,T,none,Mon,09:00 C,T,none,Mon,12:00";
    let project = project(1, 4, &[("events", events), ("limits", &limit("staff,,gaps-per-day,0"))]);
    let obstacles = Examination::new(&project, &Monitor::default()).obstacles(&project.timetable, &[]);
    assert_eq!(
        obstacles[0].describe(&project),
        "Of its 4 possible starts, T has another class at 2, and T would be over the limit of 0 gaps a day at 2."
    );
}
