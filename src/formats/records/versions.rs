//! The records of named versions. They keep names as they were, so none of those is looked up.

use super::checks::Checks;
use super::places::clock;
use super::settings::stretch;
use super::{EntryRecord, Fault, TableKind};
use crate::model::{Entry, Version, bounds};

/// A record with no event stands for a version that has none.
pub fn describe(versions: &[Version]) -> Vec<EntryRecord> {
    let records = |version: &Version| {
        let named =
            EntryRecord { version: version.name.clone(), published: version.is_published, ..EntryRecord::default() };
        let record = |it: &Entry| EntryRecord {
            event: it.event.clone(),
            day: it.day.clone(),
            start: it.hours.start.to_string(),
            end: it.hours.end.to_string(),
            room: it.room.clone(),
            ..named.clone()
        };
        if version.entries.is_empty() { vec![named] } else { version.entries.iter().map(record).collect() }
    };
    versions.iter().flat_map(records).collect()
}

pub fn resolve(checks: &mut Checks, records: &[EntryRecord]) -> Vec<Version> {
    const MOST: usize = 1000;
    let mut versions: Vec<Version> = Vec::new();
    let () = checks.each(TableKind::Versions, records, |checks, it| {
        let index = versions.iter().rposition(|version| version.name == it.version).unwrap_or(versions.len());
        if it.version.is_empty() {
            return checks.report(Fault::new("this version has no name", "Name it in every row"));
        } else if index == MOST {
            return checks.report(Fault::new(bounds::refusal(MOST, "versions"), "Delete some").fatal());
        } else if index == versions.len() {
            if it.published && versions.iter().any(|version| version.is_published) {
                checks.report(Fault::new("another version is published too", "Mark only one as published"));
            }
            versions.push(Version { name: it.version.clone(), is_published: it.published, ..Version::default() });
        }
        if !it.event.is_empty()
            && let Some(hours) = checks.ok(clock(&it.start).and_then(|start| stretch(start, clock(&it.end)?)))
        {
            versions[index].entries.push(Entry {
                event: it.event.clone(),
                day: it.day.clone(),
                hours,
                room: it.room.clone(),
            });
        }
    });
    versions
}
