//! The local search of Rossi-Doria and others, and the random moves that their five methods share.
//!
//! Moves name only times. N1 sends one event to another, and N2 swaps those of two.

use super::Walk;
use super::proposal::Move;
use super::walk::Score;
use crate::solver::grid::instance::Spot;

/// Goes round the events in a random order, making the first move that gains, until none does or `steps` moves have
/// been tried. It sees to the events that are out, and to the penalty only once there are none.
pub fn local_search(walk: &mut Walk, steps: usize) {
    let mut search = LocalSearch { order: walk.shuffled_events(), steps };
    search.go_round(walk, |walk, event| walk.is_out(event), LocalSearch::seat);
    if walk.is_complete() {
        walk.score();
        search.go_round(walk, |walk, event| walk.search.costs.is_penalised(event), LocalSearch::ease);
    }
}

struct LocalSearch {
    order: Vec<usize>,
    steps: usize,
}

impl LocalSearch {
    fn go_round(
        &mut self,
        walk: &mut Walk,
        is_involved: impl Fn(&Walk, usize) -> bool,
        improve: impl Fn(&mut Self, &mut Walk, usize) -> bool,
    ) {
        let (mut position, mut in_vain) = (0, 0);
        while in_vain < self.order.len() && self.steps > 0 && walk.goes_on() {
            let gains = is_involved(walk, self.order[position]) && improve(self, walk, position);
            (position, in_vain) = ((position + 1) % self.order.len(), if gains { 0 } else { in_vain + 1 });
        }
    }

    fn attempt(&mut self, walk: &mut Walk, step: Move, bound: Score) -> bool {
        let may_try = self.steps > 0 && walk.goes_on();
        self.steps = self.steps.saturating_sub(1);
        may_try && walk.attempt(step, bound)
    }

    /// An event that is out has no time to give in a swap, so its partner takes any that is free.
    fn seat(&mut self, walk: &mut Walk, position: usize) -> bool {
        let (event, fewer_out) = (self.order[position], Score { out: 0, cost: i64::MIN });
        let first = walk.any_time();
        times_after(walk, first).any(|time| self.attempt(walk, Move::Send(event, Spot::at(time)), fewer_out))
            || (1..self.order.len()).any(|offset| {
                let other = self.order[(position + offset) % self.order.len()];
                let Some(time) = walk.board().spots[other].placed_time() else { return false };
                let makes_way = walk.more_out(Move::Swap(event, other)).is_some();
                self.steps = self.steps.saturating_sub(1);
                walk.goes_on() && makes_way && {
                    let to = walk.board().spots[other];
                    let step = |there: usize| Move::Pair((event, to), (other, Spot::at(there)));
                    times_after(walk, time).any(|there| self.attempt(walk, step(there), fewer_out))
                }
            })
    }

    fn ease(&mut self, walk: &mut Walk, position: usize) -> bool {
        let (event, count) = (self.order[position], self.order.len());
        let from = walk.board().spots[event].time();
        // The round ends at the event's own time, where only its room can change.
        let room = walk.any_cell(event).room;
        let to = |time: usize| if time == from { Spot::new(time, room) } else { Spot::at(time) };
        times_after(walk, from).any(|time| self.attempt(walk, Move::Send(event, to(time)), Score::NO_CHANGE))
            || (1..count).any(|offset| {
                self.attempt(walk, Move::Swap(event, self.order[(position + offset) % count]), Score::NO_CHANGE)
            })
    }
}

/// Every time once, beginning with the next.
fn times_after<'a>(walk: &Walk<'a, '_, '_>, time: usize) -> impl Iterator<Item = usize> + use<'a> {
    let times = &walk.instance.time_index.times;
    let (early, late) = times.split_at(times.partition_point(|&it| it <= time));
    late.iter().chain(early).copied()
}

/// A random move of N1 or N2, each of them equally likely. In N1 only an event that is out turns others out.
pub fn any_neighbour(walk: &mut Walk) -> Move {
    let (event, times, events) = (walk.any_event(), walk.instance.time_index.times.len(), walk.events.len());
    if walk.random().below(2 * times + events) >= 2 * times {
        return Move::Swap(event, walk.any_event());
    }
    let cell = walk.any_cell(event);
    match walk.board().spots[event].placed_time() {
        None => Move::Push(event, cell.time()),
        Some(from) if from == cell.time() => Move::Send(event, cell),
        Some(_) => Move::Send(event, Spot::at(cell.time())),
    }
}

/// How many moves N1 and N2 have together.
pub fn neighbourhood_size(walk: &Walk) -> f64 {
    let (events, times) = (walk.events.len() as f64, walk.instance.time_index.times.len() as f64);
    events * (times - 1.0) + events * (events - 1.0) / 2.0
}

/// Turns the times of one, two or three random events, whatever is in the way there: one gets a random time, two
/// swap, and three go round.
pub fn disturb(walk: &mut Walk, events: usize) {
    let chosen = [(); 3].map(|()| walk.any_event());
    let legal = match events {
        2 => Some(Move::Swap(chosen[0], chosen[1])),
        3 => Some(Move::Cycle(chosen)),
        _ => None,
    };
    if !walk.goes_on_after(16) || legal.is_some_and(|step| walk.attempt(step, Score::WORST)) {
        return;
    }
    let times = chosen.map(|event| walk.board().spots[event].placed_time().filter(|_| events > 1));
    for index in 0..events {
        let time = times[(index + 1) % events].unwrap_or_else(|| walk.any_time());
        walk.attempt(Move::Push(chosen[index], time), Score::WORST);
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::{faculty, walking};
    use super::*;

    #[test]
    fn it_ends_complete_where_no_penalised_event_has_a_move_that_gains() {
        walking(&faculty(), u64::MAX, |walk| {
            walk.scatter();
            local_search(walk, usize::MAX);
            assert!(walk.is_complete());
            let penalised: Vec<_> = (0..walk.events.len()).filter(|&it| walk.search.costs.is_penalised(it)).collect();
            assert!(!penalised.is_empty());
            for event in penalised {
                let sends = walk.instance.time_index.times.iter().map(|&time| Move::Send(event, Spot::at(time)));
                for step in sends.chain((0..walk.events.len()).map(|other| Move::Swap(event, other))) {
                    assert!(walk.price(step, Score::WORST).is_none_or(|it| it >= Score::NO_CHANGE), "{step:?}");
                }
            }
        });
    }

    #[test]
    fn it_makes_no_more_moves_than_its_steps() {
        walking(&faculty(), u64::MAX, |walk| {
            local_search(walk, 5);
            assert!((1..=5).contains(&walk.search.made));
        });
    }
}
