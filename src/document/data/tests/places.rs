//! Venues and travel times, as the editor keeps them true to the rooms.

use crate::document::data::{Edit, Row, Sheet};
use crate::model::Project;
use crate::schema::TableKind::{Rooms, Travel, Venues};

#[test]
fn venues_and_travel_follow_their_buildings() {
    let tables = [("rooms.csv", "room,building\nA,North\nB,South"), ("events.csv", "event,staff\nE,T")];
    let mut project: Project = crate::formats::parse(&tables).unwrap().project;
    for (table, typed) in [(Venues, ["T", "staff", "North;B"]), (Travel, ["North", "South", "20"])] {
        let sheet = Sheet::Table(table);
        let mut cells = typed.map(String::from).to_vec();
        cells.resize(sheet.columns().len(), String::new());
        project = Edit::Add { sheet, cells }.apply(&project).unwrap().project;
    }
    let set = |sheet, row, column| Edit::Set { sheet, rows: vec![row], column, text: "Arts".into() }.apply(&project);
    let renamed = set(Sheet::Buildings, Row::Word("North".into()), 0).unwrap().project;
    assert_eq!(renamed.venues.first().unwrap().choices(&renamed), "B or Arts");
    assert_eq!(renamed.travel.first().unwrap().way(), "between Arts and South");

    let rooms = Sheet::Table(Rooms);
    assert!(set(rooms, Row::At(0), rooms.column_keyed("building").unwrap()).is_err());
    let left = Edit::Delete { sheet: rooms, rows: vec![Row::At(0)] }.apply(&project).unwrap().project;
    assert_eq!((left.venues.first().unwrap().choices(&left), left.travel.len()), ("B".to_owned(), 0));
}
