//! Events, and the courses that they belong to.

use super::{CourseId, GroupId, MoreRooms, PatternId, Place, RoomId, StaffId, Start, Weeks};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Course {
    pub name: String,
    /// The course should be spread over at least this many days.
    pub min_days: u32,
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
        }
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

    /// `place`, with whatever is promised put in.
    pub fn imposed_on(self, place: Place) -> Place {
        Place { time: self.time.or(place.time), ..if self.room.is_some() { self.place() } else { place } }
    }
}
