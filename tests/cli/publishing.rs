//! Calendars through republishing, and the messages about changes.

use std::collections::BTreeMap;

use crate::support::{QUICK, Scratch};

const EVENTS: &str = "event,title,staff,groups,day,start,room\nLAW,Law,Ann,Y1,Mon,09:00,A\nART,Art,Ann,Y2,Tue,09:00,A\nMUS,Music,Bo,Y2,Wed,09:00,A\n";

fn school(scratch: &Scratch, folder: &str) {
    scratch.write(&format!("{folder}/events.csv"), EVENTS);
    scratch.write(&format!("{folder}/rooms.csv"), "room,capacity\nA,30\nB,30\n");
    scratch.write(&format!("{folder}/staff.csv"), "staff,email\nAnn,ann@example.org\nBo,bo@example.org\n");
    scratch.write(
        &format!("{folder}/term.csv"),
        "week,monday,closed\n1,2027-03-15,\n2,2027-03-22,\n3,2027-03-29,2027-03-29\n",
    );
}

type Component = BTreeMap<String, String>;

/// Each VEVENT's properties. Those that come several times are joined.
fn components(text: &str) -> Vec<Component> {
    let text = text.replace("\r\n ", "");
    let component = |event: &str| {
        let mut all = Component::new();
        for (name, value) in event.lines().take_while(|&it| it != "END:VEVENT").filter_map(|it| it.split_once(':')) {
            *all.entry(name.split(';').next().unwrap().to_owned()).or_default() += value;
        }
        all
    };
    text.split("BEGIN:VEVENT\r\n").skip(1).map(component).collect()
}

/// By the name of its file.
fn exported(scratch: &Scratch, input: &str, folder: &str) -> BTreeMap<String, Vec<Component>> {
    scratch.run(0, &format!("export {input} --by staff --format ics --zone Europe/London --out {folder}/"));
    scratch
        .files(folder)
        .into_iter()
        .map(|file| (file.clone(), components(&scratch.read(&format!("{folder}/{file}")))))
        .collect()
}

fn state(all: &[Component], uid: &str) -> (u32, bool) {
    let series = all.iter().find(|it| it["UID"] == uid).unwrap();
    (series["SEQUENCE"].parse().unwrap(), series.get("STATUS").is_some_and(|it| it == "CANCELLED"))
}

#[test]
fn a_class_keeps_its_uid_and_is_cancelled_where_it_is_gone() {
    // What was given out is known from the versions, or from the files that are replaced.
    for is_published in [true, false] {
        let scratch = Scratch::new();
        school(&scratch, "school");
        let publish = || is_published.then(|| scratch.run(0, "publish school --out school/"));
        let export = |turn: &str| exported(&scratch, "school", if is_published { turn } else { "same" });
        publish();
        let first = export("first");
        let [law, art, music] =
            [&first["Ann.ics"][0], &first["Ann.ics"][1], &first["Bo.ics"][0]].map(|it| it["UID"].clone());
        let (base, _) = state(&first["Ann.ics"], &law);

        scratch.write("school/events.csv", EVENTS.replace("Mon,09:00", "Thu,10:00").replace("Art,Ann", "Art,Bo"));
        let second = export("second");
        assert_eq!(
            [state(&second["Ann.ics"], &law), state(&second["Ann.ics"], &art)],
            [(base + 1, false), (base + 1, true)]
        );
        assert_eq!((state(&second["Bo.ics"], &music), state(&second["Bo.ics"], &art).1), ((base, false), false));
        publish();

        scratch.write("school/events.csv", EVENTS.replace("MUS,Music,Bo,Y2,Wed,09:00,A\n", ""));
        let third = export("third");
        assert_eq!([state(&third["Ann.ics"], &law), state(&third["Ann.ics"], &art)], [(base + 2, false); 2]);
        assert!(third["Bo.ics"].len() == 2 && state(&third["Bo.ics"], &music).1 && state(&third["Bo.ics"], &art).1);
    }
}

#[test]
fn two_projects_share_no_uid_and_the_first_releases_stay() {
    let scratch = Scratch::new();
    let uid = |input: &str, folder: &str| exported(&scratch, input, folder)["Bo.ics"][0]["UID"].clone();
    ["one/term", "two/term"].iter().for_each(|folder| school(&scratch, folder));
    let own = uid("one/term", "a");
    assert_ne!(own, uid("two/term", "b"));
    scratch.run(0, "convert one/term --out moved.ron");
    scratch.run(0, "publish moved.ron --out elsewhere/");
    assert_eq!([uid("moved.ron", "c"), uid("elsewhere", "d")], [own.clone(), own.clone()]);

    let plain = format!("{}@horarium", own.split('.').next().unwrap());
    let stored = scratch.read("moved.ron").replace("version: 2", "version: 1");
    scratch.write("old.ron", String::from_iter(stored.split_inclusive('\n').filter(|it| !it.contains("identity"))));
    scratch.run(0, "publish old.ron --out old.ron");
    assert_eq!(uid("old.ron", "e"), plain);
    // Tables do not say which release they were used with, but the calendars do.
    assert_eq!(uid("two/term", "e"), plain);
    scratch.run(0, "export two/term --by staff --format ics --earlier e --out f/");
    assert!(scratch.read("f/Bo.ics").contains(&plain));
}

#[test]
fn exceptions_override_their_series() {
    let scratch = Scratch::new();
    school(&scratch, "school");
    let rows = "LAW,2027-03-29,2027-03-30,14:00,B,,\nLAW,2027-03-15,,,,,yes\nART,2027-03-23,,,,Bo,";
    scratch.write("school/exceptions.csv", format!("event,date,moved_to,start,room,staff,cancelled\n{rows}\n"));
    let all = exported(&scratch, "school", "out");
    let [series, moved, art] = &all["Ann.ics"][..] else { panic!("{all:?}") };
    assert_eq!(
        [&series["DTSTART"], &series["RRULE"], &art["EXDATE"]],
        ["20270322T090000", "FREQ=WEEKLY;COUNT=2", "20270323T090000"]
    );
    assert_eq!(
        [&moved["UID"], &moved["RECURRENCE-ID"], &moved["DTSTART"], &moved["LOCATION"]],
        [&series["UID"], "20270329T090000", "20270330T140000", "B"]
    );
    let visit = &all["Bo.ics"][1];
    assert!(
        visit["DTSTART"] == "20270323T090000" && visit["UID"] != art["UID"] && !visit.contains_key("RRULE"),
        "{visit:?}"
    );
    assert!(scratch.run(0, "export school --out t.csv").stderr.contains("not the changes on single dates"));
    scratch.run(0, "export school --week 2 --by room --out doors.pdf");
    assert!(scratch.run(2, "export school --week 4 --out doors.pdf").stderr.contains("the term has no week 4"));
}

#[test]
fn each_person_gets_a_draft_with_only_their_changes() {
    let scratch = Scratch::new();
    school(&scratch, "school");
    scratch.write("school/groups.csv", "group,size,email\nY1,20,y1@example.org\nY2,20,\n");
    scratch.run(0, "publish school --out term.ron");
    assert!(
        scratch.run(0, &format!("solve term.ron --out t.csv {QUICK}")).stderr.contains("may move 3 published events")
    );
    scratch.run(0, "amend term.ron --event LAW --date 2027-03-22 --room B --note Painters --out term.ron");
    scratch.run(0, "amend term.ron --event MUS --date 2027-03-24 --cancel --out term.ron");
    scratch.write("term.ron", scratch.read("term.ron").replace("\"Bo\"", "\"=Bö\\r\\nBcc: x@example.org\""));
    let run = scratch.run(0, "changes term.ron --messages drafts/ --sender office@example.org --zone Europe/London");
    assert!(run.stderr.contains("there is no address for Y2"), "{}", run.stderr);

    let column = |name| scratch.column("drafts/mail-merge.csv", name);
    assert_eq!(
        column("changes"),
        ["Law · LAW\n  on Mon 22 Mar: in B (Painters)", "Music · MUS\n  on Wed 24 Mar: cancelled"].repeat(2)
    );
    assert!(column("name")[1].starts_with("'=Bö"));
    for (draft, to) in column("draft").iter().zip(["ann@", "bo@", "y1@", ""]) {
        let text = scratch.read(&format!("drafts/{draft}"));
        let head = text.split("\r\n\r\n").next().unwrap();
        assert!(
            head.is_ascii() && head.contains("X-Unsent: 1") && head.contains(to) && !head.contains("\nBcc"),
            "{head}"
        );
        assert!(text.contains("text/calendar") && text.contains("timetable.ics"));
    }
    assert!(scratch.run(2, "changes term.ron --messages drafts/").stderr.contains("it holds earlier messages"));
}
