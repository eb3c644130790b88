//! When a row says that something meets: its days, hours and rooms, in however many columns and lines.

use jiff::civil::Weekday;

use super::super::Field;
use super::super::rows::{self, Row, Rows};
use super::super::spelling::{self, DayReader, Pattern, is_nothing, loose, short_name, tick, weekday, weekdays};
use crate::model::{Clock, Week};
use crate::schema::{Fault, Names, PlaceRecord, distinct};

/// One weekly meeting, as far as the row gives it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Meeting {
    /// The week's own name for it if the week has it, and else `Mon` to `Sun`.
    pub day: String,
    pub start: Option<Clock>,
    pub end: Option<Clock>,
    pub room: String,
    /// Meetings that the row gives in one breath, as in `MWF 9:00`, have the same number.
    pub pattern: usize,
}

pub struct Times<'w> {
    week: &'w Week,
    weekdays: Vec<Option<Weekday>>,
    reader: &'static DayReader,
    /// For each column of a weekday.
    columns: Vec<(usize, Option<Weekday>)>,
    /// Whether a column of ends is read with the rest.
    pub reads_ends: bool,
}

impl<'w> Times<'w> {
    pub fn new(rows: &Rows, week: &'w Week) -> Times<'w> {
        let columns = rows.columns(Field::Weekday);
        let headed = weekdays(columns.iter().map(|&column| rows.headings[column].as_str()));
        let mut columns: Vec<_> = columns.iter().copied().zip(headed).collect();
        columns.sort_by_key(|&(_, day)| day.map(Weekday::to_monday_zero_offset));
        Times {
            week,
            weekdays: weekdays(week.days.iter().map(|it| it.name.as_str())),
            reader: rows.day_reader(),
            columns,
            reads_ends: true,
        }
    }

    pub fn name(&self, day: Weekday) -> String {
        let own = self.weekdays.iter().position(|&it| it == Some(day));
        own.map_or(short_name(day), |index| &self.week.days[index].name).to_owned()
    }

    pub fn weekday(&self, name: &str) -> Option<Weekday> {
        self.week.days.iter().position(|day| day.name == name).map_or_else(|| weekday(name), |day| self.weekdays[day])
    }

    /// A number counts from Monday.
    pub fn days(&self, cell: &str) -> Result<Vec<String>, Fault> {
        let names = || self.week.days.iter().map(|day| &day.name);
        let own = |name: &str| names().find(|it| *it == name).or_else(|| names().find(|it| loose(it) == loose(name)));
        let listed = || Names::new("day", names()).split(cell).into_iter().map(own).collect::<Option<Vec<_>>>();
        if let Some(days) = own(cell).map(|day| vec![day]).or_else(listed) {
            return Ok(distinct(days).into_iter().cloned().collect());
        }
        let numbered = || Some(vec![Weekday::from_monday_one_offset(cell.parse().ok()?).ok()?]);
        match self.reader.days(cell).or_else(numbered) {
            Some(days) => Ok(days.into_iter().map(|day| self.name(day)).collect()),
            None if is_nothing(cell) => Ok(Vec::new()),
            None => Names::new("day", names()).find(cell).map(|_| Vec::new()),
        }
    }

    /// As a table's cell has them: in the order of the week.
    pub fn days_cell(&self, mut days: Vec<String>) -> String {
        days.sort_by_key(|name| self.week.days.iter().position(|day| day.name == *name));
        days.join(";")
    }

    /// For a row that is one event: its meetings are at one time, and in one room.
    pub fn place(&self, meetings: Vec<Meeting>) -> Result<PlaceRecord, Fault> {
        let Meeting { start, end, room, .. } = meetings.first().cloned().unwrap_or_default();
        if meetings.iter().any(|it| (it.start, it.end, &it.room) != (start, end, &room)) {
            return Err(Fault::new("an event has one start and one room", "Write one of each, for all its days"));
        }
        let [start, end] = [start, end].map(|time| time.map(|it| it.to_string()).unwrap_or_default());
        Ok(PlaceRecord { day: self.days_cell(meetings.into_iter().map(|it| it.day).collect()), start, end, room })
    }

    /// A meeting with a blank day has hours or a room, but no day yet.
    pub fn meetings(&self, row: Row) -> Result<Vec<Meeting>, Fault> {
        // A name may hold a line break. A clean table has several meetings in a row only with several starts.
        let is_name = |field| match field {
            Field::Room => row.rows.is_clean && !row.text(Field::Start).contains('\n'),
            _ => field == Field::Day && self.week.days_named(&row.text(field)).is_some(),
        };
        let lines = |field| -> Vec<String> {
            if row.text(field).contains('\n') && is_name(field) {
                return vec![row.text(field).into_owned()];
            }
            let cells =
                row.cells(field).flat_map(|cell| cell.split('\n').map(|it| it.trim().to_owned()).collect::<Vec<_>>());
            cells.collect()
        };
        let [days, starts, ends, times, rooms] =
            [Field::Day, Field::Start, Field::End, Field::Times, Field::Room].map(lines);
        let mut patterns: Vec<Option<Pattern>> = Vec::new();
        for (index, start) in starts.iter().enumerate() {
            let guesses = !row.rows.is_clean;
            let end = ends
                .get(index)
                .filter(|it| self.reads_ends && !it.is_empty())
                .map(|it| rows::time(it, guesses))
                .transpose()?;
            let start = (!start.is_empty()).then(|| rows::time(start, guesses)).transpose()?;
            patterns.push(start.map(|start| Pattern { days: String::new(), start, end }));
        }
        if times.iter().any(|it| !it.is_empty()) {
            patterns.clear();
            for line in &times {
                patterns.extend(if is_nothing(line) {
                    vec![None]
                } else {
                    stretches(line)?.into_iter().map(Some).collect()
                });
            }
        }
        // One value serves all the lines.
        fn nth<T: Clone + Default>(items: &[T], index: usize) -> T {
            items.get(if items.len() == 1 { 0 } else { index }).cloned().unwrap_or_default()
        }
        let mut meetings = Vec::new();
        for index in 0..days.len().max(patterns.len()).max(1) {
            let (pattern, room) = (nth(&patterns, index), nth(&rooms, index));
            let named = pattern.as_ref().map(|it| it.days.clone()).filter(|it| !it.is_empty());
            let mut names = self.days(&named.unwrap_or_else(|| nth(&days, index)))?;
            let (start, end) = pattern.map_or((None, None), |it| (Some(it.start), it.end));
            let meeting = Meeting { day: String::new(), start, end, room, pattern: index };
            let before = meetings.len();
            for (column, day) in self.columns.iter().filter_map(|&(column, day)| Some((column, self.name(day?)))) {
                let raw = row.raw_cell(column);
                let cell =
                    &*spelling::tidy(if patterns.len() > 1 { raw.lines().nth(index).unwrap_or_default() } else { raw });
                if cell.contains(|it: char| it.is_ascii_digit()) && tick(cell).is_none() {
                    for Pattern { start, end, .. } in stretches(cell)? {
                        meetings.push(Meeting { day: day.clone(), start: Some(start), end, ..meeting.clone() });
                    }
                } else if tick(cell) != Some(false) {
                    names.push(day);
                }
            }
            if names.is_empty() && meetings.len() == before && (index == 0 || start.is_some()) {
                names.push(String::new());
            }
            meetings.extend(names.into_iter().map(|day| Meeting { day, ..meeting.clone() }));
        }
        meetings.iter_mut().try_for_each(|meeting| self.complete(row, meeting))?;
        Ok(meetings)
    }

    fn complete(&self, row: Row, meeting: &mut Meeting) -> Result<(), Fault> {
        if let Some(number) = row.number(Field::Period)?.filter(|_| !meeting.day.is_empty()) {
            let day = self.week.days.iter().find(|day| day.name == meeting.day);
            let period = day.and_then(|day| day.periods.get((number as usize).checked_sub(1)?));
            let fault = || Fault::new(format!("{} has no period {number}", meeting.day), "List the periods in a table");
            meeting.start = Some(period.ok_or_else(fault)?.start);
        }
        match (meeting.start, meeting.end) {
            (Some(start), Some(Clock::DAY_START)) if start > Clock::DAY_START => meeting.end = Some(Clock::DAY_END),
            (Some(start), Some(end)) => drop(crate::schema::stretch(start, end)?),
            _ => {}
        }
        Ok(())
    }
}

fn stretches(cell: &str) -> Result<Vec<Pattern>, Fault> {
    let fault = || Fault::new(format!("\"{cell}\" is not a time"), "Write it as 09:00-10:30, or clear it");
    // Some systems add the room after a bar.
    let before_room = cell.rsplit_once('|').and_then(|(before, _)| spelling::patterns(before));
    before_room.or_else(|| spelling::patterns(cell)).ok_or_else(fault)
}
