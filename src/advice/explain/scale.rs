//! The week cut into parts that can be counted: whole periods, or the stretches between all times that matter.
//!
//! A meeting takes each part that starts during it. Two meetings that do not overlap thus share no part, and on either
//! scale, events that need more than is open to them cannot all be placed.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use fnv::FnvHashMap;

use super::closures::{Closures, Hours};
use super::options::{List, Options, Starts};
use crate::model::{Clock, EventId, Period, Table, Week, sorted};
use crate::rules::Meeting;

/// Some of one scale's parts, by their position in the week.
pub type Parts = FixedBitSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Period,
    Minute,
    /// No scale counts these.
    Seat,
    Meeting,
    /// In a section.
    Place,
}

impl Unit {
    pub fn noun(self) -> &'static str {
        match self {
            Unit::Period => "period",
            Unit::Minute => "minute",
            Unit::Seat => "seat",
            Unit::Meeting => "meeting",
            Unit::Place => "place",
        }
    }
}

/// What the starts that are left to an event come to. Amounts are in the scale's unit.
pub struct Footprint {
    /// The parts that any of them takes, and their amount.
    pub cover: Parts,
    pub open: usize,
    /// The least that any of them takes.
    pub need: usize,
    pub has_one_start: bool,
    /// The shortest meeting, and how many as long as that the cover holds.
    pub shortest: usize,
    pub holds_shortest: usize,
    /// The lengths of an option's meetings, once for options that are alike in this.
    lengths: Vec<Vec<usize>>,
}

impl Footprint {
    /// The fewest stretches of `length` that it fills.
    pub fn stretches(&self, length: usize) -> usize {
        self.lengths.iter().map(|meetings| meetings.iter().map(|it| it / length).sum()).min().unwrap_or(0)
    }
}

pub struct Scale {
    pub unit: Unit,
    pub parts: Hours,
    /// The amount of all the parts before each, and then of them all.
    before: Vec<usize>,
    /// Those from which some option runs on into the next.
    runs_on: Parts,
    /// Those in a period, or in any option.
    pub week: Parts,
    pub footprints: Vec<Footprint>,
    pub footprint_of: Table<EventId, usize>,
}

impl Scale {
    pub fn of_periods(week: &Week, options: &Options, starts: &Table<EventId, Starts>) -> Scale {
        let parts = week.slots().map(|slot| (slot.day, week.days[slot.day].periods[slot.period]));
        Scale::new(Unit::Period, parts.collect(), week, options, starts)
    }

    pub fn of_minutes(week: &Week, options: &Options, starts: &Table<EventId, Starts>, closures: &Closures) -> Scale {
        let mut is_edge = vec![vec![false; usize::from(Clock::DAY_END.0) + 1]; week.days.len()];
        let meetings = options.lists.iter().flat_map(|list| &list.meetings);
        let met = meetings.flat_map(|it| it.days.iter().map(|day| (day, it.hours)));
        let periods = week.slots().map(|slot| (slot.day, week.days[slot.day].periods[slot.period]));
        for (day, hours) in met.chain(periods).chain(closures.hours.iter().flatten().copied()) {
            [hours.start, hours.end].into_iter().for_each(|edge| is_edge[day][usize::from(edge.0)] = true);
        }
        let mut parts = Hours::new();
        for (day, is_edge) in is_edge.iter().enumerate() {
            let Period { start, end } = week.days[day].hours();
            let edges: Vec<Clock> = (start.0..=end.0).filter(|&it| is_edge[usize::from(it)]).map(Clock).collect();
            parts.extend(edges.windows(2).map(|it| (day, Period { start: it[0], end: it[1] })));
        }
        Scale::new(Unit::Minute, parts, week, options, starts)
    }

    fn new(unit: Unit, parts: Hours, week: &Week, options: &Options, starts: &Table<EventId, Starts>) -> Scale {
        let mut before = vec![0];
        for (_, hours) in &parts {
            before.push(before[before.len() - 1] + if unit == Unit::Minute { hours.minutes().into() } else { 1 });
        }
        let none = Parts::with_capacity(parts.len());
        let (footprints, footprint_of) = (Vec::new(), Table::default());
        let mut scale = Scale { unit, parts, before, runs_on: none.clone(), week: none, footprints, footprint_of };
        let (mut runs_on, mut used) =
            (scale.none(), scale.select(|day, hours| !week.days[day].covered(hours).is_empty()));
        for taken in options.lists.iter().flat_map(|list| &list.meetings).flat_map(|it| scale.taken_by(it)) {
            runs_on.insert_range(taken.start..taken.end.saturating_sub(1).max(taken.start));
            used.insert_range(taken);
        }
        (scale.runs_on, scale.week) = (runs_on, used);

        let (mut footprints, mut known) = (Vec::new(), FnvHashMap::default());
        let footprint_of = starts.entries().map(|(event, starts)| {
            *known.entry((options.list_of[event], starts)).or_insert_with(|| {
                footprints.push(scale.footprint_from(options.list(event), starts));
                footprints.len() - 1
            })
        });
        Scale { footprint_of: footprint_of.collect(), footprints, ..scale }
    }

    fn footprint_from(&self, list: &List, starts: &Starts) -> Footprint {
        let meetings = || starts.ones().map(|option| &list.meetings[option]);
        let cover = self.cover(meetings());
        let lengths = |first| self.taken_by(first).map(|it| self.before[it.end] - self.before[it.start]).collect();
        let lengths: Vec<Vec<usize>> = sorted(meetings().map(lengths));
        let shortest = lengths.iter().flatten().copied().min().unwrap_or(0);
        Footprint {
            open: self.amount(cover.ones()),
            need: lengths.iter().map(|meetings| meetings.iter().sum()).min().unwrap_or(0),
            has_one_start: starts.count_ones(..) == 1,
            holds_shortest: self.stretches(cover.ones(), shortest.max(1)),
            shortest,
            cover,
            lengths,
        }
    }

    pub fn footprint(&self, event: EventId) -> &Footprint {
        &self.footprints[self.footprint_of[event]]
    }

    pub fn none(&self) -> Parts {
        Parts::with_capacity(self.parts.len())
    }

    /// By their day and hours.
    pub fn select(&self, keep: impl Fn(usize, Period) -> bool) -> Parts {
        let mut parts = self.none();
        parts.extend((0..self.parts.len()).filter(|&part| keep(self.parts[part].0, self.parts[part].1)));
        parts
    }

    /// For each meeting of an event, from its `first`.
    fn taken_by(&self, first: &Meeting) -> impl Iterator<Item = Range<usize>> {
        let from = |day: usize, at: Clock| self.parts.partition_point(|it| (it.0, it.1.start) < (day, at));
        first.days.iter().map(move |day| from(day, first.hours.start)..from(day, first.hours.end))
    }

    /// All that events with these first meetings take.
    pub fn cover<'a>(&self, firsts: impl Iterator<Item = &'a Meeting>) -> Parts {
        let mut cover = self.none();
        firsts.flat_map(|first| self.taken_by(first)).for_each(|taken| cover.insert_range(taken));
        cover
    }

    pub fn size(&self, part: usize) -> usize {
        self.before[part + 1] - self.before[part]
    }

    pub fn amount(&self, parts: impl Iterator<Item = usize>) -> usize {
        parts.map(|part| self.size(part)).sum()
    }

    /// How many meetings of `length` fit into these parts, which are in order.
    pub fn stretches(&self, parts: impl Iterator<Item = usize>, length: usize) -> usize {
        let (mut stretches, mut run, mut next) = (0, 0, None);
        for part in parts {
            if next != Some(part) {
                stretches += std::mem::take(&mut run) / length;
            }
            run += self.size(part);
            next = self.runs_on.contains(part).then_some(part + 1);
        }
        stretches + run / length
    }

    /// With neighbours joined.
    pub fn hours(&self, parts: &Parts) -> Hours {
        let mut hours = Hours::new();
        for part in parts.ones() {
            let (day, own) = self.parts[part];
            match hours.last_mut() {
                Some(last) if last.0 == day && parts.contains(part - 1) => last.1.end = own.end,
                _ => hours.push((day, own)),
            }
        }
        hours
    }
}
