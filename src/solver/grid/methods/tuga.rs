//! Tuga, Berretta and Mendes: colouring into artificial periods, then annealing with Kempe chains to empty them.

use super::artificial::Artificial;
use super::colouring::{Order, colour};
use super::levels::fitted;
use super::proposal::Move;
use super::walk::Score;
use super::{Entry, Method, Parameter, Walk};
use crate::solver::bits::bits;
use crate::solver::grid::instance::Spot;

const ORDER: Parameter = Parameter::choice("order", 5, Order::NAMES, "The order in which events are coloured");
const TRIALS: Parameter = Parameter::whole("trials", 500, [1, 1_000_000], "The most colourings that are tried");
const ACCEPTANCE: Parameter =
    Parameter::number("acceptance", 0.4, [0.001, 0.99], "The chance of a typical uphill move at the start temperature");
const BETA: Parameter = Parameter::number("beta", 0.001, [1e-6, 10.0], "What each level adds to 1 / temperature");
const LENGTH: Parameter =
    Parameter::whole("length", 10, [1, 1_000_000], "Moves for each event at the first level; each level has one more");
const KEMPE: Parameter = Parameter::whole(
    "kempe",
    5,
    [0, 1_000_000],
    "Kempe chains for each event, after a level that finds nothing better",
);

pub const ENTRY: Entry = Entry {
    name: "tuga",
    about: "Graph colouring and annealing with Kempe chains, for a timetable that is hard to complete (Tuga and others)",
    parameters: &[&ORDER, &TRIALS, &ACCEPTANCE, &BETA, &LENGTH, &KEMPE],
    procedure: Some(run),
};

/// The most of the budget that goes to colourings.
const COLOURING_SHARE: f64 = 0.03;
/// No budget reaches the end of a longer schedule.
const MOST_LEVELS: usize = 1_000_000;

fn run(walk: &mut Walk, method: &Method) {
    colour_best_of(walk, Order::ALL[method.count(&ORDER)], method.count(&TRIALS));
    if !walk.goes_on_after(0) {
        return;
    }
    let artificial = Artificial::of(walk.board());
    let typical = walk.events.iter().map(|&it| artificial.weight(it)).sum::<i64>() as f64 / walk.events.len() as f64;
    hybrid_annealing(walk, method, typical, &mut Feasibility { artificial, starts: Vec::new() });
    // The paper ends here. An office wants a good timetable too, so the same search goes on with the penalty.
    let typical = typical_worsening(walk);
    hybrid_annealing(walk, method, typical, &mut Penalty);
}

/// Leaves the walk at the colouring with the fewest events out.
fn colour_best_of(walk: &mut Walk, order: Order, trials: usize) {
    for trial in 0..trials {
        if trial > 0 {
            walk.clear();
        }
        colour(walk, order, |walk, event| {
            let mut times = walk.instance.time_index.times.clone();
            walk.random().shuffle(&mut times);
            times.into_iter().any(|time| walk.make_uncosted(Move::Send(event, Spot::at(time))));
        });
        if walk.is_complete() || !walk.goes_on() || walk.spent() > COLOURING_SHARE {
            break;
        }
    }
    let best = walk.search.best.spots.clone();
    walk.go_back_to(&best);
}

/// What is minimised, and the moves for it.
trait Aim {
    /// The temperature falls to this share of the first, and then begins again.
    const FROZEN: f64;
    /// One such fall takes at most this share of what is left of the budget.
    const SHARE: f64;

    /// `None` once it is reached.
    fn cost(&self, walk: &mut Walk) -> Option<i64>;
    /// A simple move or a swap, by the Metropolis rule.
    fn step(&mut self, walk: &mut Walk, event: usize);
    /// A Kempe chain, if it makes nothing worse.
    fn chain(&mut self, walk: &mut Walk, event: usize, time: usize);
}

/// Each temperature, with its moves for each event.
fn schedule(method: &Method, first: f64, last: f64) -> impl Iterator<Item = (f64, f64)> + Clone {
    let (beta, length) = (method.value(&BETA), method.value(&LENGTH));
    let level = move |level: u32| (1.0 / (1.0 / first + beta * f64::from(level)), length + f64::from(level));
    (0..).map(level).take_while(move |level| level.0 >= last)
}

fn hybrid_annealing<A: Aim>(walk: &mut Walk, method: &Method, typical: f64, aim: &mut A) {
    let (first, events) = (-typical / method.value(&ACCEPTANCE).ln(), walk.events.len() as f64);
    let levels = schedule(method, first, A::FROZEN * first).take(MOST_LEVELS).map(|it| (it.0, it.1 * events));
    while walk.goes_on() {
        let mut least = i64::MAX;
        for level in fitted(levels.clone(), walk.spent(), A::SHARE) {
            walk.temperature = Some(level.temperature);
            let (before, mut moves) = (least, 0.0);
            while level.goes_on(walk, moves) {
                let Some(cost) = aim.cost(walk).filter(|_| walk.goes_on()) else { return };
                let event = walk.any_event();
                aim.step(walk, event);
                (least, moves) = (least.min(cost), moves + 1.0);
            }
            let chains = if least < before { 0.0 } else { method.value(&KEMPE) * events * moves / level.moves };
            for _ in 0..chains as u64 {
                if aim.cost(walk).is_none() || !walk.goes_on_after(8) {
                    return;
                }
                let (event, time) = (walk.any_event(), walk.any_time());
                aim.chain(walk, event, time);
            }
        }
    }
}

struct Feasibility<'a> {
    artificial: Artificial<'a>,
    starts: Vec<usize>,
}

impl Feasibility<'_> {
    /// Makes a move that adds at most `allowance` people to the artificial periods. `None` if it is illegal.
    fn attempt(&mut self, walk: &mut Walk, step: Move, allowance: f64) -> Option<()> {
        walk.more_out(step)?;
        if self.artificial.added(&walk.search.changes) as f64 <= allowance {
            walk.commit_uncosted();
            self.artificial.follow(&walk.search.changes, 0);
        }
        Some(())
    }
}

impl Aim for Feasibility<'_> {
    const FROZEN: f64 = 0.06;
    const SHARE: f64 = 0.35;

    fn cost(&self, _: &mut Walk) -> Option<i64> {
        Some(self.artificial.load).filter(|&load| load > 0)
    }

    fn step(&mut self, walk: &mut Walk, event: usize) {
        let allowance = Score { out: 0, cost: walk.allowance() }.points();
        let board = &walk.search.board;
        self.starts.clear();
        self.starts
            .extend(walk.instance.time_index.times.iter().filter(|&&it| board.blockers.at(event, it).at_most_one()));
        let Some(&time) = self.starts.get(walk.search.random.below(self.starts.len() + 1)) else {
            if self.artificial.weight(event) as f64 <= allowance {
                self.attempt(walk, Move::Send(event, Spot::OUT), allowance);
            }
            return;
        };
        if time == board.spots[event].time() {
            return;
        }
        let blocker = board.blockers.at(event, time).sole();
        if blocker.is_none() && self.attempt(walk, Move::Send(event, Spot::at(time)), allowance).is_some() {
            return;
        }
        if let Some(partner) = blocker.or_else(|| holder_in_the_way(walk, event, time)) {
            self.attempt(walk, Move::Swap(event, partner), allowance);
        }
    }

    fn chain(&mut self, walk: &mut Walk, event: usize, time: usize) {
        let search = &mut walk.search;
        if search.board.spots[event].is_placed() {
            walk.make_uncosted(Move::Chain(event, time));
        } else if let Some(period) = self.artificial.chain(&search.board, event, time, &mut search.changes)
            && self.artificial.added(&search.changes) <= 0
            && walk.make_changes_uncosted()
        {
            self.artificial.follow(&walk.search.changes, period);
        }
    }
}

/// One of the events that keep `event` from a room at `time`.
fn holder_in_the_way(walk: &mut Walk, event: usize, time: usize) -> Option<usize> {
    let (board, random) = (&walk.search.board, &mut walk.search.random);
    let room = if walk.instance.rooms.by_matching {
        let rooms = board.rooms_in_the_way(event, time, 0)?;
        bits(rooms).nth(random.below(rooms.count_ones() as usize))? as u16
    } else {
        random.pick(&walk.instance.choice(event).rooms)
    };
    board.bookings.holder(Spot::new(time, room))
}

struct Penalty;

impl Aim for Penalty {
    const FROZEN: f64 = 0.03;
    const SHARE: f64 = 1.0;

    fn cost(&self, walk: &mut Walk) -> Option<i64> {
        Some(walk.score().cost)
    }

    fn step(&mut self, walk: &mut Walk, event: usize) {
        let cell = walk.any_cell(event);
        walk.anneal(Move::into_cell(walk.board(), event, cell));
    }

    fn chain(&mut self, walk: &mut Walk, event: usize, time: usize) {
        walk.attempt(Move::Chain(event, time), Score { out: 0, cost: 1 });
    }
}

/// The middle one of a sample of uphill moves, in points.
fn typical_worsening(walk: &mut Walk) -> f64 {
    let mut uphill = Vec::new();
    for _ in 0..2000 {
        let event = walk.any_event();
        let cell = walk.any_cell(event);
        let change = walk.price(Move::into_cell(walk.board(), event, cell), Score::WORST);
        uphill.extend(change.filter(|change| change.cost > 0));
    }
    uphill.sort();
    uphill.get(uphill.len() / 2).map_or(1.0, |change| change.points())
}

#[cfg(test)]
mod tests {
    use super::schedule;

    #[test]
    fn each_level_adds_beta_to_the_inverse_of_the_temperature_and_one_to_the_length() {
        let levels: Vec<_> = schedule(&"tuga".parse().unwrap(), 20.0, 3.99).collect();
        assert_eq!((levels.len(), levels[0], levels[200].1), (201, (20.0, 10.0), 210.0));
        assert!(levels.windows(2).all(|pair| (pair[1].0 - 1.0 / (1.0 / pair[0].0 + 0.001)).abs() < 1e-9));
    }
}
