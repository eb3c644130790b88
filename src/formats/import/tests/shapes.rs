//! Each shape of table, and each way of saving it.

use super::*;

const ROOMS: &str =
    "Room,Seats,Building,Facilities\nA1,120,North,\"projector, sink\"\n007,30,South,\nB2,N/A,South,sink\n";

#[test]
fn rooms_are_the_same_however_they_are_laid_out() {
    let expected = records(ROOMS).rooms;
    let seats: Vec<_> = expected.iter().map(|it| (it.name.as_str(), it.capacity, it.features.len())).collect();
    assert_eq!(seats, [("A1", Some(120), 2), ("007", Some(30), 0), ("B2", None, 1)]);
    for text in [
        "Rooms, spring 2027\n\nROOM ;\u{a0}SEATS;BUILDING;FACILITIES\nA1 ;120,0;North;projector, sink\n;;;\n007;30;South;-\nB2;-;South;sink\nTotal;150;;\n",
        "Bâtiment,Salle,Capacité,Équipements\nNorth,A1,120,projector;sink\nSouth,007,30,\nSouth,B2,,sink\n",
        "Gebäude\tRaum\tPlätze\tKlausurplätze\tsink\tprojector\nNorth\tA1\t120\t60\tx\tja\nSouth\t007\t30\t15\t\tnein\nSouth\tB2\tk.A.\t\tX\t\n",
        "Posti,Aula,Edificio,Dotazioni\n120 posti,A1,North,\"projector,sink\"\n30,007,South,\n,B2,South,sink\n",
        "Código,Capacidad del aula,Edificio,Equipamiento\nA1,120,North,projector|sink\n007,30,South,\nB2,n/d,South,sink\n",
    ] {
        assert_eq!(records(text).rooms, expected, "{text}");
    }
}

#[test]
fn with_no_headings_the_values_decide_and_that_is_said() {
    let text = "0101,Seminar room,24,1\n0102,Physics lab,N/A,0\n0201,Lecture hall,200,1\n0202,Seminar room,24,1\n";
    let import = import(&[("a.csv", text)]);
    let rooms: Vec<_> = import.project.rooms.iter().map(|it| (it.name.as_str(), it.capacity)).collect();
    assert_eq!(rooms, [("0101", Some(24)), ("0102", None), ("0201", Some(200)), ("0202", Some(24))]);
    assert!(said(&import.doubts).contains("no headings"));
    assert_eq!(
        places(&records("LAW1,Contract Law,Ann Lee,Tue,10:00,12:00\nART2,Modern Art,Bo Ray,Wed,09:00,10:00")),
        ["LAW1 Tue 10:00 x2", "ART2 Wed 09:00 x1"]
    );
}

#[test]
fn a_room_listed_twice_is_one_room_and_both_rows_are_named() {
    let import = import(&[("a.csv", "Room,Seats\nA1,10\nA2,20\na1 ,30\n")]);
    assert_eq!(import.project.rooms.len(), 2);
    assert!(said(&import.left_out).starts_with("a.csv, line 4: the room \"a1\" is already listed in line 2"));
    let rooms = records("Building,Room,Seats\nNorth,101,10\nSouth,101,20").rooms;
    assert_eq!([&rooms[0].name, &rooms[1].name], ["North 101", "South 101"]);
}

#[test]
fn a_class_that_meets_on_several_days_is_one_event_however_it_is_laid_out() {
    let expected = ["M1-A Mon;Wed;Thu 12:30 R1 [3 x 50 min]", "M2-A Tue 12:30 R2 [1 x 110 min]", "M3-A x1"];
    for text in [
        "Course,Section,Days,Time,Room\nM1,A,MWTH,12:30PM - 1:20PM,R1\nM2,A,T,12:30PM - 2:20PM,R2\nM3,A,,TBA,\nM4,A,F,1:30-2:20,R1",
        "Course,Section,Meeting Patterns,Room\nM1,A,MWR | 12:30 PM - 1:20 PM,R1\nM2,A,Tue 12:30-14:20,R2\nM3,A,,\nM4,A,F 1:30-2:20pm,R1",
        "Course,Sec,Mon,Tue,Wed,Thu,Fri,Begin,End,Room\nM1,A,M,,W,R,,1230,1320,R1\nM2,A,,x,,,,1230,1420,R2\nM3,A,,,,,,,,\nM4,A,,,,,x,1330,1420,R1",
        "Asignatura,Sección,Lunes,Martes,Miércoles,Jueves,Viernes,Aula\nM1,A,12:30-13:20,,12:30-13:20,12:30-13:20,,R1\nM2,A,,12:30-14:20,,,,R2\nM3,A,,,,,,\nM4,A,,,,,13:30-14:20,R1",
    ] {
        let records = records(text);
        assert_eq!(places(&records)[..3], expected, "{text}");
        assert_eq!(records.periods.len(), 5 * 2);
        assert_eq!(records.links, []);
    }
}

#[test]
fn dated_meetings_become_weekly_events_and_a_term() {
    let text = "Módulo;Data;Início;Fim;Sala\nLAW;14/12/2026;9h;10h30;A\nLAW;04/01/2027;9h;10h30;B\nLAW;21/12/2026;9h;10h30;A\nLAW;22/12/2026;9h;10h30;A";
    let records = records(text);
    assert_eq!(places(&records), ["LAW/1 Mon 09:00 A x1", "LAW/2 Tue 09:00 A x1"]);
    assert_eq!([&records.events[0].weeks, &records.events[1].weeks], ["1-2;4", "2"]);
    assert_eq!((records.term.len(), records.term[3].monday.as_str()), (4, "2027-01-04"));
}

#[test]
fn the_weekday_settles_a_date_and_otherwise_it_is_asked_about() {
    let monday = |import: &Import| import.project.term[0].monday.to_string();
    let settled = import(&[("a.csv", "Class,Day,Date,Start\nLAW,Mon,2/3/2020,9:00")]);
    assert_eq!(open(&settled), [Topic::Dates], "both are Mondays");
    let settled = import(&[("a.csv", "Class,Day,Date,Start\nLAW,Tue,2/4/2020,9:00")]);
    assert_eq!((monday(&settled), open(&settled)), ("2020-02-03".into(), vec![]));
}

#[test]
fn one_term_is_read_and_the_others_are_named() {
    let mut sources = sources(&[("a.csv", "Semester,Code,Title\nFall,A,x\nSpring,A,y\nFall,B,z")]);
    let read = |sources: &[Source]| read(sources, &Project::default(), Options::default(), &Progress::default());
    let import = read(&sources).unwrap();
    assert!(import.questions[0].problem().remedy.contains("--term Spring  Only Spring (1 row)"));
    sources[0].mapping.answers.insert(Topic::Term, "spring".into());
    assert_eq!(read(&sources).unwrap().project.events.first().unwrap().title, "y");
    sources[0].mapping.answers.insert(Topic::Term, "Winter".into());
    assert!(read(&sources).is_err());
}

#[test]
fn counted_meetings_blank_teachers_and_doubtful_codes() {
    let text = "Code,Name,Lecturer,Sessions per week,Duration\nLAW,Law,,2,90\nART,Art,TBA,1,60\nART,Art,Ann,1,60\n,,ann,1,120\n,Music,,1,50";
    let records = records(text);
    assert_eq!(
        places(&records),
        ["LAW/1 90 min", "LAW/2 90 min", "ART/1 x1", "ART/2 x1", "Class/1 x2", "Music 50 min"]
    );
    assert_eq!(records.names(TableKind::Staff), ["Ann"]);
    assert_eq!((records.links.len(), records.links[0].weight.is_some()), (1, true));
}

#[test]
fn a_comma_parts_two_teachers_but_not_a_name() {
    assert_eq!(
        records("Course,Teacher\nA,\"Lee, Ann\"\nB,\"Ray, Bo; Lee, Ann\"").names(TableKind::Staff),
        ["Lee, Ann", "Ray, Bo"]
    );
    assert_eq!(
        records("Course,Teacher\nA,\"Lee, Ray\"\nB,Ray\nC,Kim / Fox").names(TableKind::Staff),
        ["Lee", "Ray", "Kim", "Fox"]
    );
}

#[test]
fn a_short_group_belongs_to_its_programme_and_year() {
    let records = records("Titulación,Curso,Grupo,Asignatura\nGII,1,A,Álgebra\nGII,2,A,Redes");
    assert_eq!([&records.groups[0].name, &records.groups[1].name], ["GII 1 A", "GII 2 A"]);
}

#[test]
fn enrolments_come_as_pairs_lists_or_a_matrix() {
    let events = ("events.csv", "event,course\nLAW-1,LAW\nLAW-2,LAW\nART1\nMUS1");
    let enrolments = |text| {
        let import = import(&[events, ("a.csv", text)]);
        assert_eq!(import.left_out, [], "{text}");
        Records::of(&import.project).enrolments
    };
    let expected = enrolments("student,event\ns1,ART1\ns1,LAW\ns2,ART1\ns2,MUS1");
    assert_eq!((expected.len(), &expected[0].courses[..]), (2, &["LAW".to_owned()][..]));
    for text in [
        "Name,Roll Number,Course Code,Teacher\nAnn,s1,art1,T\nAnn,s1,LAW,U\nBo,s2,ART1,T\nBo,s2,MUS1,V",
        "Matrikelnummer;Kurs\ns1;ART1, LAW\ns2;ART1 MUS1",
        "Student ID,Module 1,Module 2,Module 3\ns1,ART1,LAW,\ns2,ART1,,MUS1",
        "Aluno,MUS1,LAW,ART1\ns1,,X,X\ns2,x,,1",
        "Course,Students\nART1,\"s1, s2\"\nLAW,s1\nMUS1,s2",
        "Student no,Course\ns1,ART1\n,LAW\ns2,ART1\n,MUS1\n",
    ] {
        assert_eq!(enrolments(text), expected, "{text}");
    }
    let unknown = import(&[events, ("a.csv", "Student,Module\ns1,ART1\ns1,MUZ1")]);
    assert!(said(&unknown.left_out).starts_with("a.csv, line 3: there is no event \"MUZ1\". Did you mean \"MUS1\"?"));
}

#[test]
fn a_corrected_mapping_is_remembered_whatever_the_order_of_columns() {
    let (mut memory, mut source) = (Memory::default(), sources(&[("a.csv", "Room,Seats,Chairs\nA,1,2")]).remove(0));
    source.mapping.fields = vec![Some(Field::Room), None, Some(Field::Capacity)];
    memory.remember(&source);
    let next = guess(vec![spreadsheet::from_text("b.csv", "CHAIRS,Room,Seats\n2,A,1").unwrap()], &memory);
    assert_eq!(next[0].mapping.fields, [Some(Field::Capacity), Some(Field::Room), None]);
}

#[test]
fn a_cancelled_import_ends() {
    let progress = Progress::default();
    progress.cancel();
    assert!(read(&sources(&[("a.csv", ROOMS)]), &Project::default(), Options::default(), &progress).is_err());
}
