//! A whole project.

use std::borrow::Cow;

use super::{
    AcceptedId, Chosen, Course, CourseId, Event, EventId, Exception, ExceptionId, Group, GroupId, Identity, Limit,
    LimitId, LinkId, LinkRow, Member, Pattern, PatternId, Person, Preset, Room, RoomId, RuleSet, Staff, StaffId,
    Student, StudentId, Table, TermWeek, Timetable, Travel, TravelId, Unavailable, UnavailableId, Venue, VenueId,
    Version, Waiver, WaiverId, Week, Wish, WishId, bounds,
};

/// Everything about one term's timetable. Cloning is cheap: see [`Table`].
///
/// Whoever builds or edits one keeps these true: every id, day and slot in it exists, names are unique
/// within a table, no list holds an id twice, no group or room contains itself, no link names just
/// one event, `timetable` has a row for each event, and all is within [`bounds`](super::bounds).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Project {
    pub name: String,
    pub identity: Identity,
    pub week: Week,
    pub term: Vec<TermWeek>,
    pub patterns: Table<PatternId, Pattern>,
    pub rooms: Table<RoomId, Room>,
    pub staff: Table<StaffId, Staff>,
    pub groups: Table<GroupId, Group>,
    pub students: Table<StudentId, Student>,
    pub courses: Table<CourseId, Course>,
    pub events: Table<EventId, Event>,
    pub unavailable: Table<UnavailableId, Unavailable>,
    pub venues: Table<VenueId, Venue>,
    pub travel: Table<TravelId, Travel>,
    pub links: Table<LinkId, LinkRow>,
    pub limits: Table<LimitId, Limit>,
    /// At most one for each event.
    pub wishes: Table<WishId, Wish>,
    pub rules: RuleSet,
    pub timetable: Timetable,
    /// At most one for each event and date.
    pub exceptions: Table<ExceptionId, Exception>,
    pub waivers: Table<WaiverId, Waiver>,
    /// The oldest first.
    pub versions: Vec<Version>,
    pub accepted: Table<AcceptedId, Accepted>,
    /// The text of the FET file that it was read from, to be written back. It changes no verdict.
    pub fet: Option<std::sync::Arc<str>>,
}

/// A doubt about the data that the user has said is fine.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Accepted {
    /// The key of its kind.
    pub doubt: String,
    /// The names and the numbers that raised it. When one changes, it is another doubt.
    pub about: String,
}

impl Project {
    /// What the user starts from. The default is what a file means where it says nothing.
    pub fn fresh() -> Project {
        Project { rules: Preset::Humane.rules(), ..Project::default() }
    }

    /// Fits the lunch hours to the week, if the rules are still those that a new project got with the `earlier` week.
    pub fn refit_lunch(&mut self, earlier: &Week) {
        if self.week != *earlier && self.rules == Preset::Humane.rules_for(earlier) {
            self.rules.lunch = self.week.lunch_hours();
        }
    }

    /// Adds an event, placed as far as it is pinned.
    pub fn add_event(&mut self, event: Event) -> EventId {
        self.timetable.push(event.pin.imposed_on(Default::default()));
        self.events.push(event)
    }

    /// The same project, with no event placed.
    pub fn unplaced(&self) -> Project {
        Project { timetable: self.empty_timetable(), ..self.clone() }
    }

    pub fn empty_timetable(&self) -> Timetable {
        Timetable::of(self.events.iter().map(|_| Default::default()))
    }

    /// Those that the weekly timetable has on a day.
    pub fn events_on(&self, day: usize) -> impl Iterator<Item = EventId> {
        self.events.ids().filter(move |&event| self.timetable[event].time.is_some_and(|it| it.days().contains(day)))
    }

    /// Blank for an event without a course.
    pub fn department_of(&self, event: EventId) -> &str {
        self.events[event].course.map_or("", |course| self.courses[course].department())
    }

    /// Each once.
    pub fn departments(&self) -> Vec<&str> {
        super::sorted(self.courses.iter().map(Course::department).filter(|it| !it.is_empty()))
    }

    /// Whether a solve has to choose anyone: a teacher from a pool, or the students of a section.
    pub fn has_choices(&self) -> bool {
        self.events.iter().any(|event| event.is_section() || event.has_pool())
    }

    /// The one who is chosen from the event's pool, or else pinned.
    pub fn teacher(&self, chosen: &Chosen, id: EventId) -> Option<StaffId> {
        let event = &self.events[id];
        event.has_pool().then(|| chosen.teachers.get(&id).copied().or(event.pinned_teacher))?
    }

    /// The group itself, its parents, and so on, each once.
    pub fn groups_above(&self, group: GroupId) -> impl Iterator<Item = GroupId> {
        let (mut found, mut next) = (vec![group], 0);
        std::iter::from_fn(move || {
            let group = *found.get(next)?;
            next += 1;
            for &parent in self.groups[group].parents.iter().take(bounds::NESTING + 1) {
                if !found.contains(&parent) {
                    found.push(parent);
                }
            }
            Some(group)
        })
    }

    /// The room itself and every room inside it, at any depth, in order of id. Two rooms cannot be
    /// used at once if these meet.
    pub fn rooms_within(&self, room: RoomId) -> Vec<RoomId> {
        let mut within = std::collections::BTreeSet::from([room]);
        let mut open = vec![room];
        while let Some(next) = open.pop() {
            open.extend(self.rooms[next].parts.iter().filter(|&&part| within.insert(part)));
        }
        within.into_iter().collect()
    }

    /// Roughly the memory that this snapshot takes beside `other`, in rows. A place is a small part of a row.
    pub fn rows_apart_from(&self, other: &Project) -> usize {
        self.events.rows_apart_from(&other.events)
            + self.students.rows_apart_from(&other.students)
            + self.courses.rows_apart_from(&other.courses)
            + self.unavailable.rows_apart_from(&other.unavailable)
            + self.venues.rows_apart_from(&other.venues)
            + self.exceptions.rows_apart_from(&other.exceptions)
            + self.wishes.rows_apart_from(&other.wishes)
            + self.links.rows_apart_from(&other.links)
            + self
                .versions
                .iter()
                .zip(&other.versions)
                .map(|(a, b)| a.entries.rows_apart_from(&b.entries))
                .sum::<usize>()
            + self.timetable.rows_apart_from(&other.timetable) / 10
    }

    /// How many people someone stands for: a group's size, and 1 for a person or a group of unknown size.
    pub fn headcount(&self, person: Person) -> u32 {
        match person {
            Person::Group(group) => self.groups[group].size.unwrap_or(1).max(1),
            Person::Staff(_) | Person::Member(_) | Person::Student(_) => 1,
        }
    }

    /// Blank if there is none. A member of a group has none of their own.
    pub fn email_of(&self, person: Person) -> &str {
        match person {
            Person::Staff(staff) => &self.staff[staff].email,
            Person::Group(group) => &self.groups[group].email,
            Person::Student(student) => &self.students[student].email,
            Person::Member(_) => "",
        }
    }

    pub fn name_of(&self, person: Person) -> Cow<'_, str> {
        match person {
            Person::Staff(staff) => Cow::from(&self.staff[staff].name),
            Person::Group(group) => Cow::from(&self.groups[group].name),
            Person::Member(Member { group, number }) => format!("{}#{number}", self.groups[group].name).into(),
            Person::Student(student) => Cow::from(&self.students[student].name),
        }
    }
}
