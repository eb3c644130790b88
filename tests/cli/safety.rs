//! Real kills, signals and full disks lose nothing.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::{QUICK, Run, Scratch};

const CLI: &str = env!("CARGO_BIN_EXE_horarium-cli");

fn waits_until(is_so: impl Fn() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !is_so() {
        assert!(Instant::now() < deadline);
        std::thread::sleep(Duration::from_micros(50));
    }
}

/// An hour's solve of the department, once it has begun to search.
fn solving(scratch: &Scratch, out: &str) -> Child {
    let mut command = scratch.command(&format!("solve department --out {out} --time 3600 --threads 1"));
    let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let stat = || fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
    // The hundredths of a second that it has computed.
    waits_until(|| stat().split(' ').nth(13).unwrap().parse::<u32>().unwrap() > 100);
    child
}

fn interrupts(child: Child, signal: &str) -> (i32, String) {
    assert!(Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_signal_ends_a_solve_with_its_best_timetable() {
    let scratch = Scratch::new();
    for signal in ["INT", "TERM"] {
        let out = format!("{signal}.csv");
        assert_eq!(interrupts(solving(&scratch, &out), signal).0, 0);
        scratch.run(0, &format!("check department {out}"));
    }
}

#[test]
fn a_project_that_changes_during_a_solve_is_not_written_over() {
    let scratch = Scratch::new();
    scratch.run(0, "convert department --out shared.ron");
    let child = solving(&scratch, "shared.ron");
    assert!(scratch.run(0, "convert workload --out shared.ron").stderr.contains("open elsewhere"));
    let theirs = scratch.read("shared.ron");
    let (status, errors) = interrupts(child, "INT");
    assert!(status == 2 && errors.contains("shared.ron: it was changed by someone else"), "{errors}");
    assert_eq!(scratch.read("shared.ron"), theirs);
    let rescued = scratch.files("").into_iter().find(|name| name.starts_with("rescued-")).unwrap();
    assert!(errors.contains(&rescued));
    scratch.run(0, &format!("check {rescued}"));
}

#[test]
fn a_kill_during_a_save_leaves_the_old_file_or_the_new() {
    let scratch = Scratch::new();
    scratch.write(
        "big/events.csv",
        (0..200).fold("event,note".to_owned(), |all, row| all + &format!("\n{row},{}", "x".repeat(2000))),
    );
    scratch.run(0, "convert big --out new.ron");
    let (new, mut cut_short) = (scratch.read("new.ron"), 0);
    for round in 0..12 {
        let (folder, file) = (format!("round-{round}"), format!("round-{round}/term.ron"));
        scratch.write(&file, "the earlier file");
        let mut child =
            scratch.command(&format!("convert new.ron --out {file}")).stdout(Stdio::null()).spawn().unwrap();
        let is_writing = || scratch.files(&folder).iter().any(|name| name.starts_with(".horarium-"));
        waits_until(|| is_writing() || scratch.path(&file).metadata().unwrap().len() != 16);
        std::thread::sleep(Duration::from_micros(round * round * 20));
        child.kill().unwrap();
        child.wait().unwrap();
        cut_short += usize::from(is_writing());
        assert!([&new, "the earlier file"].contains(&scratch.read(&file).as_str()), "round {round}");
        // The claim of the killed program counts for nothing.
        assert!(!scratch.run(0, &format!("convert workload --out {file}")).stderr.contains("open elsewhere"));
    }
    println!("{cut_short} of the kills came during a write");
}

/// Runs a script in which `disk/` has little room: a real small disk where the system lets a user mount one, and
/// otherwise under a limit on the size of files.
fn with_a_full_disk(scratch: &Scratch, script: &str) -> Run {
    fs::create_dir_all(scratch.path("disk")).unwrap();
    let run = |wrapper: &[&str], script: &str| {
        let mut command = Command::new(wrapper[0]);
        command.args(&wrapper[1..]).args(["-c", script]).env("CLI", CLI).env("TMPDIR", scratch.path(""));
        command.current_dir(scratch.path(""));
        command
    };
    let (private, mount) = (["unshare", "-rm", "sh"], "mount -t tmpfs -o size=8k small disk");
    if run(&private, mount).output().is_ok_and(|it| it.status.success()) {
        Run::of(&mut run(&private, &format!("{mount} && echo mounted && {script}")))
    } else {
        Run::of(&mut run(&["sh"], &format!("trap '' XFSZ; ulimit -f 2; {script}")))
    }
}

#[test]
fn a_full_disk_leaves_the_earlier_files_whole() {
    let scratch = Scratch::new();
    scratch.run(1, "solve faculty --out faculty.ron --steps 100 --threads 1");
    for (command, out, file) in [
        ("convert faculty.ron", "term.ron", "term.ron"),
        ("convert faculty.ron", "", "events.csv"),
        ("export faculty.ron", "term.xlsx", "term.xlsx"),
        ("export faculty.ron --by group --format xlsx", "", "other.xlsx"),
        (&format!("solve faculty.ron {QUICK}"), "plan.csv", "plan.csv"),
    ] {
        let script = format!(
            "echo earlier >disk/{file}; $CLI {command} --out disk/{out}; echo $? $(ls -A disk) $(cat disk/*); rm disk/*"
        );
        let run = with_a_full_disk(&scratch, &script);
        assert!(run.stdout.ends_with(&format!("2 {file} earlier\n")), "{command}: {}{}", run.stdout, run.stderr);
        assert!(run.stderr.contains("cannot be written"), "{}", run.stderr);
        if command.starts_with("solve") && run.stdout.starts_with("mounted") {
            assert!(run.stderr.contains("the result was kept here"), "{}", run.stderr);
        }
    }
}
