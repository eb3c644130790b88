//! Writes a curriculum instance.

use std::collections::BTreeMap;

use super::availability::closed_slots;
use super::obstacles::Obstacles;
use super::syllabus::{Series, Syllabus, Words};
use crate::formats::FormatError;
use crate::model::{Attendance, EventId, LinkRule, Person, Preset, Project, Slot};

pub fn write_ctt(file: &str, project: &Project) -> Result<String, FormatError> {
    let (attendance, syllabus) = (Attendance::of(project), Syllabus::of(project));
    let closed = closed_slots(project, &attendance);
    // The first lecture of a series speaks for all: those that differ are an obstacle.
    let people = |series: &Series| series.lectures.first().map_or(&[][..], |&it| attendance.people(it));
    let mut attends: BTreeMap<Person, Vec<&str>> = BTreeMap::new();
    for series in &syllabus.series {
        people(series).iter().for_each(|&person| attends.entry(person).or_default().push(&series.name));
    }
    let staff = |series| people(series).iter().copied().take_while(|it| matches!(it, Person::Staff(_)));
    // A teacher of just one series rules out nothing that the series does not rule out itself.
    let shared_staff = |series| staff(series).filter(|it| attends[it].len() > 1);

    let mut obstacles = Obstacles::new(file, ".ctt", project);
    obstacles.of_instance(Preset::Curriculum, |link| {
        let others = attendance.people(link.second);
        link.rule == LinkRule::NoOverlap
            && attendance.people(link.first).iter().any(|it| others.binary_search(it).is_ok())
    });
    obstacles.events(
        "events that only some rooms suit",
        |_, event| event.needs_room() && !project.rooms.ids().all(|room| project.may_use(event, room)),
        "Clear their features, allowed rooms and room pins",
    );
    let traits = |it: EventId| (attendance.people(it), attendance.size(it), &project.events[it].kind, closed[it]);
    let all = || syllabus.series.iter();
    obstacles.add(
        "a course whose events differ in people, size, type, closed times or pins",
        all().filter(|it| it.lectures.windows(2).any(|pair| traits(pair[0]) != traits(pair[1]))).map(|it| &it.name),
        "Make each course's events alike",
    );
    obstacles.add(
        "a course whose events may meet at once, since nobody attends them",
        all().filter(|it| it.lectures.len() > 1 && people(it).is_empty()).map(|it| &it.name),
        "Give each a teacher",
    );
    obstacles.add(
        "a course with several teachers who also teach other courses",
        all().filter(|&it| shared_staff(it).count() > 1).map(|it| &it.name),
        "Keep one such teacher for each",
    );
    let learners = attends.iter().filter(|(person, _)| !matches!(person, Person::Staff(_)));
    let line_length = |person, courses: &[&str]| project.name_of(person).len() + 16 + courses.join(" ").len();
    obstacles.of_length(
        learners.clone().map(|(&it, all)| line_length(it, all) as u64 * u64::from(project.headcount(it))).sum(),
    );
    obstacles.finish()?;

    let mut words = Words::default();
    let teachers: BTreeMap<Person, String> =
        project.staff.entries().map(|(id, it)| (Person::Staff(id), words.coin(&it.name))).collect();
    let course = |series| {
        let teacher = shared_staff(series).chain(staff(series)).next();
        let teacher = teacher.map_or_else(|| words.coin("nobody"), |it| teachers[&it].clone());
        let size = series.lectures.first().map_or(0, |&it| attendance.size(it));
        format!("{} {teacher} {} {} {size}\n", series.name, series.lectures.len(), series.min_days)
    };
    let courses: Vec<String> = all().map(course).collect();

    let largest = project.events.ids().map(|it| attendance.size(it)).max().unwrap_or(0);
    let rooms: Vec<String> = (project.rooms.entries())
        .map(|(id, room)| format!("{} {}\n", syllabus.rooms[id], room.capacity.unwrap_or(largest)))
        .collect();

    // A group's isolated lecture counts once for each member, so each member is a curriculum.
    let (mut words, mut curricula) = (Words::default(), Vec::new());
    for (&person, courses) in learners {
        let line = |_| format!("{} {} {}\n", words.coin(&project.name_of(person)), courses.len(), courses.join(" "));
        curricula.extend((0..project.headcount(person)).map(line));
    }

    // A day shorter than the longest is closed for the rest.
    let (days, periods) = (&project.week.days, project.week.days.iter().map(|it| it.periods.len()).max().unwrap_or(0));
    let slots = (0..days.len()).flat_map(|day| (0..periods).map(move |period| Slot { day, period }));
    let mut closures = Vec::new();
    for (series, &first) in all().filter_map(|it| Some((it, it.lectures.first()?))) {
        let shut = slots.clone().filter(|&it| it.period >= days[it.day].periods.len() || closed[first].contains(it));
        closures.extend(shut.map(|it| format!("{} {} {}\n", series.name, it.day, it.period)));
    }

    let name =
        Words::default().coin(&if project.name.trim().is_empty() { super::stem(file) } else { project.name.clone() });
    Ok([
        format!("Name: {name}\nCourses: {}\nRooms: {}\nDays: {}\n", courses.len(), rooms.len(), days.len()),
        format!("Periods_per_day: {periods}\nCurricula: {}\nConstraints: {}\n", curricula.len(), closures.len()),
        format!("\nCOURSES:\n{}\nROOMS:\n{}\nCURRICULA:\n{}", courses.concat(), rooms.concat(), curricula.concat()),
        format!("\nUNAVAILABILITY_CONSTRAINTS:\n{}\nEND.\n", closures.concat()),
    ]
    .concat())
}

#[cfg(test)]
mod tests {
    use super::super::ctt_reader::tests::CTT;
    use super::super::{read_ctt, read_sol, write_sol};
    use super::*;
    use crate::model::{Course, Event, Group, Id, Link, Place, Room, RoomId, Staff, Student, Week};
    use crate::rules::judge;

    #[test]
    fn an_instance_is_written_back_letter_for_letter() {
        assert_eq!(write_ctt("a.ctt", &read_ctt("a.ctt", CTT).unwrap()).unwrap(), CTT);
    }

    /// Unequal days, names with spaces, a sized group, a student, two types in a course, two teachers and a pin.
    fn office() -> Project {
        let mut project =
            Project { week: Week::uniform(2, 3), rules: Preset::Curriculum.rules(), ..Project::default() };
        project.week.days[1].periods.truncate(1);
        project.rooms.push(Room { name: "Room 1".into(), capacity: Some(2), ..Room::default() });
        project.rooms.push(Room { name: "Room 2".into(), ..Room::default() });
        let groups = vec![project.groups.push(Group {
            name: "Year 1".into(),
            size: Some(3),
            parents: Vec::new(),
            ..Default::default()
        })];
        let [own, shared] =
            ["T 1", "T 2"].map(|name| project.staff.push(Staff { name: name.into(), ..Default::default() }));
        let course = Some(project.courses.push(Course::named("Law 1")));
        let lecture =
            |name: &str| Event { course, groups: groups.clone(), staff: vec![own, shared], ..Event::named(name) };
        project.add_event(lecture("A"));
        project.add_event(lecture("B"));
        let lab = project.add_event(Event { course, kind: "lab".into(), staff: vec![shared], ..Event::named("C") });
        let talk = project.add_event(Event::named("D"));
        project.events[talk].pin.time = Some(Slot { day: 0, period: 1 }.into());
        project.students.push(Student {
            name: "s".into(),
            events: vec![lab, talk],
            courses: Vec::new(),
            open: Vec::new(),
            ..Default::default()
        });
        project
    }

    #[test]
    fn every_timetable_of_an_office_project_keeps_its_verdict() {
        let project = office();
        let instance = read_ctt("a.ctt", &write_ctt("a.ctt", &project).unwrap()).unwrap();
        let rooms = |time| project.rooms.ids().map(move |room| Place::new(Some(time), Some(room)));
        let places: Vec<Place> = project.week.slots().map(Into::into).flat_map(rooms).collect();
        let mut legal = 0;
        for choice in 0..places.len().pow(4) {
            let timetable = crate::model::Timetable::of(
                (0..4).map(|event| places[choice / places.len().pow(event) % places.len()]),
            );
            let ours = judge(&project, &timetable);
            let Ok(text) = write_sol("a.sol", &project, &timetable) else {
                assert!(!ours.is_feasible());
                continue;
            };
            let theirs = judge(&instance, &read_sol("a.sol", &text, &instance).unwrap());
            assert_eq!((ours.is_feasible(), ours.soft()), (theirs.is_feasible(), theirs.soft()), "{text}");
            legal += usize::from(ours.is_feasible());
        }
        assert_eq!(legal, 192);
    }

    #[test]
    fn every_obstacle_is_named_at_once() {
        let mut project = Project { rules: Preset::PostEnrolment.rules(), ..office() };
        let [a, b] = [0, 1].map(EventId::new);
        project.events[b].pin.room = Some(RoomId::new(0));
        project.events[b].size = Some(9);
        project.links.push(Link { rule: LinkRule::Before, first: a, second: b, value: 0, weight: None }.into());
        project.add_event(Event { staff: project.staff.ids().collect(), ..Event::named("E") });
        let course = Some(project.courses.push(Course::named("Empty")));
        ["F", "G"].into_iter().for_each(|name| _ = project.add_event(Event { course, ..Event::named(name) }));
        let problems = write_ctt("a.ctt", &project).unwrap_err().problems;
        let expected = [
            "links: A before B",
            "Last period at weight 1",
            "suit: B",
            "pins: Law_1",
            "them: Empty",
            "courses: Law_1 and E",
        ];
        assert_eq!(problems.len(), expected.len(), "{problems:#?}");
        for (problem, words) in problems.iter().zip(expected) {
            assert!(problem.message.contains(words), "{problem}");
        }
    }
}
