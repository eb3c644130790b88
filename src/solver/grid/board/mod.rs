//! The timetable under search, and the hard rules about times and rooms. It never holds a clash.

mod blockers;
mod bookings;
mod change;
mod kempe;
mod matching;
mod state;

pub use blockers::Blocked;
pub use change::Change;
pub use kempe::Reach;
pub use state::Board;
