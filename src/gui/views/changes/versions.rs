//! The list of a project's versions, and the buttons that add to it.

use egui::{Button, Key, Panel, TextEdit, Ui, vec2};

use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;
use crate::model::Project;

#[derive(Default)]
pub struct Versions {
    name: String,
}

impl Versions {
    /// Returns the name of a version that the user has just chosen.
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, chosen: &str, actions: &mut Actions) -> Option<String> {
        let (project, palette) = (open.project(), Palette::of(ui));
        ui.label(widgets::strong("Versions"));
        let field = TextEdit::singleline(&mut self.name).hint_text("Name, or today's date").margin(vec2(8.0, 6.0));
        let field = ui.add(field.desired_width(f32::INFINITY)).accessible_name("Name of the version");
        ui.add_enabled_ui(!open.is_solving(), |ui| {
            ui.horizontal(|ui| {
                let publish = ui.add(widgets::primary(ui, None, "Publish"));
                let publishes =
                    publish.on_hover_text("Keep this timetable, as the one that people have been given").clicked();
                let keep =
                    ui.button("Keep a version").on_hover_text("Keep this timetable, to compare with or go back to");
                let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
                if publishes || keep.clicked() || is_entered && !open.is_solving() {
                    let name = std::mem::take(&mut self.name);
                    let label = if publishes { "Publish" } else { "Keep a version" };
                    actions.edit(label, move |project| drop(project.keep_version(&name, publishes)));
                }
            });
        });
        ui.separator();
        if let Some(index) = project.versions.iter().position(|version| version.name == chosen) {
            Panel::bottom("version buttons").frame(egui::Frame::new()).show_separator_line(false).show(ui, |ui| {
                ui.add_enabled_ui(!open.is_solving(), |ui| buttons(ui, project, index, actions));
            });
        }
        let mut clicked = None;
        widgets::rows(ui, "versions", project.versions.len(), "None yet", None, |ui, index| {
            let version = &project.versions[project.versions.len() - 1 - index];
            let row = Row {
                text: &version.name,
                figure: &if version.is_published {
                    "published".to_owned()
                } else {
                    words::figure(version.entries.len())
                },
                icon: version.is_published.then_some((Icon::Check, palette.good)),
                selected: version.name == chosen,
                ..Row::default()
            };
            clicked = row.show(ui).clicked().then(|| version.name.clone()).or(clicked.take());
        });
        clicked
    }
}

fn buttons(ui: &mut Ui, project: &Project, index: usize, actions: &mut Actions) {
    let version = &project.versions[index];
    ui.horizontal_wrapped(|ui| {
        if ui
            .button("Go back to it")
            .on_hover_text("Put every event, teacher, student and single date where this version has them. Pins hold")
            .clicked()
        {
            actions.edit(format!("Go back to {}", version.name), move |project| {
                project.versions[index].clone().restore(project)
            });
        }
        if ui.button("Delete").clicked() {
            actions.edit(format!("Delete {}", version.name), move |project| drop(project.versions.remove(index)));
        }
        if ui.add_enabled(!version.is_published, Button::new("Mark it as published")).clicked() {
            actions.edit(format!("Mark {} as published", version.name), move |project| {
                project.versions.iter_mut().enumerate().for_each(|(other, it)| it.is_published = other == index);
            });
        }
    });
}
