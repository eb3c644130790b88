//! The readers, the writers and the judge, held against the public instances and their solutions.

use std::path::{Path, PathBuf};

use super::*;
use crate::model::Project;
use crate::rules::judge;

fn folder() -> PathBuf {
    Path::new(&std::env::var_os("HORARIUM_SHARED").expect("HORARIUM_SHARED is not set")).join("benchmarks")
}

fn text(file: impl AsRef<Path>) -> String {
    let path = folder().join(file);
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn read(file: &str, text: &str) -> Project {
    if file.ends_with(".tim") { read_tim(file, text) } else { read_ctt(file, text) }.unwrap()
}

/// A project less what is not written back: sites, and the numbers of features that nothing mentions.
fn essence(mut project: Project) -> Project {
    project.rooms.rows_mut().iter_mut().for_each(|room| room.building.clear());
    let of_rooms = project.rooms.rows_mut().iter_mut().flat_map(|room| &mut room.features);
    let of_events = project.events.rows_mut().iter_mut().flat_map(|event| &mut event.features);
    let mut features: Vec<&mut String> = of_rooms.chain(of_events).collect();
    features.sort();
    for (rank, alike) in features.chunk_by_mut(|a, b| a == b).enumerate() {
        alike.iter_mut().for_each(|name| **name = rank.to_string());
    }
    project
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn the_judge_agrees_with_every_published_score() {
    let scores = text("solutions/scores.csv");
    let rows: Vec<Vec<&str>> = scores.lines().skip(1).map(|row| row.split(',').collect()).collect();
    assert_eq!(rows.len(), 58);
    for row in rows {
        let [instance, solution, unplaced, hard, soft] = row[..] else { panic!("{row:?}") };
        let project = read(instance, &text(instance));
        let is_tim = instance.ends_with(".tim");
        let read = if is_tim { read_sln } else { read_sol };
        let write = if is_tim { write_sln } else { write_sol };
        let timetable = read(solution, &text(solution), &project).unwrap();
        let verdict = judge(&project, &timetable);
        assert_eq!(
            (verdict.unplaced.len(), verdict.hard() == 0, verdict.soft()),
            (unplaced.parse().unwrap(), hard == "0", soft.parse().unwrap()),
            "{solution}"
        );
        assert_eq!(read(solution, &write(solution, &project, &timetable).unwrap(), &project), Ok(timetable));
    }
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn every_instance_is_read_and_written_back_the_same() {
    let sets = [("itc2002", 20), ("socha", 12), ("lewis", 60), ("itc2007-pe", 24), ("itc2007-cb", 21), ("cb-real", 14)];
    for (set, instances) in sets {
        let files: Vec<PathBuf> = folder().join(set).read_dir().unwrap().map(|it| it.unwrap().path()).collect();
        assert_eq!(files.len(), instances, "{set}");
        for path in files {
            let file = path.to_str().unwrap();
            let project = read(file, &text(file));
            let written = if file.ends_with(".tim") { write_tim(file, &project) } else { write_ctt(file, &project) };
            assert!(essence(read(file, &written.unwrap())) == essence(project), "{file}");
        }
    }
}
