//! The open project and all that is known about it: what every view reads.

use std::path::PathBuf;
use std::time::Duration;

use super::explaining::Explainer;
use super::findings::Findings;
use super::job::{self, Job};
use super::navigation::{Drawer, Go, Navigation, Tab};
use super::outcome;
use super::preferences::SolveOptions;
use super::solving::{Record, Solve};
use crate::advice::dates::{self, Mended};
use crate::advice::part::Part;
use crate::crash::Crash;
use crate::document::{self, Document, Revision};
use crate::formats::Problem;
use crate::formats::Seen;
use crate::formats::sharing::Hold;
use crate::model::{Attendance, Calendar, Event, EventId, Place, Project, TermDay};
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
    /// The same.
    pub calendar: Calendar,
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
    /// Whether single dates are mended once that solve has ended, and what came of that.
    mending: Option<Mended>,
    /// What the ended solve would do, while it waits for the user to keep or refuse it.
    pub proposal: Option<String>,
    judged: Version,
    /// The last version sent to the judge, and its job while that runs.
    judging: (Version, Option<Job<Judgement>>),
    /// How many edits the solve had counted by then.
    judged_edits: u32,
}

type Judgement = (Findings, Option<Mended>);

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
            calendar: Calendar::of(document.project()),
            mending: None,
            proposal: None,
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
            judged_edits: 0,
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

    /// Whether the judge broke off on the project on screen, so that no verdict on it is coming.
    pub fn cannot_be_judged(&self) -> bool {
        !self.is_judged() && self.judging.1.is_none() && self.judging.0 == self.wanted()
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

    /// Whether a solve runs, and does not just wait to be kept.
    pub fn is_searching(&self) -> bool {
        self.is_solving() && self.proposal.is_none()
    }

    /// The teaching week that the grid shows with its dates, if any.
    pub fn week(&self) -> Option<u32> {
        self.navigation.week.filter(|&week| self.calendar.mondays().iter().any(|it| it.1 == week))
    }

    /// In such a week, the event's meeting that is meant, by the day that the weekly timetable has it on.
    pub fn meeting(&self, event: EventId) -> Option<TermDay> {
        let (week, project) = (self.week()?, self.project());
        let usual = self.navigation.day_of(event, project).map(|day| TermDay { week, day });
        self.navigation.meeting.into_iter().chain(usual).find(|&it| project.usual(event, it).is_some())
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
        let revision = self.document.revision();
        change(&mut self.document);
        self.solve.iter_mut().for_each(|solve| solve.edits += u32::from(self.document.revision() != revision));
        self.calendar = Calendar::of(self.document.project());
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
        solve.edits += 1;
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
        self.begin(ctx, None, options, start);
    }

    /// A repair seats those who lack a section before it moves anything. What is in view stays so.
    pub fn place_late(&mut self, ctx: &egui::Context, options: SolveOptions) {
        self.begin(ctx, None, options, StartFrom::Repair);
    }

    /// The grid stays in view, to show where the events go.
    pub fn solve_only(&mut self, ctx: &egui::Context, options: SolveOptions, part: Part) {
        // A few events have nothing to gain from the time that a whole timetable needs.
        let seconds = options.seconds.min(2 + part.size() as u32 / 10);
        self.begin(ctx, Some(part), SolveOptions { seconds, ..options }, StartFrom::Current);
        self.mending = None;
    }

    fn begin(&mut self, ctx: &egui::Context, part: Option<Part>, options: SolveOptions, start: StartFrom) {
        self.solves += 1;
        self.mending = Some(Mended::default());
        self.solve =
            Some(Solve::begin(ctx, (self.document.project(), part), (options, &self.method), start, self.solves));
        self.solve_began = (self.document.revision(), start);
        let method = if start == StartFrom::Repair { Method::default() } else { self.method.clone() };
        let goes_on = start == StartFrom::Current && self.is_judged() && self.findings.is_complete();
        self.record =
            Some(Record { method, began_with: goes_on.then_some(self.findings.penalty), ..Record::default() });
    }

    /// Collects what the solve and the judge have done, and gives the judge its next timetable.
    pub fn poll(&mut self, ctx: &egui::Context) -> Vec<Notice> {
        let mut notices = Vec::new();
        if let (Some(solve), Some(record)) = (&mut self.solve, &mut self.record) {
            if !solve.has_ended() {
                ctx.request_repaint_after(Self::SOLVE_FRAME);
            }
            if let Err(crash) = solve.poll(record) {
                notices.push(Notice::Crash("The solve broke off, and its best timetable was kept", crash));
            }
        }
        match Job::take_ended(&mut self.judging.1) {
            Some(Ok((findings, mended))) => {
                self.mending = mended.or(self.mending.take());
                self.accept(findings, ctx);
            }
            Some(Err(crash)) => {
                (self.solve, self.proposal) = (None, None);
                notices.push(Notice::Crash("The timetable could not be checked", crash));
            }
            None => {}
        }
        if self.solve.as_ref().is_some_and(Solve::has_ended) && self.judged == self.wanted() {
            let (own, found) = (self.document.project(), &self.findings.project);
            let differs = own.timetable != found.timetable || own.exceptions != found.exceptions;
            if differs && own.published().is_some() {
                self.proposal = Some(self.outcome(true));
            } else {
                notices.push(Notice::SolveEnded(self.keep_result()));
            }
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
        let mends = self.mending.is_some() && self.solve.as_ref().is_some_and(Solve::has_ended);
        let job = Job::spawn(ctx, move || {
            if let Some((basis, best, held)) = found {
                project.timetable = document::reconcile(&basis, &best.timetable, &project, &held);
            }
            let mended = mends.then(|| dates::mend(&mut project, Some(jiff::Zoned::now().date())));
            (Findings::after(&doubts, &reach, project), mended)
        });
        self.judging = (self.wanted(), Some(job));
        self.judged_edits = self.solve.as_ref().map_or(0, |solve| solve.edits);
    }

    fn accept(&mut self, findings: Findings, ctx: &egui::Context) {
        let shown = self.project().clone();
        self.judged = self.judging.0;
        if let (Some(at), Some(record)) = (self.judged.best_at, &mut self.record) {
            record.costs.push((at.as_secs_f64(), findings.costs.clone()));
        }
        job::discard(ctx, std::mem::replace(&mut self.findings, findings));
        self.follow_attendance(&shown);
        // A result that waits to be kept has been seen, and must not change.
        let is_current = self.is_judged() && self.proposal.is_none();
        if let Some(solve) = self.solve.as_mut().filter(|solve| is_current && solve.edits == self.judged_edits) {
            solve.catch_up(ctx, self.document.project(), &self.findings.project.timetable);
        }
    }

    /// Makes the timetable on screen, which is the solve's last fitted to the document, the document's own.
    /// Returns how the solve went.
    pub fn keep_result(&mut self) -> String {
        let (outcome, found) = (self.outcome(false), self.findings.project.clone());
        (self.solve, self.proposal) = (None, None);
        self.document.edit(if self.solve_began.1 == StartFrom::Repair { "Repair" } else { "Solve" }, |project| {
            (project.timetable, project.exceptions) = (found.timetable, found.exceptions);
        });
        self.judged = self.wanted();
        self.judging = (self.judged, None);
        let (unplaced, doubts) = (self.findings.unplaced().len(), self.findings.doubts.open.len());
        let lists = [(Drawer::Unplaced, unplaced), (Drawer::Problems, self.findings.waiting), (Drawer::Doubts, doubts)];
        self.navigation.drawer = lists.into_iter().find(|it| it.1 > 0).map(|it| it.0).or(self.navigation.drawer);
        outcome
    }

    /// The document's own timetable comes back on screen.
    pub fn refuse_result(&mut self) {
        let shown = self.project().clone();
        (self.solve, self.proposal) = (None, None);
        self.judged = Version { revision: Revision::fresh(), best_at: None };
        self.judging = (self.judged, None);
        self.follow_attendance(&shown);
    }

    fn outcome(&self, is_proposed: bool) -> String {
        let (was_edited, is_repair) =
            (self.solve_began.0 != self.document.revision(), self.solve_began.1 == StartFrom::Repair);
        let told =
            outcome::describe(self.document.project(), &self.findings, self.mending.as_ref(), (is_repair, is_proposed));
        if was_edited { told + " Your changes during the solve were kept." } else { told }
    }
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
