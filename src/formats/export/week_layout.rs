//! One week, laid out for a page or a sheet: the days across, the hours down.

use std::collections::BTreeSet;
use std::ops::Range;

use super::diary::Diary;
use super::{By, look};
use crate::model::lanes::{self, Booking};
use crate::model::wording::{self, dotted};
use crate::model::{EventId, Period, Project, Week};

pub struct WeekLayout {
    /// The stretches between one bell and the next, on any day. Breaks that all days share are left out.
    pub bands: Vec<Period>,
    /// For each day.
    pub columns: Vec<Column>,
    /// The events that are not on the grid: crowded out, or not placed.
    pub others: Vec<EventId>,
}

pub struct Column {
    pub lanes: usize,
    pub bookings: Vec<Booking>,
}

impl WeekLayout {
    /// More events than this side by side would be too narrow to read.
    const MOST_LANES: usize = 6;

    pub fn of(project: &Project, diary: &Diary) -> WeekLayout {
        let mut others = Vec::new();
        let column = |day| {
            let mut bookings = lanes::book(project, day, &diary.events);
            others.extend(bookings.extract_if(.., |it| it.lane >= Self::MOST_LANES).map(|it| it.event));
            bookings.iter_mut().for_each(|it| it.lanes = it.lanes.min(Self::MOST_LANES));
            Column { lanes: lanes::widest(&bookings), bookings }
        };
        let columns = (0..project.week.days.len()).map(column).collect();
        others.extend(diary.events.iter().filter(|&&event| project.timetable[event].time.is_none()));
        WeekLayout { bands: bands(&project.week), columns, others }
    }

    /// The bands that `hours` covers.
    pub fn rows(&self, hours: Period) -> Range<usize> {
        self.bands.partition_point(|it| it.end <= hours.start)..self.bands.partition_point(|it| it.start < hours.end)
    }

    /// Each band's share of `height`, by its minutes.
    pub fn heights(&self, height: f32) -> Vec<f32> {
        let minutes = self.bands.iter().map(|band| f32::from(band.end.0 - band.start.0));
        let total: f32 = minutes.clone().sum();
        minutes.map(|minutes| height * minutes / total).collect()
    }

    /// Each day's share of `width`. A crowded day gets more.
    pub fn widths(&self, width: f32) -> Vec<f32> {
        let weights = self.columns.iter().map(|column| column.lanes as f32 + 1.0);
        let total: f32 = weights.clone().sum();
        weights.map(|weight| width * weight / total).collect()
    }
}

fn bands(week: &Week) -> Vec<Period> {
    let periods: BTreeSet<Period> = week.days.iter().flat_map(|day| &day.periods).copied().collect();
    let bells: BTreeSet<_> = periods.iter().flat_map(|period| [period.start, period.end]).collect();
    let between = bells.iter().zip(bells.iter().skip(1)).map(|(&start, &end)| Period { start, end });
    between.filter(|&band| periods.iter().any(|period| period.overlaps(band))).collect()
}

/// What is said about an event in someone's week. Each text is one line, and may be blank.
pub struct Card {
    pub hue: u32,
    pub title: String,
    /// The hours, the room and the weeks: what a reader cannot do without.
    pub place: String,
    /// The name and the type.
    pub what: String,
    /// The staff and the groups.
    pub who: String,
}

impl Card {
    /// Leaves out the room or the person whose week it is.
    pub fn of(project: &Project, diary: &Diary, id: EventId) -> Card {
        let event = &project.events[id];
        let listed = |by, names: Vec<&str>| {
            if diary.by == Some(by) && names == [diary.name] { String::new() } else { names.join(", ") }
        };
        let room = listed(By::Room, project.timetable[id].room.iter().map(|&it| &*project.rooms[it].name).collect());
        let staff = listed(By::Staff, event.staff.iter().map(|&it| &*project.staff[it].name).collect());
        let groups = listed(By::Group, event.groups.iter().map(|&it| &*project.groups[it].name).collect());
        let hours = hours(project, id).map(|(_, it)| format!("{}–{}", it.start, it.end)).unwrap_or_default();
        Card {
            hue: look::hue(project, id),
            title: one_line(wording::title(event)),
            place: one_line(&dotted(&[&hours, &room, &wording::weeks(event.weeks)])),
            what: one_line(&dotted(&[wording::code(event), &event.kind])),
            who: one_line(&dotted(&[&staff, &groups])),
        }
    }

    /// All of it, for an event that is listed under the grid.
    pub fn sentence(project: &Project, diary: &Diary, event: EventId) -> String {
        let Card { title, place, what, who, .. } = Card::of(project, diary, event);
        let when = match project.timetable[event].time {
            Some(slot) => format!("{} {place}", one_line(&project.week.days[slot.as_period().day].name)),
            None => dotted(&["Not placed", &place]),
        };
        dotted(&[&when, &title, &what, &who])
    }
}

/// An event's day and clock times. One that runs past the day's end is cut there.
pub fn hours(project: &Project, event: EventId) -> Option<(usize, Period)> {
    let day = project.timetable[event].time?.as_period().day;
    Some((day, lanes::book(project, day, &[event]).first()?.hours))
}

/// With no line ends, and no longer than any page has room for.
pub fn one_line(text: &str) -> String {
    const LONGEST: usize = 1000;
    let words = text.split(|it: char| it.is_control() || it == ' ').filter(|word| !word.is_empty());
    shortened(&words.collect::<Vec<_>>().join(" "), LONGEST)
}

pub fn shortened(text: &str, letters: usize) -> String {
    text.char_indices().nth(letters).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::export::diary;
    use crate::model::{Clock, Event, Pin, Slot};

    #[test]
    fn days_with_different_bells_share_their_bands() {
        let period = |start, end| Period { start: Clock(start), end: Clock(end) };
        let mut project = Project { week: Week::uniform(2, 1), ..Project::default() };
        project.week.days[0].periods = vec![period(540, 590), period(600, 650), period(800, 850)];
        project.week.days[1].periods = vec![period(540, 615)];
        let layout = WeekLayout::of(&project, &diary::whole(&project));
        let bells: Vec<_> = layout.bands.iter().map(|band| (band.start.0, band.end.0)).collect();
        assert_eq!(bells, [(540, 590), (590, 600), (600, 615), (615, 650), (800, 850)]);
        assert_eq!((layout.rows(period(540, 615)), layout.rows(period(600, 850))), (0..3, 2..5));
    }

    #[test]
    fn an_event_is_on_the_grid_or_listed_under_it() {
        let mut project = Project::default();
        let pin = Pin { time: Some(Slot { day: 1, period: 0 }.into()), room: None };
        let crowd = [(); 7].map(|()| project.add_event(Event { pin, ..Event::named("e") }));
        let unplaced = project.add_event(Event::named("late"));
        let layout = WeekLayout::of(&project, &diary::whole(&project));
        assert_eq!((layout.columns[1].bookings.len(), layout.others), (6, vec![crowd[6], unplaced]));
    }
}
