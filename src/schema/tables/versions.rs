//! The `versions` table. It keeps names as they were, so none of those is looked up.

use crate::model::{Entry, Project, Version, Weeks, bounds, sorted};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind};
use crate::schema::declaration::{Naming, Unlisted, table};
use crate::schema::fault::{Fault, clock, stretch};
use crate::schema::kind::TableKind;
use crate::schema::table::Schema;

table! {
    /// One event of one version. A record with no event stands for a version that has none.
    EntryRecord {
        kind: TableKind::Versions,
        name: "versions",
        label: "Versions",
        nouns: ("entry", "entries"),
        purpose: "Timetables that have been put by under a name, with a row for each placed event.",
        naming: Naming::Shared,
        unlisted: Unlisted::Kept,
        is_extra: true,
    }
    version: String = [Column::new("version", "Version", 20, "The version's name.").identifying()];
    published: bool = [Column::new("published", "Published", 10, "Whether people have been given it.").of(Kind::Tick)];
    event: String = [Column::new("event", "Event", 16, "The event's name.").identifying()];
    day: String = [Column::new("day", "Day", 8, "Its days in that version.")];
    start: String = [Column::new("start", "Start", 8, "When it started.").of(Kind::Clock)];
    end: String = [Column::new("end", "End", 8, "When it ended.").of(Kind::Clock)];
    room: String = [Column::new("room", "Room", 15, "Its room.")];
    weeks: String = [Column::new("weeks", "Weeks", 9, "Those of its pattern's row, if that had its own.").of(Kind::Weeks).optional()];
    teacher: String = [Column::new("teacher", "Teacher", 16, "Who was chosen from its pool.").optional()];
    students: Vec<String> = [Column::new("students", "Students", 30, "Who was in the section.").list().optional()];
}

impl Schema for EntryRecord {
    fn describe_all(project: &Project) -> Vec<Self> {
        let records = |Version { name, is_published, entries }: &Version| {
            let named = EntryRecord { version: name.clone(), published: *is_published, ..EntryRecord::default() };
            let record = |entry: &Entry| {
                let Entry { event, day, hours, room, weeks, teacher, students } = entry.clone();
                let weeks = weeks
                    .map(|it| if it == Weeks::ALL { "all".to_owned() } else { it.to_string() })
                    .unwrap_or_default();
                EntryRecord {
                    event,
                    day,
                    start: hours.start.to_string(),
                    end: hours.end.to_string(),
                    room,
                    weeks,
                    teacher,
                    students,
                    ..named.clone()
                }
            };
            if entries.is_empty() { vec![named] } else { entries.iter().map(record).collect() }
        };
        project.versions.iter().flat_map(records).collect()
    }

    fn resolve_all(records: &[Self], project: &mut Project, checks: &mut Checks) {
        const MOST: usize = 1000;
        let versions = &mut project.versions;
        checks.each(records, |checks, it| {
            let EntryRecord { version: name, published, event, day, start, end, room, weeks, teacher, students } =
                it.clone();
            let index = versions.iter().rposition(|version| version.name == name).unwrap_or(versions.len());
            if name.is_empty() {
                return checks.report(Fault::new("this version has no name", "Name it in every row"));
            } else if index == MOST {
                return checks.report(Fault::new(bounds::refusal(MOST, "versions"), "Delete some").fatal());
            } else if index == versions.len() {
                if published && versions.iter().any(|version| version.is_published) {
                    checks.report(Fault::new("another version is published too", "Mark only one as published"));
                }
                versions.push(Version { name, is_published: published, entries: Default::default() });
            }
            if !event.is_empty()
                && let Some(hours) = checks.ok(clock(&start).and_then(|start| stretch(start, clock(&end)?)))
            {
                let fault = |why: String| Fault::new(why, "Write odd, even or spans such as 1-6;9");
                let weeks = if weeks.is_empty() { None } else { checks.ok(weeks.parse().map_err(fault)) };
                versions[index].entries.push(Entry {
                    event,
                    day,
                    hours,
                    room,
                    weeks,
                    teacher,
                    students: sorted(students),
                });
            }
        });
    }
}
