//! The `links` table.

use crate::model::{Id, Link, LinkId, LinkRule, Project};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind};
use crate::schema::declaration::table;
use crate::schema::deletion::Deletion;
use crate::schema::fault::{Fault, keyword};
use crate::schema::kind::Reference;
use crate::schema::kind::TableKind::{Events, Links};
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
    first: String = [Column::new("first", "First", 24, "An event.").of(Kind::Name(Events)).identifying().needed()];
    second: String = [
        Column::new("second", "Second", 24, "Another event.").of(Kind::Name(Events)).identifying().needed()
    ];
    weight: Option<u32> = [Column::WEIGHT];
}

impl RowByRow for LinkRecord {
    type Row = Link;

    fn count(project: &Project) -> usize {
        project.links.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Link { rule, first, second, weight } = project.links[LinkId::new(row)];
        LinkRecord { rule: rule.key().into(), first: first.name(project), second: second.name(project), weight }
    }

    fn resolve(&self, _: &Project, checks: &mut Checks) -> Vec<Link> {
        let LinkRecord { rule, first, second, weight } = self;
        let rule = checks.ok(keyword("rule", rule, &LinkRule::ALL.map(|rule| (rule.key(), rule))));
        let (Some(first), Some(second)) = (checks.id(first), checks.id(second)) else { return Vec::new() };
        if first == second {
            checks.report(Fault::new(format!("\"{}\" is linked to itself", self.first), "Name two different events"));
        }
        Vec::from_iter(rule.map(|rule| Link { rule, first, second, weight: *weight }))
    }

    fn put(project: &mut Project, at: usize, row: Link) {
        put(&mut project.links, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        deletion.retain(Links, &mut project.links, ("link is deleted", "links are deleted"), |deletion, link| {
            let Link { rule: _, first, second, weight: _ } = link;
            deletion.keeps(first) && deletion.keeps(second)
        });
    }
}
