//! What a timetabling office knows, as plain data with typed ids. This module imports no other.

mod assigning;
mod attendance;
pub mod bounds;
mod choosing;
mod event;
mod excess;
pub mod lanes;
mod leaves;
mod link;
mod offerings;
mod pattern;
mod people;
mod project;
#[cfg(test)]
pub mod random;
mod repeats;
mod requirements;
mod room;
mod rule_set;
mod seating;
mod starts;
mod stretches;
mod subject;
mod table;
mod time;
mod timetable;
mod travel;
pub mod usage;
mod venue;
mod venues;
mod version;
mod versioning;
mod ways;
mod week;
mod weeks;
pub mod wording;

pub use attendance::Attendance;
pub use event::{Course, Event, Length, Pin, RoomChoice};
pub use excess::Excess;
pub use offerings::{Choice, Offering, Offerings};
pub use pattern::{Pattern, PatternRow};
pub use people::{Group, Learner, Member, Person, Staff, Student};
pub use project::{Accepted, Project};
pub use requirements::{Limit, LimitRule, LimitScope, Link, LinkRow, LinkRule, Unavailable};
pub use room::Room;
pub use rule_set::{Preset, RuleSet, SoftRule};
pub use stretches::Stretches;
pub use subject::{Label, Subject};
pub use table::{
    AcceptedId, CourseId, EntryId, EventId, GroupId, Id, LimitId, LinkId, PatternId, RoomId, StaffId, StudentId, Table,
    TravelId, UnavailableId, VenueId, sorted,
};
pub use time::{Days, Moment, PatternTime, Start, Time};
pub use timetable::{Chosen, MoreRooms, Place, Sections, Timetable};
pub use travel::{Travel, Travellers};
pub use venue::Venue;
pub use venues::Venues;
pub use version::{Entry, Named, Version};
pub use ways::Ways;
pub use week::{Clock, Day, Period, Slot, Week};
pub use weeks::{TermWeek, Weeks};
pub use wording::{count, list};
