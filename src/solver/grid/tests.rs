//! The grid engine's moves against the judge, on small random projects.

use proptest::prelude::*;

use super::best::Best;
use super::board::{Board, Change};
use super::costs::{Costs, Forecast, Margins, Strain};
use super::instance::{Instance, Spot};
use super::moves;
use super::search::Search;
use crate::model::random;
use crate::rules::judge;
use crate::solver::random::Random;
use crate::solver::tests::cases;

fn empty_search<'a>(instance: &'a Instance, margins: &'a Margins, seed: u64) -> Search<'a> {
    let mut search = Search::new(Board::empty(instance), margins, Best::new(instance.events()), Random::new(seed, 0));
    search.prices.are_open = true;
    search.prices.open(1e8, 0.0);
    search
}

fn random_move(search: &mut Search) {
    let (event, allowance) =
        (search.random.below(search.instance.events()), search.random.pick(&[0, 5, 1 << 26, 1 << 44]));
    match search.random.below(6) {
        _ if !search.instance.is_placeable(event) => {}
        0 | 1 if !search.board.spots[event].is_placed() => moves::force(search, event, allowance),
        0 => moves::chain(search, event, allowance),
        1 if !search.instance.rooms.by_matching => moves::reroom(search, event, allowance),
        2 if !search.instance.rooms.by_matching => moves::gather(search, event, allowance),
        3 => moves::convoy(search, event, allowance),
        _ => moves::relocate(search, event, allowance),
    }
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn every_move_is_legal_and_costs_what_the_judge_says(seed: u64) {
        let project = random::project(seed);
        let instance = Instance::of(&project);
        let margins = Margins::of(&instance);
        let mut search = empty_search(&instance, &margins, seed);
        let mut strain = Strain::none(&instance);
        for turn in 0..200 {
            (0..16).for_each(|_| strain.follow(&instance, &mut search.costs.diaries, &mut search.forecast, turn < 190));
            let made = search.made;
            search.costs.count_extra_rooms_at([1.0, 0.0, 0.6][turn % 3]);
            random_move(&mut search);
            if search.made > made || turn % 20 == 0 {
                let verdict = judge(&project, &instance.timetable(&search.board.spots));
                prop_assert_eq!(verdict.hard(), 0, "{:?}", verdict.violations);
                prop_assert_eq!(verdict.soft(), instance.penalty(search.costs.total));
                prop_assert_eq!(verdict.unplaced.len(), search.board.waiting.len() + instance.unplaceable);
            }
        }
        let afresh = Forecast::of(&instance, &margins, &Costs::of(&instance, &search.board.spots).diaries);
        for (event, &time) in (0..instance.events()).flat_map(|it| instance.time_index.times.iter().map(move |time| (it, time))) {
            prop_assert_eq!(search.forecast.at(event, time), afresh.at(event, time));
        }
    }

    #[test]
    fn the_engine_refuses_no_move_that_the_judge_allows(seed: u64) {
        let project = random::project(seed);
        let instance = Instance::of(&project);
        let margins = Margins::of(&instance);
        let mut search = empty_search(&instance, &margins, seed);
        for _ in 0..80 {
            let mut changes: Vec<Change> = Vec::new();
            let mut spots = search.board.spots.clone();
            for _ in 0..1 + search.random.below(2) {
                let (event, room) = (search.random.below(instance.events()), search.random.below(instance.rooms.count));
                let room = if instance.meetings[event].needs_room { room as u16 } else { Spot::NO_ROOM };
                spots[event] = Spot::new(search.random.pick(&instance.time_index.times), room);
                changes.retain(|change| change.event != event);
                changes.push(Change { event, to: spots[event] });
            }
            let legal = search.board.admits_as_given(&mut changes) && search.costs.attempt(&changes, i64::MAX).is_some();
            prop_assert_eq!(legal, judge(&project, &instance.timetable(&spots)).hard() == 0);
            if legal {
                search.board.apply(&changes);
            }
        }
    }
}
