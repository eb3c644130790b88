//! Why no complete timetable exists, or what is in the way of one. docs/explain.md explains how.
//!
//! Every [`Finding`] is a proof. The checks may miss a fault, but never invent one: each argues
//! from some of the hard rules, and what some of them forbid, all of them forbid. They name no link or
//! limit: they try each on the events' options, with the judge's own rules.

mod alone;
mod bounds;
mod choices;
mod clauses;
mod cliques;
mod closures;
mod conditions;
mod cores;
mod describe;
mod facts;
mod finding;
mod hall;
mod limits;
mod links;
mod matching;
mod narrowing;
mod no_place;
mod obstacles;
mod options;
mod people;
mod pools;
mod refusals;
mod rooms;
mod scale;
mod search;
mod seating;
mod seats;
mod sections;
mod subproblem;
mod symmetry;
#[cfg(test)]
mod tests;

pub use describe::Explanation;
pub use finding::Finding;
pub use obstacles::Obstacle;

use crate::advice::holding;
use crate::model::{EventId, Project, RoomChoice, SoftRule, Table, Timetable};
use crate::solver::{self, Budget, Monitor, Settings, StartFrom};
use facts::Facts;
use finding::Report;

/// Answers questions about one project. Once its monitor is stopped, the answers come early and incomplete.
pub struct Examination<'a> {
    facts: Facts<'a>,
    monitor: &'a Monitor,
}

impl<'a> Examination<'a> {
    pub fn new(project: &'a Project, monitor: &'a Monitor) -> Examination<'a> {
        Examination { facts: Facts::of(project), monitor }
    }

    /// The faults that show without a solve. The plainest checks come first, and claim the events that they name.
    pub fn count(&self) -> Vec<Finding> {
        let checks: [fn(&Facts, &mut Report); 15] = [
            alone::without_room,
            sections::too_few_places,
            sections::without_section,
            alone::without_start,
            rooms::pinned_together,
            people::pinned_together,
            links::loops,
            people::overloaded,
            people::over_limits,
            limits::too_many_meetings,
            pools::overloaded,
            rooms::too_few,
            links::contradictions,
            cliques::too_large,
            limits::contradictions,
        ];
        let mut report = Report::new(self.facts.project, &[]);
        checks.iter().take_while(|_| !self.monitor.is_stopped()).for_each(|check| check(&self.facts, &mut report));
        self.conclude(report)
    }

    /// Solves briefly for the events that `known` does not name, and looks for a proof around each one that stays
    /// out. Returns the further findings, and the timetable of that solve.
    pub fn search(&self, known: &[Finding]) -> (Vec<Finding>, Timetable) {
        let mut rest = self.facts.project.clone();
        SoftRule::ALL.into_iter().for_each(|rule| rest.rules[rule] = 0);
        let named = self.named(known);
        for event in named.ids().filter(|&event| named[event]) {
            rest.events[event].rooms = RoomChoice::OneOf(Vec::new());
        }
        let budget = Budget::Steps((1000 * rest.events.len() as u64).clamp(20_000, 1_000_000));
        let settings =
            Settings { budget, threads: 1, start: StartFrom::Current, until_feasible: true, ..Settings::default() };
        let solve = if rest.waivers.is_empty() { solver::solve } else { holding::solve };
        let timetable = solve(&rest, &settings, self.monitor).timetable;

        let mut report = Report::new(self.facts.project, known);
        let left_out = timetable.ids().filter(|&event| !named[event] && timetable[event].time.is_none());
        cores::around(&self.facts, left_out.collect(), self.monitor, &mut report);
        (self.conclude(report), timetable)
    }

    /// What keeps each event out of `timetable` that lacks a time or a room there, and that `known` does not name.
    pub fn obstacles(&self, timetable: &Timetable, known: &[Finding]) -> Vec<Obstacle> {
        let (named, events) = (self.named(known), &self.facts.project.events);
        let is_out = |event: EventId| {
            timetable[event].time.is_none() || self.facts.needs_room(event) && timetable[event].room.is_none()
        };
        let unplaced: Vec<EventId> = events.ids().filter(|&event| !named[event] && is_out(event)).collect();
        let own = (!unplaced.is_empty() && !self.facts.is_whole())
            .then(|| Facts::under(self.facts.project, &timetable.chosen));
        let mut occupancy = obstacles::Occupancy::of(own.as_ref().unwrap_or(&self.facts), timetable);
        unplaced.into_iter().take_while(|_| !self.monitor.is_stopped()).map(|event| occupancy.obstacle(event)).collect()
    }

    /// Drops the proofs that an accepted violation elsewhere could undo, and adds what lies behind the others.
    fn conclude(&self, Report { mut findings, .. }: Report) -> Vec<Finding> {
        if self.facts.project.waivers.iter().any(|it| it.date.is_none()) {
            findings.retain(|finding| !finding.is_about_choices());
        }
        findings.iter_mut().for_each(|finding| finding.narrowing = narrowing::of(&self.facts, finding));
        findings
    }

    fn named(&self, findings: &[Finding]) -> Table<EventId, bool> {
        let mut named = self.facts.project.events.filled(false);
        findings.iter().flat_map(|finding| &finding.events).for_each(|&event| named[event] = true);
        named
    }
}
