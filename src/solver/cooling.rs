//! Temperatures, taken from what moves cost in this very timetable.

use super::instance::Wish;
use super::search::Search;

const SAMPLES: usize = 4000;
/// The first temperature, as a share of the typical difference between two starts of an event.
const FIRST_SHARE: f32 = 0.55;
/// How many times colder the last temperature is, at the least.
const SPAN: f32 = 4.0;
/// As shares of the finest cost: the least first temperature, and the greatest last one.
const THAWED: f32 = 0.6;
const FROZEN: f32 = 0.13;

pub struct Cooling {
    first: f32,
    last: f32,
}

impl Cooling {
    pub fn calibrated(search: &mut Search) -> Cooling {
        let instance = search.instance;
        let mut differences = Vec::with_capacity(SAMPLES);
        for _ in 0..SAMPLES {
            let event = search.dice.below(instance.events());
            let mut margin = || {
                let time = search.dice.pick(&instance.grid.times);
                let wishes = Wish::total(&instance.availability.wishes[event], time, instance.meetings[event].duration);
                let is_open = !search.board.blockers.at(event, time).is_closed();
                is_open.then(|| search.costs.diaries.margin(instance, event, time) + wishes)
            };
            differences.extend(margin().zip(margin()).map(|(a, b)| (a - b).abs() as f32));
        }
        // A few dear wishes should act as rules, not heat the whole search.
        differences.sort_by(f32::total_cmp);
        let ceiling = differences.get(differences.len() * 9 / 10).map_or(0.0, |&high| 2.0 * high);
        let typical = differences.iter().map(|it| it.min(ceiling)).sum::<f32>() / differences.len().max(1) as f32;

        let finest = instance.finest_cost().map(|cost| cost as f32);
        let first = (FIRST_SHARE * typical).max(THAWED * finest.unwrap_or(1.0));
        let last = (first / SPAN).min(finest.map_or(f32::MAX, |finest| FROZEN * finest));
        Cooling { first, last }
    }

    /// Falls geometrically as `progress` goes from 0 to 1.
    pub fn temperature(&self, progress: f64) -> f32 {
        self.first * (self.last / self.first).powf(progress as f32)
    }
}
