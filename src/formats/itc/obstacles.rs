//! What keeps a project or a timetable out of an ITC format. A file is written only if the same
//! timetables are legal in it as in the project, and each costs the same.

use std::collections::HashSet;

use super::slot_numbers::{self, SlotNumbers};
use crate::formats::{FormatError, Problem};
use crate::model::{
    Event, EventId, LimitScope, Link, Preset, Project, Room, RoomChoice, RuleSet, SoftRule, Subject, Timetable,
    Unavailable, Weeks, bounds, list,
};

pub struct Obstacles<'a> {
    file: &'a str,
    /// The extension, with its dot.
    format: &'static str,
    project: &'a Project,
    problems: Vec<Problem>,
}

impl<'a> Obstacles<'a> {
    pub fn new(file: &'a str, format: &'static str, project: &'a Project) -> Obstacles<'a> {
        Obstacles { file, format, project, problems: Vec::new() }
    }

    pub fn finish(self) -> Result<(), FormatError> {
        FormatError::of(self.problems)
    }

    /// Notes that the format cannot hold `what`, if there are any `names` of that kind.
    pub fn add(&mut self, what: &str, names: impl IntoIterator<Item = impl AsRef<str>>, remedy: &str) {
        let names: Vec<_> = names.into_iter().collect();
        let mut seen = HashSet::new();
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).filter(|&name| seen.insert(name)).collect();
        if !names.is_empty() {
            let message = format!("A {} file cannot hold {what}: {}", self.format, list(names));
            let remedy = format!("{remedy}, or use .csv or .ron, which hold everything");
            self.problems.push(Problem::new(self.file, None, message, remedy));
        }
    }

    pub fn events(&mut self, what: &str, blocks: impl Fn(EventId, &Event) -> bool, remedy: &str) {
        let events = self.project.events.entries().filter(|&(id, event)| blocks(id, event));
        self.add(what, events.map(|(_, event)| &event.name), remedy);
    }

    /// The week as 45 slots, or else an obstacle.
    pub fn slot_numbers(&mut self) -> Option<SlotNumbers<'a>> {
        let week = &self.project.week;
        let beyond = week
            .days
            .iter()
            .enumerate()
            .filter(|(at, it)| *at >= slot_numbers::DAYS || it.periods.len() > slot_numbers::PERIODS);
        self.add("more than five days of nine periods", beyond.map(|(_, day)| &day.name), "Shorten the week");
        SlotNumbers::of(week)
    }

    /// What neither kind of solution file can hold.
    pub fn of_solution(&mut self, timetable: &Timetable) {
        self.of_events();
        let roomless = |id: EventId, event: &Event| {
            event.needs_room() && timetable[id].time.is_some() && timetable[id].room.is_none()
        };
        self.events("a time without a room", roomless, "Give each a room or take its time away");
        self.events("several rooms at once", |id, _| timetable[id].rooms().count() > 1, "Give each one room");
    }

    /// What neither kind of instance file can hold. `holds` tells which hard links this one can.
    pub fn of_instance(&mut self, preset: Preset, holds: impl Fn(&Link) -> bool) {
        let project = self.project;
        // Each field is named, so that a new one cannot be left out of a file in silence.
        let Project {
            // These change no verdict.
            name: _,
            identity: _,
            term: _,
            timetable: _,
            versions: _,
            accepted: _,
            fet: _,
            // The formats' own writers hold these, or refuse them.
            week: _,
            staff: _,
            groups: _,
            students: _,
            courses: _,
            // It binds only through the events.
            patterns: _,
            events,
            rooms,
            unavailable,
            venues,
            travel,
            links: _,
            limits,
            wishes,
            exceptions,
            waivers,
            rules,
        } = project;
        self.of_events();
        // Where all events share a week, any two can clash, just as if they ran in every week.
        if events.iter().fold(Weeks::ALL.bits(), |shared, event| shared & event.weeks.bits()) == 0 {
            self.events("week patterns", |_, event| event.weeks != Weeks::ALL, "Let these run in every week");
        }
        let halls = rooms.iter().filter(
            |Room { name: _, capacity: _, building: _, campus: _, features: _, parts, any_of, reserved: _ }| {
                !parts.is_empty() || !any_of.is_empty()
            },
        );
        self.add("joined rooms", halls.map(|room| &room.name), "Remove their parts, or the rooms that they stand for");

        let reserved = rooms.iter().filter(|room| !room.reserved.is_empty());
        self.add("reserved rooms", reserved.map(|room| &room.name), "Use features instead");
        let venues = venues.iter().filter(|row| matters(project, row.weight, SoftRule::Venue));
        self.add("venues", venues.map(|row| name(project, row.subject)), "Remove them");
        let travel = travel.iter().filter(|row| matters(project, row.weight, SoftRule::Travel));
        self.add("travel times", travel.map(|row| row.way()), "Remove them");

        self.add("wished places", wishes.iter().map(|it| &events[it.event].name), "Remove them");
        self.add("exceptions", exceptions.iter().map(|it| &events[it.event].name), "Remove them");
        self.add("accepted violations", waivers.iter().map(|it| &it.rule), "Take them back");

        let rows = unavailable.iter();
        let partial = rows.clone().filter(|row| !row.is_plain()).map(|row| name(project, row.subject));
        self.add("unavailable times for some weeks, one date or starts alone", partial, "Remove those rows");
        let closed = rows.clone().filter(
            |Unavailable { subject, day: _, hours: _, weeks: _, only_start: _, date: _, weight }| {
                weight.is_none() && matches!(subject, Subject::Room(_))
            },
        );
        self.add("times when a room is closed", closed.map(|row| name(project, row.subject)), "Remove those rows");
        let wishes = rows.filter(|row| row.weight.is_some() && matters(project, row.weight, SoftRule::Unavailable));
        self.add("time wishes", wishes.map(|row| name(project, row.subject)), "Remove those rows or their weights");

        let links = (project.linked_pairs().into_iter())
            .filter(|link @ Link { rule: _, first: _, second: _, value: _, weight }| {
                matters(project, *weight, SoftRule::Link) && (weight.is_some() || !holds(link))
            })
            .map(|link| {
                let (first, second) = (&project.events[link.first].name, &project.events[link.second].name);
                format!("{first} {} {second}{}", link.rule.key(), if link.weight.is_some() { " (a wish)" } else { "" })
            });
        self.add("these links", links, "Remove them");
        let limits = (limits.iter().filter(|limit| matters(project, limit.weight, SoftRule::Limit)))
            .map(|limit| format!("{} for {}", limit.rule.key(), scope_name(project, limit.scope)));
        self.add("workload limits", limits, "Remove them");
        self.of_rules(rules, preset);
    }

    /// Refuses a file that could not be read back, before any memory goes to it.
    pub fn of_length(&mut self, bytes: u64) {
        let length = (bytes > bounds::FILE_BYTES).then(|| format!("it would take {} MB", bytes >> 20));
        self.add("a project this large", length, "Write a part of the project");
    }

    fn of_events(&mut self) {
        for (at, (what, _, remedy)) in limits_of(&Event::named("")).into_iter().enumerate() {
            self.events(what, |_, event| limits_of(event)[at].1, remedy);
        }
    }

    fn of_rules(&mut self, ours: &RuleSet, preset: Preset) {
        let theirs = preset.rules();
        let scored = |rule: &SoftRule| match rule {
            SoftRule::Unavailable
            | SoftRule::Link
            | SoftRule::Limit
            | SoftRule::Pattern
            | SoftRule::Venue
            | SoftRule::RoomPrice
            | SoftRule::StudentClash
            | SoftRule::Travel => false,
            SoftRule::RoomCapacity => ours.overfull_rooms,
            _ => true,
        };
        let weights = SoftRule::ALL.into_iter().filter(scored).filter(|&rule| ours[rule] != theirs[rule]);
        let mut unlike: Vec<String> =
            weights.map(|rule| format!("{} at weight {}", rule.label(), ours[rule])).collect();
        if ours.overfull_rooms != theirs.overfull_rooms {
            unlike.push(format!("overfull rooms {}", if ours.overfull_rooms { "allowed" } else { "forbidden" }));
        }
        if ours.priced_clashes {
            unlike.push("student clashes at a price".to_owned());
        }
        if theirs[SoftRule::LongRun] > 0 && ours.longest_run != theirs.longest_run {
            unlike.push(format!("runs of up to {} periods", ours.longest_run));
        }
        self.add("rules other than the competition's", unlike, &format!("Choose the {} rules", preset.label()));
    }
}

/// What no ITC file can hold of an event, whether this one has it, and the remedy.
fn limits_of(event: &Event) -> [(&'static str, bool, &'static str); 8] {
    // Each field is named, so that a new one cannot be left out of a file in silence.
    let Event {
        // These change no verdict.
        name: _,
        title: _,
        note: _,
        // They bind only through the rules.
        tags: _,
        // The formats' own writers hold these, or refuse them.
        course: _,
        kind: _,
        size: _,
        staff: _,
        groups: _,
        features: _,
        pin: _,
        // It matters only beside the other events'.
        weeks: _,
        duration,
        minutes,
        pattern,
        rooms,
        rooms_needed,
        room_prices,
        choice,
        staff_from,
        // They are only for a section, or for an event with a pool.
        configuration: _,
        limit: _,
        follows: _,
        members: _,
        pinned_teacher: _,
    } = event;
    [
        ("events longer than one period", *duration > 1, "Split them into single periods"),
        ("lengths in minutes", minutes.is_some(), "Let each take one period"),
        ("events with a pattern", pattern.is_some(), "Make an event of each meeting"),
        ("events without a room", matches!(rooms, RoomChoice::NoRoom | RoomChoice::Optional), "Let them use a room"),
        ("events in several rooms", *rooms_needed > 1, "Let each take one room"),
        ("prices of rooms", !room_prices.is_empty(), "Remove the prices"),
        ("sections", !choice.is_empty(), "Enrol each student in one of them, and clear their choice"),
        ("teachers to choose", !staff_from.is_empty(), "Name the staff of each"),
    ]
}

/// A wish that costs nothing can be left out.
fn matters(project: &Project, weight: Option<u32>, rule: SoftRule) -> bool {
    weight.is_none_or(|price| price > 0 && project.rules[rule] > 0)
}

fn name(project: &Project, subject: Subject) -> &str {
    match subject {
        Subject::Room(room) => &project.rooms[room].name,
        Subject::Staff(staff) => &project.staff[staff].name,
        Subject::Group(group) => &project.groups[group].name,
        Subject::Event(event) => &project.events[event].name,
        Subject::Course(course) => &project.courses[course].name,
        Subject::Type(label) | Subject::Tag(label) => label.text(),
        Subject::All => "everyone",
    }
}

fn scope_name(project: &Project, scope: LimitScope) -> &str {
    match scope {
        LimitScope::Staff(staff) => staff.map_or("all staff", |it| &project.staff[it].name),
        LimitScope::Group(group) => group.map_or("all groups", |it| &project.groups[it].name),
        LimitScope::Student(student) => student.map_or("all students", |it| &project.students[it].name),
        LimitScope::Set(subject) => name(project, subject),
    }
}
