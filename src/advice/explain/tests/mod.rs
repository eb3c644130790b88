//! Nothing is called impossible that can be done, and each kind of fault is found and worded.

mod choices;
mod clock;
mod random;
mod terms;
mod workloads;

use super::*;
use crate::formats;
use crate::model::{Attendance, Id, Limit, LimitRule, LimitScope, Link, LinkRule, Start};

fn findings(project: &Project) -> Vec<Finding> {
    let monitor = Monitor::default();
    let examination = Examination::new(project, &monitor);
    let mut findings = examination.count();
    findings.extend(examination.search(&findings).0);
    findings
}

/// A project from tables, whose rows are split by spaces. The week is `days` days of `periods` periods.
fn project(days: usize, periods: usize, tables: &[(&str, &str)]) -> Project {
    let folder = tempfile::tempdir().unwrap();
    let week = crate::model::Week::uniform(days, periods);
    let row = |slot: crate::model::Slot| {
        let hours = week.days[slot.day].periods[slot.period];
        format!(" {},{},{}", week.days[slot.day].name, hours.start, hours.end)
    };
    let week = "day,start,end".to_owned() + &week.slots().map(row).collect::<String>();
    for (name, rows) in [("periods", week.as_str()), ("rooms", "room R1 R2 R3")].iter().chain(tables) {
        std::fs::write(folder.path().join(format!("{name}.csv")), rows.replace(' ', "\n")).unwrap();
    }
    formats::open_with(folder.path(), &formats::Hints::default()).unwrap().project
}

fn sentences(project: &Project) -> Vec<String> {
    findings(project).iter().map(|finding| finding.describe(project).sentence).collect()
}

#[test]
fn a_load_is_counted_week_by_week() {
    let events = |weeks| format!("event,duration,staff,weeks A,2,T, B,2,T,odd C,2,T,{weeks}");
    assert_eq!(sentences(&project(1, 4, &[("events", &events("even"))])), [""; 0]);
    assert_eq!(
        sentences(&project(1, 4, &[("events", &events("1-3"))])),
        ["T teaches 6 periods in weeks 1, 3 and is available for 4, so A, B and C cannot all be placed."]
    );
}

#[test]
fn long_events_need_periods_in_a_row() {
    assert_eq!(
        sentences(&project(2, 3, &[("events", "event,duration,staff A,2,T B,2,T C,2,T")])),
        ["T teaches 3 stretches of 2 periods and is available for 2, so A, B and C cannot all be placed."]
    );
}

#[test]
fn events_with_one_fault_share_a_finding() {
    let tables =
        [("events", "event,staff,features A,T, B,T, C,,kiln D,,kiln"), ("unavailable", "kind,name,day staff,T,Mon")];
    assert_eq!(
        sentences(&project(1, 4, &tables)),
        [
            "C and D need a room with \"kiln\", and there is none.",
            "A and B have no time for 1 period: wherever they could start, T is unavailable."
        ]
    );
}

#[test]
fn pins_are_held_against_people_closures_links_and_limits() {
    let pinned = |staff| format!("event,staff,day,start,pinned A,T,Mon,10:00,time B,{staff},time C,T,,,");
    for (second, table, sentence) in [
        ("T,Mon,10:00", ("links", "rule,first,second"), "A and B are both pinned on Mon at 10:00, and T is in both."),
        (
            "U,Tue,10:00",
            ("unavailable", "kind,name,day staff,U,Tue"),
            "B is pinned on Tue 10:00, when U is unavailable.",
        ),
        (
            "U,Tue,10:00",
            ("links", "rule,first,second same-day,A,B same-day,A,C"),
            "A and B cannot both be placed: A must be on the same day as B; A is pinned on Mon 10:00; B is pinned on Tue 10:00.",
        ),
        (
            "T,Mon,11:00",
            ("limits", "kind,name,rule,value staff,T,periods-in-a-row,1"),
            "T teaches 2 periods, for A and B, and the limit of 1 period in a row allows only 1 at their pinned times (Mon 10:00–12:00).",
        ),
    ] {
        assert_eq!(sentences(&project(2, 4, &[("events", &pinned(second)), table])), [sentence]);
    }
}

#[test]
fn a_hall_takes_up_each_of_its_parts() {
    let tables = [("rooms", "room,parts HALL,L;R L, R,"), ("events", "event,rooms A,HALL B,HALL C,L;R")];
    let found = findings(&project(1, 2, &tables));
    assert_eq!(found.iter().map(|it| (it.key(), it.events.len())).collect::<Vec<_>>(), [("room_shortage", 3)]);
    assert_eq!(findings(&project(1, 3, &tables)), []);
}

#[test]
fn a_chain_longer_than_the_week_is_found_without_a_solve() {
    let names: String = (0..21).map(|index| format!(" E{index}")).collect();
    let mut project = project(4, 5, &[("events", &format!("event{names}"))]);
    for index in 0..20 {
        let (first, second) = (EventId::new(index), EventId::new(index + 1));
        project.links.push(Link { rule: LinkRule::Before, first, second, value: 0, weight: None }.into());
    }
    let found = Examination::new(&project, &Monitor::default()).count();
    assert_eq!(found.iter().map(|it| it.events.len()).collect::<Vec<_>>(), [21]);
}

#[test]
fn an_odd_ring_defeats_counting_and_falls_to_the_search() {
    let enrolments = "student,event a,A a,B b,B b,C c,C c,D d,D d,E e,E e,A f,A f,ART";
    let project = project(1, 2, &[("events", "event A B C D E ART"), ("enrolments", enrolments)]);
    assert_eq!(Examination::new(&project, &Monitor::default()).count(), []);
    assert_eq!(
        sentences(&project),
        ["A, B, C, D and E cannot all be placed: students are shared by A/B, B/C, C/D, D/E and A/E."]
    );
}

/// Without the symmetries, this would take 7! × 3⁷ steps.
#[test]
fn a_limit_that_only_packing_breaks_is_proved() {
    let events: String = (0..8).map(|index| format!(" E{index},2,T")).collect();
    let mut project = project(7, 4, &[("events", &format!("event,duration,staff{events}"))]);
    let scope = LimitScope::Staff(None);
    project.limits.push(Limit::new(scope, LimitRule::PeriodsPerDay, 3));
    let found = findings(&project);
    let everyone = Attendance::of(&project).everyone().collect::<Vec<_>>();
    assert_eq!(found.iter().map(|it| (it.events.len(), &it.people)).collect::<Vec<_>>(), [(8, &everyone)]);
}
