//! Each student of a course is in one section of each of its choices, and each section holds only whom it may.
//!
//! No move of an event changes any of this, so a trial leaves it out.

use std::collections::BTreeMap;

use super::case::Case;
use super::findings::Findings;
use super::unsectioned::Unsectioned;
use super::{HardRule, Rule, Violation, Who};
use crate::model::{Choice, EventId, Learner, Offering, Offerings, Person, sorted};

/// Those who break one rule in the same sections make one violation.
#[derive(Default)]
struct Faults(BTreeMap<(HardRule, Vec<EventId>), (Learner, i64)>);

impl Faults {
    fn add(&mut self, rule: HardRule, sections: Vec<EventId>, learner: Learner) {
        self.0.entry((rule, sections)).or_insert((learner, 0)).1 += 1;
    }
}

/// Returns the places that are still to be given.
pub fn judge(case: &Case, findings: &mut Findings) -> Vec<Unsectioned> {
    let (offerings, mut faults, mut unsectioned) = (Offerings::of(&case.project), Faults::default(), Vec::new());
    for (at, offering) in offerings.all.iter().enumerate() {
        offering.sections().for_each(|section| of_section(case, offering, section, &mut faults, findings));
        for &learner in &offering.learners {
            let choice = |&event: &EventId| offerings.of_event[event].filter(|it| it.0 == at).map(|it| (it.1, event));
            let taken = sorted(case.attendance.events(learner.into()).iter().filter_map(choice));
            let missing = of_learner(offering, learner, &taken, &mut faults);
            unsectioned.extend(missing.map(|choice| Unsectioned::of(case, learner, choice)));
        }
    }
    for ((rule, events), (first, amount)) in faults.0 {
        findings.add(Violation {
            who: Some(Who::Person(first.into())),
            amount,
            ..Violation::of(Rule::Hard(rule), events)
        });
    }
    unsectioned
}

fn of_section(case: &Case, offering: &Offering, section: EventId, faults: &mut Faults, findings: &mut Findings) {
    for learner in case.attendance.learners(section).iter().copied().filter_map(Person::learner) {
        if offering.learners.binary_search(&learner).is_err() {
            faults.add(HardRule::SectionStranger, vec![section], learner);
        }
        if !case.may_follow(learner, section) {
            faults.add(HardRule::Follows, vec![section], learner);
        }
    }
    let (held, limit) = (case.attendance.learners(section).len() as i64, case.project.events[section].limit);
    let amount = limit.map_or(0, |limit| (held - i64::from(limit)).max(0));
    findings.add(Violation { amount, ..Violation::of(Rule::Hard(HardRule::SectionLimit), vec![section]) });
}

/// `taken` has the learner's sections in order, each after the position of its choice. Returns the choices still to make.
fn of_learner<'a>(
    offering: &'a Offering,
    learner: Learner,
    taken: &'a [(usize, EventId)],
    faults: &mut Faults,
) -> impl Iterator<Item = &'a Choice> + use<'a> {
    for alike in taken.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1) {
        let is_fixed = alike.iter().any(|it| offering.fixed.binary_search(&(learner, it.1)).is_ok());
        let rule = if is_fixed { HardRule::FixedSection } else { HardRule::SectionRepeated };
        faults.add(rule, alike.iter().map(|it| it.1).collect(), learner);
    }
    let mut begun: Vec<_> = taken.iter().filter_map(|it| Some((offering.choices[it.0].configuration?, it.1))).collect();
    begun.sort_unstable();
    begun.dedup_by_key(|it| it.0);
    let configuration = match begun[..] {
        // Someone who has begun none lacks the places of the shortest, at least.
        [] => (0..offering.configurations).min_by_key(|&it| offering.choices_of(it).count()),
        [(one, _)] => Some(one),
        _ => {
            faults.add(HardRule::MixedConfigurations, begun.iter().map(|it| it.1).collect(), learner);
            None
        }
    };
    let is_missing = move |&(at, choice): &(usize, &Choice)| {
        (choice.configuration.is_none() || choice.configuration == configuration) && taken.iter().all(|it| it.0 != at)
    };
    offering.choices.iter().enumerate().filter(is_missing).map(|it| it.1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Course, Event, Id, Member, Project, SoftRule, StudentId};
    use crate::rules::fixture::{online, project};
    use crate::rules::judge;

    /// Tutorials on Monday and Tuesday and a lab on Wednesday, for the students a, b and c.
    fn course() -> (Project, [EventId; 3]) {
        let mut project = project(&[]);
        let course = project.courses.push(Course::named("LAW"));
        let sections = [("T1", "tutorial", 0), ("T2", "tutorial", 1), ("Lab", "lab", 2)].map(|(name, choice, day)| {
            project.put(Event { course: Some(course), choice: choice.into(), ..online(name) }, (day, 0), None)
        });
        ["a", "b", "c"].iter().for_each(|name| project.with_student(name, &[]));
        project.students.rows_mut().iter_mut().for_each(|it| it.courses.push(course));
        (project, sections)
    }

    fn seat(project: &mut Project, students: &[usize], section: EventId) {
        let sections = &mut project.timetable.chosen.sections;
        students.iter().for_each(|&it| sections.set(Learner::Student(StudentId::new(it)), section, true));
    }

    fn lacking(project: &Project) -> Vec<String> {
        judge(project, &project.timetable).unsectioned.iter().map(|it| it.describe(project)).collect()
    }

    #[test]
    fn a_missing_place_leaves_the_timetable_incomplete_and_has_its_reason() {
        let (mut project, [first, second, lab]) = course();
        seat(&mut project, &[0, 1, 2], lab);
        seat(&mut project, &[0, 1], first);
        let verdict = judge(&project, &project.timetable);
        assert_eq!((verdict.is_feasible(), verdict.hard()), (false, 0));
        assert_eq!(lacking(&project), ["c has no section of tutorial in LAW: T1 has a free place."]);
        project.events[first].limit = Some(2);
        project.timetable[second] = project.timetable[lab];
        assert_eq!(
            lacking(&project),
            ["c has no section of tutorial in LAW: 1 section is full and 1 clashes with their other classes."]
        );
    }

    #[test]
    fn a_section_holds_only_its_courses_students_once_and_within_its_limit() {
        let (mut project, [first, second, lab]) = course();
        project.with_student("d", &[]);
        project.students.rows_mut()[1].events.push(second);
        project.events[first].limit = Some(2);
        project.events[lab].follows = vec![second];
        seat(&mut project, &[0, 1, 2, 3], first);
        seat(&mut project, &[0], second);
        seat(&mut project, &[0, 1, 2], lab);
        assert_eq!(
            project.sentences(),
            [
                "T1 holds 4 students, and its limit is 2.",
                "a is in T1 and T2, and may take only one of them.",
                "b is in T1 and T2, but is fixed in one of them and may take no other.",
                "d is in T1 without taking its course.",
                "c is in Lab without attending T2, which it follows."
            ]
        );
    }

    #[test]
    fn a_student_takes_all_of_one_configuration() {
        let (mut project, [first, second, lab]) = course();
        for (section, name) in [(first, "long"), (lab, "long"), (second, "short")] {
            project.events[section].configuration = name.into();
        }
        seat(&mut project, &[0, 1], first);
        seat(&mut project, &[1], second);
        assert_eq!(project.sentences(), ["b is in T1 and T2, which belong to different configurations."]);
        assert_eq!(
            lacking(&project),
            [
                "a has no section of lab in LAW: Lab has a free place.",
                "c has no section of tutorial in LAW: T2 has a free place."
            ]
        );
    }

    #[test]
    fn a_member_answers_for_a_section_and_the_group_for_its_own_events() {
        let mut project = project(&[SoftRule::StudentClash]);
        let group = project.with_group("G", Some(3), None);
        let [_, _, section] = [("A", ""), ("B", ""), ("T", "tutorial")].map(|(name, choice)| {
            project.put(Event { groups: vec![group], choice: choice.into(), ..online(name) }, (0, 0), None)
        });
        project.timetable.chosen.sections =
            [1, 3].map(|number| (Learner::Member(Member { group, number }), section)).into_iter().collect();
        let whole = (Rule::Hard(HardRule::GroupClash), 1);
        assert_eq!(
            project.amounts(),
            [whole, (Rule::Hard(HardRule::StudentClash), 2), (Rule::Hard(HardRule::StudentClash), 2)]
        );
        assert_eq!(lacking(&project), ["G#2 has no section of tutorial: 1 section clashes with their other classes."]);
        project.rules.priced_clashes = true;
        assert_eq!(
            project.amounts(),
            [whole, (Rule::Soft(SoftRule::StudentClash), 2), (Rule::Soft(SoftRule::StudentClash), 2)]
        );
        assert_eq!(project.sentences()[1], "G#1 and 1 other student are in both A and T on Mon 09:00.");
    }
}
