//! Reads a post-enrolment instance: four counts, the rooms' seats, then matrices of 0 and 1.

use super::availability::Slots;
use super::numbers::Numbers;
use super::slot_numbers;
use crate::formats::FormatError;
use crate::model::{Event, EventId, Id, Link, LinkRule, Preset, Project, Room, Slot, Student, Subject, Week, bounds};

const CHECK_COUNTS: &str =
    "Check that the file is whole, and that it starts with its numbers of events, rooms, features and students";

const FEATURES: usize = 100_000;

pub fn read_tim(file: &str, text: &str) -> Result<Project, FormatError> {
    let mut numbers = Numbers::new(file, text, CHECK_COUNTS);
    let mut count = |what: &str, most: usize| numbers.next(0..=most as i64, || format!("the number of {what}"));
    let events = count("events", bounds::EVENTS)? as usize;
    let rooms = count("rooms", bounds::ROOMS)? as usize;
    let features = count("features", FEATURES)? as usize;
    let students = count("students", bounds::STUDENTS)? as usize;
    let needed = rooms as u64 + students as u64 * events as u64 + (rooms + events) as u64 * features as u64;
    if needed > numbers.room_left() {
        let message = format!("The counts call for {needed} more values, and the file is too short to hold them");
        return Err(numbers.error(message, CHECK_COUNTS));
    }

    let mut project = Project {
        name: super::stem(file),
        week: Week::uniform(slot_numbers::DAYS, slot_numbers::PERIODS),
        rules: Preset::PostEnrolment.rules(),
        ..Project::default()
    };
    for name in (0..rooms).map(namer('R', 2, rooms)) {
        let seats = numbers.next(0..=bounds::HEADCOUNT.into(), || format!("the seats of room {name}"))?;
        project.rooms.push(Room { name, capacity: Some(seats as u32), ..Room::default() });
    }
    let mut enrolments = 0;
    for name in (0..students).map(namer('S', 3, students)) {
        let attends = numbers.ones(events, 0, || format!("the events of student {name}"))?;
        enrolments += attends.len();
        at_most(&numbers, enrolments, bounds::ENROLMENTS, "enrolments")?;
        let events = attends.into_iter().map(EventId::new).collect();
        project.students.push(Student { name, events, ..Default::default() });
    }
    let mut feature_count = 0;
    let mut read_features = |kind: &str, name: &str| -> Result<Vec<String>, FormatError> {
        let ones = numbers.ones(features, 0, || format!("the features of {kind} {name}"))?;
        feature_count += ones.len();
        at_most(&numbers, feature_count, bounds::ROWS, "features of rooms and events")?;
        Ok(ones.into_iter().map(namer('F', 2, features)).collect())
    };
    for room in project.rooms.rows_mut() {
        room.features = read_features("room", &room.name)?;
    }
    for name in (0..events).map(namer('E', 3, events)) {
        project.add_event(Event { features: read_features("event", &name)?, ..Event::named(name) });
    }

    // Only these further values tell the form of 2007 from that of 2002.
    if !numbers.is_finished() {
        read_availability(&mut numbers, &mut project)?;
        read_order(&mut numbers, &mut project)?;
    }
    numbers.finish("There are more values than the counts call for", CHECK_COUNTS)?;
    Ok(project)
}

fn at_most(numbers: &Numbers, count: usize, most: usize, what: &str) -> Result<(), FormatError> {
    let error = || numbers.error(format!("There are more than {most} {what}"), "Split the instance into smaller ones");
    if count > most { Err(error()) } else { Ok(()) }
}

fn read_availability(numbers: &mut Numbers, project: &mut Project) -> Result<(), FormatError> {
    let slots: Vec<Slot> = project.week.slots().collect();
    for (id, event) in project.events.entries() {
        let open = numbers.ones(slot_numbers::SLOTS, 0, || format!("the periods open to event {}", event.name))?;
        let mut closed = Slots::default();
        (0..slot_numbers::SLOTS)
            .filter(|slot| open.binary_search(slot).is_err())
            .for_each(|slot| closed.insert(slots[slot]));
        project.unavailable.rows_mut().extend(closed.rows(Subject::Event(id), &project.week));
    }
    Ok(())
}

/// A 1 puts the row's event before the column's. A -1 only mirrors a 1.
fn read_order(numbers: &mut Numbers, project: &mut Project) -> Result<(), FormatError> {
    for (first, event) in project.events.entries() {
        let later = numbers.ones(project.events.len(), -1, || format!("the order of event {}", event.name))?;
        at_most(numbers, project.links.len() + later.len(), bounds::ROWS, "pairs in order")?;
        for second in later.into_iter().map(EventId::new) {
            if second == first {
                let message = format!("The row that ends here puts event {} before itself", event.name);
                return Err(numbers.error(message, format!("Write 0 as value {} of the row", first.index() + 1)));
            }
            project.links.push(Link { rule: LinkRule::Before, first, second, value: 0, weight: None }.into());
        }
    }
    Ok(())
}

/// Names such as E001, counted from 1 and padded so that they sort in order.
fn namer(letter: char, digits: usize, count: usize) -> impl Fn(usize) -> String {
    let width = digits.max(count.max(1).ilog10() as usize + 1);
    move |index| format!("{letter}{:0width$}", index + 1)
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::model::{Clock, Period};

    /// Three events, two rooms, one feature and two students.
    pub const TIM_2002: &str = "3 2 1 2\n2\n1\n1 1 0\n0 1 1\n1\n0\n1\n0\n0\n";

    /// The same, where E001 is closed on Monday and from 10:00 to 12:00 on Tuesday, and comes before E003.
    pub fn tim_2007() -> String {
        let open = (0..135).map(|slot| if slot < 9 || slot == 10 || slot == 11 { "0 " } else { "1 " });
        format!("{TIM_2002}{}\n0 0 1\n0 0 0\n-1 0 0\n", open.collect::<String>())
    }

    #[test]
    fn the_2002_form_has_rooms_students_and_features() {
        let project = read_tim("data/small.tim", TIM_2002).unwrap();
        assert_eq!((project.name.as_str(), &project.rules), ("small", &Preset::PostEnrolment.rules()));
        let first = Room { name: "R01".into(), capacity: Some(2), features: vec!["F01".into()], ..Room::default() };
        assert_eq!(project.rooms.first(), Some(&first));
        assert_eq!(project.events.first(), Some(&Event { features: first.features, ..Event::named("E001") }));
        let second = Student { name: "S002".into(), events: [1, 2].map(EventId::new).into(), ..Default::default() };
        assert_eq!(project.students.last(), Some(&second));
        assert!(project.unavailable.is_empty() && project.links.is_empty());
    }

    #[test]
    fn the_2007_form_adds_closed_times_and_order() {
        let project = read_tim("a.tim", &tim_2007()).unwrap();
        let rows: Vec<_> = project.unavailable.iter().map(|row| (row.day, row.hours)).collect();
        assert_eq!(rows, [(0, Period::WHOLE_DAY), (1, Period { start: Clock::at(10, 0), end: Clock::at(12, 0) })]);
        let links: Vec<_> =
            project.linked_pairs().iter().map(|link| (link.first.index(), link.second.index())).collect();
        assert_eq!(links, [(0, 2)]);
    }

    #[test]
    fn any_spacing_reads_alike() {
        let plain = read_tim("a.tim", &tim_2007());
        for gap in ["\n", "\r\n", " \t\n\n"] {
            let text = format!("\u{feff}{}", tim_2007().split_whitespace().collect::<Vec<_>>().join(gap));
            assert_eq!(read_tim("a.tim", &text), plain);
        }
    }

    #[test]
    fn a_bad_file_is_told_by_line_and_remedy() {
        for (text, line, message, remedy) in [
            (String::new(), 1, "ends before the number of events", "file is whole"),
            ("100001 1 1 1".into(), 1, "\"100001\" cannot be the number of events", "0 to 100000"),
            ("100000 10000 9999 500000\n1".into(), 1, "too short", "file is whole"),
            (TIM_2002.replace("2\n2\n", "2\n-2\n"), 2, "\"-2\" cannot be the seats of room R01", "0 to 1000000"),
            (TIM_2002.replace("0 1 1", "0 é 1"), 5, "\"é\" cannot be value 2 of the events of student S002", "0 to 1"),
            (TIM_2002.replace("0 1 1", "0 10 1"), 5, "\"10\" cannot be", "0 to 1"),
            (format!("{TIM_2002}1\n"), 11, "ends before value 2 of the periods open to event E001", "whole"),
            (tim_2007().replace("\n0 0 0\n", "\n0 1 0\n"), 13, "E002 before itself", "value 2"),
            (tim_2007() + "\n0", 16, "more values", "whole"),
        ] {
            let problem = read_tim("a.tim", &text).unwrap_err().problems.remove(0);
            assert_eq!(problem.line, Some(line), "{problem}");
            assert!(problem.message.contains(message) && problem.remedy.contains(remedy), "{problem}");
        }
    }
}
