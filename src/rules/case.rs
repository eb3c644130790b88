//! What every family of rules reads, and where it writes.

use std::ops::Range;

use super::{Rule, Score, Violation};
use crate::model::{
    Attendance, CourseId, EventId, Period, Person, Place, Project, RoomId, RuleSet, Slot, SoftRule, Table, Timetable,
    Weeks,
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
    /// `None` if the place has no time.
    pub fn of(project: &Project, id: EventId, place: Place) -> Option<Meeting> {
        let (event, start) = (&project.events[id], place.time?);
        let periods = &project.week.days[start.day].periods;
        let end = start.period.saturating_add(event.duration).min(periods.len());
        let hours = Period { start: periods[start.period].start, end: periods[end - 1].end };
        let room = place.room.filter(|_| event.needs_room());
        Some(Meeting { event: id, start, end, hours, weeks: event.weeks, room })
    }

    /// Whether the two share a period, in a week that both run in.
    pub fn overlaps(&self, other: &Meeting) -> bool {
        self.start.day == other.start.day
            && self.start.period < other.end
            && other.start.period < self.end
            && self.weeks.overlaps(other.weeks)
    }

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

/// A project and a timetable for it. It shares their tables, so it is cheap to clone.
#[derive(Clone)]
pub struct Case {
    pub project: Project,
    pub attendance: Attendance,
    pub timetable: Timetable,
    meetings: Table<EventId, Option<Meeting>>,
    of_course: Table<CourseId, Vec<EventId>>,
    within: Table<RoomId, Vec<RoomId>>,
}

impl Case {
    pub fn new(project: &Project, attendance: &Attendance, timetable: &Timetable) -> Case {
        let mut of_course = project.courses.filled(Vec::new());
        for (id, event) in project.events.entries() {
            event.course.iter().for_each(|&course| of_course[course].push(id));
        }
        Case {
            project: project.clone(),
            attendance: attendance.clone(),
            timetable: timetable.clone(),
            meetings: timetable.entries().map(|(id, &place)| Meeting::of(project, id, place)).collect(),
            of_course,
            within: project.rooms.ids().map(|room| project.rooms_within(room)).collect(),
        }
    }

    pub fn put(&mut self, event: EventId, place: Place) {
        self.timetable[event] = place;
        self.meetings[event] = Meeting::of(&self.project, event, place);
    }

    /// The room and every room inside it.
    pub fn within(&self, room: RoomId) -> &[RoomId] {
        &self.within[room]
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
    /// Where there is a score, violations are added to it and not listed.
    score: Option<Score>,
    /// For a score: how many alike people the one being judged stands for.
    pub times: i64,
}

impl<'a> Findings<'a> {
    pub fn new(rules: &'a RuleSet) -> Findings<'a> {
        Findings { rules, hard: Vec::new(), soft: Vec::new(), score: None, times: 1 }
    }

    pub fn scoring(rules: &'a RuleSet) -> Findings<'a> {
        Findings { score: Some(Score::default()), ..Findings::new(rules) }
    }

    /// Whether anyone will read which events a violation is about.
    pub fn are_listed(&self) -> bool {
        self.score.is_none()
    }

    pub fn counts(&self, rule: SoftRule) -> bool {
        self.rules[rule] > 0
    }

    /// Drops a violation that amounts to nothing or costs nothing.
    pub fn add(&mut self, violation: Violation) {
        match (violation.rule, &mut self.score) {
            _ if violation.amount == 0 => {}
            (Rule::Hard(_), None) => self.hard.push(violation),
            (Rule::Hard(_), Some(score)) => score.hard += self.times,
            (Rule::Soft(rule), score) => {
                let cost = violation.amount.saturating_mul(self.rules[rule].into());
                match score {
                    Some(score) => score.add(rule, cost.saturating_mul(self.times)),
                    None if cost > 0 => self.soft.push(Violation { cost, ..violation }),
                    None => {}
                }
            }
        }
    }

    pub fn into_score(self) -> Score {
        self.score.unwrap_or_default()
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
