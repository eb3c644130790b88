//! The doubts on standard error, and the commands that settle them.

use crate::support::{QUICK, Scratch};

/// Legal as it stands, though Ann Lee teaches twice at once and 180 students sit in a room for 30.
fn office() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("term/rooms.csv", "room,capacity\nA,30\nB,30\nHall,200\n");
    let more: String = (1..=5).map(|it| format!("Z{it},0,Bo Ek,Tue,{}:00,A\n", 10 + it)).collect();
    let events = "event,size,staff,day,start,room\nL1,20,Ann Lee,Mon,09:00,A\nL2,20,Ann,Mon,09:00,B\n";
    scratch.write("term/events.csv", format!("{events}{more}"));
    let enrolments: String = (0..180).map(|student| format!("s{student},L1\n")).collect();
    scratch.write("term/enrolments.csv", format!("student,event\n{enrolments}"));
    scratch
}

#[test]
fn every_command_with_a_verdict_tells_the_doubts_and_keeps_its_status() {
    let scratch = office();
    for command in [
        "check term".to_owned(),
        format!("solve term --out a.csv {QUICK}"),
        format!("solve term --repair --out b.csv {QUICK}"),
        "export term --out c.csv".to_owned(),
        "publish term --out d.ron".to_owned(),
        "convert term --out e.ron".to_owned(),
        "convert e.ron --out f/".to_owned(),
    ] {
        let told = scratch.run(0, &command).stderr;
        for part in [
            "\"Ann\" may be short for \"Ann Lee\"",
            "180 students enrolled, and a size of 20",
            "5 events have no size",
            "Raise the size",
            "\"Z3\"",
            "and 2 more",
        ] {
            assert!(told.contains(part) && !told.contains("Z4"), "{command}: {part}\n{told}");
        }
    }
    assert!(scratch.run(0, "check term").stdout.ends_with("the data raises 7 doubts.\n"));
    for command in ["check term --json".to_owned(), format!("solve term --out a.csv --json {QUICK}")] {
        let json = scratch.run(0, &command).json();
        let kinds: Vec<_> =
            json["doubts"].as_array().unwrap().iter().map(|it| format!("{} {}", it["kind"], it["count"])).collect();
        assert_eq!(kinds, ["\"short-name\" 1", "\"over-size\" 1", "\"no-size\" 5"]);
        assert_eq!(json["feasible"], true);
    }
    let sound = scratch.run(1, "check faculty --json");
    assert_eq!((sound.json()["doubts"].to_string(), sound.stderr), ("[]".into(), "".into()));
}

#[test]
fn doubts_are_listed_mended_and_accepted_in_any_kind_of_project() {
    let scratch = office();
    let listed = scratch.run(0, "doubts term").stdout;
    assert!(
        listed.contains("\"Z5\" has a size of 0") && listed.contains("With --mend: Raise the size of \"L1\" to 180")
    );
    let mended = scratch.run(0, "doubts term --mend --out a.ron").stdout;
    assert!(mended.contains("hard violations 2"), "{mended}");
    scratch.run(2, "doubts a.ron --mend --out a.ron");
    scratch.run(0, "doubts a.ron --accept --name Z1 --out b.xlsx");
    assert!(scratch.run(0, "doubts b.xlsx").stdout.ends_with("4 doubts; said to be fine: 1.\n"));
    scratch.run(0, "doubts b.xlsx --accept --kind no-size --out c/");
    assert_eq!(scratch.run(1, "check c").stderr, "");
    assert_eq!(scratch.column("c/accepted.csv", "about")[0], "event Z1");
}

#[test]
fn a_merge_shows_the_clash_that_two_names_hid_and_a_bad_one_writes_nothing() {
    let scratch = office();
    let merge = |names: [&str; 3], out: &str| {
        crate::support::Run::of(scratch.command("merge term").args(names).args(["--out", out]))
    };
    let run = merge(["staff", "Ann", "Ann Lee"], "one/");
    assert!(run.status == 0 && run.stdout.contains("hard: Ann Lee"), "{}{}", run.stdout, run.stderr);
    assert_eq!(scratch.column("one/events.csv", "staff")[..2], ["Ann Lee", "Ann Lee"]);
    assert!(merge(["room", "A", "Hall"], "two.ron").stdout.contains("keeps its capacity, 200, where \"A\" has 30"));
    for (names, out, error) in [
        (["staff", "Ann", "Ann Le"], "bad.ron", "Did you mean \"Ann Lee\"?"),
        (["room", "A", "A"], "bad.ron", "into itself"),
        (["event", "L1", "L2"], "bad.ron", "possible values"),
        (["room", "A", "B"], "bad.csv", "holds no whole project"),
    ] {
        let run = merge(names, out);
        assert!(run.status == 2 && run.stderr.contains(error) && !scratch.path(out).exists(), "{}", run.stderr);
    }
}
