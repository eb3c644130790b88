//! What a timetabling office knows, as plain data with typed ids.

mod assigning;
mod attendance;
pub mod bounds;
mod calendar;
mod event;
mod exception;
mod excess;
mod identity;
pub mod lanes;
mod leaves;
mod link;
mod offerings;
mod pattern;
mod people;
mod project;
mod publishing;
#[cfg(test)]
pub mod random;
mod repeats;
mod requirements;
mod room;
mod rule_set;
mod seating;
mod sitting;
mod stand_ins;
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
mod waiver;
mod ways;
mod week;
mod weekly;
mod weeks;
mod wish;
pub mod wording;

pub use attendance::Attendance;
pub use calendar::{Calendar, TermDay, Weekdays};
pub use event::{Course, Event, Length, Pin, RoomChoice};
pub use exception::Exception;
pub use excess::Excess;
pub use identity::Identity;
pub use offerings::{Choice, Offering, Offerings};
pub use pattern::{Pattern, PatternRow};
pub use people::{Group, Learner, Member, Person, Staff, Student};
pub use project::{Accepted, Project};
pub use requirements::{Limit, LimitRule, LimitScope, Link, LinkRow, LinkRule, Unavailable};
pub use room::Room;
pub use rule_set::{Preset, RuleSet, SoftRule};
pub use sitting::{Fate, Flaw, Sitting};
pub use stretches::Stretches;
pub use subject::{Label, Subject};
pub use table::{
    AcceptedId, CourseId, EntryId, EventId, ExceptionId, GroupId, Id, LimitId, LinkId, PatternId, RoomId, StaffId,
    StudentId, Table, TravelId, UnavailableId, VenueId, WaiverId, WishId, sorted,
};
pub use time::{Days, Moment, PatternTime, Start, Time};
pub use timetable::{Chosen, MoreRooms, Place, Sections, Timetable};
pub use travel::{Travel, Travellers};
pub use venue::Venue;
pub use venues::Venues;
pub use version::{DateEntry, Entry, Held, Named, Particulars, Version};
pub use waiver::Waiver;
pub use ways::Ways;
pub use week::{Clock, Day, Period, Slot, Week};
pub use weeks::{TermWeek, Weeks};
pub use wish::Wish;
pub use wording::{count, list};
