//! A timetable with its people, which may break hard rules. Changes are tried on it, and then kept or undone.

mod causes;

mod loads;
mod pad;
mod pairs;
mod parties;
mod party;
mod people;
mod places;
mod share;
mod state;
mod table;
mod trial;
mod weights;

pub use causes::Cause;
pub use pad::{Pad, Part};
pub use pairs::heft;
pub use share::Scale;
pub use state::Plan;
