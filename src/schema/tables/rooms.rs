//! The `rooms` table.

use crate::model::{Id, Project, Room, RoomId, bounds};
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::{Column, Kind, Word, in_use};
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::Deletion;
use crate::schema::fault::Fault;
use crate::schema::kind::{TableKind::Rooms, names_of};
use crate::schema::table::{RowByRow, put};

table! {
    RoomRecord {
        kind: Rooms,
        name: "rooms",
        label: "Rooms",
        nouns: ("room", "rooms"),
        purpose: "An event gets a room that is large enough and has the features that it needs.",
        naming: Naming::Unique,
        most: (bounds::ROOMS, "rooms"),
    }
    name: String = [Column::new("room", "Room", 20, "The room's name.").identifying().needed()];
    capacity: Option<u32> = [
        Column::new("capacity", "Capacity", 11, "Its seats. Blank is unknown, and fits any event.")
            .of(Kind::Number(0, bounds::HEADCOUNT)).if_blank("unknown")
    ];
    building: String = [
        Column::new("building", "Building", 18, "Where it is.").naming(Word::Building).suggesting(buildings)
    ];
    features: Vec<String> = [
        Column::new("features", "Features", 22, "What it has, such as lab or projector, with ; between features.")
            .list().naming(Word::Feature).suggesting(features)
    ];
    parts: Vec<String> = [
        Column::new("parts", "Parts", 18, "For a joined hall, the rooms that it occupies, with ; between them.")
            .of(Kind::Name(Rooms)).list()
    ];
    campus: String = [
        Column::new("campus", "Campus", 14, "The site that its building is on, for venues and travel.")
            .suggesting(|project| in_use(project.rooms.iter().map(|room| &room.campus))).optional()
    ];
    reserved: Vec<String> = [
        Column::new("reserved", "Reserved for", 18, "The types of event that alone may use it, with ; between them.")
            .list().if_blank("any").suggesting(|project| in_use(project.events.iter().map(|it| &it.kind))).optional()
    ];
    any_of: Vec<String> = [
        Column::new("any_of", "Stands for", 18, "Makes it a stand-in: an event there takes any one of these rooms that is free.")
            .of(Kind::Name(Rooms)).list().optional()
    ];
}

/// The buildings and the campuses, in order.
pub fn areas(project: &Project) -> Vec<String> {
    in_use(project.rooms.iter().flat_map(|room| [&room.building, &room.campus]))
}

pub fn buildings(project: &Project) -> Vec<String> {
    in_use(project.rooms.iter().map(|room| &room.building))
}

/// Those that a room has or an event needs.
pub fn features(project: &Project) -> Vec<String> {
    let needed = project.events.iter().flat_map(|event| &event.features);
    in_use(project.rooms.iter().flat_map(|room| &room.features).chain(needed))
}

impl RowByRow for RoomRecord {
    type Row = Room;

    fn count(project: &Project) -> usize {
        project.rooms.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Room { name, capacity, building, campus, features, parts, any_of, reserved } =
            project.rooms[RoomId::new(row)].clone();
        let [parts, any_of] = [parts, any_of].map(|rooms| names_of(project, &rooms));
        RoomRecord { name, capacity, building, campus, features, reserved, parts, any_of }
    }

    fn resolve(&self, _: &Project, checks: &mut Checks) -> Vec<Room> {
        let RoomRecord { name, capacity, building, campus, features, parts, any_of, reserved } = self.clone();
        vec![Room {
            name,
            capacity,
            building,
            campus,
            features: distinct(features),
            reserved: distinct(reserved),
            parts: checks.ids(&parts),
            any_of: checks.ids(&any_of),
        }]
    }

    fn put(project: &mut Project, at: usize, row: Room) {
        put(&mut project.rooms, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        deletion.remove(Rooms, project.rooms.rows_mut());
        for Room { name: _, capacity: _, building: _, campus: _, features: _, parts, any_of, reserved: _ } in
            project.rooms.rows_mut()
        {
            deletion.tell(deletion.prune(parts).min(1), ("joined hall loses a part", "joined halls lose a part"));
            deletion.tell(deletion.prune(any_of).min(1), ("stand-in loses a room", "stand-ins lose a room"));
        }
    }

    fn check_all(project: &Project, checks: &mut Checks) {
        checks.no_circles(|room: RoomId| &project.rooms[room].parts, "contains", "Take that room out of its parts");
        for (id, room) in project.rooms.entries() {
            let mut listed = room.any_of.iter().map(|&it| &project.rooms[it]);
            if let Some(other) = listed.find(|it| !it.parts.is_empty() || !it.any_of.is_empty()) {
                let message = format!("\"{}\" stands for \"{}\", which is a hall or a stand-in", room.name, other.name);
                checks.report_at(Rooms, id.index(), Fault::new(message, "List only single, real rooms").fatal());
            }
        }
    }
}
