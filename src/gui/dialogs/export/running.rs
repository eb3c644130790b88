//! An export while it is being written: how far it has come, and a way to stop it.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use egui::{Key, Modifiers, Ui, ViewportCommand};

use crate::advice::changes::{self, Change};
use crate::crash::Crash;
use crate::formats::export::{self, Format, Options, Written};
use crate::formats::{self, FormatError, Progress, Seen};
use crate::gui::action::{Action, Actions};
use crate::gui::command::Command;
use crate::gui::dialogs::{self, Dialog, Message};
use crate::gui::job::Job;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::{widgets, words};
use crate::model::Project;

#[derive(Clone)]
pub enum Task {
    Export(Options),
    /// Writes what the name asks for.
    Save,
    Template,
    Changes(Arc<[Change]>),
    Messages(Arc<[Change]>),
    /// Into a temporary folder, for the system's viewer.
    Print(Options),
}

type Outcome = Result<Written, FormatError>;

impl Task {
    fn run(&self, path: &Path, project: &Project, seen: &Seen, progress: &Progress) -> Outcome {
        let one_file = |()| Written { files: 1, warnings: Vec::new() };
        match self {
            Task::Export(options) => export::export(path, project, options, seen, progress),
            Task::Save => formats::save_project(path, project, seen, progress),
            Task::Changes(list) => export::lists(path, &changes::sheets(project, list), seen).map(one_file),
            Task::Messages(list) => export::drafts(
                path,
                project,
                &changes::letters(project, list),
                (&Options::new(Format::Ics), ""),
                progress,
            ),
            Task::Print(options) => {
                // The viewer needs the file for longer than this program may run.
                let folder = tempfile::Builder::new()
                    .prefix("horarium-")
                    .tempdir()
                    .map_err(|it| formats::unwritable(path, &it))?;
                let path = folder.keep().join(path);
                let written = export::export(&path, project, options, seen, progress)?;
                let fault = |error| format!("no PDF viewer could be started ({error})");
                let refusal = |error| {
                    FormatError::new(path.display().to_string(), None, fault(error), "Open this file, and print it")
                };
                open::that_detached(&path).map(|()| written).map_err(refusal)
            }
            Task::Template => export::template(path, seen).map(one_file),
        }
    }
}

pub struct Running {
    title: String,
    task: Task,
    path: PathBuf,
    progress: Arc<Progress>,
    job: Option<Job<Outcome>>,
    is_cancelled: bool,
    is_quitting: bool,
    has_ended: bool,
}

impl Running {
    const FRAME: Duration = Duration::from_millis(100);

    pub fn new(task: Task, path: PathBuf) -> Running {
        let (title, progress) = (format!("Exporting {}", words::file_name(&path)), Arc::default());
        Running { title, task, path, progress, job: None, is_cancelled: false, is_quitting: false, has_ended: false }
    }

    fn cancel(&mut self) {
        self.progress.cancel();
        self.is_cancelled = true;
    }

    fn report(&self, result: Result<Outcome, Crash>, actions: &mut Actions) {
        let name = words::file_name(&self.path);
        let failure = format!("{name} could not be written");
        match result {
            Ok(Ok(Written { files, warnings })) => {
                let files = if files <= 1 { String::new() } else { format!(": {} files", words::figure(files)) };
                actions.tell(match self.task {
                    Task::Print(_) => "The pages are in your PDF viewer.".to_owned(),
                    _ => format!("Exported {name}{files}."),
                });
                if !warnings.is_empty() {
                    let title = format!("{name} was written, with warnings");
                    actions.ask(Message::problems(title, FormatError { problems: warnings }));
                }
            }
            Ok(Err(_)) if self.is_cancelled => actions.tell("The export was cancelled, and nothing was written."),
            Ok(Err(error)) => actions.ask(Message::problems(failure, error)),
            Err(crash) => actions.ask(Message::crash(failure, crash)),
        }
        if self.is_quitting {
            actions.send(Command::Quit);
        }
    }
}

impl Dialog for Running {
    fn title(&self) -> &str {
        &self.title
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        ui.ctx().request_repaint_after(Self::FRAME);
        // Just after an edit, such as a new term, a running solve's best timetable is not yet back in the open project.
        if self.job.is_none() && open.is_none_or(OpenProject::shows_latest_places) {
            let project = open.map(|open| open.project().clone()).unwrap_or_default();
            let (task, path, progress) = (self.task.clone(), self.path.clone(), Arc::clone(&self.progress));
            let seen = open.map(|open| open.seen.clone()).unwrap_or_default();
            self.job = Some(Job::spawn(ui.ctx(), move || task.run(&path, &project, &seen, &progress)));
        }
        if let Some(result) = self.job.as_ref().and_then(Job::poll) {
            self.report(result, actions);
            self.has_ended = true;
            ui.close();
        } else if ui.input(|input| input.viewport().close_requested()) {
            // The work must first clear its temporary files away.
            ui.ctx().send_viewport_cmd(ViewportCommand::CancelClose);
            self.is_quitting = true;
            self.cancel();
        }
        widgets::progress_bar(
            ui,
            "Progress of the export",
            self.progress.share(),
            ui.available_width(),
            Palette::of(ui).accent,
        );
        dialogs::buttons(ui, |ui| {
            let is_clicked = ui.add_enabled(!self.is_cancelled, egui::Button::new("Cancel")).clicked();
            if is_clicked || ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape)) {
                self.cancel();
            }
        });
    }

    fn may_close(&self) -> bool {
        self.has_ended
    }

    fn outlives_the_project(&self) -> bool {
        true
    }

    fn width(&self) -> f32 {
        380.0
    }
}

pub fn run(task: Task, path: PathBuf) -> Action {
    Action::Ask(Box::new(Running::new(task, path)))
}
