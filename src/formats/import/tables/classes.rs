//! Reads the rows of a list of classes. A row may stand for one event, for several, or for one date of one.

use std::collections::{HashMap, HashSet};

use jiff::civil::Date;

use super::super::Field;
use super::super::draft::Draft;
use super::super::rows::{Row, Rows};
use super::super::spelling::{self, items, loose};
use super::super::vocabulary::means;
use super::cells::Cells;
use super::lookup::Lookup;
use super::places::pinned_parts;
use super::times::Meeting;
use crate::formats::FormatError;
use crate::model::{Week, bounds};
use crate::schema::{EventRecord, Fault, Origin, PlaceRecord, RoomsRecord, TableKind};

#[derive(Clone)]
pub struct Class<'r, 'a> {
    pub rows: &'r Rows<'a>,
    pub origin: Origin<'a>,
    /// With the name that the row gives, which other rows may give too, and with no place yet.
    pub event: EventRecord,
    /// At least one.
    pub meetings: Vec<Meeting>,
    pub minutes: Option<u32>,
    pub building: String,
    pub date: Option<Date>,
    pub runs: Option<(Date, Date)>,
    /// Whether its time is pinned, and its room.
    pub pinned: (bool, bool),
    /// Whether the row names one of the patterns itself.
    pub names_pattern: bool,
    /// Whether other rows with its name are more meetings of the same people.
    pub is_section: bool,
}

/// The columns that offices spread over several, or spell in ways of their own.
const BY_HAND: &[&str] =
    &["event", "course", "staff", "groups", "features", "minutes", "day", "start", "end", "room", "pinned"];

/// What must be known of a whole sheet to read one row of it.
struct Reader<'w> {
    cells: Cells<'w>,
    /// The minutes from one period to the next.
    period: u16,
    /// The places that the project has, for a clean table that lacks a part of them.
    earlier_places: HashMap<String, PlaceRecord>,
    /// A section such as `A` means nothing without its course.
    sections_are_names: bool,
    /// Whether it takes the section too to tell the rows of one event code apart.
    codes_are_shared: bool,
    /// The names that stand in a cell of their own somewhere, and so are whole names.
    whole_names: HashSet<String>,
    is_surname_first: bool,
}

pub fn read<'r, 'a>(draft: &mut Draft<'a>, rows: &'r Rows<'a>, week: &Week) -> Result<Vec<Class<'r, 'a>>, FormatError> {
    let reader = Reader::new(draft, rows, week);
    let known = |table| Lookup::of(draft.records.names(table));
    let mut spellings = [TableKind::Staff, TableKind::Groups, TableKind::Courses, TableKind::Events].map(known);
    let mut classes: Vec<Class> = Vec::new();
    let unread = |row: Row| Some((TableKind::Events, reader.name(row)));
    draft.each_naming(rows, unread, |draft, row| {
        let mut class = reader.class(row)?;
        let event = &mut class.event;
        // A row that has only a time goes on from the one above.
        let is_bare = event.name.is_empty() && event.staff.is_empty() && class.meetings[0].start.is_some();
        if let Some(above) = classes.last().filter(|_| is_bare && !rows.is_clean) {
            draft.note(
                row.origin(),
                format!("this row was read as more meetings of \"{}\"", above.event.name),
                "Name it if not",
            );
            (*event, class.is_section) = (above.event.clone(), true);
        }
        let is_empty = event.staff.is_empty() && event.groups.is_empty() && event.size.is_none();
        if event.name.is_empty() && is_empty && class.meetings[0].start.is_none() && !rows.is_clean {
            return Err(Fault::new("this row names no class, teacher or time", "Fill it in, or delete it"));
        }
        if !rows.is_clean {
            let [staff, groups, courses, names] = &mut spellings;
            event.staff = event.staff.drain(..).map(|name| staff.learn(name)).collect();
            event.groups = event.groups.drain(..).map(|name| groups.learn(name)).collect();
            event.course = courses.learn(std::mem::take(&mut event.course));
            event.name = names.learn(std::mem::take(&mut event.name));
        }
        classes.push(class);
        Ok(())
    })?;
    Ok(classes)
}

impl<'w> Reader<'w> {
    fn new(draft: &mut Draft, rows: &Rows, week: &'w Week) -> Reader<'w> {
        let mut courses = HashMap::new();
        let sections =
            rows.iter().take_while(|_| rows.has(Field::Section)).map(|row| (row.text(Field::Section), course(row)));
        let (names, others): (Vec<_>, Vec<_>) =
            sections.filter(|(section, _)| !section.is_empty()).partition(|(section, course)| {
                section.len() > 4 && *courses.entry(section.clone()).or_insert_with(|| loose(course)) == loose(course)
            });
        let sections_are_names = names.len() > 9 * others.len();
        let cells = rows.distinct(Field::Staff);
        let names: Vec<&str> = cells.iter().flat_map(|cell| items(cell, ";|\n")).collect();
        let with_commas = |commas: usize| names.iter().filter(|name| name.matches(',').count() == commas).count();
        let is_surname_first = with_commas(1) > 2 * with_commas(0);
        if let Some(name) =
            names.iter().filter(|it| it.contains(',')).min().filter(|_| is_surname_first && !rows.is_clean)
        {
            let message = format!("names such as \"{name}\" were read as one person, surname first");
            draft.doubt(rows.origin(), message, "If they are two people, put ; between them");
        }
        if rows.distinct(Field::Day).iter().any(|day| day.parse::<u8>().is_ok()) && !rows.is_clean {
            draft.doubt(
                rows.origin(),
                "the days are numbers, and 1 was read as Monday",
                "If it is not, write their names",
            );
        }
        if let Some(cell) = rows.distinct(Field::Weeks).iter().filter(|it| means(it, "alternate_weeks")).min() {
            draft.doubt(rows.origin(), format!("\"{cell}\" was read as the odd weeks"), "Write odd or even");
        }
        let mut sections = HashMap::new();
        let codes_are_shared = rows.iter().take_while(|_| rows.has(Field::Section)).any(|row| {
            let (code, section) = (row.text(Field::Event), row.text(Field::Section));
            !code.is_empty() && *sections.entry(code).or_insert_with(|| section.clone()) != section
        });
        // An office's own column of that name may say anything, such as "weekly".
        let has_stray_patterns = !rows.is_clean && rows.has(Field::Pattern) && draft.records.patterns.is_empty();
        if has_stray_patterns {
            let message =
                format!("there is no table of patterns, so \"{}\" was not read", rows.heading(Field::Pattern));
            draft.note(rows.origin(), message, "Import the patterns with it, if it names them");
        }
        let by_hand = [BY_HAND, if has_stray_patterns { &["pattern"] } else { &[] }].concat();
        Reader {
            codes_are_shared,
            earlier_places: (draft.earlier.events.iter().take_while(|_| is_exact(rows)))
                .map(|it| (it.name.clone(), it.place.clone()))
                .collect(),
            cells: Cells::new(draft, rows, week, TableKind::Events, &by_hand),
            period: super::week::usual_step(week),
            sections_are_names,
            whole_names: names.iter().filter(|name| !name.contains(',')).map(|name| loose(name)).collect(),
            is_surname_first,
        }
    }

    fn name(&self, row: Row) -> String {
        let [event, section, title] = [Field::Event, Field::Section, Field::Title].map(|field| row.name(field));
        let stem = [event, course(row), title].into_iter().find(|it| !it.is_empty()).unwrap_or_default();
        match () {
            _ if section.is_empty() || !row.text(Field::Event).is_empty() && !self.codes_are_shared => stem,
            _ if self.sections_are_names || stem.is_empty() => section,
            _ => format!("{stem}-{section}"),
        }
    }

    fn class<'r, 'a>(&self, row: Row<'r, 'a>) -> Result<Class<'r, 'a>, Fault> {
        let rows = row.rows;
        let course = course(row);
        let is_title =
            !rows.is_clean && !rows.has(Field::Title) && course.chars().filter(|it| it.is_alphabetic()).count() > 6;
        let mut event = EventRecord {
            name: if is_exact(rows) { row.name(Field::Event) } else { self.name(row) },
            title: if is_title { course.clone() } else { String::new() },
            course,
            staff: self.staff(row),
            groups: groups(row),
            features: [row.list(Field::Features), row.ticked_features()?].concat(),
            ..EventRecord::default()
        };
        self.cells.fill(&mut event, row)?;
        let date = row.date(Field::Date, self.cells.order)?;
        let mut meetings = self.cells.times.meetings(row)?;
        if let Some(date) = date {
            self.check_weekday(date, &mut meetings)?;
        }
        if !rows.is_clean {
            take_out_no_room(&mut event, &mut meetings);
        }
        let minutes = [(Field::Minutes, 1), (Field::Hours, 60)].into_iter().find_map(|(field, unit)| {
            let cell = Some(row.text(field)).filter(|cell| !cell.is_empty())?;
            let fault = || Fault::new(format!("\"{cell}\" is not the length of a class"), "Write it as 90 min or 1:30");
            Some(spelling::minutes(&cell, unit).ok_or_else(fault))
        });
        let minutes = minutes.transpose()?;
        let names_pattern = !event.pattern.is_empty();
        if is_exact(rows) || names_pattern {
            (event.minutes, event.place) = (minutes, self.cells.times.place(meetings)?);
            self.complete(rows, &mut event);
            meetings = vec![Meeting { room: std::mem::take(&mut event.place.room), ..Meeting::default() }];
        }
        let periods = event.duration.or(minutes.map(|it| it.div_ceil(self.period.into()))).unwrap_or(1).max(1);
        let hours = spelling::decimal(&row.text(Field::WeeklyHours)).map(|hours| hours.ceil() as u32);
        let hours = hours.map_or_else(|| row.number(Field::WeeklyHours), |hours| Ok(Some(hours)))?;
        let count = row.number(Field::Meetings)?.or(hours.map(|hours| hours.div_ceil(periods)));
        if let Some(count) = count.filter(|_| date.is_none() && meetings.iter().all(|it| it.day.is_empty())) {
            if !(1..=bounds::PERIODS_A_DAY).contains(&(count as usize)) {
                let remedy = format!("Write a number from 1 to {}", bounds::PERIODS_A_DAY);
                return Err(Fault::new(format!("a class cannot meet {count} times a week"), remedy));
            }
            meetings.resize(count as usize, meetings[0].clone());
        }
        let runs = row.date(Field::FirstDate, self.cells.order)?.zip(row.date(Field::LastDate, self.cells.order)?);
        let first = self.cells.times.place(meetings[..1].to_vec())?;
        let place = if event.place == PlaceRecord::default() {
            first
        } else {
            PlaceRecord { room: first.room, ..event.place.clone() }
        };
        let (building, pinned) = (row.name(Field::Building), pinned_parts(row, &place, &event)?);
        let (origin, is_section) = (row.origin(), !row.text(Field::Section).is_empty());
        Ok(Class { rows, origin, event, meetings, minutes, building, date, runs, pinned, names_pattern, is_section })
    }

    /// The parts of its place that the sheet has no column for stay as they are.
    fn complete(&self, rows: &Rows, event: &mut EventRecord) {
        let (Some(was), place) = (self.earlier_places.get(&event.name), &mut event.place) else { return };
        for (key, part, earlier) in [
            ("day", &mut place.day, &was.day),
            ("start", &mut place.start, &was.start),
            ("room", &mut place.room, &was.room),
        ] {
            if !rows.gives(key) {
                part.clone_from(earlier);
            }
        }
        if !rows.gives("end") && (&place.day, &place.start) == (&was.day, &was.start) {
            place.end.clone_from(&was.end);
        }
    }

    fn check_weekday(&self, date: Date, meetings: &mut Vec<Meeting>) -> Result<(), Fault> {
        let day = self.cells.times.name(date.weekday());
        let named = meetings[0].day.clone();
        meetings.retain(|meeting| meeting.day.is_empty() || meeting.day == day);
        meetings.iter_mut().for_each(|meeting| meeting.day = day.clone());
        let fault =
            || Fault::new(format!("{date} is a {}, not {named}", date.strftime("%A")), "Correct the day or the date");
        (!meetings.is_empty()).then_some(()).ok_or_else(fault)
    }

    /// A comma parts two people, unless it parts a surname from a first name.
    fn staff(&self, row: Row) -> Vec<String> {
        if row.rows.is_clean {
            return row.list(Field::Staff);
        }
        let mut staff = Vec::new();
        for cell in row.list_split_at(Field::Staff, ";|\n") {
            for name in items(&cell, "/").flat_map(|it| it.split(" & ")) {
                let parts: Vec<&str> = items(name, ",").collect();
                let are_people = parts.iter().any(|it| self.whole_names.contains(&loose(it)))
                    || !self.is_surname_first
                        && (parts.len() > 2
                            || parts.iter().all(|it| it.contains([' ', '.']) || it.ends_with(char::is_numeric)));
                staff.extend(if are_people { parts } else { vec![name.trim()] }.into_iter().map(String::from));
            }
        }
        staff.retain(|name| !means(name, "nobody") && !spelling::is_nothing(name));
        staff
    }
}

/// Whether it is the clean `events` table. Other tables count on its names, and its times are right or are wrong.
pub fn is_exact(rows: &Rows) -> bool {
    rows.is_clean && rows.source.sheet.name.eq_ignore_ascii_case(TableKind::Events.name())
}

fn course(row: Row) -> String {
    let (prefix, course) = (row.name(Field::Subject), row.name(Field::Course));
    if prefix.is_empty() || course.is_empty() { course } else { format!("{prefix}-{course}") }
}

/// Group `A` of one programme and year is not group `A` of another.
fn groups(row: Row) -> Vec<String> {
    let cohort = [Field::Programme, Field::Year].map(|field| row.name(field)).join(" ").trim().to_owned();
    match row.list(Field::Groups) {
        groups if cohort.is_empty() => groups,
        groups if groups.is_empty() => vec![cohort],
        groups => groups.iter().map(|group| format!("{cohort} {group}")).collect(),
    }
}

/// `Online` is no room and no feature. A class that says so and has been given no room needs none.
fn take_out_no_room(event: &mut EventRecord, meetings: &mut [Meeting]) {
    // Under features, "none" says only that none is needed.
    let mut says_so = event.features.iter().any(|it| means(it, "no_room") && !means(it, "nobody"));
    event.features.retain(|it| !means(it, "no_room") && !means(it, "nobody"));
    for meeting in meetings.iter_mut() {
        let is_none = means(&meeting.room, "no_room");
        says_so |= is_none;
        if is_none || meeting.room.len() > 2 && meeting.room.bytes().all(|it| it == b'0') {
            meeting.room.clear();
        }
    }
    if says_so && meetings.iter().all(|it| it.room.is_empty()) {
        event.rooms = RoomsRecord::NoRoom;
    }
}
