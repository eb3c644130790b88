//! Where an event could go, what that would cost, and what would have to make way.
//!
//! This module only proposes. Whether a proposal fits, and what it costs, is for [`Trial`] to say.

mod chains;
mod plan;
mod reasons;
mod room_index;
mod rooms;
pub mod starts;
#[cfg(test)]
mod tests;
mod ties;
mod wishes;

use std::sync::Arc;

pub use plan::{Move, Plan, Target};

use crate::model::{Attendance, EventId, Place, Project, Slot, Start, Time, Timetable};
use crate::rules::{HardRule, Meeting, Rule, Trial};
use plan::Shortage;
use ties::Keep;

/// Answers questions about one timetable. Making one takes milliseconds, and a clone shares its indexes.
#[derive(Clone)]
pub struct Adviser {
    /// Between questions, it holds the project's own timetable.
    trial: Trial,
    rooms: Arc<room_index::Rooms>,
    /// Each event put somewhere on trial, with the place that it had.
    undo: Vec<(EventId, Place)>,
}

/// Events that have been given places on trial.
struct Arrangement {
    events: Vec<EventId>,
    shortages: Vec<Shortage>,
}

impl Adviser {
    /// How many places, swaps or chains are worth reading.
    const LISTED: usize = 5;

    pub fn new(project: &Project, attendance: &Attendance) -> Adviser {
        let rooms = Arc::new(room_index::Rooms::of(project));
        Adviser { trial: Trial::new(project, attendance), rooms, undo: Vec::new() }
    }

    /// Turns to another timetable of the same project.
    pub fn restart(&mut self, timetable: &Timetable) {
        self.trial.restart(timetable);
    }

    pub fn project(&self) -> &Project {
        self.trial.project()
    }

    /// A hint for each start that the event is [offered](starts::offered), in order.
    pub fn week(&mut self, event: EventId) -> Vec<Plan> {
        starts::offered(self.project(), event).into_iter().map(|start| self.hint(event, start.into())).collect()
    }

    /// What would come of putting an event there, with those that are tied to it.
    pub fn hint(&mut self, event: EventId, target: Target) -> Plan {
        let plan = self.propose(&[(event, target)]);
        // Only the judge knows whether a stand-in is left a real room.
        let lacks_real_room = !plan.fits() && plan.broken.iter().all(|it| it.rule == Rule::Hard(HardRule::NoRealRoom));
        let rooms = if lacks_real_room && target.room.is_none() { self.suitable(event).to_vec() } else { Vec::new() };
        let others = rooms.into_iter().map(|room| self.propose(&[(event, Target { room: Some(room), ..target })]));
        others.filter(Plan::fits).min_by_key(Plan::cost).unwrap_or(plan)
    }

    /// The same, with the placed events of its `company` going as far in the same direction. `None` if one of them cannot.
    pub fn hint_together(&mut self, event: EventId, target: Target, company: &[EventId]) -> Option<Plan> {
        let project = self.project();
        let step = (project.timetable[event].time?, target.time);
        let follow = |&other: &EventId| Some((other, starts::shifted(project, other, step)?.into()));
        let leads: Option<Vec<_>> = [Some((event, target))].into_iter().chain(company.iter().map(follow)).collect();
        Some(self.propose(&leads?))
    }

    /// Two placed events trade times. They trade rooms too if `with_rooms`, or if they start together.
    pub fn swap(&mut self, event: EventId, other: EventId, with_rooms: bool) -> Option<Plan> {
        let (a, b) = (*self.trial.meeting(event)?, *self.trial.meeting(other)?);
        // Neighbours of unlike length change order within the periods that they fill together.
        let are_in_periods = [event, other].iter().all(|&it| self.project().events[it].pattern.is_none());
        let at = |period: usize| Start::Period(Slot { day: a.day, period });
        let times = match are_in_periods && a.day == b.day {
            true if a.end == b.first => (at(a.first + b.periods().len()), at(a.first)),
            true if b.end == a.first => (at(b.first), at(b.first + a.periods().len())),
            _ => (self.start_in_place_of(event, &b)?, self.start_in_place_of(other, &a)?),
        };
        let rooms = if with_rooms || a.moment() == b.moment() { (b.room, a.room) } else { (None, None) };
        let leads =
            [(event, Target { time: times.0, room: rooms.0 }), (other, Target { time: times.1, room: rooms.1 })];
        (event != other).then(|| self.propose(&leads)).filter(|plan| !plan.moves.is_empty())
    }

    /// Of the event's own starts that overlap another event, the one that is most like that one's.
    fn start_in_place_of(&self, event: EventId, other: &Meeting) -> Option<Start> {
        let project = self.project();
        let overlaps =
            |&start: &Start| Time { weeks: other.weeks, ..project.time(event, start) }.overlaps(other.time());
        let starts = starts::offered(project, event).into_iter().filter(overlaps);
        starts::nearest(project, starts, other.days, other.hours.start)
    }

    /// The cheapest other places among the hints of a [`week`](Self::week), and a better room at the same time.
    pub fn best_places(&mut self, event: EventId, week: &[Plan]) -> Vec<Plan> {
        let other_room = self.better_room(event).map(|target| self.hint(event, target));
        let saving = other_room.filter(|plan| plan.cost() < 0 && !week.contains(plan));
        best(week.iter().filter(|plan| plan.fits()).cloned().chain(saving).collect())
    }

    /// The cheapest swaps that fit, with events that alone stand in the way somewhere in the `week`.
    pub fn best_swaps(&mut self, event: EventId, week: &[Plan]) -> Vec<Plan> {
        let mut others: Vec<EventId> =
            week.iter().map(Plan::in_the_way).filter(|others| others.len() == 1).flatten().collect();
        others.sort_unstable();
        others.dedup();
        others.retain(|&other| !self.is_pinned(other));
        best(others.into_iter().filter_map(|other| self.swap(event, other, false)).collect())
    }

    /// Gives a plan its effect, which a hint that does not fit comes without.
    pub fn price(&mut self, plan: &mut Plan) {
        let moves: Vec<_> = plan.moves.iter().map(|it| (it.event, it.to)).collect();
        plan.effect.get_or_insert_with(|| self.trial.effect(&moves));
    }

    /// Moves as few tied events as it can, unless only moving them all by the same distance fits.
    fn propose(&mut self, leads: &[(EventId, Target)]) -> Plan {
        let [least, all] = [Keep::OwnTime, Keep::Distance].map(|keep| ties::times(&self.trial, leads, keep));
        let plan = self.try_times(leads, &least);
        if plan.fits() || least == all {
            return plan;
        }
        let other = self.try_times(leads, &all);
        if other.fits() || plan.conflicts_within() && !other.conflicts_within() { other } else { plan }
    }

    fn try_times(&mut self, leads: &[(EventId, Target)], times: &[(EventId, Start)]) -> Plan {
        let Arrangement { events, shortages } = self.arrange(leads, times);
        let mut plan = Plan { shortages, ..self.plan(leads[0].0, &events) };
        self.rewind(0);
        if plan.fits() || plan.breaks_only_its_pin() {
            self.price(&mut plan);
        }
        plan
    }

    /// Puts the events at their times, and finds them rooms.
    fn arrange(&mut self, leads: &[(EventId, Target)], times: &[(EventId, Start)]) -> Arrangement {
        times.iter().for_each(|&(event, time)| self.put(event, Place::new(Some(time), None)));
        self.assign_rooms(leads, times.iter().map(|&(event, _)| event).collect())
    }

    /// All that is on trial now, as a plan for `event` that `events` are judged for.
    fn plan(&self, event: EventId, events: &[EventId]) -> Plan {
        let (to, mut broken) = (self.trial.place(event), self.trial.breaches(events));
        // An event is given its time first, and then a teacher who is free.
        broken.retain(|it| !it.is_about_choices());
        let mut moves = self.moves_since(0);
        moves.sort_by_key(|it| it.event != event);
        Plan { event, to, moves, broken, shortages: Vec::new(), effect: None }
    }

    fn put(&mut self, event: EventId, place: Place) {
        self.undo.push((event, self.trial.place(event)));
        self.trial.put(event, place);
    }

    /// Takes back all that was put since `undo` was `mark` long.
    fn rewind(&mut self, mark: usize) {
        for (event, place) in self.undo.drain(mark..).rev() {
            self.trial.put(event, place);
        }
    }

    fn moves_since(&self, mark: usize) -> Vec<Move> {
        let mut moves: Vec<Move> = Vec::new();
        for &(event, from) in &self.undo[mark..] {
            if moves.iter().all(|it| it.event != event) {
                moves.push(Move { event, from, to: self.trial.place(event) });
            }
        }
        moves.retain(|it| it.from != it.to);
        moves
    }

    fn is_pinned(&self, event: EventId) -> bool {
        self.project().events[event].pin != Default::default()
    }
}

/// Those that fit and change anything: the cheapest first, and then the simplest.
fn best(mut plans: Vec<Plan>) -> Vec<Plan> {
    plans.retain(|plan| plan.fits() && !plan.moves.is_empty());
    plans.sort_by_key(|plan| (plan.cost(), plan.moves.len()));
    plans.truncate(Adviser::LISTED);
    plans
}
