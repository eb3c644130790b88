//! Builds a large university in parts, one on each thread. Each part has its own events and its own rooms.
//!
//! A part grows outwards from one event. Those that share a person, a link or a limit with it, and are not in it, are in
//! no part, and go in afterwards. Rooms are dealt whole: shared out by the hour, they break into pieces too short to use.

use std::collections::VecDeque;

use super::best::Best;
use super::board::Board;
use super::construct::{construct_part, place_pins};
use super::instance::{Instance, Spot};
use crate::solver::pace::{Pace, Race};
use crate::solver::portfolio::side_by_side;
use crate::solver::random::Random;

/// In events. With smaller parts, the last few take as long as the whole would. Tuned on generated universities.
pub const SMALLEST_PART: usize = 5000;

/// Most of a timetable, and the steps that it took. `None` where the project does not come apart. No rooms may be matched.
pub fn build(instance: &Instance, race: &Race, seed: u64, threads: usize) -> Option<(Vec<Spot>, u64)> {
    let are_fair = |(count, parts): &(usize, Vec<Option<usize>>)| {
        (0..*count).all(|part| 2 * count * parts.iter().filter(|&&it| it == Some(part)).count() >= parts.len())
    };
    let (count, parts) = (2..=threads).rev().map(|count| (count, deal_events(instance, count))).find(are_fair)?;
    let empty = || (Board::empty(instance), Best::new(instance.events()));
    let ((mut board, mut best), mut random) = (empty(), Random::new(seed, 0));
    place_pins(&mut board, &mut best, &mut random, &mut Pace::new(race, 0));
    let (pins, rooms) = (best.spots, deal_rooms(instance, count, &mut random));
    let built = side_by_side(count, |part| {
        let ((mut board, mut best), mut pace) = (empty(), Pace::new(race, part));
        let is_own = |room: usize| instance.rooms.overlapping[room].iter().all(|&it| rooms[usize::from(it)] == part);
        let has_room =
            |event: usize| instance.choice(event).rooms.iter().any(|&it| it == Spot::NO_ROOM || is_own(it.into()));
        let is_held = |event: usize| parts[event] != Some(part) || pins[event].is_placed() || !has_room(event);
        board.go_to(&pins);
        (0..instance.rooms.count).filter(|&room| !is_own(room)).for_each(|room| board.bookings.close(room));
        let is_held = (0..parts.len()).map(is_held).collect();
        construct_part(&mut board, is_held, &mut best, &mut Random::new(seed, part), &mut pace);
        (best.spots, pace.steps)
    });
    let spot = |event: usize| parts[event].map_or(&pins, |part| &built[part].0)[event];
    Some(((0..parts.len()).map(spot).collect(), built.iter().map(|it| it.1).max()?))
}

/// Each event's part.
fn deal_events(instance: &Instance, count: usize) -> Vec<Option<usize>> {
    let (events, limits) = (instance.events(), &instance.limits);
    let (mut parts, mut is_seen) = (vec![None; events], vec![false; events]);
    let (mut seeds, mut unseen, mut is_counted) = (0..events, events, vec![false; limits.workloads.len()]);
    for part in 0..count {
        let (mut edge, for_others) = (VecDeque::new(), unseen - unseen / (count - part));
        while unseen > for_others || for_others == 0 {
            let Some(event) = edge.pop_front().or_else(|| seeds.find(|&it| !is_seen[it])) else { break };
            parts[event] = Some(part);
            unseen -= usize::from(!std::mem::replace(&mut is_seen[event], true));
            let workloads = limits.of_event[event].iter().filter(|&&it| !std::mem::replace(&mut is_counted[it], true));
            let bound = (instance.clashes.rivals[event].iter().map(|rival| rival.event as usize))
                .chain(instance.links.timed[event].iter().map(|link| link.other))
                .chain(instance.links.room_mates[event].iter().copied())
                .chain(workloads.flat_map(|&it| limits.workloads[it].events.iter().copied()));
            bound.filter(|&other| !std::mem::replace(&mut is_seen[other], true)).for_each(|other| {
                unseen -= 1;
                edge.push_back(other);
            });
        }
    }
    parts
}

/// Each room's part. They are dealt in turn, kind by kind and size by size, so that every part has some of each.
fn deal_rooms(instance: &Instance, count: usize, random: &mut Random) -> Vec<usize> {
    let mut choices =
        Vec::from_iter(instance.rooms.choices.iter().map(|choice| &choice.rooms).filter(|it| it.len() >= count));
    choices.sort_by_key(|rooms| rooms.len());
    let (mut parts, mut turns) = (vec![count; instance.rooms.count], Vec::new());
    for room in choices.into_iter().flatten().filter(|&&room| room != Spot::NO_ROOM).map(|&room| usize::from(room)) {
        if parts[room] == count {
            // In a fixed order, an evenly spaced sample of rooms would find those of one part alone.
            if turns.is_empty() {
                turns.extend(0..count);
                random.shuffle(&mut turns);
            }
            let part = turns.pop().unwrap_or(0);
            instance.rooms.overlapping[room].iter().for_each(|&other| parts[usize::from(other)] = part);
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::random;
    use crate::rules::judge;
    use crate::solver::{Budget, Monitor};

    #[test]
    fn parts_that_are_built_apart_are_legal_together() {
        let (monitor, mut in_both) = (Monitor::default(), 0);
        for seed in 0..400 {
            let mut project = random::project(seed);
            // With all its people, so small a project never comes apart.
            project.students.rows_mut().iter_mut().for_each(|it| (it.events, it.courses) = Default::default());
            project.events.rows_mut().iter_mut().skip(3).for_each(|it| it.groups.clear());
            let instance = Instance::of(&project);
            let build = || build(&instance, &Race::new(Budget::Steps(4000), true, &monitor), seed, 2);
            let Some((spots, _)) = (!instance.rooms.by_matching).then(build).flatten() else { continue };
            assert_eq!(judge(&project, &instance.timetable(&spots)).hard(), 0, "seed {seed}");
            assert!(build().unwrap().0 == spots, "seed {seed}");
            let parts = deal_events(&instance, 2);
            let has_built = |part| (0..spots.len()).any(|event| parts[event] == Some(part) && spots[event].has_room());
            in_both += usize::from(has_built(0) && has_built(1));
        }
        assert!(in_both > 30, "{in_both}");
    }
}
