//! Where the penalty comes from, and how rooms and seats are used.

mod heat;
mod penalty;
mod study;
mod weeks;

use std::sync::Arc;

use egui::{Frame, Label, Margin, Ui};

use crate::advice::breakdown::Breakdown;
use crate::crash::Crash;
use crate::gui::action::Actions;
use crate::gui::job::{self, Job};
use crate::gui::open_project::OpenProject;
use crate::gui::widgets;
use crate::model::Attendance;
use crate::model::usage::Usage;
use crate::rules::Verdict;
use heat::Measure;
use study::{Study, barred, label, title};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Page {
    #[default]
    Penalty,
    Weeks,
    Heat(Measure),
}

impl Page {
    /// Each with its label, and a line on how to read it.
    const ALL: [(Page, &str, &str); 4] = [
        (Page::Penalty, "Penalty", "Choose a rule, then who bears it. A click on an unmet wish shows the place."),
        (Page::Weeks, "Worst weeks", "What the week costs one person, or one member of a group. A click shows it."),
        (Page::Heat(Measure::Time), "Room use", "The share of open hours that have a class, in the average week."),
        (Page::Heat(Measure::Seats), "Seat use", "The share of seats that are filled while there is a class."),
    ];
}

#[derive(Default)]
pub struct Analysis {
    page: Page,
    penalty: penalty::Choice,
    /// It stays on screen until the next one is ready.
    study: Option<Result<Study, Crash>>,
    /// The verdict last sent to a job, and that job while it runs.
    asked: Option<Arc<Verdict>>,
    job: Option<Job<Study>>,
}

impl Analysis {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        self.follow(ui.ctx(), open);
        Frame::new().inner_margin(Margin::symmetric(16, 12)).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                for (page, label, _) in Page::ALL {
                    if widgets::chip(ui, self.page == page, label).clicked() {
                        self.page = page;
                    }
                }
                ui.add_space(14.0);
                for (_, _, hint) in Page::ALL.into_iter().filter(|&(page, ..)| page == self.page) {
                    ui.add(Label::new(widgets::muted(hint)).truncate());
                }
            });
            ui.separator();
            match (&self.study, self.page) {
                (None, _) => widgets::empty(ui, "Adding up…"),
                (Some(Err(crash)), _) => widgets::empty(ui, &format!("The analysis broke off: {}", crash.0)),
                (Some(Ok(study)), _) if study.verdict.unplaced.len() == study.project.events.len() => {
                    widgets::empty(ui, "Nothing is placed yet. Press Solve, and see here how good the timetable is.");
                }
                (Some(Ok(study)), Page::Penalty) => self.penalty.show(ui, study, actions),
                (Some(Ok(study)), Page::Weeks) => weeks::show(ui, study, actions),
                (Some(Ok(study)), Page::Heat(measure)) => heat::show(ui, study, measure, actions),
            }
        });
    }

    /// Studies each verdict once, one at a time, and only while the tab is open.
    fn follow(&mut self, ctx: &egui::Context, open: &OpenProject) {
        if let Some(study) = Job::take_ended(&mut self.job) {
            job::discard(ctx, self.study.replace(study));
        }
        let findings = &open.findings;
        if self.job.is_none() && !self.asked.as_ref().is_some_and(|asked| Arc::ptr_eq(asked, &findings.verdict)) {
            let (project, verdict, costs) =
                (findings.project.clone(), Arc::clone(&findings.verdict), findings.costs.clone());
            job::discard(ctx, self.asked.replace(Arc::clone(&verdict)));
            self.job = Some(Job::spawn(ctx, move || {
                let breakdown = Breakdown::of(&project, &verdict.violations);
                Study { usage: Usage::of(&project, &Attendance::of(&project)), breakdown, project, verdict, costs }
            }));
        }
    }
}
