//! Numbers of groups, pools of teachers, and registrations in whole courses.

use super::*;

fn answered(files: &[(&str, &str)], answers: &[(Topic, &str)]) -> Project {
    assert_eq!(open(&import(files)), Vec::from_iter(answers.iter().map(|it| it.0)), "{files:?}");
    let mut sources = sources(files);
    sources
        .iter_mut()
        .for_each(|it| it.mapping.answers.extend(answers.iter().map(|&(topic, key)| (topic, key.to_owned()))));
    let import = read(&sources, &Project::default(), Options::default(), &Progress::default()).unwrap();
    assert_eq!((open(&import), said(&import.left_out)), (vec![], String::new()), "{files:?}");
    import.project
}

/// Each event's name, choice, limit, size, staff, pool and what it follows.
fn events(project: &Project) -> Vec<String> {
    let number = |it: Option<u32>| it.map(|it| it.to_string()).unwrap_or_default();
    let line = |it: &EventRecord| {
        [
            &*it.name,
            &it.choice,
            &number(it.limit),
            &number(it.size),
            &it.staff.join("+"),
            &it.staff_from.join("/"),
            &it.follows.join("/"),
        ]
        .join("|")
    };
    Records::of(project).events.iter().map(line).collect()
}

#[test]
fn a_number_of_groups_gives_sections_with_their_limit_and_their_pool() {
    let english = "Module,Type,Number of groups,Max per group,Qualified teachers\nLAW,Tutorial,2,20,Ann Lee; Bo Kim";
    let german = "Modul,Art,Anzahl Gruppen,Max. pro Gruppe,Mögliche Dozenten\nLAW,Tutorial,2,20,Ann Lee / Bo Kim";
    for text in [english, german] {
        let expected = ["LAW/1|Tutorial|20|||Ann Lee/Bo Kim|", "LAW/2|Tutorial|20|||Ann Lee/Bo Kim|"];
        assert_eq!(events(&answered(&[("a.csv", text)], &[])), expected);
    }
}

#[test]
fn a_total_is_shared_out_and_a_group_stays_together_through_its_meetings() {
    let project = answered(&[("a.csv", "Module,Students,No of groups,Sessions per week\nLAW,49,2,2")], &[]);
    assert_eq!(
        events(&project),
        [
            "LAW/1|group|25|25|||",
            "LAW/2|group, meeting 2|25|25|||LAW/1",
            "LAW/3|group|25|25|||",
            "LAW/4|group, meeting 2|25|25|||LAW/3"
        ]
    );
}

#[test]
fn a_count_that_could_be_a_number_is_asked_about() {
    let files = [("a.csv", "Module,Tutor,Groups\nLAW,Ann,2\nART,Bo,1")];
    assert_eq!(
        events(&answered(&files, &[(Topic::Count, "count")])),
        ["LAW/1|group|||Ann||", "LAW/2|group|||Ann||", "ART||||Bo||"]
    );
    assert_eq!(events(&answered(&files, &[(Topic::Count, "which")])), ["LAW||||Ann||", "ART||||Bo||"]);
    let files = [("a.csv", "Module,Tutor,No of groups\nLAW,Ann,1\nLAW,Bo,2")];
    assert_eq!(events(&answered(&files, &[(Topic::Count, "which")])), ["LAW-1||||Ann||", "LAW-2||||Bo||"]);
}

#[test]
fn teachers_who_could_be_a_pool_or_teach_together_are_asked_about() {
    let files = [("a.csv", "Module,Tutor,Number of groups\nLAW,Ann; Bo,2")];
    assert_eq!(events(&answered(&files, &[(Topic::Teachers, "pool")]))[0], "LAW/1|group||||Ann/Bo|");
    assert_eq!(events(&answered(&files, &[(Topic::Teachers, "together")]))[0], "LAW/1|group|||Ann+Bo||");
    let files = [
        ("classes.csv", "Module,Hours per week\nLAW,1\nART,1"),
        ("Teachers.csv", "Teacher,Courses\nAnn,LAW; ART\nBo,LAW"),
    ];
    assert_eq!(events(&answered(&files, &[(Topic::Teachers, "pool")])), ["LAW|||||Ann/Bo|", "ART|||||Ann|"]);
}

#[test]
fn a_sheet_of_who_can_teach_what_gives_pools_to_the_projects_own_events() {
    let project = import(&[("events.csv", "event,course,staff\nL,LAW,Cy\nT,LAW,")]).project;
    for text in ["Teacher,Can teach\nAnn,LAW\nBo,LAW; ART", "Lecturer,Qualified for\nAnn,LAW\nBo,ART\nBo,LAW"] {
        let import = update(&project, &[("a.csv", text)], Options::default());
        assert_eq!(
            (events(&import.project), open(&import)),
            (vec!["L||||Cy||".into(), "T|||||Ann/Bo|".into()], vec![])
        );
        assert!(import.left_out.is_empty() && said(&import.notes).contains("no class is of ART"));
    }
}

#[test]
fn a_registration_in_a_course_by_its_code_or_its_title_leaves_the_section_open() {
    let classes = "Module code,Module title,Type,Number of groups\nLAW1,Contract,Lecture,1\nLAW1,Contract,Tutorial,3";
    let project = answered(&[("a.csv", classes), ("b.csv", "Student ID,Module\ns1,LAW1\ns2,Contract")], &[]);
    let verdict = crate::rules::judge(&project, &project.timetable);
    assert_eq!((verdict.unsectioned.len(), verdict.hard()), (2, 0));
    assert_eq!(crate::model::Attendance::of(&project).learners(crate::model::Id::new(0)).len(), 2);
}

#[test]
fn a_registration_in_a_section_that_no_class_has_is_told_once() {
    let classes =
        "Module code,Section,Day,Start,End\nLAW1,A,Mon,09:00,10:00\nLAW1,B,Tue,09:00,10:00\nART1,A,Wed,09:00,10:00";
    let students = "Student ID,Module,Section\ns1,LAW1,A\ns2,LAW1,Z\ns3,LAW1,Z\ns4,LAW1,\ns5,ART1,B";
    let told = said(&import(&[("a.csv", classes), ("b.csv", students)]).doubts);
    assert_eq!(told.matches("has no section").count(), 2, "{told}");
    assert!(told.contains("line 3: \"LAW1\" has no section \"Z\""), "{told}");
    assert!(told.contains("line 6: \"ART1\" has no section \"B\""), "{told}");
}
