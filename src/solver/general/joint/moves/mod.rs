//! The joint search's moves. Each is a trial on the plan, which counts what it adds, so none can miscount.

mod chain;
mod resection;
mod spots;
mod ways;

pub use chain::{Goes, Turn, insert, may_shift, shift};
pub use resection::{exchange, resection, seat, take_way, unseat};
pub use ways::{Ways, free_places};
