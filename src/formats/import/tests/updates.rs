//! Next week's version of a file.

use super::*;
use crate::model::{EventId, Id, Place, RoomId, Slot};

const ROOMS: (&str, &str) = ("r.csv", "Room,Seats,Building\nA,30,North\nB,60,South");
const CLASSES: &str =
    "Code,Teacher,Day,Start,End,Room\nLAW,Ann,Mon,9:00,10:00,A\nLAW,Bo,Tue,9:00,10:00,A\nART,Cy,Wed,9:00,11:00,B";

/// Bo's class has been moved, pinned and annotated.
fn planned() -> Project {
    let mut project = import(&[ROOMS, ("c.csv", CLASSES), ("e.csv", "Student,Course\ns,LAW\ns,ART")]).project;
    let (event, time) = (EventId::new(1), Some(Slot { day: 4, period: 2 }.into()));
    project.timetable[event] = Place::new(time, Some(RoomId::new(1)));
    (project.events[event].pin.time, project.events[event].note) = (time, "agreed".into());
    project
}

fn summary(import: &Import) -> Vec<String> {
    import.changes.iter().map(ToString::to_string).collect()
}

#[test]
fn the_same_files_change_nothing() {
    let import = update(&planned(), &[ROOMS, ("c.csv", CLASSES)], Options::default());
    assert_eq!((import.project, import.changes), (planned(), Vec::new()));
}

#[test]
fn places_pins_and_notes_follow_their_event_when_rows_come_and_go() {
    let next = "Code,Teacher,Size,Day,Start,End,Room\nLAW,Di,5,Thu,9:00,10:00,A\nLAW,Bo,7,Tue,9:00,10:00,A\nLAW,Ann,9,Mon,14:00,15:00,A";
    let import = update(&planned(), &[("c.csv", next)], Options::default());
    let records = Records::of(&import.project);
    assert_eq!(places(&records), ["LAW/3 Thu 09:00 A x1", "LAW/2 Fri 11:00 B x1", "LAW/1 Mon 09:00 A x1"]);
    assert_eq!((records.events[1].note.as_str(), records.events[1].pin.day.as_str()), ("agreed", "Fri"));
    assert_eq!(summary(&import), ["Events: 1 added, 2 changed, 1 removed", "Staff: 1 added", "Students: 1 changed"]);
    assert_eq!(import.other_places, 1);

    let options = Options { take_places: true, keep_unlisted: true, ..Options::default() };
    let records = Records::of(&update(&planned(), &[("c.csv", next)], options).project);
    assert_eq!(places(&records)[1..], ["LAW/2 Fri 11:00 B x1", "LAW/1 Mon 14:00 A x1", "ART Wed 09:00 B x2"]);
}

#[test]
fn a_cell_that_cannot_be_read_removes_nothing() {
    let import = update(
        &planned(),
        &[("c.csv", &CLASSES.replace("Wed", "Someday")), ("r.csv", "Room,Seats\nA,lots\nB,60")],
        Options::default(),
    );
    assert_eq!((import.doubts.len(), import.changes), (2, Vec::new()));
}

#[test]
fn events_in_a_room_that_is_gone_keep_their_time() {
    let import = update(&planned(), &[("r.csv", "Room,Seats\nA,35")], Options::default());
    let records = Records::of(&import.project);
    assert_eq!(places(&records), ["LAW/1 Mon 09:00 A x1", "LAW/2 Fri 11:00 x1", "ART Wed 09:00 x2"]);
    assert_eq!((records.rooms[0].capacity, records.rooms[0].building.as_str()), (Some(35), "North"));
}

#[test]
fn an_edited_timetable_moves_its_events_and_no_others() {
    let edited = "event;day;start;room\nlaw/2;Monday;9:00:00;a\nART;;09:00;\n";
    let records = Records::of(&update(&planned(), &[("t.csv", edited)], Options::default()).project);
    assert_eq!(places(&records), ["LAW/1 Mon 09:00 A x1", "LAW/2 Mon 09:00 A x1", "ART x2"]);
    assert_eq!(records.events[1].pin.day, "Mon");
}

#[test]
fn a_bad_row_costs_nobody_else_anything() {
    let events = ("events.csv", "event,duration,day,start,room,pinned\nA,1,Mon,09:00,R,both\nB,1,Tue,09:00,R,");
    let rooms = ("rooms.csv", "room,capacity,parts\nR,30,");
    let project = import(&[events, rooms, ("enrolments.csv", "student,event\ns,A\ns,B")]).project;
    for (file, good, bad) in [
        (events, "B,1,", "B,0,"),
        (events, "Tue,09:00,R,", "Tue,09:00,R,,stray"),
        (rooms, "R,30,", "R,30,Nowhere"),
        (rooms, "R,30,", "R,30,,stray"),
    ] {
        let import = update(&project, &[(file.0, &file.1.replace(good, bad))], Options::default());
        assert_eq!((import.left_out.len(), &import.project), (1, &project), "{bad}");
    }
    let anew = import(&[("events.csv", "event,duration\nA,1\nB,0"), ("enrolments.csv", "student,event\ns,A\ns,B")]);
    assert_eq!(Records::of(&anew.project).enrolments[0].events, ["A"]);
}

#[test]
fn a_class_that_falls_in_no_week_is_left_out_and_not_put_in_all() {
    let classes = "Code,Day,Start,End,Start date,End date\n\
                   A,Mon,9:00,10:00,2027-03-01,2027-03-26\nB,Fri,9:00,10:00,2027-03-01,2027-03-03";
    let import = import(&[("c.csv", classes)]);
    assert!(said(&import.left_out).contains("line 3: it meets on no day from 2027-03-01 to 2027-03-03"));
    assert_eq!(import.project.events.len(), 1);
}
