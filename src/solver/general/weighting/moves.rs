//! The lightest way to move one event of a draft: alone, with those that are tied to it, or in a swap.

use super::draft::Draft;
use super::lifted::{Lifted, ROOMS_A_TIME};
use crate::solver::general::instance::Instance;
use crate::solver::general::time::{Change, Spot};
use crate::solver::random::Random;

/// Events that are tied move together, unless they are more than this.
const LARGEST_SET: usize = 24;
/// The swaps that are weighed in full, of those that their clashes do not rule out. Tuned on FET's examples.
const SWAPS: usize = 2;

#[derive(Default)]
pub struct Mover {
    lifted: Lifted,
    /// For each member but the first, an earlier one and the position of that one's tie to it.
    ties: Vec<(usize, usize)>,
    /// For each member, what its clashes with the draft would weigh at each time of its list.
    clashes: Vec<Vec<i64>>,
    /// The first member's times that are yet to be tried, with those weights.
    times: Vec<(i64, u32)>,
    /// The rooms that all members are tried in, or `None` alone if each finds its own.
    rooms: Vec<Option<u32>>,
    found: Vec<u32>,
    /// The lightest move so far.
    pub chosen: Vec<Change>,
}

impl Mover {
    /// Makes the lightest move that adds no more than `allowance` makes of the present weight, if there is one.
    /// An event that is out goes in whatever that weighs.
    pub fn shift(
        &mut self,
        draft: &mut Draft,
        (event, with_ties): (usize, bool),
        allowance: impl FnOnce(i64, &mut Random) -> i64,
        random: &mut Random,
    ) -> bool {
        let (instance, is_placed) = (draft.instance, draft.spots[event].is_placed());
        self.lift(draft, event, with_ties);
        self.chosen.clear();
        if is_placed {
            let clashes = self.lifted.former.iter().zip(&self.clashes);
            let clashes: i64 = clashes.map(|(it, all)| all[instance.option(it.event, it.to.time)]).sum();
            let former = clashes + self.lifted.former_weight(draft);
            let least = self.relocate(draft, former + allowance(former, random) + 1, random);
            if self.lifted.former.len() == 1 && least > 0 {
                self.swap(draft, former, least - former - i64::from(self.chosen.is_empty()), random);
            }
        } else {
            self.relocate(draft, i64::MAX / 2, random);
        }
        if let Some(partner) = self.chosen.get(self.lifted.former.len()) {
            self.lifted.add(draft, partner.event);
        }
        if !self.chosen.is_empty() {
            self.lifted.former.clone_from(&self.chosen);
        }
        self.lifted.keep(draft, 0);
        !self.chosen.is_empty()
    }

    fn lift(&mut self, draft: &mut Draft, event: usize, with_ties: bool) {
        let (instance, is_placed) = (draft.instance, draft.spots[event].is_placed());
        self.ties.clear();
        self.lifted.add(draft, event);
        let mut leader = 0;
        while let Some(&Change { event, .. }) = self.lifted.former.get(leader).filter(|_| with_ties) {
            for (at, link) in instance.links.of_times[event].iter().enumerate().filter(|it| it.1.is_tie) {
                let is_like = instance.is_placeable(link.other) && draft.spots[link.other].is_placed() == is_placed;
                if is_like && self.ties.len() < LARGEST_SET && Change::target(&self.lifted.former, link.other).is_none()
                {
                    self.lifted.add(draft, link.other);
                    self.ties.push((leader, at));
                }
            }
            leader += 1;
            if self.ties.len() == LARGEST_SET {
                self.lifted.keep(draft, 1);
            }
        }
        self.clashes.resize(self.clashes.len().max(self.lifted.former.len()), Vec::new());
        for (&Change { event, .. }, clashes) in self.lifted.former.iter().zip(&mut self.clashes) {
            let list = instance.events[event].list as usize;
            clashes.clear();
            clashes.resize(instance.times.lists[list].len(), 0);
            for (rival, weight) in draft.weights.of_rivals(instance, event) {
                let options = instance.times.overlapping(list, draft.spots[rival].time, &mut self.found);
                options.iter().for_each(|&option| clashes[option as usize] += weight);
            }
        }
    }

    /// Chooses the lightest spots that weigh less than `bound`. Returns their weight, or else the bound.
    fn relocate(&mut self, draft: &mut Draft, mut bound: i64, random: &mut Random) -> i64 {
        let (instance, event) = (draft.instance, self.lifted.former[0].event);
        self.times.clear();
        for time in times(instance, event, random) {
            let clashes = self.clashes[0][instance.option(event, time)];
            self.times.extend((clashes < bound).then_some((clashes, time)));
        }
        self.times.sort_by_key(|it| it.0);
        // Where all must share a room, that decides which times suit the others, so it is chosen before those.
        self.rooms.clear();
        if self.lifted.share_a_room(draft) {
            let suits_all = |&room: &u32| self.lifted.former.iter().all(|it| instance.choice(it.event).has(room));
            self.rooms.extend(instance.choice(event).rooms.iter().copied().filter(suits_all).map(Some));
            random.shuffle(&mut self.rooms);
            self.rooms.truncate(ROOMS_A_TIME);
        }
        self.rooms.extend(self.rooms.is_empty().then_some(None));
        for at in 0..self.times.len() {
            let (clashes, time) = self.times[at];
            for room in 0..self.rooms.len() {
                if clashes >= bound {
                    return bound;
                } else if let Some(weight) = self.try_time(draft, (time, self.rooms[room]), bound - clashes, random) {
                    bound = clashes + weight;
                    self.chosen.clone_from(&self.lifted.trial);
                }
            }
        }
        bound
    }

    fn try_time(
        &mut self,
        draft: &mut Draft,
        (time, room): (u32, Option<u32>),
        bound: i64,
        random: &mut Random,
    ) -> Option<i64> {
        self.lifted.trial.clear();
        let to = room.map_or(Spot::at(time), |room| Spot { time, room });
        self.lifted.trial.push(Change { event: self.lifted.former[0].event, to });
        let mut weight = room.map_or(0, |_| self.lifted.of_own_room(draft, 0, bound));
        weight += self.lifted.of_time(draft, 0, bound - weight);
        for member in 1..self.lifted.former.len() {
            weight += (weight < bound).then(|| self.follow(draft, (member, room), bound - weight, random))??;
        }
        if room.is_none() {
            return Some(weight + self.lifted.seat_all(draft, bound - weight, random)?);
        }
        let stay = self.lifted.trial.iter().zip(&self.lifted.former).all(|(a, b)| a.to == b.to);
        Some(weight + self.lifted.of_all_limits(draft, bound - weight)).filter(|&it| it < bound && !stay)
    }

    /// Tries a member at the lightest time that keeps its tie.
    fn follow(
        &mut self,
        draft: &Draft,
        (member, room): (usize, Option<u32>),
        mut bound: i64,
        random: &mut Random,
    ) -> Option<i64> {
        let (instance, lifted, (leader, at)) = (draft.instance, &mut self.lifted, self.ties[member - 1]);
        let (event, leader, mut lightest) = (lifted.former[member].event, lifted.trial[leader], None);
        let tie = &instance.links.of_times[leader.event][at];
        lifted.trial.push(Change::out(event));
        for time in times(instance, event, random) {
            let clashes = self.clashes[member][instance.option(event, time)];
            if clashes < bound && tie.allows(instance.time(leader.to), instance.times.get(time)) {
                lifted.trial[member].to = room.map_or(Spot::at(time), |room| Spot { time, room });
                let mut weight = clashes + lifted.of_time(draft, member, bound - clashes);
                if room.is_some() && weight < bound {
                    weight += lifted.of_own_room(draft, member, bound - weight);
                }
                if weight < bound {
                    (lightest, bound) = (Some(lifted.trial[member].to), weight);
                }
            }
        }
        lifted.trial[member].to = lightest?;
        Some(bound)
    }

    /// Chooses instead to change times with a rival, if that adds at `most` so much. The event weighed `former`.
    fn swap(&mut self, draft: &mut Draft, former: i64, mut most: i64, random: &mut Random) {
        let (instance, Change { event, to: from }) = (draft.instance, self.lifted.former[0]);
        let (rivals, mut left) = (&instance.people.rivals, SWAPS);
        let first = random.below(rivals[event].len());
        for at in (first..rivals[event].len()).chain(0..first) {
            let other = rivals[event][at].event as usize;
            let theirs = draft.spots[other];
            let is_apart = theirs.is_placed() && !instance.time(theirs).overlaps(instance.time(from));
            let Some(time) = is_apart.then(|| like(instance, event, theirs)).flatten() else { continue };
            let of_pair = i64::from(draft.weights.rivals[rivals.span(event).start + at]);
            let mine = self.clashes[0][instance.option(event, time)] - of_pair;
            let Some(back) = (mine - former <= most).then(|| like(instance, other, from)).flatten() else { continue };
            let clashes = mine + clashes_at(draft, other, back);
            if clashes - former > most {
                continue;
            }
            let lifted = &mut self.lifted;
            lifted.add(draft, other);
            let own = self.clashes[0][instance.option(event, from.time)];
            let both = own + clashes_at(draft, other, theirs.time) + lifted.former_weight(draft);
            (lifted.trial[0].to, lifted.trial[1].to) = (Spot::at(time), Spot::at(back));
            let weight = clashes + lifted.of_time(draft, 0, i64::MAX) + lifted.of_time(draft, 1, i64::MAX);
            if let Some(rest) = lifted.seat_all(draft, both + most + 1 - weight, random) {
                most = weight + rest - both - 1;
                self.chosen.clone_from(&lifted.trial);
            }
            lifted.keep(draft, 1);
            left -= 1;
            if left == 0 {
                return;
            }
        }
    }
}

/// An event's times from a random one on. Those on more days than a limit allows are left out, because the way
/// from one of them to a legal week can be uphill under that very limit.
#[inline(always)]
fn times<'a>(instance: &'a Instance, event: usize, random: &mut Random) -> impl Iterator<Item = u32> + use<'a> {
    let (early, late) = instance.open_times(event).split_at(random.below(instance.open_times(event).len()));
    let most_days = instance.limits.most_days[event];
    let is_short = move |&time: &u32| instance.times.covers[time as usize].len() <= most_days as usize;
    late.iter().chain(early).copied().filter(is_short)
}

/// The time of an event that has the days and the start of another's spot, if it is open to it.
#[inline(always)]
fn like(instance: &Instance, event: usize, spot: Spot) -> Option<u32> {
    let (list, time) = (instance.events[event].list as usize, instance.time(spot));
    let same = instance.times.lists[list].contains(&spot.time).then_some(spot.time);
    same.or_else(|| instance.times.find(list, time.days, time.start)).filter(|&it| instance.is_open(event, it))
}

fn clashes_at(draft: &Draft, event: usize, time: u32) -> i64 {
    let (instance, times) = (draft.instance, &draft.instance.times);
    let (touch, time) = (times.touch[time as usize], times.get(time));
    let clashes = |&(rival, _): &(usize, i64)| {
        let theirs = draft.spots[rival].time;
        times.touch[theirs as usize] & touch != 0 && times.get(theirs).overlaps(time)
    };
    draft.weights.of_rivals(instance, event).filter(clashes).map(|it| it.1).sum()
}
