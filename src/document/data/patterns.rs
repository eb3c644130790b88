//! The rows of the patterns, and what becomes of the events that take them.

use std::collections::{HashMap, HashSet};

use super::cell::{self, Checked, names, refuse, shown};
use super::column::Column;
use super::row::Row;
use crate::document::placing;
use crate::model::{
    Clock, Days, Id, Pattern, PatternId, PatternRow, PatternTime, Period, Project, Start, bounds, sorted,
};
use crate::schema::TableKind::Patterns;
use crate::schema::{PatternRecord, Record};

pub fn columns() -> Vec<Column> {
    let own = vec![
        Column::declared(Patterns, "pattern")
            .help("A new name renames the whole pattern, or starts one in the last row. Another's name moves the row to it.")
            .suggesting(|p| names(p, Patterns)),
        Column::declared(Patterns, "days")
            .help("The days on which the class meets: Mon;Wed;Fri, or MWF. The classes in this row move with it.")
            .list(false)
            .suggesting(day_sets),
        Column::declared(Patterns, "start").suggesting(starts),
        Column::new("Ends", 8, "When each meeting ends.", |_, r| shown(time(r).map(|time| time.hours.end))),
        Column::new("Classes here", 14, "How many classes meet this way in the timetable.", |p, r| {
            let here = p.timetable.entries().filter(|(_, place)| place.time == time(r).map(Start::Row));
            shown(Some(here.filter(|&(event, _)| p.events[event].pattern == Some(r.id())).count()))
        })
        .number(),
        Column::new("In the pattern", 15, "How many classes have the pattern, and so may take any of its rows.", |p, r| {
            shown(Some(p.events.iter().filter(|event| event.pattern == Some(r.id())).count()))
        })
        .number(),
        Column::new("Remark", 26, "No class can take a row that starts before its day's periods or ends after them.", |p, r| {
            if time(r).is_some_and(|time| is_within_days(p, time)) { "" } else { "Outside the teaching day" }.into()
        }),
    ];
    Column::all(Patterns, &[], own)
}

fn time(row: &Row) -> Option<PatternTime> {
    if let Row::Pattern(_, time) = *row { Some(time) } else { None }
}

pub fn is_within_days(project: &Project, time: PatternTime) -> bool {
    time.days.iter().all(|day| project.week.days[day].holds(time.hours))
}

pub fn times(project: &Project) -> impl Iterator<Item = PatternTime> {
    project.patterns.iter().flat_map(|pattern| &pattern.rows).map(|row| row.time)
}

/// Each day, and then the sets of days that patterns have.
pub fn day_sets(project: &Project) -> Vec<String> {
    let sets = sorted(times(project).map(|time| time.days).filter(|days| days.count() > 1));
    (0..project.week.days.len()).map(Days::one).chain(sets).map(|days| project.week.days_cell(days)).collect()
}

/// The times at which a period or a pattern's row starts.
pub fn starts(project: &Project) -> Vec<String> {
    let periods = project.week.slots().map(|slot| project.week.start_of(slot));
    sorted(periods.chain(times(project).map(|time| time.hours.start))).iter().map(Clock::to_string).collect()
}

pub fn rows(project: &Project) -> Vec<Row> {
    let rows =
        project.patterns.entries().flat_map(|(id, it)| it.rows.iter().map(move |row| Row::Pattern(id, row.time)));
    rows.collect()
}

pub fn find<'a>(project: &'a Project, row: &Row) -> Option<&'a PatternRow> {
    project.patterns.get(row.index())?.row(time(row)?)
}

pub fn record(project: &Project, row: &Row) -> Option<PatternRecord> {
    let found = find(project, row)?;
    Some(PatternRecord::of(&project.week, &project.patterns[row.id::<PatternId>()].name, found))
}

/// Gives the patterns of `rows` a name that none has yet. Returns false if they are not rows of one pattern.
pub fn rename(project: &mut Project, rows: &[Row], name: &str) -> Checked<bool> {
    match sorted(rows.iter().filter(|row| find(project, row).is_some()).map(Row::id::<PatternId>))[..] {
        [pattern] if !cell::has(project, Patterns, name) => {
            project.patterns[pattern].name = cell::new_name("pattern", name, false)?;
            Ok(true)
        }
        _ => Ok(false),
    }
}

/// Puts a record in the place of a row, or adds it. A pattern that this empties waits for [`drop_empty`].
pub fn store(project: &mut Project, old: Option<&Row>, record: &dyn Record) -> Checked<Row> {
    let record: &PatternRecord = (record as &dyn std::any::Any).downcast_ref().expect("it is a pattern's record");
    let new = record.row(&project.week)?;
    let named = || Pattern { name: record.pattern.clone(), rows: Vec::new() };
    let id = cell::lookup(project, Patterns, &record.pattern).unwrap_or_else(|| project.patterns.push(named()));
    let (row, old) = (Row::Pattern(id, new.time), old.and_then(|old| Some((old.id::<PatternId>(), time(old)?))));
    if old != Some((id, new.time)) && project.patterns[id].row(new.time).is_some() {
        return Err(record.repeated().into());
    }
    let rows = &mut project.patterns[id].rows;
    match old.filter(|old| old.0 == id).and_then(|old| rows.iter_mut().find(|row| row.time == old.1)) {
        Some(row) => *row = new,
        None => rows.push(new),
    }
    if rows.len() > bounds::PATTERN_ROWS {
        return Err(PatternRecord::too_many().into());
    }
    match old {
        Some((from, was)) if from != id => {
            project.patterns[from].rows.retain(|row| row.time != was);
            let is_merged = project.patterns[from].rows.is_empty();
            follow(project, &HashMap::from([((from, was), is_merged.then_some(new.time))]));
            for event in project.events.ids().filter(|_| is_merged) {
                if project.events[event].pattern == Some(from) {
                    project.events[event].pattern = Some(id);
                }
            }
        }
        Some((_, was)) if was != new.time => follow(project, &HashMap::from([((id, was), Some(new.time))])),
        _ => {}
    }
    Ok(row)
}

/// The events that are placed or pinned in these rows go where the rows have gone, or lose their time.
fn follow(project: &mut Project, moves: &HashMap<(PatternId, PatternTime), Option<PatternTime>>) {
    for id in project.events.ids() {
        let Some(pattern) = project.events[id].pattern else { continue };
        let now = |start: Start| match start {
            Start::Row(time) => moves.get(&(pattern, time)).map_or(Some(start), |now| now.map(Start::Row)),
            Start::Period(_) => Some(start),
        };
        let [time, pinned] = [project.timetable[id].time, project.events[id].pin.time].map(|it| now(it?));
        placing::retime(project, id, time, pinned);
    }
}

pub fn delete(project: &mut Project, rows: &[Row]) {
    let doomed: HashMap<_, _> = rows.iter().filter_map(|row| Some(((row.id(), time(row)?), None))).collect();
    follow(project, &doomed);
    retain(project, |id, row| !doomed.contains_key(&(id, row.time)));
}

/// Changes or drops each row. The events of a pattern that has none left keep the length of its first.
pub fn retain(project: &mut Project, mut keeps: impl FnMut(PatternId, &mut PatternRow) -> bool) {
    let mut lengths = HashMap::new();
    for id in project.patterns.ids() {
        let rows = &mut project.patterns[id].rows;
        let first = rows.first().map(|row| row.time.hours.minutes());
        rows.retain_mut(|row| keeps(id, row));
        lengths.extend(first.filter(|_| rows.is_empty()).map(|minutes| (id, minutes)));
    }
    for id in project.events.ids().filter(|_| !lengths.is_empty()) {
        if let Some(&minutes) = project.events[id].pattern.and_then(|pattern| lengths.get(&pattern)) {
            project.events[id].minutes = Some(minutes);
        }
    }
}

/// Ends an edit: a pattern exists only by its rows. Returns what that affects.
pub fn drop_empty(project: &mut Project) -> Vec<String> {
    let empty: Vec<usize> =
        project.patterns.entries().filter(|(_, it)| it.rows.is_empty()).map(|it| it.0.index()).collect();
    if empty.is_empty() { Vec::new() } else { Patterns.delete(project, &empty) }
}

/// A copy is on the same days, and starts with the first period after it that the pattern has no row for.
pub fn duplicate(project: &mut Project, row: &Row) -> Checked<Row> {
    let Some(&PatternRow { time, weight }) = find(project, row) else { return Ok(row.clone()) };
    let pattern = &project.patterns[row.id::<PatternId>()];
    let taken: HashSet<PatternTime> = pattern.rows.iter().map(|row| row.time).collect();
    let starts = project.week.days[time.days.first()].periods.iter().map(|period| period.start);
    let later = starts
        .filter(|&start| start >= time.hours.end)
        .map(|start| PatternTime { hours: Period { start, end: Clock(start.0 + time.hours.minutes()) }, ..time });
    let Some(time) = later.into_iter().find(|&it| !taken.contains(&it) && is_within_days(project, it)) else {
        return refuse("The day has no later start that is free for a copy", "Type a new row instead");
    };
    let record = PatternRecord::of(&project.week, &pattern.name, &PatternRow { time, weight });
    store(project, None, &record)
}
