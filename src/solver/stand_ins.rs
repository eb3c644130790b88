//! No search knows stand-ins. Each room that has any is spelt out into joined halls, one for each way to choose
//! its real rooms, and the timetable is put back into the project's own rooms afterwards.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use crate::model::{
    Attendance, EventId, Id, Pin, Place, Project, Room, RoomChoice, RoomId, Subject, Timetable, Unavailable, Venues,
    sorted,
};

/// Where a room has no more ways than this, each is listed.
const WAYS: usize = 48;
/// Once there are this many halls, each further room gets one.
const MOST_HALLS: usize = 2000;
/// Every event is given this feature, and a room that has yet to choose lacks it.
const CHOSEN: &str = "\0chosen";
/// The halls lack this one, which an event in several rooms is given: it might else take two ways of one room.
const OWN: &str = "\0own";

pub struct SpeltOut {
    pub project: Project,
    /// For each of its rooms, the one that the timetable names.
    origins: Vec<RoomId>,
}

/// A room, and the real rooms that it takes.
type Way = (RoomId, Vec<RoomId>);

impl SpeltOut {
    /// `None` for a project without stand-ins.
    pub fn of(original: &Project) -> Option<SpeltOut> {
        if !original.has_stand_ins() {
            return None;
        }
        let venues = Venues::of(original, &Attendance::of(original));
        let stand_ins = original.rooms.ids().map(|room| (room, original.stand_ins(room)));
        let choosers: BTreeMap<RoomId, Vec<RoomId>> = stand_ins.filter(|it| !it.1.is_empty()).collect();
        let current = current_ways(original, &venues, &choosers);
        let mut ways = some_ways(original, &venues, &choosers);
        ways.extend(current.values().cloned());

        let (mut project, mut origins) = (original.clone(), Vec::from_iter(original.rooms.ids()));
        for room in original.rooms.ids() {
            project.rooms[room].any_of.clear();
            let is_plain = !choosers.contains_key(&room);
            project.rooms[room].features.extend([CHOSEN, OWN].into_iter().filter(|_| is_plain).map(String::from));
        }
        let mut halls = BTreeMap::<&Way, RoomId>::new();
        for way @ (room, real) in ways.iter().take(usize::from(u16::MAX) - original.rooms.len()) {
            let (shared, held): (Vec<_>, Vec<_>) =
                original.rooms_within(*room).into_iter().partition(|part| choosers.contains_key(part));
            let mut hall = Room { parts: [&held[..], &real[..]].concat(), ..project.rooms[*room].clone() };
            hall.features.push(CHOSEN.to_owned());
            // The shared rooms are no parts of it, and still their reservations and their closures bind it.
            let reserved = || shared.iter().flat_map(|&part| &original.rooms[part].reserved);
            hall.reserved =
                reserved().filter(|kind| shared.iter().all(|&it| original.rooms[it].admits(kind))).cloned().collect();
            hall.reserved.extend(reserved().next().map(|_| CHOSEN.to_owned()));
            let hall = project.rooms.push(hall);
            let closures = original
                .unavailable
                .iter()
                .filter(|row| matches!(row.subject, Subject::Room(it) if shared.contains(&it)));
            project
                .unavailable
                .rows_mut()
                .extend(closures.map(|&row| Unavailable { subject: Subject::Room(hall), ..row }));
            halls.insert(way, hall);
            origins.push(*room);
        }
        for (id, venue) in original.venues.entries() {
            let is_inside = |(room, real): &Way| {
                venues.has(id, *room) && (venue.weight.is_some() || real.iter().all(|&it| venues.has(id, it)))
            };
            let own = original.rooms.ids().filter(|&room| venues.has(id, room));
            project.venues[id].rooms = own.chain(halls.iter().filter(|it| is_inside(it.0)).map(|it| *it.1)).collect();
            project.venues[id].areas.clear();
        }
        let widened = |rooms: Vec<RoomId>| {
            let more = halls.iter().filter(|(way, _)| rooms.contains(&way.0)).map(|it| *it.1);
            RoomChoice::OneOf(rooms.iter().copied().chain(more).collect())
        };
        for (id, event) in original.events.entries() {
            let (own, pinned) = (&mut project.events[id], event.pin.place().rooms());
            own.features.push(if event.rooms_needed > 1 { OWN } else { CHOSEN }.to_owned());
            if event.may_have_room() && pinned.clone().any(|room| choosers.contains_key(&room)) {
                let is_whole = pinned.clone().count() == event.rooms_needed;
                own.rooms = widened(pinned.filter(|&room| is_whole && event.rooms.allows(room)).collect());
                own.pin = Pin::to(Place::new(event.pin.time, None));
            } else if let RoomChoice::OneOf(rooms) = &event.rooms {
                own.rooms = widened(rooms.clone());
            }
            let of_halls = halls.iter().map(|(way, &hall)| (hall, event.room_price(way.0))).filter(|it| it.1 > 0);
            own.room_prices.extend(of_halls.take(if event.room_prices.is_empty() { 0 } else { usize::MAX }));
            let hall = |room| current.get(&(id, room)).and_then(|way| halls.get(way)).copied().unwrap_or(room);
            project.timetable[id] = original.timetable[id].in_rooms(original.timetable[id].rooms().map(hall));
        }
        Some(SpeltOut { project, origins })
    }

    pub fn put_back(&self, timetable: &Timetable) -> Timetable {
        timetable.with_places(
            timetable.iter().map(|place| place.in_rooms(place.rooms().map(|room| self.origins[room.index()]))),
        )
    }
}

/// Those that keep the project's timetable as it is.
fn current_ways(
    project: &Project,
    venues: &Venues,
    choosers: &BTreeMap<RoomId, Vec<RoomId>>,
) -> HashMap<(EventId, RoomId), Way> {
    let tangles = project.tangles(venues, &project.timetable, u64::MAX);
    let settled = tangles.iter().flat_map(|it| it.claims.iter().zip(it.rooms.iter().flatten()));
    let real: HashMap<_, _> = settled.map(|(claim, &room)| ((claim.event, claim.stand_in), room)).collect();
    let way = |(event, room): (EventId, RoomId)| {
        let rooms = choosers.get(&room)?.iter().map(|&it| real.get(&(event, it)).copied());
        Some(((event, room), (room, sorted(rooms.collect::<Option<Vec<_>>>()?))))
    };
    project
        .timetable
        .entries()
        .flat_map(|(event, place)| place.rooms().map(move |it| (event, it)))
        .filter_map(way)
        .collect()
}

/// Some for each different choice that an event has.
fn some_ways(project: &Project, venues: &Venues, choosers: &BTreeMap<RoomId, Vec<RoomId>>) -> BTreeSet<Way> {
    let mut demand = project.rooms.filled(0);
    for event in project.events.iter() {
        if let RoomChoice::OneOf(rooms) = &event.rooms {
            rooms.iter().for_each(|&room| demand[room] += 1000 / rooms.len());
        }
    }
    let (mut ways, mut seen) = (BTreeSet::new(), HashSet::new());
    for (&room, stand_ins) in choosers {
        let parts = project.rooms_within(room);
        for event in project.events.ids().filter(|&event| venues.allow(project, event, room)) {
            let set = |&stand_in: &RoomId| {
                let mut rooms = project.real_rooms(venues, event, stand_in);
                rooms.retain(|it| !parts.contains(it));
                rooms.sort_by_key(|&it| (demand[it], it));
                rooms
            };
            let sets: Vec<Vec<RoomId>> = stand_ins.iter().map(set).collect();
            if seen.insert((room, sets.clone())) {
                let most = if ways.len() < MOST_HALLS { WAYS } else { 1 };
                ways.extend(selections(&sets).take(most).map(|real| (room, sorted(real))));
            }
        }
    }
    ways
}

/// A different room from each set: all such selections if they are few, and else some that lie all along the sets.
fn selections(sets: &[Vec<RoomId>]) -> impl Iterator<Item = Vec<RoomId>> {
    let count = sets.iter().fold(1, |count: usize, set| count.saturating_mul(set.len()));
    let longest = sets.iter().map(Vec::len).max().unwrap_or(0);
    (0..if count <= WAYS { count } else { longest }).filter_map(move |number| {
        let (mut rest, mut turned) = (number, sets.to_vec());
        for set in &mut turned {
            let length = set.len();
            set.rotate_left(rest % length);
            rest /= if count <= WAYS { length } else { 1 };
        }
        let mut holders = BTreeMap::new();
        let is_whole = (0..sets.len()).all(|set| claim(&turned, set, &mut holders, &mut HashSet::new()));
        is_whole.then(|| holders.into_keys().collect())
    })
}

/// Gives a set its first free room, or else one whose holder can take another.
fn claim(sets: &[Vec<RoomId>], set: usize, holders: &mut BTreeMap<RoomId, usize>, seen: &mut HashSet<RoomId>) -> bool {
    let free = sets[set].iter().find(|room| !holders.contains_key(room));
    let freed = || sets[set].iter().find(|&&room| seen.insert(room) && claim(sets, holders[&room], holders, seen));
    free.or_else(freed).map(|&room| holders.insert(room, set)).is_some()
}

#[cfg(test)]
mod tests {
    use crate::model::{Project, random};
    use crate::rules::judge;
    use crate::solver::{Budget, Monitor, Settings, StartFrom, solve};

    #[test]
    fn a_solve_finds_real_rooms_and_a_repair_keeps_them() {
        let mut used = 0;
        for seed in 0..60 {
            let solved = |project: &Project, start| {
                let (settings, monitor) = (
                    Settings { budget: Budget::Steps(1500), threads: 1, start, ..Settings::default() },
                    Monitor::default(),
                );
                let outcome = solve(project, &settings, &monitor);
                assert_eq!(outcome.crash, None, "seed {seed}");
                for timetable in monitor.take_news().best.iter().chain([&outcome.timetable]) {
                    assert_eq!(judge(project, timetable).hard(), 0, "seed {seed}");
                }
                Project { timetable: outcome.timetable, ..project.clone() }
            };
            let project = solved(&random::with_stand_ins(seed), StartFrom::Current);
            let rooms = project.timetable.iter().filter(|it| it.time.is_some()).flat_map(|it| it.rooms());
            used += rooms.filter(|&room| !project.stand_ins(room).is_empty()).count();
            if judge(&project, &project.timetable).is_feasible() {
                assert_eq!(solved(&project, StartFrom::Repair).timetable, project.timetable, "seed {seed}");
            }
        }
        assert!(used > 50, "{used}");
    }
}
