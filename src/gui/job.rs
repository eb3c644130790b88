//! Work that runs off the drawing thread.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};

use crate::crash::{self, Crash};
use crate::formats::Progress;

/// Work on a thread of its own, which wakes the window when it ends. Dropping a job drops its result.
pub struct Job<T>(Receiver<Result<T, Crash>>);

impl<T: Send + 'static> Job<T> {
    pub fn spawn(ctx: &egui::Context, work: impl FnOnce() -> T + Send + 'static) -> Job<T> {
        let (sender, receiver) = mpsc::channel();
        let ctx = ctx.clone();
        let finish = move |result| {
            if sender.send(result).is_ok() {
                ctx.request_repaint();
            }
        };
        let fail = finish.clone();
        #[cfg(test)]
        let ticket = TICKETS.with_borrow_mut(|tickets| Arc::clone(tickets.push_mut(Arc::default())));
        let started = std::thread::Builder::new().spawn(move || {
            // A solve takes every core, and a frame must not wait for it. Only on Linux does this hold for one thread.
            #[cfg(target_os = "linux")]
            let _ = rustix::process::nice(10);
            finish(crash::catch(work));
            #[cfg(test)]
            drop(ticket);
        });
        if let Err(error) = started {
            fail(Err(Crash(error.to_string())));
        }
        Job(receiver)
    }

    /// The result, once, when it is ready. Never waits.
    pub fn poll(&self) -> Option<Result<T, Crash>> {
        self.0.try_recv().ok()
    }

    /// Empties `slot` and returns the result, if the job in it has ended.
    pub fn take_ended(slot: &mut Option<Job<T>>) -> Option<Result<T, Crash>> {
        slot.as_ref()?.poll().inspect(|_| *slot = None)
    }
}

#[cfg(test)]
thread_local! {
    /// One for each job that this thread has started. The job holds it too, until it ends.
    static TICKETS: std::cell::RefCell<Vec<Arc<()>>> = Default::default();
}

/// How many jobs this thread has started, and how many of them still run.
#[cfg(test)]
pub fn counts() -> (usize, usize) {
    TICKETS.with_borrow(|tickets| (tickets.len(), tickets.iter().filter(|it| Arc::strong_count(it) > 1).count()))
}

/// Frees something off the drawing thread. A university's verdict takes longer than a frame to free.
pub fn discard(ctx: &egui::Context, value: impl Send + 'static) {
    Job::spawn(ctx, move || drop(value));
}

/// A question that a view asks on every frame, and that is answered off the drawing thread, once.
pub struct Enquiry<K, T> {
    asked: Option<K>,
    task: Option<Task<T>>,
    answer: Option<T>,
}

impl<K, T> Default for Enquiry<K, T> {
    fn default() -> Self {
        Enquiry { asked: None, task: None, answer: None }
    }
}

impl<K: PartialEq, T: Default + Send + 'static> Enquiry<K, T> {
    /// `None` until it is known. The work is told whether its answer is still wanted. If it breaks off, the answer is empty.
    pub fn answer<Work>(&mut self, ctx: &egui::Context, question: K, prepare: impl FnOnce() -> Work) -> Option<&T>
    where
        Work: FnOnce(&dyn Fn() -> bool) -> T + Send + 'static,
    {
        if self.asked.as_ref() != Some(&question) {
            let work = prepare();
            let task = Task::spawn(ctx, move |progress| work(&|| progress.reach(0, 1).is_ok()));
            *self = Enquiry { asked: Some(question), task: Some(task), answer: None };
        }
        if let Some(ended) = self.task.as_ref().and_then(Task::poll) {
            (self.task, self.answer) = (None, Some(ended.unwrap_or_default()));
        }
        self.answer.as_ref()
    }
}

/// A job that tells how far it is. Dropping it cancels it.
pub struct Task<T> {
    job: Job<T>,
    progress: Arc<Progress>,
}

impl<T: Send + 'static> Task<T> {
    pub fn spawn(ctx: &egui::Context, work: impl FnOnce(&Progress) -> T + Send + 'static) -> Task<T> {
        let progress = Arc::new(Progress::default());
        let shared = Arc::clone(&progress);
        Task { job: Job::spawn(ctx, move || work(&shared)), progress }
    }

    pub fn poll(&self) -> Option<Result<T, Crash>> {
        self.job.poll()
    }

    pub fn progress(&self) -> &Progress {
        &self.progress
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_arrives_as_a_message() {
        let job = Job::<()>::spawn(&egui::Context::default(), || panic!("out of chalk"));
        assert_eq!(job.0.recv().unwrap().err().unwrap().0, "out of chalk");
    }
}
