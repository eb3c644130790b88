//! The joint search against the judge, on small random projects.

use proptest::prelude::*;

use super::cast::Cast;
use super::legalise::{legalise, seat_all};
use super::moves::{Goes, Turn, resection, shift};
use super::plan::Scale;
use super::search::Search;
use super::snapshot::Snapshot;
use super::start::{adopt, divide, place, waiting};
use crate::model::{
    Event, Group, Id, Learner, Person, Project, Room, RoomChoice, SoftRule, Student, StudentId, Week, random,
};
use crate::rules::{Verdict, Violation, judge};
use crate::solver::StartFrom;
use crate::solver::random::Random;
use crate::solver::tests::{cases, solved};

fn project(seed: u64) -> Project {
    let mut project =
        [random::sectioned, random::sectioned, random::distributed, random::bounded][(seed % 4) as usize](seed);
    if project.rules.priced_clashes {
        // The judge counts an isolated period once for each class that clashes in it.
        project.rules[SoftRule::Isolated] = 0;
    }
    project
}

/// The hard violations that a timetable can help. Fixed students may overfill a section, for example.
fn faults(project: &Project, verdict: &Verdict) -> usize {
    let (given, is_hard) = (judge(project, &project.empty_timetable()), |it: &&Violation| it.is_hard());
    let is_given = |it: &Violation| given.violations.iter().filter(is_hard).any(|given| given.rule == it.rule);
    verdict.violations.iter().filter(is_hard).filter(|it| !is_given(it)).count()
}

fn random_move(search: &mut Search) {
    let (event, random) = (search.random.pick(&search.cast.placeable), &mut search.random);
    let (allowance, debt) = (random.pick(&[0.0, 0.5, 3.0, 1e6]), random.pick(&[0.0, 2.0, 50.0]));
    let turn = Turn {
        leeway: 0.0,
        allowance,
        debt,
        is_greedy: random.chance(0.3),
        goes: random.pick(&[Goes::Anywhere, Goes::ToAnotherTime, Goes::ToAnotherRoom]),
    };
    let attendees = &search.plan.attendees[event];
    match random.below(12) {
        _ if !search.plan.spots[event].is_placed() => _ = place(search, event, |_| true),
        0 => search.plan.raise(0.5, 0.1),
        1 => search.plan.fade(0.5),
        2 => search.plan.clear_up(),
        3..7 if search.cast.sections.of_event[event].is_some() && !attendees.is_empty() => {
            let (party, is_thorough) = (random.pick(attendees), random.chance(0.5));
            resection(search, (party, event as u32), allowance, (is_thorough, 1.0));
        }
        _ => _ = shift(search, event, turn),
    }
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn a_plan_has_a_fault_and_a_penalty_just_as_the_judge_says(seed: u64) {
        let project = project(seed);
        let cast = Cast::of(&project, &Default::default());
        let (start, scale) = (Snapshot::of(&cast, &project, &project.empty_timetable()), Scale { soft: 0.01, change: 0.0, base: 1.0, rebate: 0.0 });
        let mut search = adopt(&cast, &start, (None, scale), Random::new(seed, 0));
        divide(&mut search);
        waiting(&search.plan).into_iter().for_each(|event| _ = place(&mut search, event, |_| true));
        seat_all(&mut search, 2, |_| true);
        for turn in (0..90).filter(|_| !cast.placeable.is_empty()) {
            random_move(&mut search);
            if turn % 30 == 29 {
                legalise(&mut search);
            }
            let (plan, verdict) = (&search.plan, judge(&project, &search.plan.snapshot().timetable(&cast)));
            prop_assert!(plan.total.faults > 0 || faults(&project, &verdict) == 0, "{:?}", verdict.violations);
            if verdict.unplaced.is_empty() {
                prop_assert!(plan.total.faults == 0 || verdict.hard() > 0);
            }
            if verdict.hard() == 0 && (verdict.unplaced.is_empty() || project.events.iter().all(|it| it.pinned_teacher.is_none())) {
                prop_assert_eq!(verdict.soft(), cast.instance.penalty(plan.total.soft), "{:?}", SoftRule::ALL.map(|it| verdict.cost_of(it)));
            }
        }
        let kept = search.plan.table.clone();
        search.plan.make_table();
        let prices = cast.bonds.prices.iter().flatten().map(|&price| price as f32 * scale.soft);
        let largest = prices.chain(search.plan.pairs.tabled.iter().copied()).fold(1e4, f32::max);
        for (kept, made) in kept.as_flattened().iter().zip(search.plan.table.as_flattened()) {
            prop_assert!((kept - made).abs() < 0.01 + 1e-5 * largest.max(*made), "{} {}", kept, made);
        }
    }

    #[test]
    fn a_solve_and_a_repair_are_legal_repeat_and_never_go_back(seed: u64) {
        let mut project = project(seed & !3);
        project.timetable = solved(&project, 3000, 2, StartFrom::Pins);
        prop_assert_eq!(&project.timetable, &solved(&project, 3000, 2, StartFrom::Pins));
        let (first, second) = (judge(&project, &project.timetable), judge(&project, &solved(&project, 1000, 1, StartFrom::Current)));
        prop_assert_eq!((faults(&project, &first), faults(&project, &second)), (0, 0), "{:?}", first.violations);
        if first.is_feasible() {
            prop_assert!(second.is_feasible() && second.soft() <= first.soft());
            prop_assert_eq!(&solved(&project, 1000, 1, StartFrom::Repair), &project.timetable);
        }
        let (subject, hours) = (crate::model::Subject::Room(Id::new(0)), crate::model::Period::WHOLE_DAY);
        project.unavailable.push(crate::model::Unavailable::new(subject, 0, hours, None));
        prop_assert_eq!(faults(&project, &judge(&project, &solved(&project, 3000, 1, StartFrom::Repair))), 0);
    }
}

/// One course of `students`, whose sections need no room.
fn course(students: usize, sections: usize, limit: Option<u32>) -> Project {
    let mut project = Project { week: Week::uniform(1, 4), ..Project::default() };
    SoftRule::ALL.into_iter().for_each(|rule| project.rules[rule] = 0);
    let course = project.courses.push(Default::default());
    for number in 0..sections {
        let (choice, rooms) = ("tutorial".to_owned(), RoomChoice::NoRoom);
        project.add_event(Event { course: Some(course), choice, limit, rooms, ..Event::named(format!("T{number}")) });
    }
    (0..students).for_each(|_| _ = project.students.push(Student { courses: vec![course], ..Student::default() }));
    project
}

fn sizes(project: &Project) -> Vec<u32> {
    let attendance = crate::model::Attendance::of(project);
    project.events.ids().map(|event| attendance.size(event)).collect()
}

#[test]
fn sections_are_even_and_groups_stay_whole() {
    let mut project = course(51, 3, Some(40));
    project.timetable = solved(&project, 2000, 1, StartFrom::Pins);
    assert_eq!(sizes(&project), [17, 17, 17]);

    // From a start at which everyone is in one section.
    let mut project = course(0, 2, None);
    let groups = [30, 22].map(|size| project.groups.push(Group { size: Some(size), ..Group::default() }));
    project.events.rows_mut().iter_mut().for_each(|event| event.groups = groups.into());
    project.timetable = solved(&project, 2000, 1, StartFrom::Pins);
    project.timetable.chosen.sections =
        project.timetable.chosen.sections.all().iter().map(|it| (it.0, Id::new(0))).collect();
    project.timetable = solved(&project, 2000, 1, StartFrom::Current);
    assert_eq!(crate::model::sorted(sizes(&project)), [22, 30]);
    let seats = project.timetable.chosen.sections.all().iter();
    assert_eq!(crate::model::sorted(seats.map(|it| (Person::from(it.0).group(), it.1))).len(), 2);
}

#[test]
fn too_few_places_leave_out_just_the_students_who_are_too_many() {
    let project = course(50, 3, Some(16));
    let verdict = judge(&project, &solved(&project, 2000, 1, StartFrom::Pins));
    assert_eq!((verdict.unplaced.len(), verdict.unsectioned.len(), verdict.hard()), (0, 2, 0));
}

#[test]
fn late_students_move_nobody_where_there_is_a_way_and_else_one_student() {
    let mut project = course(4, 2, Some(3));
    project.rooms.push(Room::default());
    let [first, second] = [0, 1].map(Id::new);
    let at = |period| Some(crate::model::Slot { day: 0, period }.into());
    (project.events[first].pin.time, project.events[second].pin.time) = (at(0), at(1));
    let pin = crate::model::Pin::new(at(1), None);
    let lecture = project.add_event(Event { pin, ..Event::named("L") });
    project.timetable = solved(&project, 2000, 1, StartFrom::Pins);
    let moved = |project: &Project, events: &[&[crate::model::EventId]]| {
        let mut project = project.clone();
        for events in events {
            project.students.push(Student { events: events.to_vec(), ..project.students[StudentId::new(0)].clone() });
        }
        let repaired = solved(&project, 100_000, 1, StartFrom::Repair);
        assert!(judge(&project, &repaired).is_feasible() && repaired.places == project.timetable.places);
        let has_left = |it: &&(Learner, _)| !repaired.chosen.sections.all().contains(it);
        project.timetable.chosen.sections.all().iter().filter(has_left).count()
    };
    // Each section has one place left, and whoever attends the lecture fits only the first.
    assert_eq!(moved(&project, &[&[], &[lecture]]), 0);
    assert_eq!(moved(&project, &[&[lecture], &[lecture]]), 1);
}
