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

fn with_two_sites() -> (tempfile::TempDir, User) {
    let folder = tempfile::tempdir().unwrap();
    let events =
        "event,course,staff,day,start,room\nA,LAW,Lee,Mon,09:00,R1\nB,LAW,Lee,Mon,10:00,R2\nC,ART,Ray,Tue,09:00,R1\n";
    fs::write(folder.path().join("events.csv"), events).unwrap();
    fs::write(folder.path().join("rooms.csv"), "room,capacity,building\nR1,9,North\nR2,9,South\n").unwrap();
    let mut user = User::with(Some(folder.path().into()));
    user.clicks("Rules");
    (folder, user)
}

#[test]
fn a_limit_is_narrowed_to_some_days() {
    let (_folder, mut user) = with_two_sites();
    for name in ["Limits · 0", "Add a limit", "Each teacher has at most 6 periods a day", "Number: Each"] {
        user.clicks(name);
    }
    user.enters("1");
    user.waits_for("broken 1 time");
    ["More: Each", "on Tue"].into_iter().for_each(|name| user.clicks(name));
    user.waits_for("holds");
    ["Days: Each", "Also Mon"].into_iter().for_each(|name| user.clicks(name));
    user.waits_for("Remove: Each teacher has at most 1 period a day on Mon and Tue");
    user.waits_for("broken 1 time");
}

#[test]
fn a_link_is_added_and_filled_in_and_what_makes_no_sense_is_refused() {
    let (_folder, mut user) = with_two_sites();
    ["Links · 0", "Add a link", "A is to be on another day than B"].into_iter().for_each(|name| user.clicks(name));
    user.waits_for("broken 1 time");
    ["Other: A is to", "C · event"].into_iter().for_each(|name| user.clicks(name));
    user.waits_for("holds");
    ["Whom: A is to", "LAW · course"].into_iter().for_each(|name| user.clicks(name));
    user.waits_for("3 events");
    ["Whom: Each event of LAW", "C · event"].into_iter().for_each(|name| user.clicks(name));
    user.waits_for("Not changed: \"C\" is linked to itself");
}

#[test]
fn unavailable_times_venues_and_travel_are_sentences_too() {
    let (_folder, mut user) = with_two_sites();
    let mut breaks_and_mends = |adding: [&str; 3], mending: [&str; 2], sentence: &str| {
        adding.into_iter().for_each(|name| user.clicks(name));
        user.waits_for(if sentence.starts_with("Lee") { "broken 2 times" } else { "broken 1 time" });
        mending.into_iter().for_each(|name| user.clicks(name));
        user.waits_for(&format!("Remove: {sentence}"));
        user.waits_for("holds");
    };
    breaks_and_mends(
        ["Unavailable times · 0", "Add an unavailable time", "Lee is kept free on Mon all day"],
        ["From: Lee", "from 11:00"],
        "Lee is kept free on Mon from 11:00 to the day's end",
    );
    breaks_and_mends(
        ["Venues · 0", "Add a venue", "Lee meets in North"],
        ["Whom: Lee", "Ray · teacher"],
        "Ray meets in North",
    );
    breaks_and_mends(
        ["Travel · 0", "Add a travel time", "Everyone needs 15 minutes"],
        ["Whom: Everyone", "Ray · teacher"],
        "Ray needs 15 minutes between any building and any other building",
    );
    user.clicks("Only what is broken");
    user.waits_for("No rule fits");
}
