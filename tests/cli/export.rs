//! `export`, whole and by name.

use crate::support::Desk;

#[test]
fn halls_and_years_show_in_the_files_of_their_parts() {
    let desk = Desk::new();
    desk.write(
        "t.csv",
        "event,day,start,room\nPLENARY,Mon,10:00,HALL\nSEM1,Mon,09:00,EAST\nSEM2,Mon,09:00,WEST\nONLINE,Mon,09:00,\n",
    );
    desk.run(0, "export joined-rooms t.csv --by room --format csv --out rooms/");
    assert_eq!(desk.files("rooms"), ["EAST.csv", "HALL.csv", "WEST.csv"]);
    assert_eq!(desk.column("rooms/EAST.csv", "event"), ["SEM1", "PLENARY"]);

    desk.run(0, "export joined-rooms t.csv --by group --out groups/");
    assert_eq!(desk.column("groups/Y1b.csv", "event"), ["SEM2", "PLENARY"]);
    assert_eq!(desk.column("groups/Y1.csv", "event"), ["SEM1", "SEM2", "PLENARY"]);
}

#[test]
fn an_incomplete_timetable_is_exported_with_a_warning() {
    let desk = Desk::new();
    assert!(desk.run(0, "export version-1.ron --by student --out out/").stderr.contains("incomplete"));
    assert_eq!(desk.column("out/s1.csv", "event"), ["007", "ONLINE", "7", "UNPLACED"]);
    assert_eq!(desk.column("out/s1.csv", "day"), ["Sun", "Mon", "Mon", ""]);
}

#[test]
fn names_cannot_leave_the_folder_or_collide() {
    let desk = Desk::new();
    desk.write("in/events.csv", "event,staff\nA,../up\nB,T1\nC,t1\n");
    desk.run(0, "export in --by staff --out deep/out/");
    assert_eq!(desk.files("deep"), ["out"]);
    assert_eq!(desk.files("deep/out"), ["T1.csv", "_up.csv", "t1 (2).csv"]);
    assert_eq!(desk.column("deep/out/t1 (2).csv", "event"), ["C"]);
}

#[test]
fn a_folder_takes_the_whole_timetable_and_by_needs_one() {
    let desk = Desk::new();
    desk.run(0, "export clock-change --out out/");
    assert_eq!(desk.column("out/timetable.csv", "event"), ["LEC", "LAB"]);
    assert!(desk.run(2, "export clock-change --by staff --out one.csv").stderr.contains("folder"));
}
