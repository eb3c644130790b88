//! What a move was worked out for.

use crate::advice::moves::Adviser;
use crate::document::Revision;
use crate::gui::open_project::OpenProject;
use crate::model::{Attendance, Project, Timetable};

/// The project on screen at one moment. During a solve its timetable changes within a revision.
#[derive(Clone, PartialEq)]
pub struct Basis {
    pub revision: Revision,
    pub timetable: Timetable,
}

impl Basis {
    pub fn of(open: &OpenProject) -> Basis {
        Basis { revision: open.document.revision(), timetable: open.project().timetable.clone() }
    }
}

/// `known` is one for the same project, on any timetable.
pub fn adviser_on(project: &Project, attendance: &Attendance, known: Option<Adviser>) -> Adviser {
    let mut adviser = known.unwrap_or_else(|| Adviser::new(project, attendance));
    adviser.restart(&project.timetable);
    adviser
}
