//! Deleting rows, renumbering whatever referred to those after them, and saying what it affects.

use std::collections::HashSet;

use super::cell::{Checked, counted};
use super::{Row, Sheet, week};
use crate::model::{
    CourseId, EventId, GroupId, Id, LimitScope, Project, RoomChoice, RoomId, StaffId, StudentId, Subject, Table,
};

/// The id that each row has afterwards, if it is still there.
struct Renumbering<I>(Vec<Option<I>>);

impl<I: Id> Renumbering<I> {
    fn removing<T: Clone>(table: &mut Table<I, T>, rows: &[Row]) -> Self {
        let mut ids = vec![Some(I::new(0)); table.len()];
        rows.iter().for_each(|row| ids[row.index()] = None);
        ids.iter_mut().flatten().enumerate().for_each(|(index, id)| *id = I::new(index));
        let mut kept = ids.iter();
        table.rows_mut().retain(|_| kept.next().is_some_and(Option::is_some));
        Renumbering(ids)
    }

    fn get(&self, id: I) -> Option<I> {
        self.0[id.index()]
    }

    /// Renumbers an id, and returns whether its row is still there.
    fn keeps(&self, id: &mut I) -> bool {
        self.get(*id).map(|new| *id = new).is_some()
    }

    /// Returns whether the id was lost.
    fn clears(&self, id: &mut Option<I>) -> bool {
        id.take_if(|id| !self.keeps(id)).is_some()
    }

    /// Returns how many were lost.
    fn prune(&self, ids: &mut Vec<I>) -> usize {
        dropped(ids, |id| self.keeps(id))
    }
}

/// A sentence for each kind of thing that is affected.
#[derive(Default)]
struct Effects(Vec<String>);

impl Effects {
    fn add(&mut self, number: usize, one: &str, many: &str) {
        self.0.extend((number > 0).then(|| counted(number, one, many)));
    }

    fn unavailable(&mut self, project: &mut Project, keeps: impl Fn(&mut Subject) -> bool) {
        let lost = dropped(project.unavailable.rows_mut(), |row| keeps(&mut row.subject));
        self.add(lost, "unavailable time is deleted", "unavailable times are deleted");
    }

    fn limits(&mut self, project: &mut Project, keeps: impl Fn(&mut LimitScope) -> bool) {
        let lost = dropped(project.limits.rows_mut(), |row| keeps(&mut row.scope));
        self.add(lost, "limit is deleted", "limits are deleted");
    }

    fn enrolments(&mut self, lost: usize) {
        self.add(lost, "enrolment is deleted", "enrolments are deleted");
    }
}

fn dropped<T>(rows: &mut Vec<T>, keeps: impl FnMut(&mut T) -> bool) -> usize {
    let before = rows.len();
    rows.retain_mut(keeps);
    before - rows.len()
}

/// Changes every row, and counts those of which `change` says so.
fn changed<I: Id, T: Clone>(table: &mut Table<I, T>, change: impl FnMut(&mut T) -> bool) -> usize {
    table.rows_mut().iter_mut().map(change).filter(|&is_affected| is_affected).count()
}

/// Returns what else it affects. Every one of `rows` is in the sheet.
pub fn delete(project: &mut Project, sheet: Sheet, rows: &[Row]) -> Checked<Vec<String>> {
    let mut effects = Effects::default();
    let doomed: HashSet<&Row> = rows.iter().collect();
    let is_word = |word: &str| doomed.contains(&Row::Word(word.into()));
    match sheet {
        Sheet::Events => events(project, rows, &mut effects),
        Sheet::Courses => courses(project, rows, &mut effects),
        Sheet::Staff => staff(project, rows, &mut effects),
        Sheet::Groups => groups(project, rows, &mut effects),
        Sheet::Students => students(project, rows, &mut effects),
        Sheet::Rooms => rooms(project, rows, &mut effects),
        Sheet::Enrolments => {
            for row in rows {
                if let Row::Enrolment(student, enrolled) = *row {
                    enrolled.take_from(&mut project.students[student]);
                }
            }
        }
        Sheet::Buildings => {
            let rooms = changed(&mut project.rooms, |it| is_word(&it.building).then(|| it.building.clear()).is_some());
            effects.add(rooms, "room is left with no building", "rooms are left with no building");
        }
        Sheet::Features => {
            let rooms = changed(&mut project.rooms, |it| dropped(&mut it.features, |word| !is_word(word)) > 0);
            let events = changed(&mut project.events, |it| dropped(&mut it.features, |word| !is_word(word)) > 0);
            effects.add(rooms, "room loses a feature", "rooms lose a feature");
            effects.add(events, "event stops needing a feature", "events stop needing a feature");
        }
        Sheet::Unavailable => drop(Renumbering::removing(&mut project.unavailable, rows)),
        Sheet::Links => drop(Renumbering::removing(&mut project.links, rows)),
        Sheet::Limits => drop(Renumbering::removing(&mut project.limits, rows)),
        Sheet::Days | Sheet::Periods => week::change(project, |days| {
            for (day, it) in days.iter_mut().enumerate() {
                it.periods
                    .retain(|it| !doomed.contains(&Row::At(day)) && !doomed.contains(&Row::Period(day, it.start)));
            }
            days.retain(|day| !day.periods.is_empty());
        })?,
        Sheet::Term => {
            let mut rows = (0..).map(Row::At);
            project.term.retain(|_| rows.next().is_some_and(|row| !doomed.contains(&row)));
        }
    }
    Ok(effects.0)
}

fn events(project: &mut Project, rows: &[Row], effects: &mut Effects) {
    let placed = rows.iter().filter(|row| project.timetable[row.id()].time.is_some()).count();
    effects.add(placed, "event is taken off the timetable", "events are taken off the timetable");
    Renumbering::removing(&mut project.timetable, rows);
    let ids = Renumbering::<EventId>::removing(&mut project.events, rows);
    effects.enrolments(project.students.rows_mut().iter_mut().map(|it| ids.prune(&mut it.events)).sum());
    let links = dropped(project.links.rows_mut(), |link| ids.keeps(&mut link.first) && ids.keeps(&mut link.second));
    effects.add(links, "link is deleted", "links are deleted");
    effects.unavailable(project, |it| if let Subject::Event(id) = it { ids.keeps(id) } else { true });
}

/// The events keep their times, which is the least change: they need only another room.
fn rooms(project: &mut Project, rows: &[Row], effects: &mut Effects) {
    let ids = Renumbering::<RoomId>::removing(&mut project.rooms, rows);
    let (there, it) = if rows.len() == 1 { ("this room", "it") } else { ("these rooms", "one of them") };
    effects.add(
        changed(&mut project.timetable, |place| ids.clears(&mut place.room)),
        &format!("event is in {there}, and will need another"),
        &format!("events are in {there}, and will need another"),
    );
    let pinned = changed(&mut project.events, |event| ids.clears(&mut event.pin.room));
    effects.add(pinned, &format!("event is pinned to {it}"), &format!("events are pinned to {it}"));
    let (mut narrowed, mut freed) = (0, 0);
    for event in project.events.rows_mut() {
        let RoomChoice::OneOf(rooms) = &mut event.rooms else { continue };
        match (ids.prune(rooms), rooms.is_empty()) {
            (0, _) => {}
            (_, false) => narrowed += 1,
            (_, true) => (event.rooms, freed) = (RoomChoice::Any, freed + 1),
        }
    }
    effects.add(narrowed, "event is left with fewer allowed rooms", "events are left with fewer allowed rooms");
    effects.add(
        freed,
        "event is allowed no other room, and will take any that suits",
        "events are allowed no other room, and will take any that suits",
    );
    let halls = changed(&mut project.rooms, |hall| ids.prune(&mut hall.parts) > 0);
    effects.add(halls, "joined hall loses a part", "joined halls lose a part");
    effects.unavailable(project, |it| if let Subject::Room(id) = it { ids.keeps(id) } else { true });
}

fn staff(project: &mut Project, rows: &[Row], effects: &mut Effects) {
    let ids = Renumbering::<StaffId>::removing(&mut project.staff, rows);
    let events = changed(&mut project.events, |event| ids.prune(&mut event.staff) > 0);
    effects.add(
        events,
        "event loses a teacher, and stays where it is",
        "events lose a teacher, and stay where they are",
    );
    effects.unavailable(project, |it| if let Subject::Staff(id) = it { ids.keeps(id) } else { true });
    effects.limits(project, |it| if let LimitScope::Staff(Some(id)) = it { ids.keeps(id) } else { true });
}

fn groups(project: &mut Project, rows: &[Row], effects: &mut Effects) {
    let before = project.groups.clone();
    let ids = Renumbering::<GroupId>::removing(&mut project.groups, rows);
    let events = changed(&mut project.events, |event| ids.prune(&mut event.groups) > 0);
    effects.add(events, "event loses a group, and stays where it is", "events lose a group, and stay where they are");
    let orphans = changed(&mut project.groups, |group| {
        let is_orphan = group.parent.is_some_and(|parent| ids.get(parent).is_none());
        group.parent = std::iter::successors(group.parent, |&it| before[it].parent).find_map(|it| ids.get(it));
        is_orphan
    });
    effects.add(orphans, "smaller group moves up a level", "smaller groups move up a level");
    effects.unavailable(project, |it| if let Subject::Group(id) = it { ids.keeps(id) } else { true });
    effects.limits(project, |it| if let LimitScope::Group(Some(id)) = it { ids.keeps(id) } else { true });
}

fn courses(project: &mut Project, rows: &[Row], effects: &mut Effects) {
    let ids = Renumbering::<CourseId>::removing(&mut project.courses, rows);
    let events = changed(&mut project.events, |event| ids.clears(&mut event.course));
    effects.add(events, "event is kept, with no course", "events are kept, with no course");
    effects.enrolments(project.students.rows_mut().iter_mut().map(|it| ids.prune(&mut it.courses)).sum());
    effects.unavailable(project, |it| if let Subject::Course(id) = it { ids.keeps(id) } else { true });
}

fn students(project: &mut Project, rows: &[Row], effects: &mut Effects) {
    let before = Sheet::Enrolments.count(project);
    let ids = Renumbering::<StudentId>::removing(&mut project.students, rows);
    effects.enrolments(before - Sheet::Enrolments.count(project));
    effects.limits(project, |it| if let LimitScope::Student(Some(id)) = it { ids.keeps(id) } else { true });
}
