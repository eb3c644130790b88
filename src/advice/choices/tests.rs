use super::*;
use crate::model::{
    Attendance, Course, Event, EventId, Id, Learner, Project, RoomChoice, Slot, Student, Version, random,
};
use crate::rules::judge;

/// With every event somewhere. A wish about travel is priced once for all who share it, which an excerpt cannot know.
fn drawn(seed: u64) -> Project {
    let mut project = random::sectioned(seed);
    random::choose(&mut project, seed);
    project.travel.rows_mut().retain(|row| row.weight.is_none());
    for event in project.events.ids() {
        let options = project.options(event);
        let time = options.get((seed as usize + 7 * event.index()) % options.len().max(1)).map(|it| it.0);
        let room = project.rooms.ids().nth(event.index() % project.rooms.len().max(1));
        project.timetable[event] =
            crate::model::Place::new(time, room.filter(|_| project.events[event].may_have_room()));
    }
    project
}

#[track_caller]
fn agrees(project: &Project, said: &Consequences, change: impl FnOnce(&mut Project), seed: u64) {
    let mut changed = project.clone();
    change(&mut changed);
    let [before, after] = [project, &changed].map(|it| judge(it, &it.timetable));
    assert_eq!(said.cost, after.soft() - before.soft(), "seed {seed}");
    assert!(after.hard() <= before.hard() || !said.fits(), "seed {seed}");
}

#[test]
fn what_is_said_beforehand_is_what_the_judge_finds_in_the_whole() {
    let (mut moves, mut pools) = (0, 0);
    for seed in 0..60 {
        let project = drawn(seed);
        let roll = Roll::of(&project);
        let waiting = crate::model::sorted(judge(&project, &project.timetable).unsectioned.iter().map(|it| it.learner));
        assert!(waiting.iter().all(|it| roll.waiting.iter().any(|all| all.contains(it))), "seed {seed}");
        for (at, offering) in roll.offerings.all.iter().enumerate().take(2) {
            let learners: Vec<Learner> =
                offering.learners.iter().copied().skip(seed as usize % 3).step_by(9).take(3).collect();
            for transfer in Transfer::all((&project, &roll), at, &learners, &|| true) {
                agrees(&project, &transfer.consequences, |it| Step::take_all(&transfer.steps, it), seed);
                moves += transfer.steps.len();
            }
        }
        for event in project.events.ids().filter(|&it| project.events[it].has_pool()).take(2) {
            for (staff, said) in teachers(&project, &roll.attendance, event) {
                agrees(&project, &said, |it| it.give_teacher(event, staff), seed);
                pools += 1;
            }
        }
    }
    assert!(moves > 200 && pools > 50, "{moves} {pools}");
}

/// Two tutorials, each with its own lab, and a student who is pinned in the first.
fn biology() -> (Project, [EventId; 4], Learner) {
    let mut project = Project::default();
    let course = project.courses.push(Course::named("BIO"));
    let mut add = |name: &str, choice: &str, follows: &[EventId]| {
        let (course, choice, follows) = (Some(course), choice.into(), follows.into());
        let event =
            project.add_event(Event { course, choice, follows, rooms: RoomChoice::NoRoom, ..Event::named(name) });
        project.timetable[event].time = Some(Slot { day: 0, period: event.index() }.into());
        event
    };
    let [first, second] = ["T1", "T2"].map(|name| add(name, "tutorial", &[]));
    let sections = [first, second, add("L1", "lab", &[first]), add("L2", "lab", &[second])];
    let learner = Learner::Student(project.students.push(Student {
        name: "s".into(),
        events: vec![first],
        ..Student::default()
    }));
    project.timetable.chosen.sections.set(learner, sections[2], true);
    (project, sections, learner)
}

#[test]
fn what_follows_goes_along_either_way_and_so_does_a_pin() {
    let (project, [_, tutorial, _, lab], learner) = biology();
    let all = Transfer::all((&project, &Roll::of(&project)), 0, &[learner], &|| true);
    for (transfer, other) in [(&all[1], lab), (&all[3], tutorial)] {
        assert!(transfer.consequences.fits() && transfer.along() == [other], "{transfer:?}");
        let mut moved = project.clone();
        Step::take_all(&transfer.steps, &mut moved);
        assert_eq!(Attendance::of(&moved).events(learner.into()), [tutorial, lab]);
        assert_eq!(moved.students[Id::new(0)].events, [tutorial]);
        assert!(judge(&moved, &moved.timetable).is_feasible());
    }
}

#[test]
fn an_unpinned_student_stays_in_the_section_and_in_the_course() {
    let (mut project, [tutorial, ..], learner) = biology();
    project.pin_learner(learner, tutorial, false);
    assert!(!Roll::of(&project).is_pinned(learner, tutorial) && judge(&project, &project.timetable).is_feasible());
    assert_eq!(judge(&project, &project.empty_timetable()).unsectioned.len(), 2);
}

#[test]
fn a_version_gives_back_its_teachers_and_sections() {
    for seed in 0..40 {
        let mut project = drawn(seed);
        project.timetable = Version::of(&project, "").timetable(&project);
        let kept = Version::of(&project, "");
        let restored = Project { timetable: kept.timetable(&project.unplaced()), ..project.clone() };
        let people = |version: &Version| {
            Vec::from_iter(version.entries.iter().map(|it| (it.teacher.clone(), it.students.clone(), it.weeks)))
        };
        assert_eq!(people(&Version::of(&restored, "")), people(&kept), "seed {seed}");
    }
}
