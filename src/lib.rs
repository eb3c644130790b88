//! Horarium plans university timetables.

mod model;

mod solver;
