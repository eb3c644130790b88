//! The time that people need between two places.

use super::{GroupId, Room, StaffId};

/// The least time from the end of someone's meeting to the start of a later one that day.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Travel {
    /// Two buildings or two campuses, each of which has a room. `None` is any other building.
    pub ends: [Option<String>; 2],
    pub minutes: u16,
    pub travellers: Travellers,
    pub weight: Option<u32>,
}

/// `None` is each of that kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Travellers {
    Everyone,
    /// Everyone, and too little time counts as a clash: so a single student pays for it where clashes have a price.
    /// Such a row has no weight.
    AsClash,
    Staff(Option<StaffId>),
    /// The smallest groups under the one named.
    Group(Option<GroupId>),
}

impl Travel {
    /// Whether it is about the way between two different rooms, in either direction.
    pub fn joins(&self, a: &Room, b: &Room) -> bool {
        let differ = || !a.building.is_empty() && !b.building.is_empty() && a.building != b.building;
        match &self.ends {
            [None, None] => differ(),
            [Some(one), None] | [None, Some(one)] => differ() && (a.lies_in(one) || b.lies_in(one)),
            [Some(from), Some(to)] => [(&a.building, &b.building), (&a.campus, &b.campus)]
                .into_iter()
                .any(|ends| ends == (from, to) || ends == (to, from)),
        }
    }

    /// "between Town and Farm".
    pub fn way(&self) -> String {
        match &self.ends {
            [None, None] => "between two buildings".to_owned(),
            [Some(one), None] | [None, Some(one)] => format!("between {one} and another building"),
            [Some(from), Some(to)] if from == to => format!("between two rooms of {from}"),
            [Some(from), Some(to)] => format!("between {from} and {to}"),
        }
    }
}
