//! A place that an event would like to have, such as last term's.

use super::{Clock, Days, EventId, RoomId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wish {
    pub event: EventId,
    pub time: Option<(Days, Clock)>,
    /// With none, any will do.
    pub rooms: Vec<RoomId>,
    /// The price of each weekly meeting that is on another day, or starts at another time.
    pub weight: u32,
    /// The price of being outside those rooms.
    pub room_weight: u32,
}
