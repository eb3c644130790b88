//! What each hard rule weighs while it is broken.

use crate::solver::general::instance::Instance;

/// What a clash, a broken link or a period past a limit weighs at first.
pub const BASE: i32 = 64;
/// The share of their gains that the weights keep when they fade. Tuned on FET's examples and generated terms.
const KEPT: f32 = 0.9;

pub struct Weights {
    /// These three are in step with the instance's lists.
    pub rivals: Vec<i32>,
    pub links_of_times: Vec<i32>,
    pub links_of_rooms: Vec<i32>,
    /// For each event. Two that hold one room weigh the mean of theirs.
    pub rooms: Vec<i32>,
    /// For each limit of each workload.
    pub caps: Vec<i32>,
}

impl Weights {
    pub fn new(instance: &Instance) -> Weights {
        Weights {
            rivals: vec![BASE; instance.people.rivals.all().len()],
            links_of_times: vec![BASE; instance.links.of_times.all().len()],
            links_of_rooms: vec![BASE; instance.links.of_rooms.all().len()],
            rooms: vec![BASE; instance.events.len()],
            caps: vec![BASE; instance.limits.count.caps],
        }
    }

    pub fn fade(&mut self) {
        let (Weights { rivals, links_of_times, links_of_rooms, rooms, caps }, kept) = (self, KEPT);
        for weights in [rivals, links_of_times, links_of_rooms, rooms, caps] {
            // Few have gained anything.
            for some in weights.chunks_mut(64).filter(|some| some.iter().fold(0, |all, it| all | it) != BASE) {
                some.iter_mut().for_each(|weight| *weight = BASE + ((*weight - BASE) as f32 * kept) as i32);
            }
        }
    }

    /// An event's rivals, each with the weight of a clash with it.
    #[inline(always)]
    pub fn of_rivals<'a>(&'a self, instance: &'a Instance, event: usize) -> impl Iterator<Item = (usize, i64)> {
        let (rivals, weights) = (&instance.people.rivals[event], &self.rivals[instance.people.rivals.span(event)]);
        rivals.iter().zip(weights).map(|(rival, &weight)| (rival.event as usize, weight.into()))
    }
}
