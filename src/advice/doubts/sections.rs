//! Sections that would hold other students than was meant.

use std::collections::HashMap;

use super::doubt::Doubt;
use super::kind::Kind;
use crate::model::{Attendance, Choice, EventId, Offerings, Project, count};
use crate::schema::{NameKind, TableKind};

pub fn doubts(project: &Project, _: &Attendance) -> Vec<Doubt> {
    let new = |kind, section: EventId, sentence| {
        Doubt::new(kind, NameKind::Row(TableKind::Events), &[&project.events[section].name], sentence)
    };
    let (offerings, mut doubts) = (Offerings::of(project), Vec::new());
    // Before any enrolments have come, no course has students.
    let has_learners = offerings.all.iter().any(|it| !it.learners.is_empty());
    for offering in &offerings.all {
        let (course, students) = (offering.name(project), offering.learners.len());
        if students == 0 && has_learners {
            doubts.push(new(
                Kind::NoStudents,
                offering.choices[0].sections[0],
                format!("\"{course}\" has sections, and no students."),
            ));
        }
        let mut spellings = HashMap::new();
        for Choice { configuration, sections } in &offering.choices {
            let name = &project.events[sections[0]].choice;
            let letters: String = name.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect();
            if let Some(other) = spellings.insert((configuration, letters), name) {
                doubts.push(new(
                    Kind::AlikeChoice,
                    sections[0],
                    format!("\"{course}\" has the choices \"{other}\" and \"{name}\"."),
                ));
            }
        }
        for (id, event) in offering.sections().map(|it| (it, &project.events[it])).filter(|it| it.1.needs_room()) {
            let most = event.limit.map_or(students, |limit| students.min(limit as usize));
            if let Some(size) = event.size.filter(|&size| (size as usize) < most) {
                let sentence = format!(
                    "The section \"{}\" may get {}, and has a size of {size}.",
                    event.name,
                    count(most as i64, "student")
                );
                doubts.push(new(Kind::SectionSize, id, sentence).with_figures(format!("{most} in {size}")));
            }
        }
    }
    doubts
}
