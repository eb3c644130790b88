//! Sets events that share an hour side by side.

use super::{EventId, Period, Project};

/// A placed event, and which of its day's lanes it takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Booking<Event = EventId> {
    pub event: Event,
    pub hours: Period,
    pub lane: usize,
    /// How many lanes its run of overlapping events needs.
    pub lanes: usize,
}

/// Those of `events` that meet on `day`.
pub fn book(project: &Project, day: usize, events: &[EventId]) -> Vec<Booking> {
    let booking = |&event: &EventId| Some((event, project.time_of(event).filter(|it| it.days.contains(day))?.hours));
    side_by_side(events.iter().filter_map(booking))
}

/// Lanes for anything that takes up hours of one day.
pub fn side_by_side<Event: Copy + Ord>(events: impl Iterator<Item = (Event, Period)>) -> Vec<Booking<Event>> {
    let mut bookings: Vec<_> = events.map(|(event, hours)| Booking { event, hours, lane: 0, lanes: 1 }).collect();
    bookings.sort_by_key(|it| (it.hours.start, std::cmp::Reverse(it.hours.end), it.event));

    let (mut lane_ends, mut run_start) = (Vec::new(), 0);
    for index in 0..bookings.len() {
        let hours = bookings[index].hours;
        let lane = lane_ends.iter().position(|&end| end <= hours.start).unwrap_or(lane_ends.len());
        lane_ends.resize(lane_ends.len().max(lane + 1), hours.end);
        (lane_ends[lane], bookings[index].lane) = (hours.end, lane);
        if bookings.get(index + 1).is_none_or(|next| lane_ends.iter().all(|&end| end <= next.hours.start)) {
            bookings[run_start..=index].iter_mut().for_each(|booking| booking.lanes = lane_ends.len());
            lane_ends.clear();
            run_start = index + 1;
        }
    }
    bookings
}

/// The most lanes that any of the bookings needs, and at least one.
pub fn widest<Event>(bookings: &[Booking<Event>]) -> usize {
    bookings.iter().map(|booking| booking.lanes).max().unwrap_or(1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Clock, Event, Pin, Slot};

    #[test]
    fn only_events_that_overlap_share_the_width() {
        let mut project = Project::default();
        let events = [(0, 2), (0, 1), (1, 1), (2, 1), (8, 3)].map(|(period, duration)| {
            let pin = Pin::new(Some(Slot { day: 0, period }.into()), None);
            project.add_event(Event { duration, pin, ..Event::named("e") })
        });
        let bookings = book(&project, 0, &events);
        let lanes: Vec<_> = bookings.iter().map(|it| (it.lane, it.lanes)).collect();
        assert_eq!(lanes, [(0, 2), (1, 2), (1, 2), (0, 1), (0, 1)]);
        assert_eq!(bookings[4].hours.end, Clock::at(18, 0));
        assert_eq!(book(&project, 1, &events), []);
    }
}
