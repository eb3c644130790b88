//! People, merged where their weeks are alike, and the clashes that they cause between events.

use std::collections::BTreeMap;

use crate::model::{Attendance, EventId, Id, Person, Project};
use crate::solver::lists::Lists;

/// A *party* is everyone of one kind who attends exactly the same events.
#[derive(Clone, Copy, Debug)]
pub struct Attendee {
    pub party: u32,
    pub heads: u32,
}

/// An event that shares a person and a week with another.
#[derive(Clone, Copy, Debug)]
pub struct Rival {
    pub event: u32,
    /// How many people the two share.
    pub heads: u32,
}

#[derive(Default)]
pub struct People {
    pub events_of: Lists<u32>,
    /// For each event, its parties of learners and then those of staff, as two lists.
    attendees: Lists<Attendee>,
    /// In order of their lists of times, and then of their numbers.
    pub rivals: Lists<Rival>,
}

impl People {
    pub fn of(project: &Project, attendance: &Attendance, list_of: &[usize]) -> People {
        // Sorted by their events, an event's parties lie close together in memory.
        let mut parties = BTreeMap::<(&[EventId], bool), Vec<u32>>::new();
        for person in attendance.everyone() {
            let alike = parties.entry((attendance.events(person), matches!(person, Person::Staff(_)))).or_default();
            match alike.last_mut().and_then(|heads| Some((heads.checked_add(project.headcount(person))?, heads))) {
                Some((sum, heads)) => *heads = sum,
                None => alike.push(project.headcount(person)),
            }
        }
        let parties = || parties.iter().flat_map(|(key, alike)| alike.iter().map(move |&heads| (key, heads)));
        let mut attendees = vec![Vec::new(); 2 * project.events.len()];
        for (party, (&(events, is_staff), heads)) in parties().enumerate() {
            let attendee = Attendee { party: party as u32, heads };
            events.iter().for_each(|event| attendees[2 * event.index() + usize::from(is_staff)].push(attendee));
        }
        let events_of: Lists<u32> =
            parties().map(|((events, _), _)| events.iter().map(|it| it.index() as u32)).collect();

        let weeks: Vec<u64> = project
            .events
            .ids()
            .map(|id| project.possible_weeks(id).iter().fold(0, |all, it| all | it.bits()))
            .collect();
        let (mut shared, mut met) = (vec![0u32; weeks.len()], Vec::new());
        let rivals_of = |event: usize| {
            for attendee in attendees[2 * event..][..2].iter().flatten() {
                for &other in &events_of[attendee.party as usize] {
                    met.extend((shared[other as usize] == 0).then_some(other as usize));
                    shared[other as usize] = shared[other as usize].saturating_add(attendee.heads);
                }
            }
            met.sort_unstable_by_key(|&other| (list_of[other], other));
            let rivals =
                met.drain(..).map(|other| Rival { event: other as u32, heads: std::mem::take(&mut shared[other]) });
            rivals
                .filter(|it| it.event as usize != event && weeks[it.event as usize] & weeks[event] != 0)
                .collect::<Vec<_>>()
        };
        let rivals = (0..weeks.len()).map(rivals_of).collect();
        People { events_of, attendees: attendees.into_iter().collect(), rivals }
    }

    /// An event's learners, or its staff.
    #[inline(always)]
    pub fn attendees(&self, event: usize, are_staff: bool) -> &[Attendee] {
        &self.attendees[2 * event + usize::from(are_staff)]
    }
}
