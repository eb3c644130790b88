//! Publishing, repairing and telling people.

use std::fs;

use super::*;

/// Three classes in room A on Monday, and a free room B.
fn in_small_school(folder: &Path) -> User {
    fs::write(folder.join("rooms.csv"), "room,capacity\nA,30\nB,30\n").unwrap();
    let events = "event,staff,day,start,room\nLAW,Ann,Mon,09:00,A\nART,Bo,Mon,10:00,A\nMUS,Cy,Tue,09:00,A\n";
    fs::write(folder.join("events.csv"), events).unwrap();
    let mut user = User::with(Some(folder.into()));
    user.waits_for("3 of 3 placed · 0 clashes");
    user
}

#[test]
fn publish_close_a_room_repair_and_export_the_changes() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = in_small_school(folder.path());
    user.presses(Modifiers::COMMAND, Key::Num6);
    user.clicks("Publish");
    user.waits_for("These two are the same");

    let closure = folder.path().join("closed.csv");
    fs::write(&closure, "kind,name,day\nroom,A,Mon\n").unwrap();
    user.drops(closure);
    user.waits_for("1 added");
    user.clicks("Import");
    user.waits_for("2 clashes");
    user.presses(Modifiers::NONE, Key::F6);
    user.waits_for("Repair would move 2 events");
    user.waits_for("LAW: Mon 09:00–10:00 in A → B");
    user.clicks("Refuse it");
    user.waits_for("2 clashes");
    user.clicks("Repair");
    user.clicks("Keep the result");
    user.waits_for("Repair moved 2 events");
    user.waits_for("LAW: Mon 09:00–10:00 in A → B");
    assert!(user.sees("0 clashes") && !user.sees("MUS:"));
    user.clicks("Who must be told (2)");
    assert!(user.sees("Bo · ART"));

    let list = folder.path().join("list.csv");
    user.clicks("Export the changes…");
    user.clicks("As CSV");
    user.enters_path(&list);
    user.waits_for("Exported list.csv");
    assert_eq!(
        fs::read_to_string(list).unwrap().lines().nth(1),
        Some("ART,,room,Mon,10:00,11:00,A,Mon,10:00,11:00,B,Bo,,")
    );

    user.presses(Modifiers::COMMAND, Key::Z);
    user.waits_for("2 clashes");
}

#[test]
fn any_two_versions_are_compared_and_one_is_gone_back_to() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = in_small_school(folder.path());
    for (name, day) in [("First", "Thu"), ("Second", "Fri")] {
        user.presses(Modifiers::COMMAND, Key::Num6);
        user.0.get_by_role_and_label(Role::TextInput, "Name of the version").focus();
        user.enters(name);
        user.places("MUS", day, "09:00–10:00", "B");
    }
    user.presses(Modifiers::COMMAND, Key::Num6);
    user.clicks("First");
    user.waits_for("MUS: Tue 09:00–10:00 in A → Fri");
    assert!(user.sees("MUS was here"));
    user.clicks("Later version");
    user.0.get_by_label("Second").click();
    user.waits_for("MUS: Tue 09:00–10:00 in A → Thu");
    user.clicks("Go back to it");
    user.clicks("Later version");
    user.clicks("Current timetable");
    user.waits_for("These two are the same");
}
