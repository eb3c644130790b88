//! How two versions of a timetable differ, and who must be told.

mod change;
mod reseating;
mod sheets;

pub use change::{Change, who_must_be_told};
pub use reseating::Reseating;
pub use sheets::sheets;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::parse;
    use crate::model::Version;

    #[test]
    fn each_kind_of_change_is_named_with_those_it_touches() {
        let open = |events: &str| {
            let events = format!("event,staff,day,start,room\n{events}");
            parse(&[("events.csv", &events), ("rooms.csv", "room\nA\nB"), ("enrolments.csv", "student,event\ns,R")])
                .unwrap()
                .project
        };
        let before = open("SAME,T,Mon,09:00,A\nR,T,Mon,10:00,A\nT,U,Mon,11:00,A\nOUT,,Tue,09:00,A\nGONE,,Wed,09:00,A");
        let after = open("SAME,T,Mon,09:00,A\nR,T,Mon,10:00,B\nT,U,Fri,11:00,A\nOUT\nNEW,,Wed,09:00,B");
        let changes = Change::between(&after, &Version::of(&before, ""), &Version::of(&after, ""));
        let kinds: Vec<_> = changes.iter().map(|it| format!("{} {}", it.name, it.kind())).collect();
        assert_eq!(kinds, ["GONE cancelled", "NEW added", "OUT unplaced", "R room", "T time"]);
        let [_, people] = sheets(&after, &changes);
        let told: Vec<String> = people.rows().map(|row| row.cells().collect::<Vec<_>>().join(",")).collect();
        assert_eq!(
            told,
            [
                "staff,T,R,Mon 10:00–11:00 in A → B",
                "staff,U,T,Mon 11:00–12:00 in A → Fri 11:00–12:00 in A",
                "student,s,R,Mon 10:00–11:00 in A → B"
            ]
        );
    }
}
