//! The ways in which one event can be given rooms, for the exhaustive search.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::facts::Facts;
use crate::model::{EventId, Place, RoomId, TravelId, sorted};
use crate::rules::Reads;

/// An event in several rooms is tried in each set of them, if there are no more than this.
const MOST_SETS: usize = 200;

pub struct Seats {
    /// They have no time. One without rooms is for an event that can do without.
    pub places: Vec<Place>,
    /// All of theirs, in order.
    pub rooms: Vec<RoomId>,
    /// If not, each place is just one of the event's rooms, and no rule that reads rooms may be asked about it.
    pub is_exact: bool,
}

/// The rooms to choose from, how many it takes, the seats that several must have, and whether it can do without.
type Need = (Vec<RoomId>, usize, u32, bool);

/// Events that have the same seats share them.
#[derive(Default)]
pub struct SeatIndex {
    of_event: RefCell<HashMap<EventId, Rc<Seats>>>,
    known: RefCell<HashMap<Need, Rc<Seats>>>,
    joins: RefCell<HashMap<(TravelId, [*const Seats; 2]), bool>>,
}

impl SeatIndex {
    pub fn of(&self, facts: &Facts, id: EventId) -> Rc<Seats> {
        let (project, event) = (facts.project, &facts.project.events[id]);
        let seats = || {
            let is_optional = !facts.needs_room(id);
            let size = facts.attendance.size(id);
            // No room is the best choice, unless a link wants one, or several could bridge two buildings.
            let may_gain = event.rooms_needed > 1 || facts.linked(id).any(|it| it.0.relation().reads != Reads::Times);
            let suits = |&room: &RoomId| {
                facts.venues.allow(project, id, room) && (event.rooms_needed > 1 || project.can_seat([room], size))
            };
            let rooms = match is_optional && may_gain {
                true => project.rooms.ids().filter(suits).collect(),
                false => facts.rooms(id).to_vec(),
            };
            let key = (rooms, event.rooms_needed, if event.rooms_needed > 1 { size } else { 0 }, is_optional);
            let mut known = self.known.borrow_mut();
            Rc::clone(
                known.entry(key).or_insert_with_key(|key| Rc::new(Seats::among(facts, &key.0, key.1, key.2, key.3))),
            )
        };
        Rc::clone(self.of_event.borrow_mut().entry(id).or_insert_with(seats))
    }

    /// Whether the row lies between two events in any of their rooms.
    pub fn may_travel(&self, facts: &Facts, id: TravelId, a: EventId, b: EventId) -> bool {
        let (rooms, row, seats) =
            (&facts.project.rooms, &facts.project.travel[id], [a, b].map(|it| self.of(facts, it)));
        let joins = || {
            seats[0].rooms.iter().any(|&a| seats[1].rooms.iter().any(|&b| a != b && row.joins(&rooms[a], &rooms[b])))
        };
        facts.weeks(a).overlaps(facts.weeks(b))
            && *self.joins.borrow_mut().entry((id, seats.each_ref().map(Rc::as_ptr))).or_insert_with(joins)
    }
}

impl Seats {
    fn among(facts: &Facts, rooms: &[RoomId], count: usize, size: u32, is_optional: bool) -> Seats {
        let singles = || rooms.iter().map(|&room| vec![room]).collect::<Vec<_>>();
        let (mut sets, mut is_exact) = (singles(), true);
        for _ in 1..count {
            let longer = sets.iter().flat_map(|set| {
                let later = &rooms[rooms.partition_point(|room| *room <= set[set.len() - 1])..];
                let separate = later.iter().filter(|&&room| set.iter().all(|&it| facts.project.are_separate(it, room)));
                separate.map(|&room| [&set[..], &[room]].concat())
            });
            sets = longer.take(MOST_SETS + 1).collect();
            is_exact &= sets.len() <= MOST_SETS;
        }
        sets.retain(|set| facts.project.can_seat(set.iter().copied(), size));
        let sets = if is_exact { sets } else { singles() };
        let places = is_optional.then(Vec::new).into_iter().chain(sets).map(|set| Place::default().in_rooms(set));
        let places: Vec<Place> = places.collect();
        Seats { rooms: sorted(places.iter().flat_map(|it| it.rooms())), places, is_exact }
    }
}
