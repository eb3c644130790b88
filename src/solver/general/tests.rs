//! The general search's moves against the judge, on small random projects.

use proptest::prelude::*;

use super::anneal::force;
use super::best::Best;
use super::board::Board;
use super::construct::Constructor;
use super::instance::Instance;
use super::moves;
use super::search::Search;
use super::time::{Change, Spot};
use crate::model::{Project, random};
use crate::rules::judge;
use crate::solver::random::Random;
use crate::solver::tests::cases;

fn project(seed: u64) -> Project {
    [random::project, random::term, random::bounded, random::bounded, random::distributed][(seed % 5) as usize](seed)
}

fn empty_search(instance: &Instance, seed: u64) -> Search<'_> {
    Search::new(Board::empty(instance), Best::new(instance), Random::new(seed, 0))
}

fn random_move(search: &mut Search, constructor: &mut Constructor) {
    let event = search.random.below(search.instance.events.len());
    let allowance = search.random.pick(&[0, 5, 1 << 26, 1 << 44]);
    match search.random.below(5) {
        _ if !search.instance.is_placeable(event) => {}
        _ if !search.board.spots[event].is_placed() => force(search, constructor, event),
        0 => moves::chain(search, event, allowance),
        1 => moves::reroom(search, event, allowance),
        2 => moves::gather(search, event, allowance),
        _ => moves::relocate(search, event, allowance),
    }
}

proptest! {
    #![proptest_config(cases(250))]

    #[test]
    fn every_move_is_legal_and_costs_what_the_judge_says(seed: u64) {
        let project = project(seed);
        let instance = Instance::of(&project);
        let mut search = empty_search(&instance, seed);
        let mut constructor = Constructor::new(&search.board);
        for turn in 0..150 {
            let made = search.made;
            random_move(&mut search, &mut constructor);
            if search.made > made || turn == 0 {
                let verdict = judge(&project, &instance.timetable(&search.board.spots));
                prop_assert_eq!(verdict.hard(), 0, "{:?}", verdict.violations);
                prop_assert_eq!(verdict.soft(), instance.penalty(search.cost()));
                let placed = instance.placeable.len() - search.board.waiting.len();
                prop_assert_eq!(verdict.unplaced.len(), project.events.len() - placed);
            }
        }
    }

    #[test]
    fn the_search_refuses_no_move_that_the_judge_allows(seed: u64) {
        let project = project(seed);
        let instance = Instance::of(&project);
        let mut search = empty_search(&instance, seed);
        for _ in 0..80 {
            let mut spots = search.board.spots.clone();
            for _ in 0..1 + search.random.below(3) {
                let event = search.random.below(spots.len());
                let list = &instance.times.lists[instance.events[event].list as usize];
                let room = search.random.below(instance.rooms.count()) as u32;
                let room = if (*project.events)[event].needs_room() { room } else { Spot::NO_ROOM };
                if !list.is_empty() {
                    spots[event] = Spot { time: list.start + search.random.below(list.len()) as u32, room };
                }
            }
            search.changes = search.board.changes_to(&spots);
            let (is_made, verdict) = (search.attempt(i64::MAX), judge(&project, &instance.timetable(&spots)));
            prop_assert_eq!(is_made, verdict.hard() == 0);
        }
    }

    #[test]
    fn every_plan_of_the_constructor_is_legal(seed: u64) {
        let instance = Instance::of(&project(seed));
        let Search { mut board, mut random, .. } = empty_search(&instance, seed);
        let mut constructor = Constructor::new(&board);
        for _ in 0..100 {
            let Some(&event) = board.waiting.get(random.below(board.waiting.len())) else { break };
            if constructor.plan(&mut board, event, &mut random) {
                let plan: Vec<Change> = constructor.plan.clone();
                prop_assert!(board.apply_if_legal(&plan), "{:?}", plan);
            }
        }
    }
}
