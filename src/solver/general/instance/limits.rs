//! Limits, gathered by the events that they bind.

use std::collections::{BTreeMap, HashMap};

use super::signatures::unlike_weeks;
use super::times::Times;
use crate::model::{
    Attendance, EventId, Id, Label, LimitId, LimitRule, Period, Person, Project, RoomId, SoftRule, Stretches, Subject,
    usage,
};
use crate::solver::general::measures::{Needs, Shape, Size, needs};
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

#[derive(Clone, Copy, Debug)]
pub struct Cap {
    pub rule: LimitRule,
    pub value: u32,
    /// Which of the [`Limits::windows`] it counts.
    pub window: usize,
    pub is_mendable: bool,
    /// For all who have this workload together. `None` for a hard limit.
    pub price: Option<i64>,
    /// Whether that is paid for each breach, and not for how far it goes.
    pub is_flat: bool,
}

/// Everyone who has the same events and the same limits.
pub struct Workload {
    pub events: Vec<usize>,
    pub caps: Vec<Cap>,
    pub shape: Option<Shape>,
    /// For each day, the periods that are not closed to them. Empty unless a cap is mendable.
    pub open: Vec<u64>,
    pub reads_meetings: bool,
    pub reads_rooms: bool,
    /// Whether it tells two rooms of one building apart.
    pub counts_rooms: bool,
    /// One week, as a bit, for each different week that they have.
    pub weeks: Vec<u64>,
    /// How many such weeks the earlier workloads have.
    pub weeks_before: usize,
}

pub struct Limits {
    pub workloads: Vec<Workload>,
    /// The workloads that each event is part of.
    pub of_event: Lists<u32>,
    /// Whether any of those reads the event's room.
    pub read_room: Vec<bool>,
    pub read_any_room: bool,
    /// Those of each room and suite.
    pub buildings: Lists<u32>,
    /// Whether any hard limit is one that a further event could mend.
    pub has_debts: bool,
    /// Each event's weeks and size.
    pub sizes: Vec<(u64, Size)>,
    /// For each day, the periods that count. The first has them all.
    pub windows: Lists<u64>,
    /// Each day's periods.
    pub lengths: Vec<u32>,
    /// As bits.
    pub teaching_weeks: u64,
    /// Of all workloads.
    pub weeks: usize,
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

fn sizes(project: &Project, times: &Times, list_of: &[usize]) -> Vec<(u64, Size)> {
    let larger = |most: Size, time: u32| {
        let covers = &times.covers[time as usize];
        Size {
            periods: most.periods.max(covers.iter().map(|it| it.periods.count_ones()).sum()),
            meetings: most.meetings.max(covers.len() as u32),
        }
    };
    let of_list: Vec<Size> = times.lists.iter().map(|list| list.clone().fold(Size::default(), larger)).collect();
    project.events.iter().zip(list_of).map(|(event, &list)| (event.weeks.bits(), of_list[list])).collect()
}

impl Limits {
    pub fn of(
        project: &Project,
        attendance: &Attendance,
        times: (&Times, &[usize]),
        members: &[Vec<RoomId>],
        weights: &Weights,
    ) -> Limits {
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
        let (mut of_event, mut workloads, mut weeks_before) =
            (vec![Vec::new(); project.events.len()], Vec::<Workload>::new(), 0);
        let mut read_room = vec![false; project.events.len()];
        for ((events, limits, open), people) in alike {
            let cap = |id: &LimitId| {
                let (limit, price) = (&project.limits[*id], price(*id).map(|price| price * people));
                Cap {
                    rule: limit.rule,
                    value: limit.value,
                    window: windows[&(limit.hours, limit.days)],
                    is_flat: limit.flat_price && price.is_some(),
                    is_mendable: is_mendable(id),
                    price,
                }
            };
            let caps: Vec<Cap> = limits.iter().map(cap).collect();
            let reads = |what: Needs| caps.iter().any(|cap| needs(cap.rule) == what);
            let reads_rooms = reads(Needs::Rooms);
            let reads_meetings = reads_rooms || reads(Needs::Meetings);
            let counts_rooms = caps.iter().any(|cap| cap.rule == LimitRule::RoomsPerWeek);
            for event in &events {
                of_event[event.index()].push(workloads.len() as u32);
                read_room[event.index()] |= reads_rooms;
            }
            let patterns = events.iter().map(|&event| project.events[event].weeks.bits());
            let weeks = unlike_weeks(patterns.chain((!open.is_empty()).then_some(teaching_weeks)));
            let shape =
                Shape::of(caps.iter().filter(|it| it.price.is_none() && it.window == 0).map(|it| (it.rule, it.value)));
            let (events, count) = (events.iter().map(|event| event.index()).collect(), weeks.len());
            workloads.push(Workload {
                events,
                caps,
                shape,
                open,
                reads_meetings,
                reads_rooms,
                counts_rooms,
                weeks,
                weeks_before,
            });
            weeks_before += count;
        }
        let windows: BTreeMap<usize, _> = windows.into_iter().map(|(hours, index)| (index, hours)).collect();
        Limits {
            has_debts: workloads.iter().flat_map(|it| &it.caps).any(|cap| cap.is_mendable && cap.price.is_none()),
            read_any_room: read_room.contains(&true),
            buildings: buildings(project, members),
            workloads,
            of_event: of_event.into_iter().collect(),
            read_room,
            sizes: sizes(project, times.0, times.1),
            windows: windows
                .values()
                .map(|&(hours, on)| {
                    (0..days).map(move |day| covered(project, day, hours) & on.periods(&project.week, day))
                })
                .collect(),
            lengths: project.week.days.iter().map(|day| day.periods.len() as u32).collect(),
            teaching_weeks,
            weeks: weeks_before,
        }
    }
}
