//! The lab's work in the background: reading and writing instances, and one comparison or race at a time.

pub use super::action::LabAction;
use std::path::PathBuf;
use std::time::Duration;

use super::action::Actions;
use super::dialogs::Message;
use super::job::{Job, Task};
use super::words;
use crate::formats::{self, FormatError, Progress};
use crate::lab::{self, Analysis, BoxPlot, Case, Curves, Race};
use crate::model::Project;

pub enum Results {
    Comparison(Box<Comparison>),
    Race(Race),
}

pub struct Comparison {
    pub analysis: Analysis,
    pub ranks: BoxPlot,
    /// For each instance.
    pub charts: Vec<(BoxPlot, Curves)>,
}

type Work<T> = Job<Result<T, FormatError>>;

enum Done {
    Read(Vec<Case>),
    Wrote(PathBuf),
}

/// It outlives the open project.
#[derive(Default)]
pub struct Experiment {
    pub cases: Vec<Case>,
    /// Where runs are kept, with the tables and charts.
    pub folder: Option<PathBuf>,
    pub results: Option<Results>,
    running: Option<Task<Result<Results, FormatError>>>,
    files: Vec<Work<Done>>,
}

impl Experiment {
    const FRAME: Duration = Duration::from_millis(200);

    pub fn progress(&self) -> Option<&Progress> {
        self.running.as_ref().map(Task::progress)
    }

    pub fn act(&mut self, action: LabAction, ctx: &egui::Context) {
        let folder = self.folder.clone();
        match action {
            LabAction::Read(paths) => self.files.push(Job::spawn(ctx, move || {
                let read = |path: &PathBuf| Ok(Case::from_file(path, formats::open(path)?.project));
                paths.iter().map(read).collect::<Result<_, _>>().map(Done::Read)
            })),
            LabAction::Add(case) => self.cases.push(*case),
            LabAction::Remove(index) => drop(self.cases.drain(index..self.cases.len().min(index + 1))),
            LabAction::Write(index, path) => {
                let solved = self.cases.get(index).map(|case| case.project.clone());
                self.files.extend(solved.map(|solved| Job::spawn(ctx, move || write(&solved, path))));
            }
            LabAction::KeepIn(folder) => self.folder = folder,
            LabAction::Compare(bench, methods, runs) => self.begin(ctx, move |progress| {
                let analysis = lab::compare(&bench, (&methods, runs.into()), folder.as_deref(), progress)?;
                let charts = (0..analysis.cases.len()).map(|it| (analysis.boxes(it), analysis.curves(it))).collect();
                Ok(Results::Comparison(Box::new(Comparison { ranks: analysis.rank_boxes(), charts, analysis })))
            }),
            LabAction::Tune(bench, candidates, rounds) => self.begin(ctx, move |progress| {
                lab::race(&bench, (&candidates, rounds as usize), folder.as_deref(), progress).map(Results::Race)
            }),
            LabAction::Stop => self.progress().into_iter().for_each(Progress::cancel),
        }
    }

    fn begin(
        &mut self,
        ctx: &egui::Context,
        work: impl FnOnce(&Progress) -> Result<Results, FormatError> + Send + 'static,
    ) {
        self.running.get_or_insert_with(|| Task::spawn(ctx, work));
    }

    pub fn poll(&mut self, ctx: &egui::Context, actions: &mut Actions) {
        let (cases, failure) = (&mut self.cases, "The lab could not do that");
        self.files.retain(|job| {
            match job.poll() {
                None => return true,
                Some(Ok(Ok(Done::Read(read)))) => cases.extend(read),
                Some(Ok(Ok(Done::Wrote(path)))) => {
                    actions.tell(format!("Saved {} and its solution.", words::file_name(&path)))
                }
                Some(Ok(Err(error))) => actions.ask(Message::problems(failure, error)),
                Some(Err(crash)) => actions.ask(Message::crash(failure, crash)),
            }
            false
        });
        let Some(job) = &self.running else { return };
        ctx.request_repaint_after(Self::FRAME);
        match job.poll() {
            None => return,
            Some(Ok(Ok(results))) => self.results = Some(results),
            Some(Ok(Err(error))) => actions.ask(Message::problems(failure, error)),
            Some(Err(crash)) => actions.ask(Message::crash(failure, crash)),
        }
        self.running = None;
    }
}

fn write(solved: &Project, path: PathBuf) -> Result<Done, FormatError> {
    let solution = path.with_extension("sln");
    // The user is asked about replacing an instance, and that goes for its solution too.
    if solution.exists() && !path.exists() {
        let message = "this file exists, and the new instance's solution would replace it";
        return Err(FormatError::new(solution.display().to_string(), None, message, "Choose another name"));
    }
    formats::save(&path, &solved.unplaced())?;
    formats::save(&solution, solved).map(|()| Done::Wrote(path))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_solution_replaces_only_that_of_the_instance_that_is_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let [instance, solution] = ["a.tim", "a.sln"].map(|name| folder.path().join(name));
        let solved = lab::generate(&lab::Class::Small.recipe(), 1).unwrap();
        std::fs::write(&solution, "ours").unwrap();
        assert!(write(&solved, instance.clone()).is_err());
        assert_eq!(std::fs::read_to_string(&solution).unwrap(), "ours");
        std::fs::write(&instance, "earlier").unwrap();
        assert!(write(&solved, instance).is_ok());
        assert_eq!(formats::read_timetable(&solution, &solved), Ok(solved.timetable));
    }
}
