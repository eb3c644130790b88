//! What is known of the rooms beforehand, for any timetable.

use std::sync::OnceLock;

use crate::model::{Project, RoomId, Subject, Table, TermWeek, Unavailable};
use crate::rules::Meeting;

pub struct Rooms {
    /// The `unavailable` rows about each room or any part of it.
    closures: Table<RoomId, Vec<Unavailable>>,
    /// For each event once it is asked about, the rooms that suit it, the smallest first.
    pub suitable: Vec<OnceLock<Vec<RoomId>>>,
    term: Vec<TermWeek>,
}

impl Rooms {
    pub fn of(project: &Project) -> Rooms {
        let mut own = project.rooms.filled(Vec::new());
        for row in project.unavailable.iter() {
            if let Subject::Room(room) = row.subject {
                own[room].push(*row);
            }
        }
        let rows = |room| project.rooms_within(room).into_iter().flat_map(|part| own[part].clone()).collect();
        let suitable = project.events.ids().map(|_| OnceLock::new()).collect();
        Rooms { closures: project.rooms.ids().map(rows).collect(), suitable, term: project.term.clone() }
    }

    pub fn closures_during(&self, room: RoomId, meeting: Meeting) -> impl Iterator<Item = &Unavailable> {
        self.closures[room].iter().filter(move |row| row.bars(meeting.time(), &self.term))
    }
}
