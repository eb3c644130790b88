//! Dividing students into sections, and choosing teachers.

use std::fs;

use super::*;
use crate::model::{Learner, Project};

/// Two tutorials of two places, each with its lab. Ann's art class is at the time of the second.
fn in_biology(folder: &Path, rules: &str) -> User {
    let events = "event,course,rooms,choice,limit,follows,staff,staff_from,groups,day,start\n\
                  TUT1,BIO,none,tutorial,2,,Lee,,Y1,Mon,09:00\n\
                  TUT2,BIO,none,tutorial,2,,Lee,,Y1,Mon,10:00\n\
                  LAB1,BIO,none,lab,2,TUT1,Kim,,,Tue,09:00\n\
                  LAB2,BIO,none,lab,2,TUT2,Kim,,,Tue,10:00\n\
                  ART1,ART,none,,,,,Lee;Kim,,Mon,10:00\n";
    fs::write(folder.join("events.csv"), events).unwrap();
    fs::write(folder.join("groups.csv"), "group,size\nY1,2\n").unwrap();
    fs::write(folder.join("enrolments.csv"), "student,event\nAnn,BIO\nAnn,ART\n").unwrap();
    fs::write(folder.join("rules.csv"), format!("rule,value\n{rules}")).unwrap();
    let mut user = User::with(Some(folder.into()));
    user.waits_for("5 of 5 placed · 3 without a section");
    user
}

impl User {
    fn sections_of(&self, name: &str) -> Vec<String> {
        let open = self.0.state().open.as_ref().unwrap();
        let project: &Project = open.project();
        let is_meant = |it: &&(Learner, _)| project.name_of(it.0.into()) == name;
        project
            .timetable
            .chosen
            .sections
            .all()
            .iter()
            .filter(is_meant)
            .map(|it| project.events[it.1].name.clone())
            .collect()
    }

    fn drags_onto(&mut self, from: &str, to: &str) {
        let [from, to] = [from, to].map(|it| self.0.get_by_label_contains(it).rect().center());
        self.0.hover_at(from);
        self.0.drag_at(from);
        for at in [from.lerp(to, 0.5), to] {
            self.settles();
            self.0.hover_at(at);
        }
        self.settles();
        self.0.drop_at(to);
        self.settles();
    }

    fn moves_to(&mut self, section: &str) {
        self.clicks("Move to…");
        self.clicks(&format!("To {section}"));
    }
}

#[test]
fn students_are_moved_with_the_reasons_shown_and_pinned() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = in_biology(folder.path(), "");
    user.clicks("Y1#1 has no section of tutorial in BIO");
    user.waits_for("Lee · Fits");
    user.clicks("All students");
    user.clicks("Ann · waiting");
    user.waits_for("Ann is in both TUT2 and ART1");
    user.moves_to("TUT2");
    user.clicks("Cancel");
    user.moves_to("TUT1");
    user.waits_for("Moved Ann to TUT1 with LAB1.");
    assert_eq!(user.sections_of("Ann"), ["TUT1", "LAB1"]);
    user.clicks("Pin");
    assert_eq!(user.0.state().open.as_ref().unwrap().project().students.first().unwrap().events.len(), 2);

    user.drags_onto("Y1 · group", "TUT1 · 1 of 2");
    user.waits_for("Move 2 students to TUT1?");
    user.clicks("Cancel");
    user.drags_onto("Y1 · group", "TUT2 · 0 of 2");
    user.waits_for("TUT2 · 2 of 2, full");
    assert!(user.sections_of("Y1#2") == ["TUT2", "LAB2"] && !user.sees("without a section"));
    user.presses(Modifiers::COMMAND, Key::Z);
    user.waits_for("2 without a section");

    user.finds("Y1#2");
    user.clicks("Lacks a section");
    user.clicks("Place late enrolments");
    user.waits_for("Repair placed 2 students, and moved 0 events and 0 students.");
    assert!(user.sections_of("Ann") == ["TUT1", "LAB1"] && !user.sees("without a section"));
}

#[test]
fn another_teacher_and_another_section_are_changes_and_a_version_takes_them_back() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = in_biology(folder.path(), "student_clash,7\n");
    user.presses(Modifiers::COMMAND, Key::Num6);
    user.clicks("Publish");
    user.finds("ART1");
    user.0.get_by_role_and_label(Role::ComboBox, "Teacher").click();
    user.waits_for("Lee · Lee is in both TUT2 and ART1");
    user.clicks("Kim · Fits");
    user.waits_for("0 clashes");

    user.clicks("Sections");
    user.clicks("Ann · waiting");
    user.moves_to("TUT2");
    user.clicks("Student clashes (1)");
    user.clicks("ART and BIO · 1 clash · costs 7");
    user.waits_for("ART1 · Mon 10:00");

    user.presses(Modifiers::COMMAND, Key::Num6);
    user.waits_for("ART1: Kim now teaches it");
    assert!(user.sees("TUT2: Ann joins"));
    user.clicks("Go back to it");
    user.waits_for("These two are the same");
    assert!(user.sections_of("Ann").is_empty());
}

#[test]
fn courses_are_listed_as_people_sort_them() {
    let events = "event,course,rooms,choice,sections\nA,LAW10,none,lab,2\nB,LAW2,none,lab,2\nC,art,none,lab,2\n";
    let mut user = User::in_tables(&[("events", events)]);
    user.clicks("Sections");
    user.waits_for("LAW10");
    let painted = user.painted();
    let listed =
        painted.texts().map(|it| it.1.to_string()).filter(|it| ["art", "LAW2", "LAW10"].contains(&it.as_str()));
    assert_eq!(crate::schema::distinct(listed.collect()), ["art", "LAW2", "LAW10"]);
}
