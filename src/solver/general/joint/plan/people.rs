//! People joining and leaving events, as steps of a trial. No event is lifted meanwhile.

use super::pairs::FIRM;
use super::share::Share;
use super::state::{Plan, Step};
use crate::solver::general::joint::cast::Role;

/// In a repair, what it counts that an event has another teacher, and that a student has left a section.
const RESTAFFED: i64 = 600;
const RESECTIONED: i64 = 40;

impl Plan<'_> {
    /// The party's standing is to be reviewed once all its changes are made.
    pub fn attend(&mut self, party: u32, event: u32, does: bool) {
        let (spot, mut added) = (self.spots[event as usize], -self.own(event as usize, self.spots[event as usize]));
        self.steps.push(Step::Attends { party, event, did: !does });
        let mut hurt = std::mem::take(&mut self.hurt);
        self.each_near_of(party, event, |_, share| added += -share);
        self.set_attends(party, event, does, true);
        let (own, scale) = (self.own(event as usize, spot), self.scale);
        let (mut energy, mut has_fault) = (own.weight, own.faults > 0);
        self.each_near_of(party, event, |other, share| {
            added += share;
            if does && (share.faults > 0 || share.soft > 0) {
                hurt.push((other, scale.energy(share), share.faults > 0));
                (energy, has_fault) = (energy + scale.energy(share), has_fault || share.faults > 0);
            }
        });
        hurt.push((event, if does { energy } else { 0.0 }, has_fault));
        (self.hurt, self.added) = (hurt, self.added + added + own);
        if self.cast.keeps_days {
            self.mark_days_of(party, spot.time, does);
        }
        let party = &self.parties[party as usize];
        if self.homes.is_some() && party.kind.home.contains(&event) {
            self.added.change += RESECTIONED * i64::from(party.heads) * if does { -1 } else { 1 };
        }
    }

    /// Visits those of a party's events that are near one, with all that the two cost together.
    #[inline(always)]
    fn each_near_of(&self, party: u32, event: u32, mut visit: impl FnMut(u32, Share)) {
        let (spot, mine) = (self.spots[event as usize], &self.now[event as usize]);
        for &other in self.parties[party as usize].events.iter().filter(|&&other| other != event) {
            let theirs = &self.now[other as usize];
            if mine.shares_a_date(theirs) && mine.pause_to(theirs) < self.cast.routes.reach {
                let pair = self.pairs.find(event, other);
                visit(other, pair.map_or(Share::default(), |it| self.of_pair(it, spot, self.spots[other as usize])));
            }
        }
    }

    pub fn set_teacher(&mut self, event: usize, teacher: Option<u32>) {
        let former = std::mem::replace(&mut self.teachers[event], teacher);
        self.steps.push(Step::Teacher(event, former));
        for (party, does) in [(former, false), (teacher, true)].into_iter().filter_map(|it| Some((it.0?, it.1))) {
            self.attend(party, event as u32, does);
            self.review_standing(party);
            if self.homes.is_some_and(|homes| homes.teachers[event] == Some(party)) {
                self.added.change += if does { -RESTAFFED } else { RESTAFFED };
            }
        }
    }

    /// Keeps the lists, the pairs and the table in step, and counts no cost.
    pub(super) fn set_attends(&mut self, number: u32, event: u32, does: bool, is_chosen: bool) {
        let (cast, at, party) = (self.cast, event as usize, &mut self.parties[number as usize]);
        let (kind, heads, sign) = (party.kind, party.heads, if does { 1 } else { -1 });
        enter(&mut party.events, event, does);
        if !kind.loads.is_empty() {
            enter(&mut self.limited[at], number, does);
        }
        if kind.role == Role::Set {
            return;
        }
        enter(&mut self.attendees[at], number, does);
        if is_chosen {
            self.count_wants(at, &kind.wants, does);
            self.taken[at] = self.taken[at].wrapping_add_signed(if kind.is_single() { sign * heads as i32 } else { 0 });
        }
        let is_section = |event: u32| cast.sections.of_event[event as usize].is_some();
        let is_optional = |event: u32| cast.may_leave(kind, event);
        for other in 0..self.parties[number as usize].events.len() {
            let other = self.parties[number as usize].events[other];
            if other == event {
                continue;
            }
            let number =
                self.pairs.number(event, other, |it| cast.routes.outlines[self.tabled[it as usize] as usize][0]);
            let pair = &mut self.pairs.all[number];
            pair.heads += i64::from(sign) * i64::from(heads);
            match kind.role {
                // The group answers for that.
                Role::Member if !is_section(event) && !is_section(other) => {}
                Role::Member | Role::Student => {
                    *if cast.clash_price.is_some() { &mut pair.priced } else { &mut pair.bound } += sign * heads as i32;
                    pair.movable += sign * heads as i32 * i32::from(is_optional(event) || is_optional(other));
                }
                Role::Staff | Role::Group | Role::Set => pair.bound += sign * FIRM,
            }
            self.table_pair(number);
        }
    }

    pub(super) fn count_wants(&mut self, event: usize, wants: &[u32], does: bool) {
        let own = &mut self.wants[event];
        for &want in wants {
            match own.iter().position(|it| it.0 == want) {
                None => own.push((want, 1)),
                Some(at) if does => own[at].1 += 1,
                Some(at) if own[at].1 > 1 => own[at].1 -= 1,
                Some(at) => _ = own.swap_remove(at),
            }
        }
    }
}

#[inline(always)]
pub fn enter(list: &mut Vec<u32>, item: u32, is_in: bool) {
    if is_in {
        list.push(item);
    } else if let Some(at) = list.iter().rposition(|&it| it == item) {
        list.swap_remove(at);
    }
}
