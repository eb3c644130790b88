//! The fields of a [`Plan`]. The other files of this folder have its methods.

use super::pad::Pad;
use super::pairs::Pairs;
use super::party::Party;
use super::share::{Scale, Share};
use crate::solver::general::board::Bookings;
use crate::solver::general::busy::Busy;
use crate::solver::general::joint::cast::{Cast, Chunk};
use crate::solver::general::joint::snapshot::Snapshot;
use crate::solver::general::time::{Spot, Time};

/// One step of a trial, with what it replaced.
#[derive(Clone, Copy)]
pub enum Step {
    Spot(usize, Spot),
    Attends { party: u32, event: u32, did: bool },
    Teacher(usize, Option<u32>),
    Standing(u32, Share),
}

/// A fault that weighs more than the base.
#[derive(Clone, Copy)]
pub enum Gained {
    Own(u32),
    Pair(u32),
    /// With one of its events.
    Link(u32, u32),
    /// A party, and the position of the limit.
    Limit(u32, u32),
}

pub struct Plan<'a> {
    pub cast: &'a Cast,
    /// In a repair, the timetable that it began with.
    pub homes: Option<&'a Snapshot>,
    pub scale: Scale,
    pub spots: Vec<Spot>,
    /// The time of each spot.
    pub now: Vec<Time>,
    pub teachers: Vec<Option<u32>>,
    pub bookings: Bookings,

    pub parties: Vec<Party<'a>>,
    /// For each event: its parties, those of them that have limits, its students if it is a section, and the wants of
    /// those who were chosen for it, each with how many have it.
    pub attendees: Vec<Vec<u32>>,
    pub limited: Vec<Vec<u32>>,
    pub taken: Vec<u32>,
    pub wants: Vec<Vec<(u32, u32)>>,
    pub pairs: Pairs,
    /// Whether the total has what people's days cost. A plan that has once left that out never has it again.
    pub prices_days: bool,
    /// For each day of each party, if the cast keeps any.
    pub busy: Busy,
    /// Room to work out a party's limits.
    pub pad: Pad,

    /// For each time of each event, the energy of its price, its clashes and its tabled links, with all others at the
    /// `tabled` times, which a trial does not change. It guides moves, and decides none.
    pub table: Vec<Chunk>,
    pub tabled: Vec<u32>,
    /// For each event, the rest of its energy when that was last seen. It is infinite if it may have grown since.
    pub untabled: Vec<f32>,

    /// What faults weigh above the base: those of each link, and an event's own, its room's among them.
    pub link_gains: Vec<f32>,
    pub own_gains: Vec<f32>,
    pub gained: Vec<Gained>,
    /// The events and the parties that may have a fault. All that have one are there.
    pub troubled: Vec<u32>,
    pub is_troubled: Vec<bool>,
    pub troubled_parties: Vec<u32>,

    /// Its weight is not kept up.
    pub total: Share,
    /// What the trial has added to that.
    pub added: Share,
    pub steps: Vec<Step>,
    /// The events that it has put at another time than their tabled one.
    pub retimed: Vec<u32>,
    /// The events that the trial has put in another's way or found in one's own, with the energy of that, and whether
    /// it is a fault.
    pub hurt: Vec<(u32, f32, bool)>,
}
