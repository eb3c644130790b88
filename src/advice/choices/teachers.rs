//! What would come of each teacher that a class could have.

use super::excerpt::{Consequences, Excerpt};
use crate::model::{Attendance, EventId, Person, Project, StaffId};

/// For each of the event's pool, in its order.
pub fn teachers(project: &Project, attendance: &Attendance, event: EventId) -> Vec<(StaffId, Consequences)> {
    let it = &project.events[event];
    let pool: Vec<StaffId> = it.staff_from.iter().copied().filter(|staff| !it.staff.contains(staff)).collect();
    let now = project.teacher(&project.timetable.chosen, event);
    let people: Vec<Person> = pool.iter().copied().chain(now).map(Person::Staff).collect();
    let excerpt = Excerpt::of(project, attendance, &people, &[event]);
    pool.into_iter().map(|staff| (staff, excerpt.weigh(|project| project.give_teacher(event, staff)))).collect()
}
