//! Why a plan does not fit, in few enough words for a cell of the grid.

use std::cmp::Reverse;

use super::plan::{Plan, Shortage};
use crate::model::{EventId, Flaw, Period, Person, Project, RoomChoice, Start, Subject, count, list};
use crate::rules::{Detail, HardRule, Rule, Violation, Who};

impl Plan {
    /// Empty if it fits. What is hardest to change comes first.
    pub fn reasons(&self, project: &Project) -> Vec<String> {
        let mut broken: Vec<&Violation> = self.broken.iter().collect();
        broken.sort_by_key(|it| (rank(it), Reverse(it.amount)));
        let mut reasons = Vec::new();
        for violation in broken {
            let named = |&event: &EventId| violation.events.contains(&event);
            let moving = [self.event].into_iter().chain(self.moves.iter().map(|it| it.event)).find(named);
            let Some(event) = moving.or(violation.events.first().copied()) else { continue };
            let is_about_rooms = matches!(rank(violation), Rank::Unsuited | Rank::Taken);
            let shortage = self.shortages.iter().find(|it| is_about_rooms && named(&it.event));
            let (event, reason) = match shortage {
                Some(shortage) => (shortage.event, no_room(project, shortage)),
                None => (event, reason(project, violation, event)),
            };
            let reason = if event == self.event { reason } else { format!("{}: {reason}", project.events[event].name) };
            if !reasons.contains(&reason) {
                reasons.push(reason);
            }
        }
        reasons
    }

    /// The first reason in a word or two, for a cell with no space for names.
    pub fn brief_reason(&self) -> &'static str {
        use HardRule::*;
        let Some(first) = self.broken.iter().min_by_key(|it| rank(it)) else { return "" };
        match (first.rule, first.who) {
            _ if !self.shortages.is_empty() && matches!(rank(first), Rank::Unsuited | Rank::Taken) => "no room",
            (Rule::Hard(StaffClash | NoTeacher | NotInPool | TeacherPin), _) => "teacher",
            (
                Rule::Hard(
                    SectionLimit | SectionRepeated | FixedSection | SectionStranger | Follows | MixedConfigurations,
                ),
                _,
            ) => "section",
            (Rule::Hard(GroupClash), _) => "group",
            (Rule::Hard(StudentClash), _) => "students",
            (Rule::Hard(RoomClash | NoRealRoom), _) => "taken",
            (Rule::Hard(PastEndOfDay), _) => "too late",
            (Rule::Hard(LongPause), _) => "pause",
            (Rule::Hard(OffPattern), _) => "pattern",
            (Rule::Hard(OutsideDay | Exception), _) => "hours",
            (Rule::Hard(RoomTooSmall), _) => "small",
            (Rule::Hard(NoRoom | NeedlessRoom | RoomNotAllowed | MissingFeature | Reserved | RoomCount | Venue), _) => {
                "unsuited"
            }
            (Rule::Hard(Pin), _) => "pinned",
            (Rule::Hard(Unavailable), Some(Who::Person(_))) => "away",
            (Rule::Hard(Unavailable), _) => "closed",
            (Rule::Hard(Travel), _) => "travel",
            (Rule::Hard(Link), _) => "link",
            (Rule::Hard(Limit) | Rule::Soft(_), _) => "limit",
        }
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Unsuited,
    EndOfDay,
    Closed,
    Clash(HardRule),
    Row,
    Taken,
    Pin,
}

fn rank(violation: &Violation) -> Rank {
    use HardRule::*;
    match (violation.rule, violation.who) {
        (Rule::Hard(PastEndOfDay | LongPause | OffPattern | OutsideDay), _) => Rank::EndOfDay,
        (Rule::Hard(Unavailable), Some(Who::Room(_))) => Rank::Taken,
        (Rule::Hard(Unavailable), _) => Rank::Closed,
        (Rule::Hard(rule @ (StaffClash | GroupClash | StudentClash)), _) => Rank::Clash(rule),
        (
            Rule::Hard(
                NoRoom | NeedlessRoom | RoomNotAllowed | RoomTooSmall | MissingFeature | Reserved | RoomCount | Venue,
            ),
            _,
        ) => Rank::Unsuited,
        (Rule::Hard(RoomClash | NoRealRoom), _) => Rank::Taken,
        (Rule::Hard(Link | Limit | Travel | Exception) | Rule::Soft(_), _) => Rank::Row,
        (
            Rule::Hard(
                NoTeacher | NotInPool | SectionLimit | SectionRepeated | FixedSection | SectionStranger | Follows
                | MixedConfigurations,
            ),
            _,
        ) => Rank::Row,
        (Rule::Hard(Pin | TeacherPin), _) => Rank::Pin,
    }
}

/// The violation as `event` sees it.
fn reason(project: &Project, violation: &Violation, event: EventId) -> String {
    let Rule::Hard(rule) = violation.rule else { return violation.describe(project) };
    let other = violation
        .events
        .iter()
        .find(|&&it| it != event)
        .map_or(&project.events[event].name, |&it| &project.events[it].name);
    let who = violation.who.map_or("".into(), |who| who.name(project));
    match (rule, violation.detail, violation.amount) {
        (HardRule::StaffClash, _, 1) => format!("{who} teaches {other}"),
        (HardRule::StaffClash, _, staff) => format!("{who} and {} teach {other}", count(staff - 1, "other")),
        (HardRule::GroupClash, _, 1) => format!("{who} has {other}"),
        (HardRule::GroupClash, _, groups) => format!("{groups} groups have {other}"),
        (HardRule::StudentClash, _, 1) => format!("1 student also takes {other}"),
        (HardRule::StudentClash, _, students) => format!("{students} students also take {other}"),
        (HardRule::RoomClash, ..) => format!("{who} is taken by {other}"),
        (HardRule::PastEndOfDay, ..) => "the day ends too soon".to_owned(),
        (HardRule::LongPause, Detail::Pause(Period { start, end }), _) => {
            format!("runs across the pause {start}–{end}")
        }
        (HardRule::OutsideDay, ..) => "outside the teaching day".to_owned(),
        (HardRule::OffPattern, ..) => "not a row of its pattern".to_owned(),
        (HardRule::RoomNotAllowed, ..) => format!("{who} is not allowed"),
        (HardRule::NoRealRoom, ..) => format!("no real room is left for {who}"),
        (HardRule::Reserved, ..) => format!("{who} is reserved"),
        (HardRule::RoomCount, ..) => format!("needs {}", count(project.events[event].rooms_needed as i64, "room")),
        (_, Detail::Venue(row), _) => format!("must be in {}", project.venues[row].choices(project)),
        (_, Detail::Travel { .. }, _) => {
            format!("no time to travel {} {other}", if violation.events[0] == event { "to" } else { "from" })
        }
        (HardRule::RoomTooSmall, Detail::Own { place, .. }, seats) if place.rooms().count() > 1 => {
            format!("its rooms are {} short", count(seats, "seat"))
        }
        (HardRule::RoomTooSmall, _, seats) => format!("{who} is {} short", count(seats, "seat")),
        (HardRule::MissingFeature, ..) => {
            let has =
                |feature| matches!(violation.who, Some(Who::Room(it)) if project.rooms[it].features.contains(feature));
            let missing = project.events[event].features.iter().filter(|&feature| !has(feature));
            format!("{who} has no {}", list(missing.map(String::as_str).collect()))
        }
        (HardRule::Pin, ..) => {
            let pin = project.events[event].pin;
            let is_kept = |&start: &Start| matches!(violation.detail, Detail::Own { time, .. } if time == project.time(event, start));
            let time = pin.time.filter(|start| !is_kept(start)).map(|start| project.label(start));
            format!(
                "pinned to {}",
                time.or(pin.room.map(|_| project.room_names(pin.place().rooms(), ", "))).unwrap_or_default()
            )
        }
        (_, Detail::Exception(Flaw::NoTeaching), _) => "no teaching then".to_owned(),
        (_, Detail::Exception(_), _) => "it does not fit in the day".to_owned(),
        (_, Detail::Unavailable(row), _) if project.unavailable[row].only_start => "it cannot start then".to_owned(),
        (_, Detail::Unavailable(row), _) => match project.unavailable[row].subject {
            Subject::Staff(_) | Subject::Group(_) => format!("{who} is away"),
            Subject::Room(_) => format!("{who} is closed"),
            Subject::Course(_) => format!("{who} cannot meet then"),
            Subject::Type(it) | Subject::Tag(it) => format!("no {} then", it.text()),
            Subject::Event(_) => "it cannot meet then".to_owned(),
            Subject::All => "no teaching then".to_owned(),
        },
        (_, Detail::Link(row, ..), _) => {
            let link = project.links[row].between(violation.events[0], violation.events[1]);
            format!("must {} {other}", link.phrase(link.first == event))
        }
        (_, Detail::Limit { row, reached, .. }, _) => {
            let limit = &project.limits[row];
            let when = violation.when.map(|it| (project.week.days[it.day].name.as_str(), project.week.label(it)));
            let (day, when) = when.unwrap_or_default();
            let load = limit.phrase(&project.week, reached, day, &when);
            let who = if matches!(violation.who, Some(Who::Person(Person::Student(_)))) { "a student" } else { &who };
            let who = if violation.who.is_none() { "its set of events" } else { who };
            format!(
                "{who} would have {load}, {} {}",
                if limit.measure().is_least { "least" } else { "limit" },
                limit.value
            )
        }
        _ => violation.describe(project),
    }
}

/// "no free lab for 40", "no free room with projector for 120".
fn no_room(project: &Project, shortage: &Shortage) -> String {
    const KINDS: [&str; 6] = ["lab", "room", "hall", "studio", "theatre", "workshop"];
    let event = &project.events[shortage.event];
    let only = if let RoomChoice::OneOf(rooms) = &event.rooms { rooms.as_slice() } else { &[] };
    let kind = match (event.pin.room.as_slice(), only, event.features.as_slice()) {
        _ if event.rooms_needed > 1 => format!("set of {} rooms", event.rooms_needed),
        (&[room], ..) | (_, &[room], _) => {
            let fault = if shortage.any_suits { "is not free" } else { "does not suit" };
            return format!("{} {fault}", project.rooms[room].name);
        }
        (_, [_, ..], _) => "allowed room".to_owned(),
        (.., []) => "room".to_owned(),
        (.., [feature]) if KINDS.iter().any(|kind| feature.to_lowercase().ends_with(kind)) => feature.clone(),
        (.., features) => format!("room with {}", list(features.iter().map(String::as_str).collect())),
    };
    let seats = if shortage.seats > 0 { format!(" for {}", shortage.seats) } else { String::new() };
    format!("no {}{kind}{seats}", if shortage.any_suits { "free " } else { "" })
}
