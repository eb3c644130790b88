//! Week grids, in each arrangement.

use super::*;
use crate::formats::Sheet;
use crate::formats::tables::Marks;

const WEEK: [&str; 3] =
    ["Algebra Mon 09:00-10:00 R1 Dr Lee", "Optics Tue 10:00-12:00 R2 Dr Ray", "Waves Wed 09:00-10:00 R1 Dr Ray"];

/// Cells are parted by `,`, and `~` is a line break. `<` is merged with the cell on its left, and `^` with that above.
fn sheet(name: &str, text: &str) -> Sheet {
    let mut rows: Vec<Vec<String>> =
        text.lines().map(|it| it.split(',').map(|it| it.replace('~', "\n")).collect()).collect();
    let mut marks = Marks::default();
    for row in 0..rows.len() {
        for column in 0..rows[row].len() {
            let right = rows[row][column + 1..].iter().take_while(|it| *it == "<").count();
            let down = rows[row + 1..].iter().take_while(|it| it.get(column).is_some_and(|it| it == "^")).count();
            if right + down > 0 {
                marks.merged.push(((row as u32, column as u32), ((row + down) as u32, (column + right) as u32)));
                let text = rows[row][column].clone();
                rows[row..=row + down].iter_mut().for_each(|it| it[column..=column + right].fill(text.clone()));
            }
        }
    }
    let mut sheet = Sheet::new(name, &format!("a.xlsx, sheet {name}"), [""; 0]);
    rows.iter().enumerate().for_each(|(row, cells)| sheet.push_at(row + 1, cells));
    sheet.marks = Some(marks.into());
    sheet
}

fn book(sheets: &[(&str, &str)]) -> Import {
    let sources = guess(sheets.iter().map(|(name, text)| sheet(name, text)).collect(), &Memory::default());
    read(&sources, &Project::default(), Options::default(), &Progress::default()).unwrap()
}

#[test]
fn one_week_is_the_same_in_every_arrangement() {
    let (a, o, w) = ("Algebra~R1~Dr Lee", "Optics~R2~Dr Ray", "Waves~R1~Dr Ray");
    let hours = "09:00-10:00,10:00-11:00,11:00-12:00";
    for (name, text) in [
        ("days across, a long class twice", format!("Time,Monday,Tuesday,Wednesday\n9-10,{a},,{w}\n10-11,,{o},\n11-12,,{o},\n12-13,LUNCH,,")),
        ("days down, merged", format!("Spring term\nDay,{hours}\nLunes,{a}\nMartes,,{o},<\nMiércoles,{w}")),
        ("starts alone", format!(",Mo,Di,Mi,Do,Fr\n09:00,{a},,{w}\n10:00,,{o}\n11:00,,^\n12:00")),
        ("a row for each part", "Time,Mon,Tue,Wed\n9:00-10:00,Algebra,,Waves\n,Room R1,,Room R1\n,Dr Lee,,Dr Ray\n10:00-12:00,,Optics\n,,Room R2\n,,Dr Ray".into()),
        ("hours in the cells", format!("Monday,Tuesday,Wednesday\n09:00-10:00~{a},10:00-12:00~{o},09:00-10:00~{w}")),
        ("rooms down under days and hours", format!("Room,Mon,<,<,Tue,<,<,Wed,<,<\n,{hours},{hours},{hours}\nR1,Algebra~Dr Lee,,,,,,Waves~Dr Ray\nR2,,,,,Optics~Dr Ray,<")),
        ("rooms across", "Day,Time,Room R1,Room R2\nMon,9:00-10:00,Algebra~Dr Lee\n,10:00-12:00\nTue,9:00-10:00\n,10:00-12:00,,Optics~Dr Ray\nWed,9:00-10:00,Waves~Dr Ray".into()),
        ("period numbers with a key", format!("Period,Mon,Tue,Wed\n1,{a},,{w}\n2,,{o}\n3,,^\nKey\nPeriod,From,To\n1,09:00,10:00\n2,10:00,11:00\n3,11:00,12:00")),
    ] {
        let import = book(&[("Sheet1", &text)]);
        let found: Vec<String> = meetings(&import).iter().map(|it| it.replace("Room ", "")).collect();
        assert_eq!((found, open(&import)), (WEEK.map(String::from).into(), vec![]), "{name}");
    }
}

#[test]
fn a_sheet_for_each_day_or_cohort_and_a_lecture_that_they_share() {
    let day = |cells: &str| format!("Rooms,9:00-10:00,10:00-11:00,11:00-12:00\n{cells}");
    let sheets = [day("R1,Algebra~Dr Lee\nR2"), day("R1\nR2,,Optics~Dr Ray,<"), day("R1,Waves~Dr Ray\nR2")];
    assert_eq!(meetings(&book(&[("Monday", &sheets[0]), ("Tuesday", &sheets[1]), ("Wednesday", &sheets[2])])), WEEK);

    let week = |own: &str| format!("Time,Mon,Tue,Wed\n9:00-10:00,Algebra~R1~Dr Lee,{own}\n10:00-11:00");
    let import = book(&[("Civil 1", &week("Soils~R2~Dr Ray")), ("Civil 2", &week(",Roads~R2~Dr Ray"))]);
    let groups: Vec<_> = Records::of(&import.project).events.iter().map(|it| it.groups.join("+")).collect();
    assert_eq!(groups, ["Civil 1+Civil 2", "Civil 1", "Civil 2"]);
}

#[test]
fn classes_side_by_side_are_for_parts_of_the_group_and_their_rooms_still_clash() {
    let text = "Time,Mon,Tue,Wed\n9:00-10:00,Optics~Room 1~Dr Lee~~Waves~Room 2~Dr Ray,Algebra~Room 1~Dr Lee\n10:00-11:00,,,Logic~Room 1~Dr Fox";
    let import = book(&[("Year 1", text)]);
    let groups: Vec<_> =
        Records::of(&import.project).groups.iter().map(|it| format!("{}<{}", it.name, it.parent.concat())).collect();
    assert_eq!(
        (groups, clashes(&import)),
        (["Year 1 (1)<Year 1", "Year 1 (2)<Year 1", "Year 1<"].map(String::from).into(), 0)
    );
    assert_eq!(clashes(&book(&[("Year 1", &text.replace("Room 2", "Room 1"))])), 1);
}

#[test]
fn columns_that_come_again_for_each_group_with_rows_for_odd_and_even_weeks() {
    let text = "День,Время,Неделя,ИТ-1,,,ИТ-2\n,,,Дисциплина,Преподаватель,Ауд.,Дисциплина,Преподаватель,Ауд.\n\
        Понедельник,09-00 - 10-30,I,Алгебра,Иванов И.И.,101\n^,^,II,,,,Алгебра,Иванов И.И.,101\n^,10-40 - 12-10,I\n^,^,II\n\
        Вторник,09-00 - 10-30,I,3-5 н. Оптика,Петров П.П.,102\n^,^,II";
    let import = book(&[("Лист1", text)]);
    let events = Records::of(&import.project).events;
    let told: Vec<_> = events
        .iter()
        .map(|it| [&*it.title, &it.course, &it.groups[0], &it.weeks, &it.place.room][1..].join(" "))
        .collect();
    assert_eq!(
        (told, clashes(&import)),
        (["Алгебра ИТ-1 odd 101", "Алгебра ИТ-2 even 101", "Оптика ИТ-1 3;5 102"].map(String::from).into(), 0)
    );
}

#[test]
fn a_key_under_a_grid_gives_titles_and_teachers() {
    let text = "Day,9:00-10:00,10:00-11:00,11:00-12:00\nMon,CS101,CS102\nTue,CS102\nKey\nCourse code,Course name,Faculty\nCS101,Logic,Ann Lee\nCS102,Graphs,Bo Ray";
    let events = Records::of(&book(&[("A", text)]).project).events;
    let told: Vec<_> = events.iter().map(|it| format!("{} {}", it.title, it.staff.concat())).collect();
    assert_eq!(told, ["Logic Ann Lee", "Graphs Bo Ray", "Graphs Bo Ray"]);
}

#[test]
fn a_grid_that_lacks_its_day_or_its_hours_is_asked_about() {
    assert_eq!(open(&book(&[("A", "Room,9:00-10:00,10:00-11:00,11:00-12:00\nR1,Algebra\nR2,,Optics")])), [Topic::Day]);
    assert_eq!(open(&book(&[("A", "Period,Mon,Tue,Wed\n1,Algebra\n2,,Optics\n3,,,Waves")])), [Topic::Periods]);
}

#[test]
fn a_list_with_days_at_its_side_or_along_its_top_is_no_grid() {
    for text in [
        "Day,Start,End,Module,Title,Room\nMon,09:00,10:00,M1,Algebra,R1\nTue,10:00,12:00,M2,Optics,R2\nWed,09:00,10:00,M3,Waves,R1",
        "Course,Mon,Tue,Wed,Thu\nAlgebra,9:00-10:00,10:00-11:00,11:00-12:00,\nOptics,,10:00-12:00,,",
        "M1,830,Mon,09:00,10:00\nM2,845,Tue,10:00,11:00\nM3,900,Wed,11:00,12:00\nM4,915,Thu,12:00,13:00\nM5,930,Fri,13:00,14:00",
    ] {
        assert!(sources(&[("a.csv", text)])[0].grid.is_none(), "{text}");
    }
}

#[test]
fn weeks_that_a_cell_gives_and_that_cannot_be_read_are_reported() {
    let read = |weeks: &str| {
        let text = format!("Time,Mon,Tue,Wed\n9:00-10:00,Algebra~R1~Dr Lee~{weeks},Optics~R2~Dr Ray\n10:00-11:00");
        let import = book(&[("Sheet1", &text)]);
        let event = Records::of(&import.project).events.remove(0);
        assert_eq!(event.name, "Algebra", "{weeks}");
        (event.weeks, said(&import.doubts))
    };
    for (cell, unread, weeks) in [
        ("all except 7", "all except 7", ""),
        ("from 5", "from 5", ""),
        ("from week 5", "from week 5", ""),
        ("12 weeks", "12 weeks", ""),
        ("weeks 5+", "weeks 5+", ""),
        ("weeks 1-9~not 7", "not 7", "1-9"),
        ("until 6~odd", "until 6", "odd"),
    ] {
        let (found, told) = read(cell);
        assert!(
            found == weeks && told.contains(&format!("line 2: \"{unread}\" could not be")),
            "{cell}: {found} {told}"
        );
    }
    for (cell, weeks) in [("weeks 1-3~weeks 7-9", "1-3;7-9"), ("weeks 1 to 6~odd", "1;3;5"), ("even", "even")] {
        let (found, told) = read(cell);
        assert!(found == weeks && !told.contains("set of weeks"), "{cell}: {found} {told}");
    }
}

#[test]
fn two_classes_with_their_hours_on_one_line_stay_two_or_are_reported() {
    let read = |cell: &str| {
        book(&[("Sheet1", &format!("Monday,Tuesday,Wednesday\n{cell},10:00-12:00 Waves,09:00-10:00 Logic"))])
    };
    for cell in [
        "09:00-10:00 Algebra 11:00-12:00 Optics",
        "09:00-10:00 Algebra / 11:00-12:00 Optics",
        "Algebra 09:00-10:00 Optics 11:00-12:00",
        "Algebra (09:00-10:00); Optics (11:00-12:00)",
        "Algebra 09:00-10:00~Optics 11:00-12:00",
    ] {
        let all =
            ["Algebra Mon 09:00-10:00", "Logic Wed 09:00-10:00", "Optics Mon 11:00-12:00", "Waves Tue 10:00-12:00"];
        assert_eq!(meetings(&read(cell)), all, "{cell}");
    }
    let found = meetings(&read("Algebra 09:00-10:00 Room 1; Optics 11:00-12:00 Room 2"));
    assert_eq!([&found[0], &found[2]], ["Algebra Mon 09:00-10:00 Room 1", "Optics Mon 11:00-12:00 Room 2"]);
    for cell in ["Algebra 09:00-10:00 and 11:00-12:00", "Algebra 09:00-10:00 hall Optics 11:00-12:00 annex"] {
        assert!(said(&read(cell).doubts).contains("could not be made out"), "{cell}");
    }
}
