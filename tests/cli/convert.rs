//! Trips through the formats.

use crate::support::{IMPOSSIBLE, POSSIBLE, Scratch};

#[test]
fn any_project_survives_a_trip_through_tables_and_ron() {
    let scratch = Scratch::new();
    let samples = ["faculty", "department", "college.tim", "engineering.ctt", "version-1.ron"];
    for input in POSSIBLE.into_iter().chain(IMPOSSIBLE).chain(samples) {
        scratch.run(0, &format!("convert {input} --out first.ron"));
        scratch.run(0, "convert first.ron --out tables/");
        scratch.run(0, "convert tables --out second.ron");
        // Tables take their folder's name, and until they are published, its identity.
        let is_own = |line: &&str| !["name:", "identity:"].iter().any(|it| line.trim().starts_with(it));
        let unnamed = |file| scratch.read(file).lines().filter(is_own).collect::<String>();
        assert_eq!(unnamed("first.ron"), unnamed("second.ron"), "{input}");
    }
}

#[test]
fn an_itc_instance_survives_a_trip_through_tables() {
    let scratch = Scratch::new();
    for (name, extension) in [("college", "tim"), ("engineering", "ctt")] {
        scratch.run(0, &format!("convert {name}.{extension} --out direct.{extension}"));
        scratch.run(0, &format!("convert {name}.{extension} --out {name}/"));
        scratch.run(0, &format!("convert {name} --out indirect.{extension}"));
        let body = |file: String| {
            scratch.read(&file).lines().filter(|it| !it.starts_with("Name:")).collect::<Vec<_>>().join("\n")
        };
        assert_eq!(body(format!("direct.{extension}")), body(format!("indirect.{extension}")));
    }
}

#[test]
fn a_table_opens_its_folder() {
    let scratch = Scratch::new();
    assert_eq!(scratch.run(1, "check department/rooms.csv").stdout, scratch.run(1, "check department").stdout);
}

#[test]
fn stale_tables_go_and_the_office_s_own_files_stay() {
    let scratch = Scratch::new();
    scratch.run(0, "convert version-1.ron --out out/");
    scratch.write("out/notes.csv", "note\nkeep\n");
    scratch.write("out/students.csv", "id,surname\n1,A\n");
    scratch.run(0, "convert order-loop --out out");
    assert_eq!(
        scratch.files("out"),
        ["events.csv", "links.csv", "notes.csv", "periods.csv", "rooms.csv", "students.csv"]
    );

    assert!(scratch.run(2, "convert version-1.ron --out out").stderr.contains("students.csv"));
    assert_eq!(scratch.read("out/students.csv"), "id,surname\n1,A\n");
}

#[test]
fn text_stays_text() {
    let scratch = Scratch::new();
    scratch.run(0, "convert text-stays-text --out tables/");
    scratch.run(0, "export tables text-stays-text.solved.csv --out timetable.csv");
    for file in ["tables/events.csv", "timetable.csv"] {
        assert_eq!(scratch.column(file, "event"), ["01402", "1402", "MAR-1"]);
        assert_eq!(scratch.column(file, "note"), ["'@risk", "two\nlines", "'-late"]);
        let titles = ["'=1+1", "Law, Ethics; \"Life\" <b>&", "Úvod do řízení – Введение – 入門"];
        assert_eq!(scratch.column(file, "title"), titles);
    }
    assert_eq!(scratch.column("timetable.csv", "room"), ["1E02", "1E02", "3.10"]);
    scratch.run(0, "check text-stays-text timetable.csv");
}

#[cfg(unix)]
#[test]
fn saving_keeps_links_and_permissions() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let scratch = Scratch::new();
    let mode = |name| scratch.path(name).metadata().unwrap().permissions().mode() & 0o777;
    scratch.write("ordinary", "");
    scratch.run(0, "convert workload --out real.ron");
    assert_eq!(mode("real.ron"), mode("ordinary"));

    fs::set_permissions(scratch.path("real.ron"), Permissions::from_mode(0o660)).unwrap();
    symlink("real.ron", scratch.path("link.ron")).unwrap();
    scratch.run(0, "convert one-lab --out link.ron");
    assert!(scratch.path("link.ron").is_symlink() && scratch.read("real.ron").contains("one-lab"));
    assert_eq!(mode("real.ron"), 0o660);

    fs::set_permissions(scratch.path("real.ron"), Permissions::from_mode(0o440)).unwrap();
    assert!(scratch.run(2, "convert workload --out real.ron").stderr.contains("read-only"));
}
