//! Groups that stand apart from those that they are part of, and groups whose students are not all counted.

use std::collections::HashMap;

use super::doubt::{Doubt, Fix};
use super::kind::Kind;
use crate::model::{Attendance, EventId, GroupId, Person, Project, Table, count};
use crate::schema::{NameKind, Wording};

pub fn doubts(project: &Project, attendance: &Attendance) -> Vec<Doubt> {
    [apart(project, attendance), uncounted(project, attendance)].concat()
}

/// "Year 2A" with no parent, beside a "Year 2" that has events of its own.
fn apart(project: &Project, attendance: &Attendance) -> Vec<Doubt> {
    let mut is_named = project.groups.filled(false);
    project.events.iter().flat_map(|event| &event.groups).for_each(|&group| is_named[group] = true);
    let wordings: Table<GroupId, Wording> = project.groups.iter().map(|group| Wording::of(&group.name)).collect();
    let wholes: HashMap<&[String], GroupId> =
        wordings.entries().rev().filter(|&(id, _)| is_named[id]).map(|(id, it)| (&it.0[..], id)).collect();
    let doubt = |(id, wording): (GroupId, &Wording)| {
        // What is added is a letter or a number, perhaps after a word such as "group".
        let (last, start) = wording.0.split_last().filter(|_| project.groups[id].parents.is_empty())?;
        let starts =
            [Some(start), start.split_last().filter(|it| it.0.chars().all(char::is_alphabetic)).map(|it| it.1)];
        let whole = *starts.into_iter().flatten().find_map(|start| wholes.get(start).filter(|_| !start.is_empty()))?;
        // One whose groups all lie under the whole as well clashes with it already.
        let is_within = || attendance.leaves(id).iter().all(|&leaf| project.groups_above(leaf).any(|it| it == whole));
        if last.chars().count() > 2 || is_within() || project.groups_above(whole).any(|above| above == id) {
            return None;
        }
        let (part, whole) = (&project.groups[id].name, &project.groups[whole].name);
        let sentence = format!("The group \"{part}\" is named like a part of \"{whole}\", and has no parent.");
        Some(Doubt::new(Kind::Apart, NameKind::GROUP, &[part, whole], sentence).fixed_by(Fix::Parent(whole.clone())))
    };
    wordings.entries().filter_map(doubt).collect()
}

/// It matters only to an event whose size is counted, and that has no enrolments to count instead.
fn uncounted(project: &Project, attendance: &Attendance) -> Vec<Doubt> {
    let mut is_counted = project.groups.filled(false);
    for (_, event) in project.events.entries().filter(|&(id, _)| is_counted_by_groups(project, attendance, id)) {
        event.groups.iter().for_each(|&group| is_counted[group] = true);
    }
    let doubt = |id: GroupId| {
        let (group, leaves) = (&project.groups[id], attendance.leaves(id));
        let new = |sentence| Doubt::new(Kind::GroupSize, NameKind::GROUP, &[&group.name], sentence);
        let size = group.size.unwrap_or(0);
        if leaves == [id] {
            let is_missed = size == 0 && project.groups_above(id).any(|above| is_counted[above]);
            return is_missed.then(|| new(format!("The group \"{}\" has no size.", group.name)));
        }
        let sizes = leaves.iter().map(|&leaf| project.groups[leaf].size.filter(|&size| size > 0).map(i64::from));
        let sum = sizes.sum::<Option<i64>>().filter(|&sum| is_counted[id] && sum < size.into())?;
        let (name, students) = (&group.name, count(size.into(), "student"));
        let sentence = format!("The group \"{name}\" has {students}, and only the {sum} of the groups under it count.");
        Some(new(sentence).with_figures(format!("{sum} of {size}")))
    };
    project.groups.ids().filter_map(doubt).collect()
}

pub fn is_counted_by_groups(project: &Project, attendance: &Attendance, id: EventId) -> bool {
    let has_students = matches!(attendance.people(id).last(), Some(Person::Student(_)));
    let event = &project.events[id];
    !event.groups.is_empty() && (event.is_section() || event.needs_room() && event.size.is_none() && !has_students)
}
