//! Figures and names as the window writes them.

use std::path::Path;

use crate::formats::Problem;
pub use crate::model::wording::{code, dotted, title, weeks};
use crate::model::{Event, EventId, Project, Room};

/// With thousands set apart: "16,000".
pub fn figure(number: impl ToString) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        if (digits.len() - index).is_multiple_of(3) && text.ends_with(|last: char| last.is_ascii_digit()) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// "1 clash", "2 clashes".
pub fn count(number: usize, one: &str, many: &str) -> String {
    format!("{} {}", figure(number), if number == 1 { one } else { many })
}

pub fn duration(seconds: u32) -> String {
    match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (0, 0, seconds) => format!("{seconds} s"),
        (0, minutes, 0) => format!("{minutes} min"),
        (0, minutes, seconds) => format!("{minutes} min {seconds} s"),
        (hours, 0, _) => format!("{hours} h"),
        (hours, minutes, _) => format!("{hours} h {minutes} min"),
    }
}

pub fn listed<'a>(names: impl Iterator<Item = &'a String>) -> String {
    names.map(String::as_str).collect::<Vec<_>>().join(", ")
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// With a capital and a full stop.
pub fn sentence(text: &str) -> String {
    let mut letters = text.trim_end_matches('.').chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).chain(['.']).collect()).unwrap_or_default()
}

/// "rooms.csv, line 4".
pub fn whereabouts(problem: &Problem) -> String {
    problem.line.map_or(problem.file.clone(), |line| format!("{}, line {line}", problem.file))
}

pub fn staff(project: &Project, event: &Event) -> String {
    listed(event.staff.iter().map(|&staff| &project.staff[staff].name))
}

/// Blank if unknown.
pub fn seats(room: &Room) -> String {
    room.capacity.map(|seats| count(seats as usize, "seat", "seats")).unwrap_or_default()
}

/// "Mon 09:00–11:00 · A1", or "Not placed".
pub fn place(project: &Project, event: EventId) -> String {
    let place = project.timetable[event];
    let Some(slot) = place.time else { return "Not placed".to_owned() };
    let end = project.week.span(slot.as_period(), project.events[event].duration).map(|span| format!("–{}", span.end));
    let time = project.label(slot) + &end.unwrap_or_default();
    dotted(&[&time, place.room.map_or("", |room| &project.rooms[room].name)])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_and_durations_read_well() {
        assert_eq!([0, 999, 1000, -123, -1234567].map(figure), ["0", "999", "1,000", "-123", "-1,234,567"]);
        assert_eq!([3, 60, 75, 3600, 3720].map(duration), ["3 s", "1 min", "1 min 15 s", "1 h", "1 h 2 min"]);
    }
}
