//! Figures and names as the window writes them.

use std::path::Path;

use crate::formats::Problem;
pub use crate::model::wording::{code, dotted, given_title, title, weeks};
use crate::model::{CourseId, Days, EventId, Length, Project, Room, Start, Week};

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
    let (mut letters, stop) = (text.trim_end_matches('.').chars(), (!text.ends_with('?')).then_some('.'));
    letters.next().map(|first| first.to_uppercase().chain(letters).chain(stop).collect()).unwrap_or_default()
}

/// "rooms.csv, line 4".
pub fn whereabouts(problem: &Problem) -> String {
    problem.line.map_or(problem.file.clone(), |line| format!("{}, line {line}", problem.file))
}

/// Its own, or else that of its `first` event.
pub fn course_title(project: &Project, course: CourseId, first: Option<EventId>) -> &str {
    let own = Some(&project.courses[course].title).filter(|it| !it.is_empty());
    own.or(first.map(|event| &project.events[event].title)).map_or("", String::as_str)
}

/// With the one who is chosen from its pool.
pub fn staff(project: &Project, event: EventId) -> String {
    listed(project.staff_of(event).map(|staff| &project.staff[staff].name))
}

/// How full a section is: "18 of 24", "24 of 24, full", or with no limit "18 students".
pub fn fill(heads: usize, limit: Option<u32>) -> String {
    let Some(limit) = limit else { return count(heads, "student", "students") };
    let state = match heads.cmp(&(limit as usize)) {
        std::cmp::Ordering::Less => "",
        std::cmp::Ordering::Equal => ", full",
        std::cmp::Ordering::Greater => ", too many",
    };
    format!("{} of {}{state}", figure(heads), figure(limit))
}

/// Blank if unknown.
pub fn seats(room: &Room) -> String {
    room.capacity.map(|seats| count(seats as usize, "seat", "seats")).unwrap_or_default()
}

/// "MWF", "TuTh": of each day's name, as much as tells it from the others.
pub fn day_letters(week: &Week, days: Days) -> String {
    let letters = |day: usize| {
        let name = week.days[day].name.as_str();
        let is_own = |start: &&str| week.days.iter().filter(|other| other.name.starts_with(start)).count() == 1;
        name.char_indices().skip(1).map(|(end, _)| &name[..end]).find(is_own).unwrap_or(name)
    };
    days.iter().map(letters).collect()
}

/// "2 periods", "75 minutes", or for an event that has not taken a row of its pattern "pattern 3h".
pub fn length(project: &Project, event: EventId) -> String {
    match (project.events[event].length(), project.timetable[event].time) {
        (Length::Periods(periods), _) => count(periods, "period", "periods"),
        (Length::Minutes(minutes), _) => count(minutes.into(), "minute", "minutes"),
        (Length::Pattern(_), Some(Start::Row(row))) => {
            let minutes = count(row.hours.minutes().into(), "minute", "minutes");
            if row.days.count() == 1 { minutes } else { format!("{} × {minutes}", row.days.count()) }
        }
        (Length::Pattern(pattern), _) => format!("pattern {}", project.patterns[pattern].name),
    }
}

/// "Mon/Wed 09:00–10:15 · A1", or "Not placed".
pub fn place(project: &Project, event: EventId) -> String {
    let Some(time) = project.time_of(event) else { return "Not placed".to_owned() };
    let time = format!("{} {}", project.week.days_label(time.days), project.week.hours_label(time.hours));
    dotted(&[&time, &project.room_names(project.timetable[event].rooms(), ", ")])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_day_keeps_the_letters_that_tell_it_apart() {
        let days = Days::of([0, 1, 3, 4]).unwrap();
        assert_eq!([5, 8].map(|length| day_letters(&Week::uniform(length, 1), days)), ["MTuThF", "MonTuThF"]);
    }

    #[test]
    fn figures_and_durations_read_well() {
        assert_eq!([0, 999, 1000, -123, -1234567].map(figure), ["0", "999", "1,000", "-123", "-1,234,567"]);
        assert_eq!([3, 60, 75, 3600, 3720].map(duration), ["3 s", "1 min", "1 min 15 s", "1 h", "1 h 2 min"]);
    }
}
