//! The lab's results as text and as files.

use std::path::Path;

use super::analysis::Analysis;
use super::bench::Task;
use super::journal::Journal;
use super::statistics::SIGNIFICANT;
use super::svg;
use crate::formats::{self, FormatError, Sheet};

/// Scripts rely on these columns: add to them, but rename or remove none.
const RUNS: [&str; 11] = [
    "instance",
    "method",
    "seed",
    "feasible",
    "unplaced",
    "hard",
    "soft",
    "seconds",
    "steps",
    "timetable",
    "unsectioned",
];
const RANKS: [&str; 6] = ["method", "mean_rank", "runs", "complete", "mean_soft", "mean_seconds"];
const TESTS: [&str; 6] = ["test", "first", "second", "statistic", "p", "p_holm"];

/// A p-value, as "= 0.031" or "< 0.0001".
pub fn chance(p: f64) -> String {
    if p < 1e-4 { "< 0.0001".to_owned() } else { format!("= {p:.*}", if p < 0.01 { 4 } else { 3 }) }
}

pub fn summary(analysis: &Analysis) -> String {
    let (blocks, friedman) = (analysis.blocks.len(), &analysis.friedman);
    let width = analysis.methods.iter().map(String::len).fold(6, usize::max);
    let mut lines = vec![format!("{:width$}  mean rank   complete  mean penalty  mean seconds", "method")];
    for it in analysis.standings() {
        let (name, complete) = (&analysis.methods[it.method], format!("{}/{blocks}", it.complete));
        let penalty = it.mean_penalty.map_or("-".to_owned(), |mean| format!("{mean:.1}"));
        lines.push(format!(
            "{name:width$}  {:9.2}  {complete:>9}  {penalty:>12}  {:12.2}",
            it.mean_rank, it.mean_seconds
        ));
    }
    if blocks < analysis.planned {
        lines.push(format!("\nStopped after {blocks} of {} runs of each method.", analysis.planned));
    }
    if analysis.methods.len() > 1 {
        lines.push(format!("\nFriedman test: chi-square {:.2}, p {}.", friedman.statistic, chance(friedman.p)));
        lines.push("Wilcoxon signed-rank tests, with Holm's correction:".to_owned());
    }
    for pair in &analysis.pairs {
        let [better, worse] = analysis.better_first(pair);
        let verdict = if pair.corrected_p < SIGNIFICANT { "is better than" } else { "cannot be told from" };
        lines.push(format!("  {better} {verdict} {worse} (p {})", chance(pair.corrected_p)));
    }
    lines.join("\n")
}

/// The files of a report that could also be someone's input.
pub const REPORTS: [&str; 4] = ["runs.csv", "ranks.csv", "tests.csv", "summary.txt"];

pub fn write(folder: &Path, journal: &Journal, tasks: &[Task], analysis: &Analysis) -> Result<(), FormatError> {
    let tables = [runs(journal, tasks), ranks(analysis), tests(analysis)];
    let mut files = Vec::from(tables.map(|sheet| (format!("{}.csv", sheet.name), formats::csv_text(&sheet))));
    files.push(("summary.txt".to_owned(), summary(analysis) + "\n"));
    files.push(("ranks.svg".to_owned(), svg::box_plot(&analysis.rank_boxes())));
    for (case, name) in analysis.cases.iter().enumerate() {
        files.push((format!("box-{name}.svg"), svg::box_plot(&analysis.boxes(case))));
        files.push((format!("convergence-{name}.svg"), svg::curves(&analysis.curves(case))));
    }
    formats::write_all(&files.into_iter().map(|(name, text)| (folder.join(name), text)).collect::<Vec<_>>())
}

fn runs(journal: &Journal, tasks: &[Task]) -> Sheet {
    let mut sheet = Sheet::new("runs", "", RUNS);
    for (task, run) in tasks.iter().filter_map(|task| Some((task, journal.find(task)?))) {
        let (instance, timetable) = (&journal.names[task.case], journal.timetable(task));
        let (feasible, seconds) = (run.is_complete(), format!("{:.3}", run.seconds));
        push(
            &mut sheet,
            &[
                instance,
                task.method,
                &task.seed,
                &feasible,
                &run.unplaced,
                &run.hard,
                &run.soft,
                &seconds,
                &run.steps,
                &timetable,
                &run.unsectioned,
            ],
        );
    }
    sheet
}

fn ranks(analysis: &Analysis) -> Sheet {
    let mut sheet = Sheet::new("ranks", "", RANKS);
    for it in analysis.standings() {
        let (name, penalty) =
            (&analysis.methods[it.method], it.mean_penalty.map(|it| it.to_string()).unwrap_or_default());
        let seconds = format!("{:.3}", it.mean_seconds);
        push(&mut sheet, &[name, &it.mean_rank, &analysis.blocks.len(), &it.complete, &penalty, &seconds]);
    }
    sheet
}

fn tests(analysis: &Analysis) -> Sheet {
    let mut sheet = Sheet::new("tests", "", TESTS);
    push(&mut sheet, &[&"friedman", &"", &"", &analysis.friedman.statistic, &analysis.friedman.p, &""]);
    for pair in &analysis.pairs {
        let [better, worse] = analysis.better_first(pair);
        push(&mut sheet, &[&"wilcoxon", &better, &worse, &pair.test.statistic, &pair.test.p, &pair.corrected_p]);
    }
    sheet
}

fn push(sheet: &mut Sheet, cells: &[&dyn std::fmt::Display]) {
    sheet.push_at(0, cells.iter().map(|cell| cell.to_string()));
}
