//! Limits, gathered by the events that they bind.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::caps::{Cap, Caps, POOLED};
use super::signatures::unlike_weeks;
use crate::model::{Attendance, EventId, Id, LimitId, LimitRule, Project, RoomId};
use crate::solver::general::measures::{Needs, needs};
use crate::solver::lists::Lists;

/// Everyone who has the same events and the same limits.
pub struct Workload {
    pub events: Vec<usize>,
    /// The hard ones first.
    pub caps: Vec<Cap>,
    /// The positions of the hard ones that read no meetings, and of those that do.
    pub hard: [Range<usize>; 2],
    /// For each day, the periods that are not closed to them. Empty unless a cap is mendable.
    pub open: Vec<u64>,
    pub reads_meetings: bool,
    /// Whether it tells two rooms of one building apart.
    pub counts_rooms: bool,
    /// As bits, each set of weeks that are alike to them, and [`POOLED`] if a cap wants that.
    pub weeks: Vec<u64>,
    /// As bits, the teaching weeks in which they may have an event.
    taught_weeks: u64,
    /// Whether that depends on the times that their events take.
    pub weeks_vary: bool,
    /// Of the earlier workloads.
    pub before: Count,
}

impl Workload {
    pub fn hard_caps(&self) -> Range<usize> {
        0..self.hard[1].end
    }

    #[inline(always)]
    pub fn is_bound(&self, cap: &Cap, week: u64) -> bool {
        cap.binds(week, self.taught_weeks)
    }
}

/// How much some workloads have of what a search keeps tables for.
#[derive(Clone, Copy, Default)]
pub struct Count {
    pub caps: usize,
    pub weeks: usize,
    pub weeks_with_meetings: usize,
    pub weeks_of_caps: usize,
}

pub struct Limits {
    pub workloads: Vec<Workload>,
    /// The workloads that each event is part of.
    pub of_event: Lists<u32>,
    /// Those of them that list its meetings.
    pub with_meetings: Lists<u32>,
    /// Whether any of those reads the event's room.
    pub read_room: Vec<bool>,
    pub read_any_room: bool,
    /// On how many days each event may meet, by the strictest of them.
    pub most_days: Vec<u32>,
    /// Those of each room and suite.
    pub buildings: Lists<u32>,
    /// Whether any hard limit is one that a further event could mend.
    pub are_mendable: bool,
    /// For each day, the periods that count. The first has them all.
    pub windows: Lists<u64>,
    /// Each day's periods.
    pub lengths: Vec<u32>,
    /// As bits.
    pub teaching_weeks: u64,
    /// Of all workloads.
    pub count: Count,
}

fn buildings(project: &Project, members: &[Vec<RoomId>]) -> Lists<u32> {
    let numbers: HashMap<&str, u32> = project.rooms.iter().map(|room| room.building.as_str()).zip(0..).collect();
    let of = |rooms: &Vec<RoomId>| -> Vec<u32> {
        let names = rooms.iter().map(|&room| project.rooms[room].building.as_str());
        names.filter(|name| !name.is_empty()).map(|name| numbers[name]).collect()
    };
    members.iter().map(of).collect()
}

impl Limits {
    /// Without an attendance it has no workloads.
    pub fn of(project: &Project, attendance: Option<&Attendance>, members: &[Vec<RoomId>], maker: &Caps) -> Limits {
        let mut alike = BTreeMap::<(Vec<EventId>, Vec<LimitId>, Vec<u64>), i64>::new();
        if let Some(attendance) = attendance {
            for ((person, _), limits) in maker.binding(|limit| attendance.bearers(limit.scope)) {
                let events = attendance.counted(&project.limits[limits[0]], person.ok()).into_owned();
                let open = maker.open(person.ok(), &limits);
                *alike.entry((events, limits, open)).or_default() += 1;
            }
        }
        let teaching_weeks = maker.teaching_weeks;
        let (mut of_event, mut workloads, mut count) =
            (vec![Vec::new(); project.events.len()], Vec::<Workload>::new(), Count::default());
        let (mut read_room, mut most_days) = (vec![false; project.events.len()], vec![u32::MAX; project.events.len()]);
        for ((events, limits, open), people) in alike {
            let caps = maker.caps(&limits, people);
            let reads_meetings = |cap: &Cap| needs(cap.rule).meetings();
            let hard = caps.partition_point(|cap| cap.price.is_none());
            let plain = caps[..hard].partition_point(|cap| !reads_meetings(cap));
            let (reads_rooms, reads_meetings) =
                (caps.iter().any(|cap| needs(cap.rule) == Needs::Rooms), caps.iter().any(reads_meetings));
            let counts_rooms = caps.iter().any(|cap| cap.rule == LimitRule::RoomsPerWeek);
            let days = caps[..hard].iter().filter(|cap| cap.rule == LimitRule::DaysPerWeek && cap.window == 0);
            let days = days.map(|cap| cap.value).min().unwrap_or(u32::MAX);
            for event in &events {
                most_days[event.index()] = days.min(most_days[event.index()]);
                of_event[event.index()].push(workloads.len() as u32);
                read_room[event.index()] |= reads_rooms;
            }
            let possible: Vec<_> = events.iter().map(|&event| project.possible_weeks(event)).collect();
            let weeks_vary = possible.iter().any(|it| it.len() > 1);
            let patterns = possible.iter().flatten().map(|it| it.bits());
            let taught_weeks = teaching_weeks & patterns.clone().fold(0, |all, it| all | it);
            let mut weeks = unlike_weeks(patterns.chain((!open.is_empty()).then_some(teaching_weeks)));
            weeks.extend(caps.iter().any(|cap| cap.rule.pools_weeks()).then_some(POOLED));
            let (events, hard, before) = (events.iter().map(|it| it.index()).collect(), [0..plain, plain..hard], count);
            count.caps += caps.len();
            count.weeks += weeks.len();
            count.weeks_with_meetings += usize::from(reads_meetings) * weeks.len();
            count.weeks_of_caps += weeks.len() * caps.len();
            workloads.push(Workload {
                events,
                caps,
                hard,
                open,
                reads_meetings,
                counts_rooms,
                weeks,
                taught_weeks,
                weeks_vary,
                before,
            });
        }
        Limits {
            are_mendable: workloads.iter().flat_map(|it| &it.caps).any(|cap| cap.is_mendable && cap.price.is_none()),
            read_any_room: read_room.contains(&true),
            buildings: buildings(project, members),
            with_meetings: of_event
                .iter()
                .map(|all| all.iter().copied().filter(|&it| workloads[it as usize].reads_meetings))
                .collect(),
            workloads,
            of_event: of_event.into_iter().collect(),
            read_room,
            most_days,
            windows: maker.windows(),
            teaching_weeks,
            lengths: project.week.days.iter().map(|day| day.periods.len() as u32).collect(),
            count,
        }
    }
}
