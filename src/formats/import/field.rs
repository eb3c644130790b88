//! What a sheet can be, and what a column can mean.

use std::sync::LazyLock;

use crate::schema::{Column, TableKind, distinct};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Table(TableKind),
    /// New places for events that the project has.
    Timetable,
}

/// Declares the meanings that the guessing or an office's list knows by name.
macro_rules! fields {
    ($($field:ident $key:literal $label:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Field {
            $($field,)*
            /// Any other column of a clean table, by its key.
            Declared(&'static str),
        }

        impl Field {
            pub const NAMED: &[Field] = &[$(Field::$field),*];

            /// Its row in the vocabulary, and its name in a clean table if it has one.
            pub fn key(self) -> &'static str {
                match self {
                    $(Field::$field => $key,)*
                    Field::Declared(key) => key,
                }
            }

            pub fn label(self) -> &'static str {
                match self {
                    $(Field::$field => $label,)*
                    Field::Declared(key) => declared().find(|it| it.key == key).map_or(key, |it| it.heading),
                }
            }
        }
    };
}

fields! {
    Event "event" "Event code",
    Title "title" "Title",
    Course "course" "Course",
    Subject "subject" "Course prefix",
    Section "section" "Section",
    Type "type" "Type of class",
    Duration "duration" "Length in periods",
    Minutes "minutes" "Length in minutes",
    Hours "hours" "Length in hours",
    Pattern "pattern" "Name of a pattern",
    Meetings "meetings" "Meetings a week",
    WeeklyHours "weekly_hours" "Periods a week",
    Load "load" "Hours as L-T-P",
    Sections "sections" "Number of groups",
    Size "size" "Number of students",
    Staff "staff" "Staff",
    FirstName "first_name" "Teacher's first name",
    Surname "surname" "Teacher's surname",
    Groups "groups" "Groups",
    Programme "programme" "Programme of the group",
    Year "year" "Year of the group",
    Features "features" "Features",
    Mark "mark" "Ticked column",
    Rooms "rooms" "Rooms allowed",
    Weeks "weeks" "Weeks",
    Day "day" "Day",
    Weekday "weekday" "Meets on this day",
    Start "start" "Start",
    End "end" "End",
    Times "times" "Start and end",
    Period "period" "Period number",
    LastPeriod "last_period" "Last period",
    HalfDay "half_day" "AM or PM",
    Date "date" "Date",
    FirstDate "first_date" "First date",
    LastDate "last_date" "Last date",
    Room "room" "Room",
    Pinned "pinned" "Pinned",
    Note "note" "Note",
    Term "term" "Term",
    Status "status" "Status",
    CrossListed "cross_listed" "Cross-listed with",
    Available "available" "Available",
    Capacity "capacity" "Seats",
    Building "building" "Building",
    Parts "parts" "Parts of a hall",
    Group "group" "Group",
    Parent "parent" "Part of",
    Student "student" "Student",
    Kind "kind" "Kind",
    Name "name" "Name",
    Weight "weight" "Weight",
    Rule "rule" "Rule",
    First "first" "First event",
    Second "second" "Second event",
    Value "value" "Value",
    Week "week" "Week number",
    Monday "monday" "Monday's date",
    Closed "closed" "Closed dates",
    MinDays "min_days" "Fewest days",
}

fn declared() -> impl Iterator<Item = &'static Column> {
    TableKind::ALL.into_iter().flat_map(|table| table.declaration().columns)
}

impl Field {
    pub fn all() -> &'static [Field] {
        static ALL: LazyLock<Vec<Field>> =
            LazyLock::new(|| distinct(Field::NAMED.iter().copied().chain(declared().map(Field::of)).collect()));
        &ALL
    }

    pub fn of(column: &Column) -> Field {
        Field::NAMED.iter().copied().find(|field| field.key() == column.key).unwrap_or(Field::Declared(column.key))
    }

    pub fn keyed(key: &str) -> Option<Field> {
        Field::all().iter().copied().find(|field| field.key() == key)
    }
}

impl Shape {
    /// The commonest first.
    pub fn all() -> Vec<Shape> {
        let mut tables = TableKind::commonest_first();
        tables.sort_by_key(|table| table.is_extra());
        let mut shapes: Vec<Shape> = tables.into_iter().map(Shape::Table).collect();
        shapes.insert(2, Shape::Timetable);
        shapes
    }

    pub fn key(self) -> &'static str {
        match self {
            Shape::Table(kind) => kind.name(),
            Shape::Timetable => "timetable",
        }
    }

    pub fn keyed(key: &str) -> Option<Shape> {
        Shape::all().into_iter().find(|shape| shape.key().eq_ignore_ascii_case(key))
    }

    pub fn label(self) -> &'static str {
        match self {
            Shape::Table(kind) => kind.label(),
            Shape::Timetable => "Edited timetable",
        }
    }

    /// What its columns may mean: what an office's list of that kind may have, and the table's own columns.
    pub fn fields(self) -> Vec<Field> {
        use Field::*;
        let Shape::Table(kind) = self else { return vec![Event, Day, Start, End, Room, Weeks, Staff, Pinned, Note] };
        #[rustfmt::skip]
        let in_lists: &[Field] = match kind {
            TableKind::Events => &[
                Event, Title, Course, Subject, Section, Type, Staff, FirstName, Surname, Groups, Programme, Year, Size, Day, Weekday, Start,
                End, Times, HalfDay, Period, LastPeriod, Date, FirstDate, LastDate, Weeks, Term, Duration, Minutes,
                Hours, Meetings, WeeklyHours, Load, Sections, Room, Building, Capacity, Rooms, Features, Mark, Status,
                CrossListed,
            ],
            TableKind::Rooms => &[Room, Capacity, Building, Features, Mark],
            TableKind::Enrolments => &[Student, Event, Subject, Section, Mark, Term, Status],
            TableKind::Unavailable => &[Kind, Name, Staff, Room, Group, Course, Day, Weekday, Start, End, Times, Period, Available],
            TableKind::Periods => &[Day, Period, Start, End, Times],
            TableKind::Groups => &[Group, Course],
            TableKind::Staff => &[Staff, Course],
            _ => &[],
        };
        distinct(in_lists.iter().copied().chain(kind.declaration().columns.iter().map(Field::of)).collect())
    }

    /// It cannot be read without a column from each of these.
    pub fn needs(self) -> Vec<Vec<Field>> {
        use Field::*;
        let Shape::Table(kind) = self else { return vec![vec![Event], vec![Day], vec![Start]] };
        let in_place_of_first: &[Field] = match kind {
            TableKind::Events => &[Course, Title, Section],
            TableKind::Enrolments => &[Mark],
            TableKind::Unavailable => &[Staff, Room, Group, Course],
            TableKind::Periods => &[Start, Times],
            TableKind::Term => &[Monday],
            _ => &[],
        };
        vec![[&[Field::of(&kind.declaration().columns[0])], in_place_of_first].concat()]
    }

    /// The headings of its clean form, of which the first is required.
    pub fn clean_columns(self) -> Vec<&'static str> {
        match self {
            Shape::Table(kind) => kind.columns(),
            Shape::Timetable => crate::formats::tables::timetable::COLUMNS.to_vec(),
        }
    }
}
