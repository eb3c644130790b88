//! What holds for every format.

use super::*;
use crate::model::{Clock, Event, Pin, Slot, Staff, TermWeek};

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
        let staff = project.staff.push(Staff { name: name.into() });
        let time = [Slot { day: 0, period: 0 }, Slot { day: 6, period: 63 }][index / 9];
        let pin = Pin { time: Some(time.into()), room: None };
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
            let written =
                export(folder.path(), &project, &Options { by, ..Options::new(format) }, &Progress::default());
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
        assert!(export(&file, &awkward(), &Options::new(format), &progress).is_err());
        assert_eq!(fs::read_to_string(&file).unwrap(), "last year");
        let by_staff = Options { by: Some(By::Staff), ..Options::new(format) };
        assert!(export(&folder.path().join("new/"), &awkward(), &by_staff, &progress).is_err());
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), FORMATS.len());
}
