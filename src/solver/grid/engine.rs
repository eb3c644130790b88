//! One thread's way through a solve on the grid.

use super::anneal::{RESUMED, anneal};
use super::best::Best;
use super::board::Board;
use super::construct::{adopt, construct, place_pins};
use super::costs::{Costs, Margins};
use super::instance::{Instance, Spot};
use super::methods::Walk;
use super::parts::{self, SMALLEST_PART};
use super::search::Search;
use crate::model::{Id, Project, Timetable};
use crate::solver::pace::{Pace, Race};
use crate::solver::portfolio::{Engine, affordable};
use crate::solver::random::Random;
use crate::solver::rank::Rank;
use crate::solver::settings::{Settings, StartFrom};

pub struct GridEngine<'a> {
    settings: &'a Settings,
    instance: Instance,
    margins: Margins,
    start: Vec<Spot>,
}

impl<'a> GridEngine<'a> {
    pub fn new(project: &Project, settings: &'a Settings) -> GridEngine<'a> {
        let instance = Instance::of(project);
        let start = (project.events.entries())
            .map(|(id, event)| match settings.start {
                StartFrom::Pins => Spot::OUT,
                StartFrom::Current | StartFrom::Repair => {
                    instance.spot(id.index(), event.pin.imposed_on(project.timetable[id]))
                }
            })
            .collect();
        GridEngine { settings, margins: Margins::of(&instance), instance, start }
    }

    /// Where the project comes apart, all threads build most of it together, and their searches start from there.
    pub fn build_in_parts(&mut self, race: &mut Race) {
        let threads = affordable(self, self.settings.threads).min(self.instance.events() / SMALLEST_PART);
        if let Some((spots, steps)) = parts::build(&self.instance, race, self.settings.seed, threads) {
            (self.start, race.earlier_steps) = (spots, steps);
        }
    }

    fn begin(&self, start: &[Spot]) -> (Board<'_>, Best) {
        let (mut board, mut best) = (Board::empty(&self.instance), Best::new(self.instance.events()));
        adopt(&mut board, start);
        best.consider(&mut board, i64::MAX);
        (board, best)
    }

    /// As complete a timetable as it can find, with no regard to the penalty. It goes on from `outline`, or else from its start.
    pub fn construct(&self, outline: Option<Timetable>, random: &mut Random, pace: &mut Pace) -> (Rank, Timetable) {
        let spots =
            |it: Timetable| Vec::from_iter(it.iter().enumerate().map(|(event, &it)| self.instance.spot(event, it)));
        let (mut board, mut best) = self.begin(outline.map(spots).as_ref().unwrap_or(&self.start));
        construct(&mut board, &mut best, random, pace);
        (Rank { cost: Costs::of(&self.instance, &best.spots).total, ..best.rank }, self.instance.timetable(&best.spots))
    }

    fn best(&self, mut random: Random, pace: &mut Pace) -> Best {
        let (GridEngine { settings, instance, margins, .. }, (mut board, mut best)) = (self, self.begin(&self.start));
        if let Some(procedure) = settings.method.procedure() {
            place_pins(&mut board, &mut best, &mut random, pace);
            let mut walk = Walk::new(Search::new(board, margins, best, random), pace);
            if !walk.events.is_empty() && walk.goes_on() {
                procedure(&mut walk, &settings.method);
            }
            return walk.end().best;
        }
        let resumes = 2 * board.waiting.len() < instance.events() - instance.unplaceable;
        construct(&mut board, &mut best, &mut random, pace);
        if pace.goes_on(0, best.rank) {
            let mut search = Search::new(board, margins, best, random);
            anneal(&mut search, pace, if resumes { RESUMED } else { 0.0 });
            return search.best;
        }
        best.rank.cost = Costs::of(instance, &best.spots).total;
        best
    }
}

impl Engine for GridEngine<'_> {
    fn bytes_a_thread(&self) -> usize {
        self.instance.bytes_a_thread()
    }

    fn search(&self, random: Random, pace: &mut Pace) -> (Rank, Timetable) {
        let best = self.best(random, pace);
        (best.rank, self.instance.timetable(&best.spots))
    }
}
