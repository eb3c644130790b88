//! The `kind` and the `name` by which a rule's row selects events.

use super::checks::Checks;
use super::column::{Subjects, in_use};
use super::deletion::Deletion;
use super::fault::{Fault, keyword};
use super::kind::{Reference, TableKind};
use crate::model::{Label, Project, Subject};

/// The one kind that takes no name.
pub const ALL: &str = "all";

/// Those of the `unavailable` table. Another table takes some of them.
pub const SUBJECTS: Subjects = &[
    ("staff", Some(TableKind::Staff)),
    ("room", Some(TableKind::Rooms)),
    ("group", Some(TableKind::Groups)),
    ("course", Some(TableKind::Courses)),
    ("event", Some(TableKind::Events)),
    ("type", None),
    ("tag", None),
    (ALL, None),
];

/// The `kind` and the `name`.
pub fn cells(project: &Project, subject: Subject) -> (&'static str, String) {
    match subject {
        Subject::Room(room) => ("room", room.name(project)),
        Subject::Staff(staff) => ("staff", staff.name(project)),
        Subject::Group(group) => ("group", group.name(project)),
        Subject::Event(event) => ("event", event.name(project)),
        Subject::Course(course) => ("course", course.name(project)),
        Subject::Type(label) => ("type", label.text().into()),
        Subject::Tag(label) => ("tag", label.text().into()),
        Subject::All => (ALL, String::new()),
    }
}

/// A type or a tag that no event bears is kept, and raises a doubt.
pub fn resolve(kinds: Subjects, kind: &str, name: &str, checks: &mut Checks) -> Option<Subject> {
    let kinds: Vec<_> = kinds.iter().map(|&it| (it.0, it)).collect();
    match checks.ok(keyword("kind", kind, &kinds))? {
        (_, Some(TableKind::Rooms)) => checks.id(name).map(Subject::Room),
        (_, Some(TableKind::Staff)) => checks.id(name).map(Subject::Staff),
        (_, Some(TableKind::Groups)) => checks.id(name).map(Subject::Group),
        (_, Some(TableKind::Events)) => checks.id(name).map(Subject::Event),
        (_, Some(TableKind::Courses)) => checks.id(name).map(Subject::Course),
        (ALL, _) => Some(Subject::All),
        (word, _) if name.is_empty() => checks.ok(Err(Fault::new(format!("the {word} has no name"), "Name it"))),
        ("type", _) => Some(Subject::Type(Label::new(name))),
        _ => Some(Subject::Tag(Label::new(name))),
    }
}

/// The same, where the name of a row with `sections` stands for each of them.
pub fn resolve_each(kinds: Subjects, kind: &str, name: &str, checks: &mut Checks) -> Vec<Subject> {
    match kind.eq_ignore_ascii_case("event") {
        true => checks.events(name).into_iter().map(Subject::Event).collect(),
        false => Vec::from_iter(resolve(kinds, kind, name, checks)),
    }
}

/// Renumbers it, and returns whether it is still there.
pub fn keeps(deletion: &Deletion, subject: &mut Subject) -> bool {
    match subject {
        Subject::Room(room) => deletion.keeps(room),
        Subject::Staff(staff) => deletion.keeps(staff),
        Subject::Group(group) => deletion.keeps(group),
        Subject::Event(event) => deletion.keeps(event),
        Subject::Course(course) => deletion.keeps(course),
        Subject::Type(_) | Subject::Tag(_) | Subject::All => true,
    }
}

/// The names that the project has for one kind.
pub fn names(project: &Project, (word, table): (&str, Option<TableKind>)) -> Vec<String> {
    match (word, table) {
        (_, Some(table)) => table.names_in(project).into_iter().cloned().collect(),
        ("type", _) => in_use(project.events.iter().map(|it| &it.kind)),
        ("tag", _) => tags(project),
        _ => Vec::new(),
    }
}

pub fn tags(project: &Project) -> Vec<String> {
    in_use(project.events.iter().flat_map(|it| &it.tags))
}
