//! Rows that restrict a timetable. A row without a weight is a hard rule; with one it is a wish at that price.

use jiff::civil::Date;

use super::{EventId, GroupId, Label, Period, StaffId, Stretches, StudentId, Subject, TermWeek, Time, Week, Weeks};

/// Declares the rules of one table, each with its word in files, so that no list can miss one.
macro_rules! keyed {
    ($(#[$doc:meta])* $name:ident { $($rule:ident $key:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name {
            $($rule),*
        }

        impl $name {
            pub const ALL: [$name; [$($key),*].len()] = [$($name::$rule),*];

            /// The word in files.
            pub fn key(self) -> &'static str {
                [$($key),*][self as usize]
            }
        }
    };
}

/// A time when something cannot, or would rather not, be in class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unavailable {
    pub subject: Subject,
    pub day: usize,
    pub hours: Period,
    /// It binds only events that run in one of these.
    pub weeks: Weeks,
    /// Whether it is only against starting in those hours. Never so for a room.
    pub only_start: bool,
    /// With one, it binds only the meetings of that date. It then has no weeks, and so never binds the weekly timetable.
    pub date: Option<Date>,
    pub weight: Option<u32>,
}

impl Unavailable {
    /// In every week, and against any overlap.
    pub fn new(subject: Subject, day: usize, hours: Period, weight: Option<u32>) -> Unavailable {
        Unavailable { subject, day, hours, weeks: Weeks::ALL, only_start: false, date: None, weight }
    }

    pub fn on(subject: Subject, date: Date, hours: Period, weight: Option<u32>) -> Unavailable {
        Unavailable { weeks: Weeks::NONE, date: Some(date), ..Unavailable::new(subject, 0, hours, weight) }
    }

    /// Whether it closes its hours to all of its subject's events.
    pub fn is_plain(&self) -> bool {
        self.weeks == Weeks::ALL && !self.only_start
    }

    /// As bits. Of the weeks that it names, those outside the term bind nothing.
    pub fn weeks_in(&self, term: &[TermWeek]) -> u64 {
        let taught = || term.iter().fold(0, |bits, it| bits | 1 << (it.week - 1));
        self.weeks.bits() & if self.weeks == Weeks::ALL || term.is_empty() { u64::MAX } else { taught() }
    }

    /// Whether an event of its subject breaks it at that time.
    pub fn bars(&self, time: Time, term: &[TermWeek]) -> bool {
        time.days.contains(self.day)
            && self.hours.overlaps(time.hours)
            && (!self.only_start || self.hours.start <= time.hours.start)
            && self.weeks_in(term) & time.weeks.bits() != 0
    }
}

/// A link as it was said. It names events, courses and so on, and binds whichever events those have at the time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinkRow {
    pub rule: LinkRule,
    /// Never empty, and never a room.
    pub first: Vec<Subject>,
    /// With none, the events of `first` are linked to each other.
    pub second: Vec<Subject>,
    pub value: u32,
    pub weight: Option<u32>,
}

/// A rule between two events: one pair of a [`LinkRow`]. It binds only while both are placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Link {
    pub rule: LinkRule,
    pub first: EventId,
    pub second: EventId,
    /// Days, periods or minutes, for a rule that takes a value, and else 0.
    pub value: u32,
    pub weight: Option<u32>,
}

impl Link {
    pub fn other_end(&self, event: EventId) -> EventId {
        if self.first == event { self.second } else { self.first }
    }
}

keyed! {
    /// `rules/relations.rs` says what each means.
    LinkRule {
        Before "before",
        SameStart "same-start",
        SameTime "same-time",
        SameDay "same-day",
        SameRoom "same-room",
        BackToBack "back-to-back",
        DifferentDays "different-days",
        NoOverlap "no-overlap",
        DaysApart "days-apart",
        MaxDaysApart "max-days-apart",
        PeriodsApart "periods-apart",
        PeriodsAfter "periods-after",
        WithinPeriods "within-periods",
        Adjacent "adjacent",
        AdjacentIfSameDay "adjacent-if-same-day",
        BeforeIfSameDay "before-if-same-day",
        SameRoomIfAdjacent "same-room-if-adjacent",
        WithinHours "within-hours",
        DifferentHours "different-hours",
        WithinDays "within-days",
        WithinWeeks "within-weeks",
        DifferentWeeks "different-weeks",
        DifferentRooms "different-rooms",
        Overlap "overlap",
        NoClash "no-clash",
        SameAttendees "same-attendees",
        Precedes "precedes",
        MaxSpanMinutes "max-span-minutes",
        MinutesApart "minutes-apart",
    }
}

impl LinkRule {
    pub fn counts_minutes(self) -> bool {
        matches!(self, Self::MaxSpanMinutes | Self::MinutesApart)
    }

    /// Whether neither event can go far in time without the other.
    pub fn is_tie(self) -> bool {
        matches!(self, Self::SameStart | Self::SameTime | Self::SameDay | Self::BackToBack)
    }

    /// What a new link starts from.
    pub fn usual_value(self) -> u32 {
        match self {
            Self::MaxSpanMinutes => 360,
            Self::MinutesApart => 30,
            _ => u32::from(self.takes_a_value()) * 2,
        }
    }

    pub fn takes_a_value(self) -> bool {
        matches!(
            self,
            Self::DaysApart
                | Self::MaxDaysApart
                | Self::PeriodsApart
                | Self::PeriodsAfter
                | Self::WithinPeriods
                | Self::MaxSpanMinutes
                | Self::MinutesApart
        )
    }

    /// Whether it says that the two share a day, or that they do not.
    pub fn settles_the_day(self) -> bool {
        match self {
            Self::SameStart
            | Self::SameDay
            | Self::BackToBack
            | Self::WithinPeriods
            | Self::Adjacent
            | Self::DifferentDays
            | Self::WithinDays
            | Self::Overlap
            | Self::DaysApart => true,
            Self::Before
            | Self::SameTime
            | Self::SameRoom
            | Self::NoOverlap
            | Self::MaxDaysApart
            | Self::PeriodsApart
            | Self::PeriodsAfter
            | Self::AdjacentIfSameDay
            | Self::BeforeIfSameDay
            | Self::WithinHours
            | Self::DifferentHours
            | Self::WithinWeeks
            | Self::DifferentWeeks
            | Self::DifferentRooms
            | Self::NoClash
            | Self::SameAttendees
            | Self::Precedes
            | Self::MaxSpanMinutes
            | Self::MinutesApart
            | Self::SameRoomIfAdjacent => false,
        }
    }

    /// The one that is wished between two meetings of a class.
    pub fn between_repeats() -> LinkRule {
        Self::DifferentDays
    }

    /// Whether each event of a list is linked to the next, and not to every later one.
    pub fn links_only_the_next(self) -> bool {
        self == Self::BackToBack
    }
}

/// A most or a least on a workload in each teaching week.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    pub scope: LimitScope,
    pub rule: LimitRule,
    pub value: u32,
    /// Only the periods that overlap these hours count.
    pub hours: Period,
    /// And of those, only the ones that overlap these.
    pub days: Stretches,
    /// Only the events with this tag count.
    pub tag: Option<Label>,
    pub weight: Option<u32>,
    /// Whether a wish costs its price once for each day, run or week that breaks it, however far.
    pub flat_price: bool,
    /// For a rule about blocks: meetings with no more minutes than this between them are one block.
    pub pause: u16,
}

impl Limit {
    /// A hard one, that counts everything.
    pub fn new(scope: LimitScope, rule: LimitRule, value: u32) -> Limit {
        let (hours, days) = (Period::WHOLE_DAY, Stretches::WHOLE_WEEK);
        Limit { scope, rule, value, hours, days, tag: None, weight: None, flat_price: false, pause: 0 }
    }

    pub fn counts_all_periods(&self) -> bool {
        self.hours == Period::WHOLE_DAY && self.days.is_whole_week()
    }

    /// The periods of one day that count, as bits.
    pub fn counted(&self, week: &Week, day: usize) -> u64 {
        week.days[day].covered(self.hours).fold(0, |bits, period| bits | 1 << period) & self.days.periods(week, day)
    }
}

/// Whom a limit binds, each on their own. `None` is everyone of that kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LimitScope {
    Staff(Option<StaffId>),
    /// Binds each of the smallest groups under the one named.
    Group(Option<GroupId>),
    Student(Option<StudentId>),
    /// The events of a course, a type or a tag, taken together.
    Set(Subject),
}

keyed! {
    /// `rules/measures.rs` says what each means.
    LimitRule {
        PeriodsPerDay "periods-per-day",
        DaysPerWeek "days-per-week",
        PeriodsInARow "periods-in-a-row",
        PeriodsPerWeek "periods-per-week",
        GapsPerDay "gaps-per-day",
        GapsPerWeek "gaps-per-week",
        SpanPerDay "span-per-day",
        MinPeriodsPerDay "min-periods-per-day",
        BuildingChangesPerDay "building-changes-per-day",
        BuildingChangesPerWeek "building-changes-per-week",
        MinPeriodsBetweenBuildings "min-periods-between-buildings",
        OpenGapsPerDay "open-gaps-per-day",
        OpenGapsPerWeek "open-gaps-per-week",
        MinDaysPerWeek "min-days-per-week",
        LateStartsPerWeek "late-starts-per-week",
        MinRest "min-rest",
        MinRestRound "min-rest-round",
        EventsPerDay "events-per-day",
        EventsAtOnce "events-at-once",
        RoomsPerWeek "rooms-per-week",
        SpanPerDayButOne "span-per-day-but-one",
        DaysInTerm "days-in-term",
        MinutesPerDay "minutes-per-day",
        BreaksPerDay "breaks-per-day",
        BlockMinutes "block-minutes",
    }
}

impl LimitRule {
    /// `minutes-per-day` is amiss once for each step of so many minutes that is begun, as ITC-2019 has it.
    pub const MINUTES_A_STEP: u32 = 5;

    pub fn counts_minutes(self) -> bool {
        matches!(self, Self::MinutesPerDay | Self::BlockMinutes)
    }

    /// Whether a wish is priced by the mean of the teaching weeks, rounded down, and not by the worst of them.
    pub fn is_averaged(self) -> bool {
        matches!(self, Self::MinutesPerDay | Self::BreaksPerDay | Self::BlockMinutes)
    }

    /// Whether it looks at the meetings of all weeks at once.
    pub fn pools_weeks(self) -> bool {
        self == Self::DaysInTerm
    }

    pub fn takes_a_pause(self) -> bool {
        matches!(self, Self::BreaksPerDay | Self::BlockMinutes)
    }

    /// Whether it follows someone from meeting to meeting. A set of events, which may overlap, has no such way.
    pub fn needs_a_person(self) -> bool {
        matches!(self, Self::BuildingChangesPerDay | Self::BuildingChangesPerWeek | Self::MinPeriodsBetweenBuildings)
    }
}
