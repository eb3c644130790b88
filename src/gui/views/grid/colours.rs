//! The colours of one view's cards. Each course, type, department or teacher has a hue of its own, and takes another
//! only where that would be too like a neighbour's.

use std::collections::HashMap;
use std::hash::Hasher;

use egui::Color32;

use crate::formats::export::look::{HUES, hue_index};
use crate::gui::navigation::ColourBy;
use crate::gui::theme;
use crate::model::{EventId, Period, Project, wording};

/// Cards with no more minutes than this between them are neighbours.
const NEAR: u16 = 20;
/// Hues closer than this in red, green and blue are hard to tell apart as tints.
const ALIKE: i32 = 85;

/// A column of a week, or a row of All rooms.
pub type Line = Vec<(EventId, Period)>;

pub struct Colours<'a> {
    project: &'a Project,
    by: ColourBy,
    hues: HashMap<&'a str, usize>,
}

impl ColourBy {
    pub const ALL: [ColourBy; 4] = [ColourBy::Course, ColourBy::Type, ColourBy::Department, ColourBy::Teacher];

    pub fn noun(self) -> &'static str {
        ["course", "type", "department", "teacher"][self as usize]
    }

    /// Blank for an event that has none. One without a course stands for itself.
    pub fn key(self, project: &Project, id: EventId) -> &str {
        let event = &project.events[id];
        match self {
            ColourBy::Course => event.course.map_or(&event.name, |course| &project.courses[course].name),
            ColourBy::Type => &event.kind,
            ColourBy::Department => project.department_of(id),
            ColourBy::Teacher => project.staff_of(id).next().map_or("", |staff| &project.staff[staff].name),
        }
    }

    /// A course's is the one that it has in lists and exports.
    fn own_hue(self, project: &Project, event: EventId) -> usize {
        if self == ColourBy::Course {
            return hue_index(project, event);
        }
        let mut hasher = fnv::FnvHasher::default();
        hasher.write(self.key(project, event).as_bytes());
        (hasher.finish() % HUES.len() as u64) as usize
    }
}

impl<'a> Colours<'a> {
    /// `lines` are in the order in which they lie.
    pub fn of(project: &'a Project, by: ColourBy, lines: &[Line]) -> Colours<'a> {
        let mut neighbours: HashMap<&str, (usize, Vec<&str>)> = HashMap::new();
        for (at, line) in lines.iter().enumerate() {
            for &(event, hours) in line {
                let is_near =
                    |other: Period| other.start.0 <= hours.end.0 + NEAR && hours.start.0 <= other.end.0 + NEAR;
                let near =
                    lines[at.saturating_sub(1)..lines.len().min(at + 2)].iter().flatten().filter(|it| is_near(it.1));
                let entry = neighbours
                    .entry(by.key(project, event))
                    .or_insert_with(|| (by.own_hue(project, event), Vec::new()));
                entry.1.extend(near.map(|it| by.key(project, it.0)));
            }
        }
        neighbours.remove("");
        let mut keys: Vec<&str> = neighbours.keys().copied().collect();
        keys.sort_unstable();
        // Where there are hues enough, the legend must be read without a doubt.
        let are_few = keys.len() <= HUES.len();
        let mut hues: HashMap<&str, usize> = HashMap::new();
        for key in keys {
            let (own, near) = &neighbours[key];
            let near: Vec<usize> = near.iter().filter_map(|it| hues.get(it).copied()).collect();
            let fault = |&hue: &usize| {
                let others = || hues.values().copied().take(if are_few { HUES.len() } else { 0 });
                let is_taken = others().chain(near.iter().copied()).any(|it| it == hue);
                (is_taken, near.iter().any(|&it| are_alike(it, hue)), others().any(|it| are_alike(it, hue)))
            };
            let hue = (*own..HUES.len()).chain(0..*own).min_by_key(fault).unwrap_or(*own);
            hues.insert(key, hue);
        }
        Colours { project, by, hues }
    }

    /// `None` for an event that lacks what the colours stand for.
    pub fn of_event(&self, event: EventId) -> Option<Color32> {
        self.hues.get(self.by.key(self.project, event)).copied().map(theme::hue)
    }

    /// As people sort them.
    pub fn legend(&self) -> Vec<(&'a str, Color32)> {
        let mut all: Vec<_> = self.hues.iter().map(|(&key, &hue)| (key, theme::hue(hue))).collect();
        all.sort_by_cached_key(|it| (wording::natural(it.0), it.0));
        all
    }
}

fn are_alike(a: usize, b: usize) -> bool {
    let [a, b] = [a, b].map(|hue| HUES[hue].to_le_bytes().map(i32::from));
    (0..3).map(|at| (a[at] - b[at]).pow(2)).sum::<i32>() < ALIKE * ALIKE
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Clock, Course, Event};

    /// A card of each course, in lines of `length`.
    fn grid(courses: usize, length: usize) -> (Project, Vec<Line>) {
        let mut project = Project::default();
        let card = |index: usize| {
            let course = Some(project.courses.push(Course::named(format!("C{index}"))));
            let hour = 8 + (index % length) as u16;
            let event = project.add_event(Event { course, ..Event::named(format!("E{index}")) });
            (event, Period { start: Clock::at(hour, 0), end: Clock::at(hour + 1, 0) })
        };
        let cards: Line = (0..courses).map(card).collect();
        (project, cards.chunks(length).map(<[_]>::to_vec).collect())
    }

    #[test]
    fn neighbours_differ_even_where_their_own_hues_are_the_same() {
        let (project, lines) = grid(4 * HUES.len(), HUES.len());
        let colours = Colours::of(&project, ColourBy::Course, &lines);
        let across = lines.windows(2).flat_map(|pair| pair[0].iter().zip(&pair[1]));
        for (a, b) in across.chain(lines.iter().flat_map(|line| line.iter().zip(&line[1..]))) {
            assert_ne!(colours.of_event(a.0), colours.of_event(b.0));
        }
    }

    #[test]
    fn no_two_lines_of_a_short_legend_share_a_colour() {
        let (project, lines) = grid(HUES.len(), 3);
        let legend = Colours::of(&project, ColourBy::Course, &lines).legend();
        assert_eq!(Vec::from_iter(legend[..3].iter().map(|it| it.0)), ["C0", "C1", "C2"]);
        assert_eq!(crate::model::sorted(legend.iter().map(|it| it.1.to_array())).len(), HUES.len());
        assert!(Colours::of(&project, ColourBy::Teacher, &lines).legend().is_empty());
    }
}
