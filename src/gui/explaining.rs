//! Keeps up to date, off the drawing thread, why the timetable cannot be completed and what blocks each unplaced event.

use std::sync::Arc;

use super::job::Job;
use crate::advice::explain::{Examination, Explanation, Finding, Obstacle};
use crate::model::{EventId, Id, Project, Table};
use crate::solver::Monitor;

#[derive(Default)]
pub struct Explainer {
    /// It can be an edit behind the project on screen.
    pub answer: Answer,
    /// Why the last job has no answer.
    pub crash: Option<String>,
    /// The project last sent to a job, and that job while it runs.
    asked: Option<Project>,
    job: Option<Job<Answer>>,
    running: Running,
    wants_search: bool,
    saw_solve: bool,
}

/// Stops the job when the project is closed.
#[derive(Default)]
struct Running(Arc<Monitor>);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.stop();
    }
}

#[derive(Clone, Default)]
pub struct Answer {
    pub project: Project,
    pub faults: Arc<Vec<(Finding, Explanation)>>,
    /// After a search, how many events its solve left out for no proved reason.
    pub unexplained: Option<usize>,
    /// Whether any of the faults took a search to find.
    is_deep: bool,
    reasons: Table<EventId, Option<Reason>>,
}

#[derive(Clone)]
enum Reason {
    Fault(usize),
    Obstacle(Obstacle),
}

impl Explainer {
    pub fn search(&mut self) {
        self.wants_search = true;
        self.running.0.stop();
    }

    pub fn is_searching(&self) -> bool {
        self.wants_search
    }

    /// Runs one job at a time. An edit stops the one that is running, and its answer is dropped.
    pub fn poll(&mut self, ctx: &egui::Context, project: &Project, is_solving: bool) {
        let solve_ended = std::mem::replace(&mut self.saw_solve, is_solving) && !is_solving;
        if solve_ended && project.timetable.iter().any(|place| place.time.is_none()) {
            self.search();
        }
        if self.asked.as_ref() != Some(project) {
            self.running.0.stop();
        }
        if let Some(ended) = Job::take_ended(&mut self.job).filter(|_| !self.running.0.is_stopped()) {
            let was_deep = self.answer.is_deep;
            self.wants_search = false;
            self.crash = ended.map(|answer| self.answer = answer).err().map(|crash| crash.0);
            // The edit may not have mended what the last search found.
            if was_deep && self.answer.unexplained.is_none() {
                self.search();
            }
        }
        if self.job.is_none() && self.running.0.is_stopped() {
            (self.asked, self.running) = (Some(project.clone()), Running::default());
            let (project, earlier, monitor) = (project.clone(), self.answer.clone(), Arc::clone(&self.running.0));
            let search = self.wants_search;
            self.job = Some(Job::spawn(ctx, move || Answer::of(project, earlier, search, &monitor)));
        }
    }
}

impl Answer {
    fn of(project: Project, earlier: Answer, search: bool, monitor: &Monitor) -> Answer {
        let examination = Examination::new(&project, monitor);
        // Moving events changes nothing about what is possible.
        let is_known = project == Project { timetable: project.timetable.clone(), ..earlier.project };
        let (mut findings, mut unexplained): (Vec<Finding>, _) = if is_known {
            (earlier.faults.iter().map(|(finding, _)| finding.clone()).collect(), earlier.unexplained)
        } else {
            (examination.count(), None)
        };
        let mut is_deep = is_known && earlier.is_deep;
        if search {
            let (more, timetable) = examination.search(&findings);
            is_deep |= !more.is_empty();
            findings.extend(more);
            unexplained = Some(examination.obstacles(&timetable, &findings).len());
        }
        let mut reasons = project.events.filled(None);
        for obstacle in examination.obstacles(&project.timetable, &findings) {
            let event = obstacle.event;
            reasons[event] = Some(Reason::Obstacle(obstacle));
        }
        for (index, finding) in findings.iter().enumerate() {
            finding.events.iter().for_each(|&event| reasons[event] = Some(Reason::Fault(index)));
        }
        let worded = |finding: Finding| {
            let explanation = finding.describe(&project);
            (finding, explanation)
        };
        let faults = Arc::new(findings.into_iter().map(worded).collect());
        Answer { project, faults, unexplained, is_deep, reasons }
    }

    /// Why an event has no place, and whether that is proved.
    pub fn reason(&self, event: EventId) -> Option<(String, bool)> {
        Some(match self.reasons.get(event.index())?.as_ref()? {
            Reason::Fault(index) => (self.faults[*index].1.sentence.clone(), true),
            Reason::Obstacle(obstacle) => (obstacle.describe(&self.project), false),
        })
    }
}
