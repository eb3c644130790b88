//! Work on the grid itself: drawing, stretching, splitting and editing events, and moving or solving several.

use egui::{Pos2, Rect, vec2};

use super::moving::TERM;
use super::*;
use crate::model::{Event, Project, Subject};

impl User {
    fn card(&mut self, name: &str) -> Rect {
        let centre = self.spots(name);
        self.0.query_all_by_label_contains(name).map(|it| it.rect()).find(|it| it.center() == centre).unwrap()
    }

    /// The middle of a period of G's week, counted from A's card on Monday at nine.
    fn period(&mut self, day: u8, period: u8) -> Pos2 {
        let (first, across) = (self.card("A · Mon"), self.spots("B · Tue").x - self.spots("A · Mon").x);
        first.center() + vec2(across * f32::from(day), (first.height() + 3.0) * f32::from(period))
    }

    pub(super) fn draws(&mut self, from: Pos2, to: Pos2) {
        self.uses_the_button(from, true);
        self.points_at(from.lerp(to, 0.5));
        self.uses_the_button(to, false);
    }

    fn sets_field(&mut self, field: &str, text: &str) {
        self.clicks(&format!("{field}: "));
        self.enters(text);
    }

    fn event(&self, name: &str) -> Event {
        self.project().events.iter().find(|it| it.name == name).unwrap().clone()
    }
}

#[test]
fn a_class_is_drawn_for_the_group_in_view_and_named_at_once() {
    let mut user = User::in_tables(&TERM);
    let (from, to) = (user.period(4, 1), user.period(4, 2));
    user.draws(from, to);
    user.clicks("New class here");
    user.enters("Rhetoric");
    user.waits_for("New class 1 · Rhetoric · Fri 10:00–12:00 · R");
    assert_eq!(user.event("New class 1").groups, user.event("A").groups);
    user.undoes();
    user.undoes();
    assert_eq!(user.project().events.len(), 4);
}

#[test]
fn drawn_periods_are_closed_for_whoever_is_in_view_and_opened_again() {
    let mut user = User::in_tables(&TERM);
    let (from, to) = (user.period(3, 4), user.period(4, 5));
    user.draws(from, to);
    user.clicks("Close this time");
    let closed = |project: Project| {
        let rows = project.unavailable.iter().filter(|it| matches!(it.subject, Subject::Group(_)));
        Vec::from_iter(rows.map(|it| (it.day, project.week.hours_label(it.hours), it.weight)))
    };
    assert_eq!(closed(user.project()), [3, 4].map(|day| (day, "13:00–15:00".to_owned(), None)));
    user.draws(from, to);
    user.clicks("Open it again");
    assert_eq!(closed(user.project()), []);
}

#[test]
fn a_card_is_stretched_by_either_edge_and_split() {
    let mut user = User::in_tables(&[&TERM[..4], &[("unavailable", "kind,name,day\nevent,A,Fri\n")]].concat());
    let (card, later, second) = (user.card("A · Mon"), user.period(0, 3), user.period(0, 1));
    user.draws(card.center_bottom() - vec2(0.0, 1.0), later + vec2(0.0, card.height() / 2.0));
    user.waits_for("A · Mon 09:00–13:00 · R");
    user.draws(card.center_top() + vec2(0.0, 1.0), second - vec2(0.0, card.height() / 2.0));
    user.waits_for("A · Mon 10:00–13:00 · R");
    user.taps(&[Key::S]);
    assert!(user.sees("A · Mon 10:00–12:00 · R") && user.sees("A 2 · Mon 12:00–13:00 · R"));
    // Both halves have the students, and the closed day.
    let project = user.project();
    assert!(project.students.iter().all(|it| it.events.len() == 3) && project.unavailable.len() == 2);
}

#[test]
fn a_copy_is_in_hand_and_either_delete_key_serves() {
    let mut user = User::in_tables(&TERM);
    user.clicks("B · Tue");
    user.presses(Modifiers::COMMAND, Key::D);
    user.taps(&[Key::Enter]);
    user.waits_for("4 of 5 placed · 0 clashes");
    user.taps(&[Key::Backspace]);
    user.waits_for("3 of 5 placed");
    user.presses(Modifiers::COMMAND, Key::Backspace);
    user.waits_for("3 of 4 placed");
}

#[test]
fn fields_are_edited_for_the_whole_selection_with_the_checks_of_the_tables() {
    let mut user = User::in_tables(&TERM);
    user.presses(Modifiers::COMMAND, Key::A);
    user.clicks("Fields");
    assert!(user.sees("Staff: T1") && user.sees("Day: various") && !user.sees("Event: "));
    user.sets_field("Size", "many");
    assert!(user.sees("whole number") && user.event("A").size.is_none());
    user.enters("25");
    assert_eq!(["A", "B", "U", "C"].map(|it| user.event(it).size), [Some(25), Some(25), Some(25), None]);
    user.sets_field("Staff", "T2");
    assert_eq!(user.event("B").staff, user.event("C").staff);

    // What is being typed goes to the events that it was typed for.
    user.clicks("Type: ");
    user.0.event(egui::Event::Text("Lab".into()));
    user.settles();
    user.clicks("B · Tue");
    assert_eq!(user.event("A").kind, "Lab");
}

#[test]
fn the_rules_of_an_event_are_listed_and_lead_to_the_rules_tab() {
    let limits = ("limits", "kind,name,rule,value\nstaff,T2,days-per-week,2\nstudent,,periods-per-day,7\n");
    let mut user = User::in_tables(&[&TERM[..], &[limits]].concat());
    user.clicks("B · Tue");
    user.clicks("Bound by");
    assert!(user.sees("T1 is") && !user.sees("T2 has") && !user.sees("Each student"));
    user.finds("C");
    assert!(!user.sees("T1 is") && user.sees("T2 has") && user.sees("Each student"));
    user.clicks("T2 has");
    assert!(user.sees("Remove: T2 has") && !user.sees("Remove: Each student"));
}

#[test]
fn a_selection_moves_together_and_never_out_of_the_week() {
    let mut user = User::in_tables(&TERM[..3]);
    user.presses(Modifiers::COMMAND, Key::A);
    user.grabs("A · Mon 09:00–");
    assert!(user.sees("At Thu 09:00") && !user.sees("At Fri"));
    let cell = user.spots("At Tue 11:00");
    user.uses_the_button(cell, false);
    assert!(user.sees("A · Tue 11:00") && user.sees("B · Wed 11:00") && user.sees("3 events selected"));
    user.undoes();
    assert!(user.sees("A · Mon 09:00") && user.sees("B · Tue 09:00"));
}

#[test]
fn one_day_or_one_department_is_solved_with_the_rest_held() {
    let events = "event,course,groups,day,start,room\nA,LAW1,G,Mon,09:00,R\nB,LAW2,G,Mon,16:00,R\n\
                  C,ART1,G,Tue,09:00,R\nD,ART1,G,Tue,16:00,R\nU,ART2,G,,,\n";
    let mut user = User::in_tables(&[TERM[0], TERM[1], ("events", events)]);
    let mut solves = |part: &str| {
        user.clicks("Re-solve…");
        user.clicks(part);
        user.waits_for("Time to solve");
        let project = user.project();
        Vec::from_iter(
            project.events.ids().map(|it| project.time_of(it).map(|it| (it.days.first(), it.hours.start.0 / 60))),
        )
    };
    let times = solves("Only Mon");
    let (a, b) = (times[0].unwrap(), times[1].unwrap());
    assert_eq!((a.0, b.0, &times[2..]), (0, 0, &[Some((1, 9)), Some((1, 16)), None][..]));
    assert!(a.1.abs_diff(b.1) <= 2, "{a:?} {b:?}");
    let later = solves("Only ART");
    assert!(later[..2] == times[..2] && later[4].is_some());
}
