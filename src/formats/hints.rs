//! What the user says about spreadsheets, in place of a guess.

use std::path::PathBuf;

use super::Problem;
use super::import::spelling::{fold, loose};
use super::import::{Answers, Field, Memory, Shape, Source};
use crate::model::list;

#[derive(Clone, Debug, Default)]
pub struct Hints {
    pub table: Option<Shape>,
    /// Whether the sheets are week grids, or lists.
    pub are_grids: Option<bool>,
    /// The only sheets to read, by name. With none, all are read.
    pub sheets: Vec<String>,
    /// A heading or a column's number, and its meaning.
    pub columns: Vec<(String, Option<Field>)>,
    pub answers: Answers,
    /// Rows that cannot be read become warnings.
    pub skip_bad_rows: bool,
    /// Whether the user can be asked for the term and the order of dates. Otherwise the likeliest is taken.
    pub can_ask: bool,
    /// The file in which layouts are remembered.
    pub memory: Option<PathBuf>,
}

impl Hints {
    pub fn recall(&self) -> Memory {
        self.memory.as_deref().map(Memory::load).unwrap_or_default()
    }

    /// Once they have led to a reading.
    pub fn remember(&self, sources: &[Source]) -> Option<Problem> {
        let is_new = !self.columns.is_empty() || self.answers.keys().any(|it| it.is_of_layout());
        let (path, mut memory) = (self.memory.as_ref().filter(|_| is_new)?, self.recall());
        sources.iter().filter(|it| !it.is_clean()).for_each(|source| memory.remember(source));
        memory.store(path).err()
    }

    pub fn apply(&self, sources: &mut [Source]) {
        let is_lone = sources.len() == 1;
        let has_timetable = sources.iter().any(|it| it.mapping.shape == Some(Shape::Timetable));
        for source in sources {
            if let Some(is_grid) = self.are_grids.filter(|_| !source.is_clean()) {
                source.set_grid(is_grid);
            }
            if self.table.is_some() && source.mapping.shape != self.table {
                match is_lone || source.mapping.shape.is_none() && !has_timetable {
                    true => source.set_shape(self.table),
                    false => source.set_aside(),
                }
            }
            if !self.sheets.is_empty() && !self.sheets.iter().any(|name| is_named(source, name)) {
                source.set_aside();
            }
            for (name, field) in &self.columns {
                let fits =
                    field.is_none_or(|field| source.mapping.shape.is_some_and(|it| it.fields().contains(&field)));
                columns(source, name)
                    .into_iter()
                    .filter(|_| fits)
                    .for_each(|column| source.mapping.fields[column] = *field);
            }
            source.is_told = self.table.is_some() || !self.columns.is_empty();
            source.mapping.answers.extend(self.answers.clone());
            source.is_recalled &= !self.answers.keys().any(|it| it.is_of_layout());
        }
    }

    /// The sheets and columns that are named, and that no source has.
    pub fn unmet(&self, file: &str, sources: &[Source]) -> Vec<Problem> {
        let names = list(sources.iter().map(|it| it.sheet.name.as_str()).collect());
        let sheets = self.sheets.iter().filter(|name| !sources.iter().any(|it| is_named(it, name)));
        let sheets = sheets.map(|name| {
            Problem::new(file, None, format!("there is no sheet \"{name}\""), format!("Choose among {names}"))
        });
        let is_met = |(name, field): &&(String, Option<Field>)| {
            sources.iter().any(|it| columns(it, name).iter().any(|&column| it.mapping.fields[column] == *field))
        };
        let columns = self.columns.iter().filter(|it| !is_met(it)).map(|(name, field)| {
            let message =
                format!("there is no column \"{name}\" that could mean {}", field.map_or("nothing", Field::key));
            Problem::new(file, None, message, "Give its heading or its number and, if need be, --table")
        });
        sheets.chain(columns).collect()
    }
}

/// A further table of a sheet goes with it.
fn is_named(source: &Source, name: &str) -> bool {
    let own = source.sheet.name.as_str();
    [own, own.rsplit_once(", table ").map_or(own, |it| it.0)].iter().any(|it| loose(it) == loose(name))
}

fn columns(source: &Source, name: &str) -> Vec<usize> {
    let headings = source.headings();
    let all = 0..headings.len().min(source.mapping.fields.len());
    let named: Vec<usize> =
        all.clone().filter(|&it| !fold(name).is_empty() && fold(&headings[it]) == fold(name)).collect();
    if named.is_empty() { all.filter(|it| name.parse() == Ok(it + 1)).collect() } else { named }
}
