//! The annealer's moves. Each fills the search's changes and attempts them, so none can break a rule or miscount.

mod chain;
mod gather;
mod relocate;
mod reroom;
mod seat;

pub use chain::chain;
pub use gather::gather;
pub use relocate::relocate;
pub use reroom::reroom;
