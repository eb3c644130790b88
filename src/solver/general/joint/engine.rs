//! One thread's way through a joint search.

use super::anneal::anneal;
use super::best::Best;
use super::cast::Cast;
use super::complete::{OF_FAULTS, complete};
use super::legalise::legalise;
use super::plan::Scale;
use super::repair::repair;
use super::snapshot::Snapshot;
use super::start::{adopt, divide, waiting};
use super::tidy::tidy;
use crate::model::{Project, Timetable};
use crate::solver::general::anneal::RESUMED;
use crate::solver::pace::Pace;
use crate::solver::portfolio::Engine;
use crate::solver::random::Random;
use crate::solver::rank::Rank;
use crate::solver::settings::StartFrom;

pub struct JointEngine {
    cast: Cast,
    start_from: StartFrom,
    start: Snapshot,
}

impl JointEngine {
    pub fn new(project: &Project, start_from: StartFrom) -> JointEngine {
        let timetable = if start_from == StartFrom::Pins { &project.empty_timetable() } else { &project.timetable };
        let cast = Cast::of(project, &timetable.chosen);
        JointEngine { start: Snapshot::of(&cast, project, timetable), cast, start_from }
    }

    fn best(&self, random: Random, pace: &mut Pace) -> Best {
        if self.start_from == StartFrom::Repair {
            return repair(&self.cast, &self.start, random, pace);
        }
        let mut search = adopt(&self.cast, &self.start, (None, OF_FAULTS), random);
        let mut best = Best::none(&search.plan);
        let resumes = 2 * waiting(&search.plan).len() < self.cast.placeable.len();
        if resumes {
            legalise(&mut search);
            best.consider(&search.plan);
        } else {
            divide(&mut search);
        }
        complete(&mut search, &mut best, pace);
        if pace.goes_on_at(search.steps, best.rank) && !pace.is_until_feasible() && !self.cast.placeable.is_empty() {
            anneal(&mut search, &mut best, pace, if resumes { RESUMED } else { 0.0 });
        }
        if !self.cast.sections.optional.is_empty() && !pace.is_until_feasible() && pace.goes_on(0, Rank::WORST) {
            let mut search = adopt(&self.cast, &best.snapshot, (None, Scale { soft: 1.0, ..OF_FAULTS }), search.random);
            tidy(&mut search, pace);
            best = Some(Best::of(&search.plan))
                .filter(|it| search.plan.total.faults == 0 && it.rank <= best.rank)
                .unwrap_or(best);
        }
        best
    }
}

impl Engine for JointEngine {
    fn bytes_a_thread(&self) -> usize {
        let pairs: usize = self.cast.kinds.iter().map(|it| (it.events.len() + 2 * it.offerings.len()).pow(2)).sum();
        32 * self.cast.masks.chunks + 300 * self.cast.kinds.len() + 50 * pairs.min(self.cast.events().pow(2))
    }

    fn search(&self, random: Random, pace: &mut Pace) -> (Rank, Timetable) {
        let best = self.best(random, pace);
        (best.rank, best.snapshot.timetable(&self.cast))
    }
}
