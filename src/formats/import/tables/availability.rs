//! Reads when people and rooms cannot be in class: from the times that are blocked, or from those that are free.

use std::collections::{BTreeMap, HashSet};

use jiff::civil::Date;

use super::super::Field;
use super::super::draft::{Draft, EARLIER};
use super::super::question::{Question, Topic};
use super::super::rows::{self, Row, Rows};
use super::super::spelling::{tick, weekday};
use super::cells::{Cells, known_names};
use crate::formats::FormatError;
use crate::language::vocabulary::{means, mentions};
use crate::model::{Clock, Period, Week};
use crate::schema::{Fault, TableKind, UnavailableRecord};

const KINDS: [(Field, TableKind); 4] = [
    (Field::Staff, TableKind::Staff),
    (Field::Room, TableKind::Rooms),
    (Field::Group, TableKind::Groups),
    (Field::Course, TableKind::Courses),
];

/// Whether the words of a heading or a title say that the times are free, or that they are not.
pub fn says_free(text: &str) -> Option<bool> {
    let said = |part: &str| {
        if mentions(part, "busy_times") { Some(false) } else { mentions(part, "free_times").then_some(true) }
    };
    text.split(['(', ',', ';', '\n']).find_map(said)
}

/// Whether a listed or ticked time is a free one.
fn are_free(draft: &mut Draft, rows: &Rows) -> bool {
    let sheet = rows.source.shown();
    let titles =
        sheet.rows().take(rows.source.grid.as_ref().map_or(rows.source.first_row(), |_| 3)).flat_map(|row| row.cells());
    let headings = rows.headings.iter().map(String::as_str).filter(|_| rows.source.grid.is_none());
    let said = headings.chain(titles).chain([sheet.name.as_str()]).find_map(says_free);
    let marks = rows.distinct(Field::Available);
    if !marks.is_empty() && marks.iter().all(|it| tick(it).is_none()) {
        return true;
    }
    // A cross may as well strike a time out.
    let are_crosses = !marks.is_empty() && marks.iter().all(|it| it.eq_ignore_ascii_case("x"));
    let is_sure = said.is_some_and(|are_free| !are_free || !are_crosses);
    let what = if rows.has(Field::Available) { "ticked" } else { "listed" };
    let mut choices = [
        ("blocked", format!("They cannot be in class at the {what} times")),
        ("free", format!("They can be in class only at the {what} times")),
    ];
    choices.rotate_left(usize::from(said.unwrap_or(rows.has(Field::Available) && !are_crosses)));
    let question = Question::new(
        Topic::Times,
        format!("Are the {what} times those that are free, or those that are blocked?"),
        choices,
    );
    draft.ask(rows, &[Field::Available, Field::Start, Field::End, Field::Times], question.assumed_if(is_sure)) == "free"
}

pub fn read<'a>(draft: &mut Draft<'a>, rows: &Rows<'a>, week: &Week) -> Result<(), FormatError> {
    let are_free = !rows.is_clean && are_free(draft, rows);
    let cells = Cells::new(draft, rows, week, TableKind::Unavailable, &["day", "start", "end"]);
    let in_columns = KINDS.into_iter().filter(|&(field, _)| rows.has(field));
    let in_columns: Vec<_> = in_columns.map(|(field, table)| (field, known_names(draft, table))).collect();
    let is_free = |cell: &str| match tick(cell) {
        _ if means(cell, "busy_times") => false,
        _ if means(cell, "free_times") => true,
        is_ticked => is_ticked.unwrap_or(true) == are_free,
    };
    let said: HashSet<bool> = rows.distinct(Field::Available).iter().map(|it| is_free(it)).collect();
    // Beside marks of one kind, a blank is of the other. Beside both, it blocks nothing.
    let is_blank_free = said.len() != 1 || said.contains(&false);
    let is_blocked = |row: Row| match &*row.text(Field::Available) {
        _ if !rows.has(Field::Available) => !are_free,
        "" => !is_blank_free,
        cell => !is_free(cell),
    };
    let lists_free_times =
        are_free && (!rows.has(Field::Available) || rows.source.grid.is_none() && said == HashSet::from([true]));
    let mut free = BTreeMap::new();
    draft.each(rows, |draft, row| {
        let mut record = UnavailableRecord::default();
        cells.fill(&mut record, row)?;
        if let Some((field, known)) = in_columns.iter().find(|it| !row.text(it.0).is_empty()) {
            (record.kind, record.name) = (field.key().to_owned(), known.spell(row.name(*field)));
        }
        if record.kind == "all" && !record.name.is_empty() {
            let message = format!("this row binds everyone, not only \"{}\"", std::mem::take(&mut record.name));
            draft.note(row.origin(), message, "Clear the name, or change the kind");
        }
        if !record.date.is_empty() {
            return dated(record, row, is_blocked(row)).map(|record| draft.add(row.origin(), &record));
        }
        let (until, meetings) = (row.text(Field::End), cells.times.meetings(row)?);
        let own = &mut free.entry((record.kind.clone(), record.name.clone())).or_insert((row.origin(), Vec::new())).1;
        for meeting in meetings.into_iter().filter(|it| !it.day.is_empty() || !rows.has(Field::Weekday)) {
            let end = meeting.end.map(Ok).or((!until.is_empty()).then(|| rows::time(&until, !rows.is_clean)));
            let mut times = [meeting.start, end.transpose()?];
            let hours = Period { start: times[0].unwrap_or(Clock::DAY_START), end: times[1].unwrap_or(Clock::DAY_END) };
            // Spelt out as the project has them, so that each row is known again.
            if rows.gives("start") && rows.gives("end") {
                times = [hours.start, hours.end].map(|time| Some(time).filter(|_| hours != Period::WHOLE_DAY));
            }
            [record.start, record.end] = times.map(|time| time.map(|it| it.to_string()).unwrap_or_default());
            let days = match meeting.day.is_empty() && rows.gives("day") {
                true => week.days.iter().map(|day| day.name.clone()).collect(),
                false => vec![meeting.day],
            };
            for day in days
                .into_iter()
                .filter(|day| rows.is_clean || day.is_empty() || week.days.iter().any(|it| it.name == *day))
            {
                match is_blocked(row) {
                    true => draft.add(row.origin(), &UnavailableRecord { day, ..record.clone() }),
                    false => own.push((day, hours)),
                }
            }
        }
        Ok(())
    })?;
    if !rows.is_clean {
        draft.available.extend(free.keys().cloned());
    }
    for ((kind, name), (origin, times)) in free.into_iter().filter(|_| lists_free_times) {
        for day in &week.days {
            for hours in outside(times.iter().filter(|it| it.0.is_empty() || it.0 == day.name).map(|it| it.1).collect())
            {
                let [start, end] = [hours.start, hours.end]
                    .map(|it| if hours == Period::WHOLE_DAY { String::new() } else { it.to_string() });
                draft.add(
                    origin,
                    &UnavailableRecord {
                        kind: kind.clone(),
                        name: name.clone(),
                        day: day.name.clone(),
                        start,
                        end,
                        ..UnavailableRecord::default()
                    },
                );
            }
        }
    }
    Ok(())
}

/// An office's list may name the weekday beside the date.
fn dated(mut record: UnavailableRecord, row: Row, is_blocked: bool) -> Result<UnavailableRecord, Fault> {
    if !is_blocked {
        let remedy = "List the dates on which they cannot be in class, or leave the date out";
        return Err(Fault::new("a time that is free on one date says nothing of the others", remedy));
    }
    [record.start, record.end] = row.start_and_end()?;
    let day = row.name(Field::Day);
    let is_its_day = record.date.parse().is_ok_and(|date: Date| weekday(&day) == Some(date.weekday()));
    record.day = if is_its_day { String::new() } else { day };
    Ok(record)
}

/// The rest of the day.
fn outside(mut free: Vec<Period>) -> Vec<Period> {
    free.sort();
    let (mut rest, mut from) = (Vec::new(), Clock::DAY_START);
    for hours in free.into_iter().chain([Period { start: Clock::DAY_END, end: Clock::DAY_END }]) {
        rest.extend((from < hours.start).then_some(Period { start: from, end: hours.start }));
        from = from.max(hours.end);
    }
    rest
}

/// An office's sheet tells of those that it names. What the project knows of the others stays.
pub fn keep_the_others(draft: &mut Draft) {
    let others =
        draft.earlier.unavailable.iter().filter(|it| !draft.available.contains(&(it.kind.clone(), it.name.clone())));
    others.cloned().collect::<Vec<_>>().iter().for_each(|record| draft.add(EARLIER, record));
}
