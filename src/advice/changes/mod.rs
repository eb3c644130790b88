//! How two versions of a timetable differ, and who must be told.

mod change;
mod dates;
mod letters;
mod reseating;
mod sheets;

pub use change::{Change, who_must_be_told};
pub use letters::letters;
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

    #[test]
    fn teachers_weeks_dates_and_removed_classes_reach_those_they_concern() {
        let open = |events: &str, exceptions: &str| {
            let (events, exceptions) = (
                format!("event,staff,groups,weeks,day,start\n{events}"),
                format!("event,date,staff,cancelled\n{exceptions}"),
            );
            let fixed = [
                ("term.csv", "week,monday\n1,2027-03-01\n2,2027-03-08"),
                ("staff.csv", "staff\nT\nU\nV\nW"),
                ("groups.csv", "group\nG\nH"),
            ];
            parse(&[&fixed[..], &[("events.csv", &events), ("exceptions.csv", &exceptions)]].concat()).unwrap().project
        };
        let before = open("A,T,G,,Mon,09:00\nB,T,G,,Tue,09:00\nC,T,G,,Wed,09:00\nGONE,W,H,,Thu,09:00", "");
        let after =
            open("A,U,G,,Mon,09:00\nB,T,G,odd,Tue,09:00\nC,T,G,,Wed,09:00", "C,2027-03-03,V,\nC,2027-03-10,,yes");
        let changes = Change::between(&after, &Version::of(&before, ""), &Version::of(&after, ""));
        assert_eq!(Vec::from_iter(changes.iter().map(Change::kind)), ["teacher", "weeks", "dates", "cancelled"]);
        let told = letters(&after, &changes)
            .into_iter()
            .map(|it| format!("{}: {}", after.name_of(it.person), it.changes.join(" | ")));
        let dates = "B\n  every week → odd weeks | C\n  on Wed 3 Mar: with V\n  on Wed 10 Mar: cancelled";
        assert_eq!(
            told.collect::<Vec<_>>(),
            [
                &format!("T: A\n  no longer teaches it: Mon 09:00–10:00 | {dates}"),
                "U: A\n  now teaches it: Mon 09:00–10:00",
                "V: C\n  teaches it on Wed 3 Mar 09:00–10:00",
                "W: GONE\n  Thu 09:00–10:00 → cancelled",
                &format!("G: A\n  T → U | {dates}"),
                "H: GONE\n  Thu 09:00–10:00 → cancelled",
            ]
        );
    }
}
