//! Finding a week, and reading it.

use egui::Event;

use super::moving::TERM;
use super::*;

impl User {
    pub(super) fn ctrl_clicks(&mut self, name: &str) {
        self.waits_for(name);
        self.0.get_by_role_and_label(Role::Button, name).click_modifiers(Modifiers::COMMAND);
        self.settles();
    }

    /// From the top.
    fn reads_the_list(&self) -> Vec<String> {
        let rows =
            self.0.query_all_by_role(Role::Button).filter(|it| it.rect().right() < 224.0 && it.rect().width() > 100.0);
        let rows = rows.filter(|it| (140.0..500.0).contains(&it.rect().center().y));
        rows.filter_map(|it| it.accesskit_node().label()).collect()
    }
}

#[test]
fn groups_form_a_tree_and_names_are_in_the_order_of_their_numbers() {
    let groups = ("groups", "group,parent\nY10,\nY2,\nY2 set 10,Y2\nY2 set 9,Y2\nA,Y10\n");
    let mut user = User::in_tables(&[groups, ("events", "event,groups,rooms,day,start\nE,A,none,Mon,09:00\n")]);
    assert_eq!(user.reads_the_list(), ["Y2", "Y2 set 9", "Y2 set 10", "Y10", "A"]);
    user.clicks("Fold Y2");
    assert_eq!(user.reads_the_list(), ["Y2", "Y10", "A"]);
}

#[test]
fn the_search_finds_rules_tables_commands_and_what_a_note_says() {
    let events = ("events", "event,staff,note\nA,T1,promised to the dean\n");
    let mut user = User::in_tables(&[TERM[0], events, TERM[4]]);
    for (words, found) in
        [("dean", "A · Event"), ("t1 thu", "· Rule"), ("patterns", "· Table"), ("next term", "· Command")]
    {
        user.presses(Modifiers::COMMAND, Key::F);
        user.0.event(Event::Text(words.into()));
        user.settles();
        assert!(user.sees(found), "{words}");
    }
}

#[test]
fn weeks_stand_side_by_side_and_a_drop_in_a_room_s_column_takes_that_room() {
    let mut user = User::in_tables(&TERM);
    user.clicks("Staff");
    user.ctrl_clicks("T2");
    assert!(user.sees("A · Mon") && user.sees("C · Wed"));
    user.clicks("Hide T1");
    assert!(!user.sees("A · Mon") && user.sees("C · Wed"));

    user.clicks("Rooms");
    user.ctrl_clicks("S · 60");
    user.grabs("A · Mon");
    let cells = user.0.query_all_by_label_contains("Fri 10:00").map(|it| it.rect().center());
    let last = cells.max_by(|a, b| a.x.total_cmp(&b.x)).unwrap();
    user.uses_the_button(last, false);
    assert!(user.sees("A · Fri 10:00–11:00 · S") && user.sees("Hide R"));
}

#[test]
fn no_two_cards_of_a_teacher_read_the_same() {
    let events = "event,course,type,staff,groups,rooms,day,start\nL1,C,Lecture,T,G;H,none,Mon,09:00\n\
                  L2,C,Lecture,T,G;H,none,Tue,09:00\nS1,C,Seminar,T,G,none,Wed,09:00\nS2,C,Seminar,T,H,none,Thu,09:00\n";
    let mut user = User::in_tables(&[("events", events), ("courses", "course,title\nC,Logic\n")]);
    user.finds("T");
    let painted = user.painted();
    let text = |name: &str| {
        let card = user.0.get_by_label_contains(&format!("{name} · Logic · ")).rect();
        Vec::from_iter(painted.texts().filter(|it| card.contains_rect(it.0)).map(|it| it.1)).join(" / ")
    };
    let expected = [
        "Logic / Lecture · G, H · L1",
        "Logic / Lecture · G, H · L2",
        "Logic / Seminar · G · S1",
        "Logic / Seminar · H · S2",
    ];
    assert_eq!(["L1", "L2", "S1", "S2"].map(text), expected);

    user.clicks("Colours");
    user.clicks("By type");
    user.clicks("Colour of Seminar");
    user.waits_for("2 events selected");
}

#[test]
fn the_choice_of_colours_is_remembered_between_starts() {
    #[derive(Default)]
    struct Stored(Option<String>);
    impl eframe::Storage for Stored {
        fn get_string(&self, _: &str) -> Option<String> {
            self.0.clone()
        }

        fn set_string(&mut self, _: &str, value: String) {
            self.0 = Some(value);
        }

        fn remove_string(&mut self, _: &str) {}

        fn flush(&mut self) {}
    }
    let (mut user, mut stored) = (User::in_tables(&TERM), Stored::default());
    user.clicks("Colours");
    user.clicks("By teacher");
    eframe::App::save(user.0.state_mut(), &mut stored);

    let preferences = eframe::get_value(&stored, eframe::APP_KEY).unwrap();
    let (home, screen) = (Arc::new(tempfile::tempdir().unwrap()), ([1280.0, 720.0], 1.0));
    let mut user = User::preferring(preferences, home, Some(DEPARTMENT.into()), screen);
    user.waits_for("0 of 30 placed");
    assert!(user.painted().texts().any(|it| it.1 == "By teacher"));
}

#[test]
fn room_use_lists_the_rooms_in_the_order_of_their_numbers() {
    let events = ("events", "event,day,start,room\nA,Mon,09:00,Room 2\n");
    let mut user = User::in_tables(&[("rooms", "room,capacity\nRoom 10,30\nRoom 2,30\n"), events]);
    user.clicks("Analysis");
    user.clicks("Room use");
    assert!(user.spots("Room 2, Mon").y < user.spots("Room 10, Mon").y);
}
