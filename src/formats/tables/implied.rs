//! In tables, naming a member of staff, a group, a course or a student is enough. This lists them.

use std::collections::HashSet;

use super::read::Reading;
use crate::formats::records::{CourseRecord, Fault, GroupRecord, Names, TableKind};

/// A name, and the table and row where it stands.
type Mention<'r> = (&'r String, TableKind, usize);

pub fn add(reading: &mut Reading) {
    let Reading { records, origins, warnings, .. } = reading;
    // Returns the names that are not listed yet, and has each come from the row that first mentions it.
    let mut unlisted = |table, listed: &Names, mentions: Vec<Mention>, doubt: Option<&str>| {
        let (mut seen, mut added) = (HashSet::new(), Vec::new());
        for (name, from, row) in mentions {
            if !name.is_empty() && seen.insert(name) && listed.get(name).is_none() {
                let origin = origins[&from][row];
                origins.entry(table).or_default().push(origin);
                added.push(name.clone());
                if let Some(doubt) = doubt {
                    let remedy = listed.remedy(name, "check that this is meant");
                    warnings.push(Fault::new(format!("\"{name}\" {doubt}"), remedy).at(origin));
                }
            }
        }
        added
    };

    let teachers = mentions(TableKind::Events, &records.events, |it| &it.staff);
    let teachers = unlisted(TableKind::Staff, &Names::new("member of staff", &records.staff), teachers, None);
    records.staff.extend(teachers);

    let away = mentions(TableKind::Unavailable, &records.unavailable, |it| if_staff(&it.kind, &it.name));
    let idle = [away, mentions(TableKind::Limits, &records.limits, |it| if_staff(&it.kind, &it.name))].concat();
    let idle =
        unlisted(TableKind::Staff, &Names::new("member of staff", &records.staff), idle, Some("teaches no event"));
    records.staff.extend(idle);

    let group = |name| GroupRecord { name, ..GroupRecord::default() };
    let listed = Names::new("group", records.groups.iter().map(|it| &it.name));
    let parents = mentions(TableKind::Groups, &records.groups, |it| [&it.parent]);
    let groups = [parents, mentions(TableKind::Events, &records.events, |it| &it.groups)].concat();
    let doubt = (!records.groups.is_empty()).then_some("has no row in the groups table");
    let added = unlisted(TableKind::Groups, &listed, groups, doubt);
    records.groups.extend(added.into_iter().map(group));

    let listed = Names::new("course", records.courses.iter().map(|it| &it.name));
    let courses = mentions(TableKind::Events, &records.events, |it| [&it.course]);
    let courses = unlisted(TableKind::Courses, &listed, courses, None);
    records.courses.extend(courses.into_iter().map(|name| CourseRecord { name, min_days: 0 }));

    let students = mentions(TableKind::Enrolments, &records.enrolments, |it| [&it.student]);
    let added = unlisted(TableKind::Students, &Names::new("student", &records.students), students, None);
    records.students.extend(added);

    // An enrolment names a course only where no event has that name.
    let events: HashSet<&String> = records.events.iter().map(|it| &it.name).collect();
    let courses: HashSet<&String> = records.courses.iter().map(|it| &it.name).collect();
    for enrolment in &mut records.enrolments {
        if enrolment.events.iter().all(|name| !events.contains(name) && courses.contains(name)) {
            enrolment.courses = std::mem::take(&mut enrolment.events);
        }
    }
}

fn mentions<'r, R, N: IntoIterator<Item = &'r String>>(
    table: TableKind,
    records: &'r [R],
    names: impl Fn(&'r R) -> N,
) -> Vec<Mention<'r>> {
    let of_row = |(row, record)| names(record).into_iter().map(move |name| (name, table, row));
    records.iter().enumerate().flat_map(of_row).collect()
}

fn if_staff<'r>(kind: &str, name: &'r String) -> Option<&'r String> {
    kind.eq_ignore_ascii_case("staff").then_some(name)
}
