//! The habits of lists that registrars and departments keep.

use super::*;

const HEAD: &str = "Course,Teacher,Group,Day,Time,Room\n";

fn listed(rows: &str) -> Import {
    import(&[("a.csv", &format!("{HEAD}{rows}"))])
}

#[test]
fn bands_dittos_and_blanks_stand_for_the_cell_above() {
    let expected = ["Algebra Mon 09:00-10:00 R1 Lee", "Logic Tue 09:00-10:00 R2 Ray", "Optics Mon 10:00-11:00 R1 Lee"];
    for text in [
        "Time,Course,Teacher,Room\nMONDAY\n9:00-10:00,Algebra,Lee,R1\n10:00-11:00,Optics,Lee,R1\nTUESDAY\n9:00-10:00,Logic,Ray,R2",
        "Day,Time,Course,Teacher,Room\nMon,9:00-10:00,Algebra,Lee,R1\n,10:00-11:00,Optics,〃,ditto\n,11:00-12:00,,,\nTue,9:00-10:00,Logic,Ray,R2",
        "Hari,Jam,Mata Kuliah,Dosen,Ruang\nSenin,09.00-10.00,Algebra,Lee,R1\nSenin,10.00-11.00,Optics,Lee,R1\nSelasa,09.00-10.00,Logic,Ray,R2",
        "Course,Instructor,Meets\nAlgebra,Lee,Mon | 9:00 AM - 10:00 AM | R1\nOptics,Lee,Mon | 10:00 AM - 11:00 AM | R1\nLogic,Ray,9:00-10:00/TUE/R2",
        "Course,Teacher,Day,Period,Room\nAlgebra,Lee,Mon,1,R1\nOptics,Lee,Mon,2,R1\nLogic,Ray,Tue,1,R2\n\nPeriod,From,To\n1,9:00,10:00\n2,10:00,11:00",
    ] {
        assert_eq!(meetings(&import(&[("a.csv", text)])), expected, "{text}");
    }
}

#[test]
fn a_row_for_each_hour_teacher_or_cohort_is_one_class_and_is_accounted_for() {
    let import = listed(
        "Lab,Lee,A1,Mon,9:00-9:50,R1\nLab,Ray,A1,Mon,9:00-9:50,R1\nLab,Lee,A1,Mon,10:00-10:50,R1\nLab,Ray,A1,Mon,10:00-10:50,R1",
    );
    assert_eq!(meetings(&import), ["Lab Mon 09:00-10:50 R1 Lee+Ray"]);
    assert_eq!(
        import.accounts[0].describe(),
        "5 rows: 1 read; 1 with headings (line 1); 3 merged into another (lines 3-5)"
    );
    let cohorts = listed("Law,Lee,A1,Mon,9:00-10:00,R1\nLaw,Lee,B1,Mon,9:00-10:00,R1");
    assert_eq!(Records::of(&cohorts.project).events[0].groups, ["A1", "B1"]);
}

#[test]
fn rows_that_share_only_a_time_and_a_room_or_a_teacher_stay_a_clash() {
    for rows in [
        "Law,Lee,A1,Mon,9:00-10:00,R1\nLaw,Ray,B1,Mon,9:00-10:00,R1",
        "Law,Lee,A1,Mon,9:00-10:00,R1\nLaw,Lee,B1,Mon,9:00-10:00,R2",
        "Law,Lee,A1,Mon,9:00-10:00,R1\nArt,Lee,B1,Mon,9:00-10:00,R1",
        "Law,Lee,A1,Mon,9:00-11:00,R1 & R2\nArt,Ray,B1,Mon,10:00-11:00,R2",
    ] {
        assert!(clashes(&listed(rows)) > 0, "{rows}");
    }
}

#[test]
fn two_long_periods_of_one_lesson_are_tied_and_two_rooms_are_taken_at_once() {
    let import =
        listed("Law,Lee,A1,Mon,9:00-10:30,R1\nLaw,Lee,A1,Mon,10:40-12:10,R1\nArt,Ray,B1,Tue,9:00-10:30,\"R1\nR2\"");
    let links: Vec<_> =
        Records::of(&import.project).links.iter().map(|it| format!("{} {} {}", it.first, it.rule, it.second)).collect();
    assert_eq!((links, clashes(&import)), (vec!["Law/1 back-to-back Law/2".to_owned()], 0));
    let events = Records::of(&import.project).events;
    assert_eq!((events.len(), events[2].rooms_needed, &*events[2].place.room), (3, Some(2), "R1;R2"));
}

#[test]
fn a_cross_listed_class_is_one_event_that_either_code_enrols_in() {
    let classes = "Course,Title,Teacher,Days,Time,Room,Enrolled\nPH240,Mind,Lee,TR,9:30-10:45,R1,14\nPS240,Mind,Lee,TR,9:30-10:45,R1,21";
    let import = import(&[("a.csv", classes), ("b.csv", "Student,Course\ns1,PS240")]);
    let records = Records::of(&import.project);
    assert_eq!((records.events.len(), records.events[0].size), (1, Some(35)));
    assert_eq!(records.enrolments[0].events, ["PH240 = PS240"]);
}

#[test]
fn cancelled_classes_and_dropped_students_are_left_out_and_named() {
    let classes = "Course,Day,Time,Status\nLAW,Mon,9:00-10:00,Open\nART,Mon,10:00-11:00,Cancelled";
    let import = import(&[("a.csv", classes), ("b.csv", "Student,Course,Status\ns1,LAW,E\ns2,LAW,D")]);
    assert_eq!((import.project.events.len(), import.project.students.len()), (1, 1));
    assert!(
        ["1 row was left out as cancelled (line 3)", "dropped or withdrawn (line 3)"]
            .iter()
            .all(|it| said(&import.notes).contains(it))
    );
}

#[test]
fn an_odd_cell_costs_that_cell_and_like_ones_are_told_once() {
    let rows: String = (1..=6).map(|it| format!("C{it},lots,Mon,{}:00-{}:00,#REF!\n", it + 8, it + 9)).collect();
    let import = import(&[(
        "a.csv",
        &format!(
            "Course,Students,Day,Time,Teacher\n{rows}D1,30+,Tue,TBA,Lee\nD2,12,Tue,9:00-10:00,Lee\nD3,13,Wed,9:00-10:00,Lee\nD4,14,Thu,9:00-10:00,Lee\nD5,15,Fri,9:00-10:00,Lee\nD6,16,Fri,10:00-11:00,Lee"
        ),
    )]);
    assert_eq!((import.project.events.len(), import.left_out.len(), import.project.staff.len()), (12, 0, 1));
    assert_eq!(Records::of(&import.project).events[6].size, Some(30));
    let told = said(&grouped(&import.doubts));
    assert_eq!(told.lines().count(), 3, "{told}");
    assert!(
        told.contains("a cell shows the error #REF!, so it was read as blank (5 more like it, in lines 3-7)"),
        "{told}"
    );
}

#[test]
fn a_teaching_load_gives_an_event_for_each_meeting_and_a_lab_in_one_piece() {
    let expected = ["EE1 Lecture/1 x1", "EE1 Lecture/2 x1", "EE1 Tutorial x1", "EE1 Lab x3"];
    for text in [
        "Course Code,Teacher,Lecture hrs/week,Tutorial hrs/week,Lab hrs/week\nEE1,Lee,2,1,3",
        "Course Code,Teacher,L,T,P\nEE1,Lee,2,1,3",
        "Course Code,Teacher,L-T-P\nEE1,Lee,2-1-3",
    ] {
        assert_eq!(sorted(places(&records(text))), sorted(expected.map(String::from)), "{text}");
    }
    assert_eq!(records("Module,Type,No. of groups\nSO1,Lecture,1\nSO1,Seminar,3").events.len(), 4);
}

#[test]
fn a_second_set_of_columns_is_a_second_class() {
    let text =
        "Course,Faculty,Day,Time,Room,LabFaculty,LabTime,LabRoom\nCS1,Lee,Mon,9:00-10:00,R1,Ray,Tue 10:00-12:00,L1";
    assert_eq!(meetings(&import(&[("a.csv", text)])), ["CS1 Lab Tue 10:00-12:00 L1 Ray", "CS1 Mon 09:00-10:00 R1 Lee"]);
}

#[test]
fn semesters_of_study_run_together_and_a_group_that_only_numbers_sections_is_none() {
    let stages = import(&[("a.csv", "Semester,Course,Day,Time,Room\n1,A,Mon,9:00-10:00,R1\n3,B,Mon,9:00-10:00,R1")]);
    assert_eq!((open(&stages), clashes(&stages)), (vec![], 1));
    let rows: String =
        (0..12).map(|it| format!("C{it},T{it},1,Mon,{}:00-{}:00,R{it}\n", 9 + it % 3, 10 + it % 3)).collect();
    let sections = listed(&rows);
    assert_eq!((sections.project.groups.len(), clashes(&sections)), (0, 0));
}

#[test]
fn free_times_block_the_rest_and_leave_the_project_s_other_rows_alone() {
    let tables = [
        ("events.csv", "event,staff\nA,Lee\nB,Ray"),
        ("unavailable.csv", "kind,name,day\nstaff,Ray,Fri\nstaff,Lee,Mon"),
    ];
    let project = import(&tables).project;
    let blocked = |text: &str| {
        let import = update(&project, &[("a.csv", text)], Options::default());
        assert_eq!((import.project.events.len(), open(&import)), (2, vec![]), "{text}");
        let rows = Records::of(&import.project).unavailable;
        sorted(rows.iter().map(|it| format!("{} {} {}-{}", it.name, it.day, it.start, it.end)))
    };
    let hours = blocked("Lecturer,Day,Available from,Available until\nLee,Mon-Thu,09:00,24:00");
    assert_eq!(
        hours,
        [
            "Lee Fri -",
            "Lee Mon 00:00-09:00",
            "Lee Thu 00:00-09:00",
            "Lee Tue 00:00-09:00",
            "Lee Wed 00:00-09:00",
            "Ray Fri -"
        ]
    );
    let matrix = blocked("Availability\nLecturer,Mon AM,Mon PM,Tue AM,Tue PM\nLee,Y,N,Y,Y");
    assert_eq!(matrix, ["Lee Mon 13:00-18:00", "Ray Fri -"]);
    assert_eq!(blocked("Availability\nMon AM,Mon PM,Tue AM,Tue PM,Lecturer\nY,N,Y,Y,Lee"), matrix);
    assert_eq!(blocked("Availability\nMon PM,Tue PM,Lecturer,Tue AM,Mon AM\nN,Y,Lee,Y,Y"), matrix);
}

#[test]
fn names_that_differ_only_in_order_are_offered_and_merged_on_request() {
    let files = [("a.csv", "Course,Teacher\nA,Ann Lee\nB,Lee Ann\nC,Ann Lee")];
    let staff = |merge_alike| update(&Project::default(), &files, Options { merge_alike, ..Options::default() });
    assert_eq!([false, true].map(|it| (staff(it).alike.len(), staff(it).project.staff.len())), [(1, 2), (1, 1)]);
}

#[test]
fn a_row_that_says_no_under_unavailable_blocks_nothing() {
    let project = import(&[("events.csv", "event,staff\nA,Lee")]).project;
    let blocked = |text: &str| {
        let import = update(&project, &[("a.csv", text)], Options::default());
        Vec::from_iter(Records::of(&import.project).unavailable.into_iter().map(|it| it.day + &it.date))
    };
    assert_eq!(blocked("Teacher,Day,Unavailable\nLee,Mon,no\nLee,Tue,yes"), ["Tue"]);
    assert_eq!(blocked("Teacher,Date,Unavailable\nLee,2027-03-01,no\nLee,2027-03-02,yes"), ["2027-03-02"]);
}
