//! The soft rules but for the limits, kept up to date change by change. They share no code with the judge.

mod days;

use days::Days;

use super::board::Board;
use super::instance::{Instance, LinkEnd};
use super::time::{Change, Spot};

/// The people who come to an event straight from one in a building, or go straight on to it.
#[derive(Clone, Copy)]
pub struct Walk {
    event: u32,
    /// Zero, where it is only near enough for a wish about travel.
    pub building: u32,
    pub cost: i64,
}

pub struct Costs<'a> {
    instance: &'a Instance,
    /// In the instance's unit.
    pub total: i64,
    /// Where events stand while a move is tried.
    spots: Vec<Spot>,
    pub days: Days,
    /// What each event has a part in paying for changes of building and for travel.
    walked: Vec<i64>,
    /// The move being tried: where its events were, what it adds, and what it adds to `walked`.
    former_spots: Vec<Change>,
    added: i64,
    new_walks: Vec<(u32, i64)>,
    walks: Vec<Walk>,
}

impl<'a> Costs<'a> {
    pub fn of(instance: &'a Instance, spots: &[Spot]) -> Costs<'a> {
        let mut costs = Costs {
            instance,
            total: instance.courses.without_any_day(),
            spots: vec![Spot::OUT; spots.len()],
            days: Days::new(instance),
            walked: vec![0; spots.len()],
            former_spots: Vec::new(),
            added: 0,
            new_walks: Vec::new(),
            walks: Vec::new(),
        };
        for (event, &to) in spots.iter().enumerate() {
            costs.try_changes(&[Change { event, to }]);
            costs.keep();
        }
        costs
    }

    /// The whole cost of a timetable, with that of its limits.
    pub fn from_scratch(instance: &Instance, spots: &[Spot]) -> i64 {
        Costs::of(instance, spots).total + Board::cost_of_limits(instance, spots)
    }

    /// Returns what the changes add. They must be kept or undone before any others are tried.
    #[inline(always)]
    pub fn try_changes(&mut self, changes: &[Change]) -> i64 {
        self.added = 0;
        for &Change { event, to } in changes {
            let from = std::mem::replace(&mut self.spots[event], Spot::OUT);
            self.former_spots.push(Change { event, to: from });
            self.added += self.mark(event, from, to, false) + self.mark(event, to, from, true);
            self.spots[event] = to;
        }
        self.added
    }

    #[inline(always)]
    pub fn keep(&mut self) {
        self.total += self.added;
        self.days.busy.keep();
        self.former_spots.clear();
        self.new_walks.drain(..).for_each(|(event, cost)| self.walked[event as usize] += cost);
    }

    #[inline(always)]
    pub fn undo(&mut self) {
        self.days.busy.undo();
        self.former_spots.drain(..).for_each(|Change { event, to }| self.spots[event] = to);
        self.new_walks.clear();
    }

    /// Puts an event at `spot` or lifts it from there, on its way from or to `other`, and returns the change in cost.
    #[inline(always)]
    fn mark(&mut self, event: usize, spot: Spot, other: Spot, enters: bool) -> i64 {
        if !spot.is_placed() {
            return 0;
        }
        let (instance, sign) = (self.instance, if enters { 1 } else { -1 });
        let (mut own, mut of_days) = (self.of_room_alone(event, spot), 0);
        if spot.time != other.time {
            own += self.of_time(event, spot.time);
            of_days = self.days.mark(instance, &self.spots, event, spot.time, enters);
        }
        let building = instance.rooms.building(spot.room);
        if building != 0 && (spot.time != other.time || building != instance.rooms.building(other.room)) {
            let mut walks = std::mem::take(&mut self.walks);
            self.find_changes_of_building(event, spot.time, &mut walks);
            for walk in walks.iter().filter(|walk| walk.building != building) {
                own += walk.cost;
                self.new_walks.extend([(walk.event, sign * walk.cost), (event as u32, sign * walk.cost)]);
            }
            self.walks = walks;
        }
        if instance.travel_wishes.longest > 0 && spot.has_room() {
            for rival in &instance.people.rivals[event] {
                let cost = self.of_travel(event, spot, rival.event as usize);
                if cost > 0 {
                    own += cost;
                    self.new_walks.extend([(rival.event, sign * cost), (event as u32, sign * cost)]);
                }
            }
        }
        of_days + sign * own
    }

    /// What a time costs an event beside its people's days, with all other events where they are.
    #[inline(always)]
    pub fn of_time(&self, event: usize, time: u32) -> i64 {
        let instance = self.instance;
        instance.price(event, time)
            + self.of_links(&instance.links.wishes_of_times[event], Spot::at(time))
            + instance.of_spread(event, time, &self.spots)
    }

    /// The same for a room at a time. `walks` are those of that time.
    #[inline(always)]
    pub fn of_room(&self, event: usize, spot: Spot, walks: &[Walk]) -> i64 {
        let building = self.instance.rooms.building(spot.room);
        let walked: i64 = walks.iter().map(|walk| if walk.building == building { 0 } else { walk.cost }).sum();
        let near = walks.iter().rev().take_while(|walk| walk.building == 0);
        let travelled: i64 = near.map(|walk| self.of_travel(event, spot, walk.event as usize)).sum();
        self.of_room_alone(event, spot) + travelled + if building == 0 { 0 } else { walked }
    }

    #[inline(always)]
    fn of_travel(&self, event: usize, spot: Spot, rival: usize) -> i64 {
        let at = |spot: Spot| (self.instance.time(spot), spot.room);
        self.instance.travel_wishes.price([event, rival], at(spot), at(self.spots[rival]))
    }

    /// The same for the room that it has.
    #[inline(always)]
    pub fn of_own_room(&self, event: usize) -> i64 {
        self.of_room_alone(event, self.spots[event]) + self.walked[event]
    }

    #[inline(always)]
    fn of_room_alone(&self, event: usize, spot: Spot) -> i64 {
        let instance = self.instance;
        instance.of_room(event, instance.events[event].size, spot, &self.spots)
            + self.of_links(&instance.links.wishes_of_rooms[event], spot)
    }

    #[inline(always)]
    fn of_links(&self, links: &[LinkEnd], spot: Spot) -> i64 {
        let is_broken = |link: &&LinkEnd| self.instance.breaks(link, spot, self.spots[link.other]);
        links.iter().filter(is_broken).map(|link| link.price).sum()
    }

    /// Who would walk to or from the event at a time, unless it is in their building.
    #[inline(always)]
    pub fn find_walks(&self, event: usize, time: u32, walks: &mut Vec<Walk>) {
        self.find_changes_of_building(event, time, walks);
        let (instance, wishes) = (self.instance, &self.instance.travel_wishes);
        if wishes.longest > 0 {
            let is_near =
                |&it: &u32| wishes.pause(instance.times.get(time), instance.time(self.spots[it as usize])).is_some();
            let near = instance.people.rivals[event].iter().map(|rival| rival.event).filter(is_near);
            walks.extend(near.map(|event| Walk { event, building: 0, cost: 0 }));
        }
    }

    #[inline(always)]
    fn find_changes_of_building(&self, event: usize, time: u32, walks: &mut Vec<Walk>) {
        let (instance, times) = (self.instance, &self.instance.times);
        walks.clear();
        if instance.walk == 0 {
            return;
        }
        let near = times.near[time as usize];
        // Few rivals are near, in no pattern that a branch could predict.
        for rivals in instance.people.rivals[event].chunks(64) {
            let is_near = |rival: u32| u64::from(times.touch[self.spots[rival as usize].time as usize] & near != 0);
            let hits = rivals.iter().rev().fold(0, |hits, rival| hits << 1 | is_near(rival.event));
            for rival in crate::solver::bits::bits(hits).map(|bit| rivals[bit]) {
                let theirs = self.spots[rival.event as usize];
                let (building, days) = (instance.rooms.building(theirs.room), times.adjoining_days(time, theirs.time));
                if building != 0 && days > 0 {
                    walks.push(Walk {
                        event: rival.event,
                        building,
                        cost: instance.walk * i64::from(rival.heads) * days,
                    });
                }
            }
        }
    }
}
