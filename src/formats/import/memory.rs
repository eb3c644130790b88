//! Mappings that the user has accepted, for the next file with the same headings.

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use serde::{Deserialize, Serialize};

use super::question::Topic;
use super::spelling::fold;
use super::{Field, Shape, Source};
use crate::formats::Problem;

/// It holds keys as text, so that a mapping which a later version does not know spoils no other.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Memory(Vec<Remembered>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Remembered {
    shape: String,
    /// Each heading with its meaning, in order of heading, so that the order of the columns does not matter.
    columns: Vec<(String, String)>,
    /// The one answer that the first release kept.
    #[serde(default, skip_serializing)]
    month_first: Option<bool>,
    #[serde(default)]
    answers: Vec<(String, String)>,
}

impl Memory {
    const MOST: usize = 50;

    /// The file that the window and the command line share.
    pub fn path() -> Option<PathBuf> {
        let chosen = std::env::var_os("HORARIUM_LAYOUTS").map(PathBuf::from);
        chosen.or_else(|| {
            Some(etcetera::base_strategy::choose_native_strategy().ok()?.data_dir().join("horarium/layouts.ron"))
        })
    }

    /// Without a file that can be read, nothing is remembered, and the questions come again.
    pub fn load(path: &Path) -> Memory {
        std::fs::read_to_string(path).ok().and_then(|text| ron::from_str(&text).ok()).unwrap_or_default()
    }

    pub fn store(&self, path: &Path) -> Result<(), Problem> {
        let store = || {
            let folder = crate::formats::disk::folder_of(path);
            std::fs::create_dir_all(folder)?;
            let mut file = tempfile::NamedTempFile::new_in(folder)?;
            std::io::Write::write_all(&mut file, ron::to_string(self).map_err(std::io::Error::other)?.as_bytes())?;
            file.persist(path).map(drop).map_err(|it| it.error)
        };
        let message = |error: std::io::Error| format!("the answers could not be remembered: {error}");
        store().map_err(|error| {
            Problem::new(path.display().to_string(), None, message(error), "Give them again next time")
        })
    }

    pub fn remember(&mut self, source: &Source) {
        let (mapping, headings) = (&source.mapping, sorted_headings(source));
        let Some(shape) = mapping.shape.filter(|_| mapping.header.is_some()) else { return };
        let meaning = |column: usize| mapping.fields.get(column).copied().flatten().map_or("", Field::key).to_owned();
        self.0.retain(|earlier| !earlier.fits(&headings));
        self.0.truncate(Self::MOST - 1);
        let columns = headings.into_iter().map(|(heading, column)| (heading, meaning(column))).collect();
        let answers = mapping.answers.iter().filter(|it| it.0.is_of_layout());
        let answers = answers.map(|(topic, answer)| (topic.key().to_owned(), answer.clone())).collect();
        self.0.insert(0, Remembered { shape: shape.key().into(), columns, month_first: None, answers });
    }

    /// Adds the layouts that only `other` knows.
    pub fn add(&mut self, other: &Memory) {
        let is_new = |it: &&Remembered| {
            self.0.iter().all(|own| !own.columns.iter().map(|it| &it.0).eq(it.columns.iter().map(|it| &it.0)))
        };
        self.0.extend(other.0.iter().filter(is_new).cloned().collect::<Vec<_>>());
    }

    /// Puts a remembered mapping in the place of the guessed one, also where the user had chosen another header row.
    pub(super) fn recall(&self, source: &mut Source) -> bool {
        let guessed = source.mapping.header;
        let candidates = guessed.into_iter().chain(0..source.sheet.len().min(super::headings::HEADER_ROWS));
        for header in candidates.take_while(|_| !self.0.is_empty()) {
            source.mapping.header = Some(header);
            let headings = sorted_headings(source);
            let Some(known) = self.0.iter().find(|it| it.fits(&headings)) else { continue };
            let mapping = &mut source.mapping;
            mapping.shape = Shape::keyed(&known.shape);
            let order = known.month_first.map(|it| (Topic::Dates, if it { "month-first" } else { "day-first" }.into()));
            let answers =
                known.answers.iter().filter_map(|(topic, answer)| Some((Topic::keyed(topic)?, answer.clone())));
            mapping.answers = order.into_iter().chain(answers).collect();
            mapping.fields.fill(None);
            for ((_, column), (_, meaning)) in headings.iter().zip(&known.columns) {
                mapping.fields[*column] = Field::keyed(meaning);
            }
            source.is_recalled = true;
            return true;
        }
        source.mapping.header = guessed;
        false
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
