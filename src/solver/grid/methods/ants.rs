//! Rossi-Doria and others: an ant colony system, with local search on every ant's timetable.

use std::cmp::Reverse;

use super::local_search::local_search;
use super::proposal::Move;
use super::walk::{Kept, Score};
use super::{CLASS, Entry, Method, Parameter, Walk};
use crate::solver::grid::instance::{Instance, Spot};

const ANTS: Parameter =
    Parameter::whole("ants", 15, [1, 10_000], "The timetables built in each round").if_small_or_large(15.0, 10.0);
const TAU: Parameter =
    Parameter::number("tau", 10.0, [1e-6, 1e6], "The pheromone at the start").if_small_or_large(0.5, 10.0);
const RHO: Parameter = Parameter::number("rho", 0.1, [0.0, 1.0], "The share of pheromone that evaporates in a round");
const PSI: Parameter = Parameter::number("psi", 0.1, [0.0, 1.0], "How far an ant's choice wears its pheromone to tau");
const ALPHA: Parameter = Parameter::number("alpha", 1.0, [0.0, 10.0], "The power of pheromone in a choice");
const BETA: Parameter = Parameter::number("beta", 3.0, [0.0, 10.0], "The power of clashes in a choice");
const GAMMA: Parameter = Parameter::number("gamma", 2.0, [0.0, 10.0], "The power of the penalty in a choice");
const Q: Parameter = Parameter::number("q", 1e10, [1.0, 1e15], "The pheromone that a perfect timetable lays")
    .if_small_or_large(1e5, 1e10);
const EARLY_ROUNDS: Parameter =
    Parameter::whole("early-rounds", 10, [0, 1_000_000], "The rounds with a longer local search")
        .if_small_or_large(1.0, 20.0);
const EARLY_STEPS: Parameter =
    Parameter::whole("early-steps", 50_000, [1, 2_000_000_000], "The moves that a local search may try in those")
        .if_small_or_large(5000.0, 150_000.0);
const STEPS: Parameter = Parameter::whole("steps", 10_000, [1, 2_000_000_000], "The moves that it may try later")
    .if_small_or_large(2000.0, 100_000.0);

pub const ENTRY: Entry = Entry {
    name: "ants",
    about: "An ant colony system with local search (Rossi-Doria and others). Made for events of one period: it may leave longer ones out",
    parameters: &[&CLASS, &ANTS, &TAU, &RHO, &PSI, &ALPHA, &BETA, &GAMMA, &Q, &EARLY_ROUNDS, &EARLY_STEPS, &STEPS],
    procedure: Some(run),
};

fn run(walk: &mut Walk, method: &Method) {
    let (order, mut trails) = (hardest_first(walk), Trails::new(walk.instance, method));
    let mut best = walk.keep();
    for round in 0.. {
        for _ in 0..method.count(&ANTS) {
            if !walk.goes_on() {
                return;
            }
            build(walk, &order, &mut trails, method);
            local_search(walk, method.count(if round < method.count(&EARLY_ROUNDS) { &EARLY_STEPS } else { &STEPS }));
            if walk.score() < best.score {
                best = walk.keep();
            }
        }
        trails.reward(&best);
    }
}

/// By most clashes, then most rooms (for the paper's fewest features), then most people.
fn hardest_first(walk: &Walk) -> Vec<usize> {
    let instance = walk.instance;
    let mut order: Vec<usize> =
        walk.events.iter().copied().filter(|&it| !instance.meetings[it].time_is_pinned).collect();
    order.sort_by_key(|&it| {
        Reverse((instance.clashes.rivals[it].len(), instance.choice(it).rooms.len(), instance.meetings[it].size))
    });
    order
}

/// One ant gives each event a time. An event that does not fit there stays out, for the local search to place.
fn build(walk: &mut Walk, order: &[usize], trails: &mut Trails, method: &Method) {
    let (instance, times) = (walk.instance, &walk.instance.time_index.times);
    let [alpha, beta, gamma] = [&ALPHA, &BETA, &GAMMA].map(|power| method.value(power));
    let (mut clashing, mut sums) = (vec![0.0; instance.time_index.cells()], Vec::with_capacity(times.len()));
    walk.clear();
    walk.score();
    for &event in order {
        if !walk.goes_on_after(times.len()) {
            return;
        }
        let (board, duration) = (&walk.search.board, instance.meetings[event].duration);
        clashing.fill(0.0);
        for rival in &instance.clashes.rivals[event] {
            if let Some(time) = board.spots[rival.event as usize].placed_time() {
                let starts =
                    instance.time_index.overlapping(time, instance.meetings[rival.event as usize].duration, duration);
                clashing[starts].iter_mut().for_each(|people| *people += f64::from(rival.shared.max(1)));
            }
        }
        let appeal = |time: usize| {
            let penalty = Score { out: 0, cost: walk.search.forecast.at(event, time).max(0) }.points();
            let open = f64::from(!board.blockers.at(event, time).is_closed());
            open * trails.at(event, time).powf(alpha) / (1.0 + clashing[time]).powf(beta) / (1.0 + penalty).powf(gamma)
        };
        sums.clear();
        times.iter().for_each(|&time| sums.push(sums.last().unwrap_or(&0.0) + appeal(time)));
        let drawn = walk.search.random.fraction() * sums[times.len() - 1];
        let time = times[sums.partition_point(|&sum| sum <= drawn).min(times.len() - 1)];
        trails.wear(event, time);
        walk.attempt(Move::Send(event, Spot::at(time)), Score::WORST);
    }
}

/// The pheromone on each event at each time.
struct Trails {
    levels: Vec<f32>,
    cells: usize,
    tau: f32,
    rho: f32,
    psi: f32,
    q: f64,
}

impl Trails {
    /// Evaporation stops at this share of tau, so that no time is ruled out for good.
    const FAINTEST: f32 = 1e-9;

    fn new(instance: &Instance, method: &Method) -> Trails {
        let [tau, rho, psi] = [&TAU, &RHO, &PSI].map(|parameter| method.value(parameter) as f32);
        let cells = instance.time_index.cells();
        Trails { levels: vec![tau; instance.events() * cells], cells, tau, rho, psi, q: method.value(&Q) }
    }

    fn at(&self, event: usize, time: usize) -> f64 {
        self.levels[event * self.cells + time].into()
    }

    /// The local update, after an ant's choice.
    fn wear(&mut self, event: usize, time: usize) {
        let level = &mut self.levels[event * self.cells + time];
        *level = (1.0 - self.psi) * *level + self.psi * self.tau;
    }

    /// The global update, after a round.
    fn reward(&mut self, best: &Kept) {
        self.levels.iter_mut().for_each(|level| *level = ((1.0 - self.rho) * *level).max(Self::FAINTEST * self.tau));
        let laid = (self.q / (1.0 + best.score.out as f64 + best.score.points())) as f32;
        for (event, time) in best.spots.iter().enumerate().filter_map(|(event, it)| Some((event, it.placed_time()?))) {
            self.levels[event * self.cells + time] += self.rho * laid;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::{enrolled, walking};
    use super::*;
    use crate::solver::grid::instance::GRAIN;

    #[test]
    fn pheromone_follows_both_updates_and_stays_within_its_bounds() {
        let instance = Instance::of(&enrolled(1, &[]));
        let mut trails = Trails::new(&instance, &"ants:class=small".parse().unwrap());
        let best = Kept { score: Score { out: 0, cost: 99 * GRAIN }, spots: vec![Spot::new(3, 0)] };
        let is_near = |found: f64, expected: f64| (found / expected - 1.0).abs() < 1e-4;
        trails.reward(&best);
        assert!(is_near(trails.at(0, 3), 0.45 + 100.0) && is_near(trails.at(0, 4), 0.45));
        trails.wear(0, 3);
        assert!(is_near(trails.at(0, 3), 0.9 * 100.45 + 0.05));

        (0..2000).for_each(|_| trails.reward(&best));
        assert!(is_near(trails.at(0, 3), 1e5 / 100.0) && is_near(trails.at(0, 4), 0.5e-9));
        (0..2000).for_each(|_| [3, 4].into_iter().for_each(|time| trails.wear(0, time)));
        assert!(is_near(trails.at(0, 3), 0.5) && is_near(trails.at(0, 4), 0.5));
    }

    #[test]
    fn an_ant_follows_a_strong_trail() {
        walking(&enrolled(5, &[]), u64::MAX, |walk| {
            let method = "ants".parse().unwrap();
            let mut trails = Trails::new(walk.instance, &method);
            trails.reward(&Kept { score: Score::NO_CHANGE, spots: (0..5).map(Spot::at).collect() });
            build(walk, &hardest_first(walk), &mut trails, &method);
            assert!(walk.board().spots.iter().map(|spot| spot.time()).eq(0..5));
        });
    }
}
