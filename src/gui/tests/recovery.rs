//! Crashes, colleagues and failed saves lose nothing.

use std::fs;

use super::*;
use crate::gui::action::Action;
use crate::solver::Method;

impl User {
    /// The window ends with no word from the user, and is started again.
    fn starts_again(self) -> User {
        let User(window, home) = self;
        drop(window);
        User::at_home(home, None)
    }

    fn with_saved_department(path: &Path) -> User {
        let mut user = User::in_department();
        user.presses(Modifiers::COMMAND, Key::S);
        user.enters_path(path);
        user.waits_for("Saved term.ron");
        user
    }

    fn places_a_lecture(&mut self) {
        self.places("HI101-L1", "Mon", "10:00–11:00", "Lecture Room");
        self.waits_for("1 of 30 placed");
    }
}

fn placed(path: &Path) -> usize {
    crate::formats::open(path).unwrap().project.timetable.iter().filter(|place| place.time.is_some()).count()
}

#[test]
fn work_that_was_never_saved_is_offered_until_it_is_given_up() {
    let mut user = User::in_department();
    user.places_a_lecture();
    let mut user = user.starts_again();
    user.clicks("Later");
    let mut user = user.starts_again();
    user.clicks("Recover department");
    user.waits_for("1 of 30 placed");

    let mut user = user.starts_again();
    user.clicks("Recover department");
    user.waits_for("1 of 30 placed");
    user.presses(Modifiers::COMMAND, Key::Q);
    user.clicks("Don't save");
    assert!(!user.starts_again().sees("Recover"));
}

#[test]
fn the_best_timetable_of_a_running_solve_is_recovered() {
    let mut user = User::in_department();
    user.starts_a_long_solve();
    user.waits_for("30 of 30 placed");
    let mut user = user.starts_again();
    user.clicks("Recover department");
    user.waits_for("30 of 30 placed");
}

#[test]
fn a_crash_in_the_solver_is_a_message_and_its_best_timetable_stays() {
    let mut user = User::in_department();
    user.0.state_mut().actions.send(Action::SetMethod(Method::crashing()));
    user.starts_a_long_solve();
    user.waits_for("Out of chalk");
    user.clicks("Close");
    user.waits_for("Every event has a place");
}

#[test]
fn recovered_work_does_not_write_over_a_later_save_unasked_and_that_save_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("term.ron");
    let mut user = User::with_saved_department(&path);
    user.places_a_lecture();
    let mut user = user.starts_again();
    let theirs = fs::read_to_string(&path).unwrap().replace("Lecture Room", "Their Room");
    fs::write(&path, &theirs).unwrap();
    user.clicks("Recover term");
    user.waits_for("1 of 30 placed");
    user.presses(Modifiers::COMMAND, Key::S);
    user.waits_for("It has been changed since");
    assert_eq!(fs::read_to_string(&path).unwrap(), theirs);

    user.clicks("Replace it");
    user.waits_for("Saved term.ron");
    assert_eq!(placed(&path), 1);
    user.clicks("File");
    user.clicks("Recover…");
    user.clicks("Open the term of");
    user.waits_for("0 of 30 placed");
    assert!(user.0.state().open.as_ref().unwrap().project().rooms.iter().any(|room| room.name == "Their Room"));
}

#[test]
fn a_project_that_is_open_elsewhere_says_so_on_opening_and_on_saving() {
    let folder = tempfile::tempdir().unwrap();
    let (path, copy) = (folder.path().join("term.ron"), folder.path().join("mine.ron"));
    let _colleague = User::with_saved_department(&path);
    let mut user = User::with(Some(path.clone()));
    user.waits_for("is open elsewhere");
    user.places_a_lecture();
    user.presses(Modifiers::COMMAND, Key::S);
    user.waits_for("term.ron has not been saved");
    user.clicks("Save as…");
    user.enters_path(&copy);
    user.waits_for("Saved mine.ron");
    assert_eq!((placed(&path), placed(&copy)), (0, 1));
}

#[test]
fn a_save_that_fails_can_go_elsewhere() {
    let folder = tempfile::tempdir().unwrap();
    let (path, copy) = (folder.path().join("term.ron"), folder.path().join("mine.ron"));
    let mut user = User::with_saved_department(&path);
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    user.places_a_lecture();
    user.presses(Modifiers::COMMAND, Key::S);
    user.clicks("Save elsewhere…");
    user.enters_path(&copy);
    user.waits_for("Saved mine.ron");
    assert_eq!((placed(&path), placed(&copy)), (0, 1));
}

#[test]
fn a_note_that_is_being_typed_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("term.ron");
    let mut user = User::with_saved_department(&path);
    user.places_a_lecture();
    user.0.get_by_role_and_label(Role::TextInput, "Note").focus();
    user.settles();
    user.0.event(egui::Event::Text("promised to the dean".into()));
    user.settles();
    user.presses(Modifiers::COMMAND, Key::S);
    user.waits_for("Saved term.ron");
    assert!(fs::read_to_string(&path).unwrap().contains("promised to the dean"));
}

#[test]
fn a_save_during_a_solve_leaves_the_earlier_timetable_unsaved_and_an_unplaced_event_stays_out() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::with_saved_department(&folder.path().join("term.ron"));
    user.starts_a_long_solve();
    user.waits_for("30 of 30 placed");
    user.finds("HI101-L1");
    user.clicks("Edit");
    user.clicks("Unplace Del");
    user.waits_for("29 of 30 placed");
    user.presses(Modifiers::COMMAND, Key::S);
    user.waits_for("Saved term.ron");
    user.stops_the_solve();
    user.waits_for("No place was found for 1 event");
    user.presses(Modifiers::COMMAND, Key::Z);
    user.presses(Modifiers::COMMAND, Key::Q);
    assert!(user.sees("Save your work?"));
}
