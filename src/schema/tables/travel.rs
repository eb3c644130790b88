//! The `travel` table.

use super::rooms::areas;
use crate::model::{Clock, Id, Project, Room, Travel, TravelId, Travellers};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind, Subjects, Word};
use crate::schema::declaration::table;
use crate::schema::deletion::Deletion;
use crate::schema::fault::{Fault, keyword};
use crate::schema::kind::TableKind::{self, Groups, Rooms, Staff};
use crate::schema::kind::name_of;
use crate::schema::names::Names;
use crate::schema::table::{RowByRow, put};

/// In the place of a name: any other building.
const ANY: &str = "*";
/// Everyone, and too little time counts as a clash.
const CLASH: &str = "clash";
const TRAVELLERS: Subjects = &[("staff", Some(Staff)), ("group", Some(Groups)), (CLASH, None)];

table! {
    TravelRecord {
        kind: TableKind::Travel,
        name: "travel",
        label: "Travel",
        nouns: ("travel time", "travel times"),
        purpose: "The least time that people need between a class in one building or campus and a class in another.",
        needs: "two places and the minutes",
        also_refers_to: &[Rooms],
    }
    from: String = [
        Column::new("from", "Between", 20, "A building or a campus, or * for any building.")
            .naming(Word::Building).suggesting(areas).identifying().needed()
    ];
    to: String = [
        Column::new("to", "And", 20, "Another of the same kind, or * for any other building. It holds either way.")
            .naming(Word::Building).suggesting(areas).identifying().needed()
    ];
    minutes: Option<u32> = [
        Column::new("minutes", "Minutes", 9, "The least time from the end of one class to the start of the other.")
            .of(Kind::Number(0, Clock::DAY_END.0 as u32)).needed()
    ];
    kind: String = [
        Column::new("kind", "Kind", 12, "Whom it binds: staff or group. Blank is everyone. So is clash, where too little time counts as a clash.")
            .of(Kind::SubjectWord(TRAVELLERS)).if_blank("everyone").identifying().optional()
    ];
    name: String = [
        Column::new("name", "Name", 24, "The one that it binds. Blank binds each of that kind.")
            .of(Kind::Subject(TRAVELLERS)).if_blank("each of them").identifying().optional()
    ];
    weight: Option<u32> = [Column::WEIGHT];
}

/// What is wrong with the ends of a row, if no two rooms could be at them.
fn fault_of(project: &Project, ends: &[Option<String>; 2]) -> Option<Fault> {
    if let Some(name) = ends.iter().flatten().find(|name| !project.has_area(name)) {
        let remedy = Names::new("place", &areas(project)).remedy(name, "correct it, or name it in the rooms");
        return Some(Fault::new(format!("no room has the building or campus \"{name}\""), remedy));
    }
    let [Some(from), Some(to)] = ends else { return None };
    let are = |of: fn(&Room) -> &String| [from, to].iter().all(|&end| project.rooms.iter().any(|it| of(it) == end));
    (!are(|room| &room.building) && !are(|room| &room.campus)).then(|| {
        let message = format!("one of \"{from}\" and \"{to}\" is a building, and the other a campus");
        Fault::new(message, "Name two buildings or two campuses")
    })
}

/// Whether the venues and the travel times still name places that rooms have, after an edit of the rooms.
pub fn check_areas(project: &Project) -> Result<(), Fault> {
    let left = areas(project);
    let mut named = project.venues.iter().flat_map(|venue| &venue.areas);
    if let Some(area) = named.find(|area| left.binary_search(area).is_err()) {
        return Err(Fault::new(
            format!("a venue names \"{area}\", and no room would be there"),
            "Change that venue first",
        ));
    }
    project.travel.iter().find(|row| fault_of(project, &row.ends).is_some()).map_or(Ok(()), |row| {
        Err(Fault::new(
            format!("the travel time {} would be about no rooms", row.way()),
            "Change that row of Travel first",
        ))
    })
}

impl RowByRow for TravelRecord {
    type Row = Travel;

    fn count(project: &Project) -> usize {
        project.travel.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Travel { ends, minutes, travellers, weight } = project.travel[TravelId::new(row)].clone();
        let [from, to] = ends.map(|end| end.unwrap_or_else(|| ANY.to_owned()));
        let (kind, name) = match travellers {
            Travellers::Everyone => ("", String::new()),
            Travellers::AsClash => (CLASH, String::new()),
            Travellers::Staff(staff) => ("staff", name_of(project, staff)),
            Travellers::Group(group) => ("group", name_of(project, group)),
        };
        TravelRecord { from, to, minutes: Some(minutes.into()), kind: kind.into(), name, weight }
    }

    fn resolve(&self, project: &Project, checks: &mut Checks) -> Vec<Travel> {
        let TravelRecord { from, to, minutes, kind, name, weight } = self;
        let ends = [from, to].map(|end| (end != ANY).then(|| end.clone()));
        fault_of(project, &ends).into_iter().for_each(|fault| checks.report(fault));
        let travellers = match kind.is_empty() && name.is_empty() {
            true => Some(Travellers::Everyone),
            false => checks.ok(keyword("kind", kind, TRAVELLERS)).map(|table| match table {
                Some(Staff) => Travellers::Staff(checks.optional_id(name)),
                Some(_) => Travellers::Group(checks.optional_id(name)),
                None => Travellers::AsClash,
            }),
        };
        if travellers == Some(Travellers::AsClash) && (weight.is_some() || !name.is_empty()) {
            let message = "travel of the kind clash binds everyone, and has the price of a clash";
            checks.report(Fault::new(message, "Clear its name and its weight, or change its kind"));
        }
        let minutes = checks.ok(minutes.ok_or_else(|| Fault::new("the travel has no minutes", "Write the least time")));
        let (Some(travellers), Some(minutes)) = (travellers, minutes) else { return Vec::new() };
        vec![Travel { ends, minutes: minutes as u16, travellers, weight: *weight }]
    }

    fn put(project: &mut Project, at: usize, row: Travel) {
        put(&mut project.travel, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        let (mut rows, effect) = (project.travel.clone(), ("travel time is deleted", "travel times are deleted"));
        deletion.retain(TableKind::Travel, &mut rows, effect, |deletion, row| {
            let Travel { ends, minutes: _, travellers, weight: _ } = row;
            let lost = match travellers {
                Travellers::Everyone | Travellers::AsClash => 0,
                Travellers::Staff(staff) => deletion.clear(staff),
                Travellers::Group(group) => deletion.clear(group),
            };
            lost == 0 && fault_of(project, ends).is_none()
        });
        project.travel = rows;
    }
}
