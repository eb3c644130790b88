//! A list of classes with times: the week and the patterns that it gives, and its later versions.

use super::*;
use crate::model::{EventId, Id, Place};
use crate::rules;
use crate::schema::PatternRecord;

const LIST: &str = "Course,Section,Days,Time,Room,Teacher\n\
                    M1,A,MWF,8:00-8:50,R1,Ann\n\
                    M2,A,MWF,12:30-13:20,R1,Bo\n\
                    M3,A,TTH,9:35-10:50,R2,Ann\n\
                    M4,A,\"MTTH\nF\",\"8:00-8:50\n14:30-15:20\",\"R2\nR1\",";

fn listed(text: &str) -> Import {
    import(&[("c.csv", text)])
}

fn again(project: &Project, text: &str, take_places: bool) -> Import {
    update(project, &[("c.csv", text)], Options { take_places, ..Options::default() })
}

fn shown(import: &Import) -> Vec<String> {
    assert_eq!(said(&import.left_out), "");
    places(&Records::of(&import.project))
}

fn links(project: &Project) -> Vec<String> {
    Records::of(project).links.iter().map(|it| format!("{} {} {}", it.first, it.rule, it.second)).collect()
}

#[test]
fn the_times_give_plain_hours_and_a_pattern_for_each_number_and_length_of_meetings() {
    let import = listed(LIST);
    let expected = [
        "M1-A Mon;Wed;Fri 08:00 R1 [3 x 50 min]",
        "M2-A Mon;Wed;Fri 12:30 R1 [3 x 50 min]",
        "M3-A Tue;Thu 09:35 R2 [2 x 75 min]",
        "M4-A/1 Mon;Tue;Thu 08:00 R2 [3 x 50 min]",
        "M4-A/2 Fri 14:30 R1 [1 x 50 min]",
    ];
    assert_eq!(shown(&import), expected);
    assert_eq!(
        import.patterns.iter().map(ToString::to_string).collect::<Vec<_>>(),
        [
            "pattern \"3 x 50 min\", for 3 classes: Mon/Tue/Thu at 08:00; Mon/Wed/Fri at 08:00, 12:30",
            "pattern \"1 x 50 min\", for 1 class: Fri at 08:00, 12:30, 14:30",
            "pattern \"2 x 75 min\", for 1 class: Tue/Thu at 09:35",
        ]
    );
    let project = &import.project;
    assert_eq!((project.week.days[0].periods.len(), project.week.days[0].hours().minutes()), (8, 8 * 60));
    assert_eq!(links(project), ["M4-A/1 different-days M4-A/2"]);
    assert!(rules::judge(project, &project.timetable).is_feasible());
}

#[test]
fn the_lines_of_one_section_may_never_overlap() {
    let head = "Course,Section,Days,Time\n";
    for rows in [
        "M,A,\"MWF\nW\",\"9:00-9:50\n14:00-16:50\"",
        "M,A,MWF,9:00-9:50\nM,A,W,14:00-16:50",
        "M,A,MWF,9:00-9:50\n,,W,14:00-16:50",
    ] {
        assert_eq!(links(&listed(&format!("{head}{rows}")).project), ["M-A/1 no-overlap M-A/2"], "{rows}");
    }
}

#[test]
fn in_a_week_that_is_given_nothing_is_rounded() {
    let periods = ("periods.csv", "day,start,end\nMon,09:00,09:50\nMon,10:00,10:50\nMon,11:10,12:00");
    let classes =
        "Code,Day,Start,End\nA,Mon,9:00,9:50\nB,Mon,9:00,10:50\nC,Mon,10:00,10:30\nD,Mon,9:15,10:05\nE,Mon,18:00,19:00";
    let import = import(&[periods, ("c.csv", classes)]);
    // Two periods from 10:00 would last 120 minutes, so B is not counted in periods.
    let expected =
        ["A Mon 09:00 x1", "B Mon 09:00 110 min", "C Mon 10:00 30 min", "D Mon 09:15 [1 x 50 min]", "E 60 min"];
    assert_eq!(shown(&import), expected);
    assert!(said(&import.notes).contains("\"E\" meets on Mon at 18:00, which is outside the week"));
    let weekend = super::import(&[periods, ("c.csv", "Code,Days,Start,End\nA,MS,9:00,9:50")]);
    assert!(said(&weekend.left_out).contains("line 2: \"A\" meets on Sat, which is not a day of the week"));
}

#[test]
fn days_without_a_time_keep_their_number() {
    let import = listed("Code,Days,Time,Minutes\nA,MWF,9:00-9:50,\nB,MWF,TBA,50\nC,TTH,TBA,75\nD,,TBA,");
    assert_eq!(shown(&import)[1..], ["B [3 x 50 min]", "C [2 x 75 min]", "D x1"]);
    assert!(import.project.events.ids().all(|event| !import.project.options(event).is_empty()));
    assert!(said(&import.notes).contains("no days or times for D"));
}

/// A pattern has been renamed, priced and given a row of another length, to which M1 has been moved and pinned.
fn planned() -> Project {
    let mut records = Records::of(&listed(LIST).project);
    let own = |name: &mut String| *name = name.replace("3 x 50 min", "3 credits");
    records.patterns.iter_mut().for_each(|row| own(&mut row.pattern));
    records.events.iter_mut().for_each(|event| own(&mut event.pattern));
    let row =
        PatternRecord { days: "Tue;Thu".into(), minutes: Some(75), weight: Some(4), ..records.patterns[0].clone() };
    (records.events[0].place.day, records.events[0].place.start) = (row.days.clone(), row.start.clone());
    records.events[0].pin = records.events[0].place.part((true, false));
    records.patterns.push(row);
    records.resolve(&|_, _| super::super::draft::EARLIER).ok().unwrap()
}

#[test]
fn the_same_list_leaves_the_user_s_patterns_and_places_alone() {
    for take_places in [false, true] {
        let import = again(&planned(), LIST, take_places);
        assert!(import.project == planned() && import.patterns.is_empty(), "{:?}", import.changes);
    }
    let sizes = again(&planned(), "Course,Section,Size\nM1,A,30\nM2,A,9", false);
    assert_eq!(shown(&sizes), shown(&again(&planned(), LIST, false))[..2]);
}

#[test]
fn a_later_list_adds_the_rows_and_patterns_that_its_classes_take() {
    let next = LIST.replace("MWF,12:30-13:20", "MWF,13:30-14:20").replace("TTH,9:35-10:50", "MW,9:00-10:50")
        + "\nM5,A,TTH,18:00-19:15,R1,Cy";
    let import = again(&planned(), &next, false);
    let shown_now = shown(&import);
    assert_eq!(shown_now[1..3], ["M2-A Mon;Wed;Fri 12:30 R1 [3 credits]", "M3-A Mon;Wed 09:00 R2 [2 x 110 min]"]);
    assert_eq!((&*shown_now[5], import.other_places), ("M5-A Tue;Thu 18:00 R1 [2 x 75 min]", 1));
    assert!(said(&import.notes).contains("\"M3-A\" has other meetings than before"));
    assert!(said(&import.doubts).contains("\"M5-A\" meets on Tue/Thu 18:00–19:15, which is outside the teaching day"));
    assert_eq!((&import.project.week, import.project.patterns.first()), (&planned().week, planned().patterns.first()));

    let taken = again(&planned(), &next, true);
    assert_eq!(shown(&taken)[..2], ["M1-A Tue;Thu 08:00 R1 [3 credits]", "M2-A Mon;Wed;Fri 13:30 R1 [3 credits]"]);
    let verdict = rules::judge(&taken.project, &taken.project.timetable);
    assert!(!verdict.violations.iter().any(|it| it.rule == rules::Rule::Hard(rules::HardRule::OffPattern)));
}

#[test]
fn a_project_of_the_first_release_keeps_its_events_and_gains_their_minutes() {
    let file = include_str!("../../../../tests/projects/imported-1.ron");
    let mut project = crate::formats::project_file::read("a.ron", file).unwrap();
    let (first, last) = (EventId::new(0), EventId::new(4));
    (project.events[first].pin.time, project.timetable[last]) = (project.timetable[first].time, Place::default());
    let list =
        "Course,Section,Days,Time,Room,Teacher\nM1,A,MWF,12:30PM - 1:20PM,R1,Ann\nM2,A,TTH,12:30PM - 1:45PM,R1,Bo";
    let import = again(&project, list, false);
    assert_eq!(shown(&import)[2..], ["M1-A/3 Fri 12:30 R1 50 min", "M2-A/1 Tue 12:30 R1 x2", "M2-A/2 Thu 12:30 R1 x2"]);
    assert_eq!(
        (links(&import.project), import.project.events[first].pin),
        (links(&project), project.events[first].pin)
    );
    assert!(said(&import.doubts).contains("an event for each meeting of M1-A and M2-A"));
}

#[test]
fn new_periods_leave_no_event_behind_with_its_pattern() {
    let periods = "day,start,end\nMon,08:00,16:00\nWed,08:00,16:00\nFri,08:00,16:00";
    let import = update(&listed(LIST).project, &[("periods.csv", periods)], Options::default());
    assert_eq!(
        shown(&import)[1..4],
        ["M2-A Mon;Wed;Fri 12:30 R1 [3 x 50 min]", "M3-A R2 x1", "M4-A/1 R2 [3 x 50 min]"]
    );
    assert!(said(&import.doubts).contains("the pattern of M3-A is gone"));
}

#[test]
fn an_office_s_own_column_called_pattern_is_passed_over() {
    let import = listed("Code,Teacher,Pattern,Day,Start,End\nA,Ann,standard,Mon,9:00,10:00");
    assert_eq!(shown(&import), ["A Mon 09:00 x1"]);
}

#[test]
fn a_name_that_looks_like_a_time_is_a_pattern_beside_columns_of_the_office_s_own() {
    for name in ["3h", "MWF"] {
        let patterns = format!("pattern,days,start,minutes,Owner\n{name},Mon;Wed;Fri,09:00,50,Registry");
        let import = import(&[
            ("events.csv", &format!("event,pattern,Cost centre\nA,{name},Arts")),
            ("patterns.csv", &patterns),
        ]);
        assert_eq!((shown(&import), import.patterns), (vec![format!("A [{name}]")], Vec::new()));
    }
}
