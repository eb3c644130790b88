//! Reads the rows of a list of classes. A row may stand for one event, for several, or for one date of one.

use std::collections::{HashMap, HashSet};

use jiff::civil::Date;

use super::super::Field;
use super::super::draft::Draft;
use super::super::rows::{Row, Rows};
use super::super::spelling::{self, DateOrder, loose};
use super::cells::Cells;
use super::cohorts::Cohorts;
use super::counts::Counts;
use super::loads::Loads;
use super::lookup::Lookup;
use super::names::{People, RoomNames};
use super::places::pinned_parts;
use super::pools::{self, POOL};
use super::times::Meeting;
use crate::formats::FormatError;
use crate::language::vocabulary::{means, mentions};
use crate::model::Week;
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
    /// Whether it is one of several groups that its row counts.
    pub is_divided: bool,
    /// Its row among the sheet's, and which of that row's classes it is.
    pub row: (usize, usize),
    /// The columns of `events` whose cells could not be read.
    pub odd_columns: Vec<usize>,
    pub fingerprint: u64,
    pub cross_listed: String,
    /// Those of its room, if the row gives them.
    pub seats: Option<u32>,
}

impl Class<'_, '_> {
    /// Tells its row from those of every sheet.
    pub fn origin_row(&self) -> (*const (), usize) {
        (std::ptr::from_ref(self.rows).cast(), self.row.0)
    }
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
    known_courses: HashSet<String>,
    people: People,
    rooms: RoomNames,
    cohorts: Cohorts,
    loads: Loads,
    counts: Counts,
    /// Whether one of the teachers of a class with several groups is chosen for each.
    are_pools: bool,
    /// Whether the column of seats goes with the room, and not with the class.
    are_seats_of_rooms: bool,
    /// Whether a course's cell has its teacher too.
    has_staff_in_course: bool,
}

pub fn read<'r, 'a>(draft: &mut Draft<'a>, rows: &'r Rows<'a>, week: &Week) -> Result<Vec<Class<'r, 'a>>, FormatError> {
    let reader = Reader::new(draft, rows, week)?;
    let known = |table| Lookup::of(draft.records.names(table));
    let mut spellings = [TableKind::Staff, TableKind::Groups, TableKind::Courses, TableKind::Events].map(known);
    let mut classes: Vec<Class> = Vec::new();
    let unread = |row: Row| Some((TableKind::Events, reader.name(row)));
    draft.each_naming(rows, unread, |draft, row| {
        let own = row.classes().into_iter().map(|row| reader.classes(row)).collect::<Result<Vec<_>, _>>()?;
        for (index, mut class) in own.into_iter().flatten().enumerate() {
            let event = &mut class.event;
            let is_empty = event.staff.is_empty() && event.groups.is_empty() && event.size.is_none();
            if event.name.is_empty() && is_empty && class.meetings[0].start.is_none() && !rows.is_clean {
                return Err(Fault::new("this row names no class, teacher or time", "Fill it in, or delete it"));
            }
            if !rows.is_clean {
                let [staff, groups, courses, names] = &mut spellings;
                event.staff = event.staff.drain(..).map(|name| staff.learn(name)).collect();
                event.staff_from = event.staff_from.drain(..).map(|name| staff.learn(name)).collect();
                event.groups = event.groups.drain(..).map(|name| groups.learn(name)).collect();
                event.course = courses.learn(std::mem::take(&mut event.course));
                event.name = names.learn(std::mem::take(&mut event.name));
                let cohort = reader.cohorts.groups(row).1;
                let parts = event.groups.iter().filter(|it| !cohort.is_empty() && **it != cohort);
                draft.subgroups.extend(parts.map(|it| (it.clone(), cohort.clone())));
            }
            classes.push(Class { row: (row.index(), index), ..class });
        }
        match classes.len() > 20 * crate::model::bounds::EVENTS {
            true => Err(Fault::too_many(crate::model::bounds::EVENTS, "events")),
            false => Ok(()),
        }
    })?;
    Ok(classes)
}

impl<'w> Reader<'w> {
    fn new(draft: &mut Draft, rows: &Rows, week: &'w Week) -> Result<Reader<'w>, FormatError> {
        let term = draft.choose_term(rows)?;
        let mut courses = HashMap::new();
        let sections =
            rows.iter().take_while(|_| rows.has(Field::Section)).map(|row| (row.text(Field::Section), course(row)));
        let (names, others): (Vec<_>, Vec<_>) =
            sections.filter(|(section, _)| !section.is_empty()).partition(|(section, course)| {
                section.len() > 4 && *courses.entry(section.clone()).or_insert_with(|| loose(course)) == loose(course)
            });
        let sections_are_names = names.len() > 9 * others.len();
        if let Some(cell) = rows.distinct(Field::Weeks).iter().filter(|it| spelling::is_turn(it)).min() {
            let message = format!("\"{cell}\" was read as the {} weeks", spelling::weeks(cell));
            draft.doubt(rows.origin(), message, "If it is the others, write odd and even");
        }
        let (mut seats, has_seats) = (HashMap::new(), rows.has(Field::Capacity));
        let are_seats_of_rooms = rows.iter().take_while(|_| has_seats).all(|row| {
            let (room, own) = ([Field::Building, Field::Room].map(|it| row.text(it)), row.text(Field::Capacity));
            room[1].is_empty() || own.is_empty() || *seats.entry(room).or_insert_with(|| own.clone()) == own
        });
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
        let by_hand = [
            BY_HAND,
            if has_stray_patterns { &["pattern"] } else { &[] },
            if rows.is_clean { &[] } else { &["sections", "staff_from"] },
        ]
        .concat();
        let (counts, people) = (Counts::of(draft, rows), People::of(draft, rows));
        let is_divided = |row: &Row| counts.field.and_then(|it| spelling::whole(&row.text(it))) > Some(1);
        let are_pools =
            rows.iter().flat_map(Row::classes).filter(is_divided).any(|row| people.in_row(row, Field::Staff).len() > 1)
                && pools::ask(
                    draft,
                    rows,
                    Field::Staff,
                    "A class with several groups has several teachers. Who teaches each group?".into(),
                );

        Ok(Reader {
            codes_are_shared,
            are_pools,
            earlier_places: (draft.earlier.events.iter().take_while(|_| rows.is_exact()))
                .map(|it| (it.name.clone(), it.place.clone()))
                .collect(),
            cells: Cells::new(draft, rows, week, TableKind::Events, &by_hand),
            period: super::week::usual_step(week),
            sections_are_names,
            known_courses: draft.earlier.courses.iter().map(|it| it.name.clone()).collect(),
            people,
            rooms: RoomNames::of(draft, rows),
            cohorts: if counts.field == Some(Field::Groups) {
                Cohorts::default()
            } else {
                Cohorts::of(draft, rows, term.as_deref())
            },
            counts,
            loads: Loads::of(draft, rows),
            are_seats_of_rooms,
            has_staff_in_course: !rows.has(Field::Staff) && mentions(rows.heading(Field::Course), "staff"),
        })
    }

    fn section(&self, row: Row) -> String {
        match row.rows.has(Field::Section) {
            true if self.counts.field == Some(Field::Section) => String::new(),
            false if self.counts.are_numbers => row.name(Field::Sections),
            false if self.cohorts.are_sections => row.name(Field::Groups),
            _ => row.name(Field::Section),
        }
    }

    /// With the teachers that its cell names.
    fn course(&self, row: Row) -> (String, Vec<String>) {
        if !self.has_staff_in_course {
            return (course(row), Vec::new());
        }
        let cell = row.text(Field::Course);
        let starts_name = |rest: &str| rest.split([',', '\n']).next().is_some_and(|it| it.contains('.'));
        let mut marks = cell.match_indices([',', '\n']).map(|it| it.0);
        let at = marks.clone().find(|&at| starts_name(&cell[at + 1..])).or(marks.next_back()).unwrap_or(cell.len());
        let staff = cell.get(at + 1..).into_iter().flat_map(|it| spelling::items(it, ",;\n"));
        (cell[..at].trim().replace('\n', " "), staff.map(String::from).collect())
    }

    fn name(&self, row: Row) -> String {
        let ([event, title], section) = ([Field::Event, Field::Title].map(|field| row.name(field)), self.section(row));
        let stem = [event, self.course(row).0, title].into_iter().find(|it| !it.is_empty()).unwrap_or_default();
        match () {
            _ if section.is_empty() || !row.text(Field::Event).is_empty() && !self.codes_are_shared => stem,
            _ if self.sections_are_names || stem.is_empty() => section,
            _ => format!("{stem}-{section}"),
        }
    }

    /// One for each type of class that its load has, and each time that such a class is given.
    fn classes<'r, 'a>(&self, row: Row<'r, 'a>) -> Result<Vec<Class<'r, 'a>>, Fault> {
        let class = self.class(row)?;
        if let Some(count) = class.event.sections {
            let fault = || {
                Fault::new(
                    format!("the sections cannot be {count}"),
                    format!("Write a number from 1 to {}", crate::model::bounds::SECTIONS),
                )
            };
            let sections = class.event.is_shorthand().then(|| class.event.spelt_out()).ok_or_else(fault)?;
            return Ok(sections.into_iter().map(|event| Class { event, ..class.clone() }).collect());
        }
        let is_untimed = class.date.is_none() && class.meetings.iter().all(|it| it.day.is_empty());
        let periods = class.event.duration.or(class.minutes.map(|it| it.div_ceil(self.period.into())));
        let sections = if is_untimed { self.counts.in_row(row)? } else { 1 };
        let mut classes = Vec::new();
        for load in self.loads.in_row(row, periods)? {
            let mut class = class.clone();
            let event = &mut class.event;
            if let Some((first, rest)) = load.class_type.split_at_checked(1) {
                event.kind = first.to_uppercase() + rest;
                if event.course.is_empty() {
                    event.course.clone_from(&event.name);
                }
                event.name = format!("{} {}", event.name, event.kind);
            }
            if sections > 1 {
                self.divide(event, sections);
                class.is_divided = true;
            } else if !row.rows.is_clean && event.choice.is_empty() {
                event.size = event.size.or(event.limit.take());
            }
            if is_untimed {
                event.duration = event.duration.or(load.periods.filter(|_| class.minutes.is_none()));
                class
                    .meetings
                    .resize(load.meetings.map_or(class.meetings.len(), |it| it as usize), class.meetings[0].clone());
            }
            classes.extend(std::iter::repeat_n(class, sections as usize));
        }
        Ok(classes)
    }

    /// Makes it one of so many sections.
    fn divide(&self, event: &mut EventRecord, sections: u32) {
        (event.size, event.limit) = self.counts.share(event.size, event.limit, sections);
        if event.choice.is_empty() {
            let is_own = |it: &&str| !it.is_empty() && *it != event.course;
            let name = event.name.strip_suffix(&event.kind).map_or(&*event.name, str::trim_end);
            let parts: Vec<&str> = [name, &event.kind].into_iter().filter(is_own).collect();
            event.choice = if parts.is_empty() { "group".to_owned() } else { parts.join(" ") };
        }
        if self.are_pools && event.staff.len() > 1 {
            event.staff_from =
                crate::schema::distinct([std::mem::take(&mut event.staff), event.staff_from.clone()].concat());
        }
    }

    fn class<'r, 'a>(&self, row: Row<'r, 'a>) -> Result<Class<'r, 'a>, Fault> {
        let rows = row.rows;
        let (mut course, staff) = self.course(row);
        // People write `MATH 100`. The dash stays where the list itself, or the project, has it.
        if let Some(number) = course.strip_prefix(&row.name(Field::Subject)).and_then(|it| it.strip_prefix('-'))
            && rows.has(Field::Subject)
        {
            let is_spelt_so = self.known_courses.contains(&course)
                || [Field::Event, Field::Section, Field::Course].iter().any(|&it| row.text(it).contains(&course));
            course = if is_spelt_so { course.clone() } else { format!("{} {number}", row.name(Field::Subject)) };
        }
        let is_title =
            !rows.is_clean && !rows.has(Field::Title) && course.chars().filter(|it| it.is_alphabetic()).count() > 6;
        let mut event = EventRecord {
            name: if rows.is_exact() { row.name(Field::Event) } else { self.name(row) },
            title: if is_title { course.clone() } else { String::new() },
            course,
            staff: [self.people.in_row(row, Field::Staff), staff].concat(),
            staff_from: self.people.in_row(row, POOL),
            groups: self.cohorts.groups(row).0,
            features: [row.list(Field::Features), row.ticked_features()?].concat(),
            ..EventRecord::default()
        };
        self.cells.fill(&mut event, row)?;
        let seats = row.number(Field::Capacity)?;
        event.size = event.size.or(seats.filter(|_| !self.are_seats_of_rooms));
        let seats = seats.filter(|&seats| self.are_seats_of_rooms && seats > 0);
        // A calendar's export has the date with the start.
        let in_start =
            || Some(row.text(Field::Start)).filter(|it| it.len() > 12 && !rows.has_any(&[Field::Day, Field::Weekday]));
        let date =
            row.date(Field::Date, self.cells.order)?.or_else(|| spelling::date(&in_start()?, DateOrder::DayFirst));
        let mut meetings = self.cells.times.meetings(row)?;
        if let Some(date) = date {
            self.check_weekday(date, &mut meetings)?;
        }
        if !rows.is_clean {
            take_out_no_room(&mut event, &mut meetings, &self.rooms);
        }
        let minutes = [(Field::Minutes, 1), (Field::Hours, 60)].into_iter().find_map(|(field, unit)| {
            let cell = Some(row.text(field)).filter(|cell| !cell.is_empty())?;
            let fault = || Fault::new(format!("\"{cell}\" is not the length of a class"), "Write it as 90 min or 1:30");
            Some(row.or_blank(field, spelling::minutes(&cell, unit).map(Some).ok_or_else(fault)))
        });
        let minutes = minutes.transpose()?.flatten();
        let names_pattern = !event.pattern.is_empty();
        if rows.is_exact() || names_pattern {
            let weeks = std::mem::take(&mut event.place.weeks);
            (event.minutes, event.place) = (minutes, PlaceRecord { weeks, ..self.cells.times.place(meetings)? });
            self.complete(rows, &mut event);
            meetings = vec![Meeting { room: std::mem::take(&mut event.place.room), ..Meeting::default() }];
        }
        let runs = row.date(Field::FirstDate, self.cells.order)?.zip(row.date(Field::LastDate, self.cells.order)?);
        let first = self.cells.times.place(meetings[..1].to_vec())?;
        let place = if event.place == PlaceRecord::default() {
            first
        } else {
            PlaceRecord { room: first.room, ..event.place.clone() }
        };
        let (building, pinned) = (row.name(Field::Building), pinned_parts(row, &place, &event)?);
        let (origin, is_section) = (row.origin(), !self.section(row).is_empty());
        let odd_columns = row.odd_columns(TableKind::Events);
        let fingerprint = if rows.is_clean { 0 } else { row.fingerprint() };
        let (row, cross_listed) = ((row.index(), 0), row.text(Field::CrossListed).into_owned());
        Ok(Class {
            rows,
            origin,
            event,
            meetings,
            minutes,
            building,
            date,
            runs,
            pinned,
            names_pattern,
            is_section,
            is_divided: false,
            row,
            odd_columns,
            fingerprint,
            cross_listed,
            seats,
        })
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
        if !rows.gives("row_weeks") && (&place.day, &place.start) == (&was.day, &was.start) {
            place.weeks.clone_from(&was.weeks);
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
}

fn course(row: Row) -> String {
    let (prefix, course) = (row.name(Field::Subject), row.name(Field::Course));
    if prefix.is_empty() || course.is_empty() || course.starts_with(&prefix) {
        course
    } else {
        format!("{prefix}-{course}")
    }
}

/// `Online` is no room and no feature. A class that says so and has been given no room needs none.
fn take_out_no_room(event: &mut EventRecord, meetings: &mut [Meeting], names: &RoomNames) {
    // Under features, "none" says only that none is needed.
    let mut says_so = event.features.iter().any(|it| means(it, "no_room") && !means(it, "nobody"));
    event.features.retain(|it| !means(it, "no_room") && !means(it, "nobody"));
    for meeting in meetings.iter_mut() {
        let mut rooms = names.in_cell(&meeting.room);
        says_so |= rooms.iter().any(|it| means(it, "no_room"));
        rooms.retain(|it| !(means(it, "no_room") || it.len() != 2 && it.bytes().all(|it| it == b'0')));
        meeting.room = rooms.join("\n");
    }
    if says_so && meetings.iter().all(|it| it.room.is_empty()) {
        event.rooms = RoomsRecord::NoRoom;
    }
}
