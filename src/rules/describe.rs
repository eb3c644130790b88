//! A violation as a sentence, in office words and with the user's own names.

use std::borrow::Cow;

use super::{Detail, HardRule, Rule, Violation, Who};
use crate::model::{
    Event, EventId, Flaw, Length, LimitId, LimitScope, LinkId, Period, Project, RoomId, SoftRule, Subject, Time,
    TravelId, UnavailableId, VenueId, Weeks, WishId, count, list, wording,
};

impl Violation {
    /// `project` is the one that was judged.
    pub fn describe(&self, project: &Project) -> String {
        let words = Words { violation: self, project };
        match (self.detail, self.rule) {
            (Detail::Rooms(first, second), _) if first != second => words.shared_part(first, second),
            (Detail::Pause(Period { start, end }), _) => {
                format!("{} on {} runs across the pause from {start} to {end}.", words.events(), words.when())
            }
            (Detail::Unavailable(row), _) => words.unavailable(row),
            (Detail::Wish(row), _) => words.wish(row),
            (Detail::Exception(flaw), _) => words.exception(flaw),
            (Detail::Venue(row), _) => words.venue(row),
            (Detail::Travel { row, pause }, _) => words.travel(row, pause),
            (Detail::Link(row, first, second), _) => words.link(row, first, second),
            (Detail::Rushed(row, pause), _) => words.rushed(row, pause),
            (Detail::Limit { row, reached, week }, _) => words.limit(row, reached, week),
            (_, Rule::Hard(rule)) => words.hard(rule),
            (_, Rule::Soft(rule)) => words.soft(rule),
        }
    }
}

struct Words<'a> {
    violation: &'a Violation,
    project: &'a Project,
}

impl Words<'_> {
    fn hard(&self, rule: HardRule) -> String {
        let (who, events, when, amount) = (self.who(), self.events(), self.when(), self.violation.amount);
        let people = |kind: &str| match amount {
            1 => format!("{who} is"),
            _ => format!("{who} and {} are", count(amount - 1, kind)),
        };
        let seated = |fault: &str| format!("{} in {events}{fault}.", people("other student"));
        let clash = |kind: &str| format!("{} in both {events} on {when}.", people(kind));
        match rule {
            HardRule::StaffClash => clash("other teacher"),
            HardRule::GroupClash => clash("other group"),
            HardRule::StudentClash => clash("other student"),
            HardRule::RoomClash => format!("{who} is booked for both {events} on {when}."),
            HardRule::PastEndOfDay => {
                let unit = if matches!(self.event().length(), Length::Minutes(_)) { "minute" } else { "period" };
                format!("{events} starts on {when} and runs {} past the end of the day.", count(amount, unit))
            }
            HardRule::OffPattern => self.off_pattern(),
            HardRule::OutsideDay => format!("{events} on {when} lies outside the teaching day."),
            HardRule::NoRoom => format!("{events} on {when} has no room."),
            HardRule::NeedlessRoom => format!("{events} on {when} meets without a room, but has been given {who}."),
            HardRule::RoomNotAllowed => format!("{events} on {when} is in {who}, which is not among its rooms."),
            HardRule::RoomTooSmall => self.seats(),
            HardRule::MissingFeature => format!("{events} on {when} needs {}, which {who} lacks.", self.missing()),
            HardRule::Reserved => {
                let kinds = match self.violation.who {
                    Some(Who::Room(room)) => self.project.rooms[room].reserved.iter().map(String::as_str).collect(),
                    _ => Vec::new(),
                };
                format!("{events} on {when} takes up {who}, which is reserved for {}.", list(kinds))
            }
            HardRule::RoomCount => {
                let needed = self.event().rooms_needed as i64;
                let needed = count(needed, if needed == 1 { "room" } else { "separate room" });
                format!("{events} on {when} needs {needed}, and has {}.", self.rooms())
            }
            HardRule::NoRealRoom => format!("No real room is left for {who} on {when}, among {events}."),
            HardRule::Pin => self.pin(),
            HardRule::NoTeacher => format!("{events} on {when} has no teacher from its pool."),
            HardRule::NotInPool => format!("{events} is given to {who}, who is not one to choose from its pool."),
            HardRule::TeacherPin => {
                let pinned = self.event().pinned_teacher.map_or("", |it| &self.project.staff[it].name);
                format!("{events} is given to {who}, but {pinned} is pinned to it.")
            }
            HardRule::SectionLimit => {
                let limit = i64::from(self.event().limit.unwrap_or(0));
                format!("{events} holds {}, and its limit is {limit}.", count(limit + amount, "student"))
            }
            HardRule::SectionRepeated => seated(", and may take only one of them"),
            HardRule::FixedSection => seated(&format!(
                ", but {} fixed in one of them and may take no other",
                if amount == 1 { "is" } else { "are" }
            )),
            HardRule::SectionStranger => seated(" without taking its course"),
            HardRule::Follows => {
                let leaders = list(self.event().follows.iter().map(|&it| self.name(it)).collect());
                let any = if self.event().follows.len() > 1 { "any of " } else { "" };
                seated(&format!(" without attending {any}{leaders}, which it follows"))
            }
            HardRule::MixedConfigurations => seated(", which belong to different configurations"),
            HardRule::Venue
            | HardRule::Travel
            | HardRule::LongPause
            | HardRule::Exception
            | HardRule::Unavailable
            | HardRule::Link
            | HardRule::Limit => {
                format!("{}: {events}.", rule.label())
            }
        }
    }

    fn soft(&self, rule: SoftRule) -> String {
        let (who, events, when, day) = (self.who(), self.events(), self.when(), self.day());
        let times = match self.violation.who {
            Some(Who::Person(person)) => self.violation.amount / i64::from(self.project.headcount(person)),
            _ => self.violation.amount,
        };
        match rule {
            SoftRule::LastPeriod => format!("{who} has {events} in the last period, on {when}."),
            SoftRule::LongRun => {
                let run = count(times + i64::from(self.project.rules.longest_run), "period");
                format!("{who} has {run} in a row from {when}, which is {times} too many.")
            }
            SoftRule::SingleClassDay => format!("{who} comes in on {day} only for {events}."),
            SoftRule::Isolated => format!("{who} has no class before or after {events} on {when}."),
            SoftRule::IdleGaps | SoftRule::StaffGaps => {
                format!("{who} waits {} between classes on {day}.", count(times, "free period"))
            }
            SoftRule::NoLunch => format!("{who} has no lunch break on {day}, because of {events}."),
            SoftRule::BuildingChange => format!("{who} changes building between {events} on {when}."),
            SoftRule::RoomCapacity | SoftRule::EmptySeats => self.seats(),
            SoftRule::MinDays => {
                let wanted = match self.violation.who {
                    Some(Who::Course(course)) => self.project.courses[course].min_days.into(),
                    _ => times,
                };
                format!("{who} meets on {}, and asks for at least {wanted}.", count(wanted - times, "day"))
            }
            SoftRule::SameDay => format!("{who} has both {events} on {day}."),
            SoftRule::RoomStability => format!("{who} uses {} rooms for {events}.", times + 1),
            SoftRule::Pattern => format!("{events} on {when} takes a row of its pattern that costs {times}."),
            SoftRule::RoomPrice => format!("{events} on {when} is in {who}, which costs it {times}."),
            SoftRule::StudentClash => self.hard(HardRule::StudentClash),
            SoftRule::Venue | SoftRule::Travel | SoftRule::Unavailable | SoftRule::Link | SoftRule::Limit => {
                format!("{}: {events}.", rule.label())
            }
        }
    }

    fn shared_part(&self, first: RoomId, second: RoomId) -> String {
        let rooms = &self.project.rooms;
        let (first, second) = (&rooms[first].name, &rooms[second].name);
        format!("{}, in {first} and {second}, both take up {} on {}.", self.events(), self.who(), self.when())
    }

    fn seats(&self) -> String {
        let Detail::Own { size, place, .. } = self.violation.detail else {
            return format!("{}: {}.", self.violation.rule.label(), self.events());
        };
        let (needed, seats) = (count(size.into(), "seat"), self.project.seats(place.rooms()).unwrap_or(size));
        let has = if place.rooms().count() > 1 { "have" } else { "has" };
        let spare = seats.checked_sub(size).map_or(String::new(), |spare| format!(", so {spare} stay empty"));
        format!("{} on {} needs {needed} and {} {has} {seats}{spare}.", self.events(), self.when(), self.rooms())
    }

    /// Those of the event of a rule that is about just one.
    fn rooms(&self) -> String {
        let Detail::Own { place, .. } = self.violation.detail else { return String::new() };
        list(place.rooms().map(|room| self.project.rooms[room].name.as_str()).collect())
    }

    fn venue(&self, row: VenueId) -> String {
        let venue = &self.project.venues[row];
        let is = self.violation.who.map_or("has no room".to_owned(), |_| format!("is in {}", self.who()));
        let must = if venue.weight.is_some() { "should" } else { "must" };
        format!("{} on {} {is}, but {must} be in {}.", self.events(), self.when(), venue.choices(self.project))
    }

    fn wish(&self, row: WishId) -> String {
        let (project, wish) = (self.project, &self.project.wishes[row]);
        let (is, wished) = match wish.time.filter(|_| self.violation.rule == Rule::Soft(SoftRule::Unavailable)) {
            Some((days, start)) => {
                (format!("on {}", self.when()), format!("on {} {start}", project.week.days_label(days)))
            }
            None => (
                self.violation.who.map_or("without a room".to_owned(), |_| format!("in {}", self.who())),
                format!("in {}", project.room_names(wish.rooms.iter().copied(), " and ")),
            ),
        };
        format!("{} is {is}, and would rather be {wished}.", self.events())
    }

    fn exception(&self, flaw: Flaw) -> String {
        let fault = match flaw {
            Flaw::NoMeeting => "but does not meet on that date",
            Flaw::NoTeaching => "which holds it on a date with no teaching",
            Flaw::OddHours => "which gives it a start that the day's periods do not allow",
        };
        format!("{} has an exception for {}, {fault}.", self.events(), self.day())
    }

    fn travel(&self, row: TravelId, pause: u16) -> String {
        let (row, [from, to]) = (&self.project.travel[row], [0, 1].map(|at| self.name(self.violation.events[at])));
        let needs = if row.weight.is_some() { "should have" } else { "needs" };
        let (who, pause, when) = (self.who(), count(pause.into(), "minute"), self.when());
        let others = match (self.violation.rule, self.violation.amount - 1) {
            (Rule::Soft(SoftRule::StudentClash), others @ 1..) => format!(", like {},", count(others, "other student")),
            _ => String::new(),
        };
        format!("{who}{others} has {pause} from {from} to {to} on {when}, and {needs} {} {}.", row.minutes, row.way())
    }

    fn rushed(&self, row: LinkId, pause: u16) -> String {
        let must = if self.project.links[row].weight.is_some() { "should" } else { "must" };
        let (events, pause) = (self.events(), count(pause.into(), "minute"));
        format!(
            "{events} {must} let the same people attend both, and leave only {pause} to travel between their rooms."
        )
    }

    fn off_pattern(&self) -> String {
        let (event, Detail::Own { time, .. }) = (self.event(), self.violation.detail) else { return String::new() };
        let (days, Period { start, end }) = (self.project.week.days_label(time.days), time.hours);
        let fault = match event.pattern {
            Some(pattern) => format!("which is not a row of its pattern {}", self.project.patterns[pattern].name),
            None => "but has no pattern".to_owned(),
        };
        format!("{} is on {days} from {start} to {end}, {fault}.", event.name)
    }

    fn missing(&self) -> String {
        let Some(Who::Room(room)) = self.violation.who else { return String::new() };
        let wanted = self.event().features.iter();
        list(wanted.filter(|it| !self.project.rooms[room].features.contains(it)).map(String::as_str).collect())
    }

    fn pin(&self) -> String {
        let pin = self.event().pin;
        let time = pin.time.map(|time| self.project.label(time));
        let room = pin.room.map(|_| self.project.room_names(pin.place().rooms(), " and "));
        let promised = time.into_iter().chain(room).collect::<Vec<_>>().join(" in ");
        let room = self.violation.who.map_or("with no room".to_owned(), |_| format!("in {}", self.rooms()));
        format!("{} is pinned to {promised}, but is on {} {room}.", self.events(), self.when())
    }

    fn unavailable(&self, row: UnavailableId) -> String {
        let row = &self.project.unavailable[row];
        let hours = match row.hours {
            Period::WHOLE_DAY => "all day".to_owned(),
            hours if self.project.week.is_named() => format!("at {}", self.project.week.hours_label(hours)),
            Period { start, end } => format!("from {start} to {end}"),
        };
        let weeks = if row.weeks == Weeks::ALL || row.date.is_some() {
            String::new()
        } else {
            format!(" in {}", wording::weeks(row.weeks))
        };
        let reason = match (row.subject, row.weight) {
            (_, None) if row.only_start => "it cannot start".to_owned(),
            (_, Some(_)) if row.only_start => "it should not start".to_owned(),
            (Subject::All, None) => "there is no teaching".to_owned(),
            (Subject::All, Some(_)) => "teaching is best avoided".to_owned(),
            (Subject::Event(_), None) => "it cannot meet".to_owned(),
            (Subject::Event(_), Some(_)) => "it should not meet".to_owned(),
            (Subject::Type(it), None) => format!("no event of the type {} can meet", it.text()),
            (Subject::Type(it), Some(_)) => format!("no event of the type {} should meet", it.text()),
            (Subject::Tag(it), None) => format!("no event with the tag {} can meet", it.text()),
            (Subject::Tag(it), Some(_)) => format!("no event with the tag {} should meet", it.text()),
            (_, None) => format!("{} is unavailable", self.who()),
            (_, Some(_)) => format!("{} should be kept free", self.who()),
        };
        let day = match (row.date, self.violation.date) {
            (Some(_), _) => String::new(),
            (None, Some(_)) => format!(" every {}", self.project.week.days[row.day].name),
            (None, None) => format!(" on {}", self.day()),
        };
        format!("{} is on {}, but {reason}{day} {hours}{weeks}.", self.events(), self.when())
    }

    fn link(&self, row: LinkId, first: Time, second: Time) -> String {
        let link = self.project.links[row].between(self.violation.events[0], self.violation.events[1]);
        let timed = |event: EventId, time| format!("{} ({})", self.name(event), self.label(time));
        let relation = link.phrase(true);
        let must = if link.weight.is_some() { "should" } else { "must" };
        format!("{} {must} {relation} {}.", timed(link.first, first), timed(link.second, second))
    }

    fn limit(&self, row: LimitId, reached: u32, week: Option<u32>) -> String {
        let limit = &self.project.limits[row];
        let load = limit.phrase(&self.project.week, reached, &self.day(), &self.when());
        let week = week.map_or(String::new(), |week| format!(" in week {week}"));
        let cap = match (limit.weight, limit.measure().is_least) {
            (Some(_), false) => "the wish is at most",
            (Some(_), true) => "the wish is at least",
            (None, false) => "the limit is",
            (None, true) => "the least allowed is",
        };
        let who = match limit.scope {
            LimitScope::Set(Subject::Course(course)) => self.project.courses[course].name.clone(),
            LimitScope::Set(Subject::Type(kind)) => format!("The type {}", kind.text()),
            LimitScope::Set(Subject::Tag(tag)) => format!("The tag {}", tag.text()),
            _ => self.who().into_owned(),
        };
        format!("{who} has {load}{week}, and {cap} {}.", limit.value)
    }

    fn who(&self) -> Cow<'_, str> {
        self.violation.who.map_or("".into(), |who| who.name(self.project))
    }

    /// The event of a rule that is about just one.
    fn event(&self) -> &Event {
        &self.project.events[self.violation.events[0]]
    }

    fn name(&self, event: EventId) -> &str {
        &self.project.events[event].name
    }

    fn events(&self) -> String {
        list(self.violation.events.iter().map(|&event| self.name(event)).collect())
    }

    fn when(&self) -> String {
        if let (Some(_), Some(moment)) = (self.violation.date, self.violation.when) {
            return format!("{} at {}", self.day(), self.project.week.start_label(moment.at));
        }
        match self.violation.detail {
            Detail::Own { time, .. } => self.label(time),
            _ => self.violation.when.map(|moment| self.project.week.label(moment)).unwrap_or_default(),
        }
    }

    fn label(&self, time: Time) -> String {
        format!("{} {}", self.project.week.days_label(time.days), self.project.week.start_label(time.hours.start))
    }

    fn day(&self) -> String {
        let weekday = || Some(self.project.week.days[self.violation.when?.day].name.clone());
        self.violation.date.map(wording::full_date).or_else(weekday).unwrap_or_default()
    }
}
