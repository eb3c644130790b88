//! What is asked, and what each answer does.

use super::*;

fn answered(project: &Project, text: &str, topic: Topic, answer: &str) -> Import {
    assert_eq!(open(&update(project, &[("a.csv", text)], Options::default())), [topic], "{text}");
    let mut sources = sources(&[("a.csv", text)]);
    sources[0].mapping.answers.insert(topic, answer.into());
    let import = read(&sources, project, Options::default(), &Progress::default()).unwrap();
    assert_eq!(open(&import), [], "{text}");
    import
}

#[test]
fn each_answer_gives_its_own_reading() {
    for (text, topic, answer, expected) in [
        (
            "Term,Course,Day,Time\nFall,A,Mon,9:00-10:00\nSpring,B,Tue,9:00-10:00",
            Topic::Term,
            "spring",
            "B Tue 09:00-10:00",
        ),
        ("Course,Date,Time\nA,2/3/2027,9:00-10:00", Topic::Dates, "month-first", "A Wed 09:00-10:00"),
        ("Course,Day,Time\nA,3,9:00-10:00", Topic::Monday, "2", "A Tue 09:00-10:00"),
        ("Course,Day,Period\nA,Mon,3-4", Topic::Periods, "08:00-08:45,09:00-09:45", "A Mon 10:00-11:45"),
        ("科目名,曜時限\n代数,金2", Topic::Periods, "08:30-10:00,10:10-11:40", "代数 Fri 10:10-11:40"),
        ("Course,Day,Start\nA,Mon,8:15\nB,,\nC,Tue,9:45\n", Topic::Length, "75", "A Mon 08:15-09:30"),
    ] {
        assert_eq!(meetings(&answered(&Project::default(), text, topic, answer))[0], expected);
    }
    let load = answered(&Project::default(), "Course,Teacher,Weekly hours\nA,Lee,45", Topic::TermWeeks, "15");
    assert_eq!(load.project.events.len(), 3);
}

#[test]
fn times_that_do_not_say_whether_they_are_free_are_asked_about() {
    let project = import(&[("events.csv", "event,staff\nA,Lee")]).project;
    let rows = |answer| {
        answered(&project, "Teacher,Day,Time\nLee,Mon,9:00-12:00", Topic::Times, answer).project.unavailable.len()
    };
    assert_eq!((rows("blocked"), rows("free")), (1, 6));
}

#[test]
fn a_list_that_would_remove_most_of_the_project_is_asked_about() {
    let project = import(&[("events.csv", "event\nA\nB")]).project;
    let events = |answer| answered(&project, "Module,Tutor\nC,Lee", Topic::Unlisted, answer).project.events.len();
    assert_eq!((events("keep"), events("remove")), (3, 1));
}

#[test]
fn a_list_with_a_column_missed_or_mistaken_is_not_done() {
    let rows = |row: &dyn Fn(usize) -> String| (0..60).map(|it| row(it) + "\n").collect::<String>();
    let at = |it: usize| format!("{},{1}:00-{1}:30", ["Mon", "Tue", "Wed", "Thu", "Fri"][it % 5], 8 + it / 5);
    for (head, text, why) in [
        ("Name,Day,Time", rows(&|it| format!("{},{}", ["Ann", "Bo", "Cy"][it % 3], at(it))), "only names and times"),
        ("Course,Teacher,Day,Time", rows(&|it| format!("(online),T{it},{}", at(it))), "only a remark for a name"),
        (
            "Course,Section,Zqx,Day,Time",
            rows(&|it| format!("CS{},F,k{it},{}", 100 + it / 2, at(it / 2))),
            "30 rows were merged into others, though \"Zqx\"",
        ),
    ] {
        let questions = import(&[("a.csv", &format!("{head}\n{text}"))]).questions;
        assert!(questions.iter().any(|it| it.text.contains(why)), "{why}: {questions:?}");
    }
}

#[test]
fn a_reading_that_makes_no_sense_is_not_done() {
    let rows = |row: &dyn Fn(usize) -> String| (0..40).map(|it| row(it) + "\n").collect::<String>();
    let at =
        |it: usize| format!("{},{}:00-{}:00", ["Mon", "Tue", "Wed", "Thu", "Fri"][it % 5], 9 + it / 5, 10 + it / 5);
    let head = "Course,Teacher,Day,Time,Room\n";
    for (text, why) in [
        (rows(&|it| format!("C{it},T{it},Mon,9:00-10:00,R{it}")), "all 40 classes are at one time"),
        (rows(&|it| format!("C{it},T{it},{},R1", at(it % 4))), "36 of 40 classes clash"),
        (
            rows(&|it| format!("C{it},{},{},R1", if it % 4 == 0 { "10:00" } else { "Lee" }, at(it))),
            "for a teacher or a room",
        ),
        (
            rows(&|it| format!("C{it},T{it},{},R1", if it % 4 == 0 { "Mon,slot K".into() } else { at(it) })),
            "could not be read in 10 rows",
        ),
        (rows(&|it| format!("C{it},T{it},,{}N12,R1", 2 + it % 5)), "\"Time\" seems to say when"),
    ] {
        let import = import(&[("a.csv", &format!("{head}{text}"))]);
        assert!(
            open(&import) == [Topic::Reading] && import.questions[0].text.contains(why),
            "{why}: {:?}",
            import.questions
        );
    }
    assert_eq!(open(&import(&[("a.csv", &format!("{head}{}", rows(&|it| format!("C{it},Lee,{},R1", at(it)))))])), []);
}

#[test]
fn an_answer_is_remembered_for_the_layout_but_a_term_is_not() {
    let text = "Term,Course,Day,Period\nFall,A,Mon,1\nSpring,B,Mon,1";
    let (mut memory, mut source) = (Memory::default(), sources(&[("a.csv", text)]).remove(0));
    source.mapping.answers.extend([(Topic::Term, "Fall".into()), (Topic::Periods, "08:00-09:00".into())]);
    memory.remember(&source);
    let memory: Memory = ron::from_str(&ron::to_string(&memory).unwrap()).unwrap();
    let next = guess(vec![spreadsheet::from_text("b.csv", text).unwrap()], &memory);
    assert_eq!(
        open(&read(&next, &Project::default(), Options::default(), &Progress::default()).unwrap()),
        [Topic::Term]
    );
}

#[test]
fn what_the_first_release_remembered_still_holds() {
    let stored =
        r#"([(shape:"events",columns:[("course","course"),("date","date"),("time","times")],month_first:Some(true))])"#;
    let sheet = spreadsheet::from_text("a.csv", "Course,Date,Time\nA,2/3/2027,9:00-10:00").unwrap();
    let sources = guess(vec![sheet], &ron::from_str(stored).unwrap());
    let import = read(&sources, &Project::default(), Options::default(), &Progress::default()).unwrap();
    assert_eq!((meetings(&import), open(&import)), (vec!["A Wed 09:00-10:00".to_owned()], vec![]));
}

#[test]
fn an_answer_means_the_same_in_any_letter_case() {
    let project = import(&[("events.csv", "event,staff\nA,Lee")]).project;
    let free = answered(&project, "Teacher,Day,Time\nLee,Mon,9:00-12:00", Topic::Times, "Free");
    assert_eq!(free.project.unavailable.len(), 6);
    let dated = answered(&Project::default(), "Course,Date,Time\nA,2/3/2027,9:00-10:00", Topic::Dates, "Month-First");
    assert_eq!(meetings(&dated), ["A Wed 09:00-10:00"]);
}

#[test]
fn a_typed_answer_that_cannot_be_read_leaves_the_question_open() {
    for (text, topic) in [
        ("Course,Day,Period\nA,Mon,3-4", Topic::Periods),
        ("Course,Day,Start\nA,Mon,8:15\nB,,\nC,Tue,9:45\n", Topic::Length),
        ("Course,Teacher,Weekly hours\nA,Lee,45", Topic::TermWeeks),
    ] {
        let mut sources = sources(&[("a.csv", text)]);
        sources[0].mapping.answers.insert(topic, "ninety".into());
        let import = read(&sources, &Project::default(), Options::default(), &Progress::default()).unwrap();
        assert_eq!(open(&import), [topic], "{text}");
    }
}
