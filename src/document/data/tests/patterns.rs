//! What becomes of placed and pinned events when their patterns change.

use super::*;

const PLACE: &[&str] = &["Pattern", "Day", "Start", "End", "Pinned"];

fn term() -> Project {
    let events = "event,pattern,minutes,rooms,day,start,pinned\n\
                  A,3h,,none,Mon;Wed;Fri,09:00,time\nB,3h,,none,Tue;Thu,09:30,\nC,lab,,none,Fri,14:00,\nD,,75,none,Mon,16:00,";
    let patterns = "pattern,days,start,minutes,weight\n3h,Mon;Wed;Fri,09:00,50,\n3h,Mon;Wed;Fri,10:00,50,\n\
                    3h,Tue;Thu,09:30,75,2\n3h,Tue;Thu,09:30,80,\nlab,Fri,14:00,170,";
    formats::parse(&[("events.csv", events), ("patterns.csv", patterns)]).unwrap().project
}

fn set_row(project: &Project, line: usize, heading: &str, text: &str) -> Result<Outcome, Refusal> {
    let (sheet, text) = (Table(Patterns), text.into());
    Edit::Set { sheet, rows: vec![sheet.rows(project).remove(line)], column: column(sheet, heading), text }
        .apply(project)
}

fn places(project: &Project) -> Vec<String> {
    shown(project, Table(Events), PLACE)
}

#[test]
fn the_table_says_how_each_row_is_used() {
    let project = set_row(&term(), 1, "Start", "17:30").unwrap().project;
    let rows = shown(&project, Table(Patterns), &["Days", "Ends", "Price", "Classes here", "In the pattern", "Remark"]);
    assert_eq!(
        rows[..3],
        ["Mon;Wed;Fri|09:50||1|2|", "Mon;Wed;Fri|18:20||0|2|Outside the teaching day", "Tue;Thu|10:45|2|1|2|"]
    );
}

#[test]
fn events_and_pins_move_with_their_row_and_follow_a_new_name() {
    let mut project = term();
    for (heading, text) in [("Days", "mw"), ("Start", "9:15"), ("Minutes", "80"), ("Pattern", "3 credits")] {
        let outcome = set_row(&project, 0, heading, text).unwrap();
        assert_eq!(outcome.effects, [""; 0]);
        project = outcome.project;
    }
    assert_eq!(places(&project)[..2], ["3 credits|Mon;Wed|09:15|10:35|time", "3 credits|Tue;Thu|09:30|10:45|"]);
    assert_eq!(project.events.first().unwrap().pin.time, project.timetable.first().unwrap().time);
    let refusal = set_row(&term(), 0, "Start", "10:00").err().unwrap().to_string();
    assert!(refusal.starts_with("The pattern \"3h\" already has Mon;Wed;Fri at 10:00 for 50 minutes. Keep one"));
}

#[test]
fn a_row_that_leaves_takes_its_events_times_and_the_last_takes_the_pattern() {
    let Outcome { project, effects, .. } = delete(&term(), Table(Patterns), "3h");
    assert_eq!(effects, ["1 event loses its time, and will need a new place", "1 pinned time is let go"]);
    assert_eq!(places(&project)[..2], ["3h||||", "3h|Tue;Thu|09:30|10:45|"]);

    let Outcome { project, effects, .. } = delete(&term(), Table(Patterns), "lab");
    assert_eq!(effects[1], "1 event loses its pattern, and will meet once a week");
    assert_eq!(shown(&project, Table(Events), &["Pattern", "Minutes"])[2], "|170");

    let Outcome { project, effects, .. } = set_row(&term(), 4, "Pattern", "3h").unwrap();
    assert_eq!((effects.len(), project.patterns.len(), &*places(&project)[2]), (0, 1, "3h|Fri|14:00|16:50|"));
}

#[test]
fn a_typed_time_is_a_row_of_the_pattern_or_is_refused() {
    let typed = |name, heading, text| set(&term(), Table(Events), name, heading, text).map_err(|it| it.to_string());
    assert_eq!(places(&typed("B", "Day", "MWF").unwrap())[1], "3h|Mon;Wed;Fri|09:00|09:50|");
    assert_eq!(places(&typed("A", "Start", "10").unwrap())[0], "3h|Mon;Wed;Fri|10:00|10:50|time");
    assert_eq!(places(&typed("B", "End", "10:50").unwrap())[1], "3h|Tue;Thu|09:30|10:50|");
    assert_eq!(places(&typed("D", "Minutes", "110").unwrap())[3], "|Mon|16:00|17:50|");
    assert_eq!(places(&typed("C", "Pattern", "").unwrap())[2], "|Fri|14:00|15:00|");
    assert_eq!(places(&typed("A", "Pattern", "lab").unwrap())[0], "lab||||");
    for (name, heading, text, refusal) in [
        ("A", "Day", "Mon", "Its pattern has no row on Mon. Type one of: Mon/Wed/Fri, Tue/Thu."),
        ("A", "Start", "11:00", "Its pattern has no row at 11:00 on Mon/Wed/Fri. Type one of: 09:00, 10:00."),
        ("D", "Day", "Mon;Wed", "The event has no pattern, so it meets once a week."),
        ("D", "Minutes", "1441", "The minutes cannot be \"1441\"."),
        ("D", "Pattern", "3H", "There is no pattern \"3H\". Did you mean \"3h\"?"),
    ] {
        let told = typed(name, heading, text).unwrap_err();
        assert!(told.starts_with(refusal), "{told}");
    }
}

#[test]
fn rows_follow_their_days_and_go_with_any_of_them() {
    let mut project = set(&term(), Sheet::Days, "Wed", "Position", "1").unwrap();
    project = set(&project, Sheet::Days, "Fri", "Day", "Freitag").unwrap();
    assert_eq!(places(&project)[0], "3h|Wed;Mon;Freitag|09:00|09:50|time");

    let Outcome { project, effects, .. } = delete(&project, Sheet::Days, "Wed");
    assert_eq!(effects[1..], ["1 pinned time is let go", "2 rows of patterns no longer fit in the week"]);
    assert_eq!(shown(&project, Table(Patterns), &["Days"]), ["Tue;Thu", "Tue;Thu", "Freitag"]);

    // The day now ends at 17:00, which the lab's row keeps to and 75 minutes from 16:00 do not.
    let shorter = Edit::Week(Regular { periods: 8, ..Regular::like(&term().week) }).apply(&term()).unwrap().project;
    assert_eq!(places(&shorter)[2..], ["lab|Fri|14:00|16:50|", "||||"]);
}

#[test]
fn a_new_name_in_a_new_row_starts_a_pattern_and_a_copy_takes_the_next_start() {
    let (sheet, cells) = (Table(Patterns), ["seminar", "TTH", "1:30", "110"].map(String::from).into());
    let Outcome { project, rows, .. } = Edit::Add { sheet, cells }.apply(&term()).unwrap();
    let project = Edit::Duplicate { sheet, rows }.apply(&project).unwrap().project;
    assert_eq!(
        shown(&project, sheet, &["Pattern", "Days", "Start"])[5..],
        ["seminar|Tue;Thu|13:30", "seminar|Tue;Thu|16:00"]
    );
}
