//! One thread's way through a general search.

use super::anneal::{RESUMED, anneal};
use super::best::{Best, UNCOSTED};
use super::board::Board;
use super::complete::{adopt, complete, outline};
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

    fn begin(&self, start: &[Spot]) -> (Board<'_>, Best) {
        let (mut board, mut best) = (Board::empty(&self.instance), Best::new(&self.instance));
        adopt(&mut board, start);
        best.consider(&mut board, UNCOSTED);
        (board, best)
    }

    /// A timetable for another constructor to complete.
    pub fn outline(&self, random: &mut Random, pace: &mut Pace) -> Timetable {
        let (mut board, mut best) = self.begin(&self.start);
        outline(&mut board, &mut best, random, pace);
        self.instance.timetable(&best.spots)
    }

    /// Goes on from what another constructor made of this engine's start.
    pub fn take_over(&self, timetable: &Timetable, random: Random, pace: &mut Pace) -> (Rank, Timetable) {
        let spots: Vec<Spot> = timetable.iter().enumerate().map(|(event, &it)| self.instance.spot(event, it)).collect();
        let best = self.best(&spots, random, pace);
        (best.rank, self.instance.timetable(&best.spots))
    }

    fn best(&self, start: &[Spot], mut random: Random, pace: &mut Pace) -> Best {
        let (instance, (mut board, mut best)) = (&self.instance, self.begin(start));
        if self.start_from == StartFrom::Repair {
            repair(&mut board, &self.start, &mut best, &mut random, pace);
            return best;
        }
        let kept = instance.placeable.iter().filter(|&&it| self.start[it].is_placed() && board.spots[it].is_placed());
        let resumes = 2 * kept.count() > instance.placeable.len();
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
        let best = self.best(&self.start, random, pace);
        (best.rank, self.instance.timetable(&best.spots))
    }
}
