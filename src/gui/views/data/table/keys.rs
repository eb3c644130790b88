//! What keys do in a table.

use egui::{Context, Event, Key, Modifiers};

use super::{Cell, Table, cells};
use crate::gui::action::Actions;
use crate::gui::command::Command;
use crate::gui::open_project::OpenProject;
use crate::gui::views::cell_editor::id;

impl Table {
    /// The table has the keys while it has the focus, and while nothing has.
    pub fn take_keys(&mut self, ctx: &Context, open: &OpenProject, actions: &mut Actions) {
        self.refresh(ctx, open);
        if Command::Find.shortcut().is_some_and(|key| ctx.input_mut(|input| input.consume_shortcut(&key))) {
            self.finish_typing(open, actions);
            self.wants_search = true;
        }
        let focused = ctx.memory(|memory| memory.focused());
        let has_focus = focused == Some(id()) || self.wants_focus;
        if has_focus || focused.is_none() && !ctx.any_popup_open() {
            let is_typing = self.editor.is_some();
            let is_own = |event: &mut Event| is_for_table(event, has_focus, is_typing);
            self.keys.extend(ctx.input_mut(|input| input.events.extract_if(.., is_own).collect::<Vec<_>>()));
        }
        if self.wants_focus || focused.is_none() && !self.keys.is_empty() {
            ctx.memory_mut(|memory| memory.request_focus(id()));
            // A dialog that has just closed holds the focus off for one more frame.
            self.wants_focus = ctx.memory(|memory| memory.top_modal_layer().is_some());
        }
        // Save and Solve must find what has just been typed.
        let mut commands = Command::all().filter_map(Command::shortcut);
        if self.editor.is_some() && commands.any(|key| ctx.input(|input| input.key_pressed(key.logical_key))) {
            self.finish_typing(open, actions);
        }
        if !self.listing.is_busy() && self.asked.is_none() {
            self.use_keys(ctx, open, actions);
        }
        if !self.keys.is_empty() {
            ctx.request_repaint();
        }
    }

    /// Stops at any key that may have made an edit, since the next must find it made.
    fn use_keys(&mut self, ctx: &Context, open: &OpenProject, actions: &mut Actions) {
        while let Some(event) = self.keys.pop_front() {
            match (&mut self.editor, &event) {
                (Some(editor), &Event::Key { key, modifiers, pressed: true, .. }) if editor.is_ended_by(key) => {
                    if editor.has_input() {
                        return self.keys.push_front(event);
                    }
                    return self.key_while_typing(key, modifiers, open, actions);
                }
                (Some(editor), _) => editor.give(event),
                (None, Event::Text(_) | Event::Ime(_)) => {
                    self.start_typing(open.project(), false);
                    self.editor.iter_mut().for_each(|editor| editor.give(event.clone()));
                }
                (None, Event::Copy | Event::Cut) => ctx.copy_text(self.copy(open.project())),
                (None, Event::Paste(text)) => return self.paste(text, open, actions),
                (None, &Event::Key { key, modifiers, pressed: true, .. }) => match key {
                    Key::Delete | Key::Backspace => return self.clear(modifiers.command, open, actions),
                    Key::D if modifiers.command => return self.duplicate(open, actions),
                    Key::A if modifiers.command => self.selected = (0..self.blank_line()).collect(),
                    Key::Enter if modifiers.command => self.add(open),
                    Key::Enter if self.first_tab.is_some() => self.step(key, modifiers),
                    Key::Enter | Key::F2 => self.start_typing(open.project(), true),
                    Key::Escape => self.escape(ctx),
                    _ => self.step(key, modifiers),
                },
                (None, _) => {}
            }
        }
    }

    fn key_while_typing(&mut self, key: Key, modifiers: Modifiers, open: &OpenProject, actions: &mut Actions) {
        if key == Key::Escape {
            (self.editor, self.refusal) = (None, None);
        } else if !self.editor.as_mut().is_some_and(|editor| editor.steers(key)) && self.commit(open, actions) {
            self.step(key, modifiers);
        } else if let Some(asked) = &mut self.asked {
            asked.key = Some((key, modifiers));
        }
    }

    /// A row cannot do without its first cell, so clearing that deletes the row.
    fn clear(&mut self, whole_rows: bool, open: &OpenProject, actions: &mut Actions) {
        if whole_rows || self.cursor.column == 0 {
            self.delete(open, actions);
        } else {
            self.set(String::new(), open, actions);
        }
    }

    /// Gives up the unfinished row, or else the focus, so that Tab can go on to the rest of the window.
    fn escape(&mut self, ctx: &Context) {
        if self.draft.iter().all(String::is_empty) {
            ctx.memory_mut(|memory| memory.surrender_focus(id()));
        }
        self.draft.iter_mut().for_each(String::clear);
        self.go(self.cursor, false);
    }

    pub(super) fn step(&mut self, key: Key, modifiers: Modifiers) {
        let (Cell { line, column }, last_column) = (self.cursor, self.widths.len() - 1);
        let (last_line, far) = (self.blank_line().saturating_sub(1), modifiers.command);
        let page = ((self.sight.height() / cells::LINE) as usize).saturating_sub(2).max(1);
        let (line, column) = match key {
            Key::ArrowUp => (if far { 0 } else { line.saturating_sub(1) }, column),
            Key::ArrowDown => (if far { last_line } else { line + 1 }, column),
            Key::ArrowLeft => (line, if far { 0 } else { column.saturating_sub(1) }),
            Key::ArrowRight => (line, if far { last_column } else { column + 1 }),
            Key::PageUp => (line.saturating_sub(page), column),
            Key::PageDown => (line + page, column),
            Key::Home => (if far { 0 } else { line }, 0),
            Key::End => (if far { last_line } else { line }, last_column),
            Key::Enter if modifiers.shift => (line.saturating_sub(1), column),
            Key::Enter => (line + 1, self.first_tab.unwrap_or(column)),
            Key::Tab if modifiers.shift && column == 0 && line > 0 => (line - 1, last_column),
            Key::Tab if modifiers.shift => (line, column.saturating_sub(1)),
            Key::Tab if column == last_column => (line + 1, 0),
            Key::Tab => (line, column + 1),
            _ => return,
        };
        let first_tab =
            (key == Key::Tab && line == self.cursor.line).then(|| self.first_tab.unwrap_or(self.cursor.column));
        // Moving along the rows keeps them selected, to fill one column after another.
        let selected = (line == self.cursor.line).then(|| (self.anchor, self.selected.clone()));
        self.go(Cell { line, column }, modifiers.shift && !matches!(key, Key::Tab | Key::Enter));
        selected.into_iter().for_each(|kept| (self.anchor, self.selected) = kept);
        self.first_tab = first_tab;
    }
}

fn is_for_table(event: &Event, has_focus: bool, is_typing: bool) -> bool {
    use Key::*;
    match *event {
        Event::Text(_) | Event::Copy | Event::Cut | Event::Paste(_) => true,
        Event::Ime(_) => is_typing,
        Event::Key { key: Tab | Escape, .. } => has_focus,
        Event::Key { key: F1 | F3 | F4 | F5 | F6 | F7 | F8 | F9 | F10 | F11 | F12, .. } => false,
        Event::Key { key, modifiers, .. } if modifiers.command => {
            matches!(
                key,
                A | D | Enter | Delete | Backspace | Home | End | ArrowUp | ArrowDown | ArrowLeft | ArrowRight
            ) || is_typing && matches!(key, Z | Y | V)
        }
        Event::Key { pressed, .. } => pressed,
        _ => false,
    }
}
