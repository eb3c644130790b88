//! One thing that is wrong with a timetable: which rule, who, when and how much.

use std::borrow::Cow;

use jiff::civil::Date;

use crate::model::{
    CourseId, EventId, Flaw, LimitId, LinkId, Moment, Period, Person, Place, Project, RoomId, SoftRule, Time, TravelId,
    UnavailableId, VenueId, WishId,
};

/// Something that a legal timetable never does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum HardRule {
    StaffClash,
    GroupClash,
    StudentClash,
    RoomClash,
    PastEndOfDay,
    /// An event runs across a break that is longer than the rules allow.
    LongPause,
    /// An event's time is not a row of its pattern, or it has no pattern and does not start with a period.
    OffPattern,
    /// A pattern's row starts before a day's first period, or ends after its last.
    OutsideDay,
    NoRoom,
    /// An event that meets without a room has been given one.
    NeedlessRoom,
    RoomNotAllowed,
    RoomTooSmall,
    MissingFeature,
    Reserved,
    /// An event has more or fewer rooms than it needs, or two that share a part.
    RoomCount,
    Venue,
    Travel,
    Pin,
    Unavailable,
    Link,
    Limit,
    /// The stand-ins that are in use cannot each have a room.
    NoRealRoom,
    /// A placed event with a pool has nobody from it.
    NoTeacher,
    NotInPool,
    /// Another than the pinned teacher is chosen.
    TeacherPin,
    SectionLimit,
    /// Someone is in two sections of one choice.
    SectionRepeated,
    /// The same, for someone who is fixed in one of them.
    FixedSection,
    /// Someone is in a section without being a student of its course.
    SectionStranger,
    Follows,
    MixedConfigurations,
    /// An exception gives no meeting.
    Exception,
}

impl HardRule {
    pub fn label(self) -> &'static str {
        match self {
            HardRule::StaffClash => "Staff clash",
            HardRule::GroupClash => "Group clash",
            HardRule::StudentClash => "Student clash",
            HardRule::RoomClash => "Room clash",
            HardRule::PastEndOfDay => "Past the end of the day",
            HardRule::LongPause => "Across a long pause",
            HardRule::OffPattern => "Not in its pattern",
            HardRule::OutsideDay => "Outside the teaching day",
            HardRule::NoRoom => "No room",
            HardRule::NeedlessRoom => "Room not wanted",
            HardRule::RoomNotAllowed => "Room not allowed",
            HardRule::RoomTooSmall => "Room too small",
            HardRule::MissingFeature => "Room lacks a feature",
            HardRule::Reserved => "Reserved room",
            HardRule::RoomCount => "Wrong number of rooms",
            HardRule::NoRealRoom => "No real room left",
            HardRule::Venue => "Outside its venue",
            HardRule::Travel => "No time to travel",
            HardRule::Pin => "Broken pin",
            HardRule::Unavailable => "Unavailable time",
            HardRule::Link => "Broken link",
            HardRule::Limit => "Over a limit",
            HardRule::NoTeacher => "No teacher",
            HardRule::NotInPool => "Teacher not in the pool",
            HardRule::TeacherPin => "Pinned teacher replaced",
            HardRule::SectionLimit => "Section over its limit",
            HardRule::SectionRepeated => "In two sections",
            HardRule::FixedSection => "Outside a fixed section",
            HardRule::SectionStranger => "Not a student of the course",
            HardRule::Follows => "Not in the class that it follows",
            HardRule::MixedConfigurations => "Mixed configurations",
            HardRule::Exception => "Faulty exception",
        }
    }

    /// The word in files, such as `room-too-small`. Accepted violations are stored by it.
    pub fn key(self) -> String {
        let words = |letter: char| letter.is_uppercase().then_some('-').into_iter().chain(letter.to_lowercase());
        format!("{self:?}").chars().flat_map(words).skip(1).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rule {
    Hard(HardRule),
    Soft(SoftRule),
}

impl Rule {
    pub fn label(self) -> &'static str {
        match self {
            Rule::Hard(rule) => rule.label(),
            Rule::Soft(rule) => rule.label(),
        }
    }
}

/// Whom or what a violation is about, besides its events.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Who {
    Person(Person),
    Room(RoomId),
    Course(CourseId),
}

impl Who {
    pub fn name(self, project: &Project) -> Cow<'_, str> {
        match self {
            Who::Person(person) => project.name_of(person),
            Who::Room(room) => Cow::from(&project.rooms[room].name),
            Who::Course(course) => Cow::from(&project.courses[course].name),
        }
    }
}

/// What it takes to explain a violation without the timetable at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Detail {
    None,
    /// The rooms of two clashing events. They differ where a joined hall is involved.
    Rooms(RoomId, RoomId),
    /// The seats that the event needs, and when and where it meets.
    Own {
        size: u32,
        time: Time,
        place: Place,
    },
    Venue(VenueId),
    /// The place that the event would rather have.
    Wish(WishId),
    Exception(Flaw),
    /// The row, and the minutes between the two events.
    Travel {
        row: TravelId,
        pause: u16,
    },
    /// The break that the event runs across.
    Pause(Period),
    /// The row that the event falls in.
    Unavailable(UnavailableId),
    /// The row, and when its first and second event meet.
    Link(LinkId, Time, Time),
    /// The row, and the minutes between two events that it gives the same attendees.
    Rushed(LinkId, u16),
    /// The row, the highest workload in the worst teaching week, and that week if weeks differ.
    Limit {
        row: LimitId,
        reached: u32,
        week: Option<u32>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Violation {
    pub rule: Rule,
    /// In a clash of people, the first of those who are in both events.
    pub who: Option<Who>,
    pub events: Vec<EventId>,
    pub when: Option<Moment>,
    /// Where it is not the weekly timetable that is at fault, but the meetings of one date.
    pub date: Option<Date>,
    /// For a soft rule, what its weight is multiplied by: a group's headcount and a row's price are
    /// in it. For a hard rule, the people in a clash, the seats or features short, the periods,
    /// minutes or days too many, or else 1.
    pub amount: i64,
    /// 0 for a hard rule.
    pub cost: i64,
    pub detail: Detail,
}

impl Violation {
    pub fn is_hard(&self) -> bool {
        matches!(self.rule, Rule::Hard(_))
    }

    /// Whether it is about who is chosen, so that no other time or room would mend it.
    pub fn is_about_choices(&self) -> bool {
        use HardRule::*;
        let Rule::Hard(rule) = self.rule else { return false };
        matches!(rule, NoTeacher | NotInPool | TeacherPin)
            || matches!(
                rule,
                SectionLimit | SectionRepeated | FixedSection | SectionStranger | Follows | MixedConfigurations
            )
    }

    /// Of an exception that gives no meeting.
    pub fn of_flaw(event: EventId, date: Option<Date>, flaw: Flaw) -> Violation {
        Violation {
            date,
            detail: Detail::Exception(flaw),
            ..Violation::of(Rule::Hard(HardRule::Exception), vec![event])
        }
    }

    /// A violation of amount 1, which gets its cost when it is added to the findings.
    pub(super) fn of(rule: Rule, events: Vec<EventId>) -> Violation {
        Violation { rule, who: None, events, when: None, date: None, amount: 1, cost: 0, detail: Detail::None }
    }

    /// A row of requirements broken `times` times: a hard rule if it has no `weight`, else a wish at that price.
    pub(super) fn of_row(
        (hard, soft): (HardRule, SoftRule),
        weight: Option<u32>,
        times: u32,
        events: Vec<EventId>,
    ) -> Violation {
        let rule = if weight.is_some() { Rule::Soft(soft) } else { Rule::Hard(hard) };
        Violation { amount: i64::from(times).saturating_mul(weight.unwrap_or(1).into()), ..Violation::of(rule, events) }
    }
}
