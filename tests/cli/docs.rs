//! The manual's commands run, its links lead somewhere, and it names every flag.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Run, Scratch};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let others = ["README.md", "instances/README.md", "benches/README.md"].map(|it| Path::new(ROOT).join(it));
    let pages = docs.filter(|it| it.extension() == Some("md".as_ref())).chain(others);
    pages.map(|page| (page.clone(), fs::read_to_string(page).unwrap())).collect()
}

/// The files that the examples speak of. The small department stands in for all, under the faculty's names.
fn office() -> Scratch {
    let scratch = Scratch::new();
    for file in scratch.files("department") {
        let table = scratch
            .read(&format!("department/{file}"))
            .replace("HI101-L1", "CS101-L1")
            .replace("HI101-L2", "CS103-SemA");
        scratch.write(&format!("instances/faculty/{file}"), table);
    }
    scratch.write("instances/faculty/term.csv", scratch.read("faculty/term.csv"));
    for file in scratch.files("business") {
        scratch.write(&format!("instances/business/{file}"), scratch.read(&format!("business/{file}")));
    }
    for (name, sample) in [
        ("instances/college.tim", "college.tim"),
        ("medium01.tim", "college.tim"),
        ("instances/engineering.ctt", "engineering.ctt"),
        ("comp01.ctt", "engineering.ctt"),
    ] {
        scratch.write(name, scratch.read(sample));
    }
    for (table, rows) in [
        ("rooms", "room,capacity,features,campus\nA1,40,projector,Town\nB2,80,projector,Town\nC3,20,,Town"),
        ("groups", "group,size\nY1,30"),
        ("staff", "staff\nAnn\nBo"),
        ("events", "event,staff,groups,day,start,room\nLAW101,Ann,Y1,Mon,09:00,A1\nART101,Bo,Y1,Tue,09:00,A1"),
        ("term", "week,monday,closed\n1,2027-03-01,\n2,2027-03-08,\n3,2027-03-15,\n4,2027-03-29,2027-03-29"),
    ] {
        scratch.write(&format!("spring/{table}.csv"), rows);
    }
    scratch.run(0, "publish spring --out spring.ron");
    scratch.write("full/events.csv", "event,size,day,start,room\nLAW101,42,Mon,09:00,A1");
    scratch.write("full/rooms.csv", "room,capacity\nA1,40");
    scratch.run(0, "convert full --out tight.ron");
    scratch.write("autumn.csv", "student,event\ns1,LAW101\n");
    scratch.write("Salas.csv", "Sala;Plazas\nA1;40\n");
    scratch.write("enrolments.csv", "student,event\ns1,CS101-L1\n");
    scratch.run(0, "solve instances/faculty --out term.ron --until-feasible");
    scratch.run(0, "export term.ron --out timetable.csv");
    scratch.run(0, "convert term.ron --out classes.xlsx");
    scratch
}

#[test]
fn every_command_in_the_manual_runs() {
    let mut count = 0;
    for (page, text) in pages() {
        let commands = text.lines().filter(|it| {
            it.starts_with("    horarium-cli ")
                || it.starts_with("horarium-cli ")
                || it.contains("--bin horarium-cli -- ")
        });
        let commands = commands.map(|it| it.split_once("horarium-cli ").unwrap().1.trim_start_matches("-- "));
        let commands: Vec<&str> =
            commands.filter(|it| !it.contains("INPUT")).map(|it| it.split(" #").next().unwrap().trim()).collect();
        let scratch = (!commands.is_empty()).then(office);
        for command in commands {
            // A few steps take the place of the time, so a timetable may stay incomplete.
            let command = &command.replace("\"Two never come\"", "x");
            let words: Vec<&str> = command.split_whitespace().collect();
            let is_time = |at: usize| words[at] == "--time" || at > 0 && words[at - 1] == "--time";
            let mut short: Vec<&str> = (0..words.len()).filter(|&at| !is_time(at)).map(|at| words[at]).collect();
            let searches = ["solve", "compare", "tune"].contains(&words[0]);
            short.extend(if searches { &["--steps", "5000"][..] } else { &[] });
            let run = Run::of(&mut scratch.as_ref().unwrap().command(&short.join(" ")));
            let is_short = run.status == 1 && searches && short.contains(&"--method");
            assert!(run.status == 0 || is_short, "{}: {command}\n{}{}", page.display(), run.stdout, run.stderr);
            count += 1;
        }
    }
    assert!(count > 30, "{count}");
}

#[test]
fn the_example_of_a_project_file_opens() {
    let (scratch, page) = (Scratch::new(), fs::read_to_string(Path::new(ROOT).join("docs/formats.md")).unwrap());
    scratch.write("example.ron", page.split("```ron\n").nth(1).unwrap().split("```").next().unwrap());
    scratch.run(0, "check example.ron");
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |line: &str| {
        let heading = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        heading.replace(|it: char| !it.is_alphanumeric() && it != '-', "")
    };
    for (page, text) in pages() {
        for link in text.split("](").skip(1).map(|it| it.split(')').next().unwrap()).filter(|it| !it.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", page.display());
            let has_heading =
                || fs::read_to_string(&target).unwrap().lines().any(|it| it.starts_with('#') && anchor(it) == heading);
            assert!(heading.is_empty() || has_heading(), "{}: {link}", page.display());
        }
    }
}

#[test]
fn every_command_and_flag_is_in_the_manual() {
    let (scratch, manual) = (Scratch::new(), pages().into_iter().map(|(_, text)| text).collect::<String>());
    let help = scratch.run(0, "--help").stdout;
    let commands = help.split("Commands:\n").nth(1).unwrap().lines().map_while(|it| it.split_whitespace().next());
    for command in commands.filter(|&it| it != "help") {
        assert!(manual.contains(&format!("horarium-cli {command}")), "{command}");
        let help = scratch.run(0, &format!("{command} --help")).stdout;
        for flag in help.lines().filter_map(|it| it.split_whitespace().next()).filter(|it| it.starts_with("--")) {
            assert!(manual.contains(flag), "{command} {flag}");
        }
    }
}

#[test]
fn the_help_for_out_names_each_kind_of_timetable() {
    let scratch = Scratch::new();
    for command in ["solve", "convert", "export"] {
        let help = scratch.run(0, &format!("{command} --help")).stdout;
        let out = help.split(" --out <").last().unwrap().split(" --").next().unwrap();
        for extension in [".csv", ".xlsx", ".pdf", ".ics", ".fet", ".sln", ".sol", ".xml"] {
            assert!(out.contains(extension), "{command} {extension}: {out}");
        }
    }
}

#[cfg(all(feature = "gui", target_os = "linux"))]
#[test]
fn without_a_display_the_window_points_to_the_command_line() {
    let (scratch, mut window) = (Scratch::new(), std::process::Command::new(env!("CARGO_BIN_EXE_horarium")));
    let run = Run::of(window.env_clear().env("HOME", scratch.path("")));
    assert!(
        run.status == 2 && run.stderr.contains("no display") && run.stderr.contains("horarium-cli"),
        "{}",
        run.stderr
    );
}
