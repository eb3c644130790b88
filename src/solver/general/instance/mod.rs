//! A project compiled to flat arrays, built once and shared by all threads of a solve.

mod availability;
mod caps;
mod choices;
mod courses;
mod limits;
mod links;
mod people;
mod rooms;
mod signatures;
mod times;
mod travel;

pub use availability::hours_of;
use availability::{Availability, availabilities};
pub use caps::{Cap, Caps, POOLED};
pub use choices::Choice;
use courses::Courses;
use limits::Limits;
pub use limits::Workload;
pub use links::LinkEnd;
use links::Links;
use people::People;
use rooms::Rooms;
pub use signatures::Signature;
use signatures::Signer;
use times::Times;
use travel::Journeys;

use super::busy::DayBits;
use super::measures::{Meeting, Week};
use super::time::{Spot, Time};
use crate::model::{Attendance, Place, Project, SoftRule, Timetable, Venues};
use crate::solver::day_costs::Comfort;
use crate::solver::weights::{GRAIN, Weights};

/// What the search needs to know of an event.
#[derive(Clone, Copy, Debug)]
pub struct Event {
    pub list: u32,
    /// Its list's first time.
    pub first_time: u32,
    /// Where its times begin in a table that has a cell for each time of each event.
    pub first_cell: u32,
    availability: u32,
    pub choice: u32,
    pub size: u32,
    pub time_is_pinned: bool,
}

pub struct Instance {
    pub days: usize,
    pub events: Vec<Event>,
    pub cells: usize,
    pub times: Times,
    availabilities: Vec<Availability>,
    pub rooms: Rooms,
    /// For each time, and for the closures of each room.
    pub signatures: Vec<Signature>,
    pub closures: Vec<Signature>,
    /// See [`Signer::proof`].
    pub proof: Signature,
    pub people: People,
    pub links: Links,
    pub travel: Journeys,
    pub travel_wishes: Journeys,
    pub limits: Limits,
    pub comfort: Comfort,
    pub courses: Courses,
    /// The cost of one person changing building, or zero where nobody can.
    pub walk: i64,
    /// What [`GRAIN`] in the search is worth to the judge.
    unit: i64,
    /// The events that have any time and any room at all.
    pub placeable: Vec<usize>,
}

impl Instance {
    pub fn of(project: &Project) -> Instance {
        Instance::compile(project, &Attendance::of(project), true)
    }

    /// With no rivals, links or workloads, for a search that keeps its own.
    pub fn without_people(project: &Project, attendance: &Attendance) -> Instance {
        Instance::compile(project, attendance, false)
    }

    fn compile(project: &Project, attendance: &Attendance, has_people: bool) -> Instance {
        let (weights, days, people) = (Weights::of(project), project.week.days.len(), has_people.then_some(attendance));
        let sizes: Vec<u32> = project.events.ids().map(|event| attendance.size(event)).collect();
        let (times, list_of) = Times::of(project, &weights);
        let (availabilities, availability_of) = availabilities(project, attendance, (&times, &list_of), &weights);
        let (rooms, choice_of) = Rooms::of(project, &Venues::of(project, attendance), &sizes, &weights);
        let (mut events, mut cells) = (Vec::new(), 0);
        for (index, event) in project.events.iter().enumerate() {
            let list = &times.lists[list_of[index]];
            events.push(Event {
                list: list_of[index] as u32,
                first_time: list.start,
                first_cell: cells as u32,
                availability: availability_of[index] as u32,
                choice: choice_of[index] as u32,
                size: sizes[index],
                time_is_pinned: event.pin.time.is_some(),
            });
            cells += list.len();
        }
        let signer = Signer::of(&[&times.all[1..], rooms.closed.all()].concat(), days);
        let closure =
            |room: usize| rooms.closed[room].iter().fold(Signature::default(), |all, it| all.or(&signer.sign(it)));
        let mut instance = Instance {
            signatures: times.all.iter().map(|time| signer.sign(time)).collect(),
            closures: (0..rooms.count()).map(closure).collect(),
            proof: signer.proof,
            people: people.map(|it| People::of(project, it, &list_of)).unwrap_or_default(),
            links: people.map(|_| Links::of(project, &weights)).unwrap_or_default(),
            travel: Journeys::of(project, attendance, &rooms.members, None),
            travel_wishes: Journeys::of(project, attendance, &rooms.members, Some(&weights)),
            limits: Limits::of(project, people, &rooms.members, &Caps::of(project, attendance, &weights)),
            comfort: Comfort::of(project, &weights),
            courses: Courses::of(project, &weights),
            walk: if rooms.has_several_buildings() { weights.rule(SoftRule::BuildingChange) } else { 0 },
            unit: weights.unit,
            placeable: Vec::new(),
            days,
            events,
            cells,
            times,
            availabilities,
            rooms,
        };
        instance.placeable = (0..instance.events.len()).filter(|&event| instance.is_placeable(event)).collect();
        instance
    }

    pub fn is_placeable(&self, event: usize) -> bool {
        !self.open_times(event).is_empty() && !self.choice(event).rooms.is_empty()
    }

    /// Roughly: its blockers, and the days of its parties and workloads.
    pub fn bytes_a_thread(&self) -> usize {
        let count = self.limits.count;
        8 * self.cells
            + self.days
                * (16 * self.people.events_of.len()
                    + 32 * count.weeks
                    + 20 * count.weeks_of_caps
                    + 240 * count.weeks_with_meetings)
    }

    /// What a cost in the search is worth to the judge.
    pub fn penalty(&self, cost: i64) -> i64 {
        (cost / GRAIN).saturating_mul(self.unit)
    }

    /// A temperature in the judge's unit.
    pub fn degrees(&self, temperature: f32) -> f64 {
        f64::from(temperature) * self.unit as f64 / GRAIN as f64
    }

    #[inline(always)]
    pub fn time(&self, spot: Spot) -> &Time {
        self.times.get(spot.time)
    }

    #[inline(always)]
    fn availability(&self, event: usize) -> &Availability {
        &self.availabilities[self.events[event].availability as usize]
    }

    /// Those of its list's times that no pin or unavailable row rules out.
    #[inline(always)]
    pub fn open_times(&self, event: usize) -> &[u32] {
        &self.availability(event).open
    }

    /// A time's position in the event's list, of which it is one.
    #[inline(always)]
    pub fn option(&self, event: usize, time: u32) -> usize {
        (time - self.events[event].first_time) as usize
    }

    #[inline(always)]
    pub fn is_open(&self, event: usize, time: u32) -> bool {
        self.availability(event).is_open[self.option(event, time)]
    }

    /// What a time costs an event in itself.
    #[inline(always)]
    pub fn price(&self, event: usize, time: u32) -> i64 {
        self.availability(event).prices[self.option(event, time)]
    }

    #[inline(always)]
    pub fn choice(&self, event: usize) -> &Choice {
        &self.rooms.choices[self.events[event].choice as usize]
    }

    /// What a time saves an event's course of its days, with the other events at their `spots`. It is not positive.
    #[inline(always)]
    pub fn of_spread(&self, event: usize, time: u32, spots: &[Spot]) -> i64 {
        let Some((wanted, events)) = self.courses.course(event) else { return 0 };
        let others = events.iter().filter(|&&other| other != event);
        let days = others.fold(0, |days, &other| days | self.time(spots[other]).days);
        let gained = (days | self.times.get(time).days).count_ones().min(wanted) - days.count_ones().min(wanted);
        -self.courses.short_day * i64::from(gained)
    }

    /// What a room costs an event of some size, links and people aside, with the other events at their `spots`.
    #[inline(always)]
    pub fn of_room(&self, event: usize, size: u32, spot: Spot, spots: &[Spot]) -> i64 {
        let (mut has_any, mut shares) = (false, false);
        for &other in self.courses.series(event) {
            has_any |= (other != event) & spots[other].has_room();
            shares |= (other != event) & (spots[other].room == spot.room);
        }
        self.rooms.misfit(size, spot.room)
            + self.rooms.wishes(spot.room, self.time(spot))
            + self.courses.extra_room * i64::from(has_any && !shares && spot.has_room())
            + self.choice(event).price(spot.room)
    }

    /// Someone's days and their meetings, as a limit sees them.
    #[inline(always)]
    pub fn week<'a>(
        &'a self,
        cap: &Cap,
        (days, meetings): (&'a [DayBits], &'a [Vec<Meeting>]),
        open: &'a [u64],
    ) -> Week<'a> {
        let Limits { windows, lengths, buildings, .. } = &self.limits;
        Week {
            days,
            meetings,
            counted: &windows[cap.window],
            open,
            lengths,
            members: &self.rooms.members,
            buildings,
            pause: cap.pause,
        }
    }

    /// Whether the two share a person and a week.
    #[inline(always)]
    pub fn are_rivals(&self, event: usize, other: usize) -> bool {
        self.rival_position(event, other).is_some()
    }

    /// Whether two rivals would have too little time to travel.
    #[inline(always)]
    pub fn is_rushed(&self, (event, mine): (usize, Spot), (other, theirs): (usize, Spot)) -> bool {
        self.travel.price([event, other], (self.time(mine), mine.room), (self.time(theirs), theirs.room)) > 0
    }

    /// Whether a link is broken by the spots of its event and the other, either of which may be out.
    #[inline(always)]
    pub fn breaks(&self, link: &LinkEnd, mine: Spot, theirs: Spot) -> bool {
        let (a, b) = ((self.time(mine), mine.room), (self.time(theirs), theirs.room));
        mine.is_placed()
            && theirs.is_placed()
            && if link.is_journey { self.travel.stops_everyone(a, b) } else { !link.holds(a, b) }
    }

    #[inline(always)]
    pub fn share_a_room(&self, a: Spot, b: Spot) -> bool {
        self.time(a).overlaps(self.time(b)) && self.rooms.overlap(a.room, b.room)
    }

    /// Where `other` stands among the event's rivals.
    #[inline(always)]
    pub fn rival_position(&self, event: usize, other: usize) -> Option<usize> {
        let key = |event: usize| (self.events[event].list, event);
        self.people.rivals[event].binary_search_by_key(&key(other), |rival| key(rival.event as usize)).ok()
    }

    /// A time that is not in the event's list is none. The room may not suit, or be missing.
    pub fn spot(&self, event: usize, place: Place) -> Spot {
        let mut list = self.times.lists[self.events[event].list as usize].clone();
        let room = self.rooms.number(&Vec::from_iter(place.rooms()));
        let room = room.filter(|_| self.choice(event).rooms != [Spot::NO_ROOM]).unwrap_or(Spot::NO_ROOM);
        list.find(|&time| self.times.starts[time as usize] == place.time).map_or(Spot::OUT, |time| Spot { time, room })
    }

    pub fn timetable(&self, spots: &[Spot]) -> Timetable {
        let place = |spot: &Spot| {
            let rooms = self.rooms.members.get(spot.room as usize).into_iter().flatten().copied();
            Place::new(self.times.starts[spot.time as usize], None).in_rooms(rooms)
        };
        Timetable::of(spots.iter().map(place))
    }
}
