//! Horarium plans university timetables.

mod formats;
mod model;
mod rules;

mod solver;
