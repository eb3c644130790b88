//! The time that people need between two rooms.

use std::collections::HashMap;

use fnv::FnvHashMap;

use crate::model::{Attendance, EventId, Id, Project, RoomId, SoftRule, Travel, Travellers};
use crate::solver::general::time::{Spot, Time};
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

/// A room of the project, with the numbers of its building and its campus. Zero is unknown.
#[derive(Clone, Copy)]
struct Site {
    room: RoomId,
    building: u32,
    campus: u32,
}

pub struct Journey {
    pub row: Travel,
    /// The lower first. Zero is any other building.
    ends: (u32, u32),
    pub price: i64,
}

impl Journey {
    pub fn binds_everyone(&self) -> bool {
        matches!(self.row.travellers, Travellers::Everyone | Travellers::AsClash)
    }

    fn joins(&self, a: Site, b: Site) -> bool {
        let changes_building = a.building != b.building && a.building != 0 && b.building != 0;
        match self.ends {
            (0, 0) => changes_building,
            (0, one) => changes_building && [a.building, a.campus, b.building, b.campus].contains(&one),
            ends => a.room != b.room && [ordered(a.building, b.building), ordered(a.campus, b.campus)].contains(&ends),
        }
    }
}

fn ordered(a: u32, b: u32) -> (u32, u32) {
    (a.min(b), a.max(b))
}

/// The hard rows of `travel`, or its wishes.
pub struct Journeys {
    all: Vec<Journey>,
    /// Those with two named ends, and the others.
    between: FnvHashMap<(u32, u32), Vec<usize>>,
    open: Vec<usize>,
    /// For each of the search's rooms.
    sites: Lists<Site>,
    /// Only where a row does not bind everyone.
    attendance: Option<Attendance>,
    /// In minutes. Zero where there is nothing to keep.
    pub longest: u16,
}

impl Journeys {
    pub fn of(
        project: &Project,
        attendance: &Attendance,
        members: &[Vec<RoomId>],
        prices: Option<&Weights>,
    ) -> Journeys {
        let mut names = HashMap::from([("", 0)]);
        let mut number = |name| {
            let next = names.len() as u32;
            *names.entry(name).or_insert(next)
        };
        let (mut all, mut between, mut open) = (Vec::new(), FnvHashMap::<_, Vec<_>>::default(), Vec::new());
        for row in project.travel.iter().filter(|row| row.weight.is_some() == prices.is_some()) {
            let price = row.weight.zip(prices).map_or(1, |(price, weights)| weights.row(SoftRule::Travel, price));
            let [from, to] = row.ends.each_ref().map(|end| number(end.as_deref().unwrap_or("")));
            let ends = ordered(from, to);
            if price > 0 {
                if ends.0 == 0 { &mut open } else { between.entry(ends).or_default() }.push(all.len());
                all.push(Journey { row: row.clone(), ends, price });
            }
        }
        let sites: Vec<Site> = (project.rooms.entries())
            .map(|(room, it)| Site { room, building: number(&it.building), campus: number(&it.campus) })
            .collect();
        Journeys {
            sites: members.iter().map(|rooms| rooms.iter().map(|room| sites[room.index()])).collect(),
            attendance: all.iter().any(|it| !it.binds_everyone()).then(|| attendance.clone()),
            longest: all.iter().map(|it| it.row.minutes).max().unwrap_or(0),
            all,
            between,
            open,
        }
    }

    /// The minutes between two times, if they share a date and that may be too few.
    #[inline(always)]
    pub fn pause(&self, a: &Time, b: &Time) -> Option<u16> {
        let pause = a.start.max(b.start).wrapping_sub(a.end.min(b.end));
        (a.shares_a_date(b) & (pause < self.longest)).then_some(pause)
    }

    /// What two rivals pay, each at a time and in a room. A hard row counts as 1.
    #[inline(always)]
    pub fn price(&self, events: [usize; 2], (a, a_room): (&Time, u32), (b, b_room): (&Time, u32)) -> i64 {
        let mut price = 0;
        if let Some(pause) = self.pause(a, b) {
            self.each_missed([a_room, b_room], pause, |it| price += if self.binds(it, events) { it.price } else { 0 });
        }
        price
    }

    /// Whether a row for everyone leaves too little time between the two.
    #[inline(always)]
    pub fn stops_everyone(&self, (a, a_room): (&Time, u32), (b, b_room): (&Time, u32)) -> bool {
        let mut stops = false;
        if let Some(pause) = self.pause(a, b) {
            self.each_missed([a_room, b_room], pause, |it| stops |= it.binds_everyone());
        }
        stops
    }

    /// Visits the rows that want more than `pause` between two rooms, whomever they bind.
    pub fn each_missed(&self, rooms: [u32; 2], pause: u16, mut visit: impl FnMut(&Journey)) {
        if rooms.contains(&Spot::NO_ROOM) {
            return;
        }
        let [here, there] = rooms.map(|room| &self.sites[room as usize]);
        let consider = |journey: &Journey| {
            if pause < journey.row.minutes && here.iter().any(|&a| there.iter().any(|&b| journey.joins(a, b))) {
                visit(journey);
            }
        };
        let (&[a], &[b]) = (here, there) else { return self.all.iter().for_each(consider) };
        let (buildings, campuses) = (ordered(a.building, b.building), ordered(a.campus, b.campus));
        let keys = [Some(buildings), (campuses != buildings).then_some(campuses)].into_iter().flatten();
        let rows = keys.filter_map(|ends| self.between.get(&ends)).flatten().chain(&self.open);
        rows.map(|&at| &self.all[at]).for_each(consider);
    }

    fn binds(&self, journey: &Journey, events: [usize; 2]) -> bool {
        self.attendance.as_ref().filter(|_| !journey.binds_everyone()).is_none_or(|attendance| {
            let [ours, theirs] = events.map(|event| attendance.people(EventId::new(event)));
            ours.iter().any(|&person| journey.row.binds(person, attendance) && theirs.binary_search(&person).is_ok())
        })
    }
}
