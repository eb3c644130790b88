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
fn an_edit_made_during_a_solve_stays_and_so_does_the_result() {
    const ROW: &str = "\nAnnexe,30,projector\n";
    for (out, edited, status) in [
        ("department/", "department/events.csv", 2),
        ("department/", "department/rooms.csv", 2),
        ("department/", "department/staff.csv", 2),
        ("t.csv", "t.csv", 2),
        ("t.csv", "department/rooms.csv", 0),
    ] {
        let scratch = Scratch::new();
        let child = solving(&scratch, out);
        let text = fs::read_to_string(scratch.path(edited)).unwrap_or_default() + ROW;
        scratch.write(edited, &text);
        let (ended, errors) = interrupts(child, "INT");
        assert!(ended == status && errors.contains(&format!("{edited}: it was changed")), "{errors}");
        assert_eq!(scratch.read(edited), text);
        let rescued = scratch.files("").into_iter().find(|name| name.starts_with("rescued-"));
        assert_eq!(rescued.is_some(), status == 2);
        rescued
            .inspect(|name| assert!(errors.contains(name)))
            .inspect(|name| drop(scratch.run(0, &format!("check {name}"))));
    }
}

#[test]
fn commands_that_publish_at_once_keep_every_version() {
    let scratch = Scratch::new();
    for project in ["term.ron", "term/"] {
        scratch.run(0, &format!("solve workload --out {project} {QUICK}"));
        let publish = |number| {
            let mut command = scratch.command(&format!("publish {project} --name v{number} --out {project}"));
            command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
        };
        for child in (0..8).map(publish).collect::<Vec<_>>() {
            let output = child.wait_with_output().unwrap();
            assert_eq!((output.status.code(), String::from_utf8(output.stderr).unwrap()), (Some(0), String::new()));
        }
        (0..8).for_each(|number| drop(scratch.run(0, &format!("changes {project} --since v{number}"))));
    }
    assert!([scratch.files(""), scratch.files("term")].concat().iter().all(|name| !name.starts_with('.')));
}

#[test]
fn a_colleague_s_file_stays_theirs() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    use std::os::unix::process::CommandExt;

    const OWNER: u32 = 61_001;
    const COLLEAGUE: u32 = 61_002;
    const OFFICE: u32 = 61_003;
    let scratch = Scratch::new();
    let set_mode = |name, mode| fs::set_permissions(scratch.path(name), fs::Permissions::from_mode(mode)).unwrap();
    let standing = || scratch.path("term.ron").metadata().map(|it| (it.uid(), it.gid(), it.mode() & 0o777)).unwrap();
    scratch.run(0, "convert workload --out term.ron");
    if chown(scratch.path("term.ron"), Some(OWNER), Some(OFFICE)).is_err() {
        return println!("only root can make files for other users");
    }
    // The build's folder may be closed to them.
    fs::hard_link(CLI, scratch.path("cli")).or_else(|_| fs::copy(CLI, scratch.path("cli")).map(drop)).unwrap();
    for (user, folder_mode, mode, status) in [
        (0, 0o777, 0o640, 0),
        (OWNER, 0o777, 0o640, 0),
        (COLLEAGUE, 0o777, 0o660, 0),
        (COLLEAGUE, 0o1777, 0o660, 0),
        (COLLEAGUE, 0o777, 0o644, 2),
    ] {
        set_mode("", folder_mode);
        set_mode("term.ron", mode);
        scratch.run(0, &format!("solve workload --out term.ron {QUICK}"));
        let mut command = Command::new(scratch.path("cli"));
        command.args("publish term.ron --name Autumn --out term.ron".split(' ')).current_dir(scratch.path(""));
        let run = Run::of(command.uid(user).gid(OFFICE));
        assert_eq!((run.status, scratch.read("term.ron").contains("Autumn")), (status, status == 0), "{}", run.stderr);
        assert_eq!(standing(), (OWNER, OFFICE, mode));
        assert!(scratch.files("").iter().all(|name| !name.starts_with('.')));
    }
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
