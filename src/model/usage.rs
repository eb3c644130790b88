//! How much of their time and their seats the rooms give to teaching, in the average teaching week.

use std::iter::Sum;

use super::{Attendance, EventId, Length, Period, Project, RoomId, Subject, Table, Weeks};

/// Hours.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Use {
    /// The periods in which no hard rule closes the room.
    pub open: f64,
    pub taught: f64,
    /// What of that lies in periods.
    taken: f64,
    /// The hours of classes in rooms of known capacity, times their students and times their seats.
    heads: f64,
    seats: f64,
}

impl Use {
    pub fn time_in_use(&self) -> Option<f64> {
        (self.open > 0.0).then(|| self.taken / self.open)
    }

    pub fn seats_filled(&self) -> Option<f64> {
        (self.seats > 0.0).then(|| self.heads / self.seats)
    }

    fn add(&mut self, other: &Use) {
        self.open += other.open;
        self.taught += other.taught;
        self.taken += other.taken;
        self.heads += other.heads;
        self.seats += other.seats;
    }
}

impl<'a> Sum<&'a Use> for Use {
    fn sum<All: Iterator<Item = &'a Use>>(all: All) -> Use {
        let mut sum = Use::default();
        all.for_each(|other| sum.add(other));
        sum
    }
}

/// What takes place in a joined hall takes the time of each of its parts, and the seats of the hall alone.
pub struct Usage {
    /// For each room, each day.
    pub rooms: Table<RoomId, Vec<Use>>,
    /// For each day, each period, over all rooms. A hall's time counts only as that of its parts.
    pub periods: Vec<Vec<Use>>,
}

impl Usage {
    pub fn of(project: &Project, attendance: &Attendance) -> Usage {
        let days = &project.week.days;
        let mut usage = Usage {
            rooms: project.rooms.filled(vec![Use::default(); days.len()]),
            periods: days.iter().map(|day| vec![Use::default(); day.periods.len()]).collect(),
        };
        let mut add = |room: RoomId, day: usize, period: Option<usize>, more: Use| {
            usage.rooms[room][day].add(&more);
            let Some(period) = period else { return };
            let is_hall = !project.rooms[room].parts.is_empty();
            usage.periods[day][period].add(&if is_hall {
                Use { open: 0.0, taught: 0.0, taken: 0.0, ..more }
            } else {
                more
            });
        };
        let hard = || project.unavailable.iter().filter(|row| row.weight.is_none() && row.is_plain());
        let closures: Vec<_> = hard().filter(|row| matches!(row.subject, Subject::All | Subject::Room(_))).collect();
        let within: Table<RoomId, Vec<RoomId>> = project.rooms.ids().map(|room| project.rooms_within(room)).collect();
        for (room, parts) in within.entries() {
            let binds = |subject| !matches!(subject, Subject::Room(it) if !parts.contains(&it));
            let rows: Vec<_> = closures.iter().filter(|row| binds(row.subject)).collect();
            for slot in project.week.slots() {
                let period = days[slot.day].periods[slot.period];
                if !rows.iter().any(|row| row.day == slot.day && row.hours.overlaps(period)) {
                    add(room, slot.day, Some(slot.period), Use { open: hours(period), ..Use::default() });
                }
            }
        }
        let weeks = teaching_weeks(project);
        for id in project.events.ids() {
            let (Some(time), rooms) = (project.time_of(id), project.timetable[id].rooms()) else { continue };
            let all_seats = f64::from(project.seats(rooms.clone()).unwrap_or(0));
            let share = weeks.iter().filter(|&&week| time.weeks.contains(week)).count() as f64 / weeks.len() as f64;
            for day in time.days.iter() {
                let in_periods = days[day].covered(time.hours).map(|index| {
                    let Period { start, end } = days[day].periods[index];
                    (Some(index), hours(Period { start: start.max(time.hours.start), end: end.min(time.hours.end) }))
                });
                let in_breaks =
                    taught_hours(project, id, day, time.hours) - in_periods.clone().map(|it| it.1).sum::<f64>();
                for (period, hours) in in_periods.chain([(None, in_breaks)]) {
                    let taught = share * hours;
                    let time = Use { taught, taken: period.map_or(0.0, |_| taught), ..Use::default() };
                    for room in rooms.clone() {
                        within[room].iter().for_each(|&part| add(part, day, period, time));
                        if let Some(seats) = project.rooms[room].capacity.map(f64::from) {
                            // Several rooms share the students by their seats.
                            let part =
                                if all_seats > 0.0 { seats / all_seats } else { 1.0 / rooms.clone().count() as f64 };
                            let heads = taught * f64::from(attendance.size(id)) * part;
                            add(room, day, period, Use { heads, seats: taught * seats, ..Use::default() });
                        }
                    }
                }
            }
        }
        usage
    }
}

/// Of a meeting that takes `span` on `day`. An event of whole periods pauses between them; one in minutes does not.
pub fn taught_hours(project: &Project, event: EventId, day: usize, span: Period) -> f64 {
    let day = &project.week.days[day];
    match project.events[event].length() {
        Length::Periods(_) => day.periods[day.covered(span)].iter().copied().map(hours).sum(),
        Length::Minutes(_) | Length::Pattern(_) => hours(span),
    }
}

fn hours(period: Period) -> f64 {
    f64::from(period.minutes()) / 60.0
}

/// The term's weeks. With no term, those up to the last that an event names, or else an odd and an even one.
pub fn teaching_weeks(project: &Project) -> Vec<u32> {
    if !project.term.is_empty() {
        return project.term.iter().map(|it| it.week).collect();
    }
    let of_rows = project.patterns.iter().flat_map(|it| &it.rows).filter_map(|row| row.time.weeks);
    let spans = project
        .events
        .iter()
        .map(|it| it.weeks)
        .chain(of_rows)
        .filter(|it| ![Weeks::ALL, Weeks::ODD, Weeks::EVEN].contains(it));
    (1..=spans.filter_map(|weeks| weeks.numbers().last()).fold(2, u32::max)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Place, Room, Slot, Unavailable, Week};

    #[test]
    fn a_hall_takes_the_time_of_its_parts_and_fills_its_own_seats() {
        let mut project = Project { week: Week::uniform(2, 4), ..Project::default() };
        let [left, right] = [(); 2].map(|()| project.rooms.push(Room { capacity: Some(20), ..Room::default() }));
        let hall = project.rooms.push(Room { capacity: Some(40), parts: vec![left, right], ..Room::default() });
        project.unavailable.push(Unavailable::new(Subject::Room(left), 1, Period::WHOLE_DAY, None));
        let event = project.add_event(Event { duration: 2, size: Some(30), weeks: Weeks::ODD, ..Event::named("A") });
        project.timetable[event] = Place::new(Some(Slot { day: 0, period: 0 }.into()), Some(hall));

        let usage = Usage::of(&project, &Attendance::of(&project));
        let shares = |it: Use| (it.time_in_use(), it.seats_filled());
        let weeks = [left, right, hall].map(|room| shares(usage.rooms[room].iter().sum()));
        assert_eq!(weeks, [(Some(0.25), None), (Some(0.125), None), (Some(0.25), Some(0.75))]);
        assert_eq!(shares(usage.periods[0][1]), (Some(0.5), Some(0.75)));
    }
}
