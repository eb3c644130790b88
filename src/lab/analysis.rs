//! What a comparison shows: ranks and tests over the blocks, where a block is one instance with one seed.

use super::bench::{Run, Task};
use super::journal::Journal;
use super::statistics::{Friedman, Wilcoxon, friedman, holm, wilcoxon};
use crate::solver::Method;

pub struct Analysis {
    pub methods: Vec<String>,
    pub cases: Vec<String>,
    /// Only those in which every method has run.
    pub blocks: Vec<Block>,
    /// How many blocks were asked for.
    pub planned: usize,
    pub friedman: Friedman,
    pub pairs: Vec<Pair>,
}

pub struct Block {
    pub case: usize,
    /// For each method.
    pub runs: Vec<Run>,
}

pub struct Pair {
    pub methods: [usize; 2],
    pub test: Wilcoxon,
    /// By Holm's method, over all pairs.
    pub corrected_p: f64,
}

/// One method's figures over all blocks.
pub struct Standing {
    pub method: usize,
    pub mean_rank: f64,
    pub complete: usize,
    /// Of the complete runs.
    pub mean_penalty: Option<f64>,
    pub mean_seconds: f64,
}

impl Block {
    /// A number for each run that orders them by unplaced events, then by missing places in sections, then by penalty.
    pub fn scores(&self) -> Vec<f64> {
        let past = |of: fn(&Run) -> f64| 1.0 + self.runs.iter().map(of).fold(0.0, f64::max);
        let (places, penalty) = (past(|run| run.unsectioned as f64), past(|run| run.soft as f64));
        let missing = |run: &Run| (run.unplaced + run.hard) as f64 * places + run.unsectioned as f64;
        self.runs.iter().map(|run| missing(run) * penalty + run.soft as f64).collect()
    }
}

impl Analysis {
    /// `tasks` has the methods of one block after another.
    pub(super) fn of(journal: &Journal, methods: &[Method], tasks: &[Task]) -> Analysis {
        let block = |tasks: &[Task]| {
            let runs = tasks.iter().map(|task| journal.find(task).cloned()).collect::<Option<_>>()?;
            Some(Block { case: tasks[0].case, runs })
        };
        let (count, planned) = (methods.len(), tasks.chunks(methods.len().max(1)));
        let blocks: Vec<Block> = planned.clone().filter_map(block).collect();
        let scores: Vec<Vec<f64>> = blocks.iter().map(Block::scores).collect();
        let pairs: Vec<[usize; 2]> = (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b])).collect();
        let tests: Vec<_> = pairs.iter().map(|&[a, b]| wilcoxon(scores.iter().map(|it| it[a] - it[b]))).collect();
        let corrected = holm(&tests.iter().map(|test| test.p).collect::<Vec<_>>());
        Analysis {
            methods: methods.iter().map(Method::to_string).collect(),
            cases: journal.names.clone(),
            planned: planned.len(),
            friedman: friedman(&scores, count),
            pairs: (pairs.into_iter().zip(tests).zip(corrected))
                .map(|((methods, test), corrected_p)| Pair { methods, test, corrected_p })
                .collect(),
            blocks,
        }
    }

    /// The best mean rank first.
    pub fn standings(&self) -> Vec<Standing> {
        let standing = |method: usize| {
            let runs = || self.blocks.iter().map(|block| &block.runs[method]);
            let penalties: Vec<f64> = runs().filter(|run| run.is_complete()).map(|run| run.soft as f64).collect();
            Standing {
                method,
                mean_rank: self.friedman.mean_ranks[method],
                complete: penalties.len(),
                mean_penalty: (!penalties.is_empty()).then(|| penalties.iter().sum::<f64>() / penalties.len() as f64),
                mean_seconds: runs().map(|run| run.seconds).sum::<f64>() / self.blocks.len().max(1) as f64,
            }
        };
        let mut standings: Vec<Standing> = (0..self.methods.len()).map(standing).collect();
        standings.sort_by(|a, b| a.mean_rank.total_cmp(&b.mean_rank));
        standings
    }

    /// The name of the better method of a pair, and of the other.
    pub fn better_first(&self, pair: &Pair) -> [&str; 2] {
        let [first, second] = pair.methods.map(|method| self.methods[method].as_str());
        if pair.test.favours_first { [first, second] } else { [second, first] }
    }
}
