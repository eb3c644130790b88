//! An event would rather be at its wished place. The time is priced as an unavailable time is, and the room as a venue.

use super::case::Case;
use super::findings::Findings;
use super::meeting::Meeting;
use super::{Detail, Rule, Violation, Who};
use crate::model::{Moment, SoftRule};

pub fn judge(case: &Case, meeting: &Meeting, findings: &mut Findings) {
    let Some(&id) = case.wishes.get(&meeting.event) else { return };
    let (wish, event) = (&case.project.wishes[id], &case.project.events[meeting.event]);
    let of = |rule, amount| Violation {
        amount,
        detail: Detail::Wish(id),
        ..Violation::of(Rule::Soft(rule), vec![meeting.event])
    };
    if let Some((days, start)) = wish.time {
        let elsewhen: Vec<_> =
            meeting.days.iter().filter(|&day| !days.contains(day) || meeting.hours.start != start).collect();
        let when = elsewhen.first().map(|&day| Moment { day, at: meeting.hours.start });
        findings.add(Violation { when, ..of(SoftRule::Unavailable, elsewhen.len() as i64 * i64::from(wish.weight)) });
    }
    let outside = meeting.rooms().find(|room| !wish.rooms.contains(room));
    let goes_without = meeting.room.is_none() && event.may_have_room() && !event.needs_room();
    if !wish.rooms.is_empty() && (outside.is_some() || goes_without) {
        let (who, when) = (outside.map(Who::Room), Some(meeting.moment()));
        findings.add(Violation { who, when, ..of(SoftRule::Venue, wish.room_weight.into()) });
    }
}

#[cfg(test)]
mod tests {
    use crate::model::{Clock, Days, EventId, Id, Project, RoomId, SoftRule, Wish, random};
    use crate::rules::judge;

    #[test]
    fn a_wish_costs_what_the_rows_cost_that_the_solver_sees() {
        let mut priced = 0;
        for seed in 0..60 {
            let mut project = random::term(seed);
            (project.rules[SoftRule::Unavailable], project.rules[SoftRule::Venue]) = (1, 2);
            for event in project.events.ids() {
                let options = project.options(event);
                let start = |turn: usize| options.get((event.index() * turn) % options.len().max(1)).map(|it| it.0);
                let room = |turn: usize| RoomId::new(event.index() * turn % project.rooms.len());
                let time: Option<(Days, Clock)> = start(3).map(|it| (it.days(), project.clock(it)));
                let (wished, place) = (room(2), crate::model::Place::new(start(5), Some(room(3))));
                project.timetable[event] = place;
                project.wishes.push(Wish {
                    event: EventId::new(event.index()),
                    time,
                    rooms: vec![wished],
                    weight: 7,
                    room_weight: 3,
                });
            }
            let soft = |project: &Project| judge(project, &project.timetable).soft();
            assert_eq!(soft(&project), soft(&project.weekly()), "seed {seed}");
            priced += usize::from(soft(&project) > soft(&Project { wishes: Default::default(), ..project.clone() }));
        }
        assert!(priced > 30);
    }
}
