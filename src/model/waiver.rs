//! A broken hard rule that someone has decided to live with.

use jiff::civil::Date;

use super::EventId;

/// It covers one violation as it was. Once that changes, as by a move or more students, it covers nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Waiver {
    /// The key of the rule.
    pub rule: String,
    /// In order.
    pub events: Vec<EventId>,
    /// Of a violation on one date.
    pub date: Option<Date>,
    /// The name of the person or the room that it is about, if any.
    pub who: String,
    /// The places and the figures.
    pub about: String,
    pub reason: String,
}
