//! Places an event that is out by turning out several others whose prices add up to less.

use crate::solver::grid::search::Search;

#[inline(always)]
pub fn force(search: &mut Search, event: usize, allowance: i64) {
    let Search { ejection, board, prices, random, changes, .. } = search;
    search.steps += 16;
    if ejection.plan(board, event, &prices.exact, prices.exact[event] + allowance as f32, random, changes) {
        search.attempt(allowance);
    }
}
