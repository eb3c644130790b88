//! What views ask the application to do, with the dialogs and requests that both send actions and are sent in them.

use std::collections::HashSet;
use std::path::PathBuf;

use egui::Ui;

use super::command::Command;
use super::files::Leave;
use super::navigation::{ColourBy, Go};
use super::open_project::OpenProject;
use super::preferences::SolveOptions;
use super::rule_rows::RuleRow;
use crate::advice::part::Part;
use crate::document::data::Sheet;
use crate::document::placing;
use crate::formats::Problem;
use crate::formats::import::Source;
use crate::lab::{Bench, Case};
use crate::model::{EventId, Learner, Place, Project};
use crate::solver::{Method, StartFrom};

pub enum Action {
    Run(Command),
    Go(Go),
    /// Selects just these events.
    Select(Vec<EventId>),
    /// Opens a table with only the rows of these names, and the cursor in the column that has this key.
    ShowRows {
        sheet: Sheet,
        names: HashSet<String>,
        column: &'static str,
    },
    /// Opens a section's course on the Sections tab, and selects a student of it.
    ShowSection(EventId, Option<Learner>),
    ShowTable(Sheet),
    /// Opens the Rules tab at one rule.
    ShowRule(RuleRow),
    /// Starts typing in the inspector, in the column of the events that has this key.
    EditField(&'static str),
    /// One undoable step, and its name in the Undo menu.
    Edit(String, Box<dyn FnOnce(&mut Project)>),
    /// Comes before an edit that gives these places, so that a running solve leaves them.
    Hold(Vec<(EventId, Place)>),
    File(FileAction),
    /// Adds to the import dialog, and brings it up if need be.
    Import(Vec<Input>),
    /// Starts a new project from spreadsheets, by way of the import dialog if anything in them has to be guessed.
    OpenSpreadsheets(Vec<Input>),
    RememberMappings(Vec<Source>),
    /// Replaces the open project's file warnings.
    SetWarnings(Vec<Problem>),
    /// Puts a dialog in front of the window.
    Ask(Box<dyn Dialog>),
    /// Says something in the status bar.
    Tell(String),
    SetSolveOptions(SolveOptions),
    SetMethod(Method),
    SetColours(ColourBy),
    Lab(LabAction),
    /// Looks for faults that counting does not show.
    SearchForFaults,
    /// A full solve, once the user knows what it may move.
    Solve(StartFrom),
    /// Solves these events, and holds all the others where they are.
    SolveOnly(Part),
}

impl From<Command> for Action {
    fn from(command: Command) -> Action {
        Action::Run(command)
    }
}

impl From<Go> for Action {
    fn from(go: Go) -> Action {
        Action::Go(go)
    }
}

impl From<FileAction> for Action {
    fn from(action: FileAction) -> Action {
        Action::File(action)
    }
}

/// The actions sent during one frame, in order.
#[derive(Default)]
pub struct Actions(std::collections::VecDeque<Action>);

impl Actions {
    pub fn send(&mut self, action: impl Into<Action>) {
        self.0.push_back(action.into());
    }

    pub fn edit(&mut self, label: impl Into<String>, change: impl FnOnce(&mut Project) + 'static) {
        self.send(Action::Edit(label.into(), Box::new(change)));
    }

    /// An edit that puts events in places, which a running solve then leaves.
    pub fn place(&mut self, label: String, places: Vec<(EventId, Place)>) {
        self.send(Action::Hold(places.clone()));
        self.edit(label, |project| places.into_iter().for_each(|(event, place)| placing::place(project, event, place)));
    }

    pub fn ask(&mut self, dialog: impl Dialog + 'static) {
        self.send(Action::Ask(Box::new(dialog)));
    }

    pub fn tell(&mut self, news: impl Into<String>) {
        self.send(Action::Tell(news.into()));
    }

    pub fn take_next(&mut self) -> Option<Action> {
        self.0.pop_front()
    }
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
    /// Saves although the file has changed, or is open elsewhere.
    Replace {
        path: PathBuf,
        then: Option<Leave>,
    },
    CancelOpening,
}

pub enum LabAction {
    Read(Vec<PathBuf>),
    Add(Box<Case>),
    Remove(usize),
    /// Writes a generated instance, and its perfect timetable beside it.
    Write(usize, PathBuf),
    KeepIn(Option<PathBuf>),
    /// Methods, and the runs of each.
    Compare(Bench, Vec<Method>, u32),
    /// Candidates, and the most rounds.
    Tune(Bench, Vec<Method>, u32),
    Stop,
}

#[derive(Clone, Copy)]
pub enum Wanted {
    File(&'static [&'static str]),
    Files(&'static [&'static str]),
    Folder,
    NewFile(&'static str),
    NewFolder,
}

/// What to ask for, and what to do with the answer, which has at least one path.
pub struct Request {
    pub title: &'static str,
    pub verb: &'static str,
    pub wanted: Wanted,
    pub suggestion: PathBuf,
    pub then: Box<dyn Fn(Vec<PathBuf>) -> Action>,
}

pub trait Dialog {
    /// A new dialog replaces an open one of the same title.
    fn title(&self) -> &str;

    /// Draws what is under the title. `ui.close()` ends the dialog, as Escape does.
    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions);

    /// Whether Escape, a click beside the dialog or `ui.close()` ends it now.
    fn may_close(&self) -> bool {
        true
    }

    /// Whether it stays when another project is opened. Most hold ids, or an edit, of the one that they were opened on.
    fn outlives_the_project(&self) -> bool {
        false
    }

    fn width(&self) -> f32 {
        480.0
    }
}

#[derive(Clone)]
pub enum Input {
    /// A spreadsheet, or a folder of them.
    Path(PathBuf),
    Pasted(String),
}
