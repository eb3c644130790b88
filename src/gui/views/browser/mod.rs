//! The searchable list from which a room's, a person's or a course's week is chosen.

mod entries;

use std::collections::HashSet;

use egui::{Key, Role, Sense, Shape, Ui, WidgetInfo, vec2};

use super::{grid, selection};
use crate::document::Revision;
use crate::gui::action::{Action, Actions};
use crate::gui::diaries::{self, Kind};
use crate::gui::navigation::{Focus, Go, Navigation};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Row};
use crate::gui::words;
use crate::model::{Id, Person, Project};
use crate::rules::Who;
use entries::{Entries, Entry, Line};

/// For each level of the tree, up to the deepest that leaves a name some room.
const INDENT: f32 = 12.0;
const DEEPEST: usize = 5;

#[derive(Default)]
pub struct Browser {
    search: String,
    wants_focus: bool,
    /// The kind that is listed while nothing is searched for.
    kind: Option<Kind>,
    followed: Option<Focus>,
    folded: HashSet<String>,
    entries: Entries,
    listed: Option<(Revision, Kind, String)>,
}

impl Browser {
    pub fn focus_search(&mut self) {
        self.wants_focus = true;
    }

    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        let (project, focus) = (open.project(), open.navigation.focus);
        let has_moved = self.followed.replace(focus) != Some(focus);
        if let (true, Focus::Week(who)) = (has_moved, focus) {
            self.kind = Some(Kind::of(who));
            if let Who::Person(Person::Group(group)) = who {
                let unfolded =
                    project.groups_above(group).skip(1).filter(|&it| self.folded.remove(&project.groups[it].name));
                let is_changed = unfolded.count() > 0;
                self.listed.take_if(|_| is_changed);
            }
        }
        let field = widgets::search_field(ui, &mut self.search, "Search");
        if std::mem::take(&mut self.wants_focus) {
            self.search.clear();
            field.request_focus();
        }
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape)) {
            self.search.clear();
        }
        let has_switched = self.kinds(ui, open);
        ui.separator();
        self.refresh(open);
        let is_entered = field.lost_focus() && ui.input(|it| it.key_pressed(Key::Enter));
        if let Some(first) = self.entries.lines.first().filter(|_| is_entered || has_switched) {
            actions.send(first.entry.action());
        }

        let reveal = match field.changed() || has_switched {
            true => Some(0),
            false => has_moved
                .then(|| self.entries.lines.iter().position(|it| is_shown(it.entry, &open.navigation)))
                .flatten(),
        };
        widgets::rows(ui, "entries", self.entries.lines.len(), "Nothing found", reveal, |ui, index| {
            let Line { entry, branch } = self.entries.lines[index];
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                if let Some(branch) = branch {
                    self.branch(ui, &self.entries.words(entry, project).0, branch);
                }
                self.row(ui, open, entry, actions);
            });
        });
    }

    /// The indent of a group, and the mark that folds those under it away.
    fn branch(&mut self, ui: &mut Ui, name: &str, (depth, has_any): (usize, bool)) {
        ui.add_space(INDENT * depth.min(DEEPEST) as f32);
        if !has_any {
            return ui.add_space(14.0);
        }
        let (is_folded, palette) = (self.folded.contains(name), Palette::of(ui));
        let (rect, mark) = ui.allocate_exact_size(vec2(14.0, theme::ROW), Sense::click());
        let verb = if is_folded { "Unfold" } else { "Fold" };
        mark.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("{verb} {name}")));
        widgets::follow_focus(&mark);
        let corners = [vec2(-4.0, -2.0), vec2(4.0, -2.0), vec2(0.0, 3.0)];
        let corners = corners.map(|it| rect.center() + if is_folded { it.rot90() } else { it });
        let colour = if mark.hovered() || mark.has_focus() { palette.accent } else { palette.muted };
        ui.painter().add(Shape::convex_polygon(corners.into(), colour, egui::Stroke::NONE));
        if mark.clicked() {
            _ = self.folded.remove(name) || self.folded.insert(name.to_owned());
            self.listed = None;
            ui.request_repaint();
        }
    }

    fn row(&self, ui: &mut Ui, open: &OpenProject, entry: Entry, actions: &mut Actions) {
        let (project, navigation) = (open.project(), &open.navigation);
        let (text, remark) = self.entries.words(entry, project);
        let figure = match entry {
            Entry::Week(who) if !self.is_searching() => size(who, project),
            _ => entry.kind().1.to_owned(),
        };
        let dot = match entry {
            Entry::Week(Who::Course(course)) => Some(theme::hue(course.index())),
            Entry::Event(event) => Some(grid::colour(project, event)),
            _ => None,
        };
        let selected = is_shown(entry, navigation);
        let row = Row { text: &text, remark, figure: &figure, dot, selected, ..Row::default() }.show(ui);
        let beside = |who: Who, actions: &mut Actions| match navigation.weeks().len() {
            most @ Navigation::MOST_WEEKS.. if !selected => {
                actions.tell(format!("Up to {most} weeks fit side by side."))
            }
            _ => actions.send(Go::Beside(who)),
        };
        match (entry, selection::is_adding(ui.ctx())) {
            _ if !row.clicked() => {}
            (Entry::Event(event), true) => actions.send(Go::Toggle(event)),
            (Entry::Week(who), true) => beside(who, actions),
            _ => actions.send(entry.action()),
        }
        if let Entry::Week(who) = entry {
            row.context_menu(|ui| {
                if ui.add_enabled(!selected, egui::Button::new("Show side by side")).clicked() {
                    beside(who, actions);
                }
                if ui.button("Select all its events").clicked() {
                    actions.send(entry.action());
                    actions.send(Action::Select(diaries::events_of(who, project, &open.attendance)));
                }
            });
        }
    }

    fn is_searching(&self) -> bool {
        !self.search.trim().is_empty()
    }

    /// Returns whether another kind was chosen.
    fn kinds(&mut self, ui: &mut Ui, open: &OpenProject) -> bool {
        let mut has_switched = false;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
            for kind in
                Kind::ALL.into_iter().filter(|kind| kind.listed(open.project(), &open.attendance).next().is_some())
            {
                if widgets::chip(ui, self.kind == Some(kind) && !self.is_searching(), kind.words().1).clicked() {
                    (self.kind, has_switched) = (Some(kind), true);
                    self.search.clear();
                }
            }
        });
        // Weeks of several kinds can be put side by side.
        has_switched && open.navigation.weeks().len() < 2
    }

    fn refresh(&mut self, open: &OpenProject) {
        let (kind, wanted) = (*self.kind.get_or_insert(Kind::Room), self.search.trim().to_lowercase());
        let key = Some((open.document.revision(), kind, wanted.clone()));
        if self.listed != key {
            self.listed = key;
            self.entries = match wanted.is_empty() {
                true => Entries::of_kind(open, kind, &self.folded),
                false => Entries::found(open, &wanted),
            };
        }
    }
}

fn is_shown(entry: Entry, navigation: &Navigation) -> bool {
    match entry {
        Entry::Week(who) => navigation.weeks().contains(&who),
        Entry::Event(event) => navigation.is_selected(event),
        Entry::Rule(_) | Entry::Table(_) | Entry::Command(_) => false,
    }
}

/// A room's seats or a group's members, where known.
fn size(who: Who, project: &Project) -> String {
    let size = match who {
        Who::Room(room) => project.rooms[room].capacity,
        Who::Person(Person::Group(group)) => project.groups[group].size,
        _ => None,
    };
    size.map(words::figure).unwrap_or_default()
}
