//! The runs made so far. In a folder each is written down as it ends, so that an experiment can be resumed.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::bench::{Bench, Run, Task};
use crate::formats::export::Names;
use crate::formats::sharing::Stamp;
use crate::formats::{self, FormatError, project_file};
use crate::model::{Project, Timetable};
use crate::solver::Budget;

const FILE: &str = "journal.jsonl";
const TIMETABLES: &str = "timetables";

#[derive(Serialize, Deserialize)]
struct Line {
    /// Names all that the result depends on. It is also the stem of the timetable's file.
    key: String,
    run: Run,
}

pub struct Journal<'a> {
    bench: &'a Bench,
    /// The cases' names, made distinct and fit for files.
    pub names: Vec<String>,
    /// Of each case with the budget, so that no run is taken over from other data or other conditions.
    fingerprints: Vec<Stamp>,
    runs: HashMap<String, Run>,
    file: Option<(PathBuf, File)>,
}

impl<'a> Journal<'a> {
    pub fn open(bench: &'a Bench, folder: Option<&Path>) -> Result<Journal<'a>, FormatError> {
        let (settings, mut names) = (&bench.settings, Names::default());
        let budget = match settings.budget {
            Budget::Time(time) => format!("{} ns", time.as_nanos()),
            Budget::Steps(steps) => format!("{steps} steps"),
        };
        let conditions = format!("{budget} {} {}", settings.threads, settings.until_feasible);
        let fingerprint = |project| Ok(Stamp::of((project_file::write("", project)? + &conditions).as_bytes()));
        let mut journal = Journal {
            bench,
            names: bench.cases.iter().map(|case| names.file_stem(&case.name)).collect(),
            fingerprints: bench.cases.iter().map(|it| fingerprint(&it.project)).collect::<Result<_, FormatError>>()?,
            runs: HashMap::new(),
            file: None,
        };
        if let Some(folder) = folder {
            let (path, mut bytes) = (folder.join(FILE), Vec::new());
            let mut open = || {
                fs::create_dir_all(folder.join(TIMETABLES))?;
                let mut file = File::options().read(true).append(true).create(true).open(&path)?;
                file.read_to_end(&mut bytes)?;
                // A line that a kill cut off is ended here, and passed over below.
                file.write_all(if bytes.last().is_none_or(|&last| last == b'\n') { b"" } else { b"\n" })?;
                Ok(file)
            };
            let file = open().map_err(|error| formats::unwritable(folder, &error))?;
            let lines = bytes.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice::<Line>(line).ok());
            journal.runs = lines.map(|line| (line.key, line.run)).collect();
            journal.file = Some((folder.to_owned(), file));
        }
        Ok(journal)
    }

    fn key(&self, task: &Task) -> String {
        let digest = Stamp::of(format!("{} {}", self.fingerprints[task.case], task.method).as_bytes());
        let name: String = self.names[task.case].chars().take(40).collect();
        format!("{name}-{}-{}-{digest}", task.method.name(), task.seed)
    }

    pub fn find(&self, task: &Task) -> Option<&Run> {
        self.runs.get(&self.key(task))
    }

    /// Where a run's timetable is, within the folder.
    pub fn timetable(&self, task: &Task) -> String {
        format!("{TIMETABLES}/{}.{}", self.key(task), self.bench.cases[task.case].extension)
    }

    pub fn record(&mut self, task: &Task, run: Run, timetable: Timetable) -> Result<(), FormatError> {
        let (line, name) = (Line { key: self.key(task), run }, self.timetable(task));
        if let Some((folder, file)) = &mut self.file {
            let project = Project { timetable, ..self.bench.cases[task.case].project.clone() };
            formats::save_timetable(&folder.join(name), &project, &formats::Seen::default())?;
            let text = serde_json::to_string(&line).map_err(std::io::Error::other);
            let written =
                text.and_then(|text| file.write_all((text + "\n").as_bytes())).and_then(|()| formats::sync(file));
            written.map_err(|error| formats::unwritable(&folder.join(FILE), &error))?;
        }
        self.runs.insert(line.key, line.run);
        Ok(())
    }
}
