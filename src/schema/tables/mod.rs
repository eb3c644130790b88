//! A file for each table: its record and columns, and the way to and from the model.

pub mod accepted;
pub mod courses;
pub mod enrolments;
pub mod events;
pub mod exceptions;
pub mod groups;
pub mod limits;
pub mod links;
pub mod patterns;
pub mod periods;
pub mod rooms;
pub mod rules;
pub mod sections;
pub mod staff;
pub mod students;
pub mod term;
pub mod travel;
pub mod unavailable;
pub mod venues;
pub mod versions;
pub mod waivers;
pub mod wishes;
