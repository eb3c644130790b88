//! Holds the findings against the judge, on random projects.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;

use super::*;
use crate::advice::explain::cores::Prover;
use crate::advice::explain::finding::{Bar, Cause, Report};
use crate::advice::explain::search::Fit;
use crate::model::{Event, Id, Offerings, Place, RoomId, Subject, Venue, random, sorted};
use crate::rules::{self, Trial};

/// Every place of an event, sensible or not.
fn places(project: &Project, event: EventId) -> Vec<Place> {
    let own = &project.events[event];
    let mut rooms: Vec<Vec<RoomId>> = vec![Vec::new()];
    for _ in 0..own.rooms_needed {
        let more = |some: &Vec<RoomId>| {
            let later = project.rooms.ids().filter(|room| some.last().is_none_or(|last| last < room));
            later.map(|room| [&some[..], &[room]].concat()).collect::<Vec<_>>()
        };
        rooms = rooms.iter().flat_map(more).take(100).collect();
    }
    rooms.retain(|_| own.may_have_room());
    rooms.extend((!own.needs_room()).then(Vec::new));
    let rows = project.patterns.iter().flat_map(|pattern| &pattern.rows).map(|row| Start::Row(row.time));
    let starts = sorted(project.week.slots().map(Start::Period).chain(rows));
    starts
        .into_iter()
        .flat_map(|start| rooms.iter().map(move |it| Place::new(Some(start), None).in_rooms(it.clone())))
        .collect()
}

/// Asks only the judge. It relies on this: one more event mends no broken rule, but a limit on buildings.
pub fn brute_force(project: &Project, events: &[EventId]) -> bool {
    fn extend(trial: &mut Trial, waiting: &[(EventId, Vec<Place>)], is_part: bool) -> bool {
        let Some(((event, places), rest)) = waiting.split_first() else {
            return is_part || trial.breaches(&Vec::from_iter(trial.project().events.ids())).is_empty();
        };
        let may_mend = |trial: &Trial, it: &rules::Violation| matches!(it.detail, rules::Detail::Limit { row, .. } if trial.project().limits[row].rule.needs_a_person());
        let fits = places.iter().any(|&place| {
            trial.put(*event, place);
            trial.breaches(&[*event]).iter().all(|it| may_mend(trial, it)) && extend(trial, rest, is_part)
        });
        trial.put(*event, Place::default());
        fits
    }
    let mut trial = Trial::new(&project.unplaced(), &Attendance::of(project));
    let mut legal = |event: EventId| {
        let mut places = places(project, event);
        places.retain(|&place| extend(&mut trial, &[(event, vec![place])], true));
        (event, places)
    };
    let mut waiting: Vec<_> = events.iter().map(|&event| legal(event)).collect();
    waiting.sort_by_key(|(_, places)| places.len());
    extend(&mut trial, &waiting, false)
}

/// A legal timetable: each event in turn takes a place that the judge allows, if it has one among a few.
fn filled(project: &Project, seed: u64) -> Timetable {
    let timetable = Timetable { chosen: project.timetable.chosen.clone(), ..project.empty_timetable() };
    let mut trial = Trial::new(&Project { timetable, ..project.clone() }, &Attendance::of(project));
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    for event in project.events.ids() {
        let is_placed = places(project, event).sample(&mut random, 200).any(|&place| {
            trial.put(event, place);
            trial.breaches(&[event]).is_empty()
        });
        if !is_placed {
            trial.put(event, Place::default());
        }
    }
    let timetable = project.timetable.with_places(project.events.ids().map(|event| trial.place(event)));
    assert_eq!(rules::judge(project, &timetable).hard(), 0);
    timetable
}

/// Without the limits that bind only once all their events are placed, so that any few events can be judged alone.
fn provable(seed: u64) -> Project {
    let mut project = random::bounded(seed);
    project.limits.rows_mut().retain(|it| it.measure().growth != rules::Growth::Mendable);
    project
}

/// Random projects that are small enough for brute force, and tight enough to be often impossible. Most have
/// minutes and patterns.
fn small_projects(count: usize) -> impl Iterator<Item = (u64, Project)> {
    let is_small = |project: &Project| project.week.slots().count() <= 6 && project.rooms.len() <= 3;
    let projects =
        (0..).flat_map(|seed| [random::project(seed), random::term(seed), provable(seed)].map(|it| (seed, it)));
    let projects = projects.filter(move |(_, it)| is_small(it));
    projects.take(count).map(|(seed, mut project)| {
        SoftRule::ALL.into_iter().for_each(|rule| project.rules[rule] = 0);
        if seed % 2 == 0 {
            project.links.rows_mut().iter_mut().for_each(|link| link.weight = None);
            project.limits.rows_mut().iter_mut().for_each(|limit| limit.weight = None);
        }
        (seed, project)
    })
}

/// Where an event in several rooms could save a change of building, the judge may refuse a part of a possible term.
fn is_modelled_whole(project: &Project) -> bool {
    project.events.iter().all(|event| event.rooms_needed == 1)
        || !project.limits.iter().any(|it| it.rule.needs_a_person())
}

/// One teacher has all the events, and venues hold most of them to one room, so that travel decides.
#[test]
fn no_proof_about_places_is_invented() {
    let (mut travelled, mut confined) = (0, 0);
    for (seed, mut project) in small_projects(900).filter(|(_, it)| !it.travel.is_empty() && it.events.len() >= 3) {
        project.travel.rows_mut().iter_mut().for_each(|row| row.weight = None);
        project.venues.rows_mut().iter_mut().for_each(|row| row.weight = None);
        for event in project.events.ids() {
            project.events[event].staff = vec![Id::new(0)];
            let rooms = vec![RoomId::new(event.index() % project.rooms.len())];
            if project.events[event].rooms_needed == 1 && event.index() % 4 != 3 {
                project.venues.push(Venue { subject: Subject::Event(event), rooms, areas: Vec::new(), weight: None });
            }
        }
        let facts = Facts::of(&project);
        let placeable: Vec<_> = project.events.ids().filter(|&it| brute_force(&project, &[it])).collect();
        for events in placeable.windows(2).chain(placeable.chunks(3)) {
            let mut report = Report::new(&project, &[]);
            Prover::new(&facts, 1 << 30, 1 << 30).examine(events, &mut report);
            for finding in report.findings {
                let sentence = finding.describe(&project).sentence;
                assert!(!brute_force(&project, &finding.events), "seed {seed}: {sentence}");
                travelled += usize::from(sentence.contains("minutes between"));
            }
        }
        for finding in Examination::new(&project, &Monitor::default()).count().iter().filter(|it| it.events.len() <= 4)
        {
            let sentence = finding.describe(&project).sentence;
            assert!(!brute_force(&project, &finding.events), "seed {seed}: {sentence}");
            confined += usize::from(sentence.contains("the venue of"));
        }
    }
    assert!(travelled > 2 && confined > 10, "{travelled} {confined}");
}

#[test]
fn brute_force_confirms_each_finding() {
    let (mut kinds, mut in_minutes, mut with_patterns) = (Vec::new(), 0, 0);
    for (seed, project) in small_projects(300) {
        for finding in findings(&project).iter().filter(|it| it.events.len() <= 5) {
            let sentence = finding.describe(&project).sentence;
            assert!(!brute_force(&project, &finding.events), "seed {seed}: {sentence}");
            if let Cause::Contradiction { is_minimal: true, .. } = finding.cause {
                // An event that no room suits has a finding of its own, and counts as needing none.
                let facts = Facts::of(&project);
                let is_plain =
                    finding.events.iter().all(|&it| brute_force(&project, &[it]) || !facts.rooms(it).is_empty());
                for spared in finding.events.iter().filter(|_| is_plain && is_modelled_whole(&project)) {
                    let rest: Vec<_> = finding.events.iter().copied().filter(|it| it != spared).collect();
                    assert!(brute_force(&project, &rest), "seed {seed}, not minimal: {sentence}");
                }
            }
            kinds.push(finding.key());
            in_minutes += usize::from(finding.figures.as_ref().is_some_and(|it| it.unit.noun() == "minute"));
            let has_pattern = finding.events.iter().any(|&it| project.events[it].pattern.is_some());
            with_patterns += usize::from(has_pattern && finding.key() == "contradiction");
        }
    }
    assert!(sorted(kinds.iter()).len() >= 8, "{:?}", sorted(kinds));
    assert!(in_minutes > 10 && with_patterns > 5, "{in_minutes} {with_patterns}");
}

#[test]
fn the_search_agrees_with_brute_force() {
    let mut answers = [0, 0];
    for (seed, project) in small_projects(360) {
        let facts = Facts::of(&project);
        let placeable: Vec<_> = project.events.ids().filter(|&it| brute_force(&project, &[it])).collect();
        for events in placeable.chunks(4) {
            let fit = Prover::new(&facts, 1 << 30, 1 << 30).fit_plain_first(events).0;
            if fit != Fit::Possible || is_modelled_whole(&project) {
                assert_eq!(fit == Fit::Possible, brute_force(&project, events), "seed {seed}: {events:?}");
            }
            answers[usize::from(fit == Fit::Possible)] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count > 40), "{answers:?}");
}

/// What has been placed fits together, so neither counting nor searching may say otherwise.
#[test]
fn nothing_that_can_be_placed_is_called_impossible() {
    let monitor = Monitor::default();
    let settings = Settings { budget: Budget::Steps(3000), threads: 1, until_feasible: true, ..Settings::default() };
    let solved = (0..300).map(|seed| {
        let project = random::project(seed);
        (seed, solver::solve(&project, &settings, &monitor).timetable, project)
    });
    let terms = (0..300).map(|seed| (seed, if seed % 3 == 1 { random::bounded(seed) } else { random::term(seed) }));
    let terms = terms.chain((0..25).map(|seed| (seed, random::with_stand_ins(seed))));
    let terms = terms.map(|(seed, project)| (seed, filled(&project, seed), project));
    for (seed, timetable, project) in solved.chain(terms) {
        let (placed, out): (Vec<_>, Vec<_>) = timetable.ids().partition(|&event| timetable[event].time.is_some());
        let examination = Examination::new(&project, &monitor);
        for finding in examination.count() {
            let sentence = finding.describe(&project).sentence;
            assert!(finding.events.iter().any(|event| out.contains(event)), "seed {seed}: {sentence}");
        }
        let mut report = Report::new(&project, &[]);
        Prover::new(&examination.facts, 20_000, 20_000).examine(&placed, &mut report);
        assert!(report.findings.iter().all(|it| it.events.iter().any(|event| out.contains(event))), "seed {seed}");

        // With every other event pinned where it is, the checks work at the very edge of what is possible.
        let mut tight = project.clone();
        for &event in placed.iter().step_by(2) {
            tight.events[event].pin.time = timetable[event].time;
        }
        out.iter().for_each(|&it| {
            tight.events[it] = Event { duration: 99, minutes: None, pattern: None, ..project.events[it].clone() }
        });
        for finding in Examination::new(&tight, &monitor).count() {
            assert!(finding.events.iter().any(|event| out.contains(event)), "seed {seed}: {finding:?}");
        }
    }
}

/// Gives a project a legal timetable with all its people, and tightens its limits and pins around that.
fn around_its_timetable(mut project: Project, seed: u64) -> Option<Project> {
    random::choose(&mut project, seed);
    for id in project.events.ids() {
        let event = &mut project.events[id];
        event.staff_from.retain(|it| !event.staff.contains(it));
        let teacher = event.candidates().last();
        project.timetable.chosen.set_teacher(id, teacher);
        (project.events[id].limit, project.events[id].pin) = Default::default();
    }
    // Each student takes the first sections that the judge allows.
    project.timetable = Timetable { chosen: project.timetable.chosen.clone(), ..project.empty_timetable() };
    project.timetable.chosen.sections = Default::default();
    for _ in 0..4 {
        for lack in rules::judge(&project, &project.timetable).unsectioned {
            let offerings = Offerings::of(&project);
            let (at, choice) = offerings.of_event[lack.section]?;
            let (hard, sections) =
                (rules::judge(&project, &project.timetable).hard(), &offerings.all[at].choices[choice].sections);
            for &section in sections.iter().cycle().skip(seed as usize % 3).take(sections.len()) {
                project.timetable.chosen.sections.set(lack.learner, section, true);
                if rules::judge(&project, &project.timetable).hard() == hard {
                    break;
                }
                project.timetable.chosen.sections.set(lack.learner, section, false);
            }
        }
    }
    let (attendance, verdict) = (Attendance::of(&project), rules::judge(&project, &project.timetable));
    (verdict.hard() == 0 && verdict.unsectioned.is_empty()).then_some(())?;
    for id in project.events.ids().filter(|&it| project.events[it].is_section()).collect::<Vec<_>>() {
        project.events[id].limit = Some(attendance.learners(id).len() as u32);
    }
    project.timetable = filled(&project, seed);
    project.events.ids().step_by(2).for_each(|id| project.events[id].pin.time = project.timetable[id].time);
    for staff in project.staff.ids() {
        let limit = project.limits.push(Limit::new(LimitScope::Staff(Some(staff)), LimitRule::PeriodsPerWeek, 0));
        while rules::judge(&project, &project.timetable).hard() > 0 {
            project.limits[limit].value += 1;
        }
    }
    Some(project)
}

#[test]
fn sections_pools_and_rules_about_weeks_give_no_false_proof() {
    let (monitor, mut complete, mut found) = (Monitor::default(), 0, Vec::new());
    let projects =
        (0..500).map(|seed| (seed, if seed % 4 == 0 { random::distributed(seed) } else { random::sectioned(seed) }));
    for (seed, project) in projects.filter(|it| it.1.rooms.len() < 9 && it.1.week.slots().count() < 60) {
        let plain = Examination::new(&project, &monitor).count();
        found.extend(plain.iter().inspect(|it| drop(it.describe(&project))).map(Finding::key));
        let Some(project) = around_its_timetable(project, seed) else { continue };
        let (placed, out): (Vec<_>, Vec<_>) =
            project.events.ids().partition(|&it| project.timetable[it].time.is_some());
        let (examination, mut report) = (Examination::new(&project, &monitor), Report::new(&project, &[]));
        Prover::new(&examination.facts, 50_000, 50_000).examine(&placed, &mut report);
        for finding in examination.count().iter().chain(&report.findings) {
            let others = match &finding.cause {
                Cause::PoolOverload { others, .. } => others.clone(),
                Cause::NoSection(bars) => bars
                    .iter()
                    .flat_map(|it| if let Bar::Clash(events) = &it.1 { events.clone() } else { Vec::new() })
                    .collect(),
                _ => Vec::new(),
            };
            let sentence = finding.describe(&project).sentence;
            assert!(finding.events.iter().chain(&others).any(|it| out.contains(it)), "seed {seed}: {sentence}");
        }
        examination.obstacles(&project.timetable, &[]).iter().for_each(|it| drop(it.describe(&project)));
        complete += usize::from(out.is_empty());
    }
    assert!(
        complete > 10 && ["too_few_places", "no_section", "pool_overload"].iter().all(|it| found.contains(it)),
        "{complete}"
    );
}

#[test]
fn an_obstacle_counts_the_starts_that_the_judge_allows() {
    let monitor = Monitor::default();
    let mut blocked = 0;
    for (seed, project) in small_projects(100) {
        let examination = Examination::new(&project, &monitor);
        let mut known = examination.count();
        known.retain(|finding| matches!(finding.cause, Cause::NoRoom | Cause::NoRoomLeft { .. } | Cause::NoStart(_)));
        let mut timetable = filled(&project, seed);
        timetable.rows_mut()[0] = Place::default();
        for Obstacle { event, free, .. } in examination.obstacles(&timetable, &known) {
            // Two such links are weighed one at a time, though they may want different rooms.
            let links = examination.facts.linked(event).filter(|&(it, _)| it.rule == LinkRule::SameRoom);
            let (shares_room, mut tried) =
                (links.count() > 1 || project.events[event].rooms_needed > 1, timetable.clone());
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
