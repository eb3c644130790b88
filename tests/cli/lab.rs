//! The papers' methods and the lab, as a script uses them.

use crate::support::{QUICK, Scratch};

const METHODS: [&str; 9] =
    ["frausto", "tuga", "tarawneh", "montemanni", "evolution", "ants", "ils", "two-phase", "tabu"];

#[test]
fn every_method_is_listed_and_completes_an_offices_tables() {
    let scratch = Scratch::new();
    let listed = scratch.run(0, "methods").stdout;
    for method in METHODS {
        assert!(listed.contains(&format!("\n{method}: ")), "{method}");
        let json = scratch.run(0, &format!("solve department --method {method} --out t.csv --json {QUICK}")).json();
        assert_eq!(json["method"], method);
        assert_eq!(scratch.run(0, "check department t.csv --json").json()["soft"], json["soft"]);
    }
}

#[test]
fn parameters_are_set_by_name_and_a_wrong_one_is_answered_with_the_right_ones() {
    let scratch = Scratch::new();
    let solve = format!("solve department --out t.csv --json {QUICK}");
    let json = scratch.run(0, &format!("{solve} --method frausto:variant=SA02 --set alpha=0.5")).json();
    assert_eq!((&json["parameters"]["variant"], &json["parameters"]["alpha"]), (&"SA02".into(), &0.5.into()));
    for (flags, answer) in [
        ("--method best", "the methods are auto, frausto, tuga"),
        ("--method tabu --set length=3", "it has divisor, share"),
        ("--method tuga:order=1", "one of LD, LWD"),
        ("--method tabu --repair", "Leave out --method"),
    ] {
        assert!(scratch.run(2, &format!("{solve} {flags}")).stderr.contains(answer), "{flags}");
    }
}

#[test]
fn a_generated_instance_comes_with_a_perfect_solution_and_a_refused_one_leaves_nothing() {
    let scratch = Scratch::new();
    scratch.run(0, "generate --class medium --seed 3 --students 150 --out a.tim --solution a.sln");
    assert!(scratch.read("a.tim").starts_with("400 10 5 150"));
    assert_eq!(scratch.run(0, "check a.tim a.sln --json").json()["soft"], 0);
    assert!(scratch.run(2, "generate --class large --rooms 9 --out b.tim").stderr.contains("Ask for 10 rooms"));
    scratch.run(2, "generate --out b.tim --solution nowhere/b.sln");
    assert!(!scratch.path("b.tim").exists());
}

#[test]
fn each_run_of_a_comparison_is_the_solve_with_that_seed() {
    let scratch = Scratch::new();
    let printed = scratch
        .run(0, "compare college.tim department --methods auto,ils:strength=2 --runs 2 --steps 20000 --out lab/");
    assert!(printed.stdout.contains("Friedman test") && printed.stdout.contains("Wilcoxon"));
    let column = |name: &str| scratch.column("lab/runs.csv", name);
    assert_eq!(
        (column("seed").join(""), &column("instance")[1..3]),
        ("11112222".into(), &["college", "department"].map(String::from)[..])
    );

    let again =
        scratch.run(0, &format!("solve department --method ils:strength=2 --seed 2 --out t.csv --json {QUICK}"));
    assert_eq!(again.json()["soft"].to_string(), column("soft")[7]);
    assert_eq!(scratch.read(&format!("lab/{}", column("timetable")[7])), scratch.read("t.csv"));
    assert_eq!(scratch.column("lab/tests.csv", "test"), ["friedman", "wilcoxon"]);
    assert!(scratch.run(2, "compare college.tim --methods ils,ils --out lab/").stderr.contains("named twice"));
}

#[test]
fn the_last_line_of_a_race_is_a_flag_for_solve() {
    let scratch = Scratch::new();
    let printed =
        scratch.run(0, "tune department --method tarawneh --try frozen=50,0.01 --rounds 8 --steps 20000").stdout;
    assert!(printed.contains("dropped after round"), "{printed}");
    assert_eq!(printed.lines().last(), Some("--method tarawneh:frozen=0.01"));
    scratch.run(0, &format!("solve department --out t.csv {QUICK} {}", printed.lines().last().unwrap()));
}

#[test]
fn a_run_that_leaves_students_without_a_section_is_not_complete() {
    let scratch = Scratch::new();
    scratch.write("full/events.csv", "event,course,choice,limit,groups,rooms\nS1,C,t,1,G,none\nS2,C,t,1,G,none\n");
    scratch.write("full/groups.csv", "group,size\nG,5\n");
    let run = scratch.run(0, "compare full --methods auto --runs 1 --steps 200 --out lab/");
    assert!(run.stdout.contains(" 0/1 "), "{}", run.stdout);
    assert_eq!(["feasible", "unsectioned"].map(|it| scratch.column("lab/runs.csv", it)), [["false"], ["3"]]);
}
