//! The paths that the window asks for, each with its words and the name that it suggests.

use std::path::{Path, PathBuf};

use crate::gui::action::{Action, Request, Wanted};
use crate::gui::files::{self, FileAction, Leave, PROJECT_EXTENSION, Source};
use crate::gui::open_project::OpenProject;

impl Request {
    pub fn open() -> Request {
        Request::to_read("Open a project, a spreadsheet or a competition file", "Open", Wanted::File(&files::OPENABLE))
    }

    pub fn open_folder() -> Request {
        Request::to_read("Open a folder of tables", "Open", Wanted::Folder)
    }

    pub fn import() -> Request {
        let request =
            Request::to_read("Import spreadsheets", "Import", Wanted::Files(crate::formats::spreadsheet::EXTENSIONS));
        Request { then: Box::new(|paths| FileAction::Import(paths).into()), ..request }
    }

    pub fn save(open: &OpenProject, then: Option<Leave>) -> Request {
        Request {
            title: "Save the project",
            verb: "Save",
            wanted: Wanted::NewFile(PROJECT_EXTENSION),
            suggestion: suggest(Some(open), &format!(".{PROJECT_EXTENSION}")),
            then: Box::new(move |mut paths| FileAction::SaveTo { path: paths.remove(0), then: then.clone() }.into()),
        }
    }

    /// A file with this extension, or else a folder. The name suggested is the project's, and then `ending`.
    pub fn export(
        open: Option<&OpenProject>,
        ending: &str,
        extension: Option<&'static str>,
        then: impl Fn(PathBuf) -> Action + 'static,
    ) -> Request {
        Request {
            title: "Export to",
            verb: "Export",
            wanted: extension.map_or(Wanted::NewFolder, Wanted::NewFile),
            suggestion: suggest(open, &extension.map_or(ending.to_owned(), |it| format!("{ending}.{it}"))),
            then: Box::new(move |mut paths| then(paths.remove(0))),
        }
    }

    pub fn instances(then: impl Fn(Vec<PathBuf>) -> Action + 'static) -> Request {
        Request { then: Box::new(then), ..Request::to_read("Add instances", "Add", Wanted::Files(&files::OPENABLE)) }
    }

    pub fn instance_to_write(name: &str, then: impl Fn(PathBuf) -> Action + 'static) -> Request {
        Request {
            title: "Save the instance and its solution",
            verb: "Save",
            ..Request::export(None, name, Some("tim"), then)
        }
    }

    pub fn lab_folder(then: impl Fn(PathBuf) -> Action + 'static) -> Request {
        Request { title: "Keep the runs in", verb: "Choose", ..Request::export(None, "lab", None, then) }
    }

    fn to_read(title: &'static str, verb: &'static str, wanted: Wanted) -> Request {
        let then = Box::new(|mut paths: Vec<_>| FileAction::Leave(Leave::Open(Source::Path(paths.remove(0)))).into());
        Request { title, verb, wanted, suggestion: PathBuf::new(), then }
    }
}

/// The project's name, beside its file if it has one.
fn suggest(open: Option<&OpenProject>, ending: &str) -> PathBuf {
    let name = open.map(OpenProject::name).unwrap_or_default();
    let name = name.replace(|c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c), "-") + ending;
    let folder = open.and_then(|open| open.document.path()?.parent()).map(Path::to_owned).or_else(std::env::home_dir);
    folder.unwrap_or_default().join(name)
}
