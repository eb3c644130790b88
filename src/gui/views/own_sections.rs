//! What the inspector shows beside a student's week: that student's sections, course by course.

use egui::{RichText, Ui};

use super::grid;
use crate::gui::action::{Action, Actions};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::model::Learner;

/// Returns false, and shows nothing, for someone who takes no course with sections.
pub fn show(ui: &mut Ui, open: &OpenProject, learner: Learner, actions: &mut Actions) -> bool {
    let (project, palette) = (&open.findings.project, Palette::of(ui));
    let Some(roll) = open.findings.roll.as_ref().filter(|_| open.is_judged()) else { return false };
    let own = roll.offerings.all.iter().enumerate().filter(|(_, it)| it.learners.binary_search(&learner).is_ok());
    if own.clone().next().is_none() {
        return false;
    }
    ui.label(RichText::new(project.name_of(learner.into())).font(theme::strong(15.0)));
    ui.label(widgets::muted("Click a section to see what else would fit, and to move or pin the student."));
    ui.spacing_mut().item_spacing.y = 0.0;
    for (at, offering) in own {
        widgets::caption(ui, offering.name(project));
        let mut lead = |ui: &mut Ui, row: Row, section| {
            if row.show(ui).clicked() {
                actions.send(Action::ShowSection(section, Some(learner)));
            }
        };
        for section in roll.sections(at, learner) {
            let row = Row {
                text: &project.events[section].name,
                figure: &project.timetable[section].time.map_or("Not placed".to_owned(), |time| project.label(time)),
                icon: roll.is_pinned(learner, section).then_some((Icon::Pin, palette.text)),
                dot: Some(grid::colour(project, section)),
                ..Row::default()
            };
            lead(ui, row, section);
        }
        if roll.waiting[at].binary_search(&learner).is_ok() {
            let row = Row { text: "Lacks a section", icon: Some((Icon::Warning, palette.warning)), ..Row::default() };
            lead(ui, row, offering.choices[0].sections[0]);
        }
    }
    true
}
