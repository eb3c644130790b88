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
