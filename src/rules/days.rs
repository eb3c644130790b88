//! The soft rules about the shape of someone's day.

use super::case::{Case, Findings, Meeting, bits, by_day, runs};
use super::{Rule, Violation, Who};
use crate::model::{EventId, Person, Slot, SoftRule, Weeks};

pub fn judge(case: &Case, person: Person, findings: &mut Findings) {
    for meetings in by_day(&case.diary(person)) {
        let busy = meetings.iter().fold(0, |busy, it| busy | it.bits());
        let mut day = Day { case, person, index: meetings[0].start.day, meetings, busy, findings };
        if matches!(person, Person::Staff(_)) {
            day.gaps(SoftRule::StaffGaps);
        } else {
            day.last_period();
            day.long_runs();
            day.single_class();
            day.isolated();
            day.gaps(SoftRule::IdleGaps);
        }
        day.no_lunch();
        day.building_changes();
    }
}

/// A day on which someone has a class.
struct Day<'a, 'f> {
    case: &'a Case<'a>,
    person: Person,
    index: usize,
    /// In order of time.
    meetings: &'a [&'a Meeting],
    /// The periods with a class in any teaching week, as bits.
    busy: u64,
    findings: &'a mut Findings<'f>,
}

impl<'a> Day<'a, '_> {
    fn last_period(&mut self) {
        let last = self.busy & 1 << (self.case.project.week.days[self.index].periods.len() - 1);
        self.add(SoftRule::LastPeriod, last.count_ones() as usize, last);
    }

    fn long_runs(&mut self) {
        let longest = self.case.project.rules.longest_run as usize;
        for run in runs(self.busy) {
            self.add(SoftRule::LongRun, run.len().saturating_sub(longest), bits(run));
        }
    }

    fn single_class(&mut self) {
        self.add(SoftRule::SingleClassDay, (self.busy.count_ones() == 1).into(), self.busy);
    }

    /// Classes that clash in an isolated period count once each, as in ITC-2007. Classes that take
    /// turns in it, week by week, count once together.
    fn isolated(&mut self) {
        for period in runs(self.busy).filter(|run| run.len() == 1).map(bits) {
            let classes = self.during(period);
            let in_week = |week| classes.clone().filter(|it| it.weeks.contains(week)).count();
            let at_once = if classes.clone().count() == 1 { None } else { Weeks::ALL.numbers().map(in_week).max() };
            self.add(SoftRule::Isolated, at_once.unwrap_or(1), period);
        }
    }

    fn gaps(&mut self, rule: SoftRule) {
        let free = !self.busy & bits(self.busy.trailing_zeros() as usize..self.busy.ilog2() as usize + 1);
        let idle = free.count_ones() as usize - usize::from(free & self.lunch() != 0);
        self.add(rule, idle, self.busy & (free << 1 | free >> 1));
    }

    fn no_lunch(&mut self) {
        let lunch = self.lunch();
        self.add(SoftRule::NoLunch, (lunch != 0 && lunch & !self.busy == 0).into(), lunch);
    }

    fn building_changes(&mut self) {
        let (project, meetings) = (self.case.project, self.meetings);
        let building = |it: &Meeting| it.room.map(|room| &project.rooms[room].building).filter(|it| !it.is_empty());
        for from in meetings {
            let later = &meetings[meetings.partition_point(|it| it.start.period < from.end)..];
            for to in later.iter().take_while(|it| it.start.period == from.end) {
                if from.weeks.overlaps(to.weeks) && building(from).zip(building(to)).is_some_and(|(a, b)| a != b) {
                    self.record(SoftRule::BuildingChange, 1, to.start.period, vec![from.event, to.event]);
                }
            }
        }
    }

    fn lunch(&self) -> u64 {
        let project = self.case.project;
        project.week.days[self.index].lunch_periods(project.rules.lunch)
    }

    fn during(&self, periods: u64) -> impl Iterator<Item = &'a Meeting> + Clone + use<'a> {
        self.meetings.iter().copied().filter(move |it| it.bits() & periods != 0)
    }

    /// Records that the classes in `periods` break a rule `times` times, if at all.
    fn add(&mut self, rule: SoftRule, times: usize, periods: u64) {
        if times > 0 && self.findings.counts(rule) {
            let events = self.during(periods).map(|it| it.event).collect();
            self.record(rule, times, periods.trailing_zeros() as usize, events);
        }
    }

    fn record(&mut self, rule: SoftRule, times: usize, period: usize, events: Vec<EventId>) {
        self.findings.add(Violation {
            who: Some(Who::Person(self.person)),
            when: Some(Slot { day: self.index, period }),
            amount: (times as i64).saturating_mul(self.case.project.headcount(self.person).into()),
            ..Violation::of(Rule::Soft(rule), events)
        });
    }
}
