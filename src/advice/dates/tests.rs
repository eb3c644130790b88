use jiff::civil::{Date, date};

use super::*;
use crate::advice::holding;
use crate::advice::rollover::roll_over;
use crate::formats::parse;
use crate::model::*;
use crate::rules::judge;
use crate::solver::{Budget, Monitor, Settings, StartFrom};

const MONDAY: Date = date(2027, 3, 8);

/// Two periods on each of Monday and Tuesday, for three weeks from 1 March. Tuesday the 16th is closed.
fn open(events: &str, more: &[(&str, &str)]) -> Project {
    let fixed = [
        ("periods.csv", "day,start,end\nMon,09:00,10:00\nMon,10:00,11:00\nTue,09:00,10:00\nTue,10:00,11:00"),
        ("term.csv", "week,monday,closed\n1,2027-03-01,\n2,2027-03-08,\n3,2027-03-15,2027-03-16"),
        ("rooms.csv", "room,capacity,features,campus\nHALL,100,,Town\nLAB,40,sink,Town\nA1,40,,Farm"),
        ("events.csv", events),
    ];
    parse(&[&fixed[..], more].concat()).unwrap().project
}

fn told(project: &Project) -> Vec<String> {
    let line =
        |it: &Exception| format!("{} {}: {}", project.events[it.event].name, it.date, project.describe_exception(it));
    project.exceptions.iter().map(line).collect()
}

fn mended(events: &str, closures: &str, today: Option<Date>) -> Vec<String> {
    let mut project = open(events, &[("unavailable.csv", &format!("kind,name,date\n{closures}"))]);
    let weekly = project.timetable.clone();
    mend(&mut project, today);
    assert!(judge(&project, &project.timetable).is_feasible() && project.timetable == weekly);
    told(&project)
}

const EVENTS: &str = "event,size,staff,features,day,start,room\n";

#[test]
fn a_meeting_keeps_as_much_as_it_can() {
    let events = format!("{EVENTS}BIG,90,T,,Mon,09:00,HALL\nSMALL,30,U,,Mon,10:00,HALL");
    let answer = ["BIG 2027-03-08: moved to Tue 9 Mar", "SMALL 2027-03-08: in LAB"];
    assert_eq!(mended(&events, "room,HALL,2027-03-08", None), answer);
    let away = "staff,T,2027-03-08\nstaff,T,2027-03-09";
    assert_eq!(mended(&events, away, None), ["BIG 2027-03-08: moved to Tue 2 Mar"]);
    assert_eq!(
        mended(&events, away, Some(date(2027, 3, 5))),
        ["BIG 2027-03-08: moved to Mon 15 Mar 10:00", "SMALL 2027-03-15: in LAB"]
    );
}

#[test]
fn another_teacher_of_the_pool_stands_in() {
    let events = "event,staff_from,chosen_teacher,day,start,room\nSEM,T;U,T,Mon,09:00,A1";
    assert_eq!(mended(events, "staff,T,2027-03-08", None), ["SEM 2027-03-08: with U"]);
}

#[test]
fn a_meeting_is_cancelled_only_where_no_other_can_make_way() {
    let full = |size| {
        let others = [("Mon", "10:00"), ("Tue", "09:00"), ("Tue", "10:00")]
            .map(|(day, start)| format!("{day}{start},{size},,,{day},{start},HALL"));
        format!("{EVENTS}BIG,90,T,,Mon,09:00,HALL\n{}", others.join("\n"))
    };
    let closure = "event,BIG,2027-03-08";
    assert_eq!(mended(&full(30), closure, None), ["BIG 2027-03-08: moved to Tue 9 Mar", "Tue09:00 2027-03-09: in LAB"]);
    assert_eq!(
        mended(&full(90), closure, None),
        ["BIG 2027-03-08: moved to Tue 9 Mar", "Tue09:00 2027-03-09: moved to Mon 8 Mar"]
    );
    assert_eq!(mended(&full(90), "all,,2027-03-08", None).iter().filter(|it| it.ends_with("cancelled")).count(), 2);
}

fn steps(start: StartFrom, seed: u64) -> Settings {
    Settings { budget: Budget::Steps(4000), threads: 1, seed, start, ..Settings::default() }
}

fn solved(seed: u64) -> Project {
    let mut project = if seed.is_multiple_of(2) { random::bounded(seed) } else { random::sectioned(seed) };
    let monday = |week: u32| date(2027, 3, 1).saturating_add(jiff::Span::new().weeks(week - 1));
    project.term = (1..=4).map(|week| TermWeek { week, monday: monday(week), closed: Vec::new() }).collect();
    project.timetable = crate::solver::solve(&project, &steps(StartFrom::Pins, seed), &Monitor::default()).timetable;
    project
}

#[test]
fn any_closure_is_mended_and_then_needs_no_more() {
    let mut changed = 0;
    for seed in 0..40 {
        let mut project = solved(seed);
        // Pinned students may break rules that no date mends.
        let breaches = |project: &Project| {
            let verdict = judge(project, &project.timetable);
            Vec::from_iter(verdict.violations[..verdict.hard()].iter().map(|it| it.describe(project)))
        };
        let given = breaches(&project);
        let dates: Vec<Date> = Calendar::of(&project).all().map(|it| it.0).collect();
        let subjects = project.rooms.ids().map(Subject::Room).chain(project.staff.ids().map(Subject::Staff));
        for (turn, subject) in subjects.enumerate().filter(|_| !dates.is_empty()) {
            project.unavailable.push(Unavailable::on(
                subject,
                dates[(turn * 3 + seed as usize) % dates.len()],
                Period::WHOLE_DAY,
                None,
            ));
        }
        changed += mend(&mut project, None).changed;
        assert_eq!(breaches(&project), given, "seed {seed}");
        assert_eq!(mend(&mut project.clone(), None), Mended::default(), "seed {seed}");
    }
    assert!(changed > 40, "{changed}");
}

#[test]
fn a_solve_leaves_what_is_accepted_and_breaks_nothing_else() {
    let mut accepted = 0;
    for seed in 0..60 {
        let mut project = solved(seed);
        let placed: Vec<EventId> = project.events.ids().filter(|&it| project.timetable[it].time.is_some()).collect();
        let [moved, host] = [seed, seed / 3 + 1].map(|turn| placed.get(turn as usize % placed.len().max(1)).copied());
        let Some((moved, host)) =
            moved.zip(host).filter(|(a, b)| [a, b].iter().all(|it| project.events[**it].pattern.is_none()))
        else {
            continue;
        };
        project.timetable[moved] = project.timetable[host];
        let before = judge(&project, &project.timetable);
        project.waivers =
            before.violations.iter().filter_map(|it| it.waiver(&project, &project.timetable, "")).collect();
        for start in [StartFrom::Pins, StartFrom::Repair] {
            let after = judge(&project, &holding::solve(&project, &steps(start, seed), &Monitor::default()).timetable);
            let open = Vec::from_iter(after.weekly_breaches().map(|it| it.describe(&project)));
            assert_eq!((open, after.accepted.len()), (Vec::new(), before.hard()), "seed {seed}, {start:?}");
        }
        accepted += before.hard();
    }
    assert!(accepted > 30, "{accepted}");
}

#[test]
fn a_change_reaches_one_date_the_later_ones_or_every_week() {
    let project = open(&format!("{EVENTS}LAW,30,T,,Mon,09:00,A1"), &[]);
    let (event, hall) = (EventId::new(0), RoomId::new(0));
    let after = |alteration: &Alteration, reach| {
        let mut project = project.clone();
        Amendment { event, date: MONDAY, alteration: alteration.clone(), reach, note: String::new() }
            .apply(&mut project)
            .map(|()| project)
    };
    let to = |date| Alteration::Change { date: Some(date), start: None, rooms: vec![hall], staff: Vec::new() };
    let (tuesday, first) = (to(date(2027, 3, 9)), "LAW 2027-03-08: moved to Tue 9 Mar, in HALL");
    assert_eq!(told(&after(&tuesday, Reach::ThisDate).unwrap()), [first]);
    assert_eq!(told(&after(&tuesday, Reach::Onward).unwrap()), [first, "LAW 2027-03-15: cancelled"]);
    let weekly = after(&tuesday, Reach::EveryWeek).unwrap();
    assert_eq!(
        (weekly.timetable[event], weekly.exceptions.len()),
        (Place::new(Some(Slot { day: 1, period: 0 }.into()), Some(hall)), 0)
    );
    assert_eq!(
        [Reach::ThisDate, Reach::Onward, Reach::EveryWeek]
            .map(|it| after(&Alteration::Cancel, it).unwrap().exceptions.len()),
        [1, 2, 3]
    );
    assert_eq!(after(&to(date(2027, 3, 16)), Reach::ThisDate).unwrap_err(), "there is no teaching on Tue 16 Mar 2027");
}

#[test]
fn what_is_offered_as_free_is_just_what_can_be_booked() {
    let events = "event,size,staff,groups,weeks,day,start,room\nLAW,30,T,G,,Mon,09:00,A1\nART,30,U,,odd,Mon,10:00,LAB\nMUS,30,U,G,,Tue,09:00,HALL";
    let more = [
        ("exceptions.csv", "event,date,room\nLAW,2027-03-08,LAB"),
        ("unavailable.csv", "kind,name,date\nroom,HALL,2027-03-09"),
    ];
    let project = open(events, &more);
    let group = Needs { people: vec![Person::Group(GroupId::new(0))], ..Needs::default() };
    let (large, wet) =
        (Needs { seats: Some(50), ..Needs::default() }, Needs { features: vec!["sink".into()], ..Needs::default() });
    let mut offered = 0;
    for needs in [Needs::default(), group, large, wet] {
        let enquirer = Enquirer::new(&project, &needs);
        for (slot, weeks) in
            project.week.slots().flat_map(|slot| ["1", "2", "1-2"].map(|weeks| (slot, weeks.parse().unwrap())))
        {
            let (when, hours) = (When { day: slot.day, weeks }, project.week.span(slot, 1).unwrap());
            let can_book = |&room: &RoomId| needs.book(&mut project.clone(), "", (when, hours), Some(room)).is_ok();
            assert_eq!(
                sorted(enquirer.free_rooms(when, hours)),
                Vec::from_iter(project.rooms.ids().filter(can_book)),
                "{needs:?} {when:?} {hours:?}"
            );
            offered += enquirer.free_rooms(when, hours).len();
        }
    }
    assert!(offered > 30, "{offered}");
    let farm = Enquirer::new(&project, &Needs { area: "Farm".into(), ..Needs::default() });
    let times = |week| {
        Vec::from_iter(farm.free_times(When { day: 0, weeks: Weeks::one(week) }, 60).into_iter().map(|it| it.1.len()))
    };
    assert_eq!([times(1), times(2)], [[0, 1], [1, 1]]);
}

#[test]
fn next_term_comes_back_to_this_terms_places() {
    let events = format!("{EVENTS}LAW,30,T,,Tue,10:00,HALL\nART,30,T,,Mon,10:00,A1");
    let mut project = open(
        &events,
        &[("enrolments.csv", "student,event\ns,LAW"), ("exceptions.csv", "event,date,cancelled\nART,2027-03-08,yes")],
    );
    Needs::default()
        .book(
            &mut project,
            "Talk",
            (When { day: 0, weeks: Weeks::one(1) }, Period { start: Clock::at(9, 15), end: Clock::at(9, 45) }),
            None,
        )
        .unwrap();
    project.keep_version("", true);
    let (next, remarks) = roll_over(&project, project.term[..1].to_vec(), (100, 50));
    assert_eq!(
        (next.events.len(), next.students.len(), next.exceptions.len(), next.versions.len(), remarks.len()),
        (2, 0, 0, 0, 4)
    );
    assert_ne!(next.identity.text(), project.identity.text());
    let found = holding::solve(&next, &steps(StartFrom::Pins, 1), &Monitor::default()).timetable;
    assert_eq!(&*found.places, &(*project.timetable.places)[..2]);
}

#[test]
fn a_meeting_leaves_a_stand_in_whose_real_rooms_are_closed() {
    let mut project = open(&format!("{EVENTS}GYM,30,T,,Mon,09:00,A1"), &[]);
    let [hall, lab, any] = [0, 1, 2].map(RoomId::new);
    project.rooms[any].any_of = vec![lab];
    project.unavailable.push(Unavailable::on(Subject::Room(lab), MONDAY, Period::WHOLE_DAY, None));
    mend(&mut project, None);
    assert!(judge(&project, &project.timetable).is_feasible());
    let exceptions = Vec::from_iter(project.exceptions.iter().map(|it| (it.date, &it.rooms[..], &*it.note)));
    assert_eq!(exceptions, [(MONDAY, &[hall][..], "no real room is left for A1")]);
}
