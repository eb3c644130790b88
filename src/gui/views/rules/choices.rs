//! What each field of a sentence offers. A choice is some cells of the row, so the tables' own checks stand behind it.

use super::sentence::{self, ANYWHERE, Field, VERBS};
use crate::gui::rule_rows::Stated;
use crate::model::{
    Clock, Limit, LimitRule, LimitScope, LinkRow, LinkRule, Period, Project, Subject, Travel, Unavailable, Venue,
    sorted,
};
use crate::schema::{TableKind, areas, buildings, day_item, subjects};

/// Columns, each with its one text or its list.
pub type Cells = Vec<(&'static str, Vec<String>)>;

#[derive(Clone)]
pub struct Choice {
    pub text: String,
    pub remark: String,
    pub cells: Cells,
    /// In a list of which several can be taken: this one's item.
    pub item: Option<String>,
}

/// The choices of one field. Where it is a list, also its column and the items that it has now.
#[derive(Default)]
pub struct Offer {
    pub choices: Vec<Choice>,
    pub list: Option<(&'static str, Vec<String>)>,
}

pub fn cells<const N: usize>(cells: [(&'static str, &str); N]) -> Cells {
    cells.into_iter().map(|(key, text)| (key, Vec::from_iter((!text.is_empty()).then(|| text.to_owned())))).collect()
}

impl Offer {
    pub fn of(project: &Project, rule: &Stated, field: Field) -> Offer {
        let mut it = Offer::default();
        match rule {
            Stated::Limit(row) => it.limit(project, row, field),
            Stated::Link(row) => it.link(project, row, field),
            Stated::Unavailable(row) => it.unavailable(project, row, field),
            Stated::Venue(row) => it.venue(project, row, field),
            Stated::Travel(row) => it.travel(project, row, field),
        }
        it
    }

    fn add<const N: usize>(&mut self, text: impl Into<String>, remark: &str, set: [(&'static str, &str); N]) {
        self.choices.push(Choice { text: text.into(), remark: remark.into(), cells: cells(set), item: None });
    }

    fn add_item(&mut self, text: impl Into<String>, remark: &str, column: &'static str, item: String) {
        let cells = cells([(column, &item)]);
        self.choices.push(Choice { text: text.into(), remark: remark.into(), cells, item: Some(item) });
    }

    fn whom(&mut self, project: &Project, kinds: &[&str]) {
        for (kind, name, remark) in named(project, kinds) {
            self.add(&name, &remark, [("kind", kind), ("name", &name)]);
        }
    }

    fn each_person(&mut self, project: &Project, kinds: usize) {
        let each = [
            ("staff", LimitScope::Staff(None)),
            ("group", LimitScope::Group(None)),
            ("student", LimitScope::Student(None)),
        ];
        for (kind, scope) in each.into_iter().take(kinds) {
            self.add(sentence::scope(project, scope), "", [("kind", kind), ("name", "")]);
        }
    }

    /// A start that is past the end takes the end along, to the day's.
    fn starts(&mut self, project: &Project, now: Period, prefix: &str) {
        for start in sorted(project.week.slots().map(|slot| project.week.start_of(slot))) {
            let end = if start < now.end { now.end } else { Clock::DAY_END };
            let text = format!("{prefix}{}", sentence::start(project, start));
            self.add(text, "", [("start", &start.to_string()), ("end", &end.to_string())]);
        }
    }

    fn ends(&mut self, project: &Project, now: Period, prefix: &str) {
        let ends = sorted(project.week.days.iter().flat_map(|day| &day.periods).map(|it| it.end));
        for end in ends.into_iter().filter(|&end| end > now.start) {
            self.add(format!("{prefix}{}", sentence::end(project, end)), "", [("end", &end.to_string())]);
        }
    }

    fn hours(&mut self, project: &Project, now: Period, field: Field) {
        self.add("all day", "", [("start", ""), ("end", "")]);
        if field == Field::Until {
            self.add(sentence::end(project, Clock::DAY_END), "", [("end", "")]);
            self.ends(project, now, "");
        } else if now == Period::WHOLE_DAY || sentence::is_one_named_period(project, now) {
            self.starts(project, now, "from ");
            self.ends(project, now, "to ");
        } else {
            self.starts(project, now, "");
        }
    }

    fn limit(&mut self, project: &Project, row: &Limit, field: Field) {
        let tags = |it: &mut Offer, prefix: &str| {
            subjects::tags(project).iter().for_each(|tag| it.add(format!("{prefix}{tag}"), "", [("tag", tag)]));
        };
        match field {
            Field::Whom => {
                self.each_person(project, 3);
                let sets = if row.rule.needs_a_person() { 2 } else { 5 };
                self.whom(project, &["staff", "group", "course", "type", "tag"][..sets]);
            }
            Field::Rule => {
                let fits = |rule: &LimitRule| !rule.needs_a_person() || !matches!(row.scope, LimitScope::Set(_));
                for other in LimitRule::ALL.into_iter().filter(fits).map(|rule| Limit { rule, pause: 0, ..*row }) {
                    let bound = if other.measure().is_least { "at least" } else { "at most" };
                    let pause =
                        if other.rule.takes_a_pause() && row.pause > 0 { row.pause.to_string() } else { String::new() };
                    self.add(
                        format!("{bound} {}", other.bare_amount()),
                        "",
                        [("rule", other.rule.key()), ("pause", &pause)],
                    );
                }
            }
            Field::Tag => {
                self.add("any event", "", [("tag", "")]);
                tags(self, "");
            }
            Field::Days => {
                self.add("every day", "", [("days", "")]);
                let (week, own) = (&project.week, row.days.listed().iter().copied());
                for (day, hours) in sorted((0..week.days.len()).map(|day| (day, Period::WHOLE_DAY)).chain(own.clone()))
                {
                    let part = if hours == Period::WHOLE_DAY { String::new() } else { week.hours_label(hours) };
                    self.add_item(&week.days[day].name, &part, "days", day_item(week, (day, hours)));
                }
                self.list = Some(("days", own.map(|it| day_item(week, it)).collect()));
            }
            Field::More => {
                if row.weight.is_some() {
                    let (text, cell) =
                        if row.flat_price { ("for each period", "") } else { ("once a day or a run", "yes") };
                    self.add(format!("Pay the price {text}"), "", [("flat_price", cell)]);
                }
                for day in project.week.days.iter().filter(|_| row.days.is_whole_week()) {
                    self.add(format!("on {}", day.name), "", [("days", &day.name)]);
                }
                if row.hours == Period::WHOLE_DAY {
                    self.starts(project, row.hours, "from ");
                    self.ends(project, row.hours, "to ");
                }
                if row.tag.is_none() {
                    tags(self, "with the tag ");
                }
            }
            _ => self.hours(project, row.hours, field),
        }
    }

    fn link(&mut self, project: &Project, row: &LinkRow, field: Field) {
        if field == Field::Rule {
            for rule in LinkRule::ALL {
                let is_like = rule.takes_a_value() && rule.counts_minutes() == row.rule.counts_minutes();
                let value = if is_like { row.value.max(1) } else { rule.usual_value() };
                let text = sentence::phrase(&LinkRow { rule, value, ..row.clone() });
                self.add(text, "", [("rule", rule.key()), ("value", &value.to_string())]);
            }
            return;
        }
        let item = |kind: &str, name: &str| if kind == "event" { name.to_owned() } else { format!("{kind}:{name}") };
        let (column, own) = if field == Field::Whom { ("first", &row.first) } else { ("second", &row.second) };
        if field == Field::Other {
            self.add(sentence::among_themselves(row), "of the same events", [("second", "")]);
        }
        for (kind, name, remark) in named(project, &["course", "type", "tag", "staff", "group", "event"]) {
            self.add_item(&name, &remark, column, item(kind, &name));
        }
        let own = own.iter().map(|&it| subjects::cells(project, it));
        self.list = Some((column, own.map(|(kind, name)| item(kind, &name)).collect()));
    }

    fn unavailable(&mut self, project: &Project, row: &Unavailable, field: Field) {
        match field {
            Field::Whom => {
                self.add("Everyone", "", [("kind", subjects::ALL), ("name", "")]);
                let kinds = ["staff", "group", "room", "course", "type", "tag", "event"].into_iter();
                self.whom(project, &Vec::from_iter(kinds.filter(|&kind| kind != "room" || !row.only_start)));
            }
            Field::Rule => {
                self.add(VERBS[0], "", [("only_start", "")]);
                if !matches!(row.subject, Subject::Room(_)) {
                    self.add(VERBS[1], "a class may run into it", [("only_start", "yes")]);
                }
            }
            Field::Days => {
                project.week.days.iter().for_each(|day| self.add(&day.name, "", [("day", &day.name)]));
                self.add("every day", "adds a rule for each", [("day", "")]);
            }
            Field::More | Field::Weeks => {
                for (text, weeks) in [("in every week", ""), ("in odd weeks", "odd"), ("in even weeks", "even")] {
                    self.add(text, "", [("weeks", weeks)]);
                }
                for week in project.term.iter().map(|it| it.week.to_string()) {
                    self.add(format!("in week {week}"), "", [("weeks", &week)]);
                }
            }
            _ => self.hours(project, row.hours, field),
        }
    }

    fn venue(&mut self, project: &Project, row: &Venue, field: Field) {
        if field == Field::Whom {
            self.add("Everyone", "", [("kind", subjects::ALL), ("name", "")]);
            return self.whom(project, &["staff", "group", "course", "type", "tag", "event"]);
        }
        let rooms = project.rooms.iter().map(|room| (room.name.clone(), "room"));
        for (name, remark) in places(project).into_iter().chain(rooms) {
            self.add_item(&name, remark, "rooms", name.clone());
        }
        self.list = Some(("rooms", row.names(project).into_iter().map(String::from).collect()));
    }

    fn travel(&mut self, project: &Project, row: &Travel, field: Field) {
        let Field::End(end) = field else {
            self.add("Everyone", "", [("kind", ""), ("name", "")]);
            self.add(
                sentence::AS_CLASH,
                "priced as one, where student clashes are allowed",
                [("kind", "clash"), ("name", ""), ("weight", "")],
            );
            self.each_person(project, 2);
            return self.whom(project, &["staff", "group"]);
        };
        let (columns, places) = (["from", "to"], places(project));
        self.add(ANYWHERE[end], "", [(columns[end], "*")]);
        let other = places.iter().find(|it| Some(&it.0) == row.ends[1 - end].as_ref());
        for (name, kind) in &places {
            // A building goes with a building, and a campus with a campus.
            let kept = other.filter(|it| it.1 == *kind).map_or("*", |it| &it.0);
            self.add(name, kind, [(columns[end], name), (columns[1 - end], kept)]);
        }
    }
}

/// The one way of selecting events: each name of these kinds, with its kind, and a remark that says what it is.
fn named(project: &Project, kinds: &[&str]) -> Vec<(&'static str, String, String)> {
    let kinds = kinds.iter().filter_map(|kind| subjects::SUBJECTS.iter().find(|it| it.0 == *kind));
    let of_kind = |&(kind, table): &(&'static str, Option<TableKind>)| {
        let remark = move |row: usize| match kind {
            "staff" => "teacher".to_owned(),
            "event" => crate::model::wording::dotted(&[kind, project.events.get(row).map_or("", |it| &it.title)]),
            _ => kind.to_owned(),
        };
        let mut names: Vec<_> = subjects::names(project, (kind, table)).into_iter().enumerate().collect();
        names.sort_by_cached_key(|it| crate::model::wording::natural(&it.1));
        names.into_iter().map(move |(row, name)| (kind, name, remark(row)))
    };
    kinds.flat_map(of_kind).collect()
}

fn places(project: &Project) -> Vec<(String, &'static str)> {
    let buildings = buildings(project);
    let kind = |area: &String| if buildings.binary_search(area).is_ok() { "building" } else { "campus" };
    areas(project).into_iter().map(|area| (area.clone(), kind(&area))).collect()
}
