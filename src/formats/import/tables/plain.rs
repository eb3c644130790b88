//! Reads the tables in which a row is a record, or one for each of its days.

use std::collections::HashMap;

use jiff::civil::Weekday;

use super::super::Field;
use super::super::draft::Draft;
use super::super::rows::{self, Row, Rows};
use super::super::spelling::{self, DateOrder, loose, short_name};
use super::calendar;
use super::lookup::Lookup;
use super::times::Times;
use crate::formats::FormatError;
use crate::formats::records::{
    CourseRecord, EntryRecord, Fault, GroupRecord, LimitRecord, LinkRecord, PeriodRecord, RoomRecord, SettingRecord,
    TableKind, TermRecord, UnavailableRecord,
};
use crate::model::Week;

pub fn read<'a>(draft: &mut Draft<'a>, table: TableKind, rows: &Rows<'a>, week: &Week) -> Result<(), FormatError> {
    match table {
        TableKind::Rooms => return rooms(draft, rows),
        TableKind::Unavailable => return unavailable(draft, rows, week),
        TableKind::Periods => return periods(draft, rows),
        _ => {}
    }
    let order = calendar::order(draft, rows);
    let events = Lookup::of(draft.records.events.iter().map(|it| &it.name).filter(|_| table == TableKind::Links));
    let groups: HashMap<String, GroupRecord> =
        draft.earlier.groups.iter().map(|it| (it.name.clone(), it.clone())).collect();
    draft.each(rows, |draft, row| {
        let (origin, name) = (row.origin(), |field| row.name(field));
        let weight = row.number(Field::Weight)?;
        match table {
            TableKind::Term => term(draft, row, order)?,
            TableKind::Rules => {
                let (rule, value) = (name(Field::Rule).to_lowercase(), name(Field::Value));
                draft.from(table, origin).rules.push(SettingRecord { rule, value });
            }
            TableKind::Staff => draft.from(table, origin).staff.push(name(Field::Staff)),
            TableKind::Students => draft.from(table, origin).students.push(name(Field::Student)),
            TableKind::Groups => {
                draft.unread.insert((table, name(Field::Group)));
                let earlier = groups.get(&name(Field::Group)).cloned().unwrap_or_default();
                let size = if rows.has(Field::Size) { row.number(Field::Size)? } else { earlier.size };
                let parent = if rows.has(Field::Parent) { name(Field::Parent) } else { earlier.parent };
                draft.from(table, origin).groups.push(GroupRecord { name: name(Field::Group), size, parent });
            }
            TableKind::Courses => {
                let min_days = row.number(Field::MinDays)?.unwrap_or(0);
                draft.from(table, origin).courses.push(CourseRecord { name: name(Field::Course), min_days });
            }
            TableKind::Versions => {
                let [version, event, day, room] = [Field::Version, Field::Event, Field::Day, Field::Room].map(name);
                let time =
                    |field| spelling::time(&row.text(field), false).map_or_else(|| name(field), |it| it.to_string());
                let published = spelling::tick(&row.text(Field::Published)) == Some(true);
                let (start, end) = (time(Field::Start), time(Field::End));
                draft.from(table, origin).versions.push(EntryRecord {
                    version,
                    published,
                    event,
                    day,
                    start,
                    end,
                    room,
                });
            }
            TableKind::Links => {
                let [first, second] = [Field::First, Field::Second].map(|field| events.spell(name(field)));
                draft.from(table, origin).links.push(LinkRecord {
                    rule: keyword(row, Field::Rule),
                    first,
                    second,
                    weight,
                });
            }
            _ => {
                let [kind, rule] = [Field::Kind, Field::Rule].map(|field| keyword(row, field));
                let limit =
                    LimitRecord { kind, name: name(Field::Name), rule, value: row.number(Field::Value)?, weight };
                draft.from(table, origin).limits.push(limit);
            }
        }
        Ok(())
    })
}

/// `Same start` is `same-start`.
fn keyword(row: Row, field: Field) -> String {
    loose(&row.text(field)).replace([' ', '_'], "-")
}

fn term<'a>(draft: &mut Draft<'a>, row: Row<'_, 'a>, order: DateOrder) -> Result<(), Fault> {
    let monday = rows::date(&row.text(Field::Monday), order)?;
    let closed =
        row.list(Field::Closed).iter().map(|it| Ok(rows::date(it, order)?.to_string())).collect::<Result<_, _>>()?;
    let week = row.number(Field::Week)?.unwrap_or(draft.records.term.len() as u32 + 1);
    if monday.weekday() != Weekday::Monday {
        draft.note(row.origin(), format!("{monday} is not a Monday"), "Write the date of that week's Monday");
    }
    draft.from(TableKind::Term, row.origin()).term.push(TermRecord { week, monday: monday.to_string(), closed });
    Ok(())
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
        let time = |field| {
            let cell = Some(row.text(field)).filter(|cell| !cell.is_empty());
            cell.map(|cell| rows::time(&cell, !rows.is_clean)).transpose()
        };
        let (start, end) = match spelling::patterns(&row.text(Field::Times)).as_deref() {
            Some([pattern]) => (Some(pattern.start), pattern.end),
            _ => (time(Field::Start)?.or(time(Field::Times)?), time(Field::End)?),
        };
        let [start, end] = [start, end].map(|time| time.map(|it| it.to_string()).unwrap_or_default());
        periods.extend(
            days.into_iter().map(|day| (row.origin(), PeriodRecord { day, start: start.clone(), end: end.clone() })),
        );
        Ok(())
    })?;
    // A blank end is read from the next period of the same day.
    let days = crate::formats::records::distinct(periods.iter().map(|(_, it)| it.day.clone()).take(1000).collect());
    periods.sort_by_key(|(_, period)| days.iter().position(|day| *day == period.day).unwrap_or(usize::MAX));
    periods.into_iter().for_each(|(origin, period)| draft.from(TableKind::Periods, origin).periods.push(period));
    Ok(())
}

fn rooms<'a>(draft: &mut Draft<'a>, rows: &Rows<'a>) -> Result<(), FormatError> {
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
        let mut room = spelt.position(&name).map(|index| draft.earlier.rooms[index].clone()).unwrap_or_default();
        room = RoomRecord { name, ..room };
        if rows.has(Field::Capacity) {
            room.capacity = row.number(Field::Capacity)?;
        }
        if rows.has(Field::Building) {
            room.building = building;
        }
        if rows.has_any(&[Field::Features, Field::Mark]) {
            let named = row.list(Field::Features).into_iter().chain(row.ticked_features()?);
            room.features = named.map(|it| if rows.is_clean { it } else { features.learn(it) }).collect();
        }
        if rows.has(Field::Parts) {
            room.parts = row.list(Field::Parts);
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
        if room.capacity.is_none() {
            let message = format!("the room \"{}\" has no capacity, so any event fits", room.name);
            draft.note(row.origin(), message, "Fill it in if it is known");
        }
        listed.insert(key(&room.name), draft.records.rooms.len());
        draft.from(TableKind::Rooms, row.origin()).rooms.push(room);
        Ok(())
    })
}

fn unavailable<'a>(draft: &mut Draft<'a>, rows: &Rows<'a>, week: &Week) -> Result<(), FormatError> {
    const KINDS: [(Field, TableKind); 5] = [
        (Field::Staff, TableKind::Staff),
        (Field::Room, TableKind::Rooms),
        (Field::Group, TableKind::Groups),
        (Field::Course, TableKind::Courses),
        (Field::Event, TableKind::Events),
    ];
    if !rows.is_clean {
        let message = "these were read as times when someone or something is not available";
        draft.doubt(rows.origin(), message, "If they are the free times, list the others instead");
    }
    let (times, records) = (Times::new(rows, week), &draft.records);
    let mentioned =
        |field| records.events.iter().flat_map(move |it| if field == Field::Staff { &it.staff } else { &it.groups });
    let spellings = KINDS.map(|(field, table)| {
        Lookup::of(
            records
                .names(table)
                .into_iter()
                .chain(mentioned(field).filter(|_| matches!(field, Field::Staff | Field::Group))),
        )
    });
    draft.each(rows, |draft, row| {
        let in_column =
            KINDS.iter().map(|&(field, _)| (field.key().to_owned(), row.name(field))).find(|it| !it.1.is_empty());
        let (kind, name) = in_column.unwrap_or_else(|| (keyword(row, Field::Kind), row.name(Field::Name)));
        let spelling = KINDS.iter().position(|(field, _)| field.key() == kind);
        let name = spelling.map_or(name.clone(), |index| spellings[index].spell(name));
        if kind == "all" && !name.is_empty() {
            draft.note(
                row.origin(),
                format!("this row binds everyone, not only \"{name}\""),
                "Clear the name, or change the kind",
            );
        }
        let (weight, until) = (row.number(Field::Weight)?, row.text(Field::End));
        for meeting in times.meetings(row)? {
            // Without a start, it is from the start of the day.
            let end =
                meeting.end.map(Ok).or((!until.is_empty()).then(|| rows::time(&until, !rows.is_clean))).transpose()?;
            let [start, end] = [meeting.start, end].map(|time| time.map(|it| it.to_string()).unwrap_or_default());
            let record =
                UnavailableRecord { kind: kind.clone(), name: name.clone(), day: meeting.day, start, end, weight };
            draft.from(TableKind::Unavailable, row.origin()).unavailable.push(record);
        }
        Ok(())
    })
}
