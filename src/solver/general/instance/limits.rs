//! Limits, gathered by the events that they bind.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::signatures::unlike_weeks;
use crate::model::{
    Attendance, EventId, Id, Label, Limit, LimitId, LimitRule, Period, Person, Project, RoomId, SoftRule, Stretches,
    Subject, usage,
};
use crate::solver::general::measures::{Needs, needs};
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

#[derive(Clone, Copy, Debug)]
pub struct Cap {
    pub rule: LimitRule,
    pub value: u32,
    /// Which of the [`Limits::windows`] it counts.
    pub window: usize,
    pub is_mendable: bool,
    /// On how many days another hard limit wants a meeting in the same hours.
    pub least_days: u32,
    /// For all who have this workload together. `None` for a hard limit.
    pub price: Option<i64>,
    /// Whether that is paid for each breach, and not for how far it goes.
    pub is_flat: bool,
}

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
    /// One week, as a bit, for each different week that they have.
    pub weeks: Vec<u64>,
    /// As bits, the teaching weeks in which they have any event.
    taught_weeks: u64,
    /// Of the earlier workloads.
    pub before: Count,
}

impl Workload {
    pub fn hard_caps(&self) -> Range<usize> {
        0..self.hard[1].end
    }

    /// Gaps and minimums ask nothing of a week without events.
    #[inline(always)]
    pub fn is_bound(&self, cap: &Cap, week: u64) -> bool {
        !cap.is_mendable || self.taught_weeks & week != 0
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
    /// Of all workloads.
    pub count: Count,
}

fn covered(project: &Project, day: usize, hours: Period) -> u64 {
    project.week.days[day].covered(hours).fold(0, |bits, period| bits | 1 << period)
}

/// For each day, the periods that hard rows close to each member of staff, to each smallest group, and to all.
fn closures(project: &Project, attendance: &Attendance) -> HashMap<Option<Person>, Vec<u64>> {
    let mut closed: HashMap<_, Vec<u64>> = HashMap::new();
    for row in project.unavailable.iter().filter(|row| row.weight.is_none() && row.is_plain()) {
        let people = match row.subject {
            Subject::All => vec![None],
            Subject::Staff(staff) => vec![Some(Person::Staff(staff))],
            Subject::Group(group) => attendance.leaves(group).iter().map(|&it| Some(Person::Group(it))).collect(),
            _ => continue,
        };
        for person in people {
            let days = closed.entry(person).or_insert_with(|| vec![0; project.week.days.len()]);
            days[row.day] |= covered(project, row.day, row.hours);
        }
    }
    closed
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
    pub fn of(project: &Project, attendance: &Attendance, members: &[Vec<RoomId>], weights: &Weights) -> Limits {
        let (days, closed) = (project.week.days.len(), closures(project, attendance));
        let price = |limit: LimitId| project.limits[limit].weight.map(|price| weights.row(SoftRule::Limit, price));
        let is_mendable = |&id: &LimitId| needs(project.limits[id].rule) == Needs::Mending;
        // A limit on a set of events shares its workload with no other.
        let mut binding = BTreeMap::<(Result<Person, LimitId>, Option<Label>), Vec<LimitId>>::new();
        let mut windows = HashMap::from([((Period::WHOLE_DAY, Stretches::WHOLE_WEEK), 0)]);
        for (id, limit) in project.limits.entries().filter(|&(id, _)| price(id) != Some(0)) {
            let next = windows.len();
            windows.entry((limit.hours, limit.days)).or_insert(next);
            for person in attendance.bearers(limit.scope) {
                binding.entry((person.ok_or(id), limit.tag)).or_default().push(id);
            }
        }
        let mut alike = BTreeMap::<(Vec<EventId>, Vec<LimitId>, Vec<u64>), i64>::new();
        for ((person, _), limits) in binding {
            let closed = |day: usize| {
                [person.ok(), None].iter().filter_map(|it| closed.get(it)).fold(0, |all, it| all | it[day])
            };
            let open = (0..if limits.iter().any(is_mendable) { days } else { 0 }).map(|day| !closed(day)).collect();
            let events = attendance.counted(&project.limits[limits[0]], person.ok()).into_owned();
            *alike.entry((events, limits, open)).or_default() += 1;
        }
        let teaching_weeks =
            usage::teaching_weeks(project).iter().fold(0, |all, week| all | 1u64.unbounded_shl(week.wrapping_sub(1)));
        let (mut of_event, mut workloads, mut count) =
            (vec![Vec::new(); project.events.len()], Vec::<Workload>::new(), Count::default());
        let (mut read_room, mut most_days) = (vec![false; project.events.len()], vec![u32::MAX; project.events.len()]);
        for ((events, limits, open), people) in alike {
            let least_days = |of: &Limit| {
                let like = (LimitRule::MinDaysPerWeek, of.hours, of.days, None);
                let limits = limits.iter().map(|&it| &project.limits[it]);
                limits
                    .filter(|it| (it.rule, it.hours, it.days, it.weight) == like)
                    .map(|it| it.value)
                    .max()
                    .unwrap_or(0)
            };
            let cap = |id: &LimitId| {
                let (limit, price) = (&project.limits[*id], price(*id).map(|price| price * people));
                Cap {
                    rule: limit.rule,
                    value: limit.value,
                    window: windows[&(limit.hours, limit.days)],
                    is_flat: limit.flat_price && price.is_some(),
                    is_mendable: is_mendable(id),
                    least_days: least_days(limit),
                    price,
                }
            };
            let mut caps: Vec<Cap> = limits.iter().map(cap).collect();
            let reads_meetings = |cap: &Cap| matches!(needs(cap.rule), Needs::Meetings | Needs::Rooms);
            caps.sort_by_key(|cap| (cap.price.is_some(), reads_meetings(cap)));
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
            let patterns = events.iter().map(|&event| project.events[event].weeks.bits());
            let taught_weeks = teaching_weeks & patterns.clone().fold(0, |all, it| all | it);
            let weeks = unlike_weeks(patterns.chain((!open.is_empty()).then_some(teaching_weeks)));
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
                before,
            });
        }
        let windows: BTreeMap<usize, _> = windows.into_iter().map(|(hours, index)| (index, hours)).collect();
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
            windows: windows
                .values()
                .map(|&(hours, on)| {
                    (0..days).map(move |day| covered(project, day, hours) & on.periods(&project.week, day))
                })
                .collect(),
            lengths: project.week.days.iter().map(|day| day.periods.len() as u32).collect(),
            count,
        }
    }
}
