//! The Changes tab: named versions of the timetable, and how two of them differ.

mod chart;
mod versions;

use chart::choose;
use std::sync::Arc;

use egui::{Align, Button, CentralPanel, ComboBox, Frame, Layout, Margin, Panel, Ui};

use super::grid;
use crate::advice::changes::{self, Change};
use crate::document::Revision;
use crate::gui::action::Actions;
use crate::gui::command::Command;
use crate::gui::dialogs::{Export, Message, Request};
use crate::gui::diaries::Kind;
use crate::gui::files::FileAction;
use crate::gui::job::Job;
use crate::gui::navigation::{Focus, Go};
use crate::gui::open_project::{self, OpenProject};
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Row};
use crate::gui::words;
use crate::model::{Attendance, Person, Project, Version};
use crate::rules::Who;

const NOW: &str = "Current timetable";
/// While a result waits to be kept, the timetable that it would replace.
const BEFORE: &str = "Before this result";

#[derive(Default)]
pub struct Changes {
    versions: versions::Versions,
    /// The names chosen on either side. Without them, the published version is compared with the timetable.
    chosen: [Option<String>; 2],
    comparison: Option<Comparison>,
    /// What was last sent to a job, and that job while it runs.
    asked: Option<Compared>,
    job: Option<Job<Comparison>>,
    selected: Option<usize>,
    lists_people: bool,
}

/// The project on screen, and the names of the two sides.
type Compared = (open_project::Version, [String; 2]);

struct Comparison {
    revision: Revision,
    changes: Arc<[Change]>,
    told: Vec<(Person, Vec<usize>)>,
}

impl Changes {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        let side = Frame::new().fill(Palette::of(ui).panel).inner_margin(12);
        Panel::left("versions").frame(side).resizable(false).exact_size(252.0).show(ui, |ui| {
            if let Some(name) = self.versions.show(ui, open, &self.names(open)[0], actions) {
                self.chosen[0] = Some(name);
            }
        });
        if open.project().versions.is_empty() {
            return widgets::empty(ui, "Publish the timetable, and every later change to it is listed here.");
        }
        self.compare(ui.ctx(), open, actions);
        Frame::new()
            .inner_margin(Margin { left: 14, right: 10, top: 10, bottom: 6 })
            .show(ui, |ui| self.header(ui, open, actions));
        let Some(comparison) = &self.comparison else { return };
        if comparison.changes.is_empty() {
            return widgets::empty(ui, "These two are the same.");
        }
        let frame = side.inner_margin(Margin::symmetric(10, 6));
        Panel::bottom("changes").frame(frame).resizable(true).default_size(190.0).size_range(90.0..=400.0).show(
            ui,
            |ui| {
                ui.horizontal(|ui| {
                    ui.spacing_mut().item_spacing.x = 2.0;
                    let tabs = [
                        (false, "Changes", comparison.changes.len()),
                        (true, "Who must be told", comparison.told.len()),
                    ];
                    for (lists_people, name, count) in tabs {
                        if widgets::chip(
                            ui,
                            self.lists_people == lists_people,
                            &format!("{name} ({})", words::figure(count)),
                        )
                        .clicked()
                        {
                            self.lists_people = lists_people;
                        }
                    }
                });
                if self.lists_people {
                    comparison.people(ui, open, actions);
                } else {
                    comparison.list(ui, open, &mut self.selected, actions);
                }
            },
        );
        CentralPanel::default().frame(Frame::new()).show(ui, |ui| {
            chart::show(ui, open, &comparison.changes, &mut self.selected, actions);
        });
    }

    fn names(&self, open: &OpenProject) -> [String; 2] {
        let project = open.project();
        if open.proposal.is_some() {
            return [BEFORE, NOW].map(String::from);
        }
        let known = |side: usize| self.chosen[side].clone().filter(|it| it == NOW || find(project, it).is_some());
        let earlier = project.published().or(project.versions.last()).map(|version| version.name.clone());
        [known(0).or(earlier), known(1)].map(|name| name.unwrap_or_else(|| NOW.to_owned()))
    }

    fn compare(&mut self, ctx: &egui::Context, open: &OpenProject, actions: &mut Actions) {
        let (project, revision) = (open.project(), open.document.revision());
        match Job::take_ended(&mut self.job) {
            Some(Ok(comparison)) => (self.comparison, self.selected) = (Some(comparison), None),
            Some(Err(crash)) => actions.ask(Message::crash("The versions could not be compared", crash)),
            None => {}
        }
        // An edit may have renumbered its events and people.
        if self.comparison.take_if(|it| it.revision != revision).is_some() {
            self.asked = None;
        }
        let wanted = (open.shown(), self.names(open));
        if self.job.is_none() && self.asked.as_ref() != Some(&wanted) {
            let (project, names) = (project.clone(), self.asked.insert(wanted).1.clone());
            let own = open.document.project().clone();
            self.job = Some(Job::spawn(ctx, move || {
                let [before, after] = names.map(|name| {
                    find(&project, &name)
                        .cloned()
                        .unwrap_or_else(|| Version::of(if name == BEFORE { &own } else { &project }, NOW))
                });
                let changes = Change::between(&project, &before, &after);
                let told = changes::who_must_be_told(&changes, &Attendance::of(&project)).into_iter().collect();
                Comparison { revision, changes: changes.into(), told }
            }));
        }
    }

    fn header(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        let project = open.project();
        ui.horizontal(|ui| {
            for (side, (label, name)) in ["Compare", "with"].into_iter().zip(self.names(open)).enumerate() {
                ui.label(label);
                let menu =
                    ComboBox::from_id_salt(label).width(170.0).truncate().selected_text(&name).show_ui(ui, |ui| {
                        for other in project.versions.iter().map(|it| it.name.as_str()).chain([NOW]).rev() {
                            if ui.selectable_label(other == name, other).clicked() {
                                self.chosen[side] = Some(other.to_owned());
                            }
                        }
                    });
                menu.response.accessible_name(["Earlier version", "Later version"][side]);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let changes = self.comparison.as_ref().map(|it| Arc::clone(&it.changes)).unwrap_or_default();
                ui.add_enabled_ui(!changes.is_empty(), |ui| {
                    ui.menu_button("Export the changes…", |ui| {
                        for (label, extension) in [("As a workbook (.xlsx)", "xlsx"), ("As CSV (.csv)", "csv")] {
                            if ui.button(label).clicked() {
                                let changes = Arc::clone(&changes);
                                let write = move |path| Export::changes(Arc::clone(&changes), path);
                                actions.send(FileAction::Choose(Request::export(
                                    Some(open),
                                    " changes",
                                    Some(extension),
                                    write,
                                )));
                            }
                        }
                        // The calendars that go with the messages are of the project as it is.
                        let are_current = self.names(open)[1] == NOW && !open.is_solving();
                        let drafts = ui.add_enabled(are_current, Button::new("As a message to each person (.eml)"));
                        if drafts
                            .on_hover_text("Drafts with their calendars, and a list for a mail merge. Nothing is sent")
                            .clicked()
                        {
                            let write = move |folder| Export::messages(Arc::clone(&changes), folder);
                            let ending = format!(" messages {}", jiff::Zoned::now().date());
                            actions.send(FileAction::Choose(Request::export(Some(open), &ending, None, write)));
                        }
                    });
                });
                if project.published().is_none() {
                    widgets::command_button(
                        ui,
                        Button::new(Command::Repair.label()),
                        Command::Repair,
                        Some(open),
                        actions,
                    );
                }
            });
        });
    }
}

fn find<'a>(project: &'a Project, name: &str) -> Option<&'a Version> {
    project.versions.iter().find(|version| version.name == name)
}

impl Comparison {
    fn list(&self, ui: &mut Ui, open: &OpenProject, selected: &mut Option<usize>, actions: &mut Actions) {
        let project = open.project();
        widgets::rows(ui, "changes", self.changes.len(), "", None, |ui, index| {
            let change = &self.changes[index];
            let staff = change.event.map(|event| words::staff(project, event)).unwrap_or_default();
            let size =
                change.event.map(|event| words::count(open.attendance.size(event) as usize, "student", "students"));
            let row = Row {
                text: &format!("{}: {}", change.name, change.describe()),
                remark: change.event.map_or("", |event| &project.events[event].title),
                figure: &words::dotted(&[&staff, &size.unwrap_or_default()]),
                dot: change.event.map(|event| grid::colour(project, event)),
                selected: *selected == Some(index),
                ..Row::default()
            };
            choose(&row.show(ui), change, index, selected, actions);
        });
    }

    fn people(&self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        widgets::rows(ui, "told", self.told.len(), "Nobody attends these events.", None, |ui, index| {
            let (person, touched) = &self.told[index];
            let row = Row {
                text: &open.project().name_of(*person),
                remark: &words::listed(touched.iter().map(|&index| &self.changes[index].name)),
                figure: Kind::of(Who::Person(*person)).words().0,
                ..Row::default()
            };
            if row.show(ui).clicked() {
                actions.send(Go::Focus(Focus::Week(Who::Person(*person))));
            }
        });
    }
}
