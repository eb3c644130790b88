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
fn a_move_made_during_a_solve_is_kept_and_the_search_works_round_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::in_department();
    user.places("HI101-L1", "Tue", "09:00–10:00", "Lecture Room");
    user.clicks("Pin time");
    user.starts_a_long_solve();
    user.waits_for("30 of 30 placed");
    user.places("HI101-L1", "Mon", "11:00–12:00", "Lecture Room");
    // A second goes into the room and the hour that the solve has given to another lecture.
    let project = user.project();
    let lecture = |it: &crate::model::Event| it.kind == "Lecture" && !it.name.starts_with("HI101");
    let is_apart = |id| lecture(&project.events[id]) && project.time_of(id).is_some_and(|it| it.days.first() > 0);
    let taken = project.time_of(project.events.ids().find(|&id| is_apart(id)).unwrap()).unwrap();
    let hour = crate::model::Period { end: crate::model::Clock(taken.hours.start.0 + 60), ..taken.hours };
    user.places("HI101-L2", &project.week.days_label(taken.days), &project.week.hours_label(hour), "Lecture Room");
    user.waits_for_the_judge();
    let moved = place_of("HI101-L2", &user.project());
    user.waits_for("30 of 30 placed");
    user.stops_the_solve();
    assert!(user.sees("Your changes during the solve were kept"));

    let exported = folder.path().join("timetable.csv");
    user.exports("Choose where…", &exported);
    let project = read_back(&exported);
    let verdict = rules::judge(&project, &project.timetable);
    assert_eq!(place_of("HI101-L1", &project), "Mon 11:00–12:00 · Lecture Room");
    assert_eq!(place_of("HI101-L2", &project), moved);
    assert!(verdict.is_feasible());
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
