//! The people whom the search moves as one.

use super::share::Share;
use crate::solver::general::joint::cast::Kind;

/// People of one kind who have the same events. The first parties are the staff, by their numbers.
#[derive(Clone)]
pub struct Party<'a> {
    pub kind: &'a Kind,
    pub number_of_kind: u32,
    pub heads: u32,
    pub events: Vec<u32>,
    /// Under its limits. It is nothing while one of its events is lifted.
    pub standing: Share,
    /// For each of its limits, what a breach weighs above the base.
    pub gains: Vec<f32>,
    /// Whether its limits are looked at for each time that an event tries, and not only for the one that it takes.
    pub is_watched: bool,
    pub is_troubled: bool,
}
