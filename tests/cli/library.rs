//! The library, as another program uses it.

use std::time::{Duration, Instant};

use horarium::{Project, Search, Stop};

use crate::support::Scratch;

/// A row for each placement, in the columns of [`COLUMNS`].
fn rows(project: &Project) -> Vec<[String; 6]> {
    let listed = |names: &mut dyn Iterator<Item = &str>| Vec::from_iter(names).join(";");
    let row = |it: horarium::Placement| {
        let (start, end) = (it.start().to_string(), it.end().to_string());
        [it.event().into(), listed(&mut it.days()), start, end, listed(&mut it.rooms()), listed(&mut it.staff())]
    };
    project.placements().map(row).collect()
}

const COLUMNS: [&str; 6] = ["event", "day", "start", "end", "room", "staff"];

#[test]
fn the_same_settings_give_the_command_lines_timetable() {
    let scratch = Scratch::new();
    scratch.run(0, "solve department --steps 20000 --seed 7 --threads 2 --out t.csv");
    let mut project = Project::open(scratch.path("department")).unwrap();
    let search = Search::new().steps(20_000).seed(7).threads(2);
    assert!(project.solve_with(&search).is_feasible());
    let first = rows(&project);
    for (index, column) in COLUMNS.into_iter().enumerate() {
        assert_eq!(Vec::from_iter(first.iter().map(|row| row[index].clone())), scratch.column("t.csv", column));
    }
    project.solve_with(&search.seed(8));
    assert_ne!(rows(&project), first);
}

#[test]
fn another_thread_stops_an_endless_search() {
    let scratch = Scratch::new();
    let (mut project, stop) = (Project::open(scratch.path("faculty")).unwrap(), Stop::new());
    let search = Search::new().time(Duration::MAX).threads(0).stopped_by(&stop);
    let solve = std::thread::spawn(move || project.solve_with(&search));
    std::thread::sleep(Duration::from_millis(200));
    assert!(!solve.is_finished());
    let asked = Instant::now();
    stop.stop();
    assert_eq!(solve.join().unwrap().hard(), 0);
    assert!(asked.elapsed() < Duration::from_secs(10));
}

#[test]
fn an_event_is_placed_or_named_as_unplaced() {
    let scratch = Scratch::new();
    scratch.write("in/events.csv", "event,rooms,duration,weeks,day,start\nA,none,2,odd,Tue,10:00\nB,none,,,,\n");
    let project = Project::open(scratch.path("in")).unwrap();
    assert_eq!(rows(&project), [["A", "Tue", "10:00", "12:00", "", ""]]);
    assert_eq!(Vec::from_iter(project.unplaced()), ["B"]);
    let placement = project.placements().next().unwrap();
    assert_eq!([0, 1, 2, 99].map(|week| placement.meets_in_week(week)), [false, true, false, false]);
    assert_eq!(placement.end().minutes(), 720);
}
