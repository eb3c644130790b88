//! Events that the search cannot tell apart, such as the lectures of one course.

use std::collections::HashMap;

use super::availability::Availability;
use super::links::Links;
use super::people::{Clashes, People};
use super::{Lists, Meeting};

/// Twins share one row in each table of starts, so that a move has fewer rows to bring up to date.
#[derive(Default)]
pub struct Twins {
    /// For each row, the first of its events.
    pub firsts: Vec<usize>,
    /// For each event, the rows of its rivals. Its own is among them if it has twins.
    pub rival_rows: Lists<u32>,
}

impl Twins {
    /// Also gives each meeting its row.
    pub fn of(
        meetings: &mut [Meeting],
        people: &People,
        clashes: &Clashes,
        availability: &Availability,
        links: &Links,
        longest: usize,
    ) -> Twins {
        let (mut rows, mut firsts) = (HashMap::new(), Vec::new());
        let mut row_of = |event: usize| {
            let it = &meetings[event];
            // In a shared row an event stands in its own way. That is harmless only while it lasts one period.
            let is_single = longest > 1
                || !(links.timed[event].is_empty()
                    && links.wished[event].is_empty()
                    && links.room_mates[event].is_empty());
            let needs = (it.weeks, it.choice, it.size, it.course, it.series);
            let times = (availability.starts(event), &availability.wishes[event]);
            let traits = (is_single.then_some(event), &people.parties_at[event], needs, times);
            *rows.entry(traits).or_insert_with(|| {
                firsts.push(event);
                firsts.len() - 1
            })
        };
        let rows: Vec<usize> = (0..meetings.len()).map(&mut row_of).collect();
        meetings.iter_mut().zip(&rows).for_each(|(meeting, &row)| meeting.row = row as u32);
        let rival_rows = |event: usize| {
            let mut theirs: Vec<u32> = clashes.rivals[event].iter().map(|it| rows[it.event as usize] as u32).collect();
            theirs.sort_unstable();
            theirs.dedup();
            theirs
        };
        Twins { rival_rows: (0..meetings.len()).map(rival_rows).collect(), firsts }
    }
}
