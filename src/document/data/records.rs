//! Editing by a table's declaration: a row is described, its cells are set, and it is resolved as a file's would be.

use std::borrow::Cow;
use std::collections::HashSet;

use super::cell::{self, Checked, refuse};
use crate::formats::export;
use crate::formats::import::spelling;
use crate::model::{Project, Weeks};
use crate::schema::{Column, Kind, NameKind, Names, Naming, Record, Stored, Subjects, TableKind, distinct, subjects};

/// What stands for a subject that has no name.
pub const EVERYONE: &str = "everyone";

pub fn text(record: &dyn Record, column: usize) -> Cow<'_, str> {
    let cell = record.cell(column);
    if cell.is_split() && !cell.items().is_empty() { cell::joined(cell.items()) } else { cell.print() }
}

/// Puts what was typed into a cell.
pub fn set(project: &Project, record: &mut dyn Record, index: usize, text: &str) -> Checked {
    let (table, column) = (record.table(), &record.table().columns[index]);
    let text = match column.kind {
        _ if index == 0 && table.naming != Naming::Unnamed => cell::new_name(table.nouns.0, text, false)?,
        Kind::Subject(subjects) => return set_subject(project, record, subjects, text),
        Kind::SubjectWord(subjects) => return set_subject_word(project, record, subjects, text),
        _ if text.is_empty() && column.is_needed => {
            return refuse(format!("The {} cannot be blank", noun(column)), "Fill it in, or delete the row");
        }
        _ if text.is_empty() => String::new(),
        Kind::Day if column.is_list => project.week.days_cell(cell::days(project, text)?),
        Kind::Name(named) if column.is_list && column.adds_names && text.contains(';') => {
            let names = Names::new("name", named.names_in(project)).split(text);
            record.cell_mut(index).set_items(distinct(names.into_iter().map(String::from).collect()));
            return Ok(());
        }
        Kind::Name(named) if cell::has(project, named, text) => text.to_owned(),
        Kind::Name(named) if column.is_list && !column.adds_names => {
            cell::items_among(text, || cell::names(project, named)).join(";")
        }
        _ if column.is_list => {
            cell::items(text).map(|item| clean(project, column, item)).collect::<Checked<Vec<_>>>()?.join(";")
        }
        _ => clean(project, column, text)?,
    };
    // An unavailable time is on a day of some weeks, or on a date.
    let rivals: &[&str] = match (table.kind, column.key) {
        (TableKind::Unavailable, "date") if !text.is_empty() => &["day", "weeks"],
        (TableKind::Unavailable, "day" | "weeks") if !text.is_empty() => &["date"],
        _ => &[],
    };
    for rival in rivals.iter().filter_map(|key| table.position(key)) {
        record.cell_mut(rival).parse("")?;
    }
    Ok(record.cell_mut(index).parse(&text)?)
}

fn noun(column: &Column) -> String {
    if column.key == Column::WEIGHT.key { "price".to_owned() } else { column.key.replace('_', " ") }
}

/// As a clean table spells it.
fn clean(project: &Project, column: &Column, text: &str) -> Checked<String> {
    Ok(match column.kind {
        Kind::Number(least, most) => cell::number(&noun(column), text, least..=most)?.to_string(),
        Kind::Clock => cell::clock(text)?.to_string(),
        Kind::Date => export::date(text).or_else(cell::reworded)?.to_string(),
        Kind::Weeks => match spelling::weeks(text).parse::<Weeks>() {
            Ok(weeks) => weeks.to_string(),
            Err(why) => return refuse(why, "Type odd, even, or spans such as 1-6;9"),
        },
        Kind::Tick => spelling::tick(text).map_or(text, |is_ticked| if is_ticked { "yes" } else { "" }).to_owned(),
        Kind::Day => project.week.days[cell::day(project, text)?].name.clone(),
        Kind::Keyword(words) => {
            cell::keyword(&noun(column), text, &words().into_iter().map(|it| (it, it)).collect::<Vec<_>>())?.to_owned()
        }
        Kind::Text | Kind::Prose | Kind::Name(_) | Kind::SubjectWord(_) | Kind::Subject(_) => text.to_owned(),
    })
}

/// Where the `kind` and the `name` of a subject are.
pub fn subject_columns(columns: &[Column]) -> Option<(usize, usize)> {
    let word = columns.iter().position(|it| matches!(it.kind, Kind::SubjectWord(_)))?;
    Some((word, columns.iter().position(|it| matches!(it.kind, Kind::Subject(_)))?))
}

fn put_subject(record: &mut dyn Record, word: &str, name: &str) -> Checked {
    let Some((word_column, name_column)) = subject_columns(record.table().columns) else { return Ok(()) };
    record.cell_mut(word_column).parse(word)?;
    Ok(record.cell_mut(name_column).parse(name)?)
}

fn subject_of(record: &dyn Record) -> (String, String) {
    let cell = |column| record.cell(column).print().into_owned();
    subject_columns(record.table().columns).map(|(word, name)| (cell(word), cell(name))).unwrap_or_default()
}

/// A name of another kind brings its kind along.
fn set_subject(project: &Project, record: &mut dyn Record, subjects: Subjects, name: &str) -> Checked {
    let was = subject_of(record).0;
    let has_name = |kind: &&(&str, Option<TableKind>)| subjects::names(project, **kind).iter().any(|it| it == name);
    let found = subjects.iter().filter(has_name).min_by_key(|(word, _)| *word != was);
    let nameless = subjects.iter().find(|(word, _)| *word == subjects::ALL);
    match (found, nameless) {
        (Some((word, _)), _) => put_subject(record, word, name),
        (None, Some((word, _))) if name.eq_ignore_ascii_case(EVERYONE) => put_subject(record, word, ""),
        (None, None) if name.is_empty() => put_subject(record, &was, ""),
        _ => {
            let tables = subjects.iter().filter_map(|&(_, table)| table);
            let nouns = crate::model::list(tables.clone().map(|it| it.declaration().nouns.0).collect());
            let known = tables.flat_map(|it| it.names_in(project)).map(String::as_str);
            cell::unknown(&nouns.replace(" and ", " or "), name, known)
        }
    }
}

/// Where a blank name means each of that kind, a name that is not of it gives way.
fn set_subject_word(project: &Project, record: &mut dyn Record, subjects: Subjects, text: &str) -> Checked {
    let (word, table) = cell::keyword("kind", text, &subjects.iter().map(|&it| (it.0, it)).collect::<Vec<_>>())?;
    let name = subject_of(record).1;
    let needs_name = record.table().columns.iter().any(|it| matches!(it.kind, Kind::Subject(_)) && it.is_needed);
    if subjects::names(project, (word, table)).contains(&name) {
        put_subject(record, word, &name)
    } else if needs_name && word != subjects::ALL {
        refuse(format!("There is no {word} called \"{name}\""), "Change the name, and the kind follows")
    } else {
        put_subject(record, word, "")
    }
}

/// Puts records into the project, and returns their rows.
pub fn store(project: &mut Project, table: TableKind, records: &[Stored]) -> Checked<Vec<usize>> {
    add_what_is_named(project, table, records)?;
    let renamed =
        if table.declaration().naming == Naming::Unique { renamed(project, table, records)? } else { Vec::new() };
    let mut added = table.count(project)..;
    let rows = records.iter().filter_map(|(row, _)| row.or_else(|| added.next())).collect();
    table.store(project, records)?;
    if let Some(kind) = table.in_versions() {
        renamed.iter().for_each(|(old, new)| project.rename_in_versions(kind, old, new));
    }
    Ok(rows)
}

/// Each old name with its new one. A name that is taken is refused.
fn renamed(project: &Project, table: TableKind, records: &[Stored]) -> Checked<Vec<(String, String)>> {
    let (names, mut given) = (Names::new(table.declaration().nouns.0, table.names_in(project)), HashSet::new());
    let mut renamed = Vec::new();
    for (old, new) in records.iter().map(|(row, record)| (row.map(|row| names.list()[row]), record.name())) {
        if old != Some(new) {
            if old.is_some() && names.get(new).is_some() && NameKind::ALL.contains(&NameKind::Row(table)) {
                let message = format!("Another {} is already called \"{new}\"", names.noun());
                return refuse(message, "Choose a different name. If they are one, use Merge");
            }
            let new = cell::new_name(names.noun(), new, names.get(new).is_some() || !given.insert(new))?;
            renamed.extend(old.map(|old| (old.to_owned(), new)));
        }
    }
    Ok(renamed)
}

fn add_what_is_named(project: &mut Project, table: TableKind, records: &[Stored]) -> Checked {
    for (index, column) in table.declaration().columns.iter().enumerate().filter(|(_, it)| it.adds_names) {
        let Kind::Name(named) = column.kind else { continue };
        let known = Names::new("name", named.names_in(project));
        let items = records.iter().flat_map(|(_, record)| record.cell(index).items());
        let names = items.flat_map(|item| if column.is_list { known.split(item) } else { vec![item.as_str()] });
        for name in distinct(names.filter(|name| known.get(name).is_none()).collect()) {
            add(project, named, name)?;
        }
    }
    Ok(())
}

/// Adds a row that has only a name.
pub fn add(project: &mut Project, table: TableKind, name: &str) -> Checked<usize> {
    let mut record = table.blank();
    set(project, &mut *record, 0, name)?;
    Ok(store(project, table, &[(None, record)])?[0])
}
