//! The doubts beside the verdict, new names in cells, and merging.

use super::*;

const ROOMS: (&str, &str) = ("rooms", "room,capacity\nA,60\nB,60\n");
const GROUPS: (&str, &str) = ("groups", "group,size\nYear 2,20\nYear 3,25\n");
const SOUND: [(&str, &str); 3] =
    [ROOMS, GROUPS, ("events", "event,staff,groups\nE1,Ann Lee,Year 2\nE2,Bo Ek,Year 3\nE3,Bo Ek,Year 3\n")];
const DOUBTFUL: [(&str, &str); 3] = [
    ROOMS,
    GROUPS,
    (
        "events",
        "event,size,staff,groups,day,start,room\nE1,,Ann Lee,Year 2,Mon,09:00,A\nE2,5,Ann,Year 3,Mon,09:00,B\n\
         E3,6,Bo Ek,Year 3,Tue,09:00,B\n",
    ),
];

#[test]
fn a_doubt_stands_beside_the_verdict_until_it_is_mended_or_said_to_be_fine() {
    let mut user = User::editing(&DOUBTFUL);
    assert!(user.sees("3 doubts") && user.sees("\"Ann\" may be short for \"Ann Lee\""));
    user.0.check_accessibility();
    user.clicks("Export…");
    assert!(user.sees("The data raises 3 doubts") && !user.sees("nothing clashes"));
    user.clicks("Cancel");

    user.clicks("Merge \"Ann\" into \"Ann Lee\"");
    user.waits_for("1 clash ·");
    assert!(user.sees("Staff of E2: Ann Lee") && user.sees("2 doubts"));
    user.presses(Modifiers::COMMAND, Key::Z);
    user.waits_for("3 doubts");

    user.clicks("It is fine");
    user.waits_for("2 doubts");
    user.clicks("Raise size: all 2");
    user.waits_for("Doubts (0)");
    assert!(user.sees("Size of E2: 25") && user.sees("Size of E3: 25") && user.sees("Done: Mend 2 doubts"));
    assert_eq!(user.saves_and_reads_back().accepted.first().unwrap().about, "staff Ann | Ann Lee");
    user.clicks("Doubt again");
    user.waits_for("1 doubt");
}

#[test]
fn a_click_on_a_doubt_leads_to_its_cell() {
    let mut user = User::editing(&DOUBTFUL);
    user.presses(Modifiers::COMMAND, Key::Num1);
    user.clicks("More than the size");
    user.clicks("Show rows");
    assert!(user.sees("2 of 3 events") && !user.sees("Size of E1"));
    user.clicks("\"E3\" has 25 students");
    assert!(user.sees("1 of 3 events"));
    user.types("30\n");
    user.waits_for("2 doubts");
    user.clicks("Show all rows");
    assert!(user.sees("Size of E3: 30") && user.sees("Size of E1"));
}

#[test]
fn a_list_with_commas_becomes_the_known_names() {
    let mut user = User::editing(&SOUND);
    user.clicks("Groups of E1");
    user.types("Year 2, Year 3\nyear 3 and Year 2\nYear 3, Year 4\n");
    user.waits_for("There is no group “Year 4” yet");
    user.presses(Modifiers::NONE, Key::Enter);
    for cell in ["E1: Year 2; Year 3", "E2: Year 3; Year 2", "E3: Year 3; Year 4"] {
        assert!(user.sees(&format!("Groups of {cell}")), "{cell}");
    }
    assert!(user.sees("Groups · 3"));
    user.clicks("Groups of E1");
    user.types("\t\tB & A\n");
    assert!(user.sees("Allowed rooms of E1: B; A"));
}

#[test]
fn a_new_name_is_asked_about_and_no_goes_back_to_the_cell() {
    let mut user = User::editing(&SOUND);
    user.clicks("Staff of E2");
    user.types("Ann\n");
    user.waits_for("Use “Ann Lee”");
    user.0.check_accessibility();
    user.presses(Modifiers::NONE, Key::Enter);
    assert!(user.sees("Staff of E2: Ann Lee") && user.sees("Staff · 2") && user.sees("row 3, Staff"));

    user.types("Cy\t");
    user.waits_for("Add a new member of staff?");
    user.presses(Modifiers::NONE, Key::Escape);
    assert!(user.sees("Staff · 2"));
    user.types(" Young\t");
    user.clicks("Add");
    assert!(user.sees("Staff of E3: Cy Young") && user.sees("Staff · 3") && user.sees("row 3, Groups"));
    user.presses(Modifiers::COMMAND, Key::Z);
    assert!(user.sees("Staff of E3: Bo Ek") && user.sees("Staff · 2"));
}

#[test]
fn a_paste_asks_once_about_all_its_new_names() {
    let mut user = User::editing(&SOUND);
    user.clicks("Staff of E1");
    user.0.event(egui::Event::Paste("Ek, Bo\tYear 2/3\nAnn\tYear 4\nDi Ray\tYear 4\n".into()));
    user.waits_for("Add 4 new names?");
    user.clicks("Add “Ann”");
    user.clicks("Continue");
    for cell in
        ["Staff of E1: Bo Ek", "Groups of E1: Year 2; Year 3", "Staff of E2: Ann", "Groups of E3: Year 4", "Staff · 4"]
    {
        assert!(user.sees(cell), "{cell}");
    }
    assert!(user.sees("3 selected"));
    user.presses(Modifiers::COMMAND, Key::Z);
    assert!(user.sees("Staff · 2") && user.sees("Groups · 2"));
}

#[test]
fn two_names_are_merged_in_their_table_and_what_is_lost_is_told() {
    let mut user = User::editing(&SOUND);
    user.opens_table("Groups");
    user.clicks("Merge…");
    user.0.check_accessibility();
    user.enters("3");
    user.waits_for("Which name stays?");
    user.clicks("Merge");
    user.waits_for("\"Year 3\" keeps its size, 25, where \"Year 2\" has 20");
    user.presses(Modifiers::NONE, Key::Enter);
    user.waits_for("Events of Year 3: E1; E2; E3");
    user.presses(Modifiers::COMMAND, Key::Z);
    assert!(user.sees("Events of Year 2: E1"));

    user.opens_table("Staff");
    user.presses(Modifiers::COMMAND, Key::A);
    user.clicks("Merge…");
    user.0.get_by_role_and_label(Role::RadioButton, "Ann Lee").click();
    user.clicks("Merge");
    user.waits_for("Events of Ann Lee: E1; E2; E3");
}
