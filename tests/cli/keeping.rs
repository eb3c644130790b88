//! No command erases what it did not read.

use std::fs;

use rust_xlsxwriter::Workbook;

use crate::support::{QUICK, Scratch};

const EVENTS: &str = "event;size;staff;Budget code\r\nE1;20;T1;=B2*2\r\nE2;many;T1;X-2\r\n\r\nE3;20;T1;\"a;b\"\r\n";
const ROOMS: &str = "room,capacity,Key holder\nA1,40,Anna\nA2,-5,Bert\n";
const ENROLMENTS: &str = "student,event,Grade\ns1,E1,A\ns1,E2,B\n";

/// Its tables have columns of the office's own, and rows that cannot be read.
fn office() -> Scratch {
    let scratch = Scratch::new();
    for (table, text) in [("events", EVENTS), ("rooms", ROOMS), ("enrolments", ENROLMENTS)] {
        scratch.write(&format!("ours/{table}.csv"), text);
    }
    scratch
}

fn all_files(scratch: &Scratch, folder: &str) -> Vec<(String, Vec<u8>)> {
    let content = |name: String| (name.clone(), fs::read(scratch.path(folder).join(name)).unwrap());
    scratch.files(folder).into_iter().map(content).collect()
}

#[test]
fn a_solve_in_place_adds_places_and_changes_nothing_else() {
    for (input, out) in
        [("ours", "ours/"), ("ours/rooms.csv", "workload/../ours"), ("ours", "link"), ("link", "ours/.")]
    {
        let scratch = office();
        #[cfg(unix)]
        std::os::unix::fs::symlink("ours", scratch.path("link")).unwrap();
        if cfg!(not(unix)) && [input, out].contains(&"link") {
            continue;
        }
        for more in ["", " --repair", " --seed 2"] {
            scratch.run(0, &format!("solve {input} --out {out} --skip-bad-rows {QUICK}{more}"));
            scratch.run(0, "check ours --skip-bad-rows");
            let events = scratch.read("ours/events.csv");
            assert!(events.starts_with("event;size;staff;Budget code;day;start;room\r\n"), "{events}");
            assert_eq!(events.lines().count(), EVENTS.lines().count());
            assert!(events.lines().zip(EVENTS.lines()).all(|(new, old)| new.starts_with(old)), "{events}");
            assert_eq!([scratch.read("ours/rooms.csv"), scratch.read("ours/enrolments.csv")], [ROOMS, ENROLMENTS]);
        }
    }
}

#[test]
fn convert_and_publish_in_place_keep_what_they_did_not_read() {
    let scratch = office();
    for command in ["convert ours", "convert ours/rooms.csv", "publish ours --skip-bad-rows"] {
        scratch.run(0, &format!("{command} --out ours/"));
        assert_eq!(
            ["events", "rooms", "enrolments"].map(|it| scratch.read(&format!("ours/{it}.csv"))),
            [EVENTS, ROOMS, ENROLMENTS]
        );
    }
    scratch.write("new/halls.csv", "room,capacity\nA1,45\nA3,10\n");
    scratch.run(0, "convert new/halls.csv --into ours --skip-bad-rows --out ours/");
    assert_eq!(scratch.read("ours/rooms.csv"), "room,capacity,Key holder\nA1,45,Anna\nA2,-5,Bert\nA3,10,\n");
}

#[test]
fn an_unknown_column_outlives_a_trip_through_a_project_or_stops_the_write() {
    let scratch = Scratch::new();
    scratch.write("workload/rooms.csv", "room,capacity,Key holder\nA1,40,Anna\nA2,40,\n");
    scratch.run(0, "convert workload --out p.ron");
    scratch.write("p.ron", scratch.read("p.ron").replace("capacity: 40", "capacity: 50"));
    scratch.run(0, "convert p.ron --out workload/");
    assert_eq!(scratch.read("workload/rooms.csv"), "room,capacity,Key holder\nA1,50,Anna\nA2,50,\n");

    let before = all_files(&scratch, "workload");
    for command in ["convert department", "convert department/rooms.csv", "generate", "solve department --time 3600"] {
        let errors = scratch.run(2, &format!("{command} --out workload/")).stderr;
        assert!(errors.contains("rooms.csv, line 2: the project no longer has this row, and \"Anna\""), "{errors}");
        assert_eq!(all_files(&scratch, "workload"), before);
    }
}

#[test]
fn a_table_in_another_encoding_or_under_a_title_is_revised_too() {
    let scratch = Scratch::new();
    for (old, new) in [
        (
            &b"sep=;\nevent;rooms;Cl\xe9 d\xe9pos\xe9e\nA;none;=\"007\"\n"[..],
            "\u{feff}sep=;\nevent;rooms;Clé déposée;day;start\nA;none;\"=\"\"007\"\"\";",
        ),
        (b"Autumn term\n\nevent,rooms\nA,none", "Autumn term\n\nevent,rooms,day,start\nA,none,"),
        (b"event\trooms\tOurs\nA\tnone\ta,b", "event\trooms\tOurs\tday\tstart\nA\tnone\ta,b\t"),
    ] {
        scratch.write("ours/events.csv", old);
        scratch.run(0, &format!("solve ours --out ours/ {QUICK}"));
        scratch.run(0, "check ours");
        assert!(scratch.read("ours/events.csv").starts_with(new), "{}", scratch.read("ours/events.csv"));
    }
}

#[test]
fn a_table_that_gives_ends_gets_the_new_ones() {
    let scratch = Scratch::new();
    scratch.write("ours/events.csv", "event,duration,minutes,rooms,day,start,end,Ours\nA,2,,none,Mon,09:00,11:00,x\n");
    scratch.write("ours/unavailable.csv", "kind,name,day\nall,,Mon\n");
    scratch.run(0, &format!("solve ours --out ours/ {QUICK}"));
    scratch.run(0, "check ours");
    assert_eq!(scratch.column("ours/events.csv", "Ours"), ["x"]);
}

#[test]
fn a_list_of_classes_adds_to_a_folder_s_rooms_and_leaves_their_bad_rows() {
    let scratch = Scratch::new();
    scratch.write("clean/rooms.csv", "room,capacity\nA1,40\nA2,-5\n");
    scratch.write("classes.csv", "Code,Teacher,Day,Start,End,Room\nLAW,Ann,Monday,10:00,11:00,B7");
    scratch.run(0, "convert classes.csv --out clean/");
    assert!(scratch.read("clean/rooms.csv").starts_with("room,capacity\nA1,40\nA2,-5\n"));
}

#[cfg(unix)]
#[test]
fn an_input_is_known_under_any_name() {
    let scratch = Scratch::new();
    scratch.write("office/classes.csv", "Code,Teacher,Day,Start,End\nLAW,Ann,Monday,10:00,11:00");
    scratch.write("runs.csv", "event,rooms\nA,none");
    fs::hard_link(scratch.path("office/classes.csv"), scratch.path("hard.csv")).unwrap();
    for (name, target) in
        [("soft.csv", "office/classes.csv"), ("soft.ron", "office/classes.csv"), ("t.csv", "workload/rooms.csv")]
    {
        std::os::unix::fs::symlink(target, scratch.path(name)).unwrap();
    }
    let before = [all_files(&scratch, "office"), all_files(&scratch, "workload")];
    for input in ["office/classes.csv", "office"] {
        for command in ["solve --time 3600", "export", "convert"] {
            for out in ["office/../office/classes.csv", "hard.csv", "soft.csv"] {
                assert!(scratch.run(2, &format!("{command} {input} --out {out}")).stderr.contains("this is the input"));
            }
        }
        assert!(scratch.run(2, &format!("publish {input} --out soft.ron")).stderr.contains("this is the input"));
    }
    assert!(scratch.run(2, "export department --out t.csv").stderr.contains("a table of a project"));
    assert!(scratch.run(2, "compare runs.csv --methods auto --out .").stderr.contains("this is the input"));
    assert_eq!([all_files(&scratch, "office"), all_files(&scratch, "workload")], before);
}

#[test]
fn a_timetable_that_is_read_and_written_keeps_its_own_columns() {
    let scratch = Scratch::new();
    scratch.run(0, &format!("solve workload --out timetable.csv {QUICK}"));
    let plain = scratch.read("timetable.csv");
    scratch.run(0, "export workload timetable.csv --out timetable.csv");
    assert_eq!(scratch.read("timetable.csv"), plain);

    let marked = plain.lines().zip(0..).map(|(line, row)| format!("{line},told {row}\n"));
    scratch.write("timetable.csv", marked.collect::<String>());
    let told = scratch.column("timetable.csv", "told 0");
    scratch.write(
        "workload/unavailable.csv",
        format!("kind,name,day\nall,,{}\n", scratch.column("timetable.csv", "day")[0]),
    );
    let repair = format!("solve workload --repair --from timetable.csv --out ./timetable.csv {QUICK}");
    scratch.run(1, "check workload timetable.csv");
    for command in
        [&repair, "export workload timetable.csv --out timetable.csv", "export workload timetable.csv --out ./"]
    {
        scratch.run(0, command);
        scratch.run(0, "check workload timetable.csv");
        assert_eq!(scratch.column("timetable.csv", "told 0"), told);
    }

    let noted = scratch.read("timetable.csv").replace(",,told 2", ",ask Anna,told 2");
    scratch.write("timetable.csv", &noted);
    assert!(scratch.run(2, &repair).stderr.contains("line 3: \"ask Anna\" under \"note\" is not in the project"));
    assert_eq!(scratch.read("timetable.csv"), noted);
}

#[test]
fn a_project_that_is_read_for_its_places_keeps_its_versions() {
    let scratch = Scratch::new();
    let again = format!("solve workload --from p.ron --out p.ron {QUICK}");
    scratch.run(0, &format!("solve workload --out p.ron {QUICK}"));
    scratch.run(0, &again);
    scratch.run(0, "publish p.ron --name Autumn --out p.ron");
    assert!(scratch.run(2, &again).stderr.contains("its version \"Autumn\" would be lost"));
    scratch.run(0, &again.replace("workload", "p.ron"));
}

fn write_workbook(scratch: &Scratch, name: &str, sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut book = Workbook::new();
    for (name, text) in sheets {
        let sheet = book.add_worksheet().set_name(name.trim_start_matches('.')).unwrap();
        sheet.set_hidden(name.starts_with('.'));
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match cell.starts_with('=') {
                    true => sheet.write_formula(row, column, rust_xlsxwriter::Formula::new(cell).set_result("2")),
                    false => sheet.write_string(row, column, cell),
                }
                .unwrap();
            }
        }
    }
    book.save(scratch.path(name)).unwrap();
    fs::read(scratch.path(name)).unwrap()
}

#[test]
fn a_workbook_that_was_read_is_replaced_only_if_it_holds_nothing_more() {
    let scratch = Scratch::new();
    scratch.run(0, &format!("solve workload --out t.xlsx {QUICK}"));
    scratch.run(0, &format!("solve workload --from t.xlsx --out t.xlsx {QUICK}"));
    scratch.run(0, "export workload t.xlsx --out t.xlsx");
    scratch.run(0, "export workload t.xlsx --out t.csv");
    let timetable = scratch.read("t.csv");
    let wider = timetable.replace('\n', ",ours\n");
    for sheets in [&[("timetable", wider.as_str())][..], &[("timetable", &timetable), ("Notes", "ask Anna")]] {
        let before = write_workbook(&scratch, "t.xlsx", sheets);
        for command in ["export workload", "solve workload --time 3600 --from", "publish workload"] {
            assert!(scratch.run(2, &format!("{command} t.xlsx --out t.xlsx")).stderr.contains("would lose"));
        }
        assert_eq!(fs::read(scratch.path("t.xlsx")).unwrap(), before);
    }

    let (events, update) =
        (("events", "event,size\nA,5"), "convert halls.csv --into p.xlsx --skip-bad-rows --out p.xlsx");
    scratch.write("halls.csv", "room,capacity\nA1,45\n");
    for (sheets, lost) in [
        (&[events, ("Notes", "ask Anna")][..], "the sheet \"Notes\""),
        (&[events, (".rooms", "room\nB")], "its hidden sheets"),
        (&[("events", "event,Ours\nA,5")], "the column \"Ours\""),
        (&[("events", "event,size\nA,=1+1")], "its formulas"),
        (&[("events", "event,duration\nA,1\nB,0")], "the rows that cannot be read"),
    ] {
        let before = write_workbook(&scratch, "p.xlsx", sheets);
        let errors = scratch.run(2, update).stderr;
        assert!(errors.contains(&format!("would lose {lost}")), "{errors}");
        assert_eq!(fs::read(scratch.path("p.xlsx")).unwrap(), before);
    }
    write_workbook(&scratch, "p.xlsx", &[events]);
    (0..2).for_each(|_| drop(scratch.run(0, update)));
}
