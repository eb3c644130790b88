//! Rooms.

use super::RoomId;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Room {
    pub name: String,
    /// `None` is unknown, and fits any event.
    pub capacity: Option<u32>,
    /// Blank is unknown, and never counts as a change of building.
    pub building: String,
    pub features: Vec<String>,
    /// The rooms that this one occupies when it is a joined hall.
    pub parts: Vec<RoomId>,
}
