//! Moving, swapping, selecting and pinning by hand, with the pointer and with the keys.

use std::fs;

use egui::{Event, PointerButton, Pos2, vec2};

use super::*;

/// G and T1 have A on Monday, B on Tuesday, and U nowhere. C on Wednesday shares two students with A. T1 is away on Thursday.
pub(super) const TERM: [(&str, &str); 5] = [
    ("rooms", "room,capacity\nR,30\nS,60\nTiny,5\n"),
    ("groups", "group,size\nG,20\n"),
    (
        "events",
        "event,staff,groups,day,start,room\nA,T1,G,Mon,09:00,R\nB,T1,G,Tue,09:00,R\nC,T2,,Wed,09:00,R\nU,T1,G,,,\n",
    ),
    ("enrolments", "student,event\ns1,A\ns2,A\ns1,C\ns2,C\n"),
    ("unavailable", "kind,name,day\nstaff,T1,Thu\n"),
];

impl User {
    pub(super) fn in_tables(tables: &[(&str, &str)]) -> User {
        let folder = tempfile::tempdir().unwrap();
        tables.iter().for_each(|(name, rows)| fs::write(folder.path().join(format!("{name}.csv")), rows).unwrap());
        let mut user = User::with(Some(folder.path().into()));
        user.waits_for(" placed · ");
        user
    }

    /// The middle of what has a name that starts so.
    #[track_caller]
    pub(super) fn spots(&mut self, name: &str) -> Pos2 {
        self.waits_for(name);
        let starts_so = |node: &Node| {
            let node = node.accesskit_node();
            node.label().or(node.value()).is_some_and(|label| label.starts_with(name))
        };
        self.0.query_all_by_label_contains(name).find(starts_so).unwrap().rect().center()
    }

    pub(super) fn points_at(&mut self, pos: Pos2) {
        self.0.hover_at(pos);
        self.settles();
    }

    pub(super) fn uses_the_button(&mut self, pos: Pos2, pressed: bool) {
        self.points_at(pos);
        self.0.event(Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE });
        self.settles();
    }

    #[track_caller]
    pub(super) fn grabs(&mut self, name: &str) {
        let pos = self.spots(name);
        self.uses_the_button(pos, true);
        self.points_at(pos + vec2(12.0, 0.0));
    }

    #[track_caller]
    pub(super) fn drags(&mut self, name: &str, cell: &str) {
        self.grabs(name);
        let pos = self.spots(&format!("At {cell}"));
        self.uses_the_button(pos, false);
    }

    pub(super) fn taps(&mut self, keys: &[Key]) {
        keys.iter().for_each(|&key| self.presses(Modifiers::NONE, key));
    }

    pub(super) fn undoes(&mut self) {
        self.presses(Modifiers::COMMAND, Key::Z);
    }

    fn reads_penalty(&self) -> i64 {
        let verdict = self.0.get_by_label_contains(" · penalty ").accesskit_node().label().unwrap();
        verdict.rsplit(' ').next().unwrap().parse().unwrap()
    }
}

#[test]
fn a_held_event_shows_each_cell_and_a_drop_saves_what_was_shown() {
    let mut user = User::in_tables(&TERM);
    let penalty = user.reads_penalty();
    user.grabs("A · Mon");
    assert_eq!(user.0.query_all_by_label_contains("At ").count(), 45);
    for hint in ["Tue 09:00: T1 teaches B; G has B", "Wed 09:00: 2 students also take C", "Thu 11:00: T1 is away"] {
        assert!(user.sees(hint), "{hint}");
    }
    // G's twenty members each lose two days with a single class, at 2 a day.
    let cell = user.spots("At Tue 10:00: fits, saves 80");
    user.uses_the_button(cell, false);
    user.waits_for("A · Tue 10:00–11:00 · R");
    user.waits_for(&format!("penalty {}", penalty - 80));
    user.undoes();
    user.waits_for("A · Mon 09:00–10:00 · R");
}

#[test]
fn escape_or_a_drop_off_the_grid_changes_nothing() {
    let mut user = User::in_tables(&TERM);
    user.grabs("A · Mon");
    let cell = user.spots("At Fri 10:00");
    user.points_at(cell);
    user.taps(&[Key::Escape]);
    user.uses_the_button(cell, false);
    user.grabs("A · Mon");
    user.uses_the_button(Pos2::new(100.0, 400.0), false);
    assert!(user.sees("A · Mon 09:00") && !user.sees("At Fri"));
    user.clicks("Edit");
    assert!(!user.sees("Undo: "));
}

#[test]
fn an_unplaced_event_is_dragged_in_and_a_row_of_all_rooms_chooses_its_room() {
    let mut user = User::in_tables(&TERM);
    user.drags("U · T1", "Wed 09:00");
    user.waits_for("U · Wed 09:00–10:00 · S");
    user.clicks("All rooms");
    user.grabs("U · Wed");
    assert!(user.sees("At Wed 09:00 · R: R is taken by C") && user.sees("At Wed 11:00 · Tiny: Tiny is 15 seats short"));
    let cell = user.spots("At Wed 11:00 · R");
    user.uses_the_button(cell, false);
    user.waits_for("U · Wed 11:00–12:00 · R");
    user.waits_for("4 of 4 placed · 0 clashes");
}

#[test]
fn a_drop_on_another_event_offers_the_swap_as_one_step() {
    let mut user = User::in_tables(&TERM);
    user.drags("A · Mon", "Tue 09:00");
    assert!(user.sees("Swap with B"));
    user.clicks("B to Mon 09:00");
    assert!(user.sees("A · Tue 09:00") && user.sees("B · Mon 09:00"));
    user.undoes();
    assert!(user.sees("A · Mon 09:00") && user.sees("B · Tue 09:00"));
}

#[test]
fn a_blocked_cell_can_be_overruled_or_cleared_by_a_chain() {
    let mut user = User::in_tables(&TERM);
    user.drags("A · Mon", "Thu 09:00");
    user.waits_for("No short chain");
    user.clicks("Move anyway");
    user.clicks("1 clash");
    assert!(user.sees("A is on Thu 09:00, but T1 is unavailable"));

    user.drags("A · Thu", "Wed 09:00");
    // The inspector may already list a swap with C.
    user.waits_for("Make room");
    user.clicks("C to ");
    user.waits_for("A · Wed 09:00");
    user.waits_for("3 of 4 placed · 0 clashes");
}

#[test]
fn tied_events_move_together_and_a_pin_asks_first() {
    let mut user = User::in_tables(&[&TERM[..], &[("links", "rule,first,second\nsame-time,A,B\n")]].concat());
    user.drags("A · Mon", "Mon 14:00");
    assert!(user.sees("A · Mon 14:00") && user.sees("B · Tue 14:00"));
    user.taps(&[Key::P]);
    user.drags("A · Mon", "Fri 14:00");
    assert!(user.sees("pinned to Mon 14:00") && user.sees("A · Mon 14:00"));
    user.clicks("Move anyway");
    user.waits_for("A · Fri 14:00–15:00 · R · pinned");
    assert!(user.sees("0 clashes"));
}

#[test]
fn the_menus_bring_tied_events_along() {
    let mut user = User::in_tables(&[&TERM[..], &[("links", "rule,first,second\nsame-time,A,B\n")]].concat());
    user.places("A", "Mon", "14:00–15:00", "Tiny");
    user.waits_for("A · Mon 14:00–15:00 · Tiny");
    assert!(user.sees("B · Tue 14:00–15:00 · R"));
}

#[test]
fn the_inspector_lists_places_and_where_none_is_free_a_chain() {
    let mut user = User::in_tables(&TERM);
    user.clicks("A · Mon");
    user.clicks("Move to Tue 10:00 · R · saves 80 · Single\u{a0}class\u{a0}days\u{a0}−80");
    user.waits_for("A · Tue 10:00");

    let mut user = User::in_tables(&[
        ("periods", "day,start,end\nMon,09:00,10:00\nTue,09:00,10:00\n"),
        ("events", "event,staff,rooms,day,start\nA,T1,none,,\nB,T1,none,Mon,09:00\n"),
        ("unavailable", "kind,name,day\nevent,A,Tue\n"),
    ]);
    user.taps(&[Key::U]);
    user.waits_for("No place is free");
    user.clicks("Move to Mon 09:00 · B to Tue 09:00");
    user.waits_for("2 of 2 placed · 0 clashes");
}

#[test]
fn the_keys_walk_pick_up_carry_and_put_down() {
    let mut user = User::in_tables(&TERM);
    user.taps(&[Key::ArrowDown, Key::ArrowRight, Key::Enter, Key::ArrowDown, Key::Escape]);
    assert!(user.sees("B · Tue 09:00") && !user.sees("At Fri"));
    user.taps(&[Key::M, Key::ArrowRight, Key::ArrowDown, Key::ArrowDown, Key::Enter]);
    assert!(user.sees("B · Wed 11:00"));
    user.taps(&[Key::Enter, Key::N, Key::Enter]);
    assert!(user.sees("B · Mon 10:00"));
    // Up onto A, and then the swap, which is the first choice.
    user.taps(&[Key::Enter, Key::ArrowUp, Key::Enter, Key::Tab, Key::Enter]);
    assert!(user.sees("B · Mon 09:00") && user.sees("A · Mon 10:00"));
    user.presses(Modifiers::SHIFT, Key::ArrowDown);
    assert!(user.sees("2 events selected"));
}

#[test]
fn several_events_are_pinned_noted_unplaced_and_solved_together() {
    let mut user = User::in_tables(&TERM);
    user.clicks("A · Mon");
    user.0.get_by_label_contains("B · Tue").click_modifiers(Modifiers::COMMAND);
    user.clicks("Pin");
    user.waits_for("B · Tue 09:00–10:00 · R · pinned");
    user.0.get_by_role_and_label(Role::TextInput, "Note").click();
    user.settles();
    user.enters("Promised to the dean");
    user.taps(&[Key::Escape]);
    let card = user.spots("B · Tue 09:00–");
    user.points_at(card);
    user.waits_for("Promised to the dean");
    user.presses(Modifiers::SHIFT, Key::F1);
    assert!(user.sees("Next best place") && !user.sees("Promised to the dean"));
    user.taps(&[Key::Escape]);
    user.undoes();
    user.undoes();
    assert!(!user.sees("R · pinned"));

    user.uses_the_button(card + vec2(0.0, 150.0), true);
    user.points_at(card + vec2(0.0, 100.0));
    let first = user.spots("A · Mon");
    user.uses_the_button(first, false);
    assert!(user.sees("2 events selected"));
    user.taps(&[Key::Delete]);
    user.waits_for("1 of 4 placed");
    user.presses(Modifiers::COMMAND, Key::A);
    assert!(user.sees("3 events selected"));
    user.clicks("Solve the selection");
    user.waits_for("4 of 4 placed · 0 clashes");
    user.waits_for("Time to solve");
    user.finds("T2");
    assert!(user.sees("C · Wed 09:00–10:00 · R"));
}

#[test]
fn an_edit_ends_a_hold_that_began_before_it() {
    let mut user = User::in_tables(&TERM);
    user.drags("A · Mon", "Fri 09:00");
    user.taps(&[Key::Enter, Key::ArrowDown]);
    user.undoes();
    assert!(user.sees("the move was not made") && user.sees("A · Mon 09:00") && !user.sees("At Fri"));
}

#[test]
fn a_move_by_hand_during_a_solve_is_kept() {
    let mut user = User::in_tables(&TERM);
    user.starts_a_long_solve();
    user.waits_for("4 of 4 placed");
    user.finds("U");
    user.clicks("Move");
    let cell = user.spots("At Fri 17:00");
    user.uses_the_button(cell, true);
    user.uses_the_button(cell, false);
    user.stops_the_solve();
    assert!(user.sees("U · Fri 17:00") && user.sees("0 clashes"));
}

#[test]
fn a_move_back_to_where_an_event_was_before_the_solve_is_kept_too() {
    // A day's last period costs a penalty, so the solve leaves nothing there.
    let mut user = User::in_tables(&[("events", "event,groups,rooms,day,start\nLate,G,none,Fri,17:00\n")]);
    user.starts_a_long_solve();
    user.waits_for("penalty 2");
    user.finds("Late");
    for cell in ["At Mon 17:00", "At Fri 17:00"] {
        user.waits_for_the_judge();
        user.clicks("Move");
        let cell = user.spots(cell);
        user.uses_the_button(cell, true);
        user.uses_the_button(cell, false);
    }
    user.stops_the_solve();
    assert!(user.sees("Late · Fri 17:00"));
}
