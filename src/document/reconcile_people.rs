//! Fits the teachers and the sections that a solve chose to a project that may have changed while it ran.

use std::collections::HashSet;

use super::Renumbering;
use crate::model::{Chosen, EventId, Id, Learner, Member, Offerings, Project, Sections};

/// What was chosen or pinned by hand meanwhile stays. For a student, that holds for all sections of that course.
pub fn chosen(basis: &Project, found: &Chosen, now: &Project) -> Chosen {
    if !now.has_choices() {
        return now.timetable.chosen.clone();
    }
    let renumbering = |names: fn(&Project) -> Vec<&str>| Renumbering::new(names(basis), names(now));
    let events = renumbering(|it| it.events.iter().map(|it| &*it.name).collect());
    let staff = renumbering(|it| it.staff.iter().map(|it| &*it.name).collect());
    let groups = renumbering(|it| it.groups.iter().map(|it| &*it.name).collect());
    let students = renumbering(|it| it.students.iter().map(|it| &*it.name).collect());
    let (before, mut chosen) = (&basis.timetable.chosen, now.timetable.chosen.clone());

    for (was, is) in basis.events.ids().filter_map(|was| Some((was, follow(&events, was)?))) {
        let [old, new] = [before, found].map(|it| follow(&staff, basis.teacher(it, was)?));
        let is_allowed = new.is_none_or(|new| now.events[is].candidates().any(|it| it == new));
        if now.events[is].has_pool() && now.teacher(&chosen, is) == old && is_allowed {
            chosen.set_teacher(is, new);
        }
    }

    let learner = |learner| match learner {
        Learner::Student(student) => follow(&students, student).map(Learner::Student),
        Learner::Member(it) => Some(Learner::Member(Member { group: follow(&groups, it.group)?, ..it })),
    };
    let carry_over = |places: &[(Learner, EventId)]| -> HashSet<(Learner, EventId)> {
        places.iter().filter_map(|&(who, section)| learner(who).zip(follow(&events, section))).collect()
    };
    let fixed = |offerings: &Offerings| Vec::from_iter(offerings.all.iter().flat_map(|it| &it.fixed).copied());
    let offerings = Offerings::of(now);
    let (old, own) = (carry_over(before.sections.all()), HashSet::from_iter(chosen.sections.all().iter().copied()));
    let mut new = carry_over(found.sections.all());
    let promised = carry_over(&fixed(&Offerings::of(basis)));
    let pins = fixed(&offerings);
    let newly_pinned = pins.iter().filter(|it| !new.contains(it) && !promised.contains(it));
    let course = |&(learner, section): &(Learner, EventId)| Some((learner, offerings.of_event[section]?.0));
    let touched: HashSet<_> = old.symmetric_difference(&own).chain(newly_pinned).filter_map(course).collect();
    let is_enrolled = |(learner, at): (Learner, usize)| offerings.all[at].learners.binary_search(&learner).is_ok();
    new.retain(|it| course(it).is_some_and(|it| is_enrolled(it) && !touched.contains(&it)));
    let kept = own.into_iter().filter(|it| course(it).is_some_and(|it| touched.contains(&it)));
    chosen.sections = Sections::from_iter(kept.chain(new));
    chosen
}

fn follow<I: Id>(renumbering: &Renumbering, id: I) -> Option<I> {
    renumbering.of(id.index()).map(I::new)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Staff, Student};

    #[test]
    fn a_solve_gives_all_but_what_was_chosen_by_hand_meanwhile() {
        let mut basis = Project::default();
        let staff = ["Ann", "Bo"].map(|name| basis.staff.push(Staff { name: name.into(), ..Default::default() }));
        let section = |name| Event { choice: "tutorial".into(), staff_from: staff.into(), ..Event::named(name) };
        let [a, b] = ["A", "B"].map(|name| basis.add_event(section(name)));
        let student = |name: &str| Student { name: name.into(), open: vec![a], ..Student::default() };
        basis.students = ["gone", "moved", "pinned", "left alone"].map(student).into_iter().collect();
        let learner = |index| Learner::Student(Id::new(index));
        let mut found = Chosen { sections: (0..4).map(|it| (learner(it), a)).collect(), ..Chosen::default() };
        [a, b].into_iter().for_each(|event| found.set_teacher(event, Some(staff[0])));

        let mut now = basis.clone();
        now.students.rows_mut().remove(0);
        now.timetable.chosen.sections.set(learner(0), b, true);
        now.students[Id::new(1)].events.push(b);
        now.give_teacher(b, staff[1]);
        let fitted = chosen(&basis, &found, &now);
        assert_eq!(fitted.sections.all(), [(learner(0), b), (learner(2), a)]);
        assert_eq!([a, b].map(|event| now.teacher(&fitted, event)), staff.map(Some));
    }
}
