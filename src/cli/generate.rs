//! `horarium-cli generate`.

use std::path::PathBuf;

use clap::Args;

use super::{Answer, Status, report};
use crate::formats::{self, FormatError, Output, Seen};
use crate::lab::{self, Class, Recipe};

#[derive(Args)]
pub struct Generate {
    /// The class whose parameters are the defaults
    #[arg(long, default_value = "small")]
    class: Class,
    #[arg(long, value_name = "N", default_value = "1")]
    /// The same seed gives the same instance
    seed: u64,
    /// A .tim file, or any other kind that convert writes
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Where its timetable of penalty 0 goes: a .sln file for a .tim
    #[arg(long, value_name = "FILE")]
    solution: Option<PathBuf>,
    /// How many events there are
    #[arg(long, value_name = "N", help_heading = PARAMETERS)]
    events: Option<u32>,
    /// How many rooms there are
    #[arg(long, value_name = "N", help_heading = PARAMETERS)]
    rooms: Option<u32>,
    /// How many room features there are
    #[arg(long, value_name = "N", help_heading = PARAMETERS)]
    features: Option<u32>,
    /// How many of them a room has, on average
    #[arg(long, value_name = "N", help_heading = PARAMETERS)]
    features_per_room: Option<u32>,
    /// How many of its room's features an event needs, on average
    #[arg(long, value_name = "PERCENT", help_heading = PARAMETERS)]
    feature_use: Option<u32>,
    /// How many students there are
    #[arg(long, value_name = "N", help_heading = PARAMETERS)]
    students: Option<u32>,
    /// The most events that a student takes
    #[arg(long, value_name = "N", help_heading = PARAMETERS)]
    max_events_per_student: Option<u32>,
    /// The most students at an event
    #[arg(long, value_name = "N", help_heading = PARAMETERS)]
    max_students_per_event: Option<u32>,
}

const PARAMETERS: &str = "The eight parameters [default: those of the class]";

pub fn run(given: &Generate) -> Result<Answer, FormatError> {
    let class = given.class.recipe();
    let recipe = Recipe {
        events: given.events.unwrap_or(class.events),
        rooms: given.rooms.unwrap_or(class.rooms),
        features: given.features.unwrap_or(class.features),
        features_per_room: given.features_per_room.unwrap_or(class.features_per_room),
        feature_use: given.feature_use.unwrap_or(class.feature_use),
        students: given.students.unwrap_or(class.students),
        max_events_per_student: given.max_events_per_student.unwrap_or(class.max_events_per_student),
        max_students_per_event: given.max_students_per_event.unwrap_or(class.max_students_per_event),
    };
    let solved = lab::generate(&recipe, given.seed).map_err(|reason| {
        FormatError::new(given.out.display().to_string(), None, "no perfect instance has these parameters", reason)
    })?;
    if let Some(solution) = &given.solution {
        if !Output::of(solution)?.holds_timetable() || formats::real(solution) == formats::real(&given.out) {
            let remedy = "Name another file, ending in .sln";
            return Err(FormatError::new(solution.display().to_string(), None, "the solution cannot go here", remedy));
        }
        formats::check_save(solution, &solved, &Seen::default())?;
    }
    formats::save(&given.out, &solved.unplaced())?;
    let mut lines = vec![report::wrote(&given.out)];
    if let Some(solution) = &given.solution {
        formats::save_timetable(solution, &solved, &Seen::default())?;
        lines.push(report::wrote(solution));
    }
    Ok(Answer { text: lines.join("\n"), status: Status::Done })
}
