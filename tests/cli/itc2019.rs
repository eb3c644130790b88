//! ITC-2019 on the command line.

use crate::support::{QUICK, Scratch};

#[test]
fn an_instance_is_checked_converted_and_never_written_over() {
    let (problem, solution) = include_str!("../../fuzz/kept/itc2019/faculty").split_once('\0').unwrap();
    let scratch = Scratch::new();
    scratch.write("a.xml", problem);
    scratch.write("b.xml", format!("\u{feff}{solution}"));
    scratch.run(0, "convert a.xml --out a.ron");
    scratch.run(0, "export a.ron b.xml --out c.xml");
    for files in ["a.xml b.xml", "a.ron c.xml"] {
        let json = scratch.run(0, &format!("check {files} --json")).json();
        assert_eq!((&json["soft"], json["doubts"].as_array().map(Vec::len)), (&27.into(), Some(0)));
    }
    // Class 2 has two times that differ only in their weeks.
    scratch.run(0, "export a.xml b.xml --out t.csv");
    scratch.run(0, "convert a.xml --out tables/");
    assert_eq!(scratch.run(1, "check tables t.csv --json").json()["rules"]["pattern"], 6);
    assert!(scratch.run(2, &format!("solve a.ron --out a.xml {QUICK}")).stderr.contains("this is an instance"));
    assert_eq!(scratch.read("a.xml"), problem);
}
