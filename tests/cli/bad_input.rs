//! Bad files end with status 2 and an error that says where to look.

use crate::support::{Run, Scratch};

#[test]
fn a_bad_file_is_named_and_nothing_is_written() {
    let scratch = Scratch::new();
    scratch.write("unclear/letter.csv", "Dear all\n");
    scratch.write("new.ron", "(version: 3)");
    scratch.write("deep.ron", format!("(x: {})", "[".repeat(100_000)));
    scratch.write("cut.tim", &scratch.read("college.tim")[..200]);
    scratch.write("letter.doc", "");
    std::fs::File::create(scratch.path("huge.ron")).unwrap().set_len(513 << 20).unwrap();
    scratch.write("out.ron", "earlier");
    for (input, says) in [
        ("absent.ron", "absent.ron: cannot be read"),
        ("unclear", "no table was found"),
        ("new.ron", "newer Horarium"),
        ("deep.ron", "deep.ron, line 1"),
        ("cut.tim", "cut.tim"),
        ("letter.doc", "does not open this kind"),
        ("huge.ron", "larger than 512 MB"),
    ] {
        let run = scratch.run(2, &format!("convert {input} --out out.ron"));
        assert!(run.stdout.is_empty() && run.stderr.contains(says), "{input}: {}", run.stderr);
        assert_eq!(scratch.read("out.ron"), "earlier");
    }
}

#[test]
fn all_bad_rows_of_a_timetable_are_listed() {
    let scratch = Scratch::new();
    scratch
        .write("t.csv", "event,day,start,room\nE1,Mon,09:00,A1\nE1,Mon,10:00,A1\nE22,Mon,11:00,A1\nE3,Sat,09:00,A22\n");
    let errors = scratch.run(2, "check workload t.csv").stderr;
    let expected = [(3, "already has a row, in line 2"), (4, "mean \"E2\""), (5, "no day \"Sat\""), (5, "mean \"A2\"")];
    assert_eq!(errors.lines().count(), expected.len(), "{errors}");
    for (error, (line, says)) in errors.lines().zip(expected) {
        assert!(error.starts_with(&format!("error: t.csv, line {line}:")) && error.contains(says), "{error}");
    }
}

#[test]
fn a_closed_pipe_changes_no_status() {
    let scratch = Scratch::new();
    for (status, arguments) in [(0, "check clock-change"), (1, "check workload"), (2, "check absent")] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::of(scratch.command(arguments).stdout(writer.try_clone().unwrap()).stderr(writer));
        assert_eq!(run.status, status, "{arguments}");
    }
}

#[test]
fn what_is_past_a_limit_is_refused_by_name() {
    let scratch = Scratch::new();
    let rows = |count: usize, row: &dyn Fn(usize) -> String| (0..count).map(row).collect::<String>();
    let project = |field: &str, rows: String| format!("(version: 1, project: ({field}: [{rows}]))");
    scratch.write("rooms.ron", project("rooms", rows(10_001, &|_| "(),".into())));
    scratch.write(
        "levels.ron",
        project("groups", rows(101, &|it| format!("(name: \"g{}\", parent: \"g{it}\"),", it + 1)) + "(name: \"g0\")"),
    );
    scratch.write("levels/events.csv", "event\nA");
    scratch.write(
        "levels/groups.csv",
        "group,parent\ng0,\n".to_owned() + &rows(101, &|it| format!("g{},g{it}\n", it + 1)),
    );
    scratch.write("many/events.csv", "event\nA");
    scratch.write("many/rooms.csv", "room\n".to_owned() + &rows(20_000, &|it| format!("r{it}\n")));
    scratch.write("weeks/events.csv", "event,weeks\nA,1-2000000000");
    scratch.write("billions.tim", "2000000000 1 1 1");
    scratch.write("rooms.ctt", "Days: 5\nROOMS:\n".to_owned() + &rows(10_001, &|it| format!("r{it} 1\n")));
    for (input, says) in [
        ("rooms.ron", "rooms.ron, line 1: the project cannot be read: a project holds at most 10000 rooms"),
        ("levels.ron", "levels.ron: the group \"g100\" is nested more than 100 deep"),
        ("levels", "groups.csv, line 102: the group \"g100\" is nested"),
        ("many", "rooms.csv, line 10002: a project holds at most 10000 rooms"),
        ("weeks", "events.csv, line 2"),
        ("billions.tim", "billions.tim, line 1"),
        ("rooms.ctt", "rooms.ctt, line 10003: ROOMS may have at most 10000 lines"),
    ] {
        let errors = scratch.run(2, &format!("check {input}")).stderr;
        assert!(errors.contains(says), "{input}: {errors}");
    }
}

#[test]
fn the_smallest_projects_go_through_every_command() {
    let scratch = Scratch::new();
    scratch.write("empty/events.csv", "event");
    scratch.write("roomless/events.csv", "event,staff\nA,T");
    scratch.write("one-period/events.csv", "event,staff,rooms\nA,T,none");
    scratch.write("one-period/periods.csv", "day,start,end\nMon,09:00,10:00");
    scratch.write("pinned/events.csv", "event,staff,day,start,room,pinned\nA,T,Mon,17:00,R,both\nB,T,Fri,09:00,R,both");
    scratch.write("pinned/rooms.csv", "room,capacity\nR,50");
    for (project, status) in [("empty", 0), ("roomless", 1), ("one-period", 0), ("pinned", 0)] {
        for flags in ["", " --repair", " --method ants", " --method tuga"] {
            scratch.run(status, &format!("solve {project} --out a.ron --steps 2000{flags}"));
        }
        scratch.run(status, "check a.ron");
        scratch.run(status, "explain a.ron");
        for command in [
            "export a.ron --out a.xlsx",
            "export a.ron --out a.pdf",
            "convert a.ron --out a/",
            "publish a.ron --out a.ron",
        ] {
            scratch.run(0, command);
        }
    }
}

#[test]
fn an_offices_own_files_are_never_written_over() {
    let scratch = Scratch::new();
    scratch.run(0, "convert department --out data.xlsx");
    for command in ["solve", "export", "convert", "publish", "changes department --since"] {
        assert!(scratch.run(2, &format!("{command} data.xlsx --out ./data.xlsx")).stderr.contains("this is the input"));
    }
    assert!(scratch.run(2, "template --out data.xlsx").stderr.contains("this file exists"));
    scratch.write("office/enrolments.csv", "Student ID,Module\n1,LAW");
    scratch.run(0, "convert department --out office/");
    assert_eq!(scratch.read("office/enrolments.csv"), "Student ID,Module\n1,LAW");

    scratch.write("mine/periods.csv", "day,start,end\nMon,08:00,10:00\nMon,10:00,12:00\n");
    scratch.write("classes.csv", "Code,Teacher,Day,Start,End\nLAW,Ann,Monday,10:00,11:00");
    scratch.run(0, "convert classes.csv --out mine/");
    assert_eq!(scratch.column("mine/periods.csv", "start"), ["08:00", "10:00"]);
}
