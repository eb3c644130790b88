//! The Sections tab: a course's sections, who is in each, and moving students between them.

mod courses;
mod moves;
mod scene;
mod students;
mod tiles;

use std::sync::Arc;

use egui::{Align, Button, CentralPanel, Frame, Layout, Margin, Panel, Ui};

use crate::advice::choices::Transfer;
use crate::gui::action::Actions;
use crate::gui::command::Command;
use crate::gui::job::Enquiry;
use crate::gui::open_project::{OpenProject, Version};
use crate::gui::theme::Palette;
use crate::gui::{widgets, words};
use crate::model::{EventId, Id, Learner};
use scene::Scene;

#[derive(Default)]
pub struct Sections {
    courses: courses::Courses,
    students: students::Students,
    /// What would come of each section for the selected students, by the timetable and the course that it is about.
    transfers: Enquiry<(Version, usize, Vec<Learner>), Vec<Transfer>>,
    /// Where the selected students go, as soon as the judge has spoken.
    target: Option<EventId>,
    /// The section to turn to, and whom to select in its course.
    wanted: Option<(EventId, Option<Learner>)>,
}

impl Sections {
    pub fn turn_to(&mut self, section: EventId, learner: Option<Learner>) {
        self.wanted = Some((section, learner));
    }

    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        // All of it is drawn from the findings, which may be an edit behind but always agree with each other.
        let project = &open.findings.project;
        let Some(roll) = open.findings.roll.as_ref().filter(|it| !it.offerings.all.is_empty()) else {
            let hint = "No course has sections. On the Data tab, give the events of a course the same Choice.";
            return widgets::empty(ui, hint);
        };
        let wanted = self.wanted.take_if(|_| open.is_judged()).filter(|it| it.0.index() < project.events.len());
        let wanted = wanted.and_then(|(section, learner)| Some((roll.offering_of(section)?, section, learner)));
        let side = Frame::new().fill(Palette::of(ui).panel).inner_margin(10);
        let left = Panel::left("courses").frame(side).resizable(false).exact_size(224.0);
        let at = left.show(ui, |ui| self.courses.show(ui, project, roll, wanted.map(|it| it.0))).inner;

        let version = open.judged();
        let scene =
            Scene { project, roll, at, version, may_edit: open.is_judged() && !open.is_solving(), transfers: &[] };
        self.students.follow(scene);
        if let Some((_, section, learner)) = wanted {
            self.students.turn_to(scene, section, learner);
        }
        let selected = self.students.selected();
        let transfers = match selected.is_empty() || !scene.may_edit {
            true => None,
            false => self.transfers.answer(ui.ctx(), (version, at, selected.clone()), || {
                let (project, roll) = (project.clone(), Arc::clone(roll));
                move |is_wanted: &dyn Fn() -> bool| Transfer::all((&project, &roll), at, &selected, is_wanted)
            }),
        };
        let scene = Scene { transfers: transfers.map_or(&[], Vec::as_slice), ..scene };
        if let Some(target) =
            self.target.take_if(|_| transfers.is_some() || !self.students.has_selection() || !scene.may_edit)
        {
            moves::make(scene, target, actions);
        }

        let right = Panel::right("students").frame(side).resizable(false).exact_size(300.0);
        let mut target = right.show(ui, |ui| self.students.show(ui, scene, actions)).inner;
        let centre = Frame::new().inner_margin(Margin { left: 14, right: 4, top: 10, bottom: 0 });
        CentralPanel::default().frame(centre).show(ui, |ui| {
            header(ui, open, scene, actions);
            let has_selection = self.students.has_selection();
            match tiles::show(ui, scene, self.students.shown, has_selection, wanted.map(|it| it.1), actions) {
                Some(tiles::Gesture::List(shown)) => self.students.list(shown),
                Some(tiles::Gesture::MoveTo(section)) => target = Some(section),
                None => {}
            }
        });
        if target.is_some() {
            self.target = target;
            ui.ctx().request_repaint();
        }
    }
}

fn header(ui: &mut Ui, open: &OpenProject, scene: Scene, actions: &mut Actions) {
    let offering = scene.offering();
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.add_space(10.0);
            let command = Command::PlaceLate;
            let button = match command.is_available(Some(open)) {
                true => widgets::primary(ui, None, command.label()),
                false => Button::new(command.label()),
            };
            widgets::command_button(ui, button, command, Some(open), actions);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let about = [
                    courses::title(scene.project, offering),
                    &words::count(offering.learners.len(), "student", "students"),
                    if open.is_solving() { "students can be moved once the solve has ended" } else { "" },
                ];
                widgets::heading(ui, offering.name(scene.project), &words::dotted(&about));
            });
        });
    });
}
