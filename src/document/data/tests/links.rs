//! Links that name courses and lists, as the editor keeps them.

use super::*;

#[test]
fn a_link_on_a_course_is_kept_as_typed_and_follows_its_events() {
    let mut project = department();
    project.links = Default::default();
    for (first, rule) in [("LAW", "different-days"), ("E1;E2;E10", "before")] {
        let mut cells = vec![String::new(); Table(Links).columns().len()];
        (cells[column(Table(Links), "First")], cells[column(Table(Links), "Rule")]) = (first.into(), rule.into());
        project = Edit::Add { sheet: Table(Links), cells }.apply(&project).unwrap().project;
    }
    let said = |project: &Project| (shown(project, Table(Links), &["First"]).join(" "), project.linked_pairs().len());
    assert_eq!(said(&project), ("LAW E1;E2;E10".into(), 1 + 3));
    let joined = set(&project, Table(Events), "E10", "Course", "LAW").unwrap();
    assert_eq!(said(&joined), ("LAW E1;E2;E10".into(), 3 + 3));
    let namesake = set(&project, Table(Events), "E1", "Event", "LAW").unwrap();
    assert_eq!(said(&namesake), ("course:LAW LAW;E2;E10".into(), 1 + 3));
    let fewer = delete(&project, Table(Events), "E1").project;
    assert_eq!(said(&fewer), ("LAW E2;E10".into(), 1));
    assert_eq!(said(&delete(&fewer, Table(Events), "E2").project), ("LAW".into(), 0));
    assert_eq!(said(&delete(&project, Table(Courses), "LAW").project), ("E1;E2;E10".into(), 3));
}

#[test]
fn a_parent_whose_name_has_a_separator_can_be_typed() {
    let groups = [("groups.csv", "group,parent\nA; B,\nC,\nD,"), ("events.csv", "event\nE")];
    let project = set(&formats::parse(&groups).unwrap().project, Table(Groups), "D", "Parent", "A; B; C").unwrap();
    assert_eq!((project.groups.len(), &project.groups.last().unwrap().parents), (3, &vec![Id::new(0), Id::new(1)]));
}
