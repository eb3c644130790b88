//! The small cases of tests/cases, each of which stands for a whole kind.

use crate::support::{IMPOSSIBLE, POSSIBLE, QUICK, Scratch};

#[test]
fn the_given_answers_are_legal() {
    let scratch = Scratch::new();
    for case in POSSIBLE {
        assert_eq!(scratch.run(0, &format!("check {case} {case}.solved.csv --json")).json()["feasible"], true);
    }
}

#[test]
fn a_timetable_of_patterns_is_checked_against_their_rows_and_lengths() {
    let scratch = Scratch::new();
    let answer = scratch.read("shared-period.solved.csv");
    let json = scratch.run(0, "check shared-period shared-period.solved.csv --json").json();
    assert_eq!((&json["feasible"], &json["rules"]["pattern"]), (&true.into(), &1.into()));
    for (right, wrong, status, says) in [
        ("Mon;Wed;Fri,09:00,09:50", "Fri;Mon;Wed,9:00,", 0, "placed 4 of 4"),
        ("Mon;Wed;Fri,09:00,09:50", "Mon;Wed,09:00,09:50", 1, "not a row of its pattern"),
        ("Mon;Wed;Fri,09:00,09:50", "Mon,09:00,", 1, "not a row of its pattern"),
        ("Mon;Wed;Fri,09:00,09:50", "Mon;Wed;Fri,09:05,", 1, "not a row of its pattern"),
        ("Mon;Wed;Fri,09:00,09:50", "Mon;Wed;Fri,09:00,09:45", 1, "not a row of its pattern"),
        ("Wed,10:00,11:50", "Wed,10:00,11:00", 2, "line 5: from 10:00, \"LAB\" lasts until 11:50, not 11:00"),
        ("Wed,10:00,11:50", "Wed;Fri,10:00,11:50", 2, "line 5: \"LAB\" has no pattern"),
    ] {
        assert!(answer.contains(right));
        scratch.write("edited.csv", answer.replace(right, wrong));
        let run = scratch.run(status, "check shared-period edited.csv");
        assert!(run.stdout.contains(says) || run.stderr.contains(says), "{wrong}: {}{}", run.stdout, run.stderr);
    }
    assert!(
        scratch.run(2, "convert shared-period --out a.tim").stderr.contains("events with a pattern: ALG, GEO and NUM")
    );
}

#[test]
fn gaps_and_lists_of_links_are_checked_and_solved() {
    let scratch = Scratch::new();
    for case in ["gaps-by-week", "spread-out"] {
        scratch.run(0, &format!("check {case} {case}.solved.csv"));
        scratch.run(0, &format!("solve {case} --out out.csv {QUICK}"));
    }
}

#[test]
fn a_link_binds_each_event_of_a_list_a_course_or_a_tag() {
    let scratch = Scratch::new();
    scratch.write("spread-out/events.csv", "event,course,tags\nL1,LAW,\nL2,LAW,wet\nL3,LAW,wet\nART,,\n");
    let all_at_once = ["L1", "L2", "L3", "ART"].map(|event| format!("{event},Mon,09:00\n")).concat();
    scratch.write("at-once.csv", format!("event,day,start\n{all_at_once}"));
    for (row, pairs) in [("days-apart,LAW,,2", 3), ("back-to-back,ART;L3;L1", 2), ("before,tag:wet,ART", 2)] {
        scratch.write("spread-out/links.csv", format!("rule,first,second,value\n{row}\n"));
        scratch.run(0, "convert spread-out --out clean/");
        assert_eq!(scratch.read("clean/links.csv").lines().last().unwrap().trim_end_matches(','), row);
        assert_eq!(scratch.run(1, "check clean at-once.csv").stdout.matches(") must ").count(), pairs, "{row}");
    }
    scratch.write("spread-out/links.csv", "rule,first,second\nbefore,tag:dry,ART\n");
    let run = scratch.run(1, "check spread-out");
    assert!((run.stdout + &run.stderr).contains("The tag \"dry\" has a rule, and no events"));
    for (row, says) in [
        ("before,ART,,", "\"ART\" is linked to nothing"),
        ("before,L1;L9,,", "no event \"L9\""),
        ("different-days,LAW,,2", "takes no value"),
    ] {
        scratch.write("spread-out/links.csv", format!("rule,first,second,value\n{row}\n"));
        let run = scratch.run(2, "check spread-out");
        assert!(run.stderr.contains(says), "{row}: {}", run.stderr);
    }
}

#[test]
fn check_lists_what_is_wrong() {
    let scratch = Scratch::new();
    scratch.write("bad.csv", "event,day,start,room\nPLENARY,Mon,09:00,HALL\nSEM1,Mon,09:00,EAST\nSEM2,,,\n");
    let report = scratch.run(1, "check joined-rooms bad.csv").stdout;
    let hard: Vec<&str> = report.lines().filter(|line| line.starts_with("hard: ")).collect();
    assert_eq!(hard.len(), 2, "{report}");
    assert!(["Y1a", "EAST"].iter().all(|name| hard.iter().any(|line| line.contains(name))), "{report}");
    assert!(report.contains("unplaced: SEM2\nunplaced: ONLINE\n") && report.contains("placed 2 of 4"), "{report}");

    let json = scratch.run(1, "check joined-rooms bad.csv --json").json();
    assert_eq!((&json["feasible"], &json["unplaced"], &json["hard"]), (&false.into(), &2.into(), &2.into()));
    let by_rule: i64 = json["rules"].as_object().unwrap().values().map(|cost| cost.as_i64().unwrap()).sum();
    assert!(by_rule > 0 && json["soft"] == by_rule, "{json}");
}

#[test]
fn each_possible_case_is_solved() {
    let scratch = Scratch::new();
    for case in POSSIBLE {
        scratch.run(0, &format!("solve {case} --out out.csv {QUICK}"));
        scratch.run(0, &format!("check {case} out.csv"));
    }
}

#[test]
fn each_impossible_case_ends_with_its_best_partial_timetable() {
    let scratch = Scratch::new();
    for case in IMPOSSIBLE {
        let report = scratch.run(1, &format!("solve {case} --out out.csv {QUICK}")).stdout;
        assert!(report.contains("unplaced: "), "{case}: {report}");
        let json = scratch.run(1, &format!("check {case} out.csv --json")).json();
        assert_eq!((&json["unplaced"], &json["hard"]), (&1.into(), &0.into()), "{case}");
    }
}
