//! The `links` table. A row that names several events is spelt out into pairs.

use crate::model::{CourseId, EventId, Id, Link, LinkId, LinkRule, Project, Subject, bounds};
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::{Column, Kind, MOST_PERIODS};
use crate::schema::declaration::table;
use crate::schema::deletion::Deletion;
use crate::schema::fault::{Fault, keyword};
use crate::schema::kind::Reference;
use crate::schema::kind::TableKind::{Courses, Events, Links};
use crate::schema::subjects::{self, SUBJECTS};
use crate::schema::table::{RowByRow, put};

table! {
    LinkRecord {
        kind: Links,
        name: "links",
        label: "Links",
        nouns: ("link", "links"),
        purpose: "A link ties two events: one before the other, on the same day, back to back and so on.",
        needs: "two events and a rule",
    }
    rule: String = [
        Column::new("rule", "Rule", 18, "How the first stands to the second. same-time is the same hour on any day.")
            .of(Kind::Keyword(|| LinkRule::ALL.map(LinkRule::key).into())).identifying().needed()
    ];
    first: String = [
        Column::new("first", "First", 24, "An event. A course, or a list with ; in it, adds a link for each event.")
            .of(Kind::Name(Events)).identifying().needed()
    ];
    second: String = [
        Column::new("second", "Second", 24, "Another event. Repeat a course or a list to link its events to each other.")
            .of(Kind::Name(Events)).identifying().needed()
    ];
    value: Option<u32> = [
        Column::new("value", "Value", 8, "The days or the periods, for a rule that counts them. Blank is 1.")
            .of(Kind::Number(0, MOST_PERIODS)).optional()
    ];
    weight: Option<u32> = [Column::WEIGHT];
}

/// The events of one item: an event, or else a course, or a kind and a name such as `tag:wet`.
fn item(name: &str, project: &Project, checks: &mut Checks) -> Vec<EventId> {
    let is_kind = |(kind, _): &(&str, &str)| SUBJECTS.iter().any(|it| it.0 == *kind);
    let subject = match (checks.names(Events).get(name), name.split_once(':').filter(is_kind)) {
        (Some(event), _) => return vec![EventId::new(event)],
        _ if checks.names(Courses).get(name).is_some() => checks.id::<CourseId>(name).map(Subject::Course),
        (_, Some((kind, name))) => subjects::resolve(SUBJECTS, kind, name.trim(), checks),
        _ => return Vec::from_iter(checks.id::<EventId>(name)),
    };
    let Some(events) = subject.and_then(|it| Some(checks.attendance(project)?.selected(it))) else { return Vec::new() };
    if events.is_empty() {
        checks.report(Fault::new(format!("\"{name}\" has no events"), "Correct the name, or delete the link"));
    }
    events
}

fn events(cell: &str, project: &Project, checks: &mut Checks) -> Vec<EventId> {
    let names = if cell.is_empty() { vec![cell] } else { checks.names(Events).split(cell) };
    distinct(distinct(names).into_iter().flat_map(|name| item(name, project, checks)).collect())
}

impl LinkRecord {
    fn pairs(&self, rule: LinkRule, project: &Project, checks: &mut Checks) -> Vec<(EventId, EventId)> {
        let firsts = events(&self.first, project, checks);
        let is_one_list = self.second.is_empty() || self.second == self.first;
        let seconds = if is_one_list { firsts.clone() } else { events(&self.second, project, checks) };
        let pairs: Vec<_> = if is_one_list && rule.links_only_the_next() {
            firsts.windows(2).map(|it| (it[0], it[1])).collect()
        } else if project.links.len() + firsts.len().saturating_mul(seconds.len()) > bounds::ROWS {
            checks.report(Fault::too_many(bounds::ROWS, "pairs of linked events"));
            return Vec::new();
        } else {
            let partners = |at: usize| &seconds[if is_one_list { at + 1 } else { 0 }..];
            let pairs = firsts.iter().enumerate().flat_map(|(at, &a)| partners(at).iter().map(move |&b| (a, b)));
            pairs.filter(|(a, b)| a != b).collect()
        };
        // A course may well have only one event.
        let names_a_set = self.second.is_empty() && checks.names(Events).get(&self.first).is_none();
        if pairs.is_empty() && !firsts.is_empty() && !seconds.is_empty() && !names_a_set {
            let other = if self.second.is_empty() { "nothing" } else { "itself" };
            checks.report(Fault::new(format!("\"{}\" is linked to {other}", self.first), "Name two different events"));
        }
        pairs
    }
}

impl RowByRow for LinkRecord {
    type Row = Link;

    fn count(project: &Project) -> usize {
        project.links.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Link { rule, first, second, value, weight } = project.links[LinkId::new(row)];
        let (first, second) = (first.name(project), second.name(project));
        let value = (rule.takes_a_value() && value != 1).then_some(value);
        LinkRecord { rule: rule.key().into(), first, second, value, weight }
    }

    fn resolve(&self, project: &Project, checks: &mut Checks) -> Vec<Link> {
        let LinkRecord { rule, first: _, second: _, value, weight } = self;
        let rule = checks.ok(keyword("rule", rule, &LinkRule::ALL.map(|rule| (rule.key(), rule))));
        let pairs = self.pairs(rule.unwrap_or(LinkRule::ALL[0]), project, checks);
        let Some(rule) = rule else { return Vec::new() };
        if !rule.takes_a_value() && value.is_some_and(|value| value > 1) {
            let remedy = "Clear the value, or use a rule that counts, such as days-apart";
            checks.report(Fault::new(format!("a {} link takes no value", rule.key()), remedy));
        }
        let value = if rule.takes_a_value() { value.unwrap_or(1) } else { 0 };
        pairs.into_iter().map(|(first, second)| Link { rule, first, second, value, weight: *weight }).collect()
    }

    fn put(project: &mut Project, at: usize, row: Link) {
        put(&mut project.links, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        deletion.retain(Links, &mut project.links, ("link is deleted", "links are deleted"), |deletion, link| {
            let Link { rule: _, first, second, value: _, weight: _ } = link;
            deletion.keeps(first) && deletion.keeps(second)
        });
    }
}
