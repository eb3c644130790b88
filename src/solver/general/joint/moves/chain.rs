//! An event takes another spot or teacher. Whichever event that hurts most goes next, until the whole is worth keeping.
//!
//! So one move is a plain relocation, a swap, a Kempe chain, or the shift of events that are tied together.

use multiversion::multiversion;

use super::spots::{Wanted, find};
use crate::solver::general::joint::search::Search;
use crate::solver::general::time::Spot;

/// The most events of a chain.
const LONGEST: usize = 5;
/// The share of steps in which an event with a pool tries another teacher first.
const RESTAFFINGS: f32 = 0.55;

#[derive(Clone, Copy)]
pub struct Turn {
    /// The most energy that the move may add.
    pub allowance: f32,
    /// And a further share of what the first event holds.
    pub leeway: f32,
    /// How much more it may have added on the way. With none, one event moves.
    pub debt: f32,
    /// Whether the first event takes its best spot, and not the first that will do.
    pub is_greedy: bool,
    pub goes: Goes,
}

/// Where the first event may go.
#[derive(Clone, Copy, PartialEq)]
pub enum Goes {
    Anywhere,
    ToAnotherTime,
    ToAnotherRoom,
}

/// Whether its row has a time that may be worth a turn.
#[inline(always)]
pub fn may_shift(search: &Search, event: usize, turn: Turn) -> bool {
    let (cast, plan) = (search.cast, &search.plan);
    let (row, own) = (plan.row(event), cast.instance.option(event, plan.spots[event].time));
    let most = row[own] + plan.untabled[event] + turn.allowance + turn.debt;
    cast.prices_days || cast.pools[event].len() > 1 || row.iter().map(|&it| u32::from(it <= most)).sum::<u32>() > 1
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
pub fn shift(search: &mut Search, first: usize, mut turn: Turn) -> bool {
    let (cast, mut event) = (search.cast, first);
    search.chain.clear();
    loop {
        let (is_first, former) = (search.chain.is_empty(), search.plan.spots[event]);
        search.chain.push(event as u32);
        let is_restaffed = cast.pools[event].len() > 1 && search.random.chance(RESTAFFINGS) && restaff(search, event);
        if is_restaffed && search.plan.energy() <= turn.allowance && !turn.is_greedy {
            break;
        }
        let (plan, is_free) = (&mut search.plan, !is_first || is_restaffed);
        let held = plan.lift(event);
        plan.row_in_trial(event, &mut search.row);
        if !is_free {
            let cheapest = plan.scale.soft * cast.rooms_of(event)[0].1 as f32;
            plan.untabled[event] =
                held - cheapest - search.row.as_flattened()[cast.instance.option(event, former.time)];
        }
        if is_first {
            turn.allowance += turn.leeway * (held).max(0.0);
        }
        let enough = turn.allowance - plan.energy();
        let most = enough + if search.chain.len() < LONGEST { turn.debt } else { 0.0 };
        let wanted = Wanted {
            enough: if turn.is_greedy {
                f32::MIN
            } else if is_free {
                enough
            } else {
                most
            },
            most,
            most_of_prices: if is_free { most } else { enough },
            hope: if plan.prices_days {
                plan.scale.soft * (-plan.of_days(event, former.time)).max(0) as f32
            } else {
                0.0
            },
            former,
            may_stay: is_restaffed,
            may_reroom: is_free || turn.goes != Goes::ToAnotherTime,
            may_retime: is_free || turn.goes != Goes::ToAnotherRoom,
        };
        let Some(spot) = find(search, event, wanted) else { return give_up(search) };
        search.plan.put(event, spot);
        if search.plan.energy() <= turn.allowance {
            break;
        }
        match most_hurt(search, event).filter(|_| search.chain.len() < LONGEST && turn.debt > 0.0) {
            Some(next) => event = next,
            None => return give_up(search),
        }
    }
    search.plan.keep();
    search.made += 1;
    true
}

#[inline(always)]
fn give_up(search: &mut Search) -> bool {
    search.plan.undo();
    false
}

fn restaff(search: &mut Search, event: usize) -> bool {
    let teacher = Some(search.random.pick(&search.cast.pools[event]));
    let is_new = teacher != search.plan.teachers[event];
    if is_new {
        search.plan.set_teacher(event, teacher);
    }
    is_new
}

/// Of the events that have not moved yet. A limit that the `last` one is under counts against any other of its events.
#[inline(always)]
fn most_hurt(search: &mut Search, last: usize) -> Option<usize> {
    let Search { plan, chain, random, .. } = search;
    for party in plan.limited[last].iter().map(|&it| &plan.parties[it as usize]).filter(|it| it.standing.faults > 0) {
        let (early, late) = party.events.split_at(random.below(party.events.len()));
        let unmoved = late
            .iter()
            .chain(early)
            .find(|&&it| !chain.contains(&it) && plan.cast.instance.open_times(it as usize).len() > 1);
        plan.hurt.extend(unmoved.map(|&event| (event, party.standing.weight, false)));
    }
    let open =
        plan.hurt.iter().filter(|it| it.1 > 0.0 && !chain.contains(&it.0) && plan.spots[it.0 as usize].is_placed());
    open.max_by(|a, b| a.1.total_cmp(&b.1)).map(|it| it.0 as usize)
}

/// Puts an event that is out at its best spot, with its best teacher there, as a trial. It may have no open spot.
pub fn insert(search: &mut Search, event: usize) -> bool {
    let pool = &search.cast.pools[event];
    let (early, late) = pool.split_at(search.random.below(pool.len()));
    let mut best: Option<(f32, Option<u32>, Spot)> = None;
    let home = search.plan.homes.and_then(|homes| homes.teachers[event]).filter(|it| pool.contains(it));
    let teachers = home.into_iter().chain(late.iter().chain(early).copied().take(LONGEST)).map(Some);
    for teacher in teachers.chain(pool.is_empty().then_some(None)) {
        let plan = &mut search.plan;
        plan.set_teacher(event, teacher);
        plan.lift(event);
        plan.row_in_trial(event, &mut search.row);
        let (enough, most, former) = (f32::MIN, 1e20, Spot::OUT);
        let wanted = Wanted {
            enough,
            most,
            most_of_prices: most,
            hope: 0.0,
            former,
            may_stay: true,
            may_reroom: true,
            may_retime: true,
        };
        if let Some(spot) = find(search, event, wanted) {
            search.plan.put(event, spot);
            let energy = search.plan.energy();
            if pool.len() < 2 || energy <= 0.0 {
                return true;
            }
            best = best.filter(|it| it.0 <= energy).or(Some((energy, teacher, spot)));
        }
        search.plan.undo();
    }
    let Some((_, teacher, spot)) = best else { return false };
    search.plan.set_teacher(event, teacher);
    search.plan.lift(event);
    search.plan.put(event, spot);
    true
}
