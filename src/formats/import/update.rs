//! What a project keeps when newer tables come in.

use std::collections::{HashMap, HashSet, VecDeque};

use super::draft::{Draft, EARLIER};
use super::question::{Question, Topic};
use super::rows::Rows;
use crate::model::{count, list};
use crate::schema::{Column, EventRecord, Naming, PlaceRecord, Record, TableKind, Unlisted};

/// An office's list that has little of what the project has is more likely another department's than a newer one.
pub fn ask_about_unlisted(draft: &mut Draft, table: TableKind, sheets: &[&Rows]) {
    let Some(rows) = sheets.iter().find(|it| !it.is_clean && [TableKind::Events, TableKind::Rooms].contains(&table))
    else {
        return;
    };
    let listed: HashSet<&str> = draft.records.table(table).rows().map(|it| it.name()).collect();
    let had = draft.earlier.table(table).count();
    let lacking = draft.earlier.table(table).rows().filter(|it| !listed.contains(it.name())).count();
    if !draft.options.keep_unlisted && 2 * lacking > had && (lacking > 4 || lacking == had) {
        let text =
            format!("The list lacks {lacking} of the project's {had} {}. What is to become of them?", table.name());
        let choices =
            [("keep", "Keep them: the list is of other ones"), ("remove", "Remove them: the list replaces them")];
        if draft.ask(rows, &[], Question::new(Topic::Unlisted, text, choices)) == "keep" {
            draft.kept.insert(table);
        }
    }
}

/// Adds the project's own rows of a table: all of them if no sheet `replaces` it, and else those that must not be lost.
pub fn carry_over(draft: &mut Draft, table: TableKind, replaces: bool) {
    let declaration = table.declaration();
    let keeps_all = match declaration.unlisted {
        Unlisted::Removed => !replaces,
        Unlisted::MayBeKept => !replaces || draft.options.keep_unlisted || draft.kept.contains(&table),
        Unlisted::Kept => true,
    };
    let is_named = declaration.naming != Naming::Unnamed;
    let key = |record: &dyn Record| if is_named { vec![record.name().to_owned()] } else { record.identity(|_| true) };
    let earlier = draft.earlier.table(table);
    if earlier.count() == 0 {
        return;
    }
    let listed: HashSet<Vec<String>> = draft.records.table(table).rows().map(key).collect();
    for record in earlier.rows().filter(|&record| listed.is_empty() || !listed.contains(&key(record))) {
        if keeps_all || is_named && draft.unread.contains(&(table, record.name().to_owned())) {
            draft.origins.entry(table).or_default().push(EARLIER);
            draft.records.table_mut(table).add(record);
        }
    }
}

/// Fills in the blank cells of `columns` from an earlier version of the record. Returns the columns that this changed.
pub fn fill_in(record: &mut dyn Record, earlier: &dyn Record, columns: &[usize]) -> Vec<usize> {
    let is_lost = |&column: &usize| record.cell(column).is_blank() && !earlier.cell(column).is_blank();
    let lost: Vec<usize> = columns.iter().copied().filter(is_lost).collect();
    lost.iter().for_each(|&column| record.copy_cell(column, earlier));
    lost
}

/// Gives the records that were read from a sheet, from `first` on, the project's cells in the columns that it lacks.
///
/// A record follows the earlier one that has the same identifying cells, and several such follow those in order.
pub fn keep_lacking_columns(draft: &mut Draft, table: TableKind, first: usize, rows: &Rows) {
    let declaration = table.declaration();
    let is_given = |column: &Column| column.key == declaration.columns[0].key || rows.gives(column.key);
    let lacking: Vec<usize> =
        (0..declaration.columns.len()).filter(|&it| !is_given(&declaration.columns[it])).collect();
    let (earlier, records) = (draft.earlier.table(table), draft.records.table_mut(table));
    if lacking.is_empty() || earlier.count() == 0 {
        return;
    }
    let mut alike: HashMap<Vec<String>, VecDeque<usize>> = HashMap::new();
    earlier.rows().enumerate().for_each(|(row, it)| alike.entry(it.identity(is_given)).or_default().push_back(row));
    let mut pairs: Vec<(usize, usize)> = Vec::new();
    for row in first..records.count() {
        pairs.extend(alike.get_mut(&records.row(row).identity(is_given)).and_then(|it| Some((row, it.pop_front()?))));
    }
    // A row that does not say which of several it is, such as one with no day, stands for them all.
    let is_used = |at: usize| !declaration.columns[at].is_optional || earlier.rows().any(|it| !it.cell(at).is_blank());
    let is_vague = lacking.iter().any(|&column| declaration.columns[column].identifies && is_used(column));
    for index in (0..pairs.len()).rev().filter(|_| is_vague && declaration.unlisted == Unlisted::MayBeKept) {
        let (row, mut copy) = (pairs[index].0, table.blank());
        (0..declaration.columns.len()).for_each(|column| copy.copy_cell(column, records.row(row)));
        for other in alike.remove(&copy.identity(is_given)).unwrap_or_default() {
            pairs.push((records.count(), other));
            records.add(&*copy);
            let origins = draft.origins.entry(table).or_default();
            origins.push(origins[row]);
        }
    }
    let kept = pairs.into_iter().map(|(row, was)| fill_in(records.row_mut(row), earlier.row(was), &lacking));
    let kept: Vec<Vec<usize>> = kept.filter(|columns| !columns.is_empty()).collect();
    if is_vague && !kept.is_empty() {
        let keys = crate::model::sorted(kept.concat()).into_iter().map(|column| declaration.columns[column].key);
        let (keys, rows_kept) = (list(keys.collect()), count(kept.len() as i64, "row"));
        let message = format!("there is no column for {keys}, so {rows_kept} kept what the project has there");
        draft.doubt(rows.origin(), message, "To clear that, add the column and leave it blank");
    }
}

/// The columns of `events` that a sheet does not give, but for the planner's own work, which [`inherit`] keeps.
/// Unless a row `is_spelt_out`, its length has been worked out already.
pub fn lacking_event_columns(rows: &Rows, is_spelt_out: bool) -> Vec<usize> {
    let is_length = |column: &Column| !is_spelt_out && ["duration", "minutes", "pattern"].contains(&column.key);
    let columns = TableKind::Events.declaration().columns.iter().enumerate();
    columns
        .filter(|(_, column)| !column.is_place && !is_length(column) && !rows.gives(column.key))
        .map(|(index, _)| index)
        .collect()
}

/// Gives a newer version of an event what its sheet has no column for, and the planner's own work on it.
pub fn inherit(draft: &mut Draft, event: &mut EventRecord, earlier: &EventRecord, lacking: &[usize]) {
    fill_in(event, earlier, lacking);
    if event.chosen_teacher.is_empty() && event.staff_from.contains(&earlier.chosen_teacher) {
        event.chosen_teacher.clone_from(&earlier.chosen_teacher);
    }
    if event.pinned_teacher == earlier.pinned_teacher && !event.staff_from.contains(&event.pinned_teacher) {
        event.pinned_teacher.clear();
    }
    if earlier.note.contains(&event.note) {
        event.note = earlier.note.clone();
    } else if !event.note.contains(&earlier.note) {
        event.note = format!("{}\n{}", earlier.note, event.note);
    }

    let (is_pinned, is_placed) = (earlier.pin != PlaceRecord::default(), !earlier.place.day.is_empty());
    let is_newly_pinned = !is_pinned && event.pin != PlaceRecord::default();
    let (new, old) = (&event.place, &earlier.place);
    let is_elsewhere = !new.day.is_empty()
        && (new.part((true, false)) != old.part((true, false)) || !new.room.is_empty() && new.room != old.room);
    if is_placed && is_elsewhere && !is_pinned && !is_newly_pinned {
        draft.other_places += 1;
    }
    if is_pinned {
        event.pin = earlier.pin.clone();
    }
    let is_moved = is_newly_pinned || !is_pinned && is_elsewhere && (draft.options.take_places || !is_placed);
    if !is_moved && *old != PlaceRecord::default() {
        event.place = old.clone();
    }
}
