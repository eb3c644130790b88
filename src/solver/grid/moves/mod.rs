//! The moves. Each fills [`Search::changes`](super::search::Search) and attempts them, so none can
//! break a hard rule or miscount a cost. Each takes an allowance: how much worse it may make things.

mod chain;
mod convoy;
mod force;
mod gather;
mod relocate;
mod reroom;

pub use chain::chain;
pub use convoy::convoy;
pub use force::force;
pub use gather::gather;
pub use relocate::relocate;
pub use reroom::reroom;
