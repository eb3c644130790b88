//! The Data tab.

use std::fs;

use super::*;
use crate::formats;
use crate::model::{Project, Subject};
use crate::rules;

impl User {
    fn in_new_project() -> User {
        let mut user = User::at_start_screen();
        user.clicks("New project");
        user.waits_for("Three steps to a first timetable");
        user
    }

    /// With the Data tab open on tables of this text.
    pub(super) fn editing(tables: &[(&str, &str)]) -> User {
        let folder = tempfile::tempdir().unwrap();
        tables.iter().for_each(|(name, text)| fs::write(folder.path().join(format!("{name}.csv")), text).unwrap());
        let mut user = User::with(Some(folder.path().into()));
        user.waits_for(" placed");
        user.presses(Modifiers::COMMAND, Key::Num2);
        user
    }

    pub(super) fn opens_table(&mut self, title: &str) {
        // The last tables may lie below the edge of the list.
        let name = format!("{title} · ");
        self.waits_for(&name);
        let is_table = |node: &Node| node.accesskit_node().label().is_some_and(|it| it.starts_with(&name));
        self.0.query_all_by_label_contains(&name).rfind(is_table).unwrap().click_accesskit();
        self.settles();
    }

    /// Faster than the window draws: every key arrives in one frame.
    pub(super) fn types(&mut self, keys: &str) {
        for letter in keys.chars() {
            let key = match letter {
                '\t' => Some(Key::Tab),
                '\n' => Some(Key::Enter),
                _ => Key::from_name(&letter.to_string()),
            };
            let (physical_key, repeat, modifiers) = (None, false, Modifiers::NONE);
            let event = |pressed| key.map(|key| egui::Event::Key { key, physical_key, pressed, repeat, modifiers });
            let text = (!letter.is_control()).then(|| egui::Event::Text(letter.into()));
            self.0.input_mut().events.extend([event(true), text, event(false)].into_iter().flatten());
        }
        self.0.run_steps(3 + 2 * keys.matches(['\t', '\n']).count());
    }

    pub(super) fn saves_and_reads_back(&mut self) -> Project {
        let folder = tempfile::tempdir().unwrap();
        self.presses(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
        self.waits_for("Save the project");
        self.enters_path(folder.path().join("p.ron"));
        self.waits_for("Saved p.ron");
        formats::open(&folder.path().join("p.ron")).unwrap().project
    }

    /// Says yes to each new name, and waits for the keys that were typed after it.
    fn adds(&mut self, names: &[&str]) {
        for name in names {
            self.waits_for(&format!("“{name}” yet"));
            self.presses(Modifiers::NONE, Key::Enter);
        }
        self.0.run_steps(20);
    }

    fn drags_between(&mut self, from: &str, to: &str) {
        let [from, to] = [from, to].map(|name| self.0.get_by_label_contains(name).rect().center());
        self.0.hover_at(from);
        self.0.drag_at(from);
        self.0.hover_at(to);
        self.settles();
        self.0.drop_at(to);
        self.settles();
    }

    fn looks_at_every_tab(&mut self) {
        for key in [Key::Num1, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num2] {
            self.presses(Modifiers::COMMAND, key);
            self.0.check_accessibility();
        }
    }
}

const PLACED: [(&str, &str); 3] = [
    ("rooms", "room,capacity\nA,30\nB,20\n"),
    ("events", "event,staff,day,start,room,pinned\nE1,T1,Mon,09:00,A,both\nE2,T2,Mon,10:00,A,\nE3,T2,Tue,09:00,B,\n"),
    ("unavailable", "kind,name,day\nroom,A,Fri\n"),
];

#[test]
fn a_department_is_typed_in_from_nothing_and_solved() {
    let mut user = User::in_new_project();
    user.types("Hall\t60\nPC lab\t20\t\tcomputers\n");
    user.adds(&["computers"]);
    user.clicks("2. Check the week");
    user.0.get_by_role_and_label(Role::TextInput, "Teaching days").click();
    user.enters("Mon, Tue");
    user.clicks("Use this week");
    user.clicks("3. List the events");
    user.types("L1\tProgramming\tCS1\t\t2\t\t\t\tAda\tYear 1\n");
    user.adds(&["CS1", "Ada", "Year 1"]);
    user.types("P1\tPractical\tcs1\t\t\t\t\t\tada; Alan\tYear 1\tcomputers\n");
    user.adds(&["Alan"]);
    user.opens_table("Groups");
    user.types("\t18\n");
    user.opens_table("Enrolments");
    user.types("s1\tCS\n");
    user.adds(&["s1"]);
    user.opens_table("Links");
    user.types("P\tbefore\tL\n");
    user.opens_table("Limits");
    user.types("\tAda\tperiods-per-d\t3\n");
    user.opens_table("Unavailable");
    user.types("Alan\t\tMo\n");
    user.opens_table("Term");
    user.0.get_by_role_and_label(Role::TextInput, "First day of teaching").click();
    user.enters("2027-01-11");
    user.clicks("Use these dates");
    user.starts_a_long_solve();
    user.waits_for("2 of 2 placed · 0 clashes");
    user.stops_the_solve();

    let project = user.saves_and_reads_back();
    assert!(rules::judge(&project, &project.timetable).is_feasible());
    let counts = [project.staff.len(), project.courses.len(), project.limits.len(), project.term.len()];
    assert_eq!((counts, project.students.first().unwrap().courses.len()), ([2, 1, 1, 12], 1));
    assert_eq!((project.linked_pairs().len(), project.unavailable.len()), (1, 1));
    // Alan is away on Monday, and the practical comes before the lecture.
    let [lecture, practical] = [0, 1].map(|event| project.timetable.get(event).unwrap());
    assert!(practical.time.unwrap().days().first() == 1 && practical.time < lecture.time);
    assert_eq!(project.rooms[practical.room.unwrap()].name, "PC lab");
}

#[test]
fn a_pattern_is_typed_in_given_to_an_event_and_deleted() {
    let mut user = User::editing(&PLACED);
    user.opens_table("Patterns");
    user.types("twice\tMW\t10:00\t75\n");
    assert!(user.sees("Ends of twice: 11:15"));
    user.opens_table("Events");
    user.finds("E2");
    user.types("\t\t\t\t\t\ttwice\n");
    user.waits_for("1 event loses its time");
    user.presses(Modifiers::NONE, Key::Enter);
    user.waits_for("Pattern of E2: twice");
    user.opens_table("Patterns");
    assert!(user.sees("In the pattern of twice: 1"));
    user.presses(Modifiers::NONE, Key::ArrowUp);
    user.presses(Modifiers::COMMAND, Key::Delete);
    user.waits_for("1 event loses its pattern");
    user.presses(Modifiers::NONE, Key::Enter);
    let project = user.saves_and_reads_back();
    assert_eq!((project.patterns.len(), project.events.get(1).unwrap().minutes), (0, Some(75)));
}

#[test]
fn a_day_typed_during_a_solve_is_kept_though_it_is_where_the_event_was_before() {
    // Friday at 17:00 is the one time that A would rather not have, so the solve moves it.
    let events = "event,rooms,staff,day,start\nA,none,T,Fri,17:00\nB,none,T,,\n";
    let wishes = "kind,name,day,start,weight\nevent,A,Fri,17:00,500\nevent,B,,,1\n";
    let mut user = User::editing(&[("events", events), ("unavailable", wishes)]);
    user.starts_a_long_solve();
    user.waits_for("2 of 2 placed · 0 clashes · penalty 1");
    user.presses(Modifiers::COMMAND, Key::Num2);
    user.clicks("Title of A");
    user.types(&"\t".repeat(12));
    user.types("Fri\t");
    user.waits_for("Day of A: Fri");
    user.types("17:00\t");
    user.waits_for("Start of A: 17:00");
    user.stops_the_solve();
    let project = user.saves_and_reads_back();
    assert_eq!(project.label(project.timetable.first().unwrap().time.unwrap()), "Fri 17:00");
    assert!(rules::judge(&project, &project.timetable).is_feasible());
}

#[test]
fn a_refused_cell_says_why_and_escape_leaves_it_as_it_was() {
    let mut user = User::editing(&PLACED);
    user.opens_table("Rooms");
    user.types("B\n");
    assert!(user.sees("Another room is already called \"B\". Choose a different name. If they are one, use Merge."));
    user.presses(Modifiers::NONE, Key::Escape);
    assert!(user.sees("Capacity of A: 30"));
    user.types("Aula\n");
    user.opens_table("Unavailable");
    assert!(user.sees("Day of Aula: Fri"));
    user.presses(Modifiers::COMMAND, Key::Z);
    assert!(user.sees("Undone: Rename A.") && user.sees("Day of A: Fri"));
}

#[test]
fn deleting_a_room_asks_first_and_leaves_its_events_unplaced() {
    let mut user = User::editing(&PLACED);
    user.opens_table("Rooms");
    user.presses(Modifiers::NONE, Key::Delete);
    for effect in ["2 events are in this room", "1 event is pinned to it", "1 unavailable time is deleted"] {
        assert!(user.sees(effect), "{effect}");
    }
    user.clicks("Cancel");
    assert!(user.sees("3 of 3 placed"));
    user.clicks("Delete");
    user.presses(Modifiers::NONE, Key::Enter);
    user.waits_for("1 of 3 placed");
    assert!(user.0.get_by_label_contains("Table of rooms").is_focused());
    assert!(user.sees("Mon 09:00, needs a room") && user.sees("Mon 10:00, needs a room"));
    user.presses(Modifiers::COMMAND, Key::Z);
    user.waits_for("3 of 3 placed");
}

#[test]
fn several_rows_are_changed_and_copied_in_one_step_each() {
    let mut user = User::editing(&PLACED);
    user.drags_between("Staff of E2", "Staff of E3");
    assert!(user.sees("2 selected"));
    user.presses(Modifiers::NONE, Key::Enter);
    user.clicks("T1");
    assert!(user.sees("Staff of E2: T2; T1") && user.sees("Staff of E3: T2; T1"));
    user.presses(Modifiers::COMMAND, Key::D);
    assert!(user.sees("Staff of E5: T2; T1"));
    user.presses(Modifiers::COMMAND, Key::Z);
    user.presses(Modifiers::COMMAND, Key::Z);
    assert!(!user.sees("T2; T1") && !user.sees("E4"));

    user.opens_table("Rooms");
    user.presses(Modifiers::NONE, Key::ArrowDown);
    user.0.event(egui::Event::Paste("room\tcapacity\nB\t25\nC\t99\n".into()));
    user.settles();
    assert!(user.sees("Capacity of B: 25") && user.sees("Capacity of C: 99"));
}

#[test]
fn the_keys_for_the_selected_event_do_nothing_here() {
    let mut user = User::editing(&PLACED);
    user.presses(Modifiers::COMMAND, Key::Num1);
    user.finds("E3");
    user.presses(Modifiers::COMMAND, Key::Num2);
    user.clicks("Title of E1");
    user.types("pp\n");
    user.presses(Modifiers::NONE, Key::Delete);
    user.0.get_by_label("Duplicate").focus();
    user.settles();
    user.presses(Modifiers::NONE, Key::P);
    user.presses(Modifiers::NONE, Key::Delete);
    user.presses(Modifiers::COMMAND, Key::Z);
    assert!(user.sees("Undone: Change “Title” of E1."));
}

#[test]
fn times_are_painted_by_dragging_and_by_keys() {
    let mut user = User::editing(&PLACED);
    user.opens_table("Staff");
    user.drags_between("Mon 09:00: free", "Tue 11:00: free");
    user.waits_for("1 clash");
    assert!(user.sees("Tue 10:00: never") && user.sees("Tue 12:00: free"));
    user.presses(Modifiers::COMMAND, Key::Z);
    user.waits_for("0 clashes");

    user.clicks("Rather not");
    user.clicks("Price of the wish");
    user.enters("7");
    user.0.get_by_label("Times of T1").focus();
    user.settles();
    user.presses(Modifiers::NONE, Key::ArrowRight);
    user.presses(Modifiers::SHIFT, Key::ArrowDown);
    user.presses(Modifiers::NONE, Key::Space);
    let project = user.saves_and_reads_back();
    let [_, wish] = project.unavailable.to_vec()[..] else { panic!("{:?}", project.unavailable) };
    assert!(matches!(wish.subject, Subject::Staff(staff) if project.staff[staff].name == "T1"));
    assert_eq!(
        format!("{} {}-{} {:?}", wish.day, wish.hours.start, wish.hours.end, wish.weight),
        "2 11:00-13:00 Some(7)"
    );
}

#[test]
fn a_long_table_builds_only_the_rows_in_sight_and_sorts_and_searches() {
    let enrolments: String = (0..24_000).map(|student| format!("pupil{student},A\n")).collect();
    let mut user =
        User::editing(&[("events", "event\nA\nB\n"), ("enrolments", &format!("student,event\n{enrolments}"))]);
    user.opens_table("Enrolments");
    user.waits_for("Student of pupil0:");
    assert!((10..30).contains(&user.0.query_all_by_label_contains("Student of pupil").count()));
    user.clicks("Sort by Student");
    user.clicks("Sort by Student");
    user.waits_for("Student of pupil23999:");
    user.finds("PUPIL1234");
    user.waits_for("11 of 24,000 enrolments");
    user.types("\tB\n");
    assert!(user.sees("Event or course of pupil12349: B"));
}

#[test]
fn every_view_survives_an_empty_project_and_the_deletion_of_everything() {
    let mut user = User::in_new_project();
    user.looks_at_every_tab();
    user.presses(Modifiers::NONE, Key::F5);
    user.waits_for("Time to solve");

    let mut user = User::in_department();
    user.places("HI101-L1", "Fri", "10:00–11:00", "Lecture Room");
    user.presses(Modifiers::COMMAND, Key::Num2);
    for title in
        ["Features", "Buildings", "Rooms", "Staff", "Groups", "Courses", "Events", "Students", "Limits", "Term"]
    {
        user.opens_table(title);
        user.0.check_accessibility();
        user.presses(Modifiers::COMMAND, Key::A);
        user.presses(Modifiers::NONE, Key::Delete);
        if user.sees("Undo takes all of it back") {
            user.presses(Modifiers::NONE, Key::Enter);
        }
        assert!(user.sees(&format!("{title} · 0")), "{title}");
        user.looks_at_every_tab();
    }
    user.waits_for("No events yet");
}
