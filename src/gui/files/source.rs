//! What a project can be opened from, and the open project that it makes.

use std::path::PathBuf;

use super::{PROJECT_EXTENSION, has_extension};
use crate::document::Document;
use crate::document::backups::Kept;
use crate::formats::samples::Sample;
use crate::formats::sharing::{Hold, open_elsewhere};
use crate::formats::{self, FormatError, Opened, Problem, Seen, Use};
use crate::gui::navigation::{Go, Tab};
use crate::gui::open_project::OpenProject;
use crate::gui::words;
use crate::model::{Identity, Project};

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
    /// What a crash left. It goes on as the project that it was.
    Unsaved(Kept),
    EarlierSave(Kept),
}

impl Source {
    pub(super) fn name(&self) -> String {
        match self {
            Source::Empty(_) => "a new project".to_owned(),
            Source::Path(path) => words::file_name(path),
            Source::Read(opened, _) | Source::Imported(opened) => opened.project.name.clone(),
            Source::Sample(sample) => sample.name.to_owned(),
            Source::Unsaved(kept) | Source::EarlierSave(kept) => kept.label.name.clone(),
        }
    }

    /// `held` is the file of the project that is being left, which is not open *elsewhere*.
    pub(super) fn open(self, held: Option<&Hold>, seen: &Seen) -> Result<OpenProject, FormatError> {
        let opened = match self {
            // Save writes over a project file only: any other kind of file would not hold everything.
            Source::Path(path) if has_extension(&path, PROJECT_EXTENSION) => {
                let hold = Hold::take(&path, held);
                return Ok(holding(Document::new(formats::open(&path)?.project, Some(path)), Some(hold)));
            }
            Source::Unsaved(Kept { file, label, .. }) => {
                let hold = label.path.as_ref().map(|path| Hold::resume(path, label.stamp, held));
                let mut open = holding(Document::unsaved(formats::open(&file)?.project, label.path), hold);
                open.recovered = Some(file);
                return Ok(open);
            }
            Source::EarlierSave(kept) => {
                let name = format!("{} (earlier)", kept.label.name);
                Opened { project: Project { name, ..formats::open(&kept.file)?.project }, warnings: Vec::new() }
            }
            Source::Path(path) => {
                seen.open(&path, Use::Base);
                formats::open(&path)?
            }
            Source::Read(opened, _) => *opened,
            Source::Imported(opened) => return Ok(imported(*opened)),
            Source::Sample(sample) => sample.open()?,
            Source::Empty(tab) => return Ok(empty(tab)),
        };
        Ok(OpenProject::new(Document::new(identified(opened.project), None), opened.warnings))
    }
}

/// One that comes from no file of its own is like no other.
fn identified(project: Project) -> Project {
    Project { identity: project.identity.clone().or(Identity::fresh), ..project }
}

fn holding(document: Document, hold: Option<Hold>) -> OpenProject {
    let warning = hold.as_ref().map(|hold| (hold, hold.others())).filter(|(_, others)| !others.is_empty());
    let warning = warning.map(|(hold, others)| {
        Problem::new(words::file_name(&hold.path), None, open_elsewhere(&others), "Agree on who saves, or use Save as")
    });
    let mut open = OpenProject::new(document, warning.into_iter().collect());
    open.hold = hold;
    open
}

/// The project is unsaved work, since no file holds it as it is. The user has seen its warnings.
fn imported(Opened { project, warnings }: Opened) -> OpenProject {
    let mut document = Document::new(Project::default(), None);
    document.edit("Import", |empty| *empty = identified(project));
    let mut open = OpenProject::new(document, Vec::new());
    open.warnings = warnings;
    open
}

fn empty(tab: Tab) -> OpenProject {
    let mut open = OpenProject::new(Document::new(identified(Project::fresh()), None), Vec::new());
    open.go(Go::Tab(tab));
    open
}

/// Something that puts the open project away.
#[derive(Clone)]
pub enum Leave {
    Open(Source),
    Close,
    Quit,
}
