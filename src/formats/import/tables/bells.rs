//! The hours of numbered periods: from a key beside the list, from the project's week, or from the user.

use std::collections::BTreeMap;

use super::super::draft::Draft;
use super::super::question::{Question, Topic};
use super::super::rows::Rows;
use super::super::spelling::{self, Look, after_days, counted, period_numbers, stretches};
use super::super::{Field, Source};
use crate::model::{Clock, Period, Week, bounds, sorted};

pub type Bells = BTreeMap<u32, Period>;

/// The answer that takes bare figures for hours of the clock.
const CLOCK: &str = "clock";

/// How the figures in a sheet say when.
pub enum Counting {
    Clock,
    /// The periods of each day of the project's week.
    Week,
    Bells(Bells),
}

/// Whether a table of periods is only the key to the numbers in a list.
pub fn is_key(source: &Source) -> bool {
    !source.is_clean() && source.has(Field::Period) && !source.has(Field::Day)
}

pub fn read<'a>(draft: &mut Draft<'a>, rows: &Rows<'a>) {
    for row in rows.iter() {
        let both = [Field::Start, Field::Times, Field::End].map(|field| row.text(field)).join(" ");
        let hours = spelling::start_and_end(&row.text(Field::Start), &row.text(Field::End));
        let hours = hours.or_else(|| stretches(&both).first().and_then(|it| Some((it.start, it.end?))));
        if let Some((numbers, (start, end))) =
            counted(&row.text(Field::Period)).zip(hours).filter(|(_, it)| it.0 < it.1)
        {
            draft.bells.entry(numbers[0]).or_insert(Period { start, end });
        }
    }
}

pub fn counting(draft: &mut Draft, rows: &Rows, week: &Week) -> Counting {
    let times = rows.distinct(Field::Times);
    let is_bare = |cell: &str| stretches(cell).iter().all(|it| it.look == Look::Bare);
    let listed = |cell: &str| after_days(cell).map(|mut all| all.remove(0).1).or_else(|| counted(cell));
    let in_times: Vec<Vec<u32>> = times.iter().filter(|it| is_bare(it)).filter_map(|it| listed(it)).collect();
    let firsts = sorted(in_times.iter().map(|it| it[0]));
    // Nothing starts at six or seven in a list that has one o'clock, and some class starts in the morning.
    let are_bare = 2 * times.iter().filter(|it| is_bare(it)).count() > times.len()
        && firsts.first().is_some_and(|&it| it < 6)
        && (firsts.iter().any(|it| (6..8).contains(it)) || firsts.iter().all(|&it| it < 9));
    if !(rows.has(Field::Period) || are_bare) {
        return Counting::Clock;
    } else if !draft.bells.is_empty() && !rows.source.mapping.answers.contains_key(&Topic::Periods) {
        return Counting::Bells(draft.bells.clone());
    } else if *week != Week::default() || !draft.is_week_open() {
        return Counting::Week;
    }
    let field = if rows.has(Field::Period) { Field::Period } else { Field::Times };
    let text = format!("\"{}\" has the numbers of periods, and no times. When are the periods?", rows.heading(field));
    let usual = [
        ("09:00-10:00", "An hour each, from 09:00"),
        ("08:00-09:00", "An hour each, from 08:00"),
        ("08:00-09:30,09:45-11:15", "90 minutes each from 08:00, with breaks of 15"),
    ];
    let choices = usual.into_iter().chain(are_bare.then_some((CLOCK, "They are hours of the clock")));
    let question = Question::new(Topic::Periods, text, choices)
        .or_typed("The hours of the first periods; later ones go on alike", "08:30-09:20,09:30-10:20");
    let first = u32::from(!rows.distinct(field).iter().any(|it| period_numbers(it).is_some_and(|it| it[0] == 0)));
    match &*draft.ask(rows, &[field], question) {
        CLOCK => Counting::Clock,
        answer => {
            draft.bells = typed(answer, first);
            Counting::Bells(draft.bells.clone())
        }
    }
}

/// The last step goes on, for as long as the day does.
fn typed(answer: &str, first: u32) -> Bells {
    let mut periods: Vec<Period> = stretches(answer)
        .iter()
        .filter_map(|it| Some(Period { start: it.start, end: it.end.filter(|&end| end > it.start)? }))
        .collect();
    while let Some(&last) = periods.last().filter(|_| periods.len() < bounds::PERIODS_A_DAY) {
        let before = periods.len().checked_sub(2).map(|at| periods[at].start.0);
        let step = before.map_or(0, |before| last.start.0.saturating_sub(before)).max(last.minutes());
        if Clock(last.end.0 + step) > Clock::DAY_END {
            break;
        }
        periods.push(Period { start: Clock(last.start.0 + step), end: Clock(last.end.0 + step) });
    }
    (first..).zip(periods).collect()
}
