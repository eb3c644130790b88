//! The `term` table.

use std::collections::HashSet;

use jiff::civil::Date;

use crate::model::{Project, TermWeek, bounds};
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::{Column, Kind};
use crate::schema::declaration::{Unlisted, table};
use crate::schema::deletion::Deletion;
use crate::schema::fault::{Fault, date};
use crate::schema::kind::TableKind::Term;
use crate::schema::table::{RowByRow, put_in};

table! {
    TermRecord {
        kind: Term,
        name: "term",
        label: "Term dates",
        nouns: ("teaching week", "teaching weeks"),
        purpose: "The term gives each teaching week its dates. Calendars and changes on single dates need it.",
        needs: "its Monday",
        unlisted: Unlisted::Removed,
        most: (bounds::WEEKS as usize, "weeks"),
    }
    week: u32 = [
        Column::new("week", "Week", 19, "The number that events' weeks refer to, from 1.")
            .of(Kind::Number(1, bounds::WEEKS)).identifying()
    ];
    monday: String = [
        Column::new("monday", "Monday", 14, "The date of its Monday, as YYYY-MM-DD.").of(Kind::Date).needed()
    ];
    closed: Vec<String> = [
        Column::new("closed", "Closed", 52, "Its dates with no teaching, with ; between them.").of(Kind::Date).list()
    ];
}

impl RowByRow for TermRecord {
    type Row = TermWeek;

    fn count(project: &Project) -> usize {
        project.term.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let TermWeek { week, monday, closed } = &project.term[row];
        TermRecord { week: *week, monday: monday.to_string(), closed: closed.iter().map(Date::to_string).collect() }
    }

    fn resolve(&self, _: &Project, checks: &mut Checks) -> Vec<TermWeek> {
        let TermRecord { week, monday, closed } = self;
        let closed = distinct(closed.iter().filter_map(|text| checks.ok(date(text))).collect());
        vec![TermWeek { week: *week, monday: checks.ok(date(monday)).unwrap_or_default(), closed }]
    }

    fn put(project: &mut Project, at: usize, row: TermWeek) {
        put_in(&mut project.term, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        deletion.remove(Term, &mut project.term);
    }

    fn check_all(project: &Project, checks: &mut Checks) {
        let mut seen = HashSet::new();
        for (row, it) in project.term.iter().enumerate().filter(|(_, it)| !seen.insert(it.week)) {
            checks.report_at(Term, row, Fault::new(format!("week {} is listed twice", it.week), "Keep one row a week"));
        }
    }
}
