//! The editor's tables: the declared ones, and a few that are worked out from those.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::LazyLock;

use super::cell::{self, Checked};
use super::column::Column;
use super::row::{Enrolled, Row};
use super::{availability, calendar, events, patterns, people, records, rooms};
use crate::model::{Id, Project, Subject};
use crate::schema::TableKind::{self, *};
use crate::schema::{self, Kind, NameKind, Naming, Record};
use Sheet::{Buildings, Days, Features, Table};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sheet {
    Table(TableKind),
    Buildings,
    Features,
    Days,
}

impl Sheet {
    /// Every sheet, under its heading. A table that is not named here is a condition.
    pub fn sections() -> [(&'static str, Vec<Sheet>); 4] {
        let teaching = [Events, Courses, Staff, Groups, Students, Enrolments].map(Table).to_vec();
        let space = vec![Table(Rooms), Buildings, Features];
        let time = vec![Days, Table(Periods), Table(Patterns), Table(Term), Table(Exceptions)];
        let others = TableKind::ALL.into_iter().filter(|table| table.is_row_by_row()).map(Table);
        let others = others.filter(|sheet| [&teaching, &space, &time].iter().all(|it| !it.contains(sheet))).collect();
        [("Teaching", teaching), ("Space", space), ("Conditions", others), ("Week and term", time)]
    }

    pub fn all() -> impl Iterator<Item = Sheet> {
        Sheet::sections().into_iter().flat_map(|(_, sheets)| sheets)
    }

    /// The one that lists the names of this kind.
    pub fn of(kind: NameKind) -> Sheet {
        match kind {
            NameKind::Row(table) => Table(table),
            NameKind::BUILDING => Buildings,
            NameKind::FEATURE => Features,
        }
    }

    /// The kind of its names, if two of them can be merged.
    pub fn mergeable(self) -> Option<NameKind> {
        NameKind::ALL.into_iter().find(|&kind| Sheet::of(kind) == self)
    }

    /// The position of the column that files call so.
    pub fn column_keyed(self, key: &str) -> Option<usize> {
        let Table(table) = self else { return None };
        let declared = table.declaration().position(key)?;
        self.columns().iter().position(|column| column.declared == Some(declared))
    }

    pub fn title(self) -> &'static str {
        match self {
            Table(Unavailable) => "Unavailable",
            Table(Term) => "Term",
            Table(table) => table.label(),
            Buildings => "Buildings",
            Features => "Features",
            Days => "Days",
        }
    }

    /// The word for one row, and for several.
    pub fn nouns(self) -> (&'static str, &'static str) {
        match self {
            Table(Patterns) => ("way to meet", "ways to meet"),
            Table(table) => table.declaration().nouns,
            Buildings => ("building", "buildings"),
            Features => ("feature", "features"),
            Days => ("day", "days"),
        }
    }

    /// What a new row must have before it is added.
    pub fn needs(self) -> &'static str {
        match self {
            Table(table) => table.declaration().needs,
            Buildings | Features => "a name and a room",
            Days => "a name",
        }
    }

    pub fn purpose(self) -> &'static str {
        match self {
            Table(Periods) | Days => "Each day has its own periods. An event takes one or more of them in a row.",
            Table(table) => table.declaration().purpose,
            Buildings => "Name the rooms' buildings, and Solve will spare people a change between classes.",
            Features => "A feature is something that a room has and an event may need, such as a lab bench.",
        }
    }

    pub fn columns(self) -> &'static [Column] {
        static ALL: LazyLock<HashMap<Sheet, Vec<Column>>> =
            LazyLock::new(|| Sheet::all().map(|sheet| (sheet, sheet.make_columns())).collect());
        ALL.get(&self).map_or(&[], Vec::as_slice)
    }

    fn make_columns(self) -> Vec<Column> {
        match self {
            Table(Events) => events::events(),
            Table(Courses) => events::courses(),
            Table(Staff) => people::staff(),
            Table(Groups) => people::groups(),
            Table(Students) => people::students(),
            Table(Enrolments) => people::enrolments(),
            Table(Periods) => calendar::periods(),
            Table(Term) => calendar::term(),
            Table(Patterns) => patterns::columns(),
            Table(Unavailable) => availability::columns(),
            Table(Links) => Column::all(Links, &["first"], Vec::new()),
            Table(Venues) => Column::all(Venues, &["name"], Vec::new()),
            Table(table) => Column::all(table, &[], Vec::new()),
            Buildings => rooms::buildings(),
            Features => rooms::features(),
            Days => calendar::days(),
        }
    }

    /// Whether the first column is a name that no other row has.
    pub fn is_named(self) -> bool {
        !matches!(self, Table(table) if table.declaration().naming != Naming::Unique)
    }

    /// Whether a change to one row can move or remove another.
    pub fn is_loose(self) -> bool {
        matches!(self, Table(Periods | Patterns) | Buildings | Features | Days)
    }

    pub fn count(self, project: &Project) -> usize {
        match self {
            Table(Enrolments) => {
                project.students.iter().map(|it| it.events.len() + it.courses.len() + it.open.len()).sum()
            }
            Table(Periods) => project.week.slots().count(),
            Table(Patterns) => project.patterns.iter().map(|pattern| pattern.rows.len()).sum(),
            Table(table) => table.count(project),
            Buildings => schema::buildings(project).len(),
            Features => schema::features(project).len(),
            Days => project.week.days.len(),
        }
    }

    /// In the project's own order.
    pub fn rows(self, project: &Project) -> Vec<Row> {
        let words = |words: Vec<String>| words.into_iter().map(|word| Row::Word(word.into())).collect();
        match self {
            Table(Enrolments) => (project.students.entries())
                .flat_map(|(id, student)| Enrolled::all(student).map(move |it| Row::Enrolment(id, it)))
                .collect(),
            Table(Periods) => project.week.slots().map(|it| Row::Period(it.day, project.week.start_of(it))).collect(),
            Table(Patterns) => patterns::rows(project),
            Buildings => words(schema::buildings(project)),
            Features => words(schema::features(project)),
            Table(_) | Days => (0..self.count(project)).map(Row::At).collect(),
        }
    }

    /// A row that was listed before an edit may have gone. Columns are asked only about rows that are there.
    pub fn has(self, project: &Project, row: &Row) -> bool {
        match (self, row) {
            (Table(Enrolments), &Row::Enrolment(student, enrolled)) => {
                project.students.get(student.index()).is_some_and(|it| Enrolled::all(it).any(|it| it == enrolled))
            }
            (Table(Periods), &Row::Period(day, start)) => project.week.slot_at(day, start).is_some(),
            (Table(Patterns), row) => patterns::find(project, row).is_some(),
            (Buildings | Features, row) => !row.word().is_empty(),
            (Table(Enrolments | Periods), _) => false,
            (_, row) => matches!(*row, Row::At(index) if index < self.count(project)),
        }
    }

    /// Of a row that is there, if the sheet is edited through records.
    pub(super) fn record(self, project: &Project, row: &Row) -> Option<Box<dyn Record>> {
        match self {
            Table(Patterns) => Some(Box::new(patterns::record(project, row)?)),
            Table(table) => table.describe(project, row.index()),
            Buildings | Features | Days => None,
        }
    }

    /// Puts each record in the place of its row, or adds it. Returns the rows that they have become.
    pub(super) fn store(
        self,
        project: &mut Project,
        records: Vec<(Option<Row>, Box<dyn Record>)>,
    ) -> Checked<Vec<Row>> {
        match self {
            Table(Patterns) => records.iter().map(|(row, it)| patterns::store(project, row.as_ref(), &**it)).collect(),
            Table(table) if !records.is_empty() => {
                let records: Vec<_> = records.into_iter().map(|(row, it)| (row.as_ref().map(Row::index), it)).collect();
                Ok(records::store(project, table, &records)?.into_iter().map(Row::At).collect())
            }
            _ => Ok(Vec::new()),
        }
    }

    pub fn text<'a>(self, project: &'a Project, row: &'a Row, column: usize) -> Cow<'a, str> {
        let columns = self.columns().get(column..=column).filter(|_| self.has(project, row));
        self.texts(project, row, columns.unwrap_or_default()).next().unwrap_or_default()
    }

    /// Of a row that is there. It is described once for all the columns.
    pub(super) fn texts<'a>(
        self,
        project: &'a Project,
        row: &'a Row,
        columns: &'a [Column],
    ) -> impl Iterator<Item = Cow<'a, str>> {
        let record = columns.iter().any(|column| column.get.is_none()).then(|| self.record(project, row)).flatten();
        let text = move |column: &Column| match (column.get, column.declared.zip(record.as_deref())) {
            (Some(get), _) => get(project, row),
            (None, Some((index, record))) => records::text(record, index).into_owned().into(),
            (None, None) => Cow::default(),
        };
        columns.iter().map(move |column| column.shown(project, text(column)))
    }

    /// For each column, the text that all of `rows` have there, if they agree. Each of them is there.
    pub fn common(self, project: &Project, rows: &[Row]) -> Vec<Option<String>> {
        let texts = |row| self.texts(project, row, self.columns());
        let mut common: Vec<_> = rows.iter().take(1).flat_map(texts).map(|text| Some(text.into_owned())).collect();
        for row in rows.iter().skip(1) {
            common.iter_mut().zip(texts(row)).for_each(|(common, text)| _ = common.take_if(|it| *it != text));
        }
        common
    }

    /// Whose unavailable times go with the row.
    pub fn subject(self, project: &Project, row: &Row) -> Option<Subject> {
        let subject = match self {
            Table(Events) => Subject::Event(row.id()),
            Table(Courses) => Subject::Course(row.id()),
            Table(Staff) => Subject::Staff(row.id()),
            Table(Groups) => Subject::Group(row.id()),
            Table(Rooms) => Subject::Room(row.id()),
            _ => return None,
        };
        self.has(project, row).then_some(subject)
    }

    /// Whether `cells`, one for each column, have what a new row [`needs`](Self::needs).
    pub fn is_enough(self, project: &Project, cells: &[String]) -> bool {
        // A course or a list can be linked within itself. One event waits for the other.
        if let (Table(Links), [first, _, second, ..]) = (self, cells)
            && second.trim().is_empty()
            && project.events.iter().any(|event| event.name == first.trim())
        {
            return false;
        }
        let filled = || self.columns().iter().zip(cells).filter(|(_, cell)| !cell.trim().is_empty());
        let has = |(index, column): (usize, &Column)| {
            let stands_in = |(other, cell): (&Column, &String)| match (column.kind, other.kind) {
                (Kind::SubjectWord(_), Kind::Subject(_)) | (Kind::Day, Kind::Date) => true,
                (Kind::Subject(subjects), Kind::SubjectWord(_)) => subjects
                    .iter()
                    .any(|&(word, _)| word == crate::schema::subjects::ALL && word.eq_ignore_ascii_case(cell.trim())),
                _ => false,
            };
            cells.get(index).is_some_and(|cell| !cell.trim().is_empty()) || filled().any(stands_in)
        };
        self.columns().iter().enumerate().filter(|(_, column)| column.is_needed).all(has)
    }

    /// Adds a row that is not made from a record. Returns it, and how many of the first `cells` it has taken in.
    pub(super) fn add_by_hand(self, project: &mut Project, cells: &[&str]) -> Checked<Option<(Row, usize)>> {
        Ok(Some(match self {
            Table(Enrolments) => (people::enrol(project, cells[0], cells[1])?, 2),
            Table(Periods) => (calendar::add_period(project, cells[0], cells[1], cells[2])?, 3),
            Table(Term) => (calendar::add_term_week(project, cells[0], cells[1])?, 2),
            Table(_) => return Ok(None),
            Buildings | Features => {
                let is_taken = self.rows(project).iter().any(|row| row.word() == cells[0]);
                (Row::Word(cell::new_name(self.nouns().0, cells[0], is_taken)?.into()), 1)
            }
            Days => (calendar::add_day(project, cells[0], project.week.days.len() - 1)?, 1),
        }))
    }
}
