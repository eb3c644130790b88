//! The `periods` table, which makes the week.

use crate::model::{Clock, Day, Period, Project, Week, bounds};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind};
use crate::schema::declaration::{Unlisted, table};
use crate::schema::fault::{Fault, clock, clock_or, stretch};
use crate::schema::kind::TableKind;
use crate::schema::table::Schema;

table! {
    PeriodRecord {
        kind: TableKind::Periods,
        name: "periods",
        label: "Periods",
        nouns: ("period", "periods"),
        purpose: "Each day has its own periods. With none listed, the week is Mon to Fri, nine hours from 09:00.",
        needs: "a day and a start",
        unlisted: Unlisted::Removed,
        most: (bounds::DAYS * bounds::PERIODS_A_DAY, "periods"),
    }
    day: String = [
        Column::new("day", "Day", 16, "The period's day. Each day's periods are listed in order.")
            .of(Kind::Day).identifying().needed()
    ];
    start: String = [
        Column::new("start", "Start", 10, "When the period starts, such as 09:00.")
            .of(Kind::Clock).identifying().needed()
    ];
    end: String = [Column::new("end", "End", 10, "When the period ends, such as 09:50.").of(Kind::Clock)];
    name: String = [
        Column::new("name", "Name", 16, "What timetables show in place of its times, on every day.").optional()
    ];
}

impl PeriodRecord {
    pub fn all(week: &Week) -> Vec<PeriodRecord> {
        let records = week.days.iter().flat_map(|Day { name, periods }| {
            let record = |Period { start, end }: &Period| PeriodRecord {
                day: name.clone(),
                start: start.to_string(),
                end: end.to_string(),
                name: week.names.get(start).cloned().unwrap_or_default(),
            };
            periods.iter().map(record)
        });
        records.collect()
    }
}

impl Schema for PeriodRecord {
    fn describe_all(project: &Project) -> Vec<Self> {
        PeriodRecord::all(&project.week)
    }

    /// None at all stands for the default week.
    fn resolve_all(records: &[Self], project: &mut Project, checks: &mut Checks) {
        let (mut week, mut following) = (Week::of(Vec::new()), records.iter().skip(1));
        checks.each(records, |checks, it| _ = checks.ok(add_period(&mut week, it, following.next())));
        if !records.is_empty() {
            project.week = week;
        }
    }
}

/// A blank start follows on from the period before. A blank end is an hour later, or the next start if that is sooner.
fn add_period(week: &mut Week, record: &PeriodRecord, next: Option<&PeriodRecord>) -> Result<(), Fault> {
    let name = &record.day;
    if name.is_empty() {
        return Err(Fault::new("this period has no day", "Name the day in every row"));
    }
    let day = week.days.iter().position(|day| day.name == *name).unwrap_or(week.days.len());
    if day == bounds::DAYS {
        return Err(
            Fault::new(format!("a week holds at most {} days", bounds::DAYS), "Check how the days are spelt").fatal()
        );
    }
    if day == week.days.len() {
        week.days.push(Day { name: name.clone(), periods: Vec::new() });
    }
    let periods = &mut week.days[day].periods;
    if periods.len() == bounds::PERIODS_A_DAY {
        return Err(Fault::new(format!("a day holds at most {} periods", periods.len()), "Use longer periods").fatal());
    }
    let free_from = periods.last().map(|period| period.end);
    let start = clock_or(&record.start, free_from.unwrap_or(Clock::at(9, 0)))?;
    let next_start = next.filter(|next| next.day == *name).and_then(|next| clock(&next.start).ok());
    let latest = next_start.filter(|&next| next > start).unwrap_or(Clock::DAY_END);
    let period = stretch(start, clock_or(&record.end, Clock(start.0 + 60).min(latest))?)?;
    if let Some(end) = free_from.filter(|&end| start < end) {
        let message = format!("this period starts at {start}, but the one before it on {name} ends at {end}");
        return Err(Fault::new(message, "List each day's periods in order, with no overlap"));
    }
    periods.push(period);
    if record.name.is_empty() {
        return Ok(());
    }
    let clash = week.names.iter().find(|&(&at, name)| (at == start) != (*name == record.name));
    if let Some((at, name)) = clash {
        let message =
            format!("the period at {start} is called \"{}\", and one at {at} is called \"{name}\"", record.name);
        return Err(Fault::new(message, "Give periods that start together one name, and others another"));
    }
    week.names.insert(start, record.name.clone());
    Ok(())
}
