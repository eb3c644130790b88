//! Shows what spreadsheets would do to the project, and lets the user correct how they are read.
//!
//! It outlives the dialogs that it calls up, and takes files and pasted rows while it is open, so the application
//! holds it apart from them.

mod asking;
mod drawing;
mod preview;
mod report;
mod screen;
mod sheets;
mod work;

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use egui::Context;

use super::Message;
use crate::document::Revision;
use crate::formats::import::{Memory, Options, Question, Source};
use crate::formats::{self, FormatError, Opened, Problem};
use crate::gui::action::{Action, Actions, Input};
use crate::gui::files::{self, FileAction, Leave};
use crate::gui::job::Task;
use crate::gui::navigation::{Drawer, Go};
use crate::gui::open_project::OpenProject;
use crate::gui::words;
use asking::Asking;
use work::{Entry, Gravity, Loaded, Outcome};

#[derive(Default)]
pub struct Importer {
    entries: Vec<Entry>,
    /// The entry on show.
    shown: usize,
    is_new_project: bool,
    /// Set by Open: tables in which nothing is guessed or left out need no preview.
    skips_preview: bool,
    options: Options,
    waiting: VecDeque<Input>,
    loading: Option<(String, Task<Loaded>)>,
    /// Those of the files that came together, to be told together.
    failures: Vec<Problem>,
    reading: Option<Task<Outcome>>,
    /// What the latest reading was asked. The last outcome stays on show until the next is ready.
    asked: Option<Request>,
    outcome: Outcome,
    /// The question on show.
    asking: Option<Asking>,
    preview: preview::Preview,
    report: report::Report,
    is_over: bool,
}

struct Request {
    sources: Vec<Source>,
    options: Options,
    /// Of the project to update.
    revision: Option<Revision>,
}

impl Importer {
    pub fn opening() -> Importer {
        Importer { is_new_project: true, skips_preview: true, ..Importer::default() }
    }

    pub fn add(&mut self, inputs: impl IntoIterator<Item = Input>) {
        self.waiting.extend(inputs);
    }

    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Collects what has been loaded or read, and starts on whatever is due.
    pub fn poll(&mut self, ctx: &Context, open: Option<&OpenProject>, memory: &Memory, actions: &mut Actions) {
        self.poll_loading(ctx, memory, actions);
        let target = self.target(open);
        if self.loading.is_some() || self.entries.is_empty() {
            return;
        }
        if !self.is_asked(target) {
            let sources: Vec<Source> = self.entries.iter().map(|entry| entry.source.clone()).collect();
            let (options, revision) = (self.options, target.map(|open| open.document.revision()));
            let project = target.map(|open| open.document.project().clone());
            self.asked = Some(Request { sources: sources.clone(), options, revision });
            self.reading =
                Some(Task::spawn(ctx, move |progress| Outcome::of(&sources, project.as_ref(), options, progress)));
        }
        let Some(result) = self.reading.as_ref().and_then(Task::poll) else { return };
        self.reading = None;
        self.outcome = result.unwrap_or_else(|crash| {
            actions.ask(Message::crash("The rows could not be read", crash));
            Outcome::default()
        });
        self.report = report::Report::default();
        self.preview.unmark();
        let first = self.outcome.open_questions().next().cloned();
        self.ask(ctx, first, open);
        let is_plain = self.asking.is_none()
            && self.outcome.count(Gravity::Note) == self.outcome.problems.len()
            && self.entries.iter().all(|entry| entry.source.is_clean());
        if std::mem::take(&mut self.skips_preview)
            && is_plain
            && let Some(opened) = self.result()
        {
            let path = Some(self.paths()).filter(|paths| paths.len() == 1).and_then(|mut paths| paths.pop());
            actions.send(FileAction::Leave(Leave::Open(files::Source::Read(Box::new(opened), path))));
            self.is_over = true;
        }
    }

    /// Shows a question over the sheet that raised it, or none.
    fn ask(&mut self, ctx: &Context, question: Option<Question>, open: Option<&OpenProject>) {
        let is_new = |it: &&Question| self.asking.as_ref().is_none_or(|asking| asking.question != **it);
        let raised = question
            .as_ref()
            .filter(is_new)
            .and_then(|question| self.entries.iter().position(|it| it.source.sheet.file == question.files[0]));
        self.shown = raised.unwrap_or(self.shown);
        let sources = self.entries.iter().map(|entry| entry.source.clone());
        let project = || self.target(open).map(|open| open.document.project().clone()).unwrap_or_default();
        self.asking = question.map(|question| Asking::new(ctx, question, sources.collect(), project(), self.options));
    }

    fn poll_loading(&mut self, ctx: &Context, memory: &Memory, actions: &mut Actions) {
        if let Some(result) = self.loading.as_ref().and_then(|(_, task)| task.poll()) {
            self.loading = None;
            match result {
                Ok(loaded) => self.take(loaded),
                Err(crash) => actions.ask(Message::crash("The file could not be read", crash)),
            }
        }
        if self.loading.is_some() {
            return;
        }
        if let Some(input) = self.waiting.pop_front() {
            let name = match &input {
                Input::Path(path) => words::file_name(path),
                Input::Pasted(_) => "the pasted rows".to_owned(),
            };
            let memory = memory.clone();
            self.loading = Some((name, Task::spawn(ctx, move |progress| work::load(input, &memory, progress))));
        } else if !self.failures.is_empty() {
            let problems = std::mem::take(&mut self.failures);
            let title =
                if self.entries.is_empty() { "Nothing could be imported" } else { "Not everything could be read" };
            actions.ask(Message::problems(title, FormatError { problems }));
            (self.is_over, self.skips_preview) = (self.entries.is_empty(), false);
        }
    }

    /// A file that comes again takes its own place, and keeps its corrections while its headings stay the same.
    fn take(&mut self, Loaded { entries, failures }: Loaded) {
        self.failures.extend(failures);
        let mut first_new = None;
        for mut entry in entries {
            let is_same = |old: &Entry| {
                old.path.is_some() && old.path == entry.path && old.source.sheet.name == entry.source.sheet.name
            };
            if let Some(old) = self.entries.iter_mut().find(|old| is_same(old)) {
                Arc::make_mut(&mut entry.source.sheet).file.clone_from(&old.source.sheet.file);
                let corrected = Source { mapping: old.source.mapping.clone(), ..entry.source.clone() };
                old.source = if corrected.headings() == old.source.headings() { corrected } else { entry.source };
                continue;
            }
            // Problems find their sheet by its name.
            let file = entry.source.sheet.file.clone();
            for copy in 2.. {
                if self.entries.iter().all(|old| old.source.sheet.file != entry.source.sheet.file) {
                    break;
                }
                Arc::make_mut(&mut entry.source.sheet).file = format!("{file} ({copy})");
            }
            first_new.get_or_insert(self.entries.len());
            self.entries.push(entry);
        }
        // Of files that come together, the first is shown.
        if self.asked.take().is_some() {
            self.shown = first_new.unwrap_or(self.shown);
        }
        self.reading = None;
    }

    fn remove_shown(&mut self) {
        self.entries.remove(self.shown);
        self.shown = self.shown.min(self.entries.len().saturating_sub(1));
        (self.asked, self.reading, self.asking, self.outcome) = (None, None, None, Outcome::default());
    }

    /// The project to update, if there is one.
    fn target<'a>(&self, open: Option<&'a OpenProject>) -> Option<&'a OpenProject> {
        open.filter(|_| !self.is_new_project)
    }

    fn is_asked(&self, target: Option<&OpenProject>) -> bool {
        self.asked.as_ref().is_some_and(|asked| {
            let mappings = self.entries.iter().map(|entry| &entry.source.mapping);
            (asked.options, asked.revision) == (self.options, target.map(|open| open.document.revision()))
                && asked.sources.iter().map(|source| &source.mapping).eq(mappings)
        })
    }

    /// Whether the outcome answers to everything on screen.
    fn is_settled(&self, open: Option<&OpenProject>) -> bool {
        self.loading.is_none() && self.reading.is_none() && self.waiting.is_empty() && self.is_asked(self.target(open))
    }

    fn paths(&self) -> Vec<PathBuf> {
        let mut paths: Vec<PathBuf> = self.entries.iter().filter_map(|entry| entry.path.clone()).collect();
        paths.dedup();
        paths
    }

    fn result(&self) -> Option<Opened> {
        let mut project = self.outcome.project.clone()?;
        if project.name.is_empty() {
            project.name = match self.paths().as_slice() {
                [] => String::new(),
                [file] => formats::project_name(file),
                [first, ..] => formats::project_name(&first.with_file_name(".")),
            };
        }
        Some(Opened { project, warnings: self.outcome.problems.iter().map(|(_, problem)| problem.clone()).collect() })
    }

    fn accept(&mut self, open: Option<&OpenProject>, actions: &mut Actions) {
        let Some(opened) = self.result() else { return };
        let guessed = self.entries.iter().map(|entry| &entry.source).filter(|source| !source.is_clean());
        actions.send(Action::RememberMappings(guessed.cloned().collect()));
        let Some(open) = self.target(open) else {
            // The dialog stays until the new project is open, because the question about unsaved work can be cancelled.
            return actions.send(FileAction::Leave(Leave::Open(files::Source::Imported(Box::new(opened)))));
        };
        let Opened { project, warnings } = opened;
        actions.edit("Import", move |old| *old = project);
        actions.send(Action::SetWarnings(warnings));
        let clashes = self.outcome.clashes;
        if clashes > 0 {
            actions.send(Go::Drawer(Some(Drawer::Problems)));
        }
        actions.tell(match clashes.saturating_sub(open.findings.clashes) {
            0 => "Imported.".to_owned(),
            more => format!("Imported, with {}.", words::count(more, "new clash", "new clashes")),
        });
        self.is_over = true;
    }
}
