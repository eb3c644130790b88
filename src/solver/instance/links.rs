//! Links, as each of their two events sees them.

use super::{Grid, Lists, Spot, Weights};
use crate::model::{Id, LinkRule, Project, Slot, SoftRule};

#[derive(Clone, Copy, Debug)]
pub struct Bond {
    pub rule: LinkRule,
    pub other: usize,
    /// Whether the event that holds this bond is the link's first.
    leads: bool,
    /// The duration of the event that holds it, and of the other.
    durations: (usize, usize),
    /// Zero for a hard link.
    pub price: i64,
}

impl Bond {
    /// Whether the link holds with its event at `mine` and the other at `theirs`.
    #[inline(always)]
    pub fn holds(&self, grid: &Grid, mine: Spot, theirs: Spot) -> bool {
        match self.rule {
            LinkRule::SameRoom => mine.room == theirs.room,
            _ => self.allows(grid, mine.time(), theirs.time()),
        }
    }

    /// The same for times alone.
    #[inline(always)]
    pub fn allows(&self, grid: &Grid, mine: usize, theirs: usize) -> bool {
        let (my_end, their_end) = (mine + self.durations.0, theirs + self.durations.1);
        let same_day = grid.day(mine) == grid.day(theirs);
        let (first_end, second_start) = if self.leads { (my_end, theirs) } else { (their_end, mine) };
        match self.rule {
            LinkRule::Before => first_end <= second_start,
            LinkRule::SameStart => mine == theirs,
            LinkRule::SameTime => grid.clock(mine) == grid.clock(theirs),
            LinkRule::SameDay => same_day,
            LinkRule::BackToBack => same_day && first_end == second_start,
            LinkRule::DifferentDays => !same_day,
            LinkRule::NoOverlap => my_end <= theirs || their_end <= mine,
            LinkRule::SameRoom => true,
        }
    }

    /// Whether neither event can go far without the other.
    pub fn is_tie(&self) -> bool {
        matches!(self.rule, LinkRule::SameStart | LinkRule::SameTime | LinkRule::SameDay | LinkRule::BackToBack)
    }

    /// For a tie, the nearest time to `theirs` at which the other event keeps it.
    pub fn follow(&self, grid: &Grid, mine: usize, theirs: usize) -> Option<usize> {
        let on = |day: usize, period: usize| grid.time(Slot { day, period });
        match self.rule {
            LinkRule::SameStart => Some(mine),
            LinkRule::SameDay => Some(on(grid.day(mine), grid.period(theirs))),
            LinkRule::SameTime => (0..grid.lengths[grid.day(theirs)])
                .map(|period| on(grid.day(theirs), period))
                .find(|&time| grid.clock(time) == grid.clock(mine)),
            LinkRule::BackToBack if self.leads => Some(mine + self.durations.0),
            LinkRule::BackToBack => mine.checked_sub(self.durations.1),
            _ => None,
        }
    }
}

pub struct Links {
    /// Hard links about time.
    pub timed: Lists<Bond>,
    /// The events that each must share its room with.
    pub room_mates: Lists<usize>,
    pub wished: Lists<Bond>,
}

impl Links {
    pub fn of(project: &Project, weights: &Weights) -> Links {
        let events = project.events.len();
        let (mut timed, mut wished) = (vec![Vec::new(); events], vec![Vec::new(); events]);
        let mut room_mates = vec![Vec::new(); events];
        for link in project.links.iter() {
            let price = link.weight.map_or(0, |price| weights.row(SoftRule::Link, price));
            for (event, other, leads) in [(link.first, link.second, true), (link.second, link.first, false)] {
                let durations = (project.events[event].duration, project.events[other].duration);
                let bond = Bond { rule: link.rule, other: other.index(), leads, durations, price };
                match link.weight {
                    Some(_) if price == 0 => {}
                    Some(_) => wished[event.index()].push(bond),
                    None if link.rule == LinkRule::SameRoom => room_mates[event.index()].push(other.index()),
                    None => timed[event.index()].push(bond),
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
