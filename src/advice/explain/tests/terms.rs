//! Whole small terms with every rule, against brute force.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::random::brute_force;
use super::*;
use crate::model::{Pin, random};
use crate::schema::TableKind;

/// Up to five events that can each be placed, most of them one teacher's, with most rows made hard.
fn term(seed: u64) -> Option<Project> {
    let (mut project, draw) = (random::bounded(seed), &mut Xoshiro256PlusPlus::seed_from_u64(seed));
    if !(3..=12).contains(&project.week.slots().count()) || !(2..=4).contains(&project.rooms.len()) {
        return None;
    }
    let bare = Project { limits: Default::default(), ..project.clone() };
    let kept: Vec<_> =
        project.events.ids().filter(|&it| brute_force(&bare, &[it])).take(draw.random_range(2..6)).collect();
    let gone: Vec<usize> = project.events.ids().filter(|it| !kept.contains(it)).map(Id::index).collect();
    TableKind::Events.delete(&mut project, &gone);
    let rooms: Vec<_> = project.rooms.ids().collect();
    for event in project.events.rows_mut() {
        if draw.random_ratio(3, 4) {
            event.staff = vec![Id::new(0)];
        }
        if event.rooms_needed == 1 && event.pin == Pin::default() && event.may_have_room() && draw.random_ratio(1, 3) {
            (event.rooms, event.features, event.size) =
                (RoomChoice::OneOf(vec![*rooms.choose(draw)?]), Vec::new(), Some(5));
        }
    }
    project.limits.rows_mut().retain(|it| !it.is_plain() || draw.random_ratio(1, 3));
    project.limits.rows_mut().iter_mut().for_each(|it| it.weight = None);
    project.travel.rows_mut().iter_mut().for_each(|it| it.weight = None);
    let [first, second] = [0, 1].map(Id::new);
    let rule = *[LinkRule::SameRoomIfAdjacent, *LinkRule::ALL.choose(draw)?].choose(draw)?;
    (kept.len() > 1).then(|| {
        project.links.push(Link { rule, first, second, value: rule.takes_a_value().into(), weight: None }.into());
        project
    })
}

#[test]
fn no_possible_term_is_called_impossible_and_nearly_all_others_are_proved() {
    let count = std::env::var("HORARIUM_TERMS").map_or(150, |it| it.parse().unwrap());
    let (mut possible, mut proved, mut missed) = (0, 0, Vec::new());
    for (seed, project) in (0..).filter_map(|seed| Some((seed, term(seed)?))).take(count) {
        let found = findings(&project);
        for finding in &found {
            assert!(!brute_force(&project, &finding.events), "seed {seed}: {}", finding.describe(&project).sentence);
        }
        match (brute_force(&project, &Vec::from_iter(project.events.ids())), found.first()) {
            (true, Some(finding)) => panic!("seed {seed}: {}", finding.describe(&project).sentence),
            (true, None) => possible += 1,
            (false, Some(_)) => proved += 1,
            (false, None) => missed.push(seed),
        }
    }
    println!("{possible} possible; {proved} of {} impossible ones proved", proved + missed.len());
    assert!(possible > count / 5 && proved > count / 5 && missed.len() * 50 <= proved, "{missed:?}");
}
