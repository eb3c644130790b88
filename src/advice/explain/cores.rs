//! Finds a few events that will not fit together, and shrinks them to a set from which none can be spared.

use std::collections::BTreeMap;

use super::conditions;
use super::facts::Facts;
use super::finding::{Cause, Condition, Finding, Report, people_in};
use super::search::{self, Fit};
use super::seats::SeatIndex;
use super::subproblem::Subproblem;
use crate::model::{EventId, Id, RoomId, sorted};
use crate::solver::Monitor;

/// How many of an event's closest competitors are searched with it, in turn.
const SIZES: [usize; 6] = [3, 6, 12, 24, 48, 96];
const STEPS_A_SEARCH: u64 = 1_500_000;
const STEPS_IN_ALL: u64 = 20_000_000;
/// Shrinking a proof may take as many steps as this many searches.
const SEARCHES_TO_SHRINK: u64 = 12;
/// Events compete for rooms if each has at most this many.
const FEW_ROOMS: usize = 8;
/// Of an event's limits on gaps, sets and the like, so many lead to further events.
const MOST_BOUNDS: usize = 12;

pub struct Prover<'a> {
    facts: &'a Facts<'a>,
    seats: SeatIndex,
    pub steps: u64,
    steps_a_search: u64,
}

impl<'a> Prover<'a> {
    pub fn new(facts: &'a Facts<'a>, steps: u64, steps_a_search: u64) -> Prover<'a> {
        Prover { facts, seats: SeatIndex::default(), steps, steps_a_search }
    }

    /// Searches `events`, of which the last are least likely at fault, and reports them if they cannot all be placed.
    pub fn examine(&mut self, events: &[EventId], report: &mut Report) -> Fit {
        let facts = self.facts;
        let (fit, is_plain) = self.fit_plain_first(events);
        if fit != Fit::Impossible {
            return fit;
        }
        let allowance = SEARCHES_TO_SHRINK * self.steps_a_search;
        let steps = std::mem::replace(&mut self.steps, allowance);
        let (core, is_sure) = shrink(events.to_vec(), |events| {
            if self.steps == 0 { Fit::Unknown } else { self.fit(events, &self.conditions(events, is_plain)) }
        });
        let core = sorted(core);
        let (conditions, _) = shrink(self.conditions(&core, is_plain), |some| self.fit(&core, some));
        // The rules that were set aside may keep fewer of the events from fitting.
        let has_all_rules = !is_plain || self.conditions(&core, true) == self.conditions(&core, false);
        self.steps = steps.saturating_sub(allowance - self.steps);

        let mut mending = conditions::mending(facts, &conditions);
        let is_minimal = is_sure && has_all_rules && mending.is_empty();
        let pinned =
            conditions.iter().filter_map(|it| if let Condition::Pin(event) = *it { Some(event) } else { None });
        let core = sorted(core.into_iter().chain(pinned));
        mending.retain(|event| !core.contains(event));
        let events = sorted([&core[..], &mending].concat());
        if !events.iter().all(|&event| report.is_open(event)) {
            return Fit::Unknown;
        }
        let seated = core.iter().filter(|&&event| conditions.contains(&Condition::Room(event)));
        let mut choices: BTreeMap<&[RoomId], Vec<EventId>> = BTreeMap::new();
        seated.for_each(|&event| choices.entry(facts.rooms(event)).or_default().push(event));
        let rooms = sorted(choices.keys().copied().flatten().copied());
        let choices =
            sorted(choices.into_iter().filter(|it| !it.0.is_empty()).map(|(rooms, events)| (events, rooms.to_vec())));
        report.add(Finding {
            people: people_in(&conditions),
            rooms,
            ..Finding::of(Cause::Contradiction { conditions, is_minimal, mending, choices }, events)
        });
        fit
    }

    /// Says too whether the plain rules settled it. They give the quicker search, and the simpler cause.
    pub fn fit_plain_first(&mut self, events: &[EventId]) -> (Fit, bool) {
        if self.steps == 0 {
            return (Fit::Unknown, true);
        }
        let all = self.conditions(events, false);
        let plain: Vec<_> = all.iter().copied().filter(|&it| conditions::is_plain(self.facts, it)).collect();
        match self.fit(events, &plain) {
            Fit::Impossible => (Fit::Impossible, true),
            fit if plain.len() == all.len() => (fit, true),
            _ => (self.fit(events, &all), false),
        }
    }

    fn conditions(&self, events: &[EventId], only_plain: bool) -> Vec<Condition> {
        let mut all = conditions::all(self.facts, &self.seats, events);
        all.retain(|&it| !only_plain || conditions::is_plain(self.facts, it));
        all
    }

    fn fit(&mut self, events: &[EventId], conditions: &[Condition]) -> Fit {
        // Laying a subproblem out is work too.
        let others = 10 * conditions::mending(self.facts, conditions).len();
        self.steps = self.steps.saturating_sub((events.len() * (events.len() + conditions.len()) + others) as u64);
        let allowed = self.steps.min(self.steps_a_search);
        let mut left = allowed;
        let problem = || Subproblem::new(self.facts, &self.seats, events, conditions);
        let fit = if left == 0 { Fit::Unknown } else { search::fit(&problem(), &mut left) };
        self.steps -= allowed - left;
        fit
    }
}

/// Drops items, the last first, for as long as the rest stay impossible. Says whether each one left is surely needed.
fn shrink<T: Copy>(mut items: Vec<T>, mut fit: impl FnMut(&[T]) -> Fit) -> (Vec<T>, bool) {
    let mut chunk = items.len();
    loop {
        chunk = chunk.div_ceil(2).max(1);
        let (mut end, mut is_sure) = (items.len(), true);
        while end > 0 {
            let start = end.saturating_sub(chunk);
            let rest = [&items[..start], &items[end..]].concat();
            match fit(&rest) {
                Fit::Impossible => items = rest,
                answer => is_sure &= answer == Fit::Possible,
            }
            end = start;
        }
        if chunk == 1 {
            return (items, is_sure);
        }
    }
}

/// Looks for a proof around each of the events that a solve left out.
pub fn around(facts: &Facts, mut left_out: Vec<EventId>, monitor: &Monitor, report: &mut Report) {
    let mut prover = Prover::new(facts, STEPS_IN_ALL, STEPS_A_SEARCH);
    left_out.sort_by_key(|&event| facts.starts[event].count_ones(..));
    for event in left_out {
        if prover.steps == 0 || monitor.is_stopped() {
            return;
        }
        if !report.is_open(event) {
            continue;
        }
        let closest = closest(facts, event, report, &mut prover.steps);
        let people = facts.attendance.people(event).iter().take_while(|it| it.learner().is_none());
        let counted = facts.bounds.of_event[event].iter().take(MOST_BOUNDS).map(|&bound| facts.counted(bound));
        let diaries = people.map(|&it| facts.attendance.events(it)).chain(counted);
        let diaries = sorted(diaries.map(|events| report.open(events.iter().copied())));
        let nearest = sorted(SIZES.map(|size| size.min(closest.len()))).into_iter().map(|size| &closest[..size]);
        let mut candidates: Vec<&[EventId]> = nearest.chain(diaries.iter().map(Vec::as_slice)).collect();
        candidates.retain(|events| events.len() <= SIZES[SIZES.len() - 1]);
        candidates.sort_by_key(|events| events.len());
        let mut unsettled = 0;
        for events in candidates {
            unsettled += usize::from(prover.examine(events, report) == Fit::Unknown);
            if !report.is_open(event)
                || unsettled > 1
                || events.iter().any(|&it| !report.is_open(it))
                || monitor.is_stopped()
            {
                break;
            }
        }
    }
}

/// `first`, then again and again the event that is likeliest to be in the way of those chosen so far.
fn closest(facts: &Facts, first: EventId, report: &Report, steps: &mut u64) -> Vec<EventId> {
    let events = &facts.project.events;
    let (mut chosen, mut closeness) = (vec![first], BTreeMap::<EventId, f64>::new());
    let (mut seen, mut is_chosen) = (vec![false; events.len()], vec![false; events.len()]);
    let with_few_rooms = report.open(events.ids().filter(|&it| (1..=FEW_ROOMS).contains(&facts.rooms(it).len())));
    while let Some(&last) = chosen.last().filter(|_| chosen.len() < SIZES[SIZES.len() - 1]) {
        is_chosen[last.index()] = true;
        // About the chance that the two would overlap, were they placed at random.
        let overlap = |other: EventId| {
            let [ours, theirs] = [last, other].map(|event| facts.periods().footprint(event));
            let periods = (ours.need + theirs.need).max(2) - 1;
            (ours.cover.intersection_count(&theirs.cover) * periods) as f64 / (ours.open * theirs.open).max(1) as f64
        };
        let mut competitors: Vec<_> = facts.rivals(last, &mut seen).into_iter().map(|it| (it, overlap(it))).collect();
        competitors.extend(facts.linked(last).map(|(_, other)| (other, 0.5)));
        let limited = facts.attendance.people(last).iter().filter(|&&person| !facts.limits_of(person).is_empty());
        competitors
            .extend(sorted(limited.flat_map(|&it| facts.attendance.events(it))).into_iter().map(|&it| (it, 0.1)));
        let counted = facts.bounds.of_event[last].iter().take(MOST_BOUNDS).flat_map(|&bound| facts.counted(bound));
        competitors.extend(sorted(counted).into_iter().map(|&it| (it, 0.1)));
        let ours = facts.rooms(last);
        for &other in
            with_few_rooms.iter().filter(|&&it| ours.len() <= FEW_ROOMS && facts.weeks(it).overlaps(facts.weeks(last)))
        {
            let meeting = |&room: &RoomId| ours.iter().filter(|&&it| facts.rooms_meet(it, room)).count();
            let (meet, pairs) =
                (facts.rooms(other).iter().map(meeting).sum::<usize>(), facts.rooms(other).len() * ours.len());
            competitors.extend((meet > 0).then(|| (other, overlap(other) * meet as f64 / pairs as f64)));
        }
        *steps = steps.saturating_sub((competitors.len() + (closeness.len() + with_few_rooms.len()) / 4) as u64);
        for (other, strength) in competitors.into_iter().filter(|&(it, _)| report.is_open(it) && !is_chosen[it.index()])
        {
            // Squares, so that one tight competitor outweighs many loose ones.
            *closeness.entry(other).or_default() += strength * strength;
        }
        let Some((&next, _)) = closeness.iter().max_by(|a, b| a.1.total_cmp(b.1)) else { break };
        closeness.remove(&next);
        chosen.push(next);
    }
    chosen
}
