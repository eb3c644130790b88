//! A place in a section that a student still lacks, and why.

use super::case::Case;
use crate::model::{Choice, EventId, Learner, Project, count, list};

/// Someone who is in no section of one choice. The timetable is incomplete, though it breaks no rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unsectioned {
    pub learner: Learner,
    /// The first section of the choice.
    pub section: EventId,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// This section has a place, at a time when they have no class. Another rule may still keep them out.
    Free(EventId),
    /// How many sections each thing rules out.
    Barred { full: u32, following: u32, clashing: u32 },
}

impl Unsectioned {
    pub(super) fn of(case: &Case, learner: Learner, choice: &Choice) -> Unsectioned {
        let (project, [mut full, mut following, mut clashing]) = (&case.project, [0; 3]);
        let own = case.attendance.events(learner.into()).iter().filter_map(|&it| case.meeting(it));
        let free = choice.sections.iter().copied().find(|&section| {
            let (event, meeting) = (&project.events[section], case.meeting(section));
            let held = case.attendance.learners(section).len() as u32;
            let rooms = meeting.filter(|it| it.room.is_some() && event.size.is_none()).map(|it| it.rooms());
            if event.limit.is_some_and(|it| held >= it) || rooms.is_some_and(|it| !project.can_seat(it, held + 1)) {
                full += 1;
            } else if !case.may_follow(learner, section) {
                following += 1;
            } else if !project.rules.priced_clashes && meeting.is_some_and(|it| own.clone().any(|own| own.overlaps(it)))
            {
                clashing += 1;
            } else {
                return true;
            }
            false
        });
        let reason = free.map_or(Reason::Barred { full, following, clashing }, Reason::Free);
        Unsectioned { learner, section: choice.sections[0], reason }
    }

    /// `project` is the one that was judged.
    pub fn describe(&self, project: &Project) -> String {
        let (who, choice) = (project.name_of(self.learner.into()), project.choice_name(self.section));
        format!("{who} has no section of {choice}: {}.", self.reason.describe(project))
    }
}

impl Reason {
    /// "2 sections are full and 1 clashes with their other classes".
    pub fn describe(self, project: &Project) -> String {
        let (full, following, clashing) = match self {
            Reason::Free(section) => return format!("{} has a free place", project.events[section].name),
            Reason::Barred { full, following, clashing } => (full, following, clashing),
        };
        let causes = [
            (full, "is full", "are full"),
            (following, "follows a class that they do not attend", "follow classes that they do not attend"),
            (clashing, "clashes with their other classes", "clash with their other classes"),
        ];
        let clause = |(at, (number, one, several)): (usize, (u32, &str, &str))| {
            let sections = if at == 0 { count(number.into(), "section") } else { number.to_string() };
            format!("{sections} {}", if number == 1 { one } else { several })
        };
        let clauses: Vec<String> = causes.into_iter().filter(|it| it.0 > 0).enumerate().map(clause).collect();
        list(clauses.iter().map(String::as_str).collect())
    }
}
