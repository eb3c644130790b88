//! Whole comparisons and races, on a small generated instance.

use std::fs;

use super::*;
use crate::formats::Progress;
use crate::solver::{Budget, Method, Settings};

fn bench(steps: u64) -> Bench {
    let recipe = Recipe { events: 40, students: 30, max_events_per_student: 10, ..Class::Small.recipe() };
    let case = |seed| Case { name: "a<b".to_owned(), project: generate(&recipe, seed).unwrap(), extension: "sln" };
    let settings = Settings { budget: Budget::Steps(steps), threads: 1, ..Settings::default() };
    Bench { cases: vec![case(1), case(2)], settings, jobs: 2 }
}

fn methods() -> [Method; 2] {
    ["tarawneh:frozen=50", "auto"].map(|name| name.parse().unwrap())
}

#[test]
fn a_comparison_finds_the_better_method_and_draws_it() {
    let (folder, progress) = (tempfile::tempdir().unwrap(), Progress::default());
    let analysis = compare(&bench(30_000), (&methods(), 3), Some(folder.path()), &progress).unwrap();
    assert_eq!((analysis.friedman.mean_ranks.as_slice(), progress.share()), ([2.0, 1.0].as_slice(), 1.0));
    assert!(
        summary(&analysis).contains("auto is better than tarawneh:frozen=50 (p = 0.031)"),
        "{}",
        summary(&analysis)
    );

    let (boxes, curves) = (analysis.boxes(0), analysis.curves(0));
    for method in 0..2 {
        let median = boxes.boxes[method].1.as_ref().unwrap().quartiles[1];
        assert_eq!(curves.lines[method].1.last().unwrap()[1], median);
    }
    assert_eq!(fs::read_to_string(folder.path().join("runs.csv")).unwrap().lines().count(), 13);
    for chart in ["ranks.svg", "box-a_b.svg", "convergence-a_b (2).svg"] {
        let text = fs::read_to_string(folder.path().join(chart)).unwrap();
        assert!(text.starts_with("<svg") && text.contains("tarawneh:frozen=50") && !text.contains("NaN"), "{chart}");
    }
}

#[test]
fn a_comparison_resumes_from_a_cut_off_journal_but_takes_over_nothing_from_other_conditions() {
    let folder = tempfile::tempdir().unwrap();
    let journal = folder.path().join("journal.jsonl");
    let lines_after = |bench: &Bench, runs: u64| {
        let analysis = compare(bench, (&methods(), runs), Some(folder.path()), &Progress::default()).unwrap();
        assert_eq!(analysis.blocks.len(), 2 * runs as usize);
        fs::read_to_string(&journal).unwrap().lines().count()
    };
    assert_eq!([lines_after(&bench(500), 1), lines_after(&bench(500), 1), lines_after(&bench(500), 2)], [4, 4, 8]);
    let whole = fs::read(&journal).unwrap();
    fs::write(&journal, &whole[..whole.len() - 20]).unwrap();
    assert_eq!([lines_after(&bench(500), 2), lines_after(&bench(500), 2), lines_after(&bench(501), 1)], [9, 9, 13]);

    let mut edited = bench(500);
    edited.cases[0].project.students.rows_mut().pop();
    assert_eq!(lines_after(&edited, 1), 15);
}

#[test]
fn a_cancelled_comparison_counts_no_unfinished_run() {
    let (folder, progress) = (tempfile::tempdir().unwrap(), Progress::default());
    progress.cancel();
    let analysis = compare(&bench(u64::MAX), (&methods(), 2), Some(folder.path()), &progress).unwrap();
    assert!(summary(&analysis).contains("Stopped after 0 of 4 runs"));
}

#[test]
fn a_race_drops_a_hopeless_setting_and_names_the_winner_as_solve_reads_it() {
    let tries = [Try { parameter: "frozen".into(), values: vec!["50".into(), "0.01".into()] }];
    let field = candidates(&"tarawneh".parse().unwrap(), &tries).unwrap();
    let race = race(&bench(30_000), (&field, 20), None, &Progress::default()).unwrap();
    assert!(race.rounds < 20 && race.runs == 2 * race.rounds && race.finishers[1].dropped == Some(race.rounds));
    assert!(race_summary(&race).ends_with("\n--method tarawneh:frozen=0.01"));
}
