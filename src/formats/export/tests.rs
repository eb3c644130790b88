//! What holds for every format.

use std::fs;

use calamine::Reader;

use super::*;
use crate::formats::Progress;
use crate::formats::Seen;
use crate::model::{
    Clock, Days, Event, Id, Pattern, PatternRow, PatternTime, Period, Pin, Project, Room, Slot, Staff, Start, TermWeek,
    random,
};

const FORMATS: [Format; 4] = [Format::Csv, Format::Xlsx, Format::Pdf, Format::Ics];

fn dated(project: Project) -> Project {
    Project { term: vec![TermWeek { week: 1, monday: jiff::civil::date(2027, 3, 15), closed: Vec::new() }], ..project }
}

/// As large a week as there is, with a crowd in one period and names that no format likes.
fn awkward() -> Project {
    let mut project = Project { week: crate::model::Week::uniform(7, 64), name: "\0&P".into(), ..Project::default() };
    project.week.days[6].periods[63].end = Clock::DAY_END;
    let names = [
        "",
        " ",
        "\n",
        "'",
        "=1+1",
        "a\u{202e}b\u{2029}c",
        "\u{ffff}\u{1}",
        "🙂 \u{301}",
        "قاعة (1)",
        &"W".repeat(40_000),
    ];
    for (index, name) in names.into_iter().enumerate() {
        let staff = project.staff.push(Staff { name: name.into(), ..Default::default() });
        let time = [Slot { day: 0, period: 0 }, Slot { day: 6, period: 63 }][index / 9];
        let pin = Pin::new(Some(time.into()), None);
        let staff = project.staff.ids().filter(|&other| other <= staff).collect();
        project.add_event(Event {
            title: name.into(),
            duration: 1 + index,
            staff,
            pin,
            ..Event::named(index.to_string())
        });
    }
    dated(project)
}

#[test]
fn no_name_and_no_week_stops_an_export() {
    let folder = tempfile::tempdir().unwrap();
    for format in FORMATS {
        for (project, by, files) in
            [(awkward(), Some(By::Staff), 10), (awkward(), None, 1), (dated(Project::default()), None, 1)]
        {
            let written = export(
                folder.path(),
                &project,
                &Options { by, ..Options::new(format) },
                &Seen::default(),
                &Progress::default(),
            );
            assert_eq!(written.unwrap().files, files, "{format:?}");
        }
    }
}

#[test]
fn a_cancelled_export_changes_nothing() {
    let (folder, progress) = (tempfile::tempdir().unwrap(), Progress::default());
    progress.cancel();
    for format in FORMATS {
        let file = folder.path().join("old").with_extension(format.extension());
        fs::write(&file, "last year").unwrap();
        assert!(export(&file, &awkward(), &Options::new(format), &Seen::default(), &progress).is_err());
        assert_eq!(fs::read_to_string(&file).unwrap(), "last year");
        let by_staff = Options { by: Some(By::Staff), ..Options::new(format) };
        assert!(export(&folder.path().join("new/"), &awkward(), &by_staff, &Seen::default(), &progress).is_err());
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), FORMATS.len());
}

/// Each event that is not pinned takes one of its options, whatever clashes.
pub(super) fn placed(mut project: Project) -> Project {
    for event in project.events.ids() {
        let option = project.options(event).into_iter().cycle().nth(7 * event.index());
        project.timetable[event].time = project.timetable[event].time.or(option.map(|it| it.0));
    }
    project
}

#[test]
fn any_minutes_and_patterns_can_be_drawn() {
    let folder = tempfile::tempdir().unwrap();
    for project in (0..12).map(random::term).map(placed) {
        for format in [Format::Xlsx, Format::Pdf] {
            let options = Options { by: Some(By::Room), ..Options::new(format) };
            export(
                &folder.path().join("t").with_extension(format.extension()),
                &project,
                &options,
                &Seen::default(),
                &Progress::default(),
            )
            .unwrap();
        }
    }
}

/// Periods of 50 minutes on the hour. T teaches A on Mon, Wed and Fri from 09:30 to 10:45, and B on Tue from 09:00 to
/// 10:30, both in R. The term is 15 March to 2 April 2027, without the first Monday and Good Friday.
fn patterned() -> Project {
    let mut project = Project::default();
    project.week.days.iter_mut().flat_map(|day| &mut day.periods).for_each(|period| period.end.0 -= 10);
    let hours = Period { start: Clock::at(9, 30), end: Clock::at(10, 45) };
    let time = PatternTime { days: Days::of([0, 2, 4]).unwrap(), hours, weeks: None };
    let pattern = Some(project.patterns.push(Pattern { name: "P".into(), rows: vec![PatternRow { time, weight: 0 }] }));
    let staff = vec![project.staff.push(Staff { name: "T".into(), ..Default::default() })];
    let room = Some(project.rooms.push(Room { name: "R".into(), ..Room::default() }));
    let pin = |start: Start| Pin::new(Some(start), room);
    project.add_event(Event { pattern, staff: staff.clone(), pin: pin(Start::Row(time)), ..Event::named("A") });
    let pin = pin(Slot { day: 1, period: 0 }.into());
    project.add_event(Event { minutes: Some(90), staff, pin, ..Event::named("B") });
    let closed = closed_dates("2027-03-26").unwrap();
    let term = Term { start: date("2027-03-16").unwrap(), weeks: 3, closed }.teaching_weeks("", &project.week).unwrap();
    Project { term, ..project }
}

#[test]
fn a_workbook_draws_and_counts_each_meeting_in_full() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("t.xlsx");
    export(&file, &patterned(), &Options::new(Format::Xlsx), &Seen::default(), &Progress::default()).unwrap();
    let mut book = calamine::open_workbook_auto(&file).unwrap();
    let mut row = |sheet: &str, row: usize| {
        let cells = book.worksheet_range(sheet).unwrap().rows().nth(row).unwrap().to_vec();
        cells.iter().map(ToString::to_string).collect::<Vec<_>>()
    };
    assert_eq!(row("Staff load", 1).join(","), "T,2,0,5.25,5.25,4,1.25,1.5,1.25,0,1.25");
    let room = row("Room use", 1);
    // Four meetings each run through a break of ten minutes, which is no part of the 37.5 hours that are open.
    for (column, value) in [(4, 5.25), (5, 37.5), (6, 275.0 / 2250.0), (8, 1.25), (9, 1.5)] {
        assert!((room[column].parse::<f64>().unwrap() - value).abs() < 1e-9, "{room:?}");
    }
    let card = "A\n09:30–10:45 · R";
    assert_eq!(
        [row("T", 3), row("T", 4)],
        [["09:00", "", "B\n09:00–10:30 · R", "", "", ""], ["", card, "", card, "", card]]
    );
}

#[test]
fn a_pattern_is_one_series_from_its_first_real_meeting() {
    let folder = tempfile::tempdir().unwrap();
    let (file, zone) = (folder.path().join("t.ics"), zone("Europe/London").ok());
    export(&file, &patterned(), &Options { zone, ..Options::new(Format::Ics) }, &Seen::default(), &Progress::default())
        .unwrap();
    let text = fs::read_to_string(file).unwrap();
    let lines = text.lines().skip_while(|&line| line != "BEGIN:VEVENT");
    let dated = lines.filter(|line| line.contains("TZID") || line.starts_with("RRULE"));
    let expected = [
        "DTSTART;TZID=Europe/London:20270317T093000",
        "DTEND;TZID=Europe/London:20270317T104500",
        "RRULE:FREQ=WEEKLY;COUNT=8;BYDAY=MO,WE,FR",
        "EXDATE;TZID=Europe/London:20270326T093000",
        "DTSTART;TZID=Europe/London:20270316T090000",
        "DTEND;TZID=Europe/London:20270316T103000",
        "RRULE:FREQ=WEEKLY;COUNT=3",
    ];
    assert_eq!(dated.collect::<Vec<_>>(), expected);
}

#[test]
fn an_event_in_several_rooms_is_in_each_rooms_export_and_names_them_all() {
    let rooms = "room,capacity,building\nA,60,North\nB,20,South\nC,20,";
    let events = "event,size,staff,rooms_needed,day,start,room\nExam,60,T,2,Mon,09:00,A;B";
    let project = dated(crate::formats::parse(&[("rooms.csv", rooms), ("events.csv", events)]).unwrap().project);
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, format, by| {
        let (path, options) = (folder.path().join(name), Options { by, ..Options::new(format) });
        export(&path, &project, &options, &Seen::default(), &Progress::default()).unwrap();
        path
    };
    for (format, said) in [(Format::Csv, ",Mon,09:00,10:00,A;B,"), (Format::Ics, r"LOCATION:A\, North\; B\, South")] {
        let (kind, says) = (format.extension(), |path| fs::read_to_string(path).unwrap().matches(said).count());
        let each = write(&format!("{kind}/"), format, Some(By::Room));
        assert_eq!(["A", "B", "C"].map(|room| says(each.join(format!("{room}.{kind}")))), [1, 1, 0], "{kind}");
        assert_eq!(says(write(&format!("all.{kind}"), format, None)), 1, "{kind}");
    }

    let mut book = calamine::open_workbook_auto(write("all.xlsx", Format::Xlsx, None)).unwrap();
    let list = book.sheet_names()[0].clone();
    let mut cells =
        |sheet: &str| book.worksheet_range(sheet).unwrap().cells().map(|it| it.2.to_string()).collect::<Vec<_>>();
    let cards =
        ["T", "A", "B", "C"].map(|sheet| cells(sheet).iter().filter(|it| it.contains("09:00–10:00 · A, B")).count());
    assert_eq!(cards, [1, 1, 1, 0]);
    assert!(cells(&list).contains(&"A;B".to_owned()));
    // Both rooms are taken for the hour, and share the students by their seats.
    let room_use = book.worksheet_range("Room use").unwrap();
    let rows: Vec<String> =
        room_use.rows().skip(1).map(|row| format!("{} {} {} {}", row[0], row[3], row[4], row[7])).collect();
    assert_eq!(rows, ["A 1 1 0.75", "B 1 1 0.75", "C 0 0 "]);

    // A page of a PDF is set from the same cards.
    let (attendance, options) = (crate::model::Attendance::of(&project), Options::new(Format::Pdf));
    let source = Source { file: "", project: &project, attendance: &attendance, options: &options };
    let places = |diary: &diary::Diary| {
        diary.events.iter().map(|&it| words::Card::of(&project, diary, it).place).collect::<String>()
    };
    assert_eq!(
        diary::of(source, By::Room).iter().map(places).collect::<Vec<_>>(),
        ["09:00–10:00 · A, B", "09:00–10:00 · A, B", ""]
    );
    assert!(fs::read(write("doors.pdf", Format::Pdf, Some(By::Room))).unwrap().starts_with(b"%PDF"));
}
