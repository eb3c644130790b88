//! Small random projects with every rule in play, for property tests.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::*;

/// The grid engine knows this many of the first rules.
const GRID_LINKS: usize = 8;
const GRID_LIMITS: usize = 3;
/// The rules from these on read weeks and minutes, and only [`distributed`] has them.
const FINE_LINKS: usize = 17;
const FINE_LIMITS: usize = LimitRule::ALL.len() - 4;

struct Draw(Xoshiro256PlusPlus);

impl Draw {
    fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound)
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn id<I: Id, T>(&mut self, table: &Table<I, T>) -> I {
        I::new(self.below(table.len()))
    }

    fn ids<I: Id + Ord, T>(&mut self, table: &Table<I, T>, most: usize) -> Vec<I> {
        let mut ids: Vec<I> = (0..self.below(most + 1)).map(|_| self.id(table)).collect();
        ids.sort();
        ids.dedup();
        ids
    }

    fn weight(&mut self) -> Option<u32> {
        (!self.one_in(3)).then(|| self.pick(&[0, 1, 4, 30, 50_000]))
    }
}

/// All its events take whole periods. One project in four is as plain as a competition's: single periods, every week, and free rooms.
pub fn project(seed: u64) -> Project {
    let draw = &mut Draw(Xoshiro256PlusPlus::seed_from_u64(seed));
    let plain = draw.one_in(4);
    let mut project = Project { week: week(draw), rules: rules(draw, plain), ..Project::default() };
    add_rooms(&mut project, draw, plain);
    for index in 0..6 {
        project.staff.push(Staff { name: format!("T{index}"), ..Default::default() });
        project.courses.push(Course { min_days: draw.below(4) as u32, ..Course::named(format!("C{index}")) });
        let parent = (index > 1 && draw.one_in(2)).then(|| draw.id(&project.groups));
        project.groups.push(Group {
            name: format!("G{index}"),
            size: draw.pick(&[None, Some(3), Some(8)]),
            parents: Vec::from_iter(parent),
            ..Default::default()
        });
    }
    for index in 0..2 + draw.below(22) {
        let event = event(&project, draw, plain, index);
        project.add_event(event);
    }
    for index in 0..draw.below(12) {
        let (events, courses) = (draw.ids(&project.events, 4), draw.ids(&project.courses, 1));
        project.students.push(Student {
            name: format!("S{index}"),
            events,
            courses,
            open: Vec::new(),
            ..Default::default()
        });
    }
    add_requirements(&mut project, draw, plain);
    project.rules[SoftRule::SameDay] = [0, 0, 0, 0, 6][seed as usize % 5];
    if draw.one_in(2) {
        let subject = draw.pick(&[Subject::Type(Label::new("Lab")), Subject::Tag(Label::new("heavy"))]);
        project.unavailable.rows_mut().iter_mut().take(1).for_each(|row| row.subject = subject);
    }
    project
}

/// The same, with most events given minutes or a pattern.
pub fn term(seed: u64) -> Project {
    let (mut project, draw) = (project(seed), &mut Draw(Xoshiro256PlusPlus::seed_from_u64(!seed)));
    project.rules[SoftRule::Pattern] = draw.pick(&[0, 1, 6]);
    project.rules.longest_break = draw.pick(&[0, 30, 60]);
    for index in 0..1 + draw.below(3) {
        let times = sorted((0..1 + draw.below(12)).map(|_| pattern_time(&project.week, draw)));
        let rows = times.into_iter().map(|time| PatternRow { time, weight: draw.pick(&[0, 0, 2, 30]) }).collect();
        project.patterns.push(Pattern { name: format!("P{index}"), rows });
    }
    for id in project.events.ids() {
        let event = &mut project.events[id];
        event.minutes = draw.one_in(2).then(|| draw.pick(&[10, 50, 75, 110, 170]));
        event.pattern = draw.one_in(2).then(|| draw.id(&project.patterns));
        if let Some(pattern) = event.pattern {
            event.pin.time = event.pin.time.map(|_| Start::Row(draw.pick(&project.patterns[pattern].rows).time));
            project.timetable[id].time = event.pin.time;
        }
    }
    if seed % 3 == 1 {
        add_places(&mut project, draw);
    }
    project
}

/// Campuses, venues, travel, and the other rules about where.
fn add_places(project: &mut Project, draw: &mut Draw) {
    project.rules[SoftRule::Venue] = draw.pick(&[0, 1, 6]);
    project.rules[SoftRule::Travel] = draw.pick(&[0, 1, 6]);
    for room in project.rooms.rows_mut() {
        room.campus = draw.pick(&["", "Town", "Farm"]).into();
        room.reserved.extend(draw.one_in(8).then(|| "Lab".to_owned()));
    }
    for (index, group) in project.groups.rows_mut().iter_mut().enumerate().skip(2) {
        let other = GroupId::new(draw.below(index));
        group.parents.extend((draw.one_in(3) && !group.parents.contains(&other)).then_some(other));
    }
    for id in project.events.ids().filter(|_| project.rooms.len() > 1) {
        let (other, event) = (draw.id(&project.rooms), &mut project.events[id]);
        if event.rooms == RoomChoice::Any && draw.one_in(6) {
            event.rooms = RoomChoice::Optional;
        }
        if event.may_have_room() && draw.one_in(6) {
            event.rooms_needed = draw.pick(&[2, 2, 3]);
            let pinned = event.pin.place();
            event.pin = Pin::to(pinned.in_rooms(pinned.rooms().flat_map(|room| [room, other])));
            project.timetable[id] = event.pin.place();
        }
    }
    for row in project.unavailable.rows_mut() {
        row.weeks = draw.pick(&["", "", "odd", "2", "7-9"]).parse().unwrap();
        row.only_start = !matches!(row.subject, Subject::Room(_)) && draw.one_in(3);
    }
    let areas: Vec<_> = ["North", "South", "Town", "Farm"].into_iter().filter(|it| project.has_area(it)).collect();
    let area = |draw: &mut Draw| (!areas.is_empty() && !draw.one_in(4)).then(|| draw.pick(&areas).to_owned());
    for _ in 0..draw.below(6) {
        let subjects = [
            Subject::Staff(draw.id(&project.staff)),
            Subject::Group(draw.id(&project.groups)),
            Subject::Event(draw.id(&project.events)),
            Subject::Course(draw.id(&project.courses)),
            Subject::Type(Label::new("Lab")),
        ];
        let (rooms, areas) = (vec![draw.id(&project.rooms)], Vec::from_iter(area(draw)));
        project.venues.push(Venue { subject: draw.pick(&subjects), rooms, areas, weight: draw.weight() });
    }
    for _ in 0..draw.below(5) {
        let travellers = [
            Travellers::Everyone,
            Travellers::Everyone,
            Travellers::Staff(draw.one_in(2).then(|| draw.id(&project.staff))),
            Travellers::Group(draw.one_in(2).then(|| draw.id(&project.groups))),
        ];
        let (from, minutes) = (area(draw), draw.pick(&[10, 30, 61, 200]));
        let is_campus = |area: &String| project.rooms.iter().any(|room| room.campus == *area);
        let to = area(draw).filter(|to| from.as_ref().is_none_or(|from| is_campus(from) == is_campus(to)));
        let ends = [from, to];
        let weight = draw.weight().filter(|_| draw.one_in(2));
        project.travel.push(Travel { ends, minutes, travellers: draw.pick(&travellers), weight });
    }
}

/// Either of those, with links and limits of every kind.
pub fn bounded(seed: u64) -> Project {
    let mut project = if seed.is_multiple_of(3) { project(seed) } else { term(seed) };
    let draw = &mut Draw(Xoshiro256PlusPlus::seed_from_u64(seed.rotate_left(32) ^ 1));
    for link in project.links.rows_mut() {
        link.rule = if draw.one_in(4) { link.rule } else { draw.pick(&LinkRule::ALL[GRID_LINKS..FINE_LINKS]) };
        link.value = if link.rule.takes_a_value() { draw.below(4) as u32 } else { 0 };
    }
    let (early, heavy) = (Label::new("early"), Label::new("heavy"));
    if let Some(link) = project.links.rows_mut().first_mut().filter(|_| seed % 4 == 1) {
        link.first.push(Subject::Course(CourseId::new(0)));
        link.second.truncate((seed % 8 == 1).into());
    }
    let staff = LimitScope::Staff(draw.one_in(2).then(|| draw.id(&project.staff)));
    for _ in 0..1 + draw.below(5) {
        let sets = [Subject::Course(draw.id(&project.courses)), Subject::Type(Label::new("Lab")), Subject::Tag(heavy)];
        let rule = draw.pick(&LimitRule::ALL[..FINE_LIMITS]);
        let set = if rule.needs_a_person() { staff } else { LimitScope::Set(draw.pick(&sets)) };
        let scope = draw.pick(&[staff, staff, staff, LimitScope::Group(None), LimitScope::Student(None), set]);
        let start = Clock(540 + 30 * draw.below(6) as u16);
        let hours = if draw.one_in(4) { Period { start, end: Clock(start.0 + 200) } } else { Period::WHOLE_DAY };
        let (value, tag) = (draw.below(4) as u32, draw.one_in(5).then_some(early));
        let weight = draw.weight().filter(|_| !draw.one_in(3));
        project.limits.push(Limit { hours, tag, weight, ..Limit::new(scope, rule, value) });
    }
    for limit in project.limits.rows_mut() {
        let stretch = |draw: &mut Draw| {
            let start = Clock(540 + 60 * draw.below(6) as u16);
            let hours = Period { start, end: Clock(start.0 + 60) };
            (draw.below(project.week.days.len().min(2)), if draw.one_in(4) { Period::WHOLE_DAY } else { hours })
        };
        let count = if draw.one_in(4) { 1 + draw.below(8) } else { 0 };
        limit.days = Stretches::of((0..count).map(|_| stretch(draw)));
        limit.flat_price = draw.one_in(2);
    }
    project
}

/// The same, with what ITC-2019 adds but for sections: more links and limits, prices of rooms, weeks on patterns' rows,
/// and travel that counts as a clash.
pub fn distributed(seed: u64) -> Project {
    let mut project = bounded(seed);
    let draw = &mut Draw(Xoshiro256PlusPlus::seed_from_u64(seed.rotate_left(32) ^ 3));
    project.rules[SoftRule::RoomPrice] = draw.pick(&[0, 1, 1, 6]);
    project.links.rows_mut().retain(|_| draw.one_in(2));
    project.limits.rows_mut().retain(|_| draw.one_in(3));
    for id in project.patterns.ids().filter(|_| !seed.is_multiple_of(5)) {
        let pinned: Vec<Start> = project.events.iter().filter_map(|event| event.pin.time).collect();
        let rows = &mut project.patterns[id].rows;
        let twins: Vec<PatternRow> = rows.iter().copied().filter(|_| draw.one_in(4)).collect();
        for row in rows.iter_mut().filter(|row| !pinned.contains(&Start::Row(row.time))) {
            row.time.weeks = draw.one_in(2).then(|| draw.pick(&["odd", "even", "1-6", "7-12", "2"]).parse().unwrap());
        }
        let later = |row: PatternRow| PatternRow { time: PatternTime { weeks: "3-9".parse().ok(), ..row.time }, ..row };
        rows.extend(twins.into_iter().map(later));
    }
    for id in project.events.ids() {
        let rooms = if project.events[id].may_have_room() { draw.ids(&project.rooms, 3) } else { Vec::new() };
        project.events[id].room_prices = rooms.into_iter().map(|room| (room, draw.pick(&[1, 4, 30]))).collect();
    }
    let buildings: Vec<_> = ["North", "South"].into_iter().filter(|it| project.has_area(it)).collect();
    for _ in 0..draw.below(3) {
        let mut end = || (!buildings.is_empty() && !draw.one_in(4)).then(|| draw.pick(&buildings).to_owned());
        let (ends, minutes) = ([end(), end()], draw.pick(&[10, 30, 61, 200]));
        project.travel.push(Travel { ends, minutes, travellers: Travellers::AsClash, weight: None });
    }
    for _ in 0..1 + draw.below(8) {
        let rule = if draw.one_in(4) { LinkRule::SameAttendees } else { draw.pick(&LinkRule::ALL[FINE_LINKS..]) };
        let (first, second) = (draw.id(&project.events), draw.id(&project.events));
        let value = if rule.takes_a_value() { draw.pick(&[0, 30, 120, 240]) } else { 0 };
        let mut row = LinkRow::from(Link { rule, first, second, value, weight: draw.weight() });
        if draw.one_in(5) {
            (row.first, row.second) =
                (draw.ids(&project.events, 4).into_iter().map(Subject::Event).collect(), Vec::new());
        }
        project.links.rows_mut().extend((first != second && !row.first.is_empty() && !row.is_lone()).then_some(row));
    }
    for _ in 0..1 + draw.below(4) {
        let rule = draw.pick(&LimitRule::ALL[FINE_LIMITS..]);
        let sets = [Subject::Course(draw.id(&project.courses)), Subject::Tag(Label::new("heavy"))];
        let [set, other] = sets.map(LimitScope::Set);
        let scope =
            draw.pick(&[set, other, LimitScope::Staff(None), LimitScope::Group(None), LimitScope::Student(None)]);
        let value = if rule.counts_minutes() { draw.pick(&[50, 120, 180, 300]) } else { draw.below(4) as u32 };
        let pause = if rule.takes_a_pause() { draw.pick(&[0, 15, 60]) } else { 0 };
        let hours = if draw.one_in(6) { Period { start: Clock(600), end: Clock(800) } } else { Period::WHOLE_DAY };
        let (weight, flat_price) = (draw.weight(), draw.one_in(5));
        project.limits.push(Limit { hours, weight, flat_price, pause, ..Limit::new(scope, rule, value) });
    }
    project
}

/// A project of any of those kinds, with sections and pools. Nobody is chosen yet.
pub fn sectioned(seed: u64) -> Project {
    let mut project = [project, term, bounded, distributed, distributed][seed as usize % 5](seed);
    let draw = &mut Draw(Xoshiro256PlusPlus::seed_from_u64(seed.rotate_left(32) ^ 4));
    project.rules.priced_clashes = draw.one_in(2);
    project.rules[SoftRule::StudentClash] = if project.rules.priced_clashes { draw.pick(&[0, 1, 5, 1000]) } else { 0 };
    for id in project.events.ids() {
        let pool = if draw.one_in(4) { draw.ids(&project.staff, 4) } else { Vec::new() };
        let event = &mut project.events[id];
        event.staff_from = pool;
        let candidates: Vec<StaffId> = event.candidates().collect();
        event.pinned_teacher = (!candidates.is_empty() && draw.one_in(5)).then(|| draw.pick(&candidates));
    }
    for course in project.courses.ids().take(1 + draw.below(3)).map(Some).chain(draw.one_in(4).then_some(None)) {
        add_offering(&mut project, draw, course);
    }
    project
}

/// Makes sections of some events, and gives them students.
fn add_offering(project: &mut Project, draw: &mut Draw, course: Option<CourseId>) {
    let mut sections = draw.ids(&project.events, 9);
    sections.retain(|&it| !project.events[it].is_section());
    let configurations: &[&str] = if draw.one_in(3) { &["", "long", "long", "short", "short"] } else { &[""] };
    for (at, &id) in sections.iter().enumerate() {
        let choice = if course.is_some() { draw.pick(&["tutorial", "tutorial", "lab"]) } else { "workshop" };
        let of_other_choice = |it: &&EventId| project.events[**it].choice != choice;
        let mut leaders: Vec<EventId> = sections[..at].iter().filter(of_other_choice).copied().collect();
        leaders.retain(|_| draw.one_in(4));
        let other = draw.id(&project.events);
        leaders.extend(Some(other).filter(|it| !sections.contains(it) && draw.one_in(15)));
        let event = &mut project.events[id];
        (event.course, event.choice, event.follows) = (course, choice.into(), leaders);
        event.configuration = draw.pick(configurations).into();
        event.limit = draw.pick(&[None, None, Some(0), Some(2), Some(5), Some(12)]);
        event.groups.retain(|_| draw.one_in(2));
    }
    if sections.is_empty() {
        return;
    }
    for student in project.students.rows_mut() {
        student.events.retain(|it| !sections.contains(it) || draw.one_in(3));
        match (draw.below(4), course) {
            (0 | 1, Some(course)) if !student.courses.contains(&course) => student.courses.push(course),
            (2, _) => student.open.push(draw.pick(&sections)),
            _ => {}
        }
    }
    let (group, leaves) = (draw.id(&project.groups), super::leaves::leaves(project));
    if let Some(size) = project.groups[group].size.filter(|_| leaves[group] == [group] && draw.one_in(2)) {
        let member = Member { group, number: 1 + draw.below(size as usize) as u32 };
        project.events[draw.pick(&sections)].members.push(member);
    }
}

/// Puts most students in a section of most choices, and gives most pools a teacher, with no regard to the rules.
pub fn choose(project: &mut Project, seed: u64) {
    let (draw, mut chosen) = (&mut Draw(Xoshiro256PlusPlus::seed_from_u64(seed)), Chosen::default());
    for offering in Offerings::of(project).all {
        for (&learner, choice) in
            offering.learners.iter().flat_map(|it| offering.choices.iter().map(move |choice| (it, choice)))
        {
            chosen.sections.set(learner, draw.pick(&choice.sections), !draw.one_in(5));
        }
    }
    for (id, event) in project.events.entries().filter(|it| it.1.has_pool()) {
        chosen.set_teacher(id, (!draw.one_in(8)).then(|| draw.pick(&event.staff_from)));
    }
    project.timetable.chosen = chosen;
}

/// A term with three stand-ins and a hall of two of them, in which a third of the events are crowded.
pub fn with_stand_ins(seed: u64) -> Project {
    let mut project = term(seed);
    let draw = &mut Draw(Xoshiro256PlusPlus::seed_from_u64(seed.rotate_left(32) ^ 2));
    let real: Vec<RoomId> = project.rooms.ids().filter(|&it| project.rooms[it].parts.is_empty()).take(4).collect();
    let mut new = Vec::new();
    for name in ["Any 1", "Any 2", "Any 3"] {
        let any_of = sorted((0..3).map(|_| draw.pick(&real)));
        new.push(project.rooms.push(Room { name: name.into(), any_of, ..Room::default() }));
    }
    new.push(project.rooms.push(Room { name: "Both".into(), parts: new[..2].to_vec(), ..Room::default() }));
    let closed = Unavailable::new(Subject::Room(draw.pick(&new)), 0, project.week.days[0].periods[0], draw.weight());
    project.unavailable.push(closed);
    project.rooms[new[0]].reserved.extend(draw.one_in(4).then(|| "Lab".to_owned()));
    for event in project.events.ids().step_by(3).take(6) {
        let (time, room) = (project.options(event).get(draw.below(2)).map(|it| it.0), Some(draw.pick(&new)));
        let pin = Pin::new(None, room.filter(|_| draw.one_in(4)));
        let own = &mut project.events[event];
        (own.rooms, own.rooms_needed, own.features, own.pin) = (RoomChoice::OneOf(new.clone()), 1, Vec::new(), pin);
        project.timetable[event] = Place::new(time, room);
    }
    project
}

/// It may start or end outside its days.
fn pattern_time(week: &Week, draw: &mut Draw) -> PatternTime {
    let days = Days::of((0..1 + draw.below(3)).map(|_| draw.below(week.days.len()))).unwrap();
    let start = draw.pick(&week.days[days.first()].periods).start.0 + draw.pick(&[0, 0, 0, 20, 30, 70]);
    let end = Clock(start + draw.pick(&[10, 25, 50, 50, 75, 170])).min(Clock::DAY_END);
    PatternTime { days, hours: Period { start: Clock(start.min(end.0 - 5)), end }, weeks: None }
}

fn week(draw: &mut Draw) -> Week {
    let longest = draw.pick(&[3, 6, 6, 9, 9, 16, 20, 64]);
    let mut week = Week::uniform(draw.pick(&[1, 2, 3, 5, 5, 10]), longest);
    for day in &mut week.days {
        if draw.one_in(3) {
            day.periods.truncate(1 + draw.below(longest));
        }
        if day.periods.len() > 1 && draw.one_in(3) {
            day.periods.remove(draw.below(day.periods.len()));
        }
    }
    week
}

fn rules(draw: &mut Draw, plain: bool) -> RuleSet {
    let mut rules = RuleSet::default();
    rules.longest_run = 1 + draw.below(3) as u32;
    let scale = draw.pick(&[1, 1, 6]);
    let counted = SoftRule::ALL.into_iter().filter(|&rule| rule < SoftRule::Pattern);
    counted.for_each(|rule| rules[rule] = scale * draw.pick(&[0, 1, 2, 3, 7, 1000]));
    rules.overfull_rooms = !plain && draw.one_in(2);
    if plain {
        [SoftRule::EmptySeats, SoftRule::RoomStability, SoftRule::BuildingChange]
            .into_iter()
            .for_each(|it| rules[it] = 0);
    }
    rules
}

fn features(draw: &mut Draw, odds: usize) -> Vec<String> {
    ["lab", "piano"].into_iter().filter(|_| draw.one_in(odds)).map(String::from).collect()
}

fn add_rooms(project: &mut Project, draw: &mut Draw, plain: bool) {
    for index in 0..draw.pick(&[1, 2, 3, 4, 5, 6, 64, 70]) {
        let room = Room {
            name: format!("R{index}"),
            capacity: draw.pick(&[None, Some(10), Some(25), Some(60)]),
            building: draw.pick(&["", "North", "South"]).into(),
            features: features(draw, 2),
            parts: if !plain && index > 1 && draw.one_in(3) { draw.ids(&project.rooms, 2) } else { Vec::new() },
            ..Room::default()
        };
        project.rooms.push(room);
    }
}

fn event(project: &Project, draw: &mut Draw, plain: bool, index: usize) -> Event {
    let rooms = match draw.below(10) {
        0 if !plain => RoomChoice::NoRoom,
        1 => RoomChoice::OneOf(vec![draw.id(&project.rooms)]),
        _ => RoomChoice::Any,
    };
    let pin = Pin::new(
        draw.one_in(10).then(|| draw.pick(&project.week.slots().collect::<Vec<_>>()).into()),
        (rooms != RoomChoice::NoRoom && draw.one_in(10)).then(|| draw.id(&project.rooms)),
    );
    let weeks = if plain { "" } else { draw.pick(&["", "", "", "odd", "even", "1-6", "7-12", "2"]) };
    Event {
        course: (!draw.one_in(4)).then(|| draw.id(&project.courses)),
        kind: draw.pick(&["", "", "Lab"]).into(),
        tags: ["early", "heavy"]
            .into_iter()
            .zip([2, 3])
            .filter(|it| index.is_multiple_of(it.1))
            .map(|it| it.0.into())
            .collect(),
        duration: if plain { 1 } else { draw.pick(&[1, 1, 1, 2, 3]) },
        size: draw.pick(&[None, None, Some(5), Some(20)]),
        staff: draw.ids(&project.staff, 2),
        groups: draw.ids(&project.groups, 1),
        features: features(draw, 8),
        weeks: weeks.parse().unwrap(),
        rooms,
        pin,
        ..Event::named(format!("E{index}"))
    }
}

fn add_requirements(project: &mut Project, draw: &mut Draw, plain: bool) {
    for _ in 0..draw.below(10) {
        let subjects = [
            Subject::Room(draw.id(&project.rooms)),
            Subject::Staff(draw.id(&project.staff)),
            Subject::Group(draw.id(&project.groups)),
            Subject::Event(draw.id(&project.events)),
            Subject::Course(draw.id(&project.courses)),
            Subject::All,
        ];
        let start = Clock(480 + 15 * draw.below(30) as u16);
        let hours = Period { start, end: Clock(start.0 + draw.pick(&[15, 60, 200])) };
        let (subject, day) = (draw.pick(&subjects), draw.below(project.week.days.len()));
        let weight = draw.weight().filter(|_| !(plain && matches!(subject, Subject::Room(_))));
        project.unavailable.push(Unavailable::new(subject, day, hours, weight));
    }
    for _ in 0..draw.below(10) {
        let (rule, first, second) =
            (draw.pick(&LinkRule::ALL[..GRID_LINKS]), draw.id(&project.events), draw.id(&project.events));
        if first != second && !(plain && rule == LinkRule::SameRoom) {
            project.links.push(Link { rule, first, second, value: 0, weight: draw.weight() }.into());
        }
    }
    for _ in 0..draw.below(4) {
        let scopes = [
            LimitScope::Staff(draw.one_in(2).then(|| draw.id(&project.staff))),
            LimitScope::Group(draw.one_in(2).then(|| draw.id(&project.groups))),
            LimitScope::Student(None),
        ];
        let (scope, rule) = (draw.pick(&scopes), draw.pick(&LimitRule::ALL[..GRID_LIMITS]));
        let limit = Limit::new(scope, rule, 1 + draw.below(4) as u32);
        project.limits.push(Limit { weight: draw.weight(), ..limit });
    }
}
