//! What other programs may rely on. The types are opaque, so that all behind them is free to change.

mod placement;
mod project;
mod search;

pub use placement::{Placement, TimeOfDay};
pub use project::{Error, Project, Verdict};
pub use search::{Search, Stop};
