//! The Export dialog writes what its words say.

use std::fs;

use calamine::Reader;

use super::*;

impl User {
    fn in_case(name: &str) -> User {
        let mut user = User::with(Some(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(name)));
        user.waits_for(" placed");
        user
    }

    fn chooses_export(&mut self, choices: &[&str]) {
        self.clicks("Export…");
        choices.iter().for_each(|choice| self.clicks(choice));
    }

    fn fills_in(&mut self, field: &str, text: &str) {
        self.0.get_by_role_and_label(Role::TextInput, field).focus();
        self.settles();
        self.enters(text);
    }
}

fn sheets(path: &Path) -> Vec<String> {
    calamine::open_workbook_auto(path).unwrap().sheet_names()
}

#[test]
fn with_no_choice_made_it_is_a_workbook_of_all_weeks() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::in_case("clock-change");
    user.chooses_export(&["Choose where…"]);
    user.enters_path(folder.path().join("plan"));
    user.waits_for("Exported plan.xlsx");
    let expected = ["timetable", "Room use", "Staff load", "Contents", "T1", "A1", "A2"];
    assert_eq!(sheets(&folder.path().join("plan.xlsx")), expected);
}

#[test]
fn each_room_can_have_a_pdf_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::in_case("clock-change");
    user.chooses_export(&["PDF pages", "Rooms", "A file for each", "Choose where…"]);
    user.enters_path(folder.path().join("doors"));
    user.waits_for("Exported doors: 2 files");
    assert!(fs::read(folder.path().join("doors/A2.pdf")).unwrap().starts_with(b"%PDF"));
}

#[test]
fn calendars_ask_for_a_term_and_keep_it_as_an_undoable_edit() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::in_case("clashing-pins");
    user.chooses_export(&["Calendars", "Export anyway…"]);
    assert!(user.sees("Calendars need the term's dates") && !user.sees("Export to"));
    user.fills_in("First day of teaching", "15/3");
    assert!(user.sees("\"15/3\" is not a date"));
    user.fills_in("First day of teaching", "2027-03-15");
    user.fills_in("Teaching weeks", "3");
    user.fills_in("Time zone", "Europe/Lisbon");
    user.clicks("Export anyway…");
    user.enters_path(folder.path().join("all.ics"));
    user.waits_for("Exported all.ics");
    let calendar = fs::read_to_string(folder.path().join("all.ics")).unwrap();
    assert!(calendar.contains("DTSTART;TZID=Europe/Lisbon:20270315T100000") && calendar.contains("COUNT=3"));

    user.chooses_export(&["Calendars"]);
    assert!(user.sees("3 weeks, from that of 15 Mar 2027"));
    user.clicks("Cancel");
    user.presses(Modifiers::COMMAND, Key::Z);
    assert!(user.sees("Undone: Set the term"));
}

#[test]
fn csv_takes_the_chosen_separator() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::in_case("clock-change");
    user.chooses_export(&["CSV list", "Semicolon", "Choose where…"]);
    user.enters_path(folder.path().join("plan.csv"));
    user.waits_for("Exported plan.csv");
    assert!(fs::read_to_string(folder.path().join("plan.csv")).unwrap().starts_with("event;title;"));
}

#[test]
fn an_export_into_the_opened_folder_keeps_its_own_columns_and_a_colleague_s_edit() {
    let folder = tempfile::tempdir().unwrap();
    let events = folder.path().join("events.csv");
    fs::write(&events, "event,rooms,Budget code\nA,none,X-1\n").unwrap();
    let mut user = User::with(Some(folder.path().to_owned()));
    user.waits_for("0 of 1 placed");
    user.starts_a_long_solve();
    user.stops_the_solve();
    let mut exports = |outcome| {
        user.chooses_export(&["Whole project as CSV tables", "Choose where…"]);
        user.enters_path(folder.path());
        user.clicks("Replace");
        user.waits_for(outcome);
    };
    exports("Exported ");
    let written = fs::read_to_string(&events).unwrap();
    assert!(written.starts_with("event,rooms,Budget code,day,start\nA,none,X-1,"), "{written}");
    fs::write(&events, written + "B,none,X-2\n").unwrap();
    exports("was changed by someone else");
    assert!(fs::read_to_string(&events).unwrap().ends_with("B,none,X-2\n"));
}

#[test]
fn an_export_does_not_replace_a_list_that_was_imported() {
    let folder = tempfile::tempdir().unwrap();
    let (list, text) = (folder.path().join("halls.csv"), "room,capacity\nAnnexe,30\n");
    fs::write(&list, text).unwrap();
    let mut user = User::in_case("clock-change");
    user.drops(list.clone());
    user.waits_for("Annexe");
    user.clicks("Cancel");
    user.chooses_export(&["CSV list", "Choose where…"]);
    user.enters_path(&list);
    user.clicks("Replace");
    user.waits_for("is the input");
    assert_eq!(fs::read_to_string(&list).unwrap(), text);
}

#[test]
fn the_template_needs_no_project() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::at_start_screen();
    user.clicks("File");
    user.clicks("Blank template…");
    user.enters_path(folder.path().join("blank.xlsx"));
    while user.sees("Exporting blank.xlsx") {
        user.settles();
    }
    assert_eq!(sheets(&folder.path().join("blank.xlsx"))[..2], ["events", "rooms"]);
}

#[test]
fn a_long_export_can_be_cancelled_and_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let enrolments: String = (0..20_000).map(|student| format!("s{student},A\n")).collect();
    fs::write(folder.path().join("events.csv"), "event,rooms,day,start\nA,none,Mon,09:00\n").unwrap();
    fs::write(folder.path().join("enrolments.csv"), format!("student,event\n{enrolments}")).unwrap();
    let mut user = User::with(Some(folder.path().to_owned()));
    user.waits_for("1 of 1 placed");
    user.chooses_export(&["PDF pages", "Students", "A file for each", "Choose where…"]);
    user.enters_path(folder.path().join("pages"));
    user.waits_for("Progress of the export");
    user.clicks("Cancel");
    user.waits_for("The export was cancelled");
    assert!(!folder.path().join("pages").exists());
}

#[test]
fn the_weeks_that_are_side_by_side_are_printed_as_one_pdf() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::in_tables(&super::moving::TERM);
    user.clicks("Staff");
    user.ctrl_clicks("T2");
    user.presses(Modifiers::COMMAND, Key::P);
    user.waits_for("What is shown: T1 and T2");
    user.clicks("Save as PDF…");
    user.enters_path(folder.path().join("weeks.pdf"));
    user.waits_for("Exported weeks.pdf.");
    let pdf = fs::read(folder.path().join("weeks.pdf")).unwrap();
    assert_eq!(String::from_utf8_lossy(&pdf).matches("/MediaBox").count(), 2);
}
