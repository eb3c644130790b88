//! Reads a row's cells into a record, each as its column is declared.

use std::collections::HashMap;

use super::super::draft::Draft;
use super::super::field::Field;
use super::super::rows::{self, Row, Rows};
use super::super::spelling::{self, DateOrder, items, loose};
use super::calendar;
use super::lookup::Lookup;
use super::times::Times;
use crate::model::{Week, Weeks, bounds};
use crate::schema::{Column, Fault, Kind, Record, TableKind, weeks_cell};

pub struct Cells<'w> {
    /// The columns to read, each with its place in the table.
    columns: Vec<(usize, &'static Column, Field)>,
    /// For the tables that those name, where naming does not add a row.
    spellings: HashMap<TableKind, Lookup>,
    pub order: DateOrder,
    pub times: Times<'w>,
}

impl<'w> Cells<'w> {
    /// For the columns of `table` that the sheet has, but for those that the caller reads `by_hand`.
    pub fn new(draft: &mut Draft, rows: &Rows, week: &'w Week, table: TableKind, by_hand: &[&str]) -> Cells<'w> {
        let columns = table.declaration().columns.iter().enumerate().map(|(index, it)| (index, it, Field::of(it)));
        let columns: Vec<_> = columns.filter(|&(_, it, field)| rows.has(field) && !by_hand.contains(&it.key)).collect();
        let is_named = |table: &TableKind| columns.iter().any(|(_, it, _)| it.refers_to(*table) && !it.adds_names);
        let spellings = TableKind::ALL.into_iter().filter(is_named).map(|it| (it, known_names(draft, it))).collect();
        Cells { columns, spellings, order: calendar::order(draft, rows), times: Times::new(draft, rows, week) }
    }

    pub fn fill(&self, record: &mut dyn Record, row: Row) -> Result<(), Fault> {
        for &(index, column, field) in &self.columns {
            let spellings = record.referent(index).filter(|_| !column.adds_names).map(|table| &self.spellings[&table]);
            let text = match column.kind {
                Kind::Number(..) => row.number(field)?.map(|number| number.to_string()).unwrap_or_default(),
                Kind::Prose => row.text(field).into_owned(),
                // A name may hold a `;`, and the table that lists it knows.
                Kind::Text if column.key == "room_prices" => row.name(field),
                Kind::Name(_) if column.is_list && row.rows.is_clean && row.rows.columns(field).len() == 1 => {
                    row.name(field)
                }
                _ if column.is_list && !matches!(column.kind, Kind::Day) => {
                    let items = row.list(field).into_iter().map(|item| self.item(column, item, row, spellings));
                    items.collect::<Result<Vec<_>, _>>()?.join(";")
                }
                _ => row.or_blank(field, self.item(column, row.name(field), row, spellings))?,
            };
            row.or_blank(field, record.cell_mut(index).parse(&text))?;
        }
        Ok(())
    }

    /// As a clean table spells it.
    fn item(&self, column: &Column, text: String, row: Row, spellings: Option<&Lookup>) -> Result<String, Fault> {
        Ok(match column.kind {
            _ if text.is_empty() => text,
            Kind::Clock => rows::time(&text, !row.rows.is_clean)?.to_string(),
            Kind::Date => rows::date(&text, self.order)?.to_string(),
            // Where a blank cell is not all weeks, they have a word.
            Kind::Weeks if column.if_blank != "all" => weeks_cell(weeks(&text)?.parse().unwrap_or_default()),
            Kind::Weeks => weeks(&text)?,
            Kind::Tick => spelling::tick(&text).map_or(text, |is_ticked| if is_ticked { "yes" } else { "" }.into()),
            Kind::Day => self.times.days_cell(self.times.days(&text)?),
            Kind::Keyword(words) => keyword(text, words()),
            Kind::SubjectWord(subjects) => keyword(text, subjects.iter().map(|&(word, _)| word)),
            Kind::Name(_) | Kind::Subject(_) => match spellings {
                Some(known) => known.spell(text),
                None => text,
            },
            Kind::Text | Kind::Prose | Kind::Number(..) => text,
        })
    }
}

/// Those that a table lists, and those that the events will add to it.
pub fn known_names(draft: &Draft, table: TableKind) -> Lookup {
    let (mut names, events) = (draft.records.names(table), draft.records.table(TableKind::Events));
    let columns = TableKind::Events.declaration().columns.iter().enumerate();
    for (index, _) in columns.filter(|(_, column)| column.adds_names && column.refers_to(table)) {
        names.extend(events.rows().flat_map(|event| event.cell(index).items()));
    }
    Lookup::of(names)
}

/// `Same start` is `same-start`.
fn keyword(text: String, words: impl IntoIterator<Item = &'static str>) -> String {
    let plain = |word: &str| loose(word).replace([' ', '_'], "-");
    let typed = plain(&text);
    words.into_iter().find(|word| plain(word) == typed).map_or(text, String::from)
}

fn weeks(cell: &str) -> Result<String, Fault> {
    let spans = spelling::weeks(cell);
    spans.parse::<Weeks>().map(|weeks| weeks.to_string()).map_err(|_| {
        let message = format!("\"{cell}\" is not a set of weeks between 1 and {}", bounds::WEEKS);
        let fault = Fault::new(message, "Write odd, even or spans such as 1-6;9");
        let is_huge = items(&spans, "-;").filter_map(spelling::whole).any(|week| week > 1000);
        if is_huge { fault.fatal() } else { fault }
    })
}
