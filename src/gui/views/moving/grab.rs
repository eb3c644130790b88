//! Where a drag begins.

use egui::{Id, PointerButton, Response, Sense};

use crate::gui::action::Actions;
use crate::gui::navigation::{Go, Tab};
use crate::gui::open_project::OpenProject;
use crate::gui::views::selection;
use crate::model::{EventId, TermDay};

/// The event on which a drag began in this frame. It passes through egui's memory so that any view can be a source.
#[derive(Clone, Copy, Default)]
pub struct Grab(pub Option<(EventId, Option<TermDay>)>);

impl Grab {
    pub fn id() -> Id {
        Id::unique("grabbed event")
    }
}

/// Lets the event be picked up by dragging `response`, which senses drags. With a day, just its meeting of that day is.
pub fn offer_to_drag(response: &Response, open: &OpenProject, held: (EventId, Option<TermDay>)) {
    if response.drag_started_by(PointerButton::Primary) && open.navigation.tab == Tab::Timetable {
        response.ctx.data_mut(|data| data.insert_temp(Grab::id(), Grab(Some(held))));
    }
}

/// Makes a row of the findings draggable, and lets it join the selection. Returns whether it got a plain click.
pub fn unplaced_row(row: Response, open: &OpenProject, event: EventId, actions: &mut Actions) -> bool {
    let row = row.interact(Sense::click_and_drag());
    // Findings that are an edit behind may number the events differently.
    if !open.is_judged() && open.findings.project.events != open.project().events {
        return false;
    }
    offer_to_drag(&row, open, (event, None));
    let is_adding = selection::is_adding(&row.ctx);
    if row.clicked() && is_adding {
        actions.send(Go::Toggle(event));
    }
    row.clicked() && !is_adding
}
