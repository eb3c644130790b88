//! What one person's day costs, given its busy periods as bits.

use super::weights::Weights;
use crate::model::{Project, SoftRule};

/// Days up to this long, as nine hours in halves are, have the cost of every pattern in a table.
const TABLED_PERIODS: usize = 18;

/// The rules for one kind of person on one shape of day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct DayRules {
    length: usize,
    lunch_periods: u64,
    longest_run: u32,
    last_period: i64,
    long_run: i64,
    single: i64,
    isolated: i64,
    gap: i64,
    no_lunch: i64,
}

impl DayRules {
    #[inline(always)]
    fn cost(&self, busy: u64) -> i64 {
        if busy == 0 {
            return 0;
        }
        let idle = (u64::MAX >> busy.leading_zeros()) & (u64::MAX << busy.trailing_zeros()) & !busy;
        let gaps = idle.count_ones() - u32::from(idle & self.lunch_periods != 0);
        let runs = if self.long_run == 0 { 0 } else { past_in_a_row(busy, self.longest_run) };
        self.last_period * (busy >> (self.length - 1)) as i64
            + self.long_run * i64::from(runs)
            + self.single * i64::from(busy.is_power_of_two())
            + self.isolated * i64::from((busy & !(busy << 1) & !(busy >> 1)).count_ones())
            + self.gap * i64::from(gaps)
            + self.no_lunch * i64::from(self.lunch_periods != 0 && self.lunch_periods & !busy == 0)
    }
}

/// How many busy periods have at least `run` busy ones straight before them.
#[inline(always)]
pub fn past_in_a_row(busy: u64, run: u32) -> u32 {
    (0..run.min(64)).fold(busy, |left, _| left & (left << 1)).count_ones()
}

pub struct DayCost {
    rules: DayRules,
    /// Empty for a long day.
    pub table: Vec<i32>,
}

impl DayCost {
    #[inline(always)]
    pub fn of(&self, busy: u64) -> i64 {
        self.table.get(busy as usize).map_or_else(|| self.rules.cost(busy), |&cost| cost.into())
    }

    pub fn length(&self) -> usize {
        self.rules.length
    }
}

pub struct Comfort {
    pub costs: Vec<DayCost>,
    /// For each day, which of `costs` learners have, and which staff have.
    pub of_day: Vec<[usize; 2]>,
    /// Whether any rule looks at the days of learners, and of staff.
    pub matters: [bool; 2],
    /// Whether anyone likes their classes next to each other.
    pub likes_runs: bool,
}

impl Comfort {
    pub fn of(project: &Project, weights: &Weights) -> Comfort {
        let no_lunch = weights.rule(SoftRule::NoLunch);
        let learners = DayRules {
            last_period: weights.rule(SoftRule::LastPeriod),
            long_run: weights.rule(SoftRule::LongRun),
            single: weights.rule(SoftRule::SingleClassDay),
            isolated: weights.rule(SoftRule::Isolated),
            gap: weights.rule(SoftRule::IdleGaps),
            no_lunch,
            ..DayRules::default()
        };
        let staff = DayRules { gap: weights.rule(SoftRule::StaffGaps), no_lunch, ..DayRules::default() };

        let mut costs: Vec<DayCost> = Vec::new();
        let mut cost_on = |day: usize, kind: DayRules| {
            let rules = DayRules {
                length: project.week.days[day].periods.len(),
                lunch_periods: project.week.days[day].lunch_periods(project.rules.lunch),
                longest_run: project.rules.longest_run,
                ..kind
            };
            costs.iter().position(|cost| cost.rules == rules).unwrap_or_else(|| {
                let patterns = if rules.length <= TABLED_PERIODS { 1 << rules.length } else { 0 };
                costs.push(DayCost { rules, table: (0..patterns).map(|busy| rules.cost(busy) as i32).collect() });
                costs.len() - 1
            })
        };
        let of_day = (0..project.week.days.len()).map(|day| [learners, staff].map(|kind| cost_on(day, kind))).collect();
        let likes_runs = learners.isolated + learners.gap + staff.gap > 0;
        Comfort { costs, of_day, likes_runs, matters: [learners, staff].map(|kind| kind != DayRules::default()) }
    }
}
