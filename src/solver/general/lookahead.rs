//! What the constructor looks at, beyond the weight of those that it turns out.
//!
//! Events pack well only if those with the same rivals lie over each other. So a time pays a *toll* for the
//! free times that it takes from rivals, and for turning out the same rival again and again.

use super::board::Board;
use super::instance::Instance;
use super::time::Change;

// Tuned on generated universities of 1,300 and 4,700 events.
/// The toll for taking most from the rivals, as a share of their mean weight.
const CROWDING: f32 = 2.2;
/// What turning out a rival adds to the grudge against doing so again, and to the rival's against turning the event
/// out in return, as shares of their first weights.
const GRUDGE: f32 = 0.7;
const GRUDGE_IN_RETURN: f32 = 0.5;
/// What is left of an event's grudges each time that it turns others out.
const MEMORY: f32 = 0.94;

pub struct Lookahead {
    /// For each rival of each event.
    grudges: Vec<f32>,
    /// For each time of one list, the weight of the rivals to which it is free.
    wanted: Vec<f32>,
    found: Vec<u32>,
}

impl Lookahead {
    pub fn new(instance: &Instance) -> Lookahead {
        Lookahead { grudges: vec![0.0; instance.people.rivals.all().len()], wanted: Vec::new(), found: Vec::new() }
    }

    #[inline(always)]
    pub fn set_tolls(&mut self, board: &Board, event: usize, weights: &[f32], tolls: &mut [f32]) {
        let (instance, it) = (board.instance, &board.instance.events[event]);
        let (rivals, times) = (&instance.people.rivals[event], &instance.times);
        let tolls = &mut tolls[..times.lists[it.list as usize].len()];
        tolls.fill(0.0);
        let list_of = |rival: u32| instance.events[rival as usize].list as usize;
        let mut total = 0.0;
        for alike in rivals.chunk_by(|a, b| list_of(a.event) == list_of(b.event)) {
            let list = list_of(alike[0].event);
            self.wanted.clear();
            self.wanted.resize(times.lists[list].len(), 0.0);
            for rival in alike.iter().map(|rival| rival.event as usize) {
                let weight = weights[rival];
                total += weight;
                for (wanted, blocked) in self.wanted.iter_mut().zip(board.row(rival)) {
                    *wanted += if blocked.count() == 0 { weight } else { 0.0 };
                }
            }
            for &time in instance.open_times(event) {
                let taken = times.overlapping(list, time, &mut self.found);
                tolls[instance.option(event, time)] += taken.iter().map(|&it| self.wanted[it as usize]).sum::<f32>();
            }
        }
        let scale = CROWDING * total / rivals.len().max(1) as f32 / tolls.iter().copied().fold(1.0, f32::max);
        tolls.iter_mut().for_each(|toll| *toll *= scale);
        for (rival, &grudge) in
            rivals.iter().zip(&self.grudges[instance.people.rivals.span(event)]).filter(|it| *it.1 > 1.0)
        {
            let theirs = board.spots[rival.event as usize].time;
            times
                .overlapping(it.list as usize, theirs, &mut self.found)
                .iter()
                .for_each(|&it| tolls[it as usize] += grudge);
        }
    }

    /// Takes note of a plan. `first_weight` gives what an event weighed at the start.
    #[inline(always)]
    pub fn remember(&mut self, instance: &Instance, plan: &[Change], first_weight: impl Fn(usize) -> f32) {
        let [Change { event, .. }, others @ ..] = plan else { return };
        if others.is_empty() {
            return;
        }
        let rivals = &instance.people.rivals;
        self.grudges[rivals.span(*event)].iter_mut().for_each(|grudge| *grudge *= MEMORY);
        for other in others.iter().map(|it| it.event) {
            if let Some(at) = instance.rival_position(*event, other) {
                self.grudges[rivals.span(*event).start + at] += GRUDGE * first_weight(other);
            }
            if let Some(at) = instance.rival_position(other, *event) {
                self.grudges[rivals.span(other).start + at] += GRUDGE_IN_RETURN * first_weight(*event);
            }
        }
    }
}
