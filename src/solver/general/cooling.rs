//! Temperatures, taken from what moves cost in this very timetable.

use super::search::Search;
use super::time::Spot;
use crate::solver::curve::geometric;
use crate::solver::weights::GRAIN;

const SAMPLES: usize = 4000;
/// The first and the last temperature, as shares of the typical difference between two times of an event.
/// Tuned on a generated faculty.
const FIRST_SHARE: f32 = 1.0;
const LAST_SHARE: f32 = 0.04;
/// The share of the search that goes to the final drop, and where that ends, as a share of the unit of cost.
const QUENCH: f32 = 0.08;
const QUENCHED: f32 = 0.1;

#[derive(Clone, Copy)]
pub struct Cooling {
    first: f32,
    last: f32,
}

impl Cooling {
    pub fn calibrated(search: &mut Search) -> Cooling {
        let Search { instance, costs, random, .. } = search;
        let mut differences = Vec::with_capacity(SAMPLES);
        for _ in 0..SAMPLES {
            let event = random.pick(&instance.placeable);
            let mut cost = || {
                let time = random.pick(instance.open_times(event));
                costs.of_time(event, time) + costs.days.shift(instance, event, (Spot::NO_TIME, 0), time, time)
            };
            differences.push((cost() - cost()).abs() as f32);
        }
        // A few dear wishes should act as rules, not heat the whole search.
        differences.sort_by(f32::total_cmp);
        let ceiling = 2.0 * differences[SAMPLES * 9 / 10];
        let typical = differences.iter().map(|it| it.min(ceiling)).sum::<f32>() / SAMPLES as f32;
        let first = (FIRST_SHARE * typical).max(GRAIN as f32);
        Cooling { first, last: (LAST_SHARE * typical).max(0.2 * GRAIN as f32) }
    }

    /// Falls as `progress` goes from 0 to 1.
    pub fn temperature(&self, progress: f32) -> f32 {
        let quenched = self.last.min(QUENCHED * GRAIN as f32);
        geometric(&[(0.0, self.first), (1.0 - QUENCH, self.last), (1.0, quenched)], progress)
    }
}
