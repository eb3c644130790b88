//! What the readers make of good and bad files, and what survives being written.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::tables::{self, csv};
use super::{FormatError, parse, project_file};
use crate::model::{Attendance, Clock, CourseId, EventId, Id, Place, Project, RoomChoice, Slot, SoftRule, bounds};

const VERSION_1: &str = include_str!("../../tests/projects/version-1.ron");
const VERSION_2: &str = include_str!("../../tests/projects/version-2.ron");

fn every_field() -> Project {
    project_file::read("version-2.ron", VERSION_2).unwrap()
}

fn through_tables(project: &Project) -> Result<Project, FormatError> {
    let sheets = tables::write("out", project)?;
    let files: Vec<_> = sheets.iter().map(|it| (format!("{}.csv", it.name), csv::write(it))).collect();
    let opened = parse(&files.iter().map(|(file, text)| (file.as_str(), text.as_str())).collect::<Vec<_>>())?;
    Ok(Project { name: project.name.clone(), ..opened.project })
}

fn problems(files: &[(&str, &str)]) -> Vec<String> {
    parse(files).unwrap_err().problems.iter().map(ToString::to_string).collect()
}

#[test]
fn version_1_is_read_whole() {
    let project = project_file::read("version-1.ron", VERSION_1).unwrap();
    let lecture = &project.events[EventId::new(0)];
    assert_eq!((lecture.name.as_str(), lecture.duration, lecture.size), ("007", 2, Some(80)));
    assert_eq!(lecture.pin.time, Some(Slot { day: 0, period: 0 }.into()));
    assert_eq!((project.rules[SoftRule::MinDays], project.rules.lunch.end), (11, Clock::at(13, 15)));
    let written = project_file::write("out.ron", &project).unwrap().replace("version: 2", "version: 1");
    let (new, old): (Vec<&str>, Vec<&str>) = written.lines().partition(|line| !VERSION_1.contains(line));
    assert_eq!(old, VERSION_1.lines().collect::<Vec<_>>());
    assert_eq!(
        new.concat().replace(' ', ""),
        "identity:\"first-release\",(rule:\"pattern\",value:\"1\"),(rule:\"venue\",value:\"1\"),(rule:\"travel\",value:\"1\"),(rule:\"same_day\",value:\"0\"),(rule:\"room_price\",value:\"1\"),(rule:\"longest_break\",value:\"30\"),"
    );
}

#[test]
fn version_2_is_read_and_written_unchanged() {
    let project = every_field();
    let minutes = |event| project.time_of(EventId::new(event)).map(|time| (time.days.count(), time.hours.minutes()));
    assert_eq!([4, 5, 6].map(minutes), [Some((1, 75)), Some((2, 50)), Some((2, 75))]);
    assert_eq!(project.events[EventId::new(6)].pin.time, project.timetable[EventId::new(6)].time);
    assert_eq!((project.rules[SoftRule::Pattern], project.rules.longest_break), (16, 10));
    assert_eq!(project_file::write("out.ron", &project).unwrap(), VERSION_2);
}

#[test]
fn any_term_survives_the_project_file_and_tables_and_its_timetable_is_read_back() {
    let folder = tempfile::tempdir().unwrap();
    for seed in 0..50 {
        let mut project =
            if seed < 25 { crate::model::random::bounded(seed) } else { crate::model::random::sectioned(seed) };
        crate::model::random::choose(&mut project, seed);
        // A timetable names the teachers, and cannot tell a pin, or one of the staff, from someone who is chosen.
        for id in project.events.ids() {
            let teacher = project
                .teacher(&project.timetable.chosen, id)
                .filter(|&it| project.events[id].candidates().any(|own| own == it));
            project.timetable.chosen.set_teacher(id, teacher.or(project.events[id].pinned_teacher));
        }
        // A day's own name may look like a list.
        project.week.days[0].name = "Mon;a".into();
        project.limits.rows_mut().retain(|limit| limit.days.listed().iter().all(|it| it.0 > 0));
        for id in project.events.ids() {
            let options = project.options(id);
            let time = options.get((seed as usize + id.index()) % (options.len() + 1)).map(|option| option.0);
            project.timetable[id] = project.events[id].pin.imposed_on(Place::new(time, None));
        }
        project.keep_version("kept", true);
        assert_eq!(project_file::read("a.ron", &project_file::write("a.ron", &project).unwrap()).unwrap(), project);
        assert_eq!(through_tables(&project).as_ref(), Ok(&project), "seed {seed}");
        for file in ["timetable.csv", "other.ron"].map(|name| folder.path().join(name)) {
            super::save(&file, &project).unwrap();
            let mut read = super::read_timetable(&file, &project.unplaced()).unwrap();
            if file.ends_with("timetable.csv") {
                read.chosen.sections = project.timetable.chosen.sections.clone();
            }
            assert_eq!(read, project.timetable, "{seed}");
        }
    }
}

#[test]
fn every_field_survives_tables() {
    assert_eq!(through_tables(&every_field()), Ok(every_field()));
    assert_eq!(through_tables(&Project::default()), Ok(Project::default()));
}

#[test]
fn a_promise_outlives_its_place() {
    let (mut project, pinned) = (every_field(), EventId::new(0));
    project.timetable[pinned] = Place::default();
    assert_eq!(project_file::read("a.ron", &project_file::write("a.ron", &project).unwrap()).unwrap(), project);
    assert_eq!(through_tables(&project), Ok(every_field()));
}

#[test]
fn a_course_with_the_name_of_an_event_keeps_its_students() {
    let mut project = every_field();
    project.courses[CourseId::new(0)].name = "7".into();
    let (before, after) = (Attendance::of(&project), Attendance::of(&through_tables(&project).unwrap()));
    project.events.ids().for_each(|event| assert_eq!(after.people(event), before.people(event)));
}

#[test]
fn what_tables_cannot_say_is_refused() {
    let mut project = every_field();
    project.staff.rows_mut()[1].name = "Two; names".into();
    project.events[EventId::new(3)].rooms = RoomChoice::OneOf(Vec::new());
    let error = through_tables(&project).unwrap_err().to_string();
    assert!(error.contains("\"Two; names\" cannot stand in a list") && error.contains("\"UNPLACED\" needs a room"));
}

#[test]
fn a_newer_version_is_refused_whatever_it_holds() {
    for text in ["(version: 3, project: ())", "(campuses: {\"a\": [New(1.5)]}, version: 3)"] {
        let problems = problems(&[("new.ron", text)]);
        assert!(problems[0].contains("format version 3") && problems[0].contains("newer"), "{problems:?}");
    }
}

#[test]
fn a_hand_edited_project_is_checked_line_by_line() {
    for (old, new, says) in [
        ("staff: [\"=T2\", \"T1\"]", "staff: [\"T11\"]", "no member of staff \"T11\". Did you mean \"T1\"?"),
        ("(name: \"Y1\")", "(name: \"Y1\", parent: \"Y1a\")", "contains itself"),
        ("weight: 5),\n            (kind", "weight: 4000000000),\n            (kind", "weight cannot be 4000000000"),
        ("min_days: 2", "min_dais: 2", "min_dais"),
        ("(student: \"s2\"", "(student: \"s3\"", "no student \"s3\""),
        ("\"On leave\"", "\"\"", "has no name"),
    ] {
        let line = VERSION_2[..VERSION_2.find(old).unwrap()].split('\n').count();
        let problems = problems(&[("a.ron", &VERSION_2.replace(old, new))]);
        assert_eq!(problems.len(), 1, "{problems:?}");
        assert!(problems[0].starts_with(&format!("a.ron, line {line}:")) && problems[0].contains(says), "{problems:?}");
    }
}

#[test]
fn every_bad_row_is_reported_once() {
    /// A file, its good rows, and its bad rows with what each must be told.
    type Rows = (&'static str, &'static str, &'static [(&'static str, &'static str)]);
    let tables: [Rows; 11] = [
        (
            "enrolments.csv",
            "student,event\ns,A",
            &[("s,LECTUR", "Did you mean \"LECTURE\""), (",A", "student is blank")],
        ),
        (
            "events.csv",
            "event,duration,size,rooms,weeks,day,start,room,pinned\nA\nLECTURE",
            &[
                ("A", "already listed in line 2"),
                (",1", "has no name"),
                ("B,0", "duration cannot be 0"),
                ("C,1,many", "size cannot be \"many\""),
                ("D,1,,R9", "no room \"R9\""),
                ("E,1,,,1-99", "not a set of weeks"),
                ("F,1,,,,Mun,09:00,R1,both", "Did you mean \"Mon\""),
                ("G,1,,,,Mon,09:30", "no period starts at 09:30"),
                ("H,1,,,,Mon", "both a day and a start"),
                ("I,1,,,,,,,time", "time is pinned"),
                ("J,1,,,,,,,room", "room is pinned"),
                ("K,1,,,,,,,maybe", "time, room, both"),
                ("L,1,,,,,,,,x", "more cells"),
            ],
        ),
        ("groups.csv", "group,size,parent\nG,,H", &[("H,,G", "contains itself"), ("I,2000000", "cannot be 2000000")]),
        (
            "limits.csv",
            "kind,name,rule,value",
            &[("room,,days-per-week,1", "kind"), ("staff,,days-per-week", "no value")],
        ),
        ("links.csv", "rule,first,second", &[("before,A,A", "itself"), ("after,A,LECTURE", "cannot be \"after\"")]),
        (
            "patterns.csv",
            "pattern,days,start,minutes\nP,Mon,09:00,50",
            &[
                ("P,Mon,9:00,50", "already has Mon at 09:00 for 50 minutes. Keep one"),
                ("P,Mon;Sat,09:00,50", "no day \"Sat\""),
                ("P,Mon,23:30,50", "past midnight"),
                ("P,Mon,09:00", "needs days, a start and minutes"),
                ("P,Mon,09:00,0", "minutes cannot be 0"),
                (",Mon,09:00,5", "names no pattern"),
            ],
        ),
        ("periods.csv", "day,start,end\nMon,09:00,10:00", &[("Mon,09:30,11:00", "overlap"), ("Mon,nine", "HH:MM")]),
        ("rooms.csv", "room,capacity,parts\nR1,10", &[("R2,-5", "whole number"), ("R3,5,R3", "contains itself")]),
        ("rules.csv", "rule,value\nlink,1", &[("link,2", "twice"), ("long_run,100001", "0 to 100000")]),
        ("term.csv", "week,monday", &[("54,2027-03-15", "1 to 53"), ("1,15/13/27", "not a date")]),
        (
            "unavailable.csv",
            "kind,name,day,start,end",
            &[("group,Z,Mon", "no group"), ("all,,Mon,14:00,2:00", "not after")],
        ),
    ];
    let (mut texts, mut expected) = (Vec::new(), Vec::new());
    for (file, good, bad) in tables {
        let mut text = good.to_owned();
        for (row, says) in bad {
            text = format!("{text}\n{row}");
            expected.push((format!("{file}, line {}:", text.lines().count()), says));
        }
        texts.push((file, text));
    }
    let problems = problems(&texts.iter().map(|(file, text)| (*file, text.as_str())).collect::<Vec<_>>());
    assert_eq!(problems.len(), expected.len(), "{problems:#?}");
    for (problem, (place, says)) in problems.iter().zip(expected) {
        assert!(problem.starts_with(&place) && problem.contains(says), "{problem} should be {place} {says}");
    }
}

#[test]
fn the_stated_limits_hold() {
    let table = |header: &str, rows: usize| (0..rows).fold(header.to_owned(), |text, row| text + &format!("\n{row}"));
    let too_many = |file, text: &str| problems(&[("events.csv", "event"), (file, text)]).join("\n");
    assert!(too_many("rooms.csv", &table("room", bounds::ROOMS + 1)).contains("at most 10000 rooms"));
    assert!(too_many("more.csv", &table("event", bounds::EVENTS + 1)).contains("at most 100000 events"));
    assert!(too_many("periods.csv", &table("day", bounds::DAYS + 1)).contains("at most 35 days"));
    let minutes = (0..65).fold("day,start".to_owned(), |text, minute| text + &format!("\nMon,{}", Clock(minute)));
    assert!(too_many("periods.csv", &minutes).contains("at most 64 periods"));
}

#[test]
fn tables_are_known_by_their_headers_and_naming_is_enough() {
    let opened = parse(&[
        ("a.csv", "Event,course,staff,groups,room,duraton\nL1,LAW,T1; T1,Y1\nL2,LAW\nLAW2"),
        ("b.csv", "student,event\ns,LAW\ns,LAW2\ns,LAW2"),
        ("c.csv", "room\nR1"),
        ("d.csv", "kind,name,day\nstaff,T11,"),
    ])
    .unwrap();
    let project = &opened.project;
    assert_eq!((project.staff.len(), project.groups.len(), project.unavailable.len()), (2, 1, 5));
    let student = project.students.first().unwrap();
    assert_eq!((&student.events[..], &student.courses[..]), (&[EventId::new(2)][..], &[CourseId::new(0)][..]));
    let warnings: Vec<String> = opened.warnings.iter().map(ToString::to_string).collect();
    assert_eq!(
        warnings,
        [
            "a.csv, line 1: the column \"duraton\" was not read. Rename it if it means \"duration\".",
            "c.csv, line 2: the room \"R1\" has no capacity, so any event fits. Fill it in if it is known.",
            "d.csv, line 2: \"T11\" teaches no event. Did you mean \"T1\"? If not, check that this is meant.",
        ]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_text_survives_both_formats(prose in "[-=+@' \t\r\n\",;\\\\a1é]{0,6}", name in "[-=+@'\",\\\\b2é]{1,5}") {
        let mut project = every_field();
        let event = &mut project.events[EventId::new(0)];
        (event.name, event.title, event.note) = (name.clone(), prose.clone(), prose);
        prop_assert_eq!(&project_file::read("a.ron", &project_file::write("a.ron", &project).unwrap()).unwrap(), &project);
        // Tables keep text but for the spaces around it and its kind of line end.
        let event = &mut project.events[EventId::new(0)];
        event.title = super::import::spelling::tidy(&event.title).into_owned();
        event.note = event.title.clone();
        project.staff.rows_mut()[2].name = name.clone();
        project.rooms.rows_mut()[1].name = name;
        prop_assert_eq!(&through_tables(&project).unwrap(), &project);
        prop_assert_eq!(project_file::read("a.ron", &project_file::write("a.ron", &project).unwrap()).unwrap(), project);
    }

    #[test]
    fn a_project_that_is_cut_off_is_refused(length in 0..VERSION_2.len() - 1) {
        let text = String::from_utf8_lossy(&VERSION_2.as_bytes()[..length]);
        prop_assert!(project_file::read("a.ron", &text).is_err());
    }
}

/// The first release wrote these tables. Each of its names is now a list, or a word with a meaning.
#[test]
fn names_that_cells_have_since_learnt_to_split_keep_their_meaning() {
    let files = [
        ("periods.csv", "day,start,end\nMon;Wed,09:00,10:00\nMon,09:00,10:00\nWed,09:00,10:00"),
        ("rooms.csv", "room,capacity\nR;S,9\nR,9\nS,9\noptional,9"),
        ("groups.csv", "group,size,parent\nA1,5,Arts; Law\nArts; Law,,\nArts,7,\nLaw,8,"),
        (
            "events.csv",
            "event,course,groups,rooms,day,start,room\nE;F,,A1,,Mon;Wed,09:00,R;S\nE,F,,optional,,,\nF,,,,,,\ntag:x,,,,,,",
        ),
        ("links.csv", "rule,first,second\nbefore,E;F,F\nbefore,tag:x,E;F"),
    ];
    let project = parse(&files).unwrap().project;
    let parents: Vec<_> = project.groups.iter().map(|it| it.parents.clone()).collect();
    assert_eq!(parents, [vec![Id::new(1)], vec![], vec![], vec![]]);
    assert_eq!(
        project.timetable[EventId::new(0)],
        Place::new(Some(Slot { day: 0, period: 0 }.into()), Some(Id::new(0)))
    );
    assert_eq!(project.events[EventId::new(1)].rooms, RoomChoice::OneOf(vec![Id::new(3)]));
    let pairs: Vec<_> = project.linked_pairs().iter().map(|it| (it.first.index(), it.second.index())).collect();
    assert_eq!(pairs, [(0, 2), (3, 0)]);
    assert_eq!(through_tables(&project).unwrap(), project);
}

#[test]
fn a_link_is_written_as_it_was_said() {
    let links = "rule,first,second\ndifferent-days,LAW,\nbefore,A;B,tag:wet\nsame-day,course:A,staff:T";
    let events = "event,course,staff,tags\nA,LAW,T,\nB,LAW,,\nC,A,,wet";
    let project = parse(&[("events.csv", events), ("links.csv", links)]).unwrap().project;
    let said: Vec<_> =
        crate::schema::Records::of(&project).links.iter().map(|it| format!("{}|{}", it.first, it.second)).collect();
    assert_eq!(said, ["LAW|", "A;B|tag:wet", "course:A|staff:T"]);
    assert_eq!(through_tables(&project).unwrap(), project);
    assert_eq!(project_file::read("out.ron", &project_file::write("out.ron", &project).unwrap()).unwrap(), project);
}

#[test]
fn a_second_file_for_one_table_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let rooms = "room,capacity\nA,30\n";
    for (file, text) in [("events.csv", "event\nE\n"), ("rooms.csv", rooms), ("rooms.xlsx", ""), ("events.ods", "")] {
        std::fs::write(folder.path().join(file), text).unwrap();
    }
    let warnings = super::open(folder.path()).unwrap().warnings;
    for (unread, read) in [("rooms.xlsx", "rooms.csv"), ("events.ods", "events.csv")] {
        assert!(warnings.iter().any(|it| it.file.ends_with(unread) && it.message.contains(read)), "{warnings:?}");
    }
    assert_eq!(warnings.iter().filter(|it| it.message.contains("was not read")).count(), 2);
}
