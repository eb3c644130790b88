//! Violations that have been accepted, and how each is known again.

use std::collections::HashMap;

use super::{Detail, Rule, Violation};
use crate::model::{Project, Timetable, Waiver, WaiverId, sorted, wording};

impl Violation {
    /// What accepts it, as it is in `timetable`. `None` for a wish, and for an exception that gives no meeting.
    pub fn waiver(&self, project: &Project, timetable: &Timetable, reason: &str) -> Option<Waiver> {
        self.facts(project, timetable, true).map(|it| Waiver { reason: reason.trim().to_owned(), ..it })
    }

    /// The same, with no reason.
    fn facts(&self, project: &Project, timetable: &Timetable, names_weeks: bool) -> Option<Waiver> {
        let Rule::Hard(rule) = self.rule else { return None };
        let row = match self.detail {
            Detail::Exception(_) => return None,
            Detail::Link(row, ..) | Detail::Rushed(row, _) => project.links[row].rule.key().to_owned(),
            Detail::Limit { row, .. } => project.limits[row].rule.key().to_owned(),
            Detail::Unavailable(row) => {
                format!("{}-{}", project.unavailable[row].hours.start, project.unavailable[row].hours.end)
            }
            _ => String::new(),
        };
        let place = |&event| {
            let time = timetable[event].time.map(|start| project.time(event, start));
            let weeks = time.filter(|_| names_weeks).map(|it| wording::weeks(it.weeks)).unwrap_or_default();
            let time =
                time.map(|it| format!("{} {}-{}", project.week.days_label(it.days), it.hours.start, it.hours.end));
            let rooms = sorted(timetable[event].rooms().map(|it| &*project.rooms[it].name)).join(" ");
            let place = format!("{} {rooms}", time.unwrap_or_default()).trim().to_owned();
            if weeks.is_empty() { place } else { format!("{place} in {weeks}") }
        };
        let places = match self.date {
            Some(_) => Vec::from_iter(self.when.map(|it| it.at.to_string())),
            None => sorted(self.events.iter().map(place)),
        };
        let facts = places.into_iter().chain([row, format!("by {}", self.amount)]).filter(|it| !it.is_empty());
        Some(Waiver {
            rule: rule.key(),
            events: sorted(self.events.iter().copied()),
            date: self.date,
            who: self.who.map(|it| it.name(project).into_owned()).unwrap_or_default(),
            about: facts.collect::<Vec<_>>().join(", "),
            reason: String::new(),
        })
    }
}

/// A project's waivers, found by the violations that they cover.
#[derive(Clone)]
pub struct Waivers(HashMap<Waiver, WaiverId>);

impl Waivers {
    pub fn of(project: &Project) -> Waivers {
        Waivers(
            project.waivers.entries().map(|(id, it)| (Waiver { reason: String::new(), ..it.clone() }, id)).collect(),
        )
    }

    /// One that names no weeks holds for all of them.
    pub fn covering(&self, violation: &Violation, project: &Project, timetable: &Timetable) -> Option<WaiverId> {
        if self.0.is_empty() {
            return None;
        }
        let find = |names_weeks| self.0.get(&violation.facts(project, timetable, names_weeks)?).copied();
        find(true).or_else(|| find(false))
    }
}

/// Takes the accepted ones out of `violations`.
pub fn set_aside(
    project: &Project,
    timetable: &Timetable,
    violations: &mut Vec<Violation>,
) -> Vec<(Violation, WaiverId)> {
    let (waivers, mut accepted) = (Waivers::of(project), Vec::new());
    violations.retain(|violation| {
        let id = waivers.covering(violation, project, timetable);
        accepted.extend(id.map(|id| (violation.clone(), id)));
        id.is_none()
    });
    accepted
}

#[cfg(test)]
mod tests {
    use crate::model::{Event, Project, Slot, Weeks};
    use crate::rules::fixture::project;
    use crate::rules::judge;

    #[test]
    fn an_accepted_violation_is_listed_apart_until_it_changes() {
        let mut project = project(&[]);
        let room = project.with_room("R", Some(30));
        let event = project.put(Event { size: Some(32), ..Event::named("A") }, (0, 0), Some(room));
        let waiver =
            judge(&project, &project.timetable).violations[0].waiver(&project, &project.timetable, "Two never come");
        let waiver = waiver.unwrap();
        assert_eq!([&waiver.rule, &waiver.who, &waiver.about], ["room-too-small", "R", "Mon 09:00-10:00 R, by 2"]);
        project.waivers.push(waiver);
        let counts = |project: &Project| {
            let verdict = judge(project, &project.timetable);
            (verdict.is_feasible(), verdict.hard(), verdict.accepted.len())
        };
        assert_eq!(counts(&project), (true, 0, 1));

        let (mut fuller, mut moved) = (project.clone(), project);
        fuller.events[event].size = Some(60);
        moved.timetable[event].time = Some(Slot { day: 1, period: 0 }.into());
        assert_eq!([counts(&fuller), counts(&moved)], [(false, 1, 0); 2]);
    }

    #[test]
    fn what_is_accepted_for_some_weeks_is_not_for_more() {
        let mut project = project(&[]);
        let room = project.with_room("R", Some(30));
        let event = project.put(Event { size: Some(32), ..Event::named("A") }, (0, 0), Some(room));
        let mut is_covered = |accepted: Weeks, now: Weeks| {
            project.waivers = Default::default();
            project.events[event].weeks = accepted;
            let waiver = judge(&project, &project.timetable).violations[0].waiver(&project, &project.timetable, "");
            project.waivers.push(waiver.unwrap());
            project.events[event].weeks = now;
            judge(&project, &project.timetable).is_feasible()
        };
        let once = Weeks::one(3);
        assert!(is_covered(once, once) && is_covered(Weeks::ALL, once));
        assert!(!is_covered(once, Weeks::ODD) && !is_covered(once, Weeks::ALL));
    }
}
