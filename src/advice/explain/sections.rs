//! A course's students against the places in its sections, and a student against the sections of a choice.

use std::collections::{BTreeMap, HashMap};

use super::facts::Facts;
use super::finding::{Bar, Cause, Figures, Finding, Places, Report, Tight};
use super::scale::Unit;
use crate::model::{Choice, EventId, Learner, Offering, Person, Subject, sorted};

/// A chain of sections that follow each other is looked at so far.
const LONGEST_CHAIN: usize = 8;
/// An event with more starts than this is taken to leave room for any section.
const FEW_STARTS: usize = 8;

/// The most students that something can take, and what holds it to that.
#[derive(Clone, Copy)]
struct Capacity(usize, Tight);

const UNBOUNDED: Capacity = Capacity(usize::MAX, Tight::NONE);

impl Capacity {
    fn least(self, other: Capacity) -> Capacity {
        if other.0 < self.0 { other } else { self }
    }

    fn sum(all: impl Iterator<Item = Capacity>) -> Capacity {
        all.fold(Capacity(0, Tight::NONE), |a, b| Capacity(a.0.saturating_add(b.0), a.1.with(b.1)))
    }
}

/// By its limit, and by the largest rooms that suit it.
fn own_capacity(facts: &Facts, section: EventId) -> Capacity {
    let (project, event) = (facts.project, &facts.project.events[section]);
    let limit = event.limit.map_or(UNBOUNDED, |it| Capacity(it as usize, Tight { limits: true, ..Tight::NONE }));
    if event.size.is_some() || project.rules.overfull_rooms || facts.rooms(section).is_empty() {
        return limit;
    }
    let mut seats: Vec<usize> = (facts.rooms(section).iter().map(|&room| project.rooms[room].capacity))
        .map(|seats| seats.map_or(usize::MAX, |it| it as usize))
        .collect();
    seats.sort_unstable();
    let seats = seats.into_iter().rev().take(event.rooms_needed).fold(0, usize::saturating_add);
    limit.least(Capacity(seats, Tight { rooms: true, ..Tight::NONE }))
}

struct Counter<'a> {
    facts: &'a Facts<'a>,
    offering: &'a Offering,
    /// By a list of events, and how far the chain is still looked at.
    leading: HashMap<(&'a [EventId], usize), Capacity>,
}

impl<'a> Counter<'a> {
    /// Sections that follow the same events share the students of those.
    fn of_sections(&mut self, sections: &[EventId], chain: usize) -> Capacity {
        let (facts, mut alike) = (self.facts, BTreeMap::<&[EventId], Vec<EventId>>::new());
        sections.iter().for_each(|&it| alike.entry(&facts.project.events[it].follows).or_default().push(it));
        Capacity::sum(alike.into_iter().map(|(leaders, sections)| {
            Capacity::sum(sections.into_iter().map(|it| own_capacity(facts, it))).least(self.of_leaders(leaders, chain))
        }))
    }

    fn of_leaders(&mut self, leaders: &'a [EventId], chain: usize) -> Capacity {
        if leaders.is_empty() || chain == 0 {
            return UNBOUNDED;
        } else if let Some(&known) = self.leading.get(&(leaders, chain)) {
            return known;
        }
        let (sections, others): (Vec<EventId>, Vec<_>) =
            leaders.iter().partition(|&&it| self.facts.project.events[it].is_section());
        let attends = |it: &&Learner| others.iter().any(|&event| self.facts.attends(**it, event));
        let attending = if others.is_empty() { 0 } else { self.offering.learners.iter().filter(attends).count() };
        let most = self.of_sections(&sections, chain - 1).0.saturating_add(attending);
        *self.leading.entry((leaders, chain)).or_insert(Capacity(most, Tight { follows: true, ..Tight::NONE }))
    }

    /// The choice with the fewest places, of one configuration or of none.
    fn narrowest(&mut self, configuration: Option<usize>) -> Option<Places> {
        let choices = self.offering.choices.iter().filter(|it| it.configuration == configuration);
        choices.map(|choice| self.places(&choice.sections)).min_by_key(|it| it.total)
    }

    fn places(&mut self, sections: &[EventId]) -> Places {
        let Capacity(total, tight) = self.of_sections(sections, LONGEST_CHAIN);
        let own = sorted(sections.iter().map(|&it| own_capacity(self.facts, it).0));
        let each = Some(own[0]).filter(|each| own.len() == 1 && each.checked_mul(sections.len()) == Some(total));
        Places { sections: sections.to_vec(), each, total, tight }
    }
}

pub fn too_few_places(facts: &Facts, report: &mut Report) {
    for offering in &facts.offerings.all {
        let mut counter = Counter { facts, offering, leading: HashMap::new() };
        let common = counter.narrowest(None);
        let each: Vec<Places> = (0..offering.configurations).filter_map(|it| counter.narrowest(Some(it))).collect();
        let all = [Vec::from_iter(common), each.clone()].map(|places| (offering.learners.len(), false, places));
        let mut fixed = BTreeMap::<EventId, Vec<Learner>>::new();
        offering.fixed.iter().for_each(|&(learner, section)| fixed.entry(section).or_default().push(learner));
        let in_configuration = each.into_iter().map(|places| {
            let own = |section: &EventId| &facts.project.events[*section].configuration;
            let held = fixed.iter().filter(|it| own(it.0) == own(&places.sections[0])).flat_map(|it| it.1);
            (sorted(held).len(), true, vec![places])
        });
        let in_section =
            fixed.iter().map(|(&section, held)| (sorted(held).len(), true, vec![counter.places(&[section])]));
        let short =
            all.into_iter().chain(in_section).chain(in_configuration).find_map(|(needed, are_fixed, places)| {
                let available =
                    places.iter().map(|it| it.total).reduce(usize::saturating_add).filter(|&it| it < needed)?;
                let events = sorted(places.iter().flat_map(|it| &it.sections).copied());
                let figures = Some(Figures { needed, available, unit: Unit::Place, length: 1, times: Vec::new() });
                Some(Finding { figures, ..Finding::of(Cause::TooFewPlaces { places, are_fixed }, events) })
            });
        short.into_iter().for_each(|finding| report.add(finding));
    }
}

pub fn without_section(facts: &Facts, report: &mut Report) {
    for offering in &facts.offerings.all {
        let is_short = |it: &Finding| {
            matches!(it.cause, Cause::TooFewPlaces { .. }) && offering.sections().any(|own| own == it.events[0])
        };
        if report.findings.iter().any(is_short) {
            continue;
        }
        let mut alike = BTreeMap::<_, Vec<Person>>::new();
        for &learner in &offering.learners {
            let bars = |choice: &Choice| {
                let bars = choice.sections.iter().map(|&it| Some((it, bar(facts, offering, learner, it)?)));
                bars.collect::<Option<Vec<_>>>()
            };
            let barred =
                |configuration| offering.choices.iter().filter(|it| it.configuration == configuration).find_map(bars);
            let in_each = || (0..offering.configurations).map(|it| barred(Some(it))).collect::<Option<Vec<_>>>();
            let found = barred(None).or_else(|| Some(in_each()?.concat())).filter(|bars| !bars.is_empty());
            found.into_iter().for_each(|bars| alike.entry(bars).or_default().push(learner.into()));
        }
        for (bars, people) in alike {
            let events = sorted(bars.iter().map(|it| it.0));
            report.add(Finding { people, ..Finding::of(Cause::NoSection(bars), events) });
        }
    }
}

/// What keeps someone out of a section in every timetable.
fn bar(facts: &Facts, offering: &Offering, learner: Learner, section: EventId) -> Option<Bar> {
    let (project, event) = (facts.project, &facts.project.events[section]);
    let is_fixed = offering.fixed.binary_search(&(learner, section)).is_ok();
    if let Some(other) = fixed_elsewhere(facts, learner, section) {
        return Some(Bar::FixedIn(other));
    }
    if event.limit.is_some_and(|limit| !is_fixed && facts.held[section] >= limit as usize) {
        return Some(Bar::Full);
    }
    let may_attend = |&leader: &EventId| match facts.offerings.of_event[leader] {
        Some((at, _)) => {
            facts.offerings.all[at].learners.binary_search(&learner).is_ok()
                && fixed_elsewhere(facts, learner, leader).is_none()
        }
        None => facts.attends(learner, leader),
    };
    if !event.follows.is_empty() && !event.follows.iter().any(may_attend) {
        return Some(Bar::Follows);
    }
    // One that has no start at all has a finding of its own, and so has a clash of someone who is fixed in it.
    let (mut left, list) = (facts.starts[section].clone(), facts.options.list(section));
    if is_fixed || left.is_clear() {
        return None;
    }
    for group in Person::from(learner).group().into_iter().flat_map(|leaf| project.groups_above(leaf)) {
        if facts.closures.has_any(Subject::Group(group))
            && left.is_disjoint(&facts.open_to(Subject::Group(group), section))
        {
            return Some(Bar::Away(group));
        }
    }
    let mut in_the_way = Vec::new();
    for &other in
        facts.attendance.events(learner.into()).iter().filter(|&&it| facts.weeks(it).overlaps(facts.weeks(section)))
    {
        let (starts, theirs) = (&facts.starts[other], &facts.options.list(other).meetings);
        if (1..=FEW_STARTS).contains(&starts.count_ones(..)) {
            let blocked: Vec<usize> =
                left.ones().filter(|&own| starts.ones().all(|it| theirs[it].overlaps(&list.meetings[own]))).collect();
            in_the_way.extend(blocked.first().map(|_| other));
            blocked.into_iter().for_each(|own| left.set(own, false));
        }
    }
    left.is_clear().then_some(Bar::Clash(in_the_way))
}

/// Another section of the same choice, or one of another configuration, in which someone is fixed.
fn fixed_elsewhere(facts: &Facts, learner: Learner, section: EventId) -> Option<EventId> {
    let (at, choice) = facts.offerings.of_event[section]?;
    let offering = &facts.offerings.all[at];
    let excludes = |other: usize| {
        let configurations = offering.choices[choice].configuration.zip(offering.choices[other].configuration);
        other == choice || configurations.is_some_and(|(ours, theirs)| ours != theirs)
    };
    let own =
        offering.fixed[offering.fixed.partition_point(|it| it.0 < learner)..].iter().take_while(|it| it.0 == learner);
    own.map(|it| it.1)
        .find(|&other| other != section && facts.offerings.of_event[other].is_some_and(|it| excludes(it.1)))
}
