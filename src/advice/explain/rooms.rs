//! The teaching that needs a kind of room against the time that such rooms have, week by week.

use std::collections::HashMap;

use super::facts::Facts;
use super::finding::{Cause, Finding, Report};
use super::hall::{Demand, Shortage, Supply};
use super::scale::{Parts, Scale};
use crate::model::{EventId, Id, RoomId, sorted};

pub fn pinned_together(facts: &Facts, report: &mut Report) {
    let pinned = report.open(facts.project.events.ids().filter(|&event| facts.pin(event).is_some()));
    shortages(facts, &pinned, &Cause::Pins, report);
}

pub fn too_few(facts: &Facts, report: &mut Report) {
    shortages(facts, &report.open(facts.project.events.ids()), &Cause::RoomShortage, report);
}

fn shortages(facts: &Facts, events: &[EventId], cause: &Cause, report: &mut Report) {
    if events.is_empty() {
        return;
    }
    let mut sets = Vec::new();
    let mut number = |set| {
        sets.push(set);
        sets.len() - 1
    };
    let needs: Vec<Vec<usize>> =
        facts.choices.iter().map(|rooms| part_sets(facts, rooms).into_iter().map(&mut number).collect()).collect();
    for scale in facts.scales(events) {
        let (open, mut found) = (open_parts(facts, scale), Vec::new());
        for week in facts.by_week(&report.open(events.iter().copied())) {
            let of = |&event: &EventId| {
                let sets = &needs[facts.choice[event]];
                let times = if sets.len() == 1 { facts.project.events[event].rooms_needed } else { 1 };
                sets.iter().flat_map(move |&set| std::iter::repeat_n(Demand { event, set }, times))
            };
            let demands: Vec<Demand> = week.iter().flat_map(of).collect();
            found.extend(Supply { scale, sets: &sets, open: &open }.shortages(&demands));
        }
        // Of the weeks that have the same fault, the worst is told.
        found.sort_by_key(|it| std::cmp::Reverse(it.figures.shortfall()));
        for Shortage { events, places, figures, .. } in found {
            let rooms = places.into_iter().map(RoomId::new).collect();
            report.add(Finding { rooms, figures: Some(figures), ..Finding::of(cause.clone(), events) });
        }
    }
}

/// For each room, the parts of the week that any event could take there.
fn open_parts(facts: &Facts, scale: &Scale) -> Vec<Parts> {
    let (closures, mut known) = (&facts.closures, HashMap::new());
    let open = |closure: usize| {
        let options = facts.options.lists.iter().flat_map(|list| &list.meetings);
        scale.cover(options.filter(|first| !closures.bars(closure, first)))
    };
    closures.of_room.iter().map(|&closure| known.entry(closure).or_insert_with(|| open(closure)).clone()).collect()
}

/// Sets of undivided rooms. An event in any of `rooms` takes up a different one from each set.
fn part_sets(facts: &Facts, rooms: &[RoomId]) -> Vec<Vec<usize>> {
    let parts =
        |room: RoomId| facts.within[room].iter().copied().filter(|&it| facts.project.rooms[it].parts.is_empty());
    let Some(&first) = rooms.first() else { return Vec::new() };
    let certain = parts(first).filter(|part| rooms.iter().all(|&room| facts.within[room].contains(part)));
    let certain: Vec<_> = certain.map(|part| vec![part.index()]).collect();
    if !certain.is_empty() {
        return certain;
    }
    // One part stands for a hall: if it can be, one that the event could also have alone.
    let stand_in = |&room: &RoomId| parts(room).min_by_key(|part| rooms.binary_search(part).is_err()).unwrap_or(room);
    vec![sorted(rooms.iter().map(|room| stand_in(room).index()))]
}
