//! In tables, naming a member of staff, a group, a course or a student is enough. This lists them.

use std::collections::HashSet;

use super::draft::{Draft, EARLIER};
use crate::schema::{Column, Kind, Names, Naming, Records, TableKind, member_parts};

/// A name, and the table and row where it stands.
type Mention = (String, TableKind, usize);

pub fn add(draft: &mut Draft) {
    use TableKind::*;
    let named = || TableKind::ALL.into_iter().filter(|table| table.declaration().naming == Naming::Unique);
    let has_groups = draft.records.groups.iter().any(|it| it.size.is_some() || !it.parent.is_empty());
    for table in named() {
        let doubt = (table == Groups && has_groups).then_some("has no row in the groups table");
        let mut named = mentions(&draft.records, table, |_, column| column.adds_names);
        if table == Students && draft.records.events.iter().any(|it| !it.choice.is_empty()) {
            let groups = Names::new("group", draft.records.names(Groups));
            named.retain(|it| member_parts(&it.0).is_none_or(|(group, _)| groups.get(group).is_none()));
        }
        list(draft, table, named, doubt);
    }
    let wholes = crate::model::sorted(draft.subgroups.values().cloned());
    let is_divided = |whole: &String| draft.subgroups.contains_key(&format!("{whole} (1)"));
    let origin = draft.origins.get(&Events).and_then(|it| it.first()).copied();
    let (listed, wholes) = (
        draft.records.names(Groups).into_iter().cloned().collect::<HashSet<_>>(),
        Vec::from_iter(wholes.into_iter().filter(is_divided)),
    );
    list(
        draft,
        Groups,
        wholes.into_iter().filter(|it| origin.is_some() && !listed.contains(it)).map(|it| (it, Events, 0)).collect(),
        None,
    );
    let known: HashSet<String> = draft.records.groups.iter().map(|it| it.name.clone()).collect();
    for group in draft.records.groups.iter_mut().filter(|it| it.parent.is_empty()) {
        group.parent.extend(draft.subgroups.get(&group.name).filter(|&it| known.contains(it)).cloned());
    }
    let subjects = mentions(&draft.records, Staff, |_, column| matches!(column.kind, Kind::Subject(_)));
    list(draft, Staff, subjects, (!draft.records.events.is_empty()).then_some("teaches no event"));
    if draft.options.assume_missing {
        named().for_each(|table| {
            list(draft, table, mentions(&draft.records, table, |from, _| from > Events && from != Sections), None)
        });
    }
}

/// Adds the names that a table lacks, each as coming from the row that first mentions it.
fn list(draft: &mut Draft, table: TableKind, mentions: Vec<Mention>, doubt: Option<&str>) {
    let known: Vec<String> = draft.records.names(table).into_iter().cloned().collect();
    let (listed, mut seen) = (Names::new("name", &known), HashSet::new());
    for (name, from, row) in mentions {
        if !seen.insert(name.clone()) {
            continue;
        }
        let origin = draft.origins[&from][row];
        if origin.file == EARLIER.file && from != TableKind::Events && from != TableKind::Enrolments {
            continue;
        }
        if let Some(doubt) = doubt.filter(|_| origin.file != EARLIER.file) {
            draft.note(origin, format!("\"{name}\" {doubt}"), listed.remedy(&name, "check that this is meant"));
        }
        // What is only assumed is none of the sources' doing.
        let is_assumed = matches!(table, TableKind::Events | TableKind::Rooms) || from != TableKind::Events;
        let mut record = table.blank();
        if record.cell_mut(0).parse(&name).is_ok() {
            draft.add(if is_assumed && draft.options.assume_missing { EARLIER } else { origin }, &*record);
        }
    }
}

/// The names of `table`'s rows in the columns that `counts`.
fn mentions(records: &Records, table: TableKind, counts: impl Fn(TableKind, &Column) -> bool) -> Vec<Mention> {
    let (known, mut mentions) = (Names::new("name", records.names(table)), Vec::new());
    for from in TableKind::ALL {
        let columns = from.declaration().columns.iter().enumerate();
        for (index, column) in columns.filter(|(_, column)| column.refers_to(table) && counts(from, column)) {
            for (row, record) in records.table(from).rows().enumerate().filter(|it| it.1.referent(index) == Some(table))
            {
                for item in record.cell(index).items() {
                    let names = if column.is_list { known.split(item) } else { vec![item.as_str()] };
                    let unknown = names.into_iter().filter(|name| known.get(name).is_none());
                    mentions.extend(unknown.map(|name| (name.to_owned(), from, row)));
                }
            }
        }
    }
    mentions
}
