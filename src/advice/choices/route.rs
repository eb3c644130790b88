//! The sections that go with one that a student is put in: those that it follows, and those that follow it.

use super::roll::Roll;
use crate::model::{Choice, EventId, Learner, Project, Table, Time};

/// Faults; choices left open; sections changed; the students in the new ones. Less is better.
type Rank = [usize; 4];

/// For each choice that is settled, its section if it gets one.
type Taken = Vec<(usize, Option<EventId>)>;

pub struct Router<'a> {
    pub project: &'a Project,
    pub roll: &'a Roll,
    pub offering: usize,
    /// Those in each section, with the moves that are planned so far.
    pub heads: &'a Table<EventId, usize>,
}

struct Search<'a> {
    router: &'a Router<'a>,
    learner: Learner,
    own: Vec<EventId>,
    /// The events that the student attends outside the offering.
    others: Vec<EventId>,
    busy: Vec<Time>,
    steps: usize,
    best: Option<(Rank, Vec<EventId>)>,
}

impl Router<'_> {
    /// The first try is most often the best, and no course needs many.
    const STEPS: usize = 200;

    /// All of someone's sections in the offering, once `target` is one. As few change as may.
    pub fn route(&self, learner: Learner, target: EventId) -> Vec<EventId> {
        let (roll, offering) = (self.roll, &self.roll.offerings.all[self.offering]);
        let events = roll.attendance.events(learner.into()).iter();
        let (own, others): (Vec<_>, Vec<_>) = events.partition(|&&it| roll.offering_of(it) == Some(self.offering));
        let busy = others.iter().filter_map(|&it| self.project.time_of(it)).collect();
        let mut search = Search { router: self, learner, own, others, busy, steps: 0, best: None };
        let Some(first) = roll.choice_of(target) else { return search.own };
        let settled = offering.choices[first].configuration.or(roll.configuration(self.offering, learner));
        for configuration in settled.map_or(0..offering.configurations.max(1), |it| it..it + 1) {
            let is_made = |choice: &Choice| choice.configuration.is_none_or(|it| it == configuration);
            let open = (0..offering.choices.len()).filter(|&at| at != first && is_made(&offering.choices[at]));
            search.steps = 0;
            search.extend(&mut vec![(first, Some(target))], open.collect(), Rank::default());
        }
        // Where nothing leads to it, the judge says why.
        let alone =
            || search.own.iter().copied().filter(|&it| roll.choice_of(it) != Some(first)).chain([target]).collect();
        search.best.clone().map_or_else(alone, |(_, sections)| sections)
    }
}

impl Search<'_> {
    fn extend(&mut self, taken: &mut Taken, mut open: Vec<usize>, rank: Rank) {
        self.steps += 1;
        if self.steps > Router::STEPS || self.best.as_ref().is_some_and(|best| best.0 <= rank) {
            return;
        }
        let options = open.iter().map(|&choice| self.options(choice, taken)).enumerate();
        let Some((at, options)) = options.min_by_key(|(_, options)| options.len()) else {
            self.best = Some((rank, taken.iter().filter_map(|it| it.1).collect()));
            return;
        };
        let choice = open.swap_remove(at);
        for (more, section) in options {
            taken.push((choice, section));
            self.extend(taken, open.clone(), std::array::from_fn(|at| rank[at] + more[at]));
            taken.pop();
        }
    }

    /// The best first.
    fn options(&self, choice: usize, taken: &mut Taken) -> Vec<(Rank, Option<EventId>)> {
        let Router { roll, offering, .. } = *self.router;
        let sections = &roll.offerings.all[offering].choices[choice].sections;
        let now = self.own.iter().copied().find(|it| sections.contains(it));
        // Someone who is moved by hand loses no place in passing, and is not squeezed into one either.
        let none = ([if now.is_some() { 1000 } else { 0 }, 1, 0, 0], None);
        let mut options: Vec<_> =
            sections.iter().map(|&it| (self.rank(it, now, taken), Some(it))).chain([none]).collect();
        options.retain(|&(_, section)| {
            taken.push((choice, section));
            let may = taken.iter().filter_map(|it| it.1).all(|section| self.may_follow(section, taken));
            taken.pop();
            may
        });
        options.sort_unstable();
        options
    }

    fn rank(&self, section: EventId, now: Option<EventId>, taken: &Taken) -> Rank {
        let Router { project, roll, heads, .. } = *self.router;
        let mut in_course = taken.iter().filter_map(|it| project.time_of(it.1?));
        let time = project.time_of(section);
        let meets_own = time.is_some_and(|time| in_course.any(|it| it.overlaps(time)));
        if now == Some(section) {
            return [meets_own.into(), 0, 0, 0];
        }
        let faults = [
            meets_own,
            time.is_some_and(|time| self.busy.iter().any(|it| it.overlaps(time))),
            project.events[section].limit.is_some_and(|limit| heads[section] >= limit as usize),
        ];
        let unpins = now.is_some_and(|it| roll.is_pinned(self.learner, it));
        [faults.into_iter().filter(|&it| it).count() + 10 * usize::from(unpins), 0, 1, heads[section]]
    }

    /// Whether the student attends something that the section follows, or still could.
    fn may_follow(&self, section: EventId, taken: &Taken) -> bool {
        let Router { project, roll, offering, .. } = *self.router;
        let may_attend = |event: &EventId| match roll.offerings.of_event[*event].filter(|it| it.0 == offering) {
            Some((_, choice)) => taken.iter().find(|it| it.0 == choice).is_none_or(|it| it.1 == Some(*event)),
            None => self.others.contains(event),
        };
        let follows = &project.events[section].follows;
        follows.is_empty() || follows.iter().any(may_attend)
    }
}
