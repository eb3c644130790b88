//! Why a timetable cannot be completed, and the Analysis tab.

use std::fs;

use tempfile::TempDir;

use super::*;

fn in_case(case: &str) -> User {
    User::with(Some(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(case)))
}

/// Rows are split by spaces.
fn with_tables(tables: &[(&str, &str)]) -> (User, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    for (name, rows) in tables {
        fs::write(folder.path().join(format!("{name}.csv")), rows.replace(' ', "\n")).unwrap();
    }
    (User::with(Some(folder.path().into())), folder)
}

/// Five events in two periods, each sharing a student with the next. No count shows that they do not fit.
fn in_ring() -> (User, TempDir) {
    with_tables(&[
        ("periods", "day,start,end Mon,09:00,10:00 Mon,10:00,11:00"),
        ("events", "event,rooms A,none B,none C,none D,none E,none ART,none"),
        ("enrolments", "student,event a,A a,B b,B b,C c,C c,D d,D d,E e,E e,A"),
    ])
}

#[test]
fn a_fault_is_listed_before_any_solve_and_leads_to_its_place() {
    let mut user = in_case("overloaded-teacher");
    user.waits_for("Problems (1)");
    user.finds("T2");
    user.clicks("Cannot be completed");
    assert!(user.sees("Open 1 more period to T1"));
    user.0.check_accessibility();
    user.clicks("Impossible: T1 teaches 7 periods and is available for 6");
    user.clicks("Unplaced (4)");
    assert!(
        user.0.get_by_label_contains("ALG · T1 · 2 periods · T1 teaches 7").accesskit_node().toggled()
            == Some(egui::accesskit::Toggled::True)
    );
}

#[test]
fn an_edit_mends_a_fault_and_undo_brings_it_back() {
    let mut user = in_case("clashing-pins");
    user.clicks("Cannot be completed");
    user.clicks("Impossible: ECO and PHY are both pinned in A1 on Mon at 10:00.");
    user.presses(Modifiers::NONE, Key::P);
    // The two still clash where they stand.
    user.waits_for("Problems (1)");
    assert!(user.sees("Room clash") && !user.sees("Cannot be completed"));
    user.presses(Modifiers::COMMAND, Key::Z);
    user.waits_for("Problems (2)");
}

#[test]
fn a_deeper_search_runs_on_request() {
    let (mut user, _folder) = in_ring();
    user.clicks("Problems (0)");
    user.clicks("Search deeper");
    user.waits_for("Impossible: A, B, C, D and E cannot all be placed");
    assert!(user.sees("0 of 6 placed"));
}

#[test]
fn a_solve_that_leaves_an_event_out_is_explained() {
    let (mut user, _folder) = in_ring();
    user.waits_for("0 of 6 placed");
    user.starts_a_long_solve();
    user.waits_for("5 of 6 placed");
    assert!(user.sees("Problems (0)"));
    user.stops_the_solve();
    user.waits_for("A, B, C, D and E cannot all be placed");
    assert!(user.sees("Problems (1)"));
}

#[test]
fn an_unplaced_event_says_what_blocks_it() {
    let (mut user, _folder) = with_tables(&[
        ("periods", "day,start,end Mon,09:00,10:00 Mon,10:00,11:00 Mon,11:00,12:00"),
        ("events", "event,rooms,staff,duration,day,start A,none,T1,1,Mon,10:00 B,none,T1,2,,"),
    ]);
    user.waits_for("Of its 2 possible starts, T1 has another class at 2.");
    assert!(user.sees("Problems (0)"));
}

#[test]
fn the_analysis_leads_from_a_rule_to_the_place() {
    let (mut user, _folder) = with_tables(&[
        ("rooms", "room,capacity Attic,20 Barn,20"),
        ("groups", "group,size Early,15 Late,12"),
        ("events", "event,groups,day,start,room A,Early,Mon,09:00,Attic B,Late,Tue,17:00,Barn"),
    ]);
    user.clicks("Analysis");
    user.waits_for("All rules · 66");
    user.clicks("Early · 30");
    assert!(user.sees("Early comes in on Mon only for A."));
    user.clicks("Last period · 12");
    assert!(!user.sees("Early · 30"));
    user.clicks("Late has B in the last period");
    assert!(user.sees("Tue 17:00–18:00 · Barn"));

    user.clicks("Analysis");
    for (page, row) in [
        ("Worst weeks", "Late · Single class days 2 · Last period 1 · 3"),
        ("Room use", "09:00, Mon: 50% of open hours in use"),
        ("Seat use", "Attic, Week: 75% of seats filled"),
    ] {
        user.clicks(page);
        assert!(user.sees(row), "{row}");
        user.0.check_accessibility();
    }
    user.clicks("Attic, Mon");
    assert!(user.sees("Mon 09:00–10:00"));
}
