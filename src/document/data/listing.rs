//! Searching and sorting a table.

use std::collections::HashSet;
use std::sync::Arc;

use super::row::Row;
use super::sheet::Sheet;
use crate::model::Project;
use crate::model::wording::natural;
use crate::schema::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sort {
    pub column: usize,
    pub is_descending: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    /// Words that a row must all have, in any of its cells and in any letter case.
    pub search: String,
    pub sort: Option<Sort>,
    /// The names of the only rows that are wanted.
    pub only: Option<Arc<HashSet<String>>>,
}

impl Query {
    pub fn rows(&self, project: &Project, sheet: Sheet) -> Vec<Row> {
        let (mut rows, columns, search) = (sheet.rows(project), sheet.columns(), self.search.to_lowercase());
        if let Some(names) = &self.only {
            let column = sheet.column_keyed("name").unwrap_or(0);
            rows.retain(|row| names.contains(&*sheet.text(project, row, column)));
        }
        if !search.trim().is_empty() {
            let mut line = String::new();
            rows.retain(|row| {
                line.clear();
                sheet.texts(project, row, columns).for_each(|text| line.extend([&text, " "]));
                let line = line.to_lowercase();
                search.split_whitespace().all(|word| line.contains(word))
            });
        }
        if let Some((column, sort)) = self.sort.and_then(|sort| Some((columns.get(sort.column)?, sort))) {
            let key = |row: &Row| {
                let text = sheet.text(project, row, sort.column);
                let day = matches!(column.kind, Kind::Day).then(|| project.week.days_named(&text));
                (text.is_empty(), day, natural(&text))
            };
            if sort.is_descending {
                rows.sort_by_cached_key(|row| {
                    let (is_blank, day, text) = key(row);
                    (is_blank, std::cmp::Reverse((day, text)))
                });
            } else {
                rows.sort_by_cached_key(key);
            }
        }
        rows
    }
}
