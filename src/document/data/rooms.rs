//! The columns of the buildings and features that rooms name.

use super::cell::{self, Checked, joined, names};
use super::column::Column;
use super::row::Row;
use crate::model::{Project, RoomId};
use crate::schema::TableKind::Rooms;
use crate::schema::{NameKind, merging};

pub fn buildings() -> Vec<Column> {
    vec![
        Column::new(
            "Building",
            22,
            "A new name goes to all its rooms. Another building's name merges the two.",
            |_, r| r.word().into(),
        )
        .needed()
        .set(|p, r, text| rename(p, NameKind::BUILDING, r, text)),
        Column::new("Rooms", 80, "The rooms in it, with ; between them.", |p, r| {
            joined(p.rooms.iter().filter(|it| it.building == r.word()).map(|it| &it.name))
        })
        .list(true)
        .needed()
        .among(|p| names(p, Rooms))
        .set(|p, r, text| {
            let rooms = listed(p, text)?;
            p.rooms.rows_mut().iter_mut().filter(|it| it.building == r.word()).for_each(|it| it.building.clear());
            rooms.into_iter().for_each(|room| p.rooms[room].building = r.word().into());
            Ok(())
        }),
    ]
}

pub fn features() -> Vec<Column> {
    vec![
        Column::new(
            "Feature",
            22,
            "A new name goes to every room and event. Another feature's merges the two.",
            |_, r| r.word().into(),
        )
        .needed()
        .set(|p, r, text| rename(p, NameKind::FEATURE, r, text)),
        Column::new("Rooms that have it", 52, "The rooms that have it, with ; between them.", |p, r| {
            joined(p.rooms.iter().filter(|it| has(&it.features, r.word())).map(|it| &it.name))
        })
        .list(true)
        .needed()
        .among(|p| names(p, Rooms))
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
    ]
}

fn has(features: &[String], feature: &str) -> bool {
    features.iter().any(|it| it == feature)
}

fn listed(project: &Project, text: &str) -> Checked<Vec<RoomId>> {
    cell::items_among(text, || names(project, Rooms)).iter().map(|name| cell::find(project, Rooms, name)).collect()
}

fn rename(project: &mut Project, kind: NameKind, row: &mut Row, text: &str) -> Checked {
    let name = cell::new_name(kind.nouns().0, text, false)?;
    merging::rewrite(project, kind, &|word| (word == row.word()).then(|| vec![name.as_str()]))?;
    *row = Row::Word(name.into());
    Ok(())
}
