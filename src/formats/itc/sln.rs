//! A post-enrolment solution: a slot and a room for each event in turn, or `-1 -1`.

use super::numbers::Numbers;
use super::obstacles::Obstacles;
use super::slot_numbers::{self, SlotNumbers};
use crate::formats::FormatError;
use crate::model::{Id, Place, Project, RoomId, Timetable, count};

const CHECK_INSTANCE: &str =
    "Check that the file is whole and belongs to this instance: it needs a line for each event";

pub fn read_sln(file: &str, text: &str, project: &Project) -> Result<Timetable, FormatError> {
    let Some(slot_numbers) = SlotNumbers::of(&project.week) else {
        let message = "A .sln file is for a week of five days of nine periods, and this project's week is longer";
        return Err(FormatError::new(file, None, message, "Open the .tim file that it belongs to"));
    };
    let mut numbers = Numbers::new(file, text, CHECK_INSTANCE);
    let mut timetable = project.empty_timetable();
    for (id, event) in project.events.entries() {
        let slot = numbers.next(-1..=slot_numbers::SLOTS as i64 - 1, || format!("the slot of event {}", event.name))?;
        let room = numbers.next(-1..=project.rooms.len() as i64 - 1, || format!("the room of event {}", event.name))?;
        if let (Ok(slot), Ok(room)) = (usize::try_from(slot), usize::try_from(room)) {
            let outside = || numbers.error(format!("Slot {slot} is not in this project's week"), CHECK_INSTANCE);
            timetable[id] =
                Place::new(Some(slot_numbers.slot(slot).ok_or_else(outside)?.into()), Some(RoomId::new(room)));
        }
    }
    numbers
        .finish(format!("The file goes on after {}", count(project.events.len() as i64, "event")), CHECK_INSTANCE)?;
    Ok(timetable)
}

pub fn write_sln(file: &str, project: &Project, timetable: &Timetable) -> Result<String, FormatError> {
    let mut obstacles = Obstacles::new(file, ".sln", project);
    let slot_numbers = obstacles.slot_numbers();
    obstacles.of_solution(timetable);
    obstacles.finish()?;
    let line = |place: &Place| {
        Some(format!("{} {}\n", slot_numbers.as_ref()?.number(place.time?.slot()?), place.room?.index()))
    };
    Ok(timetable.iter().map(|place| line(place).unwrap_or_else(|| "-1 -1\n".into())).collect())
}

#[cfg(test)]
mod tests {
    use super::super::read_tim;
    use super::super::tim_reader::tests::TIM_2002;
    use super::*;
    use crate::model::Slot;

    #[test]
    fn half_a_place_is_read_as_unplaced_and_never_written() {
        let project = read_tim("a.tim", TIM_2002).unwrap();
        let mut timetable = read_sln("a.sln", "44 1\r\n-1 -1\r\n3 -1\r\n", &project).unwrap();
        assert_eq!(timetable.first().unwrap().time, Some(Slot { day: 4, period: 8 }.into()));
        assert_eq!(write_sln("a.sln", &project, &timetable).unwrap(), "44 1\n-1 -1\n-1 -1\n");

        timetable.rows_mut()[0].room = None;
        let error = write_sln("a.sln", &project, &timetable).unwrap_err();
        assert!(error.to_string().contains("a time without a room: E001"), "{error}");
    }

    #[test]
    fn a_bad_file_is_told_by_line() {
        let project = read_tim("a.tim", TIM_2002).unwrap();
        for (text, told) in [
            ("0 0\n45 0\n1 1", "line 2: \"45\" cannot be the slot of event E002. Write a whole number from -1 to 44"),
            ("0 0\n1 0\n1 2", "line 3: \"2\" cannot be the room of event E003"),
            ("0 0\n1 0\n", "line 2: The file ends before the slot of event E003"),
            ("0 0\n1 0\n2 0\n3 0", "line 4: The file goes on after 3 events"),
        ] {
            let error = read_sln("a.sln", text, &project).unwrap_err();
            assert!(error.to_string().contains(told), "{error}");
        }
    }
}
