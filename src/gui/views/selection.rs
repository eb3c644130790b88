//! What is done to all the selected events at once.

use egui::Context;

use super::data;
use crate::advice::part::Part;
use crate::document::data::{Edit, Row, Sheet};
use crate::document::placing;
use crate::gui::action::{Action, Actions};
use crate::gui::command::{Command, OnEvents};
use crate::gui::navigation::{Drawer, Go};
use crate::gui::open_project::OpenProject;
use crate::gui::words;
use crate::model::{EventId, Id, Pin, Place};
use crate::schema::TableKind;

pub const EVENTS: Sheet = Sheet::Table(TableKind::Events);

/// Whether a click now adds to the selection.
pub fn is_adding(ctx: &Context) -> bool {
    ctx.input(|input| input.modifiers.command || input.modifiers.shift)
}

pub fn select_all(open: &OpenProject, actions: &mut Actions) {
    actions.send(Action::Select(open.navigation.events(open.project(), &open.attendance)));
}

pub fn next_unplaced(open: &OpenProject, actions: &mut Actions) {
    let unplaced = open.findings.unplaced();
    let after = unplaced.iter().position(|&event| open.navigation.selected == Some(event)).map_or(0, |index| index + 1);
    unplaced.get(after).or(unplaced.first()).into_iter().for_each(|&event| actions.send(Go::Event(event)));
}

/// Unpins only when there is nothing left to pin.
pub fn toggle_pin(open: &OpenProject, actions: &mut Actions) {
    let project = open.project();
    let is_loose =
        |&it: &EventId| project.events[it].pin == Pin::default() && project.timetable[it] != Place::default();
    if open.navigation.selection().iter().any(is_loose) { pin(open, actions) } else { unpin(open, actions) }
}

pub fn unplace(open: &OpenProject, actions: &mut Actions) {
    let places = open.navigation.selection().iter().map(|&event| (event, Place::default()));
    actions.place(label("Unplace", open), places.collect());
}

pub fn solve(open: &OpenProject, actions: &mut Actions) {
    actions.send(Action::SolveOnly(Part::of(open.project(), open.navigation.selection().iter().copied())));
}

/// A single copy is picked up at once, to be given its place.
pub fn duplicate(open: &OpenProject, actions: &mut Actions) {
    let copies = data::submit_or_tell(Edit::Duplicate { sheet: EVENTS, rows: rows(open) }, open, actions);
    let is_single = copies.len() == 1;
    if !copies.is_empty() {
        actions.send(Action::Select(copies));
        match is_single && open.week().is_none() {
            true => actions.send(Command::from(OnEvents::PickUp)),
            false => actions.send(Go::Drawer(Some(Drawer::Unplaced))),
        }
    }
}

pub fn split(open: &OpenProject, actions: &mut Actions) {
    let halves = open.navigation.selected.map(|event| data::submit_or_tell(Edit::Split(event), open, actions));
    halves.into_iter().flatten().for_each(|half| actions.send(Go::Select(Some(half))));
}

pub fn delete(open: &OpenProject, actions: &mut Actions) {
    data::submit_or_tell(Edit::Delete { sheet: EVENTS, rows: rows(open) }, open, actions);
}

/// The selection, as rows of [`EVENTS`].
pub fn rows(open: &OpenProject) -> Vec<Row> {
    open.navigation.selection().iter().map(|event| Row::At(event.index())).collect()
}

pub fn pin(open: &OpenProject, actions: &mut Actions) {
    let places = shown_places(open);
    actions.edit(label("Pin", open), move |project| {
        places.into_iter().for_each(|(event, place)| placing::pin_at(project, event, place));
    });
}

pub fn unpin(open: &OpenProject, actions: &mut Actions) {
    let mut places = shown_places(open);
    places.retain(|&(event, _)| open.project().events[event].pin != Pin::default());
    actions.edit(label("Unpin", open), move |project| {
        for (event, place) in places {
            project.timetable[event] = place;
            placing::pin(project, event, Pin::default());
        }
    });
}

fn shown_places(open: &OpenProject) -> Vec<(EventId, Place)> {
    open.navigation.selection().iter().map(|&event| (event, open.project().timetable[event])).collect()
}

/// "Pin LAW101-L1", "Pin 12 events".
pub fn label(verb: &str, open: &OpenProject) -> String {
    match open.navigation.selection() {
        &[event] => format!("{verb} {}", open.project().events[event].name),
        events => format!("{verb} {}", words::count(events.len(), "event", "events")),
    }
}
