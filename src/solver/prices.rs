//! What an event pays for stepping out of the timetable.
//!
//! In a tight timetable few moves are legal, and the legal timetables fall apart into islands. An
//! event that steps out leaves a hole that others can move through. Its price rises while it is out
//! and all prices sink slowly, so each settles where the wanted number of events are out on average.

use super::search::Search;

/// Dear enough that nothing steps out at first.
pub fn open(search: &mut Search, temperature: f32) {
    search.prices.fill(20.0 * temperature);
}

/// `sweeps` is how often each event has had its turn since the last call.
pub fn revise(search: &mut Search, temperature: f32, progress: f64, sweeps: f32) {
    let Search { prices, board, best, .. } = search;
    let wanted = 2.0f32 * (0.3f32 / 2.0f32).powf(progress as f32);
    let rise = 0.05 * temperature * sweeps;
    let fall = rise * wanted / prices.len() as f32;
    // Events that can never all be placed would otherwise bid each other up without end.
    let ceiling = if best.rank.is_complete() { f32::MAX } else { 1e4 * temperature };
    board.waiting.iter().for_each(|&event| prices[event] = (prices[event] + rise).min(ceiling));
    prices.iter_mut().for_each(|price| *price = (*price - fall).max(0.0));
}
