//! Links, as the joint search holds them.

use std::collections::HashMap;

use super::masks::{LANES, Masks};
use crate::model::{Id, LinkRule, Project};
use crate::solver::general::instance::Instance;
use crate::solver::general::relations::{self, Handling};
use crate::solver::general::time::{Spot, Time};
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

/// In bytes. Further links have no masks, and are looked at only once a time is tried.
const MOST_TABLED: usize = 64 << 20;

/// One event's end of a link.
#[derive(Clone, Copy)]
pub struct Bond {
    pub other: u32,
    pub link: u32,
    rule: LinkRule,
    value: u32,
    leads: bool,
    /// Where the masks begin of the other's times that break it: first those while this event is out, and then those for
    /// each of its times.
    masks: u32,
    /// The same for the other's end.
    their_masks: u32,
}

impl Bond {
    #[inline(always)]
    pub fn holds(&self, mine: (&Time, u32), theirs: (&Time, u32)) -> bool {
        let (first, second) = if self.leads { (mine, theirs) } else { (theirs, mine) };
        relations::holds(self.rule, self.value, first, second)
    }

    /// The end at the other event, given this one's.
    #[inline(always)]
    pub fn reversed(&self, event: usize) -> Bond {
        Bond { other: event as u32, leads: !self.leads, masks: self.their_masks, their_masks: self.masks, ..*self }
    }
}

/// A link that only wants two events not to clash, and so counts as one more person in both.
pub struct Apart {
    pub events: [u32; 2],
    pub price: Option<i64>,
    pub travels: bool,
}

pub struct Bonds {
    /// Each event's ends: those with masks, and the others, among which are all that depend on rooms.
    pub tabled: Lists<Bond>,
    pub untabled: Lists<Bond>,
    /// For each link, with `None` for a hard one.
    pub prices: Vec<Option<i64>>,
    pub apart: Vec<Apart>,
    masks: Vec<u8>,
}

impl Bonds {
    pub fn of(project: &Project, instance: &Instance, weights: &Weights) -> Bonds {
        let mut ends = [(); 2].map(|()| vec![Vec::new(); project.events.len()]);
        let (mut prices, mut apart, mut masks, mut known) = (Vec::new(), Vec::new(), Vec::new(), HashMap::new());
        for (link, priced_by) in project.links_to_solve() {
            let (price, rule, value) = (link.weight.map(|price| weights.row(priced_by, price)), link.rule, link.value);
            let [first, second] = [link.first, link.second].map(Id::index);
            if price == Some(0) {
                continue;
            } else if let LinkRule::NoClash | LinkRule::SameAttendees = rule {
                apart.push(Apart {
                    events: [first as u32, second as u32],
                    price,
                    travels: rule == LinkRule::SameAttendees,
                });
                continue;
            }
            let mut bond = Bond {
                other: second as u32,
                link: prices.len() as u32,
                rule,
                value,
                leads: true,
                masks: 0,
                their_masks: 0,
            };
            let is_tabled = relations::handling(rule) != Handling::Rooms && masks.len() < MOST_TABLED;
            let mut table = |event: usize, bond: Bond| {
                let lists = [event, bond.other as usize].map(|it| instance.events[it].list as usize);
                *known.entry((rule, value, bond.leads, lists)).or_insert_with(|| {
                    let ([mine, theirs], start) = (lists.map(|it| instance.times.of_list(it)), masks.len());
                    masks.resize(start + theirs.len().div_ceil(LANES), 0);
                    for time in mine {
                        masks.extend(Masks::where_true(theirs, |it| {
                            !bond.holds((time, Spot::NO_ROOM), (it, Spot::NO_ROOM))
                        }));
                    }
                    start as u32
                })
            };
            if is_tabled {
                (bond.masks, bond.their_masks) = (table(first, bond), table(second, bond.reversed(first)));
            }
            ends[usize::from(is_tabled)][first].push(bond);
            ends[usize::from(is_tabled)][second].push(bond.reversed(first));
            prices.push(price);
        }
        let [untabled, tabled] = ends.map(Lists::from_iter);
        Bonds { tabled, untabled, prices, apart, masks }
    }

    /// The other's times that break a tabled link while its event has a time. The other's row has so many `chunks`.
    #[inline(always)]
    pub fn broken(&self, instance: &Instance, (event, bond): (usize, &Bond), time: u32, chunks: usize) -> &[u8] {
        let at = if time == Spot::NO_TIME { 0 } else { 1 + instance.option(event, time) };
        &self.masks[bond.masks as usize + at * chunks..]
    }
}
