//! The `venues` table.

use super::rooms::areas;
use crate::model::{Id, Project, RoomId, Venue, VenueId};
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::{Column, Kind, Subjects, Word};
use crate::schema::declaration::table;
use crate::schema::deletion::Deletion;
use crate::schema::fault::Fault;
use crate::schema::kind::TableKind;
use crate::schema::names::Names;
use crate::schema::subjects;
use crate::schema::table::{RowByRow, put};

const SUBJECTS: Subjects = &[
    ("staff", Some(TableKind::Staff)),
    ("group", Some(TableKind::Groups)),
    ("course", Some(TableKind::Courses)),
    ("event", Some(TableKind::Events)),
    ("type", None),
    ("tag", None),
    (subjects::ALL, None),
];

table! {
    VenueRecord {
        kind: TableKind::Venues,
        name: "venues",
        label: "Venues",
        nouns: ("venue", "venues"),
        purpose: "A venue holds some events to some rooms, buildings or campuses or, with a price, draws them there.",
        needs: "a name, and where its events are held",
        also_refers_to: &[TableKind::Rooms],
    }
    kind: String = [
        Column::new("kind", "Kind", 10, "What the name is of: staff, group, course, event, type or tag; or all.")
            .of(Kind::SubjectWord(SUBJECTS)).identifying()
    ];
    name: String = [
        Column::new("name", "Name", 24, "Whose events are meant.")
            .of(Kind::Subject(SUBJECTS)).if_blank("everyone").identifying().needed()
    ];
    rooms: Vec<String> = [
        Column::new("rooms", "Held in", 36, "Rooms, buildings or campuses, with ; between them.")
            .list().naming(Word::Building).suggesting(places).identifying().needed()
    ];
    weight: Option<u32> = [Column::WEIGHT];
}

fn places(project: &Project) -> Vec<String> {
    distinct(areas(project).into_iter().chain(project.rooms.iter().map(|room| room.name.clone())).collect())
}

impl RowByRow for VenueRecord {
    type Row = Venue;

    fn count(project: &Project) -> usize {
        project.venues.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let venue @ Venue { subject, rooms: _, areas: _, weight } = &project.venues[VenueId::new(row)];
        let (kind, name) = subjects::cells(project, *subject);
        let rooms = venue.names(project).into_iter().map(String::from).collect();
        VenueRecord { kind: kind.into(), name, rooms, weight: *weight }
    }

    fn resolve(&self, project: &Project, checks: &mut Checks) -> Vec<Venue> {
        let VenueRecord { kind, name, rooms: names, weight } = self;
        let subjects = subjects::resolve_each(SUBJECTS, kind, name, checks);
        let (mut rooms, mut areas) = (Vec::new(), Vec::new());
        for name in distinct(names.clone()) {
            let (room, is_area) = (checks.names(TableKind::Rooms).get(&name), project.has_area(&name));
            if room.is_none() && !is_area {
                let remedy = Names::new("place", &places(project)).remedy(&name, "correct it, or name it in the rooms");
                checks.report(Fault::new(format!("there is no room, building or campus \"{name}\""), remedy));
            }
            rooms.extend(room.map(RoomId::new));
            areas.extend(is_area.then_some(name));
        }
        if names.is_empty() {
            checks.report(Fault::new("the venue has no rooms", "List rooms, buildings or campuses, or delete the row"));
        }
        subjects
            .into_iter()
            .map(|subject| Venue { subject, rooms: rooms.clone(), areas: areas.clone(), weight: *weight })
            .collect()
    }

    fn put(project: &mut Project, at: usize, row: Venue) {
        put(&mut project.venues, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        let (left, effect) = (areas(project), ("venue is deleted", "venues are deleted"));
        deletion.retain(TableKind::Venues, &mut project.venues, effect, |deletion, venue| {
            let Venue { subject, rooms, areas, weight: _ } = venue;
            deletion.prune(rooms);
            areas.retain(|area| left.binary_search(area).is_ok());
            subjects::keeps(deletion, subject) && !(rooms.is_empty() && areas.is_empty())
        });
    }
}
