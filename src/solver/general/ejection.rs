//! Finds where an unplaced event can go by turning out the events that weigh least.

use super::board::{Board, is_open};
use super::time::{Change, Spot};
use crate::solver::bits::bits;
use crate::solver::random::Random;

/// One time is tried in no more rooms than this, so that a try does not grow with the university.
const ROOMS_A_TIME: usize = 64;
/// Of which no more than this many are weighed for emptying.
const ROOMS_WEIGHED: usize = 16;

pub struct Ejection {
    /// What each time of the event's list weighs in itself, for a caller that likes some better than others.
    pub tolls: Vec<f32>,
    /// A spot that no plan may name.
    pub shunned: Spot,
    pub is_thorough: bool,
    /// For each time, its toll and the weight of the events that block it.
    blocking: Vec<f32>,
    /// The plan under study: the event's own change, then one for each event turned out.
    trial: Vec<Change>,
    /// The rivals that are so near the time under study that travel may matter.
    near: Vec<usize>,
    found: Vec<u32>,
    /// The events that could leave a workload.
    loose: Vec<Change>,
}

impl Ejection {
    pub fn new(board: &Board) -> Ejection {
        let tolls = vec![0.0; board.instance.times.lists.iter().map(|list| list.len()).max().unwrap_or(0)];
        Ejection {
            blocking: tolls.clone(),
            tolls,
            shunned: Spot::OUT,
            is_thorough: false,
            trial: Vec::new(),
            near: Vec::new(),
            found: Vec::new(),
            loose: Vec::new(),
        }
    }

    /// Fills `plan` with the lightest legal way in that weighs less than `bound`, if there is one.
    /// An event with a pinned time is only ever turned out of its room.
    #[inline(always)]
    pub fn plan(
        &mut self,
        board: &mut Board,
        event: usize,
        weights: &[f32],
        mut bound: f32,
        random: &mut Random,
        plan: &mut Vec<Change>,
    ) -> bool {
        let instance = board.instance;
        self.weigh_blockers(board, event, weights);
        let (early, late) = instance.open_times(event).split_at(random.below(instance.open_times(event).len()));
        let times = || late.iter().chain(early).copied();
        let blocking = |blocking: &[f32], time: u32| blocking[instance.option(event, time)];
        let lightest = times().min_by(|&a, &b| blocking(&self.blocking, a).total_cmp(&blocking(&self.blocking, b)));
        plan.clear();
        for time in lightest.into_iter().chain(times().filter(|&time| Some(time) != lightest)) {
            if blocking(&self.blocking, time) >= bound {
                continue;
            }
            let toll = self.tolls[instance.option(event, time)];
            self.begin(board, event, Spot::at(time));
            if self.lighten_workloads(board, weights, bound - toll)
                && self.find_a_room(board, weights, bound - toll, random)
                && toll + weight(&self.trial[1..], weights) < bound
            {
                bound = toll + weight(&self.trial[1..], weights);
                plan.clone_from(&self.trial);
            }
        }
        !plan.is_empty()
    }

    /// The same for one spot that is open to the event, whatever it weighs.
    pub fn plan_at(
        &mut self,
        board: &mut Board,
        event: usize,
        to: Spot,
        weights: &[f32],
        plan: &mut Vec<Change>,
    ) -> bool {
        self.begin(board, event, to);
        self.empty_room(board, to);
        let spares_pins = self.trial[1..].iter().all(|it| !board.instance.events[it.event].time_is_pinned);
        let is_legal = spares_pins && self.lighten_workloads(board, weights, f32::MAX);
        plan.clone_from(&self.trial);
        is_legal
    }

    #[inline(always)]
    fn begin(&mut self, board: &Board, event: usize, to: Spot) {
        self.trial.clear();
        self.trial.push(Change { event, to });
        board.for_each_blocker(event, to.time, |blocker| turn_out(&mut self.trial, blocker));
        self.near.clear();
        let instance = board.instance;
        if instance.travel.longest > 0 {
            let is_near =
                |&it: &usize| instance.travel.pause(instance.time(to), instance.time(board.spots[it])).is_some();
            self.near.extend(instance.people.rivals[event].iter().map(|it| it.event as usize).filter(is_near));
        }
    }

    #[inline(always)]
    fn weigh_blockers(&mut self, board: &Board, event: usize, weights: &[f32]) {
        let (instance, it) = (board.instance, &board.instance.events[event]);
        let list = instance.times.lists[it.list as usize].clone();
        let blocking = &mut self.blocking[..list.len()];
        blocking.copy_from_slice(&self.tolls[..list.len()]);
        let weight = |other: usize| if instance.events[other].time_is_pinned { f32::INFINITY } else { weights[other] };
        for rival in instance.people.rivals[event].iter().map(|rival| rival.event as usize) {
            for &option in instance.times.overlapping(it.list as usize, board.spots[rival].time, &mut self.found) {
                blocking[option as usize] += weight(rival);
            }
        }
        for link in instance.links.of_times[event].iter().filter(|link| board.spots[link.other].is_placed()) {
            let (theirs, is_rival) = (instance.time(board.spots[link.other]), instance.are_rivals(event, link.other));
            for (blocking, mine) in blocking.iter_mut().zip(list.clone().map(|time| instance.times.get(time))) {
                if !(link.allows(mine, theirs) || is_rival && mine.overlaps(theirs)) {
                    *blocking += weight(link.other);
                }
            }
        }
    }

    /// Turns out events until the hard limits hold: each time the one, or the whole day, that mends most for its weight.
    fn lighten_workloads(&mut self, board: &mut Board, weights: &[f32], bound: f32) -> bool {
        let (instance, workloads) = (board.instance, &mut board.workloads);
        workloads.try_changes(instance, &self.trial);
        while let Some(index) = workloads.broken().filter(|_| weight(&self.trial[1..], weights) < bound) {
            let is_loose = |&event: &usize| {
                let is_placed = workloads.time(event) != Spot::NO_TIME;
                is_placed && event != self.trial[0].event && !instance.events[event].time_is_pinned
            };
            let mut loose = std::mem::take(&mut self.loose);
            loose.clear();
            loose.extend(instance.limits.workloads[index].events.iter().copied().filter(is_loose).map(Change::out));
            let day_of = |it: &Change| instance.time(board.spots[it.event]).days;
            let (mut lightest, mut least, mut of_day) = (Vec::new(), f32::INFINITY, Vec::new());
            let before = workloads.standings[index].excess;
            let mut consider = |leaving: &[Change]| {
                let weight = weight(leaving, weights);
                if weight / (before as f32) < least {
                    let mended = before - workloads.excess_without(instance, index, leaving);
                    if mended > 0 && weight / (mended as f32) < least {
                        least = weight / mended as f32;
                        leaving.clone_into(&mut lightest);
                    }
                }
            };
            loose.chunks(1).for_each(&mut consider);
            for day in bits(loose.iter().fold(0, |days, it| days | day_of(it))) {
                of_day.clear();
                of_day.extend(loose.iter().filter(|it| day_of(it) >> day & 1 == 1));
                if of_day.len() > 1 {
                    consider(&of_day);
                }
            }
            self.loose = loose;
            if lightest.is_empty() {
                break;
            }
            workloads.try_changes(instance, &lightest);
            self.trial.append(&mut lightest);
        }
        let is_legal = workloads.total.excess == 0;
        workloads.undo(instance);
        is_legal
    }

    /// Where a limit reads the event's room, those that keep the limit are tried first.
    #[inline(always)]
    fn find_a_room(&mut self, board: &mut Board, weights: &[f32], bound: f32, random: &mut Random) -> bool {
        let (instance, Change { event, to }) = (board.instance, self.trial[0]);
        let rooms = &instance.choice(event).rooms;
        if !instance.limits.read_room[event] {
            // A meeting in two buildings spares its people a change, so even turning one out can break a limit.
            return self.clear_a_room(board, rooms, weights, bound, random)
                && (!instance.limits.read_any_room
                    || self.trial.len() == 1
                    || self.lighten_workloads(board, weights, bound));
        }
        board.workloads.try_changes(instance, &self.trial);
        let mut known: Vec<(&[u32], bool)> = Vec::new();
        let mut keeps_limits = |room: u32| {
            let checkpoint = board.workloads.checkpoint();
            board.workloads.try_changes(instance, &[Change { event, to: Spot { room, ..to } }]);
            let keeps = board.workloads.total.excess == 0;
            board.workloads.undo_to(instance, checkpoint);
            keeps
        };
        let counts_rooms =
            instance.limits.of_event[event].iter().any(|&it| instance.limits.workloads[it as usize].counts_rooms);
        let mut is_kept = |&room: &u32| {
            if counts_rooms || room == Spot::NO_ROOM {
                return keeps_limits(room);
            }
            let key = &instance.limits.buildings[room as usize];
            known.iter().find(|it| it.0 == key).map(|it| it.1).unwrap_or_else(|| {
                known.push((key, keeps_limits(room)));
                known[known.len() - 1].1
            })
        };
        let kept: Vec<u32> = rooms.iter().copied().filter(&mut is_kept).collect();
        board.workloads.undo(instance);
        (!kept.is_empty() && self.clear_a_room(board, &kept, weights, bound, random)
            || kept.len() < rooms.len() && self.clear_a_room(board, rooms, weights, bound, random))
            && self.lighten_workloads(board, weights, bound)
    }

    #[inline(always)]
    fn clear_a_room(&mut self, board: &Board, rooms: &[u32], weights: &[f32], bound: f32, random: &mut Random) -> bool {
        let (instance, Change { event, to }) = (board.instance, self.trial[0]);
        let shunned = self.shunned;
        let mut sample = |most: usize, is_turned: bool| {
            let stride = if self.is_thorough { 1 } else { rooms.len().div_ceil(most) };
            let (early, late) = rooms.split_at(random.below(if is_turned { rooms.len() } else { stride }));
            let rooms = late.iter().step_by(stride).chain(early.iter().step_by(stride));
            rooms.map(|&room| Spot { room, ..to }).filter(move |&spot| spot != shunned)
        };
        let (planned, takes_any) = (self.trial.len(), rooms.len() == instance.choice(event).rooms.len());
        // A room that another event must be in, or has just left, may lie outside the sample.
        let mates = instance.links.of_rooms[event].iter().map(|link| link.other);
        let known =
            self.trial[1..].iter().map(|it| it.event).chain(mates).map(|it| Spot { room: board.spots[it].room, ..to });
        let known = known.filter(|&spot| {
            spot != shunned && instance.choice(event).has(spot.room) && (takes_any || rooms.contains(&spot.room))
        });
        let bare = Some(to).filter(|&spot| spot != shunned && rooms[0] == Spot::NO_ROOM);
        let mut out_of_reach = None;
        let mut free = (bare.into_iter().chain(sample(ROOMS_A_TIME, shunned.is_placed())).chain(known))
            .filter(|&it| board.room_is_free(event, it, &self.trial[1..]));
        let is_in_reach = |&spot: &Spot| {
            let is_rushed = |&it: &usize| instance.is_rushed((event, spot), (it, board.spots[it]));
            out_of_reach = Some(spot);
            self.near.iter().all(|it| !is_rushed(it) || Change::target(&self.trial, *it).is_some())
        };
        let found = free.find(is_in_reach);
        drop(free);
        if let Some(spot) = found {
            self.trial[0].to = spot;
            return true;
        }
        // An event that is pinned to its time and has no other room to go to stays.
        let stays =
            |it: &Change| instance.events[it.event].time_is_pinned && instance.choice(it.event).rooms.len() == 1;
        let (mut lightest, mut least) = (None, bound - weight(&self.trial[1..], weights));
        for spot in sample(ROOMS_WEIGHED, true).filter(|&spot| is_open(instance, spot)).chain(out_of_reach) {
            self.empty_room(board, spot);
            let leaving = &self.trial[planned..];
            if weight(leaving, weights) < least && !leaving.iter().any(stays) {
                (lightest, least) = (Some(spot), weight(leaving, weights));
            }
            self.trial.truncate(planned);
        }
        let Some(spot) = lightest else { return false };
        self.empty_room(board, spot);
        self.trial[0].to = spot;
        true
    }

    /// Turns out those that hold a room, and those whose links or travel forbid it.
    #[inline(always)]
    fn empty_room(&mut self, board: &Board, spot: Spot) {
        let instance = board.instance;
        board.bookings.holders(instance, spot).for_each(|holder| turn_out(&mut self.trial, holder));
        for &rival in &self.near {
            if instance.is_rushed((self.trial[0].event, spot), (rival, board.spots[rival])) {
                turn_out(&mut self.trial, rival);
            }
        }
        for link in &instance.links.of_rooms[self.trial[0].event] {
            if instance.breaks(link, spot, board.spots[link.other]) {
                turn_out(&mut self.trial, link.other);
            }
        }
    }
}

#[inline(always)]
pub fn weight(changes: &[Change], weights: &[f32]) -> f32 {
    changes.iter().map(|change| weights[change.event]).sum()
}

#[inline(always)]
fn turn_out(plan: &mut Vec<Change>, event: usize) {
    if Change::target(plan, event).is_none() {
        plan.push(Change::out(event));
    }
}
