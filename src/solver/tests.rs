//! Whole solves against the judge, on small random projects.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::model::{Excess, Id, Project, SoftRule, Timetable, bounds, random};
use crate::rules::judge;

pub fn cases(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Default::default()
    }
}

/// Half are for the grid engine, and half for the general search.
fn project(seed: u64) -> Project {
    [random::project, random::term, random::project, random::bounded][(seed % 4) as usize](seed)
}

pub fn solved(project: &Project, steps: u64, threads: usize, start: StartFrom) -> Timetable {
    let settings = Settings { budget: Budget::Steps(steps), threads, start, ..Settings::default() };
    let outcome = solve(project, &settings, &Monitor::default());
    assert_eq!(outcome.crash, None);
    outcome.timetable
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn a_solve_is_legal_repeats_and_never_goes_back(seed: u64) {
        let mut project = project(seed);
        project.timetable = solved(&project, 4000, 2, StartFrom::Pins);
        prop_assert_eq!(&project.timetable, &solved(&project, 4000, 2, StartFrom::Pins));
        let first = judge(&project, &project.timetable);
        prop_assert_eq!(first.hard(), 0);
        for (event, &place) in project.events.iter().zip(project.timetable.iter()).filter(|(_, it)| it.time.is_some()) {
            prop_assert_eq!(event.pin.imposed_on(place), place);
        }

        let second = judge(&project, &solved(&project, 1000, 1, StartFrom::Current));
        let lost_pins = |unplaced: &[crate::model::EventId]| {
            unplaced.iter().filter(|&&event| project.events[event].pin.time.is_some()).count()
        };
        let rank = |verdict: &crate::rules::Verdict| (lost_pins(&verdict.unplaced), verdict.unplaced.len(), verdict.soft());
        prop_assert_eq!(second.hard(), 0);
        prop_assert!(rank(&second) <= rank(&first));
    }

    #[test]
    fn a_repair_is_legal_and_moves_nothing_that_it_need_not(seed: u64) {
        let mut project = project(seed);
        project.timetable = solved(&project, 2000, 1, StartFrom::Pins);
        let repaired = solved(&project, 2000, 1, StartFrom::Repair);
        if judge(&project, &repaired).unplaced.len() == judge(&project, &project.timetable).unplaced.len() {
            prop_assert_eq!(&repaired, &project.timetable);
        }
        let (subject, hours) = (crate::model::Subject::Room(Id::new(0)), crate::model::Period::WHOLE_DAY);
        project.unavailable.push(crate::model::Unavailable::new(subject, 0, hours, None));
        let repaired = solved(&project, 4000, 2, StartFrom::Repair);
        prop_assert_eq!(judge(&project, &repaired).hard(), 0);
        prop_assert_eq!(repaired, solved(&project, 4000, 2, StartFrom::Repair));
    }

    #[test]
    fn scaling_every_weight_changes_nothing(seed: u64) {
        let project = project(seed);
        let mut scaled = project.clone();
        SoftRule::ALL.into_iter().for_each(|rule| scaled.rules[rule] *= 100);
        prop_assert_eq!(solved(&project, 3000, 1, StartFrom::Pins), solved(&scaled, 3000, 1, StartFrom::Pins));
    }

    #[test]
    fn the_largest_weights_and_crowds_overflow_nothing(seed: u64) {
        let mut project = project(seed);
        SoftRule::ALL.into_iter().for_each(|rule| project.rules[rule] = bounds::RULE_WEIGHT - rule as u32);
        project.rules.overfull_rooms = true;
        project.groups.rows_mut().iter_mut().for_each(|group| group.size = Some(bounds::HEADCOUNT));
        let dearest = |weight: &mut Option<u32>| *weight = weight.map(|_| bounds::ROW_WEIGHT);
        project.unavailable.rows_mut().iter_mut().for_each(|row| dearest(&mut row.weight));
        project.links.rows_mut().iter_mut().for_each(|row| dearest(&mut row.weight));
        project.limits.rows_mut().iter_mut().for_each(|row| dearest(&mut row.weight));
        prop_assert_eq!(Excess::of(&project), None);
        let verdict = judge(&project, &solved(&project, 3000, 1, StartFrom::Pins));
        prop_assert!(verdict.hard() == 0 && verdict.soft() >= 0);
    }

    #[test]
    fn a_start_full_of_clashes_is_mended(seed: u64) {
        let mut project = project(seed);
        let (slot, room) = (project.week.slots().last(), Some(Id::new(0)));
        project.timetable.places = project.events.filled(crate::model::Place::new(slot.map(crate::model::Start::Period), room));
        prop_assert_eq!(judge(&project, &solved(&project, 500, 1, StartFrom::Current)).hard(), 0);
    }
}

#[test]
fn an_empty_project_and_one_without_rooms_are_solved() {
    let mut project = Project::default();
    assert!(solved(&project, 100, 2, StartFrom::Pins).is_empty());
    project.add_event(crate::model::Event::named("LAW"));
    assert_eq!(judge(&project, &solved(&project, 100, 2, StartFrom::Pins)).unplaced.len(), 1);
}

#[test]
fn a_stopped_solve_returns_long_before_its_budget() {
    let monitor = Monitor::default();
    monitor.stop();
    let settings = Settings { budget: Budget::Steps(u64::MAX), threads: 1, ..Settings::default() };
    for seed in [1, 2] {
        assert!(solve(&project(seed), &settings, &monitor).steps < 1000);
    }
}

#[test]
fn the_general_search_is_plotted_and_hands_over_its_timetables() {
    let (project, monitor) = (crate::formats::samples::SAMPLES[1].open().unwrap().project, Monitor::default());
    let settings =
        Settings { method: "general".parse().unwrap(), budget: Budget::Steps(3000), threads: 1, ..Settings::default() };
    let verdict = judge(&project, &solve(&project, &settings, &monitor).timetable);
    let news = monitor.take_news();
    let last = news.samples.last().unwrap();
    assert_eq!((last.best_unplaced, last.best_penalty), (0, verdict.soft()));
    assert!(last.temperature.is_some() && judge(&project, &news.best.unwrap()).hard() == 0);
}

#[test]
fn a_method_of_a_paper_says_what_it_cannot_take() {
    let (mut project, method) = (Project::default(), "tuga".parse::<Method>().unwrap());
    assert_eq!(method.refusal(&project), None);
    project.add_event(crate::model::Event { minutes: Some(50), ..crate::model::Event::named("LAW") });
    assert!(method.refusal(&project).unwrap().ends_with("cannot take a length in minutes, as \"LAW\" has"));
    assert_eq!(Method::default().refusal(&project), None);
}

#[test]
fn threads_that_panic_leave_a_message_and_the_best_that_they_reported() {
    let project = crate::formats::samples::SAMPLES[0].open().unwrap().project;
    let settings =
        Settings { method: Method::crashing(), budget: Budget::Steps(1 << 40), threads: 2, ..Settings::default() };
    let outcome = solve(&project, &settings, &Monitor::default());
    assert_eq!(outcome.crash.unwrap().0, "out of chalk");
    assert!(judge(&project, &outcome.timetable).is_feasible());
}

#[test]
fn a_repair_brings_back_an_event_that_runs_past_the_end_of_the_week_and_reports_its_penalty() {
    let mut project = Project { week: crate::model::Week::uniform(2, 16), ..Project::default() };
    let room = Some(project.rooms.push(Default::default()));
    let event = project.add_event(crate::model::Event { duration: 2, ..crate::model::Event::named("LAW") });
    project.timetable[event] =
        crate::model::Place::new(project.week.slots().last().map(crate::model::Start::Period), room);
    assert!(judge(&project, &solved(&project, 2000, 1, StartFrom::Repair)).is_feasible());

    let (monitor, settings) =
        (Monitor::default(), Settings { start: StartFrom::Repair, threads: 1, ..Settings::default() });
    solve(&project, &settings, &monitor);
    assert!(monitor.take_news().samples.iter().all(|sample| sample.best_penalty == 0));
}
