//! Shares out the time of some places among those who need it, as far as it will go: a maximum flow.
//!
//! The graph is never built, since a university's has an edge for each kind of event, room and part of the week.

use super::scale::{Parts, Scale};
use crate::model::EventId;

/// Events that need time in the same places and parts, as one.
pub struct Pool<'a> {
    pub places: &'a [usize],
    pub parts: Parts,
    pub need: usize,
    pub events: Vec<EventId>,
}

/// What one pool has of one part of one place.
struct Share {
    pool: usize,
    amount: usize,
    /// The share of the same part and place that was made before it, counted from 1.
    earlier: u32,
}

/// A pool that could give up some of its share in a `cell` to the pool at the position `taker` of the search.
#[derive(Clone, Copy)]
struct Giver {
    pool: usize,
    taker: usize,
    cell: usize,
    /// The most that can be passed on from here to the search's first pool.
    most: usize,
}

/// A cell is one part of one place.
pub struct Matching<'a> {
    scale: &'a Scale,
    open: &'a [Parts],
    pools: &'a [Pool<'a>],
    shares: Vec<Share>,
    /// For each cell, its latest share, counted from 1, and the amount in all its shares.
    cells: Vec<(u32, u32)>,
    /// For each place, the parts of which anything is left.
    free: Vec<Parts>,
    /// What the pools that are short compete for. No exchange can free any of it.
    exhausted: Vec<Parts>,
    /// The same, with what the present search has looked at.
    seen: Vec<Parts>,
    is_short: Vec<bool>,
}

impl<'a> Matching<'a> {
    /// Past this many cells, nothing is counted.
    const CELLS: usize = 20_000_000;

    /// The pools that are short, in sets that compete with no other set, each with the parts of each place that it
    /// competes for. `open` has the parts in which each place can be had.
    pub fn short_pools<'p>(
        scale: &Scale,
        open: &[Parts],
        pools: &'p [Pool<'p>],
    ) -> Vec<(Vec<&'p Pool<'p>>, Vec<Parts>)> {
        if open.len() * scale.parts.len() > Self::CELLS {
            return Vec::new();
        }
        let none = vec![scale.none(); open.len()];
        let mut matching = Matching {
            scale,
            open,
            pools,
            shares: Vec::new(),
            cells: vec![(0, 0); open.len() * scale.parts.len()],
            free: open.to_vec(),
            exhausted: none.clone(),
            seen: none.clone(),
            is_short: vec![false; pools.len()],
        };
        (0..pools.len()).for_each(|pool| matching.serve(pool));

        let mut waiting: Vec<&Pool> = pools.iter().zip(matching.is_short).filter(|it| it.1).map(|it| it.0).collect();
        let mut found = Vec::new();
        while let Some(first) = waiting.pop() {
            let (mut members, mut joined, mut contested) = (Vec::new(), vec![first], none.clone());
            while !joined.is_empty() {
                for pool in &joined {
                    pool.places
                        .iter()
                        .for_each(|&place| contested[place].extend(open[place].intersection(&pool.parts)));
                }
                members.append(&mut joined);
                let competes = |pool: &mut &Pool| pool.places.iter().any(|&it| !contested[it].is_disjoint(&pool.parts));
                joined = waiting.extract_if(.., competes).collect();
            }
            found.push((members, contested));
        }
        found.reverse();
        found
    }

    fn serve(&mut self, pool: usize) {
        let mut wanted = self.pools[pool].need - self.take(pool, self.pools[pool].need);
        while wanted > 0
            && let Some(won) = self.exchange(pool, wanted)
        {
            wanted -= won;
        }
    }

    /// Takes up to `wanted` of what is free, and says how much.
    fn take(&mut self, pool: usize, wanted: usize) -> usize {
        let (own, mut taken) = (&self.pools[pool], 0);
        for &place in own.places {
            while taken < wanted
                && !self.free[place].is_disjoint(&own.parts)
                && let Some(part) = self.free[place].intersection(&own.parts).next()
            {
                let cell = place * self.scale.parts.len() + part;
                let left = self.scale.size(part) - self.cells[cell].1 as usize;
                let amount = left.min(wanted - taken);
                self.free[place].set(part, amount < left);
                self.cells[cell].1 += amount as u32;
                *self.share(cell, pool) += amount;
                taken += amount;
            }
            if taken == wanted {
                break;
            }
        }
        taken
    }

    fn shares_in(&self, cell: usize) -> impl Iterator<Item = usize> {
        let position = |counted: u32| (counted as usize).checked_sub(1);
        std::iter::successors(position(self.cells[cell].0), move |&it| position(self.shares[it].earlier))
    }

    fn share(&mut self, cell: usize, pool: usize) -> &mut usize {
        let known = self.shares_in(cell).find(|&it| self.shares[it].pool == pool);
        let position = known.unwrap_or_else(|| {
            self.shares.push(Share { pool, amount: 0, earlier: self.cells[cell].0 });
            self.cells[cell].0 = self.shares.len() as u32;
            self.shares.len() - 1
        });
        &mut self.shares[position].amount
    }

    /// Wins up to `wanted` for `root` from a pool that can have other time instead, through any number of such
    /// exchanges. Says how much, or marks all those pools as short.
    fn exchange(&mut self, root: usize, wanted: usize) -> Option<usize> {
        self.seen.clone_from(&self.exhausted);
        let (mut is_queued, mut fresh) = (vec![false; self.pools.len()], self.scale.none());
        is_queued[root] = true;
        let (mut queue, mut next) = (vec![Giver { pool: root, taker: 0, cell: 0, most: wanted }], 0);
        while let Some(&Giver { pool, most, .. }) = queue.get(next) {
            let won = self.take(pool, most);
            if won > 0 {
                while next > 0 {
                    let Giver { pool, taker, cell, .. } = queue[next];
                    *self.share(cell, pool) -= won;
                    *self.share(cell, queue[taker].pool) += won;
                    next = taker;
                }
                return Some(won);
            }
            for &place in self.pools[pool].places {
                if self.pools[pool].parts.is_subset(&self.seen[place]) {
                    continue;
                }
                fresh.clone_from(&self.pools[pool].parts);
                fresh.intersect_with(&self.open[place]);
                fresh.difference_with(&self.seen[place]);
                self.seen[place].union_with(&self.pools[pool].parts);
                for cell in fresh.ones().map(|part| place * self.scale.parts.len() + part) {
                    for share in self.shares_in(cell).map(|it| &self.shares[it]).filter(|it| it.amount > 0) {
                        if !std::mem::replace(&mut is_queued[share.pool], true) {
                            queue.push(Giver { pool: share.pool, taker: next, cell, most: most.min(share.amount) });
                        }
                    }
                }
            }
            next += 1;
        }
        std::mem::swap(&mut self.exhausted, &mut self.seen);
        queue.iter().for_each(|it| self.is_short[it.pool] = true);
        None
    }
}
