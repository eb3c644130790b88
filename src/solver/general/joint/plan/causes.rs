//! What an event's spot amounts to, cause by cause. Its people's days and limits are not among them.

use super::pairs::Pair;
use super::share::{Scale, Share};
use super::state::Plan;
use crate::model::Travellers;
use crate::solver::general::joint::cast::{Bond, Routes, Want};
use crate::solver::general::time::Spot;

/// In a repair, what it counts that an event has moved, and how much more if it has another time.
const MOVED: i64 = 1000;
const RETIMED: i64 = 100;

#[derive(Clone, Copy)]
pub enum Cause {
    Own,
    /// The first of each is the other event.
    Room(u32),
    Pair(u32, u32),
    Link(u32, u32),
}

impl Cause {
    #[inline(always)]
    pub fn other(self) -> Option<u32> {
        match self {
            Cause::Own => None,
            Cause::Room(other) | Cause::Pair(other, _) | Cause::Link(other, _) => Some(other),
        }
    }
}

impl Plan<'_> {
    /// Whether the event is lifted or not.
    #[inline(always)]
    pub fn each_cause(&self, event: usize, spot: Spot, mut visit: impl FnMut(Cause, Share)) {
        visit(Cause::Own, self.own(event, spot));
        if !spot.is_placed() {
            return;
        }
        self.each_near(event, spot.time, |other, pair| {
            let share = self.of_pair(&self.pairs.all[pair as usize], spot, self.spots[other as usize]);
            if share.faults != 0 || share.soft != 0 {
                visit(Cause::Pair(other, pair), share);
            }
        });
        let bonds = &self.cast.bonds;
        for bond in bonds.tabled[event].iter().chain(&bonds.untabled[event]).filter(|it| self.breaks(it, spot)) {
            visit(Cause::Link(bond.other, bond.link), self.of_link(bond));
        }
        if !self.bookings.is_vacant(&self.cast.instance, spot) {
            for other in self.bookings.holders(&self.cast.instance, spot).filter(|&other| other != event) {
                visit(Cause::Room(other as u32), Share::fault(self.weight_of_room(event, other)));
            }
        }
    }

    /// Visits the rivals that overlap a time, or are so near it that rooms matter, each with its pair.
    #[inline(always)]
    pub fn each_near(&self, event: usize, time: u32, mut visit: impl FnMut(u32, u32)) {
        let (routes, mine) = (&self.cast.routes, self.cast.instance.times.get(time));
        let (wide, rivals) = (routes.outlines[time as usize][1], &self.pairs.rivals[event]);
        let is_near = |other: u32| {
            mine.shares_a_date(&self.now[other as usize]) & (mine.pause_to(&self.now[other as usize]) < routes.reach)
        };
        // Few are near, in no pattern that a branch could predict.
        for (outlines, rivals) in self.pairs.outlines[event].chunks(64).zip(rivals.chunks(64)) {
            let mut hits = 0;
            for (at, &outline) in outlines.iter().enumerate() {
                hits |= u64::from(Routes::may_meet(wide, outline)) << at;
            }
            for at in crate::solver::bits::bits(hits) {
                let rival = rivals[at];
                if is_near(rival.event) && !self.retimed.contains(&rival.event) {
                    visit(rival.event, rival.pair);
                }
            }
        }
        for &other in self.retimed.iter().filter(|&&other| is_near(other)) {
            if let Some(pair) = self.pairs.number_of(event as u32, other) {
                visit(other, pair);
            }
        }
    }

    #[inline(always)]
    pub fn of_pair(&self, pair: &Pair, a: Spot, b: Spot) -> Share {
        let (cast, instance) = (self.cast, &self.cast.instance);
        let (x, y) = (instance.time(a), instance.time(b));
        let pause = x.pause_to(y);
        if !x.shares_a_date(y) || pause >= cast.routes.reach {
            return Share::default();
        } else if pause < 0 {
            return pair.clash(false, cast.clash_price.unwrap_or(0), self.scale);
        }
        let mut share = Share::default();
        if cast.routes.may_rush([a.room, b.room], pause as u16) {
            share = self.of_travel(pair, [a.room, b.room], pause as u16);
        }
        let [from, to] = [a, b].map(|it| if instance.walk > 0 { instance.rooms.building(it.room) } else { 0 });
        if from != to && from != 0 && to != 0 {
            share.soft += instance.walk * pair.heads * instance.times.adjoining_days(a.time, b.time);
        }
        share
    }

    fn of_travel(&self, pair: &Pair, rooms: [u32; 2], pause: u16) -> Share {
        let (cast, [a, b]) = (self.cast, pair.events);
        let binds = |row: &crate::model::Travel| match row.travellers {
            Travellers::Everyone | Travellers::AsClash => pair.heads > 0,
            _ => self.attendees[a as usize].iter().map(|&it| &self.parties[it as usize]).any(|party| {
                party.kind.person.is_some_and(|it| row.binds(it, &cast.attendance)) && party.events.contains(&b)
            }),
        };
        let (mut as_clash, mut stops_links, mut is_broken) = (false, false, false);
        cast.instance.travel.each_missed(rooms, pause, |it| {
            as_clash |= it.row.travellers == Travellers::AsClash;
            stops_links |= it.binds_everyone();
            is_broken |= it.row.travellers != Travellers::AsClash && binds(&it.row);
        });
        let price = cast.clash_price.filter(|_| as_clash).unwrap_or(0);
        let mut share = if stops_links {
            pair.clash(true, price, Scale { rebate: if as_clash { self.scale.rebate } else { 0.0 }, ..self.scale })
        } else {
            Share::default()
        };
        if is_broken && share.faults == 0 {
            share += Share::fault(self.scale.base + pair.gain);
        }
        cast.instance
            .travel_wishes
            .each_missed(rooms, pause, |it| share.soft += if binds(&it.row) { it.price } else { 0 });
        share
    }

    #[inline(always)]
    pub fn breaks(&self, bond: &Bond, spot: Spot) -> bool {
        let (other, mine) = (bond.other as usize, self.cast.instance.time(spot));
        self.spots[other].is_placed() && !bond.holds((mine, spot.room), (&self.now[other], self.spots[other].room))
    }

    /// While it is broken.
    #[inline(always)]
    pub fn of_link(&self, bond: &Bond) -> Share {
        Share::of_row(self.cast.bonds.prices[bond.link as usize], self.scale.base + self.link_gains[bond.link as usize])
    }

    /// By the lesser gain, so that an event that has long been in one holder's way can go to that of several others.
    #[inline(always)]
    pub fn weight_of_room(&self, event: usize, holder: usize) -> f32 {
        self.scale.base + self.own_gains[event].min(self.own_gains[holder])
    }

    #[inline(always)]
    pub fn size(&self, event: usize) -> u32 {
        match &self.cast.sections.of_event[event] {
            Some(section) if section.is_counted => self.taken[event],
            _ => self.cast.instance.events[event].size,
        }
    }

    #[inline(always)]
    pub fn own(&self, event: usize, spot: Spot) -> Share {
        match spot.is_placed() {
            true => self.of_price(event, spot.time) + self.of_time(event, spot.time) + self.of_room(event, spot),
            false => self.of_move(event, Spot::NO_TIME),
        }
    }

    /// The part of its own that is in the table.
    #[inline(always)]
    pub fn of_price(&self, event: usize, time: u32) -> Share {
        Share::soft(self.cast.instance.price(event, time)) + self.of_move(event, time)
    }

    #[inline(always)]
    fn of_move(&self, event: usize, time: u32) -> Share {
        let home = self.homes.map_or(Spot::OUT, |homes| homes.spots[event]);
        Share { change: if home.is_placed() && home.time != time { MOVED + RETIMED } else { 0 }, ..Share::default() }
    }

    /// The rest of it that does not depend on the room.
    #[inline(always)]
    pub fn of_time(&self, event: usize, time: u32) -> Share {
        let (instance, mine) = (&self.cast.instance, self.cast.instance.times.get(time));
        let mut share = Share::soft(instance.of_spread(event, time, &self.spots));
        for (want, price) in self.wants[event].iter().map(|it| &self.cast.wants.all[it.0 as usize]) {
            if matches!(want, Want::Free { hours, only_start } if mine.overlaps(hours) && (!only_start || hours.start <= mine.start))
            {
                share += Share::of_row(*price, self.scale.base + self.own_gains[event]);
            }
        }
        share
    }

    #[inline(always)]
    pub fn of_room(&self, event: usize, spot: Spot) -> Share {
        let (cast, size, weight) = (self.cast, self.size(event), self.scale.base + self.own_gains[event]);
        let mut share = Share::soft(cast.instance.of_room(event, size, spot, &self.spots));
        let seats = if cast.sections.seats_bind { cast.instance.rooms.seats(spot.room) } else { size };
        if size > seats {
            share += Share::fault(weight * (1.0 + (size - seats) as f32 / size as f32));
        }
        for (want, price) in self.wants[event].iter().map(|it| &cast.wants.all[it.0 as usize]) {
            if matches!(want, Want::In(rooms) if !rooms.contains(spot.room as usize) && cast.wants.may_have_room[event])
            {
                share += Share::of_row(*price, weight);
            }
        }
        if self.homes.is_some_and(|homes| homes.spots[event].time == spot.time && homes.spots[event].room != spot.room)
        {
            share.change = MOVED;
        }
        share
    }
}
