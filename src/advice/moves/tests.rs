//! Holds the advice equal to the judge on random projects, and checks its choices on small ones.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::model::{
    Clock, Days, Event, Id, Limit, LimitRule, LimitScope, Link, LinkRule, Pattern, PatternRow, PatternTime, Period,
    Pin, Room, RoomChoice, RoomId, SoftRule, Staff, StaffId, Student, Subject, Travel, Travellers, Unavailable, Week,
    random,
};
use crate::rules::{self, Verdict};

fn adviser(project: &Project) -> Adviser {
    Adviser::new(project, &Attendance::of(project))
}

fn pick<T: Copy>(random: &mut Xoshiro256PlusPlus, items: impl Iterator<Item = T>) -> T {
    let items: Vec<T> = items.collect();
    items[random.random_range(0..items.len())]
}

fn any_start(random: &mut Xoshiro256PlusPlus, project: &Project, event: EventId) -> Start {
    pick(random, starts::offered(project, event).into_iter())
}

/// The seeds from here on have links and limits of every kind.
const BOUNDED: u64 = 120;

/// Odd seeds place events anywhere, so with clashes. Even seeds take hints that fit.
fn scattered(seed: u64, random: &mut Xoshiro256PlusPlus) -> Project {
    let mut project = if seed >= BOUNDED {
        random::bounded(seed)
    } else if seed % 4 < 2 {
        random::term(seed)
    } else {
        random::project(seed)
    };
    let twins: Vec<_> = project.students.iter().take(3).cloned().collect();
    project.students.rows_mut().extend(twins);
    for event in project.events.ids() {
        let time = any_start(random, &project, event);
        if seed % 2 == 1 && random.random_range(0..6) > 0 {
            project.timetable[event] = Place::new(Some(time), Some(pick(random, project.rooms.ids())));
        } else if let Some(plan) = Some(adviser(&project).hint(event, time.into())).filter(Plan::fits) {
            plan.moves.iter().for_each(|it| project.timetable[it.event] = it.to);
        }
    }
    project
}

#[track_caller]
fn confirm(project: &Project, before: &Verdict, plan: &Plan, seed: u64) {
    let mut timetable = project.timetable.clone();
    for step in &plan.moves {
        assert_eq!(std::mem::replace(&mut timetable[step.event], step.to), step.from, "seed {seed}");
        assert!(step.to.time.is_some(), "seed {seed}");
    }
    assert_eq!(timetable[plan.event], plan.to, "seed {seed}");
    let (after, effect) = (rules::judge(project, &timetable), plan.effect.unwrap());
    assert_eq!(effect.hard, after.hard() as i64 - before.hard() as i64, "seed {seed}");
    for rule in SoftRule::ALL {
        assert_eq!(effect.cost_of(rule), after.cost_of(rule) - before.cost_of(rule), "seed {seed}: {rule:?}");
    }
    assert!(plan.broken.iter().all(|it| after.violations.contains(it)), "seed {seed}");
    let mut hard = after.violations.iter().filter(|it| it.is_hard());
    let is_in_trouble = hard.any(|it| it.events.iter().any(|&event| plan.involves(event)));
    assert!(!(plan.fits() && is_in_trouble), "seed {seed}");
    assert_eq!(plan.fits(), plan.reasons(project).is_empty(), "seed {seed}");
}

#[test]
fn an_adviser_that_turns_to_another_timetable_answers_as_a_new_one_does() {
    for seed in 0..40 {
        let [first, second] = [1, 2].map(|it| scattered(seed, &mut Xoshiro256PlusPlus::seed_from_u64(it)));
        let (mut turned, mut new) = (adviser(&first), adviser(&second));
        turned.restart(&second.timetable);
        for event in second.events.ids().take(4) {
            assert_eq!(turned.week(event), new.week(event), "seed {seed}");
        }
    }
}

#[test]
fn hints_swaps_and_chains_agree_with_the_judge() {
    let (mut fitting, mut blocked, mut tied, mut chained) = (0, 0, 0, [0; chains::LONGEST + 1]);
    for seed in 0..200 {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let project = scattered(seed, random);
        let (before, mut adviser) = (rules::judge(&project, &project.timetable), adviser(&project));
        for round in 0..6 {
            let [event, other] = [(); 2].map(|()| pick(random, project.events.ids()));
            let time = project.timetable[other]
                .time
                .filter(|it| round % 2 == 0 && starts::offered(&project, event).contains(it));
            let time = time.unwrap_or(any_start(random, &project, event));
            let target = Target { time, room: (round % 3 == 0).then(|| pick(random, project.rooms.ids())) };
            let hint = adviser.hint(event, target);
            tied += usize::from(hint.moves.len() > 1);
            for mut plan in [hint.clone()].into_iter().chain(adviser.swap(event, other, round % 2 == 0)) {
                *(if plan.fits() { &mut fitting } else { &mut blocked }) += 1;
                adviser.price(&mut plan);
                confirm(&project, &before, &plan, seed);
            }
            let anywhere = round == 0 && project.week.slots().count() <= 45;
            for chain in adviser.chains(event, (!anywhere).then_some(target)) {
                confirm(&project, &before, &chain, seed);
                assert!(chain.fits() && (anywhere || chain.to.time == Some(time)), "seed {seed}");
                let others = chain.moves.iter().filter(|it| it.event != event);
                assert!(others.clone().all(|it| project.events[it.event].pin == Pin::default()), "seed {seed}");
                chained[others.count().min(chains::LONGEST)] += 1;
            }
        }
    }
    assert!(fitting > 200 && blocked > 200 && tied > 20, "{fitting} {blocked} {tied}");
    assert!(chained[1..].iter().all(|&count| count > 3), "{chained:?}");
}

#[test]
fn a_lone_event_gets_its_own_room_or_else_the_cheapest_that_fits() {
    let mut compared = 0;
    for seed in 0..120 {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut project = scattered(seed, random);
        project.links.rows_mut().retain(|link| link.weight.is_some());
        let mut adviser = adviser(&project);
        let takes_one =
            |&event: &EventId| project.events[event].needs_room() && project.events[event].rooms_needed == 1;
        for event in project.events.ids().filter(takes_one).take(5) {
            let time = any_start(random, &project, event);
            let chosen = adviser.hint(event, time.into());
            let mut all: Vec<_> =
                project.rooms.ids().map(|room| adviser.hint(event, Target { time, room: Some(room) })).collect();
            all.retain(Plan::fits);
            assert_eq!(chosen.fits(), !all.is_empty(), "seed {seed}");
            if all.iter().any(|it| it.to.room == project.timetable[event].room) {
                assert_eq!(chosen.to.room, project.timetable[event].room, "seed {seed}");
            } else if let Some(least) = all.iter().map(Plan::cost).min() {
                assert_eq!(chosen.cost(), least, "seed {seed}");
                compared += 1;
            }
        }
    }
    assert!(compared > 50, "{compared}");
}

/// A legal timetable with every kind of rule made hard, and a limit on one teacher's rooms or buildings.
fn confined(seed: u64, random: &mut Xoshiro256PlusPlus) -> Project {
    let mut project =
        if seed.is_multiple_of(10) { random::with_stand_ins(seed) } else { random::bounded(seed) }.unplaced();
    let reads_rooms = |rule: &LimitRule| rule.needs_a_person() || *rule == LimitRule::RoomsPerWeek;
    let rule = pick(random, LimitRule::ALL.into_iter().filter(reads_rooms));
    let value = if rule == LimitRule::RoomsPerWeek { 2 } else { random.random_range(0..2) };
    let scope = LimitScope::Staff(Some(Id::new(0)));
    project.limits.push(Limit::new(scope, rule, value));
    project.events.rows_mut().iter_mut().step_by(2).for_each(|event| event.staff = vec![Id::new(0)]);
    project.travel.rows_mut().iter_mut().for_each(|row| row.weight = None);
    let across = Travel { ends: [None, None], minutes: 70, travellers: Travellers::Everyone, weight: None };
    project.travel.rows_mut().extend(seed.is_multiple_of(2).then_some(across));
    project.venues.rows_mut().iter_mut().step_by(2).for_each(|row| row.weight = None);
    for event in project.events.ids() {
        let mut adviser = adviser(&project);
        let hints = [(); 4].map(|()| adviser.hint(event, any_start(random, &project, event).into()));
        hints
            .iter()
            .find(|it| it.fits())
            .iter()
            .flat_map(|it| &it.moves)
            .for_each(|it| project.timetable[it.event] = it.to);
    }
    project
}

#[test]
fn a_free_place_is_legal_and_a_barred_time_has_no_legal_room() {
    let (mut free, mut barred) = (0, std::collections::BTreeMap::new());
    for seed in 0..400 {
        let small = random::bounded(seed);
        if !(2..=6).contains(&small.rooms.len()) || small.week.slots().count() > 30 {
            continue;
        }
        let project = confined(seed, &mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let is_legal = |moves: &[(EventId, Place)]| {
            let mut timetable = project.timetable.clone();
            moves.iter().for_each(|&(event, place)| timetable[event] = place);
            rules::judge(&project, &timetable).hard() == 0
        };
        let keeps_rules = |plan: &Plan| is_legal(&Vec::from_iter(plan.moves.iter().map(|it| (it.event, it.to))));
        assert!(is_legal(&[]), "seed {seed}");
        let (mut adviser, mut trial) = (adviser(&project), Trial::new(&project, &Attendance::of(&project)));
        for event in project.events.ids().take(5) {
            let week = adviser.week(event);
            let offered = [
                adviser.best_places(event, &week),
                adviser.best_swaps(event, &week),
                if event.index() == 0 && seed % 4 == 0 { adviser.chains(event, None) } else { Vec::new() },
            ];
            assert!(offered.concat().iter().all(keeps_rules), "seed {seed}");
            for hint in &week {
                assert!(!hint.fits() || keeps_rules(hint), "seed {seed}: {hint:?}");
                free += usize::from(hint.fits());
                let takes_others_along = hint.moves.iter().any(|it| it.event != event && it.from.time != it.to.time);
                if hint.fits() || takes_others_along {
                    continue;
                }
                let rooms = |set: usize| project.rooms.ids().filter(move |room| set >> room.index() & 1 == 1);
                let sets = (0..1 << project.rooms.len())
                    .filter(|&set| [0, project.events[event].rooms_needed].contains(&rooms(set).count()));
                for place in sets.map(|set| hint.to.in_rooms(rooms(set))) {
                    assert!(
                        trial.effect(&[(event, place)]).hard > 0,
                        "seed {seed}: {place:?} is legal, unlike {hint:?}"
                    );
                }
                *barred.entry(hint.brief_reason()).or_insert(0) += 1;
            }
        }
    }
    assert!(
        free > 1000 && ["limit", "travel", "link", "no room"].iter().all(|it| barred.get(it) > Some(&5)),
        "{free} {barred:?}"
    );
}

fn slot(day: usize, period: usize) -> Slot {
    Slot { day, period }
}

/// One room and one teacher, T1, who has an event of each length at each start.
fn taught(week: Week, events: &[(usize, Option<Slot>)]) -> (Project, Vec<EventId>) {
    let mut project = Project { week, ..Project::default() };
    let room = project.rooms.push(Room { name: "R".into(), ..Room::default() });
    let staff = vec![project.staff.push(Staff { name: "T1".into(), ..Default::default() })];
    for (&(duration, time), name) in events.iter().zip(["A", "B", "C", "D"]) {
        let event = project.add_event(Event { duration, staff: staff.clone(), ..Event::named(name) });
        project.timetable[event] = Place::new(time.map(Start::Period), time.and(Some(room)));
    }
    let events = project.events.ids().collect();
    (project, events)
}

fn times(plan: &Plan) -> Vec<Slot> {
    plan.moves.iter().filter_map(|it| it.to.time?.slot()).collect()
}

#[test]
fn a_blocked_start_says_why_by_name() {
    let (mut project, events) = taught(Week::default(), &[(2, Some(slot(0, 0))), (1, Some(slot(1, 0)))]);
    project.rooms.rows_mut()[0].features = vec!["lab".into()];
    project.events[events[0]] =
        Event { features: vec!["lab".into()], size: Some(40), ..project.events[events[0]].clone() };
    let law = project.add_event(Event::named("LAW101"));
    project.timetable[law] = Place::new(Some(slot(2, 0).into()), Some(RoomId::new(0)));
    for name in 0..12 {
        project.students.push(Student {
            name: name.to_string(),
            events: vec![events[0], law],
            courses: Vec::new(),
            open: Vec::new(),
            ..Default::default()
        });
    }
    let subject = Subject::Staff(StaffId::new(0));
    project.unavailable.push(Unavailable::new(subject, 3, Period::WHOLE_DAY, None));
    project.links.push(Link { rule: LinkRule::Before, first: events[0], second: law, value: 0, weight: None }.into());

    let why = |start: Slot| adviser(&project).hint(events[0], start.into()).reasons(&project).join("; ");
    assert_eq!(why(slot(0, 1)), "");
    assert_eq!(adviser(&project).hint(events[0], slot(3, 0).into()).brief_reason(), "away");
    assert_eq!(why(slot(0, 8)), "the day ends too soon");
    assert_eq!(why(slot(1, 0)), "T1 teaches B; no free lab for 40");
    assert_eq!(why(slot(2, 0)), "12 students also take LAW101; must come before LAW101; no free lab for 40");
    assert_eq!(why(slot(3, 0)), "T1 is away; must come before LAW101");
}

#[test]
fn tied_events_move_together_and_never_clash_with_where_they_were() {
    for (rule, second, start, expected) in [
        (LinkRule::BackToBack, slot(0, 2), slot(0, 2), vec![slot(0, 2), slot(0, 4)]),
        (LinkRule::SameTime, slot(2, 0), slot(1, 3), vec![slot(1, 3), slot(2, 3)]),
        (LinkRule::SameTime, slot(2, 0), slot(2, 1), vec![slot(2, 1), slot(0, 1)]),
        (LinkRule::SameDay, slot(0, 4), slot(0, 1), vec![slot(0, 1)]),
        (LinkRule::SameDay, slot(0, 4), slot(3, 1), vec![slot(3, 1), slot(3, 4)]),
        (LinkRule::SameDay, slot(0, 4), slot(3, 3), vec![slot(3, 3), slot(3, 7)]),
    ] {
        let (mut project, events) = taught(Week::default(), &[(2, Some(slot(0, 0))), (1, Some(second))]);
        project.links.push(Link { rule, first: events[0], second: events[1], value: 0, weight: None }.into());
        let plan = adviser(&project).hint(events[0], start.into());
        assert_eq!((times(&plan), plan.fits()), (expected, true), "{rule:?}");

        project.events[events[1]].pin.time = Some(second.into());
        let held = adviser(&project).hint(events[0], start.into());
        assert_eq!(held.reasons(&project).concat().contains("B: pinned to"), plan.moves.len() > 1, "{rule:?}");
    }
}

#[test]
fn neighbours_of_unlike_length_swap_within_their_periods() {
    let (project, events) = taught(Week::default(), &[(1, Some(slot(0, 0))), (3, Some(slot(0, 1)))]);
    let mut adviser = adviser(&project);
    let week = adviser.week(events[0]);
    let swaps = adviser.best_swaps(events[0], &week);
    assert_eq!(swaps.iter().map(times).collect::<Vec<_>>(), [[slot(0, 3), slot(0, 0)]]);
}

#[test]
fn a_chain_moves_two_events_and_never_a_pinned_one() {
    // A can only have B's day, B only C's, and C the free one.
    let (mut project, events) = taught(Week::uniform(3, 1), &[(1, None), (1, Some(slot(0, 0))), (1, Some(slot(1, 0)))]);
    for (event, day) in [(0, 1), (0, 2), (1, 2)] {
        let subject = Subject::Event(events[event]);
        project.unavailable.push(Unavailable::new(subject, day, Period::WHOLE_DAY, None));
    }
    let chains = adviser(&project).chains(events[0], None);
    assert_eq!(chains.iter().map(times).collect::<Vec<_>>(), [[slot(0, 0), slot(1, 0), slot(2, 0)]]);
    project.events[events[2]].pin.time = Some(slot(1, 0).into());
    assert_eq!(adviser(&project).chains(events[0], None), []);
}

/// The pattern has Mon/Wed/Fri at 09:00, 10:00 and 11:00, and Tue/Thu at 09:00 and, for a price of 7, at 10:30.
fn with_pattern(starts: &[usize]) -> (Project, Vec<EventId>, [Start; 5]) {
    let (mut project, events) = taught(Week::default(), &vec![(1, None); starts.len()]);
    let row = |(days, start, minutes): (&[usize], u16, u16)| PatternTime {
        weeks: None,
        days: Days::of(days.iter().copied()).unwrap(),
        hours: Period { start: Clock(start), end: Clock(start + minutes) },
    };
    let (three, two) = (&[0, 2, 4][..], &[1, 3][..]);
    let times = [(three, 540, 50), (three, 600, 50), (three, 660, 50), (two, 540, 75), (two, 630, 75)].map(row);
    let rows = times.map(|time| PatternRow { time, weight: if time == times[4] { 7 } else { 0 } });
    let pattern = project.patterns.push(Pattern { name: "3h".into(), rows: rows.into() });
    for (&event, &start) in events.iter().zip(starts) {
        project.events[event].pattern = Some(pattern);
        project.timetable[event] = Place::new(Some(Start::Row(times[start])), Some(RoomId::new(0)));
    }
    (project, events, times.map(Start::Row))
}

fn starts_of(plan: &Plan) -> Vec<Start> {
    plan.moves.iter().filter_map(|it| it.to.time).collect()
}

#[test]
fn the_rows_of_a_pattern_are_its_targets_with_their_prices() {
    let (mut project, events, rows) = with_pattern(&[0, 3]);
    let hours = Period { start: Clock::at(11, 40), end: Clock::at(12, 0) };
    project.unavailable.push(Unavailable::new(Subject::Room(RoomId::new(0)), 4, hours, None));
    let mut adviser = adviser(&project);
    let week = adviser.week(events[0]);
    assert_eq!(week.iter().map(|it| it.to.time).collect::<Vec<_>>(), rows.map(Some));
    let reasons: Vec<_> = week.iter().map(|it| it.reasons(&project).join("; ")).collect();
    assert_eq!(reasons, ["", "", "no free room", "T1 teaches B; no free room", ""]);
    assert_eq!(week[4].effect.unwrap().by_rule(), [(SoftRule::Pattern, 7)]);
    assert_eq!(adviser.best_swaps(events[0], &week).iter().map(starts_of).collect::<Vec<_>>(), [[rows[3], rows[0]]]);
}

#[test]
fn a_tied_event_follows_to_the_nearest_row_that_keeps_its_link() {
    for (rule, placed, target, follower) in
        [(LinkRule::BackToBack, [0, 1], 1, 2), (LinkRule::SameDay, [0, 2], 3, 4), (LinkRule::SameTime, [0, 3], 3, 0)]
    {
        let (mut project, events, rows) = with_pattern(&placed);
        project.links.push(Link { rule, first: events[0], second: events[1], value: 0, weight: None }.into());
        let plan = adviser(&project).hint(events[0], rows[target].into());
        assert_eq!((starts_of(&plan), plan.fits()), (vec![rows[target], rows[follower]], true), "{rule:?}");
    }
}

#[test]
fn an_event_in_minutes_swaps_with_a_row_and_keeps_off_a_long_pause() {
    let (mut project, mut events, rows) = with_pattern(&[0]);
    project.week.days[0].periods.drain(3..5);
    events.push(project.add_event(Event { minutes: Some(200), rooms: RoomChoice::NoRoom, ..Event::named("M") }));
    project.timetable[events[1]].time = Some(slot(3, 0).into());
    let mut adviser = adviser(&project);
    assert_eq!(starts_of(&adviser.swap(events[0], events[1], false).unwrap()), [rows[3], slot(0, 0).into()]);
    assert_eq!(adviser.hint(events[1], slot(0, 2).into()).reasons(&project), ["runs across the pause 12:00–14:00"]);
}
