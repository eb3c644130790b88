//! One thread's way through a general search.

use super::anneal::{RESUMED, anneal};
use super::best::{Best, UNCOSTED};
use super::board::Board;
use super::complete::{adopt, complete};
use super::costs::Costs;
use super::instance::Instance;
use super::repair::repair;
use super::search::Search;
use super::time::Spot;
use crate::model::{Id, Project, Timetable};
use crate::solver::pace::Pace;
use crate::solver::portfolio::Engine;
use crate::solver::random::Random;
use crate::solver::rank::Rank;
use crate::solver::settings::StartFrom;

pub struct GeneralEngine {
    instance: Instance,
    start_from: StartFrom,
    start: Vec<Spot>,
}

impl GeneralEngine {
    pub fn new(project: &Project, start_from: StartFrom) -> GeneralEngine {
        let instance = Instance::of(project);
        let start = (project.events.entries())
            .map(|(id, event)| match start_from {
                StartFrom::Pins => Spot::OUT,
                _ => instance.spot(id.index(), event.pin.imposed_on(project.timetable[id])),
            })
            .collect();
        GeneralEngine { instance, start_from, start }
    }

    fn best(&self, mut random: Random, pace: &mut Pace) -> Best {
        let instance = &self.instance;
        let (mut board, mut best) = (Board::empty(instance), Best::new(instance));
        adopt(&mut board, &self.start);
        best.consider(&mut board, UNCOSTED);
        if self.start_from == StartFrom::Repair {
            repair(&mut board, &self.start, &mut best, &mut random, pace);
            return best;
        }
        let resumes = 2 * board.waiting.len() < instance.placeable.len();
        complete(&mut board, &mut best, &mut random, pace);
        if pace.goes_on(0, best.rank) {
            let mut search = Search::new(board, best, random);
            anneal(&mut search, pace, if resumes { RESUMED } else { 0.0 });
            return search.best;
        }
        best.rank.cost = Costs::from_scratch(instance, &best.spots);
        best
    }
}

impl Engine for GeneralEngine {
    fn bytes_a_thread(&self) -> usize {
        self.instance.bytes_a_thread()
    }

    fn search(&self, random: Random, pace: &mut Pace) -> (Rank, Timetable) {
        let best = self.best(random, pace);
        (best.rank, self.instance.timetable(&best.spots))
    }
}
