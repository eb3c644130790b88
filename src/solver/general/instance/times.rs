//! The times that events can take. Events of one length and the same weeks share a list.

use std::collections::HashMap;
use std::ops::Range;

use crate::model::{Project, SoftRule, Start};
use crate::solver::bits::bits;
use crate::solver::general::time::Time;
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

/// Pairs of a time and a list.
const MOST_TABLED: usize = 1 << 20;

/// The periods that a time overlaps on one of its days.
#[derive(Clone, Copy, Debug)]
pub struct Cover {
    pub periods: u64,
    pub day: u8,
    pub first: u8,
    pub after: u8,
}

/// Each time has a number. Those of a list lie together, and the first of all is that of an event that is out.
pub struct Times {
    pub all: Vec<Time>,
    pub starts: Vec<Option<Start>>,
    pub row_prices: Vec<i64>,
    pub covers: Lists<Cover>,
    /// Its periods, folded into one word. Two times that overlap or adjoin have a bit in `touch` and in `near`.
    pub touch: Vec<u64>,
    pub near: Vec<u64>,
    pub lists: Vec<Range<u32>>,
    /// For each list and day.
    on_day: Lists<u32>,
    days: usize,
    /// For each time and list, the options that overlap it. Empty where that would be too large.
    overlaps: Lists<u32>,
}

impl Times {
    /// Also returns each event's list.
    pub fn of(project: &Project, weights: &Weights) -> (Times, Vec<usize>) {
        let days = &project.week.days;
        let (mut all, mut starts, mut row_prices) = (vec![Time::default()], vec![None], vec![0]);
        let (mut covers, mut lists, mut known) = (vec![Vec::new()], Vec::new(), HashMap::new());
        let mut list_of = Vec::with_capacity(project.events.len());
        for (id, event) in project.events.entries() {
            list_of.push(*known.entry((event.length(), event.weeks)).or_insert_with(|| {
                let first = all.len() as u32;
                for (start, price) in project.options(id) {
                    let time = project.time(id, start);
                    let cover = |day: usize| {
                        let periods = days[day].covered(time.hours);
                        let (first, after) = (periods.start as u8, periods.end as u8);
                        Cover {
                            periods: periods.fold(0, |bits, period| bits | 1 << period),
                            day: day as u8,
                            first,
                            after,
                        }
                    };
                    let Cover { first, after, .. } = cover(time.days.first());
                    let (days, weeks) = (time.days.bits(), time.weeks.bits());
                    all.push(Time { days, weeks, start: time.hours.start.0, end: time.hours.end.0, first, after });
                    starts.push(Some(start));
                    row_prices.push(weights.row(SoftRule::Pattern, price));
                    covers.push(time.days.iter().map(cover).collect());
                }
                lists.push(first..all.len() as u32);
                lists.len() - 1
            }));
        }
        let stride = days.iter().map(|day| day.periods.len() + 2).max().unwrap_or(0);
        let folded = |covers: &Vec<Cover>, margin: usize| {
            // A time inside a break counts as the periods on both sides of it.
            let periods = |it: &Cover| {
                let (first, after) = (usize::from(it.first) + 2, usize::from(it.after) + 2);
                let (margin, day) = (margin + usize::from(first == after), usize::from(it.day));
                (first - margin..after + margin).map(move |period| day * stride + period)
            };
            covers.iter().flat_map(periods).fold(0u64, |word, period| word | 1 << (period % 64))
        };
        let on_day = lists.iter().flat_map(|list| {
            let all = &all;
            (0..days.len()).map(move |day| list.clone().filter(move |&time| all[time as usize].days >> day & 1 == 1))
        });
        let mut times = Times {
            overlaps: Lists::default(),
            on_day: on_day.collect(),
            touch: covers.iter().map(|it| folded(it, 0)).collect(),
            near: covers.iter().map(|it| folded(it, 1)).collect(),
            covers: covers.into_iter().collect(),
            days: days.len(),
            all,
            starts,
            row_prices,
            lists,
        };
        if times.all.len() * times.lists.len() <= MOST_TABLED {
            let pairs =
                (0..times.all.len() as u32).flat_map(|time| (0..times.lists.len()).map(move |list| (time, list)));
            times.overlaps =
                pairs.map(|(time, list)| times.search_overlapping(list, time, &mut Vec::new()).to_vec()).collect();
        }
        (times, list_of)
    }

    #[inline(always)]
    pub fn get(&self, time: u32) -> &Time {
        &self.all[time as usize]
    }

    pub fn of_list(&self, list: usize) -> &[Time] {
        &self.all[self.lists[list].start as usize..self.lists[list].end as usize]
    }

    /// The periods that a time overlaps on a day, which may be none of its own.
    #[inline(always)]
    pub fn periods(&self, time: u32, day: usize) -> u64 {
        self.covers[time as usize].iter().find(|it| usize::from(it.day) == day).map_or(0, |it| it.periods)
    }

    /// The positions in a list of the times that overlap `time`. They may be put in `found`.
    #[inline(always)]
    pub fn overlapping<'a>(&'a self, list: usize, time: u32, found: &'a mut Vec<u32>) -> &'a [u32] {
        match self.overlaps.len() {
            0 => self.search_overlapping(list, time, found),
            _ => &self.overlaps[time as usize * self.lists.len() + list],
        }
    }

    fn search_overlapping<'a>(&self, list: usize, time: u32, found: &'a mut Vec<u32>) -> &'a [u32] {
        let (time, first) = (self.get(time), self.lists[list].start);
        found.clear();
        for day in bits(time.days) {
            let earlier = time.days & ((1 << day) - 1);
            let is_new = |&&other: &&u32| self.get(other).overlaps(time) & (self.get(other).days & earlier == 0);
            found.extend(self.on_day[list * self.days + day].iter().filter(is_new).map(|other| other - first));
        }
        found
    }

    /// The time of a list that has just these days and this start.
    #[inline(always)]
    pub fn find(&self, list: usize, days: u64, start: u16) -> Option<u32> {
        let day = Some(days.trailing_zeros() as usize).filter(|&day| day < self.days)?;
        let is_it = |&time: &u32| (self.get(time).days, self.get(time).start) == (days, start);
        self.on_day[list * self.days + day].iter().copied().find(is_it)
    }

    /// On how many days one of two times that share a week follows the other, with no whole period between.
    #[inline(always)]
    pub fn adjoining_days(&self, a: u32, b: u32) -> i64 {
        let (early, late) = if self.get(a).start < self.get(b).start { (a, b) } else { (b, a) };
        let (x, y) = (self.get(early), self.get(late));
        if x.end > y.start || x.weeks & y.weeks == 0 || x.days & y.days == 0 {
            return 0;
        }
        if x.days.is_power_of_two() && x.days == y.days {
            return i64::from(y.first <= x.after);
        }
        let follows = |x: &Cover| self.covers[late as usize].iter().any(|y| y.day == x.day && y.first <= x.after);
        self.covers[early as usize].iter().filter(|it| follows(it)).count() as i64
    }
}
