//! What is written reads back the same, and what was not read outlives any change.

use std::fs;
use std::path::Path;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::formats::import::spelling::tidy;
use crate::formats::{Hints, Progress, Seen, Use, open, open_with, project_file, save, save_project, spreadsheet};
use crate::model::{Id, Place, Project, random};

const EVERY_FIELD: &str = include_str!("../../../tests/projects/version-2.ron");

fn every_field() -> Project {
    project_file::read("version-2.ron", EVERY_FIELD).unwrap()
}

/// It has none of the optional columns, and so is read as an office's list could be.
fn plain() -> Project {
    let tables = [
        ("periods.csv", "day,start\nMon,09:00\nTue,09:00"),
        ("rooms.csv", "room,capacity,features\nQ,5,f\nR,5,"),
        ("events.csv", "event,course,staff,groups,rooms,day,start,room\nA\nB,C,T;U,G,Q;R,Tue,09:00,R"),
        ("staff.csv", "staff\nS\nT\nU"),
        ("students.csv", "student\nr\ns"),
        ("unavailable.csv", "kind,name,day\nroom,Q,Mon\nstaff,T,Mon"),
    ];
    crate::formats::parse(&tables).unwrap().project
}

/// With other text in each kind of name. A letter in the middle keeps them apart.
fn named(mut project: Project, start: &str, end: &str) -> Project {
    let mut letters = 'Ѐ'..;
    let mut rename = |name: &mut String| *name = format!("{start}{}{end}", letters.next().unwrap());
    for room in project.rooms.rows_mut() {
        [&mut room.name, &mut room.building].into_iter().chain(&mut room.features).for_each(&mut rename);
    }
    for end in project.travel.rows_mut().iter_mut().flat_map(|row| &mut row.ends).flatten().filter(|it| *it == "Main") {
        end.clone_from(&project.rooms[Id::new(0)].building);
    }
    for event in project.events.rows_mut() {
        [&mut event.name, &mut event.kind].into_iter().chain(&mut event.features).for_each(&mut rename);
    }
    project.staff.rows_mut().iter_mut().for_each(|it| rename(&mut it.name));
    project.groups.rows_mut().iter_mut().for_each(|it| rename(&mut it.name));
    project.courses.rows_mut().iter_mut().for_each(|it| rename(&mut it.name));
    project.students.rows_mut().iter_mut().for_each(|it| rename(&mut it.name));
    project.patterns.rows_mut().iter_mut().for_each(|it| rename(&mut it.name));
    project.week.days.iter_mut().for_each(|it| rename(&mut it.name));
    project.versions.clear();
    project.keep_version("kept", true);
    rename(&mut project.versions[0].name);
    project
}

/// Whether each of a project file, a folder and a workbook was written. Those that were must open as the project.
fn trips(project: &Project) -> [Result<(), String>; 3] {
    let folder = tempfile::tempdir().unwrap();
    ["a.ron", "a/", "a.xlsx"].map(|name| {
        let path = folder.path().join(name);
        save(&path, project).map_err(|error| error.to_string()).inspect_err(|_| assert!(!path.exists()))?;
        let read = open(&path).unwrap_or_else(|error| panic!("{name}: {error}")).project;
        assert_eq!(&Project { name: project.name.clone(), ..read }, project, "{name}");
        Ok(())
    })
}

const AWKWARD: &str = "([-=+@'\"\\\\,|#(). \t\n1é]|_x0041_|sep=){0,3}";

proptest! {
    #![proptest_config(ProptestConfig { cases: 20, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_name_that_can_be_typed_comes_back_from_every_format(start in AWKWARD, end in AWKWARD) {
        for project in [every_field(), plain()].map(|it| named(it, start.trim_start(), end.trim_end())) {
            prop_assert_eq!(trips(&project), [Ok(()), Ok(()), Ok(())]);
            let folder = tempfile::tempdir().unwrap();
            let timetable = folder.path().join("t.csv");
            save(&timetable, &project).unwrap();
            // Who is in which section has a file of its own.
let mut expected = project.timetable.clone();
expected.chosen.sections = Default::default();
prop_assert_eq!(crate::formats::read_timetable(&timetable, &project.unplaced()), Ok(expected));
        }
    }

    #[test]
    fn any_other_name_comes_back_or_is_refused(start in "[ ;\t\r\n\u{0}\u{1a}\u{a0}\u{feff}\u{301}=]{0,2}", end in "[ ;\r\n\u{1}\u{ad}\u{301}\u{ffff}]{0,2}") {
        for refusal in [every_field(), plain()].into_iter().flat_map(|it| trips(&named(it, &start, &end))).filter_map(Result::err) {
            prop_assert!(refusal.contains(".ron"), "{}", refusal);
        }
    }
}

#[test]
fn a_name_with_a_tab_or_a_line_break_comes_back() {
    for inside in ["\t", "\n", "-\n", "\n\n", "\t,\t"] {
        for project in [every_field(), plain()] {
            assert_eq!(trips(&named(project, &format!("a{inside}"), "")), [Ok(()), Ok(()), Ok(())], "{inside:?}");
        }
    }
}

#[test]
fn a_name_that_looks_like_something_else_comes_back() {
    let (mut refused, words) =
        (Vec::new(), "Total|Sum|event|room|staff|none|-|N/A|0|007|1e3|TRUE|#N/A|=\"x\"|a,1|a\t1|\"|'");
    for word in words.split('|') {
        let mut project = plain();
        project.events.rows_mut()[1].name = word.into();
        project.rooms.rows_mut()[1].name = word.into();
        project.staff.rows_mut()[2].name = word.into();
        project.groups.rows_mut()[0].name = word.into();
        project.students.rows_mut()[1].name = word.into();
        refused.extend(trips(&project).into_iter().filter_map(Result::err));
    }
    // A last row that adds up may be taken for a total.
    refused.retain(|it| !it.contains("\"Total\"") && !it.contains("\"Sum\""));
    assert_eq!(refused, [""; 0]);
}

#[test]
fn spaces_around_a_name_are_refused_by_that_name() {
    let [ron, folder, workbook] = trips(&named(every_field(), " ", ""));
    assert_eq!(ron, Ok(()));
    for refusal in [folder, workbook].map(Result::unwrap_err) {
        assert!(refusal.contains("tables would read \" ") && refusal.contains("in periods as"), "{refusal}");
    }
}

/// Each row's first cell and its last.
fn ends_of_rows(file: &Path, last: usize) -> Vec<(String, String)> {
    let sheet = spreadsheet::load(file, &Progress::default()).unwrap().remove(0);
    sheet.rows().map(|row| (tidy(row.cell(0)).into_owned(), row.cell(last).to_owned())).collect()
}

#[test]
fn any_new_timetable_leaves_every_unknown_cell_and_bad_row_of_a_folder() {
    for seed in 0..5 {
        let folder = tempfile::tempdir().unwrap();
        save(folder.path(), &random::term(seed)).unwrap();
        let mut marked = Vec::new();
        for file in fs::read_dir(folder.path()).unwrap().map(|it| it.unwrap().path()) {
            let text = fs::read_to_string(&file).unwrap();
            let last = text.lines().next().unwrap().split(',').count();
            let mut text: String =
                text.lines().zip(0..).map(|(line, row)| format!("{line},\"zq {row}, ours\"\r\n")).collect();
            if file.ends_with("events.csv") {
                text = text.replacen("\r\n", "\r\n,It has no name\r\n", 1);
            }
            fs::write(&file, text).unwrap();
            marked.push((ends_of_rows(&file, last), file, last));
        }
        let (seen, hints) = (Seen::default(), Hints { skip_bad_rows: true, ..Hints::default() });
        seen.open(folder.path(), Use::Input);
        let mut project = open_with(folder.path(), &hints).unwrap().project;
        for round in 0..2 {
            for id in project.events.ids() {
                let options = project.options(id);
                let time = options.get((round + id.index()) % (options.len() + 1)).map(|option| option.0);
                project.timetable[id] = project.events[id].pin.imposed_on(Place::new(time, None));
            }
            project.keep_version("kept", true);
            save_project(folder.path(), &project, &seen, &Progress::default()).unwrap();
            assert_eq!(open_with(folder.path(), &hints).unwrap().project, project, "seed {seed}");
            for (rows, file, last) in &marked {
                assert_eq!(&ends_of_rows(file, *last), rows, "seed {seed}");
            }
        }
    }
}
