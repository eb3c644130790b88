//! A party's standing under its limits.

use super::pad::{self, Pad, Part};
use super::share::Share;
use super::state::{Plan, Step};
use crate::solver::general::measures::{Tally, daily_excess};
use crate::solver::general::time::Spot;

impl Plan<'_> {
    /// With the events where they are. Also returns the hard limits that it breaks, as bits.
    #[inline(always)]
    pub fn standing(&mut self, party: u32) -> (Share, u64) {
        let (instance, party) = (&self.cast.instance, &self.parties[party as usize]);
        pad::write(&mut self.pad, instance, party, &self.spots, None);
        pad::read(&mut self.pad, instance, party, (Spot::OUT, Part::All), self.scale.base)
    }

    /// The energy of some of its limits with the lifted event at a spot. The pad is its own, and begins without weeks.
    #[inline(always)]
    pub fn of_limits(&self, (party, pad): (u32, &mut Pad), event: usize, spot: Spot, part: Part) -> f32 {
        let (instance, party) = (&self.cast.instance, &self.parties[party as usize]);
        if pad.weeks != Some(instance.time(spot).weeks) {
            pad::write(pad, instance, party, &self.spots, Some((event as u32, instance.time(spot).weeks)));
        }
        self.scale.energy(pad::read(pad, instance, party, (spot, part), self.scale.base).0)
    }

    /// Brings it up to date, as a step of the trial, and returns it.
    #[inline(always)]
    pub fn review_standing(&mut self, party: u32) -> Share {
        let share = if self.is_plainly_within(party) { Share::default() } else { self.standing(party).0 };
        self.set_standing(party, share);
        share
    }

    #[inline(always)]
    pub(super) fn set_standing(&mut self, party: u32, share: Share) {
        let former = std::mem::replace(&mut self.parties[party as usize].standing, share);
        if former != share {
            // A limit that has refused a trial would refuse the same one again.
            self.parties[party as usize].is_watched |= share != Share::default();
            self.added += share - former;
            self.steps.push(Step::Standing(party, former));
        }
    }

    /// Whether its busy periods show at once that it keeps all its limits.
    #[inline(always)]
    fn is_plainly_within(&self, party: u32) -> bool {
        let (instance, kind) = (&self.cast.instance, self.parties[party as usize].kind);
        if !kind.is_judged_by_days {
            return false;
        }
        let days = &self.busy.days[party as usize * instance.days..][..instance.days];
        for load in kind.loads.iter() {
            for cap in &load.caps {
                let (week, mut sum) = (instance.week(cap, (days, &[]), &[]), Tally::default());
                for day in 0..instance.days {
                    sum = sum + week.tally(cap.rule, cap.value, day);
                }
                if sum.excess(cap.rule, cap.value) > 0 {
                    return false;
                }
            }
        }
        true
    }

    /// Of a party whose limits all bind single days: roughly what they weigh more with the lifted event at a time.
    /// It lays all weeks over each other.
    #[inline(always)]
    pub fn of_daily_limits(&self, number: u32, time: u32) -> f32 {
        let (instance, party, mut energy) = (&self.cast.instance, &self.parties[number as usize], 0.0);
        let days = &self.busy.days[number as usize * instance.days..][..instance.days];
        for (cap, gain) in party.kind.loads[0].caps.iter().zip(&party.gains) {
            let (counted, mut excess) = (&instance.limits.windows[cap.window], 0);
            for cover in &instance.times.covers[time as usize] {
                let day = usize::from(cover.day);
                let amiss = |busy: u64| daily_excess(cap.rule, cap.value, busy & counted[day]).unwrap_or(0);
                excess += amiss(days[day].busy | cover.periods).saturating_sub(amiss(days[day].busy));
            }
            energy += excess as f32 * (pad::OF_BASE * self.scale.base + gain);
        }
        energy
    }
}
