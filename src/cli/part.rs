//! The flags that name a part of the timetable to solve.

use super::arguments::Solve;
use super::refusal;
use crate::advice::part::Part;
use crate::formats::FormatError;
use crate::model::{EventId, Id, Project};
use crate::schema::Names;

pub fn named(arguments: &Solve, project: &Project) -> Result<Option<Part>, FormatError> {
    if let Some(name) = &arguments.only_department {
        let all: Vec<String> = project.departments().into_iter().map(String::from).collect();
        let at = Names::new("department", &all).find(name).map_err(refusal("--only-department"))?;
        return Ok(Some(Part::department(project, &all[at])));
    }
    if let Some(name) = &arguments.only_day {
        let days = Names::new("day", project.week.days.iter().map(|day| &day.name));
        return Ok(Some(Part::day(project, days.find(name).map_err(refusal("--only-day"))?)));
    }
    if arguments.only_events.is_empty() {
        return Ok(None);
    }
    let known = Names::new("event", project.events.iter().map(|event| &event.name));
    let events = arguments.only_events.iter().map(|name| known.find(name).map(EventId::new));
    Ok(Some(Part::of(project, events.collect::<Result<Vec<_>, _>>().map_err(refusal("--only-events"))?)))
}
