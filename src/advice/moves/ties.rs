//! Events that hard links tie together, and where each goes when one of them moves.

use super::plan::Target;
use super::starts;
use crate::model::{Clock, Days, EventId, Link, Place, Project, Start};
use crate::rules::{Follow, Meeting, Reads, Trial};

/// What an event keeps as it follows, where its link leaves it a choice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    /// As much of its days and its time of day as it can.
    OwnTime,
    /// Its distance from the event that it follows.
    Distance,
}

/// The leads at their targets, then each event that has to follow them, starting from the project's own timetable.
/// An event that has nowhere to follow to stays, and the judge then finds its link broken.
pub fn times(trial: &Trial, leads: &[(EventId, Target)], keep: Keep) -> Vec<(EventId, Start)> {
    let project = trial.project();
    let mut times: Vec<_> = leads.iter().map(|&(event, target)| (event, target.time)).collect();
    let mut next = 0;
    while let Some(&(event, start)) = times.get(next) {
        next += 1;
        let mut links: Vec<&Link> = links_of(trial, event).filter(|link| is_tie(link)).collect();
        // The links that leave no choice have the first word.
        links.sort_by_key(|link| link.relation().follow);
        for link in links {
            let other = link.other_end(event);
            let was = project.timetable[other].time;
            // A link binds only placed events, so a move does not hang on finding a place for one that has none.
            let comes_along = project.timetable[event].time.is_none() && link.relation().follow == Follow::Always;
            if (was.is_some() || comes_along) && times.iter().all(|&(it, _)| it != other) {
                let follows = follow(project, link, event, start, keep).filter(|&time| Some(time) != was);
                times.extend(follows.map(|time| (other, time)));
            }
        }
    }
    times
}

/// The event, and all on the timetable that must be in the same room.
pub fn in_one_room(trial: &Trial, event: EventId) -> Vec<EventId> {
    let (mut events, mut next) = (vec![event], 0);
    while let Some(&last) = events.get(next) {
        next += 1;
        for link in links_of(trial, last).filter(|it| it.weight.is_none() && it.relation().reads == Reads::RoomIdentity)
        {
            let other = link.other_end(last);
            if trial.meeting(other).is_some()
                && trial.project().events[other].may_have_room()
                && !events.contains(&other)
            {
                events.push(other);
            }
        }
    }
    events
}

pub fn links_of(trial: &Trial, event: EventId) -> impl Iterator<Item = &Link> {
    trial.links_of(event).iter().map(|(_, link)| link)
}

/// Whether the link can make one event follow the other in time.
pub fn is_tie(link: &Link) -> bool {
    link.weight.is_none() && link.relation().follow != Follow::Never
}

/// Where the link's other event belongs once `event` is at `start`: the nearest start at which the link holds.
fn follow(project: &Project, link: &Link, event: EventId, start: Start, keep: Keep) -> Option<Start> {
    let other = link.other_end(event);
    let (left, was) = (project.timetable[event].time, project.timetable[other].time);
    let meeting =
        |event: EventId, start| Meeting::of(project, event, Place { time: Some(start), ..project.timetable[event] });
    let own = meeting(event, start)?;
    let holds = |&it: &Start| meeting(other, it).is_some_and(|it| link.holds_from(link.first == event, &own, &it));
    let meets = |a: Start, b: Start| a.days().shared_with(b.days()).is_some();
    let (days, at) = match (was, left, keep) {
        (None, ..) => (start.days(), project.clock(start)),
        // It gives up its days to the event that arrives there, and takes those left free.
        (Some(was), Some(left), Keep::OwnTime) if meets(start, was) && !meets(left, was) => {
            (left.days(), project.clock(was))
        }
        (Some(was), Some(left), Keep::Distance) => {
            let days =
                was.days().iter().filter_map(|day| (day + start.days().first()).checked_sub(left.days().first()));
            let days = Days::of(days.filter(|&day| day < project.week.days.len())).unwrap_or(was.days());
            (days, Clock((project.clock(was).0 + project.clock(start).0).saturating_sub(project.clock(left).0)))
        }
        (Some(was), ..) => (was.days(), project.clock(was)),
    };
    let options = project.options(other).into_iter().map(|(start, _)| start);
    starts::nearest(project, was.into_iter().chain(options).filter(holds), days, at)
}
