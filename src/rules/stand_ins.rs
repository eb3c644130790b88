//! Each stand-in that is in use has a real room of its own.

use super::case::Case;
use super::findings::Findings;
use super::{HardRule, Rule, Violation, Who};
use crate::model::sorted;

/// At least on some `days`, which are bits.
pub fn judge(case: &Case, days: u64, findings: &mut Findings) {
    if !case.has_stand_ins {
        return;
    }
    for tangle in case.project.tangles(&case.venues, &case.timetable, days).iter().filter(|it| it.rooms.is_none()) {
        let events = sorted(tangle.claims.iter().flat_map(|it| it.occupants.iter().copied().chain([it.event])));
        let last = tangle.claims.iter().max_by_key(|it| (it.time.moment(), it.stand_in));
        findings.add(Violation {
            who: last.map(|it| Who::Room(it.stand_in)),
            when: last.map(|it| it.time.moment()),
            ..Violation::of(Rule::Hard(HardRule::NoRealRoom), events)
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::model::{Event, Period, Subject, Unavailable};
    use crate::rules::fixture::project;

    #[test]
    fn a_hall_of_stand_ins_holds_as_many_events_as_it_has_rooms_for() {
        let mut project = project(&[]);
        let real = (0..24).map(|number| project.with_room(&format!("R{number}"), None)).collect::<Vec<_>>();
        let [hall, left, right] = ["Pair", "Left", "Right"].map(|name| project.with_room(name, None));
        (project.rooms[left].any_of, project.rooms[right].any_of) = (real.clone(), real);
        project.rooms[hall].parts = vec![left, right];
        for number in 1..=13 {
            project.put(Event::named(format!("E{number}")), (0, 0), Some(hall));
            assert_eq!(project.amounts().len(), usize::from(number > 12));
        }
    }

    #[test]
    fn a_stand_in_keeps_one_open_room_from_start_to_end() {
        let mut project = project(&[]);
        let [gym, a, b] = ["Any gym", "A", "B"].map(|name| project.with_room(name, None));
        project.rooms[gym].any_of = vec![a, b];
        project.put(Event { duration: 2, ..Event::named("Sport") }, (0, 0), Some(gym));
        project.put(Event::named("Early"), (0, 0), Some(a));
        assert_eq!(project.amounts(), []);
        let mut closed = project.clone();
        closed.unavailable.push(Unavailable::new(Subject::Room(b), 0, Period::WHOLE_DAY, None));
        assert_eq!(closed.amounts().len(), 1);
        project.put(Event::named("Late"), (0, 1), Some(b));
        assert_eq!(
            project.sentences(),
            ["No real room is left for Any gym on Mon 09:00, among Sport, Early and Late."]
        );
    }
}
