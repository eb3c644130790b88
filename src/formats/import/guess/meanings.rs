//! Gives each column of a table its meaning: the surest pairing first.

use super::column::{Column, without_number};
use super::values::Values;
use crate::formats::import::spelling::{fold, needed, weekday};
use crate::formats::import::{Field, Shape};
use crate::schema::TableKind;

/// A heading that is wholly a phrase of the vocabulary is surer than this.
pub const SURE: f32 = 0.85;
/// The sureness of what the values alone say.
const BY_VALUES: f32 = 0.35;

/// For each column, its meaning and how sure that is.
type Meanings = Vec<Option<(Field, f32)>>;

pub fn of(columns: &[Column], shape: Shape) -> Meanings {
    let keys = shape.clean_columns();
    let own = |column: &Column| Field::keyed(keys.iter().find(|key| column.heading.eq_ignore_ascii_case(key))?);
    let is_clean = columns.iter().all(|it| own(it).is_some() || it.heading.is_empty());
    let mut meanings: Meanings = vec![None; columns.len()];
    if columns.iter().all(|it| it.is_unknown() && own(it).is_none()) {
        by_looks(columns, shape, &mut meanings);
    } else if is_clean || shape == Shape::Timetable && columns.iter().any(|it| own(it) == Some(Field::Event)) {
        let meaning = |column| own(column).filter(|field| shape.fields().contains(field)).map(|field| (field, 1.0));
        meanings = columns.iter().map(meaning).collect();
        let in_minutes = |it: &Values| it.median >= 45.0 && it.median % 5.0 == 0.0 || it.have_fractions;
        if !columns.iter().any(|it| own(it) == Some(Field::Duration) && in_minutes(&it.values)) {
            return meanings;
        }
    } else {
        by_headings(columns, shape, &own, &mut meanings);
    }
    by_values(columns, shape, &mut meanings);
    // Offices call the first column anything.
    let key = &shape.needs()[0];
    let is_name = |it: &Column| it.is_unknown() && it.values.distinct > 0.8 && !it.values.are_ticks;
    if matches!(shape, Shape::Table(TableKind::Rooms | TableKind::Events | TableKind::Groups))
        && !has(&meanings, key)
        && let Some(index) = (0..columns.len()).find(|&index| meanings[index].is_none() && is_name(&columns[index]))
    {
        meanings[index] = Some((key[0], 0.1));
    }
    if shape == Shape::Table(TableKind::Events) {
        second_thoughts(columns, &mut meanings);
    }
    meanings
}

/// The vocabulary's meanings that may stand for a field in this table, and how far.
fn synonyms(shape: Shape, field: Field) -> &'static [(&'static str, f32)] {
    use {Field::*, TableKind as Table};
    let kind = if let Shape::Table(kind) = shape { kind } else { Table::Events };
    match (kind, field) {
        (Table::Enrolments, Event) => &[("course", 0.95), ("title", 0.6), ("code", 0.55)],
        (Table::Enrolments | Table::Students, Student) => &[("size", 0.7), ("code", 0.6), ("name", 0.5)],
        (_, Event) => &[("code", 0.7)],
        (_, Title) => &[("name", 0.7)],
        (Table::Events, Size) => &[("capacity", 0.6)],
        (Table::Rooms, Room) => &[("code", 0.8), ("name", 0.75)],
        (Table::Rooms, Capacity) => &[("size", 0.8)],
        (Table::Rooms, Features) => &[("type", 0.9)],
        (Table::Groups, Group) | (Table::Staff, Staff) => &[("name", 0.7), ("code", 0.6)],
        _ => &[],
    }
}

fn suits(field: Field, values: &Values) -> bool {
    use Field::*;
    values.is_empty
        || match field {
            Size | Capacity | Meetings | WeeklyHours | Weight | MinDays | Week => values.are_numbers,
            Duration | Minutes | Hours => {
                values.are_lengths && values.median < 600.0 && values.mean_time < 420.0
                    || values.are_numbers && values.median < 600.0
            }
            Period => values.are_numbers && values.median <= 16.0 && !values.have_fractions,
            Year => values.have_digits && values.mean_length < 4.0,
            Day => values.are_days || values.are_numbers && values.median <= 7.0,
            Start | End => values.are_times,
            Times => values.are_stretches || values.are_clock_times,
            Date | FirstDate | LastDate | Monday => values.are_dates,
            Features | Staff => !values.are_ticks && (field == Staff || !values.are_numbers),
            Pinned | Note | Closed | Value | Weeks | Term => true,
            _ => !(values.are_clock_times || values.are_stretches && values.mean_length > 9.0),
        }
}

fn by_headings(columns: &[Column], shape: Shape, own: &dyn Fn(&Column) -> Option<Field>, meanings: &mut Meanings) {
    let (fields, mut pairs) = (shape.fields(), Vec::<(f32, usize, Field)>::new());
    let has_own_key = columns.iter().any(|column| own(column) == Some(shape.needs()[0][0]));
    for (index, column) in columns.iter().enumerate() {
        let values = &column.values;
        for &field in &fields {
            let stands_in = |&&(meaning, _): &&(&str, f32)| match (field, meaning) {
                (Field::Student, "size") => !values.are_numbers,
                (Field::Event, "code") => shape != Shape::Table(TableKind::Enrolments) || values.distinct < 1.0,
                _ => true,
            };
            let others = synonyms(shape, field).iter().filter(stands_in).map(|(it, share)| share * column.says(it));
            let mut sureness = others.fold(column.says(field.key()), f32::max);
            if !suits(field, values) || values.are_ticks && !column.is_listed() {
                sureness = 0.0;
            }
            if own(column) == Some(field) {
                // Bad values under a clean heading are reported, and not passed over.
                // A pattern's name may look like days or a time, as "MWF" and "3h" do.
                let is_sure =
                    matches!(field, Field::Rooms | Field::Declared(_)) || field == Field::Pattern && has_own_key;
                sureness = if sureness > 0.0 || is_sure { 1.01 } else { 0.3 };
            }
            pairs.extend((sureness > 0.0).then_some((sureness - 0.2 * f32::from(values.is_empty), index, field)));
        }
    }
    // By heading on a tie, so that the order of the columns decides nothing.
    pairs.sort_by(|a, b| {
        b.0.total_cmp(&a.0).then_with(|| fold(&columns[a.1].heading).cmp(&fold(&columns[b.1].heading)))
    });
    let stem = |index: usize| fold(without_number(&columns[index].heading));
    for (sureness, index, field) in pairs {
        let holder = meanings.iter().position(|it| it.is_some_and(|(taken, _)| taken == field));
        let joins = |holder: usize| stem(holder) == stem(index) || field == Field::Features && sureness > 0.75;
        if meanings[index].is_none() && holder.is_none_or(joins) {
            meanings[index] = Some((field, sureness));
        }
    }
}

fn has(meanings: &Meanings, fields: &[Field]) -> bool {
    meanings.iter().flatten().any(|(field, _)| fields.contains(field))
}

/// Days, times, dates and ticks show what they are, whatever stands above them.
fn by_values(columns: &[Column], shape: Shape, meanings: &mut Meanings) {
    use Field::*;
    let is_weekday = |it: &Column| weekday(&it.heading).is_some();
    let has_weekdays = columns.iter().filter(|it| is_weekday(it)).count() >= 3 && shape.fields().contains(&Weekday);
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by(|&a, &b| columns[a].values.mean_time.total_cmp(&columns[b].values.mean_time));
    for index in order {
        let (column, values) = (&columns[index], &columns[index].values);
        let lacks = |fields: &[Field]| !has(meanings, fields);
        let is_unsure = meanings[index].is_none_or(|(_, sureness)| sureness < BY_VALUES);
        let is_coded = column.heading.ends_with(char::is_numeric);
        let is_count_or_blank = column.is_known() && (values.are_numbers && !is_coded || values.is_empty);
        let field = match () {
            _ if has_weekdays && is_weekday(column) => Some(Weekday).filter(|_| lacks(&[Day])),
            _ if !is_unsure || column.says("ignored") > SURE || column.says("name") > SURE => None,
            _ if values.are_ticks => Some(Mark).filter(|_| !column.heading.is_empty() && !is_count_or_blank),
            _ if values.are_days && lacks(&[Day, Weekday]) && !has_weekdays => Some(Day),
            _ if values.are_stretches && values.mean_length > 7.0 && lacks(&[Start, Times]) => Some(Times),
            _ if values.are_clock_times && lacks(&[Start, Times]) => Some(Start),
            _ if values.are_clock_times && lacks(&[End, Times]) => Some(End),
            _ if values.are_dates && !values.are_numbers && lacks(&[Date, FirstDate, LastDate]) => Some(Date),
            _ => None,
        };
        if let Some(field) = field.filter(|field| shape.fields().contains(field)) {
            meanings[index] = Some((field, BY_VALUES));
        }
    }
}

/// Settles what depends on the other columns of a list of classes.
fn second_thoughts(columns: &[Column], meanings: &mut Meanings) {
    use Field::*;
    let values =
        |field: Field| meanings.iter().position(|it| it.is_some_and(|it| it.0 == field)).map(|it| &*columns[it].values);
    let is_number = |it: &Values| it.have_digits && it.mean_length <= 4.5;
    let has_prefix = values(Course).is_some_and(is_number);
    let is_cohort_whole =
        values(Groups).map_or(values(Year).is_none() || values(Programme).is_none(), |it| it.mean_length > 2.0);
    let has_start_and_end = has(meanings, &[Start]) && has(meanings, &[End]);
    let (has_day, has_title) = (has(meanings, &[Day, Weekday, Date]), has(meanings, &[Title]));
    let (has_span, has_time) = (has(meanings, &[LastDate]), has(meanings, &[Start, Times]));
    let is_dated = values(Date).is_some_and(|it| it.distinct > 0.0) && has_time;
    for (column, meaning) in columns.iter().zip(meanings) {
        let Some((field, sureness)) = *meaning else { continue };
        let values = &column.values;
        let field = match field {
            Duration if values.median >= 20.0 => Some(Minutes),
            Duration if values.have_fractions => Some(Hours),
            Subject if !has_prefix => Some(Title).filter(|_| !has_title && values.are_phrases),
            Programme | Year if is_cohort_whole => None,
            Times if has_start_and_end && has_day => None,
            Period if has_time => None,
            Date if !is_dated && has_day => None,
            FirstDate if !has_span => Some(Date).filter(|_| !has_day),
            // Yes and no in a list of classes more often say something else.
            Mark if !values.are_crosses && needed(&column.heading).is_none() => None,
            field => Some(field),
        };
        *meaning = field.map(|field| (field, sureness));
    }
}

/// With no headings that are understood: a short code that seldom repeats is the name, and a fair-sized number is a count of people.
fn by_looks(columns: &[Column], shape: Shape, meanings: &mut Meanings) {
    use Field::*;
    let mut give = |field: Field, sureness: f32, merit: &dyn Fn(&Values) -> Option<f32>| {
        let is_open = |&(index, it): &(usize, &Column)| {
            let values = &it.values;
            let is_time = values.are_days || values.are_clock_times || values.are_stretches && values.mean_length > 7.0;
            meanings[index].is_none() && !(values.are_ticks || is_time || values.are_dates && !values.are_numbers)
        };
        let merits =
            columns.iter().enumerate().rev().filter(is_open).filter_map(|(at, it)| Some((at, merit(&it.values)?)));
        if let Some((index, _)) = merits.max_by(|a, b| a.1.total_cmp(&b.1)) {
            meanings[index] = Some((field, sureness));
        }
    };
    let is_count = |it: &Values| it.are_numbers && !it.are_padded && (4.0..1000.0).contains(&it.median);
    let count = |it: &Values| is_count(it).then_some(-it.distinct - it.median as f32 / 1000.0);
    let code = |it: &Values| Some(it.distinct + 0.3 * f32::from(it.have_digits) - it.mean_length / 100.0);
    let any = |test: fn(&Values) -> bool| columns.iter().any(|it| test(&it.values));
    match shape {
        Shape::Table(TableKind::Rooms) => {
            let is_timed = any(|it| it.are_days || it.are_clock_times);
            give(Capacity, if is_timed { 0.1 } else { 0.5 }, &count);
            give(Room, if any(|it| it.name_rooms) && !is_timed { 0.7 } else { 0.3 }, &code);
        }
        Shape::Table(TableKind::Enrolments) => {
            let is_pairs =
                columns.len() == 2 && !columns.iter().any(|it| is_count(&it.values) && it.values.median < 500.0);
            give(Student, if is_pairs && any(|it| it.distinct < 0.9) { 0.8 } else { 0.1 }, &|it| Some(it.distinct));
            give(Event, 0.1, &code);
        }
        Shape::Table(TableKind::Events) => {
            give(Size, 0.3, &count);
            give(Event, 0.4, &code);
            give(Title, 0.4, &|it| (it.are_phrases && !it.name_rooms).then_some(it.distinct + it.mean_length / 100.0));
            give(Staff, 0.4, &|it| (!it.have_digits && !it.name_rooms && it.mean_length > 4.0).then_some(it.distinct));
            give(Room, 0.2, &|it| {
                (it.name_rooms || it.have_digits && !it.are_numbers).then_some(f32::from(it.name_rooms))
            });
        }
        _ => meanings.iter_mut().zip(shape.clean_columns()).for_each(|(meaning, key)| {
            *meaning = Field::keyed(key).filter(|it| shape.fields().contains(it)).map(|field| (field, 0.0));
        }),
    }
}
