//! A venue: the rooms, buildings and campuses that some events are held to.

use super::{RoomId, Subject};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Venue {
    /// Never a room.
    pub subject: Subject,
    pub rooms: Vec<RoomId>,
    /// Buildings and campuses, each of which has a room.
    pub areas: Vec<String>,
    pub weight: Option<u32>,
}
