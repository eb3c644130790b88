//! An edit that waits while the user is asked about its new names, and what the table does after their answer.

use std::rc::Rc;

use egui::{Key, Modifiers};

use super::super::submit::Reply;
use super::{Cell, Table};
use crate::gui::views::cell_editor::Editor;

pub struct Asked {
    pub reply: Reply,
    /// Those of the rows that it sets.
    pub lines: Vec<usize>,
    pub cell: Cell,
    /// It opens again if the answer is no.
    pub editor: Option<Editor>,
    pub takes_draft: bool,
    /// The key that ended the typing.
    pub key: Option<(Key, Modifiers)>,
    /// The first and the last line of a paste.
    pub pasted: Option<(usize, usize)>,
}

impl Table {
    /// Does nothing while the dialog, which shares the reply, is open.
    pub(super) fn take_answer(&mut self) {
        let Some(asked) = self.asked.take_if(|it| Rc::strong_count(&it.reply) == 1) else { return };
        self.focus();
        let Some(made) = asked.reply.take() else {
            self.keys.clear();
            self.editor = asked.editor.filter(|_| asked.cell == self.cursor);
            return;
        };
        made.into_iter().for_each(|change| self.listing.follow(self.sheet, &asked.lines, change));
        self.draft.iter_mut().filter(|_| asked.takes_draft).for_each(String::clear);
        asked.key.into_iter().for_each(|(key, modifiers)| self.step(key, modifiers));
        asked.pasted.into_iter().for_each(|(first, last)| self.select(first, last));
    }
}
