//! Evens the sections out, and brings the students of a programme together, where that costs nothing.

use super::moves::exchange;
use super::plan::Plan;
use super::search::Search;
use crate::solver::pace::Pace;
use crate::solver::rank::Rank;

const PASSES: usize = 12;
/// The other sections that a party tries in one pass, beside the emptiest.
const OTHERS: usize = 3;
/// Against 1 for the square of a programme's students in a section, what the square of all its students counts.
/// So groups of 30 and 22 stay whole, and those of 40 and 10 do not.
const EVENNESS: i64 = 2;

/// What the trial adds to the disorder.
fn disorder(plan: &Plan) -> i64 {
    let (mut added, seats) = (0, Vec::from_iter(plan.seats_changed()));
    let programme = |party: u32| plan.parties[party as usize].kind.programme;
    let heads = |party: u32| i64::from(plan.parties[party as usize].heads);
    for &(party, section, sign) in &seats {
        let is_mate =
            |other: u32| plan.parties[other as usize].kind.is_single() && programme(other) == programme(party);
        let mates: i64 = plan.attendees[section as usize].iter().filter(|&&it| is_mate(it)).map(|&it| heads(it)).sum();
        let come = |of_all: bool| {
            seats
                .iter()
                .filter(|it| it.1 == section && (of_all || is_mate(it.0)))
                .map(|it| it.2 * heads(it.0))
                .sum::<i64>()
        };
        // A square grows by the change times the sum of before and after.
        let all = i64::from(plan.taken[section as usize]);
        added += sign * heads(party) * (EVENNESS * (2 * all - come(true)) - (2 * mates - come(false)));
    }
    added
}

pub fn tidy(search: &mut Search, pace: &mut Pace) {
    let sections = &search.cast.sections;
    let is_better =
        |plan: &Plan| plan.added.faults <= 0 && plan.added.soft <= 0 && (plan.added.soft < 0 || disorder(plan) < 0);
    for _ in 0..PASSES {
        let made = search.made;
        for &section in &sections.optional {
            let choice = &sections.choices[sections.get(section).choice as usize];
            for party in search.plan.attendees[section as usize].clone() {
                let taken = |search: &Search, section: u32| search.plan.taken[section as usize];
                for other in 0..=OTHERS.min(choice.len() - 1) {
                    let emptiest = choice.iter().copied().min_by_key(|&it| taken(search, it)).unwrap_or(section);
                    let target = if other == 0 { emptiest } else { search.random.pick(choice) };
                    let (own, half) = (
                        &search.plan.parties[party as usize],
                        taken(search, section).saturating_sub(taken(search, target)) / 2,
                    );
                    if own.kind.is_single()
                        && own.events.contains(&section)
                        && target != section
                        && (other > 0 || half > 0)
                    {
                        exchange(search, (party, target), (0.0, if other == 0 { half } else { u32::MAX }), is_better);
                    }
                }
            }
            if !pace.goes_on(0, Rank::WORST) {
                return;
            }
        }
        search.plan.merge_parties();
        if search.made == made {
            return;
        }
    }
}
