//! The limits that no single row shows: only a whole project can be past them.

use std::collections::HashSet;

use super::{EventId, GroupId, Limit, LimitScope, Link, Person, Project, RoomId, SoftRule, Student, Table, bounds};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    DeepGroup(GroupId),
    DeepRoom(RoomId),
    Diary(Person),
    Links(EventId),
    Pairs,
    Members,
    Attendances,
    Rivalries,
    Penalty,
}

impl Excess {
    /// It spells nothing out before it knows that to be within bounds.
    pub fn of(project: &Project) -> Option<Excess> {
        let line = |group: GroupId| project.groups_above(group);
        if let Some(group) = project.groups.ids().find(|&group| line(group).nth(bounds::NESTING).is_some()) {
            return Some(Excess::DeepGroup(group));
        }
        if let Some(room) = deep_room(project) {
            return Some(Excess::DeepRoom(room));
        }
        // For each group, the smallest groups under it and their people.
        let (mut under, mut is_leaf) = (project.groups.filled((0.0, 0.0)), project.groups.filled(true));
        project.groups.iter().flat_map(|group| &group.parents).for_each(|&parent| is_leaf[parent] = false);
        for leaf in project.groups.ids().filter(|&group| is_leaf[group]) {
            let heads = f64::from(project.headcount(Person::Group(leaf)));
            line(leaf).for_each(|group| under[group] = (under[group].0 + 1.0, under[group].1 + heads));
        }
        let (mut of_course, mut singles) = (project.courses.filled(0), 0);
        let (mut of_staff, mut of_group) = (project.staff.filled(0), project.groups.filled(0));
        // Of the sections of one choice, a student attends one.
        let (mut choices, mut listed, mut is_split) = (HashSet::new(), HashSet::new(), project.groups.filled(false));
        let mut groups = Vec::new();
        for event in project.events.iter() {
            let choice = event.is_section().then_some((event.course, &event.configuration, &event.choice));
            event.staff.iter().chain(&event.staff_from).for_each(|&staff| of_staff[staff] += 1);
            for &group in event.groups.iter().filter(|&&it| choice.is_none() || listed.insert((choice, it))) {
                of_group[group] += 1;
                is_split[group] |= choice.is_some();
                groups.push(under[group]);
            }
            event.members.iter().for_each(|member| is_split[member.group] = true);
            event
                .course
                .iter()
                .filter(|_| choice.is_none() || choices.insert(choice))
                .for_each(|&it| of_course[it] += 1);
            singles += event.staff.len() + event.staff_from.len() + event.members.len();
        }
        let seats = project.timetable.chosen.sections.all();
        seats.iter().filter_map(|it| Person::from(it.0).group()).for_each(|group| is_split[group] = true);
        let mut members = 0;
        for leaf in project.groups.ids().filter(|&group| is_leaf[group] && line(group).any(|it| is_split[it])) {
            let size = project.groups[leaf].size.unwrap_or(0) as usize;
            members += size;
            singles += size * line(leaf).map(|it| of_group[it]).sum::<usize>();
        }
        if members > 0 && members + project.students.len() > bounds::STUDENTS {
            return Some(Excess::Members);
        }
        // A group that one section lists makes every choice of that course.
        let courses: HashSet<_> = listed.iter().filter_map(|(choice, group)| Some(((*choice)?.0?, *group))).collect();
        if courses.iter().map(|&(course, it)| under[it].1 * of_course[course] as f64).sum::<f64>()
            > bounds::ATTENDANCES as f64
        {
            return Some(Excess::Attendances);
        }
        let of_student = |it: &Student| {
            let open = it.open.chunk_by(|&a, &b| project.events[a].course == project.events[b].course);
            let courses = it.courses.iter().copied().chain(open.filter_map(|it| project.events[it[0]].course));
            it.events.len() + courses.map(|it| of_course[it]).sum::<usize>()
        };
        let diaries = (project.staff.ids().map(|id| (Person::Staff(id), of_staff[id])))
            .chain(project.groups.ids().map(|id| (Person::Group(id), line(id).map(|it| of_group[it]).sum())))
            .chain(project.students.entries().map(|(id, it)| (Person::Student(id), of_student(it))));
        let mut pairs: usize = 0;
        for (person, events) in diaries {
            if events > bounds::DIARY {
                return Some(Excess::Diary(person));
            } else if !matches!(person, Person::Group(group) if !is_leaf[group]) {
                pairs = pairs.saturating_add(events * events);
            }
        }
        if pairs.min(project.events.len().saturating_pow(2)) > bounds::RIVALRIES {
            return Some(Excess::Rivalries);
        }
        singles += project.students.iter().map(of_student).sum::<usize>();
        let (attendances, heads) = groups.iter().fold((singles as f64, singles as f64), |a, b| (a.0 + b.0, a.1 + b.1));
        if attendances > bounds::ATTENDANCES as f64 {
            return Some(Excess::Attendances);
        }
        if project.has_more_pairs_than(bounds::ROWS) {
            return Some(Excess::Pairs);
        }
        let (pairs, mut links) = (project.linked_pairs(), project.events.filled(0));
        for event in pairs.iter().filter(|link| link.weight.is_none()).flat_map(|it| [it.first, it.second]) {
            links[event] += 1;
            if links[event] > bounds::LINKS {
                return Some(Excess::Links(event));
            }
        }
        (worst_penalty(project, (heads, members), &pairs) > bounds::PENALTY).then_some(Excess::Penalty)
    }

    /// What is wrong, and the remedy.
    pub fn describe(self, project: &Project) -> (String, &'static str) {
        let deep =
            |what: &str, name: &str| format!("the {what} \"{name}\" is nested more than {} deep", bounds::NESTING);
        match self {
            Excess::DeepGroup(group) => (deep("group", &project.groups[group].name), "Use fewer levels of groups"),
            Excess::DeepRoom(room) => (deep("room", &project.rooms[room].name), "List a hall's smallest parts"),
            Excess::Diary(person) => (
                format!("\"{}\" attends more than {} events", project.name_of(person), bounds::DIARY),
                "If the name stands for nobody, leave it blank",
            ),
            Excess::Links(event) => (
                format!("\"{}\" has more than {} hard links", project.events[event].name, bounds::LINKS),
                "Pin it instead",
            ),
            Excess::Pairs => (
                format!("the links spell out to more than {} pairs of events", bounds::ROWS),
                "Link smaller sets of events, or bound them with a limit",
            ),
            Excess::Members => (
                format!(
                    "the groups that sections list have, with the students, more than {} members",
                    bounds::STUDENTS
                ),
                "Correct the sizes of the groups, or split the data into several projects",
            ),
            Excess::Attendances => (
                format!("courses and groups spell out to more than {} attendances", bounds::ATTENDANCES),
                "Enrol students in the events that they attend, or split the data into several projects",
            ),
            Excess::Rivalries => (
                format!("people's events add up to more than {} pairs that could clash", bounds::RIVALRIES),
                "Give an event that repeats one row with its weeks, or split the data into several projects",
            ),
            Excess::Penalty => (
                "the weights and sizes are so large that a penalty could overflow".to_owned(),
                "Divide the weights of the rules and of the rows by a common number",
            ),
        }
    }
}

fn deep_room(project: &Project) -> Option<RoomId> {
    let mut halls: Vec<RoomId> = project.rooms.ids().collect();
    // After each round, the halls that are left have one more level inside them.
    for _ in 0..bounds::NESTING {
        let mut is_left: Table<RoomId, bool> = project.rooms.filled(false);
        halls.iter().for_each(|hall| is_left[*hall] = true);
        halls.retain(|&hall| project.rooms[hall].parts.iter().any(|&part| is_left[part]));
        halls.first()?;
    }
    halls.first().copied()
}

/// More than any timetable can cost, where `heads` is the sum of the people at all events.
fn worst_penalty(project: &Project, (heads, members): (f64, usize), links: &[Link]) -> f64 {
    let weight = |rule: SoftRule| f64::from(project.rules[rule]);
    let price = |weight: Option<u32>| f64::from(weight.unwrap_or(0));
    let (events, periods) = (project.events.len() as f64, project.week.slots().count() as f64);
    let rows = || project.patterns.iter().flat_map(|pattern| &pattern.rows);
    let largest = project.rooms.iter().filter_map(|room| room.capacity).max().unwrap_or(0);
    let seats: f64 = project
        .events
        .iter()
        .map(|event| f64::from(event.size.unwrap_or(0).max(largest)) * event.rooms_needed as f64)
        .sum();
    let meetings = rows().map(|row| row.time.days.count()).fold(1, usize::max) as f64;
    let bound_by = |scope: LimitScope| match scope {
        LimitScope::Staff(Some(_)) | LimitScope::Student(Some(_)) | LimitScope::Set(_) => 1,
        LimitScope::Staff(None) => project.staff.len(),
        LimitScope::Student(None) => project.students.len() + members,
        LimitScope::Group(_) => project.groups.len() + members,
    };
    // Each period can fall short of a minimum, and a set can have all its events in each.
    let amiss = |it: &Limit| {
        let at_once = if matches!(it.scope, LimitScope::Set(_)) { events } else { 1.0 };
        let steps = if it.rule.counts_minutes() { events * meetings * 1440.0 } else { 0.0 };
        steps.max(periods * at_once.max(it.value.into()))
    };
    let most = |rule: SoftRule| match rule {
        SoftRule::Unavailable => {
            events * project.unavailable.iter().map(|row| price(row.weight)).sum::<f64>()
                + project.wishes.iter().map(|it| f64::from(it.weight) * bounds::DAYS as f64).sum::<f64>()
        }
        SoftRule::Venue => events * project.venues.iter().map(|row| price(row.weight)).sum::<f64>(),
        SoftRule::Travel => {
            let pairs = (events * events).min(bounds::RIVALRIES as f64);
            pairs * project.travel.iter().map(|row| price(row.weight)).sum::<f64>()
        }
        SoftRule::Link => links.iter().map(|row| price(row.weight)).sum(),
        SoftRule::Limit => {
            project.limits.iter().map(|it| price(it.weight) * bound_by(it.scope) as f64 * amiss(it)).sum()
        }
        SoftRule::RoomCapacity | SoftRule::EmptySeats => seats + heads,
        SoftRule::MinDays => project.courses.iter().map(|course| f64::from(course.min_days)).sum(),
        SoftRule::RoomStability => events,
        SoftRule::Pattern => events * f64::from(rows().map(|row| row.weight).max().unwrap_or(0)),
        SoftRule::RoomPrice => project.events.iter().flat_map(|it| &it.room_prices).map(|it| f64::from(it.1)).sum(),
        SoftRule::StudentClash => heads * events.min(bounds::DIARY as f64),
        _ => heads * bounds::PERIODS_A_DAY as f64 * meetings,
    };
    SoftRule::ALL.into_iter().map(|rule| weight(rule) * most(rule)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Course, Event, Group, Id, Room};

    #[test]
    fn nesting_may_reach_its_limit_and_no_further() {
        let (mut project, mut parent, mut part) = (Project::default(), None, None);
        for level in 0..bounds::NESTING {
            parent = Some(project.groups.push(Group {
                name: level.to_string(),
                size: None,
                parents: Vec::from_iter(parent),
                ..Default::default()
            }));
            part = Some(project.rooms.push(Room { parts: part.into_iter().collect(), ..Room::default() }));
        }
        assert_eq!(Excess::of(&project), None);
        let hall = project.rooms.push(Room { parts: part.into_iter().collect(), ..Room::default() });
        assert_eq!(Excess::of(&project), Some(Excess::DeepRoom(hall)));
        let group = project.groups.push(Group {
            name: "deep".into(),
            size: None,
            parents: Vec::from_iter(parent),
            ..Default::default()
        });
        assert_eq!(Excess::of(&project), Some(Excess::DeepGroup(group)));
    }

    #[test]
    fn few_rows_can_spell_out_to_too_much() {
        let mut project = Project::default();
        let course = project.courses.push(Course::named("LAW"));
        (0..bounds::DIARY).for_each(|_| _ = project.add_event(Event { course: Some(course), ..Event::named("") }));
        project.students = vec![Student { courses: vec![course], ..Student::default() }; 10_000].into();
        assert_eq!(Excess::of(&project), None);
        project.students.push(Student { events: vec![Id::new(0)], ..Student::default() });
        assert_eq!(Excess::of(&project), Some(Excess::Attendances));
        project.add_event(Event { course: Some(course), ..Event::named("") });
        assert_eq!(Excess::of(&project), Some(Excess::Diary(Person::Student(Id::new(0)))));
    }

    #[test]
    fn a_choice_counts_once_and_a_split_group_by_its_members() {
        let mut project = Project::default();
        let course = Some(project.courses.push(Course::named("LAW")));
        let group = project.groups.push(Group {
            name: "Y".into(),
            size: Some(bounds::STUDENTS as u32),
            parents: Vec::new(),
            ..Default::default()
        });
        let section = Event { course, choice: "tutorial".into(), groups: vec![group], ..Event::named("") };
        (0..=bounds::DIARY).for_each(|_| _ = project.add_event(section.clone()));
        assert_eq!(Excess::of(&project), None);
        project.students.push(Student::default());
        assert_eq!(Excess::of(&project), Some(Excess::Members));
    }

    #[test]
    fn long_diaries_are_refused_once_their_pairs_would_fill_the_memory() {
        let mut project = Project::default();
        let mut add_teacher = |events: usize| {
            let staff = vec![project.staff.push(Default::default())];
            (0..events).for_each(|_| _ = project.add_event(Event { staff: staff.clone(), ..Event::named("") }));
            project.clone()
        };
        let mut full = (0..20).map(|_| add_teacher(bounds::DIARY)).last().unwrap();
        assert_eq!(Excess::of(&full), None);
        full.students.push(Student { events: vec![Id::new(0)], ..Student::default() });
        assert_eq!(Excess::of(&full), Some(Excess::Rivalries));
    }

    #[test]
    fn weights_that_are_each_allowed_can_overflow_together() {
        let crowd =
            Group { name: String::new(), size: Some(bounds::HEADCOUNT), parents: Vec::new(), ..Default::default() };
        let mut project = Project { groups: vec![crowd; 10].into(), ..Project::default() };
        let groups: Vec<GroupId> = project.groups.ids().collect();
        (0..2000).for_each(|_| _ = project.add_event(Event { groups: groups.clone(), ..Event::named("") }));
        assert_eq!(Excess::of(&project), None);
        project.rules[SoftRule::IdleGaps] = bounds::RULE_WEIGHT;
        assert_eq!(Excess::of(&project), Some(Excess::Penalty));
    }
}
