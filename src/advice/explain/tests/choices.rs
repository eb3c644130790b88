//! Sections and pools.

use super::*;

fn told(project: &Project) -> Vec<String> {
    let findings = Examination::new(project, &Monitor::default()).count();
    findings.iter().map(|it| it.describe(project)).map(|it| format!("{} {}", it.sentence, it.remedy)).collect()
}

#[test]
fn places_are_counted_by_limits_rooms_configurations_leaders_and_fixed_students() {
    for (events, enrolments, sentence) in [
        (
            "SEM,LAW,Y1,3,16,,",
            "",
            "LAW has 50 students; the 3 sections of SEM take 16 each, 48 in all. Find 2 more places: raise a limit, or add a section.",
        ),
        (
            "SEM,LAW,Y1,2,40,,",
            "",
            "LAW has 50 students; the 2 sections of SEM take 24 each, 48 in all. A section takes no more than its largest room seats. Find 2 more places: allow a larger room, or add a section.",
        ),
        (
            "A,LAW,Y1,2,15,long, B,LAW,,1,19,short,",
            "",
            "LAW has 50 students; its configurations have 49 places: the 2 sections of A in long take 15 each, 30 in all and B/1 in short takes 19. Find 1 more place: raise a limit, or add a section.",
        ),
        (
            "A,LAW,Y1,3,20,, B,LAW,,3,,,A/1;A/2",
            "",
            "LAW has 50 students; the 3 sections of B take 40 in all. A section takes only students of the classes that it follows. Find 10 more places: let more students into the classes that are followed, or add a section.",
        ),
        (
            "A,LAW,,3,1,,",
            "a,A/2 b,A/2",
            "LAW has 2 students fixed in one section, and A/2 takes 1. Find 1 more place: raise a limit, or enrol some of them in the course instead.",
        ),
        ("SEM,LAW,Y1,5,10,,", "", ""),
        ("A,LAW,Y1,2,15,long, B,LAW,,1,20,short,", "", ""),
    ] {
        let events = format!("event,course,groups,sections,limit,configuration,follows {events}");
        let enrolments = format!("student,event {enrolments}");
        let tables = [
            ("events", &*events),
            ("enrolments", &enrolments),
            ("groups", "group,size Y1,50"),
            ("rooms", "room,capacity R,24 S,9"),
        ];
        assert_eq!(told(&project(5, 4, &tables)).concat(), sentence);
    }
}

#[test]
fn a_student_who_fits_no_section_is_named_with_what_bars_each() {
    let events = "event,course,choice,limit,follows,day,start,pinned ART,,,,,Mon,09:00,time LEC,,,,,,, \
                  T1,LAW,t,,,Mon,09:00,time T2,LAW,t,1,,,, T3,LAW,t,,LEC,,,";
    let mut project =
        project(1, 3, &[("events", events), ("enrolments", "student,event a,LAW a,ART b,T2 c,LAW c,LEC")]);
    assert_eq!(
        told(&project),
        [
            "a fits no section of t in LAW: T2 is full without them, T3 follows only classes that they cannot attend and T1 would always clash with ART. \
          To make room, change what a section follows, or free the time of one of these classes, or raise a limit, or add a section."
        ]
    );
    project.rules.priced_clashes = true;
    assert_eq!(told(&project), [""; 0]);
}

#[test]
fn a_pool_is_held_against_what_its_teachers_have_left() {
    let with = |most: u32| {
        let events = "event,duration,staff,staff_from LEC,1,T1, A,2,,T1;T2 B,2,,T1;T2 C,2,,T2 ART,1,,T3;T1";
        let limits = format!("kind,name,rule,value staff,T1,periods-per-week,{most} staff,T2,periods-per-week,3");
        told(&project(5, 4, &[("events", events), ("limits", &limits)]))
    };
    assert_eq!(with(5), [""; 0]);
    assert_eq!(
        with(4),
        ["A, B and C need 6 periods from the pool of T1 and T2, whose limits leave only 5, beside LEC. \
          Find 1 more period: add a teacher to the pool, raise a limit, or give some classes to someone else."]
    );
}
