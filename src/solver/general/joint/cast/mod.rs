//! What the joint search knows of a project beyond its [`Instance`]. All threads share it.

mod bonds;
mod kinds;
mod masks;
mod routes;
mod sections;
mod wants;

pub use bonds::Bond;
use bonds::Bonds;
pub use kinds::{Kind, Load, Role};
pub use masks::{Chunk, LANES, Masks};
pub use routes::Routes;
use sections::Sections;
pub use wants::Want;
use wants::Wants;

use crate::model::{Attendance, Chosen, Id, Offerings, Project, SoftRule, sorted};
use crate::solver::general::instance::{Caps, Instance};
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

pub struct Cast {
    pub instance: Instance,
    /// With nobody chosen.
    pub attendance: Attendance,
    /// The staff come first, by their numbers.
    pub kinds: Vec<Kind>,
    pub sections: Sections,
    pub wants: Wants,
    /// The teachers that each event may have.
    pub pools: Lists<u32>,
    pub bonds: Bonds,
    pub masks: Masks,
    pub routes: Routes,
    /// For each choice of rooms, its rooms with what they cost whoever attends, the cheapest first.
    pub rooms: Lists<(u32, i64)>,
    /// What one student's clash costs, where it is allowed.
    pub clash_price: Option<i64>,
    /// Whether each party's busy periods are kept, and whether they cost anything.
    pub keeps_days: bool,
    pub prices_days: bool,
    /// The events that have any time, any room and any teacher.
    pub placeable: Vec<usize>,
}

impl Cast {
    /// Students who are in different sections of `start` are of different kinds.
    pub fn of(project: &Project, start: &Chosen) -> Cast {
        let (attendance, weights) = (Attendance::without_choices(project), Weights::of(project));
        let (instance, offerings) = (Instance::without_people(project, &attendance), Offerings::of(project));
        let wants = Wants::of(project, &attendance, &instance, &weights);
        let kinds =
            kinds::of(project, &attendance, (&offerings, start), (&Caps::of(project, &attendance, &weights), &wants));
        let pools: Lists<u32> =
            project.events.iter().map(|it| sorted(it.candidates().map(|it| it.index() as u32))).collect();
        let is_staffed = |&event: &usize| !(*project.events)[event].has_pool() || !pools[event].is_empty();
        let (masks, prices_days) = (Masks::of(&instance), instance.comfort.matters.contains(&true));
        let rooms = instance.rooms.choices.iter().map(|choice| {
            let mut rooms: Vec<_> = choice.rooms.iter().map(|&room| (room, choice.price(room))).collect();
            rooms.sort_by_key(|it| it.1);
            rooms
        });
        Cast {
            sections: Sections::of(project, &offerings, &instance),
            bonds: Bonds::of(project, &instance, &weights),
            routes: Routes::of(project, &instance),
            rooms: rooms.collect(),
            clash_price: project.rules.priced_clashes.then(|| weights.rule(SoftRule::StudentClash)),
            keeps_days: prices_days || kinds.iter().any(|kind| kind.is_judged_by_days),
            placeable: instance.placeable.iter().copied().filter(is_staffed).collect(),
            instance,
            attendance,
            kinds,
            wants,
            pools,
            masks,
            prices_days,
        }
    }

    /// Whether an event is a section in whose place someone could have another.
    #[inline(always)]
    pub fn may_leave(&self, kind: &Kind, event: u32) -> bool {
        self.sections.of_event[event as usize].is_some_and(|it| it.is_optional)
            && kind.is_single()
            && !kind.fixed.contains(&event)
    }

    pub fn events(&self) -> usize {
        self.instance.events.len()
    }

    #[inline(always)]
    pub fn rooms_of(&self, event: usize) -> &[(u32, i64)] {
        &self.rooms[self.instance.events[event].choice as usize]
    }
}
