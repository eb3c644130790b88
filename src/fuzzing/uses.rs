//! All that a user does next with a project that was read. Each panics at a fault.

use crate::advice::doubts::{self, Doubts};
use crate::advice::explain::Examination;
use crate::advice::moves::Adviser;
use crate::formats::export::{self, By, Format};
use crate::formats::{self, Progress, itc2019, project_file};
use crate::model::{Attendance, Project};
use crate::rules::judge;
use crate::schema::{Origin, Records};
use crate::solver::{Budget, Monitor, Settings, StartFrom, solve};

fn as_text(project: &Project) -> String {
    project_file::write("a.ron", project).expect("a project can be saved")
}

pub fn use_it(project: &Project) {
    assert_eq!(project_file::read("a.ron", &as_text(project)).as_ref(), Ok(project));
    let verdict = judge(project, &project.timetable);
    verdict.violations.iter().take(20).for_each(|it| drop(it.describe(project)));
    verdict.unsectioned.iter().take(20).for_each(|it| drop(it.describe(project)));
    let mut mended = project.clone();
    if doubts::mend(&mut mended, &Doubts::of(project).open).is_ok() && mended != *project {
        assert_eq!(Records::of(&mended).resolve(&|_, _| Origin { file: "", line: None }).ok(), Some(mended));
    }
    solved(project, StartFrom::Current);
}

fn solved(project: &Project, start: StartFrom) -> Project {
    let settings = Settings { budget: Budget::Steps(600), threads: 1, start, ..Settings::default() };
    let outcome = solve(project, &settings, &Monitor::default());
    assert_eq!((outcome.crash, judge(project, &outcome.timetable).hard()), (None, 0));
    Project { timetable: outcome.timetable, ..project.clone() }
}

pub fn advise_on(project: &Project) {
    let (monitor, repaired) = (Monitor::default(), solved(project, StartFrom::Repair));
    let examination = Examination::new(project, &monitor);
    let findings = examination.count();
    findings.iter().for_each(|it| drop(it.describe(project)));
    assert!(findings.is_empty() || !judge(project, &repaired.timetable).is_feasible());
    examination.obstacles(&repaired.timetable, &findings).iter().for_each(|it| drop(it.describe(project)));
    let mut adviser = Adviser::new(project, &Attendance::of(project));
    for event in project.events.ids().take(4) {
        let week = adviser.week(event);
        week.iter().for_each(|hint| drop(hint.reasons(project)));
        let _ = (adviser.best_places(event, &week), adviser.best_swaps(event, &week), adviser.chains(event, None));
    }
}

/// A FET file that was read can be written, and gives its timetable back.
pub fn write_back(project: &Project) {
    let (folder, solved) =
        (tempfile::tempdir().expect("there is a temporary folder"), solved(project, StartFrom::Current));
    let path = folder.path().join("a.fet");
    formats::save(&path, &solved).expect("it can be written");
    let again = formats::open(&path).expect("it opens").project;
    let mut places = solved.timetable.iter().zip(again.timetable.iter());
    assert!(places.all(|(meant, read)| meant.time.is_none() || meant == read));
}

/// The timetable of an ITC-2019 instance can be written as a solution, which gives its places and students back.
pub fn write_solution(project: &Project) {
    let text = itc2019::write_solution("b.xml", project).expect("it can be written");
    let again = itc2019::read_solution("b.xml", &text, project).expect("it is read");
    assert_eq!(judge(project, &again), judge(project, &project.timetable));
}

/// A writer may refuse a project. Tables tidy its text, and from then on must give it back as it was.
pub fn write_out(project: &Project) {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let through = |name: &str, project: &Project| {
        let path = folder.path().join(name);
        formats::save(&path, project).ok().map(|()| formats::open(&path).map(|it| it.project))
    };
    ["a.tim", "a.ctt"].iter().filter_map(|name| through(name, project)).for_each(|it| drop(it.expect("it opens")));
    if let Some(Ok(tidy)) = through("tables/", project) {
        for again in ["tables/", "tables.xlsx"].iter().filter_map(|name| through(name, &tidy)) {
            let [again, tidy] = [&again.expect("it opens"), &tidy].map(as_text);
            assert_eq!(again.lines().zip(tidy.lines()).find(|(a, b)| a != b), None);
        }
    }
    for (name, format, by) in
        [("b.pdf", Format::Pdf, None), ("b.xlsx", Format::Xlsx, None), ("ics/", Format::Ics, Some(By::Staff))]
    {
        let options = export::Options { by, zone: Some(jiff::tz::TimeZone::UTC), ..export::Options::new(format) };
        let _ = export::export(
            &folder.path().join(name),
            project,
            &options,
            &formats::Seen::default(),
            &Progress::default(),
        );
    }
}
