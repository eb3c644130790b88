//! What a project gets where nobody has set a rule.

use crate::support::{QUICK, Scratch};

#[test]
fn an_offices_list_gets_a_humane_week_and_clean_tables_keep_their_meaning() {
    let scratch = Scratch::new();
    let lectures = ["Law", "Art", "Logic"].iter().flat_map(|course| (1..=3).map(move |number| (course, number)));
    let rows: String =
        lectures.map(|(course, number)| format!("{course} {number},{course},Lecture,Year 1,Dr {course}\n")).collect();
    scratch.write("classes.csv", format!("Activity,Course code,Type,Student group,Lecturer\n{rows}"));
    scratch.write("clean/events.csv", format!("event,course,type,groups,staff\n{rows}"));
    for (input, same_day) in [("classes.csv", "300"), ("clean", "0")] {
        scratch.write("rooms.csv", "room\nR\n");
        let more = if input == "clean" { "" } else { " rooms.csv" };
        scratch.run(0, &format!("convert {input}{more} --out {same_day}.ron"));
        assert!(
            scratch.read(&format!("{same_day}.ron")).contains(&format!("(rule: \"same_day\", value: \"{same_day}\")"))
        );
    }
    let solved = scratch.run(0, &format!("solve 300.ron {QUICK} --out week.csv --json")).json();
    assert_eq!(["same_day", "no_lunch", "idle_gaps"].map(|rule| solved["rules"][rule].as_i64().unwrap_or(0)), [0; 3]);
    let week = scratch.read("week.csv");
    let days: std::collections::BTreeSet<_> =
        week.lines().skip(1).map(|row| Vec::from_iter(row.split(',').skip(2).take(2))).collect();
    assert_eq!(days.len(), 9);
}
