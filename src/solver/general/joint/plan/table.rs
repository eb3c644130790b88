//! The table of what each time would cost each event.

use multiversion::multiversion;

use super::state::Plan;
use crate::solver::general::joint::cast::{Bond, Chunk, LANES};
use crate::solver::general::time::Spot;

/// The energy of a time that is closed. Nothing that is added to it changes it.
const CLOSED: f32 = 1e30;

impl Plan<'_> {
    #[inline(always)]
    pub fn row(&self, event: usize) -> &[f32] {
        self.table[self.cast.masks.span(event)].as_flattened()
    }

    /// Fills `row` with the event's, as it would be if the trial were kept.
    #[inline(always)]
    pub fn row_in_trial(&self, event: usize, row: &mut Vec<Chunk>) {
        let (cast, instance) = (self.cast, &self.cast.instance);
        row.clear();
        row.extend_from_slice(&self.table[cast.masks.span(event)]);
        if self.retimed.is_empty() {
            return;
        }
        let times = |other: u32| {
            Some([self.tabled[other as usize], self.spots[other as usize].time]).filter(|it| it[0] != it[1])
        };
        for &other in &self.retimed {
            if let Some((pair, times)) = self.pairs.number_of(event as u32, other).zip(times(other)) {
                cast.masks.shift(instance, (event, row), times, self.pairs.tabled[pair as usize]);
            }
        }
        for bond in &cast.bonds.tabled[event] {
            if let Some(times) = times(bond.other) {
                let (back, chunks) = (bond.reversed(event), row.len());
                let [from, to] =
                    times.map(|time| cast.bonds.broken(instance, (bond.other as usize, &back), time, chunks));
                cast.masks.add(row, from, to, self.scale.energy(self.of_link(bond)));
            }
        }
    }

    /// Enters the event's time in the rows of the others.
    pub fn table_time(&mut self, event: usize) {
        table_time(self, event);
    }

    /// Moves a link's energy in the other's row, as its event goes from one time to another.
    #[inline(always)]
    pub(super) fn shift_link(&mut self, (event, bond): (usize, &Bond), times: [u32; 2], energy: f32) {
        let (cast, span) = (self.cast, self.cast.masks.span(bond.other as usize));
        let [from, to] = times.map(|time| cast.bonds.broken(&cast.instance, (event, bond), time, span.len()));
        cast.masks.add(&mut self.table[span], from, to, energy);
    }

    #[inline(always)]
    fn energy_of_clash(&self, pair: usize) -> f32 {
        self.scale.energy(self.pairs.all[pair].clash(false, self.cast.clash_price.unwrap_or(0), self.scale))
    }

    /// After its people or its weight have changed.
    #[inline(always)]
    pub(super) fn table_pair(&mut self, pair: usize) {
        let (cast, energy, [a, b]) = (self.cast, self.energy_of_clash(pair), self.pairs.all[pair].events);
        let more = energy - std::mem::replace(&mut self.pairs.tabled[pair], energy);
        for (event, other) in [(a as usize, b as usize), (b as usize, a as usize)] {
            if more != 0.0 && self.tabled[other] != Spot::NO_TIME {
                let row = &mut self.table[cast.masks.span(event)];
                cast.masks.shift(&cast.instance, (event, row), [Spot::NO_TIME, self.tabled[other]], more);
            }
        }
    }

    /// From scratch, which also rids it of rounding errors. No trial is open.
    pub fn make_table(&mut self) {
        let (cast, instance) = (self.cast, &self.cast.instance);
        self.table.clear();
        self.table.resize(cast.masks.chunks, [CLOSED; LANES]);
        for event in 0..cast.events() {
            for &time in instance.open_times(event) {
                let energy = self.scale.energy(self.of_price(event, time));
                self.table[cast.masks.span(event)].as_flattened_mut()[instance.option(event, time)] = energy;
            }
        }
        (0..self.pairs.all.len()).for_each(|pair| self.pairs.tabled[pair] = self.energy_of_clash(pair));
        self.tabled.fill(Spot::NO_TIME);
        self.untabled.fill(f32::INFINITY);
        (0..cast.events()).for_each(|event| self.table_time(event));
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
fn table_time(plan: &mut Plan, event: usize) {
    let (cast, time) = (plan.cast, plan.spots[event].time);
    let times = [std::mem::replace(&mut plan.tabled[event], time), time];
    if times[0] == times[1] {
        return;
    }
    let outline = cast.routes.outlines[time as usize][0];
    for rival in &plan.pairs.rivals[event] {
        let (other, energy) = (rival.event as usize, plan.pairs.tabled[rival.pair as usize]);
        plan.pairs.outlines[other][rival.back as usize] = outline;
        cast.masks.shift(&cast.instance, (other, &mut plan.table[cast.masks.span(other)]), times, energy);
    }
    for bond in &cast.bonds.tabled[event] {
        plan.shift_link((event, bond), times, plan.scale.energy(plan.of_link(bond)));
    }
}
