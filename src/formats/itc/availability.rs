//! ITC files list closed periods one by one, for each event or course. A project has rows.

use crate::model::{Attendance, EventId, Period, Project, Slot, Subject, Table, Unavailable, Week, bounds};

/// Periods of the week: for each day, a bit for each period.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Slots([u64; bounds::DAYS]);

impl Default for Slots {
    fn default() -> Slots {
        Slots([0; bounds::DAYS])
    }
}

impl Slots {
    pub fn insert(&mut self, slot: Slot) {
        self.0[slot.day] |= 1 << slot.period;
    }

    pub fn contains(&self, slot: Slot) -> bool {
        self.0[slot.day] >> slot.period & 1 == 1
    }

    /// A hard row for each unbroken run of these periods.
    pub fn rows(&self, subject: Subject, week: &Week) -> Vec<Unavailable> {
        let slots: Vec<Slot> = week.slots().filter(|&slot| self.contains(slot)).collect();
        let row = |run: &[Slot]| {
            let day = run[0].day;
            let part = week.span(run[0], run.len()).filter(|_| run.len() < week.days[day].periods.len());
            Unavailable::new(subject, day, part.unwrap_or(Period::WHOLE_DAY), None)
        };
        slots.chunk_by(|a, b| a.day == b.day && a.period + 1 == b.period).map(row).collect()
    }
}

/// The periods that hard rows and pins deny each event, in whatever room it meets.
pub fn closed_slots(project: &Project, attendance: &Attendance) -> Table<EventId, Slots> {
    let mut closed = project.events.filled(Slots::default());
    for (id, event) in project.events.entries() {
        if let Some(pinned) = event.pin.time {
            project.week.slots().filter(|&slot| Some(slot) != pinned.slot()).for_each(|slot| closed[id].insert(slot));
        }
    }
    for row in project.unavailable.iter().filter(|row| row.weight.is_none()) {
        let events = attendance.selected(row.subject);
        for (period, _) in project.week.days[row.day].periods.iter().enumerate().filter(|it| it.1.overlaps(row.hours)) {
            events.iter().for_each(|&event| closed[event].insert(Slot { day: row.day, period }));
        }
    }
    closed
}
