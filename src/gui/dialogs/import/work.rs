//! The slow parts of an import, which run off the drawing thread.

use std::path::PathBuf;

use crate::formats::import::{self, Changes, InferredPattern, Memory, Options, Source};
use crate::formats::{FormatError, Problem, Progress, Sheet, spreadsheet};
use crate::gui::action::Input;
use crate::gui::findings::Findings;
use crate::model::Project;
use crate::schema::TableKind;

/// A sheet in the dialog.
pub struct Entry {
    pub source: Source,
    /// `None` for pasted rows.
    pub path: Option<PathBuf>,
    /// The terms that it has, with their numbers of rows, as last read.
    pub terms: Vec<(String, usize)>,
}

impl Entry {
    /// The term that is read, where it is certain: sheets that have terms follow each other's choice.
    pub fn term(&self, is_only_with_terms: bool) -> Option<String> {
        let largest = self.terms.first().filter(|_| is_only_with_terms).map(|(term, _)| term);
        self.source.mapping.term.as_ref().or(largest).cloned()
    }

    /// A choice that the sheet no longer offers is forgotten.
    pub fn set_terms(&mut self, terms: Vec<(String, usize)>) {
        self.source.mapping.term.take_if(|chosen| terms.iter().all(|(term, _)| term != chosen));
        self.terms = terms;
    }
}

#[derive(Default)]
pub struct Loaded {
    pub entries: Vec<Entry>,
    pub failures: Vec<Problem>,
}

pub const PASTED: &str = "Pasted rows";

pub fn load(input: Input, memory: &Memory, progress: &Progress) -> Loaded {
    let results = match input {
        Input::Pasted(text) => vec![(None, spreadsheet::from_text(PASTED, &text).map(|sheet| vec![sheet]))],
        Input::Path(path) => match spreadsheet::files_at(&path) {
            Ok(paths) => {
                paths.into_iter().map(|path| (Some(path.clone()), spreadsheet::load(&path, progress))).collect()
            }
            Err(error) => vec![(None, Err(error))],
        },
    };
    let mut loaded = Loaded::default();
    for (path, sheets) in results {
        match sheets {
            Ok(sheets) if sheets.iter().all(Sheet::is_empty) => loaded.failures.extend(
                sheets
                    .into_iter()
                    .map(|sheet| Problem::new(sheet.file, None, "there are no rows", "Choose some that are filled in")),
            ),
            Ok(sheets) => {
                let entry = |source| Entry { source, path: path.clone(), terms: Vec::new() };
                loaded.entries.extend(import::guess(sheets, memory).into_iter().map(entry));
            }
            Err(error) => loaded.failures.extend(error.problems),
        }
    }
    loaded
}

/// The gravest first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gravity {
    Obstacle,
    Doubt,
    LeftOut,
    Note,
}

/// What accepting the import would do.
#[derive(Default)]
pub struct Outcome {
    /// `None` while there is an obstacle.
    pub project: Option<Project>,
    pub problems: Vec<(Gravity, Problem)>,
    pub changes: Vec<Changes>,
    pub patterns: Vec<InferredPattern>,
    pub other_places: usize,
    pub clashes: usize,
    pub unread_sheets: usize,
    /// For each source.
    pub terms: Vec<Vec<(String, usize)>>,
    /// For each source, the lines that are left out or in the way, in order.
    pub bad_lines: Vec<Vec<usize>>,
}

impl Outcome {
    /// Without a project to update, it makes a new one.
    pub fn of(sources: &[Source], project: Option<&Project>, options: Options, progress: &Progress) -> Outcome {
        let graded = |gravity, problems: Vec<Problem>| problems.into_iter().map(move |problem| (gravity, problem));
        let mut outcome = match import::read(sources, project.unwrap_or(&Project::default()), options, progress) {
            Ok(import) => Outcome {
                clashes: Findings::of(import.project.clone()).clashes,
                project: Some(import.project),
                problems: graded(Gravity::Doubt, import.doubts)
                    .chain(graded(Gravity::LeftOut, import.left_out))
                    .chain(graded(Gravity::Note, import.notes))
                    .collect(),
                changes: import.changes,
                patterns: import.patterns,
                other_places: import.other_places,
                ..Outcome::default()
            },
            Err(FormatError { problems }) => {
                Outcome { problems: graded(Gravity::Obstacle, problems).collect(), ..Outcome::default() }
            }
        };
        if project.is_none() {
            outcome.count_all_as_added();
        }
        outcome.unread_sheets = sources.iter().filter(|source| source.mapping.shape.is_none()).count();
        for source in sources {
            let bad = outcome.problems.iter().filter(|(gravity, problem)| {
                matches!(gravity, Gravity::Obstacle | Gravity::LeftOut) && problem.file == source.sheet.file
            });
            let mut lines: Vec<usize> = bad.filter_map(|(_, problem)| problem.line).collect();
            lines.sort_unstable();
            lines.dedup();
            outcome.bad_lines.push(lines);
            outcome.terms.push(source.terms());
        }
        outcome
    }

    /// A new project starts from a default week, which the user has never seen and cannot lose.
    fn count_all_as_added(&mut self) {
        let Some(Project { week, .. }) = &self.project else { return };
        for changes in &mut self.changes {
            changes.removed.clear();
            changes.added.append(&mut changes.changed);
            if changes.kind == TableKind::Periods {
                changes.added = week.slots().map(|slot| week.label(week.moment(slot))).collect();
            }
        }
        self.changes.retain(|changes| !changes.added.is_empty());
    }

    pub fn count(&self, gravity: Gravity) -> usize {
        self.problems.iter().filter(|(other, _)| *other == gravity).count()
    }
}
