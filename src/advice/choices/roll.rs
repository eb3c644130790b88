//! The sections of a timetable, with who is in each and who still lacks one.

use crate::model::{Attendance, EventId, Learner, Offering, Offerings, Project};

pub struct Roll {
    pub attendance: Attendance,
    pub offerings: Offerings,
    /// For each offering, those who lack a section in any of its choices, in order.
    pub waiting: Vec<Vec<Learner>>,
}

impl Roll {
    pub fn of(project: &Project) -> Roll {
        let (attendance, offerings) = (Attendance::of(project), Offerings::of(project));
        let mut roll = Roll { attendance, offerings, waiting: Vec::new() };
        let waiting = |(at, offering): (usize, &Offering)| {
            offering.learners.iter().copied().filter(|&learner| !roll.is_seated(at, learner)).collect()
        };
        roll.waiting = roll.offerings.all.iter().enumerate().map(waiting).collect();
        roll
    }

    /// How many are in a section.
    pub fn heads(&self, section: EventId) -> usize {
        self.attendance.learners(section).len()
    }

    /// Who they are, in order.
    pub fn learners(&self, section: EventId) -> impl Iterator<Item = Learner> {
        self.attendance.learners(section).iter().filter_map(|person| person.learner())
    }

    /// The position of a section's offering.
    pub fn offering_of(&self, section: EventId) -> Option<usize> {
        self.offerings.of_event[section].map(|(offering, _)| offering)
    }

    /// Someone's sections in one offering.
    pub fn sections(&self, offering: usize, learner: Learner) -> impl Iterator<Item = EventId> {
        let events = self.attendance.events(learner.into()).iter().copied();
        events.filter(move |&event| self.offering_of(event) == Some(offering))
    }

    /// The position of a section's choice in its offering.
    pub(super) fn choice_of(&self, section: EventId) -> Option<usize> {
        self.offerings.of_event[section].map(|(_, choice)| choice)
    }

    /// The configuration that someone's sections belong to, if any does.
    pub(super) fn configuration(&self, offering: usize, learner: Learner) -> Option<usize> {
        let choices = &self.offerings.all[offering].choices;
        self.sections(offering, learner).find_map(|section| choices[self.choice_of(section)?].configuration)
    }

    fn is_seated(&self, offering: usize, learner: Learner) -> bool {
        let taken: Vec<EventId> = self.sections(offering, learner).collect();
        let mut choices = self.offerings.all[offering].choices_of(self.configuration(offering, learner).unwrap_or(0));
        choices.all(|choice| taken.iter().any(|section| choice.sections.binary_search(section).is_ok()))
    }

    pub fn is_pinned(&self, learner: Learner, section: EventId) -> bool {
        let fixed = self.offering_of(section).map_or(&[][..], |at| &self.offerings.all[at].fixed);
        fixed.binary_search(&(learner, section)).is_ok()
    }
}
