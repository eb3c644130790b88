//! Some events that are lifted out of a draft, and what they would weigh if they were put back elsewhere.

use multiversion::multiversion;

use super::draft::Draft;
use crate::model::LinkRule;
use crate::solver::bits::bits;
use crate::solver::general::board::is_open;
use crate::solver::general::time::{Change, Spot};
use crate::solver::random::Random;

/// One time is tried in no more rooms than this, so that a try does not grow with the university.
pub const ROOMS_A_TIME: usize = 48;

/// Its events are *members*, numbered in the order of their lifting. There are at most 64.
#[derive(Default)]
pub struct Lifted {
    /// Each with the spot that it had.
    pub former: Vec<Change>,
    /// Where each is being tried. A member's weight counts the draft and the members before it.
    pub trial: Vec<Change>,
    /// Their watched workloads, each with its members as bits.
    workloads: Vec<(u32, u64)>,
    entering: Vec<Change>,
    /// The rivals that are so near the time under study that travel may matter, with their weights.
    near: Vec<(usize, i64)>,
    /// Rooms, with what the limits on meetings weigh there.
    known: Vec<(u32, i64)>,
}

impl Lifted {
    pub fn add(&mut self, draft: &mut Draft, event: usize) {
        let (member, earlier) = (1 << self.former.len(), self.workloads.len());
        self.former.push(draft.lift(event));
        for &index in &draft.watched[event] {
            match self.workloads[..earlier].iter_mut().find(|it| it.0 == index) {
                Some(shared) => shared.1 |= member,
                None => self.workloads.push((index, member)),
            }
        }
    }

    /// Puts all but the first few back where they were.
    pub fn keep(&mut self, draft: &mut Draft, members: usize) {
        self.former.drain(members..).for_each(|change| draft.put(change));
        self.workloads.iter_mut().for_each(|it| it.1 &= (1 << members) - 1);
        self.workloads.retain(|it| it.1 != 0);
    }

    /// What they weighed where they were, but for their clashes with the draft.
    pub fn former_weight(&mut self, draft: &mut Draft) -> i64 {
        self.trial.clone_from(&self.former);
        let mut weight = self.of_all_limits(draft, i64::MAX);
        for member in 0..self.trial.len() {
            weight += self.of_time(draft, member, i64::MAX) + self.of_own_room(draft, member, i64::MAX);
        }
        weight
    }

    /// Of a member's links of time, and its clashes with other members. It may stop at `bound`.
    #[inline(always)]
    pub fn of_time(&self, draft: &Draft, member: usize, bound: i64) -> i64 {
        let (instance, Change { event, to }, earlier) = (draft.instance, self.trial[member], &self.trial[..member]);
        let (links, mut weight) = (&instance.links.of_times, 0);
        for other in earlier.iter().filter(|other| instance.time(other.to).overlaps(instance.time(to))) {
            let weights = &draft.weights.rivals[instance.people.rivals.span(event)];
            weight += instance.rival_position(event, other.event).map_or(0, |at| i64::from(weights[at]));
        }
        for (link, &of_link) in links[event].iter().zip(&draft.weights.links_of_times[links.span(event)]) {
            if weight >= bound {
                break;
            } else if instance.breaks(link, to, self.spot(draft, member, link.other)) {
                weight += i64::from(of_link);
            }
        }
        weight
    }

    /// Gives each its lightest room, now that all have a time. Returns what their rooms and limits then weigh, if
    /// that is less than `bound` and they are not all where they were.
    pub fn seat_all(&mut self, draft: &mut Draft, bound: i64, random: &mut Random) -> Option<i64> {
        let mut weight = if bound > 0 { of_limits(self, draft, false, bound) } else { 0 };
        let mut of_meetings = 0;
        for member in 0..self.trial.len() {
            let of_room;
            (of_room, of_meetings) = (weight < bound).then(|| self.seat(draft, member, bound - weight, random))??;
            weight += of_room;
        }
        Some(weight + of_meetings)
    }

    /// Whether there are several, and hard links hold them all in one room.
    pub fn share_a_room(&self, draft: &Draft) -> bool {
        let is_held = |member: usize| {
            let mut links = draft.instance.links.of_rooms[self.former[member].event].iter();
            links.any(|it| it.rule == LinkRule::SameRoom && Change::target(&self.former[..member], it.other).is_some())
        };
        self.former.len() > 1 && (1..self.former.len()).all(is_held)
    }

    /// Of the room in which a member is being tried. It may stop at `bound`.
    #[inline(always)]
    pub fn of_own_room(&mut self, draft: &Draft, member: usize, bound: i64) -> i64 {
        self.find_near(draft, member);
        self.of_room(draft, member, bound)
    }

    /// Of all limits, once every member has a time and a room. It may stop at `bound`.
    pub fn of_all_limits(&mut self, draft: &mut Draft, bound: i64) -> i64 {
        of_limits(self, draft, false, bound) + of_limits(self, draft, true, bound)
    }

    /// Where another event is, as a member sees it.
    #[inline(always)]
    fn spot(&self, draft: &Draft, member: usize, other: usize) -> Spot {
        Change::target(&self.trial[..member], other).unwrap_or(draft.spots[other])
    }

    fn find_near(&mut self, draft: &Draft, member: usize) {
        let (instance, Change { event, to }) = (draft.instance, self.trial[member]);
        self.near.clear();
        if instance.travel.longest > 0 {
            for (other, weight) in draft.weights.of_rivals(instance, event) {
                if instance.travel.pause(instance.time(to), instance.time(self.spot(draft, member, other))).is_some() {
                    self.near.push((other, weight));
                }
            }
        }
    }

    /// Of those that hold a member's room, its links of rooms and its travel. It may stop at `bound`.
    #[inline(always)]
    fn of_room(&self, draft: &Draft, member: usize, bound: i64) -> i64 {
        let (instance, Change { event, to }, weights) = (draft.instance, self.trial[member], &draft.weights);
        let with = |other: usize| i64::from(weights.rooms[event].midpoint(weights.rooms[other]));
        let sharers = self.trial[..member].iter().filter(|it| instance.share_a_room(it.to, to));
        let mut weight: i64 = sharers.map(|it| with(it.event)).sum();
        if !draft.bookings.is_vacant(instance, to) {
            if i64::from(weights.rooms[event] / 2) >= bound || !is_open(instance, to) {
                return bound;
            }
            // By how far they overlap, so that events slide apart step by step.
            let part = |other: usize| {
                let (a, b) = (instance.time(to), instance.time(draft.spots[other]));
                let (shared, shorter) =
                    (a.end.min(b.end) - a.start.max(b.start), (a.end - a.start).min(b.end - b.start));
                (with(other) * i64::from(shared) / i64::from(shorter.max(1))).max(1)
            };
            weight += draft.bookings.holders(instance, to).map(part).sum::<i64>();
        }
        let links = &instance.links.of_rooms;
        for (link, &of_link) in links[event].iter().zip(&weights.links_of_rooms[links.span(event)]) {
            if weight < bound && instance.breaks(link, to, self.spot(draft, member, link.other)) {
                weight += i64::from(of_link);
            }
        }
        for &(other, of_rival) in &self.near {
            if weight < bound && instance.is_rushed((event, to), (other, self.spot(draft, member, other))) {
                weight += of_rival;
            }
        }
        weight
    }

    /// Gives a member its lightest room. Returns what that weighs, and what the limits on meetings then do.
    fn seat(&mut self, draft: &mut Draft, member: usize, mut bound: i64, random: &mut Random) -> Option<(i64, i64)> {
        let (instance, Change { event, to }) = (draft.instance, self.trial[member]);
        let (choice, limits) = (instance.choice(event), &instance.limits);
        let counts_rooms = draft.watched[event].iter().any(|&it| limits.workloads[it as usize].counts_rooms);
        let buildings = |room: u32| (room != Spot::NO_ROOM).then(|| &limits.buildings[room as usize]);
        let are_alike = |a: u32, b: u32| !limits.read_room[event] || !counts_rooms && buildings(a) == buildings(b);
        let others_stay = self.trial[..member].iter().zip(&self.former).all(|(a, b)| a.to == b.to);
        let shunned = if others_stay && member + 1 == self.former.len() { self.former[member].to } else { Spot::OUT };
        // A room that it must share with another event may lie outside the sample.
        let stride = choice.rooms.len().div_ceil(ROOMS_A_TIME);
        let mut mates = instance.links.of_rooms[event].iter().filter(|_| stride > 1);
        let first = if choice.has(Spot::NO_ROOM) { 0 } else { random.below(choice.rooms.len()) };
        let mut sample = choice.rooms[first..].iter().chain(&choice.rooms[..first]).step_by(stride).copied();
        self.find_near(draft, member);
        self.known.clear();
        let mut lightest = None;
        while let Some(room) = mates.next().map(|it| self.spot(draft, member, it.other).room).or_else(|| sample.next())
        {
            self.trial[member].to.room = room;
            let known = self.known.iter().find(|it| are_alike(it.0, room)).map(|it| it.1);
            let left = bound - known.unwrap_or(0);
            if left <= 0 || (Spot { room, ..to }) == shunned || !choice.has(room) {
                continue;
            }
            let of_room = self.of_room(draft, member, left);
            if of_room < left {
                let of_meetings = known.unwrap_or_else(|| of_limits(self, draft, true, bound));
                self.known.extend(known.is_none().then_some((room, of_meetings)));
                if of_room + of_meetings < bound {
                    (lightest, bound) = (Some((room, of_room, of_meetings)), of_room + of_meetings);
                    if bound == 0 || of_room == 0 && !limits.read_room[event] {
                        break;
                    }
                }
            }
        }
        let (room, of_room, of_meetings) = lightest?;
        self.trial[member].to.room = room;
        Some((of_room, of_meetings))
    }
}

/// What the limits that read meetings weigh, or the others. It may stop at `bound`.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
fn of_limits(lifted: &mut Lifted, draft: &mut Draft, of_meetings: bool, bound: i64) -> i64 {
    let (Lifted { trial, workloads, entering, .. }, instance, mut weight) = (lifted, draft.instance, 0);
    for at in 0..workloads.len() {
        let (workload, members) = (&instance.limits.workloads[workloads[at].0 as usize], workloads[at].1);
        if workload.hard[usize::from(of_meetings)].is_empty() {
            continue;
        }
        let entering = if members.is_power_of_two() {
            std::slice::from_ref(&trial[members.trailing_zeros() as usize])
        } else {
            entering.clear();
            entering.extend(bits(members).map(|member| trial[member]));
            &entering[..]
        };
        let weights = &draft.weights.caps[workload.before.caps..];
        weight += draft.diaries.distance_with(instance, workload, (entering, of_meetings), weights);
        if weight >= bound {
            // What rules out one time is likely to rule out the next.
            workloads.swap(at, at / 4);
            break;
        }
    }
    weight
}
