//! People, sorted into kinds. Those of one kind could change places.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::wants::Wants;
use crate::model::{
    Attendance, Chosen, EventId, Id, Label, Learner, LimitId, LimitScope, Offerings, Person, Project, Subject, sorted,
};
use crate::solver::general::instance::{Cap, Caps};
use crate::solver::general::measures::{Needs, daily_excess, needs};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Staff,
    /// A whole group. One that is split has no heads, since its members have them.
    Group,
    Member,
    Student,
    /// The events of a limit on a set. It is nobody, and clashes with nothing.
    Set,
}

/// The limits that count the same events of someone.
pub struct Load {
    /// With `None`, all count.
    pub tagged: Option<Arc<FixedBitSet>>,
    /// For one person.
    pub caps: Vec<Cap>,
    pub open: Vec<u64>,
    pub reads_meetings: bool,
}

impl Load {
    #[inline(always)]
    pub fn counts(&self, event: u32) -> bool {
        self.tagged.as_ref().is_none_or(|all| all.contains(event as usize))
    }
}

pub struct Kind {
    pub role: Role,
    /// One of them.
    pub person: Option<Person>,
    /// All of them, if they can be put in sections.
    pub learners: Vec<Learner>,
    pub heads: u32,
    /// Those that they attend in every timetable, sections aside.
    pub events: Vec<u32>,
    /// The courses in which they need sections, the sections in which they are fixed, and those that they have at first.
    pub offerings: Vec<u32>,
    pub fixed: Vec<u32>,
    pub home: Vec<u32>,
    /// The same for those who would like to stay together: a group's members, or students of the same courses.
    pub programme: u32,
    pub loads: Arc<[Load]>,
    /// Whether they have limits, and keep them all in each week if they do with all weeks laid over each other.
    pub is_judged_by_days: bool,
    /// Whether they are students whose limits are all hard, count every event, and bind single days.
    pub has_daily_limits: bool,
    pub reads_rooms: bool,
    pub wants: Vec<u32>,
}

impl Kind {
    #[inline(always)]
    pub fn is_single(&self) -> bool {
        matches!(self.role, Role::Member | Role::Student)
    }
}

type Limits = Vec<(Option<Label>, Vec<LimitId>)>;

fn numbers(events: impl IntoIterator<Item = EventId>) -> Vec<u32> {
    sorted(events.into_iter().map(|it| it.index() as u32))
}

pub fn of(
    project: &Project,
    attendance: &Attendance,
    (offerings, start): (&Offerings, &Chosen),
    (caps, wants): (&Caps, &Wants),
) -> Vec<Kind> {
    let mut limits = BTreeMap::<Result<Person, LimitId>, Limits>::new();
    let bearers = |scope| match scope {
        LimitScope::Set(_) => vec![None],
        _ => attendance.in_scope(scope).into_iter().map(Some).collect(),
    };
    for ((bearer, tag), ids) in caps.binding(|limit| bearers(limit.scope)) {
        limits.entry(bearer).or_default().push((tag, ids));
    }
    let mut requests = HashMap::<Learner, (Vec<u32>, Vec<EventId>)>::new();
    for (offering, number) in offerings.all.iter().zip(0..) {
        offering.learners.iter().for_each(|&it| requests.entry(it).or_default().0.push(number));
        offering.fixed.iter().for_each(|&(it, section)| requests.entry(it).or_default().1.push(section));
    }
    let (mut tags, mut shared) = (HashMap::new(), HashMap::new());
    let mut new_kind = |role: Role, person: Option<Person>, events: Vec<u32>, limits: &Limits| {
        let mut load = |(tag, ids): &(Option<Label>, Vec<LimitId>)| {
            let events = |tag| Arc::new(attendance.selected(Subject::Tag(tag)).into_iter().map(Id::index).collect());
            let (tagged, own) =
                (tag.map(|tag| Arc::clone(tags.entry(tag).or_insert_with(|| events(tag)))), caps.caps(ids, 1));
            let reads_meetings = own.iter().any(|cap| needs(cap.rule).meetings());
            Load { tagged, caps: own, open: caps.open(person, ids), reads_meetings }
        };
        let key = (person.and_then(Person::subject), limits.clone());
        let loads: Arc<[Load]> =
            Arc::clone(shared.entry(key).or_insert_with(|| limits.iter().map(&mut load).collect()));
        let is_daily = |cap: &Cap| cap.price.is_none() && daily_excess(cap.rule, cap.value, 0).is_some();
        let needed = || loads.iter().flat_map(|it| &it.caps).map(|cap| needs(cap.rule));
        Kind {
            role,
            person,
            learners: Vec::new(),
            heads: person.filter(|&it| !attendance.is_split(it)).map_or(0, |it| project.headcount(it)),
            events,
            offerings: Vec::new(),
            fixed: Vec::new(),
            home: Vec::new(),
            programme: 0,
            is_judged_by_days: role != Role::Set && !loads.is_empty() && needed().all(|it| it == Needs::Nothing),
            has_daily_limits: matches!(role, Role::Member | Role::Student)
                && matches!(&loads[..], [load] if load.tagged.is_none() && load.caps.iter().all(is_daily)),
            reads_rooms: needed().any(|it| it == Needs::Rooms),
            wants: person.map_or(Vec::new(), |it| wants.of_person(it)),
            loads,
        }
    };
    let (mut kinds, mut alike, mut programmes, none) = (Vec::<Kind>::new(), HashMap::new(), HashMap::new(), Vec::new());
    let wholes = project.staff.ids().map(Person::Staff).chain(project.groups.ids().map(Person::Group));
    for person in wholes.chain(attendance.in_scope(LimitScope::Student(None))) {
        let (events, own) =
            (numbers(attendance.events(person).iter().copied()), limits.get(&Ok(person)).unwrap_or(&none));
        let Some(learner) = person.learner() else {
            let role = if person.group().is_some() { Role::Group } else { Role::Staff };
            kinds.push(new_kind(role, Some(person), events, own));
            continue;
        };
        let (wanted, fixed) = requests.remove(&learner).unwrap_or_default();
        let home = numbers(start.sections.of(learner));
        let key = (person.group(), events, wanted, numbers(fixed), home, own);
        let at = *alike.entry(key).or_insert_with_key(|(group, events, wanted, fixed, home, _)| {
            let role = if group.is_some() { Role::Member } else { Role::Student };
            let next = programmes.len() as u32;
            let programme = *programmes.entry(group.ok_or_else(|| (events.clone(), wanted.clone()))).or_insert(next);
            let (offerings, fixed, home) = (wanted.clone(), fixed.clone(), home.clone());
            kinds.push(Kind {
                heads: 0,
                offerings,
                fixed,
                home,
                programme,
                ..new_kind(role, Some(person), events.clone(), own)
            });
            kinds.len() - 1
        });
        kinds[at].heads += 1;
        kinds[at].learners.push(learner);
    }
    for (id, own) in limits.iter().filter_map(|(bearer, own)| Some((bearer.err()?, own))) {
        kinds.push(new_kind(
            Role::Set,
            None,
            numbers(attendance.counted(&project.limits[id], None).iter().copied()),
            own,
        ));
    }
    kinds
}
