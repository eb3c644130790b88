//! Days that stay costly count for more, until the search makes way for them.
//!
//! Late in a search the last few faults are frozen in: mending one would cause several others for a while. Strain
//! makes that worth it. It is shared out among all who pay, so it is next to nothing while they are many.
//!
//! Its values were tuned on ITC-2002 and on Socha's medium instances. On curricula it does harm.

use super::{Diaries, Forecast};
use crate::solver::grid::instance::{GRAIN, Instance};

/// How many turns each event has between two revisions, and in how many a strain fades to a third.
const ROUNDS: usize = 64;
const MEMORY: f32 = 3000.0;
/// What the strains of all costly days would add up to in the end, in multiples of a day's own cost, and the most for one.
const IN_ALL: f32 = 30.0;
const MOST: f32 = 6.0;
/// The share of that for the party's other days, to which its fault would otherwise move.
const OTHER_DAYS: f32 = 0.5;

pub struct Strain {
    /// For each day and party.
    levels: Vec<f32>,
    rounds: usize,
}

impl Strain {
    pub fn none(instance: &Instance) -> Strain {
        Strain { levels: vec![0.0; instance.time_index.days * instance.people.parties.len()], rounds: 0 }
    }

    /// Called whenever each event has had a turn. Unless it `is_on`, all strain is let go.
    pub fn follow(&mut self, instance: &Instance, diaries: &mut Diaries, forecast: &mut Forecast, is_on: bool) {
        self.rounds += 1;
        if !self.rounds.is_multiple_of(ROUNDS) || !forecast.is_informed {
            return;
        }
        let (parties, days, comfort) = (&instance.people.parties, 0..instance.time_index.days, &instance.comfort);
        let pays = |diaries: &Diaries, party: usize, day: usize| {
            comfort.costs[comfort.of_day[day][usize::from(parties[party].is_staff)]].of(diaries.day(day)[party]) > 0
        };
        let costly: usize =
            days.clone().map(|day| (0..parties.len()).filter(|&it| pays(diaries, it, day)).count()).sum();
        let (full, pace) = if is_on { (MOST.min(IN_ALL / costly as f32), ROUNDS as f32 / MEMORY) } else { (0.0, 1.0) };
        for (party, who) in parties.iter().enumerate() {
            let least = if days.clone().any(|day| pays(diaries, party, day)) { OTHER_DAYS * full } else { 0.0 };
            for day in days.clone() {
                let at = day * parties.len() + party;
                self.levels[at] += pace * (if pays(diaries, party, day) { full } else { least } - self.levels[at]);
                let plain = who.headcount * GRAIN;
                let was =
                    std::mem::replace(&mut diaries.weights[at], plain + (plain as f32 * self.levels[at] + 0.5) as i64);
                if was != diaries.weights[at] {
                    forecast.reweigh(diaries, (party, day), was);
                }
            }
        }
    }
}
