//! The judge's verdict on one timetable, sorted and indexed for the views.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use super::rule_rows::{Reach, RuleRow};
use crate::advice::choices::{CoursePair, Roll};
use crate::advice::doubts::Doubts;
use crate::model::{EventId, Id, Project, SoftRule, Table, sorted};
use crate::rules::{self, HardRule, Rule, Verdict, Violation};

/// Judging takes a moment, so findings can be an edit behind the project on screen. They carry the
/// project that they are about, and answer for any event of a later one without failing.
pub struct Findings {
    pub project: Project,
    /// Its violations are in order: the hard ones, then the soft ones by rule, dearest first.
    pub verdict: Arc<Verdict>,
    /// They come with the verdict, so that it is never green for a moment without them.
    pub doubts: Doubts,
    pub reach: Reach,
    /// Of a project that has sections or pools.
    pub roll: Option<Arc<Roll>>,
    /// How many students lack a section in any course.
    pub waiting: usize,
    /// The priced student clashes, as positions in [`Findings::violations`] of that rule.
    pub course_pairs: Vec<CoursePair>,
    pub clashes: usize,
    pub penalty: i64,
    /// The rules that cost anything, dearest first.
    pub costs: Vec<(SoftRule, i64)>,
    /// Positions in the verdict's violations: the hard ones, then the dearest.
    of_event: Table<EventId, Vec<usize>>,
    of_row: HashMap<RuleRow, (usize, i64)>,
}

impl Findings {
    pub fn of(project: Project) -> Findings {
        Findings::after(&Doubts::default(), &Reach::default(), project)
    }

    /// The earlier `doubts` and `reach` spare the work on the same data.
    pub fn after(doubts: &Doubts, reach: &Reach, project: Project) -> Findings {
        let mut verdict = rules::judge(&project, &project.timetable);
        // An event with a time and no room yet, as after pinning only its time, is work to do and not a clash.
        let roomless = verdict.violations.extract_if(.., |it| it.rule == Rule::Hard(HardRule::NoRoom));
        verdict.unplaced.extend(roomless.flat_map(|violation| violation.events));
        verdict.violations.sort_by_key(|violation| (soft_rule(violation), Reverse(violation.cost)));
        let mut of_event = project.events.filled(Vec::new());
        for (index, violation) in verdict.violations.iter().enumerate() {
            violation.events.iter().for_each(|&event| of_event[event].push(index));
        }
        for indices in of_event.rows_mut() {
            indices.sort_by_key(|&it| {
                (soft_rule(&verdict.violations[it]).is_some(), Reverse(verdict.violations[it].cost))
            });
        }
        let mut of_row: HashMap<RuleRow, (usize, i64)> = HashMap::new();
        for (row, violation) in verdict.violations.iter().filter_map(|it| Some((RuleRow::broken_in(it)?, it))) {
            let (count, cost) = of_row.entry(row).or_default();
            (*count, *cost) = (*count + 1, cost.saturating_add(violation.cost));
        }
        let mut costs: Vec<_> = SoftRule::ALL.into_iter().map(|rule| (rule, verdict.cost_of(rule))).collect();
        costs.retain(|&(_, cost)| cost > 0);
        costs.sort_by_key(|&(_, cost)| Reverse(cost));
        let roll = project.has_choices().then(|| Arc::new(Roll::of(&project)));
        Findings {
            waiting: sorted(roll.iter().flat_map(|it| it.waiting.iter().flatten())).len(),
            roll,
            course_pairs: CoursePair::all(&project, of_rule(&verdict.violations, Some(SoftRule::StudentClash))),
            doubts: doubts.after(&project),
            reach: reach.after(&project),
            project,
            clashes: verdict.hard(),
            penalty: verdict.soft(),
            verdict: Arc::new(verdict),
            costs,
            of_event,
            of_row,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.verdict.is_feasible()
    }

    pub fn unplaced(&self) -> &[EventId] {
        &self.verdict.unplaced
    }

    pub fn cost_of(&self, rule: SoftRule) -> i64 {
        self.costs.iter().find(|&&(other, _)| other == rule).map_or(0, |&(_, cost)| cost)
    }

    /// The violations of one soft rule, or with `None` those of all the hard rules.
    pub fn violations(&self, rule: Option<SoftRule>) -> &[Violation] {
        of_rule(&self.verdict.violations, rule)
    }

    pub fn violations_with(&self, event: EventId) -> impl ExactSizeIterator<Item = &Violation> {
        let indices = self.of_event.get(event.index()).map_or(&[][..], Vec::as_slice);
        indices.iter().map(|&index| &self.verdict.violations[index])
    }

    /// How often it is broken, and what that costs.
    pub fn breaches_of(&self, row: RuleRow) -> (usize, i64) {
        self.of_row.get(&row).copied().unwrap_or_default()
    }
}

fn of_rule(all: &[Violation], rule: Option<SoftRule>) -> &[Violation] {
    &all[all.partition_point(|it| soft_rule(it) < rule)..all.partition_point(|it| soft_rule(it) <= rule)]
}

fn soft_rule(violation: &Violation) -> Option<SoftRule> {
    match violation.rule {
        Rule::Hard(_) => None,
        Rule::Soft(rule) => Some(rule),
    }
}
