//! The `versions` table. It keeps names as they were, so none of those is looked up.

use crate::model::{DateEntry, Entry, Held, Identity, Particulars, Period, Project, Version, bounds, sorted};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind};
use crate::schema::declaration::{Naming, Unlisted, table};
use crate::schema::fault::{self, Fault, clock, keyword, optional_date, stretch, text_of};
use crate::schema::kind::TableKind;
use crate::schema::places::{own_weeks, weeks_cell};
use crate::schema::table::Schema;

table! {
    /// One event of one version. Further records of the event follow it: one for each date that is not as usual, and
    /// some with nothing but more students. A record with no event stands for the version itself.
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
    students: Vec<String> = [Column::new("students", "Students", 30, "Who attended one by one.").list().optional()];
    runs: String = [Column::new("runs", "Ran in", 9, "The weeks that it ran in.").of(Kind::Weeks).optional()];
    staff: Vec<String> = [Column::new("staff", "Staff", 20, "All who taught it.").list().optional()];
    groups: Vec<String> = [Column::new("groups", "Groups", 20, "The smallest groups that attended.").list().optional()];
    date: String = [Column::new("date", "Date", 12, "Of a meeting that was not as usual.").of(Kind::Date).identifying().optional()];
    fate: String = [Column::new("fate", "Fate", 10, "Whether that was changed, cancelled, or lost to a closed date.").optional()];
    held_on: String = [Column::new("held_on", "Held on", 12, "The date of that meeting, or else of the first.").of(Kind::Date).optional()];
    note: String = [Column::new("note", "Note", 20, "Why that meeting differed.").of(Kind::Prose).optional()];
    uid: String = [Column::new("uid", "UID", 20, "What calendars know the event by, or the project.").optional()];
    issue: Option<u32> = [
        Column::new("issue", "Issue", 6, "The number of the publication, or of the one in which the event last changed.")
            .of(Kind::Number(0, MOST_ISSUES)).optional()
    ];
}

const MOST_ISSUES: u32 = 1_000_000_000;
const MOST_VERSIONS: usize = 1000;
/// So many names fit in a workbook's cell.
const STUDENTS_A_ROW: usize = 400;
/// Whether the meeting was held, and whether it was lost.
const FATES: [(&str, (bool, bool)); 3] =
    [("changed", (true, false)), ("cancelled", (false, false)), ("lost", (false, true))];

impl EntryRecord {
    fn at(self, hours: Period, room: String) -> EntryRecord {
        EntryRecord { start: hours.start.to_string(), end: hours.end.to_string(), room, ..self }
    }

    fn hours(&self) -> Result<Period, Fault> {
        stretch(clock(&self.start)?, clock(&self.end)?)
    }

    /// `version` has the cells that all of a version's records share.
    fn of_entry(version: &EntryRecord, entry: &Entry) -> Vec<EntryRecord> {
        let Entry { event, day, hours, room, weeks, teacher, students, particulars, dates, uid, sequence, first_date } =
            entry.clone();
        let (named, mut students) = (EntryRecord { event, ..version.clone() }, students.chunks(STUDENTS_A_ROW));
        let (runs, staff, groups) = particulars
            .map(|Particulars { weeks, staff, groups }| (weeks_cell(weeks), staff, groups))
            .unwrap_or_default();
        let first = EntryRecord {
            day,
            weeks: text_of(weeks.map(weeks_cell)),
            teacher,
            students: students.next().unwrap_or_default().to_vec(),
            runs,
            staff,
            groups,
            held_on: text_of(first_date),
            uid,
            issue: Some(sequence).filter(|&it| it > 0),
            ..named.clone().at(hours, room)
        };
        let of_date = |DateEntry { date, held, is_lost, note }| {
            let fate = text_of(FATES.iter().find(|it| it.1 == (held.is_some(), is_lost)).map(|it| it.0));
            let record = EntryRecord { date: date.to_string(), fate, note, ..named.clone() };
            let Some(Held { date, hours, room, staff }) = held else { return record };
            EntryRecord { held_on: date.to_string(), staff, ..record.at(hours, room) }
        };
        let more = students.map(|students| EntryRecord { students: students.to_vec(), ..named.clone() });
        [first].into_iter().chain(more).chain(dates.into_iter().map(of_date)).collect()
    }

    fn add_to(&self, entries: &mut Vec<Entry>) -> Result<(), Fault> {
        let EntryRecord { event, day, room, weeks, teacher, students, runs, staff, groups, date, note, uid, .. } =
            self.clone();
        let (held_on, staff, groups) = (optional_date(&self.held_on)?, sorted(staff), sorted(groups));
        if date.is_empty() && !self.start.is_empty() {
            entries.push(Entry {
                event,
                day,
                hours: self.hours()?,
                room,
                weeks: own_weeks(&weeks)?,
                teacher,
                students: sorted(students),
                particulars: own_weeks(&runs)?.map(|weeks| Particulars { weeks, staff, groups }),
                dates: Vec::new(),
                uid,
                sequence: self.issue.unwrap_or(0),
                first_date: held_on,
            });
            return Ok(());
        }
        let fault =
            || Fault::new(format!("no earlier row gives \"{event}\" a time"), "Put the row with its start first");
        let entry = entries.iter_mut().rfind(|it| it.event == event).ok_or_else(fault)?;
        if date.is_empty() {
            entry.students = sorted(entry.students.drain(..).chain(students));
            return Ok(());
        }
        let (date, (is_held, is_lost)) = (fault::date(&date)?, keyword("fate", &self.fate, &FATES)?);
        let hours = is_held.then(|| self.hours()).transpose()?;
        let held = hours.map(|hours| Held { date: held_on.unwrap_or(date), hours, room, staff });
        entry.dates.insert(entry.dates.partition_point(|it| it.date < date), DateEntry { date, held, is_lost, note });
        Ok(())
    }
}

/// Tables have no other sign of the release that wrote them.
fn are_of_first_release(versions: &[Version]) -> bool {
    versions.iter().flat_map(|it| it.entries.iter()).any(|it| it.particulars.is_none())
}

impl Schema for EntryRecord {
    fn describe_all(project: &Project) -> Vec<Self> {
        let mut records = Vec::new();
        for Version { name, is_published, number, entries } in &project.versions {
            let named = EntryRecord { version: name.clone(), published: *is_published, ..EntryRecord::default() };
            if *number > 0 {
                records.push(EntryRecord {
                    uid: project.identity.text().into(),
                    issue: Some(*number),
                    ..named.clone()
                });
            } else if entries.is_empty() {
                records.push(named.clone());
            }
            records.extend(entries.iter().flat_map(|entry| EntryRecord::of_entry(&named, entry)));
        }
        records
    }

    fn resolve_all(records: &[Self], project: &mut Project, checks: &mut Checks) {
        let (versions, mut identity) = (&mut project.versions, Identity::default());
        checks.each(records, |checks, it| {
            let index = versions.iter().rposition(|version| version.name == it.version).unwrap_or(versions.len());
            if it.version.is_empty() {
                return checks.report(Fault::new("this version has no name", "Name it in every row"));
            } else if index == MOST_VERSIONS {
                return checks.report(Fault::new(bounds::refusal(MOST_VERSIONS, "versions"), "Delete some").fatal());
            } else if index == versions.len() {
                if it.published && versions.iter().any(|version| version.is_published) {
                    checks.report(Fault::new("another version is published too", "Mark only one as published"));
                }
                versions.push(Version { name: it.version.clone(), is_published: it.published, ..Version::default() });
            }
            if it.event.is_empty() {
                versions[index].number = it.issue.unwrap_or(0);
                identity = Identity::stored(&it.uid).or(|| identity.clone());
            } else {
                checks.ok(it.add_to(versions[index].entries.rows_mut()));
            }
        });
        let implied = || if are_of_first_release(versions) { Identity::first_release() } else { Identity::default() };
        project.identity = identity.or(|| project.identity.clone()).or(implied);
    }
}
