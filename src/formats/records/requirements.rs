//! The `unavailable`, `links` and `limits` records.

use super::checks::Checks;
use super::places::clock_or;
use super::resolve::Index;
use super::settings::{MOST_PERIODS, stretch};
use super::{Fault, LimitRecord, LinkRecord, Names, TableKind, UnavailableRecord, keyword};
use crate::model::{
    Clock, Id, Limit, LimitId, LimitRule, LimitScope, Link, LinkId, LinkRule, Subject, Table, Unavailable,
    UnavailableId, bounds,
};

/// The names that a limit's `kind` refers to, and the scope of a row among them, or of them all.
type LimitKind<'a, 'n> = (&'a Names<'n>, fn(Option<usize>) -> LimitScope);

pub fn unavailable(
    checks: &mut Checks,
    index: &Index,
    records: &[UnavailableRecord],
) -> Table<UnavailableId, Unavailable> {
    let mut rows = Vec::new();
    let () = checks.each(TableKind::Unavailable, records, |checks, it| {
        let subject = checks.ok(subject(index, it));
        let days = match it.day.as_str() {
            "" => Some(0..index.places.days.list().len()),
            day => checks.ok(index.places.days.find(day)).map(|day| day..day + 1),
        };
        let start = checks.ok(clock_or(&it.start, Clock::DAY_START));
        let end = checks.ok(clock_or(&it.end, Clock::DAY_END));
        let hours = start.zip(end).and_then(|(start, end)| checks.ok(stretch(start, end)));
        let weight = weight(checks, it.weight);
        if let (Some(subject), Some(days), Some(hours)) = (subject, days, hours) {
            rows.extend(days.map(|day| Unavailable { subject, day, hours, weight }));
        }
    });
    rows.into()
}

fn subject(index: &Index, record: &UnavailableRecord) -> Result<Subject, Fault> {
    let (name, places) = (&record.name, &index.places);
    let kinds: [(&str, &dyn Fn() -> _); 6] = [
        ("room", &|| places.rooms.find(name).map(Id::new).map(Subject::Room)),
        ("staff", &|| index.staff.find(name).map(Id::new).map(Subject::Staff)),
        ("group", &|| index.groups.find(name).map(Id::new).map(Subject::Group)),
        ("event", &|| index.events.find(name).map(Id::new).map(Subject::Event)),
        ("course", &|| index.courses.find(name).map(Id::new).map(Subject::Course)),
        ("all", &|| Ok(Subject::All)),
    ];
    keyword("kind", &record.kind, &kinds)?()
}

pub fn links(checks: &mut Checks, index: &Index, records: &[LinkRecord]) -> Table<LinkId, Link> {
    let rows: Vec<Option<Link>> = checks.each(TableKind::Links, records, |checks, it| {
        let rule = checks.ok(keyword("rule", &it.rule, &LinkRule::ALL.map(|rule| (rule.key(), rule))));
        let (first, second) = (checks.id(&index.events, &it.first), checks.id(&index.events, &it.second));
        if first.is_some() && first == second {
            checks.report(Fault::new(format!("\"{}\" is linked to itself", it.first), "Name two different events"));
        }
        let weight = weight(checks, it.weight);
        Some(Link { rule: rule?, first: first?, second: second?, weight })
    });
    rows.into_iter().flatten().collect()
}

pub fn limits(checks: &mut Checks, index: &Index, records: &[LimitRecord]) -> Table<LimitId, Limit> {
    let kinds: [(&str, LimitKind); 3] = [
        ("staff", (&index.staff, |row| LimitScope::Staff(row.map(Id::new)))),
        ("group", (&index.groups, |row| LimitScope::Group(row.map(Id::new)))),
        ("student", (&index.students, |row| LimitScope::Student(row.map(Id::new)))),
    ];
    let rows: Vec<Option<Limit>> = checks.each(TableKind::Limits, records, |checks, it| {
        let scope = checks.ok(keyword("kind", &it.kind, &kinds)).map(|(names, scope)| match it.name.as_str() {
            "" => scope(None),
            name => scope(checks.ok(names.find(name))),
        });
        let rule = checks.ok(keyword("rule", &it.rule, &LimitRule::ALL.map(|rule| (rule.key(), rule))));
        let value = checks.ok(it.value.ok_or_else(|| Fault::new("the limit has no value", "Write the most allowed")));
        let value = value.map(|value| checks.within("value", value, 0..=MOST_PERIODS));
        let weight = weight(checks, it.weight);
        Some(Limit { scope: scope?, rule: rule?, value: value?, weight })
    });
    rows.into_iter().flatten().collect()
}

fn weight(checks: &mut Checks, weight: Option<u32>) -> Option<u32> {
    weight.map(|weight| checks.within("weight", weight, 0..=bounds::ROW_WEIGHT))
}
