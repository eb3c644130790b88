//! Students put in another section of their course, with the judge's word on it.

use super::excerpt::{Consequences, Excerpt};
use super::roll::Roll;
use super::route::Router;
use crate::model::{EventId, Learner, Person, Project, sorted};

/// One student's change of sections in one course.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub learner: Learner,
    pub leaves: Vec<EventId>,
    pub joins: Vec<EventId>,
    /// Those of the latter that a pin moves to.
    pub pins: Vec<EventId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transfer {
    pub target: EventId,
    /// There is none for those who are in it already.
    pub steps: Vec<Step>,
    pub consequences: Consequences,
}

impl Transfer {
    /// To each section of an offering, in the order of its choices. It gives up when `is_wanted` turns false.
    pub fn all(
        (project, roll): (&Project, &Roll),
        offering: usize,
        learners: &[Learner],
        is_wanted: &dyn Fn() -> bool,
    ) -> Vec<Transfer> {
        let sections: Vec<EventId> = roll.offerings.all[offering].sections().collect();
        let people: Vec<Person> = learners.iter().map(|&it| it.into()).collect();
        let excerpt = Excerpt::of(project, &roll.attendance, &people, &sections);
        let transfer = |&target: &EventId| {
            let steps = steps((project, roll), offering, learners, target);
            let consequences = match steps.is_empty() {
                true => Consequences::default(),
                false => excerpt.weigh(|project| Step::take_all(&steps, project)),
            };
            Transfer { target, steps, consequences }
        };
        sections.iter().take_while(|_| is_wanted()).map(transfer).collect()
    }

    /// The other sections that any of the students join, because of what follows what.
    pub fn along(&self) -> Vec<EventId> {
        sorted(self.steps.iter().flat_map(|step| &step.joins).copied().filter(|&it| it != self.target))
    }
}

fn steps((project, roll): (&Project, &Roll), offering: usize, learners: &[Learner], target: EventId) -> Vec<Step> {
    let mut heads = project.events.ids().map(|event| roll.heads(event)).collect();
    let mut steps = Vec::new();
    for &learner in learners {
        let was: Vec<EventId> = roll.sections(offering, learner).collect();
        if was.contains(&target) {
            continue;
        }
        let now = Router { project, roll, offering, heads: &heads }.route(learner, target);
        let [leaves, joins] =
            [(&was, &now), (&now, &was)].map(|(a, b)| Vec::from_iter(a.iter().copied().filter(|it| !b.contains(it))));
        // Whoever moves a pinned student by hand means the promise to move too.
        let heir = |&old: &EventId| joins.iter().copied().find(|&it| roll.choice_of(it) == roll.choice_of(old));
        let pins =
            sorted(leaves.iter().filter(|&&it| roll.is_pinned(learner, it)).map(|it| heir(it).unwrap_or(target)));
        leaves.iter().for_each(|&it| heads[it] -= 1);
        joins.iter().for_each(|&it| heads[it] += 1);
        steps.push(Step { learner, leaves, joins, pins });
    }
    steps
}

impl Step {
    pub fn take_all(steps: &[Step], project: &mut Project) {
        let pairs = |of: fn(&Step) -> &Vec<EventId>| {
            sorted(steps.iter().flat_map(|step| of(step).iter().map(|&section| (step.learner, section))))
        };
        let (left, joined) = (pairs(|it| &it.leaves), pairs(|it| &it.joins));
        pairs(|it| &it.pins).into_iter().for_each(|(learner, section)| project.pin_learner(learner, section, true));
        left.iter().for_each(|&(learner, section)| project.pin_learner(learner, section, false));
        let sections = &mut project.timetable.chosen.sections;
        *sections = sections.all().iter().copied().filter(|it| left.binary_search(it).is_err()).chain(joined).collect();
    }
}
