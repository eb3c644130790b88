//! A rule's row as a sentence with fields to fill in.

use crate::gui::rule_rows::Stated;
use crate::model::{
    Clock, Id, Limit, LimitScope, LinkRow, Period, Project, Subject, Travel, Travellers, Unavailable, Weeks, list,
    wording,
};
use crate::schema::{MOST_PERIODS, subjects};

/// A part of a rule that is chosen from a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    Whom,
    Rule,
    Other,
    Days,
    From,
    Until,
    Tag,
    Weeks,
    Places,
    /// One of a journey's two.
    End(usize),
    /// Offers what the sentence does not say yet.
    More,
}

pub enum Part {
    Words(String),
    Field(Field, String),
    /// Its column, its value, and the most that it may be.
    Number(&'static str, u32, u32),
}

#[derive(Default)]
pub struct Sentence(pub Vec<Part>);

impl Sentence {
    pub fn of(project: &Project, rule: &Stated) -> Sentence {
        let mut it = Sentence::default();
        match rule {
            Stated::Limit(row) => it.limit(project, row),
            Stated::Link(row) => it.link(project, row),
            Stated::Unavailable(row) => it.unavailable(project, row),
            Stated::Venue(row) => {
                it.field(Field::Whom, subject(project, row.subject)).words("meets in");
                it.field(Field::Places, row.choices(project));
            }
            Stated::Travel(row) => it.travel(project, row),
        }
        it
    }

    /// All of it in one line, but for its strength.
    pub fn text(&self) -> String {
        let text = |part: &Part| match part {
            Part::Field(Field::More, _) => None,
            Part::Words(text) | Part::Field(_, text) => Some(text.clone()),
            Part::Number(_, value, _) => Some(value.to_string()),
        };
        self.0.iter().filter_map(text).collect::<Vec<_>>().join(" ")
    }

    fn words(&mut self, words: &str) -> &mut Self {
        self.0.extend((!words.is_empty()).then(|| Part::Words(words.to_owned())));
        self
    }

    fn field(&mut self, field: Field, text: impl Into<String>) -> &mut Self {
        self.0.push(Part::Field(field, text.into()));
        self
    }

    fn limit(&mut self, project: &Project, row: &Limit) {
        let bound = if row.measure().is_least { "has at least" } else { "has at most" };
        self.field(Field::Whom, scope(project, row.scope)).words(bound);
        self.0.push(Part::Number("value", row.value, MOST_PERIODS));
        self.field(Field::Rule, around_number(&row.bare_amount()).1);
        if row.rule.takes_a_pause() {
            self.words("where a break is over");
            self.0.push(Part::Number("pause", row.pause.into(), Clock::DAY_END.0.into()));
            self.words("minutes");
        }
        if let Some(tag) = row.tag {
            self.words("with the tag").field(Field::Tag, tag.text());
        }
        if !row.days.is_whole_week() {
            self.words("on").field(Field::Days, row.days.label(&project.week));
        }
        if row.hours != Period::WHOLE_DAY {
            self.hours(project, row.hours);
        }
        self.field(Field::More, "…");
    }

    fn link(&mut self, project: &Project, row: &LinkRow) {
        let mut who = linked(project, &row.first);
        if !matches!(row.first[..], [Subject::Event(_)]) {
            who.replace_range(..1, "E");
        }
        let phrase = phrase(row);
        let (before, after) = around_number(&phrase);
        self.field(Field::Whom, who).words("is to").field(Field::Rule, before);
        self.0.extend(row.rule.takes_a_value().then_some(Part::Number("value", row.value, MOST_PERIODS)));
        let other = if row.is_one_list() { among_themselves(row).to_owned() } else { linked(project, &row.second) };
        self.words(after).field(Field::Other, other);
    }

    fn unavailable(&mut self, project: &Project, row: &Unavailable) {
        self.field(Field::Whom, subject(project, row.subject)).field(Field::Rule, VERBS[usize::from(row.only_start)]);
        match row.date {
            Some(date) => self.words("on").words(&wording::full_date(date)),
            None => self.words("on").field(Field::Days, &project.week.days[row.day].name),
        };
        match row.hours {
            Period::WHOLE_DAY => self.field(Field::From, "all day"),
            hours => self.hours(project, hours),
        };
        match row.weeks {
            Weeks::NONE => self,
            Weeks::ALL => self.field(Field::More, "…"),
            weeks => self.words("in").field(Field::Weeks, wording::weeks(weeks)),
        };
    }

    fn travel(&mut self, project: &Project, row: &Travel) {
        let who = match row.travellers {
            Travellers::Everyone => subject(project, Subject::All),
            Travellers::AsClash => AS_CLASH.to_owned(),
            Travellers::Staff(staff) => scope(project, LimitScope::Staff(staff)),
            Travellers::Group(group) => scope(project, LimitScope::Group(group)),
        };
        self.field(Field::Whom, who).words("needs");
        self.0.push(Part::Number("minutes", row.minutes.into(), Clock::DAY_END.0.into()));
        let [from, to] = [0, 1].map(|end| row.ends[end].as_deref().unwrap_or(ANYWHERE[end]));
        self.words("minutes between").field(Field::End(0), from).words("and").field(Field::End(1), to);
    }

    fn hours(&mut self, project: &Project, hours: Period) -> &mut Self {
        if is_one_named_period(project, hours) {
            return self.words("at").field(Field::From, start(project, hours.start));
        }
        self.words("from").field(Field::From, start(project, hours.start));
        self.words("to").field(Field::Until, end(project, hours.end))
    }
}

/// Of an unavailable time, and of one that is only against starts.
pub const VERBS: [&str; 2] = ["is kept free", "has no start"];
/// Those of a journey for which too little time counts as a clash.
pub const AS_CLASH: &str = "Everyone, or it is a clash,";
/// The two ends of a journey, where they are not named.
pub const ANYWHERE: [&str; 2] = ["any building", "any other building"];

pub fn is_one_named_period(project: &Project, hours: Period) -> bool {
    project.week.is_named() && project.week.days.iter().any(|day| day.periods.contains(&hours))
}

pub fn start(project: &Project, at: Clock) -> String {
    if at == Clock::DAY_START { "the day's start".into() } else { project.week.start_label(at) }
}

pub fn end(project: &Project, at: Clock) -> String {
    if at == Clock::DAY_END { "the day's end".into() } else { project.week.end_label(at) }
}

pub fn phrase(row: &LinkRow) -> String {
    row.between(Id::new(0), Id::new(0)).phrase(true)
}

/// What stands for the second of a link that has only one list.
pub fn among_themselves(row: &LinkRow) -> &'static str {
    if row.rule.links_only_the_next() { "the next" } else { "each later one" }
}

/// The words before the first number, and those after it.
fn around_number(text: &str) -> (&str, &str) {
    let (before, rest) = text.split_at(text.find(|it: char| it.is_ascii_digit()).unwrap_or(text.len()));
    (before.trim(), rest.trim_start_matches(|it: char| it.is_ascii_digit() || it == ',').trim())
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
        _ => name(project, subject),
    }
}

/// An event that is named by a bare number, as FET's are, is told by its title too.
fn name(project: &Project, subject: Subject) -> String {
    let (_, name) = subjects::cells(project, subject);
    match subject {
        Subject::Event(event) if name.parse::<u32>().is_ok() && !project.events[event].title.is_empty() => {
            format!("{name} ({})", project.events[event].title)
        }
        _ => name,
    }
}

/// "L1", "each of L1 and L2", "each event of LAW".
fn linked(project: &Project, items: &[Subject]) -> String {
    let name = |&item: &Subject| match item {
        Subject::All => "the project".into(),
        Subject::Type(it) => format!("the type {}", it.text()),
        Subject::Tag(it) => format!("the tag {}", it.text()),
        _ => name(project, item),
    };
    let names = list(items.iter().map(name).collect::<Vec<_>>().iter().map(String::as_str).collect());
    match items {
        [Subject::Event(_)] => names,
        _ if items.iter().all(|it| matches!(it, Subject::Event(_))) => format!("each of {names}"),
        _ => format!("each event of {names}"),
    }
}
