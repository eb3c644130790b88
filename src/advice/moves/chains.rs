//! Makes room for an event by moving a few others: a depth-first search, tried with one move, then two, then three.

use super::ties::{self, Keep};
use super::{Adviser, Plan, Target};
use crate::model::{Days, EventId, Place, RoomId, Start, Time};
use crate::rules::Meeting;

/// How many other events a chain may move.
pub const LONGEST: usize = 3;
/// The work that one question may take, and one start within it. A step is about one person's day judged.
const STEPS: usize = 300_000;
const STEPS_A_START: usize = STEPS / 8;
/// How many free starts, taken starts and taken rooms are tried for an event that has lost its place.
const FREE_STARTS: usize = 3;
const TAKEN_STARTS: usize = 8;
const TAKEN_ROOMS: usize = 4;

impl Adviser {
    /// Ways to fit an event in, at `target` or anywhere, that move other events but no pinned one. The shortest first.
    pub fn chains(&mut self, event: EventId, target: Option<Target>) -> Vec<Plan> {
        let mut search = Search { adviser: self, steps: 0, limit: 0 };
        let mut open: Vec<Target> = match target {
            Some(target) => vec![target],
            None => search.contested_starts(event).into_iter().map(|(_, start)| start.into()).collect(),
        };
        let mut chains = Vec::new();
        for allowance in 0..=LONGEST {
            open.retain(|&start| {
                if search.steps >= STEPS || chains.len() >= 3 * Adviser::LISTED {
                    return false;
                }
                search.limit = if target.is_some() { STEPS } else { STEPS.min(search.steps + STEPS_A_START) };
                let chain = search.chain(event, start, allowance);
                let is_open = chain.is_none();
                // A start that needs nothing moved is a free place, and no chain.
                chains.extend(chain.filter(|_| allowance > 0));
                is_open
            });
            if chains.len() >= Adviser::LISTED {
                break;
            }
        }
        chains.sort_by_key(|plan| (plan.moves.len(), plan.cost()));
        chains.truncate(Adviser::LISTED);
        chains
    }
}

struct Search<'a> {
    adviser: &'a mut Adviser,
    steps: usize,
    limit: usize,
}

impl Search<'_> {
    fn chain(&mut self, event: EventId, target: Target, allowance: usize) -> Option<Plan> {
        if !self.enter(event, target, &[], allowance) {
            return None;
        }
        let mut events: Vec<EventId> = self.adviser.undo.iter().map(|&(event, _)| event).collect();
        events.sort_unstable();
        events.dedup();
        let mut plan = self.adviser.plan(event, &events);
        self.adviser.rewind(0);
        self.steps += 4 * self.attendees(&events);
        self.adviser.price(&mut plan);
        plan.fits().then_some(plan)
    }

    /// Puts `event` at `target`, and then finds places for `displaced` and for up to `allowance` events that it
    /// turns out. If that fails, all is as it was.
    fn enter(&mut self, event: EventId, target: Target, displaced: &[EventId], allowance: usize) -> bool {
        if self.steps >= self.limit {
            return false;
        }
        let mark = self.adviser.undo.len();
        let times = ties::times(&self.adviser.trial, &[(event, target)], Keep::OwnTime);
        let mut displaced = displaced.to_vec();
        if let Some(rivals) = self.rivals_during(&times).filter(|rivals| rivals.len() <= allowance) {
            rivals.iter().for_each(|&rival| self.adviser.put(rival, Place::default()));
            displaced.extend(&rivals);
            let allowance = allowance - rivals.len();
            let lifted = self.adviser.undo.len();
            for room in self.rooms(event, target, allowance) {
                let outcome = self.take_place((event, Target { room, ..target }), &times, mark == 0, allowance);
                if outcome
                    .is_some_and(|(out, allowance)| self.place_displaced(&[&displaced[..], &out].concat(), allowance))
                {
                    return true;
                }
                self.adviser.rewind(lifted);
            }
        }
        self.adviser.rewind(mark);
        false
    }

    /// Arranges the lead and its followers, and lifts whatever they then break a rule with. Returns those
    /// events, and what is left of the allowance. The followers of the chain's `first` event do not count.
    fn take_place(
        &mut self,
        lead: (EventId, Target),
        times: &[(EventId, Start)],
        first: bool,
        mut allowance: usize,
    ) -> Option<(Vec<EventId>, usize)> {
        self.steps += 20 + (self.adviser.suitable(lead.0).len() + self.adviser.trial.rivals(lead.0).len() / 4) / 4;
        let earlier: Vec<_> =
            self.adviser.undo.iter().map(|&(it, _)| (it, self.adviser.trial.meeting(it).is_some())).collect();
        let events = self.adviser.arrange(&[lead], times).events;
        for &follower in &events[1..] {
            match earlier.iter().find(|&&(it, _)| it == follower) {
                Some(&(_, true)) => return None,
                Some(_) => {}
                None if self.adviser.is_pinned(follower) => return None,
                None if first => {}
                None => allowance = allowance.checked_sub(1)?,
            }
        }
        let mut out = Vec::new();
        loop {
            self.steps += 10 + self.attendees(&events) * self.adviser.project().limits.len().min(4);
            let broken = self.adviser.trial.breaches(&events);
            let movable = broken.iter().map(|it| it.events.iter().copied().find(|&event| self.is_movable(event)));
            let Some(&blocker) = movable.collect::<Option<Vec<_>>>()?.first() else { return Some((out, allowance)) };
            allowance = allowance.checked_sub(1)?;
            self.adviser.put(blocker, Place::default());
            out.push(blocker);
        }
    }

    /// Finds places for events that have been turned out. If that fails, all is as it was.
    fn place_displaced(&mut self, displaced: &[EventId], allowance: usize) -> bool {
        let Some((&event, rest)) = displaced.split_first() else { return true };
        if self.adviser.trial.meeting(event).is_some() {
            // It has followed an event that it is tied to.
            return self.place_displaced(rest, allowance);
        }
        let mut starts = self.contested_starts(event);
        starts.retain(|&(rivals, _)| rivals <= allowance);
        let mut free: Vec<(i64, Start)> = Vec::new();
        for &(_, start) in starts.iter().filter(|&&(rivals, _)| rivals == 0) {
            free.extend(self.cost_if_free(event, start, allowance).map(|cost| (cost, start)));
        }
        free.sort_unstable();
        starts.retain(|&(_, start)| allowance > 0 && free.iter().all(|&(_, it)| it != start));
        let free = free.into_iter().map(|(_, start)| start).take(FREE_STARTS);
        let taken = starts.into_iter().map(|(_, start)| start).take(TAKEN_STARTS);
        free.chain(taken).any(|start| self.enter(event, start.into(), rest, allowance))
    }

    fn cost_if_free(&mut self, event: EventId, start: Start, allowance: usize) -> Option<i64> {
        if self.steps >= self.limit {
            return None;
        }
        let (mark, lead) = (self.adviser.undo.len(), (event, start.into()));
        let times = ties::times(&self.adviser.trial, &[lead], Keep::OwnTime);
        let is_free = self.take_place(lead, &times, false, allowance).is_some_and(|(out, _)| out.is_empty());
        let moves: Vec<_> = self.adviser.moves_since(mark).iter().map(|it| (it.event, it.to)).collect();
        self.adviser.rewind(mark);
        is_free.then(|| {
            self.steps += 30 + 2 * self.attendees(&[event]) * (1 + self.adviser.project().limits.len().min(4));
            self.adviser.trial.effect(&moves).soft()
        })
    }

    /// The starts that hold the event and have no immovable rival, each with its number of rivals. The fewest first.
    fn contested_starts(&mut self, event: EventId) -> Vec<(usize, Start)> {
        const IMMOVABLE: usize = LONGEST + 1;
        let (trial, project) = (&self.adviser.trial, self.adviser.project());
        let mut starts: Vec<_> = project.options(event).into_iter().map(|(start, _)| (0, start)).collect();
        let mut by_day = vec![Vec::new(); project.week.days.len()];
        for (index, &(_, start)) in starts.iter().enumerate() {
            let time = project.time(event, start);
            time.days.iter().for_each(|day| by_day[day].push((index, time)));
        }
        // Its followers leave when it does.
        let is_tied = |other| ties::links_of(trial, event).any(|it| it.other_end(event) == other && ties::is_tie(it));
        for rival in trial.rivals(event).iter().filter(|it| !is_tied(it.event)).filter_map(|it| trial.meeting(it.event))
        {
            let weight = if self.is_movable(rival.event) { 1 } else { IMMOVABLE };
            for day in rival.days.iter() {
                // A rival counts once, on the first day that they share.
                let meets = |time: &Time| {
                    time.hours.overlaps(rival.hours) && time.days.shared_with(rival.days).map(Days::first) == Some(day)
                };
                by_day[day].iter().filter(|(_, time)| meets(time)).for_each(|&(index, _)| starts[index].0 += weight);
            }
        }
        self.steps += 4 + (starts.len() + trial.rivals(event).len()) / 8;
        starts.retain(|&(rivals, _)| rivals < IMMOVABLE);
        starts.sort_unstable();
        starts
    }

    /// The events that share people with those at `times` and overlap them, or `None` if one of them cannot move.
    fn rivals_during(&mut self, times: &[(EventId, Start)]) -> Option<Vec<EventId>> {
        let (trial, mut rivals) = (&self.adviser.trial, Vec::new());
        for &(event, start) in times {
            self.steps += 2 + trial.rivals(event).len() / 16;
            let meeting = Meeting::of(trial.project(), event, Place::new(Some(start), None))?;
            let others = trial.rivals(event).iter().filter_map(|it| trial.meeting(it.event));
            rivals.extend(others.filter(|it| it.overlaps(&meeting)).map(|it| it.event));
        }
        rivals.retain(|&rival| times.iter().all(|&(event, _)| event != rival));
        rivals.sort_unstable();
        rivals.dedup();
        rivals.iter().all(|&rival| self.is_movable(rival)).then_some(rivals)
    }

    /// The rooms to try: an open choice while any is free, and else those that are easiest to clear.
    fn rooms(&mut self, event: EventId, target: Target, allowance: usize) -> Vec<Option<RoomId>> {
        let (adviser, mut taken) = (&*self.adviser, Vec::new());
        let meeting = Meeting::of(adviser.project(), event, Place::new(Some(target.time), None));
        let Some(meeting) =
            meeting.filter(|_| target.room.is_none() && adviser.trial.venues().need_room(adviser.project(), event))
        else {
            return vec![target.room];
        };
        self.steps += adviser.suitable(event).len() / 2;
        for &room in adviser.suitable(event).iter().filter(|&&room| !adviser.is_closed(room, meeting)) {
            let occupants: Vec<_> = adviser.trial.occupants(room, meeting).collect();
            if occupants.is_empty() {
                return vec![None];
            }
            if allowance > 0 && occupants.iter().all(|&it| self.is_movable(it)) {
                taken.push((occupants.len(), self.attendees(&occupants), room));
            }
        }
        taken.sort_unstable();
        taken.into_iter().take(TAKEN_ROOMS).map(|(_, _, room)| Some(room)).collect()
    }

    /// No event moves twice in a chain.
    fn is_movable(&self, event: EventId) -> bool {
        !self.adviser.is_pinned(event) && self.adviser.undo.iter().all(|&(moved, _)| moved != event)
    }

    fn attendees(&self, events: &[EventId]) -> usize {
        events.iter().map(|&event| self.adviser.trial.attendance().people(event).len()).sum()
    }
}
