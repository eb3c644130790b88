//! When a row says that something meets: its days, hours and rooms, in however many columns and lines.

use jiff::civil::Weekday;

use super::super::Field;
use super::super::draft::Draft;
use super::super::question::{Question, Topic};
use super::super::rows::{self, Row, Rows};
use super::super::spelling::{self, DayReader, is_nothing, items, loose, short_name, tick, weekday, weekdays};
use super::bells::{self, Counting};
use crate::language::vocabulary::means;
use crate::model::{Clock, Period, Week, sorted};
use crate::schema::{Fault, Names, PlaceRecord, distinct};

/// One weekly meeting, as far as the row gives it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Meeting {
    /// The week's own name for it if the week has it, and else `Mon` to `Sun`.
    pub day: String,
    pub start: Option<Clock>,
    pub end: Option<Clock>,
    /// Several that are in use at once stand on a line each.
    pub room: String,
    /// Meetings that the row gives in one breath, as in `MWF 9:00`, have the same number.
    pub pattern: usize,
}

/// What one piece of a cell says: any of it may be blank.
#[derive(Clone, Default)]
struct When {
    days: String,
    start: Option<Clock>,
    end: Option<Clock>,
    periods: Option<(u32, u32)>,
    room: String,
    /// The line of the cell that it stands on.
    line: usize,
}

pub struct Times<'w> {
    week: &'w Week,
    weekdays: Vec<Option<Weekday>>,
    reader: &'static DayReader,
    /// For each column of a weekday.
    columns: Vec<(usize, Option<Weekday>)>,
    /// The number that Monday has, where days are numbers.
    monday: i64,
    counting: Counting,
    /// For a sheet that has hours and no days.
    day: String,
    /// Whether a column of ends is read with the rest.
    pub reads_ends: bool,
}

impl<'w> Times<'w> {
    pub fn new(draft: &mut Draft, rows: &Rows, week: &'w Week) -> Times<'w> {
        let columns = rows.columns(Field::Weekday);
        let headed = weekdays(columns.iter().map(|&column| rows.headings[column].as_str()));
        let mut columns: Vec<_> = columns.iter().copied().zip(headed).collect();
        columns.sort_by_key(|&(_, day)| day.map(Weekday::to_monday_zero_offset));
        Times {
            week,
            weekdays: weekdays(week.days.iter().map(|it| it.name.as_str())),
            reader: rows.day_reader(),
            columns,
            monday: if rows.is_clean { 1 } else { monday(draft, rows, week) },
            counting: if rows.is_clean { Counting::Week } else { bells::counting(draft, rows, week) },
            day: if rows.source.grid.is_some() && !rows.has(Field::Day) {
                day_of_grid(draft, rows)
            } else {
                String::new()
            },
            reads_ends: true,
        }
    }

    pub fn name(&self, day: Weekday) -> String {
        let own = self.weekdays.iter().position(|&it| it == Some(day));
        own.map_or(short_name(day), |index| &self.week.days[index].name).to_owned()
    }

    pub fn days(&self, cell: &str) -> Result<Vec<String>, Fault> {
        let names = || self.week.days.iter().map(|day| &day.name);
        let own = |name: &str| names().find(|it| *it == name).or_else(|| names().find(|it| loose(it) == loose(name)));
        let listed = || Names::new("day", names()).split(cell).into_iter().map(own).collect::<Option<Vec<_>>>();
        if let Some(days) = own(cell).map(|day| vec![day]).or_else(listed) {
            return Ok(distinct(days).into_iter().cloned().collect());
        }
        let numbered =
            || Some(day_numbers(cell)?.into_iter().map(|it| Weekday::Monday.wrapping_add(it - self.monday)).collect());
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
        Ok(PlaceRecord {
            day: self.days_cell(meetings.into_iter().map(|it| it.day).collect()),
            start,
            end,
            room,
            weeks: String::new(),
        })
    }

    /// A meeting with a blank day has hours or a room, but no day yet.
    pub fn meetings(&self, row: Row) -> Result<Vec<Meeting>, Fault> {
        let (hours, hour_lines) = self.hours(row)?;
        // A name may hold a line break. A clean table has several meetings in a row only with several starts.
        let named = |field, is_name: bool| if is_name { vec![row.text(field).into_owned()] } else { lines(row, field) };
        let mut days = named(
            Field::Day,
            self.week.days_named(&row.text(Field::Day)).is_some() && row.text(Field::Day).contains('\n'),
        );
        let mut rooms = named(Field::Room, row.rows.is_clean && hour_lines < 2);
        // `Mon; Wed` beside `9-10; 14-15` are two meetings, and not four.
        for cells in
            [&mut days, &mut rooms].into_iter().filter(|it| it.len() == 1 && hour_lines == 1 && hours.len() > 1)
        {
            let parts: Vec<String> = items(&cells[0], ";,/|").map(String::from).collect();
            if parts.len() == hours.len() {
                *cells = parts;
            }
        }
        let count = days.len().max(hours.len()).max(1);
        if count == 1 && !row.rows.is_clean {
            rooms = vec![rooms.join("\n").trim().to_owned()];
        }
        let mut meetings = Vec::new();
        for index in 0..count {
            let when = nth(&hours, index);
            let beside = |cells: &[String]| {
                nth(cells, if cells.len() == hour_lines && hour_lines > 1 { when.line } else { index })
            };
            let named = [when.days.clone(), beside(&days), self.day.clone()].into_iter().find(|it| !it.is_empty());
            let mut names = self.lenient(row, Field::Day, &named.unwrap_or_default(), |it| self.days(it))?;
            let room =
                Some(beside(&rooms)).filter(|it| !is_nothing(it) || row.rows.is_clean).unwrap_or(when.room.clone());
            let mut in_columns = Vec::new();
            for (column, day) in self.columns.iter().filter_map(|&(column, day)| Some((column, self.name(day?)))) {
                let raw = row.raw_cell(column);
                let cell =
                    &*spelling::tidy(if hours.len() > 1 { raw.lines().nth(index).unwrap_or_default() } else { raw });
                match (tick(cell), spelling::patterns(cell)) {
                    (Some(false), _) => {}
                    (None, Some(own)) if when.start.is_none() || own[0].end.is_some() => {
                        in_columns.extend(own.into_iter().map(|it| {
                            let room = if room.is_empty() { it.room() } else { room.clone() };
                            (day.clone(), When { start: Some(it.start), end: it.end, room, ..When::default() })
                        }))
                    }
                    (None, _) if when.start.is_none() && when.periods.is_none() && spelling::has_digit(cell) => {
                        row.or_blank(Field::Weekday, Err::<(), _>(no_time(cell)))?;
                    }
                    // Some offices write the room under the day.
                    (None, _) if room.is_empty() && !spelling::is_days(cell) => {
                        in_columns.push((day, When { room: cell.to_owned(), ..when.clone() }))
                    }
                    _ => names.push(day),
                }
            }
            if names.is_empty() && in_columns.is_empty() && (index == 0 || when.start.is_some()) {
                names.push(String::new());
            }
            for (day, when) in
                names.into_iter().map(|day| (day, When { room: room.clone(), ..when.clone() })).chain(in_columns)
            {
                let (start, end) = row.or_blank(hours_field(row), self.on_the_clock(row, &day, &when))?;
                meetings.push(Meeting { day, start, end, room: when.room, pattern: index });
            }
        }
        if meetings.iter().any(|it| !it.day.is_empty()) {
            meetings.retain(|it| !it.day.is_empty() || it.start.is_some());
        }
        Ok(meetings)
    }

    /// `online` in place of a day or a time is no slip.
    fn lenient<T: Default>(
        &self,
        row: Row,
        field: Field,
        cell: &str,
        read: impl Fn(&str) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let is_blank = cell.is_empty()
            || !row.rows.is_clean
                && (is_nothing(cell)
                    || means(cell, "no_room")
                    || cell == "0" && self.monday != 0 && field != Field::Period);
        if is_blank { Ok(T::default()) } else { row.or_blank(field, read(cell)) }
    }

    /// With the number of lines that they stand on.
    fn hours(&self, row: Row) -> Result<(Vec<When>, usize), Fault> {
        let [times, periods, lasts] = [Field::Times, Field::Period, Field::LastPeriod].map(|field| lines(row, field));
        let [starts, ends] = [Field::Start, Field::End].map(|field| with_half_days(row, field));
        let mut all = Vec::new();
        let (field, cells) = [(Field::Times, &times), (Field::Start, &starts), (Field::Period, &periods)]
            .into_iter()
            .find(|it| it.1.iter().any(|it| !it.is_empty()))
            .unwrap_or((Field::Start, &starts));
        for (line, cell) in cells.iter().enumerate() {
            let found = self.lenient(row, field, cell, |cell| match field {
                Field::Times => self.stretches(cell),
                Field::Period => Ok(runs(
                    "",
                    &[numbers(cell)?, lasts.get(line).and_then(|it| spelling::period_numbers(it)).unwrap_or_default()]
                        .concat(),
                    !lasts.is_empty(),
                )),
                _ => self.start_and_end(row, cell, ends.get(line).filter(|it| self.reads_ends && !it.is_empty())),
            })?;
            all.extend(
                if found.is_empty() { vec![When::default()] } else { found }.into_iter().map(|it| When { line, ..it }),
            );
        }
        Ok((all, cells.len()))
    }

    fn start_and_end(&self, row: Row, start: &str, end: Option<&String>) -> Result<Vec<When>, Fault> {
        let guesses = !row.rows.is_clean;
        let (start, end) = match end.and_then(|end| spelling::start_and_end(start, end)).filter(|_| guesses) {
            Some((start, end)) => (start, Some(end)),
            None => (
                rows::time(start, guesses)?,
                row.or_blank(Field::End, end.map(|it| rows::time(it, guesses)).transpose())?,
            ),
        };
        Ok(vec![When { start: Some(start), end, ..When::default() }])
    }

    fn stretches(&self, cell: &str) -> Result<Vec<When>, Fault> {
        let patterns = spelling::patterns(cell);
        let is_on_clock = matches!(self.counting, Counting::Clock)
            || patterns.iter().flatten().any(|it| it.look > spelling::Look::Bare);
        let when = |it: spelling::Pattern| When {
            start: Some(it.start),
            end: it.end,
            room: it.room(),
            days: it.days,
            ..When::default()
        };
        let hour = || spelling::time(cell, true).map(|start| vec![When { start: Some(start), ..When::default() }]);
        let only_days = || self.reader.days(cell).map(|_| vec![When { days: cell.to_owned(), ..When::default() }]);
        match spelling::after_days(cell) {
            _ if is_on_clock => patterns
                .map(|it| it.into_iter().map(when).collect())
                .or_else(hour)
                .or_else(only_days)
                .ok_or_else(|| no_time(cell)),
            Some(all) => Ok(all.iter().flat_map(|(days, numbers)| runs(days, numbers, false)).collect()),
            None => Ok(runs("", &numbers(cell)?, false)),
        }
    }

    fn on_the_clock(&self, row: Row, day: &str, when: &When) -> Result<(Option<Clock>, Option<Clock>), Fault> {
        let Some((first, last)) = when.periods else {
            return match (when.start, when.end) {
                (Some(start), Some(Clock::DAY_START)) if start > Clock::DAY_START => {
                    Ok((Some(start), Some(Clock::DAY_END)))
                }
                // Registrars' systems write this for a class with no time.
                (Some(start), Some(end)) if start == end && start.0 < 5 * 60 && !row.rows.is_clean => Ok((None, None)),
                (Some(start), Some(end)) => crate::schema::stretch(start, end).map(|_| (Some(start), Some(end))),
                open => Ok(open),
            };
        };
        let period = |number: u32| -> Option<Period> {
            match &self.counting {
                Counting::Bells(bells) => bells.get(&number).copied(),
                _ => self
                    .week
                    .days
                    .iter()
                    .find(|it| it.name == day || day.is_empty())?
                    .periods
                    .get(number.checked_sub(1)? as usize)
                    .copied(),
            }
        };
        let lasts = row
            .number(Field::Duration)?
            .filter(|_| first == last)
            .map_or(last, |periods| first.saturating_add(periods.max(1) - 1));
        let fault = |number| Fault::new(format!("there is no period {number}"), "List the periods in a table");
        let [first, last] = [first, lasts].map(|number| period(number).ok_or_else(|| fault(number)));
        let is_counted = when.periods.is_some_and(|it| it.0 == it.1) && matches!(self.counting, Counting::Week);
        let hours = crate::schema::stretch(first?.start, last?.end)?;
        Ok((
            Some(hours.start),
            Some(hours.end).filter(|_| !is_counted || !row.rows.has_any(&[Field::Minutes, Field::Hours])),
        ))
    }
}

fn hours_field(row: Row) -> Field {
    [Field::Times, Field::Period].into_iter().find(|&it| row.rows.has(it)).unwrap_or(Field::Start)
}

fn lines(row: Row, field: Field) -> Vec<String> {
    // A long cell may be broken after its dash.
    let split = |cell: &str| {
        Vec::from_iter(cell.replace("-\n", "-").replace("\n-", "-").split('\n').map(|it| it.trim().to_owned()))
    };
    row.cells(field).flat_map(|cell| split(&cell)).collect()
}

/// AM or PM may stand in the next column.
fn with_half_days(row: Row, field: Field) -> Vec<String> {
    let mut times = lines(row, field);
    for (time, column) in
        times.iter_mut().zip(row.columns(field)).filter(|it| !it.0.is_empty() && !it.0.contains(char::is_alphabetic))
    {
        if row.rows.columns(Field::HalfDay).contains(&(column + 1)) {
            *time = format!("{time} {}", row.raw_cell(column + 1)).trim().to_owned();
        }
    }
    times
}

/// One value serves all the lines.
fn nth<T: Clone + Default>(items: &[T], index: usize) -> T {
    items.get(if items.len() == 1 { 0 } else { index }).cloned().unwrap_or_default()
}

fn no_time(cell: &str) -> Fault {
    Fault::new(format!("\"{cell}\" is not a time"), "Write it as 09:00-10:30, or clear it")
}

fn numbers(cell: &str) -> Result<Vec<u32>, Fault> {
    spelling::period_numbers(cell)
        .ok_or_else(|| Fault::new(format!("\"{cell}\" is not the number of a period"), "Write it as 3 or 3-4"))
}

/// Periods that follow one another are one meeting.
fn runs(days: &str, numbers: &[u32], are_ends: bool) -> Vec<When> {
    let when =
        |run: &[u32]| When { days: days.to_owned(), periods: Some((run[0], run[run.len() - 1])), ..When::default() };
    numbers.chunk_by(|a, b| are_ends || a + 1 == *b).map(when).collect()
}

fn day_numbers(cell: &str) -> Option<Vec<i64>> {
    let digits = cell.chars().filter(|it| !" ,;/&".contains(*it)).map(|it| it.to_digit(9).map(i64::from));
    digits.collect::<Option<Vec<_>>>().filter(|it| !it.is_empty() && it.windows(2).all(|pair| pair[0] < pair[1]))
}

fn monday(draft: &mut Draft, rows: &Rows, week: &Week) -> i64 {
    let cells = rows.distinct(Field::Day);
    // Among the names of days, a 0 is a blank.
    let are_named = cells.iter().any(|cell| spelling::is_days(cell));
    let cells =
        cells.iter().filter(|cell| !(are_named && *cell == "0") && week.days.iter().all(|day| day.name != **cell));
    let used = sorted(cells.flat_map(|cell| cell.lines()).filter_map(day_numbers).flatten());
    let Some((&least, &most)) = used.first().zip(used.last()) else { return 1 };
    // Where Sunday is the first day, five days in a row start with 2.
    let likeliest = if least == 0 && most <= 4 {
        0
    } else if least == 2 && most >= 6 {
        2
    } else {
        1
    };
    let choices = distinct(vec![likeliest, 1, 2, 0]).into_iter().map(|it| (it, format!("Monday is {it}")));
    let text = format!(
        "The days under \"{}\" are numbers, from {least} to {most}. Which is Monday?",
        rows.heading(Field::Day)
    );
    let is_sure = least == likeliest && (used.len() > 4 || least == 1 && most <= 5);
    draft.ask(rows, &[Field::Day], Question::new(Topic::Monday, text, choices).assumed_if(is_sure)).parse().unwrap_or(1)
}

fn day_of_grid(draft: &mut Draft, rows: &Rows) -> String {
    let choices = Weekday::Monday.cycle_forward().take(7).map(|day| (short_name(day), format!("{day:?}")));
    draft.ask(
        rows,
        &[],
        Question::new(Topic::Day, "The grid has hours, but names no day. Which day is it of?", choices),
    )
}

/// The weekday that a day of the week is, by its name.
pub fn weekday_in(week: &Week, name: &str) -> Option<Weekday> {
    let own = weekdays(week.days.iter().map(|it| it.name.as_str()));
    week.days.iter().position(|day| day.name == name).map_or_else(|| weekday(name), |day| own[day])
}
