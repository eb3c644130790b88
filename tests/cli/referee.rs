//! An independent program confirms what `horarium-cli` writes.

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::support::{IMPOSSIBLE, POSSIBLE, QUICK, Run, Scratch};

fn tool(scratch: &Scratch, name: &str, arguments: &[&str]) -> Run {
    let shared = PathBuf::from(std::env::var_os("HORARIUM_SHARED").expect("HORARIUM_SHARED is not set"));
    let script = shared.join("tools").join(name).canonicalize().expect("the shared tool is missing");
    Run::of(Command::new("python3").current_dir(scratch.path("")).arg(script).args(arguments))
}

fn referee(scratch: &Scratch, input: &str, timetable: &str) -> Value {
    tool(scratch, "referee", &[input, timetable]).json()
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn the_referee_confirms_timetables_against_the_given_and_the_written_tables() {
    let scratch = Scratch::new();
    let possible = POSSIBLE.into_iter().chain(["department", "faculty"]).map(|case| (case, 0));
    for (case, unplaced) in possible.chain(IMPOSSIBLE.map(|case| (case, 1))) {
        scratch.run(unplaced, &format!("solve {case} --out out.csv {QUICK}"));
        scratch.run(0, &format!("convert {case} --out written/"));
        for tables in [case, "written"] {
            let json = referee(&scratch, tables, "out.csv");
            assert_eq!((&json["unplaced"], &json["hard"]), (&unplaced.into(), &0.into()), "{case}: {json}");
        }
    }
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn the_referee_gives_itc_solutions_the_same_penalty() {
    let scratch = Scratch::new();
    for (input, out) in [("college.tim", "out.sln"), ("engineering.ctt", "out.sol")] {
        let ours = scratch.run(0, &format!("solve {input} --out {out} --json {QUICK}")).json();
        let theirs = referee(&scratch, input, out);
        assert_eq!((&theirs["feasible"], &theirs["soft"]), (&true.into(), &ours["soft"]), "{input}");
    }
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn a_generated_campus_keeps_its_hidden_timetable_through_every_format() {
    let scratch = Scratch::new();
    assert_eq!(tool(&scratch, "make-campus", &["campus", "3", "1", "hidden.csv"]).status, 0);
    scratch.run(0, "convert campus --out campus.ron");
    scratch.run(0, "convert campus.ron --out written/");
    scratch.run(0, "check written hidden.csv");
    scratch.run(0, "export campus.ron hidden.csv --out out.csv");
    for tables in ["campus", "written"] {
        assert_eq!(referee(&scratch, tables, "out.csv")["feasible"], true);
    }
}
