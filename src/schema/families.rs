//! The `sections` shorthand. `SEM` stands for the sections `SEM/1`, `SEM/2` and so on, while no event is called that.

use std::collections::HashMap;

use crate::model::{EventId, Id, Project, Subject, Unavailable, Venue};

/// The rows of the sections that each such name stands for, in order.
#[derive(Default)]
pub struct Families<'a>(HashMap<&'a str, Vec<usize>>);

impl<'a> Families<'a> {
    /// From each event's name, and whether it is a section.
    pub fn new(events: impl Iterator<Item = (&'a String, bool)> + Clone) -> Families<'a> {
        let mut families = HashMap::<_, Vec<_>>::new();
        for (row, (name, _)) in events.clone().enumerate().filter(|it| it.1.1) {
            stem(name).into_iter().for_each(|stem| families.entry(stem).or_default().push(row));
        }
        if !families.is_empty() {
            events.for_each(|(name, _)| _ = families.remove(name.as_str()));
        }
        Families(families)
    }

    pub fn of(project: &'a Project) -> Families<'a> {
        Families::new(project.events.iter().map(|it| (&it.name, it.is_section())))
    }

    /// None, if the name stands for no sections.
    pub fn get(&self, name: &str) -> &[usize] {
        self.0.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }
}

/// `SEM` for `SEM/2`.
pub fn stem(name: &str) -> Option<&str> {
    name.rsplit_once('/').filter(|(_, number)| number.parse::<u32>().is_ok()).map(|(stem, _)| stem)
}

pub fn section_name(stem: &str, number: u32) -> String {
    format!("{stem}/{number}")
}

/// Makes so many sections of an event that has its choice already. What was said of it is said of them all.
/// Unless it `was_section`, its students are free to take any of them.
pub fn divide(project: &mut Project, first: EventId, count: u32, was_section: bool) {
    let mut model = project.events[first].clone();
    model.members.clear();
    project.events[first].name = section_name(&model.name, 1);
    let copy = |number| crate::model::Event { name: section_name(&model.name, number), ..model.clone() };
    let others: Vec<EventId> = (2..=count).map(|number| project.add_event(copy(number))).collect();
    let (named, subjects) = (Subject::Event(first), || others.iter().copied().map(Subject::Event));
    for items in project.links.rows_mut().iter_mut().flat_map(|link| [&mut link.first, &mut link.second]) {
        if let Some(at) = items.iter().position(|&it| it == named) {
            items.splice(at + 1..at + 1, subjects());
        }
    }
    for row in project.unavailable.clone().iter().filter(|row| row.subject == named) {
        project.unavailable.rows_mut().extend(subjects().map(|subject| Unavailable { subject, ..*row }));
    }
    project.wishes.rows_mut().retain(|it| it.event != first || count == 1);
    for row in project.venues.clone().iter().filter(|row| row.subject == named) {
        project.venues.rows_mut().extend(subjects().map(|subject| Venue { subject, ..row.clone() }));
    }
    for event in project.events.rows_mut().iter_mut().filter(|event| event.follows.contains(&first)) {
        event.follows.extend(&others);
    }
    for student in project.students.rows_mut() {
        if let Some(at) = student.events.iter().position(|&it| it == first).filter(|_| !was_section) {
            student.events.remove(at);
            student.open.extend(Some(first).filter(|it| !student.open.contains(it)));
        }
        if student.open.contains(&first) {
            student.open.extend(&others);
        }
    }
}

/// After an event has ceased to be a section. Those who were free to take it or another now attend it.
pub fn dissolve(project: &mut Project, event: EventId) {
    let sections = &mut project.timetable.chosen.sections;
    *sections = sections.all().iter().copied().filter(|it| it.1 != event).collect();
    for student in project.students.rows_mut().iter_mut().filter(|it| it.open.contains(&event)) {
        student.open.retain(|&it| it != event);
        student.events.extend(Some(event).filter(|it| !student.events.contains(it)));
    }
}

/// The ids of rows.
pub fn ids(rows: &[usize]) -> Vec<EventId> {
    rows.iter().copied().map(EventId::new).collect()
}

#[cfg(test)]
mod tests {
    use crate::model::Project;
    use crate::schema::{Origin, Records, TableKind};

    fn project(events: &str, named: &str) -> Project {
        let text = format!(
            r#"#![enable(implicit_some)] (rooms: [(name: "R")], staff: ["T", "U"], students: ["s"], events: [{events}],
            enrolments: [(student: "s", events: ["{named}"])], links: [(rule: "before", first: "LEC", second: "{named}")],
            unavailable: [(kind: "event", name: "{named}", day: "Mon")], venues: [(kind: "event", name: "{named}", rooms: ["R"])])"#
        );
        ron::from_str::<Records>(&text).unwrap().resolve(&|_, _| Origin { file: "", line: None }).ok().unwrap()
    }

    #[test]
    fn sections_that_are_typed_come_to_the_same_as_sections_that_are_read() {
        let others = r#"(name: "LEC"), (name: "LAB", choice: "lab", follows: ["SEM"])"#;
        let mut typed = project(&format!(r#"{others}, (name: "SEM")"#), "SEM");
        let mut record = TableKind::Events.describe(&typed, 2).unwrap();
        record.cell_mut(TableKind::Events.declaration().position("sections").unwrap()).parse("3").unwrap();
        TableKind::Events.store(&mut typed, &[(Some(2), record)]).unwrap();
        assert_eq!(typed, project(&format!(r#"{others}, (name: "SEM", sections: 3)"#), "SEM"));
        assert_eq!((typed.events.len(), typed.students.first().unwrap().open.len()), (5, 3));
    }

    #[test]
    fn any_deletion_leaves_sections_and_pools_sound() {
        use TableKind::*;
        for (seed, table) in
            (0..30).flat_map(|seed| [Events, Staff, Groups, Students, Rooms, Courses].map(|it| (seed, it)))
        {
            let mut project = crate::model::random::sectioned(seed);
            crate::model::random::choose(&mut project, seed);
            let rows: Vec<usize> = (0..table.count(&project)).filter(|row| row % 3 == seed as usize % 3).collect();
            table.delete(&mut project, &rows);
            let again = Records::of(&project).resolve(&|_, _| Origin { file: "", line: None });
            assert_eq!(again.map_err(|it| it[0].fault.message.clone()), Ok(project), "{seed} {table:?}");
        }
    }
}
