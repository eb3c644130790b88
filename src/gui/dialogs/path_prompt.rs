//! Asks for a path: by the system's file dialog where there is one, and always by typing.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use egui::{Context, Key, TextEdit, Ui, vec2};
use rfd::{AsyncFileDialog, FileHandle};

use super::Dialog;
use crate::gui::action::{Actions, Request, Wanted};
use crate::gui::files;
use crate::gui::job::Job;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::gui::words;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Chooser {
    System,
    /// Tests must not open dialogs on the desktop that they run on.
    #[cfg(test)]
    Typed,
}

pub struct PathPrompt {
    request: Request,
    typed: String,
    has_typed: bool,
    /// The system's dialog while it is open, and since when.
    system: Option<(Job<Vec<PathBuf>>, Instant)>,
    /// A path that exists, which a second press will write over.
    taken: Option<PathBuf>,
    wants_focus: bool,
}

impl PathPrompt {
    /// A missing system dialog answers as a cancelled one does, but faster than a person could.
    const FASTEST_CANCEL: Duration = Duration::from_millis(1000);

    pub fn new(ctx: &Context, request: Request, chooser: Chooser) -> PathPrompt {
        let system = (chooser == Chooser::System).then(|| (open_system_dialog(ctx, &request), Instant::now()));
        let typed = request.suggestion.to_string_lossy().into_owned();
        PathPrompt { request, typed, has_typed: false, system, taken: None, wants_focus: true }
    }

    fn poll_system(&mut self, ui: &Ui, actions: &mut Actions) {
        let Some((answer, since)) = self.system.as_ref().and_then(|(job, since)| Some((job.poll()?, *since))) else {
            return;
        };
        self.system = None;
        let paths = answer.unwrap_or_default();
        if let Some(first) = paths.first() {
            // The system has asked about replacing a file, but only under the very name that it returns.
            let confirmed = matches!(self.request.wanted, Wanted::NewFile(_)).then(|| first.clone());
            (self.typed, self.taken) = (first.to_string_lossy().into_owned(), confirmed);
            self.answer(ui, paths, actions);
        } else if since.elapsed() > Self::FASTEST_CANCEL && !self.has_typed {
            ui.close();
        }
    }

    fn typed_paths(&self) -> Vec<PathBuf> {
        let is_list = matches!(self.request.wanted, Wanted::Files(_));
        let parts = self.typed.split(|c| is_list && c == ';').map(|part| part.trim().trim_matches('"'));
        let expand = |part: &str| match part.strip_prefix("~/").zip(std::env::home_dir()) {
            Some((rest, home)) => home.join(rest),
            None => PathBuf::from(part),
        };
        parts.filter(|part| !part.is_empty()).map(expand).collect()
    }

    fn answer(&mut self, ui: &Ui, mut paths: Vec<PathBuf>, actions: &mut Actions) {
        let Some(path) = paths.first_mut() else { return };
        let is_taken = match self.request.wanted {
            Wanted::NewFile(extension) => {
                if !files::has_extension(path, extension) {
                    path.add_extension(extension);
                }
                path.exists()
            }
            Wanted::NewFolder => {
                // The closing separator is what marks a folder that does not exist yet.
                path.push("");
                path.read_dir().is_ok_and(|mut entries| entries.next().is_some())
            }
            Wanted::File(_) | Wanted::Files(_) | Wanted::Folder => false,
        };
        if is_taken && self.taken.as_ref() != Some(path) {
            self.taken = Some(path.clone());
        } else {
            actions.send((self.request.then)(paths));
            ui.close();
        }
    }
}

impl Dialog for PathPrompt {
    fn title(&self) -> &str {
        self.request.title
    }

    fn show(&mut self, ui: &mut Ui, _: Option<&OpenProject>, actions: &mut Actions) {
        self.poll_system(ui, actions);
        ui.label(widgets::muted(match self.request.wanted {
            _ if self.system.is_some() => "Choose in the file dialog, or type the path here.",
            Wanted::Files(_) => "Type the path of a folder, or of several files with ; between them.",
            Wanted::Folder | Wanted::NewFolder => "Type the path of the folder.",
            Wanted::File(_) | Wanted::NewFile(_) => "Type the path of the file.",
        }));
        let field = TextEdit::singleline(&mut self.typed).desired_width(f32::INFINITY).margin(vec2(8.0, 6.0));
        let field = ui.add(field).accessible_name("Path");
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) || is_entered {
            field.request_focus();
        }
        if field.changed() {
            (self.has_typed, self.taken) = (true, None);
        }
        if let Some(path) = &self.taken {
            let text = match self.request.wanted {
                Wanted::NewFolder => {
                    format!(
                        "{} has files in it. Those of the same names, and any tables, may be replaced.",
                        words::file_name(path)
                    )
                }
                _ => format!("{} exists already.", words::file_name(path)),
            };
            widgets::banner(ui, Icon::Warning, Palette::of(ui).warning, &text);
        }
        super::buttons(ui, |ui| {
            let paths = self.typed_paths();
            let button = widgets::primary(ui, None, if self.taken.is_some() { "Replace" } else { self.request.verb });
            if ui.add_enabled(!paths.is_empty(), button).clicked() || is_entered {
                self.answer(ui, paths, actions);
            }
            super::cancel_button(ui);
        });
    }
}

/// The dialog is opened here, on the main thread, as macOS demands. Only the waiting is done in the job.
fn open_system_dialog(ctx: &Context, request: &Request) -> Job<Vec<PathBuf>> {
    fn wait<Chosen: IntoIterator<Item = FileHandle>>(
        ctx: &Context,
        answer: impl Future<Output = Chosen> + Send + 'static,
    ) -> Job<Vec<PathBuf>> {
        Job::spawn(ctx, || pollster::block_on(answer).into_iter().map(PathBuf::from).collect())
    }
    let mut dialog = AsyncFileDialog::new().set_title(request.title);
    if let Some(folder) = request.suggestion.parent() {
        dialog = dialog.set_directory(folder);
    }
    let filtered = |extensions: &[&str]| {
        // Linux's dialogs mind letter case, and would hide the ROOMS.CSV that older systems write.
        let capitals = extensions.iter().filter(|_| cfg!(target_os = "linux")).map(|it| it.to_uppercase());
        let spellings: Vec<String> = extensions.iter().map(ToString::to_string).chain(capitals).collect();
        dialog.clone().add_filter(extensions.join(", "), &spellings)
    };
    match request.wanted {
        Wanted::File(extensions) => wait(ctx, filtered(extensions).pick_file()),
        Wanted::Files(extensions) => {
            let answer = filtered(extensions).pick_files();
            wait(ctx, async { answer.await.unwrap_or_default() })
        }
        Wanted::Folder | Wanted::NewFolder => wait(ctx, dialog.set_can_create_directories(true).pick_folder()),
        Wanted::NewFile(extension) => {
            wait(ctx, filtered(&[extension]).set_file_name(words::file_name(&request.suggestion)).save_file())
        }
    }
}
