//! The `patterns` table. A record is one row of a pattern.

use std::collections::HashSet;

use crate::model::{Clock, Id, Pattern, PatternId, PatternRow, PatternTime, Period, Project, Week, bounds};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind, MINUTES, period_starts};
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::Deletion;
use crate::schema::fault::{Fault, clock};
use crate::schema::kind::TableKind::Patterns;
use crate::schema::places::{days, own_weeks, weeks_cell};
use crate::schema::table::Schema;

table! {
    PatternRecord {
        kind: Patterns,
        name: "patterns",
        label: "Patterns",
        nouns: ("pattern", "patterns"),
        purpose: "A pattern lists the ways in which a class may meet. Each class that has it takes one of its rows.",
        needs: "a pattern, days, a start and a length",
        naming: Naming::Shared,
    }
    pattern: String = [
        Column::new("pattern", "Pattern", 22, "The pattern that this is one way to meet for.").identifying().needed()
    ];
    days: String = [
        Column::new("days", "Days", 22, "The days on which the class meets, such as Mon;Wed;Fri.")
            .of(Kind::Day).list().identifying().needed()
    ];
    start: String = [
        Column::new("start", "Start", 9, "When each meeting starts. It need not be the start of a period.")
            .of(Kind::Clock).suggesting(period_starts).identifying().needed()
    ];
    minutes: Option<u32> = [
        Column::new("minutes", "Minutes", 10, "How long each meeting lasts.").of(MINUTES).identifying().needed()
    ];
    weight: Option<u32> = [
        Column::new("weight", "Price", 9, "The penalty for each class that meets this way. Blank is 0.")
            .of(Kind::Number(0, bounds::ROW_WEIGHT)).if_blank("0")
    ];
    weeks: String = [
        Column::new("weeks", "Weeks", 12, "The weeks in which a class that takes this row meets, in place of its own.")
            .of(Kind::Weeks).if_blank("the class's").identifying().optional()
    ];
}

impl PatternRecord {
    pub fn of(week: &Week, pattern: &str, &PatternRow { time, weight }: &PatternRow) -> PatternRecord {
        let PatternTime { days, hours, weeks } = time;
        PatternRecord {
            pattern: pattern.to_owned(),
            days: week.days_cell(days),
            start: hours.start.to_string(),
            minutes: Some(hours.minutes().into()),
            weight: (weight > 0).then_some(weight),
            weeks: weeks.map(weeks_cell).unwrap_or_default(),
        }
    }

    pub fn row(&self, week: &Week) -> Result<PatternRow, Fault> {
        let PatternRecord { pattern: _, days: named, start, minutes, weight, weeks } = self;
        let (Some(minutes), false, false) = (*minutes, named.is_empty(), start.is_empty()) else {
            return Err(Fault::new(
                "a pattern's row needs days, a start and minutes",
                "Fill them in, or delete the row",
            ));
        };
        let hours = lasting(clock(start)?, minutes)?;
        Ok(PatternRow {
            time: PatternTime { days: days(week, named)?, hours, weeks: own_weeks(weeks)? },
            weight: weight.unwrap_or(0),
        })
    }

    /// For a row that its pattern has already.
    pub fn repeated(&self) -> Fault {
        let PatternRecord { pattern, days, start, .. } = self;
        let minutes = self.minutes.unwrap_or(0);
        let message = format!("the pattern \"{pattern}\" already has {days} at {start} for {minutes} minutes");
        Fault::new(message, "Keep one of the rows, with the price that is meant")
    }

    pub fn too_many() -> Fault {
        Fault::new(format!("a pattern holds at most {} rows", bounds::PATTERN_ROWS), "Give it fewer starts").fatal()
    }
}

fn lasting(start: Clock, minutes: u32) -> Result<Period, Fault> {
    match u16::try_from(minutes.saturating_add(start.0.into())).map(Clock) {
        Ok(end) if end <= Clock::DAY_END => Ok(Period { start, end }),
        _ => {
            Err(Fault::new(format!("{minutes} minutes from {start} run past midnight"), "Start earlier, or shorten it"))
        }
    }
}

impl Schema for PatternRecord {
    fn describe_all(project: &Project) -> Vec<Self> {
        let rows = project.patterns.iter().flat_map(|Pattern { name, rows }| rows.iter().map(move |row| (name, row)));
        rows.map(|(name, row)| PatternRecord::of(&project.week, name, row)).collect()
    }

    fn resolve_all(records: &[Self], project: &mut Project, checks: &mut Checks) {
        let names = checks.names(Patterns).list().iter();
        project.patterns = names.map(|&name| Pattern { name: name.to_owned(), rows: Vec::new() }).collect();
        let mut seen = HashSet::new();
        checks.each(records, |checks, record| {
            let id = checks.names(Patterns).get(&record.pattern).filter(|_| !record.pattern.is_empty());
            let Some(id) = id.map(PatternId::new) else {
                return checks.report(Fault::new("this row names no pattern", "Name the pattern in every row"));
            };
            let (row, rows) = (checks.ok(record.row(&project.week)), &mut project.patterns[id].rows);
            match row {
                Some(row) if !seen.insert((id, row.time)) => checks.report(record.repeated()),
                Some(_) if rows.len() == bounds::PATTERN_ROWS => checks.report(PatternRecord::too_many()),
                row => rows.extend(row),
            }
        });
    }

    fn follow(project: &mut Project, deletion: &mut Deletion) {
        deletion.remove(Patterns, project.patterns.rows_mut());
    }
}
