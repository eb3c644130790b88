//! Events, and the courses that they belong to.

use super::{CourseId, EventId, GroupId, Member, MoreRooms, PatternId, Place, RoomId, StaffId, Start, Weeks};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Course {
    pub name: String,
    /// Also that of each of its events that has none.
    pub title: String,
    /// As it was given: see [`Course::department`].
    pub department: String,
    /// The course should be spread over at least this many days.
    pub min_days: u32,
}

impl Course {
    pub fn named(name: impl Into<String>) -> Course {
        Course { name: name.into(), ..Course::default() }
    }

    /// Where none is given, the letters that its code begins with: LAW for LAW101.
    pub fn department(&self) -> &str {
        let letters = || self.name.split(|it: char| !it.is_alphabetic()).next().unwrap_or_default();
        if self.department.is_empty() { letters() } else { &self.department }
    }
}

/// A class: one weekly meeting, or the meetings of one row of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    pub name: String,
    pub title: String,
    pub course: Option<CourseId>,
    /// Lecture, lab and so on: the `type` column.
    pub kind: String,
    /// Any words by which rules select it.
    pub tags: Vec<String>,
    /// Consecutive periods of one day, at least 1.
    pub duration: usize,
    /// From 1 to a whole day. It overrides `duration`.
    pub minutes: Option<u16>,
    /// It overrides both.
    pub pattern: Option<PatternId>,
    /// `None` counts the enrolled students and the groups.
    pub size: Option<u32>,
    pub staff: Vec<StaffId>,
    pub groups: Vec<GroupId>,
    pub features: Vec<String>,
    pub rooms: RoomChoice,
    /// How many it takes at once, from 1. Their seats add up.
    pub rooms_needed: usize,
    pub weeks: Weeks,
    pub pin: Pin,
    pub note: String,
    /// What it costs to be in each of some rooms. No room is there twice.
    pub room_prices: Vec<(RoomId, u32)>,
    /// With any, it is a *section*: each student of its course attends one of the events that have this choice.
    pub choice: String,
    /// Of a section. A student takes one of the course's configurations, and the choices that belong to none.
    pub configuration: String,
    /// The most students in a section.
    pub limit: Option<u32>,
    /// With any, only those who attend one of them may be put in this section.
    pub follows: Vec<EventId>,
    /// Members of groups who are fixed in this section, as a student is by an enrolment that names it.
    pub members: Vec<Member>,
    /// With any, one of them teaches it beside `staff`. One who is in `staff` too is never the one.
    pub staff_from: Vec<StaffId>,
    /// One of those.
    pub pinned_teacher: Option<StaffId>,
}

impl Event {
    pub fn named(name: impl Into<String>) -> Event {
        Event {
            name: name.into(),
            title: String::new(),
            course: None,
            kind: String::new(),
            tags: Vec::new(),
            duration: 1,
            minutes: None,
            pattern: None,
            size: None,
            staff: Vec::new(),
            groups: Vec::new(),
            features: Vec::new(),
            rooms: RoomChoice::Any,
            rooms_needed: 1,
            weeks: Weeks::ALL,
            pin: Pin::default(),
            note: String::new(),
            room_prices: Vec::new(),
            choice: String::new(),
            configuration: String::new(),
            limit: None,
            follows: Vec::new(),
            members: Vec::new(),
            staff_from: Vec::new(),
            pinned_teacher: None,
        }
    }

    pub fn is_section(&self) -> bool {
        !self.choice.is_empty()
    }

    pub fn has_pool(&self) -> bool {
        !self.staff_from.is_empty()
    }

    /// Those who may be chosen to teach it.
    pub fn candidates(&self) -> impl Iterator<Item = StaffId> + Clone {
        let may = |it: &StaffId| !self.staff.contains(it) && self.pinned_teacher.is_none_or(|pinned| pinned == *it);
        self.staff_from.iter().copied().filter(may)
    }

    /// Of each room that it takes.
    pub fn room_price(&self, room: RoomId) -> u32 {
        self.room_prices.iter().find(|it| it.0 == room).map_or(0, |it| it.1)
    }

    pub fn length(&self) -> Length {
        match (self.pattern, self.minutes) {
            (Some(pattern), _) => Length::Pattern(pattern),
            (None, Some(minutes)) => Length::Minutes(minutes),
            (None, None) => Length::Periods(self.duration),
        }
    }

    /// Whatever its venues. See [`Venues::need_room`](super::Venues::need_room).
    pub fn needs_room(&self) -> bool {
        !matches!(self.rooms, RoomChoice::NoRoom | RoomChoice::Optional)
    }

    pub fn may_have_room(&self) -> bool {
        self.rooms != RoomChoice::NoRoom
    }
}

/// Whichever of an event's three columns says how long it meets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Length {
    Periods(usize),
    Minutes(u16),
    Pattern(PatternId),
}

/// The rooms that an event may use, if they are also large enough and have its features.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RoomChoice {
    Any,
    /// An empty list allows no room, so the event cannot be placed.
    OneOf(Vec<RoomId>),
    NoRoom,
    /// Any, or none.
    Optional,
}

impl RoomChoice {
    pub fn allows(&self, room: RoomId) -> bool {
        match self {
            RoomChoice::Any | RoomChoice::Optional => true,
            RoomChoice::OneOf(rooms) => rooms.contains(&room),
            RoomChoice::NoRoom => false,
        }
    }
}

/// What has been promised for an event. It holds the promised time and room itself, so that the
/// promise outlives a timetable that leaves the event unplaced or puts it elsewhere.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pin {
    pub time: Option<Start>,
    pub room: Option<RoomId>,
    pub more: MoreRooms,
}

impl Pin {
    pub fn to(Place { time, room, more }: Place) -> Pin {
        Pin { time, room, more }
    }

    #[cfg(test)]
    pub fn new(time: Option<Start>, room: Option<RoomId>) -> Pin {
        Pin::to(Place::new(time, room))
    }

    /// Just what is promised.
    pub fn place(self) -> Place {
        let Pin { time, room, more } = self;
        Place { time, room, more }
    }

    pub fn allows(self, room: RoomId) -> bool {
        self.room.is_none() || self.place().rooms().any(|pinned| pinned == room)
    }

    /// The word in the `pinned` column.
    pub fn key(self) -> &'static str {
        match (self.time, self.room) {
            (None, None) => "",
            (Some(_), None) => "time",
            (None, Some(_)) => "room",
            (Some(_), Some(_)) => "both",
        }
    }

    /// The promise once its event is moved by hand: it moves too, but outlasts a time or a room that is taken away.
    pub fn moved_to(self, place: Place) -> Pin {
        let rooms = if self.room.and(place.room).is_some() { Pin::to(place) } else { self };
        Pin { time: self.time.and(place.time).or(self.time), ..rooms }
    }

    /// `place`, with whatever is promised put in.
    pub fn imposed_on(self, place: Place) -> Place {
        Place { time: self.time.or(place.time), ..if self.room.is_some() { self.place() } else { place } }
    }
}
