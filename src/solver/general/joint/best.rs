//! The best timetable that one thread has seen, and its reports of it.

use super::legalise::unmet;
use super::plan::Plan;
use super::search::Search;
use super::snapshot::Snapshot;
use crate::solver::pace::{Figures, Pace, Report};
use crate::solver::rank::Rank;

/// It has no faults.
pub struct Best {
    pub rank: Rank,
    pub snapshot: Snapshot,
    /// Its penalty, which in a repair is not its cost.
    pub soft: i64,
    pub out: usize,
}

impl Best {
    pub fn of(plan: &Plan) -> Best {
        let (instance, out) = (
            &plan.cast.instance,
            Vec::from_iter(plan.cast.placeable.iter().copied().filter(|&it| !plan.spots[it].is_placed())),
        );
        let pins = out.iter().filter(|&&it| instance.events[it].time_is_pinned).count();
        let unmet: usize = unmet(plan).iter().map(|it| plan.parties[it.0 as usize].heads as usize).sum();
        // An event that is out outweighs any number of students without a section.
        let shortfall = (pins, out.len().saturating_mul(crate::model::bounds::ATTENDANCES).saturating_add(unmet));
        Best {
            rank: Rank { shortfall, cost: Best::cost(plan) },
            snapshot: plan.snapshot(),
            soft: plan.total.soft,
            out: out.len(),
        }
    }

    /// What any plan without faults beats.
    pub fn none(plan: &Plan) -> Best {
        Best { rank: Rank::WORST, ..Best::of(plan) }
    }

    fn cost(plan: &Plan) -> i64 {
        if plan.homes.is_some() { plan.total.change } else { plan.total.soft }
    }

    /// Of a plan that may lack other things than the best does.
    pub fn consider(&mut self, plan: &Plan) {
        let new = (plan.total.faults == 0).then(|| Best::of(plan));
        new.filter(|new| new.rank < self.rank).into_iter().for_each(|new| *self = new);
    }

    pub fn report(&self, search: &Search, pace: &mut Pace) {
        let (cast, plan) = (search.cast, &search.plan);
        let unplaceable = cast.events() - cast.placeable.len();
        let figures =
            |soft: i64, out: usize| Figures { penalty: cast.instance.penalty(soft), unplaced: unplaceable + out };
        let (current, best) = (figures(plan.total.soft, self.out), (self.rank, figures(self.soft, self.out)));
        pace.report(Report { current, best, moves: (search.steps, search.made) }, || self.snapshot.timetable(cast));
    }
}
