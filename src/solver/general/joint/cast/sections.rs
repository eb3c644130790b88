//! The sections of each course, and how many each can take.

use crate::model::{Id, Offerings, Project};
use crate::solver::general::instance::Instance;
use crate::solver::lists::Lists;

/// Chains of `follows` are followed no further than this.
const DEEPEST: usize = 16;

#[derive(Clone, Copy)]
pub struct Section {
    pub offering: u32,
    /// Counted through all offerings.
    pub choice: u32,
    pub configuration: Option<u32>,
    /// By its limit, its largest room and the sections that follow it.
    pub most: u32,
    /// Its part of an even division.
    pub share: u32,
    /// Whether its size is the students that it gets.
    pub is_counted: bool,
    /// Whether a student could have another in its place.
    pub is_optional: bool,
}

pub struct Offering {
    /// A choice comes after those that it follows.
    pub choices: Vec<u32>,
    /// At least 1.
    pub configurations: u32,
    /// The other offerings with a section that follows one of this one's, or that one of this one's follows.
    pub kin: Vec<u32>,
    pub sections: Vec<u32>,
    pub learners: u32,
    /// How many leaders lie above its deepest section.
    pub depth: usize,
}

pub struct Sections {
    pub of_event: Vec<Option<Section>>,
    pub offerings: Vec<Offering>,
    pub choices: Lists<u32>,
    pub leaders: Lists<u32>,
    pub optional: Vec<u32>,
    /// Whether a room must seat those who attend.
    pub seats_bind: bool,
}

impl Sections {
    pub fn of(project: &Project, offerings: &Offerings, instance: &Instance) -> Sections {
        let numbers = |events: &[crate::model::EventId]| Vec::from_iter(events.iter().map(|it| it.index() as u32));
        let mut it = Sections {
            of_event: vec![None; project.events.len()],
            offerings: Vec::new(),
            choices: offerings.all.iter().flat_map(|it| &it.choices).map(|it| numbers(&it.sections)).collect(),
            leaders: project
                .events
                .iter()
                .map(|it| if it.is_section() { numbers(&it.follows) } else { Vec::new() })
                .collect(),
            optional: Vec::new(),
            seats_bind: !project.rules.overfull_rooms,
        };
        let mut next = 0;
        for (offering, number) in offerings.all.iter().zip(0..) {
            let learners = offering.learners.len() as u32;
            for (choice, own) in (next..).zip(&offering.choices) {
                for &id in &own.sections {
                    let (event, rooms) = (&project.events[id], &instance.choice(id.index()).rooms);
                    let seats = rooms.iter().map(|&room| instance.rooms.seats(room)).max();
                    let seats = seats.filter(|_| it.seats_bind && event.size.is_none());
                    let most = [event.limit, seats].into_iter().flatten().fold(learners, u32::min);
                    let (configuration, is_counted) = (own.configuration.map(|it| it as u32), event.size.is_none());
                    let is_optional = learners > 0
                        && (own.sections.len() > 1 || configuration.is_some() && offering.configurations > 1);
                    it.of_event[id.index()] = Some(Section {
                        offering: number,
                        choice,
                        configuration,
                        most,
                        share: most,
                        is_counted,
                        is_optional,
                    });
                    it.optional.extend(is_optional.then_some(id.index() as u32));
                }
            }
            let (choices, sections) = (
                Vec::from_iter(next..next + offering.choices.len() as u32),
                numbers(&Vec::from_iter(offering.sections())),
            );
            next += choices.len() as u32;
            let configurations = offering.configurations.max(1) as u32;
            it.offerings.push(Offering { choices, configurations, kin: Vec::new(), sections, learners, depth: 0 });
        }
        it.put_leaders_first();
        (0..it.offerings.len()).for_each(|offering| it.divide(offering));
        it
    }

    /// Of an event that is one.
    #[inline(always)]
    pub fn get(&self, section: u32) -> &Section {
        self.of_event[section as usize].as_ref().expect("it is a section")
    }

    /// Whether someone who takes a configuration has to make a choice.
    #[inline(always)]
    pub fn is_part_of(&self, choice: u32, configuration: u32) -> bool {
        self.get(self.choices[choice as usize][0]).configuration.is_none_or(|own| own == configuration)
    }

    fn put_leaders_first(&mut self) {
        let mut depths = vec![0; self.choices.len()];
        let sections = self.choices.all().iter();
        let pairs = sections.flat_map(|&it| self.leaders[it as usize].iter().map(move |&leader| (it, leader)));
        let pairs: Vec<_> =
            pairs.filter_map(|(it, leader)| Some((*self.get(it), self.of_event[leader as usize]?))).collect();
        for (own, leader) in (0..DEEPEST).flat_map(|_| &pairs) {
            depths[own.choice as usize] = depths[own.choice as usize].max(depths[leader.choice as usize] + 1);
        }
        for (a, b) in pairs.iter().map(|it| (it.0.offering, it.1.offering)).filter(|(a, b)| a != b) {
            self.offerings[a as usize].kin.push(b);
            self.offerings[b as usize].kin.push(a);
        }
        for offering in &mut self.offerings {
            offering.choices.sort_by_key(|&choice| depths[choice as usize]);
            offering.depth = offering.choices.last().map_or(0, |&choice| depths[choice as usize]);
            offering.kin = crate::model::sorted(offering.kin.drain(..));
        }
    }

    fn divide(&mut self, offering: usize) {
        let Offering { choices, configurations, learners, .. } = &self.offerings[offering];
        for sections in choices.iter().rev().map(|&it| &self.choices[it as usize]) {
            // Where each section follows one of a single choice, a leader can take no more than its followers.
            let (own, mut room) = (*self.get(sections[0]), std::collections::BTreeMap::<u32, u32>::new());
            let leader = |&it: &u32| {
                if let [leader] = self.leaders[it as usize] { self.of_event[leader as usize] } else { None }
            };
            let Some(above) =
                leader(&sections[0]).filter(|it| (it.offering, it.configuration) == (own.offering, own.configuration))
            else {
                continue;
            };
            if above.choice != own.choice
                && sections.iter().all(|it| leader(it).is_some_and(|it| it.choice == above.choice))
            {
                for &section in sections {
                    let sum = room.entry(self.leaders[section as usize][0]).or_default();
                    *sum = sum.saturating_add(self.get(section).most);
                }
                for leader in &self.choices[above.choice as usize] {
                    let section = self.of_event[*leader as usize].iter_mut();
                    section.for_each(|it| it.most = it.most.min(room.get(leader).copied().unwrap_or(0)));
                }
            }
        }
        let places =
            |choice: u32| self.choices[choice as usize].iter().map(|&it| f64::from(self.get(it).most)).sum::<f64>();
        let mut fewest = vec![f64::from(*learners); *configurations as usize];
        let places: Vec<(Option<u32>, f64)> =
            choices.iter().map(|&it| (self.get(self.choices[it as usize][0]).configuration, places(it))).collect();
        for (configuration, places) in places.iter().filter_map(|it| Some((it.0? as usize, it.1))) {
            fewest[configuration] = fewest[configuration].min(places);
        }
        let all = fewest.iter().sum::<f64>().max(1.0);
        for (&choice, (configuration, places)) in choices.iter().zip(places) {
            let wanted = f64::from(*learners) * configuration.map_or(1.0, |it| fewest[it as usize] / all);
            for &section in &self.choices[choice as usize] {
                let section = self.of_event[section as usize].iter_mut();
                section.for_each(|it| {
                    it.share = it.most.min((f64::from(it.most) * wanted / places.max(1.0)).ceil() as u32)
                });
            }
        }
    }
}
