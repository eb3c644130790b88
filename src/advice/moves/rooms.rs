//! Chooses the room that a moving event gets.

use super::plan::Shortage;
use super::wishes::Choice;
use super::{Adviser, Arrangement, Target, ties};
use crate::model::{EventId, Id, RoomId};
use crate::rules::Meeting;

/// How many sets of rooms are looked at for an event in several, once the plain choice has failed.
const MOST_SETS: usize = 2000;

impl Adviser {
    /// Gives rooms to `events`, which have their times. Those that must share a room with one of them come along.
    pub(super) fn assign_rooms(&mut self, leads: &[(EventId, Target)], events: Vec<EventId>) -> Arrangement {
        let mut done = Arrangement { events: events.clone(), shortages: Vec::new() };
        let asked = |event: EventId| leads.iter().find(|&&(lead, _)| lead == event).and_then(|(_, it)| it.room);
        // Rooms asked for and rooms kept go first, so that no other event of the move takes one of them.
        for pass in [Pass::Asked, Pass::Own, Pass::Any] {
            for &event in &events {
                if !self.project().events[event].may_have_room() || self.trial.place(event).room.is_some() {
                    continue;
                }
                let sharing = ties::in_one_room(&self.trial, event);
                let own = sharing.iter().map(|&sharer| self.project().timetable[sharer]).find(|it| it.room.is_some());
                let own: Vec<RoomId> = own.into_iter().flat_map(|it| it.rooms()).collect();
                let suits = self.can_hold(&sharing, &own);
                let rooms = match pass {
                    Pass::Asked => asked(event).map(|room| self.rooms_with(&sharing, room, &own)),
                    Pass::Own => {
                        let are_free = suits && own.iter().all(|&room| self.is_free(&sharing, room));
                        (are_free && !self.choice(&sharing).bars(&own)).then_some(own)
                    }
                    Pass::Any if sharing.len() > 1 && sharing.iter().all(|&it| self.does_without(it)) => None,
                    Pass::Any if self.does_without(event) && sharing.len() == 1 => {
                        self.best_rooms(&sharing, &[], None).filter(|rooms| self.is_worth_taking(event, rooms))
                    }
                    Pass::Any => self.best_rooms(&sharing, &[], None).or_else(|| {
                        // For whoever overrules: rooms that suit, though they are taken.
                        let suited = self.suitable(event).iter().copied().filter(|&it| self.suits_all(&sharing, it));
                        let taken = suits.then_some(own).or_else(|| self.fill(&sharing, &[], &Vec::from_iter(suited)));
                        let seats = self.trial.attendance().size(event);
                        done.shortages.push(Shortage { event, seats, any_suits: taken.is_some() });
                        taken.or_else(|| Some(self.project().timetable[event].rooms().collect()))
                    }),
                };
                let Some(rooms) = rooms.filter(|rooms| !rooms.is_empty()) else { continue };
                for sharer in sharing {
                    let place = self.trial.place(sharer).in_rooms(rooms.iter().copied());
                    if place != self.trial.place(sharer) {
                        self.put(sharer, place);
                        done.events.extend((!done.events.contains(&sharer)).then_some(sharer));
                    }
                }
            }
        }
        done
    }

    /// A placed event's own time, in the best free room that is not its own.
    pub(super) fn better_room(&self, event: EventId) -> Option<Target> {
        let meeting = self.trial.meeting(event)?;
        let room = self.best_rooms(&ties::in_one_room(&self.trial, event), &[], Some(meeting.room?))?[0];
        Some(Target { time: self.trial.place(event).time?, room: Some(room) })
    }

    pub(super) fn suitable(&self, id: EventId) -> &[RoomId] {
        self.rooms.suitable[id.index()].get_or_init(|| {
            let rooms = &self.project().rooms;
            let mut suitable: Vec<_> = rooms.ids().filter(|&room| self.suits(id, room)).collect();
            suitable.sort_by_key(|&room| rooms[room].capacity.unwrap_or(u32::MAX));
            suitable
        })
    }

    pub(super) fn is_closed(&self, room: RoomId, meeting: Meeting) -> bool {
        self.rooms.closures_during(room, meeting).any(|row| row.weight.is_none())
    }

    fn suits(&self, id: EventId, room: RoomId) -> bool {
        let project = self.project();
        self.trial.venues().allow(project, id, room)
            && (project.events[id].rooms_needed > 1 || project.can_seat([room], self.trial.attendance().size(id)))
    }

    fn can_hold(&self, sharing: &[EventId], rooms: &[RoomId]) -> bool {
        let holds = |&event: &EventId| {
            rooms.len() == self.project().events[event].rooms_needed
                && self.project().can_seat(rooms.iter().copied(), self.trial.attendance().size(event))
        };
        sharing.iter().all(holds) && rooms.iter().all(|&room| self.suits_all(sharing, room))
    }

    /// The `chosen` rooms, with as many of `pool` as the events need. That has the smallest first.
    fn fill(&self, sharing: &[EventId], chosen: &[RoomId], pool: &[RoomId]) -> Option<Vec<RoomId>> {
        let size = sharing.iter().map(|&event| self.trial.attendance().size(event)).max()?;
        let count = self.project().events[sharing[0]].rooms_needed;
        self.project().fill_rooms(chosen.to_vec(), pool, count, size).filter(|rooms| self.can_hold(sharing, rooms))
    }

    /// The room that was asked for, and as many more as are needed: the events' `own`, or else free ones.
    fn rooms_with(&self, sharing: &[EventId], room: RoomId, own: &[RoomId]) -> Vec<RoomId> {
        let count = self.project().events[sharing[0]].rooms_needed;
        if count == 1 {
            return vec![room];
        }
        let mut kept: Vec<RoomId> = own.iter().copied().filter(|&it| self.is_free(sharing, it)).collect();
        kept.sort_by_key(|&it| self.project().rooms[it].capacity.unwrap_or(u32::MAX));
        let others = own.iter().copied().filter(|&it| it != room);
        (self.fill(sharing, &[room], &kept).or_else(|| self.best_rooms(sharing, &[room], None)))
            .unwrap_or_else(|| [room].into_iter().chain(others).take(count).collect())
    }

    /// Whether it needs no room, and has none now.
    fn does_without(&self, event: EventId) -> bool {
        !self.trial.venues().need_room(self.project(), event) && self.trial.place(event).room.is_none()
    }

    fn choice(&self, sharing: &[EventId]) -> Choice<'_> {
        Choice::of(&self.trial, &self.rooms, sharing)
    }

    /// For an event that can do without: whether they break no rule, and meet a wish or keep a rule that no room would break.
    fn is_worth_taking(&self, event: EventId, rooms: &[RoomId]) -> bool {
        let (venues, choice) = (self.trial.venues(), self.choice(&[event]));
        let meets_a_wish =
            venues.of_event(event).iter().any(|&venue| rooms.iter().all(|&room| venues.has(venue, room)));
        (meets_a_wish || choice.bars(&[])) && !choice.bars(rooms)
    }

    fn suits_all(&self, sharing: &[EventId], room: RoomId) -> bool {
        sharing.iter().all(|&sharer| self.suits(sharer, room))
    }

    fn is_free(&self, sharing: &[EventId], room: RoomId) -> bool {
        sharing.iter().filter_map(|&sharer| self.trial.meeting(sharer)).all(|&meeting| {
            self.trial.occupants(room, meeting).all(|it| sharing.contains(&it)) && !self.is_closed(room, meeting)
        })
    }

    /// The free room that costs least, and of those the smallest. Several go by their seats, and include the `chosen`.
    fn best_rooms(&self, sharing: &[EventId], chosen: &[RoomId], except: Option<RoomId>) -> Option<Vec<RoomId>> {
        let choice = self.choice(sharing);
        let free = (self.suitable(sharing[0]).iter().copied())
            .filter(|&room| Some(room) != except && self.suits_all(&sharing[1..], room) && self.is_free(sharing, room));
        if self.project().events[sharing[0]].rooms_needed == 1 {
            return free.min_by_key(|&room| (choice.bars(&[room]), choice.cost(room))).map(|room| vec![room]);
        }
        let free: Vec<RoomId> = free.collect();
        let near: Vec<RoomId> = free.iter().copied().filter(|&room| choice.is_in_reach(room)).collect();
        let will_do = |rooms: &[RoomId]| self.can_hold(sharing, rooms) && !choice.bars(rooms);
        let plain = self.fill(sharing, chosen, &near).filter(|rooms| will_do(rooms));
        let (count, mut steps) = (self.project().events[sharing[0]].rooms_needed, MOST_SETS);
        let largest_first: Vec<RoomId> = near.into_iter().rev().collect();
        (plain.or_else(|| self.any_set(chosen.to_vec(), &largest_first, count, &will_do, &mut steps)))
            .or_else(|| self.fill(sharing, chosen, &free))
    }

    /// The first way to make the `chosen` rooms `count`, from `pool`, that `will_do`.
    fn any_set(
        &self,
        chosen: Vec<RoomId>,
        pool: &[RoomId],
        count: usize,
        will_do: &dyn Fn(&[RoomId]) -> bool,
        steps: &mut usize,
    ) -> Option<Vec<RoomId>> {
        if chosen.len() >= count {
            return will_do(&chosen).then_some(chosen);
        }
        for (at, &room) in pool.iter().enumerate() {
            *steps = steps.checked_sub(1)?;
            if chosen.iter().all(|&it| self.project().are_separate(it, room))
                && let found @ Some(_) =
                    self.any_set([&chosen[..], &[room]].concat(), &pool[at + 1..], count, will_do, steps)
            {
                return found;
            }
        }
        None
    }
}

#[derive(Clone, Copy)]
enum Pass {
    Asked,
    Own,
    Any,
}
