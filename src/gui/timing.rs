//! For the benchmark: how long each view takes to draw, from its input to its triangles, with no display.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use egui::{Context, RawInput, Rect, vec2};
use serde_json::{Value, json};

use super::action::Action;
use super::app::App;
use super::command::{Command, OnEvents};
use super::dialogs::Chooser;
use super::diaries::Kind;
use super::files::FileAction;
use super::navigation::{Drawer, Focus, Go, Page, Tab};
use super::open_project::OpenProject;
use super::preferences::{Preferences, SolveOptions};
use crate::document::backups::Backups;
use crate::document::data::Sheet;
use crate::model::{EventId, Id};
use crate::schema::TableKind;
use crate::solver::StartFrom;

const FRAMES: usize = 30;
const FRAME: Duration = Duration::from_millis(16);
const PATIENCE: Duration = Duration::from_secs(120);

struct Window {
    ctx: Context,
    app: App,
    began: Instant,
}

/// Prints one JSON object. The project is saved to a scratch folder, and `input` stays as it is.
pub fn run(input: PathBuf) -> ExitCode {
    let Some(times) = measure(input) else {
        eprintln!("The project did not open, has no events, or could not be saved.");
        return ExitCode::from(2);
    };
    println!("{times}");
    ExitCode::SUCCESS
}

fn measure(input: PathBuf) -> Option<Value> {
    let (scratch, ctx) = (tempfile::tempdir().ok()?, Context::default());
    let solve = SolveOptions { seconds: 3600, ..SolveOptions::default() };
    let preferences = Preferences { solve, ..Preferences::default() };
    let app = App::new(&ctx, preferences, Some(input), Chooser::System, Backups(scratch.path().join("copies")));
    let mut window = Window { ctx, app, began: Instant::now() };
    let open = window.until(|open| !open.project().events.is_empty())?;
    window.app.actions.send(FileAction::SaveTo { path: scratch.path().join("a.ron"), then: None });
    let save = window.until(|open| open.document.path().is_some_and(|path| path.starts_with(scratch.path())))?;
    window.app.actions.send(Command::Publish);
    let at_rest = window.tour();
    window.app.actions.send(Action::Solve(StartFrom::Current));
    window.until(|open| open.record.as_ref().is_some_and(|record| !record.costs.items().is_empty()))?;
    let solving = window.tour();
    Some(json!({ "open_seconds": open, "save_seconds": save, "at_rest": at_rest, "solving": solving }))
}

impl Window {
    /// In milliseconds.
    fn frame(&mut self) -> f64 {
        let (began, app) = (Instant::now(), &mut self.app);
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(Default::default(), vec2(1280.0, 720.0))),
            time: Some(self.began.elapsed().as_secs_f64()),
            ..RawInput::default()
        };
        let mut output = self.ctx.run_ui(input, |ui| {
            app.advance(&ui.ctx().clone());
            app.draw(ui);
        });
        output.textures_delta.clear();
        self.ctx.tessellate(output.shapes, output.pixels_per_point);
        let took = began.elapsed();
        std::thread::sleep(FRAME.saturating_sub(took));
        took.as_secs_f64() * 1000.0
    }

    /// In seconds.
    fn until(&mut self, is_done: impl Fn(&OpenProject) -> bool) -> Option<f64> {
        let began = Instant::now();
        while began.elapsed() < PATIENCE {
            self.frame();
            if self.app.open.as_ref().is_some_and(&is_done) {
                return Some(began.elapsed().as_secs_f64());
            }
        }
        None
    }

    /// The frames of each view, from the one that opens it.
    fn tour(&mut self) -> Value {
        let week = self.app.open.as_ref().and_then(|open| open.navigation.last_week);
        let go = |go: Go| (None, Action::Go(go));
        let table = |sheet: Sheet| (Some(sheet), Action::Go(Go::Tab(Tab::Data)));
        let project = self.app.open.as_ref().map(|open| open.project().clone()).unwrap_or_default();
        let teacher =
            |index: usize| Kind::Staff.members(&project).nth(index).map_or(Go::Tab(Tab::Timetable), Go::Beside);
        let run = |command: OnEvents| (None, Action::Run(command.into()));
        let views = [
            ("a week", go(week.map_or(Go::Tab(Tab::Timetable), |who| Go::Focus(Focus::Week(who))))),
            ("an event", go(Go::Event(EventId::new(0)))),
            ("its fields", go(Go::Page(Page::Fields))),
            ("its rules", go(Go::Page(Page::Rules))),
            ("its place", go(Go::Page(Page::Place))),
            ("a pin", run(OnEvents::TogglePin)),
            ("an undo", (None, Action::Run(Command::Undo))),
            ("two weeks", go(teacher(1))),
            ("three weeks", go(teacher(2))),
            ("hints in a week", run(OnEvents::PickUp)),
            ("put back", go(Go::Select(None))),
            ("all rooms", go(Go::Focus(Focus::AllRooms { day: 0 }))),
            ("another event", go(Go::Event(EventId::new(project.events.len() - 1)))),
            ("hints in all rooms", run(OnEvents::PickUp)),
            ("no selection", go(Go::Select(None))),
            ("unplaced", go(Go::Drawer(Some(Drawer::Unplaced)))),
            ("problems", go(Go::Drawer(Some(Drawer::Problems)))),
            ("penalties", go(Go::Drawer(Some(Drawer::Penalties)))),
            ("events", table(Sheet::Table(TableKind::Events))),
            ("courses", table(Sheet::Table(TableKind::Courses))),
            ("staff", table(Sheet::Table(TableKind::Staff))),
            ("groups", table(Sheet::Table(TableKind::Groups))),
            ("students", table(Sheet::Table(TableKind::Students))),
            ("enrolments", table(Sheet::Table(TableKind::Enrolments))),
            ("rooms", table(Sheet::Table(TableKind::Rooms))),
            ("rules", go(Go::Tab(Tab::Rules))),
            ("progress", go(Go::Tab(Tab::Progress))),
            ("analysis", go(Go::Tab(Tab::Analysis))),
            ("changes", go(Go::Tab(Tab::Changes))),
            ("sections", go(Go::Tab(Tab::Sections))),
            ("lab", go(Go::Tab(Tab::Lab))),
        ];
        let show = |(name, (sheet, action)): (&str, (Option<Sheet>, Action))| {
            self.app.views.data.sheet = sheet;
            self.app.actions.send(action);
            (name.to_owned(), (0..FRAMES).map(|_| self.frame()).collect::<Value>())
        };
        views.into_iter().map(show).collect()
    }
}
