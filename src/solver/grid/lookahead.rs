//! What the constructor looks at, beyond the weight of those that it turns out, where events differ in length.
//!
//! Such events pack well only if those with the same rivals lie over each other. So a start pays a *toll* for the
//! free starts that it takes from rivals, and for turning out the same rival again and again.

use super::board::{Board, Change};
use super::instance::{Instance, LANES, Rival};

/// The toll for taking most from the rivals, as a share of their mean weight. With much more, events would rather
/// turn others out than take a free start.
const CROWDING: f32 = 1.5;
/// What turning out a rival adds to the grudge against doing so again, as a share of its first weight.
const GRUDGE: f32 = 0.7;
/// What is left of an event's grudges each time that it turns others out.
const MEMORY: f32 = 0.94;

pub struct Lookahead {
    /// For each event, a grudge for each of its rivals.
    grudges: Vec<Vec<f32>>,
    /// For each start, the weight of the rivals of one duration to which it is free.
    wanted: Vec<[f32; LANES]>,
}

impl Lookahead {
    pub fn new(instance: &Instance) -> Lookahead {
        let grudges = (0..instance.events()).map(|event| vec![0.0; instance.clashes.rivals[event].len()]).collect();
        Lookahead { grudges, wanted: vec![[0.0; LANES]; instance.time_index.lines()] }
    }

    #[inline(always)]
    pub fn set_tolls(&mut self, board: &Board, event: usize, weights: &[f32], tolls: &mut [f32]) {
        let (instance, time_index) = (board.instance, &board.instance.time_index);
        let (rivals, duration) = (&instance.clashes.rivals[event], instance.meetings[event].duration);
        let length = |rival: &Rival| instance.meetings[rival.event as usize].duration;
        let mut total = 0.0;
        tolls.fill(0.0);
        for alike in rivals.chunk_by(|a, b| length(a) == length(b)) {
            self.wanted.fill([0.0; LANES]);
            for rival in alike.iter().map(|rival| rival.event as usize) {
                total += weights[rival];
                let weight = weights[rival].to_bits();
                for (wanted, line) in self.wanted.iter_mut().zip(board.blockers.row(rival)) {
                    let if_free =
                        |lane: usize| f32::from_bits(weight & u32::from(line.0[lane].is_free()).wrapping_neg());
                    *wanted = std::array::from_fn(|lane| wanted[lane] + if_free(lane));
                }
            }
            let (wanted, theirs) = (self.wanted.as_flattened(), length(&alike[0]));
            for &time in time_index.times.iter().filter(|&&time| !board.blockers.at(event, time).is_closed()) {
                tolls[time] += wanted[time_index.overlapping(time, duration, theirs)].iter().sum::<f32>();
            }
        }
        let most = tolls.iter().copied().fold(1.0, f32::max);
        let scale = CROWDING * total / rivals.len().max(1) as f32 / most;
        tolls.iter_mut().for_each(|toll| *toll *= scale);

        for (rival, &grudge) in rivals.iter().zip(&self.grudges[event]).filter(|(_, grudge)| **grudge > 1.0) {
            if let Some(time) = board.spots[rival.event as usize].placed_time() {
                tolls[time_index.overlapping(time, length(rival), duration)]
                    .iter_mut()
                    .for_each(|toll| *toll += grudge);
            }
        }
    }

    /// Takes note of a plan that was carried out. `first_weight` gives what an event weighed at the start.
    #[inline(always)]
    pub fn remember(&mut self, instance: &Instance, plan: &[Change], first_weight: impl Fn(usize) -> f32) {
        let [Change { event, .. }, others @ ..] = plan else { return };
        if others.is_empty() {
            return;
        }
        for (rival, grudge) in instance.clashes.rivals[*event].iter().zip(&mut self.grudges[*event]) {
            let rival = rival.event as usize;
            *grudge *= MEMORY;
            if others.iter().any(|change| change.event == rival) {
                *grudge += GRUDGE * first_weight(rival);
            }
        }
    }
}
