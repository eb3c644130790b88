//! The soft rules, kept up to date change by change. They share no code with the judge.

mod diaries;
mod forecast;
mod strain;
mod tally;

use diaries::Diaries;
pub use forecast::{Forecast, Margins};
pub use strain::Strain;
use tally::Tally;

use super::board::Change;
use super::instance::{Instance, Spot, Wish};

pub struct Costs<'a> {
    instance: &'a Instance,
    /// The penalty, in the instance's unit.
    pub total: i64,
    /// What the search counts for a series' extra room just now. While it is hot that is none of the price,
    /// so that rooms do not hold events back from better times.
    pub extra_room: i64,
    /// What the move being costed adds to the penalty, beyond what the search counts for it.
    uncounted: i64,
    /// Where events stand while a move is costed.
    spots: Vec<Spot>,
    pub diaries: Diaries,
    course_days: Tally,
    series_rooms: Tally,
    workloads: Vec<i64>,
    /// Whether any cost depends on pairs of events, or on a room at a time.
    entangled: bool,
    /// What each event last paid for those and for limits: a guess at what moving it could save.
    stakes: Vec<i64>,
    /// The move being costed: where its events were, and what their workloads cost.
    former_spots: Vec<Spot>,
    former_workloads: Vec<(usize, i64)>,
    workload_seen: Vec<bool>,
}

impl<'a> Costs<'a> {
    pub fn of(instance: &'a Instance, spots: &[Spot]) -> Costs<'a> {
        let (events, courses, workloads) = (instance.events(), &instance.courses, &instance.limits.workloads);
        let mut costs = Costs {
            instance,
            total: courses.min_days.iter().map(|&days| courses.short_day * i64::from(days)).sum(),
            extra_room: courses.extra_room,
            uncounted: 0,
            spots: vec![Spot::OUT; events],
            diaries: Diaries::new(instance),
            course_days: Tally::new(courses.min_days.len(), instance.time_index.days),
            series_rooms: Tally::new(courses.series.len(), instance.rooms.count),
            workloads: Vec::new(),
            entangled: instance.walk > 0
                || !instance.links.wished.all().is_empty()
                || !instance.rooms.wishes.all().is_empty(),
            stakes: vec![0; events],
            former_spots: Vec::with_capacity(events),
            former_workloads: Vec::with_capacity(workloads.len()),
            workload_seen: vec![false; workloads.len()],
        };
        for (event, &spot) in spots.iter().enumerate() {
            costs.total += costs.mark::<true>(event, spot, Spot::OUT, true);
        }
        let cost = |index: usize| {
            workloads[index].cost(&instance.time_index, &instance.meetings, |it| spots[it].placed_time())
        };
        costs.workloads = (0..workloads.len()).map(|index| cost(index).unwrap_or(0)).collect();
        costs.total += costs.workloads.iter().sum::<i64>();
        costs
    }

    /// From now on the search counts this share of an extra room's price. `total` still counts all of it.
    pub fn count_extra_rooms_at(&mut self, share: f32) {
        self.extra_room = (self.instance.courses.extra_room as f64 * f64::from(share)).round() as i64;
    }

    /// Costs changes that the board admits, and keeps them if they add at most `allowance`.
    /// Returns what they add, or `None` if they break a hard limit.
    #[inline(always)]
    pub fn attempt(&mut self, changes: &[Change], allowance: i64) -> Option<i64> {
        let mut added = 0;
        self.uncounted = 0;
        self.former_spots.clear();
        for change in changes {
            let from = self.spots[change.event];
            self.former_spots.push(from);
            added += self.mark::<true>(change.event, from, change.to, false);
        }
        for (index, change) in changes.iter().enumerate() {
            added += self.mark::<true>(change.event, change.to, self.former_spots[index], true);
        }
        let added = if self.workloads.is_empty() { Some(added) } else { self.reweigh(changes).map(|it| added + it) };
        match added {
            Some(added) if added <= allowance => self.total += added + self.uncounted,
            _ => self.take_back(changes),
        }
        added
    }

    #[inline(always)]
    fn take_back(&mut self, changes: &[Change]) {
        for (index, change) in changes.iter().enumerate() {
            self.mark::<false>(change.event, change.to, self.former_spots[index], false);
        }
        for (index, change) in changes.iter().enumerate() {
            self.mark::<false>(change.event, self.former_spots[index], change.to, true);
        }
        self.former_workloads.iter().for_each(|&(workload, cost)| self.workloads[workload] = cost);
    }

    /// Puts an event at `spot` or lifts it from there, on its way from or to `other`. Returns the
    /// change in cost if `PRICED`. What a change of room alone cannot touch is skipped both ways.
    #[inline(always)]
    fn mark<const PRICED: bool>(&mut self, event: usize, spot: Spot, other: Spot, enters: bool) -> i64 {
        self.spots[event] = if enters { spot } else { Spot::OUT };
        let Some(time) = spot.placed_time() else { return 0 };
        let (instance, meeting, courses) = (self.instance, &self.instance.meetings[event], &self.instance.courses);
        let (mut change, mut own) = (0, 0);
        if time != other.time() {
            let [of_days, counted] = self.diaries.mark::<PRICED>(instance, event, time, enters);
            self.uncounted += of_days - counted;
            change += counted;
            own += Wish::total(&instance.availability.wishes[event], time, meeting.duration);
            if let Some(course) = meeting.course {
                let (before, after) = self.course_days.mark(course, instance.time_index.day(time), enters);
                let wanted = courses.min_days[course as usize];
                change += courses.short_day * (i64::from(before.min(wanted)) - i64::from(after.min(wanted)));
            }
        }
        if spot.room != other.room && spot.has_room() {
            own += instance.rooms.misfit(meeting.size, spot.room);
            if let Some(series) = meeting.series {
                let (before, after) = self.series_rooms.mark(series, spot.room.into(), enters);
                let rooms = i64::from(after.max(1)) - i64::from(before.max(1));
                self.uncounted += (courses.extra_room - self.extra_room) * rooms;
                change += self.extra_room * rooms;
            }
        }
        if PRICED && self.entangled {
            let stake = self.entanglement(event, spot);
            self.stakes[event] = if enters { self.stakes[event].max(stake) } else { stake };
            own += stake;
        }
        if enters { change + own } else { change - own }
    }

    /// What an event at `spot` pays for wished links, wishes about its room, and changes of building.
    #[inline(always)]
    fn entanglement(&self, event: usize, spot: Spot) -> i64 {
        let (instance, duration) = (self.instance, self.instance.meetings[event].duration);
        let (time_index, rooms, time) = (&instance.time_index, &instance.rooms, spot.time());
        let mut cost = 0;
        for link in &instance.links.wished[event] {
            let theirs = self.spots[link.other];
            if theirs.is_placed() && !link.holds(time_index, spot, theirs) {
                cost += link.price;
            }
        }
        if !spot.has_room() {
            return cost;
        }
        let building = rooms.buildings[usize::from(spot.room)];
        if instance.walk > 0 && building != 0 {
            for rival in &instance.clashes.rivals[event] {
                let theirs = self.spots[rival.event as usize];
                let adjoins = (theirs.time() == time + duration)
                    | (theirs.time() + instance.meetings[rival.event as usize].duration == time);
                if adjoins && theirs.has_room() && time_index.day(theirs.time()) == time_index.day(time) {
                    let there = rooms.buildings[usize::from(theirs.room)];
                    cost += instance.walk * i64::from(rival.shared) * i64::from(there != 0 && there != building);
                }
            }
        }
        cost + Wish::total(&rooms.wishes[spot.room.into()], time, duration)
    }

    /// Costs again the workloads that the changes touch.
    fn reweigh(&mut self, changes: &[Change]) -> Option<i64> {
        let (instance, spots) = (self.instance, &self.spots);
        self.former_workloads.drain(..).for_each(|(workload, _)| self.workload_seen[workload] = false);
        let mut added = 0;
        for (change, _) in changes.iter().zip(&self.former_spots).filter(|(it, from)| it.to.time() != from.time()) {
            for &workload in &instance.limits.of_event[change.event] {
                if !std::mem::replace(&mut self.workload_seen[workload], true) {
                    let before = self.workloads[workload];
                    self.former_workloads.push((workload, before));
                    let time_of = |event: usize| spots[event].placed_time();
                    let after =
                        instance.limits.workloads[workload].cost(&instance.time_index, &instance.meetings, time_of);
                    self.workloads[workload] = after.ok()?;
                    added += self.workloads[workload] - before;
                }
            }
        }
        Some(added)
    }

    /// The most that moving an event could save outside the forecast.
    #[inline(always)]
    pub fn max_saving(&self, event: usize) -> i64 {
        let (instance, meeting, spot) = (self.instance, &self.instance.meetings[event], self.spots[event]);
        let mut max_saving = self.stake(event) + instance.rooms.misfit(meeting.size, spot.room);
        if let Some(course) = meeting.course {
            let short = self.course_days.distinct(course) < instance.courses.min_days[course as usize];
            max_saving += instance.courses.short_day * i64::from(short);
        }
        if let Some(series) = meeting.series.filter(|_| spot.has_room()) {
            max_saving += self.extra_room * i64::from(self.series_rooms.count(series, spot.room.into()) == 1);
        }
        max_saving
    }

    /// Whether a placed event has a part in anything that costs.
    pub fn is_penalised(&self, event: usize) -> bool {
        let (instance, time) = (self.instance, self.spots[event].time());
        self.max_saving(event) > 0
            || Wish::total(&instance.availability.wishes[event], time, instance.meetings[event].duration) > 0
            || self.diaries.anyone_pays_for(instance, event, time)
    }

    #[inline(always)]
    fn stake(&self, event: usize) -> i64 {
        let mut stake = if self.entangled { self.stakes[event] } else { 0 };
        if !self.workloads.is_empty() {
            stake += self.instance.limits.of_event[event].iter().map(|&it| self.workloads[it]).sum::<i64>();
        }
        stake
    }

    /// A hopeful guess at what sending one event to `to` adds outside the forecast. It writes nothing.
    #[inline(always)]
    pub fn guess(&self, event: usize, to: Spot) -> i64 {
        let (instance, meeting, from) = (self.instance, &self.instance.meetings[event], self.spots[event]);
        let (time_index, courses) = (&instance.time_index, &instance.courses);
        let mut added = -self.stake(event);
        if let Some(course) = meeting.course.filter(|_| time_index.day(from.time()) != time_index.day(to.time())) {
            let has = |spot: Spot, uses: u16| {
                u32::from(spot.is_placed() && self.course_days.count(course, time_index.day(spot.time())) == uses)
            };
            let (before, wanted) = (self.course_days.distinct(course), courses.min_days[course as usize]);
            let after = before + has(to, 0) - has(from, 1);
            added += courses.short_day * (i64::from(before.min(wanted)) - i64::from(after.min(wanted)));
        }
        if from.room != to.room {
            added += instance.rooms.misfit(meeting.size, to.room) - instance.rooms.misfit(meeting.size, from.room);
            if let Some(series) = meeting.series {
                let has = |spot: Spot, uses: u16| {
                    i64::from(spot.has_room() && self.series_rooms.count(series, spot.room.into()) == uses)
                };
                added += self.extra_room * (has(to, 0) - has(from, 1));
            }
        }
        added
    }
}
