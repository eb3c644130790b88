//! How near two meetings must be for their rooms to matter.

use std::collections::HashMap;

use crate::model::Project;
use crate::solver::bits::bits;
use crate::solver::general::instance::Instance;
use crate::solver::general::time::{Spot, Time};

/// With more zones than this there is no table.
const MOST_ZONES: usize = 1024;
/// The bits of an outline that stand for days. Days that are so many apart share one.
const DAYS: u32 = 7;

pub struct Routes {
    /// Two meetings with a pause of this many minutes or more cost nothing together.
    pub reach: i32,
    /// For each time, a word with a bit for each of its days and of its parts of a day, and the same for all within reach.
    pub outlines: Vec<[u32; 2]>,
    longest: u16,
    /// For each room, and for no suite. The rooms of a *zone* have the same building and campus.
    zones: Vec<usize>,
    count: usize,
    /// For two zones, the most minutes that any row wants between them.
    minutes: Vec<u16>,
}

impl Routes {
    pub fn of(project: &Project, instance: &Instance) -> Routes {
        let longest = instance.travel.longest.max(instance.travel_wishes.longest);
        let periods = project.week.days.iter().flat_map(|day| day.periods.windows(2).chain(day.periods.windows(1)));
        let two_periods = periods.map(|it| it[it.len() - 1].end.0 - it[0].start.0).max().filter(|_| instance.walk > 0);
        let (mut known, mut ends, mut zones) = (HashMap::new(), Vec::new(), Vec::new());
        for (room, number) in project.rooms.iter().zip(0u32..).filter(|_| longest > 0) {
            let zone = *known.entry((&room.building, &room.campus)).or_insert(ends.len());
            ends.extend((zone == ends.len()).then_some([number; 2]));
            ends[zone][1] = number;
            zones.push(zone);
        }
        let between = |rooms: [u32; 2]| {
            let mut most = 0;
            for rows in [&instance.travel, &instance.travel_wishes] {
                rows.each_missed(rooms, 0, |it| most = it.row.minutes.max(most));
            }
            most
        };
        let tabled = ends.iter().filter(|_| ends.len() <= MOST_ZONES);
        let minutes = tabled.flat_map(|from| ends.iter().map(|to| between([from[0], to[1]]))).collect();
        let reach = longest.max(two_periods.unwrap_or(0)).into();
        Routes { reach, outlines: outlines(&instance.times.all, reach), longest, zones, count: ends.len(), minutes }
    }

    /// Of the wide outline of one time and the plain one of another.
    #[inline(always)]
    pub fn may_meet(wide: u32, outline: u32) -> bool {
        let days = (1 << DAYS) - 1;
        (outline & (wide & days) != 0) & (outline & (wide & !days) != 0)
    }

    /// Whether some row of `travel` may want more than a pause between two rooms.
    #[inline(always)]
    pub fn may_rush(&self, rooms: [u32; 2], pause: u16) -> bool {
        match rooms.map(|room| self.zones.get(room as usize)) {
            [Some(from), Some(to)] => pause < *self.minutes.get(from * self.count + to).unwrap_or(&self.longest),
            _ => pause < self.longest && !rooms.contains(&Spot::NO_ROOM),
        }
    }
}

fn outlines(times: &[Time], reach: i32) -> Vec<[u32; 2]> {
    let first = times[1..].iter().map(|it| i32::from(it.start)).min().unwrap_or(0);
    let last = times.iter().map(|it| i32::from(it.end)).fold(first + 1, i32::max);
    let part =
        |minute: i32| DAYS + ((minute.clamp(first, last - 1) - first) * (32 - DAYS as i32) / (last - first)) as u32;
    let outline = |time: &Time, margin: i32| {
        let parts = part(i32::from(time.start) - margin)..=part(i32::from(time.end) - 1 + margin);
        bits(time.days).map(|day| day as u32 % DAYS).chain(parts).fold(0, |word, bit| word | 1 << bit)
    };
    times.iter().map(|time| [outline(time, 0), outline(time, reach)]).collect()
}
