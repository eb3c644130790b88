//! The `exceptions` table. Whether an exception fits the timetable is for the judge to say.

use std::collections::HashSet;

use crate::model::{Exception, ExceptionId, Id, Project};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind, period_starts};
use crate::schema::declaration::table;
use crate::schema::deletion::Deletion;
use crate::schema::fault::{self, Fault, clock, optional_date, text_of};
use crate::schema::kind::TableKind::{Events, Exceptions, Rooms, Staff};
use crate::schema::kind::{Reference, names_of};
use crate::schema::places::rooms_at_once;
use crate::schema::table::{RowByRow, put};

table! {
    ExceptionRecord {
        kind: Exceptions,
        name: "exceptions",
        label: "Exceptions",
        nouns: ("exception", "exceptions"),
        purpose: "One meeting that differs from its weekly place. A blank cell stays as usual.",
        needs: "an event and a date",
    }
    event: String = [Column::new("event", "Event", 18, "The event's name.").of(Kind::Name(Events)).identifying().needed()];
    date: String = [
        Column::new("date", "Date", 12, "The date on which it would meet, as YYYY-MM-DD.").of(Kind::Date).identifying().needed()
    ];
    moved_to: String = [
        Column::new("moved_to", "Moved to", 12, "The date on which it meets instead.").of(Kind::Date).if_blank("same date")
    ];
    start: String = [
        Column::new("start", "Start", 9, "When it starts instead.").of(Kind::Clock).if_blank("as usual").suggesting(period_starts)
    ];
    room: Vec<String> = [
        Column::new("room", "Room", 14, "Where it meets instead.").of(Kind::Name(Rooms)).list().if_blank("as usual")
    ];
    staff: Vec<String> = [
        Column::new("staff", "Staff", 20, "All who teach it instead, with ; between them.")
            .of(Kind::Name(Staff)).list().adding_names().if_blank("as usual")
    ];
    cancelled: bool = [Column::new("cancelled", "Cancelled", 10, "With yes, it does not take place.").of(Kind::Tick)];
    note: String = [Column::new("note", "Note", 30, "Why. Those who attend are told.").of(Kind::Prose)];
}

impl RowByRow for ExceptionRecord {
    type Row = Exception;

    fn count(project: &Project) -> usize {
        project.exceptions.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Exception { event, date, moved_to, start, rooms, staff, cancelled, note } =
            project.exceptions[ExceptionId::new(row)].clone();
        ExceptionRecord {
            event: event.name(project),
            date: date.to_string(),
            moved_to: text_of(moved_to),
            start: text_of(start),
            room: names_of(project, &rooms),
            staff: names_of(project, &staff),
            cancelled,
            note,
        }
    }

    fn resolve(&self, _: &Project, checks: &mut Checks) -> Vec<Exception> {
        let ExceptionRecord { event, date, moved_to, start, room, staff, cancelled, note } = self.clone();
        let (event, date) = (checks.id(&event), checks.ok(fault::date(&date)));
        let moved_to = checks.ok(optional_date(&moved_to)).flatten();
        let start = (!start.is_empty()).then(|| checks.ok(clock(&start))).flatten();
        let (rooms, staff) = (rooms_at_once(&room, checks), checks.ids(&staff));
        let row = |(event, date)| Exception { event, date, moved_to, start, rooms, staff, cancelled, note };
        Vec::from_iter(event.zip(date).map(row))
    }

    fn put(project: &mut Project, at: usize, row: Exception) {
        put(&mut project.exceptions, at, row);
    }

    /// Without its room or its teacher, a meeting is as usual in that, and the judge says if it cannot be.
    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        let effect = ("exception is deleted", "exceptions are deleted");
        deletion.retain(Exceptions, &mut project.exceptions, effect, |deletion, row| deletion.keeps(&mut row.event));
        for Exception { rooms, staff, .. } in project.exceptions.rows_mut() {
            let lost = deletion.prune(rooms) + deletion.prune(staff);
            deletion.tell(lost.min(1), ("exception loses a room or a teacher", "exceptions lose a room or a teacher"));
        }
    }

    fn check_all(project: &Project, checks: &mut Checks) {
        // After a row that gave nothing, the others' positions are not those of their records.
        let (mut seen, is_sound) = (HashSet::new(), checks.faults() == 0);
        for (row, it) in
            project.exceptions.iter().enumerate().filter(|(_, it)| is_sound && !seen.insert((it.event, it.date)))
        {
            let message = format!("\"{}\" has two exceptions on {}", it.event.name(project), it.date);
            checks.report_at(Exceptions, row, Fault::new(message, "Say all of it in one row"));
        }
    }
}
