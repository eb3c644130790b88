//! What the hard rules leave to each event, before any other is placed.

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, HashMap, HashSet};

use super::bounds::{Bound, Bounds};
use super::closures::Closures;
use super::options::{Options, Starts};
use super::scale::{Parts, Scale};
use crate::model::{
    Attendance, Chosen, EventId, Id, Learner, Length, Limit, LimitId, Link, Member, Offerings, Person, Project, RoomId,
    Start, Subject, Table, TravelId, Venues, Ways, Weeks, sorted, usage,
};
use crate::rules;

pub struct Facts<'a> {
    pub project: &'a Project,
    /// Only those who cannot be in two events at once.
    pub attendance: Attendance,
    pub offerings: Offerings,
    /// How many students each section has for certain.
    pub held: Table<EventId, usize>,
    /// With the students too, where `attendance` leaves them out.
    enrolled: Option<Attendance>,
    /// Those that each event is taken to run in, and whether those are its weeks wherever it is placed.
    weeks: Table<EventId, (Weeks, bool)>,
    pub ways: Ways,
    pub venues: Venues,
    pub options: Options,
    pub closures: Closures,
    pub within: Table<RoomId, Vec<RoomId>>,
    /// Whether a room is a joined hall or part of one.
    pub is_joined: Table<RoomId, bool>,
    shared: Vec<RoomId>,
    /// Each set of rooms that suits some event, and which of them suits each.
    pub choices: Vec<Vec<RoomId>>,
    pub choice: Table<EventId, usize>,
    /// The options that pins and closures leave to each event. One that no room suits is taken to need none, so that
    /// its other faults still show.
    pub starts: Table<EventId, Starts>,
    /// Minutes, unless every event takes whole periods, and then periods.
    scales: Vec<Scale>,
    links: Table<EventId, Vec<Link>>,
    /// The plain ones, and none that another of them implies.
    pub limits: BTreeMap<Person, Vec<LimitId>>,
    pub bounds: Bounds,
    teaching_weeks: Vec<u32>,
    judged_closures: OnceCell<rules::Closures>,
    /// These go by an event's list of options, which is their first number.
    with_open_room: RefCell<HashMap<(usize, usize), Starts>>,
    within_limit: RefCell<HashMap<(usize, LimitId), Starts>>,
    /// By two choices.
    always_joins: RefCell<HashMap<(TravelId, usize, usize), bool>>,
}

impl<'a> Facts<'a> {
    /// What holds in every timetable, whoever is chosen and whichever weeks the rows of patterns bring.
    pub fn of(project: &'a Project) -> Facts<'a> {
        Facts::new(project, &Chosen::default(), Project::certain_weeks)
    }

    /// What one timetable's people are up against. No proof may rest on it.
    pub fn under(project: &'a Project, chosen: &Chosen) -> Facts<'a> {
        Facts::new(project, chosen, Project::widest_weeks)
    }

    fn new(project: &'a Project, chosen: &Chosen, weeks_of: fn(&Project, EventId) -> Weeks) -> Facts<'a> {
        let (enrolled, offerings) = (Attendance::under(project, chosen), Offerings::of(project));
        let held = project.events.ids().map(|it| enrolled.learners(it).len()).collect();
        let (attendance, enrolled) = match project.rules.priced_clashes {
            true => (enrolled.clone().without_learners(), Some(enrolled)),
            false => (enrolled, None),
        };
        let weeks = |it| (weeks_of(project, it), weeks_of(project, it) == project.widest_weeks(it));
        let weeks: Table<EventId, (Weeks, bool)> = project.events.ids().map(weeks).collect();
        let choosers = choosers(project, &offerings);
        let within: Table<RoomId, Vec<RoomId>> = project.rooms.ids().map(|room| project.rooms_within(room)).collect();
        let mut is_joined = project.rooms.filled(false);
        within.iter().filter(|hall| hall.len() > 1).flatten().for_each(|&room| is_joined[room] = true);
        let mut links = project.events.filled(Vec::new());
        project.each_linked_pair(&attendance, |_, link| {
            let is_settled = link.relation().reads != rules::Reads::More || weeks[link.first].1 && weeks[link.second].1;
            [link.first, link.second]
                .into_iter()
                .filter(|_| link.weight.is_none() && is_settled)
                .for_each(|event| links[event].push(link));
        });
        let venues = Venues::of(project, &attendance);
        let shared: Vec<RoomId> = project.rooms.ids().filter(|&room| project.is_shared(room)).collect();
        let (choices, choice) = choices(project, &attendance, &venues, &shared);
        let mut facts = Facts {
            project,
            options: Options::of(project),
            closures: Closures::of(project, &within),
            limits: limits(project, &attendance),
            bounds: Bounds::of(project, &attendance, |person, events| {
                person.is_none_or(|it| !choosers.contains(&it)) && events.iter().all(|&it| weeks[it].1)
            }),
            teaching_weeks: usage::teaching_weeks(project),
            judged_closures: OnceCell::new(),
            starts: Table::default(),
            scales: Vec::new(),
            with_open_room: RefCell::default(),
            within_limit: RefCell::default(),
            always_joins: RefCell::default(),
            attendance,
            offerings,
            held,
            enrolled,
            weeks,
            ways: Ways::of(project),
            venues,
            within,
            is_joined,
            shared,
            choices,
            choice,
            links,
        };
        let starts = |event: EventId| {
            let mut starts = facts.room_starts(event);
            facts.pinned_start(event).inspect(|pinned| starts.intersect_with(pinned));
            facts.subjects(event).into_iter().for_each(|it| starts.intersect_with(&facts.open_to(it, event)));
            starts
        };
        facts.starts = project.events.ids().map(starts).collect();
        if !project.events.ids().all(|event| facts.takes_whole_periods(event)) {
            facts.scales.push(Scale::of_minutes(&project.week, &facts.options, &facts.starts, &facts.closures));
        }
        facts.scales.push(Scale::of_periods(&project.week, &facts.options, &facts.starts));
        facts
    }

    fn takes_whole_periods(&self, event: EventId) -> bool {
        matches!(self.project.events[event].length(), Length::Periods(_))
    }

    /// Those worth counting `events` on, the one that words a fault best first.
    pub fn scales(&self, events: &[EventId]) -> impl Iterator<Item = &Scale> + use<'_> {
        let are_whole = self.scales.len() > 1 && events.iter().all(|&event| self.takes_whole_periods(event));
        self.scales.iter().skip(are_whole.into())
    }

    pub fn finest_scale(&self) -> &Scale {
        &self.scales[0]
    }

    pub fn periods(&self) -> &Scale {
        &self.scales[self.scales.len() - 1]
    }

    pub fn weeks(&self, event: EventId) -> Weeks {
        self.weeks[event].0
    }

    /// Whether no timetable adds people or weeks to these facts.
    pub fn is_whole(&self) -> bool {
        !self.project.has_choices() && self.weeks.iter().all(|it| it.1)
    }

    pub fn attends(&self, learner: Learner, event: EventId) -> bool {
        self.enrolled.as_ref().unwrap_or(&self.attendance).events(learner.into()).binary_search(&event).is_ok()
    }

    pub fn pin(&self, event: EventId) -> Option<Start> {
        self.project.events[event].pin.time
    }

    /// It is empty if the pin is no option.
    pub fn pinned_start(&self, event: EventId) -> Option<Starts> {
        self.pin(event).map(|start| self.options.list(event).only(start))
    }

    /// The rooms that suit an event, alone or with others, in order. There are none if it can do without.
    pub fn rooms(&self, event: EventId) -> &[RoomId] {
        &self.choices[self.choice[event]]
    }

    /// The options with which one of an event's rooms is open.
    pub fn room_starts(&self, event: EventId) -> Starts {
        let starts = || {
            let closures = sorted(self.rooms(event).iter().map(|&room| self.closures.of_room[room]));
            let open = closures.into_iter().map(|it| self.closures.open(it, &self.options, event));
            open.reduce(|a, b| &a | &b).unwrap_or_else(|| self.options.list(event).all())
        };
        let key = (self.options.list_of[event], self.choice[event]);
        self.with_open_room.borrow_mut().entry(key).or_insert_with(starts).clone()
    }

    /// The options that the closures of `subject` leave to an event.
    pub fn open_to(&self, subject: Subject, event: EventId) -> Starts {
        let mut starts = self.closures.open(self.closures.of_subject(subject), &self.options, event);
        self.closures.narrow(&mut starts, subject, self.project, self.options.list(event), self.weeks(event));
        starts
    }

    pub fn needs_room(&self, event: EventId) -> bool {
        counts_on_a_room(self.project, &self.venues, &self.shared, event)
    }

    /// Whether it could take a room that holds several events at once.
    pub fn may_share(&self, event: EventId) -> bool {
        self.shared.iter().any(|&room| self.venues.allow(self.project, event, room))
    }

    /// Whether the row lies between two events, whichever rooms they get.
    pub fn must_travel(&self, id: TravelId, a: EventId, b: EventId) -> bool {
        let (rooms, row, (ours, theirs)) =
            (&self.project.rooms, &self.project.travel[id], (self.rooms(a), self.rooms(b)));
        let joins = || ours.iter().all(|&a| theirs.iter().all(|&b| a != b && row.joins(&rooms[a], &rooms[b])));
        !ours.is_empty()
            && !theirs.is_empty()
            && self.weeks(a).overlaps(self.weeks(b))
            && *self.always_joins.borrow_mut().entry((id, self.choice[a], self.choice[b])).or_insert_with(joins)
    }

    /// The options with which an event does not break a limit all by itself.
    pub fn within_limit(&self, id: LimitId, event: EventId) -> Starts {
        let (limit, week) = (&self.project.limits[id], &self.project.week);
        let starts = || self.options.list(event).select(|first| limit.holds(self.project, first.all(week)));
        self.within_limit.borrow_mut().entry((self.options.list_of[event], id)).or_insert_with(starts).clone()
    }

    /// Whether two rooms cannot be used at once.
    pub fn rooms_meet(&self, a: RoomId, b: RoomId) -> bool {
        a == b || self.is_joined[a] && self.within[a].iter().any(|part| self.within[b].contains(part))
    }

    /// Whose closures bind an event, rooms aside.
    pub fn subjects(&self, event: EventId) -> Vec<Subject> {
        let people = self.attendance.people(event).iter().take_while(|it| !matches!(it, Person::Student(_)));
        let people = sorted(people.map(|&it| it.group().map_or(it, Person::Group)));
        let all = people.into_iter().flat_map(|person| self.subjects_of(person)).chain(self.attendance.subjects(event));
        sorted(all.filter(|subject| self.closures.has_any(*subject)))
    }

    /// The parts of the week in which someone can attend.
    pub fn available(&self, person: Person, scale: &Scale) -> Parts {
        let subjects = self.subjects_of(person).into_iter().chain([Subject::All]);
        let closed: Vec<_> = subjects.flat_map(|it| &self.closures.hours[self.closures.of_subject(it)]).collect();
        &scale.week & &scale.select(|day, hours| !closed.iter().any(|it| it.0 == day && it.1.overlaps(hours)))
    }

    fn subjects_of(&self, person: Person) -> Vec<Subject> {
        match person {
            Person::Staff(staff) => vec![Subject::Staff(staff)],
            Person::Group(leaf) | Person::Member(Member { group: leaf, .. }) => {
                self.project.groups_above(leaf).map(Subject::Group).collect()
            }
            Person::Student(_) => Vec::new(),
        }
    }

    pub fn limits_of(&self, person: Person) -> &[LimitId] {
        self.limits.get(&person).map_or(&[], Vec::as_slice)
    }

    /// Those of `events` that meet in one teaching week, for each week that no other week outdoes.
    pub fn by_week(&self, events: &[EventId]) -> Vec<Vec<EventId>> {
        let patterns = sorted(events.iter().map(|&event| self.weeks(event)));
        let weeks = Weeks::unlike(patterns.iter().copied());
        let outdoes = |a: u32, b: u32| a != b && patterns.iter().all(|it| it.contains(a) || !it.contains(b));
        let meeting = |&week: &u32| events.iter().copied().filter(|&it| self.weeks(it).contains(week)).collect();
        weeks.iter().filter(|&&week| !weeks.iter().any(|&other| outdoes(other, week))).map(meeting).collect()
    }

    /// The same for each kind of week in the term, also one that another outdoes.
    pub fn by_teaching_week(&self, events: &[EventId]) -> Vec<Vec<EventId>> {
        self.in_weeks(events, &self.teaching_weeks)
    }

    /// The same, whether or not the term has such a week.
    pub fn by_any_week(&self, events: &[EventId]) -> Vec<Vec<EventId>> {
        self.in_weeks(events, &Weeks::unlike(events.iter().map(|&event| self.weeks(event))))
    }

    fn in_weeks(&self, events: &[EventId], weeks: &[u32]) -> Vec<Vec<EventId>> {
        let meeting = |&week: &u32| events.iter().copied().filter(|&it| self.weeks(it).contains(week)).collect();
        sorted(weeks.iter().map(meeting).filter(|events: &Vec<EventId>| !events.is_empty()))
    }

    /// The events that a hard limit counts for someone.
    pub fn counted(&self, bound: Bound) -> &[EventId] {
        let diary = || bound.1.map_or(&[][..], |person| self.attendance.events(person));
        self.bounds.counted.get(&bound).map_or_else(diary, Vec::as_slice)
    }

    /// For each day, the periods that its measure passes over.
    pub fn passed_over(&self, (limit, person): Bound) -> Vec<u64> {
        let (project, limit) = (self.project, &self.project.limits[limit]);
        let closures = || self.judged_closures.get_or_init(|| rules::Closures::of(project, &self.attendance));
        if limit.measure().reads_closures { closures().passed_over(project, limit, person) } else { Vec::new() }
    }

    /// For each day, the periods that any of the events could overlap, as bits.
    pub fn overlapped(&self, events: &[EventId]) -> Vec<u64> {
        let mut further = rules::Further::none(&self.project.week);
        for &event in events {
            further.add(&self.project.week, self.starts[event].ones().map(|it| &self.options.list(event).meetings[it]));
        }
        further.cover
    }

    /// The events that share someone and a week with `event`. `seen` has a false for each event, before and after.
    pub fn rivals(&self, event: EventId, seen: &mut [bool]) -> Vec<EventId> {
        let diaries = self.attendance.people(event).iter().flat_map(|&person| self.attendance.events(person));
        let mut rivals: Vec<_> =
            diaries.copied().filter(|it| !std::mem::replace(&mut seen[it.index()], true)).collect();
        rivals.iter().for_each(|it| seen[it.index()] = false);
        rivals.retain(|&it| it != event && self.weeks(it).overlaps(self.weeks(event)));
        rivals
    }

    /// The event at the far end of each of an event's links.
    pub fn linked(&self, event: EventId) -> impl Iterator<Item = (Link, EventId)> {
        self.links[event].iter().map(move |&link| (link, link.other_end(event)))
    }
}

/// Those who may attend more events than they do for certain.
fn choosers(project: &Project, offerings: &Offerings) -> HashSet<Person> {
    let learners = offerings.all.iter().flat_map(|it| &it.learners).map(|&it| Person::from(it));
    let teachers = project.events.iter().filter(|it| it.pinned_teacher.is_none()).flat_map(|it| it.candidates());
    learners
        .flat_map(|it| it.group().map(Person::Group).into_iter().chain([it]))
        .chain(teachers.map(Person::Staff))
        .collect()
}

/// A shared room holds several events at once, so no proof rests on the room of an event that may use one.
fn counts_on_a_room(project: &Project, venues: &Venues, shared: &[RoomId], event: EventId) -> bool {
    venues.need_room(project, event) && !shared.iter().any(|&room| venues.allow(project, event, room))
}

fn choices(
    project: &Project,
    attendance: &Attendance,
    venues: &Venues,
    shared: &[RoomId],
) -> (Vec<Vec<RoomId>>, Table<EventId, usize>) {
    let (mut choices, mut of_need, mut of_rooms) = (Vec::new(), HashMap::new(), HashMap::new());
    let capacities = sorted(project.rooms.iter().filter_map(|room| room.capacity));
    let choice = project.events.entries().map(|(id, event)| {
        let size = if project.rules.overfull_rooms { 0 } else { attendance.size(id) };
        let seats =
            if event.rooms_needed > 1 { size as usize } else { capacities.partition_point(|&seats| seats < size) };
        let hard = sorted(venues.hard(project, id).map(|venue| venues.number(venue)));
        let need = (
            seats,
            &event.features,
            &event.kind,
            &event.rooms,
            event.rooms_needed,
            event.pin.room,
            event.pin.more,
            hard,
        );
        *of_need.entry(need).or_insert_with(|| {
            let counts = counts_on_a_room(project, venues, shared, id);
            let suits = |&room: &RoomId| counts && venues.allow(project, id, room);
            let mut rooms: Vec<RoomId> = project.rooms.ids().filter(suits).collect();
            let seats = |room: RoomId| u64::from(project.rooms[room].capacity.unwrap_or(u32::MAX));
            let mut largest: Vec<u64> = rooms.iter().map(|&room| seats(room)).collect();
            largest.sort_unstable_by(|a, b| b.cmp(a));
            // A room will do if it is enough with the largest others.
            let others: u64 = largest.iter().take(event.rooms_needed - 1).sum();
            let last = largest.get(event.rooms_needed - 1);
            rooms.retain(|&room| last.is_some_and(|&last| others + seats(room).min(last) >= size.into()));
            *of_rooms.entry(rooms.clone()).or_insert_with(|| {
                choices.push(rooms);
                choices.len() - 1
            })
        })
    });
    let choice = choice.collect();
    (choices, choice)
}

fn limits(project: &Project, attendance: &Attendance) -> BTreeMap<Person, Vec<LimitId>> {
    let mut limits: BTreeMap<Person, Vec<LimitId>> = BTreeMap::new();
    let hard = project.limits.entries().filter(|(_, limit)| limit.weight.is_none() && limit.is_plain());
    for (_, id) in sorted(hard.map(|(id, limit)| (limit.value, id))) {
        for person in attendance.bound_by(project.limits[id].scope) {
            let known = limits.entry(person).or_default();
            if !known.iter().any(|&other| Limit::implies(&project.limits[other], &project.limits[id])) {
                known.push(id);
            }
        }
    }
    limits
}
