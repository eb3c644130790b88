//! What the search needs to know of an event.

#[derive(Clone, Copy, Debug)]
pub struct Meeting {
    pub duration: usize,
    pub weeks: u64,
    pub choice: usize,
    /// Twins share one: see `twins.rs`.
    pub row: u32,
    pub size: u32,
    pub course: Option<u32>,
    pub series: Option<u32>,
    pub needs_room: bool,
    pub time_is_pinned: bool,
    /// Someone who attends it has another event that meets in none of its weeks.
    pub alternates: bool,
}
