//! Gives classes the rooms that their rows name.

use std::collections::{HashMap, HashSet};

use super::super::Field;
use super::super::draft::Draft;
use super::super::question::{Question, Topic};
use super::super::spelling::has_digit;
use super::classes::Class;
use super::lookup::Lookup;
use super::weekly::Weekly;
use crate::model::{bounds, count, list, sorted};
use crate::schema::{Names, OPTIONAL, RoomRecord, RoomsRecord, TableKind, distinct};

/// The rooms that classes name, and the features that they ask for.
pub struct Rooms {
    pub names: Lookup,
    features: Lookup,
    /// With no list of rooms, the classes' own are all that is known of them.
    are_implied: bool,
    added: usize,
}

/// A name such as `Campus` or `Dept.`, with several classes in it at once all week, is a place and no room.
pub fn free_shared_places(draft: &mut Draft, events: &mut [Weekly]) {
    const SEVERAL: usize = 3;
    let mut starts: HashMap<_, HashSet<&str>> = HashMap::new();
    let is_unlisted = |it: &&Weekly| {
        !it.class.rows.is_clean && it.start().is_some() && !it.meeting.room.is_empty() && !has_digit(&it.meeting.room)
    };
    for it in events.iter().filter(is_unlisted) {
        let key = (&it.meeting.room, &it.days[0], it.meeting.start, &it.class.event.weeks);
        starts.entry(key).or_default().insert(it.class.event.staff.first().unwrap_or(&it.class.event.name));
    }
    let crowds = sorted(starts.iter().map(|(key, classes)| (*key, classes.len())));
    let is_place = |own: &&[(_, usize)]| {
        let [shared, crowded] = [2, SEVERAL].map(|least| own.iter().filter(|it| it.1 >= least).count());
        crowded >= SEVERAL || shared > SEVERAL && 2 * shared >= own.len()
    };
    let mut places: Vec<String> =
        crowds.chunk_by(|a, b| a.0.0 == b.0.0).filter(is_place).map(|it| it[0].0.0.clone()).collect();
    places.retain(|name| draft.records.rooms.iter().all(|room| room.name != *name || room.capacity.is_none()));
    for place in places {
        let Some(rows) = events.iter().find(|it| it.meeting.room == place).map(|it| it.class.rows) else { continue };
        let text = format!("Several classes at once are in \"{place}\", all through the week. What is it?");
        let choices = [
            ("no-room", "A place that any number of classes can share"),
            ("room", "One room, so that those classes clash"),
        ];
        if draft.ask(rows, &[Field::Room], Question::new(Topic::Places, text, choices).assumed_if(true)) == "no-room" {
            for it in events.iter_mut().filter(|it| it.meeting.room == place) {
                (it.meeting.room, it.class.event.rooms) = (String::new(), RoomsRecord::NoRoom);
            }
        }
    }
}

impl Rooms {
    pub fn new(draft: &Draft) -> Rooms {
        let rooms = &draft.records.rooms;
        let is_listed = draft.origins.get(&TableKind::Rooms).is_some_and(|it| it.iter().any(|it| it.line.is_some()));
        Rooms {
            names: Lookup::of(rooms.iter().map(|it| &it.name)),
            features: Lookup::of(rooms.iter().flat_map(|it| &it.features)),
            are_implied: !is_listed && rooms.iter().all(|it| it.capacity.is_none()),
            added: 0,
        }
    }

    pub fn seat<'a>(&mut self, draft: &mut Draft<'a>, weekly: &mut Weekly<'_, 'a>, guesses: &Names) {
        let is_exact = weekly.is_exact();
        let Weekly { class: Class { event, origin, building, pinned, seats, .. }, meeting, .. } = weekly;
        event.features = event.features.drain(..).map(|it| self.features.spell(it)).collect();
        // The first release had no such word, and wrote it for a room of that name.
        if event.rooms == RoomsRecord::Optional && guesses.get(OPTIONAL).is_some() {
            event.rooms = RoomsRecord::OneOf(vec![OPTIONAL.into()]);
        }
        let mut find = |name: &str, features: &[String]| {
            let in_building = [" ", "-", ""].map(|joint| format!("{building}{joint}{name}"));
            let known = in_building.iter().filter(|_| !building.is_empty()).map(String::as_str).chain([name]);
            let index = known.into_iter().find_map(|name| self.names.position(name));
            if !self.are_implied && (index.is_some() || seats.is_none()) {
                return index.map(|index| self.names.names()[index].clone());
            }
            let index = index.unwrap_or_else(|| {
                let is_number = name.starts_with(|it: char| it.is_ascii_digit()) && !building.is_empty();
                let name = if is_number { &in_building[0] } else { name };
                self.names.add(name);
                self.added += usize::from(seats.is_none());
                let room = RoomRecord { name: name.to_owned(), building: building.clone(), ..RoomRecord::default() };
                draft.from(TableKind::Rooms, *origin).rooms.push(room);
                draft.records.rooms.len() - 1
            });
            let room = &mut draft.records.rooms[index];
            room.capacity = room.capacity.or(*seats);
            room.features = distinct([&room.features, features].concat());
            Some(room.name.clone())
        };
        if let RoomsRecord::OneOf(rooms) = &mut event.rooms {
            *rooms = rooms.iter().map(|name| find(name, &event.features).unwrap_or_else(|| name.clone())).collect();
        }
        let is_list = event.rooms_needed.is_some_and(|needed| needed > 1);
        let named = match (is_list, is_exact) {
            (true, true) => guesses.split(&meeting.room),
            (true, false) => meeting.room.split(['\n', ';']).map(str::trim).collect(),
            (false, _) => vec![&*meeting.room],
        };
        let mut rooms = Vec::new();
        let named = named.into_iter().filter(|name| !name.is_empty());
        for (name, found) in Vec::from_iter(named.map(|name| (name, find(name, &event.features)))) {
            match found {
                Some(room) => rooms.push(room),
                None if is_exact => rooms.push(name.to_owned()),
                None => {
                    let remedy = guesses.remedy(name, "add it to the rooms");
                    let message = format!("there is no room \"{name}\", so \"{}\" has none yet", event.name);
                    draft.note(*origin, message, remedy);
                }
            }
        }
        if !is_exact && rooms.len() > bounds::ROOMS_AT_ONCE {
            let (most, left) = (bounds::ROOMS_AT_ONCE, rooms.split_off(bounds::ROOMS_AT_ONCE).join(", "));
            let message = format!("\"{}\" is in more than {most} rooms at once, so {left} stayed free", event.name);
            draft.doubt(*origin, message, "Join some of its rooms into a hall");
        }
        if !rooms.is_empty() {
            event.place.room = rooms.join(";");
        }
        event.pin = event.place.part(*pinned);
    }

    pub fn report(&self, draft: &mut Draft, events: &[Weekly]) {
        let Some(first) = events.first() else { return };
        if self.added > 0 {
            let message =
                format!("{} named by the classes had no row, so any event fits", count(self.added as i64, "room"));
            draft.note(first.class.rows.origin(), message, "Import a list of the rooms, with their seats");
        }
        let mut lacking: HashMap<&String, Vec<&Weekly>> = HashMap::new();
        for it in events.iter().filter(|it| !self.are_implied && !it.is_exact()) {
            let unknown = it.class.event.features.iter().filter(|feature| self.features.find(feature).is_none());
            unknown.for_each(|feature| lacking.entry(feature).or_default().push(it));
        }
        let guesses = Names::new("feature", self.features.names());
        for (feature, events) in lacking {
            let names = list(distinct(events.iter().map(|it| it.class.event.name.as_str()).collect()));
            let remedy = guesses.remedy(feature, "give it to a room");
            draft.note(
                events[0].class.origin,
                format!("no room has \"{feature}\", which is needed by {names}"),
                remedy,
            );
        }
    }
}
