//! What views ask the application to do.

use super::command::Command;
use super::dialogs::{Dialog, Input};
use super::experiment::LabAction;
use super::files::FileAction;
use super::navigation::Go;
use super::preferences::SolveOptions;
use crate::document::placing;
use crate::formats::Problem;
use crate::formats::import::Source;
use crate::model::{EventId, Place, Project};
use crate::solver::Method;

pub enum Action {
    Run(Command),
    Go(Go),
    /// Selects just these events.
    Select(Vec<EventId>),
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
    Lab(LabAction),
    /// Looks for faults that counting does not show.
    SearchForFaults,
    /// Solves these events, and holds all the others where they are.
    SolveOnly(Vec<EventId>),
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
