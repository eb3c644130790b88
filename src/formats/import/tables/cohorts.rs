//! Works out which columns of a list name the students who attend together.
//!
//! Group `A` of one programme is not group `A` of another, and a "group" may only number a course's sections. The
//! list's own times tell: a cohort is not in two classes at once.

use std::collections::HashMap;

use super::super::Field::{self, *};
use super::super::draft::Draft;
use super::super::question::{Question, Topic};
use super::super::rows::{Row, Rows};
use super::super::terms;

/// Electives and slips put a few of a cohort's classes at one time.
const FEW: f32 = 0.25;

#[derive(Default)]
pub struct Cohorts {
    /// What goes before a group's own name.
    qualifiers: Vec<Field>,
    own: Option<Field>,
    /// Whether the column of groups numbers the sections of each course.
    pub are_sections: bool,
}

/// The share of the timed rows whose cohort has another course at that time. `None` where few rows have times.
fn clashing(rows: &Rows, cohort: &[Field], term: Option<&str>) -> Option<f32> {
    let joined = |row: Row, fields: &[Field]| fields.iter().flat_map(|&it| row.cells(it)).collect::<Vec<_>>().join("|");
    let mut slots: HashMap<_, (String, usize, bool)> = HashMap::new();
    for row in rows.iter().take(20_000).filter(|&row| !terms::is_other(term, row)) {
        let (who, when) = (joined(row, cohort), joined(row, &[Start, Times, Period, Weekday]));
        if [&who, &when].iter().all(|it| it.contains(char::is_alphanumeric)) {
            let what =
                [Title, Course, Event].into_iter().map(|it| row.text(it)).find(|it| !it.is_empty()).unwrap_or_default();
            let slot = slots
                .entry((who, when, joined(row, &[Day, Date, Weeks])))
                .or_insert_with(|| (what.to_string(), 0, false));
            *slot = (what.to_string(), slot.1 + 1, slot.2 || slot.0 != what);
        }
    }
    let count = |all: bool| slots.values().filter(|it| all || it.2).map(|it| it.1).sum::<usize>();
    (count(true) > 1).then(|| count(false) as f32 / count(true) as f32)
}

impl Cohorts {
    pub fn of(draft: &mut Draft, rows: &Rows, term: Option<&str>) -> Cohorts {
        if rows.is_clean || rows.source.grid.is_some() {
            return Cohorts { own: Some(Groups), ..Cohorts::default() };
        }
        let is_stage = term.is_none() && terms::are_stages(&rows.terms());
        let qualifiers: Vec<Field> =
            [Programme, Year, Term].into_iter().filter(|&it| rows.has(it) && (it != Term || is_stage)).collect();
        let is_short = |field: Field| {
            let names = rows.distinct(field);
            rows.has(field) && 2 * names.iter().filter(|it| it.chars().count() < 3).count() > names.len()
        };
        let share =
            |qualifiers: &[Field], own: Option<Field>| clashing(rows, &[qualifiers, own.as_slice()].concat(), term);
        if !rows.has(Groups) {
            let own = is_short(Section).then_some(Section);
            let is_whole = qualifiers.len() > 1 && rows.has(Programme);
            let holds = match share(&qualifiers, own) {
                Some(share) => {
                    qualifiers.iter().any(|&it| it != Programme) && share <= if is_whole { FEW } else { 0.02 }
                }
                None => is_whole,
            };
            if !holds && is_whole {
                let message = format!(
                    "the classes of one \"{}\" are often at one time, so it makes no group",
                    rows.heading(Programme)
                );
                draft.note(rows.origin(), message, "Add a column of groups to keep their classes apart");
            }
            return if holds { Cohorts { qualifiers, own, are_sections: false } } else { Cohorts::default() };
        }
        let plain = share(&[], Some(Groups));
        let qualifiers =
            if is_short(Groups) || share(&qualifiers, Some(Groups)).zip(plain).is_some_and(|it| it.0 + 0.1 < it.1) {
                qualifiers
            } else {
                Vec::new()
            };
        let is_doubtful = share(&qualifiers, Some(Groups)).is_some_and(|it| it > FEW) && rows.iter().len() > 11;
        let are_sections = is_doubtful && {
            let text = format!(
                "Many classes with the same \"{}\" meet at one time. What does that column name?",
                rows.heading(Groups)
            );
            let choices = [
                ("sections", "Sections of each course, which may run side by side"),
                ("cohorts", "Students who attend all those classes"),
            ];
            draft.ask(rows, &[Groups], Question::new(Topic::Groups, text, choices).assumed_if(true)) == "sections"
        };
        if are_sections {
            Cohorts { are_sections, ..Cohorts::default() }
        } else {
            Cohorts { qualifiers, own: Some(Groups), are_sections }
        }
    }

    /// A row's groups, and the cohort that they are parts of.
    pub fn groups(&self, row: Row) -> (Vec<String>, String) {
        let cohort = self
            .qualifiers
            .iter()
            .map(|&field| row.name(field))
            .filter(|it| !it.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        let groups = match self.own.map_or(Vec::new(), |field| row.list(field)) {
            groups if cohort.is_empty() => groups,
            groups if groups.is_empty() => vec![cohort.clone()],
            groups => groups.iter().map(|group| format!("{cohort} {group}")).collect(),
        };
        (groups, cohort)
    }
}
