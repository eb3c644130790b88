//! What holds for every declared column.

use super::*;
use crate::formats::tables::{self, csv};
use crate::formats::{Sheet, project_file};

fn every_field() -> Project {
    let sample = format!("{}/tests/projects/version-{}.ron", env!("CARGO_MANIFEST_DIR"), project_file::VERSION);
    project_file::read("a.ron", &std::fs::read_to_string(sample).unwrap()).unwrap()
}

/// The table as CSV, with only the columns that `keeps`.
fn narrowed(sheet: &Sheet, keeps: impl Fn(usize) -> bool) -> String {
    let columns: Vec<usize> = (0..sheet.header.len()).filter(|&column| keeps(column)).collect();
    let mut narrow = Sheet::new(&sheet.name, &sheet.file, columns.iter().map(|&column| &sheet.header[column]));
    sheet.rows().for_each(|row| narrow.push_at(row.line(), columns.iter().map(|&column| row.cell(column))));
    csv::write(&narrow)
}

#[test]
fn a_sheet_that_lacks_a_column_leaves_it_as_it_was() {
    let project = every_field();
    let sheets = tables::write("out", &project).unwrap();
    for table in TableKind::ALL {
        let sheet = sheets.iter().find(|it| it.name == table.name()).expect("the sample has every table");
        // The shorthand is written out when it is read.
        let columns: Vec<&str> = table.columns().into_iter().filter(|&key| key != "sections").collect();
        assert_eq!(sheet.header, columns, "the sample uses every column");
        let check = |what: &str, keeps: &dyn Fn(usize) -> bool| {
            let (file, text) = (format!("{}.csv", table.name()), narrowed(sheet, keeps));
            let import = update(&project, &[(&file, &text)], Options::default());
            assert_eq!((import.tables.contains(&table), said(&import.left_out)), (true, "".into()), "{file} {what}");
            assert_eq!(import.changes, [], "{file} {what}");
            // A list of enrolments also replaces the students, whatever its columns.
            let students = if table == TableKind::Enrolments { &import.project.students } else { &project.students };
            assert!(import.project == Project { students: students.clone(), ..project.clone() }, "{file} {what}");
        };
        for (column, key) in columns.into_iter().enumerate().skip(1) {
            assert!(sheet.rows().any(|row| !row.cell(column).is_empty()), "the sample fills in {key}");
            // Without its date, a row that has no day says "every day".
            if (table, key) != (TableKind::Unavailable, "date") {
                check(&format!("without {key}"), &|other| other != column);
            }
        }
        check("with its first column alone", &|column| column == 0);
    }
}

#[test]
fn a_blank_cell_does_clear_its_column() {
    let courses = update(&every_field(), &[("courses.csv", "course,min_days\nLAW,")], Options::default());
    assert_eq!(courses.project.courses.first().unwrap().min_days, 0);
}

#[test]
fn a_row_without_a_day_is_known_again_and_a_guess_at_which_row_is_told() {
    let events = ("events.csv", "event,staff\nA,T");
    let project = import(&[events, ("unavailable.csv", "kind,name,start,weight\nstaff,T,12:00,5")]).project;
    assert_eq!(project.unavailable.len(), 5);
    for (text, doubts) in [("kind,name,day,start,end\nstaff,T,,12:00,", 0), ("kind,name\nstaff,T", 1)] {
        let import = update(&project, &[("unavailable.csv", text)], Options::default());
        assert_eq!((&import.project, import.doubts.len()), (&project, doubts), "{text}");
    }
}
