//! From sheets to a project.

use std::collections::HashMap;

use jiff::civil::{Date, Weekday};

use super::sheet::Row;
use super::{Sheet, implied};
use crate::formats::records::{
    CourseRecord, EnrolmentRecord, EventRecord, Fault, GroupRecord, LimitRecord, LinkRecord, Origin, PeriodRecord,
    PlaceRecord, Records, RoomRecord, RoomsRecord, SettingRecord, TableKind, TermRecord, UnavailableRecord, keyword,
    nearest,
};
use crate::formats::{FormatError, Opened, Problem};

/// The word in the `rooms` column for an event that needs none.
pub const NO_ROOM: &str = "none";

/// Records on their way in, with the row that each came from.
#[derive(Default)]
pub struct Reading<'a> {
    pub records: Records,
    pub origins: HashMap<TableKind, Vec<Origin<'a>>>,
    pub warnings: Vec<Problem>,
    errors: Vec<Problem>,
}

/// Several sheets may be the same table. `source` is what problems call them all together.
pub fn read(source: &str, name: &str, sheets: &[Sheet]) -> Result<Opened, FormatError> {
    let mut reading = Reading::default();
    reading.records.name = name.to_owned();
    let tables: Vec<_> = sheets.iter().filter_map(|sheet| Some((reading.recognise(sheet)?, sheet))).collect();
    if reading.errors.is_empty() && !tables.iter().any(|&(kind, _)| kind == TableKind::Events) {
        let remedy = "Add events.csv, with a column \"event\" and a row for each weekly meeting";
        reading.errors.push(Problem::new(source, None, "there is no events table", remedy));
    }
    // Without a whole table, every row that refers to it would be reported as well.
    let whole = reading.errors.is_empty();
    for (kind, sheet) in tables {
        reading.errors.extend(overlong_rows(sheet));
        sheet.rows().for_each(|row| reading.add(kind, row));
    }
    if !whole {
        return Err(FormatError::sorted(reading.errors));
    }
    implied::add(&mut reading);
    let Reading { records, origins, mut warnings, mut errors } = reading;
    if records.rooms.is_empty() && records.events.iter().any(|event| event.rooms != RoomsRecord::NoRoom) {
        let remedy = "Add rooms.csv, or write none under \"rooms\" for the events that need no room";
        warnings.push(Problem::new(source, None, "there are no rooms", remedy));
    }
    match records.resolve(&|table, row| origins[&table][row]) {
        Ok(project) if errors.is_empty() => Ok(Opened { project, warnings }),
        resolved => {
            errors.extend(resolved.err().into_iter().flat_map(|error| error.problems));
            Err(FormatError::sorted(errors))
        }
    }
}

/// A stray comma shifts the cells after it, and the last of them fall off the end of the header.
pub fn overlong_rows(sheet: &Sheet) -> impl Iterator<Item = Problem> {
    let overlong = sheet.rows().filter(|row| row.cells().skip(sheet.header.len()).any(|cell| !cell.trim().is_empty()));
    let remedy = "Put quotation marks around text with a comma in it, and split lists with ;";
    overlong.map(move |row| Fault::new("the row has more cells than the header", remedy).at(row.origin()))
}

pub fn missing_column(sheet: &Sheet, column: &str) -> Problem {
    let remedy = format!("Start the file with a header that has \"{column}\", and separate the columns by commas");
    Fault::new(format!("there is no column \"{column}\""), remedy).at(sheet.header_origin())
}

impl<'a> Reading<'a> {
    /// Which table the sheet is, if its header will do.
    fn recognise(&mut self, sheet: &Sheet) -> Option<TableKind> {
        let Some(kind) = TableKind::of(sheet) else {
            let remedy = format!("Name it after one of: {}", TableKind::ALL.map(TableKind::name).join(", "));
            self.errors.push(Fault::new("this header is not that of a clean table", remedy).at(sheet.header_origin()));
            return None;
        };
        let columns = kind.columns();
        if !kind.fits(sheet) {
            let mut problem = missing_column(sheet, columns[0]);
            if kind.is_extra() || sheet.header.is_empty() && kind != TableKind::Events {
                problem.message += ", so the file was not read";
                self.warnings.push(problem);
            } else {
                self.errors.push(problem);
            }
            return None;
        }
        for (index, heading) in sheet.header.iter().map(|heading| heading.trim()).enumerate() {
            if columns.iter().any(|column| column.eq_ignore_ascii_case(heading)) {
                if sheet.column(heading) != Some(index) {
                    let fault = Fault::new(format!("there are two columns \"{heading}\""), "Rename or delete one");
                    self.errors.push(fault.at(sheet.header_origin()));
                }
            } else if !heading.is_empty() {
                let remedy = match nearest(heading, columns.iter().copied()) {
                    Some(column) => format!("Rename it if it means \"{column}\""),
                    None => format!("The columns of {} are: {}", kind.name(), columns.join(", ")),
                };
                let fault = Fault::new(format!("the column \"{heading}\" was not read"), remedy);
                self.warnings.push(fault.at(sheet.header_origin()));
            }
        }
        Some(kind)
    }

    fn add(&mut self, kind: TableKind, row: Row<'a>) {
        self.origins.entry(kind).or_default().push(row.origin());
        let (records, errors) = (&mut self.records, &mut self.errors);
        let mut warn = |message: String, remedy| self.warnings.push(Fault::new(message, remedy).at(row.origin()));
        let text = |column| row.text(column);
        let mut number = |column| number(row, column).map_err(|fault| errors.push(fault.at(row.origin()))).ok()?;
        match kind {
            TableKind::Periods => {
                records.periods.push(PeriodRecord { day: text("day"), start: text("start"), end: text("end") })
            }
            TableKind::Term => {
                let monday = text("monday");
                if monday.parse::<Date>().is_ok_and(|date| date.weekday() != Weekday::Monday) {
                    warn(format!("{monday} is not a Monday"), "Write the date of that week's Monday");
                }
                records.term.push(TermRecord { week: number("week").unwrap_or(0), monday, closed: row.list("closed") });
            }
            TableKind::Rules => records.rules.push(SettingRecord { rule: text("rule"), value: text("value") }),
            TableKind::Rooms => {
                let name = text("room");
                if text("capacity").is_empty() {
                    warn(
                        format!("the room \"{name}\" has no capacity, so any event fits"),
                        "Fill it in if it is known",
                    );
                }
                let (features, parts) = (row.list("features"), row.list("parts"));
                let (capacity, building) = (number("capacity"), text("building"));
                records.rooms.push(RoomRecord { name, capacity, building, features, parts });
            }
            TableKind::Staff => records.staff.push(text("staff")),
            TableKind::Groups => {
                records.groups.push(GroupRecord { name: text("group"), size: number("size"), parent: text("parent") })
            }
            TableKind::Courses => {
                records.courses.push(CourseRecord { name: text("course"), min_days: number("min_days").unwrap_or(0) })
            }
            TableKind::Events => {
                let mut event = event(row, number("duration"), number("size"));
                match pin(&text("pinned"), &event) {
                    Ok(pin) => event.pin = pin,
                    Err(fault) => errors.push(fault.at(row.origin())),
                }
                records.events.push(event);
            }
            TableKind::Students => records.students.push(text("student")),
            TableKind::Enrolments => {
                let (student, event) = (text("student"), text("event"));
                if event.is_empty() {
                    warn(format!("\"{student}\" is enrolled in nothing here"), "Name an event or a course");
                }
                let events = if event.is_empty() { Vec::new() } else { vec![event] };
                records.enrolments.push(EnrolmentRecord { student, events, courses: Vec::new() });
            }
            TableKind::Unavailable => {
                let [kind, name, day, start, end] = ["kind", "name", "day", "start", "end"].map(text);
                if kind.eq_ignore_ascii_case("all") && !name.is_empty() {
                    warn(format!("this row binds everyone, not only \"{name}\""), "Clear the name, or change the kind");
                }
                records.unavailable.push(UnavailableRecord { kind, name, day, start, end, weight: number("weight") });
            }
            TableKind::Links => {
                let [rule, first, second] = ["rule", "first", "second"].map(text);
                records.links.push(LinkRecord { rule, first, second, weight: number("weight") });
            }
            TableKind::Limits => {
                let [kind, name, rule] = ["kind", "name", "rule"].map(text);
                records.limits.push(LimitRecord { kind, name, rule, value: number("value"), weight: number("weight") });
            }
        }
    }
}

fn number(row: Row, column: &str) -> Result<Option<u32>, Fault> {
    let text = row.verbatim(column).trim();
    let remedy =
        if text.bytes().all(|it| it.is_ascii_digit()) { "Write a smaller one" } else { "Write a whole number" };
    let fault = |_| Fault::new(format!("the {column} cannot be \"{text}\""), remedy);
    (!text.is_empty()).then(|| text.parse().map_err(fault)).transpose()
}

pub fn place(row: Row) -> PlaceRecord {
    PlaceRecord { day: row.text("day"), start: row.text("start"), room: row.text("room") }
}

fn event(row: Row, duration: Option<u32>, size: Option<u32>) -> EventRecord {
    EventRecord {
        name: row.text("event"),
        title: row.verbatim("title").to_owned(),
        course: row.text("course"),
        kind: row.text("type"),
        duration,
        size,
        staff: row.list("staff"),
        groups: row.list("groups"),
        features: row.list("features"),
        rooms: match row.list("rooms") {
            rooms if rooms.is_empty() => RoomsRecord::Any,
            _ if row.text("rooms").eq_ignore_ascii_case(NO_ROOM) => RoomsRecord::NoRoom,
            rooms => RoomsRecord::OneOf(rooms),
        },
        weeks: row.text("weeks"),
        place: place(row),
        pin: PlaceRecord::default(),
        note: row.verbatim("note").to_owned(),
    }
}

/// The part of the event's place that `pinned` promises.
fn pin(pinned: &str, event: &EventRecord) -> Result<PlaceRecord, Fault> {
    let mut pin = PlaceRecord::default();
    if pinned.is_empty() {
        return Ok(pin);
    }
    let choices = [("time", (true, false)), ("room", (false, true)), ("both", (true, true))];
    let (time, room) = keyword("pin", pinned, &choices)?;
    let place = &event.place;
    if time {
        if place.day.is_empty() && place.start.is_empty() {
            return Err(Fault::new("the time is pinned, but there is none", "Fill in day and start, or unpin it"));
        }
        (pin.day, pin.start) = (place.day.clone(), place.start.clone());
    }
    if room {
        if place.room.is_empty() && event.rooms != RoomsRecord::NoRoom {
            return Err(Fault::new("the room is pinned, but there is none", "Fill in room, or unpin it"));
        }
        pin.room = place.room.clone();
    }
    Ok(pin)
}
