//! Finds where an unplaced event can go by turning out the events that weigh least.

use super::board::{Board, Change};
use super::instance::{Instance, Spot};
use crate::model::LimitRule;
use crate::solver::bits::bits;
use crate::solver::random::Random;

pub struct Ejection {
    /// For each start, the weight of the events that block it, or less.
    blocking: Vec<f32>,
    /// What each start weighs in itself, for a caller that likes some better than others.
    pub tolls: Vec<f32>,
    /// What every event weighs at least, where the caller knows. It spares adding up the blockers of most starts.
    pub floor: Option<f32>,
    /// Of more rooms than this that suit an event, an evenly spaced sample is looked at.
    pub most_rooms: usize,
    /// The events that stay as they are, in or out.
    pub is_held: Vec<bool>,
    /// The plan under study: the event's own change, then one for each event turned out.
    trial: Vec<Change>,
}

impl Ejection {
    pub fn new(instance: &Instance) -> Ejection {
        let tolls = vec![0.0; instance.time_index.cells()];
        Ejection {
            blocking: tolls.clone(),
            tolls,
            floor: None,
            most_rooms: usize::MAX,
            is_held: vec![false; instance.events()],
            trial: Change::buffer(instance),
        }
    }

    /// Fills `plan` with the lightest way in that weighs less than `bound`, if there is one. The board
    /// admits it, and it keeps the hard limits. An event with a pinned time is only ever turned out of its room.
    #[inline(always)]
    pub fn plan(
        &mut self,
        board: &Board,
        event: usize,
        weights: &[f32],
        mut bound: f32,
        random: &mut Random,
        plan: &mut Vec<Change>,
    ) -> bool {
        self.weigh_blockers(board, event, weights);
        let times = &board.instance.time_index.times;
        let (early, late) = times.split_at(random.below(times.len()));
        let starts = || late.iter().chain(early).copied().filter(|&time| !board.blockers.at(event, time).is_closed());
        let lightest = starts().min_by(|&a, &b| self.blocking[a].total_cmp(&self.blocking[b]));
        plan.clear();
        for time in lightest.into_iter().chain(starts().filter(|&time| Some(time) != lightest)) {
            if self.blocking[time] >= bound {
                continue;
            }
            self.trial.clear();
            self.trial.push(Change { event, to: Spot::at(time) });
            board.for_each_blocker(event, time, |blocker| turn_out(&mut self.trial, blocker));
            if board.spares_pins(&self.trial)
                && self.lighten_workloads(board, weights)
                && self.clear_a_room(board, weights, bound - self.tolls[time], random)
            {
                let weight = self.tolls[time] + self.weight(weights, 1);
                if weight < bound && !self.trial.iter().any(|it| self.is_held[it.event]) {
                    bound = weight;
                    plan.clone_from(&self.trial);
                }
            }
        }
        !plan.is_empty()
    }

    /// The same for one time, whatever it weighs.
    pub fn plan_then(
        &mut self,
        board: &Board,
        (event, time): (usize, usize),
        weights: &[f32],
        random: &mut Random,
        plan: &mut Vec<Change>,
    ) -> bool {
        if board.blockers.at(event, time).is_closed() {
            return false;
        }
        self.trial.clear();
        self.trial.push(Change { event, to: Spot::at(time) });
        board.for_each_blocker(event, time, |blocker| turn_out(&mut self.trial, blocker));
        let is_legal = self.lighten_workloads(board, weights) && self.clear_a_room(board, weights, f32::MAX, random);
        plan.clone_from(&self.trial);
        is_legal
    }

    #[inline(always)]
    fn weigh_blockers(&mut self, board: &Board, event: usize, weights: &[f32]) {
        let (instance, time_index) = (board.instance, &board.instance.time_index);
        let weight =
            |other: usize| if instance.meetings[other].time_is_pinned { f32::INFINITY } else { weights[other] };
        let duration = instance.meetings[event].duration;
        self.blocking.copy_from_slice(&self.tolls);
        if let Some(floor) = self.floor.filter(|_| instance.rooms.by_matching && instance.links.timed[event].is_empty())
        {
            for &time in &time_index.times {
                let blocked = board.blockers.at(event, time);
                self.blocking[time] += blocked.sole().map_or(floor * blocked.count() as f32, weight);
            }
            return;
        }
        for rival in instance.clashes.rivals[event].iter().map(|rival| rival.event as usize) {
            match board.spots[rival].placed_time() {
                Some(time) if instance.longest == 1 => self.blocking[time] += weight(rival),
                Some(time) => {
                    let starts = time_index.overlapping(time, instance.meetings[rival].duration, duration);
                    self.blocking[starts].iter_mut().for_each(|blocking| *blocking += weight(rival));
                }
                None => {}
            }
        }
        for link in &instance.links.timed[event] {
            let Some(theirs) = board.spots[link.other].placed_time() else { continue };
            let counted =
                |time| instance.clash(event, link.other) && instance.overlap((event, time), (link.other, theirs));
            for &time in
                time_index.times.iter().filter(|&&time| !link.allows(time_index, time, theirs) && !counted(time))
            {
                self.blocking[time] += weight(link.other);
            }
        }
    }

    #[inline(always)]
    fn weight(&self, weights: &[f32], from: usize) -> f32 {
        self.trial[from..].iter().map(|change| weights[change.event]).sum()
    }

    /// Turns out the lightest events until the hard limits hold.
    fn lighten_workloads(&mut self, board: &Board, weights: &[f32]) -> bool {
        let (instance, Change { event, to }) = (board.instance, self.trial[0]);
        let time_index = &instance.time_index;
        for &workload in instance.limits.of_event[event].iter().filter(|_| instance.limits.any_hard) {
            let workload = &instance.limits.workloads[workload];
            loop {
                let planned = |other: usize| self.trial.iter().find(|change| change.event == other).map(|it| it.to);
                let time_of = |other: usize| planned(other).unwrap_or(board.spots[other]).placed_time();
                let Err(overload) = workload.cost(time_index, &instance.meetings, time_of) else { break };
                let helps = |&other: &usize| {
                    let (meeting, spot) = (&instance.meetings[other], board.spots[other]);
                    let same_day = time_index.day(spot.time()) == time_index.day(to.time());
                    (spot.is_placed() && planned(other).is_none() && !meeting.time_is_pinned)
                        && meeting.weeks & overload.week != 0
                        && same_day != (overload.rule == LimitRule::DaysPerWeek)
                };
                let candidates = workload.events.iter().copied().filter(helps);
                let Some(lightest) = candidates.min_by(|&a, &b| weights[a].total_cmp(&weights[b])) else {
                    return false;
                };
                turn_out(&mut self.trial, lightest);
            }
        }
        true
    }

    #[inline(always)]
    fn clear_a_room(&mut self, board: &Board, weights: &[f32], bound: f32, random: &mut Random) -> bool {
        let (instance, Change { event, to }) = (board.instance, self.trial[0]);
        let time = to.time();
        if instance.rooms.by_matching {
            let leaving = self.trial[1..].iter().map(|change| board.spots[change.event]).filter(|it| it.time() == time);
            let freed = leaving.fold(0, |freed, spot| freed | 1 << spot.room);
            let Some(rooms) = board.rooms_in_the_way(event, time, freed) else { return true };
            let holders = bits(rooms).map(|room| board.bookings.row(time)[room] as usize);
            let lightest = holders.min_by(|&a, &b| weights[a].total_cmp(&weights[b]));
            return lightest.map(|holder| turn_out(&mut self.trial, holder)).is_some();
        }

        let (choice, mates) = (instance.choice(event), &instance.links.room_mates[event]);
        let is_free = |&room: &u16| board.bookings.is_free(instance, event, Spot::new(time, room));
        let stride = choice.rooms.len().div_ceil(self.most_rooms).max(1);
        let rooms_from = |first: usize| {
            let (early, late) = choice.rooms.split_at(first);
            late.iter().step_by(stride).chain(early.iter().step_by(stride)).copied()
        };
        let first = random.below(stride);
        if let Some(room) = rooms_from(first).take_while(|_| mates.is_empty()).find(is_free) {
            self.trial[0].to.room = room;
            return true;
        }
        let planned = self.trial.len();
        let empty = |trial: &mut Vec<Change>, room: u16| {
            trial.truncate(planned);
            board.bookings.for_each_holder(instance, event, Spot::new(time, room), |holder| turn_out(trial, holder));
            let elsewhere = |&&mate: &&usize| board.spots[mate].is_placed() && board.spots[mate].room != room;
            mates.iter().filter(elsewhere).for_each(|&mate| turn_out(trial, mate));
        };
        // An event that is pinned to its time and has no other room to go to stays.
        let stays =
            |it: &Change| instance.meetings[it.event].time_is_pinned && instance.choice(it.event).rooms.len() == 1;
        let (mut lightest, mut least) = (None, bound - self.weight(weights, 1));
        let is_open = |&room: &u16| board.bookings.is_open(instance, event, Spot::new(time, room));
        for room in rooms_from(random.below(choice.rooms.len())).filter(is_open) {
            empty(&mut self.trial, room);
            let weight = self.weight(weights, planned);
            if weight < least && !self.trial[planned..].iter().any(stays) {
                (lightest, least) = (Some(room), weight);
                if weight == 0.0 {
                    break;
                }
            }
        }
        let Some(room) = lightest else { return false };
        empty(&mut self.trial, room);
        self.trial[0].to.room = room;
        true
    }
}

#[inline(always)]
fn turn_out(plan: &mut Vec<Change>, event: usize) {
    if plan.iter().all(|change| change.event != event) {
        plan.push(Change::out(event));
    }
}
