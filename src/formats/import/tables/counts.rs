//! How often a list says that a class is given, each time for some of the students.

use std::collections::HashMap;

use super::super::Field::{self, *};
use super::super::draft::Draft;
use super::super::question::{Question, Topic};
use super::super::rows::{Row, Rows};
use super::super::spelling::whole;

use crate::schema::Fault;

/// No class is given more often.
const MOST: u32 = 200;
/// A column that does not say that it counts groups is not taken to, past this.
const MOST_UNANNOUNCED: u64 = 30;
const LIMIT: Field = Declared("limit");

pub struct Counts {
    /// The column that has the number of a row's groups, whatever it was taken for.
    pub field: Option<Field>,
    /// Whether the column that was taken for that numbers the groups instead.
    pub are_numbers: bool,
    /// Whether a row's students are those of all its groups together.
    are_totals: bool,
}

impl Counts {
    pub fn of(draft: &mut Draft, rows: &Rows) -> Counts {
        let own = rows.has(Sections).then_some(Sections);
        if rows.is_clean || rows.source.grid.is_some() {
            return Counts { field: own.filter(|_| !rows.is_clean), are_numbers: false, are_totals: false };
        }
        let is_timed = rows.has_any(&[Day, Weekday, Start, Times, Period, Date]);
        let doubtful = own.or([Section, Groups].into_iter().find(|&it| rows.has(it)));
        let doubtful = doubtful.filter(|&field| !is_timed && is_unclear(rows, field));
        let counts = doubtful.map(|field| {
            let text =
                format!("Does \"{}\" say how many groups a class has, or which group the row is?", rows.heading(field));
            let mut choices =
                [("which", "Which group it is"), ("count", "How many groups, into which its students are divided")];
            choices.rotate_left(usize::from(field != Sections));
            draft.ask(rows, &[field], Question::new(Topic::Count, text, choices)) == "count"
        });
        let field = if counts == Some(false) { None } else { doubtful.or(own) };
        let are_totals = field.is_some_and(|field| are_totals(draft, rows, field));
        Counts { field, are_numbers: own.is_some() && field.is_none(), are_totals }
    }

    /// How many times a class with no time yet is given.
    pub fn in_row(&self, row: Row) -> Result<u32, Fault> {
        let Some(field) = self.field else { return Ok(1) };
        let too_many = || Fault::new("no class is given so often", format!("Write a number up to {MOST}"));
        let count = row.number(field)?.map(|it| Some(it).filter(|&it| it <= MOST).ok_or_else(too_many));
        Ok(row.or_blank(field, count.transpose())?.unwrap_or(1).max(1))
    }

    /// The seats that each of a row's groups needs, and its limit. No room is sized for fewer than may be put in it.
    pub fn share(&self, size: Option<u32>, limit: Option<u32>, groups: u32) -> (Option<u32>, Option<u32>) {
        let each = size.map(|size| if self.are_totals { size.div_ceil(groups) } else { size });
        (each.map(|each| limit.unwrap_or(each)), limit.or(each))
    }
}

/// The rows of one class number its groups 1, 2, 3. A count stands once for each class.
fn is_unclear(rows: &Rows, field: Field) -> bool {
    let mut classes: HashMap<_, Vec<u64>> = HashMap::new();
    for row in rows.iter().filter(|row| !row.text(field).is_empty()) {
        let cell = row.text(field);
        let Some(number) = whole(&cell).filter(|&it| it <= MOST_UNANNOUNCED && !cell.starts_with('0')) else {
            return false;
        };
        classes.entry([Event, Subject, Course, Title, Type].map(|it| row.text(it))).or_default().push(number);
    }
    let is_run = |numbers: &Vec<u64>| numbers.iter().copied().eq(1..=numbers.len() as u64);
    let has_several = classes.values().any(|it| it.len() > 1);
    match field {
        Sections => has_several && classes.values().all(is_run),
        _ => !has_several && !classes.values().all(is_run),
    }
}

fn are_totals(draft: &mut Draft, rows: &Rows, field: Field) -> bool {
    /// Few classes are divided into groups that are larger, or much smaller.
    const USUAL: (u64, u64) = (10, 40);
    let number = |row: Row, field| whole(&row.text(field));
    let divided = rows
        .iter()
        .filter_map(|row| Some((number(row, Size)?, number(row, field).filter(|&it| it > 1)?, number(row, LIMIT))));
    let votes: Vec<bool> = divided
        .map(|(size, groups, limit)| limit.map_or(size > USUAL.1 && size >= USUAL.0 * groups, |it| size > it))
        .collect();
    if votes.is_empty() {
        return false;
    }
    let mut choices = [("each", "Those of each group"), ("total", "Those of all its groups together")];
    choices.rotate_left(usize::from(2 * votes.iter().filter(|&&it| it).count() >= votes.len()));
    let text = format!("Which students does \"{}\" count, where a class has several groups?", rows.heading(Size));
    draft.ask(rows, &[Size], Question::new(Topic::Sizes, text, choices).assumed_if(true)) == "total"
}
