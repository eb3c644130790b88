//! Keeps a copy of unsaved work, on a thread of its own, so that it goes on if the window hangs.

use std::fs;
use std::io;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::backups::{self, Backups, Label};
use crate::formats::FormatError;
use crate::model::Project;

/// From one write to the next. A crash costs this, and the time of two writes.
const PAUSE: Duration = Duration::from_secs(3);

/// What the copy should be. A later order takes the place of one that still waits.
#[derive(Default)]
struct Order {
    /// `None` where nothing is unsaved.
    work: Option<(Label, Project)>,
    /// Copies from other runs, which may go once this order is carried out.
    recovered: Vec<PathBuf>,
}

/// Dropping it carries out the last order, also when a panic unwinds the window.
pub struct Autosave {
    worker: Option<(Sender<Order>, JoinHandle<()>)>,
    failures: Receiver<FormatError>,
}

impl Autosave {
    /// `wake` is called when there is a failure to collect.
    pub fn start(backups: &Backups, wake: impl Fn() + Send + 'static) -> io::Result<Autosave> {
        let ((orders, inbox), (outbox, failures)) = (mpsc::channel(), mpsc::channel());
        let backups = backups.clone();
        let thread = thread::Builder::new().spawn(move || {
            work(&backups, &inbox, |failure| {
                let _ = outbox.send(failure);
                wake();
            });
        })?;
        Ok(Autosave { worker: Some((orders, thread)), failures })
    }

    /// `recovered` is the copy that the work was opened from, the first time that it is kept.
    pub fn keep(&self, work: Option<(Label, Project)>, recovered: Option<PathBuf>) {
        if let Some((orders, _)) = &self.worker {
            let _ = orders.send(Order { work, recovered: recovered.into_iter().collect() });
        }
    }

    /// One for each run of failed writes.
    pub fn take_failure(&self) -> Option<FormatError> {
        self.failures.try_recv().ok()
    }
}

impl Drop for Autosave {
    fn drop(&mut self) {
        if let Some((orders, thread)) = self.worker.take() {
            drop(orders);
            let _ = thread.join();
        }
    }
}

fn work(backups: &Backups, inbox: &Receiver<Order>, report: impl Fn(FormatError)) {
    let (file, _claim) = backups.new_slot();
    let (mut waiting, mut due, mut is_failing) = (None::<Order>, Instant::now(), false);
    loop {
        let next = match &waiting {
            // Removing the copy costs nothing, and one that outlives a save would be offered after a crash.
            Some(Order { work: None, .. }) => inbox.recv_timeout(Duration::ZERO),
            Some(_) => inbox.recv_timeout(due.saturating_duration_since(Instant::now())),
            None => inbox.recv().map_err(RecvTimeoutError::from),
        };
        let is_last = match next {
            Ok(mut order) => {
                order.recovered.extend(waiting.take().into_iter().flat_map(|earlier| earlier.recovered));
                waiting = Some(order);
                continue;
            }
            Err(error) => error == RecvTimeoutError::Disconnected,
        };
        if let Some(order) = waiting.take() {
            let written = order.work.as_ref().map(|(label, project)| backups::write_project(&file, label, project));
            due = written.as_ref().map_or(due, |_| Instant::now() + PAUSE);
            match written {
                Some(Err(failure)) => {
                    if !std::mem::replace(&mut is_failing, true) {
                        report(failure);
                    }
                    waiting = Some(order);
                }
                _ => {
                    is_failing &= written.is_none();
                    let own = order.work.is_none().then_some(&file);
                    order.recovered.iter().chain(own).for_each(|file| drop(fs::remove_file(file)));
                }
            }
        }
        if is_last {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn named(name: &str) -> Option<(Label, Project)> {
        Some((Label { name: name.into(), ..Label::default() }, Project::default()))
    }

    fn names(backups: &Backups) -> Vec<String> {
        backups.unsaved().into_iter().map(|kept| kept.label.name).collect()
    }

    #[test]
    fn the_last_work_is_kept_until_it_is_recovered_and_saved() {
        let folder = tempfile::tempdir().unwrap();
        let backups = Backups(folder.path().to_owned());
        let run = |orders: Vec<(_, _)>| {
            let autosave = Autosave::start(&backups, || ()).unwrap();
            orders.into_iter().for_each(|(work, recovered)| autosave.keep(work, recovered));
        };
        run(vec![(named("a"), None), (named("b"), None), (named("c"), None)]);
        assert_eq!(names(&backups), ["c"]);
        run(vec![(named("d"), Some(backups.unsaved().remove(0).file)), (named("e"), None)]);
        assert_eq!(names(&backups), ["e"]);
        run(vec![(named("f"), Some(backups.unsaved().remove(0).file)), (None, None)]);
        assert_eq!(fs::read_dir(folder.path().join("unsaved")).unwrap().count(), 0);
    }

    #[test]
    fn a_failure_is_told_and_the_recovered_copy_stays() {
        let folder = tempfile::tempdir().unwrap();
        let (blocked, recovered) = (folder.path().join("a file"), folder.path().join("copy.ron"));
        [&blocked, &recovered].into_iter().for_each(|file| fs::write(file, "").unwrap());
        let autosave = Autosave::start(&Backups(blocked), || ()).unwrap();
        autosave.keep(named("a"), Some(recovered.clone()));
        assert!(autosave.failures.recv().unwrap().to_string().contains("cannot be written"));
        drop(autosave);
        assert!(recovered.exists());
    }
}
