//! The `waivers` table: the violations that have been accepted.

use crate::model::{EventId, Project, Waiver, sorted};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind};
use crate::schema::declaration::{Unlisted, table};
use crate::schema::deletion::Deletion;
use crate::schema::fault::{optional_date, text_of};
use crate::schema::kind::TableKind::{Events, Waivers};
use crate::schema::kind::names_of;
use crate::schema::table::Schema;

table! {
    WaiverRecord {
        kind: Waivers,
        name: "waivers",
        label: "Accepted violations",
        nouns: ("accepted violation", "accepted violations"),
        purpose: "Broken hard rules that someone has decided to live with, and why.",
        unlisted: Unlisted::Kept,
        is_extra: true,
    }
    violation: String = [Column::new("violation", "Violation", 20, "The rule that is broken.").identifying()];
    events: Vec<String> = [Column::new("events", "Events", 24, "Those that break it.").of(Kind::Name(Events)).list().identifying()];
    date: String = [Column::new("date", "Date", 12, "Where it is broken on one date.").of(Kind::Date).identifying()];
    who: String = [Column::new("who", "Who", 16, "The person or the room that it is about.").identifying()];
    about: String = [Column::new("about", "About", 40, "The places and the figures that were accepted.").identifying()];
    reason: String = [Column::new("reason", "Reason", 40, "Why it is accepted.").of(Kind::Prose)];
}

impl Schema for WaiverRecord {
    fn describe_all(project: &Project) -> Vec<Self> {
        let record = |Waiver { rule, events, date, who, about, reason }| WaiverRecord {
            violation: rule,
            events: names_of(project, &events),
            date: text_of(date),
            who,
            about,
            reason,
        };
        project.waivers.iter().cloned().map(record).collect()
    }

    fn resolve_all(records: &[Self], project: &mut Project, checks: &mut Checks) {
        checks.each(records, |checks, record| {
            let WaiverRecord { violation, events, date, who, about, reason } = record.clone();
            let (events, date) = (sorted(checks.ids::<EventId>(&events)), checks.ok(optional_date(&date)).flatten());
            project.waivers.push(Waiver { rule: violation, events, date, who, about, reason });
        });
    }

    fn follow(project: &mut Project, deletion: &mut Deletion) {
        let effect = ("accepted violation is forgotten", "accepted violations are forgotten");
        deletion.retain(Waivers, &mut project.waivers, effect, |deletion, row| deletion.prune(&mut row.events) == 0);
    }
}
