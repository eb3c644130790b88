//! `suggest`.

use crate::support::{QUICK, Scratch};

#[test]
fn a_suggested_place_changes_the_penalty_by_what_it_says() {
    let scratch = Scratch::new();
    let before = scratch.run(0, &format!("solve department --out t.csv --json {QUICK}")).json();
    let advice = scratch.run(0, "suggest department t.csv --event HI101-L1 HI101-SemA --json").json();
    assert_eq!(advice["events"][0]["hints"].as_array().unwrap().len(), 45);
    assert!(advice["index_seconds"].is_f64() && advice["events"][1]["hint_seconds"].is_f64());

    let place = &advice["events"][1]["places"][0];
    let columns = ["event", "day", "start", "room"];
    let table = columns.map(|column| scratch.column("t.csv", column));
    let rows = (0..table[0].len()).map(|row| {
        match place["moves"].as_array().unwrap().iter().find(|it| it["event"] == table[0][row].as_str()) {
            Some(moved) => columns.map(|column| moved[column].as_str().unwrap_or_default()).join(","),
            None => table.each_ref().map(|column| column[row].as_str()).join(","),
        }
    });
    scratch.write("moved.csv", format!("{}\n{}", columns.join(","), rows.collect::<Vec<_>>().join("\n")));
    let after = scratch.run(0, "check department moved.csv --json").json();
    assert_eq!(after["soft"].as_i64().unwrap() - before["soft"].as_i64().unwrap(), place["soft"]);
}

#[test]
fn an_event_with_no_free_place_gets_a_chain_and_reasons() {
    let scratch = Scratch::new();
    scratch.write("tight/periods.csv", "day,start,end\nMon,09:00,10:00\nTue,09:00,10:00\n");
    scratch.write("tight/events.csv", "event,staff,rooms,day,start\nA,T1,none,,\nB,T1,none,Mon,09:00\n");
    scratch.write("tight/unavailable.csv", "kind,name,day\nevent,A,Tue\n");
    let text = scratch.run(0, "suggest tight --event A").stdout;
    for line in ["It fits at 0 of 2 starts.", "A on Mon 09:00, B on Tue 09:00", "Mon 09:00: T1 teaches B"] {
        assert!(text.contains(line), "{text}");
    }
    assert!(scratch.run(2, "suggest tight --event Z").stderr.contains("there is no event \"Z\""));
}

#[test]
fn an_event_with_a_pattern_is_advised_row_by_row() {
    let scratch = Scratch::new();
    let rows = "3h,Mon;Wed;Fri,09:00,50,\n3h,Tue;Thu,09:30,75,4\n3h,Tue;Thu,14:00,75,\n";
    scratch.write("term/patterns.csv", format!("pattern,days,start,minutes,weight\n{rows}"));
    let events = "A,3h,,T1,none,Mon;Wed;Fri,09:00\nB,,20,T1,none,Thu,15:00\n";
    scratch.write("term/events.csv", format!("event,pattern,minutes,staff,rooms,day,start\n{events}"));
    scratch.write("term/rules.csv", "rule,value\nstaff_gaps,0\n");
    let text = scratch.run(0, "suggest term --event A").stdout;
    for line in ["It fits at 2 of 3 rows.", "+4  A on Tue/Thu 09:30–10:45 (Pattern prices +4)"] {
        assert!(text.contains(line), "{text}");
    }
    let json = scratch.run(0, "suggest term --event A --json").json();
    let hint = ["day", "start", "end", "reasons"].map(|key| json["events"][0]["hints"][2][key].to_string());
    assert_eq!(hint.join(" "), r#""Tue;Thu" "14:00" "15:15" ["T1 teaches B"]"#);

    scratch.run(0, "publish term --out term.ron");
    scratch.write("moved.csv", "event,day,start\nA,Tue;Thu,09:30\nB,Thu,15:00\n");
    let text = scratch.run(0, "changes term.ron moved.csv --out changes.csv").stdout;
    assert!(text.starts_with("A: Mon/Wed/Fri 09:00–09:50 → Tue/Thu 09:30–10:45\n1 change;"), "{text}");
    assert_eq!(scratch.column("changes.csv", "day"), ["Tue;Thu"]);
}
