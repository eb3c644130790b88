//! Single dates, bookings, accepted violations and the next term.

use crate::support::{QUICK, Scratch};

const CASE: &str = "closed-for-a-day";

#[test]
fn a_room_that_is_closed_for_a_day_is_answered_with_exceptions() {
    let scratch = Scratch::new();
    scratch.run(0, &format!("check {CASE} {CASE}.solved.csv"));
    for seed in 1..=5 {
        scratch.run(0, &format!("solve {CASE} --out out.csv --seed {seed} {QUICK}"));
    }
    std::fs::remove_file(scratch.path("closed-for-a-day/exceptions.csv")).unwrap();
    let run = scratch.run(1, &format!("check {CASE}"));
    assert!(
        run.stdout.contains("hard: BIG is on Mon 8 Mar 2027 at 09:00, but HALL is unavailable all day."),
        "{}",
        run.stdout
    );
    assert!(
        scratch.run(1, &format!("solve {CASE} --repair --out out.csv")).stderr.contains("which this file cannot hold")
    );

    let json = scratch.run(0, &format!("solve {CASE} --repair --today 2027-01-01 --out mended/ --json")).json();
    assert_eq!(["moved", "displaced", "exceptions", "cancelled"].map(|key| json[key].as_u64().unwrap()), [0, 2, 2, 0]);
    assert_eq!(
        [scratch.column("mended/exceptions.csv", "moved_to"), scratch.column("mended/exceptions.csv", "room")],
        [["2027-03-09", ""], ["", "A1"]]
    );
    scratch.run(0, "check mended");
}

#[test]
fn dates_are_read_as_an_office_types_them() {
    let scratch = Scratch::new();
    scratch.write("closed-for-a-day/unavailable.csv", "Room;Day;Date;From;To\nHALL;Monday;8 March 2027;9:00;11:00\n");
    scratch.write(
        "closed-for-a-day/exceptions.csv",
        "Event;Date;Moved_to;Room;Cancelled\nbig;8 Mar 2027;9 Mar 2027;;no\nSMALL;8 Mar 2027;;A1;\n",
    );
    scratch.run(0, &format!("convert {CASE} --out clean/ --answer times=blocked"));
    assert_eq!(scratch.column("clean/unavailable.csv", "date"), ["2027-03-08"]);
    assert_eq!(scratch.column("clean/exceptions.csv", "moved_to"), ["2027-03-09", ""]);
    scratch.run(0, "check clean");

    scratch.write("clean/exceptions.csv", "event,date,cancelled\nBIG,2027-03-08,yes\nBIG,2027-03-08,yes\n");
    assert!(scratch.run(2, "check clean").stderr.contains("line 3: \"BIG\" has two exceptions on 2027-03-08"));
    scratch.write("clean/exceptions.csv", "event,date\n");
    scratch.write("clean/unavailable.csv", "kind,name,date\nroom,HALL,2028-03-08\n");
    assert!(scratch.run(0, "check clean").stdout.contains("the data raises 1 doubt"));
}

#[test]
fn a_meeting_is_amended_and_a_holiday_made_up() {
    let scratch = Scratch::new();
    let amend = |status, what: &str| scratch.run(status, &format!("amend {CASE} {what} --out {CASE}/"));
    assert!(
        amend(2, "--event SMALL --date 2027-03-01 --start 09:00")
            .stderr
            .contains("HALL is booked for both BIG and SMALL")
    );
    assert!(
        amend(2, "--event SMALL --date 2027-03-02 --cancel").stderr.contains("SMALL does not meet on Tue 2 Mar 2027")
    );
    assert!(amend(0, "--event SMALL --date 2027-03-08 --staff T1 --onward").stdout.contains("on Mon 15 Mar: with T1"));
    amend(0, "--event EVEN --date 2027-03-09 --cancel");
    let run = amend(0, "--event ODD --date 2027-03-16 --make-up");
    assert!(run.stdout.contains("ODD: on Tue 16 Mar: moved to Tue 9 Mar 10:00–11:00, in HALL"), "{}", run.stdout);
    amend(1, "--event EVEN --date 2027-03-09 --as-usual --anyway");
}

#[test]
fn a_free_room_is_found_and_booked() {
    let scratch = Scratch::new();
    let rooms = |when: &str| {
        let json = scratch.run(0, &format!("free-rooms {CASE} {when} --json")).json();
        Vec::from_iter(json["rooms"].as_array().unwrap().iter().map(|it| it["room"].as_str().unwrap().to_owned()))
    };
    assert_eq!(rooms("--date 2027-03-02 --start 10:00"), ["A1", "HALL"]);
    assert_eq!(rooms("--day Tue --weeks 1-2 --start 10:00"), ["A1"]);
    assert_eq!(
        [rooms("--date 2027-03-08 --start 10:00"), rooms("--date 2027-03-02 --start 09:00 --seats 50")],
        [[""; 0]; 2]
    );
    let times = scratch.run(0, &format!("free-times {CASE} --weeks 1 --staff T1 --staff T2")).stdout;
    assert_eq!(times, "Tue 2 Mar 2027, 10:00–11:00: A1 and HALL\nAll are free at 1 time.\n");

    let book = format!("book {CASE} --name Talk --date 2027-03-02 --start 10:00 --seats 60 --out {CASE}/");
    assert!(scratch.run(0, &book).stdout.contains("Booked \"Talk\": Tue 2 Mar 2027, 10:00–11:00, in HALL."));
    assert!(scratch.run(2, &book).stderr.contains("No room that suits is free"));
    assert_eq!(rooms("--date 2027-03-02 --start 10:00"), ["A1"]);
}

#[test]
fn an_accepted_violation_is_counted_and_left_alone() {
    let scratch = Scratch::new();
    scratch.write("tight/rooms.csv", "room,capacity\nR,30\nS,50\n");
    scratch.write(
        "tight/events.csv",
        "event,size,staff,day,start,room\nA,32,T,Mon,09:00,R\nB,10,T,Mon,09:00,S\nC,10,T,,,\n",
    );
    assert!(
        scratch.run(2, "accept tight --event A --reason x --out a.ron").stderr.contains("room-too-small, staff-clash")
    );
    scratch.run(0, "accept tight --event A --rule room-too-small --reason Two-never-come --out a.ron");
    scratch.run(0, "accept a.ron --event A --event B --reason Taught-together --out a.ron");
    for how in ["--repair", "--seed 2"] {
        let run = scratch.run(0, &format!("solve a.ron {how} --out b/ {QUICK}"));
        assert!(run.stdout.contains("placed 3 of 3, hard violations 0, accepted violations 2"), "{}", run.stdout);
        assert!(run.stdout.contains("accepted: A on Mon 09:00 needs 32 seats and R has 30. Reason: Two-never-come"));
        assert_eq!(scratch.run(0, "check b --json").json()["accepted"], 2);
    }
    scratch.run(0, "accept b --event B --take-back --out b/");
    assert_eq!(scratch.run(1, "check b --json").json()["accepted"], 1);
}

#[test]
fn a_project_is_rolled_over_with_new_enrolments() {
    let scratch = Scratch::new();
    scratch.write("autumn.csv", "student,event\ns1,BIG\ns1,ODD\n");
    let command = format!("rollover {CASE} --term-start 2027-09-27 --enrolments autumn.csv --out next/");
    assert!(scratch.run(0, &command).stdout.contains("Left behind: 2 exceptions."));
    assert!(scratch.run(2, &command).stderr.contains("the new term would replace it"));
    assert_eq!(scratch.column("next/term.csv", "monday"), ["2027-09-27", "2027-10-04", "2027-10-11"]);
    assert_eq!(scratch.column("next/enrolments.csv", "student"), ["s1"; 2]);
    scratch.run(0, &format!("solve next --out next.csv {QUICK}"));
    for column in ["day", "start", "room"] {
        assert_eq!(scratch.column("next.csv", column), scratch.column("closed-for-a-day/events.csv", column));
    }
}

#[test]
fn no_amendment_has_more_rooms_than_a_file_can_hold() {
    let scratch = Scratch::new();
    let rooms = Vec::from_iter((1..=9).map(|it| format!("R{it}")));
    scratch.write("nine/rooms.csv", format!("room,capacity\n{},40\n", rooms.join(",40\n")));
    scratch.write("nine/events.csv", "event,size,day,start,room\nA,5,Mon,09:00,R1\n");
    scratch.write("nine/term.csv", "week,monday\n1,2027-03-01\n");
    for reach in ["--onward", "--every-week"] {
        let change = format!("--event A --date 2027-03-01 --room {} {reach}", rooms.join(";"));
        let run = scratch.run(2, &format!("amend nine {change} --anyway --out a.ron"));
        assert!(run.stderr.contains("at most 8 rooms") && !scratch.path("a.ron").exists(), "{}", run.stderr);
    }
}
