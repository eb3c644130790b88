//! What every method must do, and the small projects that the tests of each share.

use super::*;
use crate::model::{Event, EventId, Id, Preset, Project, Room, Student, Timetable, Week, random};
use crate::rules::{Verdict, judge};
use crate::solver::grid::best::Best;
use crate::solver::grid::board::Board;
use crate::solver::grid::costs::Margins;
use crate::solver::grid::instance::Instance;
use crate::solver::grid::search::Search;
use crate::solver::pace::{Pace, Race};
use crate::solver::random::Random;
use crate::solver::{Budget, Monitor, Settings, StartFrom, solve};

/// A post-enrolment project with three rooms, and a student for each list of events.
pub fn enrolled(events: usize, students: &[Vec<usize>]) -> Project {
    let mut project = Project { week: Week::uniform(5, 9), rules: Preset::PostEnrolment.rules(), ..Project::default() };
    (0..3).for_each(|room| _ = project.rooms.push(Room { name: format!("R{room}"), ..Room::default() }));
    (0..events).for_each(|event| _ = project.add_event(Event::named(format!("E{event}"))));
    for (student, events) in students.iter().enumerate() {
        let events = events.iter().map(|&event| EventId::new(event)).collect();
        project.students.push(Student { name: format!("S{student}"), events, ..Student::default() });
    }
    project
}

/// Sixty events, of which each of thirty students takes twelve.
pub fn faculty() -> Project {
    let (mut random, mut events) = (Random::new(1, 0), (0..60).collect::<Vec<_>>());
    let take = |_| {
        random.shuffle(&mut events);
        events[..12].to_vec()
    };
    enrolled(60, &(0..30).map(take).collect::<Vec<_>>())
}

/// Runs `test` on a walk that has nothing placed.
pub fn walking<T>(project: &Project, steps: u64, test: impl FnOnce(&mut Walk) -> T) -> T {
    let (instance, monitor) = (Instance::of(project), Monitor::default());
    let (margins, race) = (Margins::of(&instance), Race::new(Budget::Steps(steps), false, &monitor));
    let search = Search::new(Board::empty(&instance), &margins, Best::new(instance.events()), Random::new(1, 0));
    test(&mut Walk::new(search, &mut Pace::new(&race, 0)))
}

/// Each paper's method, and the variants that run other code.
fn papers() -> Vec<Method> {
    let variants =
        ["frausto:variant=SA01", "frausto:variant=SA03", "tuga:order=LCD", "ils:perturbation=P3:acceptance=walk"];
    Method::all().skip(1).chain(variants.map(|text| text.parse().unwrap())).collect()
}

fn settings(method: &Method, steps: u64) -> Settings {
    Settings { budget: Budget::Steps(steps), threads: 1, method: method.clone(), ..Settings::default() }
}

fn solved(project: &Project, settings: &Settings) -> Timetable {
    solve(project, settings, &Monitor::default()).timetable
}

#[test]
fn on_any_project_each_is_legal_keeps_pins_repeats_and_never_goes_back() {
    for (method, seed) in papers().into_iter().flat_map(|method| (0..16).map(move |seed| (method.clone(), seed))) {
        let mut project = random::project(seed);
        let settings = Settings { seed, threads: 1 + seed as usize % 2, ..settings(&method, 6000) };
        project.timetable = solved(&project, &settings);
        assert_eq!(project.timetable, solved(&project, &settings), "{method} {seed}");
        let first = judge(&project, &project.timetable);
        assert_eq!(first.hard(), 0, "{method} {seed}: {:?}", first.violations);

        let lost_pins = |it: &Verdict| it.unplaced.iter().filter(|&&it| project.events[it].pin.time.is_some()).count();
        let own = judge(&project, &solved(&project, &Settings { method: Method::default(), ..settings.clone() }));
        assert!(lost_pins(&first) <= lost_pins(&own), "{method} {seed}");

        let second = judge(&project, &solved(&project, &Settings { start: StartFrom::Current, ..settings }));
        let rank = |verdict: &Verdict| (verdict.hard(), lost_pins(verdict), verdict.unplaced.len(), verdict.soft());
        assert!(rank(&second) <= rank(&first), "{method} {seed}");
    }
}

#[test]
fn each_completes_a_faculty_improves_on_that_and_reports_as_it_goes() {
    let project = faculty();
    for method in papers() {
        let first =
            judge(&project, &solved(&project, &Settings { until_feasible: true, ..settings(&method, 150_000) }));
        let monitor = Monitor::default();
        let outcome = solve(&project, &settings(&method, 150_000), &monitor);
        let (last, samples) = (judge(&project, &outcome.timetable), monitor.take_news().samples);
        assert!(first.is_feasible() && last.is_feasible(), "{method}");
        assert!(last.soft() < first.soft(), "{method}: {} and then {}", first.soft(), last.soft());
        assert!(outcome.steps < 153_000, "{method}: {}", outcome.steps);
        assert_eq!(samples.last().map(|it| (it.best_unplaced, it.best_penalty)), Some((0, last.soft())), "{method}");
        assert_ne!(outcome.timetable, solved(&project, &Settings { seed: 2, ..settings(&method, 2000) }), "{method}");
    }
}

#[test]
fn each_stops_when_told_and_takes_an_empty_project() {
    let monitor = Monitor::default();
    monitor.stop();
    for method in papers() {
        assert!(solve(&faculty(), &settings(&method, u64::MAX), &monitor).steps < 1000, "{method}");
        assert!(solved(&Project::default(), &settings(&method, 100)).is_empty(), "{method}");
    }
}

#[test]
fn a_method_is_read_as_it_is_written() {
    let method: Method = "Frausto: alpha = 0.85:variant=sa02".parse().unwrap();
    assert_eq!(method.to_string(), "frausto:variant=SA02:alpha=0.85");
    for method in Method::all() {
        for parameter in method.parameters() {
            for value in parameter.alternatives(method.value(parameter)) {
                let mut changed = method.clone();
                changed.set(parameter.name, &parameter.write(value)).unwrap();
                assert_eq!(changed.to_string().parse::<Method>().unwrap().value(parameter), value);
            }
        }
    }
}

#[test]
fn a_class_gives_the_defaults_of_what_is_not_set() {
    let steps = |text: &str| text.parse::<Method>().map(|method| method.value(method.parameter("steps").unwrap()));
    let found =
        ["evolution", "evolution:class=small", "evolution:class=large", "evolution:steps=7:class=large"].map(steps);
    assert_eq!(found, [Ok(1000.0), Ok(200.0), Ok(2000.0), Ok(7.0)]);
}

#[test]
fn a_wrong_name_or_value_is_answered_with_the_right_ones() {
    for (text, answer) in [
        (
            "annealing",
            "the methods are auto, frausto, tuga, tarawneh, montemanni, evolution, ants, ils, two-phase, tabu",
        ),
        ("tabu:tenure=3", "it has divisor, share"),
        ("auto:alpha=1", "it has none"),
        ("tuga:order=XY", "one of LD, LWD, LSD, LCD, LE, LSD+LD"),
        ("frausto:alpha=1", "a number from 0.01 to 0.9999"),
        ("frausto:alpha=NaN", "a number from"),
        ("frausto:alpha", "a number from"),
        ("evolution:population=2.5", "a whole number from 2 to 1000"),
    ] {
        let error = text.parse::<Method>().unwrap_err().to_string();
        assert!(error.contains(answer), "{error}");
    }
}
