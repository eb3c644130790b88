//! Chooses the room that a moving event gets. The costs here only rank rooms: no user sees them.

use super::plan::Shortage;
use super::{Adviser, Arrangement, Target, ties};
use crate::model::{EventId, Id, Link, Place, RoomId, SoftRule};
use crate::rules::{Meeting, Reads};

impl Adviser {
    /// Gives rooms to `events`, which have their times. Those that must share a room with one of them come along.
    pub(super) fn assign_rooms(&mut self, leads: &[(EventId, Target)], events: Vec<EventId>) -> Arrangement {
        let mut done = Arrangement { events: events.clone(), shortages: Vec::new() };
        let asked = |event: EventId| leads.iter().find(|&&(lead, _)| lead == event).and_then(|(_, it)| it.room);
        // Rooms asked for and rooms kept go first, so that no other event of the move takes one of them.
        for pass in [Pass::Asked, Pass::Own, Pass::Any] {
            for &event in &events {
                if !self.project().events[event].needs_room() || self.trial.place(event).room.is_some() {
                    continue;
                }
                let sharing = ties::in_one_room(&self.trial, event);
                let own = sharing.iter().find_map(|&sharer| self.project().timetable[sharer].room);
                let own = own.filter(|&room| self.suits_all(&sharing, room));
                let room = match pass {
                    Pass::Asked => asked(event),
                    Pass::Own => own.filter(|&room| self.is_free(&sharing, room)),
                    Pass::Any => self.best_room(&sharing, None).or_else(|| {
                        // For whoever overrules: a room that suits, though it is taken.
                        let taken =
                            own.or(self.suitable(event).iter().copied().find(|&it| self.suits_all(&sharing, it)));
                        let seats = self.trial.attendance().size(event);
                        done.shortages.push(Shortage { event, seats, any_suits: taken.is_some() });
                        taken.or(self.project().timetable[event].room)
                    }),
                };
                for sharer in sharing.into_iter().filter(|_| room.is_some()) {
                    let place = self.trial.place(sharer);
                    if place.room != room {
                        self.put(sharer, Place { room, ..place });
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
        let room = self.best_room(&ties::in_one_room(&self.trial, event), Some(meeting.room?))?;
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

    fn suits(&self, id: EventId, room_id: RoomId) -> bool {
        let project = self.project();
        let (event, room) = (&project.events[id], &project.rooms[room_id]);
        project.may_use(event, room_id)
            && (project.rules.overfull_rooms || room.capacity.is_none_or(|it| it >= self.trial.attendance().size(id)))
    }

    fn suits_all(&self, sharing: &[EventId], room: RoomId) -> bool {
        sharing.iter().all(|&sharer| self.suits(sharer, room))
    }

    fn is_free(&self, sharing: &[EventId], room: RoomId) -> bool {
        sharing.iter().filter_map(|&sharer| self.trial.meeting(sharer)).all(|&meeting| {
            self.trial.occupants(room, meeting).all(|it| sharing.contains(&it)) && !self.is_closed(room, meeting)
        })
    }

    /// The free room that costs least, and of those the smallest.
    fn best_room(&self, sharing: &[EventId], except: Option<RoomId>) -> Option<RoomId> {
        let meetings = sharing.iter().filter_map(|&sharer| self.trial.meeting(sharer));
        let wishes: Vec<Wishes> = meetings.map(|&meeting| Wishes::of(self, meeting)).collect();
        (self.suitable(sharing[0]).iter().copied())
            .filter(|&room| Some(room) != except && self.suits_all(&sharing[1..], room) && self.is_free(sharing, room))
            .min_by_key(|&room| {
                (
                    wishes.iter().any(|it| it.breaks_a_hard_link(room)),
                    wishes.iter().map(|it| it.cost(self, room)).sum::<i128>(),
                )
            })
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
        Wishes { meeting, usual: usual.collect(), buildings: buildings.collect(), links: links.collect() }
    }

    fn broken_links(&self, room: RoomId) -> impl Iterator<Item = &Link> {
        let own = Meeting { room: Some(room), ..self.meeting };
        self.links
            .iter()
            .filter(move |(link, other)| !link.holds_from(link.first == own.event, &own, other))
            .map(|it| it.0)
    }

    /// Those that must share its room are still to follow, so their links do not count.
    fn breaks_a_hard_link(&self, room: RoomId) -> bool {
        self.broken_links(room).any(|link| link.weight.is_none() && link.relation().reads != Reads::RoomIdentity)
    }

    fn cost(&self, adviser: &Adviser, id: RoomId) -> i128 {
        let (rules, room) = (&adviser.project().rules, &adviser.project().rooms[id]);
        let size = adviser.trial.attendance().size(self.meeting.event);
        let spare = room.capacity.map_or(0, |seats| i64::from(seats) - i64::from(size));
        let buildings =
            self.buildings.iter().filter(|(building, _)| !room.building.is_empty() && *building != room.building);
        let closures = adviser.rooms.closures_during(id, self.meeting).filter_map(|row| row.weight);
        let amounts = [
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
