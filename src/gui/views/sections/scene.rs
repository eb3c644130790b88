//! What the parts of the Sections tab draw from.

use crate::advice::choices::{Roll, Transfer};
use crate::gui::open_project::Version;
use crate::model::{EventId, Offering, Project};

#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub project: &'a Project,
    pub roll: &'a Roll,
    pub version: Version,
    /// The position of the course's offering.
    pub at: usize,
    pub may_edit: bool,
    /// For the selected students, once they are known.
    pub transfers: &'a [Transfer],
}

impl<'a> Scene<'a> {
    pub fn offering(self) -> &'a Offering {
        &self.roll.offerings.all[self.at]
    }

    pub fn transfer(self, target: EventId) -> Option<&'a Transfer> {
        self.transfers.iter().find(|it| it.target == target)
    }

    pub fn names(self, events: impl IntoIterator<Item = EventId>) -> String {
        crate::model::list(events.into_iter().map(|it| self.project.events[it].name.as_str()).collect())
    }
}

/// Which of a course's students are listed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shown {
    #[default]
    Everyone,
    Waiting,
    Section(EventId),
}

/// What is carried while the selected students are dragged.
pub struct Dragged;
