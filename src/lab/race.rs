//! F-Race (Birattari and others): all candidates run on one block after another, and those that the Friedman
//! test shows to be worse than the leader are dropped.

use std::path::Path;

use super::analysis::Block;
use super::bench::{Bench, Task};
use super::journal::Journal;
use super::statistics::{SIGNIFICANT, friedman, wilcoxon};
use crate::formats::{FormatError, Progress};
use crate::model::count;
use crate::solver::{Method, MethodError};

/// Nobody is dropped on fewer blocks than this.
const FIRST_TEST: usize = 5;
const MOST_CANDIDATES: usize = 1000;

/// Values to try for a parameter.
#[derive(Clone, Debug)]
pub struct Try {
    pub parameter: String,
    pub values: Vec<String>,
}

/// Every combination of `tries`. Without any, `method` itself and a few changes to each parameter that it leaves open.
pub fn candidates(method: &Method, tries: &[Try]) -> Result<Vec<Method>, String> {
    let with = |method: &Method, name: &str, value: &str| {
        let mut changed = method.clone();
        changed.set(name, value).map(|()| changed).map_err(|error: MethodError| error.to_string())
    };
    let mut found = vec![method.clone()];
    for Try { parameter, values } in tries {
        if found.len() * values.len() > MOST_CANDIDATES {
            return Err(format!("there would be more than {MOST_CANDIDATES} candidates; try fewer values"));
        }
        let combined = found.iter().flat_map(|method| values.iter().map(|value| with(method, parameter, value)));
        found = combined.collect::<Result<_, _>>()?;
    }
    for parameter in method.parameters().iter().filter(|it| tries.is_empty() && method.chosen(it).is_none()) {
        let default = method.value(parameter);
        for value in parameter.alternatives(default).into_iter().filter(|&value| value != default) {
            found.push(with(method, parameter.name, &parameter.write(value))?);
        }
    }
    let distinct = found.iter().enumerate().filter(|&(index, method)| !found[..index].contains(method));
    match distinct.map(|(_, method)| method.clone()).collect::<Vec<_>>() {
        found if found.len() > 1 => Ok(found),
        _ if method.parameters().is_empty() => Err(format!("{method} has no parameters to tune")),
        _ => Err("there is only one candidate; leave a parameter open, or give it several values".to_owned()),
    }
}

pub struct Race {
    /// The winner first, then those that lasted longest.
    pub finishers: Vec<Finisher>,
    pub rounds: usize,
    pub runs: usize,
}

pub struct Finisher {
    pub method: Method,
    /// The round after which it was dropped.
    pub dropped: Option<usize>,
    /// Among those that were left in its last round.
    pub mean_rank: f64,
}

/// Races for at most `rounds` blocks. If `progress` is cancelled, the result is that of the rounds that were finished.
pub fn race(
    bench: &Bench,
    (candidates, rounds): (&[Method], usize),
    folder: Option<&Path>,
    progress: &Progress,
) -> Result<Race, FormatError> {
    let mut journal = Journal::open(bench, folder)?;
    let (mut field, mut runs) = (Field::new(candidates), 0);
    while field.scores.len() < rounds && field.alive.len() > 1 && !bench.cases.is_empty() {
        let round = field.scores.len();
        let (case, seed) = (round % bench.cases.len(), bench.seed((round / bench.cases.len()) as u64));
        let tasks: Vec<Task> = field.alive.iter().map(|&it| Task { case, method: &candidates[it], seed }).collect();
        bench.run(&tasks, &mut journal, progress, (runs, runs + tasks.len() * (rounds - round)))?;
        let Some(made) = tasks.iter().map(|task| journal.find(task).cloned()).collect() else { break };
        runs += tasks.len();
        field.add(Block { case, runs: made }.scores());
    }
    let Field { mut finishers, scores, .. } = field;
    let lasted = |it: &Finisher| it.dropped.unwrap_or(usize::MAX);
    finishers.sort_by(|a, b| lasted(b).cmp(&lasted(a)).then(a.mean_rank.total_cmp(&b.mean_rank)));
    Ok(Race { finishers, rounds: scores.len(), runs })
}

struct Field {
    finishers: Vec<Finisher>,
    alive: Vec<usize>,
    /// For each round, the scores of those that are alive.
    scores: Vec<Vec<f64>>,
}

impl Field {
    fn new(candidates: &[Method]) -> Field {
        let finishers = candidates.iter().map(|it| Finisher { method: it.clone(), dropped: None, mean_rank: 0.0 });
        Field { finishers: finishers.collect(), alive: (0..candidates.len()).collect(), scores: Vec::new() }
    }

    /// Takes in a round, and drops the losers.
    fn add(&mut self, scores: Vec<f64>) {
        self.scores.push(scores);
        let test = friedman(&self.scores, self.alive.len());
        let leader = test.mean_ranks.iter().copied().fold(f64::INFINITY, f64::min);
        // Between two, Wilcoxon's test is the stronger one. It weighs each block by its difference, so it may favour the
        // one with the worse mean rank.
        let duel = (self.alive.len() == 2).then(|| wilcoxon(self.scores.iter().map(|it| it[0] - it[1])));
        let is_worse = |position: usize, rank: f64| match &duel {
            Some(duel) => duel.favours_first == (position == 1),
            None => rank - leader > test.critical_difference,
        };
        let p = duel.as_ref().map_or(test.p, |it| it.p);
        let is_decided = self.scores.len() >= FIRST_TEST && p < SIGNIFICANT;
        for (position, &rank) in test.mean_ranks.iter().enumerate().rev() {
            let finisher = &mut self.finishers[self.alive[position]];
            finisher.mean_rank = rank;
            if is_decided && is_worse(position, rank) {
                finisher.dropped = Some(self.scores.len());
                self.alive.remove(position);
                self.scores.iter_mut().for_each(|scores| _ = scores.remove(position));
            }
        }
    }
}

/// The last line is the winner, as `solve` takes it.
pub fn race_summary(race: &Race) -> String {
    let width = race.finishers.iter().map(|it| it.method.to_string().len()).fold(9, usize::max);
    let mut lines = vec![format!("{:width$}  mean rank  outcome", "candidate")];
    for it in &race.finishers {
        let outcome = it.dropped.map_or("still in the race".to_owned(), |round| format!("dropped after round {round}"));
        lines.push(format!("{:width$}  {:9.2}  {outcome}", it.method.to_string(), it.mean_rank));
    }
    let left = race.finishers.iter().filter(|it| it.dropped.is_none()).count();
    let (rounds, runs) = (count(race.rounds as i64, "round"), count(race.runs as i64, "run"));
    lines.push(match left {
        1 => format!("\nThe winner, after {rounds} and {runs}:"),
        _ => format!("\nAfter {rounds} and {runs}, {left} candidates cannot be told apart. The best by mean rank:"),
    });
    lines.extend(race.finishers.first().map(|winner| format!("--method {}", winner.method)));
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clear_loser_is_dropped_at_the_first_test_and_equals_stay() {
        let mut field = Field::new(&vec![Method::default(); 3]);
        for round in 0..12 {
            let swing = f64::from(round % 2);
            let scores = [10.0 + swing, 50.0, 11.0 - swing];
            field.add(field.alive.iter().map(|&it| scores[it]).collect());
        }
        assert_eq!(field.finishers.iter().map(|it| it.dropped).collect::<Vec<_>>(), [None, Some(5), None]);
    }

    #[test]
    fn of_two_the_loser_is_dropped_when_the_signs_could_hardly_be_chance() {
        let mut field = Field::new(&vec![Method::default(); 2]);
        (1..=6).for_each(|round| field.add(vec![f64::from(round), 0.0]));
        assert_eq!((field.finishers[0].dropped, field.alive), (Some(6), vec![1]));
    }

    #[test]
    fn of_two_the_one_that_the_test_favours_stays_though_it_loses_more_often() {
        let mut field = Field::new(&vec![Method::default(); 2]);
        field.scores = (1..=51).map(|block| vec![0.0, f64::from(block) / 100.0]).collect();
        field.scores.extend((1..=48).map(|block| vec![f64::from(100 + block), 0.0]));
        field.add(vec![100.0, 0.0]);
        assert!(field.finishers[0].mean_rank < field.finishers[1].mean_rank);
        assert_eq!(field.alive, [1]);
    }

    #[test]
    fn candidates_are_all_combinations_or_else_single_changes() {
        let names = |method: &str, tries: &[(&str, &[&str])]| {
            let tries = tries.iter().map(|(name, values)| Try {
                parameter: name.to_string(),
                values: values.iter().map(|it| it.to_string()).collect(),
            });
            let found = candidates(&method.parse().unwrap(), &tries.collect::<Vec<_>>())?;
            Ok::<_, String>(found.iter().map(Method::to_string).collect::<Vec<_>>().join(" "))
        };
        assert_eq!(
            names("tabu:share=0.2", &[]).unwrap(),
            "tabu:share=0.2 tabu:divisor=50:share=0.2 tabu:divisor=200:share=0.2"
        );
        assert_eq!(
            names("tabu", &[("share", &["1", "0.5"]), ("divisor", &["5", "9", "5"])]).unwrap(),
            "tabu:divisor=5:share=1 tabu:divisor=9:share=1 tabu:divisor=5:share=0.5 tabu:divisor=9:share=0.5"
        );
        assert!(names("tabu", &[("share", &["7"])]).unwrap_err().contains("from 1e-9 to 1"));
        assert!(names("auto", &[]).unwrap_err().contains("no parameters"));
    }
}
