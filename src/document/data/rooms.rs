//! The columns of rooms, and of the buildings and features that they name.

use std::collections::BTreeSet;

use super::cell::{self, Checked, joined, names, refuse, shown};
use super::{Column, Row};
use crate::model::{Named, Project, RoomId};

pub const ROOMS: &[Column] = &[
    Column::new("Room", 20, "The room's name.", |p, r| (&p.rooms[r.id()].name).into()).set(|p, r, text| {
        let old = cell::rename(&mut p.rooms, r.id(), text)?;
        p.rename_in_versions(Named::Room, &old, text);
        Ok(())
    }),
    Column::new("Capacity", 11, "Its seats. Blank is unknown, and fits any event.", |p, r| {
        shown(p.rooms[r.id()].capacity)
    })
    .number()
    .if_blank("unknown")
    .set(|p, r, text| cell::headcount("capacity", text).map(|seats| p.rooms[r.id()].capacity = seats)),
    Column::new("Building", 18, "Where it is. To rename a building everywhere, use the Buildings table.", |p, r| {
        (&p.rooms[r.id()].building).into()
    })
    .suggesting(buildings)
    .set(|p, r, text| {
        p.rooms[r.id()].building = text.into();
        Ok(())
    }),
    Column::new("Features", 22, "What it has, such as lab or projector, with ; between features.", |p, r| {
        joined(&p.rooms[r.id()].features)
    })
    .list()
    .suggesting(features)
    .set(|p, r, text| {
        p.rooms[r.id()].features = cell::items(text).map(Into::into).collect();
        Ok(())
    }),
    Column::new("Parts", 18, "For a joined hall, the rooms that it occupies, with ; between them.", |p, r| {
        joined(p.rooms[r.id()].parts.iter().map(|&part| &p.rooms[part].name))
    })
    .list()
    .among(|p| names(&p.rooms))
    .set(set_parts),
];

pub const BUILDINGS: &[Column] = &[
    Column::new("Building", 22, "A new name goes to all its rooms. Another building's name merges the two.", |_, r| {
        r.word().into()
    })
    .set(|p, r, text| {
        let name = cell::new_name("building", text, false)?;
        p.rooms.rows_mut().iter_mut().filter(|it| it.building == r.word()).for_each(|it| it.building = name.clone());
        *r = Row::Word(name.into());
        Ok(())
    }),
    Column::new("Rooms", 80, "The rooms in it, with ; between them.", |p, r| {
        joined(p.rooms.iter().filter(|it| it.building == r.word()).map(|it| &it.name))
    })
    .list()
    .among(|p| names(&p.rooms))
    .set(|p, r, text| {
        let rooms = listed(p, text)?;
        p.rooms.rows_mut().iter_mut().filter(|it| it.building == r.word()).for_each(|it| it.building.clear());
        rooms.into_iter().for_each(|room| p.rooms[room].building = r.word().into());
        Ok(())
    }),
];

pub const FEATURES: &[Column] = &[
    Column::new("Feature", 22, "A new name goes to every room and event. Another feature's merges the two.", |_, r| {
        r.word().into()
    })
    .set(rename_feature),
    Column::new("Rooms that have it", 52, "The rooms that have it, with ; between them.", |p, r| {
        joined(p.rooms.iter().filter(|it| has(&it.features, r.word())).map(|it| &it.name))
    })
    .list()
    .among(|p| names(&p.rooms))
    .set(|p, r, text| {
        let rooms = listed(p, text)?;
        for room in p.rooms.ids() {
            let features = &mut p.rooms[room].features;
            if !rooms.contains(&room) {
                features.retain(|it| it != r.word());
            } else if !has(features, r.word()) {
                features.push(r.word().into());
            }
        }
        Ok(())
    }),
    Column::new("Events that need it", 52, "Name the feature in an event's row to add one.", |p, r| {
        joined(p.events.iter().filter(|it| has(&it.features, r.word())).map(|it| &it.name))
    }),
];

pub fn buildings(project: &Project) -> Vec<String> {
    distinct(project.rooms.iter().map(|room| &room.building))
}

/// Those that a room has or an event needs.
pub fn features(project: &Project) -> Vec<String> {
    let needed = project.events.iter().flat_map(|event| &event.features);
    distinct(project.rooms.iter().flat_map(|room| &room.features).chain(needed))
}

fn distinct<'a>(words: impl Iterator<Item = &'a String>) -> Vec<String> {
    words.filter(|word| !word.is_empty()).collect::<BTreeSet<_>>().into_iter().cloned().collect()
}

fn has(features: &[String], feature: &str) -> bool {
    features.iter().any(|it| it == feature)
}

fn listed(project: &Project, text: &str) -> Checked<Vec<RoomId>> {
    cell::items(text).map(|name| cell::find(&project.rooms, name)).collect()
}

fn set_parts(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let (hall, parts) = (row.id(), listed(project, text)?);
    if let Some(&part) = parts.iter().find(|&&part| project.rooms_within(part).contains(&hall)) {
        let [hall, part] = [hall, part].map(|room| &project.rooms[room].name);
        return refuse(format!("\"{hall}\" would contain itself, by way of \"{part}\""), "Leave that room out");
    }
    project.rooms[hall].parts = parts;
    Ok(())
}

fn rename_feature(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let name = cell::new_name("feature", text, false)?;
    let rooms = project.rooms.rows_mut().iter_mut().map(|room| &mut room.features);
    for features in rooms.chain(project.events.rows_mut().iter_mut().map(|event| &mut event.features)) {
        match features.iter().position(|it| it == row.word() && *it != name) {
            Some(old) if has(features, &name) => drop(features.remove(old)),
            Some(old) => features[old] = name.clone(),
            None => {}
        }
    }
    *row = Row::Word(name.into());
    Ok(())
}
