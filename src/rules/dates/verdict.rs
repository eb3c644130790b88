//! What the single dates add to a verdict, and what they take from it.

use std::collections::HashSet;

use super::trial::DatedTrial;
use crate::model::{Sitting, SoftRule, TermDay, Weeks, sorted};
use crate::rules::findings::Findings;
use crate::rules::violation::{Detail, HardRule, Rule, Violation};

impl DatedTrial {
    pub(in crate::rules) fn violations(&self) -> Vec<Violation> {
        let (project, mut all) = (self.project(), Vec::new());
        for exception in project.exceptions.iter().filter(|it| project.timetable[it.event].time.is_some()) {
            let of = |flaw| Violation::of_flaw(exception.event, Some(exception.date), flaw);
            all.extend(project.changed(self.calendar(), exception).err().map(of));
        }
        all.extend(self.suspects().iter().flat_map(|it| self.faults_of(it)));
        let mut seen = HashSet::new();
        all.retain(|it| seen.insert(it.clone()));
        all
    }

    /// The meetings that may be at fault on their date: the usual ones under a row for that date, and then the changed ones.
    pub fn suspects(&self) -> Vec<Sitting> {
        let project = self.project();
        let days = sorted(project.unavailable.iter().filter_map(|it| self.calendar().teaching_day(it.date?)));
        let usual = days.into_iter().flat_map(|on| {
            project.events.ids().filter(move |&it| self.is_usual(it, on)).filter_map(move |it| project.usual(it, on))
        });
        usual.filter(|it| !self.faults_of(it).is_empty()).chain(self.changed.values().flatten().cloned()).collect()
    }

    /// What the verdict says of a meeting that stands so in the trial, beyond what it says of the weekly timetable.
    pub fn faults_of(&self, sitting: &Sitting) -> Vec<Violation> {
        let project = self.project();
        let is_of_date = |it: &Violation| self.is_of_dated_row(it);
        if !self.excepted.contains_key(&sitting.key()) {
            let mut findings = Findings::new(&project.rules);
            self.closures.judge(&self.case, &self.meeting(sitting), &mut findings);
            let own = findings.into_violations().into_iter().filter(is_of_date);
            let own = own.map(|it| Violation { date: self.calendar().date(sitting.on), ..it });
            let roomless = if self.loses_real_room(sitting) { self.of_stand_ins(sitting) } else { Vec::new() };
            return own.chain(roomless.into_iter().map(|it| it.0)).collect();
        }
        // Students pay for a pair of events once.
        let is_new_clash = |it: &Violation| {
            let [a, b] = [0, 1].map(|at| self.case.meeting(it.events[at]));
            !a.zip(b).is_some_and(|(a, b)| a.event != b.event && a.overlaps(b))
        };
        let counts = |it: &Violation| {
            it.is_hard() || is_of_date(it) || it.rule == Rule::Soft(SoftRule::StudentClash) && is_new_clash(it)
        };
        self.breaches(sitting).into_iter().map(|it| it.0).filter(counts).collect()
    }

    /// Whether a violation of the weekly timetable never comes about, since exceptions take its meetings elsewhere.
    /// That is how a one-off event can have a room that a cancelled class has left.
    pub(in crate::rules) fn excuses(&self, violation: &Violation) -> bool {
        use HardRule::*;
        let (days, weeks) = match (violation.rule, violation.detail) {
            _ if self.excepted.is_empty() => return false,
            (Rule::Hard(Unavailable), Detail::Unavailable(row)) => {
                let row = &self.project().unavailable[row];
                (1 << row.day, Weeks::of_bits(row.weeks_in(&self.project().term)).unwrap_or(Weeks::NONE))
            }
            (Rule::Hard(StaffClash | GroupClash | StudentClash | RoomClash | Travel), _) => (u64::MAX, Weeks::ALL),
            _ => return false,
        };
        let days = (0..self.project().week.days.len()).filter(|day| days >> day & 1 == 1);
        let mut all = days.flat_map(|day| weeks.numbers().map(move |week| TermDay { week, day }));
        !all.any(|on| violation.events.iter().all(|&event| self.is_usual(event, on)))
    }
}
