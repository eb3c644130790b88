//! The `events` table, which also holds the timetable.

use super::rooms::features;
use crate::model::{Event, EventId, Id, Pin, Place, Project, RoomChoice, bounds};
use crate::schema::cell::RoomsRecord;
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::{Column, Kind, in_use, period_starts};
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::Deletion;
use crate::schema::fault::Fault;
use crate::schema::kind::TableKind::{Courses, Events, Groups, Rooms, Staff};
use crate::schema::kind::{name_of, names_of};
use crate::schema::places::{PINS, PlaceRecord};
use crate::schema::table::{RowByRow, put};

table! {
    EventRecord {
        kind: Events,
        name: "events",
        label: "Events",
        nouns: ("event", "events"),
        purpose: "An event is one weekly meeting, such as a lecture or a lab. Only its name is needed.",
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
            .list().suggesting(features)
    ];
    rooms: RoomsRecord = [
        Column::new("rooms", "Allowed rooms", 17, "The only rooms it may use, with ; between them, or none for no room.")
            .of(Kind::Name(Rooms)).list().if_blank("any")
    ];
    weeks: String = [
        Column::new("weeks", "Weeks", 9, "The teaching weeks in which it meets: odd, even, or spans such as 1-6;9.")
            .of(Kind::Weeks).if_blank("all")
    ];
    place: PlaceRecord = [
        .day => Column::new("day", "Day", 8, "Its day in the timetable. Leave it blank for Solve to choose.")
            .of(Kind::Day).place(),
        .start => Column::new("start", "Start", 8, "When it starts: the start of one of its day's periods.")
            .of(Kind::Clock).suggesting(period_starts).place(),
        .room => Column::new("room", "Room", 15, "Its room in the timetable.").of(Kind::Name(Rooms)).place(),
    ];
    pin: PlaceRecord = [
        Column::new("pinned", "Pinned", 9, "What Solve may not change: time, room or both.")
            .of(Kind::Keyword(|| PINS.map(|(word, _)| word).into())).place()
    ];
    note: String = [Column::new("note", "Note", 28, "Anything that you want to remember.").of(Kind::Prose)];
}

impl EventRecord {
    pub fn of(project: &Project, id: EventId) -> EventRecord {
        let Event {
            name,
            title,
            course,
            kind,
            duration,
            minutes: _,
            pattern: _,
            size,
            staff,
            groups,
            features,
            rooms,
            weeks,
            pin,
            note,
        } = &project.events[id];
        EventRecord {
            name: name.clone(),
            title: title.clone(),
            course: name_of(project, *course),
            kind: kind.clone(),
            duration: (*duration != 1).then_some(*duration as u32),
            size: *size,
            staff: names_of(project, staff),
            groups: names_of(project, groups),
            features: features.clone(),
            rooms: match rooms {
                RoomChoice::Any => RoomsRecord::Any,
                RoomChoice::OneOf(rooms) => RoomsRecord::OneOf(names_of(project, rooms)),
                RoomChoice::NoRoom => RoomsRecord::NoRoom,
            },
            weeks: weeks.to_string(),
            place: PlaceRecord::of(project, project.timetable[id]),
            pin: PlaceRecord::of(project, pin.imposed_on(Place::default())),
            note: note.clone(),
        }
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
            duration,
            size,
            staff,
            groups,
            features,
            rooms,
            weeks,
            place,
            pin,
            note,
        } = self;
        let weeks = weeks.parse().map_err(|why: String| Fault::new(why, "Write odd, even or spans such as 1-6;9"));
        let pin = pin.resolve(project, checks);
        let event = Event {
            name: name.clone(),
            title: title.clone(),
            course: checks.optional_id(course),
            kind: kind.clone(),
            duration: duration.unwrap_or(1) as usize,
            minutes: None,
            pattern: None,
            size: *size,
            staff: checks.ids(staff),
            groups: checks.ids(groups),
            features: distinct(features.clone()),
            rooms: match rooms {
                RoomsRecord::Any => RoomChoice::Any,
                RoomsRecord::OneOf(rooms) => RoomChoice::OneOf(checks.ids(rooms)),
                RoomsRecord::NoRoom => RoomChoice::NoRoom,
            },
            weeks: checks.ok(weeks).unwrap_or_default(),
            pin: Pin { time: pin.time, room: pin.room },
            note: note.clone(),
        };
        vec![(event, place.resolve(project, checks))]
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
        duration: _,
        minutes: _,
        pattern: _,
        size: _,
        staff,
        groups,
        features: _,
        rooms,
        weeks: _,
        pin,
        note: _,
    } = event;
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
    deletion.tell(deletion.clear(&mut place.room), homeless);
    deletion.tell(deletion.clear(&mut pin.room), unpinned);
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
