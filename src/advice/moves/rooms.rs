//! Chooses the room that a moving event gets. The costs here only rank rooms: no user sees them.

use super::plan::Shortage;
use super::{Adviser, Arrangement, Target, ties};
use crate::model::{EventId, Id, Link, RoomId, SoftRule};
use crate::rules::{Meeting, Reads, rushed};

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
                        let is_open = |&room: &RoomId| self.is_free(&sharing, room) && self.is_in_reach(&sharing, room);
                        (suits && own.iter().all(is_open)).then_some(own)
                    }
                    Pass::Any if !self.trial.venues().need_room(self.project(), event) && sharing.len() == 1 => {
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

    fn is_in_reach(&self, sharing: &[EventId], room: RoomId) -> bool {
        let mut meetings = sharing.iter().filter_map(|&sharer| self.trial.meeting(sharer));
        self.project().travel.is_empty()
            || meetings.all(|&meeting| Wishes::of(self, meeting).travel(self, room).iter().all(Option::is_some))
    }

    /// For an event that can do without: whether they meet a wish, and leave time to travel.
    fn is_worth_taking(&self, event: EventId, rooms: &[RoomId]) -> bool {
        let venues = self.trial.venues();
        venues.of_event(event).iter().any(|&venue| rooms.iter().all(|&room| venues.has(venue, room)))
            && rooms.iter().all(|&room| self.is_in_reach(&[event], room))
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
        let meetings = sharing.iter().filter_map(|&sharer| self.trial.meeting(sharer));
        let wishes: Vec<Wishes> = meetings.map(|&meeting| Wishes::of(self, meeting)).collect();
        let free = (self.suitable(sharing[0]).iter().copied())
            .filter(|&room| Some(room) != except && self.suits_all(&sharing[1..], room) && self.is_free(sharing, room));
        let is_barred = |room: RoomId| wishes.iter().any(|it| it.breaks_a_hard_rule(self, room));
        if self.project().events[sharing[0]].rooms_needed == 1 {
            let cost = |room: RoomId| wishes.iter().map(|it| it.cost(self, room)).sum::<i128>();
            return free.min_by_key(|&room| (is_barred(room), cost(room))).map(|room| vec![room]);
        }
        let free: Vec<RoomId> = free.collect();
        let open: Vec<RoomId> = free.iter().copied().filter(|&room| !is_barred(room)).collect();
        self.fill(sharing, chosen, &open).or_else(|| self.fill(sharing, chosen, &free))
    }
}

#[derive(Clone, Copy)]
enum Pass {
    Asked,
    Own,
    Any,
}

/// All that makes one room dearer than another for a meeting.
struct Wishes<'a> {
    meeting: Meeting,
    /// The rooms of its course's other events of the same type.
    usual: Vec<RoomId>,
    /// The buildings that its people come straight from or go straight to, and how many do.
    buildings: Vec<(&'a str, i64)>,
    /// Its links that read rooms, each with the event at the other end.
    links: Vec<(&'a Link, &'a Meeting)>,
    /// Its people's other meetings that are so near that travel may matter.
    near: Vec<&'a Meeting>,
}

impl<'a> Wishes<'a> {
    fn of(adviser: &'a Adviser, meeting: Meeting) -> Wishes<'a> {
        let (trial, project, id) = (&adviser.trial, adviser.project(), meeting.event);
        let event = &project.events[id];
        let usual = (event.course.iter().flat_map(|&course| trial.events_of(course)))
            .filter(|&&other| other != id && project.events[other].kind == event.kind)
            .filter_map(|&other| trial.meeting(other)?.room);
        let buildings = trial.rivals(id).iter().filter_map(|rival| {
            let other = trial.meeting(rival.event)?;
            let days = other.days.shared_with(meeting.days)?.iter();
            let both = days.map(|day| [meeting, *other].map(|it| it.on(day, &project.week)));
            let changes = both.filter(|[a, b]| a.is_followed_by(b) || b.is_followed_by(a)).count() as i64;
            let building = project.rooms[other.room.filter(|_| changes > 0)?].building.as_str();
            (!building.is_empty()).then_some((building, rival.heads * changes))
        });
        let links = ties::links_of(trial, id).filter(|link| link.relation().reads != Reads::Times);
        let links = links.filter_map(|link| Some((link, trial.meeting(link.other_end(id))?)));
        let longest = project.travel.iter().map(|row| row.minutes).max();
        let near = longest.into_iter().flat_map(|longest| {
            let others = trial.rivals(id).iter().filter_map(|rival| trial.meeting(rival.event));
            others.filter(move |other| meeting.pause_to(other).is_some_and(|pause| pause < longest))
        });
        Wishes {
            near: near.collect(),
            meeting,
            usual: usual.collect(),
            buildings: buildings.collect(),
            links: links.collect(),
        }
    }

    fn broken_links(&self, room: RoomId) -> impl Iterator<Item = &Link> {
        let own = Meeting { room: Some(room), ..self.meeting };
        self.links
            .iter()
            .filter(move |(link, other)| !link.holds_from(link.first == own.event, &own, other))
            .map(|it| it.0)
    }

    /// The weight of each travel time that the room would break.
    fn travel(&self, adviser: &Adviser, room: RoomId) -> Vec<Option<u32>> {
        let (project, own) = (adviser.project(), Meeting { room: Some(room), ..self.meeting });
        let broken = self.near.iter().flat_map(|other| rushed((project, adviser.trial.attendance()), &own, other));
        broken.map(|(row, _)| project.travel[row].weight).collect()
    }

    /// Those that must share its room are still to follow, so their links do not count.
    fn breaks_a_hard_rule(&self, adviser: &Adviser, room: RoomId) -> bool {
        self.travel(adviser, room).contains(&None)
            || self.broken_links(room).any(|link| link.weight.is_none() && link.relation().reads != Reads::RoomIdentity)
    }

    fn cost(&self, adviser: &Adviser, id: RoomId) -> i128 {
        let (rules, room) = (&adviser.project().rules, &adviser.project().rooms[id]);
        let size = adviser.trial.attendance().size(self.meeting.event);
        let spare = room.capacity.map_or(0, |seats| i64::from(seats) - i64::from(size));
        let buildings =
            self.buildings.iter().filter(|(building, _)| !room.building.is_empty() && *building != room.building);
        let closures = adviser.rooms.closures_during(id, self.meeting).filter_map(|row| row.weight);
        let venues = adviser.trial.venues();
        let missed = venues.of_event(self.meeting.event).iter().filter(|&&venue| !venues.has(venue, id));
        let amounts = [
            (SoftRule::Venue, missed.filter_map(|&venue| adviser.project().venues[venue].weight).map(i64::from).sum()),
            (SoftRule::Travel, self.travel(adviser, id).into_iter().flatten().map(i64::from).sum()),
            (SoftRule::RoomCapacity, (-spare).max(0)),
            (SoftRule::EmptySeats, spare.max(0) / 10),
            (SoftRule::RoomStability, (!self.usual.contains(&id)).into()),
            (SoftRule::BuildingChange, buildings.map(|&(_, heads)| heads).sum()),
            (SoftRule::Unavailable, closures.map(i64::from).sum()),
            (SoftRule::Link, self.broken_links(id).filter_map(|link| link.weight).map(i64::from).sum()),
        ];
        amounts.into_iter().map(|(rule, amount)| i128::from(rules[rule]) * i128::from(amount)).sum()
    }
}
