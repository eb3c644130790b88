//! Solves round what must stay as it is: the events of accepted violations, and those that have exceptions.
//!
//! The solver returns no clash, so it cannot be shown an accepted one. It gets a project in which such an event is
//! pinned, has lost whatever it is at fault over, and keeps the others off by rows of `unavailable`.

use std::collections::{BTreeMap, BTreeSet};

use super::part;
use crate::model::{
    Attendance, Calendar, Clock, Event, EventId, Period, Person, Pin, Place, Project, RoomChoice, RoomId, StaffId,
    Subject, Time, Timetable, Unavailable, sorted,
};
use crate::rules::{self, Detail, Verdict, Violation, Who};
use crate::solver::{self, Budget, Monitor, Outcome, Settings, StartFrom};

/// How often the solver is sent back, for having broken a rule with what it could not see.
const SECOND_TRIES: u32 = 3;

/// The same as [`solver::solve`], for any project. A repair leaves a weekly timetable alone that needs none.
pub fn solve(project: &Project, settings: &Settings, monitor: &Monitor) -> Outcome {
    if project.waivers.is_empty() && !project.has_dates() {
        return solver::solve(project, settings, monitor);
    }
    let began = std::time::Instant::now();
    let verdict = rules::judge(project, &project.timetable);
    if settings.start == StartFrom::Repair && verdict.is_feasible_weekly() {
        return Outcome { timetable: project.timetable.clone(), steps: 0, elapsed: began.elapsed(), crash: None };
    }
    let mut holding = Holding::of(project, &verdict);
    let share = |parts: u32| match settings.budget {
        _ if holding.losses.is_empty() => settings.budget,
        Budget::Time(time) => Budget::Time(time / 20 * parts),
        Budget::Steps(steps) => Budget::Steps(steps / 20 * u64::from(parts)),
    };
    let [first, later] = [20 - SECOND_TRIES, 1].map(|parts| Settings { budget: share(parts), ..settings.clone() });
    let mut outcome = solver::solve(&holding.seen, &first, monitor);
    for tried in 0.. {
        let timetable = holding.put_back(project, &outcome.timetable);
        let verdict = rules::judge(project, &timetable);
        let is_loose = |it: &&EventId| !holding.held.contains(it) && timetable[**it].time.is_some();
        let breaches = verdict.weekly_breaches().filter(|it| !it.is_about_choices());
        let offenders = sorted(breaches.filter_map(|it| it.events.iter().find(is_loose)).copied());
        if offenders.is_empty() {
            return Outcome { timetable, elapsed: began.elapsed(), ..outcome };
        }
        for event in offenders {
            holding.bar_start(event, timetable[event]);
            outcome.timetable[event] = Place::default();
        }
        if tried < SECOND_TRIES {
            holding.seen.timetable = outcome.timetable;
            let again = solver::solve(&holding.seen, &Settings { start: StartFrom::Repair, ..later.clone() }, monitor);
            outcome = Outcome { steps: outcome.steps + again.steps, crash: outcome.crash.or(again.crash), ..again };
        }
    }
    outcome
}

/// A timetable that the solver reports on its way, with the events of accepted violations where they stay.
pub fn with_accepted(project: &Project, found: &Timetable) -> Timetable {
    let mut timetable = found.clone();
    project.waivers.iter().flat_map(|it| &it.events).for_each(|&event| timetable[event] = project.timetable[event]);
    timetable
}

/// What an event can lose, in the order in which that is tried.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Loss {
    Rooms,
    Staff,
    Learners,
    /// With all else that rules select it by.
    Time,
}

struct Holding {
    /// What the solver gets.
    seen: Project,
    held: BTreeSet<EventId>,
    losses: BTreeMap<EventId, BTreeSet<Loss>>,
}

impl Holding {
    fn of(project: &Project, verdict: &Verdict) -> Holding {
        let seen =
            Project { waivers: Default::default(), exceptions: Default::default(), ..project.weekly().into_owned() };
        let open: Vec<&Violation> = verdict.weekly_breaches().collect();
        let is_open = |it: &Violation| open.iter().any(|open| (open.rule, &open.events) == (it.rule, &it.events));
        let all = rules::judge(&seen, &seen.timetable);
        let borne = all.weekly_breaches().filter(|it| !is_open(it)).chain(verdict.accepted.iter().map(|it| &it.0));
        let mut held: BTreeSet<_> = borne
            .flat_map(|it| it.events.iter().copied())
            .chain(project.exceptions.iter().map(|it| it.event))
            .collect();
        held.retain(|&it| project.timetable[it].time.is_some());
        for violation in &open {
            let is_fixed = |it: &EventId| held.contains(it) || project.events[*it].pin.time.is_some();
            if violation.events.iter().all(is_fixed) {
                violation.events.iter().for_each(|it| _ = held.remove(it));
            }
        }
        let seen = part::holding(&seen, |event| held.contains(&event));
        let mut holding = Holding { seen, held, losses: BTreeMap::new() };
        while holding.strip_offenders() {}

        let (attendance, calendar) = (Attendance::of(project), Calendar::of(project));
        for event in holding.losses.keys().copied().collect::<Vec<_>>() {
            let (rooms, staff): (Vec<_>, Vec<_>) =
                (project.timetable[event].rooms().collect(), project.staff_of(event).collect());
            project
                .time_of(event)
                .into_iter()
                .for_each(|time| holding.keep_off(&attendance, (event, time), &rooms, &staff));
        }
        for sitting in project.exceptions.iter().filter_map(|it| project.changed(&calendar, it).ok()?) {
            holding.keep_off(&attendance, (sitting.event, sitting.time()), &sitting.rooms, &sitting.staff);
        }
        holding
    }

    /// Takes something from the events of each violation that is among held ones alone. Returns whether anything was taken.
    fn strip_offenders(&mut self) -> bool {
        let (verdict, mut stripped) = (rules::judge(&self.seen, &self.seen.timetable), BTreeSet::new());
        for violation in verdict.weekly_breaches().filter(|it| it.events.iter().all(|it| self.held.contains(it))) {
            let likely = match violation.who {
                Some(Who::Room(_)) => Loss::Rooms,
                _ if matches!(violation.detail, Detail::Travel { .. }) => Loss::Rooms,
                Some(Who::Person(Person::Staff(_))) => Loss::Staff,
                Some(Who::Person(_)) => Loss::Learners,
                Some(Who::Course(_)) | None => Loss::Time,
            };
            let next = |event: &EventId| {
                let mut losses = [likely, Loss::Rooms, Loss::Staff, Loss::Learners, Loss::Time].into_iter();
                losses
                    .find(|it| self.losses.get(event).is_none_or(|lost| !lost.contains(it)))
                    .map(|it| (it != likely, *event, it))
            };
            let victim = violation
                .events
                .iter()
                .filter_map(next)
                .min()
                .filter(|_| !violation.events.iter().any(|it| stripped.contains(it)));
            if let Some((_, event, loss)) = victim {
                strip(&mut self.seen, event, loss);
                self.losses.entry(event).or_default().insert(loss);
                stripped.insert(event);
            }
        }
        !stripped.is_empty()
    }

    /// Keeps the events that are not held away from the rooms and the people of one that is.
    fn keep_off(
        &mut self,
        attendance: &Attendance,
        (event, time): (EventId, Time),
        rooms: &[RoomId],
        staff: &[StaffId],
    ) {
        let seen = &self.seen;
        let is_there = |it: &&EventId| seen.time_of(**it).is_some_and(|it| it.overlaps(time));
        let there: Vec<EventId> = self.held.iter().filter(is_there).copied().collect();
        let taken =
            sorted(there.iter().flat_map(|&it| seen.timetable[it].rooms()).flat_map(|it| seen.rooms_within(it)));
        let rooms =
            rooms.iter().flat_map(|&it| seen.rooms_held(it)).filter(|it| !taken.contains(it)).map(Subject::Room);
        let learners = attendance.people(event).iter().copied().filter(|it| match it {
            Person::Staff(_) => false,
            Person::Group(_) => true,
            Person::Member(_) | Person::Student(_) => !seen.rules.priced_clashes,
        });
        let people = learners.chain(staff.iter().map(|&it| Person::Staff(it)));
        let rivals = sorted(people.flat_map(|it| attendance.events(it)).copied().filter(|it| !self.held.contains(it)));
        let rivals = rivals.into_iter().filter(|&it| seen.events[it].pin.time.is_none());
        let subjects: Vec<Subject> = rooms.chain(rivals.map(Subject::Event)).collect();
        let row = |subject, day| Unavailable { weeks: time.weeks, ..Unavailable::new(subject, day, time.hours, None) };
        self.seen
            .unavailable
            .rows_mut()
            .extend(subjects.into_iter().flat_map(|it| time.days.iter().map(move |day| row(it, day))));
    }

    fn bar_start(&mut self, event: EventId, place: Place) {
        if let Some(time) = place.time.map(|start| self.seen.time(event, start)) {
            let hours = Period { start: time.hours.start, end: Clock(time.hours.start.0 + 1) };
            let row = Unavailable::new(Subject::Event(event), time.days.first(), hours, None);
            self.seen.unavailable.push(Unavailable { only_start: true, ..row });
        }
    }

    fn put_back(&self, project: &Project, found: &Timetable) -> Timetable {
        let (mut timetable, own) = (found.clone(), &project.timetable);
        for &event in &self.held {
            timetable[event] = own[event];
            timetable.chosen.set_teacher(event, own.chosen.teachers.get(&event).copied());
        }
        // Whoever is in a section that the solver could not seat anyone in keeps all their sections.
        let is_emptied = |event| self.losses.get(&event).is_some_and(|it| it.iter().any(|&it| it >= Loss::Learners));
        let stay = sorted(own.chosen.sections.all().iter().filter(|it| is_emptied(it.1)).map(|it| it.0));
        let side = |of: &Timetable, stays: bool| {
            Vec::from_iter(
                of.chosen.sections.all().iter().filter(|it| stay.binary_search(&it.0).is_ok() == stays).copied(),
            )
        };
        timetable.chosen.sections = [side(own, true), side(found, false)].concat().into_iter().collect();
        timetable
    }
}

fn strip(project: &mut Project, id: EventId, loss: Loss) {
    let heads = Attendance::of(project).learners(id).len() as u32;
    let event = &mut project.events[id];
    // No more students are put in a section that is at fault.
    event.limit = event.is_section().then_some(heads);
    match loss {
        Loss::Rooms => {
            project.timetable[id] = Place::new(project.timetable[id].time, None);
            (event.rooms, event.rooms_needed, event.pin) = (RoomChoice::NoRoom, 1, Pin::to(project.timetable[id]));
        }
        Loss::Staff => {
            (event.staff, event.staff_from, event.pinned_teacher) = (Vec::new(), Vec::new(), None);
            project.timetable.chosen.set_teacher(id, None);
        }
        Loss::Learners if event.is_section() => event.follows.clear(),
        Loss::Learners => {
            (event.groups, event.course) = (Vec::new(), None);
            project.students.rows_mut().iter_mut().for_each(|it| it.events.retain(|&it| it != id));
            project
                .events
                .rows_mut()
                .iter_mut()
                .filter(|it| it.follows.contains(&id))
                .for_each(|it| it.follows.clear());
        }
        Loss::Time => {
            let Event { name, course, choice, configuration, limit, members, groups, .. } = event.clone();
            *event = Event {
                course,
                choice,
                configuration,
                limit,
                members,
                groups,
                rooms: RoomChoice::NoRoom,
                ..Event::named(name)
            };
            strip(project, id, Loss::Learners);
            project.timetable[id] = Place::default();
            project.timetable.chosen.set_teacher(id, None);
            project.unavailable.rows_mut().retain(|it| it.subject != Subject::Event(id));
            *project = project.with_links_in_pairs();
            project.links.rows_mut().retain(|it| !it.subjects().any(|it| it == Subject::Event(id)));
        }
    }
}
