//! Hall's theorem: events cannot all be placed if some of them need more periods than are open to them.
//!
//! A place is anything that holds one event at a time: a room, a person, or a set of events that all clash.

use std::collections::BTreeMap;

use super::facts::Facts;
use super::finding::Figures;
use super::sorted;
use super::times::Times;
use crate::model::bounds::{DAYS, PERIODS_A_DAY};
use crate::model::{EventId, Slot};

/// An event needs `length` periods in a row, among `times`, in one place of a set.
#[derive(Clone, Copy)]
pub struct Demand {
    event: EventId,
    set: usize,
    times: Times,
    length: usize,
}

impl Demand {
    /// A pinned event asks for each of its periods apart, so that two places in one of them do not satisfy it.
    pub fn add(demands: &mut Vec<Demand>, facts: &Facts, event: EventId, set: usize) {
        let whole = Demand { event, set, times: facts.cover[event], length: facts.duration(event) };
        match facts.pin(event) {
            Some(_) => {
                demands.extend(whole.times.slots().map(|it| Demand { times: Times::at(it), length: 1, ..whole }))
            }
            None => demands.push(whole),
        }
    }
}

/// The sets of places that demands choose from, each in order, and when each place is open.
pub struct Supply<'a> {
    pub sets: &'a [Vec<usize>],
    pub open: &'a [Times],
}

/// With any one of these events gone, less would be lacking.
pub struct Shortage {
    pub events: Vec<EventId>,
    pub places: Vec<usize>,
    pub figures: Figures,
}

/// The shortages among events of which no two can overlap.
pub fn one_at_a_time(facts: &Facts, events: &[EventId]) -> Vec<Shortage> {
    let mut demands = Vec::new();
    events.iter().for_each(|&event| Demand::add(&mut demands, facts, event, 0));
    let supply = Supply { sets: &[vec![0]], open: &[facts.week] };
    // Nearly always, each has periods to spare even if all those with less choice take theirs from it.
    let mut choices: Vec<_> = demands.iter().map(|it| (it.times.count(), it.length)).collect();
    choices.sort_unstable();
    let fits = choices.iter().try_fold(0, |taken, &(open, length)| Some(taken + length).filter(|&it| it <= open));
    if fits.is_some() { supply.stretches(&demands) } else { supply.shortages(&demands) }
}

/// Demands that are alike, as one.
struct Pool {
    set: usize,
    times: Times,
    periods: usize,
    events: Vec<EventId>,
}

impl Supply<'_> {
    /// Stretches are counted for this many kinds of demand at most, as each is compared with every other.
    const KINDS: usize = 200;

    pub fn shortages(&self, demands: &[Demand]) -> Vec<Shortage> {
        let mut pools = BTreeMap::new();
        for &Demand { event, set, times, length } in demands {
            let key = (self.sets[set].len() * times.count(), set, times);
            let pool = pools.entry(key).or_insert(Pool { set, times, periods: 0, events: Vec::new() });
            pool.periods += length;
            pool.events.push(event);
        }
        let pools: Vec<Pool> = pools.into_values().collect();
        let mut matching = Matching {
            supply: self,
            pools: &pools,
            owners: vec![0; self.open.len() * DAYS * PERIODS_A_DAY],
            free: self.open.to_vec(),
            exhausted: vec![Times::NONE; self.open.len()],
            is_short: vec![false; pools.len()],
        };
        (0..pools.len()).for_each(|pool| matching.serve(pool));
        let found = matching.shortages();
        if found.is_empty() { self.stretches(demands) } else { found }
    }

    /// There may be periods enough, but too few of them in a row.
    fn stretches(&self, demands: &[Demand]) -> Vec<Shortage> {
        let long = || demands.iter().filter(|it| it.length > 1);
        let shortage = |(length, set, times): (usize, usize, Times)| {
            let places = &self.sets[set];
            let is_confined = |it: &&Demand| {
                it.length >= length
                    && it.times.is_within(times)
                    && (it.set == set || self.sets[it.set].iter().all(|place| places.binary_search(place).is_ok()))
            };
            let needed = long().filter(is_confined).map(|it| it.length / length).sum();
            let runs = places.iter().flat_map(|&place| (self.open[place] & times).runs());
            let available = runs.map(|(_, run)| run.len() / length).sum();
            (needed > available).then(|| Shortage {
                events: sorted(long().filter(is_confined).map(|it| it.event)),
                places: places.clone(),
                figures: Figures { needed, available, length, times },
            })
        };
        let kinds = sorted(long().map(|it| (it.length, it.set, it.times)));
        let mut found: Vec<_> = kinds.into_iter().take(Self::KINDS).filter_map(shortage).collect();
        found.sort_by_key(|it| it.events.len());
        found
    }
}

/// Gives each period of each place to at most one pool, and as many as can be given.
struct Matching<'a> {
    supply: &'a Supply<'a>,
    pools: &'a [Pool],
    owners: Vec<u32>,
    free: Vec<Times>,
    /// What the pools that are short compete for. No exchange can free any of it.
    exhausted: Vec<Times>,
    is_short: Vec<bool>,
}

fn unit(place: usize, slot: Slot) -> usize {
    (place * DAYS + slot.day) * PERIODS_A_DAY + slot.period
}

impl Matching<'_> {
    fn serve(&mut self, pool: usize) {
        let wanted = self.pools[pool].periods;
        for _ in self.take(pool, wanted)..wanted {
            if !self.exchange(pool) {
                break;
            }
        }
    }

    /// Takes up to `wanted` free periods, and says how many.
    fn take(&mut self, pool: usize, wanted: usize) -> usize {
        let mut taken = 0;
        for &place in &self.supply.sets[self.pools[pool].set] {
            for slot in (self.free[place] & self.pools[pool].times).slots().take(wanted - taken) {
                self.free[place].0[slot.day] &= !(1 << slot.period);
                self.owners[unit(place, slot)] = pool as u32;
                taken += 1;
            }
            if taken == wanted {
                break;
            }
        }
        taken
    }

    /// Wins one period for `root` from a pool that can have another instead, through any number of such exchanges.
    fn exchange(&mut self, root: usize) -> bool {
        let (mut seen, mut is_queued) = (self.exhausted.clone(), vec![false; self.pools.len()]);
        is_queued[root] = true;
        // Each pool, with the position of the one that wants a period of it, and that period.
        let (mut queue, mut next) = (vec![(root, 0, 0)], 0);
        while let Some(&(pool, ..)) = queue.get(next) {
            if self.take(pool, 1) == 1 {
                while next > 0 {
                    let (_, taker, unit) = queue[next];
                    (self.owners[unit], next) = (queue[taker].0 as u32, taker);
                }
                return true;
            }
            for &place in &self.supply.sets[self.pools[pool].set] {
                let fresh = (self.supply.open[place] & self.pools[pool].times) - seen[place];
                seen[place] = seen[place] | fresh;
                for unit in fresh.slots().map(|slot| unit(place, slot)) {
                    let owner = self.owners[unit] as usize;
                    if !std::mem::replace(&mut is_queued[owner], true) {
                        queue.push((owner, next, unit));
                    }
                }
            }
            next += 1;
        }
        self.exhausted = seen;
        queue.iter().for_each(|&(pool, ..)| self.is_short[pool] = true);
        false
    }

    /// The pools that are short, in sets that compete with no other set.
    fn shortages(mut self) -> Vec<Shortage> {
        let mut waiting: Vec<&Pool> = self.pools.iter().zip(&self.is_short).filter(|it| *it.1).map(|it| it.0).collect();
        let mut found = Vec::new();
        while let Some(first) = waiting.pop() {
            let (mut members, mut joined) = (Vec::new(), vec![first]);
            self.exhausted.fill(Times::NONE);
            while !joined.is_empty() {
                for pool in &joined {
                    for &place in &self.supply.sets[pool.set] {
                        self.exhausted[place] = self.exhausted[place] | self.supply.open[place] & pool.times;
                    }
                }
                members.append(&mut joined);
                let competes = |pool: &mut &Pool| {
                    self.supply.sets[pool.set].iter().any(|&place| !(self.exhausted[place] & pool.times).is_empty())
                };
                joined = waiting.extract_if(.., competes).collect();
            }
            found.push(Shortage {
                events: sorted(members.iter().flat_map(|pool| pool.events.iter().copied())),
                places: (0..self.exhausted.len()).filter(|&place| !self.exhausted[place].is_empty()).collect(),
                figures: Figures {
                    needed: members.iter().map(|pool| pool.periods).sum(),
                    available: self.exhausted.iter().map(Times::count).sum(),
                    length: 1,
                    times: self.exhausted.iter().copied().collect(),
                },
            });
        }
        found.reverse();
        found
    }
}
