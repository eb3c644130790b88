//! One week, laid out for a page or a sheet: the days across, the hours down.

use std::collections::BTreeSet;
use std::ops::Range;

use super::diary::{self, Diary};
use super::words::one_line;
use crate::model::lanes::{self, Booking};
use crate::model::{EventId, Period, Project, Week};

pub struct WeekLayout {
    /// From the earliest time to the latest, with no gaps.
    pub bands: Vec<Band>,
    /// For each day.
    pub columns: Vec<Column>,
    /// The events that the grid lacks, on some of their days or on all: crowded out, or not placed.
    pub others: Vec<EventId>,
}

/// The hours from one start or end of a period or a meeting to the next, on any day.
pub struct Band {
    pub hours: Period,
    /// What it takes of the axis. Only a long break in which nothing meets takes less than its length.
    pub minutes: u16,
    /// A period starts with it, so the axis gives its time.
    pub starts_period: bool,
    /// That time, or the period's name.
    pub label: String,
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
        let columns: Vec<Column> = (0..project.week.days.len()).map(column).collect();
        others.extend(diary.events.iter().filter(|&&event| project.timetable[event].time.is_none()));
        diary::sort_by_time(project, &mut others);
        WeekLayout { bands: bands(&project.week, &columns), columns, others }
    }

    /// The bands that `hours` covers.
    pub fn rows(&self, hours: Period) -> Range<usize> {
        let first = self.bands.partition_point(|it| it.hours.end <= hours.start);
        first..self.bands.partition_point(|it| it.hours.start < hours.end)
    }

    /// Each band's height, by its minutes. They fill `room`, unless the week is so short that a period would be huge.
    pub fn heights(&self, room: f32) -> Vec<f32> {
        const TALLEST_PERIOD: f32 = 110.0;
        let height = room.min(TALLEST_PERIOD * self.bands.iter().filter(|band| band.starts_period).count() as f32);
        let minutes = self.bands.iter().map(|band| f32::from(band.minutes));
        let total: f32 = minutes.clone().sum();
        minutes.map(|minutes| height * minutes / total).collect()
    }

    /// The times on the axis. Each has the bands from its own on that give it `height`, and hides any time in those.
    pub fn labels(&self, heights: &[f32], height: f32) -> Vec<Range<usize>> {
        let (mut labels, mut taken) = (Vec::<Range<usize>>::new(), f32::INFINITY);
        for (index, band) in self.bands.iter().enumerate() {
            match labels.last_mut() {
                Some(label) if taken < height => label.end += 1,
                _ if band.starts_period => {
                    labels.push(index..index + 1);
                    taken = 0.0;
                }
                _ => {}
            }
            taken += heights[index];
        }
        labels
    }

    /// Each day's share of `width`. A crowded day gets more.
    pub fn widths(&self, width: f32) -> Vec<f32> {
        let weights = self.columns.iter().map(|column| column.lanes as f32 + 1.0);
        let total: f32 = weights.clone().sum();
        weights.map(|weight| width * weight / total).collect()
    }
}

fn bands(week: &Week, columns: &[Column]) -> Vec<Band> {
    const LONGEST_BREAK: u16 = 20;
    let periods = week.days.iter().flat_map(|day| day.periods.iter().copied());
    let starts: BTreeSet<_> = periods.clone().map(|period| period.start).collect();
    let meetings = columns.iter().flat_map(|column| &column.bookings).map(|booking| booking.hours);
    let used: BTreeSet<Period> = periods.chain(meetings).collect();
    let edges: BTreeSet<_> = used.iter().flat_map(|hours| [hours.start, hours.end]).collect();
    let band = |(&start, &end)| {
        let hours = Period { start, end };
        let is_used = used.iter().any(|it| it.overlaps(hours));
        let minutes = if is_used { hours.minutes() } else { hours.minutes().min(LONGEST_BREAK) };
        Band { hours, minutes, starts_period: starts.contains(&start), label: one_line(&week.start_label(start)) }
    };
    edges.iter().zip(edges.iter().skip(1)).map(band).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::export::tests::placed;
    use crate::model::{Clock, Event, Pin, Slot, random};

    #[test]
    fn days_with_different_bells_share_their_bands() {
        let period = |start, end| Period { start: Clock(start), end: Clock(end) };
        let mut project = Project { week: Week::uniform(2, 1), ..Project::default() };
        project.week.days[0].periods = vec![period(540, 590), period(600, 650), period(800, 850)];
        project.week.days[1].periods = vec![period(540, 615)];
        let layout = WeekLayout::of(&project, &diary::whole(&project));
        let bands: Vec<_> = layout.bands.iter().map(|band| (band.hours.start.0, band.minutes)).collect();
        assert_eq!(bands, [(540, 50), (590, 10), (600, 15), (615, 35), (650, 20), (800, 50)]);
        assert_eq!((layout.rows(period(540, 615)), layout.rows(period(600, 850))), (0..3, 2..6));
        assert_eq!(layout.labels(&layout.heights(180.0), 30.0), [0..1, 2..4, 5..6]);
        assert_eq!(layout.labels(&layout.heights(180.0), 70.0), [0..3, 5..6]);
    }

    #[test]
    fn every_meeting_is_drawn_on_each_of_its_days_and_to_one_scale() {
        for project in (0..200).map(random::term).map(placed) {
            let layout = WeekLayout::of(&project, &diary::whole(&project));
            let heights = layout.heights(400.0);
            let scale = heights[0] / f32::from(layout.bands[0].minutes);
            for (event, time) in project.events.ids().filter_map(|it| Some((it, project.time_of(it)?))) {
                for (day, column) in layout.columns.iter().enumerate() {
                    let drawn = column.bookings.iter().find(|it| it.event == event).map(|it| layout.rows(it.hours));
                    let Some(rows) = drawn else {
                        assert!(!time.days.contains(day) || layout.others.contains(&event));
                        continue;
                    };
                    assert!(time.days.contains(day) && layout.bands[rows.start].hours.start == time.hours.start);
                    let minutes = heights[rows].iter().sum::<f32>() / scale;
                    assert!((minutes - f32::from(time.hours.minutes())).abs() < 0.01);
                }
            }
        }
    }

    #[test]
    fn an_event_is_on_the_grid_or_listed_under_it() {
        let mut project = Project::default();
        let pin = Pin::new(Some(Slot { day: 1, period: 0 }.into()), None);
        let crowd = [(); 7].map(|()| project.add_event(Event { pin, ..Event::named("e") }));
        let unplaced = project.add_event(Event::named("late"));
        let layout = WeekLayout::of(&project, &diary::whole(&project));
        assert_eq!((layout.columns[1].bookings.len(), layout.others), (6, vec![crowd[6], unplaced]));
    }
}
