//! A project's courses and rooms as `.ctt` and `.sol` files know them.

use std::collections::{HashMap, HashSet};

use crate::model::{EventId, Project, RoomId, Table};

/// Lectures that a file cannot tell apart.
pub struct Series {
    pub name: String,
    pub min_days: u32,
    pub lectures: Vec<EventId>,
}

pub struct Syllabus {
    pub series: Vec<Series>,
    pub rooms: Table<RoomId, String>,
}

impl Syllabus {
    /// A course is one series, or one for each type of event if no minimum of days ties them
    /// together. An event without a course is a series of its own.
    pub fn of(project: &Project) -> Syllabus {
        let mut of_course = project.courses.filled(Vec::<Vec<EventId>>::new());
        let mut places = HashMap::new();
        for (id, event) in project.events.entries() {
            let Some(course) = event.course else { continue };
            let kind = if project.courses[course].min_days == 0 { event.kind.as_str() } else { "" };
            let parts = &mut of_course[course];
            let place = *places.entry((course, kind)).or_insert(parts.len());
            parts.resize(parts.len().max(place + 1), Vec::new());
            parts[place].push(id);
        }
        let (mut names, mut series) = (Words::default(), Vec::new());
        let mut add =
            |name: &str, min_days, lectures| series.push(Series { name: names.coin(name), min_days, lectures });
        for (course, parts) in project.courses.iter().zip(of_course.iter()) {
            if parts.len() <= 1 {
                add(&course.name, course.min_days, parts.concat());
            } else {
                parts
                    .iter()
                    .for_each(|it| add(&format!("{} {}", course.name, project.events[it[0]].kind), 0, it.clone()));
            }
        }
        for (id, event) in project.events.entries().filter(|(_, event)| event.course.is_none()) {
            add(&event.name, 0, vec![id]);
        }
        let mut names = Words::default();
        Syllabus { series, rooms: project.rooms.iter().map(|room| names.coin(&room.name)).collect() }
    }
}

/// Turns names into single words, no two alike.
#[derive(Default)]
pub struct Words {
    taken: HashSet<String>,
    copies: HashMap<String, usize>,
}

impl Words {
    pub fn coin(&mut self, name: &str) -> String {
        let plain = name.trim().replace(|it: char| it.is_whitespace() || it.is_control(), "_");
        let mut word = plain.clone();
        while word.is_empty() || !self.taken.insert(word.clone()) {
            let copies = self.copies.entry(plain.clone()).or_insert(1);
            *copies += 1;
            word = format!("{plain}_{copies}");
        }
        word
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_become_distinct_words() {
        let mut words = Words::default();
        assert_eq!(["Lab 1", "Lab_1", "Lab\n1", " "].map(|it| words.coin(it)), ["Lab_1", "Lab_1_2", "Lab_1_3", "_2"]);
    }
}
