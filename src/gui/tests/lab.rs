//! The papers' methods and the lab, in the window.

use super::*;

#[test]
fn a_method_is_chosen_under_advanced_and_a_wrong_value_says_what_is_right() {
    let mut user = User::in_department();
    user.clicks("Progress");
    user.clicks("Advanced");
    user.clicks("frausto");
    user.0.get_by_role_and_label(Role::TextInput, "chain").click();
    user.settles();
    user.enters("0");
    assert!(user.sees("Write a whole number from 1 to"));
    user.0.get_by_role_and_label(Role::TextInput, "chain").click();
    user.settles();
    user.enters("20");
    user.presses(Modifiers::NONE, Key::F5);
    // With chains of 20 moves, its schedule ends long before the budget does.
    user.waits_for("Finished");
    assert!(user.sees("30 of 30 placed") && user.sees("frausto:chain=20"));
}

#[test]
fn the_lab_generates_compares_and_keeps_the_results() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::at_start_screen();
    user.clicks("View");
    user.clicks("Lab");
    user.waits_for("Add an instance and a method");
    user.clicks("Generate");
    user.clicks("Save…");
    user.enters_path(folder.path().join("made.tim"));
    user.waits_for("Saved made.tim");
    assert!(folder.path().join("made.sln").exists());

    user.clicks("Keep in a folder…");
    user.enters_path(folder.path().join("lab"));
    user.0.get_by_role_and_label(Role::SpinButton, "Runs on each instance").click();
    user.settles();
    user.enters("1");
    user.clicks("Compare");
    user.waits_for("Friedman test");
    user.clicks("small-1");
    assert!(user.sees("Box plot of small-1") && user.sees("Convergence on small-1"));
    assert_eq!(std::fs::read_to_string(folder.path().join("lab/runs.csv")).unwrap().lines().count(), 3);

    user.clicks("Settings");
    user.clicks("Tune");
    user.clicks("Stop the runs");
    user.waits_for("Race");
    user.clicks("Timetable");
    assert!(user.0.query_by_role_and_label(Role::Tab, "Lab").is_none());
}
