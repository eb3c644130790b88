//! The rows of `limits`, as the search holds them.

use std::collections::{BTreeMap, HashMap};

use crate::model::{
    Attendance, Label, Limit, LimitId, LimitRule, Period, Person, Project, SoftRule, Stretches, Subject, usage,
};
use crate::solver::general::measures::needs;
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

/// In the place of some weeks: all of them, laid over each other.
pub const POOLED: u64 = u64::MAX;

#[derive(Clone, Copy, Debug)]
pub struct Cap {
    pub rule: LimitRule,
    pub value: u32,
    pub pause: u16,
    /// Which of the [`Caps::windows`] it counts.
    pub window: usize,
    pub is_mendable: bool,
    /// On how many days another hard limit wants a meeting in the same hours.
    pub least_days: u32,
    /// For all who have this workload together. `None` for a hard limit.
    pub price: Option<i64>,
    /// Whether that is paid for each breach, and not for how far it goes.
    pub is_flat: bool,
    /// For a wish that is priced by the mean week, its row's weight, which `price` then lacks.
    averaged: Option<i64>,
}

impl Cap {
    /// Whether it looks at these weeks, of someone who has events in the `taught` ones.
    /// Gaps and minimums ask nothing of a week without events.
    #[inline(always)]
    pub fn binds(&self, weeks: u64, taught: u64) -> bool {
        self.rule.pools_weeks() == (weeks == POOLED) && (!self.is_mendable || taught & weeks != 0)
    }

    /// A distance from the limit, in steps of about a period.
    #[inline(always)]
    pub fn steps(&self, distance: u32) -> f32 {
        if self.rule == LimitRule::MinutesPerDay {
            0.5 + (distance * LimitRule::MINUTES_A_STEP) as f32 / 120.0
        } else {
            distance as f32
        }
    }

    /// What a wish costs, given each set of like weeks with its excess.
    #[inline(always)]
    pub fn cost(&self, excesses: impl Iterator<Item = (u64, i64)>, teaching_weeks: u64) -> i64 {
        let count = |weeks: u64| i64::from((weeks & teaching_weeks).count_ones());
        self.price.unwrap_or(0)
            * match self.averaged {
                Some(weight) => {
                    weight * excesses.map(|(weeks, it)| count(weeks) * it).sum::<i64>() / count(POOLED).max(1)
                }
                None => excesses.map(|it| it.1).max().unwrap_or(0),
            }
    }
}

/// A person, or a limit on a set of events, which shares its workload with no other. The tag is that of the limits.
pub type Bearer = (Result<Person, LimitId>, Option<Label>);

/// Makes the caps of any workload.
pub struct Caps<'a> {
    project: &'a Project,
    weights: &'a Weights,
    windows: HashMap<(Period, Stretches), usize>,
    closed: HashMap<Option<Person>, Vec<u64>>,
    /// As bits.
    pub teaching_weeks: u64,
}

impl<'a> Caps<'a> {
    pub fn of(project: &'a Project, attendance: &Attendance, weights: &'a Weights) -> Caps<'a> {
        let mut windows = HashMap::from([((Period::WHOLE_DAY, Stretches::WHOLE_WEEK), 0)]);
        for limit in project.limits.iter() {
            let next = windows.len();
            windows.entry((limit.hours, limit.days)).or_insert(next);
        }
        let teaching_weeks =
            usage::teaching_weeks(project).iter().fold(0, |all, week| all | 1u64.unbounded_shl(week.wrapping_sub(1)));
        Caps { project, weights, windows, closed: closures(project, attendance), teaching_weeks }
    }

    /// The limits of each of those whom `bearers` finds for any. A wish that costs nothing is left out.
    pub fn binding(&self, bearers: impl Fn(&Limit) -> Vec<Option<Person>>) -> BTreeMap<Bearer, Vec<LimitId>> {
        let mut binding = BTreeMap::<_, Vec<LimitId>>::new();
        let is_free =
            |limit: &Limit| limit.weight.is_some_and(|it| it == 0 || self.project.rules[SoftRule::Limit] == 0);
        for (id, limit) in self.project.limits.entries().filter(|it| !is_free(it.1)) {
            for person in bearers(limit) {
                binding.entry((person.ok_or(id), limit.tag)).or_default().push(id);
            }
        }
        binding
    }

    /// For each day, the periods that are not closed to someone. Empty unless one of the limits is mendable.
    pub fn open(&self, person: Option<Person>, limits: &[LimitId]) -> Vec<u64> {
        let person = person.map(|it| it.group().map_or(it, Person::Group));
        let closed =
            |day: usize| [person, None].iter().filter_map(|it| self.closed.get(it)).fold(0, |all, it| all | it[day]);
        let is_read = limits.iter().any(|&id| needs(self.project.limits[id].rule).mending());
        (0..if is_read { self.project.week.days.len() } else { 0 }).map(|day| !closed(day)).collect()
    }

    /// For so many people together: the hard ones first, and of each kind those that read no meetings.
    pub fn caps(&self, limits: &[LimitId], people: i64) -> Vec<Cap> {
        let rows = || limits.iter().map(|&it| &self.project.limits[it]);
        let cap = |limit: &Limit| {
            let like = (LimitRule::MinDaysPerWeek, limit.hours, limit.days, None);
            let least_days = rows().filter(|it| (it.rule, it.hours, it.days, it.weight) == like).map(|it| it.value);
            let averaged = limit.weight.filter(|_| limit.rule.is_averaged());
            let price =
                limit.weight.map(|it| self.weights.row(SoftRule::Limit, if averaged.is_some() { 1 } else { it }));
            Cap {
                rule: limit.rule,
                value: limit.value,
                pause: limit.pause,
                window: self.windows[&(limit.hours, limit.days)],
                is_flat: limit.flat_price && price.is_some(),
                is_mendable: needs(limit.rule).mending(),
                least_days: least_days.max().unwrap_or(0),
                price: price.map(|price| price * people),
                averaged: averaged.map(i64::from),
            }
        };
        let mut caps: Vec<Cap> = rows().map(cap).collect();
        caps.sort_by_key(|cap| (cap.price.is_some(), needs(cap.rule).meetings()));
        caps
    }

    /// For each day, the periods that count. The first has them all.
    pub fn windows(&self) -> Lists<u64> {
        let (project, windows) = (self.project, self.windows.iter().map(|(hours, &index)| (index, hours)));
        let days = |&(hours, on): &(Period, Stretches)| {
            (0..project.week.days.len()).map(move |day| covered(project, day, hours) & on.periods(&project.week, day))
        };
        BTreeMap::from_iter(windows).into_values().map(days).collect()
    }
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
