//! The open project and all that is known about it: what every view reads.

use std::path::PathBuf;
use std::time::Duration;

use super::explaining::Explainer;
use super::findings::Findings;
use super::job::{self, Job};
use super::navigation::{Drawer, Go, Navigation, Tab};
use super::preferences::SolveOptions;
use super::solving::{Record, Solve};
use super::words;
use crate::advice::changes::Reseating;
use crate::crash::Crash;
use crate::document::{self, Document, Revision};
use crate::formats::Problem;
use crate::formats::Seen;
use crate::formats::sharing::Hold;
use crate::model::{Attendance, Event, EventId, Place, Project};
use crate::solver::{Method, StartFrom};

/// Which timetable is meant: the document's, or a solve's best fitted to the document.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Version {
    revision: Revision,
    best_at: Option<Duration>,
}

pub struct OpenProject {
    pub document: Document,
    /// On the document's file.
    pub hold: Option<Hold>,
    /// What the window has opened and imported, which an export must spare.
    pub seen: Seen,
    /// The copy of unsaved work that this was opened from, until autosave has taken over.
    pub recovered: Option<PathBuf>,
    pub navigation: Navigation,
    /// Always for [`OpenProject::project`].
    pub attendance: Attendance,
    pub findings: Findings,
    pub explainer: Explainer,
    /// What the reader had to say about the files.
    pub warnings: Vec<Problem>,
    /// It is not remembered, so that nobody is left with a research method by accident.
    pub method: Method,
    pub solve: Option<Solve>,
    pub record: Option<Record>,
    solves: u32,
    /// The document as the latest solve found it, and what that was asked to do.
    solve_began: (Revision, StartFrom),
    judged: Version,
    /// The last version sent to the judge, and its job while that runs.
    judging: (Version, Option<Job<Findings>>),
}

impl OpenProject {
    /// How often the window is drawn while a solve runs.
    const SOLVE_FRAME: Duration = Duration::from_millis(100);

    /// Judges the project, so it belongs off the drawing thread.
    pub fn new(document: Document, warnings: Vec<Problem>) -> OpenProject {
        let attendance = Attendance::of(document.project());
        let findings = Findings::of(document.project().clone());
        let drawer = [
            (Drawer::Warnings, warnings.len()),
            (Drawer::Problems, findings.clashes),
            (Drawer::Unplaced, findings.unplaced().len()),
            (Drawer::Problems, findings.waiting),
            (Drawer::Doubts, findings.doubts.open.len()),
        ];
        let drawer = drawer.into_iter().find(|&(_, rows)| rows > 0).map(|(drawer, _)| drawer);
        let navigation = Navigation::new(document.project(), &attendance, drawer);
        let judged = Version { revision: document.revision(), best_at: None };
        let judging = (judged, None);
        OpenProject {
            document,
            hold: None,
            seen: Seen::default(),
            recovered: None,
            navigation,
            attendance,
            findings,
            explainer: Explainer::default(),
            warnings,
            method: Method::default(),
            solve: None,
            record: None,
            solves: 0,
            solve_began: (judged.revision, StartFrom::Pins),
            judged,
            judging,
        }
    }

    /// The project on screen: the document's, with the best timetable so far while a solve runs.
    pub fn project(&self) -> &Project {
        if self.judged.revision == self.document.revision() { &self.findings.project } else { self.document.project() }
    }

    /// Changes whenever [`OpenProject::project`] does.
    pub fn shown(&self) -> Version {
        if self.is_judged() { self.judged } else { Version { revision: self.document.revision(), best_at: None } }
    }

    /// What the findings are about.
    pub fn judged(&self) -> Version {
        self.judged
    }

    /// Whether the findings are about the very project on screen.
    pub fn is_judged(&self) -> bool {
        self.judged.revision == self.document.revision()
    }

    /// False for a moment after an edit during a solve, until the solve's places are back on screen.
    pub fn shows_latest_places(&self) -> bool {
        self.is_judged() || !self.is_solving()
    }

    pub fn name(&self) -> String {
        match (self.document.path().and_then(|path| path.file_stem()), self.project().name.as_str()) {
            (Some(stem), _) => stem.to_string_lossy().into_owned(),
            (None, "") => "Untitled".to_owned(),
            (None, name) => name.to_owned(),
        }
    }

    pub fn is_solving(&self) -> bool {
        self.solve.is_some()
    }

    pub fn has_unsaved_work(&self) -> bool {
        self.document.is_dirty() || self.is_solving()
    }

    pub fn go(&mut self, go: Go) {
        let project = self.project().clone();
        self.navigation.go(go, &project, &self.attendance);
    }

    /// Edits, undoes or redoes, and brings the rest of the open project along.
    pub fn change(&mut self, change: impl FnOnce(&mut Document)) {
        let (before, shown) = (self.document.project().clone(), self.project().clone());
        change(&mut self.document);
        self.follow_attendance(&shown);
        self.navigation.follow(&before, self.document.project());
    }

    /// `shown` is the project that was on screen until now.
    fn follow_attendance(&mut self, shown: &Project) {
        match self.findings.roll.as_ref().filter(|_| self.is_judged()) {
            Some(roll) => self.attendance = roll.attendance.clone(),
            None if same_attendance(shown, self.project()) => {}
            None => self.attendance = Attendance::of(self.project()),
        }
    }

    /// A move back to where an event was before the solve leaves no trace in the document, and must hold all the same.
    pub fn hold_against_solve(&mut self, places: &[(EventId, Place)]) {
        let (Some(solve), project) = (&mut self.solve, self.document.project()) else { return };
        solve.held.extend(places.iter().map(|&(event, place)| (project.events[event].name.clone(), place)));
        // The best timetable must be fitted to the document again.
        solve.best.iter_mut().for_each(|best| best.at += Duration::from_nanos(1));
    }

    pub fn begin_solve(&mut self, ctx: &egui::Context, options: SolveOptions, start: StartFrom) {
        let project = self.document.project();
        let is_begun =
            project.events.iter().zip(project.timetable.iter()).any(|(event, place)| place.time != event.pin.time);
        let start = if is_begun { start } else { StartFrom::Pins };
        // A repair is soon over, and what matters of it is what it changed.
        match start {
            StartFrom::Repair if !project.versions.is_empty() => self.navigation.tab = Tab::Changes,
            StartFrom::Repair => {}
            _ => self.navigation.tab = Tab::Progress,
        }
        self.navigation.drawer = None;
        self.begin(ctx, &project.clone(), options, start);
    }

    /// A repair seats those who lack a section before it moves anything. What is in view stays so.
    pub fn place_late(&mut self, ctx: &egui::Context, options: SolveOptions) {
        self.begin(ctx, &self.document.project().clone(), options, StartFrom::Repair);
    }

    /// The grid stays in view, to show where the events go.
    pub fn solve_only(&mut self, ctx: &egui::Context, options: SolveOptions, events: &[EventId]) {
        // A few events have nothing to gain from the time that a whole timetable needs.
        let seconds = options.seconds.min(2 + events.len() as u32 / 10);
        let project = document::holding_all_but(self.document.project(), events);
        self.begin(ctx, &project, SolveOptions { seconds, ..options }, StartFrom::Current);
    }

    fn begin(&mut self, ctx: &egui::Context, project: &Project, options: SolveOptions, start: StartFrom) {
        self.solves += 1;
        self.solve = Some(Solve::begin(ctx, project, (options, &self.method), start, self.solves));
        self.solve_began = (self.document.revision(), start);
        let method = if start == StartFrom::Repair { Method::default() } else { self.method.clone() };
        self.record = Some(Record { method, ..Record::default() });
    }

    /// Collects what the solve and the judge have done, and gives the judge its next timetable.
    pub fn poll(&mut self, ctx: &egui::Context) -> Vec<Notice> {
        let mut notices = Vec::new();
        if let (Some(solve), Some(record)) = (&mut self.solve, &mut self.record) {
            ctx.request_repaint_after(Self::SOLVE_FRAME);
            if let Err(crash) = solve.poll(record) {
                notices.push(Notice::Crash("The solve broke off, and its best timetable was kept", crash));
            }
        }
        match Job::take_ended(&mut self.judging.1) {
            Some(Ok(findings)) => self.accept(findings, ctx),
            Some(Err(crash)) => {
                self.solve = None;
                notices.push(Notice::Crash("The timetable could not be checked", crash));
            }
            None => {}
        }
        if self.solve.as_ref().is_some_and(Solve::has_ended) && self.judged == self.wanted() {
            notices.push(Notice::SolveEnded(self.end_solve()));
        }
        if self.judging.1.is_none() && self.judging.0 != self.wanted() {
            self.judge(ctx);
        }
        self.explainer.poll(ctx, self.document.project(), self.solve.is_some());
        notices
    }

    fn wanted(&self) -> Version {
        let best_at = self.solve.as_ref().and_then(|solve| Some(solve.best.as_ref()?.at));
        Version { revision: self.document.revision(), best_at }
    }

    fn judge(&mut self, ctx: &egui::Context) {
        let mut project = self.document.project().clone();
        let found =
            self.solve.as_ref().and_then(|solve| Some((solve.basis.clone(), solve.best.clone()?, solve.held.clone())));
        let (doubts, reach) = (self.findings.doubts.clone(), self.findings.reach.clone());
        let job = Job::spawn(ctx, move || {
            if let Some((basis, best, held)) = found {
                project.timetable = document::reconcile(&basis, &best.timetable, &project, &held);
            }
            Findings::after(&doubts, &reach, project)
        });
        self.judging = (self.wanted(), Some(job));
    }

    fn accept(&mut self, findings: Findings, ctx: &egui::Context) {
        let shown = self.project().clone();
        self.judged = self.judging.0;
        if let (Some(at), Some(record)) = (self.judged.best_at, &mut self.record) {
            record.costs.push((at.as_secs_f64(), findings.costs.clone()));
        }
        job::discard(ctx, std::mem::replace(&mut self.findings, findings));
        self.follow_attendance(&shown);
    }

    /// Makes the timetable on screen, which is the solve's last fitted to the document, the document's own.
    /// Returns how the solve went.
    fn end_solve(&mut self) -> String {
        self.solve = None;
        let (was_edited, is_repair) =
            (self.solve_began.0 != self.document.revision(), self.solve_began.1 == StartFrom::Repair);
        let timetable = self.findings.project.timetable.clone();
        let places = self.document.project().timetable.iter().zip(timetable.iter());
        let moved = places.filter(|(before, after)| before.time.is_some() && before != after).count();
        let reseating = is_repair.then(|| Reseating::between(self.document.project(), &timetable));
        self.document.edit(if is_repair { "Repair" } else { "Solve" }, |project| project.timetable = timetable);
        self.judged = self.wanted();
        self.judging = (self.judged, None);

        let (unplaced, doubts) = (self.findings.unplaced().len(), self.findings.doubts.open.len());
        let waiting = self.findings.waiting;
        let lists = [(Drawer::Unplaced, unplaced), (Drawer::Problems, waiting), (Drawer::Doubts, doubts)];
        self.navigation.drawer = lists.into_iter().find(|it| it.1 > 0).map(|it| it.0).or(self.navigation.drawer);
        let result = match (unplaced, waiting) {
            (0, 0) if doubts > 0 => "Every event has a place. See the doubts about the data.".to_owned(),
            (0, 0) => "Every event has a place.".to_owned(),
            (0, _) => format!("No section was found for {}.", words::count(waiting, "student", "students")),
            _ => format!("No place was found for {}.", words::count(unplaced, "event", "events")),
        };
        let has_sections = self.findings.project.events.iter().any(Event::is_section);
        let result = reseating.map_or(result.clone(), |it| format!("{} {result}", repaired(moved, it, has_sections)));
        if was_edited { result + " Your changes during the solve were kept." } else { result }
    }
}

/// "Repair placed 3 students, and moved 0 events and 0 other students."
fn repaired(events: usize, Reseating { placed, moved, teachers }: Reseating, has_sections: bool) -> String {
    let (events, students) = (words::count(events, "event", "events"), |it| words::count(it, "student", "students"));
    let text = match placed {
        0 if !has_sections => format!("Repair moved {events}."),
        0 => format!("Repair moved {events} and {}.", students(moved)),
        _ => format!("Repair placed {}, and moved {events} and {}.", students(placed), students(moved)),
    };
    if teachers == 0 { text } else { format!("{text} It changed {}.", words::count(teachers, "teacher", "teachers")) }
}

/// What work in the background has to tell the user.
pub enum Notice {
    Crash(&'static str, Crash),
    SolveEnded(String),
}

/// Most edits move or pin something, and need not pay for a new [`Attendance`].
fn same_attendance(a: &Project, b: &Project) -> bool {
    fn people(it: &Event) -> impl PartialEq {
        let choices = (it.is_section(), &it.members, &it.staff_from, it.pinned_teacher);
        (&it.staff, &it.groups, it.course, it.size, &it.kind, &it.tags, choices)
    }
    let sizes = |it: &Project| (it.staff.len(), it.groups.len(), it.students.len(), it.events.len());
    sizes(a) == sizes(b)
        && a.timetable.chosen == b.timetable.chosen
        && a.groups.iter().zip(b.groups.iter()).all(|(a, b)| (&a.parents, a.size) == (&b.parents, b.size))
        && (a.students == b.students
            || a.students
                .iter()
                .zip(b.students.iter())
                .all(|(a, b)| (&a.events, &a.courses) == (&b.events, &b.courses)))
        && (a.events == b.events || a.events.iter().zip(b.events.iter()).all(|(a, b)| people(a) == people(b)))
}
