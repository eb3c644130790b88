mod any_edits;
mod links;
mod patterns;
mod places;

use super::*;
use crate::formats;
use crate::model::{Clock, EventId, Id, Period, Project, Slot, Subject, Version};
use crate::schema::TableKind::*;
use Sheet::Table;

/// Three events in two rooms, with something of every kind that refers to them.
fn department() -> Project {
    let events = "event,course,staff,groups,features,rooms,duration,day,start,room,pinned\n\
                  E1,LAW,T1,Y1,lab,A,1,Mon,09:00,A,both\n\
                  E2,LAW,T1;T2,Y1a,,A;B,2,Tue,16:00,A,\n\
                  E10,ART,T2,,,,1,Fri,10:00,B,\n";
    let tables = [
        ("events.csv", events),
        ("rooms.csv", "room,capacity,building,features,parts\nA,30,North,lab,\nB,40,North,,\nAB,70,,,A;B\n"),
        ("groups.csv", "group,size,parent\nAll,,\nY1,,All\nY1a,20,Y1\n"),
        ("enrolments.csv", "student,event\ns1,E1\ns1,E10\ns2,LAW\n"),
        ("unavailable.csv", "kind,name,day,start,end\nroom,A,Wed,,\nroom,B,Fri,14:15,15:45\nstaff,T2,Mon,,\n"),
        ("links.csv", "rule,first,second\nbefore,E1,E2\nbefore,E2,E10\n"),
    ];
    formats::parse(&tables).unwrap().project
}

fn column(sheet: Sheet, heading: &str) -> usize {
    sheet.columns().iter().position(|it| it.heading == heading).unwrap()
}

fn row(project: &Project, sheet: Sheet, name: &str) -> Row {
    sheet.rows(project).into_iter().find(|row| sheet.text(project, row, 0) == name).unwrap()
}

fn set(project: &Project, sheet: Sheet, name: &str, heading: &str, text: &str) -> Result<Project, Refusal> {
    let edit =
        Edit::Set { sheet, rows: vec![row(project, sheet, name)], column: column(sheet, heading), text: text.into() };
    edit.apply(project).map(|it| it.project)
}

fn delete(project: &Project, sheet: Sheet, name: &str) -> Outcome {
    Edit::Delete { sheet, rows: vec![row(project, sheet, name)] }.apply(project).unwrap()
}

/// The named columns of each row.
fn shown(project: &Project, sheet: Sheet, headings: &[&str]) -> Vec<String> {
    let line =
        |row: &Row| headings.iter().map(|it| sheet.text(project, row, column(sheet, it))).collect::<Vec<_>>().join("|");
    sheet.rows(project).iter().map(line).collect()
}

#[test]
fn a_bad_cell_is_refused_with_a_remedy() {
    let project = department();
    for (sheet, name, heading, text, refusal) in [
        (Table(Rooms), "A", "Room", "B", "Another room is already called \"B\". Choose a different name."),
        (Table(Rooms), "A", "Capacity", "-4", "The capacity cannot be \"-4\". Type a whole number from 0 to 1000000."),
        (Table(Rooms), "A", "Parts", "AB", "The room \"AB\" contains itself, by way of \"A\". Take that room out"),
        (Table(Groups), "All", "Parent", "Y1a", "The group \"Y1\" contains itself"),
        (Table(Events), "E1", "Event", " ", "Every event needs a name."),
        (Table(Events), "E1", "Room", "ab", "There is no room \"ab\". Did you mean \"AB\"?"),
        (Table(Events), "E1", "Start", "9:30", "No period starts at 09:30 on Mon. Type one of: 09:00, 10:00"),
        (Table(Links), "E1", "Second", "E1", "\"E1\" is linked to itself."),
        (Table(Enrolments), "s1", "Event or course", "E10", "s1 is already enrolled in E10."),
        (Table(Periods), "Mon", "End", "10:30", "On Mon, 09:00–10:30 would run into 10:00–11:00."),
        (Sheet::Days, "Mon", "Periods", "16", "The day would run past midnight."),
    ] {
        let told = set(&project, sheet, name, heading, text).unwrap_err().to_string();
        assert!(told.starts_with(refusal), "{told}");
    }
}

#[test]
fn named_periods_are_shown_and_typed_by_name() {
    let mut project = department();
    // Each name looks like the stand-in time of the period after it.
    let names = project.week.days[0].periods.iter().map(|it| (it.start, it.end.to_string()));
    project.week.names = names.collect();
    assert_eq!(shown(&project, Table(Events), &["Start", "End"]), ["10:00|10:00", "17:00|18:00", "11:00|11:00"]);
    let moved = set(&project, Table(Events), "E10", "Start", "12:00").unwrap();
    assert_eq!(moved.timetable[EventId::new(2)].time, Some(Slot { day: 4, period: 2 }.into()));
    let shorter = set(&project, Table(Unavailable), "T2", "Until", "11:00").unwrap();
    assert_eq!(shorter.unavailable.last().unwrap().hours.end, Clock::at(11, 0));
    let told = set(&project, Table(Events), "E10", "Start", "09:00").unwrap_err().to_string();
    assert!(told.starts_with("No period is called \"09:00\". Type one of: 10:00, 11:00"), "{told}");
}

#[test]
fn a_limit_follows_its_days_through_a_change_of_the_week() {
    let limits = "kind,rule,value,days\nstaff,periods-per-day,2,Mon;Fri 14:00-16:00\nstaff,periods-per-day,1,Mon\n";
    let project = formats::parse(&[("events.csv", "event\nA\n"), ("limits.csv", limits)]).unwrap().project;
    let Outcome { project, effects, .. } = delete(&project, Sheet::Days, "Mon");
    assert_eq!(shown(&project, Table(Limits), &["Days"]), ["Fri 14:00-16:00"]);
    assert_eq!(effects, ["1 limit is deleted"]);
}

#[test]
fn a_full_table_takes_no_more() {
    let mut project = Project::default();
    project.rooms.rows_mut().resize(crate::model::bounds::ROOMS, Default::default());
    let refusal = Edit::Add { sheet: Table(Rooms), cells: vec!["one more".into()] }.apply(&project).err().unwrap();
    assert_eq!(refusal.message, "A project holds at most 10000 rooms");
}

#[test]
fn naming_a_teacher_in_an_event_adds_them() {
    let project = set(&department(), Table(Events), "E1", "Staff", "T2; Ng, A.;T2").unwrap();
    assert_eq!(shown(&project, Table(Staff), &["Name", "Events"]), ["T1|E2", "T2|E1; E2; E10", "Ng, A.|E1"]);
}

#[test]
fn a_rename_carries_through() {
    let mut project = department();
    project.versions.push(Version::of(&project, "first"));
    for (sheet, old, new) in [
        (Table(Events), "E1", "Torts"),
        (Table(Rooms), "A", "Aula"),
        (Sheet::Days, "Mon", "Lundi"),
        (Sheet::Features, "lab", "wet lab"),
        (Sheet::Buildings, "North", "Main"),
    ] {
        project = set(&project, sheet, old, sheet.columns()[0].heading, new).unwrap();
    }
    assert_eq!(shown(&project, Table(Events), &["Event", "Features", "Day", "Room"])[0], "Torts|wet lab|Lundi|Aula");
    assert_eq!(
        shown(&project, Table(Rooms), &["Building", "Features", "Parts"]),
        ["Main|wet lab|", "Main||", "||Aula; B"]
    );
    assert_eq!(project.versions[0].timetable(&project), project.timetable);
}

#[test]
fn deleting_a_room_says_what_it_affects_and_renumbers_the_rest() {
    let Outcome { project, effects, .. } = delete(&department(), Table(Rooms), "A");
    let expected = [
        "2 events are in this room, and will need another",
        "1 event is pinned to it",
        "1 event is allowed no other room, and will take any that suits",
        "1 event is left with fewer allowed rooms",
        "1 joined hall loses a part",
        "1 unavailable time is deleted",
    ];
    assert_eq!(effects, expected);
    let events = shown(&project, Table(Events), &["Allowed rooms", "Day", "Room", "Pinned"]);
    assert_eq!(events, ["|Mon||time", "B|Tue||", "|Fri|B|"]);
    assert_eq!(shown(&project, Table(Unavailable), &["Name", "Day"]), ["B|Fri", "T2|Mon"]);
}

#[test]
fn deleting_an_event_or_a_group_leaves_the_others_as_they_were() {
    let project = delete(&department(), Table(Events), "E1").project;
    assert_eq!(shown(&project, Table(Links), &["First", "Second"]), ["E2|E10"]);
    assert_eq!(shown(&project, Table(Students), &["Enrolled in"]), ["E10", "LAW"]);
    let project = delete(&project, Table(Groups), "Y1").project;
    assert_eq!(shown(&project, Table(Groups), &["Group", "Parent", "Events"]), ["All||", "Y1a|All|E2"]);
}

#[test]
fn a_copy_has_the_next_name_and_the_same_students_and_no_place() {
    let project =
        Edit::Duplicate { sheet: Table(Events), rows: vec![Row::At(0)] }.apply(&department()).unwrap().project;
    assert_eq!(shown(&project, Table(Events), &["Event", "Staff", "Day", "Pinned"])[3], "E3|T1||");
    assert!(project.students.first().unwrap().events.contains(&EventId::new(3)));
}

#[test]
fn a_new_week_keeps_places_by_day_and_clock() {
    let before = department();
    let days = "Tuesday, Monday, Friday".into();
    let regular = Regular { days, start: "8:00".into(), ..Regular::like(&before.week) };
    let Outcome { project, effects, .. } = Edit::Week(regular).apply(&before).unwrap();
    // The day now ends at 17:00, an hour before E2 would.
    assert_eq!(
        shown(&project, Table(Events), &["Day", "Start", "Pinned"]),
        ["Monday|09:00|both", "||", "Friday|10:00|"]
    );
    assert_eq!(effects, ["1 event loses its time, and will need a new place", "1 unavailable time is deleted"]);
    assert_eq!(shown(&project, Table(Unavailable), &["Name", "Day"]), ["B|Friday", "T2|Monday"]);
}

#[test]
fn a_regular_week_is_read_back_from_itself() {
    let (days, start) = ("Sa, So".into(), "08:15".into());
    let regular = Regular { days, start, periods: 5, minutes: 90, pause: 15, lunch_after: 2, lunch_minutes: 45 };
    let week = regular.week().unwrap();
    assert_eq!(week.days[1].periods[2], Period { start: Clock::at(12, 15), end: Clock::at(13, 45) });
    assert_eq!(Regular::like(&week), regular);
}

#[test]
fn painting_cuts_and_joins_rows() {
    let paint = |project: &Project, periods: std::ops::Range<usize>, mark| {
        let slots = periods.map(|period| Slot { day: 2, period }).collect();
        Edit::Paint { subjects: vec![Subject::Room(Id::new(0))], slots, mark }.apply(project).unwrap().project
    };
    let rows = |project: &Project| shown(project, Table(Unavailable), &["From", "Until", "Price"]).split_off(2);
    let project = paint(&department(), 2..4, Mark::Wish(5));
    assert_eq!(rows(&project), ["|11:00|", "13:00||", "11:00|13:00|5"]);
    assert_eq!(rows(&paint(&project, 2..4, Mark::Unavailable)), ["||"]);
    assert!(rows(&paint(&project, 0..9, Mark::Free)).is_empty());
}

#[test]
fn a_paste_changes_rows_and_adds_more_or_does_nothing() {
    let paste = |text: &str| {
        let lines = text.lines().map(|line| line.split(',').map(Into::into).collect()).collect();
        Edit::Paste { sheet: Table(Rooms), rows: vec![Row::At(2)], column: 0, lines }.apply(&department())
    };
    let project = paste("Hall,90\nC,12").unwrap().project;
    assert_eq!(shown(&project, Table(Rooms), &["Room", "Capacity"])[2..], ["Hall|90", "C|12"]);
    assert!(paste("Hall,90\nC,few").err().unwrap().message.starts_with("Nothing was pasted. Row 2: The capacity"));
}

#[test]
fn rows_sort_by_number_and_by_weekday_and_are_found_by_any_cell() {
    let listed = |search: &str, heading, is_descending| {
        let sort = Some(Sort { column: column(Table(Events), heading), is_descending });
        Query { search: search.into(), sort, only: None }.rows(&department(), Table(Events))
    };
    assert_eq!(listed("", "Event", true), [2, 1, 0].map(Row::At));
    assert_eq!(listed("", "Day", false), [0, 1, 2].map(Row::At));
    assert_eq!(listed("", "Groups", true), [1, 0, 2].map(Row::At));
    assert_eq!(listed("t2 law", "Event", false), [Row::At(1)]);
}
