//! Offices' own spreadsheets on the command line.

use crate::support::{QUICK, Scratch};

const CLASSES: &str = "Term,Course,Teacher,Days,Time,Room\nFall,LAW,Ann,MW,9:00-9:50,A1\nFall,ART,,F,10:00-10:50,A1\nSpring,MUS,Bo,T,9:00-9:50,A1\n";

#[test]
fn lone_files_are_converted_one_by_one_into_a_folder_that_solves() {
    let scratch = Scratch::new();
    scratch.write("Salas.csv", b"Edif\xedcio;Sala;Lota\xe7\xe3o\r\nNorte;A1;40\r\nNorte;A1;45\r\nSul;B1;-\r\n");
    let run = scratch.run(0, "convert Salas.csv --out clean/");
    assert!(run.stdout.contains("Salas.csv: rooms") && run.stdout.contains("capacity: \"Lotação\""), "{}", run.stdout);
    assert!(run.stderr.contains("left out: Salas.csv, line 3: the room \"A1\" is already listed in line 2"));
    assert_eq!(
        (scratch.files("clean"), scratch.column("clean/rooms.csv", "capacity")),
        (vec!["rooms.csv".into()], vec!["40".into(), "".into()])
    );

    scratch.write("classes.csv", CLASSES);
    scratch.run(0, "convert classes.csv --term Fall --out clean/");
    scratch.write("who.csv", "Student,LAW,ART\ns1,x,\ns2,x,x\n");
    scratch.run(0, "convert who.csv --out clean/");
    assert_eq!(scratch.files("clean"), ["enrolments.csv", "events.csv", "patterns.csv", "periods.csv", "rooms.csv"]);
    scratch.run(0, &format!("solve clean --out t.csv {QUICK}"));
    assert_eq!(scratch.column("t.csv", "size"), ["2", "1"]);
}

#[test]
fn a_table_on_its_own_needs_no_other() {
    let scratch = Scratch::new();
    for table in ["enrolments", "unavailable", "links", "limits", "groups", "term", "periods"] {
        scratch.run(0, &format!("convert faculty/{table}.csv --out {table}/"));
        let file = format!("{table}.csv");
        assert_eq!(scratch.files(table), std::slice::from_ref(&file));
        assert!(
            scratch.read(&format!("{table}/{file}")).lines().count()
                >= scratch.read(&format!("faculty/{file}")).lines().count()
        );
    }
    scratch.write("list.csv", "Y1,40\nY2,50\n");
    scratch.run(0, "convert list.csv --table groups --out told/");
    assert_eq!(scratch.column("told/groups.csv", "size"), ["40", "50"]);
}

#[test]
fn solve_refuses_unreadable_rows_unless_told_to_skip_them_and_names_odd_cells() {
    let scratch = Scratch::new();
    scratch.write("office/Aulas.csv", "Aula,Capacidad\nA1,40\nA1,50\n");
    scratch.write("office/Clases.csv", "Asignatura,Alumnos\nLAW,30\nART,treinta\n");
    let errors = scratch.run(2, &format!("solve office --out t.csv {QUICK}")).stderr;
    assert!(["Aulas.csv, line 3", "--skip-bad-rows"].iter().all(|it| errors.contains(it)), "{errors}");
    let warnings = scratch.run(0, &format!("solve office --out t.csv --skip-bad-rows {QUICK}")).stderr;
    assert!(warnings.contains("Clases.csv, line 3: under \"Alumnos\", the size cannot be \"treinta\""), "{warnings}");
    assert_eq!(scratch.column("t.csv", "event"), ["LAW", "ART"]);
}

#[test]
fn a_question_ends_with_its_flags_and_its_answer_is_remembered() {
    let scratch = Scratch::new();
    scratch.write("a.csv", "Course,Day,Period,Who\nLAW,Mon,2,Ann\n");
    scratch.write("b.csv", "Course,Day,Period,Who\nART,Tue,1,Bo\n");
    let question = scratch.run(2, "convert a.csv --out t.csv").stderr;
    assert!(
        question.contains("When are the periods?") && question.contains("--answer periods=08:00-09:00"),
        "{question}"
    );
    scratch.run(2, "convert a.csv --answer periods=08:00-09:00 --column Whom=staff --out t.csv");
    scratch.run(0, "convert a.csv --answer periods=08:00-09:00 --column Who=staff --out t.csv");
    assert_eq!(scratch.column("t.csv", "start"), ["09:00"]);
    assert!(scratch.run(0, "convert b.csv --out u.csv").stderr.contains("read as the last file with these headings"));
    assert_eq!([scratch.column("u.csv", "start"), scratch.column("u.csv", "staff")], [["08:00"], ["Bo"]]);
    scratch.run(2, "convert b.csv --no-memory --out v.csv");
}

#[test]
fn another_department_s_list_is_previewed_and_added() {
    let scratch = Scratch::new();
    scratch.write("law.csv", "Module,Tutor\nLAW,Ann Lee\n");
    scratch.write("art.csv", "Module,Tutor\nART,Lee Ann\n");
    scratch.run(0, "convert law.csv --out term.ron");
    let before = scratch.read("term.ron");
    assert!(scratch.run(2, "convert art.csv --into term.ron --out term.ron").stderr.contains("--answer unlisted=keep"));
    let run = scratch.run(0, "convert art.csv --into term.ron --out term.ron --keep-unlisted --preview");
    assert!(
        run.stdout.contains("added: ART") && run.stderr.contains("--merge-alike") && scratch.read("term.ron") == before
    );
    scratch.run(0, "convert art.csv --into term.ron --out t.csv --keep-unlisted --merge-alike");
    assert_eq!(scratch.column("t.csv", "staff"), ["Ann Lee", "Ann Lee"]);
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn each_small_awkward_file_is_read_right() {
    let (scratch, shared) = (Scratch::new(), std::env::var("HORARIUM_SHARED").expect("HORARIUM_SHARED is set"));
    let mut judge = std::process::Command::new("python3");
    judge.arg(format!("{shared}/tools/check-readings")).arg(env!("CARGO_BIN_EXE_horarium-cli"));
    judge.arg(format!("{shared}/spreadsheets/small")).env("HORARIUM_LAYOUTS", scratch.path("layouts.ron"));
    let run = crate::support::Run::of(&mut judge);
    assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
}

#[test]
fn an_edited_timetable_updates_the_project_and_its_clash_is_shown() {
    let scratch = Scratch::new();
    scratch.write("classes.csv", CLASSES);
    scratch.run(0, "convert classes.csv --term fall --out term.ron");
    scratch.run(0, "export term.ron --out t.csv");
    scratch.write("t.csv", scratch.read("t.csv").replace("Fri,10:00", "Mon,9:00"));
    let run = scratch.run(0, "convert t.csv --into term.ron --out term.ron");
    assert!(
        run.stdout.contains("Events: 1 changed") && run.stdout.contains("hard: A1 is booked for both"),
        "{}",
        run.stdout
    );
    scratch.run(1, "check term.ron");
}

#[test]
#[ignore = "needs HORARIUM_SHARED"]
fn a_registrar_s_list_is_solved_and_each_class_keeps_its_meetings() {
    let (scratch, shared) = (Scratch::new(), std::env::var("HORARIUM_SHARED").expect("HORARIUM_SHARED is set"));
    // For each event, its days and its minutes.
    let meetings = |file: &str| -> Vec<(String, Option<i32>)> {
        let minute = |time: &str| Some(time.get(..2)?.parse::<i32>().ok()? * 60 + time[3..].parse::<i32>().ok()?);
        let [days, starts, ends] = ["day", "start", "end"].map(|column| scratch.column(file, column));
        let minutes = starts.iter().zip(&ends).map(|(start, end)| Some(minute(end)? - minute(start)?));
        days.into_iter().zip(minutes).collect()
    };
    for file in ["classes-mwf-en.csv", "classes-strict-en.xlsx"] {
        scratch.write(file, std::fs::read(format!("{shared}/spreadsheets/{file}")).unwrap());
        for (term, count) in [("19/FA", 123), ("20/SP", 106)] {
            let report = scratch.run(0, &format!("convert {file} --term {term} --out listed.csv")).stdout;
            assert!(report.contains("pattern \"4 x 50 min\""), "{report}");
            scratch.run(0, &format!("solve {file} --term {term} --out solved.csv {QUICK}"));
            scratch.run(0, &format!("check {file} solved.csv --term {term}"));
            let (listed, mut kept) = (meetings("listed.csv"), 0);
            for (was, (days, minutes)) in listed.iter().zip(meetings("solved.csv")).filter(|(was, _)| was.1.is_some()) {
                assert_eq!((days.split(';').count(), minutes), (was.0.split(';').count(), was.1), "{file} {term}");
                assert!(listed.iter().any(|it| it.0 == days), "{file} {term}: {days}");
                kept += days.split(';').count();
            }
            assert_eq!(kept, count, "{file} {term}");
        }
    }
}
