//! Single dates: where else one meeting could go, mending a date by exceptions, and what is free to book.

mod amendment;
mod booking;
mod mending;
mod places;
#[cfg(test)]
mod tests;

pub use amendment::{Alteration, Amendment, Reach};
pub use booking::{BOOKING, Enquirer, Needs, When};
pub use mending::{Mended, mend};
pub use places::Planner;
