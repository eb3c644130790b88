//! Why no complete timetable exists, or what is in the way of one.
