//! The flags and the output of `solve`.

use crate::support::{QUICK, Scratch};

#[test]
fn steps_seed_and_threads_fix_the_timetable() {
    let scratch = Scratch::new();
    let solve = |seed: u64, threads: usize| {
        scratch.run(0, &format!("solve department --out out.csv --steps 20000 --seed {seed} --threads {threads}"));
        scratch.read("out.csv")
    };
    for threads in [1, 3] {
        assert_eq!(solve(7, threads), solve(7, threads));
    }
    assert_ne!(solve(7, 1), solve(8, 1));
}

#[test]
fn json_is_all_that_is_printed_and_agrees_with_check() {
    let scratch = Scratch::new();
    for (input, out) in [("department", "a.ron"), ("college.tim", "a.sln"), ("engineering.ctt", "a.sol")] {
        let run = scratch.run(0, &format!("solve {input} --out {out} --seed 5 --method auto --json {QUICK}"));
        let (solved, checked) = (run.json(), scratch.run(0, &format!("check {input} {out} --json")).json());
        let keys: Vec<&String> = solved.as_object().unwrap().keys().collect();
        assert_eq!(keys[..6], ["feasible", "unplaced", "hard", "soft", "rules", "unsectioned"]);
        checked.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&solved[key], value, "{input}: {key}"));
        assert!(solved["seconds"].is_f64() && solved["steps"].is_u64());
        assert_eq!((&solved["seed"], &solved["method"]), (&5.into(), &"auto".into()));
        assert_eq!(run.stderr, "", "there is no progress bar without a terminal");
    }
}

#[test]
fn until_feasible_does_not_spend_the_budget() {
    let json = Scratch::new()
        .run(0, "solve department --out a.csv --steps 5000000 --threads 1 --until-feasible --json")
        .json();
    assert!(json["steps"].as_u64().unwrap() < 5_000_000, "{json}");
}

#[test]
fn a_solve_goes_on_from_a_timetable() {
    let scratch = Scratch::new();
    let soft = |arguments: &str| scratch.run(0, arguments).json()["soft"].as_i64().unwrap();
    let first = soft("solve department --out first.csv --steps 200000 --threads 1 --json");
    let brief = "solve department --out second.csv --steps 1000 --threads 1 --seed 2 --json";
    assert!(soft(brief) > first);
    assert!(soft(&format!("{brief} --from first.csv")) <= first);
}

#[test]
fn pins_hold_under_a_time_budget() {
    let scratch = Scratch::new();
    scratch.run(0, "solve clock-change --out out.csv --time 0.2");
    assert_eq!(
        scratch.read("out.csv"),
        "event,title,course,day,start,end,room,weeks,staff,groups,size,pinned,note\n\
         LEC,,,Mon,09:00,11:00,A1,,T1,,20,both,\n\
         LAB,,,Fri,14:00,15:00,A1,odd,T1,,20,both,\n"
    );
}

#[test]
fn an_empty_project_is_solved_and_one_without_rooms_is_not() {
    let scratch = Scratch::new();
    scratch.write("empty/events.csv", "event\n");
    scratch.run(0, &format!("solve empty --out out.csv {QUICK}"));
    scratch.write("roomless/events.csv", "event\nA\n");
    assert!(scratch.run(1, &format!("solve roomless --out out.csv {QUICK}")).stderr.contains("there are no rooms"));
}

/// With this budget, a refusal that came after the solve would never come.
#[test]
fn a_bad_output_is_found_before_the_solve() {
    let scratch = Scratch::new();
    let events = scratch.read("clock-change/events.csv");
    for (out, says) in [
        ("missing/out.csv", "cannot be written"),
        ("college.tim/tables/", "cannot be written"),
        ("out.doc", "does not write this kind"),
        ("out.tim", "holds no timetable"),
        ("out.sln", "cannot hold events longer than one period"),
        ("clock-change/events.csv", "would replace it"),
    ] {
        let run = scratch.run(2, &format!("solve clock-change --out {out} --time 1000000"));
        assert!(run.stderr.contains(says), "{out}: {}", run.stderr);
    }
    assert_eq!(scratch.read("clock-change/events.csv"), events);
}

#[test]
fn bad_usage_ends_with_status_2() {
    let scratch = Scratch::new();
    for flags in ["--time 1 --steps 1", "--time nan", "--time=-1", "--time 1e300", "--threads 0", "--method magic"] {
        assert!(scratch.run(2, &format!("solve workload --out out.csv {flags}")).stdout.is_empty());
    }
}

#[test]
fn until_feasible_stops_at_a_proof_and_prints_it() {
    let scratch = Scratch::new();
    let json = scratch.run(1, "solve overloaded-teacher --out a.csv --time 600 --until-feasible --json").json();
    let explained = scratch.run(1, "explain overloaded-teacher --json").json();
    assert_eq!((&json["impossible"], &json["findings"]), (&true.into(), &explained["findings"]));
    assert!(json["seconds"].as_f64().unwrap() < 600.0);
}

#[test]
fn a_solve_that_leaves_events_out_says_why_and_how_far_it_is_from_feasible() {
    let scratch = Scratch::new();
    scratch.write("t/rooms.csv", "room,capacity\nR1,20\n");
    scratch.write("t/events.csv", "event,size\nSmall,20\nLarge,35\nLarger,40\n");
    let run = scratch.run(1, &format!("solve t --out a.csv {QUICK}"));
    assert!(
        run.stdout.contains("impossible: ") && run.stdout.contains("Distance to feasibility: 75,"),
        "{}",
        run.stdout
    );
    assert_eq!(scratch.run(1, "check t a.csv --json").json()["distance_to_feasibility"], 75);
}

#[test]
fn a_time_that_reading_uses_up_is_named_as_the_cause() {
    let run = Scratch::new().run(1, "solve faculty --out a.csv --time 0.000001");
    assert!(run.stderr.contains("which leaves nothing of --time 0.000001"), "{}", run.stderr);
}

#[test]
fn a_part_is_solved_and_the_rest_stays_as_it_is_even_where_it_clashes() {
    let scratch = Scratch::new();
    scratch.write("t/rooms.csv", "room\nR\nS\n");
    scratch.write("t/courses.csv", "course,department\nLAW1,Law School\n");
    let events = "A,LAW1,G,Mon,09:00,R\nB,ART1,G,Mon,17:00,R\nC,ART2,G,Tue,17:00,R\nD,X,G,Tue,17:00,S\nU,LAW1,G,,,\n";
    scratch.write("t/events.csv", format!("event,course,groups,day,start,room\n{events}"));
    let solve = |flag: &str| {
        scratch.run(1, &format!("solve t --out a.csv {QUICK} {flag}"));
        let cells = ["event", "day", "start"].map(|column| scratch.column("a.csv", column));
        let mut rows = Vec::from_iter((0..cells[0].len()).map(|row| cells.each_ref().map(|it| &*it[row]).join(" ")));
        rows.retain(|row| row.contains(':'));
        rows.sort();
        rows
    };
    let monday = solve("--only-day Mon");
    assert!(monday[0].starts_with("A Mon") && monday[1].starts_with("B Mon") && monday[1] != "B Mon 17:00");
    assert_eq!(monday[2..], ["C Tue 17:00", "D Tue 17:00"]);
    let arts = solve("--only-department ART");
    assert!(arts.len() == 4 && arts[0] == "A Mon 09:00" && arts[2] != "C Tue 17:00" && arts[3] == "D Tue 17:00");
    let one = solve("--only-events U");
    assert!(one.len() == 5 && one[..4] == ["A Mon 09:00", "B Mon 17:00", "C Tue 17:00", "D Tue 17:00"]);
    assert!(scratch.run(2, "solve t --out a.csv --only-department LAW").stderr.contains("no department \"LAW\""));
}

#[test]
fn an_event_without_a_title_has_that_of_its_course_in_what_people_read() {
    let scratch = Scratch::new();
    scratch.run(0, &format!("solve university --out u.ron {QUICK}"));
    scratch.run(0, "convert u.ron --out u/");
    assert!(scratch.read("u/courses.csv").contains("Statistics,Mathematics"));
    scratch.run(0, "export u.ron --format ics --by group --zone UTC --out calendars/");
    let calendars =
        String::from_iter(scratch.files("calendars").iter().map(|it| scratch.read(&format!("calendars/{it}"))));
    assert!(calendars.contains("SUMMARY:Statistics (Lecture)"));
}
