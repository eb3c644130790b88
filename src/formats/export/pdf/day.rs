//! One day of all rooms: pages like a week's, with a room in the place of each day.

use krilla::Document;

use super::page;
use super::text::Typesetter;
use crate::formats::export::Source;
use crate::formats::export::diary::Diary;
use crate::formats::export::singles::Singles;
use crate::model::{Day, Days, Event, PatternTime, Place, Project, RoomId, Start, Timetable};

const ROOMS_A_PAGE: usize = 7;

/// Returns how many pages it took.
pub fn print(
    document: &mut Document,
    typesetter: &mut Typesetter,
    source: Source,
    (diary, day): (&Diary, usize),
    singles: &Singles,
) -> usize {
    let dated = source.options.week.map(|week| singles.week(diary, week).0);
    let project = dated.as_ref().unwrap_or(source.project);
    let times = project
        .events
        .ids()
        .filter_map(|event| Some((event, project.time_of(event).filter(|it| it.days.contains(day))?)));
    let (times, rooms): (Vec<_>, Vec<RoomId>) = (times.collect(), project.rooms.ids().collect());
    let mut print = |rooms: &[RoomId]| {
        let (mut events, mut places) = (Vec::new(), Vec::new());
        for (column, &room) in rooms.iter().enumerate() {
            for &(event, time) in times.iter().filter(|it| project.timetable[it.0].rooms().any(|it| it == room)) {
                events.push(Event {
                    staff: project.staff_of(event).collect(),
                    staff_from: Vec::new(),
                    ..project.events[event].clone()
                });
                let row = PatternTime { days: Days::one(column), hours: time.hours, weeks: Some(time.weeks) };
                places.push(Place::new(Some(Start::Row(row)), None));
            }
        }
        let mut page = Project { events: events.into(), timetable: Timetable::of(places), ..project.clone() };
        let column = |&room: &RoomId| Day { name: project.rooms[room].name.clone(), ..project.week.days[day].clone() };
        page.week.days =
            if rooms.is_empty() { vec![project.week.days[day].clone()] } else { rooms.iter().map(column).collect() };
        let (name, events) = (project.week.days[day].name.as_str().into(), page.events.ids().collect());
        let diary = Diary { name, about: "All rooms".to_owned(), events, shares: Default::default(), ..*diary };
        page::print(document, typesetter, Source { project: &page, ..source }, &diary, &[])
    };
    if rooms.is_empty() { print(&[]) } else { rooms.chunks(ROOMS_A_PAGE).map(print).sum() }
}
