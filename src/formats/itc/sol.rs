//! A curriculum solution: a line of course, room, day and period for each placed lecture.

use std::collections::{HashMap, HashSet};

use super::ctt_reader::read_slot;
use super::lines::{lines, read_each};
use super::obstacles::Obstacles;
use super::syllabus::{Series, Syllabus};
use crate::formats::FormatError;
use crate::model::{Pin, Place, Project, Slot, Timetable, count};

pub fn read_sol(file: &str, text: &str, project: &Project) -> Result<Timetable, FormatError> {
    let syllabus = Syllabus::of(project);
    let courses: HashMap<&str, usize> = syllabus.series.iter().map(|it| it.name.as_str()).zip(0..).collect();
    let rooms: HashMap<&str, _> = syllabus.rooms.entries().map(|(id, name)| (name.as_str(), id)).collect();
    let mut given = vec![Vec::<Place>::new(); syllabus.series.len()];
    read_each(lines(file, text), |line| {
        let [course, room, day, period] = line.exactly(["course", "room", "day", "period"])?;
        let (series, room) = (line.find(course, "course", &courses)?, line.find(room, "room", &rooms)?);
        let time = Some(read_slot(line, day, period, &project.week)?.into());
        let (places, lectures) = (&mut given[series], syllabus.series[series].lectures.len());
        // As in the competition, the first line for a course and a period stands.
        if places.iter().any(|place| place.time == time) {
            return Ok(());
        }
        if places.len() == lectures {
            let message = format!("Course {course} has {}, and this is one more", count(lectures as i64, "lecture"));
            return Err(line.problem(message, "Remove one of its lines"));
        }
        places.push(Place::new(time, Some(room)));
        Ok(())
    })?;

    let mut timetable = project.empty_timetable();
    for (series, places) in syllabus.series.iter().zip(given) {
        deal(project, series, places, &mut timetable);
    }
    Ok(timetable)
}

/// A line does not say which lecture it is. Pinned lectures take the places that keep their pins,
/// the strictest first, and the others follow in order.
fn deal(project: &Project, series: &Series, mut places: Vec<Place>, timetable: &mut Timetable) {
    let pin = |lecture| -> Pin { project.events[lecture].pin };
    let mut pinned: Vec<_> = series.lectures.iter().copied().filter(|&it| pin(it) != Pin::default()).collect();
    pinned.sort_by_key(|&it| (pin(it).time.is_none(), pin(it).room.is_none()));
    for lecture in pinned {
        if let Some(at) = places.iter().position(|&place| pin(lecture).imposed_on(place) == place) {
            timetable[lecture] = places.remove(at);
        }
    }
    let waiting: Vec<_> = series.lectures.iter().copied().filter(|&it| timetable[it].time.is_none()).collect();
    waiting.into_iter().zip(places).for_each(|(lecture, place)| timetable[lecture] = place);
}

pub fn write_sol(file: &str, project: &Project, timetable: &Timetable) -> Result<String, FormatError> {
    let syllabus = Syllabus::of(project);
    let (mut text, mut doubled) = (String::new(), Vec::new());
    for series in &syllabus.series {
        let mut times = HashSet::new();
        for (time, room) in series.lectures.iter().filter_map(|&it| timetable[it].time.zip(timetable[it].room)) {
            if !times.insert(time) {
                doubled.push(format!("{} on {}", series.name, project.label(time)));
            }
            if let Some(Slot { day, period }) = time.slot() {
                text += &format!("{} {} {day} {period}\n", series.name, syllabus.rooms[room]);
            }
        }
    }
    let mut obstacles = Obstacles::new(file, ".sol", project);
    obstacles.of_solution(timetable);
    obstacles.add("two events of a course at once", doubled, "Move one of them");
    obstacles.finish().map(|()| text)
}

#[cfg(test)]
mod tests {
    use super::super::ctt_reader::tests::CTT;
    use super::super::read_ctt;
    use super::*;
    use crate::rules::judge;

    #[test]
    fn a_repeated_line_is_skipped_and_a_missing_one_is_unplaced() {
        let project = read_ctt("a.ctt", CTT).unwrap();
        let timetable = read_sol("a.sol", "art B 0 2\r\n\r\nlaw A 1 0\r\nlaw B 1 0\r\n", &project).unwrap();
        assert_eq!(write_sol("a.sol", &project, &timetable).unwrap(), "law A 1 0\nart B 0 2\n");
        assert_eq!(judge(&project, &timetable).unplaced.len(), 1);
    }

    #[test]
    fn a_pinned_lecture_takes_the_line_that_keeps_its_pin() {
        let mut project = read_ctt("a.ctt", CTT).unwrap();
        project.events.rows_mut()[1].pin.time = Some(Slot { day: 0, period: 0 }.into());
        let timetable = read_sol("a.sol", "law A 0 0\nlaw A 1 0\nart A 0 1", &project).unwrap();
        assert!(judge(&project, &timetable).is_feasible());
        assert_eq!(write_sol("a.sol", &project, &timetable).unwrap(), "law A 1 0\nlaw A 0 0\nart A 0 1\n");
    }

    #[test]
    fn every_bad_line_is_told() {
        let text = "art A 0 0\nart A 0 1\nlore A 0 0\nlaw C 0 0\nlaw A 2 0\nlaw A 0\nlaw A 0 0 0";
        let error = read_sol("a.sol", text, &read_ctt("a.ctt", CTT).unwrap()).unwrap_err().to_string();
        for told in [
            "line 2: Course art has 1 lecture, and this is one more. Remove",
            "line 3: There is no course \"lore\"",
            "line 4: There is no room \"C\"",
            "line 5: \"2\" cannot be the day",
            "line 6: The line lacks its period",
            "line 7: \"0\" is a word too many",
        ] {
            assert!(error.contains(told), "{error}");
        }
    }
}
