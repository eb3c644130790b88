//! An independent program confirms what `horarium-cli` writes.

use std::path::PathBuf;
use std::process::Command;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use crate::support::{IMPOSSIBLE, POSSIBLE, QUICK, Run, Scratch};

fn shared(path: &str) -> PathBuf {
    let shared = PathBuf::from(std::env::var_os("HORARIUM_SHARED").expect("HORARIUM_SHARED is not set"));
    shared.join(path).canonicalize().expect("the shared file is missing")
}

fn tool(scratch: &Scratch, name: &str, arguments: &[&str]) -> Run {
    let script = shared(&format!("tools/{name}"));
    Run::of(Command::new("python3").current_dir(scratch.path("")).arg(script).args(arguments))
}

fn referee(scratch: &Scratch, input: &str, timetable: &str) -> Value {
    tool(scratch, "referee", &[input, timetable]).json()
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn the_referee_confirms_timetables_against_the_given_and_the_written_tables() {
    let scratch = Scratch::new();
    let possible = POSSIBLE.into_iter().chain(["department", "faculty"]).map(|case| (case, 0));
    for (case, unplaced) in possible.chain(IMPOSSIBLE.map(|case| (case, 1))) {
        scratch.run(unplaced, &format!("solve {case} --out out.csv {QUICK}"));
        scratch.run(0, &format!("convert {case} --out written/"));
        for tables in [case, "written"] {
            let json = referee(&scratch, tables, "out.csv");
            assert_eq!((&json["unplaced"], &json["hard"]), (&unplaced.into(), &0.into()), "{case}: {json}");
        }
    }
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn the_referee_gives_itc_solutions_the_same_penalty() {
    let scratch = Scratch::new();
    for (input, out) in [("college.tim", "out.sln"), ("engineering.ctt", "out.sol")] {
        let ours = scratch.run(0, &format!("solve {input} --out {out} --json {QUICK}")).json();
        let theirs = referee(&scratch, input, out);
        assert_eq!((&theirs["feasible"], &theirs["soft"]), (&true.into(), &ours["soft"]), "{input}");
    }
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn a_generated_campus_keeps_its_hidden_timetable_through_every_format() {
    let scratch = Scratch::new();
    assert_eq!(tool(&scratch, "make-campus", &["campus", "3", "1", "hidden.csv"]).status, 0);
    scratch.run(0, "convert campus --out campus.ron");
    scratch.run(0, "convert campus.ron --out written/");
    scratch.run(0, "check written hidden.csv");
    scratch.run(0, "export campus.ron hidden.csv --out out.csv");
    for tables in ["campus", "written"] {
        assert_eq!(referee(&scratch, tables, "out.csv")["feasible"], true);
    }
}

/// How many damaged timetables each test tries for each input. `DAMAGE_CASES` sets it.
fn damage_cases() -> u64 {
    std::env::var("DAMAGE_CASES").map_or(12, |it| it.parse().unwrap())
}

fn check(scratch: &Scratch, arguments: &str) -> Value {
    Run::of(&mut scratch.command(&format!("check {arguments} --json"))).json()
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn every_published_itc2019_solution_has_its_cost() {
    let (scratch, folder) = (Scratch::new(), shared("benchmarks/itc2019"));
    let records = std::fs::read_to_string(folder.join("records.csv")).unwrap();
    let best = records.lines().skip(1).map(|line| line.split(',').collect::<Vec<_>>());
    let best = best.map(|cells| ("", cells[0], cells[1].parse::<i64>().unwrap()));
    let poor = [("lemos", "lums-fal17", 1151), ("lemos", "muni-fsps-spr17", 211_142), ("lemos", "tg-fal17", 6774)];
    for (author, name, cost) in best.chain(poor) {
        let file = format!("{name}.xml");
        scratch.write("a.xml", std::fs::read(folder.join(&file)).unwrap());
        scratch.write("b.xml", std::fs::read(folder.join("solutions").join(author).join(&file)).unwrap());
        assert_eq!(scratch.run(0, "check a.xml b.xml --json").json()["soft"], cost, "{name}");
    }
}

/// The attributes of each element with this tag, up to the end of the next tag of that name.
fn elements<'a>(text: &'a str, tag: &str) -> Vec<&'a str> {
    text.split(tag).skip(1).collect()
}

fn attribute<'a>(element: &'a str, name: &str) -> Option<&'a str> {
    element.split('>').next()?.split(&format!("{name}=\"")).nth(1)?.split('"').next()
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn the_referee_agrees_on_damaged_itc2019_solutions() {
    let (scratch, mut legal) = (Scratch::new(), 0);
    for name in ["wbg-fal10", "bet-sum18", "pu-cs-fal07", "muni-fi-spr16"] {
        let read =
            |folder: &str| std::fs::read_to_string(shared(&format!("benchmarks/itc2019/{folder}{name}.xml"))).unwrap();
        let problem = read("");
        scratch.write("a.xml", &problem);
        scratch.write("best.xml", read("solutions/"));
        scratch.run(0, "export a.xml best.xml --out written.xml");
        let written = scratch.read("written.xml");
        let offers = elements(problem.split("<distributions").next().unwrap(), "<class ");
        for seed in 0..damage_cases() {
            let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
            let mut lines: Vec<String> = written.lines().map(String::from).collect();
            for _ in 0..[0, 1, 1, 1, 2, 60][seed as usize % 6] {
                let offer = *offers.choose(random).unwrap();
                let id = attribute(offer, "id").unwrap();
                let at = lines.iter().position(|it| it.contains(&format!("<class id=\"{id}\""))).unwrap();
                let (tag, names) =
                    [("<time", &["days", "start", "weeks"][..]), ("<room", &["room"])][random.random_range(0..2)];
                let other = random.random_range(0..lines.len());
                if lines[other].contains("<student") && lines[at + 1].contains("<student") && random.random_bool(0.3) {
                    lines.swap(other, at + 1);
                } else if let Some(new) = elements(offer, tag).choose(random) {
                    for &name in names {
                        let (old, new) = (
                            attribute(&lines[at], name).unwrap(),
                            attribute(new, name).or(attribute(new, "id")).unwrap(),
                        );
                        lines[at] = lines[at].replace(&format!("{name}=\"{old}\""), &format!("{name}=\"{new}\""));
                    }
                }
            }
            scratch.write("b.xml", lines.join("\n"));
            let [ours, theirs] =
                [check(&scratch, "a.xml b.xml"), tool(&scratch, "referee-2019", &["a.xml", "b.xml"]).json()];
            for key in ["feasible", "unplaced", "soft"] {
                assert_eq!(ours[key], theirs[key], "{name} {seed}: {ours} {theirs}");
            }
            legal += u64::from(ours["feasible"] == true);
        }
    }
    assert!((5..3 * damage_cases()).contains(&legal), "{legal}");
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn the_referee_agrees_on_a_generated_term_with_sections_and_on_damaged_timetables() {
    for parts in ["sections,staff", "patterns,places,workloads,sections,staff"] {
        let (scratch, mut legal) = (Scratch::new(), 0);
        let made = tool(&scratch, "make-term", &["term", "2", "1", "--with", parts, "--planted", "planted"]);
        assert_eq!(made.status, 0, "{}", made.stderr);
        let planted = ["planted/timetable.csv", "planted/sections.csv"].map(|file| scratch.read(file));
        for seed in 0..damage_cases() {
            let (random, file) = (&mut Xoshiro256PlusPlus::seed_from_u64(seed), seed as usize % 2);
            let mut rows: Vec<Vec<&str>> = planted[file].lines().map(|line| line.split(',').collect()).collect();
            // A row takes a cell of one near it, which is often of the same course.
            let (row, step) = (random.random_range(1..rows.len() - 4), random.random_range(0..4));
            let key = *[&["room", "staff", "staff"][..], &["event", "student"]][file].choose(random).unwrap();
            let column = rows[0].iter().position(|&it| it == key).unwrap();
            rows[row][column] = rows[row + step][column];
            scratch.write(["t.csv", "s.csv"][file], rows.iter().map(|row| row.join(",") + "\n").collect::<String>());
            scratch.write(["s.csv", "t.csv"][file], &planted[1 - file]);
            let ours = check(&scratch, "term t.csv --sections s.csv");
            let theirs = tool(&scratch, "referee", &["term", "t.csv", "s.csv"]).json();
            assert_eq!(ours["feasible"], theirs["feasible"], "{parts} {seed}: {ours} {theirs}");
            legal += u64::from(ours["feasible"] == true);
        }
        assert!((1..damage_cases()).contains(&legal), "{legal}");
    }
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn the_referee_agrees_on_random_exceptions_and_on_mended_dates() {
    let (scratch, mut random) = (Scratch::new(), Xoshiro256PlusPlus::seed_from_u64(1));
    assert_eq!(
        tool(&scratch, "make-term", &["term", "1", "1", "--planted", "p", "--with", "patterns,places,workloads"])
            .status,
        0
    );
    scratch.write("hidden.csv", scratch.read("p/timetable.csv"));
    let date = |week: usize, day: usize| {
        jiff::civil::date(2027, 3, 1).saturating_add(jiff::Span::new().days((7 * week + day) as i64))
    };
    scratch.write(
        "term/term.csv",
        String::from_iter((0..12).map(|week| format!("\n{},{}", week + 1, date(week, 0)))).replacen(
            '\n',
            "week,monday\n",
            1,
        ),
    );
    let [events, days, starts, staff] = ["event", "day", "start", "staff"].map(|it| scratch.column("hidden.csv", it));
    let (rooms, mut legal) = (scratch.column("term/rooms.csv", "room"), 0);
    for _ in 0..16 {
        let at = random.random_range(0..events.len());
        let day = ["Mon", "Tue", "Wed", "Thu", "Fri"].iter().position(|it| days[at].starts_with(it)).unwrap();
        let others =
            [&vec![date(random.random_range(0..2), random.random_range(0..5)).to_string()], &starts, &rooms, &staff];
        let cells =
            others.map(|all| all.choose(&mut random).filter(|_| random.random_bool(0.35)).cloned().unwrap_or_default());
        let row = format!("{},{},{}", events[at], date(0, day), cells.join(","));
        scratch.write("term/exceptions.csv", format!("event,date,moved_to,start,room,staff\n{row}\n"));
        let (ours, theirs) =
            (Run::of(&mut scratch.command("check term hidden.csv")), referee(&scratch, "term", "hidden.csv"));
        assert_eq!(
            Value::from(ours.status == 0),
            theirs["feasible"],
            "{row}\n{theirs}\n{}",
            ours.stdout.lines().filter(|it| it.starts_with("hard")).collect::<String>()
        );
        legal += usize::from(ours.status == 0);
    }
    assert!((2..15).contains(&legal), "{legal}");

    std::fs::remove_file(scratch.path("term/exceptions.csv")).unwrap();
    let away = rooms
        .iter()
        .step_by(2)
        .map(|it| ("room", it))
        .chain(staff.iter().step_by(9).filter(|it| !it.is_empty() && !it.contains(';')).map(|it| ("staff", it)));
    let rows = away.enumerate().map(|(turn, (kind, name))| format!("{kind},{name},{}\n", date(1, turn % 5)));
    scratch.write("term/unavailable.csv", "kind,name,date\n".to_owned() + &String::from_iter(rows));
    let json = scratch.run(0, "solve term --from hidden.csv --repair --out mended/ --json").json();
    assert!(json["displaced"].as_u64() > Some(5) && json["moved"] == 0, "{json}");
    assert_eq!(referee(&scratch, "mended", "hidden.csv")["feasible"], true);
}
