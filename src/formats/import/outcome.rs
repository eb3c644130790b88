//! What the user chooses about an import, and what comes of it.

use std::collections::{BTreeMap, HashSet};
use std::fmt;

use super::account::Account;
use super::changes::Changes;
use super::question::Question;
use crate::formats::Problem;
use crate::model::{Clock, Days, Project, sorted};
use crate::schema::TableKind;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Keeps the project's rooms, events and so on that a newer list no longer has.
    pub keep_unlisted: bool,
    /// Lets a list of classes move events that the project has placed. Pins still hold.
    pub take_places: bool,
    /// Makes one of names that differ only in case, spacing or order.
    pub merge_alike: bool,
    /// For a table on its own: whatever it names is taken to exist.
    pub assume_missing: bool,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub project: Project,
    /// All that were raised. While one is open, the project is only a preview.
    pub questions: Vec<Question>,
    /// For each source.
    pub accounts: Vec<Account>,
    /// Why each row that could not be read was left out.
    pub left_out: Vec<Problem>,
    /// Where a file can be read in more than one way, and which was taken.
    pub doubts: Vec<Problem>,
    /// Whatever else the user should know.
    pub notes: Vec<Problem>,
    /// For each table that differs from the earlier project's.
    pub changes: Vec<Changes>,
    /// The patterns that the times of a list of classes made, or added to. The most used come first.
    pub patterns: Vec<InferredPattern>,
    /// How many placed events a list of classes has elsewhere: see [`Options::take_places`].
    pub other_places: usize,
    /// Pairs of names that differ only in case, spacing or order: see [`Options::merge_alike`].
    pub alike: Vec<(String, String)>,
    /// The tables that the sources gave rows to.
    pub tables: Vec<TableKind>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InferredPattern {
    pub name: String,
    pub classes: usize,
    /// For the sets of days that have the same starts: "Mon/Wed or Tue/Thu at 08:00, 09:00".
    pub ways: Vec<String>,
}

impl InferredPattern {
    pub(super) fn all(project: &Project, names: &[String]) -> Vec<InferredPattern> {
        let (names, mut classes): (HashSet<&String>, _) = (names.iter().collect(), project.patterns.filled(0));
        project.events.iter().filter_map(|event| event.pattern).for_each(|pattern| classes[pattern] += 1);
        let mut all = Vec::new();
        for (id, pattern) in project.patterns.entries().filter(|(_, it)| names.contains(&it.name)) {
            let mut starts: BTreeMap<Days, Vec<Clock>> = BTreeMap::new();
            pattern.rows.iter().for_each(|row| starts.entry(row.time.days).or_default().push(row.time.hours.start));
            let mut sets: Vec<(Vec<Clock>, Vec<String>)> = Vec::new();
            for (starts, days) in starts.into_iter().map(|(days, it)| (sorted(it), project.week.days_label(days))) {
                match sets.iter_mut().find(|(known, _)| *known == starts) {
                    Some((_, alike)) => alike.push(days),
                    None => sets.push((starts, vec![days])),
                }
            }
            let way = |(starts, days): (Vec<Clock>, Vec<String>)| {
                format!(
                    "{} at {}",
                    days.join(" or "),
                    starts.iter().map(Clock::to_string).collect::<Vec<_>>().join(", ")
                )
            };
            let ways = sets.into_iter().map(way).collect();
            all.push(InferredPattern { name: pattern.name.clone(), classes: classes[id], ways });
        }
        all.sort_by_key(|it| (std::cmp::Reverse(it.classes), it.name.clone()));
        all
    }

    /// "14 classes".
    pub fn users(&self) -> String {
        format!("{} {}", self.classes, if self.classes == 1 { "class" } else { "classes" })
    }
}

impl fmt::Display for InferredPattern {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "pattern \"{}\", for {}: {}", self.name, self.users(), self.ways.join("; "))
    }
}
