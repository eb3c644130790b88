//! The suggestions that were found for an event, and the search for the next.

use std::collections::HashMap;

use super::{Basis, Hint};
use crate::advice::moves::{Adviser, Plan};
use crate::gui::job::Job;
use crate::model::EventId;

/// One search runs at a time, so holding an arrow key down starts no crowd of threads.
#[derive(Default)]
pub struct Suggestions {
    /// What the search under way, or else `found`, is about.
    pub asked: Option<(Basis, EventId)>,
    pub search: Option<Job<(Adviser, Found)>>,
    pub found: Option<Found>,
}

pub struct Found {
    /// For each start that the event is offered.
    pub hints: Vec<Hint>,
    pub places: Vec<Plan>,
    pub swaps: Vec<Plan>,
    pub chains: Vec<Plan>,
    /// The reasons that rule out most starts, with how many each does.
    pub obstacles: Vec<(String, usize)>,
}

impl Found {
    pub fn of(adviser: &mut Adviser, event: EventId) -> Found {
        let week = adviser.week(event);
        let (mut places, mut swaps) = (adviser.best_places(event, &week), adviser.best_swaps(event, &week));
        places.truncate(4);
        swaps.truncate(2);
        let mut chains = if places.is_empty() { adviser.chains(event, None) } else { Vec::new() };
        chains.retain(|chain| swaps.iter().all(|swap| swap.moves != chain.moves));
        let mut starts: HashMap<String, usize> = HashMap::new();
        let hints: Vec<Hint> = week.into_iter().map(|plan| Hint::of(plan, adviser.project())).collect();
        for reason in hints.iter().flat_map(|hint| &hint.reasons) {
            *starts.entry(reason.clone()).or_default() += 1;
        }
        let mut obstacles: Vec<_> = starts.into_iter().collect();
        obstacles.sort_by(|a, b| (b.1, &a.0).cmp(&(a.1, &b.0)));
        obstacles.truncate(3);
        Found { hints, places, swaps, chains, obstacles }
    }
}
