//! Where else one meeting could be held, the least inconvenient first.

use std::collections::HashMap;
use std::sync::Arc;

use jiff::civil::Date;

use crate::advice::moves::{Plan, Target};
use crate::model::{
    Attendance, Event, EventId, Flaw, Pin, Place, Project, RoomId, Sitting, StaffId, Start, TermDay, sorted,
};
use crate::rules::{Breach, DatedTrial, HardRule, Rule, Standing, Violation};

/// What a change costs those who attend. Only the order matters: another room, another teacher of the pool, another
/// hour, another day, another week.
const OTHER_TEACHER: u32 = 50;
const OTHER_HOUR: u32 = 100;
const OTHER_DAY: u32 = 300;
const OTHER_WEEK: u32 = 1000;
const A_DAY_AWAY: u32 = 25;
/// People can rarely come sooner than they had planned.
const SOONER: u32 = 60;
const BROKEN_WISH: u32 = 150;

#[derive(Clone)]
pub struct Planner {
    pub trial: DatedTrial,
    /// A meeting that is yet to come is not moved to a date before this.
    pub today: Option<Date>,
    /// For each event asked about, the rooms that it may use, the smallest first.
    suitable: HashMap<EventId, Arc<[RoomId]>>,
}

pub(super) fn is_legal(breaches: &[Breach]) -> bool {
    breaches.iter().all(|it| !it.0.is_hard())
}

impl Planner {
    pub fn new(project: &Project, attendance: &Attendance, today: Option<Date>) -> Planner {
        Planner { trial: DatedTrial::new(project, attendance), today, suitable: HashMap::new() }
    }

    /// The meeting as it is held, or as it would be if it were not cancelled.
    pub fn sitting(&self, key: (EventId, TermDay)) -> Option<Sitting> {
        match self.trial.standing(key) {
            Standing::Changed(sitting) => Some(sitting),
            Standing::Usual | Standing::Off => self.trial.project().usual(key.0, key.1),
        }
    }

    /// Whether the weekly timetable has the meeting, and it is cancelled or lost to a closed date.
    pub fn is_missed(&self, key: (EventId, TermDay)) -> bool {
        match self.trial.standing(key) {
            Standing::Usual => self.trial.calendar().is_closed(key.1) && self.sitting(key).is_some(),
            standing => standing == Standing::Off,
        }
    }

    /// Up to `count` legal places for a meeting, the least inconvenient first. None is on the date that it misses, or at
    /// the time that it has.
    pub fn make_up_places(&mut self, key: (EventId, TermDay), count: usize) -> Vec<Sitting> {
        let (Some(home), is_missed) = (self.sitting(key), self.is_missed(key)) else { return Vec::new() };
        let mut times = self.times(&home);
        times.retain(|(_, it)| it.on != home.on || !is_missed && it.hours != home.hours);
        self.best_among(times, count)
    }

    pub(super) fn best_among(&mut self, times: Vec<(u32, Sitting)>, count: usize) -> Vec<Sitting> {
        let mut best: Vec<(u32, Sitting)> = Vec::new();
        for (bother, time) in times {
            if best.get(count - 1).is_some_and(|it| it.0 <= bother) {
                break;
            }
            let Some(housed) = self.housed(&time) else { continue };
            let bother = bother + if self.trial.of_people(&housed).is_empty() { 0 } else { BROKEN_WISH };
            best.insert(best.partition_point(|it| it.0 <= bother), (bother, housed));
        }
        best.into_iter().take(count).map(|it| it.1).collect()
    }

    /// Every time of the term that the meeting could start at, with its inconvenience, the least first. Each has the rooms of `home`.
    pub(super) fn times(&self, home: &Sitting) -> Vec<(u32, Sitting)> {
        let (project, calendar) = (self.trial.project(), self.trial.calendar());
        let Some(own) = calendar.date(home.on) else { return Vec::new() };
        let earliest = self.today.filter(|&today| today <= own);
        let mut all = Vec::new();
        for (date, on) in calendar.teaching_days().filter(|it| earliest.is_none_or(|today| it.0 >= today)) {
            let away = own.until(date).map_or(0, |it| it.get_days().unsigned_abs());
            let of_day = match away {
                0 => OTHER_HOUR,
                _ => {
                    let step = if on.week == home.on.week { OTHER_DAY } else { OTHER_WEEK };
                    step + away * A_DAY_AWAY + if date < own { SOONER } else { 0 }
                }
            };
            let starts = project.week.days[on.day].periods.iter().map(|it| it.start).chain([home.hours.start]);
            for hours in sorted(starts).into_iter().filter_map(|start| project.hours_on(home, on.day, start)) {
                let minutes = u32::from(hours.start.0.abs_diff(home.hours.start.0));
                let bother = if (away, minutes) == (0, 0) { 0 } else { of_day + minutes / 10 };
                all.push((bother, Sitting { on, hours, ..home.clone() }));
            }
        }
        if !calendar.is_closed(home.on) && project.hours_on(home, home.on.day, home.hours.start).is_some() {
            all.extend(
                self.other_staff(home).into_iter().map(|staff| (OTHER_TEACHER, Sitting { staff, ..home.clone() })),
            );
        }
        all.sort_by_key(|it| it.0);
        all
    }

    /// Only a pool says who else is fit to teach it.
    fn other_staff(&self, home: &Sitting) -> Vec<Vec<StaffId>> {
        let event = &self.trial.project().events[home.event];
        let others = event.staff_from.iter().filter(|it| !home.staff.contains(it) && !event.staff.contains(it));
        others.map(|&other| sorted(event.staff.iter().copied().chain([other]))).collect()
    }

    /// The meeting in its own rooms if those do, and else in the best that are free. `None` if it breaks a hard rule in all.
    pub fn housed(&mut self, sitting: &Sitting) -> Option<Sitting> {
        if !is_legal(&self.trial.of_people(&Sitting { rooms: Vec::new(), ..sitting.clone() })) {
            return None;
        }
        let all = self.rooms_for(sitting).into_iter().map(|rooms| Sitting { rooms, ..sitting.clone() });
        all.filter(|it| is_legal(&self.trial.of_rooms(it))).find(|it| is_legal(&self.trial.breaches(it)))
    }

    /// What would come of holding the meeting at `target`, in its own week or in the one that it has been moved to.
    pub fn hint(&mut self, home: &Sitting, target: Target) -> Plan {
        let (project, on) = (self.trial.project(), TermDay { week: home.on.week, day: target.time.days().first() });
        let place = |time, it: &Sitting| Place::new(time, None).in_rooms(it.rooms.iter().copied());
        let is_here = |start: Start| (on, project.clock(start)) == (home.on, home.hours.start);
        let from = place(Some(target.time).filter(|&it| is_here(it)), home);
        let hours = project.hours_on(home, on.day, project.clock(target.time));
        let Some(hours) = hours.filter(|_| !self.trial.calendar().is_closed(on)) else {
            let flaw = if hours.is_some() { Flaw::NoTeaching } else { Flaw::OddHours };
            let broken = vec![Violation::of_flaw(home.event, self.trial.calendar().date(on), flaw)];
            return Plan::for_a_date(home.event, (from, place(Some(target.time), home)), broken);
        };
        let room = target.room.filter(|it| project.events[home.event].may_have_room() && !home.rooms.contains(it));
        let rooms = sorted(room.into_iter().chain(home.rooms.iter().copied().skip(room.iter().len())));
        let asked = Sitting { on, hours, rooms, ..home.clone() };
        let sitting = target.room.is_none().then(|| self.housed(&asked)).flatten().unwrap_or(asked);
        let broken = self.trial.breaches(&sitting).into_iter().map(|it| it.0).filter(Violation::is_hard).collect();
        Plan::for_a_date(home.event, (from, place(Some(target.time), &sitting)), broken)
    }

    /// The sets of rooms to try: its own, then those in its building, the smallest first.
    pub fn rooms_for(&mut self, sitting: &Sitting) -> Vec<Vec<RoomId>> {
        let (pool, project) = (self.suitable(sitting.event), self.trial.project());
        let (event, size) = (&project.events[sitting.event], self.trial.attendance().size(sitting.event));
        let mut all = vec![sitting.rooms.clone()];
        if event.rooms_needed == 1 {
            let buildings: Vec<_> = sitting.rooms.iter().map(|&it| &project.rooms[it].building).collect();
            let mut others: Vec<_> =
                pool.iter().copied().filter(|&it| project.can_seat([it], size) && sitting.rooms != [it]).collect();
            let is_small = |room| project.seats([room]).is_some_and(|seats| seats < size);
            others.sort_by_key(|&it| (is_small(it), !buildings.contains(&&project.rooms[it].building)));
            all.extend(others.into_iter().map(|it| vec![it]));
            return all;
        }
        let is_about_all = |it: &Breach| matches!(it.0.rule, Rule::Hard(HardRule::RoomCount | HardRule::RoomTooSmall));
        let is_free = |&room: &RoomId| {
            self.trial
                .of_rooms(&Sitting { rooms: vec![room], ..sitting.clone() })
                .iter()
                .all(|it| !it.0.is_hard() || is_about_all(it))
        };
        let (kept, free): (Vec<_>, Vec<_>) =
            (sitting.rooms.iter().copied().filter(is_free).collect(), pool.iter().copied().filter(is_free).collect());
        let fewer = (0..=kept.len()).rev().map(|count| kept[..count].to_vec());
        all.extend(fewer.filter_map(|kept| project.fill_rooms(kept, &free, event.rooms_needed, size)).map(sorted));
        all
    }

    fn suitable(&mut self, event: EventId) -> Arc<[RoomId]> {
        let project = self.trial.project();
        let find = || {
            let unpinned = Event { pin: Pin::default(), ..project.events[event].clone() };
            let mut rooms: Vec<_> = project.rooms.ids().filter(|&room| project.may_use(&unpinned, room)).collect();
            rooms.sort_by_key(|&room| project.rooms[room].capacity.unwrap_or(u32::MAX));
            rooms.into()
        };
        Arc::clone(self.suitable.entry(event).or_insert_with(find))
    }
}
