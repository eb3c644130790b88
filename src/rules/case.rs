//! What every family of rules reads, and where it writes.

use std::ops::Range;

use super::{Rule, Violation};
use crate::model::{
    Attendance, CourseId, EventId, Period, Person, Project, RoomId, RuleSet, Slot, SoftRule, Table, Timetable, Weeks,
};

/// A placed event.
#[derive(Clone, Copy, Debug)]
pub struct Meeting {
    pub event: EventId,
    pub start: Slot,
    /// The period after its last. An event that runs past the end of its day is cut off there.
    pub end: usize,
    pub hours: Period,
    pub weeks: Weeks,
    /// An event that meets without a room occupies none, whatever the timetable says.
    pub room: Option<RoomId>,
}

impl Meeting {
    pub fn periods(&self) -> Range<usize> {
        self.start.period..self.end
    }

    pub fn bits(&self) -> u64 {
        bits(self.periods())
    }
}

/// Some periods of a day, as bits. The range is not empty.
pub fn bits(periods: Range<usize>) -> u64 {
    u64::MAX >> (64 - periods.len()) << periods.start
}

/// The unbroken runs of set bits, from the lowest.
pub fn runs(mut periods: u64) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let first = (periods != 0).then(|| periods.trailing_zeros() as usize)?;
        let run = first..first + (periods >> first).trailing_ones() as usize;
        periods &= !bits(run.clone());
        Some(run)
    })
}

/// A project and a timetable for it.
pub struct Case<'a> {
    pub project: &'a Project,
    pub attendance: &'a Attendance,
    pub timetable: &'a Timetable,
    meetings: Table<EventId, Option<Meeting>>,
    of_course: Table<CourseId, Vec<EventId>>,
    within: Table<RoomId, Vec<RoomId>>,
}

impl<'a> Case<'a> {
    pub fn new(project: &'a Project, attendance: &'a Attendance, timetable: &'a Timetable) -> Case<'a> {
        let meeting = |id: EventId| {
            let (event, start) = (&project.events[id], timetable[id].time?);
            let periods = &project.week.days[start.day].periods;
            let end = start.period.saturating_add(event.duration).min(periods.len());
            let hours = Period { start: periods[start.period].start, end: periods[end - 1].end };
            let room = timetable[id].room.filter(|_| event.needs_room());
            Some(Meeting { event: id, start, end, hours, weeks: event.weeks, room })
        };
        let mut of_course = project.courses.filled(Vec::new());
        for (id, event) in project.events.entries() {
            event.course.iter().for_each(|&course| of_course[course].push(id));
        }
        let meetings = project.events.ids().map(meeting).collect();
        let within = project.rooms.ids().map(|room| project.rooms_within(room)).collect();
        Case { project, attendance, timetable, meetings, of_course, within }
    }

    pub fn meeting(&self, event: EventId) -> Option<&Meeting> {
        self.meetings[event].as_ref()
    }

    pub fn meetings(&self) -> impl Iterator<Item = &Meeting> {
        self.meetings.iter().flatten()
    }

    pub fn events_of(&self, course: CourseId) -> &[EventId] {
        &self.of_course[course]
    }

    /// Someone's placed events, in order of time.
    pub fn diary(&self, person: Person) -> Vec<&Meeting> {
        let mut diary: Vec<_> = self.attendance.events(person).iter().filter_map(|&it| self.meeting(it)).collect();
        diary.sort_unstable_by_key(|it| (it.start, it.event));
        diary
    }

    /// The meeting's room and every room inside that.
    pub fn rooms_taken(&self, meeting: &Meeting) -> &[RoomId] {
        meeting.room.map_or(&[], |room| &self.within[room])
    }
}

/// A diary, a day at a time.
pub fn by_day<'d, 'm>(diary: &'d [&'m Meeting]) -> impl Iterator<Item = &'d [&'m Meeting]> {
    diary.chunk_by(|a, b| a.start.day == b.start.day)
}

/// The violations found so far, priced by the rules' weights.
pub struct Findings<'a> {
    rules: &'a RuleSet,
    hard: Vec<Violation>,
    soft: Vec<Violation>,
}

impl<'a> Findings<'a> {
    pub fn new(rules: &'a RuleSet) -> Findings<'a> {
        Findings { rules, hard: Vec::new(), soft: Vec::new() }
    }

    pub fn counts(&self, rule: SoftRule) -> bool {
        self.rules[rule] > 0
    }

    /// Drops a violation that amounts to nothing or costs nothing.
    pub fn add(&mut self, violation: Violation) {
        match violation.rule {
            _ if violation.amount == 0 => {}
            Rule::Hard(_) => self.hard.push(violation),
            Rule::Soft(rule) if self.counts(rule) => {
                let cost = violation.amount.saturating_mul(self.rules[rule].into());
                self.soft.push(Violation { cost, ..violation });
            }
            Rule::Soft(_) => {}
        }
    }

    pub fn into_violations(mut self) -> Vec<Violation> {
        self.soft.splice(0..0, self.hard);
        self.soft
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_reach_both_ends_of_the_longest_day() {
        assert_eq!(runs(0b1101 | 1 << 63).collect::<Vec<_>>(), [0..1, 2..4, 63..64]);
        assert_eq!(runs(u64::MAX).map(|run| run.len()).collect::<Vec<_>>(), [64]);
        assert_eq!(runs(0).count(), 0);
    }
}
