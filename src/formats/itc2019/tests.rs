use super::*;
use crate::formats::{parse, project_file};
use crate::model::Project;
use crate::rules::{Verdict, judge};

/// Days, start, length, weeks and room. Room 3 is 6 slots from the others.
type Class = (&'static str, u32, u32, &'static str, u32);

/// Each class has one time and one room, and student 1 takes them all. A distribution's weight is 1.
fn instance(classes: &[Class], distribution: &str, student: u32) -> (String, String) {
    let (mut courses, mut listed, mut wanted, mut solution) = [const { String::new() }; 4].into();
    for ((days, start, length, weeks, room), id) in classes.iter().zip(1..) {
        let time = format!(r#"days="{days}" start="{start}" weeks="{weeks}""#);
        courses += &format!(
            r#"<course id="{id}"><config id="{id}"><subpart id="{id}"><class id="{id}" limit="1">
            <room id="{room}" penalty="0"/><time {time} length="{length}" penalty="0"/></class></subpart></config></course>"#
        );
        listed += &format!(r#"<class id="{id}"/>"#);
        wanted += &format!(r#"<course id="{id}"/>"#);
        solution += &format!(r#"<class id="{id}" {time} room="{room}"><student id="1"/></class>"#);
    }
    let problem = format!(
        r#"<problem name="t" nrDays="3" slotsPerDay="288" nrWeeks="3">
        <optimization time="1" room="1" distribution="1" student="{student}"/>
        <rooms><room id="1" capacity="0"/><room id="2" capacity="0"/>
        <room id="3" capacity="9"><travel room="1" value="6"/><travel room="2" value="6"/></room></rooms>
        <courses>{courses}</courses><distributions><distribution {distribution}>{listed}</distribution></distributions>
        <students><student id="1">{wanted}</student></students></problem>"#
    );
    (problem, format!(r#"<solution name="t">{solution}</solution>"#))
}

fn solved((problem, solution): &(String, String)) -> Project {
    let project = parse(&[("a.xml", problem)]).unwrap().project;
    Project { timetable: read_solution("b.xml", solution, &project).unwrap(), ..project }
}

fn verdict(files: &(String, String)) -> Verdict {
    let project = solved(files);
    judge(&project, &project.timetable)
}

/// At a penalty of 10. The same distribution, when required, is broken just if that costs anything.
fn cost(kind: &str, classes: &[Class]) -> i64 {
    let [soft, hard] = [r#"penalty="10""#, r#"required="true""#]
        .map(|it| verdict(&instance(classes, &format!(r#"type="{kind}" {it}"#), 0)));
    assert!(soft.is_feasible(), "{kind} {classes:?}");
    assert_eq!((hard.is_feasible(), hard.soft()), (soft.soft() == 0, 0), "{kind} {classes:?}");
    soft.soft()
}

#[test]
fn each_of_the_fifteen_types_of_pair_is_kept_and_broken() {
    let first = ("110", 100, 12, "110", 1);
    for (kind, kept, broken) in [
        ("SameStart", ("001", 100, 6, "001", 2), ("110", 101, 11, "110", 2)),
        ("SameTime", ("001", 103, 9, "001", 2), ("110", 101, 12, "110", 2)),
        ("SameTime", ("001", 100, 20, "001", 2), ("110", 99, 12, "110", 2)),
        ("DifferentTime", ("110", 112, 12, "110", 2), ("001", 111, 12, "001", 2)),
        ("SameDays", ("010", 0, 12, "001", 2), ("011", 100, 12, "110", 2)),
        ("DifferentDays", ("001", 100, 12, "110", 2), ("011", 0, 12, "001", 2)),
        ("SameWeeks", ("001", 0, 12, "111", 2), ("110", 100, 12, "011", 2)),
        ("DifferentWeeks", ("110", 100, 12, "001", 2), ("001", 0, 12, "011", 2)),
        ("SameRoom", ("001", 0, 12, "001", 1), ("001", 0, 12, "001", 2)),
        ("DifferentRoom", ("001", 0, 12, "001", 2), ("001", 0, 12, "001", 1)),
        ("Overlap", ("011", 111, 12, "011", 2), ("110", 100, 12, "001", 2)),
        ("NotOverlap", ("110", 100, 12, "001", 2), ("011", 111, 12, "011", 2)),
        ("SameAttendees", ("110", 112, 12, "110", 2), ("110", 111, 12, "110", 2)),
        ("SameAttendees", ("010", 118, 12, "110", 3), ("010", 83, 12, "110", 3)),
        ("Precedence", ("100", 0, 12, "010", 2), ("100", 111, 12, "100", 2)),
        ("Precedence", ("010", 0, 12, "100", 2), ("101", 0, 12, "101", 2)),
        ("WorkDay(30)", ("010", 118, 12, "010", 2), ("010", 119, 12, "010", 2)),
        ("WorkDay(30)", ("110", 200, 12, "001", 2), ("100", 81, 12, "100", 2)),
        ("MinGap(5)", ("110", 117, 12, "110", 2), ("110", 84, 12, "110", 2)),
    ] {
        assert_eq!([kept, broken].map(|second| cost(kind, &[first, second])), [0, 10], "{kind}");
    }
    let three = [first, ("001", 100, 12, "111", 2), ("001", 0, 12, "111", 3)];
    assert_eq!(cost("SameRoom", &three), 30);
}

#[test]
fn each_of_the_four_types_of_list_is_priced_by_its_excess() {
    // On the first day, weeks 1 and 2 have 100-112, 114-126 and 140-150. Week 3 has only the third day.
    let classes =
        [("100", 100, 12, "110", 1), ("110", 114, 12, "110", 1), ("100", 140, 10, "110", 1), ("001", 0, 40, "001", 1)];
    for (kind, penalty) in [
        ("MaxDays(3)", 0),
        ("MaxDays(1)", 20),
        ("MaxDayLoad(40)", 0),
        ("MaxDayLoad(30)", 10 * (4 + 4 + 10) / 3),
        ("MaxDayLoad(39)", 10 / 3),
        ("MaxBreaks(1,2)", 0),
        ("MaxBreaks(0,2)", 10 * 2 / 3),
        ("MaxBreaks(0, 1)", 10 * 4 / 3),
        ("MaxBlock(26,2)", 0),
        ("MaxBlock(25,2)", 10 * 2 / 3),
        ("MaxBlock(5,1)", 0),
    ] {
        assert_eq!(cost(kind, &classes), penalty, "{kind}");
    }
    assert_eq!(cost("MaxBlock(5,0)", &[("100", 100, 12, "111", 1), ("100", 100, 20, "111", 2)]), 0);
}

#[test]
fn a_student_pays_once_for_each_pair_that_overlaps_or_leaves_no_time_to_travel() {
    let classes = [("111", 100, 12, "111", 1), ("111", 106, 12, "111", 2), ("110", 120, 12, "111", 3)];
    let verdict = verdict(&instance(&classes, r#"type="SameDays" required="true""#, 7));
    assert_eq!((verdict.is_feasible(), verdict.soft()), (true, 14));
}

const SAMPLE: &str = include_str!("../../../fuzz/kept/itc2019/faculty");

fn sample() -> (String, String) {
    SAMPLE.split_once('\0').map(|(problem, solution)| (problem.to_owned(), solution.to_owned())).unwrap()
}

#[test]
fn an_instance_and_its_solution_pass_through_a_project_file_and_back() {
    let project = solved(&sample());
    let verdict = judge(&project, &project.timetable);
    // Times 2 x 3, rooms 1 x 4, one pair 5 x 2, and student 3 cannot get from class 1 to class 6.
    assert_eq!((verdict.is_feasible(), verdict.soft()), (true, 6 + 4 + 10 + 7));
    assert_eq!(project_file::read("a.ron", &project_file::write("a.ron", &project).unwrap()).as_ref(), Ok(&project));
    assert_eq!(read_solution("b.xml", &write_solution("b.xml", &project).unwrap(), &project), Ok(project.timetable));
}

#[test]
fn a_bad_file_is_refused_with_its_line() {
    let (problem, solution) = sample();
    for (old, new, told) in [
        ("<problem ", "<school ", "line 3: this is not an ITC-2019 instance"),
        (r#"nrWeeks="4""#, r#"nrWeeks="54""#, "line 3: the nrWeeks of <problem> cannot be \"54\""),
        (r#"<room id="2" cap"#, r#"<room id="1" cap"#, "line 7: the room 1 is listed twice"),
        (r#"travel room="1""#, r#"travel room="8""#, "line 8: there is no room 8"),
        (r#"days="10100""#, r#"days="101""#, "line 16: the days of <time> cannot be \"101\". Write 5 digits"),
        (r#"start="96" length="12""#, r#"start="280" length="12""#, "line 16: this time runs past midnight"),
        (
            r#"<class id="1" limit="3">"#,
            r#"<class id="1" limit="3" parent="2">"#,
            "the class 1 is among its own parents",
        ),
        ("MaxDays(3)", "MaxDays", "the type of <distribution> cannot be \"MaxDays\""),
        ("</problem>", "", "the file is cut off or damaged"),
        ("<students>", "<students><teacher/>", "an instance has no element students/teacher"),
    ] {
        let error = parse(&[("a.xml", &problem.replacen(old, new, 1))]).unwrap_err().to_string();
        assert!(error.starts_with("a.xml, line") && error.contains(told), "{error}");
    }
    assert!(parse(&[("a.xml", &solution)]).unwrap_err().to_string().contains("this is a solution"));
    let project = parse(&[("a.xml", &problem)]).unwrap().project;
    for (old, new, told) in
        [("faculty", "other", "a solution of \"other\""), (r#"student id="3""#, r#"student id="9""#, "no student 9")]
    {
        assert!(
            read_solution("b.xml", &solution.replacen(old, new, 1), &project).unwrap_err().to_string().contains(told)
        );
    }
    let rooms = problem.replacen("<rooms>", &format!("<rooms>{}", r#"<room id="9"/>"#.repeat(10_001)), 1);
    assert!(parse(&[("a.xml", &rooms)]).unwrap_err().to_string().contains("at most 10000 rooms"));
}

#[test]
fn a_control_character_in_the_name_does_not_reach_the_solution() {
    let project = Project { name: "a\u{1}b".into(), ..solved(&sample()) };
    assert!(write_solution("a.xml", &project).unwrap().contains("name=\"a b\""));
}
