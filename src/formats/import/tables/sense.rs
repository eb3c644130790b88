//! Checks a reading of classes as a whole, before it is trusted. One that fails is a question, and not done.

use std::collections::{HashMap, HashSet};

use super::super::account::Fate;
use super::super::draft::Draft;
use super::super::question::{Question, Topic};
use super::super::rows::Rows;
use super::super::spelling::{Look, fold, has_digit, named_day, stretches};
use super::super::{Field, Shape, Source, guess};
use super::weekly::Weekly;
use crate::formats::Sheet;
use crate::language::vocabulary::{is, means};
use crate::model::{Weeks, count};
use crate::schema::TableKind;

/// Below so many, a share says nothing.
const FEW: usize = 8;

pub fn object(draft: &mut Draft, source: &Source, faults: &[String]) {
    if !faults.is_empty() {
        let text = format!("This reading does not look right: {}.", faults.join("; "));
        draft.ask_of(
            source,
            Vec::new(),
            Question::new(Topic::Reading, text, [("right", "It is right as it has been read")]),
        );
    }
}

/// For a sheet of any kind, once all is read.
pub fn check_rows(draft: &mut Draft, rows: &Rows) {
    let lost = draft.accounts.get(rows.origin().file).map_or(0, |it| it.count(Fate::Unreadable));
    let (source, length) = (rows.source, rows.iter().len());
    let mut faults = Vec::from_iter(
        (2 * lost > length && lost > 1)
            .then(|| format!("{lost} of its {} could not be read", count(length as i64, "row"))),
    );
    let Some(Shape::Table(table)) = source.mapping.shape.filter(|_| !rows.is_clean) else { return };
    let is_timeless = [TableKind::Rooms, TableKind::Groups, TableKind::Staff].contains(&table);
    if is_timeless && 2 * timed_rows(&source.sheet, |_| true) > length.clamp(FEW, 400) {
        faults.push(format!("it was taken for {}, though most of its rows have times", table.name()));
    }
    object(draft, source, &faults);
}

/// A sheet that is not read, though it is full of hours.
pub fn check_unread(draft: &mut Draft, source: &Source) {
    let timed = timed_rows(&source.sheet, |_| true);
    object(
        draft,
        source,
        &Vec::from_iter(
            (timed >= FEW).then(|| format!("the sheet was not read, though {timed} of its rows have times")),
        ),
    );
}

/// Among the first rows, those with a time in one of the columns that `counts`.
fn timed_rows(sheet: &Sheet, counts: impl Fn(usize) -> bool) -> usize {
    let is_time = |cell: &str| {
        cell.len() < 400
            && stretches(cell).iter().any(|it| {
                it.look == Look::Clock && it.start.0 > 0
                    || it.look == Look::Figure && it.end.is_some() && cell.contains('.')
            })
    };
    sheet
        .rows()
        .take(400)
        .filter(|row| row.cells().take(200).enumerate().any(|(column, cell)| counts(column) && is_time(cell)))
        .count()
}

pub fn check_classes(draft: &mut Draft, sheets: &[&Rows], events: &[Weekly]) {
    let mut of_sheet: HashMap<&str, Vec<&Weekly>> = HashMap::new();
    events.iter().for_each(|it| of_sheet.entry(it.class.origin.file).or_default().push(it));
    let offices: Vec<&&Rows> = sheets.iter().filter(|it| !it.is_clean && !it.source.is_key).collect();
    for (index, rows) in offices.iter().enumerate() {
        let own = of_sheet.get(rows.origin().file).map_or(&[][..], Vec::as_slice);
        let mut faults = faults(draft, rows, own);
        faults
            .extend((rows.source.grid.is_none() && own.len() >= FEW).then(|| odd_columns(draft, rows, own)).flatten());
        faults.extend((index == 0).then(|| clashes(events)).flatten());
        faults.extend(
            (index == 0 && events.is_empty() && rows.iter().len() > 0 && draft.left_out.is_empty())
                .then(|| "no class was found".to_owned()),
        );
        object(draft, rows.source, &faults);
    }
}

fn faults(draft: &Draft, rows: &Rows, events: &[&Weekly]) -> Vec<String> {
    let (source, mut faults) = (rows.source, Vec::new());
    let timed: Vec<&Weekly> = events
        .iter()
        .copied()
        .filter(|it| it.start().is_some() || it.class.date.is_some() && it.meeting.start.is_some())
        .collect();
    let mut check = |among: &[&Weekly], part: usize, what: &str, test: &dyn Fn(&Weekly) -> Option<String>| {
        let found: Vec<String> = among.iter().filter_map(|it| test(it)).collect();
        if found.len() > 1 && part * found.len() > among.len() {
            faults.push(format!("{} of {} classes {what}, as in {}", found.len(), among.len(), found[0]));
        }
    };
    let line = |it: &Weekly| format!("line {}", it.class.origin.line.unwrap_or(0));
    let is_time = |name: &&String| {
        named_day(name).is_some() && name.len() > 5
            || name.len() < 24 && stretches(name).iter().any(|it| it.look == Look::Clock && name.contains(':'))
    };
    check(events, 4, "have no name", &|it| (it.class.event.name.is_empty() && events.len() >= FEW).then(|| line(it)));
    check(events, 5, "have a day or a time for a name", &|it| {
        [&it.class.event.name].into_iter().find(is_time).map(|it| format!("\"{it}\""))
    });
    check(events, 20, "have a day or a time for a teacher or a room", &|it| {
        it.class.event.staff.iter().chain([&it.meeting.room]).find(is_time).map(|it| format!("\"{it}\""))
    });
    check(events, 4, "have only a remark for a name", &|it| {
        let course = &it.class.event.course;
        (course.starts_with('(') && course.find(')') == Some(course.len() - 1)).then(|| format!("\"{course}\""))
    });
    check(events, 5, "have several rooms", &|it| {
        (source.grid.is_some() && it.meeting.room.contains('\n') && events.len() >= FEW).then(|| line(it))
    });
    check(events, 4, "have hours and no day", &|it| {
        (it.meeting.start.is_some() && it.days.is_empty()).then(|| line(it))
    });
    check(&timed, 8, "are at night, or last under 20 minutes or over 9 hours", &|it| {
        (it.meeting.start?.0 < 6 * 60 || it.minutes().is_some_and(|it| !(20..=9 * 60).contains(&it))).then(|| line(it))
    });
    let starts: HashSet<_> = timed.iter().map(|it| (&it.days, it.meeting.start)).collect();
    if timed.len() >= FEW && starts.len() == 1 {
        faults.push(format!("all {} classes are at one time", timed.len()));
    }

    let (fields, length) = (&source.mapping.fields, rows.iter().len().min(400));
    let odd = draft.odd_times.get(rows.origin().file).copied().unwrap_or(0);
    if odd > 2 && 8 * odd > timed.len() + odd {
        faults.push(format!("the day or the time could not be read in {}", count(odd as i64, "row")));
    }
    let unread = (0..fields.len())
        .filter(|&it| {
            fields[it].is_none() && rows.iter().take(length).any(|row| row.raw_cell(it).contains(char::is_alphabetic))
        })
        .count();
    if unread > 4 && !source.is_told && source.mapping.header.is_none() {
        faults.push(format!("it has no headings, and {unread} of its columns of text could be anything"));
    }
    if timed.is_empty() && !events.is_empty() && source.grid.is_none() {
        let is_filled =
            |column: usize| 3 * rows.iter().take(length).filter(|row| has_digit(row.raw_cell(column))).count() > length;
        let says_when = |&column: &usize| {
            fields[column].is_none()
                && ["times", "start", "period"].iter().any(|it| means(&rows.headings[column], it))
                && !means(&rows.headings[column], "hours")
                && is_filled(column)
        };
        match (0..fields.len().min(rows.headings.len())).find(says_when) {
            Some(column) => faults
                .push(format!("\"{}\" seems to say when classes meet, but could not be read", rows.headings[column])),
            None if 5 * timed_rows(&source.sheet, |it| {
                !matches!(fields.get(it), Some(Some(Field::Duration | Field::Minutes | Field::Hours | Field::Note)))
            }) > length.max(FEW) =>
            {
                faults.push("the sheet has many times, but no class got one".to_owned());
            }
            None if events.iter().all(|it| it.days.is_empty())
                && (0..fields.len()).any(|column| {
                    4 * rows.iter().take(length).filter(|row| named_day(row.raw_cell(column)).is_some()).count()
                        > length.max(FEW)
                }) =>
            {
                faults.push("the sheet names many days, but no class got one".to_owned())
            }
            None if !source.is_recalled
                && !source.is_told
                && !guess::knows_headings(&source.sheet, source.mapping.header) =>
            {
                faults.push(
                    "it has no times, and no heading that is known, so nothing shows that these are classes".to_owned(),
                );
            }
            None => {}
        }
    }
    if let Some(grid) = source.grid.as_ref().filter(|it| it.unclear.len() > 1 && 8 * it.unclear.len() > it.class_cells)
    {
        faults.push(format!(
            "{} of its {} could not be made out",
            grid.unclear.len(),
            count(grid.class_cells as i64, "cell")
        ));
    }
    if let Some(grid) = &source.grid {
        let outside = super::super::parts::part(
            &grid.sheet,
            1,
            (0..grid.sheet.len()).filter(|&row| {
                grid.fates
                    .get(&grid.sheet.row(row).line())
                    .is_some_and(|it| [Fate::OutsideGrid, Fate::Heading].contains(it))
            }),
        );
        let inside: HashSet<&str> = grid
            .roles
            .iter()
            .filter(|it| *it.1 == super::super::grid::Role::Class)
            .map(|(&(row, column), _)| grid.sheet.row(row).cell(column))
            .collect();
        let mut again: HashMap<&str, usize> = HashMap::new();
        outside
            .rows()
            .flat_map(|row| crate::schema::distinct(row.cells().collect()))
            .filter(|it| inside.contains(it))
            .for_each(|it| *again.entry(it).or_default() += 1);
        let again = again.values().filter(|&&it| it > 1).count();
        faults.extend(
            (again > 3).then(|| "the same classes also stand in rows outside the grid that was found".to_owned()),
        );
        let timed = timed_rows(&outside, |_| true)
            .saturating_sub(grid.fates.values().filter(|&&it| it == Fate::Heading).count());
        faults.extend((timed >= FEW).then(|| format!("{timed} rows with times lie outside the grid that was found")));
    }
    faults
}

/// Signs that a column of a list was missed, or taken for another.
fn odd_columns(draft: &Draft, rows: &Rows, events: &[&Weekly]) -> Option<String> {
    use Field::*;
    let (source, all) = (rows.source, events.len());
    let headings = || source.mapping.fields.iter().zip(rows.headings.iter());
    let unread = || headings().filter(|it| it.0.is_none() && !it.1.is_empty()).map(|it| it.1);
    let timed = events.iter().filter(|it| it.meeting.start.is_some()).count();
    let says_when = |it: &&String| ["times", "start", "day"].iter().any(|meaning| means(it, meaning));
    if let Some(heading) = unread().find(says_when).filter(|_| timed > 0 && 4 * timed < all) {
        return Some(format!("only {timed} of {all} classes got a time, and \"{heading}\" was not read"));
    }
    let merged = draft.accounts.get(rows.origin().file).map_or(0, |it| it.count(Fate::Merged));
    if let Some(heading) = unread().next().filter(|_| 8 * merged > all && !rows.has_any(&[Staff, Room, Groups])) {
        return Some(format!("{merged} rows were merged into others, though \"{heading}\" may tell them apart"));
    }
    let teachers: HashSet<&String> = events.iter().flat_map(|it| &it.class.event.staff).collect();
    if source.mapping.header.is_none() && !source.is_told && all > 6 * FEW && 2 * teachers.len() > all {
        return Some(format!(
            "it has no headings, and {} teachers for {all} classes: they may be titles",
            teachers.len()
        ));
    }
    let mut others = headings().filter(|it| !matches!(it.0, Some(Day | Start | End | Times)));
    let names: HashSet<_> = events.iter().map(|it| (&it.class.event.course, &it.class.event.title)).collect();
    let is_of_people = others.next().is_some_and(|it| is(&fold(it.1), "name")) && others.next().is_none();
    (is_of_people && !source.is_told && 4 * names.len() < all)
        .then(|| "it has only names and times, which may be people's hours and not classes".to_owned())
}

/// A timetable that an office has used has few.
fn clashes(events: &[Weekly]) -> Option<String> {
    const LOOKED_BACK: usize = 40;
    let mut diaries: HashMap<_, Vec<usize>> = HashMap::new();
    let timed = || events.iter().enumerate().filter(|it| it.1.start().is_some() && !it.1.class.rows.is_clean);
    for (index, it) in timed() {
        let names = it
            .class
            .event
            .staff
            .iter()
            .map(|it| (true, it.as_str()))
            .chain(it.meeting.room.lines().map(|it| (false, it)));
        let building = |is_staff: bool| if is_staff { "" } else { it.class.building.as_str() };
        names.for_each(|name| {
            it.days.iter().for_each(|day| diaries.entry((name, building(name.0), day)).or_default().push(index))
        });
    }
    let weeks: Vec<Weeks> = events.iter().map(|it| it.class.event.weeks.parse().unwrap_or_default()).collect();
    let (mut clashing, mut worst) = (HashSet::new(), HashMap::new());
    for (((_, name), ..), diary) in &mut diaries {
        diary.sort_by_key(|&it| events[it].meeting.start);
        for (at, &later) in diary.iter().enumerate() {
            let overlaps = |&&it: &&usize| {
                weeks[it].overlaps(weeks[later])
                    && events[it].hours(1).zip(events[later].hours(1)).is_some_and(|(a, b)| a.overlaps(b))
            };
            if diary[..at].iter().rev().take(LOOKED_BACK).any(|it| overlaps(&it)) {
                clashing.insert(later);
                *worst.entry(*name).or_insert(0) += 1;
            }
        }
    }
    let (name, _) = worst.into_iter().max_by_key(|&(name, count)| (count, name))?;
    let (count, all) = (clashing.len(), timed().count());
    (count >= 2 * FEW && 3 * count > all)
        .then(|| format!("{count} of {all} classes clash with another, most often over \"{name}\""))
}
