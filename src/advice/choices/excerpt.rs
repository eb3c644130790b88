//! The part of a project that a change of people can affect. The judge goes through that in a moment, however large
//! the university is, and all that is left out would be the same before the change and after it.

use std::collections::HashMap;

use crate::model::{Attendance, Event, EventId, Learner, Person, Place, Project, SoftRule, Student, sorted};
use crate::rules::{self, Rule, Verdict, Violation};

/// The judge's word on a change.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Consequences {
    /// The hard rules that it breaks, or breaks further, as sentences.
    pub against: Vec<String>,
    /// The same for the clashes that have a price.
    pub clashes: Vec<String>,
    /// The change in the penalty.
    pub cost: i64,
}

impl Consequences {
    pub fn fits(&self) -> bool {
        self.against.is_empty()
    }
}

pub struct Excerpt {
    /// It has the ids of the whole.
    pub project: Project,
    before: Verdict,
}

impl Excerpt {
    /// It has the whole weeks of `people`, and everyone in `events`, which they may join or leave.
    pub fn of(whole: &Project, attendance: &Attendance, people: &[Person], events: &[EventId]) -> Excerpt {
        let (people, events) = (sorted(people.iter().copied()), sorted(events.iter().copied()));
        let mut is_kept = whole.events.filled(false);
        people.iter().flat_map(|&it| attendance.events(it)).chain(&events).for_each(|&it| is_kept[it] = true);
        let is_whole = |learner: Learner| people.binary_search(&learner.into()).is_ok();
        let is_open = |event: &EventId| events.binary_search(event).is_ok();

        let mut project = Project { links: Default::default(), versions: Vec::new(), ..whole.clone() };
        // The events' weeks are the term's, where it has no dates.
        let blank = |it: &Event| Event { weeks: it.weeks, pattern: it.pattern, ..Event::named("") };
        project.events =
            whole.events.entries().map(|(id, it)| if is_kept[id] { it.clone() } else { blank(it) }).collect();
        let places = whole.timetable.entries().map(|(id, &it)| if is_kept[id] { it } else { Place::default() });
        project.timetable = whole.timetable.with_places(places);

        // The others stay for the seats that they take.
        let courses = sorted(events.iter().filter_map(|&it| whole.events[it].course));
        let is_near =
            |event: &&EventId| is_open(event) || whole.events[**event].course.is_some_and(|it| courses.contains(&it));
        let student = |(id, it): (_, &Student)| match is_whole(Learner::Student(id)) {
            true => {
                let kept = |all: &[EventId]| all.iter().copied().filter(|&event| is_kept[event]).collect();
                Student { open: kept(&it.open), ..it.clone() }
            }
            false if !attendance.events(Person::Student(id)).iter().any(is_open) => Student::default(),
            false => Student {
                name: it.name.clone(),
                events: it.events.iter().filter(is_near).copied().collect(),
                courses: it.courses.iter().filter(|it| courses.contains(it)).copied().collect(),
                open: it.open.iter().copied().filter(is_open).collect(),
                ..Default::default()
            },
        };
        project.students = whole.students.entries().map(student).collect();
        let stays = |&&(learner, section): &&(Learner, EventId)| match learner {
            Learner::Member(_) => is_kept[section],
            Learner::Student(_) => is_open(&section) || is_whole(learner),
        };
        project.timetable.chosen.sections =
            whole.timetable.chosen.sections.all().iter().filter(stays).copied().collect();
        Excerpt { before: rules::judge(&project, &project.timetable), project }
    }

    /// `change` is made to a copy.
    pub fn weigh(&self, change: impl FnOnce(&mut Project)) -> Consequences {
        let mut project = self.project.clone();
        change(&mut project);
        let after = rules::judge(&project, &project.timetable);
        let is_told = |it: &&Violation| it.is_hard() || it.rule == Rule::Soft(SoftRule::StudentClash);
        let mut excess: HashMap<_, i64> = HashMap::new();
        for (verdict, sign) in [(&self.before, -1), (&after, 1)] {
            for it in verdict.violations.iter().filter(is_told) {
                *excess.entry((it.rule, &it.events)).or_default() += sign * it.amount;
            }
        }
        let mut consequences = Consequences { cost: after.soft() - self.before.soft(), ..Consequences::default() };
        for it in after.violations.iter().filter(is_told) {
            if excess[&(it.rule, &it.events)] > 0 && !self.before.violations.contains(it) {
                if it.is_hard() { &mut consequences.against } else { &mut consequences.clashes }
                    .push(it.describe(&project));
            }
        }
        consequences
    }
}
