//! The judge: it scores a timetable from scratch, and lists what is wrong with it.
//!
//! It shares no code with the solver, which is tested against it. Each family of rules judges one
//! event, person, course or row at a time, so a [`Trial`] can judge a few moves for far less than the whole.

mod affected;
mod case;
mod clashes;
mod courses;
mod dates;
mod days;
mod describe;
mod findings;
#[cfg(test)]
mod fixture;
mod further;
mod limits;
mod links;
mod load;
mod measures;
mod meeting;
mod places;
mod relations;
mod rooms;
mod score;
mod sections;
mod stand_ins;
mod travel;
mod trial;
mod unavailable;
mod unsectioned;
mod verdict;
mod violation;
mod waivers;
mod wishes;

pub use dates::{Breach, DatedTrial, Standing};
pub use further::Further;
pub use measures::Growth;
pub use meeting::Meeting;
pub use relations::{Follow, Order, Reads};
pub use score::Score;
pub use travel::rushed;
pub use trial::Trial;
pub use unavailable::Closures;
pub use unsectioned::Unsectioned;
pub use verdict::Verdict;
pub use violation::{Detail, HardRule, Rule, Violation, Who};
pub use waivers::Waivers;

use crate::model::{Attendance, Project, Timetable};
use case::Case;
use findings::Findings;

/// Judges `timetable`, which has a row for each event of `project`.
pub fn judge(project: &Project, timetable: &Timetable) -> Verdict {
    let attendance = Attendance::under(project, &timetable.chosen);
    let case = Case::new(project, &attendance, timetable);
    let mut findings = Findings::new(&project.rules);

    clashes::of_people(&case, attendance.everyone(), &mut findings);
    clashes::of_rooms(&case, case.meetings(), &mut findings);
    stand_ins::judge(&case, u64::MAX, &mut findings);
    travel::of_all(&case, &mut findings);
    let closures = Closures::of(project, &attendance);
    for meeting in case.meetings() {
        places::judge(&case, meeting, &mut findings);
        closures.judge(&case, meeting, &mut findings);
    }
    project.each_linked_pair(&attendance, |row, link| links::judge(&case, row, &link, &mut findings));
    for (id, limit) in project.limits.entries() {
        for person in attendance.bearers(limit.scope) {
            limits::judge(&case, &closures, id, person, &mut findings);
        }
    }
    for course in project.courses.ids() {
        courses::judge(&case, course, &mut findings);
    }
    for person in attendance.everyone() {
        days::judge(&case, person, &mut findings);
    }

    let unplaced = project.events.ids().filter(|&event| case.meeting(event).is_none()).collect();
    let unsectioned = sections::judge(&case, &mut findings);
    let mut violations = findings.into_violations();
    if project.has_dates() {
        let trial = DatedTrial::on(case);
        violations.retain(|it| !trial.excuses(it));
        violations.extend(trial.violations());
        violations.sort_by_key(|it| !it.is_hard());
    }
    let accepted = waivers::set_aside(project, timetable, &mut violations);
    Verdict { unplaced, unsectioned, violations, accepted }
}
