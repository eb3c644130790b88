//! Gives each column of a table its meaning: the surest pairing first.

use super::column::{Column, Meanings, has, without_number};
use super::looks::by_looks;
use super::values::Values;
use crate::formats::import::spelling::{fold, named_day, needed, weekdays};
use crate::formats::import::{Field, Shape};
use crate::language::vocabulary::mentions;
use crate::schema::TableKind;

/// A heading that is wholly a phrase of the vocabulary is surer than this.
pub const SURE: f32 = 0.85;
/// The sureness of what the values alone say.
const BY_VALUES: f32 = 0.35;

pub fn of(columns: &[Column], shape: Shape) -> Meanings {
    let keys = shape.clean_columns();
    let own = |column: &Column| Field::keyed(keys.iter().find(|key| column.heading.eq_ignore_ascii_case(key))?);
    let is_clean = columns.iter().all(|it| own(it).is_some() || it.heading.is_empty());
    let mut meanings: Meanings = vec![None; columns.len()];
    if columns.iter().all(|it| it.is_unknown() && own(it).is_none()) {
        // Only the values can tell.
    } else if is_clean || shape == Shape::Timetable && columns.iter().any(|it| own(it) == Some(Field::Event)) {
        let meaning = |column| own(column).filter(|field| shape.fields().contains(field)).map(|field| (field, 1.0));
        meanings = columns.iter().map(meaning).collect();
        let in_minutes = |it: &Values| it.median >= 45.0 && it.median % 5.0 == 0.0 || it.have_fractions;
        if !columns.iter().any(|it| own(it) == Some(Field::Duration) && in_minutes(&it.values)) {
            return meanings;
        }
    } else {
        // In an office's list without sections, a limit is the size of a class, and these words may mean anything.
        let is_sectioned = columns.iter().any(|it| it.heading == "choice" || it.heading == "sections");
        let is_stray =
            |it: &Field| !is_sectioned && ["limit", "choice", "follows", "configuration"].contains(&it.key());
        let own = |column: &Column| own(column).filter(|field| !is_stray(field));
        by_headings(columns, shape, &own, &mut meanings);
    }
    let is_positional = columns.iter().all(|it| it.is_unknown()) && shape != Shape::Table(TableKind::Events);
    for step in if is_positional { [by_looks, by_values] } else { [by_values, by_looks] } {
        step(columns, shape, &mut meanings);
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
        (Table::Events, FirstDate) => &[("start", 0.9)],
        (Table::Events, LastDate) => &[("end", 0.9)],
        (Table::Unavailable, Staff) => &[("name", 0.7)],
        (Table::Rooms, Room) => &[("code", 0.8), ("name", 0.75)],
        (Table::Rooms, Capacity) => &[("size", 0.8)],
        (Table::Rooms, Features) => &[("type", 0.9)],
        (Table::Staff, Course) => &[("qualified", 1.0)],
        (Table::Groups, Group) | (Table::Staff, Staff) => &[("name", 0.7), ("code", 0.6)],
        _ => &[],
    }
}

fn suits(field: Field, values: &Values) -> bool {
    use Field::*;
    values.is_empty
        || match field {
            Declared("limit") | Size | Capacity | Meetings | WeeklyHours | Sections | Weight | MinDays | Week => {
                values.are_numbers
            }
            Duration | Minutes | Hours => {
                values.are_lengths && values.median < 600.0 && values.mean_time < 420.0
                    || values.are_numbers && values.median < 600.0
            }
            Period | LastPeriod => values.are_periods && !values.are_clock_times,
            Load => values.are_loads,
            HalfDay => values.are_half_days,
            Available => values.are_ticks,
            Year => values.kinds < 15 && values.mean_length < 12.0 && values.median < 1000.0,
            Day => values.are_days || values.are_numbers && values.median <= 8.0,
            Start | End => values.are_times,
            Times => {
                values.are_stretches
                    || values.are_clock_times
                    || values.are_times && values.have_fractions && values.median > 6.0
            }
            Date | FirstDate | LastDate | Monday => values.are_dates,
            Features | Staff => !values.are_ticks && (field == Staff || !values.are_numbers),
            Weeks => !values.are_days && !values.are_dates,
            Pinned | Note | Closed | Value | Term | Status | CrossListed => true,
            Event | Title | Course if values.is_constant && values.are_numbers || values.mean_length > 90.0 => false,
            Room | Title | Course => {
                !(values.are_clock_times
                    || values.have_days && values.mean_length > 9.0
                    || values.are_stretches && values.mean_time + values.mean_length < 20.0 && values.mean_length > 9.0)
            }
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
                (Field::FirstDate | Field::LastDate, _) => !values.are_times,
                (Field::Event, "code") if shape == Shape::Table(TableKind::Enrolments) => values.distinct < 1.0,
                (Field::Event, "code") => {
                    !columns.get(index + 1).is_some_and(|it| it.says("staff") > SURE && index > 1)
                }
                _ => true,
            };
            let others = synonyms(shape, field).iter().filter(stands_in).map(|(it, share)| share * column.says(it));
            let mut sureness = others.fold(column.says(field.key()), f32::max);
            // `Lab`, `T` or `Lecture hours` over small numbers is a teaching load.
            if let Some((_, is_bare)) =
                column.class_type.filter(|_| values.are_numbers && shape == Shape::Table(TableKind::Events))
            {
                let is_load = is_bare && column.says("meetings") == 0.0 || column.says("hours") > 0.0;
                sureness = if is_load {
                    0.9 * f32::from(field == Field::WeeklyHours)
                } else {
                    sureness * f32::from(field != Field::Weeks)
                };
            }
            // A number that goes with the teacher is no student's.
            let is_like = |other: &Column| {
                other.says("staff") > SURE
                    && (other.values.distinct - values.distinct).abs() < 0.03
                    && values.distinct < 0.9
                    && values.distinct > 0.2
            };
            if field == Field::Student
                && sureness > 0.0
                && values.are_numbers
                && columns.iter().any(is_like)
                && !column.heading.to_lowercase().contains("student")
                || !suits(field, values)
                || values.are_ticks && !column.is_listed() && column.class_type.is_none()
            {
                sureness = 0.0;
            }
            // Of two such columns, the one that says more.
            sureness -= match field {
                Field::Room if sureness > SURE && values.kinds < 6 => 0.02 * (6 - values.kinds) as f32,
                Field::Capacity | Field::Size if sureness > SURE && values.median == 0.0 => 0.1,
                _ => 0.0,
            };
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
        let class_type = |index: usize| {
            columns[index]
                .class_type
                .filter(|_| is_of_one_class(field) && shape == Shape::Table(TableKind::Events))
                .map(|it| it.0)
        };
        let holds =
            |&at: &usize| meanings[at].is_some_and(|(taken, _)| taken == field) && class_type(at) == class_type(index);
        let holder = (0..meanings.len()).find(holds);
        let joins = |holder: usize| stem(holder) == stem(index) || field == Field::Features && sureness > 0.75;
        if meanings[index].is_none() && holder.is_none_or(joins) {
            meanings[index] = Some((field, sureness));
        }
    }
}

/// Whether each type of class in a row may have a column of its own for it.
fn is_of_one_class(field: Field) -> bool {
    use Field::*;
    matches!(
        field,
        Staff
            | Room
            | Day
            | Start
            | End
            | Times
            | Period
            | Meetings
            | WeeklyHours
            | Duration
            | Minutes
            | Hours
            | Sections
    )
}

/// Days, times, dates and ticks show what they are, whatever stands above them.
fn by_values(columns: &[Column], shape: Shape, meanings: &mut Meanings) {
    use Field::*;
    let days = weekdays(columns.iter().take(200).map(|it| it.heading.as_str()));
    let in_order = days.windows(2).filter(|it| it[0].zip(it[1]).is_some_and(|(a, b)| b.since(a) == 1)).count();
    let are_named = columns.iter().take(200).filter(|it| named_day(&it.heading).is_some()).count() > 2;
    let has_weekdays = (in_order > 2 || are_named) && shape.fields().contains(&Weekday);
    let is_weekday =
        |index: usize| days.get(index).is_some_and(Option::is_some) && (!are_named || columns[index].heading.len() > 1);
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by(|&a, &b| columns[a].values.mean_time.total_cmp(&columns[b].values.mean_time));
    for index in order {
        let (column, values) = (&columns[index], &columns[index].values);
        let lacks = |fields: &[Field]| !has(meanings, fields);
        let is_unsure = meanings[index].is_none_or(|(_, sureness)| sureness < BY_VALUES);
        let is_coded = column.heading.ends_with(char::is_numeric);
        let is_count_or_blank = column.is_known() && (values.are_numbers && !is_coded || values.is_empty);
        let field = match () {
            _ if has_weekdays && is_weekday(index) => Some(Weekday).filter(|_| lacks(&[Day])),
            _ if values.are_half_days => Some(HalfDay),
            _ if !is_unsure || column.says("ignored") > 0.0 || column.says("name") > SURE => None,
            _ if values.are_ticks
                && !values.is_empty
                && shape == Shape::Table(TableKind::Unavailable)
                && mentions(&column.heading, "busy_times") =>
            {
                Some(Available).filter(|_| lacks(&[Available]))
            }
            _ if values.are_ticks => Some(Mark).filter(|_| !column.heading.is_empty() && !is_count_or_blank),
            // A course's students, or a student's courses, may run on under no heading.
            _ if column.heading.is_empty()
                && shape == Shape::Table(TableKind::Enrolments)
                && !columns[0].heading.is_empty() =>
            {
                let headed = (0..index).rfind(|&at| !columns[at].heading.is_empty());
                headed.and_then(|at| meanings[at]).map(|it| it.0).filter(|it| [Student, Event].contains(it))
            }
            _ if values.filled < 0.15
                || values.are_brief && columns.iter().filter(|it| it.values.are_clock_times).count() > 2 =>
            {
                None
            }
            _ if values.are_days
                && lacks(&[Day, Weekday])
                && !has_weekdays
                && !columns.iter().any(|it| it.values.have_days) =>
            {
                Some(Day)
            }
            _ if values.are_stretches && values.mean_length > 7.0 && lacks(&[Start, Times]) && !has_weekdays => {
                Some(Times)
            }
            _ if values.are_loads && !values.are_dates && lacks(&[Load]) && column.heading.len() < 9 => Some(Load),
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
    let (has_course, has_event) = (has(meanings, &[Course]), has(meanings, &[Event]));
    let (has_staff, has_surname) = (has(meanings, &[Staff]), has(meanings, &[Surname]));
    let has_cohort = has(meanings, &[Groups, Year, Term]);
    let has_section = has(meanings, &[Section]);
    let (has_size, has_room) = (has(meanings, &[Size]), has(meanings, &[Room]));
    let is_one_day = |it: &Values| {
        values(LastDate).is_some_and(|last| (last.distinct, last.mean_length) == (it.distinct, it.mean_length))
    };
    let has_one_day = values(FirstDate).is_some_and(is_one_day);
    let has_own_days = has(meanings, &[Day, Weekday]) || values(Times).is_some_and(|it| it.have_days);
    let has_start_and_end = has(meanings, &[Start]) && has(meanings, &[End]);
    let (has_day, has_title) = (has_own_days || has(meanings, &[Date]), has(meanings, &[Title]));
    let (has_span, has_time) = (has(meanings, &[LastDate]), has(meanings, &[Start, Times]));
    let has_hours_in_one = values(Times).is_some_and(|it| it.are_stretches);
    let are_ends_sure = values(Start).is_some_and(|it| it.are_clock_times) || !has_hours_in_one;
    let is_divided =
        has(meanings, &[Declared("choice")]) || has(meanings, &[Sections, Section, Groups]) && !(has_time && has_day);
    let has_count = has(meanings, &[Meetings, WeeklyHours]);
    let is_dated = values(Date).is_some_and(|it| it.distinct > 0.0) && has_time;
    for (column, meaning) in columns.iter().zip(meanings) {
        let Some((field, sureness)) = *meaning else { continue };
        let values = &column.values;
        let field = match field {
            Duration if values.median >= 20.0 => Some(Minutes),
            Duration if values.have_fractions => Some(Hours),
            Subject
                if !has_prefix
                    && !has_course
                    && column.says("course") > SURE
                    && (!values.are_capitals || values.have_digits || !has_title) =>
            {
                Some(Course)
            }
            Subject if !has_prefix => Some(Title).filter(|_| !has_title && values.are_phrases),
            Groups if values.are_numbers && values.mean_length >= 5.0 && values.distinct > 0.6 && !has_event => {
                Some(Event)
            }
            Programme if !has_cohort => None,
            Declared("limit") if !is_divided => Some(Size).filter(|_| !has_size),
            Sections if has_time && has_day && !has_section && column.says("section") > SURE => Some(Section),
            FirstName if !has_surname => Some(Staff).filter(|_| !has_staff),
            FirstName | Surname if has_staff => None,
            Capacity if !has_room || !has_size && column.heading.len() < 4 => Some(Size).filter(|_| !has_size),
            Meetings | WeeklyHours | Load | Sections if has_time && has_day => None,
            Hours if !has_time && !has_count && values.median > 4.0 => Some(WeeklyHours),
            FirstDate if !has_own_days && has_time && (has_one_day || !has_span) => Some(Date),
            LastDate if !has_own_days && has_time && has_one_day => None,
            Start | End if has_hours_in_one && !values.are_clock_times => None,
            Times if has_start_and_end && has_day && !values.have_days && are_ends_sure => None,
            Period | LastPeriod if has_time => None,
            Date if !is_dated && has_day => None,
            FirstDate if !has_span => Some(Date).filter(|_| !has_day),
            // Yes and no in a list of classes more often say something else.
            Mark if !values.are_crosses && needed(&column.heading).is_none() => None,
            field => Some(field),
        };
        *meaning = field.map(|field| (field, sureness));
    }
}
