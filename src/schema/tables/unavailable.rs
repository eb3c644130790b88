//! The `unavailable` table.

use crate::model::{Clock, Id, Period, Project, Subject, Unavailable, UnavailableId, Weeks};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind, period_starts};
use crate::schema::declaration::table;
use crate::schema::deletion::Deletion;
use crate::schema::fault::{Fault, clock_or, optional_date, stretch, text_of};
use crate::schema::kind::TableKind;
use crate::schema::places::day_names;
use crate::schema::subjects::{self, SUBJECTS};
use crate::schema::table::{RowByRow, put};

table! {
    UnavailableRecord {
        kind: TableKind::Unavailable,
        name: "unavailable",
        label: "Unavailable times",
        nouns: ("unavailable time", "unavailable times"),
        purpose: "A time when someone or something cannot be in class or, with a price, would rather not.",
        needs: "a name, and a day or a date",
    }
    kind: String = [
        Column::new("kind", "Kind", 10, "What the name is of: staff, room, group, course, event, type or tag; or all.")
            .of(Kind::SubjectWord(SUBJECTS)).identifying()
    ];
    name: String = [
        Column::new("name", "Name", 24, "A member of staff, a room, a group, a course, an event, a type or a tag.")
            .of(Kind::Subject(SUBJECTS)).if_blank("everyone").identifying().needed()
    ];
    day: String = [Column::new("day", "Day", 10, "The day of the week.").of(Kind::Day).identifying().needed()];
    start: String = [
        Column::new("start", "From", 13, "When it starts. Blank is the start of the day.")
            .of(Kind::Clock).if_blank("start of day").suggesting(period_starts).identifying()
    ];
    end: String = [
        Column::new("end", "Until", 13, "When it ends. Blank is the end of the day.")
            .of(Kind::Clock).if_blank("end of day").identifying()
    ];
    weeks: String = [
        Column::new("weeks", "Weeks", 9, "It binds only events that run in one of these: odd, even, or spans such as 1-6;9.")
            .of(Kind::Weeks).if_blank("all").identifying().optional()
    ];
    only_start: bool = [
        Column::new("only_start", "Only starts", 12, "With yes, an event may run into these hours, and only cannot start in them.")
            .of(Kind::Tick).identifying().optional()
    ];
    date: String = [
        Column::new("date", "Date", 12, "In the place of a day: it binds only the meetings of this date, as YYYY-MM-DD.")
            .of(Kind::Date).identifying().optional()
    ];
    weight: Option<u32> = [Column::WEIGHT];
}

impl RowByRow for UnavailableRecord {
    type Row = Unavailable;

    fn count(project: &Project) -> usize {
        project.unavailable.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Unavailable { subject, day, hours, weeks, only_start, date, weight } =
            project.unavailable[UnavailableId::new(row)];
        let (kind, name) = subjects::cells(project, subject);
        let (start, end) = match hours {
            Period::WHOLE_DAY => Default::default(),
            Period { start, end } => (start.to_string(), end.to_string()),
        };
        UnavailableRecord {
            kind: kind.into(),
            name,
            day: if date.is_some() { String::new() } else { project.week.days[day].name.clone() },
            date: text_of(date),
            start,
            end,
            weeks: weeks.to_string(),
            only_start,
            weight,
        }
    }

    /// A blank day stands for each day.
    fn resolve(&self, project: &Project, checks: &mut Checks) -> Vec<Unavailable> {
        let UnavailableRecord { kind, name, day, start, end, weeks, only_start, date, weight } = self;
        let Some(date) = checks.ok(optional_date(date)) else { return Vec::new() };
        if date.is_some() && !(day.is_empty() && weeks.is_empty()) {
            checks.report(Fault::new("a row with a date has no day and no weeks", "Clear those, or the date"));
        }
        let subjects = subjects::resolve_each(SUBJECTS, kind, name, checks);
        let days = match day.as_str() {
            _ if date.is_some() => Some(0..1),
            "" => Some(0..project.week.days.len()),
            day => checks.ok(day_names(&project.week).find(day)).map(|day| day..day + 1),
        };
        let (start, end) = (checks.ok(clock_or(start, Clock::DAY_START)), checks.ok(clock_or(end, Clock::DAY_END)));
        let hours = start.zip(end).and_then(|(start, end)| checks.ok(stretch(start, end)));
        let weeks = weeks.parse().map_err(|why: String| Fault::new(why, "Write odd, even or spans such as 1-6;9"));
        let weeks = if date.is_some() { Weeks::NONE } else { checks.ok(weeks).unwrap_or_default() };
        if *only_start && matches!(subjects[..], [Subject::Room(_)]) {
            checks.report(Fault::new("a room cannot be closed only to starts", "Clear only_start, or name the events"));
        }
        let (Some(days), Some(hours)) = (days, hours) else { return Vec::new() };
        let row =
            |subject, day| Unavailable { subject, day, hours, weeks, only_start: *only_start, date, weight: *weight };
        subjects.into_iter().flat_map(|subject| days.clone().map(move |day| row(subject, day))).collect()
    }

    fn put(project: &mut Project, at: usize, row: Unavailable) {
        put(&mut project.unavailable, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        let effect = ("unavailable time is deleted", "unavailable times are deleted");
        deletion.retain(TableKind::Unavailable, &mut project.unavailable, effect, |deletion, row| {
            let Unavailable { subject, day: _, hours: _, weeks: _, only_start: _, date: _, weight: _ } = row;
            subjects::keeps(deletion, subject)
        });
    }
}
