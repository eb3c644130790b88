//! One proof that no complete timetable exists.

use super::closures::Hours;
use super::scale::Unit;
use crate::model::{
    EventId, GroupId, LimitId, Link, Person, Project, RoomId, Subject, Table, TravelId, VenueId, sorted,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub cause: Cause,
    /// They cannot all be placed, with their students and teachers, whatever becomes of the others.
    pub events: Vec<EventId>,
    pub people: Vec<Person>,
    pub rooms: Vec<RoomId>,
    /// Where the proof is a count.
    pub figures: Option<Figures>,
    pub narrowing: Narrowing,
}

/// The rules that took rooms or times from the events before anything was counted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Narrowing {
    pub venues: Vec<VenueId>,
    pub reserved: Vec<RoomId>,
    /// Those that are unavailable in some weeks, or for starts alone.
    pub absent: Vec<Subject>,
    /// The events that take several rooms at once.
    pub in_several: Vec<EventId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// No room suits any of the events. The figures are seats, and the room is the largest that would otherwise do.
    NoRoom,
    /// The same, where venues, `reserved` rooms or a need for several have a part in it. The rooms are all that are left.
    NoRoomLeft {
        venues: Vec<VenueId>,
        reserved: Vec<RoomId>,
        size: u32,
    },
    /// These leave none of the events a start.
    NoStart(Vec<Condition>),
    /// The events are pinned over each other, and share the people or need the rooms.
    Pins,
    /// The people attend all the events. `is_whole_week` if the figures are all their load and all their time.
    Overload {
        is_whole_week: bool,
    },
    OverLimits(Vec<LimitId>),
    /// The events have more meetings than the limit allows in the times open to them.
    TooManyMeetings(LimitId),
    RoomShortage,
    /// Of one choice, or of the narrowest of each configuration. `are_fixed` if only those fixed there were counted.
    TooFewPlaces {
        places: Vec<Places>,
        are_fixed: bool,
    },
    /// The people are kept out of each section of a choice, or of one in each configuration.
    NoSection(Vec<(EventId, Bar)>),
    /// The people are all who could teach the events, and they teach the `others` anyway.
    PoolOverload {
        is_limited: bool,
        others: Vec<EventId>,
    },
    /// No two of the events can overlap. `by_students` if each two share a student or a group.
    Clique {
        by_students: bool,
    },
    /// In order, round the circle.
    Loop(Vec<Link>),
    /// An exhaustive search found no way to keep these. `is_minimal` if it placed the rest without any one event.
    Contradiction {
        conditions: Vec<Condition>,
        is_minimal: bool,
        /// Those of the events that are there only because they could have mended a limit.
        mending: Vec<EventId>,
        /// The events whose room is a condition, by the rooms that suit them.
        choices: Vec<(Vec<EventId>, Vec<RoomId>)>,
    },
}

/// The most students that some sections take.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Places {
    pub sections: Vec<EventId>,
    /// If they all take as many.
    pub each: Option<usize>,
    pub total: usize,
    pub tight: Tight,
}

/// What holds them to that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tight {
    pub limits: bool,
    pub rooms: bool,
    pub follows: bool,
}

impl Tight {
    pub const NONE: Tight = Tight { limits: false, rooms: false, follows: false };

    pub fn with(self, other: Tight) -> Tight {
        Tight {
            limits: self.limits | other.limits,
            rooms: self.rooms | other.rooms,
            follows: self.follows | other.follows,
        }
    }
}

/// What keeps a student out of a section in every timetable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bar {
    FixedIn(EventId),
    /// Others are fixed in all its places.
    Full,
    Follows,
    Away(GroupId),
    /// At each of its starts, with one of these.
    Clash(Vec<EventId>),
}

/// One hard rule, as it binds a few events.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Condition {
    Link(Link),
    /// The event's time is pinned.
    Pin(EventId),
    /// The person is in one event at a time.
    Shared(Person),
    /// With no person, it binds a set of events.
    Limit(LimitId, Option<Person>),
    /// The person has time to get between events, of which the rooms are conditions.
    Travel(TravelId, Person),
    Closed(Subject),
    /// The event has to itself an open room that suits it.
    Room(EventId),
}

/// Those whom the conditions name.
pub fn people_in(conditions: &[Condition]) -> Vec<Person> {
    sorted(conditions.iter().filter_map(|&condition| match condition {
        Condition::Shared(person) | Condition::Limit(_, Some(person)) | Condition::Travel(_, person) => Some(person),
        Condition::Closed(Subject::Staff(staff)) => Some(Person::Staff(staff)),
        Condition::Closed(Subject::Group(group)) => Some(Person::Group(group)),
        _ => None,
    }))
}

/// More is needed than is available.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Figures {
    pub needed: usize,
    pub available: usize,
    pub unit: Unit,
    /// The figures count stretches of this many units.
    pub length: usize,
    /// When there is any to be had.
    pub times: Hours,
}

impl Figures {
    pub fn shortfall(&self) -> usize {
        self.needed.saturating_sub(self.available)
    }
}

impl Finding {
    pub(super) fn of(cause: Cause, events: Vec<EventId>) -> Finding {
        Finding { cause, events, people: Vec::new(), rooms: Vec::new(), figures: None, narrowing: Narrowing::default() }
    }

    /// Whether the proof also counts on events that it does not name.
    pub(super) fn is_about_choices(&self) -> bool {
        matches!(self.cause, Cause::TooFewPlaces { .. } | Cause::NoSection(_) | Cause::PoolOverload { .. })
    }

    /// The word in JSON.
    pub fn key(&self) -> &'static str {
        match self.cause {
            Cause::NoRoom | Cause::NoRoomLeft { .. } => "no_room",
            Cause::NoStart(_) => "no_start",
            Cause::Pins => "pins",
            Cause::Overload { .. } => "overload",
            Cause::OverLimits(_) | Cause::TooManyMeetings(_) => "over_limits",
            Cause::RoomShortage => "room_shortage",
            Cause::TooFewPlaces { .. } => "too_few_places",
            Cause::NoSection(_) => "no_section",
            Cause::PoolOverload { .. } => "pool_overload",
            Cause::Clique { .. } => "clique",
            Cause::Loop(_) => "loop",
            Cause::Contradiction { .. } => "contradiction",
        }
    }
}

/// The findings so far. Each claims its events, so that no later check reports the same fault in other words.
pub struct Report {
    pub findings: Vec<Finding>,
    claimed: Table<EventId, bool>,
}

impl Report {
    /// A proof argues from the hard rules, so the events of an accepted violation are left out from the start.
    pub fn new(project: &Project, known: &[Finding]) -> Report {
        let mut report = Report { findings: Vec::new(), claimed: project.events.filled(false) };
        let accepted = project.waivers.iter().filter(|it| it.date.is_none()).flat_map(|it| &it.events);
        accepted.for_each(|&event| report.claimed[event] = true);
        known.iter().for_each(|finding| report.claim(finding));
        report
    }

    pub fn is_open(&self, event: EventId) -> bool {
        !self.claimed[event]
    }

    pub fn open(&self, events: impl IntoIterator<Item = EventId>) -> Vec<EventId> {
        events.into_iter().filter(|&event| self.is_open(event)).collect()
    }

    /// Drops a finding about an event that is already claimed.
    pub fn add(&mut self, finding: Finding) {
        if finding.events.iter().all(|&event| self.is_open(event)) {
            self.claim(&finding);
            self.findings.push(finding);
        }
    }

    /// The checks take an event that no room suits to need none, so none of them finds that fault again. Nor do
    /// they ask who is in which section.
    fn claim(&mut self, finding: &Finding) {
        if !matches!(
            finding.cause,
            Cause::NoRoom | Cause::NoRoomLeft { .. } | Cause::TooFewPlaces { .. } | Cause::NoSection(_)
        ) {
            finding.events.iter().for_each(|&event| self.claimed[event] = true);
        }
    }
}
