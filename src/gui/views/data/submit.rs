//! The way from an edit to the document: refused, asked about first, or made at once.

use super::table::Change;
use crate::document::data::{Edit, Outcome, Refusal, Sheet};
use crate::gui::action::{Action, Actions};
use crate::gui::dialogs::Confirm;
use crate::gui::navigation::{Drawer, Go};
use crate::gui::open_project::OpenProject;
use crate::model::{Project, list};

/// Returns what the edit does to its table, unless it changes nothing or waits for the user's word.
pub fn submit(edit: Edit, open: &OpenProject, actions: &mut Actions) -> Result<Option<Change>, Refusal> {
    let before = open.document.project().clone();
    if open.is_solving() && sets_a_place(&edit) {
        let remedy = "Stop it first, or move the event on the Timetable tab".into();
        return Err(Refusal { message: "The solve is still choosing places".into(), remedy });
    }
    let Outcome { project, rows, effects } = edit.apply(&before)?;
    if project == before {
        return Ok(None);
    }
    // During a solve, the places at stake are those on screen.
    let has_stakes = open.is_solving() && (matches!(edit, Edit::Delete { .. }) || project.week != before.week);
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
        let outcome = if *now == before { Ok(project) } else { edit.apply(now).map(|it| it.project) };
        outcome.into_iter().for_each(|project| *now = project);
    };
    then.insert(0, Action::Edit(label.clone(), Box::new(make)));

    if effects.is_empty() {
        then.into_iter().for_each(|action| actions.send(action));
        return Ok(Some(change));
    }
    actions.ask(Confirm { title: label + "?", effects, verb: if is_deletion { "Delete" } else { "Change" }, then });
    Ok(None)
}

fn sets_a_place(edit: &Edit) -> bool {
    match edit {
        Edit::Set { sheet, column, .. } => sheet.columns()[*column].is_place,
        Edit::Paste { sheet, column, lines, .. } => {
            lines.iter().any(|line| sheet.columns()[*column..].iter().take(line.len()).any(|it| it.is_place))
        }
        _ => false,
    }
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
    let lines: Vec<_> =
        [Sheet::Staff, Sheet::Groups, Sheet::Courses, Sheet::Students].into_iter().filter_map(added).collect();
    (!lines.is_empty()).then(|| lines.join(" "))
}
