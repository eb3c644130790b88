//! Real offices' files, against their right readings.

use std::collections::HashSet;
use std::path::Path;

use super::*;
use crate::model::{Event, Time};

fn office(files: &[&str], term: Option<&str>) -> Import {
    let folder = Path::new(&std::env::var_os("HORARIUM_SHARED").expect("HORARIUM_SHARED is set")).join("spreadsheets");
    let sheets = files.iter().flat_map(|file| spreadsheet::load(&folder.join(file), &Progress::default()).unwrap());
    let mut sources = guess(sheets.collect(), &Memory::default());
    sources[0].mapping.answers.extend(term.map(|it| (Topic::Term, it.to_owned())));
    read(&sources, &Project::default(), Options::default(), &Progress::default()).unwrap()
}

/// Each weekly meeting: its event, and its minutes.
fn meetings(project: &Project) -> Vec<(&Event, usize)> {
    let times = project.events.entries().filter_map(|(id, event)| Some((event, project.time_of(id)?)));
    times.flat_map(|(event, time)| time.days.iter().map(move |_| (event, time.hours.minutes().into()))).collect()
}

/// Each class is where its pattern allows, and wherever else a solve may put it, it keeps its meetings and their
/// length, on days and at a start that the office uses.
#[track_caller]
fn check_options(project: &Project) {
    let times: Vec<Time> = project.events.ids().filter_map(|event| project.time_of(event)).collect();
    for (event, own) in project.events.ids().filter_map(|event| Some((event, project.time_of(event)?))) {
        let (name, options) = (&project.events[event].name, project.options(event));
        assert!(options.iter().any(|option| Some(option.0) == project.timetable[event].time), "{name}");
        for time in options.into_iter().map(|(start, _)| project.time(event, start)) {
            assert_eq!((time.days.count(), time.hours.minutes()), (own.days.count(), own.hours.minutes()), "{name}");
            assert!(
                times.iter().any(|it| it.days == time.days) && times.iter().any(|it| it.hours == time.hours),
                "{name}"
            );
        }
    }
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
    assert!(project.week.days.iter().all(|day| day.periods.len() <= 15));
    check_options(project);
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn sections_in_three_terms() {
    let terms = [("19/FA", 37, 123), ("20/IN", 5, 20), ("20/SP", 32, 106)];
    for file in ["classes-mwf-en.csv", "classes-strict-en.xlsx"] {
        let (mut minutes, mut by_day) = (0, [0; 5]);
        for (term, sections, count) in terms {
            let import = office(&[file], Some(term));
            assert_eq!((meetings(&import.project).len(), import.left_out.len()), (count, 0), "{file} {term}");
            let project = &import.project;
            let names: HashSet<_> = project.events.iter().map(|it| it.name.split('/').next()).collect();
            assert!(names.len() == sections && project.week.days[0].periods.len() <= 14, "{file} {term}");
            check_options(project);
            let times = project.events.ids().filter_map(|event| project.time_of(event));
            times.flat_map(|time| time.days.iter()).for_each(|day| by_day[day] += 1);
            minutes += meetings(&import.project).iter().map(|it| it.1).sum::<usize>();
        }
        assert_eq!((minutes, by_day), (17_420, [61, 48, 43, 38, 59]));
        let places = places(&Records::of(&office(&[file], None).project));
        let statistics: Vec<_> = places.iter().filter_map(|it| it.strip_prefix("STAT-343-A/")).collect();
        assert_eq!(statistics, ["1 Mon;Tue;Thu 13:30 NH 259 [3 x 50 min]", "2 Fri 14:30 NH 261 [1 x 50 min]"]);
        let spring = super::places(&Records::of(&office(&[file], Some("20/SP")).project));
        assert!(spring.contains(&"MATH-100-A Mon;Wed;Fri 12:30 NH 251 [3 x 50 min]".to_owned()), "{spring:?}");
    }
}
