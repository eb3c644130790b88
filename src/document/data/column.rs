//! One column of a table: how its cells are shown, changed and completed.

use std::borrow::Cow;

use super::cell::{self, Checked};
use super::period_names::Edge;
use super::records::EVERYONE;
use super::row::Row;
use crate::model::Project;
use crate::model::wording::natural;
use crate::schema::{self, Kind, TableKind, subjects};

type Get = for<'a> fn(&'a Project, &'a Row) -> Cow<'a, str>;
/// Where the change makes it another row, as with an enrolment, the row is changed too.
type Set = fn(&mut Project, &mut Row, &str) -> Checked;
type Choices = fn(&Project) -> Vec<String>;

#[derive(Clone, Copy)]
pub struct Column {
    pub heading: &'static str,
    /// In letters.
    pub width: u8,
    /// What to type, in a sentence or two.
    pub help: &'static str,
    /// What a blank cell means, where that is worth showing.
    pub if_blank: &'static str,
    pub is_number: bool,
    pub is_list: bool,
    /// Whether a name that is not among the choices is taken too.
    pub takes_new: bool,
    /// Whether the cell is part of the timetable, which a solve changes.
    pub is_place: bool,
    pub(super) is_needed: bool,
    pub(super) kind: Kind,
    /// Its place in the row's record, through which it is shown and set unless it has functions of its own.
    pub(super) declared: Option<usize>,
    pub(super) get: Option<Get>,
    pub(super) set: Option<Set>,
    choices: Option<Choices>,
    /// For the times at which periods start or end.
    edge: Option<Edge>,
}

impl Column {
    /// A column that is worked out from the rest, until it is told how to [`set`](Self::set) a cell.
    pub(super) fn new(heading: &'static str, width: u8, help: &'static str, get: Get) -> Column {
        Column::of(None, &schema::Column::new("", heading, width, help)).get(get)
    }

    pub(super) fn declared(table: TableKind, key: &str) -> Column {
        let index = table.declaration().position(key).expect("the table declares that column");
        let column = Column::of(Some(index), &table.declaration().columns[index]);
        let is_of_periods =
            matches!(column.kind, Kind::Clock) && ![TableKind::Periods, TableKind::Patterns].contains(&table);
        Column { edge: is_of_periods.then_some(if key == "end" { Edge::End } else { Edge::Start }), ..column }
    }

    fn of(declared: Option<usize>, column: &schema::Column) -> Column {
        let &schema::Column { heading, width, help, kind, if_blank, is_list, is_needed, is_place, .. } = column;
        let is_chosen =
            matches!(kind, Kind::Day | Kind::Keyword(_) | Kind::Name(_) | Kind::SubjectWord(_) | Kind::Subject(_));
        Column {
            heading,
            width,
            help,
            if_blank,
            is_number: matches!(kind, Kind::Number(..)),
            is_list,
            takes_new: !is_chosen || column.adds_names,
            is_place,
            is_needed,
            kind,
            declared,
            get: None,
            set: None,
            choices: column.suggestions,
            edge: None,
        }
    }

    /// A table's declared columns, with those keyed `first` in front. Each of `own` takes the place of the column
    /// that it was made from, or else goes at the end.
    pub(super) fn all(table: TableKind, first: &[&str], own: Vec<Column>) -> Vec<Column> {
        let keys = schema::distinct([first, &table.columns()].concat());
        let declared = keys.into_iter().map(|key| Column::declared(table, key));
        let declared = declared.map(|column| *own.iter().find(|it| it.declared == column.declared).unwrap_or(&column));
        declared.chain(own.iter().copied().filter(|column| column.declared.is_none())).collect()
    }

    pub(super) fn get(self, get: Get) -> Column {
        Column { get: Some(get), ..self }
    }

    pub(super) fn set(self, set: Set) -> Column {
        Column { set: Some(set), ..self }
    }

    pub(super) fn help(self, help: &'static str) -> Column {
        Column { help, ..self }
    }

    pub(super) fn number(self) -> Column {
        Column { is_number: true, ..self }
    }

    pub(super) fn list(self, is_list: bool) -> Column {
        Column { is_list, ..self }
    }

    pub(super) fn needed(self) -> Column {
        Column { is_needed: true, ..self }
    }

    pub(super) fn among(self, choices: Choices) -> Column {
        Column { choices: Some(choices), takes_new: false, ..self }
    }

    pub(super) fn suggesting(self, choices: Choices) -> Column {
        Column { choices: Some(choices), takes_new: true, ..self }
    }

    pub fn is_editable(&self) -> bool {
        self.set.is_some() || self.declared.is_some()
    }

    /// Whether its text is names with `; ` between them.
    pub fn lists_names(&self) -> bool {
        self.is_list && !matches!(self.kind, Kind::Day | Kind::Date)
    }

    pub fn has_choices(&self) -> bool {
        self.choices.is_some()
            || !matches!(self.kind, Kind::Text | Kind::Prose | Kind::Number(..) | Kind::Clock | Kind::Date)
    }

    /// The edge of the periods, where it has their names in place of times.
    fn named_edge(&self, project: &Project) -> Option<Edge> {
        self.edge.filter(|_| project.week.is_named())
    }

    /// A cell's text as the user sees it.
    pub(super) fn shown<'a>(&self, project: &Project, text: Cow<'a, str>) -> Cow<'a, str> {
        match self.named_edge(project) {
            Some(edge) => edge.shown(&project.week, text),
            None => text,
        }
    }

    /// The other way round.
    pub(super) fn meant<'a>(&self, project: &Project, text: &'a str) -> Checked<Cow<'a, str>> {
        let edge = self.named_edge(project).filter(|_| !text.is_empty());
        edge.map_or(Ok(text.into()), |edge| edge.meant(&project.week, text).map(Cow::Owned))
    }

    pub fn choices(&self, project: &Project) -> Vec<String> {
        if let Some(edge) = self.named_edge(project) {
            return edge.named(&project.week).into_iter().map(|(name, _)| name).collect();
        }
        if let Some(choices) = self.choices {
            return choices(project);
        }
        match self.kind {
            Kind::Text | Kind::Prose | Kind::Number(..) | Kind::Clock | Kind::Date => Vec::new(),
            Kind::Weeks => cell::owned(&["all", "odd", "even"]),
            Kind::Tick => cell::owned(&["yes", "no"]),
            Kind::Day => cell::day_names(project),
            Kind::Keyword(words) => cell::owned(&words()),
            Kind::Name(table) => in_order(cell::names(project, table)),
            Kind::SubjectWord(subjects) => subjects.iter().map(|&(word, _)| word.to_owned()).collect(),
            Kind::Subject(subjects) => {
                let mut names =
                    cell::owned(if subjects.iter().any(|it| it.0 == subjects::ALL) { &[EVERYONE] } else { &[] });
                names.extend(subjects.iter().flat_map(|&kind| in_order(subjects::names(project, kind))));
                names
            }
        }
    }
}

fn in_order(mut names: Vec<String>) -> Vec<String> {
    names.sort_by_cached_key(|name| natural(name));
    names
}
