//! The events that belong together for the rules about courses.

use std::collections::BTreeMap;

use crate::model::{Id, Project, SoftRule};
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

pub struct Courses {
    /// For each course: its events, and the days that it asks for.
    events: Lists<usize>,
    min_days: Vec<u32>,
    /// The events of one course and type, which should share a room.
    series: Lists<usize>,
    /// Each event's course and series, where they can cost anything.
    of_event: Vec<(Option<u32>, Option<u32>)>,
    pub short_day: i64,
    pub extra_room: i64,
}

impl Courses {
    pub fn of(project: &Project, weights: &Weights) -> Courses {
        let (short_day, extra_room) = (weights.rule(SoftRule::MinDays), weights.rule(SoftRule::RoomStability));
        let (mut events, mut series) = (vec![Vec::new(); project.courses.len()], BTreeMap::<_, Vec<usize>>::new());
        let mut of_event = vec![(None, None); project.events.len()];
        for (index, event) in project.events.iter().enumerate() {
            let Some(course) = event.course else { continue };
            if short_day > 0 && project.courses[course].min_days > 0 {
                of_event[index].0 = Some(course.index() as u32);
                events[course.index()].push(index);
            }
            if extra_room > 0 && event.may_have_room() {
                series.entry((course, &event.kind)).or_default().push(index);
            }
        }
        let series: Lists<usize> = series.into_values().filter(|events| events.len() > 1).collect();
        for index in 0..series.len() {
            series[index].iter().for_each(|&event| of_event[event].1 = Some(index as u32));
        }
        let min_days = project.courses.iter().map(|it| it.min_days).collect();
        Courses { events: events.into_iter().collect(), min_days, series, of_event, short_day, extra_room }
    }

    /// What they cost while no event is placed.
    pub fn without_any_day(&self) -> i64 {
        self.min_days.iter().map(|&days| self.short_day * i64::from(days)).sum()
    }

    /// The days that an event's course asks for, and all its events.
    #[inline(always)]
    pub fn course(&self, event: usize) -> Option<(u32, &[usize])> {
        self.of_event[event].0.map(|course| (self.min_days[course as usize], &self.events[course as usize]))
    }

    /// The event is among them, if there are any.
    #[inline(always)]
    pub fn series(&self, event: usize) -> &[usize] {
        self.of_event[event].1.map_or(&[], |series| &self.series[series as usize])
    }
}
