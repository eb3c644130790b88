//! A project, its verdict, and why its files fail.

use std::fmt;
use std::path::Path;
use std::time::Duration;

use super::placement::Placement;
use super::search::Search;
use crate::advice::dates;
use crate::advice::doubts::Doubts;
use crate::{formats, model, rules};

/// A term's rooms, events, people and rules, with a timetable that may be empty.
#[derive(Clone, Debug)]
pub struct Project {
    model: model::Project,
    warnings: Vec<String>,
    seen: formats::Seen,
}

impl Project {
    /// Opens a `.ron` project, a spreadsheet or a folder of them, or a `.fet`, `.tim`, `.ctt`, `.ectt` or ITC-2019 `.xml` file.
    pub fn open(path: impl AsRef<Path>) -> Result<Project, Error> {
        let seen = formats::Seen::default();
        seen.open(path.as_ref(), formats::Use::Base);
        let opened = formats::open(path.as_ref()).map_err(Error)?;
        Ok(Project { model: opened.project, warnings: opened.warnings.iter().map(ToString::to_string).collect(), seen })
    }

    /// What was doubtful in the files, such as a room with no capacity, and any fault that cut a search short.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.warnings.iter().map(String::as_str)
    }

    /// What in the data could let a wrong timetable be called legal, such as two spellings of one teacher. Each is a
    /// sentence and its remedy. A [`Verdict`] is only as good as the data.
    pub fn doubts(&self) -> Vec<String> {
        Doubts::of(&self.model).open.iter().map(|it| format!("{} {}", it.sentence, it.kind.remedy())).collect()
    }

    /// Searches on all cores for `time`, and replaces the timetable with the best found. Only pins are kept, and the
    /// places of events that have exceptions or accepted violations. Single dates are then mended by exceptions.
    pub fn solve(&mut self, time: Duration) -> Verdict {
        self.solve_with(&Search::new().time(time))
    }

    /// The same, with a choice of budget, seed and threads, and a way to stop.
    pub fn solve_with(&mut self, search: &Search) -> Verdict {
        let outcome = search.run(&self.model);
        self.model.timetable = outcome.timetable;
        dates::mend(&mut self.model, Some(jiff::Zoned::now().date()));
        self.warnings.extend(outcome.crash.map(|crash| formats::FormatError::from(crash).to_string()));
        self.verdict()
    }

    /// The events that have a time, in the project's order.
    pub fn placements(&self) -> impl Iterator<Item = Placement<'_>> {
        self.model.events.ids().filter_map(|event| Placement::of(&self.model, event))
    }

    /// The names of those that have none.
    pub fn unplaced(&self) -> impl Iterator<Item = &str> {
        let events = self.model.events.entries().filter(|&(id, _)| self.model.timetable[id].time.is_none());
        events.map(|(_, event)| event.name.as_str())
    }

    /// Who is in which section: the name of a student or of a group's member, and that of the event.
    pub fn sections(&self) -> Vec<(String, &str)> {
        let (project, attendance) = (&self.model, model::Attendance::of(&self.model));
        let mut places = Vec::new();
        for (id, event) in project.events.entries().filter(|it| it.1.is_section()) {
            places.extend(attendance.learners(id).iter().map(|&it| (project.name_of(it).into_owned(), &*event.name)));
        }
        places
    }

    /// Replaces the timetable with that of a `.csv`, `.xlsx`, `.ron`, `.sln`, `.sol` or ITC-2019 `.xml` file.
    pub fn read_timetable(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (timetable, doubts) = formats::timetable_in(path.as_ref(), &self.model).map_err(Error)?;
        self.model.timetable = timetable;
        self.warnings.extend(doubts.iter().map(ToString::to_string));
        Ok(())
    }

    /// Judges the timetable.
    pub fn verdict(&self) -> Verdict {
        Verdict(rules::judge(&self.model, &self.model.timetable))
    }

    /// Writes the project (`.ron`, `.xlsx`, `.tim`, `.ctt`, or tables for a name that ends in `/`) or its
    /// timetable (`.csv`, `.pdf`, `.ics`, `.sln`, `.sol`, or `.xml` for ITC-2019). An earlier file stays whole if that fails.
    ///
    /// Over the files that it was opened from, it keeps the columns that were not read. It fails if it cannot, or if
    /// someone else has changed those files.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        formats::save_project(path.as_ref(), &self.model, &self.seen, &formats::Progress::default())
            .map(drop)
            .map_err(Error)
    }
}

/// How good a timetable is.
#[derive(Clone, Debug)]
pub struct Verdict(rules::Verdict);

impl Verdict {
    /// Whether every event is placed, every student has their sections, and no hard rule is broken unless that was accepted.
    pub fn is_feasible(&self) -> bool {
        self.0.is_feasible()
    }

    /// How many events have no time.
    pub fn unplaced(&self) -> usize {
        self.0.unplaced.len()
    }

    /// How many places in sections students lack.
    pub fn unsectioned(&self) -> usize {
        self.0.unsectioned.len()
    }

    /// How many violations of hard rules there are.
    pub fn hard(&self) -> usize {
        self.0.hard()
    }

    /// How many more have been accepted.
    pub fn accepted(&self) -> usize {
        self.0.accepted.len()
    }

    /// The penalty: what all soft rules cost together.
    pub fn soft(&self) -> i64 {
        self.0.soft()
    }
}

/// Why a file could not be read or written. It prints a line for each problem, with its place and remedy.
#[derive(Clone, Debug)]
pub struct Error(formats::FormatError);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}
