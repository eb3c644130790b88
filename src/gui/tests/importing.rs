//! Spreadsheets come in by way of a preview, and change nothing until they are accepted.

use std::fs;

use egui::{Event, ViewportCommand, ViewportId};
use tempfile::TempDir;

use super::*;

const ROOMS: &str = "Sala;Capacidade;Edifício\nA1;30;Norte\nA2;60;Norte\n";
const CLASSES: &str = "Course\tTeacher\tStudents\nAlgebra\tAda\t20\nLaw\tBo\t50\n";

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

impl User {
    fn pastes(&mut self, text: &str) {
        self.0.event(Event::Paste(text.to_owned()));
        self.settles();
    }

    #[track_caller]
    fn chooses(&mut self, menu: &str, choice: &str) {
        self.waits_for(menu);
        self.0.get_by_role_and_label(Role::ComboBox, menu).click();
        self.settles();
        self.0.get_all_by_role_and_label(Role::Button, choice).last().unwrap().click_accesskit();
        self.settles();
    }

    #[track_caller]
    fn choice_in(&mut self, menu: &str) -> String {
        self.waits_for(menu);
        self.0.get_by_role_and_label(Role::ComboBox, menu).value().unwrap()
    }

    /// Waits until the rows have been read as the dialog now says.
    #[track_caller]
    fn accepts(&mut self, button: &str) {
        let deadline = Instant::now() + Duration::from_secs(30);
        let is_ready = |node: Node| !node.accesskit_node().is_disabled();
        while !self.0.query_by_role_and_label(Role::Button, button).is_some_and(is_ready) {
            assert!(Instant::now() < deadline, "\"{button}\" never came:\n{:#?}", self.0.root());
            std::thread::sleep(Duration::from_millis(10));
            self.0.step();
        }
        self.settles();
        self.0.get_by_role_and_label(Role::Button, button).click();
        self.settles();
    }
}

#[test]
fn files_and_pasted_rows_make_one_unsaved_project() {
    let folder = folder_with(&[("Salas.csv", ROOMS)]);
    let mut user = User::at_start_screen();
    user.pastes(CLASSES);
    user.waits_for("Events · 2 added");
    user.clicks("Add files…");
    user.enters_path(folder.path().join("Salas.csv"));
    user.waits_for("Rooms · 2 added");
    assert_eq!(user.choice_in("Meaning of Capacidade"), "Seats");
    user.clicks("Pasted rows · Events");
    assert_eq!(user.choice_in("Meaning of Teacher"), "Staff");
    user.accepts("Import");
    user.waits_for("0 of 2 placed");
    user.presses(Modifiers::COMMAND, Key::Z);
    user.waits_for("No events yet");
    user.presses(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    user.presses(Modifiers::COMMAND, Key::W);
    assert!(user.sees("Save your work?"));
}

#[test]
fn an_update_waits_for_consent_keeps_places_and_is_one_step_to_undo() {
    let events = fs::read_to_string(Path::new(DEPARTMENT).join("events.csv")).unwrap();
    let folder = folder_with(&[("events.csv", &format!("{events}NEW-1\n"))]);
    let mut user = User::in_department();
    user.places("HI101-L1", "Mon", "10:00–11:00", "Lecture Room");
    user.drops(folder.path().join("events.csv"));
    user.waits_for("Events · 1 added");
    user.clicks("Cancel");
    assert!(user.sees("1 of 30 placed") && !user.sees("1 added"));

    user.drops(folder.path().join("events.csv"));
    user.clicks("Events · 1 added");
    assert!(user.sees("NEW-1 · added"));
    user.accepts("Import");
    user.waits_for("1 of 31 placed");
    user.presses(Modifiers::COMMAND, Key::Z);
    user.waits_for("1 of 30 placed");
}

#[test]
fn a_new_project_asks_about_the_open_one_and_the_preview_outlives_the_question() {
    let mut user = User::in_department();
    user.places("HI101-L1", "Mon", "10:00–11:00", "Lecture Room");
    user.pastes(CLASSES);
    user.clicks("Start a new project");
    user.accepts("Import");
    user.clicks("Cancel");
    user.accepts("Import");
    user.clicks("Don't save");
    user.waits_for("0 of 2 placed");
    assert!(!user.sees("Meaning of"));
}

#[test]
fn a_correction_is_remembered_for_the_same_headings() {
    let mut user = User::at_start_screen();
    user.pastes("Course\tZq\nAlgebra\tAda\nLaw\tBo\n");
    assert_ne!(user.choice_in("Meaning of Zq"), "Groups");
    user.chooses("Meaning of Zq", "Groups");
    user.waits_for("Groups · 2 added");
    user.accepts("Import");
    user.waits_for("0 of 2 placed");
    user.pastes("Zq\tCourse\nCy\tArt\n");
    assert_eq!(user.choice_in("Meaning of Zq"), "Groups");
}

#[test]
fn every_bad_row_is_listed_a_click_shows_it_and_a_mended_file_is_read_again() {
    let rows = |bad: &str| -> String {
        (2..200).map(|line| format!("E{line},{}\n", if line % 90 == 0 { bad } else { "1" })).collect()
    };
    let folder = folder_with(&[("events.csv", &format!("event,duration\n{}", rows("long")))]);
    let mut user = User::with(Some(folder.path().join("events.csv")));
    user.waits_for("2 rows left out");
    assert!(user.sees("line 90") && user.sees("Import the rest") && !user.sees("Line 180: E180"));
    user.clicks("line 180");
    assert!(user.sees("Line 180: E180 · long"));

    fs::write(folder.path().join("events.csv"), format!("event,duration\n{}", rows("2"))).unwrap();
    user.clicks("Read again");
    user.accepts("Import");
    user.waits_for("0 of 198 placed");
}

#[test]
fn open_needs_no_preview_for_clean_tables_only() {
    let folder = folder_with(&[("events.csv", "event\nA\nB\nC\n"), ("classes.tsv", CLASSES)]);
    let mut user = User::with(Some(folder.path().join("events.csv")));
    user.waits_for("0 of 3 placed");
    user.presses(Modifiers::COMMAND, Key::O);
    user.enters_path(folder.path().join("classes.tsv"));
    user.accepts("Import");
    user.waits_for("0 of 2 placed");
}

#[test]
fn an_edited_timetable_shows_its_new_clash() {
    let mut user = User::in_department();
    user.pastes("event\tday\tstart\troom\nHI101-L1\tMon\t10:00\tLecture Room\nHI101-L2\tMon\t10:00\tLecture Room\n");
    assert_eq!(user.choice_in("Holds"), "Edited timetable");
    user.waits_for("afterwards");
    user.accepts("Import");
    user.waits_for("2 of 30 placed");
    assert!(user.sees("new clash") && user.sees("Lecture Room is booked for both"));
}

#[test]
fn a_workbook_offers_each_sheet_and_asks_for_the_term_with_a_preview_of_each() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let rooms = [["Room", "Seats"], ["A1", "30"]];
    book.add_worksheet().set_name("Estate").unwrap().write_row_matrix(0, 0, rooms).unwrap();
    let classes = [["Course", "Term"], ["Art", "Autumn"], ["Law", "Autumn"], ["Greek", "Spring"]];
    book.add_worksheet().set_name("Offer").unwrap().write_row_matrix(0, 0, classes).unwrap();
    let folder = folder_with(&[]);
    book.save(folder.path().join("book.xlsx")).unwrap();
    let mut user = User::at_start_screen();
    user.clicks("Import…");
    user.enters_path(folder.path().join("book.xlsx"));
    user.waits_for("Events · 2 added");
    assert!(user.sees("Estate · Rooms") && user.sees("Which is to be read?"));
    assert!(user.0.get_by_role_and_label(Role::Button, "Import").accesskit_node().is_disabled());
    user.waits_for("3 events");
    user.clicks("Only Spring (1 row)");
    user.accepts("Import");
    user.waits_for("0 of 1 placed");
}

#[test]
fn a_grid_is_drawn_with_its_guess_and_its_answer_is_remembered() {
    let grid = |class: &str| format!("Period\tMon\tTue\tWed\n1\t{class}\n2\t\tOptics\n3\t\t\tWaves\n");
    let mut user = User::at_start_screen();
    user.pastes(&grid("Algebra"));
    user.waits_for("Algebra on Mon 08:00-09:30");
    assert!(user.sees("Day · Tue") && user.sees("Class · Optics"));
    user.clicks("An hour each, from 08:00");
    user.accepts("Import");
    user.waits_for("of 3 placed");
    user.pastes(&grid("Logic"));
    user.clicks("Start a new project");
    user.waits_for("Answered: An hour each, from 08:00");
}

#[test]
fn a_text_field_keeps_what_is_pasted_and_the_command_asks_for_the_clipboard() {
    let mut user = User::in_department();
    user.presses(Modifiers::COMMAND, Key::F);
    user.pastes("HI101");
    assert!(!user.sees("Reading") && !user.sees("Holds"));
    user.clicks("File");
    user.0.get_by_label_contains("Paste rows").click();
    let asks = |user: &mut User| {
        user.0.step();
        user.0.output().viewport_output[&ViewportId::ROOT].commands.contains(&ViewportCommand::RequestPaste)
    };
    assert!((0..4).any(|_| asks(&mut user)));
    user.waits_for("Copy rows in a spreadsheet");
    user.pastes(CLASSES);
    assert_eq!(user.choice_in("Holds"), "Events");
}

#[test]
fn a_folder_of_an_offices_files_is_previewed_and_a_new_project_loses_nothing() {
    let classes = "Course,Days,Time,Room\nArt,MW,8:15AM - 9:05AM,A1\nLaw,TF,9:15AM - 10:05AM,A2\n";
    let folder = folder_with(&[("Salas.csv", ROOMS), ("offer.csv", classes)]);
    let mut user = User::with(Some(folder.path().to_owned()));
    user.waits_for("Events · 2 added");
    assert!(user.sees("2 x 50 min · 2 classes") && user.sees("Mon/Wed at 08:15\nTue/Fri at 09:15"));
    assert!(user.sees("Periods · ") && !user.sees("removed"));
    user.clicks("Salas · Rooms");
    user.chooses("Holds", "Not read");
    user.waits_for("1 sheet not read");
    user.clicks("Remove");
    assert!(!user.sees("Salas"));
    user.accepts("Import");
    user.waits_for("2 of 2 placed");
}
