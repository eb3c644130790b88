//! A whole solve: a search on each thread, and the best of them.

use std::time::Instant;

use super::anneal::{RESUMED, anneal};
use super::best::{Best, Rank};
use super::board::Board;
use super::construct::{adopt, construct, place_pins};
use super::costs::{Costs, Margins};
use super::dice::Dice;
use super::instance::{Instance, Spot};
use super::methods::Walk;
use super::pace::{Pace, Race};
use super::repair::repair;
use super::search::Search;
use super::{Monitor, Outcome, Settings, Start};
use crate::crash::{self, Crash};
use crate::model::{Id, Project};

/// The most that the threads take together. Past it, fewer of them search.
const MEMORY: usize = 4_000_000_000;

/// What one thread ends with.
struct Run {
    best: Best,
    steps: u64,
    reached_goal: bool,
}

/// Blocks until the budget is spent, the monitor stops it, or nothing better is possible.
pub fn solve(project: &Project, settings: &Settings, monitor: &Monitor) -> Outcome {
    let began = Instant::now();
    let mut instance = Instance::of(project);
    // To a repair no room is as good as another.
    instance.rooms.by_matching &= settings.start != Start::Repair;
    let (margins, race) = (Margins::of(&instance), Race::new(settings, monitor, began));
    let start: Vec<Spot> = (project.events.entries())
        .map(|(id, event)| match settings.start {
            Start::Afresh => Spot::OUT,
            Start::FromCurrent | Start::Repair => {
                instance.spot(id.index(), event.pin.imposed_on(project.timetable[id]))
            }
        })
        .collect();

    let run = |thread: usize| {
        let (dice, pace) = (Dice::new(settings.seed, thread), Pace::new(&race, &instance, thread));
        crash::catch(|| run(&instance, &margins, (settings, &start), dice, pace))
    };
    let ended: Vec<Result<Run, Crash>> = std::thread::scope(|scope| {
        // Where the system grants fewer threads than were asked for, the solve makes do.
        let spawn = |thread: usize| std::thread::Builder::new().spawn_scoped(scope, move || run(thread)).ok();
        let others: Vec<_> =
            (1..settings.threads.min(MEMORY / instance.bytes_a_thread().max(1))).map_while(spawn).collect();
        let first = run(0);
        std::iter::once(first).chain(others.into_iter().filter_map(|it| it.join().ok())).collect()
    });
    let crash = ended.iter().find_map(|run| run.as_ref().err().cloned());
    let rescued = crash.as_ref().and_then(|_| race.best_reported());
    let rescued = rescued.map(|best| Run { best, steps: 0, reached_goal: false });
    let runs: Vec<Run> = ended.into_iter().flatten().chain(rescued).collect();
    let merit = |run: &Run| (if run.reached_goal { run.steps } else { u64::MAX }, run.best.rank);
    let winner = runs.iter().min_by_key(|run| merit(run));
    Outcome {
        timetable: winner.map_or_else(|| project.timetable.clone(), |run| instance.timetable(&run.best.spots)),
        steps: runs.iter().map(|run| run.steps).sum(),
        elapsed: began.elapsed(),
        crash,
    }
}

fn run(
    instance: &Instance,
    margins: &Margins,
    (settings, start): (&Settings, &[Spot]),
    mut dice: Dice,
    mut pace: Pace,
) -> Run {
    let (mut board, mut best) = (Board::empty(instance), Best::new(instance.events()));
    adopt(&mut board, start);
    best.consider(&mut board, i64::MAX);
    if settings.start == Start::Repair {
        repair(&mut board, start, &mut best, &mut dice, &mut pace);
        return Run { reached_goal: pace.is_goal(best.rank), steps: pace.steps, best };
    }
    if let Some(procedure) = settings.method.procedure() {
        place_pins(&mut board, &mut best, &mut dice, &mut pace);
        let mut walk = Walk::new(Search::new(board, margins, best, dice), &mut pace);
        if !walk.events.is_empty() && walk.goes_on() {
            procedure(&mut walk, &settings.method);
        }
        let best = walk.end().best;
        return Run { reached_goal: pace.is_goal(best.rank), steps: pace.steps, best };
    }
    let resumes = 2 * board.waiting.len() < instance.events() - instance.hopeless;
    construct(&mut board, &mut best, &mut dice, &mut pace);
    if pace.goes_on(0, best.rank) {
        let mut search = Search::new(board, margins, best, dice);
        anneal(&mut search, &mut pace, if resumes { RESUMED } else { 0.0 });
        best = search.best;
    } else {
        best.rank = Rank { cost: Costs::of(instance, &best.spots).total, ..best.rank };
    }
    Run { reached_goal: pace.is_goal(best.rank), steps: pace.steps, best }
}
