//! The `sections` table: whom the timetable has put in which section.

use crate::model::{EventId, Learner, Project, bounds};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind};
use crate::schema::declaration::table;
use crate::schema::deletion::Deletion;
use crate::schema::fault::Fault;
use crate::schema::kind::{Reference, TableKind};
use crate::schema::learners::{self, Learners};
use crate::schema::table::Schema;

table! {
    SeatRecord {
        kind: TableKind::Sections,
        name: "sections",
        label: "Places in sections",
        nouns: ("place in a section", "places in sections"),
        purpose: "Who is in which section of the timetable. Solve fills it in. To fix someone in one, enrol them in it.",
        most: (bounds::ENROLMENTS, "places in sections"),
        is_extra: true,
        also_refers_to: &[TableKind::Groups],
    }
    student: String = [
        Column::new("student", "Student", 22, "A student, or a member of a group, such as Y1#3.")
            .of(Kind::Name(TableKind::Students)).identifying().needed()
    ];
    event: String = [
        Column::new("event", "Section", 24, "The section.").of(Kind::Name(TableKind::Events)).identifying().needed()
    ];
}

impl Schema for SeatRecord {
    fn describe_all(project: &Project) -> Vec<Self> {
        let record = |&(learner, section): &(Learner, EventId)| SeatRecord {
            student: project.name_of(learner.into()).into_owned(),
            event: section.name(project),
        };
        project
            .timetable
            .chosen
            .sections
            .all()
            .iter()
            .filter(|it| project.events[it.1].is_section())
            .map(record)
            .collect()
    }

    fn resolve_all(records: &[Self], project: &mut Project, checks: &mut Checks) {
        let (learners, mut seats) = (Learners::of(project), Vec::new());
        checks.each(records, |checks, SeatRecord { student, event }| {
            match learners.check(student, checks).zip(checks.id::<EventId>(event)) {
                Some((_, id)) if !project.events[id].is_section() => checks
                    .report(Fault::new(format!("\"{event}\" is not a section"), "Give it a choice, or delete the row")),
                seat => seats.extend(seat),
            }
        });
        project.timetable.chosen.sections = seats.into_iter().collect();
    }

    fn follow(project: &mut Project, deletion: &mut Deletion) {
        let sections = &mut project.timetable.chosen.sections;
        let (mut seats, before) = (sections.all().to_vec(), sections.all().len());
        seats.retain_mut(|(learner, section)| {
            deletion.keeps(section)
                && match learner {
                    Learner::Member(member) => learners::keeps(deletion, member),
                    Learner::Student(student) => deletion.keeps(student),
                }
        });
        deletion.tell(before - seats.len(), ("place in a section is given up", "places in sections are given up"));
        if seats != sections.all() {
            *sections = seats.into_iter().collect();
        }
    }
}
