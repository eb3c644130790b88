//! A row of the limits, the links or the unavailable times, as a sentence around its one number.

use std::ops::RangeInclusive;

use crate::gui::findings::RuleRow;
use crate::model::{Id, Limit, LimitScope, LinkRow, Period, Project, Subject, Unavailable, Weeks, list};
use crate::schema::{MOST_PERIODS, subjects};

pub struct Sentence {
    pub who: String,
    /// The words before the number, or all the rest if there is none.
    pub before: String,
    pub value: Option<(u32, RangeInclusive<u32>)>,
    pub after: String,
    pub weight: Option<u32>,
}

impl Sentence {
    pub fn of(project: &Project, row: RuleRow) -> Sentence {
        match row {
            RuleRow::Limit(id) => Sentence::of_limit(project, &project.limits[id]),
            RuleRow::Link(id) => Sentence::of_link(project, &project.links[id]),
            RuleRow::Unavailable(id) => Sentence::of_unavailable(project, &project.unavailable[id]),
        }
    }

    pub fn of_limit(project: &Project, limit: &Limit) -> Sentence {
        let bound = if limit.measure().is_least { "at least" } else { "at most" };
        let rest = format!("has {bound} {}", limit.amount(&project.week));
        Sentence::around(scope(project, limit.scope), &rest, Some((limit.value, 0..=MOST_PERIODS)), limit.weight)
    }

    fn of_link(project: &Project, link: &LinkRow) -> Sentence {
        let value = link.rule.takes_a_value().then_some((link.value, 0..=MOST_PERIODS));
        let other = match link.is_one_list() {
            true if link.rule.links_only_the_next() => "the next".to_owned(),
            true => "each later one".to_owned(),
            false => linked(project, &link.second),
        };
        let mut who = linked(project, &link.first);
        if !matches!(link.first[..], [Subject::Event(_)]) {
            who.replace_range(..1, "E");
        }
        let phrase = link.between(Id::new(0), Id::new(0)).phrase(true);
        let mut sentence = Sentence::around(who, &format!("is to {phrase}"), value, link.weight);
        let end = if sentence.value.is_some() { &mut sentence.after } else { &mut sentence.before };
        *end = format!("{end} {other}");
        sentence
    }

    fn of_unavailable(project: &Project, row: &Unavailable) -> Sentence {
        let hours = if row.hours == Period::WHOLE_DAY {
            "all day".to_owned()
        } else {
            format!("from {} to {}", row.hours.start, row.hours.end)
        };
        let verb = if row.only_start { "has no start" } else { "is kept free" };
        let weeks = if row.weeks == Weeks::ALL { String::new() } else { format!(", in weeks {}", row.weeks) };
        let rest = format!("{verb} on {} {hours}{weeks}", project.week.days[row.day].name);
        Sentence::around(subject(project, row.subject), &rest, None, row.weight)
    }

    /// The value is the first number in `rest`.
    fn around(who: String, rest: &str, value: Option<(u32, RangeInclusive<u32>)>, weight: Option<u32>) -> Sentence {
        let start = rest.find(|it: char| it.is_ascii_digit()).filter(|_| value.is_some());
        let (before, after) = rest.split_at(start.unwrap_or(rest.len()));
        let after = after.trim_start_matches(|it: char| it.is_ascii_digit() || it == ',').trim().to_owned();
        Sentence { who, before: before.trim().to_owned(), value: start.and(value), after, weight }
    }

    /// All of it in one line, but for its strength.
    pub fn text(&self) -> String {
        let value = self.value.as_ref().map_or(String::new(), |it| it.0.to_string());
        let parts = [&self.who, &self.before, &value, &self.after].map(String::as_str);
        parts.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ")
    }
}

pub fn scope(project: &Project, scope: LimitScope) -> String {
    match scope {
        LimitScope::Staff(None) => "Each teacher".into(),
        LimitScope::Group(None) => "Each group".into(),
        LimitScope::Student(None) => "Each student".into(),
        LimitScope::Staff(Some(staff)) => project.staff[staff].name.clone(),
        LimitScope::Group(Some(group)) => project.groups[group].name.clone(),
        LimitScope::Student(Some(student)) => project.students[student].name.clone(),
        LimitScope::Set(set) => subject(project, set),
    }
}

fn subject(project: &Project, subject: Subject) -> String {
    match subjects::cells(project, subject) {
        (subjects::ALL, _) => "Everyone".into(),
        (kind @ ("type" | "tag" | "course"), name) => format!("The {kind} {name}"),
        (_, name) => name,
    }
}

/// "L1", "each of L1 and L2", "each event of LAW".
fn linked(project: &Project, items: &[Subject]) -> String {
    let name = |&item: &Subject| match subjects::cells(project, item) {
        (subjects::ALL, _) => "the project".into(),
        (kind @ ("type" | "tag"), name) => format!("the {kind} {name}"),
        (_, name) => name,
    };
    let names = list(items.iter().map(name).collect::<Vec<_>>().iter().map(String::as_str).collect());
    match items {
        [Subject::Event(_)] => names,
        _ if items.iter().all(|it| matches!(it, Subject::Event(_))) => format!("each of {names}"),
        _ => format!("each event of {names}"),
    }
}
