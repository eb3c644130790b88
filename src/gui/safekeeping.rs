//! Tells autosave what is on the desk.

use super::action::Actions;
use super::desk::{Desk, Version};
use super::dialogs::Message;
use crate::crash::Crash;
use crate::document::Autosave;
use crate::document::vault::{Label, Vault};
use crate::formats::sharing::Stamp;

const FAILURE: &str = "Unsaved work is not being protected";

pub struct Safekeeping {
    autosave: Option<Autosave>,
    /// The unsaved work last handed over, and the stamp of its file.
    kept: Option<(Version, Option<Stamp>)>,
}

impl Safekeeping {
    pub fn new(ctx: &egui::Context, vault: &Vault, actions: &mut Actions) -> Safekeeping {
        let ctx = ctx.clone();
        let autosave = Autosave::start(vault, move || ctx.request_repaint());
        let autosave = autosave.map_err(|error| actions.ask(Message::crash(FAILURE, Crash(error.to_string())))).ok();
        Safekeeping { autosave, kept: None }
    }

    /// During a solve the project on screen has the best timetable so far, so that is kept too.
    pub fn follow(&mut self, desk: Option<&mut Desk>, actions: &mut Actions) {
        let Some(autosave) = &self.autosave else { return };
        if let Some(failure) = autosave.take_failure() {
            actions.ask(Message::problems(FAILURE, failure));
        }
        let mut desk = desk.filter(|desk| desk.has_unsaved_work());
        let wanted = desk.as_ref().map(|desk| (desk.shown(), desk.hold.as_ref().and_then(|hold| hold.stamp)));
        if std::mem::replace(&mut self.kept, wanted) == wanted {
            return;
        }
        let recovered = desk.as_mut().and_then(|desk| desk.recovered.take());
        let work = desk.map(|desk| {
            let (path, stamp) = desk.hold.as_ref().map(|hold| (hold.path.clone(), hold.stamp)).unzip();
            (Label { name: desk.name(), path, stamp: stamp.flatten() }, desk.project().clone())
        });
        autosave.keep(work, recovered);
    }
}
