//! A project compiled to flat arrays, built once and shared by all threads of a solve.

mod availability;
mod courses;
mod limits;
mod links;
mod meeting;
mod people;
mod rooms;
mod spot;
mod time_index;
mod twins;

use crate::solver::day_costs::Comfort;
pub use crate::solver::lists::Lists;
pub use crate::solver::weights::GRAIN;
use crate::solver::weights::Weights;
use availability::Availability;
use courses::Courses;
use limits::Limits;
use links::Links;
pub use meeting::Meeting;
pub use people::Rival;
use people::{Clashes, People};
pub use rooms::Choice;
use rooms::Rooms;
pub use spot::Spot;
pub use time_index::{Hours, LANES, TimeIndex, Wish};
use twins::Twins;

use crate::model::{Attendance, Id, Place, Project, RoomId, SoftRule, Start, Timetable, bounds};

pub struct Instance {
    pub time_index: TimeIndex,
    pub meetings: Vec<Meeting>,
    pub longest: usize,
    pub people: People,
    pub clashes: Clashes,
    pub twins: Twins,
    pub availability: Availability,
    pub rooms: Rooms,
    pub links: Links,
    pub limits: Limits,
    pub comfort: Comfort,
    pub courses: Courses,
    /// The parties at each event whose days cost anything.
    pub diarists: Lists<u32>,
    /// The cost of one person changing building, or zero where nobody can.
    pub walk: i64,
    /// What [`GRAIN`] in the engine is worth to the judge.
    unit: i64,
    /// How many events have no time or no room at all.
    pub unplaceable: usize,
}

impl Instance {
    pub fn of(project: &Project) -> Instance {
        let (attendance, time_index, weights) =
            (Attendance::of(project), TimeIndex::of(&project.week), Weights::of(project));
        let mut meetings: Vec<Meeting> = (project.events.entries())
            .map(|(id, event)| Meeting {
                // An event longer than any day has no start, so its true length never matters.
                duration: event.duration.clamp(1, bounds::PERIODS_A_DAY),
                weeks: event.weeks.bits(),
                choice: 0,
                row: 0,
                size: attendance.size(id),
                course: None,
                series: None,
                needs_room: event.needs_room(),
                time_is_pinned: event.pin.time.is_some(),
                alternates: false,
            })
            .collect();
        let people = People::of(project, &attendance);
        let comfort = Comfort::of(project, &weights);
        let rooms = Rooms::of(project, &time_index, &weights, &mut meetings);
        let keeps_diary = |&party: &u32| comfort.matters[usize::from(people.parties[party as usize].is_staff)];
        let several_buildings = rooms.buildings.iter().any(|&building| building > 1);
        let mut instance = Instance {
            unplaceable: 0,
            twins: Twins::default(),
            clashes: Clashes::of(&people, &mut meetings),
            courses: Courses::of(project, &weights, &mut meetings),
            availability: Availability::of(project, &attendance, &time_index, &weights),
            links: Links::of(project, &weights),
            limits: Limits::of(project, &attendance, &weights),
            diarists: (0..meetings.len()).map(|it| people.parties_at[it].iter().copied().filter(keeps_diary)).collect(),
            longest: meetings.iter().map(|meeting| meeting.duration).max().unwrap_or(1),
            walk: if several_buildings { weights.rule(SoftRule::BuildingChange) } else { 0 },
            unit: weights.unit,
            time_index,
            meetings,
            people,
            rooms,
            comfort,
        };
        let Instance { meetings, people, clashes, availability, links, longest, .. } = &mut instance;
        instance.twins = Twins::of(meetings, people, clashes, availability, links, *longest);
        instance.unplaceable = (0..instance.events()).filter(|&event| !instance.is_placeable(event)).count();
        instance
    }

    #[inline(always)]
    pub fn events(&self) -> usize {
        self.meetings.len()
    }

    /// Roughly: its blockers and forecasts, its bookings, and its diaries.
    pub fn bytes_a_thread(&self) -> usize {
        self.time_index.cells() * (6 * self.twins.firsts.len() + 12 * self.rooms.count + self.people.parties.len())
    }

    /// What a cost in the engine is worth to the judge.
    pub fn penalty(&self, cost: i64) -> i64 {
        (cost / GRAIN).saturating_mul(self.unit)
    }

    /// A temperature in the judge's unit.
    pub fn degrees(&self, temperature: f32) -> f64 {
        f64::from(temperature) * self.unit as f64 / GRAIN as f64
    }

    #[inline(always)]
    pub fn row(&self, event: usize) -> usize {
        self.meetings[event].row as usize
    }

    #[inline(always)]
    pub fn choice(&self, event: usize) -> &Choice {
        &self.rooms.choices[self.meetings[event].choice]
    }

    #[inline(always)]
    pub fn suits(&self, event: usize, room: u16) -> bool {
        let choice = self.choice(event);
        if self.meetings[event].needs_room { choice.has(room) } else { choice.rooms.contains(&room) }
    }

    #[inline(always)]
    pub fn clash(&self, event: usize, other: usize) -> bool {
        self.clashes.between(&self.meetings, event, other)
    }

    /// Whether two events at these times would run at once.
    #[inline(always)]
    pub fn overlap(&self, (event, time): (usize, usize), (other, other_time): (usize, usize)) -> bool {
        time < other_time + self.meetings[other].duration && other_time < time + self.meetings[event].duration
    }

    /// Whether the event has any time and any room at all.
    pub fn is_placeable(&self, event: usize) -> bool {
        self.availability.count(event) > 0 && !self.choice(event).rooms.is_empty()
    }

    /// The least that one event can be charged by a rule that does not count heads.
    pub fn finest_cost(&self) -> Option<i64> {
        let any = |has: fn(&Meeting) -> bool, cost: i64| if self.meetings.iter().any(has) { cost } else { 0 };
        let by_rule = [
            any(|meeting| meeting.course.is_some(), self.courses.short_day),
            any(|meeting| meeting.series.is_some(), self.courses.extra_room),
            self.rooms.empty_ten,
            self.rooms.overfull,
        ];
        let wishes = self.availability.wishes.all().iter().chain(self.rooms.wishes.all()).map(|wish| wish.price);
        let links = self.links.wished.all().iter().map(|link| link.price);
        let limits = self.limits.workloads.iter().flat_map(|workload| workload.prices());
        by_rule.into_iter().chain(wishes).chain(links).chain(limits).filter(|&cost| cost > 0).min()
    }

    /// A place that lacks the room it needs takes any.
    pub fn spot(&self, event: usize, place: Place) -> Spot {
        let room = match place.room {
            Some(room) if self.meetings[event].needs_room => room.index() as u16,
            _ => Spot::ANY_ROOM,
        };
        place.time.and_then(Start::slot).map_or(Spot::OUT, |slot| Spot::new(self.time_index.time(slot), room))
    }

    pub fn timetable(&self, spots: &[Spot]) -> Timetable {
        let place = |spot: &Spot| {
            Place::new(
                spot.placed_time().map(|time| self.time_index.slot(time).into()),
                spot.has_room().then(|| RoomId::new(spot.room.into())),
            )
        };
        Timetable::of(spots.iter().map(place))
    }
}
