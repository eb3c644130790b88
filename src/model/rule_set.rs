//! Which soft rules count, and how much.

use std::ops::{Index, IndexMut};

use super::{Period, Week};

/// Something that makes a legal timetable worse. A violation costs its amount times the rule's weight.
///
/// The rules about someone's day look at the week as a printed grid shows it: a period is busy if
/// any teaching week has a class in it. "Learners" are students and the smallest groups, and a
/// group counts once for each of its members ([`Project::headcount`](super::Project::headcount)).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SoftRule {
    /// For each learner, each day whose last period is busy.
    LastPeriod,
    /// For each learner, each busy period past [`RuleSet::longest_run`] in a row.
    LongRun,
    /// For each learner, each day with exactly one busy period.
    SingleClassDay,
    /// For each learner, each busy period with no busy period beside it.
    Isolated,
    /// For each learner, each free period between a day's first and last class, less one if any of
    /// them is a lunch period.
    IdleGaps,
    /// The same, for each member of staff.
    StaffGaps,
    /// For each learner and member of staff, each day that has lunch periods and all of them busy.
    NoLunch,
    /// For two events that share a week, where one starts in the period after the other ends and
    /// both buildings are known and differ: each learner and member of staff who attends both.
    BuildingChange,
    /// For each event, each student past its room's capacity, where [`RuleSet::overfull_rooms`] allows any.
    RoomCapacity,
    /// For each event, each full ten of empty seats in its room.
    EmptySeats,
    /// For each course, each day that it falls short of its minimum.
    MinDays,
    /// For the placed events of one course and type, each room past the first.
    RoomStability,
    /// For each weighted `unavailable` row, its price for each event that falls in it.
    Unavailable,
    /// For each weighted link that is broken, its price.
    Link,
    /// For each weighted limit and each person that it binds, its price for each period or day too
    /// many in that person's worst teaching week.
    Limit,
    /// For each event with a pattern, the price of the row that it takes.
    Pattern,
    /// For each weighted venue, its price for each of its events that is elsewhere.
    Venue,
    /// For each weighted `travel` row, its price for each pair of events with too little time between.
    Travel,
    /// For each two [repeats](super::Project::repeats) of a course's class, whether they share a day.
    SameDay,
    /// For each event, the price that it gives each of its rooms.
    RoomPrice,
    /// For each single student, each pair of events that clash, where [`RuleSet::priced_clashes`] allows any.
    StudentClash,
}

impl SoftRule {
    pub const ALL: [SoftRule; 21] = {
        use SoftRule::*;
        [
            LastPeriod,
            LongRun,
            SingleClassDay,
            Isolated,
            IdleGaps,
            StaffGaps,
            NoLunch,
            BuildingChange,
            RoomCapacity,
            EmptySeats,
            MinDays,
            RoomStability,
            Unavailable,
            Link,
            Limit,
            Pattern,
            Venue,
            Travel,
            SameDay,
            RoomPrice,
            StudentClash,
        ]
    };

    /// The word in files and JSON.
    pub fn key(self) -> &'static str {
        self.words().0
    }

    pub fn label(self) -> &'static str {
        self.words().1
    }

    /// One line, in office words.
    pub fn description(self) -> &'static str {
        self.words().2
    }

    fn words(self) -> (&'static str, &'static str, &'static str) {
        use SoftRule::*;
        match self {
            LastPeriod => ("last_period", "Last period", "A student has a class in the last period of the day."),
            LongRun => ("long_run", "Long runs", "A student sits through too many periods in a row."),
            SingleClassDay => ("single_class_day", "Single class days", "A student comes in for just one period."),
            Isolated => ("isolated", "Isolated classes", "A student has a period with no class before or after it."),
            IdleGaps => ("idle_gaps", "Student gaps", "A student waits a free period between classes, lunch aside."),
            StaffGaps => ("staff_gaps", "Staff gaps", "A teacher waits a free period between classes, lunch aside."),
            NoLunch => ("no_lunch", "No lunch break", "A student or teacher is in class for all of the lunch hours."),
            BuildingChange => {
                ("building_change", "Building changes", "Someone must change building between consecutive classes.")
            }
            RoomCapacity => ("room_capacity", "Overfull rooms", "A student has no seat, where that is allowed at all."),
            EmptySeats => ("empty_seats", "Empty seats", "A class leaves ten seats of its room empty."),
            MinDays => ("min_days", "Too few days", "A course is spread over a day fewer than it asks for."),
            RoomStability => {
                ("room_stability", "Extra rooms", "A course's classes of one type use one more room than the first.")
            }
            Unavailable => ("unavailable", "Time wishes", "A class falls in a time that someone asked to keep free."),
            Link => ("link", "Link wishes", "Two classes are not arranged as was wished."),
            Limit => ("limit", "Workload wishes", "Someone has a period or a day more than was wished."),
            SameDay => ("same_day", "Twice in a day", "Students have two classes of one course and type on one day."),
            RoomPrice => ("room_price", "Room prices", "A class takes a room that has a price for it."),
            StudentClash => {
                ("student_clash", "Student clashes", "A student has two classes at once, where that is allowed at all.")
            }
            Pattern => ("pattern", "Pattern prices", "A class takes a row of its pattern that has a price."),
            Venue => ("venue", "Venue wishes", "A class is not where it was wished to be."),
            Travel => ("travel", "Travel wishes", "Someone has less time between two places than was wished."),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preset {
    /// What a new project starts with.
    Humane,
    /// What tables mean where they set no rule.
    University,
    PostEnrolment,
    Curriculum,
}

impl Preset {
    pub const ALL: [Preset; 4] = [Preset::Humane, Preset::University, Preset::PostEnrolment, Preset::Curriculum];

    pub fn label(self) -> &'static str {
        match self {
            Preset::Humane => "Humane week",
            Preset::University => "University",
            Preset::PostEnrolment => "Post-enrolment",
            Preset::Curriculum => "Curriculum",
        }
    }

    /// The humane one fits its lunch hours to the week.
    pub fn rules_for(self, week: &Week) -> RuleSet {
        RuleSet { lunch: if self == Preset::Humane { week.lunch_hours() } else { Week::USUAL_LUNCH }, ..self.rules() }
    }

    pub fn rules(self) -> RuleSet {
        use SoftRule::*;
        let weights: &[(SoftRule, u32)] = match self {
            Preset::Humane => {
                let mut rules = Preset::University.rules();
                (rules[NoLunch], rules[StaffGaps], rules[SameDay]) = (60, 10, 300);
                return rules;
            }
            Preset::University => &[
                (LastPeriod, 1),
                (LongRun, 2),
                (SingleClassDay, 2),
                (IdleGaps, 1),
                (StaffGaps, 3),
                (NoLunch, 3),
                (BuildingChange, 1),
                (RoomCapacity, 10),
                (EmptySeats, 1),
                (MinDays, 50),
                (RoomStability, 3),
            ],
            Preset::PostEnrolment => &[(LastPeriod, 1), (LongRun, 1), (SingleClassDay, 1)],
            Preset::Curriculum => &[(RoomCapacity, 1), (MinDays, 5), (Isolated, 2), (RoomStability, 1)],
        };
        let mut rules = RuleSet {
            weights: [0; SoftRule::ALL.len()],
            overfull_rooms: self == Preset::Curriculum,
            priced_clashes: false,
            longest_run: if self == Preset::University { 4 } else { 2 },
            longest_break: 30,
            lunch: Week::USUAL_LUNCH,
        };
        // Weighted rows cost their own price under every preset, so that none is silently ignored.
        for &(rule, weight) in weights.iter().chain(&[
            (Unavailable, 1),
            (Link, 1),
            (Limit, 1),
            (Pattern, 1),
            (Venue, 1),
            (Travel, 1),
            (RoomPrice, 1),
        ]) {
            rules[rule] = weight;
        }
        rules
    }
}

/// The weight of each soft rule, read and set by indexing, and the rules' settings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleSet {
    weights: [u32; SoftRule::ALL.len()],
    /// Whether too small a room is a penalty rather than forbidden.
    pub overfull_rooms: bool,
    /// Whether a clash of a single student is a penalty rather than forbidden. Its weight may still be 0.
    pub priced_clashes: bool,
    /// How many periods in a row are comfortable.
    pub longest_run: u32,
    /// The longest break between two periods that one event may run across, in minutes.
    pub longest_break: u16,
    /// The hours in which lunch is taken.
    pub lunch: Period,
}

impl Default for RuleSet {
    fn default() -> RuleSet {
        Preset::University.rules()
    }
}

impl Index<SoftRule> for RuleSet {
    type Output = u32;

    fn index(&self, rule: SoftRule) -> &u32 {
        &self.weights[rule as usize]
    }
}

impl IndexMut<SoftRule> for RuleSet {
    fn index_mut(&mut self, rule: SoftRule) -> &mut u32 {
        &mut self.weights[rule as usize]
    }
}
