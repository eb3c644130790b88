//! Nothing is called impossible that can be done, and each kind of fault is found and worded.

use super::cores::Prover;
use super::finding::Cause;
use super::search::Fit;
use super::*;
use crate::model::{Attendance, Id, Limit, LimitRule, LimitScope, Link, LinkRule, Place, RoomId, random};
use crate::{formats, rules};

fn findings(project: &Project) -> Vec<Finding> {
    let monitor = Monitor::default();
    let inquiry = Inquiry::new(project, &monitor);
    let mut findings = inquiry.count();
    findings.extend(inquiry.search(&findings).0);
    findings
}

/// Every place of an event, sensible or not.
fn places(project: &Project, event: EventId) -> Vec<Place> {
    let rooms: Vec<Option<RoomId>> =
        if project.events[event].needs_room() { project.rooms.ids().map(Some).collect() } else { vec![None] };
    project
        .week
        .slots()
        .flat_map(|slot| rooms.iter().map(move |&room| Place { time: Some(slot.into()), room }))
        .collect()
}

/// Asks only the judge. It relies on this: placing one more event never mends a hard rule.
fn brute_force(project: &Project, events: &[EventId]) -> bool {
    fn extend(project: &Project, timetable: &mut Timetable, waiting: &[(EventId, Vec<Place>)]) -> bool {
        let Some(((event, places), rest)) = waiting.split_first() else { return true };
        let fits = places.iter().any(|&place| {
            timetable[*event] = place;
            rules::judge(project, timetable).hard() == 0 && extend(project, timetable, rest)
        });
        timetable[*event] = Place::default();
        fits
    }
    let mut timetable = project.events.filled(Place::default());
    let mut legal = |event: EventId| {
        let mut places = places(project, event);
        places.retain(|&place| extend(project, &mut timetable, &[(event, vec![place])]));
        (event, places)
    };
    let mut waiting: Vec<_> = events.iter().map(|&event| legal(event)).collect();
    waiting.sort_by_key(|(_, places)| places.len());
    extend(project, &mut timetable, &waiting)
}

/// Random projects that are small enough for brute force, and tight enough to be often impossible.
fn small_projects(count: usize) -> impl Iterator<Item = (u64, Project)> {
    let is_small = |project: &Project| project.week.slots().count() <= 6 && project.rooms.len() <= 3;
    let projects = (0..).map(|seed| (seed, random::project(seed))).filter(move |(_, it)| is_small(it));
    projects.take(count).map(|(seed, mut project)| {
        SoftRule::ALL.into_iter().for_each(|rule| project.rules[rule] = 0);
        // The search does not model pauses.
        project.rules.longest_break = u16::MAX;
        if seed % 2 == 0 {
            project.links.rows_mut().iter_mut().for_each(|link| link.weight = None);
            project.limits.rows_mut().iter_mut().for_each(|limit| limit.weight = None);
        }
        (seed, project)
    })
}

#[test]
fn brute_force_confirms_each_finding() {
    let mut kinds = Vec::new();
    for (seed, project) in small_projects(120) {
        for finding in findings(&project).iter().filter(|it| it.events.len() <= 5) {
            let sentence = finding.describe(&project).sentence;
            assert!(!brute_force(&project, &finding.events), "seed {seed}: {sentence}");
            if let Cause::Contradiction { is_minimal: true, .. } = finding.cause {
                // An event that no room suits has a finding of its own, and counts as needing none.
                let facts = Facts::of(&project);
                let is_plain =
                    finding.events.iter().all(|&it| brute_force(&project, &[it]) || !facts.rooms(it).is_empty());
                for spared in finding.events.iter().filter(|_| is_plain) {
                    let rest: Vec<_> = finding.events.iter().copied().filter(|it| it != spared).collect();
                    assert!(brute_force(&project, &rest), "seed {seed}, not minimal: {sentence}");
                }
            }
            kinds.push(finding.key());
        }
    }
    assert!(sorted(kinds.iter()).len() >= 8, "{:?}", sorted(kinds));
}

#[test]
fn the_search_agrees_with_brute_force() {
    let mut answers = [0, 0];
    for (seed, project) in small_projects(150) {
        let facts = Facts::of(&project);
        let placeable: Vec<_> = project.events.ids().filter(|&it| brute_force(&project, &[it])).collect();
        for events in placeable.chunks(4) {
            let fit = Prover { facts: &facts, steps: 1 << 30, steps_a_search: 1 << 30 }.fit_all(events);
            assert_eq!(fit == Fit::Possible, brute_force(&project, events), "seed {seed}: {events:?}");
            answers[usize::from(fit == Fit::Possible)] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count > 40), "{answers:?}");
}

/// What the solver placed fits together, so neither counting nor searching may say otherwise.
#[test]
fn nothing_that_the_solver_places_is_called_impossible() {
    let monitor = Monitor::default();
    for seed in 0..300 {
        let project = random::project(seed);
        let settings =
            Settings { budget: Budget::Steps(3000), threads: 1, until_feasible: true, ..Settings::default() };
        let timetable = solver::solve(&project, &settings, &monitor).timetable;
        let (placed, out): (Vec<_>, Vec<_>) = timetable.ids().partition(|&event| timetable[event].time.is_some());
        let inquiry = Inquiry::new(&project, &monitor);
        for finding in inquiry.count() {
            let sentence = finding.describe(&project).sentence;
            assert!(finding.events.iter().any(|event| out.contains(event)), "seed {seed}: {sentence}");
        }
        let fit = Prover { facts: &inquiry.facts, steps: 20_000, steps_a_search: 20_000 }.fit_all(&placed);
        assert_ne!(fit, Fit::Impossible, "seed {seed}");

        // With every other event pinned where it is, the checks work at the very edge of what is possible.
        let mut tight = project.clone();
        for &event in placed.iter().step_by(2) {
            tight.events[event].pin.time = timetable[event].time;
        }
        out.iter().for_each(|&event| tight.events[event].duration = 99);
        for finding in Inquiry::new(&tight, &monitor).count() {
            assert!(finding.events.iter().all(|event| out.contains(event)), "seed {seed}: {finding:?}");
        }
    }
}

#[test]
fn an_obstacle_counts_the_starts_that_the_judge_allows() {
    let monitor = Monitor::default();
    let mut blocked = 0;
    for (seed, project) in small_projects(60) {
        let inquiry = Inquiry::new(&project, &monitor);
        let mut known = inquiry.count();
        known.retain(|finding| matches!(finding.cause, Cause::NoRoom | Cause::NoStart(_)));
        let settings = Settings { budget: Budget::Steps(500), threads: 1, ..Settings::default() };
        let mut timetable = solver::solve(&project, &settings, &monitor).timetable;
        timetable.rows_mut()[0] = Place::default();
        for Obstacle { event, free, .. } in inquiry.obstacles(&timetable, &known) {
            // Two such links are weighed one at a time, though they may want different rooms.
            let links = inquiry.facts.links[event].iter().filter(|&&it| project.links[it].rule == LinkRule::SameRoom);
            let (shares_room, mut tried) = (links.count() > 1, timetable.clone());
            let legal = places(&project, event).into_iter().filter(|&place| {
                tried[event] = place;
                rules::judge(&project, &tried).hard() == 0
            });
            let legal = sorted(legal.map(|place| place.time)).len();
            assert!(free == legal || free > legal && shares_room, "seed {seed}: {event:?} has {legal}, not {free}");
            blocked += usize::from(free == 0);
        }
    }
    assert!(blocked > 5);
}

/// A project from tables, whose rows are split by spaces. The week is `days` days of `periods` periods.
fn project(days: usize, periods: usize, tables: &[(&str, &str)]) -> Project {
    let folder = tempfile::tempdir().unwrap();
    let week = crate::model::Week::uniform(days, periods);
    let row = |slot: crate::model::Slot| {
        let hours = week.days[slot.day].periods[slot.period];
        format!(" {},{},{}", week.days[slot.day].name, hours.start, hours.end)
    };
    let week = "day,start,end".to_owned() + &week.slots().map(row).collect::<String>();
    for (name, rows) in [("periods", week.as_str()), ("rooms", "room R1 R2 R3")].iter().chain(tables) {
        std::fs::write(folder.path().join(format!("{name}.csv")), rows.replace(' ', "\n")).unwrap();
    }
    formats::open_with(folder.path(), &formats::Hints::default()).unwrap().project
}

fn sentences(project: &Project) -> Vec<String> {
    findings(project).iter().map(|finding| finding.describe(project).sentence).collect()
}

#[test]
fn a_load_is_counted_week_by_week() {
    let events = |weeks| format!("event,duration,staff,weeks A,2,T, B,2,T,odd C,2,T,{weeks}");
    assert_eq!(sentences(&project(1, 4, &[("events", &events("even"))])), [""; 0]);
    assert_eq!(
        sentences(&project(1, 4, &[("events", &events("1-3"))])),
        ["T teaches 6 periods in weeks 1, 3 and is available for 4, so A, B and C cannot all be placed."]
    );
}

#[test]
fn long_events_need_periods_in_a_row() {
    assert_eq!(
        sentences(&project(2, 3, &[("events", "event,duration,staff A,2,T B,2,T C,2,T")])),
        ["T teaches 3 stretches of 2 periods and is available for 2, so A, B and C cannot all be placed."]
    );
}

#[test]
fn events_with_one_fault_share_a_finding() {
    let tables =
        [("events", "event,staff,features A,T, B,T, C,,kiln D,,kiln"), ("unavailable", "kind,name,day staff,T,Mon")];
    assert_eq!(
        sentences(&project(1, 4, &tables)),
        [
            "C and D need a room with \"kiln\", and there is none.",
            "A and B have no time for 1 period: wherever they could start, T is unavailable."
        ]
    );
}

#[test]
fn pins_are_held_against_people_closures_links_and_limits() {
    let pinned = |staff| format!("event,staff,day,start,pinned A,T,Mon,10:00,time B,{staff},time C,T,,,");
    for (second, table, sentence) in [
        ("T,Mon,10:00", ("links", "rule,first,second"), "A and B are both pinned on Mon at 10:00, and T is in both."),
        (
            "U,Tue,10:00",
            ("unavailable", "kind,name,day staff,U,Tue"),
            "B is pinned on Tue 10:00, when U is unavailable.",
        ),
        (
            "U,Tue,10:00",
            ("links", "rule,first,second same-day,A,B same-day,A,C"),
            "A and B cannot both be placed: A must be on the same day as B; A is pinned on Mon 10:00; B is pinned on Tue 10:00.",
        ),
        (
            "T,Mon,11:00",
            ("limits", "kind,name,rule,value staff,T,periods-in-a-row,1"),
            "T teaches 2 periods, for A and B, and the limit of 1 period in a row allows only 1 at their pinned times (Mon 10:00–12:00).",
        ),
    ] {
        assert_eq!(sentences(&project(2, 4, &[("events", &pinned(second)), table])), [sentence]);
    }
}

#[test]
fn a_hall_takes_up_each_of_its_parts() {
    let tables = [("rooms", "room,parts HALL,L;R L, R,"), ("events", "event,rooms A,HALL B,HALL C,L;R")];
    let found = findings(&project(1, 2, &tables));
    assert_eq!(found.iter().map(|it| (it.key(), it.events.len())).collect::<Vec<_>>(), [("room_shortage", 3)]);
    assert_eq!(findings(&project(1, 3, &tables)), []);
}

#[test]
fn a_chain_longer_than_the_week_is_found_without_a_solve() {
    let names: String = (0..21).map(|index| format!(" E{index}")).collect();
    let mut project = project(4, 5, &[("events", &format!("event{names}"))]);
    for index in 0..20 {
        let (first, second) = (EventId::new(index), EventId::new(index + 1));
        project.links.push(Link { rule: LinkRule::Before, first, second, weight: None });
    }
    let found = Inquiry::new(&project, &Monitor::default()).count();
    assert_eq!(found.iter().map(|it| it.events.len()).collect::<Vec<_>>(), [21]);
}

#[test]
fn an_odd_ring_defeats_counting_and_falls_to_the_search() {
    let enrolments = "student,event a,A a,B b,B b,C c,C c,D d,D d,E e,E e,A f,A f,ART";
    let project = project(1, 2, &[("events", "event A B C D E ART"), ("enrolments", enrolments)]);
    assert_eq!(Inquiry::new(&project, &Monitor::default()).count(), []);
    assert_eq!(
        sentences(&project),
        ["A, B, C, D and E cannot all be placed: students are shared by A/B, B/C, C/D, D/E and A/E."]
    );
}

/// Without the symmetries, this would take 7! × 3⁷ steps.
#[test]
fn a_limit_that_only_packing_breaks_is_proved() {
    let events: String = (0..8).map(|index| format!(" E{index},2,T")).collect();
    let mut project = project(7, 4, &[("events", &format!("event,duration,staff{events}"))]);
    let scope = LimitScope::Staff(None);
    project.limits.push(Limit { scope, rule: LimitRule::PeriodsPerDay, value: 3, weight: None });
    let found = findings(&project);
    let everyone = Attendance::of(&project).everyone().collect::<Vec<_>>();
    assert_eq!(found.iter().map(|it| (it.events.len(), &it.people)).collect::<Vec<_>>(), [(8, &everyone)]);
}
