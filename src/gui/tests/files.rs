//! No work is lost, and no file is written over, without a word.

use std::fs;

use egui::{ViewportCommand, ViewportEvent, ViewportId};

use super::*;

#[test]
fn a_bad_file_is_explained_and_the_open_project_stays() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("events.csv"), "event,duration\nA,1\nB,\"2\n").unwrap();
    let mut user = User::in_department();
    user.clicks("Import…");
    user.enters_path(folder.path().join("events.csv"));
    user.waits_for("events.csv, line 3");
    user.clicks("Close");
    assert!(user.sees("0 of 30 placed") && !user.sees("could be imported"));
}

#[test]
fn a_dropped_file_opens() {
    let mut user = User::at_start_screen();
    user.drops(Path::new(DEPARTMENT).with_file_name("college.tim"));
    user.waits_for("0 of 100 placed");
}

#[test]
fn an_incomplete_export_says_so_and_a_file_is_replaced_only_when_asked() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan.csv");
    fs::write(&path, "last year").unwrap();
    let mut user = User::in_department();
    user.clicks("Export…");
    assert!(user.sees("incomplete: it has 30 events without a place"));
    user.clicks("CSV list");
    user.clicks("Export anyway…");
    user.enters_path(&path);
    assert!(user.sees("plan.csv exists already"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "last year");
    user.clicks("Replace");
    user.waits_for("Exported plan.csv");
    assert_eq!(fs::read_to_string(&path).unwrap().lines().count(), 31);
}

fn is_close_refused(user: &mut User) -> bool {
    user.0.input_mut().viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
    user.0.step();
    user.0.output().viewport_output[&ViewportId::ROOT].commands.contains(&ViewportCommand::CancelClose)
}

#[test]
fn closing_the_window_asks_only_about_unsaved_work() {
    let mut user = User::in_department();
    assert!(!is_close_refused(&mut user));
    user.places("HI101-L1", "Mon", "10:00–11:00", "Lecture Room");
    assert!(is_close_refused(&mut user));
    user.clicks("Cancel");
    assert!(is_close_refused(&mut user));
    user.clicks("Don't save");
    assert!(!is_close_refused(&mut user));
}

#[test]
fn a_failed_save_keeps_the_project_open() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("file"), "").unwrap();
    let mut user = User::in_department();
    user.places("HI101-L1", "Mon", "10:00–11:00", "Lecture Room");
    user.presses(Modifiers::COMMAND, Key::W);
    user.clicks("Save");
    user.enters_path(folder.path().join("file").join("term.ron"));
    user.waits_for("term.ron could not be written");
    user.clicks("Close");
    user.presses(Modifiers::COMMAND, Key::W);
    assert!(user.sees("Save your work?") && user.sees("1 of 30 placed"));
}

#[test]
fn what_is_being_typed_in_a_cell_counts_as_unsaved_work() {
    let typing = || {
        let mut user = User::editing(&super::moving::TERM);
        user.types("Renamed");
        user
    };
    let mut user = typing();
    assert!(is_close_refused(&mut user));
    user.waits_for("Save your work?");
    assert!(user.project().events.iter().any(|it| it.name == "Renamed"));

    let mut user = typing();
    user.drops(Path::new(DEPARTMENT).with_file_name("college.tim"));
    user.waits_for("Save your work?");
}
