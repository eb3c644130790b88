//! Reads the tables in which a row is a record, or one for each of its days.

use std::collections::HashMap;

use jiff::civil::{Date, Weekday};

use super::super::Field;
use super::super::draft::Draft;
use super::super::rows::Rows;
use super::super::spelling::{self, loose, short_name};
use super::super::update::{fill_in, keep_lacking_columns};
use super::availability;
use super::cells::Cells;
use super::lookup::Lookup;
use crate::formats::FormatError;
use crate::model::Week;
use crate::schema::{Fault, GroupRecord, Names, PeriodRecord, RoomRecord, TableKind, TermRecord};

pub fn read<'a>(draft: &mut Draft<'a>, table: TableKind, rows: &Rows<'a>, week: &Week) -> Result<(), FormatError> {
    let first = draft.records.table(table).count();
    match table {
        TableKind::Rooms => rooms(draft, rows, week)?,
        TableKind::Unavailable => availability::read(draft, rows, week)?,
        TableKind::Periods => periods(draft, rows)?,
        TableKind::Groups => groups(draft, rows, week)?,
        TableKind::Term => term(draft, rows, week)?,
        // A teacher may have a row for each course.
        TableKind::Staff if rows.has(Field::Course) => {
            let (cells, mut seen) = (Cells::new(draft, rows, week, table, &[]), std::collections::HashSet::new());
            draft.each(rows, |draft, row| {
                let mut record = table.blank();
                cells.fill(&mut *record, row)?;
                if seen.insert(loose(record.name())) {
                    draft.add(row.origin(), &*record);
                }
                Ok(())
            })?;
        }
        _ => {
            let cells = Cells::new(draft, rows, week, table, &[]);
            draft.each(rows, |draft, row| {
                let mut record = table.blank();
                cells.fill(&mut *record, row).map(|()| draft.add(row.origin(), &*record))
            })?;
        }
    }
    // The default week is nobody's choice.
    if (table != TableKind::Periods || !draft.is_week_open()) && (table != TableKind::Unavailable || rows.is_clean) {
        keep_lacking_columns(draft, table, first, rows);
    }
    if table == TableKind::Rooms {
        remark_on_seats(draft, first);
    }
    Ok(())
}

/// A parent's own name may hold what splits a list, so the names of the groups are tried first.
fn groups<'a>(draft: &mut Draft<'a>, rows: &Rows<'a>, week: &Week) -> Result<(), FormatError> {
    let cells = Cells::new(draft, rows, week, TableKind::Groups, &[]);
    let listed = draft.records.groups.iter().chain(&draft.earlier.groups).map(|it| it.name.clone());
    let known: Vec<String> = rows.iter().map(|row| row.name(Field::Group)).chain(listed).collect();
    let known = Names::new("group", &known);
    draft.each(rows, |draft, row| {
        let (mut group, parent) = (GroupRecord::default(), row.name(Field::Parent));
        cells.fill(&mut group, row)?;
        if rows.columns(Field::Parent).len() == 1 && (rows.is_clean || known.get(&parent).is_some()) {
            group.parent = known.split(&parent).into_iter().map(String::from).collect();
        }
        draft.add(row.origin(), &group);
        Ok(())
    })
}

/// Weeks without numbers are counted.
fn term<'a>(draft: &mut Draft<'a>, rows: &Rows<'a>, week: &Week) -> Result<(), FormatError> {
    let cells = Cells::new(draft, rows, week, TableKind::Term, &["week"]);
    draft.each(rows, |draft, row| {
        let week = row.number(Field::Week)?.unwrap_or(draft.records.term.len() as u32 + 1);
        let mut record = TermRecord { week, ..TermRecord::default() };
        cells.fill(&mut record, row)?;
        if record.monday.parse().is_ok_and(|date: Date| date.weekday() != Weekday::Monday) {
            let message = format!("{} is not a Monday", record.monday);
            draft.note(row.origin(), message, "Write the date of that week's Monday");
        }
        draft.add(row.origin(), &record);
        Ok(())
    })
}

/// With no column of days, the periods are those of each day from Monday to Friday.
fn periods<'a>(draft: &mut Draft<'a>, rows: &Rows<'a>) -> Result<(), FormatError> {
    let reader = rows.day_reader();
    let mut periods = Vec::new();
    draft.each(rows, |_, row| {
        let cell = if rows.has(Field::Day) { row.name(Field::Day) } else { "Mon-Fri".to_owned() };
        // A clean table's days keep the names that it gives them.
        let days = reader.days(&cell).filter(|_| !rows.is_clean);
        let days =
            days.map_or_else(|| vec![cell], |days| days.into_iter().map(|it| short_name(it).to_owned()).collect());
        let [start, end] = row.start_and_end()?;
        // An office's list of bells has real times, whatever it calls the periods.
        let name = if rows.is_clean { row.name(Field::Name) } else { String::new() };
        let record = PeriodRecord { day: String::new(), start, end, name };
        periods.extend(days.into_iter().map(|day| (row.origin(), PeriodRecord { day, ..record.clone() })));
        Ok(())
    })?;
    // A blank end is read from the next period of the same day.
    let days = crate::schema::distinct(periods.iter().map(|(_, it)| it.day.clone()).take(1000).collect());
    periods.sort_by_key(|(_, period)| days.iter().position(|day| *day == period.day).unwrap_or(usize::MAX));
    periods.into_iter().for_each(|(origin, period)| draft.from(TableKind::Periods, origin).periods.push(period));
    Ok(())
}

fn rooms<'a>(draft: &mut Draft<'a>, rows: &Rows<'a>, week: &Week) -> Result<(), FormatError> {
    let cells = Cells::new(draft, rows, week, TableKind::Rooms, &["room", "features"]);
    let spelt = Lookup::of(draft.earlier.rooms.iter().map(|it| &it.name));
    let mut buildings = HashMap::new();
    let numbers_repeat = !rows.is_clean
        && rows.iter().take_while(|_| rows.has(Field::Building)).any(|row| {
            let (name, building) = (row.name(Field::Room), loose(&row.text(Field::Building)));
            spelling::decimal(&name).is_some() && *buildings.entry(name).or_insert_with(|| building.clone()) != building
        });
    if numbers_repeat {
        let message = "the same room number stands in several buildings, so rooms were named by building and number";
        draft.doubt(rows.origin(), message, "If those rows are one room, delete one");
    }
    let mut listed: HashMap<String, usize> = HashMap::new();
    let mut features = Lookup::of(draft.records.rooms.iter().flat_map(|it| &it.features));
    let key = |name: &str| if rows.is_clean { name.to_owned() } else { loose(name) };
    listed.extend(draft.records.rooms.iter().map(|it| key(&it.name)).zip(0..));
    draft.each(rows, |draft, row| {
        let (mut name, building) = (row.name(Field::Room), row.name(Field::Building));
        if numbers_repeat && !name.is_empty() {
            name = format!("{building} {name}").trim().to_owned();
        }
        let name = if rows.is_clean { name } else { spelt.spell(name) };
        draft.unread.insert((TableKind::Rooms, name.clone()));
        let named = row.list(Field::Features).into_iter().chain(row.ticked_features()?);
        let features = named.map(|it| if rows.is_clean { it } else { features.learn(it) }).collect();
        let mut room = RoomRecord { name, features, ..RoomRecord::default() };
        cells.fill(&mut room, row)?;
        if let Some(earlier) = spelt.position(&room.name) {
            fill_in(&mut room, &draft.earlier.rooms[earlier], &row.odd_columns(TableKind::Rooms));
        }
        if let Some(&first) = listed.get(&key(&room.name)).filter(|_| !room.name.is_empty()) {
            let origin = draft.origins[&TableKind::Rooms][first];
            let file = if origin.file == row.origin().file { String::new() } else { format!(" of {}", origin.file) };
            let message =
                format!("the room \"{}\" is already listed in line {}{file}", room.name, origin.line.unwrap_or(0));
            if draft.records.rooms[first] != room || rows.is_clean {
                return Err(Fault::new(message, "Rename one of them, or delete one"));
            }
            draft.note(row.origin(), message, "The rows agree. Delete one");
            return Ok(());
        }
        listed.insert(key(&room.name), draft.records.rooms.len());
        draft.from(TableKind::Rooms, row.origin()).rooms.push(room);
        Ok(())
    })
}

fn remark_on_seats(draft: &mut Draft, first: usize) {
    for row in first..draft.records.rooms.len() {
        let (room, origin) = (&draft.records.rooms[row], draft.origins[&TableKind::Rooms][row]);
        if room.capacity.is_none() {
            let message = format!("the room \"{}\" has no capacity, so any event fits", room.name);
            draft.note(origin, message, "Fill it in if it is known");
        }
    }
}
