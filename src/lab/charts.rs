//! The charts of a comparison, as data. The window and the SVG files draw the same.

use super::analysis::Analysis;
use super::bench::Run;
use super::statistics::{Spread, ranks};

/// The times at which a curve is read.
const READINGS: usize = 120;

pub struct BoxPlot {
    pub title: String,
    pub axis: &'static str,
    /// For each method, its name and its box.
    pub boxes: Vec<(String, Option<Spread>)>,
}

pub struct Curves {
    pub title: String,
    pub axis: &'static str,
    /// For each method, its name and its values by seconds.
    pub lines: Vec<(String, Vec<[f64; 2]>)>,
}

impl Analysis {
    /// Each run's rank among all runs on its instance, as Rossi-Doria and others show it.
    pub fn rank_boxes(&self) -> BoxPlot {
        let mut by_method = vec![Vec::new(); self.methods.len()];
        for case in 0..self.cases.len() {
            let runs = self.blocks.iter().filter(|block| block.case == case).flat_map(|block| block.runs.clone());
            let ranked = ranks(&super::analysis::Block { case, runs: runs.collect() }.scores());
            ranked.into_iter().enumerate().for_each(|(index, rank)| by_method[index % self.methods.len()].push(rank));
        }
        let boxes = self.methods.iter().cloned().zip(by_method.into_iter().map(Spread::of)).collect();
        BoxPlot { title: "All instances".to_owned(), axis: "Rank among the runs on an instance", boxes }
    }

    /// The penalties of the complete runs, or else the unplaced events of all.
    pub fn boxes(&self, case: usize) -> BoxPlot {
        let by_penalty = self.has_complete_run(case);
        let method_box = |(method, name): (usize, &String)| {
            let all = self.runs(case, method).count();
            let counted = self.runs(case, method).filter(|run| run.is_complete() || !by_penalty);
            let values: Vec<f64> =
                counted.map(|it| if by_penalty { it.soft as f64 } else { it.unplaced as f64 }).collect();
            let label =
                if values.len() < all { format!("{name} ({} of {all} complete)", values.len()) } else { name.clone() };
            (label, Spread::of(values))
        };
        let boxes = self.methods.iter().enumerate().map(method_box).collect();
        BoxPlot { title: self.cases[case].clone(), axis: axis(by_penalty), boxes }
    }

    /// The median run over time. A curve of penalties begins when half of the runs are complete.
    pub fn curves(&self, case: usize) -> Curves {
        let by_penalty = self.has_complete_run(case);
        let runs = self.blocks.iter().filter(|block| block.case == case).flat_map(|block| &block.runs);
        let end = runs.map(|run| run.seconds).fold(0.0, f64::max);
        let line = |(method, name): (usize, &String)| {
            let reading = |step: usize| {
                let seconds = end * step as f64 / READINGS as f64;
                let mut best: Vec<_> = self.runs(case, method).map(|run| best_at(run, seconds)).collect();
                best.sort_unstable();
                let (unplaced, penalty) = best.get(best.len().checked_sub(1)? / 2).copied()?;
                match by_penalty {
                    true => (unplaced == 0).then_some([seconds, penalty as f64]),
                    false => (unplaced < usize::MAX).then_some([seconds, unplaced as f64]),
                }
            };
            (name.clone(), (0..=READINGS).filter_map(reading).collect())
        };
        let lines = self.methods.iter().enumerate().map(line).collect();
        Curves { title: self.cases[case].clone(), axis: axis(by_penalty), lines }
    }

    fn runs(&self, case: usize, method: usize) -> impl Iterator<Item = &Run> {
        self.blocks.iter().filter(move |block| block.case == case).map(move |block| &block.runs[method])
    }

    fn has_complete_run(&self, case: usize) -> bool {
        (0..self.methods.len()).any(|method| self.runs(case, method).any(Run::is_complete))
    }
}

fn axis(by_penalty: bool) -> &'static str {
    if by_penalty { "Penalty" } else { "Unplaced events" }
}

fn best_at(run: &Run, seconds: f64) -> (usize, i64) {
    let reached = run.curve.iter().take_while(|point| point.0 <= seconds * (1.0 + 1e-9));
    reached.last().map_or((usize::MAX, 0), |&(_, unplaced, penalty)| (unplaced, penalty))
}
