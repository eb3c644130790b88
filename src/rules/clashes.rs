//! Nobody, and no room, is in two events at once. Events that share no week never clash.

use std::collections::BTreeMap;

use super::case::Case;
use super::findings::Findings;
use super::meeting::{self, Meeting};
use super::{Detail, HardRule, Rule, Violation, Who};
use crate::model::{Days, Moment, Person, RoomId, SoftRule};

/// One violation for each pair of events and each kind of person in both.
pub fn of_people(case: &Case, people: impl Iterator<Item = Person>, findings: &mut Findings) {
    let mut clashes = BTreeMap::new();
    for person in people {
        let rule = rule_for(case, person);
        for (a, b) in
            overlapping(&case.diary(person)).filter(|(a, b)| case.attendance.answers_for(person, a.event, b.event))
        {
            (clashes.entry((rule, a.event, b.event)))
                .and_modify(|it: &mut Violation| it.amount += 1)
                .or_insert_with(|| clash(rule, Who::Person(person), a, b));
        }
    }
    clashes.into_values().for_each(|it| findings.add(it));
}

/// What [`of_people`] finds about two events that overlap.
pub fn of_pair(case: &Case, a: &Meeting, b: &Meeting, findings: &mut Findings) {
    of_shared(case, (a, b), &in_both(case, a, b), findings);
}

/// The same, where these people, in order, are in both.
pub fn of_shared(case: &Case, (a, b): (&Meeting, &Meeting), people: &[Person], findings: &mut Findings) {
    let (a, b) = if (a.hours.start, a.event) < (b.hours.start, b.event) { (a, b) } else { (b, a) };
    for kind in people.chunk_by(|&a, &b| rule_for(case, a) == rule_for(case, b)) {
        findings
            .add(Violation { amount: kind.len() as i64, ..clash(rule_for(case, kind[0]), Who::Person(kind[0]), a, b) });
    }
}

/// Those who attend two events and answer for their clash, in order.
pub fn in_both(case: &Case, a: &Meeting, b: &Meeting) -> Vec<Person> {
    let mut people = case.people_in_both(a.event, b.event);
    people.retain(|&it| case.attendance.answers_for(it, a.event, b.event));
    people
}

fn rule_for(case: &Case, person: Person) -> Rule {
    match person {
        Person::Staff(_) => Rule::Hard(HardRule::StaffClash),
        Person::Group(_) => Rule::Hard(HardRule::GroupClash),
        Person::Member(_) | Person::Student(_) if case.project.rules.priced_clashes => {
            Rule::Soft(SoftRule::StudentClash)
        }
        Person::Member(_) | Person::Student(_) => Rule::Hard(HardRule::StudentClash),
    }
}

/// One violation for each pair of events whose rooms are the same or have a part in common.
pub fn of_rooms<'a>(case: &Case, meetings: impl Iterator<Item = &'a Meeting>, findings: &mut Findings) {
    let mut diaries: BTreeMap<RoomId, Vec<Meeting>> = BTreeMap::new();
    for meeting in meetings {
        for &room in case.rooms_taken(meeting).iter().filter(|&&room| !case.is_shared(room)) {
            diaries.entry(room).or_default().extend(meeting.all(&case.project.week));
        }
    }
    let mut clashes = BTreeMap::new();
    for (room, mut diary) in diaries {
        meeting::sort(&mut diary);
        for (a, b) in overlapping(&diary) {
            let [first, second] =
                [a, b].map(|it| it.rooms().find(|&own| case.within(own).contains(&room)).unwrap_or(room));
            let who = Who::Room(if first == second { first } else { room });
            clashes.entry((a.event, b.event)).or_insert_with(|| Violation {
                detail: Detail::Rooms(first, second),
                ..clash(Rule::Hard(HardRule::RoomClash), who, a, b)
            });
        }
    }
    clashes.into_values().for_each(|it| findings.add(it));
}

/// The pairs that meet at once, in a diary that is in order of time. Each comes once, on the first day that it shares.
fn overlapping(diary: &[Meeting]) -> impl Iterator<Item = (&Meeting, &Meeting)> {
    // The pairs of a huge pile would fill the memory, and say no more than some of them do.
    let most = if diary.len() > 1000 { 32 } else { usize::MAX };
    diary.iter().enumerate().flat_map(move |(index, a)| {
        (diary[index + 1..].iter())
            .take_while(move |b| b.day == a.day && b.hours.start < a.hours.end)
            .filter(move |b| a.weeks.overlaps(b.weeks) && first_shared_day(a, b) == a.day)
            .take(most)
            .map(move |b| (a, b))
    })
}

fn first_shared_day(a: &Meeting, b: &Meeting) -> usize {
    a.days.shared_with(b.days).map_or(b.day, Days::first)
}

fn clash(rule: Rule, who: Who, a: &Meeting, b: &Meeting) -> Violation {
    let when = Some(Moment { day: first_shared_day(a, b), at: b.hours.start });
    Violation { who: Some(who), when, ..Violation::of(rule, vec![a.event, b.event]) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Weeks};
    use crate::rules::fixture::{online, project};

    #[test]
    fn a_pair_clashes_once_for_each_kind_of_person() {
        let mut project = project(&[]);
        let staff = vec![project.with_teacher("T1")];
        let year = project.with_group("Y1", None, None);
        let half = project.with_group("Y1a", None, Some(year));
        project.with_group("Y1b", None, Some(year));
        let a =
            project.put(Event { duration: 3, staff: staff.clone(), groups: vec![year], ..online("A") }, (0, 0), None);
        let b = project.put(Event { duration: 2, staff, groups: vec![half], ..online("B") }, (0, 1), None);
        let after = project.put(online("C"), (0, 3), None);
        ["s1", "s2", "s3"].iter().for_each(|name| project.with_student(name, &[a, b, after]));

        let clashes = [(HardRule::StaffClash, 1), (HardRule::GroupClash, 1), (HardRule::StudentClash, 3)];
        assert_eq!(project.amounts(), clashes.map(|(rule, people)| (Rule::Hard(rule), people)));
        assert_eq!(project.sentences()[0], "T1 is in both A and B on Mon 10:00.");
        assert_eq!(project.sentences()[2], "s1 and 2 other students are in both A and B on Mon 10:00.");

        (project.events[a].weeks, project.events[b].weeks) = (Weeks::ODD, Weeks::EVEN);
        assert_eq!(project.amounts(), []);
    }

    #[test]
    fn patterns_clash_on_the_clock_and_once_however_many_days_they_share() {
        let mut project = project(&[]);
        let staff = vec![project.with_teacher("T")];
        for (name, days, hours) in
            [("A", &[0, 2, 4][..], "09:00-10:15"), ("B", &[2, 4], "10:15-11:05"), ("C", &[1, 2, 4], "11:00-11:50")]
        {
            project.put_row(Event { staff: staff.clone(), ..online(name) }, days, hours);
        }
        assert_eq!(project.sentences(), ["T is in both B and C on Wed 11:00."]);
    }

    #[test]
    fn a_hall_takes_up_its_parts_at_any_depth() {
        let mut project = project(&[]);
        let [hall, wing, left, right] = ["Hall", "Wing", "L", "R"].map(|name| project.with_room(name, None));
        project.rooms[hall].parts = vec![wing];
        project.rooms[wing].parts = vec![left, right];
        project.put(Event::named("A"), (0, 0), Some(left));
        project.put(Event::named("B"), (0, 0), Some(right));
        project.put(Event::named("C"), (1, 0), Some(hall));
        project.put(Event::named("D"), (1, 0), Some(left));
        project.put(Event::named("E"), (2, 0), Some(wing));
        project.put(Event::named("F"), (2, 0), Some(wing));
        assert_eq!(
            project.sentences(),
            ["C and D, in Hall and L, both take up L on Tue 09:00.", "Wing is booked for both E and F on Wed 09:00."]
        );
    }
}
