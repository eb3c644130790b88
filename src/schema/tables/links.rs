//! The `links` table. A row keeps the courses and the lists that it names.

use crate::model::{Id, LinkId, LinkRow, LinkRule, Project, Subject};
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::{Column, Kind, MOST_PERIODS};
use crate::schema::declaration::table;
use crate::schema::deletion::Deletion;
use crate::schema::families::{Families, stem};
use crate::schema::fault::{Fault, keyword};
use crate::schema::kind::TableKind::{self, Courses, Events, Groups, Links, Staff};
use crate::schema::names::Names;
use crate::schema::subjects::{self, SUBJECTS};
use crate::schema::table::{RowByRow, put};

table! {
    LinkRecord {
        kind: Links,
        name: "links",
        label: "Links",
        nouns: ("link", "links"),
        purpose: "A link ties two events: one before the other, on the same day, back to back and so on.",
        needs: "a rule, and two events or a course",
        also_refers_to: &[Courses, Staff, Groups],
    }
    rule: String = [
        Column::new("rule", "Rule", 18, "How the first stands to the second. same-time is the same hour on any day.")
            .of(Kind::Keyword(|| LinkRule::ALL.map(LinkRule::key).into())).identifying().needed()
    ];
    first: String = [
        Column::new("first", "First", 24, "An event, a course, or a list with ; in it. A course stands for all its events.")
            .of(Kind::Name(Events)).identifying().needed()
    ];
    second: String = [
        Column::new("second", "Second", 24, "What it is linked to. Leave it blank to link the events of First to each other.")
            .of(Kind::Name(Events)).identifying().if_blank("each other")
    ];
    value: Option<u32> = [
        Column::new("value", "Value", 8, "The days, the periods or the minutes, for a rule that counts them. Blank is 1.")
            .of(Kind::Number(0, MOST_PERIODS)).optional()
    ];
    weight: Option<u32> = [Column::WEIGHT];
}

/// A kind and a name, such as `tag:wet`. A room selects no events.
fn with_kind(item: &str) -> Option<(&'static str, Option<TableKind>, &str)> {
    let (kind, name) = item.split_once(':')?;
    let &(kind, table) = SUBJECTS.iter().find(|it| it.0 == kind && kind != "room")?;
    Some((kind, table, name.trim()))
}

/// An event or its sections, or else a course, or else a kind and a name.
fn item(name: &str, checks: &mut Checks) -> Vec<Subject> {
    let is_event = checks.names(Events).get(name).is_some() || !checks.family(name).is_empty();
    match with_kind(name).filter(|_| !is_event) {
        _ if !is_event && checks.names(Courses).get(name).is_some() => {
            Vec::from_iter(checks.id(name).map(Subject::Course))
        }
        Some((kind, _, name)) => subjects::resolve_each(SUBJECTS, kind, name, checks),
        None => checks.events(name).into_iter().map(Subject::Event).collect(),
    }
}

/// The items of a cell. A name may hold a `;`.
fn split<'c, 'n: 'c>(cell: &'c str, names: impl Fn(TableKind) -> &'c Names<'n>) -> Vec<&'c str> {
    let is_named = |table, name| names(table).get(name).is_some();
    let is_one =
        || is_named(Courses, cell) || matches!(with_kind(cell), Some((_, Some(it), name)) if is_named(it, name));
    if cell.contains(';') && !is_one() { names(Events).split(cell) } else { vec![cell] }
}

fn items(cell: &str, checks: &mut Checks) -> Vec<Subject> {
    let mut names: Vec<String> = split(cell, |table| checks.names(table)).into_iter().map(String::from).collect();
    names.extend(names.is_empty().then(String::new));
    distinct(names.iter().flat_map(|name| item(name, checks)).collect())
}

fn cell(project: &Project, items: &[Subject], is_event: &impl Fn(&str) -> bool) -> String {
    let name = |&item: &Subject| match subjects::cells(project, item) {
        ("event", name) => name,
        ("course", name) if !is_event(&name) => name,
        (kind, name) => format!("{kind}:{name}"),
    };
    let names: Vec<String> = items.iter().map(name).collect();
    // The space tells A and B from an event that is called "A;B".
    names.join(if names.len() > 1 && is_event(&names.join(";")) { "; " } else { ";" })
}

impl LinkRecord {
    fn of(project: &Project, row: &LinkRow, is_event: &impl Fn(&str) -> bool) -> LinkRecord {
        let LinkRow { rule, first, second, value, weight } = row;
        let [first, second] = [first, second].map(|items| cell(project, items, is_event));
        let value = (rule.takes_a_value() && *value != 1).then_some(*value);
        LinkRecord { rule: rule.key().into(), first, second, value, weight: *weight }
    }

    /// Takes from its lists the names that `is_gone` from `table`. A cell that would be left empty stays, and dangles.
    /// `names` are those of before.
    pub fn drop_items(&mut self, table: TableKind, names: &Names, is_gone: impl Fn(&str) -> bool) {
        let is_plain = [Events, Courses].contains(&table);
        let goes = |item: &&str| match with_kind(item) {
            _ if is_plain && is_gone(item) => true,
            named => named.is_some_and(|(_, of, name)| of == Some(table) && is_gone(name)),
        };
        for cell in [&mut self.first, &mut self.second] {
            let (gone, kept): (Vec<&str>, Vec<&str>) = names.split(cell).into_iter().partition(goes);
            if !gone.is_empty() && !kept.is_empty() {
                *cell = kept.join(";");
            }
        }
    }
}

impl RowByRow for LinkRecord {
    type Row = LinkRow;

    fn count(project: &Project) -> usize {
        project.links.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        LinkRecord::of(project, &project.links[LinkId::new(row)], &|name| {
            project.events.iter().any(|it| it.name == name || it.is_section() && stem(&it.name) == Some(name))
        })
    }

    fn describe_each(project: &Project) -> Vec<Self> {
        let events = Names::new("event", Events.names_in(project));
        let families = Families::of(project);
        project
            .links
            .iter()
            .map(|row| LinkRecord::of(project, row, &|name| events.get(name).is_some() || families.has(name)))
            .collect()
    }

    fn resolve(&self, _: &Project, checks: &mut Checks) -> Vec<LinkRow> {
        let LinkRecord { rule, first, second, value, weight } = self;
        let rule = checks.ok(keyword("rule", rule, &LinkRule::ALL.map(|rule| (rule.key(), rule))));
        let faults = checks.faults();
        let first = items(first, checks);
        let second = if second.is_empty() { Vec::new() } else { items(second, checks) };
        let Some(rule) = rule.filter(|_| checks.faults() == faults) else { return Vec::new() };
        if !rule.takes_a_value() && value.is_some_and(|value| value > 1) {
            let remedy = "Clear the value, or use a rule that counts, such as days-apart";
            checks.report(Fault::new(format!("a {} link takes no value", rule.key()), remedy));
        }
        let value = if rule.takes_a_value() { value.unwrap_or(1) } else { 0 };
        let row = LinkRow { rule, first, second, value, weight: *weight };
        if row.is_lone() {
            let other = if self.second.is_empty() { "nothing" } else { "itself" };
            checks.report(Fault::new(format!("\"{}\" is linked to {other}", self.first), "Name two different events"));
        }
        vec![row]
    }

    fn put(project: &mut Project, at: usize, row: LinkRow) {
        put(&mut project.links, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        deletion.retain(Links, &mut project.links, ("link is deleted", "links are deleted"), |deletion, link| {
            let LinkRow { rule: _, first, second, value: _, weight: _ } = link;
            let keeps = |items: &mut Vec<Subject>| {
                let was_blank = items.is_empty();
                items.retain_mut(|item| subjects::keeps(deletion, item));
                *items = distinct(std::mem::take(items));
                was_blank || !items.is_empty()
            };
            keeps(first) && keeps(second) && !link.is_lone()
        });
    }
}
