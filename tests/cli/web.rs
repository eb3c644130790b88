//! The web pages: as files, and in a real browser.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Run, Scratch};

const HOSTILE: &str = "<img src=x onerror=alert(1)>&amp";

fn site() -> Scratch {
    let scratch = Scratch::new();
    let events = scratch
        .read("closed-for-a-day/events.csv")
        .replace("event,", "event,title,")
        .replace("BIG,", &format!("BIG,{HOSTILE},"));
    let events = ["SMALL,", "ODD,", "EVEN,"].iter().fold(events, |text, name| text.replace(name, &format!("{name},")));
    scratch.write("closed-for-a-day/events.csv", events.replace("T2", "Zoë Müller"));
    scratch.write("closed-for-a-day/enrolments.csv", "student,event\ns1,BIG\n");
    scratch.run(0, "export closed-for-a-day --format html --zone Europe/London --out site/");
    scratch
}

fn named(scratch: &Scratch, start: &str) -> Vec<String> {
    scratch.files("site").into_iter().filter(|it| it.starts_with(start)).collect()
}

#[test]
fn addresses_stay_and_students_are_there_only_while_asked_for() {
    let scratch = site();
    let files = scratch.files("site");
    assert_eq!((files.len(), named(&scratch, "staff-zoe-muller-").len()), (3 + 2 * 4, 2));
    for text in files.iter().filter(|it| !it.ends_with(".ics")).map(|it| scratch.read(&format!("site/{it}"))) {
        assert!(!text.contains("<img") && !text.contains("http") && !text.contains("s1"), "{text}");
    }
    scratch.write("site/notes.html", "<p>Ours</p>");
    scratch.run(0, "export closed-for-a-day --format html --by student --out site/");
    assert_eq!(named(&scratch, "student-s-1-").len(), 2);
    scratch.run(0, "export closed-for-a-day --format html --out site/");
    assert_eq!(Vec::from_iter(scratch.files("site").into_iter().filter(|it| !files.contains(it))), ["notes.html"]);

    scratch.write("other/index.html", "<p>Ours</p>");
    assert!(
        scratch.run(2, "export closed-for-a-day --format html --out other/").stderr.contains("another site's page")
    );
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs chromium"]
fn a_browser_searches_turns_the_weeks_and_fits_a_phone() {
    use std::os::unix::fs::MetadataExt;
    let scratch = site();
    scratch.write("site/visit.html", include_str!("visit.html"));
    let mut browser = Command::new("chromium");
    browser.args([
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
    ]);
    // It will not start as root otherwise.
    browser.args((scratch.path("").metadata().unwrap().uid() == 0).then_some("--no-sandbox"));
    browser.arg(format!("--user-data-dir={}", scratch.path("profile").display()));
    browser
        .args(["--allow-file-access-from-files", "--virtual-time-budget=20000", "--dump-dom"])
        .arg(scratch.path("site/visit.html"));
    let run = Run::of(&mut browser);
    let seen = run.stdout.split_once("<pre>").and_then(|it| it.1.split_once("</pre>")).map_or("", |it| it.0);
    let seen = seen.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    let seen: Value = serde_json::from_str(&seen).unwrap_or_else(|_| panic!("{}{}", run.stdout, run.stderr));
    let expected = json!({
        "found": ["Zoë Müller"],
        "usual": [HOSTILE, "SMALL", "ODD", "EVEN"],
        "first": [HOSTILE, "SMALL", "ODD"],
        "second": [format!("off: {HOSTILE}"), "off: SMALL", format!("changed: {HOSTILE}"), "EVEN"],
        "days": ["Mon 15 Mar", "Tue 16 Mar, closed"],
        "images": 0,
        "daysSideBySide": [true, false],
        "scrollsSideways": false,
        "calendar": "BEGIN:VCALENDAR",
    });
    assert_eq!(seen, expected);
}
