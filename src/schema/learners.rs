//! Students and members of groups, from their names. The third of `Y1` is `Y1#3`.

use std::collections::HashMap;
use std::sync::Arc;

use super::checks::Checks;
use super::deletion::Deletion;
use super::fault::Fault;
use super::kind::TableKind::{self, Groups, Students};
use super::names::Names;
use crate::model::{Chosen, EventId, GroupId, Id, Learner, Member, Project, StudentId, Table, Timetable};

/// The group's name, and the number.
pub fn member_parts(name: &str) -> Option<(&str, u32)> {
    let (group, digits) = name.rsplit_once('#')?;
    Some((group, digits.parse().ok().filter(|number: &u32| number.to_string() == digits)?))
}

/// How many members each group has.
pub struct Learners(Table<GroupId, u32>);

impl Learners {
    pub fn of(project: &Project) -> Learners {
        Learners(project.member_counts())
    }

    /// A student's name comes first.
    pub fn find(&self, name: &str, students: &Names, groups: &Names) -> Result<Learner, Fault> {
        let member = || member_parts(name).and_then(|(group, number)| Some((groups.get(group)?, number)));
        let Some((group, number)) = students.get(name).is_none().then(member).flatten() else {
            return students.find(name).map(|row| Learner::Student(StudentId::new(row)));
        };
        let (named, group) = (groups.list()[group], GroupId::new(group));
        let remedy = match self.0[group] {
            size if (1..=size).contains(&number) => return Ok(Learner::Member(Member { group, number })),
            0 => "Only a group with a size, and with no groups under it, has members".to_owned(),
            size => format!("Write one of {named}#1 to {named}#{size}"),
        };
        Err(Fault::new(format!("the group \"{named}\" has no member \"{name}\""), remedy))
    }

    pub fn check(&self, name: &str, checks: &mut Checks) -> Option<Learner> {
        checks.ok(self.find(name, checks.names(Students), checks.names(Groups)))
    }
}

/// Renumbers a member, and returns whether it is still there. The members of a merged group are not its heir's.
pub fn keeps(deletion: &Deletion, member: &mut Member) -> bool {
    !deletion.takes(Groups, member.group.index()) && deletion.keeps(&mut member.group)
}

/// Whom another project's timetable has chosen, as far as this one has their names.
pub fn chosen_in(other: &Project, project: &Project) -> Chosen {
    let names = |table: TableKind| Names::new("name", table.names_in(project));
    let (students, groups, learners) = (names(TableKind::Students), names(TableKind::Groups), Learners::of(project));
    let events: HashMap<&String, EventId> = project.events.entries().map(|(id, it)| (&it.name, id)).collect();
    let staff: HashMap<&String, _> = project.staff.entries().map(|(id, it)| (&it.name, id)).collect();
    let Timetable { places: _, chosen: Chosen { teachers: _, sections } } = &other.timetable;
    let own = |event: EventId| events.get(&other.events[event].name).copied();
    let seats = sections.all().iter().filter_map(|&(learner, section)| {
        let learner = learners.find(&other.name_of(learner.into()), &students, &groups).ok()?;
        Some((learner, own(section).filter(|&it| project.events[it].is_section())?))
    });
    let teachers = other.events.ids().filter_map(|event| {
        let teacher = staff.get(&other.staff[other.teacher(&other.timetable.chosen, event)?].name)?;
        Some((own(event).filter(|&it| project.events[it].has_pool())?, *teacher))
    });
    Chosen { teachers: Arc::new(teachers.collect()), sections: seats.collect() }
}
