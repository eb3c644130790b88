//! Temperatures, taken from what moves cost in this very timetable.
//!
//! The values for a loose search were tuned on the post-enrolment instances of ITC-2002 and ITC-2007, and the others on
//! the curricula of ITC-2007.

use super::instance::{GRAIN, Wish};
use super::search::Search;
use crate::solver::curve::geometric;

const SAMPLES: usize = 4000;
/// The first temperature, as a share of the typical difference between two starts of an event.
/// A search that begins loose gains from more heat.
const FIRST_SHARE: f32 = 0.62;
const FIRST_SHARE_IF_LOOSE: f32 = 0.8;
/// The greatest last temperature, as a share of the same.
const LAST_SHARE: f32 = 0.095;
const LAST_SHARE_IF_LOOSE: f32 = 0.09;
/// As shares of the finest cost: the least first temperature, and the greatest last one.
const THAWED: f32 = 1.0;
const FROZEN: f32 = 0.2;
/// The share of the search that goes to the final drop, and where that ends, as a share of the unit of cost.
const QUENCH: f32 = 0.08;
const QUENCHED: f32 = 0.1;
/// A project is rugged if its first temperature is this many times its finest cost.
const RUGGED: f32 = 4.5;
/// How many times hotter a restart begins and ends.
const RESTART_FIRST: f32 = 2.75;
const RESTART_LAST: f32 = 2.0;

/// Crowds differ widely if the differences of the large ones are this many times the typical one.
const WIDE: f32 = 5.0;

#[derive(Clone, Copy)]
pub struct Cooling {
    first: f32,
    last: f32,
    /// Whether events are shared by so many that the large costs freeze long before the small ones are felt.
    pub is_rugged: bool,
}

impl Cooling {
    pub fn calibrated(search: &mut Search) -> Cooling {
        let instance = search.instance;
        let (mut differences, mut sum, mut squares) = (Vec::with_capacity(SAMPLES), 0.0, 0.0);
        for _ in 0..SAMPLES {
            let event = search.random.below(instance.events());
            let mut margin = || {
                let time = search.random.pick(&instance.time_index.times);
                let wishes = Wish::total(&instance.availability.wishes[event], time, instance.meetings[event].duration);
                let is_open = !search.board.blockers.at(event, time).is_closed();
                is_open.then(|| (search.costs.diaries.margin(instance, event, time), wishes))
            };
            if let Some((a, b)) = margin().zip(margin()) {
                differences.push((a.0 + a.1 - b.0 - b.1).abs() as f32);
                let of_days = (a.0 - b.0).abs() as f32;
                (sum, squares) = (sum + of_days, squares + of_days * of_days);
            }
        }
        // A few dear wishes should act as rules, not heat the whole search.
        differences.sort_by(f32::total_cmp);
        let ceiling = differences.get(differences.len() * 9 / 10).map_or(0.0, |&high| 2.0 * high);
        let typical = differences.iter().map(|it| it.min(ceiling)).sum::<f32>() / differences.len().max(1) as f32;

        let finest = instance.finest_cost().map(|cost| cost as f32);
        let (first_share, last_share) = if search.prices.are_open {
            (FIRST_SHARE_IF_LOOSE, LAST_SHARE_IF_LOOSE)
        } else {
            (FIRST_SHARE, LAST_SHARE)
        };
        let first = (first_share * typical).max(THAWED * finest.unwrap_or(GRAIN as f32));
        let last = (first * last_share / first_share).min(finest.map_or(f32::MAX, |finest| FROZEN * finest));
        // Where a few events have far larger crowds than the rest, most of the penalty is theirs, and they must thaw too.
        let of_crowds = squares / f32::max(sum, 1.0);
        if of_crowds > WIDE * typical && of_crowds > first {
            return Cooling { first: of_crowds, last, is_rugged: false };
        }
        Cooling { first, last, is_rugged: finest.is_some_and(|finest| first >= RUGGED * finest) }
    }

    pub fn for_a_restart(&self) -> Cooling {
        Cooling { first: RESTART_FIRST * self.first, last: RESTART_LAST * self.last, ..*self }
    }

    /// Falls as `progress` goes from 0 to 1.
    pub fn temperature(&self, progress: f32) -> f32 {
        let quenched = self.last.min(QUENCHED * GRAIN as f32);
        geometric(&[(0.0, self.first), (1.0 - QUENCH, self.last), (1.0, quenched)], progress)
    }
}
