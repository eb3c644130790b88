//! What a sheet can be, and what a column can mean.

use crate::formats::records::TableKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Table(TableKind),
    /// New places for events that the project has.
    Timetable,
}

macro_rules! fields {
    ($($field:ident $key:literal $label:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Field {
            $($field),*
        }

        impl Field {
            pub const ALL: &[Field] = &[$(Field::$field),*];

            /// Its row in the vocabulary, and its name in a clean table if it has one.
            pub fn key(self) -> &'static str {
                match self {
                    $(Field::$field => $key),*
                }
            }

            pub fn label(self) -> &'static str {
                match self {
                    $(Field::$field => $label),*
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
    Meetings "meetings" "Meetings a week",
    WeeklyHours "weekly_hours" "Periods a week",
    Size "size" "Number of students",
    Staff "staff" "Staff",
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
    Date "date" "Date",
    FirstDate "first_date" "First date",
    LastDate "last_date" "Last date",
    Room "room" "Room",
    Pinned "pinned" "Pinned",
    Note "note" "Note",
    Term "term" "Term",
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
    Version "version" "Version",
    Published "published" "Published",
}

impl Field {
    pub fn keyed(key: &str) -> Option<Field> {
        Field::ALL.iter().copied().find(|field| field.key() == key)
    }
}

impl Shape {
    /// The commonest first.
    pub const ALL: [Shape; 15] = {
        use {Shape::Table, TableKind::*};
        [
            Table(Events),
            Table(Rooms),
            Table(Enrolments),
            Shape::Timetable,
            Table(Groups),
            Table(Unavailable),
            Table(Periods),
            Table(Term),
            Table(Links),
            Table(Limits),
            Table(Courses),
            Table(Staff),
            Table(Students),
            Table(Rules),
            Table(Versions),
        ]
    };

    pub fn key(self) -> &'static str {
        match self {
            Shape::Table(kind) => kind.name(),
            Shape::Timetable => "timetable",
        }
    }

    pub fn keyed(key: &str) -> Option<Shape> {
        Shape::ALL.into_iter().find(|shape| shape.key().eq_ignore_ascii_case(key))
    }

    pub fn label(self) -> &'static str {
        match self {
            Shape::Table(kind) => kind.label(),
            Shape::Timetable => "Edited timetable",
        }
    }

    /// What its columns may mean.
    pub fn fields(self) -> &'static [Field] {
        use Field::*;
        let Shape::Table(kind) = self else { return &[Event, Day, Start, Room, Pinned, Note] };
        match kind {
            TableKind::Events => &[
                Event,
                Title,
                Course,
                Subject,
                Section,
                Type,
                Staff,
                Groups,
                Programme,
                Year,
                Size,
                Day,
                Weekday,
                Start,
                End,
                Times,
                Period,
                Date,
                FirstDate,
                LastDate,
                Weeks,
                Term,
                Duration,
                Minutes,
                Hours,
                Meetings,
                WeeklyHours,
                Room,
                Building,
                Rooms,
                Features,
                Mark,
                Pinned,
                Note,
            ],
            TableKind::Rooms => &[Room, Capacity, Building, Features, Mark, Parts],
            TableKind::Enrolments => &[Student, Event, Section, Mark, Term],
            TableKind::Groups => &[Group, Size, Parent],
            TableKind::Unavailable => &[Kind, Name, Staff, Room, Group, Course, Day, Start, End, Times, Weight],
            TableKind::Periods => &[Day, Start, End, Times],
            TableKind::Term => &[Week, Monday, Closed],
            TableKind::Links => &[Rule, First, Second, Weight],
            TableKind::Limits => &[Kind, Name, Rule, Value, Weight],
            TableKind::Courses => &[Course, MinDays],
            TableKind::Staff => &[Staff],
            TableKind::Students => &[Student],
            TableKind::Rules => &[Rule, Value],
            TableKind::Versions => &[Version, Published, Event, Day, Start, End, Room],
        }
    }

    /// It cannot be read without a column from each of these.
    pub fn needs(self) -> &'static [&'static [Field]] {
        use Field::*;
        let Shape::Table(kind) = self else { return &[&[Event], &[Day], &[Start]] };
        match kind {
            TableKind::Events => &[&[Event, Course, Title, Section]],
            TableKind::Rooms => &[&[Room]],
            TableKind::Enrolments => &[&[Student, Mark]],
            TableKind::Groups => &[&[Group]],
            TableKind::Unavailable => &[&[Kind, Staff, Room, Group, Course]],
            TableKind::Periods => &[&[Day, Start, Times]],
            TableKind::Term => &[&[Week, Monday]],
            TableKind::Links | TableKind::Rules => &[&[Rule]],
            TableKind::Limits => &[&[Kind]],
            TableKind::Versions => &[&[Version]],
            TableKind::Courses => &[&[Course]],
            TableKind::Staff => &[&[Staff]],
            TableKind::Students => &[&[Student]],
        }
    }

    /// The headings of its clean form, of which the first is required.
    pub fn clean_columns(self) -> Vec<&'static str> {
        match self {
            Shape::Table(kind) => kind.columns(),
            Shape::Timetable => crate::formats::tables::timetable::COLUMNS.to_vec(),
        }
    }
}
