//! Drives the real interface by the names that a screen reader hears, and judges the files that it writes.

mod access;
mod browsing;
mod dates;
mod doubting;
mod editing;
mod explaining;
mod exporting;
mod files;
mod importing;
mod lab;
mod looks;
mod moving;
mod painting;
mod patterns;
mod recovery;
mod repairing;
mod sections;
mod shaping;
mod solving;
mod staleness;
mod views;
mod wandering;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Key, Modifiers, Role};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};

use super::app::App;
use super::dialogs::Chooser;
use super::job;
use super::preferences::Preferences;
use crate::document::backups::Backups;

const DEPARTMENT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/instances/department");

/// Someone at the window.
struct User(Harness<'static, App>, Arc<tempfile::TempDir>);

impl User {
    fn at_start_screen() -> User {
        User::with(None)
    }

    /// With the sample department open: 30 events, none placed.
    fn in_department() -> User {
        let mut user = User::with(Some(DEPARTMENT.into()));
        user.waits_for("0 of 30 placed");
        user
    }

    fn with(input: Option<PathBuf>) -> User {
        User::at_home(Arc::new(tempfile::tempdir().unwrap()), input)
    }

    /// `home` is where Horarium keeps its copies.
    fn at_home(home: Arc<tempfile::TempDir>, input: Option<PathBuf>) -> User {
        User::at_screen(home, input, ([1280.0, 720.0], 1.0))
    }

    /// With a size in points, and the pixels in one.
    fn at_screen(home: Arc<tempfile::TempDir>, input: Option<PathBuf>, screen: ([f32; 2], f32)) -> User {
        User::preferring(Preferences::default(), home, input, screen)
    }

    fn preferring(
        preferences: Preferences,
        home: Arc<tempfile::TempDir>,
        input: Option<PathBuf>,
        (size, scale): ([f32; 2], f32),
    ) -> User {
        let backups = Backups(home.path().to_owned());
        let start =
            |cc: &mut eframe::CreationContext| App::new(&cc.egui_ctx, preferences, input, Chooser::Typed, backups);
        User(Harness::builder().with_size(size).with_pixels_per_point(scale).build_eframe(start), home)
    }

    /// The one on screen.
    fn project(&self) -> crate::model::Project {
        self.0.state().open.as_ref().unwrap().project().clone()
    }

    fn sees(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    #[track_caller]
    fn waits_for(&mut self, text: &str) {
        let deadline = Instant::now() + Duration::from_secs(30);
        while !self.sees(text) {
            assert!(Instant::now() < deadline, "\"{text}\" never came:\n{:#?}", self.0.root());
            std::thread::sleep(Duration::from_millis(10));
            self.0.step();
        }
        self.settles();
    }

    /// Just after an edit during a solve, the inspector's controls take no clicks.
    fn waits_for_the_judge(&mut self) {
        let deadline = Instant::now() + Duration::from_secs(30);
        while self.0.get_by_role_and_label(Role::ComboBox, "Day").accesskit_node().is_disabled() {
            assert!(Instant::now() < deadline);
            self.0.step();
        }
    }

    /// Dialogs and menus take a few frames to find their size. What a job brings moves and renames controls, so a
    /// test that went on without it would race it. Only the jobs that a user can stop are left running.
    fn settles(&mut self) {
        let (deadline, mut frames) = (Instant::now() + Duration::from_secs(60), 3);
        while frames > 0 {
            let started = job::counts().0;
            self.0.step();
            let open = self.0.state().open.as_ref();
            let long = [
                open.is_some_and(|open| open.is_solving()),
                open.is_some_and(|open| open.explainer.is_searching()),
                self.0.state().experiment.progress().is_some(),
                self.sees("Progress of the export"),
            ];
            // A solve has a job for each verdict, and would never let it rest.
            frames = if job::counts().0 > started && !long[0] { 3 } else { frames - 1 };
            while job::counts().1 > long.iter().filter(|&&it| it).count() {
                assert!(Instant::now() < deadline, "a job never ended");
                std::thread::sleep(Duration::from_millis(1));
            }
            assert!(Instant::now() < deadline, "the jobs never ceased");
        }
    }

    /// Clicks what is named so, or failing that what starts so, or has this in its name. Of several, the last.
    #[track_caller]
    fn clicks(&mut self, name: &str) {
        self.waits_for(name);
        let fit = |node: &Node| {
            let label = node.accesskit_node().label().unwrap_or_default();
            (label == name, label.starts_with(name))
        };
        self.0.query_all_by_label_contains(name).max_by_key(fit).unwrap().click();
        self.settles();
    }

    fn presses(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.settles();
    }

    /// Replaces the text of the field that has the focus, and presses Enter.
    fn enters(&mut self, text: &str) {
        self.presses(Modifiers::COMMAND, Key::A);
        self.0.event(egui::Event::Text(text.to_owned()));
        self.settles();
        self.presses(Modifiers::NONE, Key::Enter);
    }

    #[track_caller]
    fn enters_path(&mut self, path: impl AsRef<Path>) {
        assert!(self.0.get_by_role_and_label(Role::TextInput, "Path").is_focused());
        self.enters(path.as_ref().to_str().unwrap());
    }

    fn drops(&mut self, path: PathBuf) {
        #[derive(Debug)]
        struct Dropped(PathBuf);
        impl egui::DroppedFile for Dropped {
            fn path(&self) -> &Path {
                &self.0
            }

            fn bytes(&self) -> Result<Vec<u8>, String> {
                std::fs::read(&self.0).map_err(|error| error.to_string())
            }
        }
        self.0.input_mut().dropped_files.push(Arc::new(Dropped(path)));
    }

    fn finds(&mut self, name: &str) {
        self.presses(Modifiers::COMMAND, Key::F);
        self.enters(name);
    }

    #[track_caller]
    fn places(&mut self, event: &str, day: &str, hours: &str, room: &str) {
        self.finds(event);
        for (menu, choice) in [("Day", day), ("Start", hours), ("Room", room)] {
            self.waits_for_the_judge();
            self.0.get_by_role_and_label(Role::ComboBox, menu).click();
            self.settles();
            self.clicks(choice);
        }
    }

    fn starts_a_long_solve(&mut self) {
        self.clicks("Time to solve");
        self.clicks("1 h");
        self.clicks("Solve");
    }

    fn stops_the_solve(&mut self) {
        // It may end by itself at any moment, and a click on Stop would then land on Solve.
        self.presses(Modifiers::SHIFT, Key::F5);
        self.waits_for("Time to solve");
    }

    #[track_caller]
    fn exports(&mut self, button: &str, path: &Path) {
        self.clicks("Export…");
        self.clicks("CSV list");
        self.clicks(button);
        self.enters_path(path);
        self.waits_for(&format!("Exported {}", path.file_name().unwrap().display()));
    }
}
