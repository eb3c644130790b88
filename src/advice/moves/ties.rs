//! Events that hard links tie together, and where each goes when one of them moves.

use super::Target;
use crate::model::{EventId, Link, LinkRule, Project, Slot};
use crate::rules::Trial;

/// How an event follows where its link leaves it a choice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    /// It keeps its day under `same-time`, and its time of day under `same-day`.
    Least,
    /// It keeps its distance from the event that it follows.
    InStep,
}

/// The leads at their targets, then each event that has to follow them, starting from the project's own timetable.
/// An event that has nowhere to follow to stays, and the judge then finds its link broken.
pub fn times(trial: &Trial, leads: &[(EventId, Target)], manner: Manner) -> Vec<(EventId, Slot)> {
    let project = trial.project();
    let mut times: Vec<_> = leads.iter().map(|&(event, target)| (event, target.time)).collect();
    let mut next = 0;
    while let Some(&(event, start)) = times.get(next) {
        next += 1;
        let mut links: Vec<&Link> = hard_links(trial, event).collect();
        // The links that leave no choice have the first word.
        links.sort_by_key(|link| !matches!(link.rule, LinkRule::SameStart | LinkRule::BackToBack));
        for link in links {
            let other = link.other_end(event);
            let was = project.timetable[other].time;
            // A link binds only placed events, so a move does not hang on finding a place for one that has none.
            let is_concerned = was.is_some() || project.timetable[event].time.is_none();
            if is_concerned && times.iter().all(|&(it, _)| it != other) {
                let follows = follow(project, link, event, start, manner)
                    .filter(|&time| Some(time) != was.map(crate::model::Start::as_period));
                times.extend(follows.map(|time| (other, time)));
            }
        }
    }
    times
}

/// The event, and all on the timetable that must be in the same room.
pub fn room_mates(trial: &Trial, event: EventId) -> Vec<EventId> {
    let (mut mates, mut next) = (vec![event], 0);
    while let Some(&mate) = mates.get(next) {
        next += 1;
        for link in hard_links(trial, mate).filter(|link| link.rule == LinkRule::SameRoom) {
            let other = link.other_end(mate);
            if trial.meeting(other).is_some() && trial.project().events[other].needs_room() && !mates.contains(&other) {
                mates.push(other);
            }
        }
    }
    mates
}

fn hard_links(trial: &Trial, event: EventId) -> impl Iterator<Item = &Link> {
    trial.links_of(event).iter().map(|&id| &trial.project().links[id]).filter(|link| link.weight.is_none())
}

/// Where the link's other event belongs once `event` is at `start`.
fn follow(project: &Project, link: &Link, event: EventId, start: Slot, manner: Manner) -> Option<Slot> {
    let (week, other) = (&project.week, link.other_end(event));
    let (left, was) = (project.timetable[event].time, project.timetable[other].time);
    let that_day = |period: usize| (period < week.days[start.day].periods.len()).then_some(Slot { period, ..start });
    match (link.rule, manner) {
        (LinkRule::SameStart, _) => Some(start),
        (LinkRule::BackToBack, _) if link.first == event => {
            that_day(start.period.checked_add(project.events[event].duration)?)
        }
        (LinkRule::BackToBack, _) => that_day(start.period.checked_sub(project.events[other].duration)?),
        (LinkRule::SameTime, Manner::Least) => {
            // It gives up its day to the event that arrives there, and takes the day left free.
            let day = if was?.as_period().day == start.day {
                left.unwrap_or(start.into()).as_period().day
            } else {
                was?.as_period().day
            };
            week.slot_at(day, week.start_of(start))
        }
        (LinkRule::SameTime, Manner::InStep) => {
            week.slot_at((was?.as_period().day + start.day).checked_sub(left?.as_period().day)?, week.start_of(start))
        }
        (LinkRule::SameDay, Manner::Least) => {
            week.slot_at(start.day, week.start_of(was?.as_period())).or(that_day(was?.as_period().period))
        }
        (LinkRule::SameDay, Manner::InStep) => {
            that_day((was?.as_period().period + start.period).checked_sub(left?.as_period().period)?)
        }
        (LinkRule::Before | LinkRule::SameRoom | LinkRule::DifferentDays | LinkRule::NoOverlap, _) => None,
    }
}

/// Whether the link can make one event follow the other in time.
pub fn is_tie(link: &Link) -> bool {
    use LinkRule::*;
    link.weight.is_none() && matches!(link.rule, SameStart | SameTime | SameDay | BackToBack)
}
