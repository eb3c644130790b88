//! The orders in which graph colouring takes events: the hardest first, by one measure or another.

use super::Walk;
use crate::solver::grid::board::Board;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// LD: most events that it clashes with.
    LargestDegree,
    /// LWD: the same, each counted by the people that the two share.
    LargestWeightedDegree,
    /// LSD: fewest starts left.
    LeastSaturation,
    /// LCD: most placed events that it clashes with.
    LargestColourDegree,
    /// LE: most people.
    LargestEnrolment,
    /// LSD, with ties broken by LD.
    Combined,
}

impl Order {
    pub const NAMES: &[&str] = &["LD", "LWD", "LSD", "LCD", "LE", "LSD+LD"];
    pub const ALL: [Order; 6] = [
        Order::LargestDegree,
        Order::LargestWeightedDegree,
        Order::LeastSaturation,
        Order::LargestColourDegree,
        Order::LargestEnrolment,
        Order::Combined,
    ];

    /// The greatest goes first.
    fn urgency(self, board: &Board, event: usize) -> (i64, i64) {
        let (instance, rivals) = (board.instance, &board.instance.clashes.rivals[event]);
        let starts =
            || instance.time_index.times.iter().filter(|&&time| board.blockers.at(event, time).is_free()).count();
        match self {
            Order::LargestDegree => (rivals.len() as i64, 0),
            Order::LargestWeightedDegree => (rivals.iter().map(|rival| i64::from(rival.shared)).sum(), 0),
            Order::LeastSaturation => (-(starts() as i64), 0),
            Order::LargestColourDegree => {
                (rivals.iter().filter(|rival| board.spots[rival.event as usize].is_placed()).count() as i64, 0)
            }
            Order::LargestEnrolment => (instance.meetings[event].size.into(), 0),
            Order::Combined => (-(starts() as i64), rivals.len() as i64),
        }
    }
}

/// Offers each event that is out to `place`, the most urgent first, with ties broken by chance.
pub fn colour(walk: &mut Walk, order: Order, mut place: impl FnMut(&mut Walk, usize)) {
    let instance = walk.instance;
    let mut waiting = walk.board().waiting.to_vec();
    walk.random().shuffle(&mut waiting);
    let mut urgencies = vec![(0, 0); instance.events()];
    waiting.iter().for_each(|&event| urgencies[event] = order.urgency(walk.board(), event));
    while let Some(next) = (0..waiting.len()).max_by_key(|&index| urgencies[waiting[index]]) {
        let event = waiting.swap_remove(next);
        let rivals = &instance.clashes.rivals[event];
        if !walk.goes_on_after(1 + rivals.len() + waiting.len() / 16) {
            return;
        }
        place(walk, event);
        for rival in rivals.iter().map(|rival| rival.event as usize).filter(|&rival| walk.is_out(rival)) {
            match order {
                Order::LeastSaturation | Order::Combined => urgencies[rival] = order.urgency(walk.board(), rival),
                Order::LargestColourDegree => urgencies[rival].0 += i64::from(!walk.is_out(event)),
                _ => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::proposal::Move;
    use super::super::tests::{enrolled, walking};
    use super::*;
    use crate::solver::grid::instance::Spot;

    /// Events 0 to 3 are a star around 0, 4 and 5 share four students, 6 is large and alone, and 7 hangs on 1.
    fn taken_in(order: Order) -> Vec<usize> {
        let mut students = vec![vec![0, 1], vec![0, 2], vec![0, 3], vec![1, 7], vec![4, 2]];
        students.extend(std::iter::repeat_n(vec![4, 5], 4).chain(std::iter::repeat_n(vec![6], 9)));
        walking(&enrolled(8, &students), 10_000, |walk| {
            let mut taken = Vec::new();
            colour(walk, order, |walk, event| {
                assert!(walk.make_uncosted(Move::Send(event, Spot::at(taken.len()))));
                taken.push(event);
            });
            taken
        })
    }

    #[test]
    fn each_static_order_takes_its_own_hardest_event_first() {
        assert_eq!(taken_in(Order::LargestDegree)[0], 0);
        assert_eq!(taken_in(Order::LargestDegree)[7], 6);
        assert_eq!(taken_in(Order::LargestWeightedDegree)[..3], [4, 5, 0]);
        assert_eq!(taken_in(Order::LargestEnrolment)[..4], [6, 4, 5, 0]);
    }

    #[test]
    fn each_dynamic_order_goes_on_with_a_neighbour_of_what_is_placed() {
        let edges = [(0, 1), (0, 2), (0, 3), (1, 7), (4, 2), (4, 5)];
        for order in [Order::LeastSaturation, Order::LargestColourDegree, Order::Combined] {
            let taken: Vec<usize> = taken_in(order).into_iter().filter(|&event| event != 6).collect();
            for (index, &event) in taken.iter().enumerate().skip(1) {
                let adjoins = |&other: &usize| edges.contains(&(event, other)) || edges.contains(&(other, event));
                assert!(taken[..index].iter().any(adjoins), "{order:?}: {taken:?}");
            }
        }
        let combined = taken_in(Order::Combined);
        assert!(combined[0] == 0 && [1, 2].contains(&combined[1]), "{combined:?}");
    }
}
