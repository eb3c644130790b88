//! Opening, saving, exporting and closing, none of which may lose work or stall a frame.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::action::{Action, Actions};
use super::desk::Desk;
use super::dialogs::{Chooser, Input, Message, PathPrompt, Request, Unsaved};
use super::job::Job;
use super::navigation::{Go, Tab};
use super::preferences::Preferences;
use super::words;
use crate::document::{Document, Revision};
use crate::formats::samples::Sample;
use crate::formats::{self, FormatError, Opened, spreadsheet};
use crate::model::Project;

pub const PROJECT_EXTENSION: &str = "ron";
/// The kinds of file that are opened whole, and never imported.
const WHOLE: [&str; 4] = [PROJECT_EXTENSION, "tim", "ctt", "ectt"];
pub static OPENABLE: LazyLock<Vec<&str>> = LazyLock::new(|| [&WHOLE, spreadsheet::EXTENSIONS].concat());

#[derive(Clone)]
pub enum Source {
    /// A project with nothing in it yet, and the tab to begin on.
    Empty(Tab),
    Path(PathBuf),
    Sample(&'static Sample),
    /// Clean tables that have been read already, and their file if it is one.
    Read(Box<Opened>, Option<PathBuf>),
    /// What the user accepted in the import dialog.
    Imported(Box<Opened>),
}

/// Something that puts the open project away.
#[derive(Clone)]
pub enum Leave {
    Open(Source),
    Close,
    Quit,
}

pub enum FileAction {
    /// Asks for a path, and then does what the request says.
    Choose(Request),
    /// Opens a project or a competition file, and imports anything else.
    Import(Vec<PathBuf>),
    /// Asks first if work would be lost.
    Leave(Leave),
    LeaveUnsaved(Leave),
    /// Saves, asking for a path if there is none yet, and leaves only if that succeeds.
    Save {
        then: Option<Leave>,
    },
    SaveTo {
        path: PathBuf,
        then: Option<Leave>,
    },
    CancelOpening,
}

struct Write {
    path: PathBuf,
    /// The revision saved, or `None` for an export.
    revision: Option<Revision>,
    then: Option<Leave>,
    job: Job<Result<(), FormatError>>,
}

pub struct Files {
    chooser: Chooser,
    opening: Option<(Source, Job<Result<Desk, FormatError>>)>,
    writing: Option<Write>,
    /// Actions that wait for a write to end or for a solve to stop.
    waiting: Vec<FileAction>,
    pub may_quit: bool,
}

impl Files {
    pub fn new(chooser: Chooser) -> Files {
        Files { chooser, opening: None, writing: None, waiting: Vec::new(), may_quit: false }
    }

    /// The name of what is being opened.
    pub fn opening(&self) -> Option<String> {
        self.opening.as_ref().map(|(source, _)| source.name())
    }

    pub fn is_writing(&self) -> bool {
        self.writing.is_some()
    }

    pub fn act(&mut self, action: FileAction, ctx: &egui::Context, desk: &mut Option<Desk>, actions: &mut Actions) {
        // One write at a time, so that an older save never lands on a newer one, and none is cut off by quitting.
        if self.is_writing() {
            return self.waiting.push(action);
        }
        match (action, desk.as_ref()) {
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
            (FileAction::Leave(leave), Some(desk)) if desk.has_unsaved_work() => actions.ask(Unsaved(leave)),
            (FileAction::Leave(leave) | FileAction::LeaveUnsaved(leave), _) => match leave {
                Leave::Open(source) => self.opening = Some((source.clone(), Job::spawn(ctx, move || source.open()))),
                Leave::Close => *desk = None,
                Leave::Quit => {
                    self.may_quit = true;
                    ctx.send_viewport_cmd(egui::ViewportCommand::Close);
                }
            },
            (action @ FileAction::Save { then: Some(_) }, Some(Desk { solve: Some(solve), .. })) => {
                solve.stop();
                self.waiting.push(action);
            }
            (FileAction::Save { then }, Some(desk)) => actions.send(match desk.document.path() {
                Some(path) => FileAction::SaveTo { path: path.to_owned(), then },
                None => FileAction::Choose(Request::save(desk, then)),
            }),
            (FileAction::SaveTo { path, then }, Some(desk)) => {
                self.write(ctx, desk, path, Some(desk.document.revision()), then);
            }
            (FileAction::Save { .. } | FileAction::SaveTo { .. }, None) => {}
        }
    }

    fn write(
        &mut self,
        ctx: &egui::Context,
        desk: &Desk,
        path: PathBuf,
        revision: Option<Revision>,
        then: Option<Leave>,
    ) {
        let (project, target) = (desk.project().clone(), path.clone());
        let job = Job::spawn(ctx, move || formats::save(&target, &project));
        self.writing = Some(Write { path, revision, then, job });
    }

    /// Returns a project that has just been opened.
    pub fn poll(
        &mut self,
        desk: Option<&mut Desk>,
        preferences: &mut Preferences,
        actions: &mut Actions,
    ) -> Option<Desk> {
        let is_solving = desk.as_ref().is_some_and(|desk| desk.is_solving());
        self.poll_write(desk, preferences, actions);
        if !self.is_writing() {
            let must_wait = |action: &FileAction| is_solving && matches!(action, FileAction::Save { then: Some(_) });
            self.waiting.extract_if(.., |action| !must_wait(action)).for_each(|action| actions.send(action));
        }

        let result = self.opening.as_ref()?.1.poll()?;
        let (source, _) = self.opening.take()?;
        let failure = format!("{} could not be opened", source.name());
        match result {
            Ok(Ok(desk)) => {
                if let Source::Path(path) | Source::Read(_, Some(path)) = source {
                    preferences.remember(path);
                }
                return Some(desk);
            }
            Ok(Err(error)) => actions.ask(Message::problems(failure, error)),
            Err(crash) => actions.ask(Message::crash(failure, crash)),
        }
        None
    }

    fn poll_write(&mut self, desk: Option<&mut Desk>, preferences: &mut Preferences, actions: &mut Actions) {
        let Some(result) = self.writing.as_ref().and_then(|write| write.job.poll()) else { return };
        let Some(Write { path, revision, then, .. }) = self.writing.take() else { return };
        let name = words::file_name(&path);
        let failure = format!("{name} could not be written");
        match (result, revision.zip(desk)) {
            (Ok(Ok(())), Some((revision, desk))) => {
                desk.document.mark_saved(path.clone(), revision);
                preferences.remember(path);
                actions.tell(format!("Saved {name}."));
                then.into_iter().for_each(|leave| actions.send(FileAction::Leave(leave)));
            }
            (Ok(Ok(())), None) => actions.tell(format!("Exported {name}.")),
            (Ok(Err(error)), _) => actions.ask(Message::problems(failure, error)),
            (Err(crash), _) => actions.ask(Message::crash(failure, crash)),
        }
    }
}

impl Source {
    fn name(&self) -> String {
        match self {
            Source::Empty(_) => "a new project".to_owned(),
            Source::Path(path) => words::file_name(path),
            Source::Read(opened, _) | Source::Imported(opened) => opened.project.name.clone(),
            Source::Sample(sample) => sample.name.to_owned(),
        }
    }

    fn open(self) -> Result<Desk, FormatError> {
        let (opened, path) = match self {
            // Save writes over a project file only: any other kind of file would not hold everything.
            Source::Path(path) => (formats::open(&path)?, has_extension(&path, PROJECT_EXTENSION).then_some(path)),
            Source::Read(opened, _) => (*opened, None),
            Source::Imported(opened) => return Ok(imported(*opened)),
            Source::Sample(sample) => (sample.open()?, None),
            Source::Empty(tab) => return Ok(empty(tab)),
        };
        Ok(Desk::new(Document::new(opened.project, path), opened.warnings))
    }
}

/// A folder with an `events` table holds clean tables.
fn may_need_guessing(path: &Path) -> bool {
    let has_events = spreadsheet::EXTENSIONS.iter().any(|it| path.join("events").with_extension(it).is_file());
    formats::is_spreadsheet(path) && !has_events
}

/// The project is unsaved work, since no file holds it as it is. The user has seen its warnings.
fn imported(Opened { project, warnings }: Opened) -> Desk {
    let mut document = Document::new(Project::default(), None);
    document.edit("Import", |empty| *empty = project);
    let mut desk = Desk::new(document, Vec::new());
    desk.warnings = warnings;
    desk
}

fn empty(tab: Tab) -> Desk {
    let mut desk = Desk::new(Document::new(Project::default(), None), Vec::new());
    desk.go(Go::Tab(tab));
    desk
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension))
}
