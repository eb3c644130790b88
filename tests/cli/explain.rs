//! `explain` names each fault and no bystander, also among the events of a faculty.

use serde_json::{Value, json};

use crate::support::{IMPOSSIBLE, POSSIBLE, QUICK, Scratch};

#[test]
fn each_impossible_case_gets_its_explanation() {
    let sentences = [
        "T1 teaches 7 periods and is available for 6, so ALG, GEO and NUM cannot all be placed.",
        "CHEM needs a room with \"lab\" for 120; the largest, LAB1, seats 40; HALL is large enough but lacks \"lab\".",
        "BIO, LAW and MUS share students pairwise, and have only the same 2 periods (Mon).",
        "ECO and PHY are both pinned in A1 on Mon at 10:00.",
        "7 periods of teaching need a room with \"lab\" (PRAC1, PRAC2, PRAC3, PRAC4, PRAC5 and 2 more); LAB1, the only one, has 6.",
        "INTRO, CORE and FINAL must each come before the next, in a circle.",
    ];
    let scratch = Scratch::new();
    for (case, sentence) in IMPOSSIBLE.into_iter().zip(sentences) {
        let text = scratch.run(1, &format!("explain {case}")).stdout;
        assert!(text.starts_with("impossible: ") && !text.contains("unplaced: "), "{text}");
        let lines: Vec<&str> = text.lines().collect();
        assert_eq!((lines[0], lines.len()), (format!("impossible: {sentence}").as_str(), 3), "{text}");
        assert!(!text.contains("ART") && !text.contains("HIST"), "{text}");
    }
}

#[test]
fn json_has_the_names_and_figures() {
    let json = Scratch::new().run(1, "explain overloaded-teacher --json").json();
    assert_eq!((&json["impossible"], &json["feasible"], &json["blocked"]), (&json!(true), &json!(false), &json!([])));
    let facts: Value =
        ["kind", "events", "people", "needed", "available"].map(|key| json["findings"][0][key].clone()).into();
    assert_eq!(facts, json!(["overload", ["ALG", "GEO", "NUM"], ["T1"], 7, 6]));
}

#[test]
fn a_possible_project_exits_with_0() {
    let scratch = Scratch::new();
    for case in POSSIBLE.into_iter().chain(["department"]) {
        assert_eq!(scratch.run(0, &format!("explain {case} --json")).json()["feasible"], true, "{case}");
    }
    for sample in ["faculty", "college.tim", "engineering.ctt"] {
        assert!(scratch.run(0, &format!("explain {sample} --quick")).stdout.starts_with("Counting finds no fault."));
    }
    scratch.run(2, "explain nowhere");
}

#[test]
fn an_incomplete_solve_gives_its_proof() {
    let scratch = Scratch::new();
    let proof = scratch.run(1, "explain one-lab").stdout.lines().next().unwrap().to_owned();
    assert!(proof.starts_with("impossible: "), "{proof}");
    assert!(scratch.run(1, &format!("solve one-lab --out a.csv {QUICK}")).stdout.contains(&proof));
    assert!(!scratch.run(0, &format!("solve workload --out a.csv {QUICK}")).stderr.contains("explain"));
}

/// Adds rows that give only a table's first columns.
fn append(scratch: &Scratch, table: &str, rows: &[String]) {
    let path = format!("faculty/{table}.csv");
    scratch.write(&path, scratch.read(&path) + &rows.iter().map(|row| format!("{row}\n")).collect::<String>());
}

#[test]
fn faults_buried_in_a_faculty_are_told_apart() {
    let scratch = Scratch::new();
    let (students, ring) = (scratch.column("faculty/enrolments.csv", "student"), ["R1", "R2", "R3", "R4", "R5"]);
    append(&scratch, "events", &ring.into_iter().chain(["IN", "OUT", "ART"]).map(String::from).collect::<Vec<_>>());
    append(&scratch, "links", &["before,IN,OUT", "before,OUT,IN", "before,ART,IN"].map(String::from));
    for (index, event) in ring.into_iter().enumerate() {
        let student = &students[index * students.len() / ring.len()];
        append(&scratch, "enrolments", &[event, ring[(index + 1) % ring.len()]].map(|it| format!("{student},{it}")));
        append(
            &scratch,
            "unavailable",
            &["Mon", "Tue", "Wed", "Thu", "Fri,11:00,24:00"].map(|it| format!("event,{event},{it}")),
        );
    }
    let json = scratch.run(1, "explain faculty --json").json();
    let events: Value = json["findings"].as_array().unwrap().iter().map(|it| it["events"].clone()).collect();
    assert_eq!(events, json!([["IN", "OUT"], ring]), "{json}");
}

#[test]
fn an_accepted_violation_proves_nothing_and_hides_no_other_fault() {
    let scratch = Scratch::new();
    scratch.write("small/rooms.csv", "room,capacity\nR,40\n");
    scratch.write("small/events.csv", "event,size,day,start,room\nA,50,Mon,09:00,R\n");
    scratch.run(1, "explain small");
    scratch.run(0, "accept small --event A --reason Ten-never-come --out a.ron");
    assert_eq!(scratch.run(0, "explain a.ron --json").json()["feasible"], true);

    scratch.write("small/events.csv", "event,size,day,start,room\nA,50,Mon,09:00,R\nB,60,,,\n");
    scratch.run(0, "accept small --event A --reason Ten-never-come --out b.ron");
    let json = scratch.run(1, "explain b.ron --json").json();
    assert_eq!((&json["findings"][0]["events"], &json["findings"][1]), (&json!(["B"]), &json!(null)));
}
