//! What each event would pay at each start, so that most moves are judged without being costed.
//!
//! A party's day costs more by some margin with a stretch of periods busy than with it free. An
//! event's forecast for a start is that margin summed over its parties, plus its wishes. Between
//! different days, a move, a swap of equally long events, or a whole Kempe chain of them changes the
//! cost of everyone's days by exactly the sum of the differences in forecast: whoever attends both
//! sides of a swap cancels out. Elsewhere it is an estimate. It only ever decides which moves are
//! worth costing, never what they cost.

use super::Diaries;
use crate::solver::grid::board::Change;
use crate::solver::grid::instance::{GRAIN, Instance, LANES, Lists, Spot, Wish};

/// Past this many tabled patterns, the margins would fall out of the cache.
const MOST_PATTERNS: usize = 1 << 18;
/// In periods. A day must fit a line, and its table the cache.
const LONGEST_DAY: usize = 14;
/// The shares of a 16-bit forecast that days and wishes may take.
const DAYS_RANGE: i64 = 16_000;
const WISHES_RANGE: i64 = 12_000;

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Line(pub [i16; LANES]);

/// The margins of every pattern of busy periods, shared by all threads.
pub struct Margins {
    /// For each day cost and duration, a line for each pattern. Empty where days are too long to table.
    tables: Vec<Vec<Line>>,
    durations: usize,
    /// For each party and duration, the first forecast line of each of its events.
    lines_of: Lists<u32>,
    /// Forecasts drop this many low bits of a cost, so as to fit. Those of a grain come off the weights, and the rest off the tables.
    shift: u32,
}

impl Margins {
    pub fn of(instance: &Instance) -> Margins {
        let (costs, people) = (&instance.comfort.costs, &instance.people);
        let mut durations: Vec<usize> = instance.meetings.iter().map(|meeting| meeting.duration).collect();
        durations.sort_unstable();
        durations.dedup();
        let patterns = costs.iter().map(|cost| cost.table.len()).sum::<usize>() * durations.len();
        if costs.iter().any(|cost| cost.length() > LONGEST_DAY) || patterns > MOST_PATTERNS {
            return Margins { tables: Vec::new(), durations: 0, lines_of: Lists::default(), shift: 0 };
        }

        let margins = |cost: usize, duration: usize, busy: usize| {
            let (table, starts) = (&costs[cost].table, (costs[cost].length() + 1).saturating_sub(duration));
            (0..starts).map(move |start| {
                let span = ((1 << duration) - 1) << start;
                table[busy | span] - table[busy & !span]
            })
        };
        let kinds = || (0..costs.len()).flat_map(|cost| durations.iter().map(move |&duration| (cost, duration)));
        let widest = kinds()
            .flat_map(|(cost, duration)| (0..costs[cost].table.len()).flat_map(move |it| margins(cost, duration, it)))
            .fold(0, |widest, margin| margin.abs().max(widest));
        let crowd =
            |event: usize| instance.diarists[event].iter().map(|&it| people.parties[it as usize].headcount).sum();
        let largest: i64 = (0..instance.events()).map(crowd).max().unwrap_or(0);
        let shift = i64::BITS - (i64::from(widest).saturating_mul(largest) / DAYS_RANGE).leading_zeros();

        let table = |(cost, duration): (usize, usize)| {
            let line = |busy: usize| {
                let mut line = Line::default();
                for (lane, margin) in line.0.iter_mut().zip(margins(cost, duration, busy)) {
                    *lane = (i64::from(margin) / (1 << shift.max(GRAIN.ilog2()))) as i16;
                }
                line
            };
            (0..costs[cost].table.len()).map(line).collect()
        };
        let lines_of = (0..people.parties.len()).flat_map(|party| {
            durations.iter().map(move |&duration| {
                (people.events_of[party].iter())
                    .map(|&event| (event as usize, &instance.meetings[event as usize]))
                    .filter(move |&(event, it)| {
                        it.duration == duration && instance.twins.firsts[it.row as usize] == event
                    })
                    .map(|(_, it)| it.row * instance.time_index.days as u32)
            })
        });
        let (tables, lines_of) = (kinds().map(table).collect(), lines_of.collect());
        Margins { tables, durations: durations.len(), lines_of, shift }
    }
}

pub struct Forecast<'a> {
    instance: &'a Instance,
    pub margins: &'a Margins,
    lines: Vec<Line>,
    per_row: usize,
    /// Each event's first line.
    firsts: Vec<u32>,
    /// For each day and party, the pattern that `lines` reflects.
    seen: Vec<u16>,
    shift: u32,
    /// Whether it covers people's days at all. If not, it rules nothing out.
    pub is_informed: bool,
}

impl<'a> Forecast<'a> {
    pub fn of(instance: &'a Instance, margins: &'a Margins, diaries: &Diaries) -> Forecast<'a> {
        let (time_index, parties) = (&instance.time_index, instance.people.parties.len());
        let mut forecast = Forecast {
            instance,
            margins,
            lines: vec![Line::default(); instance.twins.firsts.len() * time_index.lines()],
            per_row: time_index.lines(),
            firsts: instance.meetings.iter().map(|it| it.row * time_index.lines() as u32).collect(),
            seen: vec![0; time_index.days * parties],
            shift: margins.shift,
            is_informed: !margins.tables.is_empty(),
        };
        for (event, meeting) in instance.meetings.iter().enumerate() {
            for &time in &time_index.times {
                let wishes = Wish::total(&instance.availability.wishes[event], time, meeting.duration);
                forecast.lines[meeting.row as usize * time_index.lines() + time / LANES].0[time % LANES] =
                    (wishes >> margins.shift).min(WISHES_RANGE) as i16;
            }
        }
        if forecast.is_informed {
            for (party, day) in (0..parties).flat_map(|party| (0..time_index.days).map(move |day| (party, day))) {
                forecast.reweigh(diaries, (party, day), 0);
            }
        }
        forecast
    }

    #[inline(always)]
    pub fn at(&self, event: usize, time: usize) -> i64 {
        i64::from(self.lines[self.firsts[event] as usize + time / LANES].0[time % LANES]) << self.shift
    }

    /// The largest entry of a line that stands for at most `cost`.
    #[inline(always)]
    pub fn limit(&self, cost: i64) -> i16 {
        if self.is_informed { (cost >> self.shift).clamp(i16::MIN.into(), i16::MAX.into()) as i16 } else { i16::MAX }
    }

    #[inline(always)]
    pub fn row(&self, event: usize) -> &[Line] {
        &self.lines[self.firsts[event] as usize..][..self.per_row]
    }

    /// Catches up with the diaries after a move. `spots` are those from before it.
    #[inline(always)]
    pub fn follow(&mut self, diaries: &Diaries, spots: &[Spot], changes: &[Change]) {
        if !self.is_informed {
            return;
        }
        let instance = self.instance;
        for change in changes.iter().filter(|change| change.to.time() != spots[change.event].time()) {
            for time in [spots[change.event], change.to].into_iter().filter_map(Spot::placed_time) {
                let day = instance.time_index.day(time);
                let days = diaries.day(day);
                for party in instance.diarists[change.event].iter().map(|&party| party as usize) {
                    let seen = self.seen[day * days.len() + party];
                    if seen != days[party] as u16 {
                        let weight = self.scaled(diaries.weights[day * days.len() + party]);
                        self.revise((party, day), Some(seen), days[party] as u16, weight);
                    }
                }
            }
        }
    }

    /// Catches up with the weight of a party's day, which `was` another.
    pub fn reweigh(&mut self, diaries: &Diaries, (party, day): (usize, usize), was: i64) {
        let weight = diaries.weights[day * self.instance.people.parties.len() + party];
        self.revise(
            (party, day),
            None,
            diaries.day(day)[party] as u16,
            self.scaled(weight).wrapping_sub(self.scaled(was)),
        );
    }

    #[inline(always)]
    fn scaled(&self, weight: i64) -> i16 {
        (weight >> self.shift.min(GRAIN.ilog2())) as i16
    }

    #[inline(always)]
    fn revise(&mut self, (party, day): (usize, usize), before: Option<u16>, after: u16, weight: i16) {
        let (instance, margins) = (self.instance, self.margins);
        let who = instance.people.parties[party];
        let cost = instance.comfort.of_day[day][usize::from(who.is_staff)];
        self.seen[day * instance.people.parties.len() + party] = after;
        let lines = &mut self.lines[day..];
        for duration in 0..margins.durations {
            let table = &margins.tables[cost * margins.durations + duration];
            let (old, new) =
                (before.map_or(Line::default(), |busy| table[usize::from(busy)]), table[usize::from(after)]);
            let step: [i16; LANES] =
                std::array::from_fn(|lane| new.0[lane].wrapping_sub(old.0[lane]).wrapping_mul(weight));
            for &first in &margins.lines_of[party * margins.durations + duration] {
                let line = &mut lines[first as usize];
                line.0 = std::array::from_fn(|lane| line.0[lane].wrapping_add(step[lane]));
            }
        }
    }
}
