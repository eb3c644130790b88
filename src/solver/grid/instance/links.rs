//! Links, as each of their two events sees them.

use super::{Lists, Spot, TimeIndex, Weights};
use crate::model::{Id, LinkRule, Project, Slot};

#[derive(Clone, Copy, Debug)]
pub struct LinkEnd {
    pub rule: LinkRule,
    pub other: usize,
    /// Whether the event that holds this end is the link's first.
    leads: bool,
    /// The duration of the event that holds it, and of the other.
    durations: (usize, usize),
    /// Zero for a hard link.
    pub price: i64,
}

impl LinkEnd {
    /// Whether the link holds with its event at `mine` and the other at `theirs`.
    #[inline(always)]
    pub fn holds(&self, time_index: &TimeIndex, mine: Spot, theirs: Spot) -> bool {
        match self.rule {
            LinkRule::SameRoom => mine.room == theirs.room,
            _ => self.allows(time_index, mine.time(), theirs.time()),
        }
    }

    /// The same for times alone.
    #[inline(always)]
    pub fn allows(&self, time_index: &TimeIndex, mine: usize, theirs: usize) -> bool {
        let (my_end, their_end) = (mine + self.durations.0, theirs + self.durations.1);
        let same_day = time_index.day(mine) == time_index.day(theirs);
        let (first_end, second_start) = if self.leads { (my_end, theirs) } else { (their_end, mine) };
        match self.rule {
            LinkRule::Before => first_end <= second_start,
            LinkRule::SameStart => mine == theirs,
            LinkRule::SameTime => time_index.clock(mine) == time_index.clock(theirs),
            LinkRule::SameDay => same_day,
            LinkRule::BackToBack => same_day && first_end == second_start,
            LinkRule::DifferentDays => !same_day,
            LinkRule::NoOverlap => my_end <= theirs || their_end <= mine,
            // This is `same-room`: `reduces.rs` lets no other in.
            _ => true,
        }
    }

    /// For a tie, the nearest time to `theirs` at which the other event keeps it.
    pub fn follow(&self, time_index: &TimeIndex, mine: usize, theirs: usize) -> Option<usize> {
        let on = |day: usize, period: usize| time_index.time(Slot { day, period });
        match self.rule {
            LinkRule::SameStart => Some(mine),
            LinkRule::SameDay => Some(on(time_index.day(mine), time_index.period(theirs))),
            LinkRule::SameTime => (0..time_index.lengths[time_index.day(theirs)])
                .map(|period| on(time_index.day(theirs), period))
                .find(|&time| time_index.clock(time) == time_index.clock(mine)),
            LinkRule::BackToBack if self.leads => Some(mine + self.durations.0),
            LinkRule::BackToBack => mine.checked_sub(self.durations.1),
            _ => None,
        }
    }
}

pub struct Links {
    /// Hard links about time.
    pub timed: Lists<LinkEnd>,
    /// The events that each must share its room with.
    pub room_mates: Lists<usize>,
    pub wished: Lists<LinkEnd>,
}

impl Links {
    pub fn of(project: &Project, weights: &Weights) -> Links {
        let events = project.events.len();
        let (mut timed, mut wished) = (vec![Vec::new(); events], vec![Vec::new(); events]);
        let mut room_mates = vec![Vec::new(); events];
        for (link, priced_by) in project.links_to_solve() {
            let price = link.weight.map_or(0, |price| weights.row(priced_by, price));
            for (event, other, leads) in [(link.first, link.second, true), (link.second, link.first, false)] {
                let durations = (project.events[event].duration, project.events[other].duration);
                let end = LinkEnd { rule: link.rule, other: other.index(), leads, durations, price };
                match link.weight {
                    Some(_) if price == 0 => {}
                    Some(_) => wished[event.index()].push(end),
                    None if link.rule == LinkRule::SameRoom => room_mates[event.index()].push(other.index()),
                    None => timed[event.index()].push(end),
                }
            }
        }
        Links {
            timed: timed.into_iter().collect(),
            room_mates: room_mates.into_iter().collect(),
            wished: wished.into_iter().collect(),
        }
    }
}
