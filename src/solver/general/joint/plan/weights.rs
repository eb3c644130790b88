//! A fault gains weight while it stays, and all gains fade. No trial is open meanwhile.

use super::causes::Cause;
use super::state::{Gained, Plan};
use crate::solver::general::time::Spot;

/// A gain below this share of the base is forgotten.
const LEAST: f32 = 0.02;
/// And none grows past this multiple of it, so that the table keeps its precision.
const MOST: f32 = 1e4;
/// A limit has many events and weighs by its distance, so it gains only this share of what other faults do.
const OF_LIMITS: f32 = 0.5;

impl Plan<'_> {
    /// Each fault gains so much of the base, and so much of its gain. The lists of the troubled are then exact.
    pub fn raise(&mut self, of_base: f32, of_gain: f32) {
        let (base, mut causes) = (self.scale.base, Vec::new());
        let raised = |gain: f32| (gain + of_base.max(LEAST) * base + of_gain * gain).min(MOST * base);
        for event in std::mem::take(&mut self.troubled) {
            let at = event as usize;
            self.each_cause(at, self.spots[at], |cause, share| causes.extend((share.faults > 0).then_some(cause)));
            self.is_troubled[at] = !causes.is_empty();
            self.troubled.extend(self.is_troubled[at].then_some(event));
            self.untabled[at] = f32::INFINITY;
            for cause in causes.drain(..) {
                let gained = match cause {
                    Cause::Own | Cause::Room(_) => Gained::Own(event),
                    Cause::Pair(other, pair) if event < other => Gained::Pair(pair),
                    Cause::Link(other, link) if event < other => Gained::Link(event, link),
                    Cause::Pair(..) | Cause::Link(..) => continue,
                };
                if self.change_gain(gained, raised) == 0.0 {
                    self.gained.push(gained);
                }
            }
        }
        for party in std::mem::take(&mut self.troubled_parties) {
            self.parties[party as usize].is_troubled = false;
            for cap in crate::solver::bits::bits(self.standing(party).1) {
                if self.change_gain(Gained::Limit(party, cap as u32), |gain| gain + OF_LIMITS * (raised(gain) - gain))
                    == 0.0
                {
                    self.gained.push(Gained::Limit(party, cap as u32));
                }
            }
        }
    }

    /// Each gain keeps that share.
    pub fn fade(&mut self, kept: f32) {
        let (least, mut all) = (LEAST * self.scale.base, std::mem::take(&mut self.gained));
        let faded = |gain: f32| if gain * kept < least { 0.0 } else { gain * kept };
        all.retain(|&gained| faded(self.change_gain(gained, faded)) > 0.0);
        self.gained = all;
    }

    /// Returns what it was.
    fn change_gain(&mut self, gained: Gained, change: impl Fn(f32) -> f32) -> f32 {
        let gain = match gained {
            Gained::Own(event) => &mut self.own_gains[event as usize],
            Gained::Pair(pair) => &mut self.pairs.all[pair as usize].gain,
            Gained::Link(_, link) => &mut self.link_gains[link as usize],
            Gained::Limit(party, cap) => &mut self.parties[party as usize].gains[cap as usize],
        };
        let former = std::mem::replace(gain, change(*gain));
        let more = *gain - former;
        match gained {
            Gained::Own(_) => {}
            Gained::Pair(pair) => self.table_pair(pair as usize),
            Gained::Link(event, link) => {
                for bond in self.cast.bonds.tabled[event as usize].iter().filter(|it| it.link == link) {
                    for (event, bond) in [(event as usize, *bond), (bond.other as usize, bond.reversed(event as usize))]
                    {
                        self.shift_link((event, &bond), [Spot::NO_TIME, self.tabled[event]], more);
                    }
                }
            }
            Gained::Limit(party, _) => self.reweigh(party),
        }
        former
    }

    fn reweigh(&mut self, party: u32) {
        if self.parties[party as usize].standing.faults > 0 {
            self.parties[party as usize].standing.weight = self.standing(party).0.weight;
            self.note_standing(party);
        }
    }

    /// Forgets what is no longer needed, and makes the table anew. Any change of the scale wants that.
    pub fn clear_up(&mut self) {
        self.merge_parties();
        for number in 0..self.parties.len() {
            self.reweigh(number as u32);
            let party = &mut self.parties[number];
            if party.kind.is_single() {
                party.is_watched = party.standing != Default::default() || party.gains.iter().any(|&gain| gain > 0.0);
            }
        }
        self.pairs.sweep();
        self.make_table();
    }
}
