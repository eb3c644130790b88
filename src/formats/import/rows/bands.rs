//! What a row of its own, or the sheet's name, says of all the rows under it: their day, cohort, room or course.

use super::super::looks;
use super::super::spelling::{self, DateOrder, named_day, short_name, tidy};
use super::super::{Field, Shape, Source};
use crate::formats::tables::Row;
use crate::schema::TableKind;

/// For each field that the columns lack, the sheet's rows from which on it has a value.
pub type Bands = Vec<(Field, Vec<(usize, String)>)>;

/// `titles` are the rows below the headings that hold no data.
pub fn of(source: &Source, titles: &[usize]) -> Bands {
    let lacks = |fields: &[Field]| !fields.iter().any(|&field| source.has(field));
    let is_classes = source.mapping.shape == Some(Shape::Table(TableKind::Events));
    let meaning = |text: &str| match named_day(text) {
        Some(day) => Some((Field::Day, short_name(day).to_owned())).filter(|_| lacks(&[Field::Weekday])),
        None if !is_classes => None,
        None if text.len() > 5 && spelling::date(text, DateOrder::DayFirst).is_some() => {
            Some((Field::Date, text.to_owned()))
        }
        None => looks::owner(text).or(lacks(&[Field::Course, Field::Title]).then(|| (Field::Course, text.to_owned()))),
    };
    let above = source.mapping.header.and_then(|header| header.checked_sub(1));
    let mut bands = Bands::new();
    let mut add = |row: usize, (field, value): (Field, String)| match bands.iter_mut().find(|it| it.0 == field) {
        Some((_, values)) => values.push((row, value)),
        None => bands.push((field, vec![(row, value)])),
    };
    named_day(&source.sheet.name).into_iter().for_each(|day| add(0, (Field::Day, short_name(day).to_owned())));
    for row in above.into_iter().chain(titles.iter().copied()) {
        meaning(&first_cell(source.sheet.row(row))).into_iter().for_each(|it| add(row, it));
    }
    // One title over the whole list is no more than its title, unless it is a day.
    let parts_the_list = |(field, values): &(Field, Vec<(usize, String)>)| {
        *field == Field::Day || values.iter().any(|it| it.1 != values[0].1) && values[0].0 <= source.first_row() + 1
    };
    let is_timed = !lacks(&[Field::Start, Field::Times, Field::Period]);
    bands.retain(|band| parts_the_list(band) && lacks(&[band.0]) && (is_timed || band.0 != Field::Day));
    bands
}

fn first_cell(row: Row) -> String {
    row.cells().map(tidy).find(|cell| !cell.is_empty()).unwrap_or_default().replace('\n', " ")
}
