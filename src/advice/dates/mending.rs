//! Answers what is wrong on single dates with exceptions, and leaves the weekly timetable alone.
//!
//! Each displaced meeting takes the least inconvenient place of the whole term that is free. Only where there is none
//! are others moved out of its way, as few as will do, and only where that fails too is it cancelled.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use jiff::civil::Date;

use super::places::{Planner, is_legal};
use crate::model::{Attendance, EventId, Exception, Flaw, Project, Sitting, TermDay, sorted};
use crate::rules::{Breach, Detail, HardRule, Rule, Standing, Violation, Waivers};

type Key = (EventId, TermDay);

/// How many meetings that were as usual may be changed for the sake of one that is displaced.
const MOST_EXTRA: usize = 3;
/// How long a chain of meetings that make way for each other may be.
const DEPTH: usize = 3;
/// How many places are looked at for the chains of one displaced meeting, with each number of extra changes.
const MOST_TRIES: usize = 20_000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mended {
    /// The meetings that could not stay.
    pub displaced: usize,
    /// The meetings that now differ from before.
    pub changed: usize,
    /// Those of them for which no place was found.
    pub cancelled: Vec<(EventId, Date)>,
    /// The exceptions for dates on which their events no longer meet. They are gone.
    pub dropped: Vec<Exception>,
}

/// A meeting that is yet to come is not moved to before `today`.
pub fn mend(project: &mut Project, today: Option<Date>) -> Mended {
    if !project.has_dates() {
        return Mended::default();
    }
    let mut search = Search::new(project, today);
    let (displaced, dropped) = search.displace();
    let mut waiting = displaced.clone();
    waiting.sort_by_key(|it| Reverse(search.planner.trial.attendance().size(it.event)));
    // All who can keep their time have the first pick of the rooms.
    waiting.retain(|home| !search.settle(home, true));
    waiting.retain(|home| !search.settle(home, false));
    waiting.retain(|home| !(0..=MOST_EXTRA).any(|extra| search.make_way(home, extra)));

    let trial = &search.planner.trial;
    let mut mended = Mended { displaced: displaced.len(), ..Mended::default() };
    project.exceptions.rows_mut().retain(|it| !dropped.contains(it));
    for (&(event, origin), reason) in &search.reasons {
        let Some(date) = trial.calendar().date(origin) else { continue };
        let blank = Exception::on(event, date);
        let exception = match trial.standing((event, origin)) {
            Standing::Usual => blank,
            Standing::Off => Exception { cancelled: true, ..blank },
            Standing::Changed(sitting) => project.exception_for(trial.calendar(), &sitting).unwrap_or(blank),
        };
        let before = project.exception(event, date).cloned();
        let note = before.as_ref().map(|it| &it.note).filter(|it| !it.is_empty()).unwrap_or(reason).clone();
        mended.cancelled.extend(exception.cancelled.then_some((event, date)));
        project.set_exception(Exception { note, ..exception });
        mended.changed += usize::from(before.as_ref() != project.exception(event, date));
    }
    Mended { dropped, ..mended }
}

struct Search {
    planner: Planner,
    /// Why each meeting that may have changed did.
    reasons: BTreeMap<Key, String>,
    /// Those in an accepted violation.
    held: HashSet<EventId>,
    /// What the chain so far has done: each meeting, and how it stood before.
    trail: Vec<(Key, Standing)>,
    tries: usize,
}

impl Search {
    fn new(project: &Project, today: Option<Date>) -> Search {
        let planner = Planner::new(project, &Attendance::of(project), today);
        let held = project.waivers.iter().flat_map(|it| it.events.iter().copied()).collect();
        Search { planner, reasons: BTreeMap::new(), held, trail: Vec::new(), tries: 0 }
    }

    /// Takes off the meetings that cannot stay, and returns them, and the exceptions that stand for no meeting.
    fn displace(&mut self) -> (Vec<Sitting>, Vec<Exception>) {
        let (project, calendar) = (self.planner.trial.project().clone(), self.planner.trial.calendar().clone());
        let (mut displaced, mut dropped) = (Vec::new(), Vec::new());
        for it in project.exceptions.iter().filter(|it| project.timetable[it.event].time.is_some()) {
            match (project.changed(&calendar, it), calendar.day(it.date).and_then(|day| project.usual(it.event, day))) {
                (Err(Flaw::NoTeaching | Flaw::OddHours), Some(usual)) => {
                    let staff = if it.staff.is_empty() { usual.staff.clone() } else { sorted(it.staff.clone()) };
                    self.reasons.insert(usual.key(), String::new());
                    displaced.push(Sitting { staff, ..usual });
                }
                (Err(_), _) => dropped.push(it.clone()),
                (Ok(_), _) => {}
            }
        }
        let waivers = Waivers::of(&project);
        let is_open = |it: &Violation| it.is_hard() && waivers.covering(it, &project, &project.timetable).is_none();
        for sitting in self.planner.trial.suspects() {
            if let Some(fault) = self.planner.trial.faults_of(&sitting).into_iter().find(is_open) {
                self.planner.trial.put(sitting.key(), Standing::Off);
                self.reasons.insert(sitting.key(), reason(&project, &fault));
                displaced.push(sitting);
            }
        }
        (displaced, dropped)
    }

    fn put(&mut self, key: Key, standing: Standing) {
        let usual = self.planner.trial.project().usual(key.0, key.1);
        let is_usual = matches!(&standing, Standing::Changed(it) if Some(it) == usual.as_ref());
        let before = self.planner.trial.put(key, if is_usual { Standing::Usual } else { standing });
        self.trail.push((key, before));
    }

    fn take_back(&mut self, steps: usize) {
        for (key, before) in self.trail.split_off(steps).into_iter().rev() {
            self.planner.trial.put(key, before);
        }
    }

    /// Gives it a place that is free, if there is one.
    fn settle(&mut self, home: &Sitting, keeps_its_time: bool) -> bool {
        let mut times = self.planner.times(home);
        times.retain(|(bother, _)| !keeps_its_time || *bother == 0);
        self.tries += times.len();
        self.planner.best_among(times, 1).pop().map(|it| self.put(home.key(), Standing::Changed(it))).is_some()
    }

    fn make_way(&mut self, home: &Sitting, extra: usize) -> bool {
        (self.tries, self.trail) = (0, Vec::new());
        let is_found = (1..=DEPTH).any(|depth| self.chain(home, depth, extra));
        let reason = format!("to make room for {}", self.planner.trial.project().events[home.event].name);
        self.trail.iter().for_each(|(key, _)| _ = self.reasons.entry(*key).or_insert_with(|| reason.clone()));
        is_found
    }

    /// Puts it where one or two others are in the way, and finds places for those. If that fails, all is as it was.
    fn chain(&mut self, home: &Sitting, depth: usize, extra: usize) -> bool {
        for (_, time) in self.planner.times(home) {
            self.tries += 1;
            if self.tries > MOST_TRIES {
                return false;
            }
            let bare = self.planner.trial.of_people(&Sitting { rooms: Vec::new(), ..time.clone() });
            if self.in_the_way(&bare, extra).is_none() {
                continue;
            }
            for place in self.planner.rooms_for(&time).into_iter().map(|rooms| Sitting { rooms, ..time.clone() }) {
                let others = self.in_the_way(&[bare.clone(), self.planner.trial.of_rooms(&place)].concat(), extra);
                if others.is_some_and(|others| self.tries <= MOST_TRIES && self.swap_in(&place, &others, depth, extra))
                {
                    return true;
                }
            }
        }
        false
    }

    fn swap_in(&mut self, place: &Sitting, others: &[Key], depth: usize, extra: usize) -> bool {
        let (steps, homes) =
            (self.trail.len(), Vec::from_iter(others.iter().filter_map(|&it| self.planner.sitting(it))));
        others.iter().for_each(|&key| self.put(key, Standing::Off));
        let is_free = is_legal(&self.planner.trial.breaches(place));
        self.put(place.key(), Standing::Changed(place.clone()));
        let is_done =
            is_free && homes.iter().all(|it| self.settle(it, false) || depth > 1 && self.chain(it, depth - 1, extra));
        if !is_done {
            self.take_back(steps);
        }
        is_done
    }

    /// The meetings that would have to leave. `None` if that would not do, or would change too many.
    fn in_the_way(&self, breaches: &[Breach], extra: usize) -> Option<Vec<Key>> {
        let others = sorted(breaches.iter().filter(|it| it.0.is_hard()).map(|it| it.1).collect::<Option<Vec<_>>>()?);
        let is_fixed =
            |key: &Key| self.held.contains(&key.0) || self.trail.iter().any(|it| it.0 == *key) || self.is_past(*key);
        let spent = self.trail.iter().filter(|it| it.1 == Standing::Usual).count();
        let more = others.iter().filter(|&&key| self.planner.trial.standing(key) == Standing::Usual).count();
        (others.len() <= 2 && spent + more <= extra && !others.iter().any(is_fixed)).then_some(others)
    }

    /// A meeting that has been held makes way for nothing that is yet to come.
    fn is_past(&self, key: Key) -> bool {
        let calendar = self.planner.trial.calendar();
        let is_over = |today: Date| calendar.all().last().is_some_and(|it| it.0 < today);
        let date = self.planner.sitting(key).and_then(|it| calendar.date(it.on));
        self.planner.today.filter(|&it| !is_over(it)).zip(date).is_some_and(|(today, date)| date < today)
    }
}

/// For those who attend.
fn reason(project: &Project, fault: &Violation) -> String {
    match (fault.detail, fault.who) {
        (Detail::Unavailable(_), Some(who)) => format!("{} is unavailable", who.name(project)),
        (Detail::Unavailable(_), None) => "it cannot meet then".to_owned(),
        (_, Some(who)) if fault.rule == Rule::Hard(HardRule::NoRealRoom) => {
            format!("no real room is left for {}", who.name(project))
        }
        _ => String::new(),
    }
}
