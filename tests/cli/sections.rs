//! Sections and teachers to choose, from tables to files and back.

use crate::support::{QUICK, Scratch};

/// Each with the flag that its answer needs.
const CASES: [(&str, &str); 4] = [
    ("lab-follows-tutorial", " --sections lab-follows-tutorial.sections.csv"),
    ("split-a-group", " --sections split-a-group.sections.csv"),
    ("teacher-pool", ""),
    ("priced-clash", ""),
];

#[test]
fn the_given_answers_are_legal_in_every_kind_of_project() {
    let scratch = Scratch::new();
    for (case, flag) in CASES {
        let tables = format!("{case}-tables/");
        for input in [case, "a.ron", "a.xlsx", &tables] {
            if input != case {
                scratch.run(0, &format!("convert {case} --out {input}"));
            }
            let json = scratch.run(0, &format!("check {input} {case}.solved.csv{flag} --json")).json();
            assert_eq!(json["unsectioned"], 0);
            assert_eq!(json["rules"]["student_clash"].as_i64(), (case == "priced-clash").then_some(10), "{input}");
        }
    }
}

#[test]
fn missing_and_wrong_sections_and_teachers_are_told() {
    let scratch = Scratch::new();
    let run = scratch.run(1, "check split-a-group split-a-group.solved.csv --json");
    assert_eq!((&run.json()["unsectioned"], &run.json()["hard"]), (&5.into(), &0.into()));
    assert!(run.stderr.contains("--sections"));
    let answer = [scratch.read("split-a-group.sections.csv"), scratch.read("split-a-group.solved.csv")];
    for (right, wrong, status, says) in [
        ("Y1#5,SEM/2\n", "", 1, "unsectioned: Y1#5 has no section of SEM in LAW: SEM/2 has a free place."),
        ("Y1#4,SEM/2", "Y1#4,SEM/1", 1, "SEM/1 holds 4 students, and its limit is 3."),
        ("Y1#3,SEM/1", "Y1#3,SEM/2", 1, "SEM/2 on Mon 10:00 needs 3 seats and A1 has 2."),
        ("Y1#5", "Y1#6", 2, "line 6: the group \"Y1\" has no member \"Y1#6\""),
        ("Y1#5,SEM/2", "Y1#5,LEC", 2, "line 6: \"LEC\" is not a section"),
        ("student,event", "who,what", 2, "this is not a list of who is in which section"),
        ("A1,T2", "A1,", 1, "SEM/2 on Mon 10:00 has no teacher from its pool."),
        ("A1,T2", "A1,T1", 1, "T1 is in both SEM/1 and SEM/2"),
        ("A1,T2", "A1,T1;T2", 1, "line 4: \"T1;T2\" is not the staff of \"SEM/2\" and one teacher from its pool"),
    ] {
        scratch.write("s.csv", answer[0].replace(right, wrong));
        scratch.write("t.csv", answer[1].replace(right, wrong));
        let run = scratch.run(status, "check split-a-group t.csv --sections s.csv");
        assert!(run.stdout.contains(says) || run.stderr.contains(says), "{wrong}: {}{}", run.stdout, run.stderr);
    }
}

#[test]
fn a_name_with_sections_stands_for_them_all() {
    let scratch = Scratch::new();
    scratch.write("a/events.csv", "event,sections,follows,rooms\nSEM,2,,\nLAB,2,SEM,none\nTALK,,,none\n");
    scratch.write("a/rooms.csv", "room,capacity\nR,9\n");
    scratch.write("a/groups.csv", "group,size\nG,2\n");
    scratch.write("a/enrolments.csv", "student,event\ns1,SEM\ns2,SEM/2\nG#2,SEM/1\n");
    scratch.write("a/links.csv", "rule,first,second\nbefore,TALK,SEM\n");
    scratch.write("a/unavailable.csv", "kind,name,day\nevent,SEM,Fri\n");
    scratch.write("a/venues.csv", "kind,name,rooms\nevent,SEM,R\n");
    scratch.run(0, "convert a --out b/");
    assert_eq!(scratch.column("b/events.csv", "follows"), ["", "", "SEM/1;SEM/2", "SEM/1;SEM/2", ""]);
    assert_eq!(scratch.column("b/links.csv", "second"), ["SEM/1;SEM/2"]);
    assert_eq!(
        ["unavailable", "venues"].map(|it| scratch.column(&format!("b/{it}.csv"), "name")),
        [["SEM/1", "SEM/2"]; 2]
    );
    assert_eq!(scratch.read("b/enrolments.csv"), scratch.read("a/enrolments.csv"));
    assert_eq!(scratch.run(1, "check b --json").json()["unsectioned"], 1);

    scratch.write("links.csv", "rule,first,second\ndifferent-days,LAB,\n");
    scratch.run(0, "convert links.csv --into b --out c/");
    assert_eq!(scratch.column("c/links.csv", "first"), ["LAB/1;LAB/2"]);
}

#[test]
fn what_only_a_section_can_have_is_refused_elsewhere() {
    let scratch = Scratch::new();
    for (events, says) in [
        ("event,limit\nA,3\n", "line 2: \"A\" has a limit, but is no section"),
        ("event,follows\nA,\nB,A\n", "line 3: \"B\" has an event to follow, but is no section"),
        ("event,configuration\nA,long\n", "\"A\" has a configuration, but is no section"),
        ("event,sections,follows\nA,2,A\n", "follows itself"),
        ("event,sections\nA,100000\n", "the sections cannot be 100000"),
        ("event,sections\nA,2\nA/2,\n", "\"A/2\" is already listed"),
    ] {
        scratch.write("a/events.csv", events);
        let error = scratch.run(2, "check a").stderr;
        assert!(error.contains(says), "{error}");
    }
}

#[test]
fn a_solve_never_drops_its_sections_nor_writes_them_over_other_data() {
    let scratch = Scratch::new();
    let solve = |flags: &str| scratch.command(&format!("solve lab-follows-tutorial {flags} {QUICK}")).output().unwrap();
    assert!(String::from_utf8_lossy(&solve("--out t.csv").stderr).contains("--sections t.sections.csv"));
    assert!(scratch.read("t.sections.csv").starts_with("student,event\ns1,"));
    scratch.write("notes.csv", "student,event,remark\n");
    for list in ["lab-follows-tutorial/enrolments.csv", "u.csv", "notes.csv", "s.ron"] {
        assert_eq!(solve(&format!("--out u.csv --sections {list}")).status.code(), Some(2), "{list}");
    }
    assert!(!scratch.path("u.csv").exists());
}

#[test]
fn an_export_names_the_chosen_teacher_and_other_formats_refuse_the_project() {
    let scratch = Scratch::new();
    scratch.run(0, "export split-a-group split-a-group.solved.csv --sections split-a-group.sections.csv --out t.csv");
    assert_eq!(
        [scratch.column("t.csv", "staff"), scratch.column("t.csv", "size")],
        [["", "T1", "T2"], ["5", "3", "2"]]
    );
    for out in ["a.tim", "a.ctt"] {
        let error = scratch.run(2, &format!("convert split-a-group --out {out}")).stderr;
        assert!(error.contains("cannot hold sections: SEM/1") && error.contains("teachers to choose"), "{error}");
    }
    assert!(scratch.run(2, "convert split-a-group --out a.xml").stderr.contains("names that are not numbers"));
}

#[test]
fn too_few_places_are_explained() {
    let report = Scratch::new().run(1, "explain too-few-places").stdout;
    let told =
        "LAW has 50 students; the 3 sections of SEM take 16 each, 48 in all.\n  Find 2 more places: raise a limit";
    assert!(report.contains(told) && !report.contains("ART"), "{report}");
}
