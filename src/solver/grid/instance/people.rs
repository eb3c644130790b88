//! People, merged where their weeks are alike, and the clashes that they cause between events.

use std::collections::BTreeMap;

use super::{Lists, Meeting};
use crate::model::{Attendance, EventId, Id, Person, Project};

/// Everyone of one kind who attends exactly the same events.
#[derive(Clone, Copy, Debug)]
pub struct Party {
    pub headcount: i64,
    pub is_staff: bool,
}

pub struct People {
    pub parties: Vec<Party>,
    pub events_of: Lists<u32>,
    pub parties_at: Lists<u32>,
}

impl People {
    pub fn of(project: &Project, attendance: &Attendance) -> People {
        // Sorted by their events, an event's parties lie close together in memory.
        let mut merged = BTreeMap::<(&[EventId], bool), i64>::new();
        for person in attendance.everyone() {
            let key = (attendance.events(person), matches!(person, Person::Staff(_)));
            *merged.entry(key).or_default() += i64::from(project.headcount(person));
        }
        let mut parties_at = vec![Vec::new(); project.events.len()];
        for (party, (events, _)) in merged.keys().enumerate() {
            events.iter().for_each(|event| parties_at[event.index()].push(party as u32));
        }
        People {
            parties: merged.iter().map(|(&(_, is_staff), &headcount)| Party { headcount, is_staff }).collect(),
            events_of: merged.keys().map(|(events, _)| events.iter().map(|event| event.index() as u32)).collect(),
            parties_at: parties_at.into_iter().collect(),
        }
    }
}

/// An event that shares a person and a week with another.
#[derive(Clone, Copy, Debug)]
pub struct Rival {
    pub event: u32,
    /// How many people the two share.
    pub shared: u32,
}

const SKETCH_WORDS: usize = 18;
const SKETCH_BITS: usize = 64 * SKETCH_WORDS;

pub struct Clashes {
    /// Each event's rivals, by duration and then id, so that loops over their periods predict well.
    pub rivals: Lists<Rival>,
    /// An event's rivals as bits, folded to a fixed size: exact for a faculty, a filter beyond that.
    sketches: Vec<[u64; SKETCH_WORDS]>,
}

impl Clashes {
    /// Also marks the events that may overlap for someone, because they meet in different weeks.
    pub fn of(people: &People, meetings: &mut [Meeting]) -> Clashes {
        let mut shared = vec![0u32; meetings.len()];
        let mut sketches = vec![[0; SKETCH_WORDS]; meetings.len()];
        let mut met = Vec::new();
        let rivals_of = |event: usize| {
            for &party in &people.parties_at[event] {
                for &other in &people.events_of[party as usize] {
                    let count = &mut shared[other as usize];
                    if *count == 0 {
                        met.push(other as usize);
                    }
                    *count = count.saturating_add(people.parties[party as usize].headcount as u32);
                }
            }
            met.sort_unstable_by_key(|&other| (meetings[other].duration, other));
            let mut rivals = Vec::with_capacity(met.len());
            for other in met.drain(..) {
                let shared = std::mem::take(&mut shared[other]);
                if meetings[event].weeks & meetings[other].weeks == 0 {
                    meetings[event].alternates = true;
                } else if other != event {
                    rivals.push(Rival { event: other as u32, shared });
                    sketches[event][other % SKETCH_BITS / 64] |= 1 << (other % 64);
                }
            }
            rivals
        };
        let rivals = (0..people.parties_at.len()).map(rivals_of).collect();
        Clashes { rivals, sketches }
    }

    #[inline(always)]
    pub fn between(&self, meetings: &[Meeting], event: usize, other: usize) -> bool {
        let key = |event: usize| (meetings[event].duration, event);
        if self.sketches.len() <= SKETCH_BITS {
            return self.sketches[event][other / 64] >> (other % 64) & 1 == 1;
        }
        self.sketches[event][other % SKETCH_BITS / 64] >> (other % 64) & 1 == 1
            && self.rivals[event].binary_search_by_key(&key(other), |rival| key(rival.event as usize)).is_ok()
    }
}
