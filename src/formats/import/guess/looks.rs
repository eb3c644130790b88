//! Gives meanings to columns whose headings say nothing, by the look of their values.

use super::column::{Column, Meanings, has};

use super::values::Values;
use crate::formats::import::{Field, Shape};
use crate::schema::TableKind;

/// A short code that seldom repeats is the name, and a fair-sized number is a count of people. Where other headings are
/// understood, only what is plain to see, or cannot be done without, is added.
pub fn by_looks(columns: &[Column], shape: Shape, meanings: &mut Meanings) {
    use Field::*;
    let is_blind = columns.iter().all(|it| it.is_unknown());
    let lacks_name = !has(meanings, &shape.needs()[0]);
    let lacks_code = !has(meanings, &[Course]);
    let is_timed = columns
        .iter()
        .map(|it| &it.values)
        .any(|it| it.filled > 0.15 && (it.are_days || it.are_clock_times || it.are_stretches));
    let mut give = |field: Field, sureness: f32, merit: &dyn Fn(usize, &Values) -> Option<f32>| {
        let is_open = |&(index, it): &(usize, &Column)| {
            let values = &it.values;
            let is_time = values.are_days || values.are_clock_times || values.are_stretches && values.mean_length > 7.0;
            let is_other = it.is_listed() && it.says("code") + it.says("name") == 0.0 || it.says("ignored") > 0.0;
            meanings[index].is_none()
                && !(is_other || values.are_ticks || is_time || values.are_dates && !values.are_numbers)
        };
        let merits =
            columns.iter().enumerate().rev().filter(is_open).filter_map(|(at, it)| Some((at, merit(at, &it.values)?)));
        let best = merits.max_by(|a, b| a.1.total_cmp(&b.1)).map(|it| it.0).filter(|_| !has(meanings, &[field]));
        best.inspect(|&index| meanings[index] = Some((field, sureness)))
    };
    let is_count = |it: &Values| it.are_numbers && !it.are_padded && (4.0..1000.0).contains(&it.median);
    let count = |_, it: &Values| is_count(it).then_some(-it.distinct - it.median as f32 / 1000.0);
    let code = |_, it: &Values| Some(it.distinct + 0.3 * f32::from(it.have_digits) - it.mean_length / 100.0);
    let any = |test: fn(&Values) -> bool| columns.iter().any(|it| test(&it.values));
    match shape {
        Shape::Table(TableKind::Rooms) => {
            if is_blind || columns.iter().filter(|it| is_count(&it.values) && it.is_unknown()).count() == 1 {
                give(Capacity, if is_timed { 0.1 } else { 0.5 }, &count);
            }
            match is_blind {
                true => give(Room, if any(|it| it.name_rooms) && !is_timed { 0.7 } else { 0.3 }, &code),
                false => give(Room, 0.1, &|at, it| code(at, it).filter(|_| it.distinct > 0.8)),
            };
        }
        Shape::Table(TableKind::Enrolments) if is_blind => {
            let is_pairs =
                columns.len() == 2 && !columns.iter().any(|it| is_count(&it.values) && it.values.median < 500.0);
            give(Student, if is_pairs && any(|it| it.distinct < 0.9) { 0.8 } else { 0.1 }, &|_, it| Some(it.distinct));
            give(Event, 0.1, &code);
        }
        Shape::Table(TableKind::Enrolments) => _ = give(Event, 0.3, &|_, it| it.are_codes.then_some(it.distinct)),
        Shape::Table(TableKind::Events) => {
            let (sure, leftmost) = (if is_blind { 0.4 } else { 0.1 }, |at: usize| -(at as f32));
            if lacks_name {
                let follows_letters = |at: usize, it: &Values| {
                    let before = &columns[at.checked_sub(1)?].values;
                    (it.have_digits && it.mean_length < 5.0 && before.are_capitals && !before.have_digits)
                        .then_some(leftmost(at))
                };
                let coded = give(if is_timed { Course } else { Event }, sure, &|at, it| {
                    (it.are_codes && at < 3 || at == 0 && it.have_digits && it.are_capitals).then_some(leftmost(at))
                });
                let numbered =
                    give(Course, sure, &|at, it| follows_letters(at, it).filter(|_| coded.is_none() && is_timed));
                give(Subject, sure, &|at, _| (Some(at + 1) == numbered).then_some(0.0));
                let is_title =
                    |it: &Values| it.mean_length > 5.0 && !it.are_numbers && !it.name_rooms && !it.are_people;
                let title = give(Title, sure, &|at, it| {
                    (is_title(it) && (it.are_phrases || it.distinct > 0.3 && !it.have_digits))
                        .then_some(it.distinct + leftmost(at) / 4.0)
                });
                give(Event, sure, &|at, it| {
                    code(at, it).filter(|_| {
                        coded.or(numbered).is_none()
                            && (is_blind && !is_timed || title.is_none() && (it.distinct > 0.8 || is_timed))
                    })
                });
            }
            if lacks_code && !lacks_name {
                give(Course, sure, &|at, it| {
                    (it.are_codes
                        && !it.name_rooms
                        && at < 5
                        && columns.get(at + 1).is_some_and(|it| it.says("title") > 0.0))
                    .then_some(0.0)
                });
            }
            give(Staff, sure, &|_, it| {
                (it.are_people || is_blind && it.could_be_people).then_some(it.distinct + f32::from(it.are_people))
            });
            give(Room, sure / 2.0, &|at, it| {
                let is_last_code = is_blind
                    && it.have_digits
                    && (!it.are_numbers || is_timed && at + 1 == columns.len() && !is_count(it));
                (!any(|it| it.have_rooms) && (it.name_rooms && it.have_digits || is_last_code))
                    .then_some(f32::from(it.name_rooms) - leftmost(at) / 100.0)
            });
            give(Size, 0.3, &|at, it| count(at, it).filter(|_| is_blind && !is_timed));
        }
        Shape::Table(TableKind::Groups) if !is_blind => {
            _ = give(Group, 0.1, &|at, it| code(at, it).filter(|_| it.distinct > 0.8))
        }
        _ if is_blind => meanings.iter_mut().zip(shape.clean_columns()).for_each(|(meaning, key)| {
            *meaning = Field::keyed(key).filter(|it| shape.fields().contains(it)).map(|field| (field, 0.0));
        }),
        _ => {}
    }
}
