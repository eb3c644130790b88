//! What the browser lists: all of one kind, the groups as a tree, or whatever a search finds.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::document::data::Sheet;
use crate::gui::action::Action;
use crate::gui::command::Command;
use crate::gui::diaries::{self, Kind};
use crate::gui::navigation::{Focus, Go};
use crate::gui::open_project::OpenProject;
use crate::gui::rule_rows::{Family, RuleRow};
use crate::gui::views::rules::Sentence;
use crate::gui::words;
use crate::model::{CourseId, EventId, GroupId, Person, Project, Table, wording};
use crate::rules::Who;

#[derive(Clone, Copy, PartialEq)]
pub enum Entry {
    Week(Who),
    Event(EventId),
    Rule(RuleRow),
    Table(Sheet),
    Command(Command),
}

#[derive(Clone, Copy)]
pub struct Line {
    pub entry: Entry,
    /// In the tree of groups: how deep it is, and whether any are under it.
    pub branch: Option<(usize, bool)>,
}

#[derive(Default)]
pub struct Entries {
    pub lines: Vec<Line>,
    /// A course without a title borrows that of its first event.
    first_events: Table<CourseId, Option<EventId>>,
}

impl Entries {
    fn none(project: &Project) -> Entries {
        let mut first_events = project.courses.filled(None);
        for (id, event) in project.events.entries().rev() {
            event.course.into_iter().for_each(|course| first_events[course] = Some(id));
        }
        Entries { lines: Vec::new(), first_events }
    }

    /// Those under a `folded` group are left out.
    pub fn of_kind(open: &OpenProject, kind: Kind, folded: &HashSet<String>) -> Entries {
        let project = open.project();
        let all = diaries::in_order(kind.listed(project, &open.attendance), project);
        let lines = match kind == Kind::Group && project.groups.iter().any(|it| !it.parents.is_empty()) {
            true => tree(project, &all, folded),
            false => all.into_iter().map(|who| Line { entry: Entry::Week(who), branch: None }).collect(),
        };
        Entries { lines, ..Entries::none(project) }
    }

    /// `wanted` is in lower case. What has just that name comes first, and then what has the words in its name.
    pub fn found(open: &OpenProject, wanted: &str) -> Entries {
        let (project, mut entries) = (open.project(), Entries::none(open.project()));
        let weeks = Kind::ALL.into_iter().flat_map(|kind| kind.listed(project, &open.attendance)).map(Entry::Week);
        let all = (weeks.chain(project.events.ids().map(Entry::Event)))
            .chain(Family::ALL.into_iter().flat_map(|family| family.rows(project)).map(Entry::Rule))
            .chain(Sheet::all().map(Entry::Table))
            .chain(Command::all().filter(|it| *it != Command::Find && it.is_available(Some(open))).map(Entry::Command));
        let has_words = |text: &str| wanted.split_whitespace().all(|word| text.contains(word));
        let ranked = |entry: Entry| {
            let (name, remark) = entries.words(entry, project);
            let lower = name.to_lowercase();
            let shown = lower.clone() + " " + &remark.to_lowercase();
            let is_shown = has_words(&shown);
            let is_found =
                is_shown || entry.traits(project).is_some_and(|it| has_words(&(shown + " " + &it.to_lowercase())));
            is_found.then(|| ((lower != wanted, !is_shown, entry.kind().0, wording::natural(&name)), entry))
        };
        let mut found: Vec<_> = all.filter_map(ranked).collect();
        found.sort_by(|a, b| a.0.cmp(&b.0));
        entries.lines = found.into_iter().map(|(_, entry)| Line { entry, branch: None }).collect();
        entries
    }

    /// An entry's name, and the remark after it.
    pub fn words<'a>(&self, entry: Entry, project: &'a Project) -> (Cow<'a, str>, &'a str) {
        match entry {
            Entry::Week(who @ Who::Room(room)) => (who.name(project), &project.rooms[room].building),
            Entry::Week(who @ Who::Course(it)) => {
                (who.name(project), words::course_title(project, it, self.first_events[it]))
            }
            Entry::Week(who) => (who.name(project), ""),
            Entry::Event(id) => {
                let event = &project.events[id];
                (event.name.as_str().into(), words::given_title(project, event).unwrap_or_default())
            }
            Entry::Rule(row) => (Sentence::of(project, &row.stated(project)).text().into(), ""),
            Entry::Table(sheet) => (sheet.title().into(), ""),
            Entry::Command(command) => (command.label().into(), ""),
        }
    }
}

impl Entry {
    /// Its place among what a search finds, and the word for it there.
    pub fn kind(self) -> (usize, &'static str) {
        match self {
            Entry::Week(who) => {
                (Kind::ALL.iter().take_while(|&&it| it != Kind::of(who)).count(), Kind::of(who).words().0)
            }
            Entry::Event(_) => (Kind::ALL.len(), "Event"),
            Entry::Table(_) => (Kind::ALL.len() + 1, "Table"),
            Entry::Command(_) => (Kind::ALL.len() + 2, "Command"),
            Entry::Rule(_) => (Kind::ALL.len() + 3, "Rule"),
        }
    }

    /// What else it can be found by.
    fn traits(self, project: &Project) -> Option<String> {
        Some(match self {
            Entry::Week(Who::Room(room)) => {
                format!("{} {}", project.rooms[room].campus, project.rooms[room].features.join(" "))
            }
            Entry::Week(Who::Course(course)) => project.courses[course].department.clone(),
            Entry::Week(Who::Person(person)) => Some(project.email_of(person)).filter(|it| !it.is_empty())?.to_owned(),
            Entry::Event(id) => {
                let event = &project.events[id];
                [&*event.kind, &event.tags.join(" "), &event.note, &words::staff(project, id)].join(" ")
            }
            Entry::Command(command) => command.tooltip().to_owned(),
            Entry::Rule(_) | Entry::Table(_) => return None,
        })
    }

    pub fn action(self) -> Action {
        match self {
            Entry::Week(who) => Go::Focus(Focus::Week(who)).into(),
            Entry::Event(event) => Go::Event(event).into(),
            Entry::Rule(row) => Action::ShowRule(row),
            Entry::Table(sheet) => Action::ShowTable(sheet),
            Entry::Command(command) => command.into(),
        }
    }
}

/// A group that has several parents stands under the first.
fn tree(project: &Project, in_order: &[Who], folded: &HashSet<String>) -> Vec<Line> {
    let (mut children, mut waiting) = (project.groups.filled(Vec::<GroupId>::new()), Vec::new());
    for &who in in_order.iter().rev() {
        let Who::Person(Person::Group(group)) = who else { continue };
        match project.groups[group].parents.first() {
            Some(&parent) => children[parent].push(group),
            None => waiting.push((group, 0)),
        }
    }
    let mut lines = Vec::new();
    while let Some((group, depth)) = waiting.pop() {
        let entry = Entry::Week(Who::Person(Person::Group(group)));
        lines.push(Line { entry, branch: Some((depth, !children[group].is_empty())) });
        if !folded.contains(&project.groups[group].name) {
            waiting.extend(children[group].iter().map(|&child| (child, depth + 1)));
        }
    }
    lines
}
