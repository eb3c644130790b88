//! Each kind of doubt is raised, is not raised by sound data, and goes with its remedy.

use std::path::Path;
use std::sync::Arc;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::formats;
use crate::model::{Preset, Project, Staff, random};
use crate::rules;

/// Two years, a teacher and a room, with these rows after them. Nothing in it is doubtful.
fn project(rows: &[(&str, &str)]) -> Project {
    let sound = [
        ("rooms", r#"(name: "A1", capacity: 40, features: ["projector"]), (name: "A2", capacity: 40),"#),
        ("staff", r#""Ann Lee","#),
        ("groups", r#"(name: "Year 2", size: 20), (name: "Year 3", size: 15),"#),
        (
            "events",
            r#"(name: "L2", staff: ["Ann Lee"], groups: ["Year 2"], place: (day: "Mon", start: "09:00", room: "A1")), (name: "L3", groups: ["Year 3"]),"#,
        ),
        ("students", ""),
        ("enrolments", ""),
        ("unavailable", ""),
        ("term", ""),
    ];
    let table = |(name, first): (&str, &str)| {
        format!("{name}: [{first}{}]", rows.iter().filter(|it| it.0 == name).map(|it| it.1).collect::<String>())
    };
    formats::project_file::read("p.ron", &format!("(version: 2, project: ({}))", sound.map(table).join(","))).unwrap()
}

fn said(project: &Project) -> Vec<String> {
    Doubts::of(project).open.iter().map(|it| format!("{}: {}", it.kind.key(), it.sentence)).collect()
}

fn mended(project: &Project) -> Project {
    let mut after = project.clone();
    mend(&mut after, &Doubts::of(project).open).unwrap();
    after
}

const BESIDE_L2: &str = r#"place: (day: "Mon", start: "09:00", room: "A2")"#;

#[test]
fn each_fix_brings_out_the_clash_that_its_doubt_hid() {
    let event = |cells: &str| format!(r#"(name: "X", {cells}, {BESIDE_L2})"#);
    let students: String = (0..45).map(|it| format!("\"s{it}\",")).collect();
    let enrolments: String = (0..45).map(|it| format!(r#"(student: "s{it}", events: ["X"]),"#)).collect();
    let cases: [(&[(&str, &str)], &str); 8] = [
        (
            &[("groups", r#"(name: "Year 2, Year 3")"#), ("events", &event(r#"groups: ["Year 2, Year 3"]"#))],
            r#"list: The group "Year 2, Year 3" looks like a list of "Year 2" and "Year 3"."#,
        ),
        (
            &[
                ("rooms", r#"(name: "A1+A2", capacity: 80)"#),
                ("events", &event(r#"groups: ["Year 3"]"#).replace("A2", "A1+A2")),
            ],
            r#"list: The room "A1+A2" looks like a list of "A1" and "A2"."#,
        ),
        (
            &[("staff", r#""LEE, Ann""#), ("events", &event(r#"size: 5, staff: ["LEE, Ann"]"#))],
            r#"alike: The member of staff "LEE, Ann" looks like "Ann Lee"."#,
        ),
        (
            &[("staff", r#""Ann""#), ("events", &event(r#"size: 5, staff: ["Ann"]"#))],
            r#"short-name: The member of staff "Ann" may be short for "Ann Lee"."#,
        ),
        (
            &[("groups", r#"(name: "Year 2B", size: 20)"#), ("events", &event(r#"groups: ["Year 2B"]"#))],
            r#"no-parent: The group "Year 2B" is named like a part of "Year 2", and has no parent."#,
        ),
        (
            &[("events", &event("size: 20")), ("students", &students), ("enrolments", &enrolments)],
            r#"over-size: "X" has 45 students enrolled, and a size of 20."#,
        ),
        (
            &[("groups", r#"(name: "Law", size: 41)"#), ("events", &event(r#"size: 0, groups: ["Law"]"#))],
            r#"over-size: "X" has 41 students in its groups, and a size of 0."#,
        ),
        (
            &[
                ("events", &event(r#"groups: ["Year 3"]"#).replace("09:00", "14:00")),
                ("unavailable", r#"(kind: "room", name: "A2", day: "Mon", start: "02:00", end: "04:00")"#),
            ],
            r#"night: "A2" is unavailable on Mon from 02:00 to 04:00."#,
        ),
    ];
    for (rows, doubt) in cases {
        let (before, hard) = (project(rows), |it: &Project| rules::judge(it, &it.timetable).hard());
        assert_eq!((said(&before), hard(&before)), (vec![doubt.to_owned()], 0));
        assert_eq!((said(&mended(&before)), hard(&mended(&before)) > 0), (vec![], true), "{doubt}");
    }
}

#[test]
fn what_takes_judgement_is_raised_without_a_fix() {
    let cases: [(&[(&str, &str)], &str); 11] = [
        (&[("events", r#"(name: "X", size: 0, staff: ["Ann Lee"])"#)], r#"no-size: "X" has a size of 0."#),
        (&[("events", r#"(name: "X", staff: ["Ann Lee"])"#)], r#"no-size: "X" has no size, and no students to count."#),
        (
            &[("groups", r#"(name: "Law")"#), ("events", r#"(name: "X", groups: ["Law", "Year 2"])"#)],
            r#"group-size: The group "Law" has no size."#,
        ),
        (
            &[("groups", r#"(name: "Lab set", size: 8, parent: "Year 2")"#)],
            r#"group-size: The group "Year 2" has 20 students, and only the 8 of the groups under it count."#,
        ),
        (
            &[
                ("rooms", r#"(name: "B"), (name: "C")"#),
                ("events", r#"(name: "X", groups: ["Year 3"], pin: (room: "B"))"#),
            ],
            r#"no-seats: The room "B" has 1 event and no capacity."#,
        ),
        (
            &[("staff", r#""Ann", "Ann Ray""#)],
            r#"short-name: The member of staff "Ann" may be short for "Ann Lee" or "Ann Ray"."#,
        ),
        (&[("rooms", r#"(name: "10:00")"#)], r#"not-a-name: The room "10:00" looks like a time of day."#),
        (&[("events", r#"(name: "X", size: 9)"#)], r#"nobody: "X" has no staff and no students."#),
        (
            &[("staff", r#""Bo Ek""#), ("unavailable", r#"(kind: "staff", name: "Bo Ek", day: "Mon")"#)],
            r#"unused-rule: The member of staff "Bo Ek" has a hard rule, and no events."#,
        ),
        (
            &[
                ("events", r#"(name: "X", groups: ["Year 3"], weeks: "40-44")"#),
                ("term", r#"(week: 1, monday: "2027-01-04")"#),
            ],
            r#"no-week: "X" meets in weeks 40-44, outside the term."#,
        ),
        (
            &[("term", r#"(week: 1, monday: "2027-01-04"), (week: 2, monday: "2027-01-04")"#)],
            "same-week: Weeks 1 and 2 are both the week of 2027-01-04.",
        ),
    ];
    for (rows, doubt) in cases {
        assert_eq!(said(&project(rows)), [doubt]);
        assert_eq!(mended(&project(rows)), project(rows), "{doubt}");
    }
}

#[test]
fn a_misspelt_feature_and_a_stand_in_are_mended() {
    let before = project(&[
        ("staff", r#""TBA""#),
        ("events", r#"(name: "X", staff: ["TBA"], groups: ["Year 3"], features: ["Projectors"])"#),
    ]);
    let expected = [
        r#"misspelt: No room has the feature "Projectors", but some have "projector"."#,
        r#"not-a-name: The member of staff "TBA" looks like a stand-in for one that is not known."#,
    ];
    assert_eq!(said(&before), expected);
    assert_eq!(mended(&before), project(&[("events", r#"(name: "X", groups: ["Year 3"], features: ["projector"])"#)]));
}

#[test]
fn sound_data_raises_none() {
    let sound = project(&[
        ("rooms", r#"(name: "A1+A2", capacity: 80, parts: ["A1", "A2"]), (name: "Spare")"#),
        ("groups", r#"(name: "Year 2A", size: 20, parent: "Year 2"), (name: "Year 30", size: 9)"#),
        (
            "events",
            r#"(name: "Online", rooms: NoRoom, staff: ["Ann Lee"]), (name: "X", size: 15, groups: ["Year 3"], features: ["piano"])"#,
        ),
        ("students", r#""s1""#),
        ("enrolments", r#"(student: "s1", events: ["X"])"#),
    ]);
    assert_eq!(said(&sound), [""; 0]);
    for sample in ["department", "faculty", "college.tim", "engineering.ctt"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("instances").join(sample);
        assert_eq!(said(&formats::open(&path).unwrap().project), [""; 0], "{sample}");
    }
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn no_competition_instance_raises_any() {
    let folders = std::fs::read_dir(Path::new(&std::env::var("HORARIUM_SHARED").unwrap()).join("benchmarks")).unwrap();
    let files = folders.flat_map(|it| std::fs::read_dir(it.unwrap().path())).flatten().map(|it| it.unwrap().path());
    let files: Vec<_> =
        files.filter(|it| ["tim", "ctt", "ectt"].iter().any(|end| it.extension() == Some(end.as_ref()))).collect();
    assert!(files.len() > 50);
    for file in files {
        assert_eq!(said(&formats::open(&file).unwrap().project), [""; 0], "{}", file.display());
    }
}

#[test]
fn an_office_that_takes_a_competitions_rules_is_still_doubted() {
    for preset in Preset::ALL {
        assert_eq!(said(&Project { rules: preset.rules(), ..project(&[("staff", r#""Ann""#)]) }).len(), 1);
    }
}

#[test]
fn a_doubt_that_is_accepted_stays_so_until_its_figures_change() {
    let mut it = project(&[("events", r#"(name: "X", size: 10, groups: ["Year 2"])"#)]);
    let first = Doubts::of(&it);
    accept(&mut it, &first.open);
    let text = formats::project_file::write("p.ron", &it).unwrap();
    let mut it = formats::project_file::read("p.ron", &text).unwrap();
    let second = first.after(&it);
    assert!(second.open.is_empty() && Arc::ptr_eq(&second.accepted[0], &first.open[0]));
    it.groups.rows_mut()[0].size = Some(30);
    assert_eq!(second.after(&it).open[0].sentence, r#""X" has 30 students in its groups, and a size of 10."#);
}

#[test]
fn a_name_that_is_accepted_lets_the_doubt_behind_it_show() {
    let mut it = project(&[("groups", r#"(name: "Year 2/3")"#), ("events", r#"(name: "X", groups: ["Year 2/3"])"#)]);
    let doubts = Doubts::of(&it).open;
    accept(&mut it, &doubts);
    assert_eq!(said(&it).last().unwrap(), r#"group-size: The group "Year 2/3" has no size."#);
}

#[test]
fn mending_any_project_leaves_it_sound_or_as_it_was() {
    const NAMES: [&str; 12] = [
        "A 1",
        "a1",
        "B 1",
        "A 1, B 1",
        "b1/a1",
        "A 1 x",
        "TBA",
        "Anna Lee",
        "Anna",
        "Ana Lee",
        "Lee, Anna",
        "A 1;A 2",
    ];
    let mut changed = 0;
    for seed in 0..120 {
        let (mut before, name) = (random::term(seed), |row: usize| {
            NAMES[(seed as usize + row * [1, 5, 7][seed as usize / 40]) % 12].to_owned()
        });
        before.staff.rows_mut().iter_mut().enumerate().for_each(|(row, it)| it.name = name(row));
        before.groups.rows_mut().iter_mut().enumerate().for_each(|(row, it)| it.name = name(row));
        before.rooms.rows_mut().iter_mut().take(6).enumerate().for_each(|(row, it)| it.name = name(row));
        let mut after = before.clone();
        if mend(&mut after, &Doubts::of(&before).open).is_err() {
            assert_eq!(after, before, "{seed}");
        }
        let text = formats::project_file::write("p.ron", &after).unwrap();
        assert_eq!(formats::project_file::read("p.ron", &text).as_ref(), Ok(&after), "{seed}");
        changed += usize::from(after != before);
    }
    assert!(changed > 80, "{changed}");
}

#[test]
fn names_of_any_signs_are_doubted_and_mended_into_a_sound_project() {
    const BITS: [&str; 24] = [
        "A", "a", "Ann", "Lee", "İß", "é", "e\u{301}", "王", "1", "10", "½", " ", ", ", "/", " and ", "+", "-", ":00",
        "#", "'", ".", "Dr", "\n", "E+",
    ];
    let (mut draw, mut raised) = (Xoshiro256PlusPlus::seed_from_u64(1), 0);
    for seed in 0..60 {
        let mut name = || (0..draw.random_range(1..5)).map(|_| BITS[draw.random_range(0..BITS.len())]).collect();
        let names: Vec<String> = crate::schema::distinct((0..30).map(|_| name()).collect());
        let mut it = random::project(seed);
        it.staff = names.iter().map(|name| Staff { name: name.clone(), ..Default::default() }).collect();
        it.groups.rows_mut().iter_mut().zip(&names).for_each(|(group, name)| group.name.clone_from(name));
        it.rooms.rows_mut().iter_mut().zip(&names).for_each(|(room, name)| room.name.clone_from(name));
        let doubts = Doubts::of(&it).open;
        raised += doubts.iter().filter(|doubt| doubt.kind <= Kind::NoName).count();
        for doubt in doubts.chunks(1).take(6) {
            let mut after = it.clone();
            let is_changed = mend(&mut after, doubt).is_ok() && doubt[0].fix.is_some();
            assert_eq!(after != it, is_changed, "{doubt:?}");
            let text = formats::project_file::write("p.ron", &after).unwrap();
            assert_eq!(formats::project_file::read("p.ron", &text), Ok(after), "{doubt:?}");
        }
    }
    assert!(raised > 300, "{raised}");
}

#[test]
fn a_parent_whose_groups_lie_under_the_whole_is_not_apart() {
    let with = |parents: &str| {
        let groups = format!(r#"(name: "Year 2 track 1"), (name: "Blue", size: 20, parent: "{parents}"),"#);
        said(&project(&[("groups", &groups)])).iter().filter(|it| it.starts_with("no-parent")).count()
    };
    assert_eq!([with("Year 2;Year 2 track 1"), with("Year 2 track 1")], [0, 1]);
}

#[test]
fn a_fet_file_may_count_no_students_at_all() {
    let mut project = Project { fet: Some("".into()), ..project(&[]) };
    project.groups.rows_mut().iter_mut().for_each(|group| group.size = Some(0));
    project.events.rows_mut().iter_mut().for_each(|event| event.size = Some(0));
    assert_eq!(said(&project), [""; 0]);
    project.events.rows_mut()[0].size = Some(9);
    assert_eq!(said(&project), [r#"no-size: "L3" has a size of 0."#]);
}

#[test]
fn the_names_of_a_fet_file_are_exact() {
    let mut project = project(&[("staff", r#""ann lee", "Ann Lee, Bo Ek","#)]);
    assert_ne!(said(&project), [""; 0]);
    project.fet = Some("".into());
    assert_eq!(said(&project), [""; 0]);
}

#[test]
fn sections_and_pools_are_doubted_only_for_what_is_odd_about_them() {
    let with = |events: &str| {
        let away = r#"(kind: "staff", name: "Bo Kay", day: "Mon"), (kind: "group", name: "Tutees", day: "Mon")"#;
        let sections =
            format!(r#"(name: "T", groups: ["Tutees"], sections: 2, limit: 6, staff_from: ["Bo Kay"]), {events}"#);
        let groups = r#"(name: "Tutees", size: 9)"#;
        said(&project(&[("staff", r#""Bo Kay""#), ("groups", groups), ("events", &sections), ("unavailable", away)]))
    };
    assert_eq!(with(""), [""; 0]);
    assert_eq!(
        with(r#"(name: "U", choice: "T", size: 5), (name: "Lab", sections: 2)"#),
        [
            "section-size: The section \"U\" may get 9 students, and has a size of 5.",
            "no-students: \"Lab\" has sections, and no students."
        ]
    );
    let tables = [("events.csv", "event,course,choice\nA,LAW,Lab\nB,LAW,lab\n")];
    assert_eq!(
        said(&formats::parse(&tables).unwrap().project),
        ["alike-choice: \"LAW\" has the choices \"Lab\" and \"lab\"."]
    );
}
