//! The `events` table, which also holds the timetable.

use std::collections::HashSet;
use std::sync::Arc;

use super::rooms::features;
use crate::model::{
    Chosen, Event, EventId, Id, Pin, Place, Project, RoomChoice, RoomId, StaffId, Start, Timetable, bounds,
};
use crate::schema::cell::RoomsRecord;
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::{Column, Kind, MINUTES, Word, in_use, period_starts};
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::Deletion;
use crate::schema::families::{self, section_name};
use crate::schema::fault::Fault;
use crate::schema::kind::TableKind::{Courses, Events, Groups, Patterns, Rooms, Staff};
use crate::schema::kind::{name_of, names_of};
use crate::schema::learners;
use crate::schema::names::Names;
use crate::schema::places::{PINS, PlaceRecord};
use crate::schema::subjects;
use crate::schema::table::{RowByRow, put};

table! {
    EventRecord {
        kind: Events,
        name: "events",
        label: "Events",
        nouns: ("event", "events"),
        purpose: "An event is a lecture, a lab and so on: one weekly meeting, or several by a pattern.",
        naming: Naming::Unique,
        most: (bounds::EVENTS, "events"),
    }
    name: String = [
        Column::new("event", "Event", 16, "A name of its own, such as LAW101-L1. Only this column is required.")
            .identifying().needed()
    ];
    title: String = [Column::new("title", "Title", 24, "What timetables call the event.").of(Kind::Prose)];
    course: String = [
        Column::new("course", "Course", 12, "The course's code. A new one is added.")
            .of(Kind::Name(Courses)).adding_names()
    ];
    kind: String = [
        Column::new("type", "Type", 11, "Lecture, lab and so on.")
            .suggesting(|project| in_use(project.events.iter().map(|it| &it.kind)))
    ];
    duration: Option<u32> = [
        Column::new("duration", "Periods", 9, "How many consecutive periods it lasts. Blank is 1.")
            .of(Kind::Number(1, bounds::PERIODS_A_DAY as u32))
    ];
    minutes: Option<u32> = [
        Column::new("minutes", "Minutes", 9, "How long it lasts, in place of periods. It still starts with a period.")
            .of(MINUTES).optional()
    ];
    pattern: String = [
        Column::new("pattern", "Pattern", 14, "It takes one row of this pattern, which gives its days, start and length.")
            .of(Kind::Name(Patterns)).optional()
    ];
    size: Option<u32> = [
        Column::new("size", "Size", 7, "The seats it needs. Blank counts its students and its groups.")
            .of(Kind::Number(0, bounds::HEADCOUNT)).if_blank("auto")
    ];
    staff: Vec<String> = [
        Column::new("staff", "Staff", 20, "Who teaches it, with ; between names. A new name is added to the staff.")
            .of(Kind::Name(Staff)).list().adding_names()
    ];
    groups: Vec<String> = [
        Column::new("groups", "Groups", 18, "The groups that attend, with ; between them. A new one is added.")
            .of(Kind::Name(Groups)).list().adding_names()
    ];
    features: Vec<String> = [
        Column::new("features", "Features", 14, "What its room must have, with ; between features.")
            .list().naming(Word::Feature).suggesting(features)
    ];
    rooms: RoomsRecord = [
        Column::new("rooms", "Allowed rooms", 17, "The only rooms it may use, with ; between them; none for no room; or optional.")
            .of(Kind::Name(Rooms)).list().if_blank("any")
    ];
    weeks: String = [
        Column::new("weeks", "Weeks", 9, "The teaching weeks in which it meets: odd, even, or spans such as 1-6;9.")
            .of(Kind::Weeks).if_blank("all")
    ];
    place: PlaceRecord = [
        .day => Column::new("day", "Day", 19, "Its day, or the days of its pattern's row. Leave it blank for Solve to choose.")
            .of(Kind::Day).list().place(),
        .start => Column::new("start", "Start", 8, "When it starts: with one of its day's periods, or with a row of its pattern.")
            .of(Kind::Clock).suggesting(period_starts).place(),
        .end => Column::new("end", "End", 8, "When it ends. It is needed only where rows of its pattern differ in that alone.")
            .of(Kind::Clock).optional().place(),
        .room => Column::new("room", "Room", 15, "Its room in the timetable, or its rooms with ; between them.")
            .of(Kind::Name(Rooms)).list().place(),
        .weeks => Column::new("row_weeks", "Row's weeks", 12, "Those of its pattern's row. They are needed only where rows differ in them alone.")
            .of(Kind::Weeks).optional().place(),
    ];
    pin: PlaceRecord = [
        Column::new("pinned", "Pinned", 9, "What Solve may not change: time, room or both.")
            .of(Kind::Keyword(|| PINS.map(|(word, _)| word).into())).place()
    ];
    rooms_needed: Option<u32> = [
        Column::new("rooms_needed", "Rooms needed", 14, "How many rooms it takes at once. Their seats add up. Blank is 1.")
            .of(Kind::Number(1, bounds::ROOMS_AT_ONCE as u32)).optional()
    ];
    note: String = [Column::new("note", "Note", 28, "Anything that you want to remember.").of(Kind::Prose)];
    tags: Vec<String> = [
        Column::new("tags", "Tags", 14, "Any words by which rules can select it, with ; between them.")
            .list().optional().suggesting(subjects::tags)
    ];
    choice: String = [
        Column::new("choice", "Choice", 12, "Events of one course with the same choice are sections. Each student attends one.")
            .optional().suggesting(|project| in_use(project.events.iter().map(|it| &it.choice)))
    ];
    sections: Option<u32> = [
        Column::new("sections", "Sections", 9, "Makes so many sections of it, named EVENT/1, EVENT/2 and so on.")
            .of(Kind::Number(1, bounds::SECTIONS)).optional()
    ];
    limit: Option<u32> = [
        Column::new("limit", "Limit", 7, "The most students in this section.").of(Kind::Number(0, bounds::HEADCOUNT)).optional()
    ];
    follows: Vec<String> = [
        Column::new("follows", "Follows", 16, "Only students of this event, or of one of several, may be put in this section.")
            .of(Kind::Name(Events)).list().optional()
    ];
    configuration: String = [
        Column::new("configuration", "Configuration", 14, "One way to take its course. A student takes one, and the choices that have none.")
            .optional().suggesting(|project| in_use(project.events.iter().map(|it| &it.configuration)))
    ];
    staff_from: Vec<String> = [
        Column::new("staff_from", "One teacher from", 20, "Solve chooses one of these to teach it, beside its staff.")
            .of(Kind::Name(Staff)).list().adding_names().optional()
    ];
    chosen_teacher: String = [
        Column::new("chosen_teacher", "Chosen teacher", 16, "The one of those who teaches it in the timetable.")
            .of(Kind::Name(Staff)).optional().place()
    ];
    pinned_teacher: String = [
        Column::new("pinned_teacher", "Pinned teacher", 16, "The one of those whom Solve must choose.").of(Kind::Name(Staff)).optional()
    ];
    room_prices: Vec<String> = [
        Column::new("room_prices", "Room prices", 16, "What it costs to be in some rooms, such as A1=4;B2=1. Any other costs 0.")
            .list().optional()
    ];
}

impl EventRecord {
    pub fn of(project: &Project, id: EventId) -> EventRecord {
        let event = &project.events[id];
        let Event {
            name,
            title,
            course,
            kind,
            tags,
            duration,
            minutes,
            pattern,
            size,
            staff,
            groups,
            features,
            rooms,
            rooms_needed,
            weeks,
            pin,
            note,
            room_prices,
            choice,
            configuration,
            limit,
            follows,
            // They are enrolments.
            members: _,
            staff_from,
            pinned_teacher,
        } = event;
        EventRecord {
            name: name.clone(),
            title: title.clone(),
            course: name_of(project, *course),
            kind: kind.clone(),
            tags: tags.clone(),
            duration: (*duration != 1).then_some(*duration as u32),
            minutes: minutes.map(u32::from),
            pattern: name_of(project, *pattern),
            size: *size,
            staff: names_of(project, staff),
            groups: names_of(project, groups),
            features: features.clone(),
            rooms: match rooms {
                RoomChoice::Any => RoomsRecord::Any,
                RoomChoice::OneOf(rooms) => RoomsRecord::OneOf(names_of(project, rooms)),
                RoomChoice::NoRoom => RoomsRecord::NoRoom,
                RoomChoice::Optional => RoomsRecord::Optional,
            },
            rooms_needed: (*rooms_needed != 1).then_some(*rooms_needed as u32),
            weeks: weeks.to_string(),
            place: PlaceRecord::of(project, event, project.timetable[id]),
            pin: PlaceRecord::of(project, event, pin.imposed_on(Place::default())),
            note: note.clone(),
            choice: choice.clone(),
            sections: None,
            limit: *limit,
            follows: names_of(project, follows),
            configuration: configuration.clone(),
            staff_from: names_of(project, staff_from),
            chosen_teacher: name_of(
                project,
                project.timetable.chosen.teachers.get(&id).copied().filter(|_| event.has_pool()),
            ),
            pinned_teacher: name_of(project, *pinned_teacher),
            room_prices: room_prices
                .iter()
                .map(|&(room, price)| format!("{}={price}", project.rooms[room].name))
                .collect(),
        }
    }

    /// Whether it stands for some sections.
    pub fn is_shorthand(&self) -> bool {
        self.sections.is_some_and(|count| (1..=bounds::SECTIONS).contains(&count))
    }

    /// Its choice, which for a shorthand is its name unless it has another.
    fn choice(&self) -> &String {
        if self.choice.is_empty() && self.is_shorthand() { &self.name } else { &self.choice }
    }

    /// The sections that it stands for, or else itself.
    pub fn spelt_out(&self) -> Vec<EventRecord> {
        let Some(count) = self.sections.filter(|_| self.is_shorthand()) else { return vec![self.clone()] };
        let model = EventRecord { sections: None, choice: self.choice().clone(), ..self.clone() };
        (1..=count).map(|number| EventRecord { name: section_name(&self.name, number), ..model.clone() }).collect()
    }

    /// The room that an item of `room_prices` names, and its price.
    pub fn priced_room(item: &str) -> Result<(&str, u32), Fault> {
        let parts = item.rsplit_once('=').and_then(|(room, price)| Some((room, price.trim().parse().ok()?)));
        let remedy = format!("Write a room, = and a number from 0 to {}, such as A1=4", bounds::ROW_WEIGHT);
        parts
            .filter(|it| it.1 <= bounds::ROW_WEIGHT)
            .ok_or_else(|| Fault::new(format!("\"{item}\" is no price of a room"), remedy))
    }

    fn prices(&self, checks: &mut Checks) -> Vec<(RoomId, u32)> {
        let (mut prices, mut seen) = (Vec::new(), HashSet::new());
        for item in &self.room_prices {
            let Some((name, price)) = checks.ok(EventRecord::priced_room(item)) else { continue };
            match checks.id(if checks.names(Rooms).get(name).is_some() { name } else { name.trim() }) {
                Some(room) if !seen.insert(room) => {
                    checks.report(Fault::new(format!("the room \"{name}\" has two prices"), "Keep one of them"))
                }
                room => prices.extend(room.map(|room| (room, price))),
            }
        }
        prices
    }

    /// What would otherwise be read and mean nothing.
    fn check_choices(&self, event: &Event, project: &Project, checks: &mut Checks) {
        let name = &self.name;
        let given = [
            ("a limit", event.limit.is_some()),
            ("a configuration", !event.configuration.is_empty()),
            ("an event to follow", !self.follows.is_empty()),
        ];
        if let Some((what, _)) = given.into_iter().find(|it| it.1 && !event.is_section() && self.sections.is_none()) {
            let remedy =
                "Give it a choice or a number of sections, or clear that cell. The seats that it needs go under size";
            checks.report(Fault::new(format!("\"{name}\" has {what}, but is no section"), remedy));
        }
        if event.pinned_teacher.is_some() && event.candidates().next().is_none() {
            let message =
                format!("\"{}\" is pinned to \"{name}\", but is not one to choose from its pool", self.pinned_teacher);
            checks
                .report(Fault::new(message, "List them under staff_from and not under staff, or clear pinned_teacher"));
        }
        let Some(count) = self.sections.filter(|_| self.is_shorthand()) else { return };
        if let Some(taken) =
            (1..=count).map(|it| section_name(name, it)).find(|it| checks.names(Events).get(it).is_some())
        {
            checks.report(Fault::new(format!("there is an event \"{taken}\" already"), "Rename one of them"));
        }
        if project.events.len() + count as usize > bounds::EVENTS {
            checks.report(Fault::too_many(bounds::EVENTS, "events"));
        }
    }

    /// What its place or its pin would come to, as [`PlaceRecord::time`] has it. `patterns` are the project's.
    pub fn time_at(&self, place: &PlaceRecord, project: &Project, patterns: &Names) -> Result<Option<Start>, Fault> {
        let event = Event {
            duration: self.duration.unwrap_or(1).max(1) as usize,
            minutes: self.minutes.map(|minutes| minutes as u16),
            pattern: (!self.pattern.is_empty()).then(|| patterns.find(&self.pattern)).transpose()?.map(Id::new),
            weeks: self.weeks.parse().unwrap_or_default(),
            ..Event::named(&self.name)
        };
        place.time(project, &event)
    }
}

pub struct EventRow {
    event: Event,
    place: Place,
    teacher: Option<StaffId>,
    /// How many sections to make of it.
    sections: Option<u32>,
}

impl RowByRow for EventRecord {
    type Row = EventRow;

    fn count(project: &Project) -> usize {
        project.events.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        EventRecord::of(project, EventId::new(row))
    }

    fn resolve(&self, project: &Project, checks: &mut Checks) -> Vec<EventRow> {
        let EventRecord {
            name,
            title,
            course,
            kind,
            tags,
            duration,
            minutes,
            pattern,
            size,
            staff,
            groups,
            features,
            rooms,
            rooms_needed,
            weeks,
            place,
            pin,
            note,
            choice: _,
            sections,
            limit,
            follows,
            configuration,
            staff_from,
            chosen_teacher,
            pinned_teacher,
            room_prices: _,
        } = self;
        let leaders: Vec<&str> = follows.iter().flat_map(|cell| checks.names(Events).split(cell)).collect();
        let weeks = weeks.parse().map_err(|why: String| Fault::new(why, "Write odd, even or spans such as 1-6;9"));
        let mut event = Event {
            name: name.clone(),
            title: title.clone(),
            course: checks.optional_id(course),
            kind: kind.clone(),
            tags: distinct(tags.clone()),
            duration: duration.unwrap_or(1).max(1) as usize,
            minutes: minutes.map(|minutes| minutes as u16),
            pattern: checks.optional_id(pattern),
            size: *size,
            staff: checks.ids(staff),
            groups: checks.ids(groups),
            features: distinct(features.clone()),
            rooms: match rooms {
                RoomsRecord::Any => RoomChoice::Any,
                RoomsRecord::OneOf(rooms) => RoomChoice::OneOf(checks.ids(rooms)),
                RoomsRecord::NoRoom => RoomChoice::NoRoom,
                RoomsRecord::Optional => RoomChoice::Optional,
            },
            rooms_needed: rooms_needed.unwrap_or(1).max(1) as usize,
            weeks: checks.ok(weeks).unwrap_or_default(),
            pin: Pin::default(),
            note: note.clone(),
            room_prices: self.prices(checks),
            choice: self.choice().clone(),
            configuration: configuration.clone(),
            limit: *limit,
            follows: distinct(leaders.into_iter().flat_map(|name| checks.events(name)).collect()),
            members: Vec::new(),
            staff_from: checks.ids(staff_from),
            pinned_teacher: checks.optional_id(pinned_teacher),
        };
        self.check_choices(&event, project, checks);
        let teacher = checks.optional_id(chosen_teacher).filter(|_| event.has_pool());
        // Its times cannot be read without its pattern.
        let is_lost = event.pattern.is_none() && !pattern.is_empty();
        let [pin, place] =
            [pin, place].map(|it| if is_lost { Place::default() } else { it.resolve(project, &event, checks) });
        event.pin = Pin::to(pin);
        vec![EventRow { event, place, teacher, sections: sections.filter(|_| self.is_shorthand()) }]
    }

    fn put(project: &mut Project, at: usize, EventRow { mut event, place, teacher, sections }: EventRow) {
        let (id, was) = (EventId::new(at), project.events.get(at));
        let was_section = was.is_some_and(Event::is_section);
        event.members = was.filter(|_| event.is_section()).map_or(Vec::new(), |was| was.members.clone());
        put(&mut project.events, at, event);
        put(&mut project.timetable, at, place);
        if project.timetable.chosen.teachers.get(&id) != teacher.as_ref() {
            project.timetable.chosen.set_teacher(id, teacher);
        }
        if was_section && !project.events[id].is_section() {
            families::dissolve(project, id);
        }
        sections.into_iter().for_each(|count| families::divide(project, id, count, was_section));
    }

    fn check_all(project: &Project, checks: &mut Checks) {
        checks.no_circles(
            |event: EventId| &project.events[event].follows,
            "follows",
            "Clear or change what it follows",
        );
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        let placed = project.timetable.iter().enumerate().filter(|(_, place)| place.time.is_some());
        let lost = placed.filter(|&(row, _)| deletion.takes(Events, row)).count();
        deletion.tell(lost, ("event is taken off the timetable", "events are taken off the timetable"));
        deletion.remove(Events, project.timetable.rows_mut());
        deletion.remove(Events, project.events.rows_mut());
        for (event, place) in project.events.rows_mut().iter_mut().zip(project.timetable.rows_mut()) {
            renumber(event, place, deletion);
        }
        let Timetable { places: _, chosen: Chosen { teachers, sections: _ } } = &mut project.timetable;
        let keep = |(mut event, mut teacher)| {
            (deletion.keeps(&mut event) && deletion.keeps(&mut teacher)).then_some((event, teacher))
        };
        let kept = teachers.iter().map(|(&event, &teacher)| (event, teacher)).filter_map(keep);
        *teachers = Arc::new(kept.filter(|it: &(EventId, StaffId)| project.events[it.0].has_pool()).collect());
    }
}

/// An event whose room goes keeps its time, which is the least change.
fn renumber(event: &mut Event, place: &mut Place, deletion: &mut Deletion) {
    let Event {
        name: _,
        title: _,
        course,
        kind: _,
        tags: _,
        duration: _,
        minutes: _,
        pattern,
        size: _,
        staff,
        groups,
        features: _,
        rooms,
        rooms_needed: _,
        weeks: _,
        pin,
        note: _,
        room_prices,
        choice: _,
        configuration: _,
        limit: _,
        follows,
        members,
        staff_from,
        pinned_teacher,
    } = event;
    let mut seen = HashSet::new();
    room_prices.retain_mut(|(room, _)| deletion.keeps(room) && seen.insert(*room));
    let fixed = members.len();
    members.retain_mut(|member| learners::keeps(deletion, member));
    deletion.tell(fixed - members.len(), super::enrolments::DELETED);
    deletion.tell(deletion.prune(follows).min(1), ("section no longer follows it", "sections no longer follow it"));
    deletion.tell(
        deletion.prune(staff_from).min(1),
        ("event has a smaller pool of teachers", "events have a smaller pool of teachers"),
    );
    deletion
        .tell(deletion.clear(pinned_teacher), ("event loses its pinned teacher", "events lose their pinned teacher"));
    if deletion.clear(pattern) > 0 {
        (*place, pin.time) = (Place { time: None, ..pin.place() }, None);
        let effect = (
            "event loses its pattern, and will meet once a week",
            "events lose their pattern, and will meet once a week",
        );
        deletion.tell(1, effect);
    }
    deletion.tell(deletion.clear(course), ("event is kept, with no course", "events are kept, with no course"));
    deletion.tell(
        deletion.prune(staff).min(1),
        ("event loses a teacher, and stays where it is", "events lose a teacher, and stay where they are"),
    );
    // A merge can make the pinned teacher one of its staff.
    pinned_teacher.take_if(|it| staff.contains(it));
    deletion.tell(
        deletion.prune(groups).min(1),
        ("event loses a group, and stays where it is", "events lose a group, and stay where they are"),
    );
    let (homeless, unpinned) = match deletion.is_single {
        true => (
            ("event is in this room, and will need another", "events are in this room, and will need another"),
            ("event is pinned to it", "events are pinned to it"),
        ),
        false => (
            ("event is in these rooms, and will need another", "events are in these rooms, and will need another"),
            ("event is pinned to one of them", "events are pinned to one of them"),
        ),
    };
    let (mut own, mut pinned) = (Vec::from_iter(place.rooms()), Vec::from_iter(pin.place().rooms()));
    deletion.tell(deletion.prune(&mut own).min(1), homeless);
    // Part of a promise could not be kept, since the event needs as many rooms as before.
    if deletion.prune(&mut pinned) > 0 {
        deletion.tell(1, unpinned);
        pinned.clear();
    }
    (*place, *pin) = (place.in_rooms(own), Pin::to(pin.place().in_rooms(pinned)));
    if let RoomChoice::OneOf(allowed) = rooms
        && deletion.prune(allowed) > 0
    {
        let mut effect = ("event is left with fewer allowed rooms", "events are left with fewer allowed rooms");
        if allowed.is_empty() {
            *rooms = RoomChoice::Any;
            effect = (
                "event is allowed no other room, and will take any that suits",
                "events are allowed no other room, and will take any that suits",
            );
        }
        deletion.tell(1, effect);
    }
}
