//! Mappings that the user has accepted, for the next file with the same headings.

use serde::{Deserialize, Serialize};

use super::spelling::fold;
use super::{DateOrder, Field, Shape, Source};

/// It holds keys as text, so that a mapping which a later version does not know spoils no other.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Memory(Vec<Remembered>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Remembered {
    shape: String,
    /// Each heading with its meaning, in order of heading, so that the order of the columns does not matter.
    columns: Vec<(String, String)>,
    #[serde(default)]
    month_first: Option<bool>,
}

impl Memory {
    const MOST: usize = 50;

    pub fn remember(&mut self, source: &Source) {
        let (mapping, headings) = (&source.mapping, sorted_headings(source));
        let Some(shape) = mapping.shape.filter(|_| mapping.header.is_some()) else { return };
        let meaning = |column: usize| mapping.fields.get(column).copied().flatten().map_or("", Field::key).to_owned();
        self.0.retain(|earlier| !earlier.fits(&headings));
        self.0.truncate(Self::MOST - 1);
        let columns = headings.into_iter().map(|(heading, column)| (heading, meaning(column))).collect();
        let month_first = mapping.date_order.map(|order| order == DateOrder::MonthFirst);
        self.0.insert(0, Remembered { shape: shape.key().into(), columns, month_first });
    }

    /// Puts a remembered mapping in the place of the guessed one, also where the user had chosen another header row.
    pub(super) fn recall(&self, source: &mut Source) {
        let guessed = source.mapping.header;
        let candidates = guessed.into_iter().chain(0..source.sheet.len().min(super::headings::HEADER_ROWS));
        for header in candidates.take_while(|_| !self.0.is_empty()) {
            source.mapping.header = Some(header);
            let headings = sorted_headings(source);
            let Some(known) = self.0.iter().find(|it| it.fits(&headings)) else { continue };
            let mapping = &mut source.mapping;
            mapping.shape = Shape::keyed(&known.shape);
            mapping.date_order =
                known.month_first.map(|it| if it { DateOrder::MonthFirst } else { DateOrder::DayFirst });
            mapping.fields.fill(None);
            for ((_, column), (_, meaning)) in headings.iter().zip(&known.columns) {
                mapping.fields[*column] = Field::keyed(meaning);
            }
            return;
        }
        source.mapping.header = guessed;
    }
}

impl Remembered {
    fn fits(&self, headings: &[(String, usize)]) -> bool {
        self.columns.iter().map(|it| &it.0).eq(headings.iter().map(|it| &it.0))
    }
}

fn sorted_headings(source: &Source) -> Vec<(String, usize)> {
    let mut headings: Vec<_> = source.headings().iter().map(|it| fold(it)).zip(0..).collect();
    headings.retain(|(heading, _)| !heading.is_empty());
    headings.sort();
    headings
}
