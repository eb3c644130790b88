//! The largest project that Horarium accepts. Readers and editors refuse anything past these.

pub const DAYS: usize = 35;
pub const PERIODS_A_DAY: usize = 64;
pub const WEEKS: u32 = 53;
pub const EVENTS: usize = 100_000;
pub const ROOMS: usize = 10_000;
/// Of one event.
pub const ROOMS_AT_ONCE: usize = 8;
/// That one row may stand for.
pub const SECTIONS: u32 = 1000;
/// With the members of the groups that are split into sections.
pub const STUDENTS: usize = 500_000;
pub const ENROLMENTS: usize = 10_000_000;
pub const FILE_BYTES: u64 = 512 << 20;
/// In any other table.
pub const ROWS: usize = 10_000_000;
/// Rows of one pattern. Each event's time is looked for among them.
pub const PATTERN_ROWS: usize = 2000;
/// Groups above one group, or levels of rooms within rooms.
pub const NESTING: usize = 100;
/// Events of one person or group. The engine lists each pair of them.
pub const DIARY: usize = 5000;
/// Hard links of one event. The engine counts what blocks a start in 14 bits.
pub const LINKS: usize = 10_000;
/// Pairs of an event and someone who attends it, once courses and nested groups are spelt out.
pub const ATTENDANCES: usize = 50_000_000;
/// Pairs of events that may share someone, each counted both ways. The engine keeps 12 bytes for each.
pub const RIVALRIES: usize = 500_000_000;
/// Of the worst timetable. It leaves the engine room within a 64-bit integer.
pub const PENALTY: f64 = 1e17;

/// Seats in a room, or people in an event or a group.
pub const HEADCOUNT: u32 = 1_000_000;
/// The price of one weighted row.
pub const ROW_WEIGHT: u32 = 1_000_000;
/// The weight of a soft rule.
pub const RULE_WEIGHT: u32 = 100_000;

/// The remedy for too much of anything.
pub const SPLIT: &str = "Split the data into several projects";

pub fn refusal(most: usize, what: &str) -> String {
    format!("a project holds at most {most} {what}")
}
