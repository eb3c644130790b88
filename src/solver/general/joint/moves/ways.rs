//! A *way* is the events of a party, with sections that go together: one of each choice of one configuration, each
//! beside one that it follows.

use crate::solver::general::joint::cast::{Cast, Kind};
use crate::solver::general::joint::plan::Plan;
use crate::solver::random::Random;

/// Leaders are followed no further up than this.
const DEEPEST: usize = 16;

/// How many more a section may take, whatever room it has now.
#[inline(always)]
pub fn free_places(plan: &Plan, section: u32) -> u32 {
    plan.cast.sections.get(section).most.saturating_sub(plan.taken[section as usize])
}

/// The ways of one kind of learner.
#[derive(Clone, Copy)]
pub struct Ways<'a> {
    pub cast: &'a Cast,
    pub kind: &'a Kind,
}

impl Ways<'_> {
    /// The position of its section of a choice.
    #[inline(always)]
    pub fn position(self, way: &[u32], choice: u32) -> Option<usize> {
        way.iter().position(|&it| self.cast.sections.of_event[it as usize].is_some_and(|it| it.choice == choice))
    }

    #[inline(always)]
    pub fn is_led(self, way: &[u32], section: u32) -> bool {
        let leaders = &self.cast.sections.leaders[section as usize];
        leaders.is_empty() || leaders.iter().any(|it| way.contains(it))
    }

    #[inline(always)]
    fn configuration(self, way: &[u32], offering: u32) -> Option<u32> {
        let sections = way.iter().filter_map(|&it| self.cast.sections.of_event[it as usize]);
        sections.filter(|it| it.offering == offering).find_map(|it| it.configuration)
    }

    /// Whether it has a section of each choice that an offering asks for.
    pub fn meets(self, way: &[u32], offering: u32) -> bool {
        let (sections, configuration) = (&self.cast.sections, self.configuration(way, offering).unwrap_or(0));
        let mut choices = sections.offerings[offering as usize].choices.iter();
        choices.all(|&choice| !sections.is_part_of(choice, configuration) || self.position(way, choice).is_some())
    }

    /// Whether it keeps their fixed sections, and each section of it has a leader.
    #[inline(always)]
    pub fn is_sound(self, way: &[u32]) -> bool {
        self.kind.fixed.iter().all(|it| way.contains(it))
            && way.iter().all(|&it| self.is_led(way, it) || self.kind.fixed.contains(&it) && self.is_leaderless(it))
    }

    /// Whether the data fixes them in a section for which they could have no leader. The judge will say so.
    fn is_leaderless(self, section: u32) -> bool {
        let sections = &self.cast.sections;
        let may_have = |&leader: &u32| {
            sections.of_event[leader as usize].is_some_and(|it| self.kind.offerings.contains(&it.offering))
        };
        !sections.leaders[section as usize].iter().any(may_have)
    }

    /// Puts a section in, with a leader, and so on upwards. What they replace goes. It fails where that is fixed.
    pub fn force(self, way: &mut Vec<u32>, mut section: u32, random: &mut Random) -> bool {
        let (sections, fixed) = (&self.cast.sections, &self.kind.fixed);
        for _ in 0..DEEPEST {
            let Some(own) = sections.of_event[section as usize].filter(|it| self.kind.offerings.contains(&it.offering))
            else {
                return false;
            };
            let gives_way = |&event: &u32| {
                sections.of_event[event as usize].is_some_and(|it| {
                    let is_other = it.configuration.zip(own.configuration).is_some_and(|(a, b)| a != b);
                    it.choice == own.choice || it.offering == own.offering && is_other
                })
            };
            if !way.contains(&section) {
                if fixed.iter().any(gives_way) {
                    return false;
                }
                way.retain(|it| !gives_way(it));
                way.push(section);
            }
            if self.is_led(way, section) {
                return true;
            }
            section = random.pick(&sections.leaders[section as usize]);
        }
        false
    }

    /// Fills what an offering lacks, and replaces each section that has lost its leader. Each time it takes the section
    /// that `score` makes least of, and none to which that gives `None`.
    pub fn fill(
        self,
        way: &mut Vec<u32>,
        offering: u32,
        random: &mut Random,
        mut score: impl FnMut(u32, &[u32], &mut Random) -> Option<f32>,
    ) -> bool {
        let (sections, own) = (&self.cast.sections, &self.cast.sections.offerings[offering as usize]);
        let is_mine = |it: &u32| sections.of_event[*it as usize].is_some_and(|it| it.offering == offering);
        for &section in self.kind.fixed.iter().filter(|it| is_mine(it) && !self.is_leaderless(**it)) {
            if !self.force(way, section, random) {
                return false;
            }
        }
        let configuration =
            self.configuration(way, offering).unwrap_or_else(|| random.below(own.configurations as usize) as u32);
        for &choice in own.choices.iter().filter(|&&choice| sections.is_part_of(choice, configuration)) {
            match self.position(way, choice) {
                Some(at) if self.is_led(way, way[at]) || self.kind.fixed.contains(&way[at]) => continue,
                Some(at) => _ = way.swap_remove(at),
                None => {}
            }
            let mut best: Option<(f32, u32)> = None;
            for &section in sections.choices[choice as usize].iter().filter(|&&it| self.is_led(way, it)) {
                let scored = score(section, way, random).filter(|&score| best.is_none_or(|it| score < it.0));
                best = scored.map(|score| (score, section)).or(best);
            }
            match best {
                Some((_, section)) => way.push(section),
                // Its leaders may lie in a course or a choice that is yet to come.
                None if !own.kin.is_empty()
                    && self.force(way, random.pick(&sections.choices[choice as usize]), random) => {}
                None => return false,
            }
        }
        true
    }

    /// Leaves out the sections of an offering, and all that then lack a leader, but for those that fixed ones need.
    pub fn clear(self, way: &mut Vec<u32>, offering: Option<u32>) {
        let (sections, mut kept) = (&self.cast.sections, self.kind.fixed.clone());
        let mut next = 0;
        while let Some(&section) = kept.get(next) {
            let leader = sections.leaders[section as usize].iter().find(|it| way.contains(it));
            kept.extend(leader.filter(|it| !kept.contains(it)));
            next += 1;
        }
        way.retain(|it| {
            kept.contains(it) || sections.of_event[*it as usize].is_none_or(|it| Some(it.offering) != offering)
        });
        while let Some(at) = way.iter().position(|&it| !kept.contains(&it) && !self.is_led(way, it)) {
            way.swap_remove(at);
        }
    }
}
