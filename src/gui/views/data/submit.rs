//! The way from an edit to the document: refused, asked about first, or made at once.

use crate::document::data::{Edit, Outcome, Refusal, Row, Sheet};
use crate::gui::action::{Action, Actions};
use crate::gui::dialogs::Confirm;
use crate::gui::navigation::{Drawer, Go};
use crate::gui::open_project::OpenProject;
use crate::model::{EventId, Id, Place, Project, Subject, list};
use crate::schema::TableKind;

/// An edit that is on its way to the document.
pub struct Change {
    pub rows: Vec<Row>,
    pub project: Project,
}

/// Returns what the edit does to its table, unless it changes nothing or waits for the user's word.
pub fn submit(edit: Edit, open: &OpenProject, actions: &mut Actions) -> Result<Option<Change>, Refusal> {
    let before = open.document.project().clone();
    // During a solve, a typed day goes with the start and the room that are on screen.
    let shown: Vec<(EventId, Place)> = match open.is_solving() {
        true => placed_by(&edit, &before).map(|event| (event, open.project().timetable[event])).collect(),
        false => Vec::new(),
    };
    let events: Vec<EventId> = shown.iter().map(|&(event, _)| event).collect();
    let Outcome { project, rows, effects } = apply(&edit, &before, &shown)?;
    let hold =
        (!events.is_empty()).then(|| Action::Hold(events.into_iter().map(|it| (it, project.timetable[it])).collect()));
    if project == before {
        hold.into_iter().for_each(|hold| actions.send(hold));
        return Ok(None);
    }
    // And the places at stake are those on screen.
    let has_stakes =
        open.is_solving() && (matches!(edit, Edit::Delete { .. }) || edit.may_cost_times(&before, &project));
    let effects = if has_stakes { edit.apply(open.project()).map_or(effects, |it| it.effects) } else { effects };
    let (label, is_deletion) = (edit.label(&before), matches!(edit, Edit::Delete { .. }));

    let mut then: Vec<Action> = Vec::new();
    if !effects.is_empty() && unplaced(&project) > unplaced(&before) {
        then.push(Go::Drawer(Some(Drawer::Unplaced)).into());
    }
    then.extend(news(&edit, &label, &before, &project).map(Action::Tell));
    let change = Change { rows, project: project.clone() };
    let make = move |now: &mut Project| {
        // Another edit of the same frame, or the end of a solve, may have come first.
        let outcome = if *now == before { Ok(project) } else { apply(&edit, now, &shown).map(|it| it.project) };
        outcome.into_iter().for_each(|project| *now = project);
    };
    then.insert(0, Action::Edit(label.clone(), Box::new(make)));
    then.splice(..0, hold);

    if effects.is_empty() {
        then.into_iter().for_each(|action| actions.send(action));
        return Ok(Some(change));
    }
    actions.ask(Confirm { title: label + "?", effects, verb: if is_deletion { "Delete" } else { "Change" }, then });
    Ok(None)
}

/// The events whose day, start, room or pin the edit sets.
fn placed_by<'a>(edit: &'a Edit, project: &'a Project) -> impl Iterator<Item = EventId> {
    let has_place = |sheet: &Sheet, first: usize, count: usize| {
        sheet.columns().iter().skip(first).take(count).any(|it| it.is_place)
    };
    let rows: Vec<&Row> = match edit {
        Edit::Set { sheet, rows, column, .. } if has_place(sheet, *column, 1) => rows.iter().collect(),
        Edit::Paste { sheet, rows, column, lines } => {
            rows.iter().zip(lines).filter(|(_, line)| has_place(sheet, *column, line.len())).map(|it| it.0).collect()
        }
        _ => Vec::new(),
    };
    rows.into_iter().filter_map(|row| match Sheet::Table(TableKind::Events).subject(project, row)? {
        Subject::Event(event) => Some(event),
        _ => None,
    })
}

/// With some events put in their places first.
fn apply(edit: &Edit, project: &Project, places: &[(EventId, Place)]) -> Result<Outcome, Refusal> {
    let mut project = project.clone();
    for &(event, place) in places.iter().filter(|(event, _)| event.index() < project.events.len()) {
        project.timetable[event] = place;
    }
    edit.apply(&project)
}

fn unplaced(project: &Project) -> usize {
    let places = project.events.iter().zip(project.timetable.iter());
    places.filter(|(event, place)| place.time.is_none() || event.needs_room() && place.room.is_none()).count()
}

/// A slip of the finger can add a teacher, so whatever is added out of sight is said.
fn news(edit: &Edit, label: &str, before: &Project, after: &Project) -> Option<String> {
    let own = match edit {
        Edit::Delete { .. } => return Some(format!("{}.", label.replacen("Delete", "Deleted", 1))),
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
