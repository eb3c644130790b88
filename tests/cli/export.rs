//! `export`, whole and by name, and the workbooks and PDFs of the other commands.

use calamine::{Data, Reader};

use crate::support::{Desk, QUICK};

fn sheet_names(desk: &Desk, file: &str) -> Vec<String> {
    calamine::open_workbook_auto(desk.path(file)).unwrap().sheet_names()
}

/// Also makes sure that the sheet has no formula.
fn cells(desk: &Desk, file: &str, sheet: &str) -> Vec<Vec<Data>> {
    let mut book = calamine::open_workbook_auto(desk.path(file)).unwrap();
    assert!(book.worksheet_formula(sheet).unwrap().is_empty());
    book.worksheet_range(sheet).unwrap().rows().map(<[Data]>::to_vec).collect()
}

fn joined(row: &[Data]) -> String {
    row.iter().map(ToString::to_string).collect::<Vec<_>>().join(",")
}

fn pages(desk: &Desk, file: &str) -> usize {
    let pdf = String::from_utf8_lossy(&std::fs::read(desk.path(file)).unwrap()).into_owned();
    pdf.matches("/MediaBox").count()
}

/// The events' lines that start with one of `names`.
fn calendar_lines(desk: &Desk, file: &str, names: &[&str]) -> Vec<String> {
    let text = desk.read(file).replace("\r\n ", "");
    let lines = text.lines().skip_while(|&line| line != "BEGIN:VEVENT");
    lines.filter(|line| names.iter().any(|name| line.starts_with(name))).map(Into::into).collect()
}

#[test]
fn halls_and_years_show_in_the_files_of_their_parts() {
    let desk = Desk::new();
    desk.write(
        "t.csv",
        "event,day,start,room\nPLENARY,Mon,10:00,HALL\nSEM1,Mon,09:00,EAST\nSEM2,Mon,09:00,WEST\nONLINE,Mon,09:00,\n",
    );
    desk.run(0, "export joined-rooms t.csv --by room --format csv --out rooms/");
    assert_eq!(desk.files("rooms"), ["EAST.csv", "HALL.csv", "WEST.csv"]);
    assert_eq!(desk.column("rooms/EAST.csv", "event"), ["SEM1", "PLENARY"]);

    desk.run(0, "export joined-rooms t.csv --by group --out groups/");
    assert_eq!(desk.column("groups/Y1b.csv", "event"), ["SEM2", "PLENARY"]);
    assert_eq!(desk.column("groups/Y1.csv", "event"), ["SEM1", "SEM2", "PLENARY"]);
}

#[test]
fn an_incomplete_timetable_is_exported_with_a_warning() {
    let desk = Desk::new();
    assert!(desk.run(0, "export version-1.ron --by student --out out/").stderr.contains("incomplete"));
    assert_eq!(desk.column("out/s1.csv", "event"), ["007", "ONLINE", "7", "UNPLACED"]);
    assert_eq!(desk.column("out/s1.csv", "day"), ["Sun", "Mon", "Mon", ""]);
}

#[test]
fn names_cannot_leave_the_folder_or_collide() {
    let desk = Desk::new();
    desk.write("in/events.csv", "event,staff\nA,../up\nB,T1\nC,t1\n");
    desk.run(0, "export in --by staff --out deep/out/");
    assert_eq!(desk.files("deep"), ["out"]);
    assert_eq!(desk.files("deep/out"), ["T1.csv", "_up.csv", "t1 (2).csv"]);
    assert_eq!(desk.column("deep/out/t1 (2).csv", "event"), ["C"]);
}

#[test]
fn a_folder_takes_the_whole_timetable_and_by_needs_one() {
    let desk = Desk::new();
    desk.run(0, "export clock-change --out out/");
    assert_eq!(desk.column("out/timetable.csv", "event"), ["LEC", "LAB"]);
    assert!(desk.run(2, "export clock-change --by staff --out one.csv").stderr.contains("folder"));
}

#[test]
fn a_mismatch_or_a_kind_that_is_missing_is_refused() {
    let desk = Desk::new();
    assert!(desk.run(2, "export clock-change --format pdf --out t.xlsx").stderr.contains("End it with .pdf"));
    assert!(desk.run(2, "export clock-change --by student --out t.pdf").stderr.contains("has no students"));
    assert!(desk.run(2, "template --out t.csv").stderr.contains(".xlsx"));
}

#[test]
fn csv_has_a_choice_of_separator_and_runs_no_formula() {
    let desk = Desk::new();
    desk.run(0, "export text-stays-text text-stays-text.solved.csv --separator semicolon --out t.csv");
    let text = desk.read("t.csv");
    assert!(text.starts_with("\u{feff}event;title;"));
    assert!(text.contains("01402;'=1+1;;Mon;09:00;10:00;1E02;;T1;;20;;'@risk"), "{text}");
    assert!(text.contains(r#";"Law, Ethics; ""Life"" <b>&";"#));
}

#[test]
fn a_timetable_workbook_starts_with_the_list_and_keeps_text() {
    let desk = Desk::new();
    desk.run(0, "export text-stays-text text-stays-text.solved.csv --by room --out t.xlsx");
    assert_eq!(
        sheet_names(&desk, "t.xlsx"),
        ["timetable", "Room use", "Staff load", "Contents", "1E02", "3.10", "3.1"]
    );
    let list = cells(&desk, "t.xlsx", "timetable");
    assert_eq!(joined(&list[0]), "event,title,course,day,start,end,room,weeks,staff,groups,size,pinned,note");
    assert_eq!(
        [0, 1, 4, 6, 12].map(|at| list[1][at].clone()),
        ["01402", "=1+1", "09:00", "1E02", "@risk"].map(|it| Data::String(it.into()))
    );
    assert_eq!(list[1][10], Data::Float(20.0));
    let week = cells(&desk, "t.xlsx", "1E02");
    assert_eq!(joined(&week[2]), ",Mon,Tue,Wed,Thu,Fri");
    assert_eq!(joined(&week[3][..2]), "09:00,=1+1\n09:00–10:00\n01402\nT1");
}

#[test]
fn loads_count_an_odd_week_as_half() {
    let desk = Desk::new();
    desk.write("clock-change/unavailable.csv", "kind,name,day,start,end\nroom,A1,Tue,,\nall,,Wed,17:00,18:00\n");
    desk.run(0, "export clock-change --out t.xlsx");
    assert_eq!(joined(&cells(&desk, "t.xlsx", "Staff load")[1]), "T1,2,0,2.5,3,2,2,0,0,0,0.5");
    assert_eq!(joined(&cells(&desk, "t.xlsx", "Room use")[1][..8]), format!("A1,,40,2,2.5,35,{},0.5", 2.5 / 35.0));
}

#[test]
fn convert_writes_the_tables_and_solve_the_timetable() {
    let desk = Desk::new();
    desk.run(0, "convert text-stays-text --out p.xlsx");
    assert_eq!(sheet_names(&desk, "p.xlsx"), ["periods", "rooms", "events"]);
    assert_eq!(cells(&desk, "p.xlsx", "rooms")[2][..2], [Data::String("3.10".into()), Data::Float(40.0)]);
    desk.run(0, &format!("solve alternate-weeks {QUICK} --out t.xlsx"));
    assert_eq!(cells(&desk, "t.xlsx", "timetable")[1][3], Data::String("Mon".into()));
    desk.run(0, "template --out blank.xlsx");
    assert_eq!(
        cells(&desk, "blank.xlsx", "groups").iter().map(|row| joined(row)).collect::<Vec<_>>(),
        ["group,size,parent"]
    );
}

#[test]
fn a_pdf_has_a_page_a_name_and_more_only_for_a_crowd() {
    let desk = Desk::new();
    desk.run(0, &format!("solve clock-change {QUICK} --out all.pdf"));
    desk.run(0, "export clock-change --by room --paper letter --out rooms.pdf");
    desk.run(0, "export clock-change --by room --format pdf --out rooms/");
    assert_eq!(["all.pdf", "rooms.pdf", "rooms/A2.pdf"].map(|file| pages(&desk, file)), [3, 2, 1]);

    let crowd: String = (0..30).map(|event| format!("E{event},T1,Mon,09:00\n")).collect();
    desk.write("crowd/events.csv", format!("event,staff,day,start\n{crowd}"));
    desk.run(0, "convert crowd --out crowd.pdf");
    assert_eq!(pages(&desk, "crowd.pdf"), 2);
}

#[test]
fn a_letter_that_no_font_has_is_a_warning() {
    let desk = Desk::new();
    desk.write("in/events.csv", "event,staff\nA,T\u{efffd}\n");
    assert!(desk.run(0, "export in --out t.pdf").stderr.contains("print as boxes"));
}

#[test]
fn a_calendar_follows_the_term_in_local_time() {
    let desk = Desk::new();
    desk.run(0, "export clock-change --format ics --by staff --zone Europe/London --out cal/");
    let expected = [
        "DTSTART;TZID=Europe/London:20270315T090000",
        "DTEND;TZID=Europe/London:20270315T110000",
        "RRULE:FREQ=WEEKLY;COUNT=5",
        "EXDATE;TZID=Europe/London:20270329T090000",
        "DTSTART;TZID=Europe/London:20270319T140000",
        "DTEND;TZID=Europe/London:20270319T150000",
    ];
    assert_eq!(calendar_lines(&desk, "cal/T1.ics", &["DTSTART", "DTEND", "RRULE", "EXDATE"]), expected);

    desk.write("moved.csv", "event,day,start,room\nLEC,Tue,10:00,A2\nLAB,Wed,09:00,A2\n");
    desk.run(0, "export clock-change moved.csv --zone Europe/London --out moved.ics");
    assert_eq!(calendar_lines(&desk, "moved.ics", &["UID"]), calendar_lines(&desk, "cal/T1.ics", &["UID"]));
}

#[test]
fn a_calendar_asks_for_a_term_and_takes_one_across_new_year() {
    let desk = Desk::new();
    desk.write("in/periods.csv", "day,start,end\nDomingo,08:35,09:25\nLunes,08:35,09:25\nJueves,08:35,09:25\n");
    desk.write("in/events.csv", "event,rooms,weeks,day,start\nA,none,,Domingo,08:35\nB,none,9,Lunes,08:35\n");
    let export = "export in --zone Asia/Amman --out t.ics";
    assert!(desk.run(2, export).stderr.contains("--term-start"));
    let run = desk.run(0, &format!("{export} --term-start 2027-12-19 --weeks 3 --closed 2027-12-26..2027-12-30"));
    assert!(run.stderr.contains("no date for B"));
    assert_eq!(
        calendar_lines(&desk, "t.ics", &["DTSTART", "RRULE", "EXDATE"]),
        [
            "DTSTART;TZID=Asia/Amman:20271219T083500",
            "RRULE:FREQ=WEEKLY;COUNT=4",
            "EXDATE;TZID=Asia/Amman:20271226T083500"
        ]
    );
    assert!(desk.run(2, "export clock-change --zone Mars/Olympus --out t.ics").stderr.contains("not a time zone"));
}

#[test]
fn workbooks_and_separated_lists_read_back_the_same() {
    let desk = Desk::new();
    for case in ["faculty", "text-stays-text", "clock-change", "joined-rooms"] {
        desk.run(0, &format!("convert {case} --out {case}.xlsx"));
        desk.run(0, &format!("convert {case} --out direct/{case}/"));
        desk.run(0, &format!("convert {case}.xlsx --out back/{case}/"));
        let tables = |folder: String| {
            desk.files(&folder).iter().map(|file| desk.read(&format!("{folder}/{file}"))).collect::<Vec<_>>()
        };
        assert_eq!(tables(format!("back/{case}")), tables(format!("direct/{case}")));
    }
    desk.run(0, "export text-stays-text text-stays-text.solved.csv --out first.csv");
    for (file, separator) in [("t.xlsx", "comma"), ("t.csv", "semicolon"), ("t.csv", "tab")] {
        desk.run(0, &format!("export text-stays-text first.csv --separator {separator} --out {file}"));
        desk.run(0, &format!("export text-stays-text {file} --out again.csv"));
        assert_eq!(desk.read("again.csv"), desk.read("first.csv"), "{file} {separator}");
    }
}
