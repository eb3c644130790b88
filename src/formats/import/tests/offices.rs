//! Real offices' files, against their right readings.

use std::collections::HashSet;
use std::path::Path;

use super::*;
use crate::model::{Event, Place};

fn office(files: &[&str], term: Option<&str>) -> Import {
    let folder = Path::new(&std::env::var_os("HORARIUM_SHARED").expect("HORARIUM_SHARED is set")).join("spreadsheets");
    let sheets = files.iter().flat_map(|file| spreadsheet::load(&folder.join(file), &Progress::default()).unwrap());
    let mut sources = guess(sheets.collect(), &Memory::default());
    sources[0].mapping.term = term.map(String::from);
    read(&sources, &Project::default(), Options::default(), &Progress::default()).unwrap()
}

/// Each event that has a time, with its minutes.
fn meetings(project: &Project) -> Vec<(&Event, usize)> {
    let minutes = |event: &Event, place: &Place| {
        project.week.span(place.time?.slot()?, event.duration).map(|it| it.end.0 - it.start.0)
    };
    project
        .events
        .iter()
        .zip(project.timetable.iter())
        .filter_map(|(it, place)| Some((it, minutes(it, place)?.into())))
        .collect()
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn two_lists_of_rooms() {
    let rooms = office(&["rooms-x-features-pt.csv"], None).project.rooms;
    let seats: u32 = rooms.iter().filter_map(|it| it.capacity).sum();
    let marks: Vec<&String> = rooms.iter().flat_map(|it| &it.features).collect();
    assert_eq!((rooms.len(), seats, marks.len(), marks.iter().collect::<HashSet<_>>().len()), (131, 6439, 434, 30));
    assert_eq!(rooms.iter().map(|it| &it.building).collect::<HashSet<_>>().len(), 4);

    let import = office(&["rooms-no-header-es.csv"], None);
    let unknown = import.project.rooms.iter().filter(|it| it.capacity.is_none()).count();
    let repeats: Vec<_> = import.left_out.iter().filter_map(|it| it.line).collect();
    assert_eq!((import.project.rooms.len(), unknown, repeats), (378, 2, vec![9, 20, 152]));
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn dated_meetings() {
    let import = office(&["timetable-dated-pt.csv", "rooms-x-features-pt.csv"], None);
    let project = &import.project;
    assert_eq!((import.left_out.len(), import.doubts.len()), (0, 0));
    assert_eq!(
        (project.events.len(), project.courses.len(), project.rooms.len(), project.term.len()),
        (132, 57, 131, 14)
    );
    let totals = meetings(project)
        .iter()
        .map(|(it, minutes)| (it.weeks.numbers().count(), minutes))
        .fold((0, 0), |sum, (dates, minutes)| (sum.0 + dates, sum.1 + dates * minutes));
    assert_eq!(totals, (1000, 94_470));
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn sections_in_three_terms() {
    let terms = [("19/FA", 123), ("20/IN", 20), ("20/SP", 106)];
    for file in ["classes-mwf-en.csv", "classes-strict-en.xlsx"] {
        let mut minutes = 0;
        for (term, count) in terms {
            let import = office(&[file], Some(term));
            assert_eq!((meetings(&import.project).len(), import.left_out.len()), (count, 0), "{file} {term}");
            minutes += meetings(&import.project).iter().map(|it| it.1).sum::<usize>();
        }
        assert_eq!(minutes, 17_420);
        let places = places(&Records::of(&office(&[file], None).project));
        let statistics: Vec<_> = places.iter().filter_map(|it| it.strip_prefix("STAT-343-A/")).collect();
        assert_eq!(
            statistics,
            ["1 Mon 13:30 NH 259 x1", "2 Tue 13:30 NH 259 x1", "3 Thu 13:30 NH 259 x1", "4 Fri 14:30 NH 261 x1"]
        );
    }
}
