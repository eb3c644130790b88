//! Hall's theorem: events cannot all be placed if some of them need more time than is open to them.
//!
//! A place is anything that holds one event at a time: a room, a person, or a set of events that all clash.

use std::collections::BTreeMap;

use super::facts::Facts;
use super::finding::Figures;
use super::matching::{Matching, Pool};
use super::scale::{Parts, Scale};
use crate::model::{EventId, sorted};

/// An event needs its time in one place of a set.
#[derive(Clone, Copy)]
pub struct Demand {
    pub event: EventId,
    pub set: usize,
}

/// The sets of places that demands choose from, each in order, and when each place is open.
pub struct Supply<'a> {
    pub scale: &'a Scale,
    pub sets: &'a [Vec<usize>],
    pub open: &'a [Parts],
}

/// With any one of these events gone, less would be lacking.
pub struct Shortage<'a> {
    pub events: Vec<EventId>,
    pub places: Vec<usize>,
    pub figures: Figures,
    /// What the figures count.
    pub scale: &'a Scale,
    pub parts: Parts,
}

/// The shortages among events of which no two can overlap, on the first scale that shows any.
pub fn one_at_a_time<'a>(facts: &'a Facts, events: &[EventId]) -> Vec<Shortage<'a>> {
    let demands: Vec<Demand> = events.iter().map(|&event| Demand { event, set: 0 }).collect();
    let on_scale = |scale: &'a Scale| {
        let supply = Supply { scale, sets: &[vec![0]], open: std::slice::from_ref(&scale.week) };
        // Nearly always, each has time to spare even if all those with less choice take theirs from it.
        let mut choices: Vec<_> = events.iter().map(|&it| scale.footprint(it)).map(|it| (it.open, it.need)).collect();
        choices.sort_unstable();
        let fits = choices.iter().try_fold(0, |taken, &(open, need)| Some(taken + need).filter(|&it| it <= open));
        let found = if fits.is_some() { supply.stretches(&demands) } else { supply.shortages(&demands) };
        found.into_iter().map(|it| Shortage { scale, ..it }).collect::<Vec<_>>()
    };
    facts.scales(events).map(on_scale).find(|found| !found.is_empty()).unwrap_or_default()
}

impl<'a> Supply<'a> {
    /// Stretches are counted for this many kinds of demand at most, as each is compared with every other.
    const KINDS: usize = 200;

    pub fn shortages(&self, demands: &[Demand]) -> Vec<Shortage<'a>> {
        let pools = self.pools(demands);
        let shortage = |(short, contested): (Vec<&Pool>, Vec<Parts>)| {
            let needed = short.iter().map(|pool| pool.need).sum();
            let available = contested.iter().map(|parts| self.scale.amount(parts.ones())).sum();
            let parts = contested.iter().fold(self.scale.none(), |all, parts| &all | parts);
            let events = sorted(short.iter().flat_map(|pool| pool.events.iter().copied()));
            let places = (0..contested.len()).filter(|&place| !contested[place].is_clear()).collect();
            self.shortage(events, places, parts, (needed, available, 1))
        };
        let found: Vec<_> = Matching::short_pools(self.scale, self.open, &pools).into_iter().map(shortage).collect();
        if found.is_empty() { self.stretches(demands) } else { found }
    }

    /// Those with least choice come first.
    fn pools(&self, demands: &[Demand]) -> Vec<Pool<'a>> {
        let mut pools = BTreeMap::new();
        for &Demand { event, set } in demands {
            let mut add = |parts: Parts, need: usize| {
                let places = &self.sets[set];
                let key = (places.len() * parts.count_ones(..), set, parts.minimum(), parts.clone());
                let pool = pools.entry(key).or_insert(Pool { places, parts, need: 0, events: Vec::new() });
                pool.need += need;
                pool.events.push(event);
            };
            let footprint = self.scale.footprint(event);
            if footprint.has_one_start {
                // It asks for each part apart, so that two places in one of them do not satisfy it.
                for part in footprint.cover.ones() {
                    let mut alone = self.scale.none();
                    alone.insert(part);
                    add(alone, self.scale.size(part));
                }
            } else if footprint.need > 0 {
                add(footprint.cover.clone(), footprint.need);
            }
        }
        pools.into_values().collect()
    }

    /// There may be time enough, but too little of it in a row.
    fn stretches(&self, demands: &[Demand]) -> Vec<Shortage<'a>> {
        let scale = self.scale;
        let long = || demands.iter().map(|it| (it, scale.footprint(it.event))).filter(|(_, it)| it.shortest > 1);
        let in_all: usize = long().map(|(_, it)| it.need).sum();
        let shortage = |(length, set, footprint): (usize, usize, usize)| {
            let (places, own) = (&self.sets[set], &scale.footprints[footprint]);
            let held = |&place: &usize| match own.cover.is_subset(&self.open[place]) {
                true => own.holds_shortest,
                false => scale.stretches(own.cover.intersection(&self.open[place]), length),
            };
            let available = Some(places.iter().map(held).sum()).filter(|&it| it < in_all / length)?;
            let confined = long().filter(|(demand, it)| {
                it.shortest >= length
                    && it.cover.is_subset(&own.cover)
                    && (demand.set == set || self.sets[demand.set].iter().all(|it| places.binary_search(it).is_ok()))
            });
            let needed = confined.clone().map(|(_, it)| it.stretches(length)).sum();
            (needed > available).then(|| {
                let events = sorted(confined.map(|(demand, _)| demand.event));
                self.shortage(events, places.clone(), own.cover.clone(), (needed, available, length))
            })
        };
        let free = long().filter(|(_, it)| !it.has_one_start);
        let kinds = sorted(free.map(|(demand, it)| (it.shortest, demand.set, scale.footprint_of[demand.event])));
        let mut found: Vec<_> = kinds.into_iter().take(Self::KINDS).filter_map(shortage).collect();
        found.sort_by_key(|it| it.events.len());
        found
    }

    fn shortage(
        &self,
        events: Vec<EventId>,
        places: Vec<usize>,
        parts: Parts,
        (needed, available, length): (usize, usize, usize),
    ) -> Shortage<'a> {
        let figures = Figures { needed, available, unit: self.scale.unit, length, times: self.scale.hours(&parts) };
        Shortage { events, places, figures, scale: self.scale, parts }
    }
}
