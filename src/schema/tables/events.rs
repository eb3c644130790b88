//! The `events` table, which also holds the timetable.

use super::rooms::features;
use crate::model::{Event, EventId, Id, Pin, Place, Project, RoomChoice, Start, bounds};
use crate::schema::cell::RoomsRecord;
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::{Column, Kind, MINUTES, Word, in_use, period_starts};
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::Deletion;
use crate::schema::fault::Fault;
use crate::schema::kind::TableKind::{Courses, Events, Groups, Patterns, Rooms, Staff};
use crate::schema::kind::{name_of, names_of};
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
            ..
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
        }
    }

    /// What its place or its pin would come to, as [`PlaceRecord::time`] has it. `patterns` are the project's.
    pub fn time_at(&self, place: &PlaceRecord, project: &Project, patterns: &Names) -> Result<Option<Start>, Fault> {
        let event = Event {
            duration: self.duration.unwrap_or(1).max(1) as usize,
            minutes: self.minutes.map(|minutes| minutes as u16),
            pattern: (!self.pattern.is_empty()).then(|| patterns.find(&self.pattern)).transpose()?.map(Id::new),
            ..Event::named(&self.name)
        };
        place.time(project, &event)
    }
}

impl RowByRow for EventRecord {
    type Row = (Event, Place);

    fn count(project: &Project) -> usize {
        project.events.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        EventRecord::of(project, EventId::new(row))
    }

    fn resolve(&self, project: &Project, checks: &mut Checks) -> Vec<(Event, Place)> {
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
        } = self;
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
            ..Event::named("")
        };
        // Its times cannot be read without its pattern.
        if event.pattern.is_none() && !pattern.is_empty() {
            return vec![(event, Place::default())];
        }
        let [pin, place] = [pin, place].map(|it| it.resolve(project, &event, checks));
        event.pin = Pin::to(pin);
        vec![(event, place)]
    }

    fn put(project: &mut Project, at: usize, (event, place): (Event, Place)) {
        put(&mut project.events, at, event);
        put(&mut project.timetable, at, place);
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
        ..
    } = event;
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
