//! One thread's joint search: its plan, and what its moves work with.

use super::cast::{Cast, Chunk};
use super::plan::{Pad, Plan};
use crate::solver::random::Random;

pub struct Search<'a> {
    pub cast: &'a Cast,
    pub plan: Plan<'a>,
    pub random: Random,
    /// Moves considered, and moves made.
    pub steps: u64,
    pub made: u64,
    /// The events that the chain under way has moved.
    pub chain: Vec<u32>,
    /// The step at which each event last had a turn.
    pub last_turns: Vec<u64>,
    pub row: Vec<Chunk>,
    /// Of the lifted event: its watched parties, each with its pad, those of them that need none, and its near rivals with their pairs.
    pub watched: Vec<(u32, u32)>,
    pub daily: Vec<u32>,
    pub pads: Vec<Pad>,
    pub near: Vec<(u32, u32)>,
    /// The rooms that it tries at one time, of which so many are vacant.
    pub rooms: Vec<u32>,
    pub vacant: usize,
    /// Buildings, with what the limits that read rooms weigh there.
    pub known: Vec<(u32, f32)>,
    /// The events that a party is to have, and those of its partner in an exchange.
    pub ways: [Vec<u32>; 2],
}

impl<'a> Search<'a> {
    pub fn new(plan: Plan<'a>, random: Random) -> Search<'a> {
        Search {
            cast: plan.cast,
            last_turns: vec![0; plan.spots.len()],
            plan,
            random,
            steps: 0,
            made: 0,
            chain: Vec::new(),
            row: Vec::new(),
            watched: Vec::new(),
            pads: Vec::new(),
            daily: Vec::new(),
            near: Vec::new(),
            rooms: Vec::new(),
            vacant: 0,
            known: Vec::new(),
            ways: Default::default(),
        }
    }
}
