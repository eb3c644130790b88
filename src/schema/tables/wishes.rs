//! The `wishes` table.

use std::collections::HashSet;

use crate::model::{Id, Project, Wish, WishId, bounds};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind, period_starts};
use crate::schema::declaration::table;
use crate::schema::deletion::Deletion;
use crate::schema::fault::{Fault, clock, text_of};
use crate::schema::kind::TableKind::{Events, Rooms, Wishes};
use crate::schema::kind::{Reference, names_of};
use crate::schema::places::days;
use crate::schema::table::{RowByRow, put};

const PRICE: Kind = Kind::Number(0, bounds::ROW_WEIGHT);

table! {
    WishRecord {
        kind: Wishes,
        name: "wishes",
        label: "Wished places",
        nouns: ("wished place", "wished places"),
        purpose: "Where an event would like to be, such as where it was last term, and what it costs to be elsewhere.",
        needs: "an event",
        is_extra: true,
    }
    event: String = [Column::new("event", "Event", 18, "The event's name.").of(Kind::Name(Events)).identifying().needed()];
    day: String = [Column::new("day", "Day", 12, "Its day, or those of a pattern.").of(Kind::Day).list().if_blank("any")];
    start: String = [
        Column::new("start", "Start", 9, "When it starts. Blank is the day's first period.").of(Kind::Clock).suggesting(period_starts)
    ];
    room: Vec<String> = [Column::new("room", "Room", 14, "Its room, or several.").of(Kind::Name(Rooms)).list().if_blank("any")];
    weight: u32 = [Column::new("weight", "Price of the time", 17, "For each weekly meeting at another time.").of(PRICE)];
    room_weight: u32 = [Column::new("room_weight", "Price of the room", 17, "For being in another room.").of(PRICE)];
}

impl RowByRow for WishRecord {
    type Row = Wish;

    fn count(project: &Project) -> usize {
        project.wishes.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Wish { event, time, rooms, weight, room_weight } = project.wishes[WishId::new(row)].clone();
        let (day, start) = (text_of(time.map(|it| project.week.days_cell(it.0))), text_of(time.map(|it| it.1)));
        WishRecord { event: event.name(project), day, start, room: names_of(project, &rooms), weight, room_weight }
    }

    fn resolve(&self, project: &Project, checks: &mut Checks) -> Vec<Wish> {
        let WishRecord { event, day, start, room, weight, room_weight } = self.clone();
        let time = || {
            let days = days(&project.week, &day)?;
            Ok((days, if start.is_empty() { project.week.days[days.first()].hours().start } else { clock(&start)? }))
        };
        let (time, rooms) = ((!day.is_empty()).then(|| checks.ok(time())).flatten(), checks.ids(&room));
        Vec::from_iter(checks.id(&event).map(|event| Wish { event, time, rooms, weight, room_weight }))
    }

    fn put(project: &mut Project, at: usize, row: Wish) {
        put(&mut project.wishes, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        let effect = ("wished place is deleted", "wished places are deleted");
        deletion.retain(Wishes, &mut project.wishes, effect, |deletion, row| {
            deletion.prune(&mut row.rooms);
            deletion.keeps(&mut row.event)
        });
    }

    fn check_all(project: &Project, checks: &mut Checks) {
        // After a row that gave nothing, the others' positions are not those of their records.
        let (mut seen, is_sound) = (HashSet::new(), checks.faults() == 0);
        for (row, it) in project.wishes.iter().enumerate().filter(|(_, it)| is_sound && !seen.insert(it.event)) {
            let message = format!("\"{}\" has two wished places", it.event.name(project));
            checks.report_at(Wishes, row, Fault::new(message, "Keep one of the rows"));
        }
    }
}
