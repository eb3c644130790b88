//! What one meeting breaks on its date, among all the others of that date.

use super::trial::DatedTrial;
use crate::model::{EventId, Person, Place, Project, Sitting, SoftRule, Subject, TermDay, sorted};
use crate::rules::findings::Findings;
use crate::rules::violation::{Detail, HardRule, Rule, Violation, Who};
use crate::rules::{clashes, rooms, stand_ins, unavailable};

/// A violation, with the other meeting in it if it is between two.
pub type Breach = (Violation, Option<(EventId, TermDay)>);

impl DatedTrial {
    /// The hard rules that the meeting would break there, and the wishes about its times, its rooms and its people.
    pub fn breaches(&self, sitting: &Sitting) -> Vec<Breach> {
        [self.of_rooms(sitting), self.of_people(sitting), self.of_stand_ins(sitting)].concat()
    }

    /// Those that its rooms would bring about whoever attends. They are quickly found.
    pub fn of_rooms(&self, sitting: &Sitting) -> Vec<Breach> {
        let (case, meeting) = (&self.case, self.meeting(sitting));
        let mut all = self.gathered(sitting, None, |findings| {
            let place = Place::default().in_rooms(sitting.rooms.iter().copied());
            let detail = Detail::Own { size: case.attendance.size(sitting.event), time: sitting.time(), place };
            let (who, when) = (place.room.map(Who::Room), Some(meeting.moment()));
            let own =
                |rule, amount| Violation { who, when, amount, detail, ..Violation::of(rule, vec![sitting.event]) };
            let is_of_staff =
                |subject| if let Subject::Staff(it) = subject { Some(sitting.staff.contains(&it)) } else { None };
            let venues = &case.project.venues;
            let of_event = case
                .venues
                .of_event(sitting.event)
                .iter()
                .copied()
                .filter(|&it| is_of_staff(venues[it].subject).is_none());
            let may_have_room = case.project.events[sitting.event].may_have_room();
            let of_staff = venues.ids().filter(|&it| may_have_room && is_of_staff(venues[it].subject) == Some(true));
            rooms::judge(case, &meeting, (place, &of_event.chain(of_staff).collect::<Vec<_>>()), &own, findings);
            self.closures.judge_as(
                case,
                &meeting,
                case.rooms_taken(&meeting).iter().copied().map(Subject::Room),
                findings,
            );
        });
        for other in self.occupants(sitting) {
            let both = [meeting, self.meeting(&other)];
            all.extend(self.gathered(sitting, Some(&other), |findings| clashes::of_rooms(case, both.iter(), findings)));
        }
        all
    }

    /// Those about its time and its people. With no rooms, it has none that some room would not bring about too.
    pub fn of_people(&self, sitting: &Sitting) -> Vec<Breach> {
        let (case, meeting) = (&self.case, self.meeting(sitting));
        let staff = || sitting.staff.iter().copied();
        let mut all = self.gathered(sitting, None, |findings| {
            let others =
                unavailable::subjects(case, &meeting).filter(|it| !matches!(it, Subject::Staff(_) | Subject::Room(_)));
            self.closures.judge_as(case, &meeting, others.chain(staff().map(Subject::Staff)), findings);
            self.of_workloads(sitting, findings);
        });
        let is_near = |hours: crate::model::Period| {
            hours.start.0 < sitting.hours.end.0 + case.ways.longest
                && sitting.hours.start.0 < hours.end.0 + case.ways.longest
        };
        let rivals = self.rivals(sitting).filter(|&it| case.meeting(it).is_some_and(|it| is_near(it.hours)));
        for other in self.beside(sitting, sorted(rivals)).into_iter().filter(|it| is_near(it.hours)) {
            let theirs = self.meeting(&other);
            let learners =
                clashes::in_both(case, &meeting, &theirs).into_iter().filter(|it| !matches!(it, Person::Staff(_)));
            let shared: Vec<_> =
                staff().filter(|it| other.staff.contains(it)).map(Person::Staff).chain(learners).collect();
            all.extend(self.gathered(sitting, Some(&other), |findings| match other.hours.overlaps(sitting.hours) {
                true => clashes::of_shared(case, (&meeting, &theirs), &shared, findings),
                false => crate::rules::travel::of_shared(case, (&meeting, &theirs), &shared, findings),
            }));
        }
        all
    }

    /// Whether its staff are away or teach another class then. It is quick enough to ask of every teacher.
    pub fn is_staff_busy(&self, sitting: &Sitting) -> bool {
        let staff = || sitting.staff.iter().copied();
        let away = self.gathered(sitting, None, |it| {
            self.closures.judge_as(&self.case, &self.meeting(sitting), staff().map(Subject::Staff), it)
        });
        let others = self.beside(sitting, staff().flat_map(|it| self.attendance().events(Person::Staff(it))).copied());
        away.iter().any(|it| it.0.is_hard())
            || others.iter().any(|it| it.hours.overlaps(sitting.hours) && staff().any(|own| it.staff.contains(&own)))
    }

    /// The events that may share someone with it, itself among them. One may come more than once.
    fn rivals(&self, sitting: &Sitting) -> impl Iterator<Item = EventId> {
        let staff = sitting.staff.iter().map(|&it| Person::Staff(it));
        let learners =
            self.affected_by(sitting.event).people.iter().copied().filter(|it| !matches!(it, Person::Staff(_)));
        // In another week it meets events with which it shares none.
        let (is_in_own_week, known) = (sitting.on.week == sitting.origin.week, &self.affected_by(sitting.event).rivals);
        let people = staff.chain(learners.filter(move |_| !is_in_own_week));
        let events = people.flat_map(|it| self.attendance().events(it)).copied();
        events.chain(known.iter().map(|it| it.event)).chain([sitting.event])
    }

    /// Whether a hard row for its date closes a real room behind one of its stand-ins.
    pub(super) fn loses_real_room(&self, sitting: &Sitting) -> bool {
        if !self.case.has_stand_ins {
            return false;
        }
        let (project, mut findings) = (self.project(), Findings::new(&self.project().rules));
        let stand_ins = sitting.rooms.iter().flat_map(|&room| project.stand_ins(room));
        let real = stand_ins.flat_map(|it| project.rooms[it].any_of.iter().copied());
        self.closures.judge_as(&self.case, &self.meeting(sitting), real.map(Subject::Room), &mut findings);
        findings.into_violations().iter().any(|it| it.is_hard() && self.is_of_dated_row(it))
    }

    pub(super) fn is_of_dated_row(&self, violation: &Violation) -> bool {
        matches!(violation.detail, Detail::Unavailable(row) if self.project().unavailable[row].date.is_some())
    }

    /// Looks at its day as a weekly timetable of its own.
    pub(super) fn of_stand_ins(&self, sitting: &Sitting) -> Vec<Breach> {
        if !self.case.has_stand_ins {
            return Vec::new();
        }
        let (project, mut day) = (self.project(), self.case.clone());
        day.timetable = project.empty_timetable();
        for it in self.beside(sitting, project.events.ids()).iter().chain([sitting]) {
            day.timetable[it.event] = Project::place_of(it, it.time().weeks);
        }
        let mut own = Findings::new(&project.rules);
        stand_ins::judge(&day, 1 << sitting.on.day, &mut own);
        let own = own.into_violations().into_iter().filter(|it| it.events.contains(&sitting.event));
        self.gathered(sitting, None, |findings| own.for_each(|it| findings.add(it)))
    }

    fn gathered(&self, sitting: &Sitting, other: Option<&Sitting>, find: impl FnOnce(&mut Findings)) -> Vec<Breach> {
        let mut findings = Findings::new(&self.project().rules);
        find(&mut findings);
        let dated = |it: Violation| {
            (Violation { date: it.date.or(self.calendar().date(sitting.on)), ..it }, other.map(Sitting::key))
        };
        let is_new = |it: &Violation| {
            it.rule != Rule::Soft(SoftRule::EmptySeats) && !self.is_accepted_weekly(sitting, other, it)
        };
        findings.into_violations().into_iter().filter(is_new).map(dated).collect()
    }

    /// What was accepted for every week need not be accepted again for a meeting that keeps its time.
    fn is_accepted_weekly(&self, sitting: &Sitting, other: Option<&Sitting>, violation: &Violation) -> bool {
        let (project, Rule::Hard(rule)) = (self.project(), violation.rule) else { return false };
        let keeps_its_time = |it: &Sitting| {
            it.on == it.origin && self.case.meeting(it.event).is_some_and(|usual| usual.hours == it.hours)
        };
        let is_of_date =
            || self.is_of_dated_row(violation) || rule == HardRule::NoRealRoom && self.loses_real_room(sitting);
        let keeps_rooms = |it: &Sitting| project.timetable[it.event].rooms().eq(it.rooms.iter().copied());
        let is_the_same = |it: &Sitting| {
            keeps_its_time(it) && (keeps_rooms(it) || !matches!(rule, HardRule::Travel | HardRule::RoomTooSmall))
        };
        if project.waivers.is_empty() || is_of_date() || !is_the_same(sitting) || !other.is_none_or(is_the_same) {
            return false;
        }
        self.waivers.covering(&Violation { date: None, ..violation.clone() }, project, &project.timetable).is_some()
    }
}
