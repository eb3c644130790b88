//! The events that belong together for the rules about courses.

use std::collections::BTreeMap;

use super::{Lists, Meeting, Weights};
use crate::model::{Id, Project, SoftRule};

pub struct Courses {
    /// For each course.
    pub min_days: Vec<u32>,
    /// The events of one course and type, which should share a room.
    pub series: Lists<usize>,
    pub short_day: i64,
    pub extra_room: i64,
}

impl Courses {
    /// Also tells each meeting its course and series, where they can cost anything.
    pub fn of(project: &Project, weights: &Weights, meetings: &mut [Meeting]) -> Courses {
        let (short_day, extra_room) = (weights.rule(SoftRule::MinDays), weights.rule(SoftRule::RoomStability));
        let mut series = BTreeMap::<_, Vec<usize>>::new();
        for (index, event) in project.events.iter().enumerate() {
            let Some(course) = event.course else { continue };
            if short_day > 0 && project.courses[course].min_days > 0 {
                meetings[index].course = Some(course.index() as u32);
            }
            if extra_room > 0 && event.needs_room() {
                series.entry((course, &event.kind)).or_default().push(index);
            }
        }
        let series: Lists<usize> = series.into_values().filter(|events| events.len() > 1).collect();
        for index in 0..series.len() {
            series[index].iter().for_each(|&event| meetings[event].series = Some(index as u32));
        }
        Courses { min_days: project.courses.iter().map(|it| it.min_days).collect(), series, short_day, extra_room }
    }
}
