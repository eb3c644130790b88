//! Teaching loads: how often a class with no times is held, and for how long.

use super::super::Field;
use super::super::draft::Draft;
use super::super::headings::CLASS_TYPES;
use super::super::question::{Question, Topic};
use super::super::rows::{Row, Rows};
use super::super::spelling::{decimal, words};
use crate::model::bounds;
use crate::schema::Fault;

/// No class is held for more hours a week, and no lab is longer.
const MOST_HOURS: (f64, u32) = (14.0, 4);

/// So many meetings a week of one type, each of so many periods if the load says that.
pub struct Load {
    pub class_type: &'static str,
    pub meetings: Option<u32>,
    pub periods: Option<u32>,
}

pub struct Loads {
    /// What the hours are divided by: 1, or the weeks of the term.
    weeks: f64,
}

impl Loads {
    pub fn of(draft: &mut Draft, rows: &Rows) -> Loads {
        let hours: Vec<f64> =
            rows.distinct(Field::WeeklyHours).iter().filter_map(|it| decimal(it)).filter(|&it| it > 0.0).collect();
        if 2 * hours.iter().filter(|&&it| it > MOST_HOURS.0).count() <= hours.len() {
            return Loads { weeks: 1.0 };
        }
        let mut choices = vec![15, 14, 16, 17, 18, 12];
        choices.sort_by_key(|&weeks| hours.iter().filter(|&it| it % f64::from(weeks) != 0.0).count());
        let choices = choices
            .into_iter()
            .map(|it| (it, format!("A term of {it} weeks")))
            .chain([(1, "They are hours a week".into())]);
        let text = format!(
            "The hours under \"{}\" seem to be those of a whole term. How long is it?",
            rows.heading(Field::WeeklyHours)
        );
        let answer = draft.ask(
            rows,
            &[Field::WeeklyHours],
            Question::new(Topic::TermWeeks, text, choices).or_typed("The number of weeks", "13"),
        );
        Loads { weeks: decimal(&answer).unwrap_or(1.0).max(1.0) }
    }

    /// `periods` is the length that the row gives to one meeting.
    pub fn in_row(&self, row: Row, periods: Option<u32>) -> Result<Vec<Load>, Fault> {
        let load = |class_type: &'static str, hours: u32| {
            // A lab is held in one piece.
            let block = (class_type == "lab").then(|| hours.div_ceil(hours.div_ceil(MOST_HOURS.1).max(1)));
            let periods = periods.or(block).map(|it| it.max(1));
            Load { class_type, meetings: Some(hours.div_ceil(periods.unwrap_or(1))), periods: block.and(periods) }
        };
        let triple: Vec<u32> = words(&row.text(Field::Load)).iter().filter_map(|it| it.parse().ok()).collect();
        if triple.len() > 2 && triple[..3].iter().any(|&it| it > 0) {
            return CLASS_TYPES
                .into_iter()
                .zip(triple)
                .take(3)
                .filter(|it| it.1 > 0)
                .map(|(class_type, hours)| checked(row, load(class_type, hours)))
                .collect();
        }
        let hours = decimal(&row.text(Field::WeeklyHours)).map(|hours| (hours / self.weeks).ceil() as u32);
        let hours = hours.map_or_else(|| row.number(Field::WeeklyHours), |hours| Ok(Some(hours)))?;
        let counted = Load { class_type: row.class_type(), meetings: row.number(Field::Meetings)?, periods: None };
        Ok(vec![checked(
            row,
            hours.filter(|_| counted.meetings.is_none()).map_or(counted, |hours| load(row.class_type(), hours)),
        )?])
    }
}

fn checked(row: Row, load: Load) -> Result<Load, Fault> {
    let Some(count) = load.meetings.filter(|&it| !(1..=bounds::PERIODS_A_DAY).contains(&(it as usize))) else {
        return Ok(load);
    };
    let fault = Fault::new(
        format!("a class cannot meet {count} times a week"),
        format!("Write a number from 1 to {}", bounds::PERIODS_A_DAY),
    );
    let field = if row.rows.has(Field::Meetings) { Field::Meetings } else { Field::WeeklyHours };
    Ok(Load { meetings: row.or_blank(field, Err(fault))?, ..load })
}
