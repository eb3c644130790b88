//! The slow parts of an import, which run off the drawing thread.

use std::path::PathBuf;

use crate::formats::import::{
    self, Account, Changes, InferredPattern, Memory, Options, Question, Source, Standing, grouped,
};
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
                let entry = |source| Entry { source, path: path.clone() };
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
    pub questions: Vec<Question>,
    pub alike: Vec<(String, String)>,
    /// For each source.
    pub accounts: Vec<Account>,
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
                questions: import.questions,
                accounts: import.accounts,
                alike: import.alike,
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
        }
        let alike = outcome
            .problems
            .chunk_by(|a, b| a.0 == b.0)
            .map(|it| (it[0].0, grouped(&Vec::from_iter(it.iter().map(|it| it.1.clone())))));
        outcome.problems = alike.flat_map(|(gravity, problems)| graded(gravity, problems)).collect();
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

    pub fn open_questions(&self) -> impl Iterator<Item = &Question> {
        self.questions.iter().filter(|it| it.standing == Standing::Open)
    }

    pub fn count(&self, gravity: Gravity) -> usize {
        self.problems.iter().filter(|(other, _)| *other == gravity).count()
    }
}
