//! Some moves, with the judge's word on them.

use crate::model::{EventId, Place, RoomId, Slot, Start};
use crate::rules::{HardRule, Rule, Score, Violation};

/// Where an event is asked to go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Target {
    pub time: Start,
    /// `None` leaves the choice open: the event's own room if that is free, else the best that suits.
    pub room: Option<RoomId>,
}

impl From<Start> for Target {
    fn from(time: Start) -> Target {
        Target { time, room: None }
    }
}

impl From<Slot> for Target {
    fn from(slot: Slot) -> Target {
        Start::Period(slot).into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub event: EventId,
    pub from: Place,
    pub to: Place,
}

/// An event for which no room could be found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shortage {
    pub event: EventId,
    pub seats: u32,
    /// Whether some room would suit it at another time.
    pub any_suits: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    /// The event that was asked about, and the place that it gets.
    pub event: EventId,
    pub to: Place,
    /// That event's move comes first. An event that stays as it is has none.
    pub moves: Vec<Move>,
    /// The hard violations that the events would be in afterwards.
    pub broken: Vec<Violation>,
    pub(super) shortages: Vec<Shortage>,
    /// The change in the verdict. A plan for every week that fits always has it.
    pub effect: Option<Score>,
}

impl Plan {
    /// For one meeting on one date, which is not priced.
    pub fn for_a_date(event: EventId, (from, to): (Place, Place), broken: Vec<Violation>) -> Plan {
        let moves = Vec::from_iter((from != to).then_some(Move { event, from, to }));
        Plan { event, to, moves, broken, shortages: Vec::new(), effect: None }
    }

    pub fn fits(&self) -> bool {
        self.broken.is_empty()
    }

    /// The change in the penalty, or 0 if the plan has not been priced.
    pub fn cost(&self) -> i64 {
        self.effect.map_or(0, |effect| effect.soft())
    }

    pub fn breaks_only_its_pin(&self) -> bool {
        !self.fits() && self.broken.iter().all(|it| it.rule == Rule::Hard(HardRule::Pin) && it.events == [self.event])
    }

    /// The events that stay, and that those which move would be in a violation with.
    pub fn in_the_way(&self) -> Vec<EventId> {
        let named = self.broken.iter().flat_map(|violation| &violation.events);
        let mut others: Vec<EventId> = named.copied().filter(|&event| !self.involves(event)).collect();
        others.sort_unstable();
        others.dedup();
        others
    }

    pub fn involves(&self, event: EventId) -> bool {
        event == self.event || self.moves.iter().any(|it| it.event == event)
    }

    /// Whether events that move together would be in each other's way.
    pub(super) fn conflicts_within(&self) -> bool {
        self.broken.iter().any(|it| it.events.len() == 2 && it.events.iter().all(|&event| self.involves(event)))
    }
}
