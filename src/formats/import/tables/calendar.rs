//! Dates: whether the day or the month comes first, and the teaching weeks that they fall in.

use jiff::ToSpan;
use jiff::civil::{Date, Weekday};

use super::super::Field;
use super::super::draft::Draft;
use super::super::question::{Question, Topic};
use super::super::rows::Rows;
use super::super::spelling::{DateOrder, date};
use crate::model::bounds;
use crate::schema::{Fault, Origin, TableKind, TermRecord};

const DATES: [Field; 4] = [Field::Date, Field::FirstDate, Field::LastDate, Field::Monday];

/// The order in which more of the cells are dates, and fall on the weekday that their row names.
pub fn order(draft: &mut Draft, rows: &Rows) -> DateOrder {
    const ORDERS: [DateOrder; 2] = [DateOrder::DayFirst, DateOrder::MonthFirst];
    const KEYS: [&str; 2] = ["day-first", "month-first"];
    let keyed = |key: &str| ORDERS[usize::from(key == KEYS[1])];
    let given = KEYS.into_iter().find(|key| !rows.source.is_recalled && rows.source.has_answer(Topic::Dates, key));
    if !rows.has_any(&DATES) {
        return ORDERS[0];
    }
    let reader = rows.day_reader();
    let (mut merit, mut dates, mut unclear) = ([0; 2], [Vec::new(), Vec::new()], None);
    for (row, field) in rows.iter().flat_map(|row| DATES.map(|field| (row, field))) {
        let cell = row.text(field);
        let readings = ORDERS.map(|order| date(&cell, order));
        if readings[0] == readings[1] {
            continue;
        }
        let named = match field {
            Field::Monday => vec![Weekday::Monday],
            Field::Date => reader.days(&row.text(Field::Day)).unwrap_or_default(),
            _ => Vec::new(),
        };
        for (index, reading) in readings.into_iter().enumerate() {
            merit[index] += reading.map_or(0, |date| 2 + usize::from(named.contains(&date.weekday())));
            dates[index].extend(reading);
        }
        if let [Some(first), Some(second)] = readings {
            unclear.get_or_insert((row.origin(), cell, [first, second]));
        }
    }
    if merit[0] != merit[1] {
        return given.map_or(ORDERS[usize::from(merit[1] > merit[0])], keyed);
    }
    // A term's dates lie close together.
    let spread =
        dates.map(|it| it.iter().max().zip(it.iter().min()).map_or(0, |(&last, &first)| (last - first).get_days()));
    let taken = usize::from(spread[1] < spread[0]);
    let Some((origin, cell, readings)) = unclear else { return ORDERS[taken] };
    let choices = [taken, 1 - taken].map(|index| (KEYS[index], readings[index].strftime("%-d %B %Y")));
    let question = Question::new(Topic::Dates, format!("Which date is \"{cell}\"? No other date settles it."), choices);
    let is_sure = spread[1 - taken] > 240 && 2 * spread[taken] < spread[1 - taken] || rows.is_clean;
    keyed(&draft.ask(rows, &DATES, Question { line: origin.line, ..question.assumed_if(is_sure) }))
}

/// The teaching weeks, by their Mondays.
pub struct Calendar {
    mondays: Vec<(u32, Date)>,
    first_day: Weekday,
}

impl Calendar {
    /// The draft's term. If it has none, one is added that reaches over `dates`, as far as a term can.
    pub fn new<'a>(draft: &mut Draft<'a>, mut dates: Vec<Date>, first_day: Weekday, origin: Origin<'a>) -> Calendar {
        let known = draft.records.term.iter().filter_map(|it| Some((it.week, it.monday.parse().ok()?)));
        let mut calendar = Calendar { mondays: known.collect(), first_day };
        dates.sort_unstable();
        // A slip in one year must not push all the other dates out of the term.
        let reach = |first: Date| calendar.monday(first).saturating_add(i64::from(7 * bounds::WEEKS - 3).days());
        let within = |index: usize| dates.partition_point(|&date| date < reach(dates[index])) - index;
        let Some(first) = (0..dates.len()).rev().max_by_key(|&index| within(index)) else { return calendar };
        let (from, to) = (calendar.monday(dates[first]), calendar.monday(dates[first + within(first) - 1]));
        // A term that a later list outgrows goes on.
        let (week, from) =
            calendar.mondays.iter().max().map_or((1, from), |&(week, last)| (week + 1, last.saturating_add(7.days())));
        for (week, monday) in (week..=bounds::WEEKS).zip(from.series(7.days())).take_while(|&(_, monday)| monday <= to)
        {
            calendar.mondays.push((week, monday));
            draft.from(TableKind::Term, origin).term.push(TermRecord {
                week,
                monday: monday.to_string(),
                closed: Vec::new(),
            });
        }
        calendar
    }

    fn monday(&self, date: Date) -> Date {
        let offset = i64::from(Weekday::Monday.since(self.first_day)) - i64::from(date.weekday().since(self.first_day));
        date.saturating_add(offset.days())
    }

    pub fn week(&self, date: Date) -> Result<u32, Fault> {
        let monday = self.monday(date);
        let week = self.mondays.iter().find(|it| it.1 == monday).map(|it| it.0);
        week.ok_or_else(|| {
            Fault::new(format!("{date} is outside the term"), "Correct the date, or start a new project")
        })
    }

    /// The weeks in which one of `days`, or with none any day, falls between two dates. There are none to list if that is
    /// all of them.
    pub fn weeks_between(&self, first: Date, last: Date, days: &[Weekday]) -> Result<Vec<u32>, Fault> {
        let falls_between = |monday: Date| {
            let offset =
                |day: &Weekday| i64::from(day.since(self.first_day)) - i64::from(Weekday::Monday.since(self.first_day));
            days.iter().any(|day| (first..=last).contains(&monday.saturating_add(offset(day).days())))
                || days.is_empty() && (self.monday(first)..=self.monday(last)).contains(&monday)
        };
        let weeks: Vec<u32> = self.mondays.iter().filter(|it| falls_between(it.1)).map(|it| it.0).collect();
        match weeks.len() {
            all if all == self.mondays.len() => Ok(Vec::new()),
            0 => {
                Err(Fault::new(format!("it meets on no day from {first} to {last}"), "Correct the first and last date"))
            }
            _ => Ok(weeks),
        }
    }
}
