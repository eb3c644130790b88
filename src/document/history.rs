//! A project with its file, its unsaved changes, and undo.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use crate::model::Project;

/// Names one state of one document: whatever was worked out for a revision is good for as long as
/// the document is at it. Undo and redo return to earlier revisions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Revision(u64);

impl Revision {
    /// One that no document is at.
    pub fn fresh() -> Revision {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Revision(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

struct State {
    project: Project,
    revision: Revision,
}

/// The state on the other side of an edit.
struct Step {
    label: String,
    state: State,
    /// In the tables that the edit replaced.
    rows: usize,
}

pub struct Document {
    now: State,
    path: Option<PathBuf>,
    saved: Revision,
    undo: VecDeque<Step>,
    redo: VecDeque<Step>,
}

impl Document {
    const UNDO_STEPS: usize = 100;
    /// The rows that the steps may hold beside the project's own: a few hundred megabytes. The last steps always stay.
    const UNDO_ROWS: usize = 2_000_000;
    const LEAST_UNDO_STEPS: usize = 5;

    /// `path` is the project file that Save writes over, if there is one yet.
    pub fn new(project: Project, path: Option<PathBuf>) -> Document {
        let revision = Revision::fresh();
        let now = State { project, revision };
        Document { now, path, saved: revision, undo: VecDeque::new(), redo: VecDeque::new() }
    }

    /// For work that no file holds as it is.
    pub fn unsaved(project: Project, path: Option<PathBuf>) -> Document {
        Document { saved: Revision::fresh(), ..Document::new(project, path) }
    }

    pub fn project(&self) -> &Project {
        &self.now.project
    }

    pub fn revision(&self) -> Revision {
        self.now.revision
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn is_dirty(&self) -> bool {
        self.saved != self.now.revision
    }

    /// Records a finished save. Edits made while it was being written stay unsaved.
    pub fn mark_saved(&mut self, path: PathBuf, revision: Revision) {
        self.path = Some(path);
        self.saved = revision;
    }

    /// Makes one undoable step, named as the Undo menu will show it. A change that changes nothing leaves no step.
    pub fn edit(&mut self, label: impl Into<String>, change: impl FnOnce(&mut Project)) {
        let mut project = self.now.project.clone();
        change(&mut project);
        if project == self.now.project {
            return;
        }
        let state = std::mem::replace(&mut self.now, State { project, revision: Revision::fresh() });
        let rows = state.project.rows_apart_from(&self.now.project);
        self.undo.push_back(Step { label: label.into(), state, rows });
        self.redo.clear();
        while self.undo.len() > Self::UNDO_STEPS
            || self.undo.len() > Self::LEAST_UNDO_STEPS
                && self.undo.iter().map(|step| step.rows).sum::<usize>() > Self::UNDO_ROWS
        {
            self.undo.pop_front();
        }
    }

    pub fn undo_label(&self) -> Option<&str> {
        self.undo.back().map(|step| step.label.as_str())
    }

    pub fn redo_label(&self) -> Option<&str> {
        self.redo.back().map(|step| step.label.as_str())
    }

    pub fn undo(&mut self) {
        step_over(&mut self.now, &mut self.undo, &mut self.redo);
    }

    pub fn redo(&mut self) {
        step_over(&mut self.now, &mut self.redo, &mut self.undo);
    }
}

fn step_over(now: &mut State, from: &mut VecDeque<Step>, to: &mut VecDeque<Step>) {
    if let Some(mut step) = from.pop_back() {
        std::mem::swap(now, &mut step.state);
        to.push_back(step);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rename(document: &mut Document, name: &str) {
        document.edit(format!("Rename to {name}"), |project| project.name = name.into());
    }

    #[test]
    fn undoing_to_the_saved_state_is_clean() {
        let mut document = Document::new(Project::default(), None);
        rename(&mut document, "a");
        document.mark_saved("a.ron".into(), document.revision());
        rename(&mut document, "b");
        assert!(document.is_dirty());
        document.undo();
        assert!(!document.is_dirty());
        assert_eq!((document.undo_label(), document.redo_label()), (Some("Rename to a"), Some("Rename to b")));
        document.redo();
        assert_eq!(document.project().name, "b");
        assert!(document.is_dirty());
    }

    #[test]
    fn an_edit_made_during_a_save_stays_unsaved() {
        let mut document = Document::new(Project::default(), None);
        let written = document.revision();
        rename(&mut document, "a");
        document.mark_saved("a.ron".into(), written);
        assert!(document.is_dirty());
    }

    #[test]
    fn only_a_real_change_is_a_step_and_ends_redo() {
        let mut document = Document::new(Project::default(), None);
        rename(&mut document, "a");
        document.undo();
        rename(&mut document, "");
        assert_eq!((document.undo_label(), document.redo_label()), (None, Some("Rename to a")));
        rename(&mut document, "b");
        assert_eq!(document.redo_label(), None);
    }

    #[test]
    fn fewer_steps_are_kept_where_each_copies_a_large_table() {
        let students = vec![Default::default(); Document::UNDO_ROWS / 8].into();
        let mut document = Document::new(Project { students, ..Project::default() }, None);
        (0..20).for_each(|step| rename(&mut document, &step.to_string()));
        assert_eq!(document.undo.len(), 20);
        (0..10).for_each(|_| document.edit("", |project| project.students.rows_mut()[0].name.push('a')));
        assert_eq!(document.undo.len(), 8);
    }

    #[test]
    fn the_oldest_steps_are_forgotten() {
        let mut document = Document::new(Project::default(), None);
        (1..=Document::UNDO_STEPS + 5).for_each(|step| rename(&mut document, &step.to_string()));
        while document.undo_label().is_some() {
            document.undo();
        }
        assert_eq!(document.project().name, "5");
    }
}
