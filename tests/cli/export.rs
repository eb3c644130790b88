//! `export`, whole and by name, and the workbooks and PDFs of the other commands.

use calamine::{Data, Reader};

use crate::support::{QUICK, Scratch};

fn sheet_names(scratch: &Scratch, file: &str) -> Vec<String> {
    calamine::open_workbook_auto(scratch.path(file)).unwrap().sheet_names()
}

/// Also makes sure that the sheet has no formula.
fn cells(scratch: &Scratch, file: &str, sheet: &str) -> Vec<Vec<Data>> {
    let mut book = calamine::open_workbook_auto(scratch.path(file)).unwrap();
    assert!(book.worksheet_formula(sheet).unwrap().is_empty());
    book.worksheet_range(sheet).unwrap().rows().map(<[Data]>::to_vec).collect()
}

fn joined(row: &[Data]) -> String {
    row.iter().map(ToString::to_string).collect::<Vec<_>>().join(",")
}

fn pages(scratch: &Scratch, file: &str) -> usize {
    let pdf = String::from_utf8_lossy(&std::fs::read(scratch.path(file)).unwrap()).into_owned();
    pdf.matches("/MediaBox").count()
}

/// The events' lines that start with one of `names`.
fn calendar_lines(scratch: &Scratch, file: &str, names: &[&str]) -> Vec<String> {
    let text = scratch.read(file).replace("\r\n ", "");
    let lines = text.lines().skip_while(|&line| line != "BEGIN:VEVENT");
    lines.filter(|line| names.iter().any(|name| line.starts_with(name))).map(Into::into).collect()
}

#[test]
fn halls_and_years_show_in_the_files_of_their_parts() {
    let scratch = Scratch::new();
    scratch.write(
        "t.csv",
        "event,day,start,room\nPLENARY,Mon,10:00,HALL\nSEM1,Mon,09:00,EAST\nSEM2,Mon,09:00,WEST\nONLINE,Mon,09:00,\n",
    );
    scratch.run(0, "export joined-rooms t.csv --by room --format csv --out rooms/");
    assert_eq!(scratch.files("rooms"), ["EAST.csv", "HALL.csv", "WEST.csv"]);
    assert_eq!(scratch.column("rooms/EAST.csv", "event"), ["SEM1", "PLENARY"]);

    scratch.run(0, "export joined-rooms t.csv --by group --out groups/");
    assert_eq!(scratch.column("groups/Y1b.csv", "event"), ["SEM2", "PLENARY"]);
    assert_eq!(scratch.column("groups/Y1.csv", "event"), ["SEM1", "SEM2", "PLENARY"]);
}

#[test]
fn an_incomplete_timetable_is_exported_with_a_warning() {
    let scratch = Scratch::new();
    assert!(scratch.run(0, "export version-1.ron --by student --out out/").stderr.contains("incomplete"));
    assert_eq!(scratch.column("out/s1.csv", "event"), ["007", "ONLINE", "7", "UNPLACED"]);
    assert_eq!(scratch.column("out/s1.csv", "day"), ["Sun", "Mon", "Mon", ""]);
}

#[test]
fn names_cannot_leave_the_folder_or_collide() {
    let scratch = Scratch::new();
    scratch.write("in/events.csv", "event,staff\nA,../up\nB,T1\nC,t1\n");
    scratch.run(0, "export in --by staff --out deep/out/");
    assert_eq!(scratch.files("deep"), ["out"]);
    assert_eq!(scratch.files("deep/out"), ["T1.csv", "_up.csv", "t1 (2).csv"]);
    assert_eq!(scratch.column("deep/out/t1 (2).csv", "event"), ["C"]);
}

#[test]
fn a_folder_takes_the_whole_timetable_and_by_needs_one() {
    let scratch = Scratch::new();
    scratch.run(0, "export clock-change --out out/");
    assert_eq!(scratch.column("out/timetable.csv", "event"), ["LEC", "LAB"]);
    assert!(scratch.run(2, "export clock-change --by staff --out one.csv").stderr.contains("folder"));
}

#[test]
fn a_mismatch_or_a_kind_that_is_missing_is_refused() {
    let scratch = Scratch::new();
    assert!(scratch.run(2, "export clock-change --format pdf --out t.xlsx").stderr.contains("End it with .pdf"));
    assert!(scratch.run(2, "export clock-change --by student --out t.pdf").stderr.contains("has no students"));
    assert!(scratch.run(2, "template --out t.csv").stderr.contains(".xlsx"));
}

#[test]
fn csv_has_a_choice_of_separator_and_runs_no_formula() {
    let scratch = Scratch::new();
    scratch.run(0, "export text-stays-text text-stays-text.solved.csv --separator semicolon --out t.csv");
    let text = scratch.read("t.csv");
    assert!(text.starts_with("\u{feff}event;title;"));
    assert!(text.contains("01402;'=1+1;;Mon;09:00;10:00;1E02;;T1;;20;;'@risk"), "{text}");
    assert!(text.contains(r#";"Law, Ethics; ""Life"" <b>&";"#));
}

#[test]
fn a_timetable_workbook_starts_with_the_list_and_keeps_text() {
    let scratch = Scratch::new();
    scratch.run(0, "export text-stays-text text-stays-text.solved.csv --by room --out t.xlsx");
    assert_eq!(
        sheet_names(&scratch, "t.xlsx"),
        ["timetable", "Room use", "Staff load", "Contents", "1E02", "3.10", "3.1"]
    );
    let list = cells(&scratch, "t.xlsx", "timetable");
    assert_eq!(joined(&list[0]), "event,title,course,day,start,end,room,weeks,staff,groups,size,pinned,note");
    assert_eq!(
        [0, 1, 4, 6, 12].map(|at| list[1][at].clone()),
        ["01402", "=1+1", "09:00", "1E02", "@risk"].map(|it| Data::String(it.into()))
    );
    assert_eq!(list[1][10], Data::Float(20.0));
    let week = cells(&scratch, "t.xlsx", "1E02");
    assert_eq!(joined(&week[2]), ",Mon,Tue,Wed,Thu,Fri");
    assert_eq!(joined(&week[3][..2]), "09:00,=1+1\n09:00–10:00\n01402\nT1");
}

#[test]
fn loads_count_an_odd_week_as_half() {
    let scratch = Scratch::new();
    scratch.write("clock-change/unavailable.csv", "kind,name,day,start,end\nroom,A1,Tue,,\nall,,Wed,17:00,18:00\n");
    scratch.run(0, "export clock-change --out t.xlsx");
    assert_eq!(joined(&cells(&scratch, "t.xlsx", "Staff load")[1]), "T1,2,0,2.5,3,2,2,0,0,0,0.5");
    assert_eq!(joined(&cells(&scratch, "t.xlsx", "Room use")[1][..8]), format!("A1,,40,2,2.5,35,{},0.5", 2.5 / 35.0));
}

#[test]
fn convert_writes_the_tables_and_solve_the_timetable() {
    let scratch = Scratch::new();
    scratch.run(0, "convert text-stays-text --out p.xlsx");
    assert_eq!(sheet_names(&scratch, "p.xlsx"), ["periods", "rooms", "events"]);
    assert_eq!(cells(&scratch, "p.xlsx", "rooms")[2][..2], [Data::String("3.10".into()), Data::Float(40.0)]);
    scratch.run(0, &format!("solve alternate-weeks {QUICK} --out t.xlsx"));
    assert_eq!(cells(&scratch, "t.xlsx", "timetable")[1][3], Data::String("Mon".into()));
    scratch.run(0, "template --out blank.xlsx");
    assert_eq!(
        cells(&scratch, "blank.xlsx", "groups").iter().map(|row| joined(row)).collect::<Vec<_>>(),
        ["group,size,parent,email"]
    );
}

#[test]
fn a_pdf_has_a_page_a_name_and_more_only_for_a_crowd() {
    let scratch = Scratch::new();
    scratch.run(0, &format!("solve clock-change {QUICK} --out all.pdf"));
    scratch.run(0, "export clock-change --by room --paper letter --out rooms.pdf");
    scratch.run(0, "export clock-change --by room --format pdf --out rooms/");
    assert_eq!(["all.pdf", "rooms.pdf", "rooms/A2.pdf"].map(|file| pages(&scratch, file)), [3, 2, 1]);

    let crowd: String = (0..30).map(|event| format!("E{event},T1,Mon,09:00\n")).collect();
    scratch.write("crowd/events.csv", format!("event,staff,day,start\n{crowd}"));
    scratch.run(0, "convert crowd --out crowd.pdf");
    assert_eq!(pages(&scratch, "crowd.pdf"), 2);
}

#[test]
fn a_letter_that_no_font_has_is_a_warning() {
    let scratch = Scratch::new();
    scratch.write("in/events.csv", "event,staff\nA,T\u{efffd}\n");
    assert!(scratch.run(0, "export in --out t.pdf").stderr.contains("print as boxes"));
}

#[test]
fn a_calendar_follows_the_term_in_local_time() {
    let scratch = Scratch::new();
    scratch.run(0, "export clock-change --format ics --by staff --zone Europe/London --out cal/");
    let expected = [
        "DTSTART;TZID=Europe/London:20270315T090000",
        "DTEND;TZID=Europe/London:20270315T110000",
        "RRULE:FREQ=WEEKLY;COUNT=5",
        "EXDATE;TZID=Europe/London:20270329T090000",
        "DTSTART;TZID=Europe/London:20270319T140000",
        "DTEND;TZID=Europe/London:20270319T150000",
    ];
    assert_eq!(calendar_lines(&scratch, "cal/T1.ics", &["DTSTART", "DTEND", "RRULE", "EXDATE"]), expected);

    scratch.write("moved.csv", "event,day,start,room\nLEC,Tue,10:00,A2\nLAB,Wed,09:00,A2\n");
    scratch.run(0, "export clock-change moved.csv --zone Europe/London --out moved.ics");
    assert_eq!(calendar_lines(&scratch, "moved.ics", &["UID"]), calendar_lines(&scratch, "cal/T1.ics", &["UID"]));
}

#[test]
fn a_calendar_asks_for_a_term_and_takes_one_across_new_year() {
    let scratch = Scratch::new();
    scratch.write("in/periods.csv", "day,start,end\nDomingo,08:35,09:25\nLunes,08:35,09:25\nJueves,08:35,09:25\n");
    scratch.write("in/events.csv", "event,rooms,weeks,day,start\nA,none,,Domingo,08:35\nB,none,9,Lunes,08:35\n");
    let export = "export in --zone Asia/Amman --out t.ics";
    assert!(scratch.run(2, export).stderr.contains("--term-start"));
    let run = scratch.run(0, &format!("{export} --term-start 2027-12-19 --weeks 3 --closed 2027-12-26..2027-12-30"));
    assert!(run.stderr.contains("no date for B"));
    assert_eq!(
        calendar_lines(&scratch, "t.ics", &["DTSTART", "RRULE", "EXDATE"]),
        [
            "DTSTART;TZID=Asia/Amman:20271219T083500",
            "RRULE:FREQ=WEEKLY;COUNT=4",
            "EXDATE;TZID=Asia/Amman:20271226T083500"
        ]
    );
    assert!(scratch.run(2, "export clock-change --zone Mars/Olympus --out t.ics").stderr.contains("not a time zone"));
}

#[test]
fn workbooks_and_separated_lists_read_back_the_same() {
    let scratch = Scratch::new();
    for case in ["faculty", "text-stays-text", "clock-change", "joined-rooms"] {
        scratch.run(0, &format!("convert {case} --out {case}.xlsx"));
        scratch.run(0, &format!("convert {case} --out direct/{case}/"));
        scratch.run(0, &format!("convert {case}.xlsx --out back/{case}/"));
        let tables = |folder: String| {
            scratch.files(&folder).iter().map(|file| scratch.read(&format!("{folder}/{file}"))).collect::<Vec<_>>()
        };
        assert_eq!(tables(format!("back/{case}")), tables(format!("direct/{case}")));
    }
    scratch.run(0, "export text-stays-text text-stays-text.solved.csv --out first.csv");
    for (file, separator) in [("t.xlsx", "comma"), ("t.csv", "semicolon"), ("t.csv", "tab")] {
        scratch.run(0, &format!("export text-stays-text first.csv --separator {separator} --out {file}"));
        scratch.run(0, &format!("export text-stays-text {file} --out again.csv"));
        assert_eq!(scratch.read("again.csv"), scratch.read("first.csv"), "{file} {separator}");
    }
}

#[test]
fn class_lists_and_each_members_own_timetable_are_written_in_every_format() {
    let scratch = Scratch::new();
    let export = |rest: &str| {
        let input = "split-a-group split-a-group.solved.csv --sections split-a-group.sections.csv";
        scratch.run(0, &format!("export {input} --term-start 2027-01-18 --weeks 2 --zone UTC {rest}"));
    };
    export("--by class --out lists.csv");
    let lists = scratch.read("lists.csv");
    assert!(lists.lines().count() == 11 && lists.contains("SEM/2,,LAW,SEM,Mon,10:00,11:00,A1,,T2,Y1#4,Y1"), "{lists}");
    export("--by student --out own.csv");
    assert!(scratch.read("own.csv").contains("Y1#4,SEM/2,,LAW,SEM,Mon,10:00,11:00,A1,,T2"));
    for (by, format) in ["class", "student"].into_iter().flat_map(|by| ["csv", "xlsx", "pdf", "ics"].map(|it| (by, it)))
    {
        export(&format!("--by {by} --format {format} --out {by}-{format}/"));
        assert_eq!(scratch.files(&format!("{by}-{format}")).len(), if by == "class" { 3 } else { 5 });
    }
    let calendar = scratch.read("student-ics/Y1#4.ics");
    assert!(calendar.contains("SEM/2") && calendar.contains("Staff: T2") && !calendar.contains("SEM/1"), "{calendar}");
    export("--by class --out lists.xlsx");
    export("--by class --out lists.pdf");
    // The timetable that was read is not replaced by a list of people.
    scratch.run(2, "export split-a-group split-a-group.solved.csv --by class --out split-a-group.solved.csv");
}
