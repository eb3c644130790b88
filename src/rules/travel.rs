//! People have time to get from one meeting to another.

use super::case::Case;
use super::findings::Findings;
use super::meeting::Meeting;
use super::{Detail, HardRule, Rule, Violation, Who};
use crate::model::{Attendance, Days, Moment, Person, Project, SoftRule, Travel, TravelId, Travellers, Ways, sorted};

impl Travel {
    /// Whether a single student pays for breaking it, as for a clash.
    pub fn is_priced(&self, project: &Project) -> bool {
        project.rules.priced_clashes && self.travellers == Travellers::AsClash
    }

    /// The first of some people, in order, whom it binds. One who pays for it as a clash does not count.
    fn first_rushed(
        &self,
        project: &Project,
        attendance: &Attendance,
        people: impl Iterator<Item = Person>,
    ) -> Option<Person> {
        people
            .take_while(|it| !(self.is_priced(project) && it.learner().is_some()))
            .find(|&it| self.binds(it, attendance))
    }

    /// Whether someone whom it binds could not attend both events.
    pub fn parts(&self, project: &Project, a: &Meeting, b: &Meeting) -> bool {
        let joins = |from| b.rooms().any(|to| from != to && self.joins(&project.rooms[from], &project.rooms[to]));
        a.pause_to(b).is_some_and(|pause| pause < self.minutes) && a.rooms().any(joins)
    }
}

impl Ways {
    /// The rows, in order, under which nobody whom they bind could attend both events.
    pub fn parting(&self, project: &Project, a: &Meeting, b: &Meeting) -> Vec<TravelId> {
        let Some(pause) = a.pause_to(b).filter(|&pause| pause < self.longest) else { return Vec::new() };
        let rows = a.rooms().flat_map(|from| b.rooms().flat_map(move |to| self.between(project, from, to)));
        sorted(rows.filter(|&row| pause < project.travel[row].minutes))
    }
}

/// The rows that two events break, each with the first person whom it binds in both. One who pays for it as a clash
/// breaks none.
pub fn rushed<'a>(
    (project, attendance, ways): (&'a Project, &'a Attendance, &'a Ways),
    a: &'a Meeting,
    b: &'a Meeting,
) -> impl Iterator<Item = (TravelId, Person)> {
    ways.parting(project, a, b).into_iter().filter_map(move |id| {
        let shared =
            attendance.people(a.event).iter().filter(|it| attendance.people(b.event).binary_search(it).is_ok());
        Some((id, project.travel[id].first_rushed(project, attendance, shared.copied())?))
    })
}

/// One violation for each pair of events and row, however many people and days they share. Students who pay for it as a
/// clash do so once, however many rows part the two.
pub fn of_pair(case: &Case, a: &Meeting, b: &Meeting, findings: &mut Findings) {
    if !case.ways.parting(&case.project, a, b).is_empty() {
        of_shared(case, (a, b), &case.people_in_both(a.event, b.event), findings);
    }
}

/// The same, where these people, in order, are in both.
pub fn of_shared(case: &Case, (a, b): (&Meeting, &Meeting), people: &[Person], findings: &mut Findings) {
    let (project, (a, b)) = (&case.project, if a.hours.start < b.hours.start { (a, b) } else { (b, a) });
    let of = |row: TravelId, person: Person, violation: Violation| Violation {
        who: Some(Who::Person(person)),
        when: Some(Moment { day: a.days.shared_with(b.days).map_or(b.day, Days::first), at: b.hours.start }),
        detail: Detail::Travel { row, pause: b.hours.start.0 - a.hours.end.0 },
        ..violation
    };
    let parting = case.ways.parting(project, a, b);
    for &id in &parting {
        let (row, rules) = (&project.travel[id], (HardRule::Travel, SoftRule::Travel));
        if let Some(person) = row.first_rushed(project, &case.attendance, people.iter().copied()) {
            findings.add(of(id, person, Violation::of_row(rules, row.weight, 1, vec![a.event, b.event])));
        }
    }
    if let Some(row) = parting.into_iter().find(|&row| project.travel[row].is_priced(project)) {
        let answers = |it: &&Person| it.learner().is_some() && case.attendance.answers_for(**it, a.event, b.event);
        let students: Vec<_> = people.iter().filter(answers).collect();
        let clash = Violation::of(Rule::Soft(SoftRule::StudentClash), vec![a.event, b.event]);
        if let Some(&&first) = students.first() {
            findings.add(of(row, first, Violation { amount: students.len() as i64, ..clash }));
        }
    }
}

pub fn of_all(case: &Case, findings: &mut Findings) {
    let longest @ 1.. = case.ways.longest else { return };
    let mut pairs = std::collections::HashSet::new();
    for diary in case.attendance.everyone().map(|person| case.diary(person)) {
        for a in diary.iter().filter(|it| it.room.is_some()) {
            let later = &diary[diary.partition_point(|b| (b.day, b.hours.start) < (a.day, a.hours.end))..];
            let soon = later.iter().take_while(|b| b.day == a.day && b.hours.start.0 - a.hours.end.0 < longest);
            pairs.extend(soon.map(|b| (a.event, b.event)));
        }
    }
    for (a, b) in sorted(pairs).into_iter().filter_map(|(a, b)| case.meeting(a).zip(case.meeting(b))) {
        of_pair(case, a, b, findings);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Weeks};
    use crate::rules::fixture::{online, project};

    #[test]
    fn travel_binds_across_a_meeting_without_a_room_in_a_shared_week() {
        let mut project = project(&[SoftRule::Travel]);
        let [town, farm] = ["Town", "Farm"].map(|campus| {
            let room = project.with_room(campus, None);
            project.rooms[room].campus = campus.into();
            room
        });
        let staff = vec![project.with_teacher("T")];
        let a = project.put(Event { staff: staff.clone(), ..Event::named("A") }, (0, 0), Some(town));
        project.put(Event { staff: staff.clone(), ..online("Call") }, (0, 1), None);
        let b = project.put(Event { staff, ..Event::named("B") }, (0, 2), Some(farm));
        let ends = ["Farm", "Town"].map(|it| Some(it.to_owned()));
        let row = project.travel.push(Travel { ends, minutes: 60, travellers: Travellers::Everyone, weight: None });
        assert_eq!(project.amounts(), []);
        project.travel[row].minutes = 61;
        assert_eq!(
            project.sentences(),
            ["T has 60 minutes from A to B on Mon 11:00, and needs 61 between Farm and Town."]
        );
        project.travel[row].weight = Some(3);
        assert_eq!(project.amounts(), [(Rule::Soft(SoftRule::Travel), 3)]);
        project.travel[row].travellers = Travellers::Group(None);
        assert_eq!(project.amounts(), []);
        project.travel[row].travellers = Travellers::Staff(None);
        (project.events[a].weeks, project.events[b].weeks) = (Weeks::ODD, Weeks::EVEN);
        assert_eq!(project.amounts(), []);
    }
}
