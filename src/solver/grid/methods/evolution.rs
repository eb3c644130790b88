//! Rossi-Doria and others: a steady-state evolutionary algorithm, with local search on every child.

use super::local_search::{disturb, local_search};
use super::proposal::Move;
use super::walk::{Kept, Score};
use super::{CLASS, Entry, Method, Parameter, Walk};
use crate::solver::grid::instance::Spot;
use crate::solver::random::Random;

const POPULATION: Parameter = Parameter::whole("population", 10, [2, 1000], "How many timetables live at once");
const TOURNAMENT: Parameter = Parameter::whole("tournament", 5, [1, 1000], "A parent is the best of this many");
const CROSSOVER: Parameter = Parameter::number("crossover", 0.8, [0.0, 1.0], "The chance that a child has two parents");
const MUTATION: Parameter = Parameter::number("mutation", 0.5, [0.0, 1.0], "The chance of a random move in a child");
const STEPS: Parameter =
    Parameter::whole("steps", 1000, [1, 2_000_000_000], "The moves that each local search may try")
        .if_small_or_large(200.0, 2000.0);

pub const ENTRY: Entry = Entry {
    name: "evolution",
    about: "An evolutionary algorithm with local search (Rossi-Doria and others)",
    parameters: &[&CLASS, &POPULATION, &TOURNAMENT, &CROSSOVER, &MUTATION, &STEPS],
    procedure: Some(run),
};

fn run(walk: &mut Walk, method: &Method) {
    let mut population = Vec::new();
    while population.len() < method.count(&POPULATION) && walk.goes_on() {
        if !population.is_empty() {
            walk.clear();
        }
        walk.scatter();
        local_search(walk, method.count(&STEPS));
        population.push(walk.keep());
    }
    while walk.goes_on() {
        population.sort_by_key(|member| member.score);
        let [mother, father] = [(); 2].map(|()| &population[tournament(walk.random(), population.len(), method)]);
        walk.go_back_to(&mother.spots);
        if walk.random().fraction() < method.value(&CROSSOVER) {
            cross_with(walk, father);
        }
        if walk.random().fraction() < method.value(&MUTATION) {
            let events = 1 + walk.random().below(3);
            disturb(walk, events);
        }
        local_search(walk, method.count(&STEPS));
        population.pop();
        population.push(walk.keep());
    }
}

/// The winner's place in a population that has its best first.
fn tournament(random: &mut Random, population: usize, method: &Method) -> usize {
    (0..method.count(&TOURNAMENT)).map(|_| random.below(population)).min().unwrap_or(0)
}

/// Uniform crossover: each event keeps its time, or takes the one that it has in `father`, if it fits there.
fn cross_with(walk: &mut Walk, father: &Kept) {
    let mut inherited = walk.shuffled_events();
    inherited.retain(|&it| father.spots[it].time() != walk.board().spots[it].time() && walk.random().below(2) == 0);
    for &event in &inherited {
        _ = walk.goes_on() && walk.attempt(Move::Send(event, Spot::OUT), Score::WORST);
    }
    for event in inherited {
        let to = father.spots[event];
        _ = walk.goes_on()
            && [to, Spot::at(to.time())].iter().any(|&to| walk.attempt(Move::Send(event, to), Score::WORST));
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::{enrolled, walking};
    use super::*;

    #[test]
    fn the_best_of_ten_wins_a_tournament_of_five_as_often_as_it_should() {
        let (method, mut random) = ("evolution".parse().unwrap(), Random::new(1, 0));
        let wins = (0..20_000).filter(|_| tournament(&mut random, 10, &method) == 0).count();
        assert!((wins as f64 / 20_000.0 - (1.0 - 0.9f64.powi(5))).abs() < 0.01, "{wins}");
    }

    #[test]
    fn a_child_has_each_time_from_one_parent_or_the_other() {
        // A student with one class keeps the penalty above 0, at which a walk would end.
        walking(&enrolled(40, &[vec![0]]), u64::MAX, |walk| {
            let times = walk.instance.time_index.times.clone();
            let [father, mother] = [0, 1].map(|first| {
                (0..40).for_each(|event| _ = walk.make_uncosted(Move::Send(event, Spot::at(times[first + event]))));
                walk.keep()
            });
            cross_with(walk, &father);
            let from =
                |parent: &Kept| (0..40).filter(|&it| parent.spots[it].time() == walk.board().spots[it].time()).count();
            assert_eq!(from(&father) + from(&mother), 40);
            assert!((10..=30).contains(&from(&father)));
        });
    }
}
