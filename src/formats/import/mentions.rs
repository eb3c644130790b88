//! In tables, naming a member of staff, a group, a course or a student is enough. This lists them.

use std::collections::HashSet;

use super::draft::{Draft, EARLIER};
use crate::formats::records::{CourseRecord, EventRecord, GroupRecord, Names, Records, RoomRecord, TableKind};

/// A name, and the table and row where it stands.
type Mention = (String, TableKind, usize);

pub fn add(draft: &mut Draft) {
    use TableKind::*;
    let teachers = mentions(Events, &draft.records.events, |it| &it.staff);
    list(draft, Staff, teachers, None);
    let doubt = (!draft.records.events.is_empty()).then_some("teaches no event");
    list(draft, Staff, subjects(&draft.records, "staff"), doubt);

    let parents = mentions(Groups, &draft.records.groups, |it| [&it.parent]);
    let groups = [parents, mentions(Events, &draft.records.events, |it| &it.groups)].concat();
    let has_table = draft.records.groups.iter().any(|it| it.size.is_some() || !it.parent.is_empty());
    list(draft, Groups, groups, has_table.then_some("has no row in the groups table"));
    list(draft, Courses, mentions(Events, &draft.records.events, |it| [&it.course]), None);
    list(draft, Students, mentions(Enrolments, &draft.records.enrolments, |it| [&it.student]), None);

    if draft.options.assume_missing {
        for (table, kind) in
            [(Rooms, "room"), (Groups, "group"), (Courses, "course"), (Events, "event"), (Students, "student")]
        {
            list(draft, table, subjects(&draft.records, kind), None);
        }
        list(draft, Events, mentions(Enrolments, &draft.records.enrolments, |it| &it.events), None);
        list(draft, Events, mentions(Links, &draft.records.links, |it| [&it.first, &it.second]), None);
    }
}

/// Adds the names that a table lacks, each as coming from the row that first mentions it.
fn list(draft: &mut Draft, table: TableKind, mentions: Vec<Mention>, doubt: Option<&str>) {
    let known: Vec<String> = draft.records.names(table).into_iter().cloned().collect();
    let (listed, mut seen) = (Names::new("name", &known), HashSet::new());
    for (name, from, row) in mentions {
        if name.is_empty() || listed.get(&name).is_some() || !seen.insert(name.clone()) {
            continue;
        }
        let origin = draft.origins[&from][row];
        if origin.file == EARLIER.file && from != TableKind::Events && from != TableKind::Enrolments {
            continue;
        }
        if let Some(doubt) = doubt.filter(|_| origin.file != EARLIER.file) {
            draft.note(origin, format!("\"{name}\" {doubt}"), listed.remedy(&name, "check that this is meant"));
        }
        // What is only assumed is none of the sources' doing.
        let is_assumed = matches!(table, TableKind::Events | TableKind::Rooms) || from != TableKind::Events;
        let records = draft.from(table, if is_assumed && draft.options.assume_missing { EARLIER } else { origin });
        match table {
            TableKind::Staff => records.staff.push(name),
            TableKind::Students => records.students.push(name),
            TableKind::Groups => records.groups.push(GroupRecord { name, ..GroupRecord::default() }),
            TableKind::Courses => records.courses.push(CourseRecord { name, min_days: 0 }),
            TableKind::Rooms => records.rooms.push(RoomRecord { name, ..RoomRecord::default() }),
            _ => records.events.push(EventRecord { name, ..EventRecord::default() }),
        }
    }
}

fn mentions<'r, R, N: IntoIterator<Item = &'r String>>(
    table: TableKind,
    records: &'r [R],
    names: impl Fn(&'r R) -> N,
) -> Vec<Mention> {
    let of_row = |(row, record)| names(record).into_iter().map(move |name: &String| (name.clone(), table, row));
    records.iter().enumerate().flat_map(of_row).collect()
}

/// Those of one kind whom the unavailable times and the limits name.
fn subjects(records: &Records, kind: &str) -> Vec<Mention> {
    let away = mentions(TableKind::Unavailable, &records.unavailable, |it| (it.kind == kind).then_some(&it.name));
    [away, mentions(TableKind::Limits, &records.limits, |it| (it.kind == kind).then_some(&it.name))].concat()
}
