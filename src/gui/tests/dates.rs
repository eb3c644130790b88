//! A published term, week by week.

use std::fs;

use super::*;
use crate::model::Project;

/// Three weeks from 1 March 2100, with Tuesday the 16th closed. Y1's week is in view.
fn in_term(folder: &Path) -> User {
    fs::write(folder.join("rooms.csv"), "room,capacity\nA,30\nB,30\n").unwrap();
    fs::write(folder.join("groups.csv"), "group,size,email\nY1,20,y1@example.org\n").unwrap();
    fs::write(folder.join("term.csv"), "week,monday,closed\n1,2100-03-01,\n2,2100-03-08,\n3,2100-03-15,2100-03-16\n")
        .unwrap();
    let events = "event,staff,groups,day,start,room\nLAW,Ann,Y1,Mon,09:00,A\nART,Bo,Y1,Tue,09:00,A\n";
    fs::write(folder.join("events.csv"), events).unwrap();
    let mut user = User::with(Some(folder.into()));
    user.waits_for("2 of 2 placed · 0 clashes");
    user
}

impl User {
    fn own_project(&self) -> &Project {
        self.0.state().open.as_ref().unwrap().document.project()
    }

    fn exceptions(&self) -> Vec<String> {
        let project = self.own_project();
        project.exceptions.iter().map(|it| format!("{} {}", it.date, project.describe_exception(it))).collect()
    }

    fn replaces(&mut self, field: &str, text: &str) {
        self.0.get_by_role_and_label(Role::TextInput, field).focus();
        self.settles();
        self.presses(Modifiers::COMMAND, Key::A);
        self.0.event(egui::Event::Text(text.to_owned()));
        self.settles();
    }

    fn picks(&mut self, menu: &str, choice: &str) {
        self.0.get_by_role_and_label(Role::ComboBox, menu).click();
        self.settles();
        self.clicks(choice);
    }
}

#[test]
fn a_meeting_is_restaffed_cancelled_and_made_up() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = in_term(folder.path());
    user.picks("Teaching week", "Week 2 · 8–12 Mar 2100");
    user.clicks("LAW · Mon 8 Mar 09:00–10:00");
    user.clicks("Teacher…");
    user.picks("Teacher", "Bo · free");
    user.clicks("From this date on");
    user.waits_for("Nothing stands in the way");
    user.clicks("Change it");
    assert_eq!(user.exceptions(), ["2100-03-08 with Bo", "2100-03-15 with Bo"]);

    user.presses(Modifiers::NONE, Key::Delete);
    user.waits_for("Nothing stands in the way");
    user.clicks("Cancel the class");
    user.waits_for("LAW · Mon 8 Mar 09:00–10:00 · A · cancelled");
    user.clicks("As usual again");

    user.clicks("The week after");
    user.clicks("ART · Tue 16 Mar 09:00–10:00 · A · no teaching");
    user.clicks("Make it up…");
    user.clicks("Wed 17 Mar 09:00 · A");
    user.waits_for("Nothing stands in the way");
    user.clicks("Change it");
    assert_eq!(user.exceptions(), ["2100-03-15 with Bo", "2100-03-16 moved to Wed 17 Mar"]);
    user.waits_for("0 clashes");
}

#[test]
fn a_closed_room_is_repaired_reviewed_and_told() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = in_term(folder.path());
    user.presses(Modifiers::COMMAND, Key::Num6);
    user.clicks("Publish");
    user.presses(Modifiers::NONE, Key::F5);
    user.waits_for("A full solve may move 2 of the 2 published events");
    user.clicks("Cancel");

    user.presses(Modifiers::COMMAND, Key::Num1);
    user.clicks("Unavailable…");
    user.picks("What", "Room");
    user.picks("Name", "A");
    user.replaces("Dates", "2100-03-08");
    user.clicks("Mark as unavailable");
    user.waits_for("1 clash");
    user.clicks("Repair");
    user.waits_for("Repair would change 1 meeting on single dates. The weekly timetable stays as it is.");
    user.waits_for("LAW: on Mon 8 Mar: in B (A is unavailable)");
    assert_eq!(user.exceptions(), [""; 0]);
    user.clicks("Keep the result");
    assert_eq!(user.exceptions(), ["2100-03-08 in B"]);

    let out = tempfile::tempdir().unwrap();
    user.clicks("Export the changes…");
    user.clicks("As a message to each person");
    user.enters_path(out.path().join("drafts"));
    user.clicks("Close");
    assert!(fs::read_to_string(out.path().join("drafts/group Y1.eml")).unwrap().contains("y1@example.org"));

    user.clicks("Export…");
    user.clicks("Web pages");
    user.replaces("Time zone", "Europe/London");
    user.clicks("Choose where…");
    user.enters_path(out.path().join("site"));
    user.waits_for("Exported site: 13 files");

    user.presses(Modifiers::COMMAND, Key::Num1);
    for (view, name) in [("All rooms", "day.pdf"), ("Week", "week.pdf")] {
        user.clicks(view);
        user.presses(Modifiers::COMMAND, Key::P);
        user.clicks("Save as PDF…");
        user.enters_path(out.path().join(name));
        user.waits_for(&format!("Exported {name}"));
    }
}

#[test]
fn a_room_is_booked_a_violation_accepted_and_the_term_rolled_over() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = in_term(folder.path());
    user.presses(Modifiers::COMMAND, Key::B);
    user.replaces("Date", "2100-03-08");
    user.replaces("From", "9:00");
    user.waits_for("Y1 is in both LAW and the booking");
    user.replaces("For", "Bo");
    user.replaces("Book it as", "Talk");
    user.clicks("Mon 8 Mar 2100, 09:00–10:00 · B");
    user.clicks("Book it");
    user.waits_for("3 of 3 placed · 0 clashes");

    user.clicks("Its place and pins in every week");
    user.picks("Room", "A · in use");
    user.clicks("1 clash");
    user.clicks("Accept…");
    user.enters("They share it");
    user.waits_for("0 clashes · 1 accepted");
    user.presses(Modifiers::NONE, Key::F6);
    user.waits_for("Repair moved 0 events");
    user.clicks("Problems (0)");
    user.clicks("Take back");
    user.waits_for("1 clash");

    user.clicks("File");
    user.clicks("Next term…");
    user.replaces("First day of teaching", "2100-09-27");
    user.clicks("Start the new term");
    user.clicks("Don't save");
    user.waits_for("0 of 2 placed");
    assert_eq!(user.own_project().wishes.len(), 2);
}

#[test]
fn a_booking_is_for_the_room_or_the_person_whose_line_was_drawn_in() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = in_term(folder.path());
    user.picks("Teaching week", "Week 2 · 8–12 Mar 2100");
    user.clicks("All rooms");
    let place = egui::pos2(user.spots("LAW · Mon 8 Mar").x, user.spots("Week of B").y);
    user.draws(place, place + egui::vec2(14.0, 0.0));
    user.clicks("Book this time…");
    user.replaces("Book it as", "Talk");
    user.clicks("Book it");
    user.waits_for("Talk · Mon 8 Mar 09:00–10:00 · B");

    user.0.get_by_role_and_label(Role::Button, "Staff").click();
    user.settles();
    user.ctrl_clicks("Bo");
    let place = user.spots("ART · Tue 9 Mar") + egui::vec2(0.0, 150.0);
    user.draws(place, place + egui::vec2(0.0, 14.0));
    user.clicks("Book this time…");
    assert_eq!(user.0.get_by_role_and_label(Role::TextInput, "For").value().as_deref(), Some("Bo"));
}

#[test]
fn a_repair_of_single_dates_that_is_saved_and_then_refused_leaves_unsaved_work() {
    let (folder, out) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let mut user = in_term(folder.path());
    user.clicks("Unavailable…");
    user.picks("What", "Room");
    user.picks("Name", "A");
    user.replaces("Dates", "2100-03-08");
    user.clicks("Mark as unavailable");
    user.presses(Modifiers::COMMAND, Key::Num6);
    user.clicks("Publish");
    user.presses(Modifiers::NONE, Key::F6);
    user.waits_for("Repair would change 1 meeting on single dates");
    user.presses(Modifiers::COMMAND, Key::S);
    user.enters_path(out.path().join("term.ron"));
    user.waits_for("Saved term.ron");
    user.clicks("Refuse it");
    user.presses(Modifiers::COMMAND, Key::W);
    assert!(user.sees("Save your work?"));
}
