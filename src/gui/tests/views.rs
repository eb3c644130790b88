//! The grid, the lists and the rules.

use std::fs;

use super::*;
use crate::formats::samples::SAMPLES;

#[test]
fn a_clash_is_listed_and_leads_to_its_events_side_by_side() {
    let mut user = User::in_department();
    user.places("HI101-L1", "Mon", "10:00–11:00", "Lecture Room");
    user.places("HI101-L2", "Mon", "10:00–11:00", "Lecture Room");
    user.finds("Archive Room");
    assert!(!user.sees("Mon 10:00–11:00"));
    // The teacher, the group, the room, and the link that wants them on different days.
    user.clicks("2 of 30 placed · 4 clashes");
    user.clicks("Room clash");
    let card = |name| format!("{name} · The Ancient World · Mon 10:00–11:00 · Lecture Room · breaks a hard rule");
    let [first, second] = ["HI101-L1", "HI101-L2"].map(|name| user.0.get_by_label(&card(name)).rect());
    assert!(first.right() <= second.left() && first.y_range() == second.y_range());
    user.presses(Modifiers::NONE, Key::Delete);
    user.waits_for("1 of 30 placed · 0 clashes");
}

#[test]
fn an_event_that_awaits_its_room_is_unplaced_and_no_clash() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("rooms.csv"), "room\nR\n").unwrap();
    fs::write(folder.path().join("events.csv"), "event,day,start,pinned\nA,Tue,10:00,time\n").unwrap();
    let mut user = User::with(Some(folder.path().into()));
    user.clicks("0 of 1 placed · 0 clashes");
    assert!(user.sees("Tue 10:00, needs a room"));
}

#[test]
fn a_weight_and_a_preset_change_the_penalty() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("events.csv"), "event,rooms,day,start\nA,none,Mon,17:00\n").unwrap();
    fs::write(folder.path().join("enrolments.csv"), "student,event\ns,A\n").unwrap();
    let mut user = User::with(Some(folder.path().into()));
    // The last period weighs 1, and the day with a single class 2.
    user.waits_for("penalty 3");
    user.clicks("Rules");
    user.clicks("Weight of Last period");
    user.enters("50");
    user.waits_for("penalty 52");
    user.clicks("Post-enrolment");
    user.waits_for("penalty 2");
    user.presses(Modifiers::COMMAND, Key::Z);
    user.presses(Modifiers::COMMAND, Key::Z);
    user.waits_for("penalty 3");
}

#[test]
fn a_long_list_builds_only_the_rows_in_sight() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("events.csv"), "event,rooms,day,start\nA,none,Mon,09:00\n").unwrap();
    let enrolments: String = (0..16_000).map(|student| format!("pupil{student},A\n")).collect();
    fs::write(folder.path().join("enrolments.csv"), format!("student,event\n{enrolments}")).unwrap();
    let mut user = User::with(Some(folder.path().into()));
    user.clicks("Penalties");
    assert!((10..50).contains(&user.0.query_all_by_label_contains("pupil").count()));
    user.finds("pupil15999");
    assert!(user.sees("pupil15999 · Student"));
}

/// Fails also on a widget without a name, and on a letter that no font has.
#[test]
fn every_view_of_every_sample_draws() {
    for sample in SAMPLES {
        let mut user = User::at_start_screen();
        user.clicks(sample.name);
        user.waits_for(&format!("of {} placed", sample.open().unwrap().project.events.len()));
        for name in ["Rooms", "All rooms", "Week of ", "Problems", "Penalties", "Rules", "Progress", "Advanced"] {
            user.clicks(name);
            user.0.check_accessibility();
        }
        assert!(user.sees("Fix the random seed"));
    }
}

#[test]
fn a_limit_is_added_as_a_sentence_and_says_whether_it_holds() {
    let folder = tempfile::tempdir().unwrap();
    let events = "event,rooms,staff,day,start\nA,none,Lee,Mon,09:00\nB,none,Lee,Mon,13:00\nC,none,Ray,Mon,09:00\n";
    fs::write(folder.path().join("events.csv"), events).unwrap();
    let mut user = User::with(Some(folder.path().into()));
    user.clicks("Rules");
    user.clicks("Limits · 0");
    user.clicks("Add a limit");
    user.clicks("Each teacher has at most 2 gaps a week");
    user.waits_for("broken 1 time");
    assert!(user.sees("2 people") && user.sees("1 clash"));
    user.clicks("Strength: Each teacher");
    user.clicks("Wish");
    user.waits_for("costs 50 (1 time)");
    user.clicks("Switch: Each teacher");
    assert!(!user.sees("costs 50") && !user.sees("Price: Each teacher"));
    user.clicks("Switch: Each teacher");
    user.waits_for("costs 50 (1 time)");
    user.clicks("Number: Each teacher");
    user.enters("3");
    user.waits_for("holds");
    user.clicks("Remove: Each teacher has at most 3 gaps a week");
    user.waits_for("Limits · 0");
}
