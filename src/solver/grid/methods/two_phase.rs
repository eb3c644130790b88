//! Rossi-Doria and others: annealing with reheats, first for a complete timetable and then for the penalty.

use super::local_search::{any_neighbour, neighbourhood_size};
use super::proposal::Move;
use super::walk::Score;
use super::{Entry, Method, Parameter, Walk};

const RATE: Parameter =
    Parameter::number("rate", 0.2, [1e-6, 1000.0], "The moves at one temperature, as a share of the neighbourhood");
const ALPHA: Parameter = Parameter::number("alpha", 0.95, [0.01, 0.9999], "What each temperature is multiplied by");
const HARD_HEAT: Parameter =
    Parameter::number("hard-heat", 0.1, [1e-6, 1000.0], "The first phase's start temperature, in mean changes");
const SOFT_HEAT: Parameter =
    Parameter::number("soft-heat", 0.3, [1e-6, 1000.0], "The second phase's start temperature, in mean changes");
const HARD_REJECTION: Parameter =
    Parameter::number("hard-rejection", 0.98, [0.0, 1.0], "The share of moves rejected that reheats the first phase");
const SOFT_REJECTION: Parameter =
    Parameter::number("soft-rejection", 0.97, [0.0, 1.0], "The share of moves rejected that reheats the second");

pub const ENTRY: Entry = Entry {
    name: "two-phase",
    about: "Annealing with reheats, for the hard rules and then for the soft ones (Rossi-Doria and others)",
    parameters: &[&RATE, &ALPHA, &HARD_HEAT, &SOFT_HEAT, &HARD_REJECTION, &SOFT_REJECTION],
    procedure: Some(run),
};

/// The neighbours from which a start temperature is taken, and the most draws for them.
const SAMPLE: usize = 100;
const DRAWS: usize = 100_000;
/// The temperatures between looks at the share of moves rejected.
const INSPECTION: usize = 3;

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Hard,
    Soft,
}

fn run(walk: &mut Walk, method: &Method) {
    walk.scatter();
    for (phase, heat, rejection) in [(Phase::Hard, HARD_HEAT, HARD_REJECTION), (Phase::Soft, SOFT_HEAT, SOFT_REJECTION)]
    {
        let first = method.value(&heat) * mean_change(walk, phase);
        let mut cooling = Cooling::from(first, method.value(&ALPHA), method.value(&rejection));
        let length = (method.value(&RATE) * neighbourhood_size(walk)).ceil().max(1.0) as u64;
        'phase: loop {
            walk.temperature = Some(cooling.temperature);
            for _ in 0..length {
                if phase == Phase::Hard && walk.is_complete() || !walk.goes_on() {
                    break 'phase;
                }
                cooling.count(step(walk, phase));
            }
            cooling.next_level();
        }
    }
}

/// While only the hard rules count, any event may turn others out.
fn neighbour(walk: &mut Walk, phase: Phase) -> Move {
    match any_neighbour(walk) {
        Move::Send(event, to) if phase == Phase::Hard => Move::Push(event, to.time()),
        step => step,
    }
}

/// Whether a random neighbour was accepted. `None` for one that is not legal.
fn step(walk: &mut Walk, phase: Phase) -> Option<bool> {
    let step = neighbour(walk, phase);
    let more_out = walk.more_out(step)?;
    if phase == Phase::Soft {
        return Some(walk.anneal(step));
    }
    let is_accepted = more_out as f64 <= Score { out: 0, cost: walk.allowance() }.points();
    if is_accepted {
        walk.commit_uncosted();
    }
    Some(is_accepted)
}

fn mean_change(walk: &mut Walk, phase: Phase) -> f64 {
    let mut changes = Vec::new();
    for _ in 0..DRAWS {
        if changes.len() == SAMPLE || !walk.goes_on() {
            break;
        }
        let step = neighbour(walk, phase);
        let change = walk.price(step, Score::WORST);
        changes.extend(change.map(|it| if phase == Phase::Hard { it.out as f64 } else { it.points() }.abs()));
    }
    (changes.iter().sum::<f64>() / changes.len().max(1) as f64).max(1.0)
}

struct Cooling {
    temperature: f64,
    first: f64,
    alpha: f64,
    most_rejected: f64,
    levels: usize,
    tested: u64,
    rejected: u64,
}

impl Cooling {
    fn from(first: f64, alpha: f64, most_rejected: f64) -> Cooling {
        Cooling { temperature: first, first, alpha, most_rejected, levels: 0, tested: 0, rejected: 0 }
    }

    fn count(&mut self, accepted: Option<bool>) {
        self.tested += u64::from(accepted.is_some());
        self.rejected += u64::from(accepted == Some(false));
    }

    fn next_level(&mut self) {
        (self.temperature, self.levels) = (self.alpha * self.temperature, self.levels + 1);
        if self.levels.is_multiple_of(INSPECTION) {
            // Moves that change nothing are always accepted, and may keep a frozen search under the limit for ever.
            if self.rejected as f64 > self.most_rejected * self.tested as f64 || self.temperature < self.first / 100.0 {
                self.temperature = self.first;
            }
            (self.tested, self.rejected) = (0, 0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Cooling;

    #[test]
    fn it_cools_geometrically_and_reheats_at_a_third_level_that_ends_too_many_rejections() {
        let mut cooling = Cooling::from(64.0, 0.5, 0.97);
        let temperatures = [97, 97, 97, 98, 98, 98, 0].map(|rejected| {
            (0..100).for_each(|index| cooling.count(Some(index >= rejected)));
            (0..500).for_each(|_| cooling.count(None));
            cooling.next_level();
            cooling.temperature
        });
        assert_eq!(temperatures, [32.0, 16.0, 8.0, 4.0, 2.0, 64.0, 32.0]);
    }
}
