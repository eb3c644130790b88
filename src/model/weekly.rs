//! The project as a search for the weekly timetable sees it.

use std::borrow::Cow;

use super::{Clock, Period, Project, Subject, Unavailable, Venue, Wish};

impl Project {
    /// Without the rows for single dates, and with the wished places spelt out as rows of the same price.
    pub fn weekly(&self) -> Cow<'_, Project> {
        let mut weekly = Cow::Borrowed(self);
        if self.unavailable.iter().any(|row| row.date.is_some()) {
            weekly.to_mut().unavailable.rows_mut().retain(|row| row.date.is_none());
        }
        for Wish { event, time, rooms, weight, room_weight } in self.wishes.iter().cloned() {
            let (project, subject) = (weekly.to_mut(), Subject::Event(event));
            if !rooms.is_empty() && room_weight > 0 {
                project.venues.push(Venue { subject, rooms, areas: Vec::new(), weight: Some(room_weight) });
            }
            let Some((days, start)) = time.filter(|_| weight > 0) else { continue };
            let other = [(Clock::DAY_START, start), (Clock(start.0 + 1), Clock::DAY_END)];
            for day in 0..self.week.days.len() {
                let hours = if days.contains(day) { &other[..] } else { &[(Clock::DAY_START, Clock::DAY_END)] };
                for &(start, end) in hours.iter().filter(|(start, end)| start < end) {
                    let row = Unavailable::new(subject, day, Period { start, end }, Some(weight));
                    project.unavailable.push(Unavailable { only_start: true, ..row });
                }
            }
        }
        if let Cow::Owned(project) = &mut weekly {
            project.wishes = Default::default();
        }
        weekly
    }
}
