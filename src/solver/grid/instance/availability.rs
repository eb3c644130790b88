//! When each event may start, and what each start costs in wishes.

use std::collections::HashMap;

use super::{Hours, Lists, TimeIndex, Weights, Wish};
use crate::model::{Attendance, Id, Project, Slot, SoftRule};

pub struct Availability {
    /// For each event and day, the periods in which it may start.
    starts: Vec<u64>,
    days: usize,
    pub wishes: Lists<Wish>,
}

impl Availability {
    pub fn of(project: &Project, attendance: &Attendance, time_index: &TimeIndex, weights: &Weights) -> Availability {
        let periods_where = |day: usize, test: &dyn Fn(Slot) -> bool| {
            (0..time_index.lengths[day])
                .filter(|&period| test(Slot { day, period }))
                .fold(0u64, |bits, at| bits | 1 << at)
        };
        let (mut starts, mut by_duration) =
            (Vec::with_capacity(project.events.len() * time_index.days), HashMap::new());
        for (id, event) in project.events.entries() {
            let open: &Vec<u64> = by_duration.entry(event.duration).or_insert_with(|| {
                let mut open = vec![0; time_index.days];
                let slots = project.options(id).into_iter().filter_map(|(start, _)| start.slot());
                slots.for_each(|slot| open[slot.day] |= 1 << slot.period);
                open
            });
            let pinned = |day: usize| match event.pin.time {
                Some(pin) => periods_where(day, &|slot| pin == slot.into()),
                None => u64::MAX,
            };
            starts.extend(open.iter().enumerate().map(|(day, open)| open & pinned(day)));
        }
        let mut wishes = vec![Vec::new(); project.events.len()];
        for row in project.unavailable.iter() {
            let hours = Hours::of(&project.week, time_index, row.day, row.hours);
            for event in attendance.selected(row.subject) {
                let touches = |slot: Slot| hours.touch(time_index.time(slot), project.events[event].duration);
                match row.weight.map(|price| weights.row(SoftRule::Unavailable, price)) {
                    None => starts[event.index() * time_index.days + row.day] &= !periods_where(row.day, &touches),
                    Some(0) => {}
                    Some(price) => wishes[event.index()].push(Wish { hours, price }),
                }
            }
        }
        Availability { starts, days: time_index.days, wishes: wishes.into_iter().collect() }
    }

    pub fn allows(&self, event: usize, slot: Slot) -> bool {
        self.starts[event * self.days + slot.day] >> slot.period & 1 == 1
    }

    /// For each day, as bits.
    pub fn starts(&self, event: usize) -> &[u64] {
        &self.starts[event * self.days..][..self.days]
    }

    pub fn count(&self, event: usize) -> u32 {
        self.starts(event).iter().map(|day| day.count_ones()).sum()
    }
}
