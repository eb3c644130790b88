//! The field for the selected events' note, which says why they are pinned or anything else.

use std::collections::HashSet;

use egui::{Context, Id, Key, TextEdit, Ui, vec2};

use super::selection;
use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;

/// What has been typed becomes one edit when the field is left, however it is left.
#[derive(Default)]
pub struct Note(Option<Draft>);

struct Draft {
    field: Id,
    /// By name, which outlasts any edit made meanwhile.
    events: HashSet<String>,
    label: String,
    text: String,
}

impl Note {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject) {
        let (project, events) = (open.project(), open.navigation.selection());
        let field = ui.make_persistent_id(("note", events));
        let mut notes = events.iter().map(|&event| &project.events[event].note);
        let common = notes.next().filter(|&first| notes.all(|note| note == first));
        let draft = self.0.as_ref().filter(|draft| draft.field == field);
        let mut text = draft.map(|draft| &draft.text).or(common).cloned().unwrap_or_default();
        let hint = if common.is_some() { "Note, such as why it is pinned" } else { "One note in place of several" };
        let edit = TextEdit::singleline(&mut text).id(field).hint_text(hint).margin(vec2(8.0, 5.0));
        let mut response = ui.add(edit.desired_width(f32::INFINITY)).accessible_name("Note");
        if !response.has_focus() && !text.is_empty() {
            response = response.on_hover_text(&text);
        }
        if response.changed() {
            let events = events.iter().map(|&event| project.events[event].name.clone()).collect();
            self.0 = Some(Draft { field, events, label: selection::label("Note on", open), text });
        }
    }

    /// Called on every frame, since the field may be gone by the time that its text is due.
    pub fn end(&mut self, ctx: &Context, actions: &mut Actions) {
        if self.0.as_ref().is_none_or(|draft| ctx.memory(|memory| memory.has_focus(draft.field))) {
            return;
        }
        if ctx.input(|input| input.key_pressed(Key::Escape)) {
            self.0 = None;
            ctx.request_repaint();
        }
        self.finish(actions);
    }

    pub fn is_being_typed(&self) -> bool {
        self.0.is_some()
    }

    /// A key such as Ctrl+S leaves the focus in the field, and must not miss its text.
    pub fn finish(&mut self, actions: &mut Actions) {
        let Some(draft) = self.0.take() else { return };
        actions.edit(draft.label, move |project| {
            let events = project.events.rows_mut().iter_mut().filter(|event| draft.events.contains(&event.name));
            events.for_each(|event| event.note = draft.text.trim().to_owned());
        });
    }
}
