//! Least change, versions, and the list of changes.

use crate::support::{QUICK, Scratch};

/// BIG can only have the hall. On Monday at nine, that takes moving SMALL out of it, and nothing else need move.
fn school() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("s/rooms.csv", "room,capacity\nOLD,100\nHALL,100\nDEN,20\n");
    scratch.write("s/periods.csv", "day,start\nMon,09:00\nMon,10:00\nTue,09:00\n");
    let events =
        "BIG,80,T1,Mon,09:00,OLD\nSMALL,10,T2,Mon,09:00,HALL\nNEXT,80,T1,Mon,10:00,HALL\nLAST,80,T1,Tue,09:00,OLD\n";
    scratch.write("s/events.csv", format!("event,size,staff,day,start,room\n{events}"));
    scratch
}

#[test]
fn a_repair_moves_the_fewest_events_and_prefers_rooms_to_times() {
    let scratch = school();
    assert_eq!(scratch.run(0, &format!("solve s --repair --out t.csv --json {QUICK}")).json()["moved"], 0);
    scratch.run(0, "publish s --name Autumn --out s/");
    scratch.write("s/unavailable.csv", "kind,name,day\nroom,OLD,Mon\n");
    assert_eq!(scratch.run(0, &format!("solve s --repair --out p.ron --json {QUICK}")).json()["moved"], 2);

    let changes = scratch.run(0, "changes p.ron --out c.csv").stdout;
    assert!(
        changes.starts_with("BIG: Mon 09:00–10:00 in OLD → HALL\nSMALL: Mon 09:00–10:00 in HALL → DEN\n2 changes"),
        "{changes}"
    );
    assert_eq!(scratch.column("c.csv", "staff"), ["T1", "T2"]);
    assert_eq!(
        scratch.run(0, "changes p.ron --since t.csv").stdout,
        scratch.run(0, "changes p.ron --since Autumn").stdout
    );
    scratch.run(0, "changes p.ron --out c.xlsx");
    assert!(scratch.run(2, "changes p.ron --since Spring").stderr.contains("The versions are Autumn"));
}
