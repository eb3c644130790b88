//! Links, as each of their two events sees them.

use crate::model::{Id, LinkRule, Project};
use crate::solver::general::relations::{self, Handling};
use crate::solver::general::time::{Spot, Time};
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

#[derive(Clone, Copy, Debug)]
pub struct LinkEnd {
    pub rule: LinkRule,
    value: u32,
    pub other: usize,
    /// Whether the event that holds this end is the link's first.
    leads: bool,
    pub is_tie: bool,
    /// Whether it stands for the travel that its link wants, and for nothing else.
    pub is_journey: bool,
    /// Zero for a hard link.
    pub price: i64,
}

impl LinkEnd {
    /// With its event at one time and in one room, and the other at its own.
    #[inline(always)]
    pub fn holds(&self, mine: (&Time, u32), theirs: (&Time, u32)) -> bool {
        let (first, second) = if self.leads { (mine, theirs) } else { (theirs, mine) };
        relations::holds(self.rule, self.value, first, second)
    }

    /// The same, for a link that does not depend on rooms.
    #[inline(always)]
    pub fn allows(&self, mine: &Time, theirs: &Time) -> bool {
        self.holds((mine, Spot::NO_ROOM), (theirs, Spot::NO_ROOM))
    }
}

/// Each event's ends of the hard links and of the wishes, by whether they depend on rooms.
#[derive(Default)]
pub struct Links {
    pub of_times: Lists<LinkEnd>,
    pub of_rooms: Lists<LinkEnd>,
    pub wishes_of_times: Lists<LinkEnd>,
    pub wishes_of_rooms: Lists<LinkEnd>,
}

impl Links {
    /// Whether it is tied to another event in time, and held in one room with another.
    pub fn is_bound(&self, event: usize) -> bool {
        self.of_times[event].iter().any(|it| it.is_tie)
            && self.of_rooms[event].iter().any(|it| it.rule == LinkRule::SameRoom)
    }

    pub fn of(project: &Project, weights: &Weights) -> Links {
        let mut kinds = [(); 4].map(|()| vec![Vec::new(); project.events.len()]);
        for (link, priced_by) in project.links_to_solve() {
            let price = link.weight.map(|price| weights.row(priced_by, price));
            let journey =
                (link.rule == LinkRule::SameAttendees && !project.travel.is_empty()).then_some((Handling::Rooms, true));
            for (handling, is_journey) in journey.into_iter().chain([(relations::handling(link.rule), false)]) {
                let ends = &mut kinds[2 * usize::from(price.is_some()) + usize::from(handling == Handling::Rooms)];
                for (event, other, leads) in [(link.first, link.second, true), (link.second, link.first, false)] {
                    let (rule, other, is_tie) = (link.rule, other.index(), handling == Handling::Ties);
                    let end = LinkEnd {
                        rule,
                        value: link.value,
                        other,
                        leads,
                        is_tie,
                        is_journey,
                        price: price.unwrap_or(0),
                    };
                    ends[event.index()].extend((price != Some(0)).then_some(end));
                }
            }
        }
        let [of_times, of_rooms, wishes_of_times, wishes_of_rooms] = kinds.map(Lists::from_iter);
        Links { of_times, of_rooms, wishes_of_times, wishes_of_rooms }
    }
}
