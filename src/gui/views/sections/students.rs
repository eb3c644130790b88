//! The students of a course or of one section, under their groups: selecting, dragging and pinning them.

use std::collections::BTreeSet;

use egui::{Align2, Button, DragAndDrop, Id, Key, Label, LayerId, Order, Response, Sense, Ui, vec2};

use super::moves;
use super::scene::{Dragged, Scene, Shown};
use crate::gui::action::Actions;
use crate::gui::navigation::{Focus, Go};
use crate::gui::open_project::Version;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;
use crate::model::{EventId, GroupId, Learner, Person};
use crate::rules::Who;

#[derive(Clone, Copy, PartialEq)]
enum Line {
    /// With the number of its members, who come next.
    Group(GroupId, usize),
    Learner(Learner),
}

#[derive(Default)]
pub struct Students {
    pub shown: Shown,
    search: String,
    selected: BTreeSet<Learner>,
    /// The line that was clicked last, from which Shift selects.
    anchor: usize,
    lines: Vec<Line>,
    listed: Option<(Version, usize, Shown, String)>,
    /// The course's name and the sizes of the tables, while which the ids here mean the same.
    basis: (String, [usize; 3]),
    reveals: bool,
}

impl Students {
    pub fn selected(&self) -> Vec<Learner> {
        self.selected.iter().copied().collect()
    }

    pub fn has_selection(&self) -> bool {
        !self.selected.is_empty()
    }

    /// Forgets what another course, or an edit, has made meaningless.
    pub fn follow(&mut self, scene: Scene) {
        let project = scene.project;
        let sizes = [project.events.len(), project.groups.len(), project.students.len()];
        let basis = (scene.offering().name(project).to_owned(), sizes);
        if self.basis != basis {
            let shown = if scene.roll.waiting[scene.at].is_empty() { Shown::Everyone } else { Shown::Waiting };
            *self = Students { basis, shown, ..Students::default() };
        }
        match self.shown {
            Shown::Section(it) if scene.roll.offering_of(it) != Some(scene.at) => self.shown = Shown::Everyone,
            Shown::Waiting if scene.roll.waiting[scene.at].is_empty() => self.shown = Shown::Everyone,
            _ => {}
        }
        // Whoever has left the list must not be moved again unseen.
        let (roll, learners) = (scene.roll, &scene.offering().learners);
        self.selected.retain(|&it| match self.shown {
            Shown::Everyone => learners.binary_search(&it).is_ok(),
            Shown::Waiting => roll.waiting[scene.at].binary_search(&it).is_ok(),
            Shown::Section(section) => {
                learners.binary_search(&it).is_ok()
                    && roll.attendance.learners(section).binary_search(&it.into()).is_ok()
            }
        });
    }

    pub fn turn_to(&mut self, scene: Scene, section: EventId, learner: Option<Learner>) {
        let is_waiting = learner.is_some_and(|it| scene.roll.waiting[scene.at].contains(&it));
        self.list(if is_waiting { Shown::Waiting } else { Shown::Section(section) });
        self.selected.extend(learner.filter(|it| scene.offering().learners.contains(it)));
        self.reveals = true;
    }

    pub fn list(&mut self, shown: Shown) {
        self.shown = shown;
        self.search.clear();
        self.selected.clear();
    }

    /// Returns the section that the selected students are to go to.
    pub fn show(&mut self, ui: &mut Ui, scene: Scene, actions: &mut Actions) -> Option<EventId> {
        let mut target = None;
        ui.horizontal(|ui| {
            if self.shown != Shown::Everyone
                && widgets::chip(ui, false, "‹ All").accessible_name("All students").clicked()
            {
                self.list(Shown::Everyone);
            }
            let title = match self.shown {
                Shown::Everyone => "All students of the course".to_owned(),
                Shown::Waiting => "Without a section".to_owned(),
                Shown::Section(section) => format!("In {}", scene.project.events[section].name),
            };
            ui.add(Label::new(widgets::strong(title)).truncate());
        });
        widgets::search_field(ui, &mut self.search, "Search students");
        self.refresh(scene);
        egui::Panel::bottom("selected students")
            .frame(egui::Frame::new().inner_margin(egui::Margin::symmetric(0, 6)))
            .show(ui, |ui| {
                ui.horizontal(|ui| {
                    let count = self.selected.len();
                    let hint = "Select students, or drag them to a section.";
                    let text = if count == 0 { hint.to_owned() } else { format!("{} selected", words::figure(count)) };
                    ui.label(widgets::muted(text).small());
                    if count > 0 && ui.add(widgets::quiet_button("Clear")).clicked() {
                        self.selected.clear();
                    }
                    if count > 0 && ui.add(widgets::quiet_button("Select all")).clicked() {
                        self.selected = self.learners(0..self.lines.len()).collect();
                    }
                });
                ui.horizontal(|ui| {
                    ui.spacing_mut().item_spacing.x = 4.0;
                    target = self.commands(ui, scene, actions);
                });
            });
        let is_selected = |line: &Line| matches!(line, Line::Learner(it) if self.selected.contains(it));
        let reveal = std::mem::take(&mut self.reveals).then(|| self.lines.iter().position(is_selected)).flatten();
        widgets::rows(ui, "students", self.lines.len(), "Nobody", reveal, |ui, index| {
            let response = self.row(ui, scene, index);
            self.react(ui, &response, scene, index, actions);
            response.context_menu(|ui| target = target.or(self.commands(ui, scene, actions)));
        });
        if ui.input(|it| it.key_pressed(Key::Escape)) && !ui.ctx().any_popup_open() && !widgets::is_behind_dialog(ui) {
            self.selected.clear();
        }
        self.paint_dragged(ui, scene);
        target
    }

    fn refresh(&mut self, scene: Scene) {
        let search = self.search.trim().to_lowercase();
        let key = Some((scene.version, scene.at, self.shown, search.clone()));
        if std::mem::replace(&mut self.listed, key.clone()) == key {
            return;
        }
        let mut learners = match self.shown {
            Shown::Everyone => scene.offering().learners.clone(),
            Shown::Waiting => scene.roll.waiting[scene.at].clone(),
            Shown::Section(section) => scene.roll.learners(section).collect(),
        };
        learners.retain(|&it| search.is_empty() || scene.project.name_of(it.into()).to_lowercase().contains(&search));
        let group = |&learner: &Learner| Person::from(learner).group();
        self.lines.clear();
        for alike in learners.chunk_by(|a, b| group(a) == group(b)) {
            self.lines.extend(group(&alike[0]).map(|group| Line::Group(group, alike.len())));
            self.lines.extend(alike.iter().copied().map(Line::Learner));
        }
    }

    fn learners(&self, lines: std::ops::Range<usize>) -> impl Iterator<Item = Learner> {
        self.lines[lines].iter().filter_map(|line| if let Line::Learner(it) = *line { Some(it) } else { None })
    }

    /// A student, or the listed members of a group.
    fn of_line(&self, index: usize) -> Vec<Learner> {
        let more = if let Line::Group(_, members) = self.lines[index] { members } else { 0 };
        self.learners(index..index + more + 1).collect()
    }

    fn row(&self, ui: &mut Ui, scene: Scene, index: usize) -> Response {
        let (project, palette) = (scene.project, Palette::of(ui));
        let selected = self.of_line(index).iter().all(|it| self.selected.contains(it));
        let learner = match self.lines[index] {
            Line::Learner(learner) => learner,
            Line::Group(group, members) => {
                let figure = &words::count(members, "member", "members");
                let row =
                    Row { text: &project.groups[group].name, remark: "group", figure, selected, ..Row::default() };
                return row.show(ui).interact(Sense::click_and_drag());
            }
        };
        let is_waiting = scene.roll.waiting[scene.at].binary_search(&learner).is_ok();
        let is_pinned = self.places(scene, learner).any(|(learner, section)| scene.roll.is_pinned(learner, section));
        let sections = scene.roll.sections(scene.at, learner).filter(|&it| self.shown != Shown::Section(it));
        let row = Row {
            text: &project.name_of(learner.into()),
            remark: &words::listed(sections.map(|it| &project.events[it].name)),
            figure: if is_waiting {
                "waiting"
            } else if is_pinned {
                "pinned"
            } else {
                ""
            },
            icon: is_waiting
                .then_some((Icon::Warning, palette.warning))
                .or(is_pinned.then_some((Icon::Pin, palette.text))),
            dot: Some(egui::Color32::TRANSPARENT),
            selected,
        };
        row.show(ui).interact(Sense::click_and_drag())
    }

    fn react(&mut self, ui: &Ui, response: &Response, scene: Scene, index: usize, actions: &mut Actions) {
        if !(response.clicked() || response.drag_started() || response.secondary_clicked()) {
            return;
        }
        let (own, modifiers) = (self.of_line(index), ui.input(|input| input.modifiers));
        let is_selected = own.iter().all(|it| self.selected.contains(it));
        match () {
            _ if !response.clicked() && is_selected => {}
            _ if modifiers.shift => {
                let anchor = self.anchor.min(self.lines.len() - 1);
                self.selected = self.learners(anchor.min(index)..anchor.max(index) + 1).collect();
            }
            _ if modifiers.command && is_selected => own.iter().for_each(|it| _ = self.selected.remove(it)),
            _ if modifiers.command => self.selected.extend(own),
            _ => (self.selected, self.anchor) = (own.into_iter().collect(), index),
        }
        if response.drag_started() && scene.may_edit {
            DragAndDrop::set_payload(ui.ctx(), Dragged);
        }
        if let (true, Line::Learner(learner)) = (response.double_clicked(), self.lines[index]) {
            actions.send(week_of(learner));
        }
    }

    /// What a pin is about: the section that is listed, or else all that someone has in the course.
    fn places(&self, scene: Scene, learner: Learner) -> impl Iterator<Item = (Learner, EventId)> {
        let shown = self.shown;
        let sections = scene.roll.sections(scene.at, learner);
        sections.filter(move |&it| !matches!(shown, Shown::Section(own) if own != it)).map(move |it| (learner, it))
    }

    /// Under the list, and in its menu.
    fn commands(&self, ui: &mut Ui, scene: Scene, actions: &mut Actions) -> Option<EventId> {
        let mut target = None;
        ui.add_enabled_ui(scene.may_edit && self.has_selection(), |ui| {
            ui.menu_button("Move to…", |ui| target = menu(ui, scene));
        });
        let places = self.selected.iter().flat_map(|&learner| self.places(scene, learner));
        let (pinned, loose): (Vec<_>, Vec<_>) = places.partition(|it| scene.roll.is_pinned(it.0, it.1));
        for (label, hint, places, pins) in [
            ("Pin", "Solve and Repair leave them in this section", loose, true),
            ("Unpin", "Let Solve move them", pinned, false),
        ] {
            if ui.add_enabled(scene.may_edit && !places.is_empty(), Button::new(label)).on_hover_text(hint).clicked() {
                moves::pin(scene, places, pins, actions);
            }
        }
        let only = self.selected.first().filter(|_| self.selected.len() == 1);
        if ui.add_enabled(only.is_some(), Button::new("Week")).on_hover_text("See this student's own week").clicked() {
            only.into_iter().for_each(|&learner| actions.send(week_of(learner)));
        }
        target
    }

    fn paint_dragged(&self, ui: &Ui, scene: Scene) {
        let pointer = ui.ctx().pointer_latest_pos().filter(|_| DragAndDrop::has_payload_of_type::<Dragged>(ui.ctx()));
        let Some(pointer) = pointer else { return };
        let (palette, painter) =
            (Palette::of(ui), ui.ctx().layer_painter(LayerId::new(Order::Tooltip, Id::unique("dragged"))));
        let text =
            painter.layout_no_wrap(moves::who(scene, &self.selected()), theme::strong(theme::BODY), palette.on_accent);
        let rect = Align2::LEFT_BOTTOM.anchor_size(pointer + vec2(14.0, -8.0), text.size());
        painter.rect_filled(rect.expand2(vec2(8.0, 4.0)), theme::RADIUS, palette.accent);
        painter.galley(rect.min, text, palette.on_accent);
    }
}

fn week_of(learner: Learner) -> Go {
    Go::Focus(Focus::Week(Who::Person(learner.into())))
}

/// Each section that the students are not all in, with the judge's word on it.
fn menu(ui: &mut Ui, scene: Scene) -> Option<EventId> {
    let transfers: Vec<_> = scene.transfers.iter().filter(|it| !it.steps.is_empty()).collect();
    let mut target = None;
    ui.set_width(520.0);
    ui.set_height(theme::ROW * transfers.len().clamp(1, 12) as f32);
    let if_none = if scene.transfers.is_empty() { "Checking…" } else { "There is no other section." };
    widgets::rows(ui, "targets", transfers.len(), if_none, None, |ui, index| {
        let (icon, colour, remark) = moves::verdict(scene, transfers[index], Palette::of(ui));
        let text = &format!("To {}", scene.project.events[transfers[index].target].name);
        if (Row { text, remark: &remark, icon: Some((icon, colour)), ..Row::default() }).show(ui).clicked() {
            target = Some(transfers[index].target);
        }
    });
    target
}
