//! A cooling schedule, fitted to the budget. Where that is too small for the whole, every level is cut short in proportion.

use super::Walk;

pub struct Level {
    pub temperature: f64,
    pub moves: f64,
    /// The share of the budget by which it must end.
    due: f64,
}

impl Level {
    pub fn goes_on(&self, walk: &Walk, moves: f64) -> bool {
        moves < self.moves && walk.spent() < self.due
    }
}

/// `schedule` has temperatures with their moves. It gets at most `share` of the budget that is not yet `spent`.
pub fn fitted(
    schedule: impl Iterator<Item = (f64, f64)> + Clone,
    spent: f64,
    share: f64,
) -> impl Iterator<Item = Level> {
    let (all, mut planned) = (schedule.clone().map(|level| level.1).sum::<f64>(), 0.0);
    schedule.map(move |(temperature, moves)| {
        planned += moves;
        Level { temperature, moves, due: spent + share * (1.0 - spent) * planned / all }
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn levels_share_the_budget_by_their_lengths() {
        let levels = super::fitted([(9.0, 100.0), (3.0, 300.0)].into_iter(), 0.5, 0.5);
        assert_eq!(levels.map(|level| level.due).collect::<Vec<_>>(), [0.5625, 0.75]);
    }
}
