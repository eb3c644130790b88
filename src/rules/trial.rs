//! A timetable to try moves on. It runs the judge's own rules, on only what those moves can change.

use std::sync::Arc;

use super::affected::{Affected, AffectedIndex, Rival};
use super::case::Case;
use super::findings::Findings;
use super::measures::Growth;
use super::meeting::Meeting;
use super::unavailable::Closures;
use super::{Score, Violation, clashes, courses, days, limits, links, places, stand_ins, travel};
use crate::model::{
    Attendance, CourseId, EventId, Limit, LimitId, Link, LinkId, Person, Place, Project, RoomId, Table, Timetable,
    Venues, Ways,
};

/// Clones share their indexes.
#[derive(Clone)]
pub struct Trial {
    case: Case,
    closures: Arc<Closures>,
    affected: Arc<AffectedIndex>,
    links: Table<EventId, Vec<(LinkId, Link)>>,
    /// For each day, the events that take up the room, also as part of a hall.
    bookings: Table<RoomId, Vec<Vec<EventId>>>,
}

impl Trial {
    /// Starts from the project's own timetable.
    pub fn new(project: &Project, attendance: &Attendance) -> Trial {
        let mut links = project.events.filled(Vec::new());
        project.each_linked_pair(attendance, |row, link| {
            [link.first, link.second].into_iter().for_each(|event| links[event].push((row, link)));
        });
        let case = Case::new(project, attendance, &project.timetable);
        let bookings = case.bookings();
        let closures = Arc::new(Closures::of(project, attendance));
        Trial { case, closures, affected: Arc::new(AffectedIndex::of(project, attendance)), links, bookings }
    }

    /// Starts again from another timetable of the same project, for much less than a new trial costs if it has chosen
    /// the same people.
    pub fn restart(&mut self, timetable: &Timetable) {
        if timetable.chosen != self.case.timetable.chosen {
            let project = Project { timetable: timetable.clone(), ..self.project().clone() };
            *self = Trial::new(&project, &Attendance::of(&project));
        }
        for (event, &place) in timetable.entries() {
            if place != self.place(event) {
                self.put(event, place);
            }
        }
        self.case.project.timetable = timetable.clone();
    }

    /// Its timetable is the one that the trial started from.
    pub fn project(&self) -> &Project {
        &self.case.project
    }

    pub fn attendance(&self) -> &Attendance {
        &self.case.attendance
    }

    pub fn venues(&self) -> &Venues {
        &self.case.venues
    }

    pub fn ways(&self) -> &Ways {
        &self.case.ways
    }

    pub fn place(&self, event: EventId) -> Place {
        self.case.timetable[event]
    }

    /// The event's first meeting.
    pub fn meeting(&self, event: EventId) -> Option<&Meeting> {
        self.case.meeting(event)
    }

    pub fn put(&mut self, event: EventId, place: Place) {
        if let Some(meeting) = self.case.meeting(event) {
            for &room in self.case.rooms_taken(meeting).iter() {
                meeting.days.iter().for_each(|day| self.bookings[room][day].retain(|&it| it != event));
            }
        }
        self.case.put(event, place);
        if let Some(meeting) = self.case.meeting(event) {
            for &room in self.case.rooms_taken(meeting).iter() {
                meeting.days.iter().for_each(|day| self.bookings[room][day].push(event));
            }
        }
    }

    pub fn links_of(&self, event: EventId) -> &[(LinkId, Link)] {
        &self.links[event]
    }

    pub fn events_of(&self, course: CourseId) -> &[EventId] {
        self.case.events_of(course)
    }

    pub fn rivals(&self, event: EventId) -> &[Rival] {
        &self.affected_by(event).rivals
    }

    /// The other events that take up any part of `room` while the event of `meeting` does. One may come more than once.
    pub fn occupants(&self, room: RoomId, meeting: Meeting) -> impl Iterator<Item = EventId> {
        let booked = move |&part: &RoomId| meeting.days.iter().flat_map(move |day| &self.bookings[part][day]);
        (self.case.within(room).iter().filter(|&&part| !self.case.is_shared(part)).flat_map(booked))
            .copied()
            .filter(move |&it| it != meeting.event && self.meeting(it).is_some_and(|it| it.overlaps(&meeting)))
    }

    /// The judge's hard violations that name any of `events`, but for who is in which section. Of students with equal diaries, only the
    /// first is named for a limit.
    pub fn breaches(&self, events: &[EventId]) -> Vec<Violation> {
        let mut findings = Findings::new(&self.project().rules);
        self.judge_places(events, &mut findings);
        let days = events.iter().filter_map(|&it| self.meeting(it)).fold(0, |days, it| days | it.days.bits());
        stand_ins::judge(&self.case, days, &mut findings);
        for (limit, person) in self.gather(events, |event| &self.affected_by(event).limits) {
            if self.project().limits[limit].weight.is_none() {
                limits::judge(&self.case, &self.closures, limit, person, &mut findings);
            }
        }
        let mut violations = findings.into_violations();
        violations.retain(|it| it.is_hard() && it.events.iter().any(|event| events.contains(event)));
        violations
    }

    /// The limits on any of `events` that other rooms could keep or break, each with whom it binds.
    pub fn room_limits(&self, events: &[EventId]) -> Vec<(LimitId, Option<Person>)> {
        let reads_rooms = |limit: &Limit| limit.measure().growth == Growth::ReadsRooms;
        if !self.project().limits.iter().any(reads_rooms) {
            return Vec::new();
        }
        let mut limits = self.gather(events, |event| &self.affected_by(event).limits);
        limits.retain(|&(limit, _)| reads_rooms(&self.project().limits[limit]));
        limits
    }

    /// Were some placed events to have these first meetings: whether one would break any of the hard `limits`, and what
    /// the wishes among those would cost.
    pub fn under_limits(&self, limits: &[(LimitId, Option<Person>)], instead: &[Meeting]) -> (bool, i64) {
        let (mut is_broken, mut cost) = (false, 0i64);
        for &bound in limits {
            let mut findings = Findings::new(&self.project().rules);
            limits::judge_with(&self.case, &self.closures, bound, instead, &mut findings);
            for violation in findings.into_violations() {
                is_broken |= violation.is_hard() && instead.iter().any(|it| violation.events.contains(&it.event));
                cost =
                    cost.saturating_add(violation.cost.saturating_mul(bound.1.map_or(1, |it| self.affected.times(it))));
            }
        }
        (is_broken, cost)
    }

    /// How the verdict would change if each event, named once, took its place. The trial ends as it began.
    pub fn effect(&mut self, moves: &[(EventId, Place)]) -> Score {
        let events: Vec<EventId> = moves.iter().map(|&(event, _)| event).collect();
        let back: Vec<_> = events.iter().map(|&event| (event, self.place(event))).collect();
        let days =
            moves.iter().chain(&back).filter_map(|(_, place)| place.time).fold(0, |days, it| days | it.days().bits());
        let before = self.score(&events, days);
        moves.iter().for_each(|&(event, place)| self.put(event, place));
        let after = self.score(&events, days);
        back.iter().for_each(|&(event, place)| self.put(event, place));
        after.since(&before)
    }

    /// All that can change when `events` move within `days`, which are bits.
    fn score(&self, events: &[EventId], days: u64) -> Score {
        let (case, mut findings) = (&self.case, Findings::scoring(&self.project().rules));
        self.judge_places(events, &mut findings);
        stand_ins::judge(case, days, &mut findings);
        for course in self.gather(events, |event| case.project.events[event].course.as_slice()) {
            courses::judge(case, course, &mut findings);
        }
        for (limit, person) in self.gather(events, |event| &self.affected_by(event).limits) {
            findings.times = person.map_or(1, |person| self.affected.times(person));
            limits::judge(case, &self.closures, limit, person, &mut findings);
        }
        let mut diary: Vec<Meeting> = Vec::new();
        for person in self.gather(events, |event| &self.affected_by(event).people) {
            case.write_diary(person, days, &mut diary);
            findings.times = self.affected.times(person);
            days::judge_diary(case, person, &diary, &mut findings);
        }
        findings.into_score()
    }

    /// The rules about each event's own place, and about each pair that it is in.
    fn judge_places(&self, events: &[EventId], findings: &mut Findings) {
        let case = &self.case;
        for (index, &event) in events.iter().enumerate() {
            let Some(meeting) = case.meeting(event) else { continue };
            let unjudged = |other: EventId| case.meeting(other).filter(|_| !events[..index].contains(&other));
            for other in self.rivals(event).iter().filter_map(|it| unjudged(it.event)) {
                if other.overlaps(meeting) {
                    clashes::of_pair(case, meeting, other, findings);
                }
                travel::of_pair(case, meeting, other, findings);
            }
            let mut occupants: Vec<_> = meeting.rooms().flat_map(|room| self.occupants(room, *meeting)).collect();
            occupants.sort_unstable();
            occupants.dedup();
            for other in occupants.into_iter().filter_map(unjudged) {
                clashes::of_rooms(case, [meeting, other].into_iter(), findings);
            }
            places::judge(case, meeting, findings);
            self.closures.judge(case, meeting, findings);
        }
        for (row, link) in self.gather(events, |event| self.links_of(event)) {
            links::judge(case, row, &link, findings);
        }
    }

    /// What any of the events has, in order and once.
    fn gather<'a, T: Copy + Ord + 'a>(&self, events: &[EventId], of: impl Fn(EventId) -> &'a [T]) -> Vec<T> {
        let mut all: Vec<T> = events.iter().flat_map(|&event| of(event)).copied().collect();
        all.sort();
        all.dedup();
        all
    }

    fn affected_by(&self, event: EventId) -> &Affected {
        self.affected.by(event, self.project(), self.attendance())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Id, random};
    use crate::rules::judge;

    #[test]
    fn the_effect_of_a_move_is_the_change_in_the_whole_verdict() {
        for seed in 0..200 {
            let mut project = match seed {
                0..60 => random::bounded(seed),
                60..80 => random::with_stand_ins(seed),
                80..120 => random::distributed(seed),
                _ => random::sectioned(seed),
            };
            random::choose(&mut project, seed);
            let mut trial = Trial::new(&project, &Attendance::of(&project));
            for turn in 0..40 {
                let event = EventId::new(turn * 7 % project.events.len());
                let options = project.options(event);
                let time = options.get(turn * 13 % options.len().max(1)).map(|&(start, _)| start);
                let place = Place::new(time, Some(RoomId::new(turn % project.rooms.len())));
                let (before, effect) = (judge(&project, &project.timetable), trial.effect(&[(event, place)]));
                project.timetable[event] = place;
                trial.put(event, place);
                let after = judge(&project, &project.timetable);
                let change = (after.hard() as i64 - before.hard() as i64, after.soft() - before.soft());
                assert_eq!((effect.hard, effect.soft()), change, "seed {seed}, turn {turn}");
            }
        }
    }
}
