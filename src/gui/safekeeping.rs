//! Tells autosave what the open project holds.

use super::action::Actions;
use super::dialogs::Message;
use super::open_project::{OpenProject, Version};
use crate::crash::Crash;
use crate::document::Autosave;
use crate::document::backups::{Backups, Label};
use crate::formats::sharing::Stamp;

const FAILURE: &str = "Unsaved work is not being protected";

pub struct Safekeeping {
    autosave: Option<Autosave>,
    /// The unsaved work last handed over, and the stamp of its file.
    kept: Option<(Version, Option<Stamp>)>,
}

impl Safekeeping {
    pub fn new(ctx: &egui::Context, backups: &Backups, actions: &mut Actions) -> Safekeeping {
        let ctx = ctx.clone();
        let autosave = Autosave::start(backups, move || ctx.request_repaint());
        let autosave = autosave.map_err(|error| actions.ask(Message::crash(FAILURE, Crash(error.to_string())))).ok();
        Safekeeping { autosave, kept: None }
    }

    /// During a solve the project on screen has the best timetable so far, so that is kept too.
    pub fn follow(&mut self, open: Option<&mut OpenProject>, actions: &mut Actions) {
        let Some(autosave) = &self.autosave else { return };
        if let Some(failure) = autosave.take_failure() {
            actions.ask(Message::problems(FAILURE, failure));
        }
        let mut open = open.filter(|open| open.has_unsaved_work());
        let wanted = open.as_ref().map(|open| (open.shown(), open.hold.as_ref().and_then(|hold| hold.stamp)));
        if std::mem::replace(&mut self.kept, wanted) == wanted {
            return;
        }
        let recovered = open.as_mut().and_then(|open| open.recovered.take());
        let work = open.map(|open| {
            let (path, stamp) = open.hold.as_ref().map(|hold| (hold.path.clone(), hold.stamp)).unzip();
            (Label { name: open.name(), path, stamp: stamp.flatten() }, open.project().clone())
        });
        autosave.keep(work, recovered);
    }
}
