//! Gives classes the rooms that their rows name.

use std::collections::HashMap;

use super::super::draft::Draft;
use super::classes::Class;
use super::lookup::Lookup;
use super::weekly::Weekly;
use crate::model::{count, list};
use crate::schema::{Names, RoomRecord, RoomsRecord, TableKind, distinct};

/// The rooms that classes name, and the features that they ask for.
pub struct Rooms {
    pub names: Lookup,
    features: Lookup,
    /// With no list of rooms, the classes' own are all that is known of them.
    are_implied: bool,
    added: usize,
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
        let Weekly { class: Class { event, origin, building, pinned, .. }, meeting, .. } = weekly;
        event.features = event.features.drain(..).map(|it| self.features.spell(it)).collect();
        let mut find = |name: &str, features: &[String]| {
            let in_building = [" ", "-", ""].map(|joint| format!("{building}{joint}{name}"));
            let known = in_building.iter().filter(|_| !building.is_empty()).map(String::as_str).chain([name]);
            let index = known.into_iter().find_map(|name| self.names.position(name));
            if !self.are_implied {
                return index.map(|index| self.names.names()[index].clone());
            }
            let index = index.unwrap_or_else(|| {
                let is_number = name.starts_with(|it: char| it.is_ascii_digit()) && !building.is_empty();
                let name = if is_number { &in_building[0] } else { name };
                self.names.add(name);
                self.added += 1;
                let room = RoomRecord { name: name.to_owned(), building: building.clone(), ..RoomRecord::default() };
                draft.from(TableKind::Rooms, *origin).rooms.push(room);
                draft.records.rooms.len() - 1
            });
            let room = &mut draft.records.rooms[index];
            room.features = distinct([&room.features, features].concat());
            Some(room.name.clone())
        };
        if let RoomsRecord::OneOf(rooms) = &mut event.rooms {
            *rooms = rooms.iter().map(|name| find(name, &event.features).unwrap_or_else(|| name.clone())).collect();
        }
        if !meeting.room.is_empty() {
            match find(&meeting.room, &event.features) {
                Some(room) => event.place.room = room,
                None if is_exact => event.place.room = meeting.room.clone(),
                None => {
                    let remedy = guesses.remedy(&meeting.room, "add it to the rooms");
                    let message = format!("there is no room \"{}\", so \"{}\" has none yet", meeting.room, event.name);
                    draft.note(*origin, message, remedy);
                }
            }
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
