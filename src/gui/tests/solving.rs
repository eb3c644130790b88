//! The main job, and what can happen in the middle of it.

use super::*;
use crate::formats;
use crate::model::Project;
use crate::rules;

/// The department, with the timetable of an exported file.
fn read_back(path: &Path) -> Project {
    let mut project = formats::open(Path::new(DEPARTMENT)).unwrap().project;
    project.timetable = formats::read_timetable(path, &project).unwrap();
    project
}

fn place_of(name: &str, project: &Project) -> String {
    crate::gui::words::place(project, project.events.ids().find(|&id| project.events[id].name == name).unwrap())
}

#[test]
fn open_pin_solve_and_export() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::at_start_screen();
    user.clicks("Open folder…");
    user.enters_path(DEPARTMENT);
    user.waits_for("0 of 30 placed");

    // A day's last period costs a penalty, so only the pin can keep the lecture there.
    user.places("HI101-L1", "Mon", "17:00–18:00", "Lecture Room");
    user.clicks("Pin time");
    user.clicks("Pin room");
    user.places("HI101-SemA", "Tue", "09:00–10:00", "Seminar Room");
    user.clicks("Pin time");
    user.waits_for("2 of 30 placed · 0 clashes");

    user.starts_a_long_solve();
    user.waits_for("30 of 30 placed · 0 clashes");
    assert!(user.sees("All 30 events") && user.sees("Will waiting help?") && !user.sees("Temperature plot"));
    user.clicks("Advanced");
    user.clicks("Plot the temperature");
    user.taps(&[Key::Escape]);
    for plot in ["Penalty", "Penalty by rule", "Unplaced events", "Temperature", "Acceptance rate"] {
        assert!(user.sees(&format!("{plot} plot")), "{plot}");
    }
    user.stops_the_solve();
    let exported = folder.path().join("timetable.csv");
    user.exports("Choose where…", &exported);

    let project = read_back(&exported);
    let verdict = rules::judge(&project, &project.timetable);
    assert!(verdict.is_feasible());
    assert!(user.sees(&format!("0 clashes · penalty {}", crate::gui::words::figure(verdict.soft()))));
    assert_eq!(place_of("HI101-L1", &project), "Mon 17:00–18:00 · Lecture Room");
    assert!(place_of("HI101-SemA", &project).starts_with("Tue 09:00"));

    user.presses(Modifiers::COMMAND, Key::Z);
    user.waits_for("2 of 30 placed");
    // With nothing left to do, the window stops asking to be drawn.
    user.0.remove_cursor();
    assert!(user.0.run_ok().is_some());
}

#[test]
fn a_move_made_during_a_solve_is_kept_and_clashes_with_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::in_department();
    user.places("HI101-L1", "Tue", "09:00–10:00", "Lecture Room");
    user.clicks("Pin time");
    user.starts_a_long_solve();
    user.waits_for("30 of 30 placed");
    user.places("HI101-L1", "Mon", "11:00–12:00", "Lecture Room");
    user.stops_the_solve();
    assert!(user.sees("Your changes during the solve were kept"));

    let exported = folder.path().join("timetable.csv");
    let button = if user.sees("30 of 30 placed") { "Choose where…" } else { "Export anyway…" };
    user.exports(button, &exported);
    let project = read_back(&exported);
    let verdict = rules::judge(&project, &project.timetable);
    assert_eq!(place_of("HI101-L1", &project), "Mon 11:00–12:00 · Lecture Room");
    assert_eq!(verdict.hard(), 0);
    assert!(verdict.unplaced.len() < 10);
}

#[test]
fn the_search_finds_another_place_for_what_a_move_by_hand_turns_out() {
    // No timetable is better than this one, and none is free of cost, so the solve runs on and changes nothing by itself.
    let events = "event,groups,day,start,room\nA,G,Mon,09:00,R\nB,G,Mon,10:00,R\n";
    let tables = [("rooms", "room,capacity\nR,60\n"), ("groups", "group,size\nG,20\n"), ("events", events)];
    let mut user = User::in_tables(&tables);
    user.starts_a_long_solve();
    user.clicks("See the timetable");
    user.drags("A · Mon", "Mon 10:00");
    user.clicks("Move anyway");
    user.waits_for("A · Mon 10:00");
    let deadline = Instant::now() + Duration::from_secs(30);
    while !["Mon 09:00–10:00 · R", "Mon 11:00–12:00 · R"].contains(&&*place_of("B", &user.project())) {
        assert!(Instant::now() < deadline, "B is {}", place_of("B", &user.project()));
        user.settles();
    }
    user.stops_the_solve();
    assert!(user.sees("A · Mon 10:00") && user.sees("2 of 2 placed · 0 clashes"));
}

#[test]
fn saving_on_the_way_out_of_a_solve_keeps_its_best() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::in_department();
    user.starts_a_long_solve();
    user.waits_for("30 of 30 placed");
    user.presses(Modifiers::COMMAND, Key::W);
    user.clicks("Save");
    user.waits_for("Save the project");
    user.enters_path(folder.path().join("term"));
    user.waits_for("Try a sample");

    let project = formats::open(&folder.path().join("term.ron")).unwrap().project;
    assert!(rules::judge(&project, &project.timetable).is_feasible());
    user.clicks("term.ron");
    user.waits_for("30 of 30 placed");
}
