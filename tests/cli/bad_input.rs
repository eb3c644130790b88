//! Bad files end with status 2 and an error that says where to look.

use crate::support::{Desk, Run};

#[test]
fn a_bad_file_is_named_and_nothing_is_written() {
    let desk = Desk::new();
    desk.write("unclear/letter.csv", "Dear all\n");
    desk.write("new.ron", "(version: 2)");
    desk.write("deep.ron", format!("(x: {})", "[".repeat(100_000)));
    desk.write("cut.tim", &desk.read("college.tim")[..200]);
    desk.write("letter.doc", "");
    std::fs::File::create(desk.path("huge.ron")).unwrap().set_len(513 << 20).unwrap();
    desk.write("out.ron", "earlier");
    for (input, says) in [
        ("absent.ron", "absent.ron: cannot be read"),
        ("unclear", "no table was found"),
        ("new.ron", "newer Horarium"),
        ("deep.ron", "deep.ron, line 1"),
        ("cut.tim", "cut.tim"),
        ("letter.doc", "does not open this kind"),
        ("huge.ron", "larger than 512 MB"),
    ] {
        let run = desk.run(2, &format!("convert {input} --out out.ron"));
        assert!(run.stdout.is_empty() && run.stderr.contains(says), "{input}: {}", run.stderr);
        assert_eq!(desk.read("out.ron"), "earlier");
    }
}

#[test]
fn all_bad_rows_of_a_timetable_are_listed() {
    let desk = Desk::new();
    desk.write("t.csv", "event,day,start,room\nE1,Mon,09:00,A1\nE1,Mon,10:00,A1\nE22,Mon,11:00,A1\nE3,Sat,09:00,A22\n");
    let errors = desk.run(2, "check workload t.csv").stderr;
    let expected = [(3, "already has a row, in line 2"), (4, "mean \"E2\""), (5, "no day \"Sat\""), (5, "mean \"A2\"")];
    assert_eq!(errors.lines().count(), expected.len(), "{errors}");
    for (error, (line, says)) in errors.lines().zip(expected) {
        assert!(error.starts_with(&format!("error: t.csv, line {line}:")) && error.contains(says), "{error}");
    }
}

#[test]
fn a_closed_pipe_changes_no_status() {
    let desk = Desk::new();
    for (status, arguments) in [(0, "check clock-change"), (1, "check workload"), (2, "check absent")] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::of(desk.command(arguments).stdout(writer.try_clone().unwrap()).stderr(writer));
        assert_eq!(run.status, status, "{arguments}");
    }
}

#[test]
fn what_is_past_a_limit_is_refused_by_name() {
    let desk = Desk::new();
    let rows = |count: usize, row: &dyn Fn(usize) -> String| (0..count).map(row).collect::<String>();
    let project = |field: &str, rows: String| format!("(version: 1, project: ({field}: [{rows}]))");
    desk.write("rooms.ron", project("rooms", rows(10_001, &|_| "(),".into())));
    desk.write(
        "levels.ron",
        project("groups", rows(101, &|it| format!("(name: \"g{}\", parent: \"g{it}\"),", it + 1)) + "(name: \"g0\")"),
    );
    desk.write("levels/events.csv", "event\nA");
    desk.write(
        "levels/groups.csv",
        "group,parent\ng0,\n".to_owned() + &rows(101, &|it| format!("g{},g{it}\n", it + 1)),
    );
    desk.write("many/events.csv", "event\nA");
    desk.write("many/rooms.csv", "room\n".to_owned() + &rows(20_000, &|it| format!("r{it}\n")));
    desk.write("weeks/events.csv", "event,weeks\nA,1-2000000000");
    desk.write("billions.tim", "2000000000 1 1 1");
    desk.write("rooms.ctt", "Days: 5\nROOMS:\n".to_owned() + &rows(10_001, &|it| format!("r{it} 1\n")));
    for (input, says) in [
        ("rooms.ron", "rooms.ron, line 1: the project cannot be read: a project holds at most 10000 rooms"),
        ("levels.ron", "levels.ron: the group \"g100\" is nested more than 100 deep"),
        ("levels", "groups.csv, line 102: the group \"g100\" is nested"),
        ("many", "rooms.csv, line 10002: a project holds at most 10000 rooms"),
        ("weeks", "events.csv, line 2"),
        ("billions.tim", "billions.tim, line 1"),
        ("rooms.ctt", "rooms.ctt, line 10003: ROOMS may have at most 10000 lines"),
    ] {
        let errors = desk.run(2, &format!("check {input}")).stderr;
        assert!(errors.contains(says), "{input}: {errors}");
    }
}

#[test]
fn the_smallest_projects_go_through_every_command() {
    let desk = Desk::new();
    desk.write("empty/events.csv", "event");
    desk.write("roomless/events.csv", "event,staff\nA,T");
    desk.write("one-period/events.csv", "event,staff,rooms\nA,T,none");
    desk.write("one-period/periods.csv", "day,start,end\nMon,09:00,10:00");
    desk.write("pinned/events.csv", "event,staff,day,start,room,pinned\nA,T,Mon,17:00,R,both\nB,T,Fri,09:00,R,both");
    desk.write("pinned/rooms.csv", "room,capacity\nR,50");
    for (project, status) in [("empty", 0), ("roomless", 1), ("one-period", 0), ("pinned", 0)] {
        for flags in ["", " --repair", " --method ants", " --method tuga"] {
            desk.run(status, &format!("solve {project} --out a.ron --steps 2000{flags}"));
        }
        desk.run(status, "check a.ron");
        desk.run(status, "explain a.ron");
        for command in [
            "export a.ron --out a.xlsx",
            "export a.ron --out a.pdf",
            "convert a.ron --out a/",
            "publish a.ron --out a.ron",
        ] {
            desk.run(0, command);
        }
    }
}

#[test]
fn an_offices_own_files_are_never_written_over() {
    let desk = Desk::new();
    desk.run(0, "convert department --out data.xlsx");
    for command in ["solve", "export", "convert", "publish", "changes department --since"] {
        assert!(desk.run(2, &format!("{command} data.xlsx --out ./data.xlsx")).stderr.contains("this is the input"));
    }
    assert!(desk.run(2, "template --out data.xlsx").stderr.contains("this file exists"));
    desk.write("office/enrolments.csv", "Student ID,Module\n1,LAW");
    desk.run(0, "convert department --out office/");
    assert_eq!(desk.read("office/enrolments.csv"), "Student ID,Module\n1,LAW");

    desk.write("mine/periods.csv", "day,start,end\nMon,08:00,10:00\nMon,10:00,12:00\n");
    desk.write("classes.csv", "Code,Teacher,Day,Start,End\nLAW,Ann,Monday,10:00,11:00");
    desk.run(0, "convert classes.csv --out mine/");
    assert_eq!(desk.column("mine/periods.csv", "start"), ["08:00", "10:00"]);
}
