//! Opening, saving and closing, none of which may lose work or stall a frame.

mod kinds;
mod source;

use std::path::{Path, PathBuf};

pub use super::action::FileAction;
use kinds::WHOLE;
pub use kinds::{OPENABLE, PROJECT_EXTENSION, has_extension};
pub use source::{Leave, Source};

use super::action::{Action, Actions};
use super::dialogs::{Chooser, Input, Message, Overwrite, PathPrompt, Request, Unsaved};
use super::job::Job;
use super::open_project::OpenProject;
use super::preferences::Preferences;
use super::words;
use crate::document::Revision;
use crate::document::backups::Backups;
use crate::formats::sharing::{Conflict, Hold};
use crate::formats::{self, FormatError, Seen, Use, spreadsheet};

struct Write {
    path: PathBuf,
    revision: Revision,
    then: Option<Leave>,
    job: Job<Result<Result<Hold, Conflict>, FormatError>>,
}

pub struct Files {
    chooser: Chooser,
    pub backups: Backups,
    seen: Seen,
    opening: Option<(Source, Job<Result<OpenProject, FormatError>>)>,
    writing: Option<Write>,
    /// Actions that wait for a write to end or for a solve to stop.
    waiting: Vec<FileAction>,
    pub may_quit: bool,
}

impl Files {
    pub fn new(chooser: Chooser, backups: Backups) -> Files {
        Files {
            chooser,
            backups,
            seen: Seen::default(),
            opening: None,
            writing: None,
            waiting: Vec::new(),
            may_quit: false,
        }
    }

    /// The name of what is being opened.
    pub fn opening(&self) -> Option<String> {
        self.opening.as_ref().map(|(source, _)| source.name())
    }

    /// Notes the files that are about to be imported.
    pub fn see(&self, ctx: &egui::Context, inputs: &[Input]) {
        for input in inputs {
            if let Input::Path(path) = input {
                let (seen, path) = (self.seen.clone(), path.clone());
                seen.read(&path, Use::Base);
                drop(Job::spawn(ctx, move || {
                    seen.watch(&path);
                    // The dialog shows all of a folder's spreadsheets, and not only its tables.
                    spreadsheet::files_at(&path).iter().flatten().for_each(|file| seen.read(file, Use::Base));
                }));
            }
        }
    }

    pub fn is_writing(&self) -> bool {
        self.writing.is_some()
    }

    pub fn act(
        &mut self,
        action: FileAction,
        ctx: &egui::Context,
        open: &mut Option<OpenProject>,
        actions: &mut Actions,
    ) {
        // One write at a time, so that an older save never lands on a newer one, and none is cut off by quitting.
        if self.is_writing() {
            return self.waiting.push(action);
        }
        match (action, open.as_ref()) {
            (FileAction::Choose(request), _) => actions.ask(PathPrompt::new(ctx, request, self.chooser)),
            (FileAction::Import(paths), _) => actions.send(match paths.as_slice() {
                [path] if WHOLE.iter().any(|extension| has_extension(path, extension)) => {
                    FileAction::Leave(Leave::Open(Source::Path(path.clone()))).into()
                }
                _ => Action::Import(paths.into_iter().map(Input::Path).collect()),
            }),
            (FileAction::Leave(Leave::Open(Source::Path(path))), _) if may_need_guessing(&path) => {
                actions.send(Action::OpenSpreadsheets(vec![Input::Path(path)]));
            }
            (FileAction::CancelOpening, _) => self.opening = None,
            (FileAction::Leave(leave), Some(open)) if open.has_unsaved_work() => {
                self.may_quit = false;
                actions.ask(Unsaved(leave));
            }
            (FileAction::Leave(leave) | FileAction::LeaveUnsaved(leave), _) => match leave {
                Leave::Open(source) => {
                    let held = open.as_ref().and_then(|open| open.hold.clone());
                    let seen = self.seen.clone();
                    self.opening = Some((source.clone(), Job::spawn(ctx, move || source.open(held.as_ref(), &seen))));
                }
                Leave::Close => *open = None,
                Leave::Quit => {
                    self.may_quit = true;
                    ctx.send_viewport_cmd(egui::ViewportCommand::Close);
                }
            },
            (action @ FileAction::Save { then: Some(_) }, Some(OpenProject { solve: Some(solve), .. })) => {
                solve.stop();
                self.waiting.push(action);
            }
            (FileAction::Save { then }, Some(open)) => actions.send(match open.document.path() {
                Some(path) => FileAction::SaveTo { path: path.to_owned(), then },
                None => FileAction::Choose(Request::save(open, then)),
            }),
            (FileAction::SaveTo { path, then }, Some(open)) => self.write(ctx, open, path, false, then),
            (FileAction::Replace { path, then }, Some(open)) => self.write(ctx, open, path, true, then),
            (FileAction::Save { .. } | FileAction::SaveTo { .. } | FileAction::Replace { .. }, None) => {}
        }
    }

    fn write(&mut self, ctx: &egui::Context, open: &OpenProject, path: PathBuf, overrules: bool, then: Option<Leave>) {
        let (project, earlier, backups, target) =
            (open.project().clone(), open.hold.clone(), self.backups.clone(), path.clone());
        let job = Job::spawn(ctx, move || {
            let mut hold = earlier.filter(|hold| hold.is_on(&target)).unwrap_or_else(|| Hold::take(&target, None));
            if overrules {
                backups.keep_earlier_save(&hold.path)?;
                hold.overrule();
            }
            // Any other save goes ahead without its earlier copy: the user's own folder may be the one that is full.
            let real = hold.path.clone();
            let conflict = hold.save(&project, || drop(backups.keep_earlier_save(&real)))?;
            Ok(conflict.map_or(Ok(hold), Err))
        });
        // During a solve the file gets the best timetable so far, which is no state of the document's.
        let is_own = open.project() == open.document.project();
        let revision = if is_own { open.document.revision() } else { Revision::fresh() };
        self.writing = Some(Write { path, revision, then, job });
    }

    /// Returns a project that has just been opened.
    pub fn poll(
        &mut self,
        open: Option<&mut OpenProject>,
        preferences: &mut Preferences,
        actions: &mut Actions,
    ) -> Option<OpenProject> {
        let is_solving = open.as_ref().is_some_and(|open| open.is_searching());
        self.poll_write(open, preferences, actions);
        if !self.is_writing() {
            let must_wait = |action: &FileAction| is_solving && matches!(action, FileAction::Save { then: Some(_) });
            self.waiting.extract_if(.., |action| !must_wait(action)).for_each(|action| actions.send(action));
        }

        let result = self.opening.as_ref()?.1.poll()?;
        let (source, _) = self.opening.take()?;
        let failure = format!("{} could not be opened", source.name());
        match result {
            Ok(Ok(mut open)) => {
                open.seen = self.seen.clone();
                if let Source::Path(path) | Source::Read(_, Some(path)) = source {
                    preferences.remember(path);
                }
                return Some(open);
            }
            Ok(Err(error)) => actions.ask(Message::problems(failure, error)),
            Err(crash) => actions.ask(Message::crash(failure, crash)),
        }
        None
    }

    fn poll_write(&mut self, open: Option<&mut OpenProject>, preferences: &mut Preferences, actions: &mut Actions) {
        let Some(result) = self.writing.as_ref().and_then(|write| write.job.poll()) else { return };
        let Some(Write { path, revision, then, .. }) = self.writing.take() else { return };
        let name = words::file_name(&path);
        let failure = format!("{name} could not be written");
        match (result.unwrap_or_else(|crash| Err(crash.into())), open) {
            (Ok(Ok(hold)), Some(open)) => {
                open.document.mark_saved(path.clone(), revision);
                open.hold = Some(hold);
                preferences.remember(path);
                actions.tell(format!("Saved {name}."));
                then.into_iter().for_each(|leave| actions.send(FileAction::Leave(leave)));
            }
            (Ok(Ok(_)), None) => {}
            (Ok(Err(conflict)), _) => actions.ask(Overwrite { path, conflict, then }),
            (Err(error), _) => actions.ask(Message::failed_save(failure, error, then)),
        }
    }
}

/// A folder with an `events` table holds clean tables.
fn may_need_guessing(path: &Path) -> bool {
    let has_events = spreadsheet::EXTENSIONS.iter().any(|it| path.join("events").with_extension(it).is_file());
    formats::is_spreadsheet(path) && !has_events
}
