//! The way from an edit to the document: refused, asked about first, or made at once.

use std::cell::Cell;
use std::rc::Rc;

use crate::document::data::{Edit, NewName, Outcome, Refusal, Row, Sheet, guess};
use crate::gui::action::{Action, Actions};
use crate::gui::dialogs::{Confirm, NewNames};
use crate::gui::navigation::{Drawer, Go};
use crate::gui::open_project::OpenProject;
use crate::model::{EventId, Id, Place, Project, Subject, list};
use crate::schema::{NameKind, TableKind};

/// An edit that is on its way to the document.
pub struct Change {
    pub rows: Vec<Row>,
    pub project: Box<Project>,
}

/// What the user said about new names: nothing for no, and else what the edit did to its table, if that is known.
pub type Reply = Rc<Cell<Option<Option<Change>>>>;

pub enum Submitted {
    /// With what it does to its table, unless it changes nothing or waits to be confirmed.
    Taken(Option<Change>),
    /// The dialog shares the reply for as long as it is open.
    Asked(Reply),
}

/// For an edit of events that has no field to be refused in. Returns the events that it has added at once.
pub fn submit_or_tell(edit: Edit, open: &OpenProject, actions: &mut Actions) -> Vec<EventId> {
    match submit(edit, open, actions) {
        Ok(Submitted::Taken(Some(change))) => change.project.events.ids().skip(open.project().events.len()).collect(),
        Ok(_) => Vec::new(),
        Err(refusal) => {
            actions.tell(format!("Not changed: {refusal}"));
            Vec::new()
        }
    }
}

pub fn submit(edit: Edit, open: &OpenProject, actions: &mut Actions) -> Result<Submitted, Refusal> {
    submit_with(edit, None, open, actions)
}

fn ask(edit: Edit, mut names: Vec<NewName>, before: Project, actions: &mut Actions) -> Reply {
    guess(&before, &mut names);
    let reply = Reply::default();
    let shared = Rc::clone(&reply);
    let then = move |answers: &[NewName], open: &OpenProject, actions: &mut Actions| {
        let now = open.document.project();
        // The edit goes by rows, and only a solve may have ended meanwhile.
        if *now != (Project { timetable: now.timetable.clone(), ..before }) {
            return actions.tell("Not changed: the tables were edited meanwhile.");
        }
        match submit_with(edit, Some(answers.to_vec()), open, actions) {
            Ok(Submitted::Taken(change)) => shared.set(Some(change)),
            Ok(Submitted::Asked(_)) => {}
            Err(refusal) => actions.tell(format!("Not changed: {refusal}")),
        }
    };
    actions.ask(NewNames::new(names, Box::new(then)));
    reply
}

fn submit_with(
    edit: Edit,
    answers: Option<Vec<NewName>>,
    open: &OpenProject,
    actions: &mut Actions,
) -> Result<Submitted, Refusal> {
    let before = open.document.project().clone();
    // During a solve, a typed day goes with the start and the room that are on screen.
    let shown: Vec<(EventId, Place)> = match open.is_solving() {
        true => placed_by(&edit, &before).map(|event| (event, open.project().timetable[event])).collect(),
        false => Vec::new(),
    };
    let events: Vec<EventId> = shown.iter().map(|&(event, _)| event).collect();
    let Outcome { project, rows, effects, new_names } = apply(&edit, &before, &shown, answers.as_deref())?;
    if !new_names.is_empty() {
        return Ok(Submitted::Asked(ask(edit, new_names, before, actions)));
    }
    let hold =
        (!events.is_empty()).then(|| Action::Hold(events.into_iter().map(|it| (it, project.timetable[it])).collect()));
    if project == before {
        hold.into_iter().for_each(|hold| actions.send(hold));
        return Ok(Submitted::Taken(None));
    }
    // And the places at stake are those on screen.
    let has_stakes =
        open.is_solving() && (matches!(edit, Edit::Delete { .. }) || edit.may_cost_times(&before, &project));
    let effects = if has_stakes { edit.apply(open.project()).map_or(effects, |it| it.effects) } else { effects };
    let label = edit.label(&before);
    let verb = match edit {
        Edit::Delete { .. } => "Delete",
        Edit::Merge { .. } => "Merge",
        Edit::Split(_) => "Split",
        _ => "Change",
    };

    let mut then: Vec<Action> = Vec::new();
    if !effects.is_empty() && unplaced(&project) > unplaced(&before) {
        then.push(Go::Drawer(Some(Drawer::Unplaced)).into());
    }
    then.extend(news(&edit, &label, &before, &project).map(Action::Tell));
    // A name that gives way in the edit's own table moves the rows after it.
    let is_own = |it: &NewName| matches!(edit, Edit::Add { sheet, .. } | Edit::Paste { sheet, .. } if sheet == Sheet::of(it.kind));
    let moves_rows =
        answers.iter().flatten().any(|it| it.instead.is_some() && (is_own(it) || it.kind == NameKind::STUDENT));
    let change = (!moves_rows).then(|| Change { rows, project: Box::new(project.clone()) });
    let make = move |now: &mut Project| {
        // Another edit of the same frame, or the end of a solve, may have come first.
        let outcome = if *now == before {
            Ok(project)
        } else {
            apply(&edit, now, &shown, answers.as_deref()).map(|it| it.project)
        };
        outcome.into_iter().for_each(|project| *now = project);
    };
    then.insert(0, Action::Edit(label.clone(), Box::new(make)));
    then.splice(..0, hold);

    if effects.is_empty() {
        then.into_iter().for_each(|action| actions.send(action));
        return Ok(Submitted::Taken(change));
    }
    actions.ask(Confirm { title: label + "?", effects, verb, then });
    Ok(Submitted::Taken(None))
}

/// The events whose day, start, room or pin the edit sets.
fn placed_by<'a>(edit: &'a Edit, project: &'a Project) -> impl Iterator<Item = EventId> {
    let has_place = |sheet: &Sheet, first: usize, count: usize| {
        sheet.columns().iter().skip(first).take(count).any(|it| it.is_place)
    };
    let shaped = if let &Edit::Resize(event, _) | &Edit::Split(event) = edit { Some(event) } else { None };
    let rows: Vec<&Row> = match edit {
        Edit::Set { sheet, rows, column, .. } if has_place(sheet, *column, 1) => rows.iter().collect(),
        Edit::Paste { sheet, rows, column, lines } => {
            rows.iter().zip(lines).filter(|(_, line)| has_place(sheet, *column, line.len())).map(|it| it.0).collect()
        }
        _ => Vec::new(),
    };
    rows.into_iter()
        .filter_map(|row| match Sheet::Table(TableKind::Events).subject(project, row)? {
            Subject::Event(event) => Some(event),
            _ => None,
        })
        .chain(shaped)
}

/// With some events put in their places first.
fn apply(
    edit: &Edit,
    project: &Project,
    places: &[(EventId, Place)],
    answers: Option<&[NewName]>,
) -> Result<Outcome, Refusal> {
    let mut project = project.clone();
    for &(event, place) in places.iter().filter(|(event, _)| event.index() < project.events.len()) {
        project.timetable[event] = place;
    }
    let outcome = edit.apply(&project)?;
    if let Some(answers) = answers { outcome.answered(answers) } else { Ok(outcome) }
}

fn unplaced(project: &Project) -> usize {
    let places = project.events.iter().zip(project.timetable.iter());
    places.filter(|(event, place)| place.time.is_none() || event.needs_room() && place.room.is_none()).count()
}

/// Whatever happens out of sight is said.
fn news(edit: &Edit, label: &str, before: &Project, after: &Project) -> Option<String> {
    let own = match edit {
        Edit::Delete { .. } => return Some(format!("{}.", label.replacen("Delete", "Deleted", 1))),
        Edit::Merge { .. } | Edit::Mend(_) => return Some(format!("Done: {label}.")),
        Edit::Set { .. } => None,
        Edit::Add { sheet, .. } | Edit::Paste { sheet, .. } => Some(*sheet),
        _ => return None,
    };
    let added = |sheet: Sheet| {
        let known = sheet.count(before);
        let rows = (Some(sheet) != own && sheet.count(after) > known).then(|| sheet.rows(after).split_off(known))?;
        let names: Vec<_> = rows.iter().map(|row| sheet.text(after, row, 0)).collect();
        Some(format!("Added {} to {}.", list(names.iter().map(AsRef::as_ref).collect()), sheet.title()))
    };
    let named = TableKind::ALL.into_iter().map(Sheet::Table).filter(|sheet| sheet.is_named());
    let lines: Vec<_> = named.filter_map(added).collect();
    (!lines.is_empty()).then(|| lines.join(" "))
}
