//! Which rooms can hold an event, alone or together.

use super::{Event, Project, RoomId};

impl Project {
    /// Whether the event's list of rooms, its pin, its features and its type allow the room. Seats and
    /// [venues](super::Venues) are not looked at.
    pub fn may_use(&self, event: &Event, room: RoomId) -> bool {
        event.rooms.allows(room)
            && event.pin.allows(room)
            && event.features.iter().all(|feature| self.rooms[room].features.contains(feature))
            && self.reserved_against(event, room).is_none()
    }

    /// The room itself, or a part of it, if that is reserved for other types of event.
    pub fn reserved_against(&self, event: &Event, room: RoomId) -> Option<RoomId> {
        let bars = |&room: &RoomId| !self.rooms[room].admits(&event.kind);
        let part = || self.rooms_within(room).into_iter().find(bars);
        if self.rooms[room].parts.is_empty() { Some(room).filter(bars) } else { part() }
    }

    /// `None` if any room's are unknown.
    pub fn seats(&self, rooms: impl IntoIterator<Item = RoomId>) -> Option<u32> {
        rooms.into_iter().try_fold(0, |sum: u32, room| Some(sum.saturating_add(self.rooms[room].capacity?)))
    }

    /// Whether two rooms can be used at once.
    pub fn are_separate(&self, a: RoomId, b: RoomId) -> bool {
        let share_a_part = || {
            let parts = self.rooms_within(a);
            self.rooms_within(b).iter().any(|part| parts.contains(part))
        };
        a != b && (self.rooms[a].parts.is_empty() && self.rooms[b].parts.is_empty() || !share_a_part())
    }

    /// Adds to the `chosen` rooms until they are `count`, and seat `size` if they can. `pool` has the smallest first.
    pub fn fill_rooms(&self, mut chosen: Vec<RoomId>, pool: &[RoomId], count: usize, size: u32) -> Option<Vec<RoomId>> {
        while chosen.len() < count {
            let lacking = self.seats(chosen.iter().copied()).map_or(0, |seats| size.saturating_sub(seats));
            let share = lacking.div_ceil((count - chosen.len()) as u32);
            let mut open = pool.iter().copied().filter(|&room| chosen.iter().all(|&it| self.are_separate(it, room)));
            let enough = open.clone().find(|&room| self.rooms[room].capacity.is_none_or(|seats| seats >= share));
            let next = enough.or_else(|| open.next_back())?;
            chosen.push(next);
        }
        Some(chosen)
    }

    /// Whether the rooms are large enough, or need not be.
    pub fn can_seat(&self, rooms: impl IntoIterator<Item = RoomId>, size: u32) -> bool {
        self.rules.overfull_rooms || self.seats(rooms).is_none_or(|seats| seats >= size)
    }

    /// Joined by `separator`. Blank for none.
    pub fn room_names(&self, rooms: impl IntoIterator<Item = RoomId>, separator: &str) -> String {
        rooms.into_iter().map(|room| self.rooms[room].name.as_str()).collect::<Vec<_>>().join(separator)
    }
}
