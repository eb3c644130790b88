//! The searchable list from which a room's, a person's or a course's week is chosen.

use egui::{Key, Ui, vec2};

use super::{grid, selection};
use crate::document::Revision;
use crate::gui::action::Actions;
use crate::gui::navigation::{Focus, Go, Kind};
use crate::gui::open_project::OpenProject;
use crate::gui::theme;
use crate::gui::widgets::{self, Row};
use crate::gui::words;
use crate::model::{CourseId, EventId, Id, Person, Project, Table};
use crate::rules::Who;

#[derive(Clone, Copy, PartialEq)]
enum Entry {
    Week(Who),
    Event(EventId),
}

#[derive(Default)]
pub struct Browser {
    search: String,
    wants_focus: bool,
    /// The kind that is listed while nothing is searched for.
    kind: Option<Kind>,
    followed: Option<Focus>,
    entries: Vec<Entry>,
    /// Courses have only a code, so each borrows the title of its first event.
    first_events: Table<CourseId, Option<EventId>>,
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
        }
        let field = widgets::search_field(ui, &mut self.search, "Search");
        if std::mem::take(&mut self.wants_focus) {
            self.search.clear();
            field.request_focus();
        }
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape)) {
            self.search.clear();
        }
        let has_switched = self.kinds(ui, open, actions);
        ui.separator();
        self.refresh(open);
        if let Some(&first) =
            self.entries.first().filter(|_| field.lost_focus() && ui.input(|it| it.key_pressed(Key::Enter)))
        {
            actions.send(first.go());
        }

        let is_shown = |entry: Entry| match entry {
            Entry::Week(who) => focus == Focus::Week(who),
            Entry::Event(event) => open.navigation.is_selected(event),
        };
        let reveal = match field.changed() || has_switched {
            true => Some(0),
            false => has_moved.then(|| self.entries.iter().position(|&entry| is_shown(entry))).flatten(),
        };
        widgets::rows(ui, "entries", self.entries.len(), "Nothing found", reveal, |ui, index| {
            let entry = self.entries[index];
            let (text, remark) = self.words(entry, project);
            let text = &*text;
            let figure = match entry {
                Entry::Event(_) => "Event".to_owned(),
                Entry::Week(who) if self.is_searching() => Kind::of(who).words().0.to_owned(),
                Entry::Week(who) => size(who, project),
            };
            let dot = match entry {
                Entry::Week(Who::Course(course)) => Some(theme::hue(course.index())),
                Entry::Event(event) => Some(grid::colour(project, event)),
                Entry::Week(_) => None,
            };
            let row = Row { text, remark, figure: &figure, dot, selected: is_shown(entry), ..Row::default() }.show(ui);
            match entry {
                Entry::Event(event) if row.clicked() && selection::is_adding(ui.ctx()) => {
                    actions.send(Go::Toggle(event))
                }
                _ if row.clicked() => actions.send(entry.go()),
                _ => {}
            }
            if let Entry::Week(who) = entry {
                row.context_menu(|ui| {
                    if ui.button("Select all its events").clicked() {
                        actions.send(entry.go());
                        selection::select_all(open, Focus::Week(who), actions);
                    }
                });
            }
        });
    }

    fn is_searching(&self) -> bool {
        !self.search.trim().is_empty()
    }

    /// Returns whether another kind was chosen.
    fn kinds(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) -> bool {
        let mut has_switched = false;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
            for kind in Kind::ALL {
                let Some(first) = kind.listed(open.project(), &open.attendance).next() else { continue };
                if widgets::chip(ui, self.kind == Some(kind) && !self.is_searching(), kind.words().1).clicked() {
                    (self.kind, has_switched) = (Some(kind), true);
                    self.search.clear();
                    actions.send(Go::Focus(Focus::Week(first)));
                }
            }
        });
        has_switched
    }

    fn refresh(&mut self, open: &OpenProject) {
        let (project, kind) = (open.project(), *self.kind.get_or_insert(Kind::Room));
        let wanted = self.search.trim().to_lowercase();
        let key = Some((open.document.revision(), kind, wanted.clone()));
        if self.listed == key {
            return;
        }
        self.listed = key;
        self.first_events = project.courses.filled(None);
        for (id, event) in project.events.entries().rev() {
            event.course.into_iter().for_each(|course| self.first_events[course] = Some(id));
        }
        self.entries = if wanted.is_empty() {
            kind.listed(project, &open.attendance).map(Entry::Week).collect()
        } else {
            let weeks = Kind::ALL.into_iter().flat_map(|kind| kind.listed(project, &open.attendance)).map(Entry::Week);
            let matches = |&entry: &Entry| {
                let (name, remark) = self.words(entry, project);
                let text = format!("{name} {remark}").to_lowercase();
                wanted.split_whitespace().all(|word| text.contains(word))
            };
            let mut found: Vec<_> = weeks.chain(project.events.ids().map(Entry::Event)).filter(matches).collect();
            found.sort_by_cached_key(|&entry| self.words(entry, project).0.to_lowercase() != wanted);
            found
        };
    }

    /// An entry's name, and what else it can be found by.
    fn words<'a>(&self, entry: Entry, project: &'a Project) -> (std::borrow::Cow<'a, str>, &'a str) {
        match entry {
            Entry::Event(event) => (project.events[event].name.as_str().into(), &project.events[event].title),
            Entry::Week(who) => (
                who.name(project),
                match who {
                    Who::Room(room) => &project.rooms[room].building,
                    Who::Course(course) => self.first_events[course].map_or("", |event| &project.events[event].title),
                    Who::Person(_) => "",
                },
            ),
        }
    }
}

impl Entry {
    fn go(self) -> Go {
        match self {
            Entry::Week(who) => Go::Focus(Focus::Week(who)),
            Entry::Event(event) => Go::Event(event),
        }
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
