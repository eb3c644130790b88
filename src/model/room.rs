//! Rooms.

use super::RoomId;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Room {
    pub name: String,
    /// `None` is unknown, and fits any event.
    pub capacity: Option<u32>,
    /// Blank is unknown, and never counts as a change of building.
    pub building: String,
    /// Blank is unknown.
    pub campus: String,
    pub features: Vec<String>,
    /// The rooms that this one occupies when it is a joined hall.
    pub parts: Vec<RoomId>,
    /// With any, it is a stand-in: whoever has it takes one of these, which have neither parts nor such a list.
    pub any_of: Vec<RoomId>,
    /// The types of event that alone may use it, or a hall that it is part of. With none, all may.
    pub reserved: Vec<String>,
}

impl Room {
    /// Whether that is its building or its campus.
    pub fn lies_in(&self, area: &str) -> bool {
        self.building == area || self.campus == area
    }

    pub fn admits(&self, kind: &str) -> bool {
        self.reserved.is_empty() || self.reserved.iter().any(|it| it == kind)
    }
}
