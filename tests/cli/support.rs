//! A scratch folder to run the program in, and ways to look at what it did.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub const POSSIBLE: [&str; 10] = [
    "away-some-weeks",
    "overlapping-groups",
    "two-campuses",
    "two-rooms",
    "alternate-weeks",
    "joined-rooms",
    "meeting-pattern",
    "workload",
    "text-stays-text",
    "clock-change",
];

/// In each, all events but one can be placed.
pub const IMPOSSIBLE: [&str; 6] =
    ["overloaded-teacher", "no-room-fits", "three-in-two", "clashing-pins", "one-lab", "order-loop"];

/// A budget that is the same on every machine.
pub const QUICK: &str = "--steps 20000 --threads 1";

pub struct Scratch(TempDir);

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Scratch {
    /// Holds copies of the cases, the samples and the kept projects.
    pub fn new() -> Scratch {
        let scratch = Scratch(TempDir::new().unwrap());
        for folder in ["tests/cases", "tests/projects", "instances"] {
            copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), scratch.0.path());
        }
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The arguments are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_horarium-cli"));
        command.env("HORARIUM_LAYOUTS", self.0.path().join(".layouts/known.ron"));
        command.current_dir(self.0.path()).args(arguments.split(' '));
        command
    }

    #[track_caller]
    pub fn run(&self, status: i32, arguments: &str) -> Run {
        let run = Run::of(&mut self.command(arguments));
        assert_eq!(run.status, status, "{arguments}\n{}{}", run.stdout, run.stderr);
        run
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn files(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<String> = entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn column(&self, file: &str, column: &str) -> Vec<String> {
        let mut reader = csv::Reader::from_path(self.path(file)).unwrap();
        reader.deserialize::<HashMap<String, String>>().map(|row| row.unwrap()[column].clone()).collect()
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Run {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("not JSON: {}{}", self.stdout, self.stderr))
    }
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy(&entry.path(), &target);
        } else {
            fs::write(target, fs::read(entry.path()).unwrap()).unwrap();
        }
    }
}
