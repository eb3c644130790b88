//! Events in minutes, and events that meet on several days.

use super::*;
use crate::document::Document;
use crate::formats::parse;
use crate::gui::open_project::OpenProject;
use crate::model::{Days, Pattern, PatternRow, PatternTime, Period, Start};

/// On Mondays, three rows overlap from 09:00 to 09:50.
const ROWS: [(&[usize], &str, &str, u32); 7] = [
    (&[0, 2, 4], "09:00", "09:50", 0),
    (&[0, 2, 4], "10:00", "10:50", 0),
    (&[0, 2, 4], "11:00", "11:50", 5),
    (&[0, 2], "09:00", "10:15", 2),
    (&[0], "09:00", "11:50", 9),
    (&[1, 3], "09:30", "10:45", 0),
    (&[1, 3], "17:30", "18:45", 0),
];
const A: &str = "A · Mon/Wed/Fri 09:00–09:50 · R";

impl User {
    /// T teaches A and B, which have the pattern, as does U, which has no place; and M, of 75 minutes, and P, of a period.
    fn with_patterns() -> User {
        let events = "event,staff,day,start,room\nA,T,,,R\nB,T,,,R\nU,T\nM,T,Tue,14:00,R\nP,T,Fri,14:00,R";
        let tables = [("events.csv", events), ("rooms.csv", "room\nR\nS"), ("rules.csv", "rule,value\nstaff_gaps,0")];
        let mut project = parse(&tables).unwrap().project;
        let rows = ROWS.map(|(days, start, end, weight)| {
            let hours = Period { start: start.parse().unwrap(), end: end.parse().unwrap() };
            PatternRow {
                time: PatternTime { days: Days::of(days.iter().copied()).unwrap(), hours, weeks: None },
                weight,
            }
        });
        let pattern = project.patterns.push(Pattern { name: "3h".into(), rows: rows.into() });
        project.events.rows_mut()[..3].iter_mut().for_each(|event| event.pattern = Some(pattern));
        project.events.rows_mut()[3].minutes = Some(75);
        for (event, row) in [(0, 0), (1, 5)] {
            project.timetable.rows_mut()[event].time = Some(Start::Row(rows[row].time));
        }
        let mut user = User::at_start_screen();
        user.0.state_mut().open = Some(OpenProject::new(Document::new(project, None), Vec::new()));
        user.waits_for("4 of 5 placed · 0 clashes");
        user
    }

    fn measures(&self, name: &str) -> Vec<egui::Rect> {
        self.0.query_all_by_label_contains(name).map(|node| node.rect()).collect()
    }

    fn counts_marked(&self, name: &str) -> usize {
        let is_marked = |node: &Node| node.accesskit_node().toggled() == Some(egui::accesskit::Toggled::True);
        self.0.query_all_by_label_contains(name).filter(is_marked).count()
    }
}

#[test]
fn a_card_is_as_long_as_its_minutes_on_each_of_its_days() {
    let mut user = User::with_patterns();
    // A card keeps 3 points clear of its neighbours.
    let [a, m, p] = [A, "M · Tue 14:00–15:15", "P · Fri 14:00–15:00"].map(|name| user.measures(name));
    let minutes = |card: egui::Rect| (60.0 * (card.height() + 3.0) / (p[0].height() + 3.0)).round();
    assert_eq!(([a[0], a[1], a[2], m[0]].map(minutes), a.len()), ([50.0, 50.0, 50.0, 75.0], 3));
    assert_eq!(user.counts_marked(A), 0);
    user.clicks(A);
    assert!(user.counts_marked(A) == 3 && user.sees("3 × 50 minutes"));

    // The card clicked was Friday's.
    user.clicks("All rooms");
    let [a, p] = [A, "P · Fri"].map(|name| user.measures(name));
    assert_eq!((60.0 * (a[0].width() + 3.0) / (p[0].width() + 3.0)).round(), 50.0);
    user.clicks("Thu");
    assert!(user.sees("B · Tue/Thu 09:30–10:45") && !user.sees(A));
}

#[test]
fn dragging_one_meeting_shows_each_row_and_moves_them_all() {
    let mut user = User::with_patterns();
    user.grabs(A);
    let cells = user.measures("At ");
    assert_eq!(cells.len(), ROWS.iter().map(|row| row.0.len()).sum::<usize>());
    assert!(cells.iter().enumerate().all(|(index, a)| cells[..index].iter().all(|b| !a.shrink(0.1).intersects(*b))));
    for hint in [
        "At Mon/Wed/Fri 11:00–11:50: fits, costs 5",
        "At Mon 09:00–11:50: fits, costs 9",
        "At Tue/Thu 09:30–10:45: T teaches B",
        "At Tue/Thu 17:30–18:45: outside the teaching day",
        "TuTh 09:30–10:45 · teacher",
        "MW 09:00–10:15 · +2",
    ] {
        assert!(user.sees(hint), "{hint}");
    }
    let wednesday = user.measures("At Mon/Wed 09:00–10:15")[1].center();
    user.uses_the_button(wednesday, false);
    user.waits_for("penalty 2");
    assert_eq!((user.measures("A · Mon/Wed 09:00–10:15 · R").len(), user.measures(A).len()), (2, 0));
    user.undoes();
    user.waits_for(A);

    user.drags(A, "Tue/Thu 09:30");
    user.clicks("B to Mon/Wed/Fri 09:00–09:50");
    assert!(user.sees("A · Tue/Thu 09:30") && user.sees("B · Mon/Wed/Fri 09:00"));
}

#[test]
fn an_unplaced_event_is_dragged_to_a_row_and_to_a_room() {
    let mut user = User::with_patterns();
    user.waits_for("It fits as things stand, at 2 of its 6 possible rows");
    user.drags("U · T · pattern 3h", "Mon/Wed/Fri 10:00");
    user.clicks("All rooms");
    user.drags("U · Mon/Wed/Fri 10:00–10:50 · R", "Mon/Wed/Fri 11:00–11:50 · S");
    user.waits_for("U · Mon/Wed/Fri 11:00–11:50 · S");
    user.waits_for("5 of 5 placed · 0 clashes · penalty 5");
}

#[test]
fn the_keys_walk_through_meetings_and_carry_an_event_through_its_rows() {
    let mut user = User::with_patterns();
    // From A on Monday, by B, A and B, to A on Friday, and down to P.
    user.taps(&[Key::ArrowDown, Key::ArrowRight, Key::ArrowRight, Key::ArrowRight, Key::ArrowRight, Key::ArrowDown]);
    assert_eq!(user.counts_marked("P · Fri"), 1);
    user.taps(&[Key::ArrowUp, Key::Enter, Key::ArrowDown, Key::Enter]);
    user.waits_for("A · Mon/Wed/Fri 10:00–10:50");
    user.taps(&[Key::Enter, Key::ArrowLeft, Key::ArrowLeft, Key::Enter]);
    user.waits_for("A · Mon 09:00–11:50");
    user.taps(&[Key::Enter, Key::N, Key::Enter]);
    user.waits_for(A);
    user.taps(&[Key::Enter]);
    user.clicks("MWF 11:00–11:50 · +5");
    user.waits_for("A · Mon/Wed/Fri 11:00–11:50");
}

#[test]
fn a_row_is_chosen_and_pinned_in_the_inspector_and_shows_among_the_changes() {
    let mut user = User::with_patterns();
    user.presses(Modifiers::COMMAND, Key::Num6);
    user.clicks("Publish");
    user.finds("A");
    user.waits_for("Best other places");
    user.0.get_by_role_and_label(Role::ComboBox, "Row").click();
    user.waits_for("Tue/Thu 09:30–10:45 · T teaches B");
    user.clicks("Mon/Wed 09:00–10:15 · costs 2");
    user.clicks("Pin time");
    user.waits_for("A · Mon/Wed 09:00–10:15 · R · pinned");

    user.presses(Modifiers::COMMAND, Key::Num6);
    user.waits_for("A: Mon/Wed/Fri 09:00–09:50 in R → Mon/Wed 09:00–10:15 in R");
    assert_eq!(["A was here", "A is here"].map(|name| user.measures(name).len()), [3, 2]);
}

#[test]
fn the_menus_offer_only_starts_that_hold_the_minutes() {
    let mut user = User::with_patterns();
    user.places("M", "Thu", "16:00–17:15", "S");
    user.waits_for("M · Thu 16:00–17:15 · S");
    user.0.get_by_role_and_label(Role::ComboBox, "Start").click();
    user.settles();
    assert!(user.sees("75 minutes") && user.sees("15:00–16:15") && !user.sees("17:00–18:15"));
}
