//! Times when a room, a person, an event, a course or everything is closed, or would rather be.

use std::collections::HashMap;

use super::case::Case;
use super::findings::Findings;
use super::meeting::{Meeting, bits};
use super::{Detail, HardRule, Violation, Who};
use crate::model::{Attendance, Limit, Moment, Person, Project, SoftRule, Subject, UnavailableId};

/// The `unavailable` rows by subject and day. A group's rows stand under each of its smallest groups.
pub struct Closures(HashMap<(Subject, usize), Vec<UnavailableId>>);

impl Closures {
    pub fn of(project: &Project, attendance: &Attendance) -> Closures {
        let mut rows: HashMap<_, Vec<_>> = HashMap::new();
        for (id, row) in project.unavailable.entries() {
            let mut file = |subject: Subject| rows.entry((subject, row.day)).or_default().push(id);
            match row.subject {
                Subject::Group(group) => attendance.leaves(group).iter().for_each(|&leaf| file(Subject::Group(leaf))),
                subject => file(subject),
            }
        }
        Closures(rows)
    }

    /// For each day, the periods that someone's limit passes over, as bits. It is empty for most limits.
    pub fn passed_over(&self, project: &Project, limit: &Limit, person: Option<Person>) -> Vec<u64> {
        let days = (0..project.week.days.len()).filter(|_| limit.measure().reads_closures);
        days.map(|day| self.periods(project, person, day) | !limit.counted(&project.week, day)).collect()
    }

    /// The periods of a day that hard rows close to someone or to all, as bits.
    fn periods(&self, project: &Project, person: Option<Person>, day: usize) -> u64 {
        let own = person.and_then(Person::subject);
        let rows = own.into_iter().chain([Subject::All]).filter_map(|subject| self.0.get(&(subject, day))).flatten();
        let rows = rows.map(|&id| &project.unavailable[id]).filter(|row| row.weight.is_none() && row.is_plain());
        rows.fold(0, |closed, row| closed | bits(project.week.days[day].covered(row.hours)))
    }

    /// One violation for each row that the event falls in.
    pub(super) fn judge(&self, case: &Case, meeting: &Meeting, findings: &mut Findings) {
        self.judge_as(case, meeting, subjects(case, meeting), findings);
    }

    /// The same, for the rows about these subjects.
    pub(super) fn judge_as(
        &self,
        case: &Case,
        meeting: &Meeting,
        subjects: impl Iterator<Item = Subject>,
        findings: &mut Findings,
    ) {
        let mut rows: Vec<UnavailableId> = subjects
            .flat_map(|subject| meeting.days.iter().filter_map(move |day| self.0.get(&(subject, day))))
            .flatten()
            .copied()
            .filter(|&id| case.project.unavailable[id].bars(meeting.time(), &case.project.term))
            .collect();
        rows.sort_unstable();
        rows.dedup();
        for id in rows {
            let row = &case.project.unavailable[id];
            findings.add(Violation {
                who: who(row.subject),
                when: Some(Moment { day: row.day, at: meeting.hours.start }),
                detail: Detail::Unavailable(id),
                ..Violation::of_row((HardRule::Unavailable, SoftRule::Unavailable), row.weight, 1, vec![meeting.event])
            });
        }
    }
}

pub(super) fn subjects(case: &Case, meeting: &Meeting) -> impl Iterator<Item = Subject> {
    // Students come last among an event's people, and no row is about a student.
    let mut people: Vec<_> = case.attendance.people(meeting.event).iter().map_while(|it| it.subject()).collect();
    people.dedup();
    people
        .into_iter()
        .chain(case.rooms_taken(meeting).into_owned().into_iter().map(Subject::Room))
        .chain(case.attendance.subjects(meeting.event))
}

fn who(subject: Subject) -> Option<Who> {
    match subject {
        Subject::Room(room) => Some(Who::Room(room)),
        Subject::Staff(staff) => Some(Who::Person(Person::Staff(staff))),
        Subject::Group(group) => Some(Who::Person(Person::Group(group))),
        Subject::Course(course) => Some(Who::Course(course)),
        Subject::Event(_) | Subject::Type(_) | Subject::Tag(_) | Subject::All => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Clock, Course, Event, Label, Period, Unavailable};
    use crate::rules::Rule;
    use crate::rules::fixture::{online, project};

    fn monday(subject: Subject, from: u16, to: u16, weight: Option<u32>) -> Unavailable {
        Unavailable::new(subject, 0, Period { start: Clock::at(from, 0), end: Clock::at(to, 0) }, weight)
    }

    #[test]
    fn every_kind_of_subject_closes_just_its_own_hours() {
        let mut project = project(&[]);
        let (room, teacher) = (project.with_room("R", None), project.with_teacher("T"));
        let group = project.with_group("G", None, None);
        let course = project.courses.push(Course::named("C"));
        let event =
            Event { duration: 2, staff: vec![teacher], groups: vec![group], course: Some(course), ..Event::named("A") };
        let event = Event { kind: "Lab".into(), tags: vec!["wet".into()], ..event };
        let event = project.put(event, (0, 1), Some(room));
        for (subject, reason) in [
            (Subject::Room(room), "R is unavailable"),
            (Subject::Staff(teacher), "T is unavailable"),
            (Subject::Group(group), "G is unavailable"),
            (Subject::Course(course), "C is unavailable"),
            (Subject::Event(event), "it cannot meet"),
            (Subject::Type(Label::new("Lab")), "no event of the type Lab can meet"),
            (Subject::Tag(Label::new("wet")), "no event with the tag wet can meet"),
            (Subject::All, "there is no teaching"),
        ] {
            let rows = [(9, 10), (11, 12), (12, 13)].map(|(from, to)| monday(subject, from, to, None));
            project.unavailable = rows.into_iter().chain([Unavailable { day: 1, ..rows[1] }]).collect();
            assert_eq!(project.sentences(), [format!("A is on Mon 10:00, but {reason} on Mon from 11:00 to 12:00.")]);
        }
    }

    #[test]
    fn a_closed_part_closes_its_hall_but_not_the_reverse() {
        let mut project = project(&[]);
        let [hall, part] = ["Hall", "Part"].map(|name| project.with_room(name, None));
        project.rooms[hall].parts = vec![part];
        project.put(Event::named("A"), (0, 0), Some(hall));
        project.put(Event::named("B"), (0, 1), Some(part));
        project.unavailable.push(monday(Subject::Room(part), 9, 10, None));
        project.unavailable.push(monday(Subject::Room(hall), 10, 11, None));
        assert_eq!(project.sentences(), ["A is on Mon 09:00, but Part is unavailable on Mon from 09:00 to 10:00."]);
    }

    #[test]
    fn a_wish_costs_its_price_once_for_each_event() {
        let mut project = project(&[SoftRule::Unavailable]);
        let year = project.with_group("Y1", None, None);
        let [half, _] = ["Y1a", "Y1b"].map(|name| project.with_group(name, Some(20), Some(year)));
        project.put(Event { duration: 3, groups: vec![year], ..online("A") }, (0, 0), None);
        project.put(Event { groups: vec![half], ..online("B") }, (0, 4), None);
        project.unavailable.push(monday(Subject::Group(year), 0, 24, Some(7)));
        assert_eq!(project.amounts(), [(Rule::Soft(SoftRule::Unavailable), 7); 2]);
        assert_eq!(project.sentences()[1], "B is on Mon 13:00, but Y1 should be kept free on Mon all day.");
    }
}
