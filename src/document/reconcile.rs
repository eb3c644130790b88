//! Fits a solve's timetable to a project that may have changed while it ran.

use std::collections::HashMap;

use super::Renumbering;
use crate::advice::part::give_way;
use crate::model::{Days, EventId, Id, PatternTime, Place, Project, RoomId, Start, Timetable};

/// The timetable for `now`, given that a solve of `basis` came to `found`.
///
/// Events, rooms and days are followed through renames. An event that was added, moved or pinned meanwhile, or that is
/// where it was `held`, stays as the user left it. A place from the solve that now breaks a hard rule is given up.
pub fn reconcile(basis: &Project, found: &Timetable, now: &Project, held: &HashMap<String, Place>) -> Timetable {
    if now == basis && held.is_empty() {
        return found.clone();
    }
    let [was, is] = [basis, now].map(|it| it.events.iter().map(|event| event.name.as_str()).collect());
    let earlier = Renumbering::new(is, was);
    let [was, is] = [basis, now].map(|it| it.rooms.iter().map(|room| room.name.as_str()).collect());
    let rooms = Renumbering::new(was, is);
    let [was, is] = [basis, now].map(|it| it.week.days.iter().map(|day| day.name.as_str()).collect());
    let days = Renumbering::new(was, is);
    let start_now = |start: Start| match start {
        Start::Period(slot) => now.week.slot_at(days.of(slot.day)?, basis.week.start_of(slot)).map(Start::Period),
        Start::Row(row) => {
            let days = Days::of(row.days.iter().map(|day| days.of(day)).collect::<Option<Vec<_>>>()?)?;
            Some(Start::Row(PatternTime { days, ..row }))
        }
    };
    let carry_over = |place: Place| {
        let rooms = place.rooms().filter_map(|room| rooms.of(room.index())).map(RoomId::new);
        Place::new(place.time.and_then(start_now), None).in_rooms(rooms)
    };

    let mut timetable = now.timetable.clone();
    timetable.chosen = super::reconcile_people::chosen(basis, &found.chosen, now);
    let mut from_solve = now.events.filled(false);
    for (id, event) in now.events.entries() {
        let is_held = held.get(&event.name) == Some(&now.timetable[id]);
        let Some(was) = earlier.of(id.index()).map(EventId::new).filter(|_| !is_held) else { continue };
        let promised = carry_over(basis.events[was].pin.imposed_on(Place::default()));
        let untouched =
            now.timetable[id] == carry_over(basis.timetable[was]) && event.pin.imposed_on(Place::default()) == promised;
        if untouched {
            timetable[id] = carry_over(found[was]);
            from_solve[id] = true;
        }
    }

    give_way(now, timetable, &from_solve)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::placing;
    use crate::model::{Event, Pattern, PatternRow, Room, Slot};

    fn at(period: usize) -> Place {
        Place::new(Some(Slot { day: 0, period }.into()), Some(RoomId::new(0)))
    }

    /// Three events and one room, and a solve that put them in the first three periods.
    fn solved() -> (Project, Timetable) {
        let mut project = Project::default();
        project.rooms.push(Room { name: "R".into(), ..Room::default() });
        for name in ["a", "b", "c"] {
            project.add_event(Event::named(name));
        }
        (project, Timetable::of((0..3).map(at)))
    }

    #[test]
    fn a_move_made_meanwhile_wins_and_leaves_no_clash() {
        let (basis, found) = solved();
        let mut now = basis.clone();
        placing::place(&mut now, EventId::new(0), at(1));
        assert_eq!(**reconcile(&basis, &found, &now, &HashMap::new()), [at(1), Place::default(), at(2)]);
    }

    #[test]
    fn events_are_matched_by_name() {
        let (basis, found) = solved();
        let mut now = basis.clone();
        now.events.rows_mut().remove(0);
        now.timetable.rows_mut().remove(0);
        now.add_event(Event::named("new"));
        assert_eq!(**reconcile(&basis, &found, &now, &HashMap::new()), [at(1), at(2), Place::default()]);
    }

    #[test]
    fn a_rename_loses_no_place_and_a_held_event_stays_out() {
        let (basis, found) = solved();
        let mut now = basis.clone();
        now.events[EventId::new(0)].name = "renamed".into();
        (now.rooms[RoomId::new(0)].name, now.week.days[0].name) = ("Hall".into(), "Lundi".into());
        // The move of c was undone.
        let held = [("b".to_owned(), Place::default()), ("c".to_owned(), at(5))].into();
        assert_eq!(**reconcile(&basis, &found, &now, &held), [at(0), Place::default(), at(2)]);
    }

    #[test]
    fn a_row_of_a_pattern_follows_its_days_and_is_given_up_once_it_is_gone() {
        let (mut basis, mut found) = solved();
        let row = |days: [usize; 2]| PatternTime {
            days: Days::of(days).unwrap(),
            hours: basis.week.days[0].periods[5],
            weeks: None,
        };
        let (was, is) = (row([1, 3]), row([0, 2]));
        let rows = vec![PatternRow { time: was, weight: 0 }];
        let (event, pattern) = (EventId::new(0), basis.patterns.push(Pattern { name: "p".into(), rows }));
        (basis.events[event].pattern, found[event].time) = (Some(pattern), Some(Start::Row(was)));
        let mut now = basis.clone();
        now.week.days.rotate_left(1);
        assert_eq!(reconcile(&basis, &found, &now, &HashMap::new())[event], Place::default());
        now.patterns[pattern].rows[0].time = is;
        assert_eq!(reconcile(&basis, &found, &now, &HashMap::new())[event].time, Some(Start::Row(is)));
    }

    #[test]
    fn a_place_that_no_longer_suits_is_given_up() {
        let (basis, found) = solved();
        let mut now = basis.clone();
        now.events[EventId::new(2)].features.push("piano".into());
        assert_eq!(**reconcile(&basis, &found, &now, &HashMap::new()), [at(0), at(1), Place::default()]);
    }
}
