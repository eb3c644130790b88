//! All the tables together: a project as files tell it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::checks::{Checks, Rejection, distinct};
use super::declaration::{Declaration, Declared, Naming, Record, is_default};
use super::deletion::Deletion;
use super::families::Families;
use super::fault::{Fault, Origin};
use super::kind::TableKind;
use super::names::Names;
use super::table::{List, Rows, Schema, Stored};
use super::tables::*;
use crate::model::{Identity, Named, Project, bounds};

/// What a table can do without its records at hand.
struct Functions {
    blank: fn() -> Box<dyn Record>,
    follow: fn(&mut Project, &mut Deletion),
    rows: Option<Rows>,
}

macro_rules! records {
    ($($kind:ident $field:ident: $record:ty,)*) => {
        #[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct Records {
            #[serde(skip_serializing_if = "is_default")]
            pub name: String,
            #[serde(skip_serializing_if = "is_default")]
            pub identity: String,
            $(
                #[serde(skip_serializing_if = "is_default", deserialize_with = "super::counted::records")]
                pub $field: Vec<$record>,
            )*
            #[serde(skip_serializing_if = "is_default")]
            pub fet: String,
        }

        impl Records {
            pub fn table(&self, kind: TableKind) -> &dyn List {
                match kind {
                    $(TableKind::$kind => &self.$field),*
                }
            }

            pub fn table_mut(&mut self, kind: TableKind) -> &mut dyn List {
                match kind {
                    $(TableKind::$kind => &mut self.$field),*
                }
            }
        }

        /// Laid out as [`Records`] is, with something else in the place of each record.
        #[derive(Deserialize)]
        #[serde(bound = "T: Deserialize<'de>")]
        pub struct PerTable<T> {
            $(#[serde(default)] $field: Vec<T>),*
        }

        impl<T> PerTable<T> {
            pub fn into_tables(self) -> Vec<(TableKind, Vec<T>)> {
                vec![$((TableKind::$kind, self.$field)),*]
            }
        }

        impl TableKind {
            pub fn declaration(self) -> &'static Declaration {
                match self {
                    $(TableKind::$kind => <$record>::TABLE),*
                }
            }

            fn functions(self) -> Functions {
                match self {
                    $(TableKind::$kind => Functions {
                        blank: || Box::new(<$record>::default()),
                        follow: <$record>::follow,
                        rows: <$record>::ROWS,
                    }),*
                }
            }
        }
    };
}

records! {
    Periods periods: periods::PeriodRecord,
    Term term: term::TermRecord,
    Rules rules: rules::SettingRecord,
    Patterns patterns: patterns::PatternRecord,
    Rooms rooms: rooms::RoomRecord,
    Staff staff: staff::StaffRecord,
    Groups groups: groups::GroupRecord,
    Courses courses: courses::CourseRecord,
    Events events: events::EventRecord,
    Students students: students::StudentRecord,
    Enrolments enrolments: enrolments::EnrolmentRecord,
    Sections sections: sections::SeatRecord,
    Unavailable unavailable: unavailable::UnavailableRecord,
    Venues venues: venues::VenueRecord,
    Travel travel: travel::TravelRecord,
    Links links: links::LinkRecord,
    Limits limits: limits::LimitRecord,
    Wishes wishes: wishes::WishRecord,
    Exceptions exceptions: exceptions::ExceptionRecord,
    Versions versions: versions::EntryRecord,
    Accepted accepted: accepted::AcceptedRecord,
    Waivers waivers: waivers::WaiverRecord,
}

impl Records {
    pub fn of(project: &Project) -> Records {
        let mut records = Records::without_rows(project);
        TableKind::ALL.into_iter().for_each(|kind| records.table_mut(kind).describe(project));
        records
    }

    /// What is in no table.
    pub fn without_rows(project: &Project) -> Records {
        let fet = project.fet.as_deref().unwrap_or_default().to_owned();
        // Only calendars need it.
        let is_needed = !project.term.is_empty() || !project.versions.is_empty() || project.identity.is_first_release();
        let identity = if is_needed { project.identity.text().to_owned() } else { String::new() };
        Records { name: project.name.clone(), identity, fet, ..Records::default() }
    }

    /// The names in a table, in order of id. One that several rows share is listed once.
    pub fn names(&self, table: TableKind) -> Vec<&String> {
        static BLANK: String = String::new();
        let names = self.table(table).rows().map(|record| record.cell(0).items().first().unwrap_or(&BLANK));
        match table.declaration().naming {
            Naming::Unnamed => Vec::new(),
            Naming::Unique => names.collect(),
            Naming::Shared => distinct(names.collect()),
        }
    }

    /// A project that keeps every promise that [`Project`] makes, or all that is wrong with the records.
    /// `locate` is asked only about bad ones.
    pub fn resolve<'a>(&self, locate: &dyn Fn(TableKind, usize) -> Origin<'a>) -> Result<Project, Vec<Rejection>> {
        if self.events.iter().any(|event| event.is_shorthand()) {
            return self.resolve_spelt_out(locate);
        }
        let names = |table: TableKind| Names::new(table.declaration().nouns.0, self.names(table));
        let checks = &mut Checks::new(names, || self.families());
        for table in TableKind::ALL {
            if let Some(row) = self.table(table).first_too_many() {
                let (most, what) = table.declaration().most;
                checks.report_at(table, row, Fault::too_many(most, what));
            }
        }
        checks.finish()?;
        let fet = (!self.fet.is_empty()).then(|| self.fet.as_str().into());
        let mut project =
            Project { name: self.name.clone(), identity: Identity::stored(&self.identity), fet, ..Project::default() };
        for table in TableKind::ALL {
            if table.declaration().naming == Naming::Unique {
                let faults = repeats(checks.names(table), |row| locate(table, row));
                faults.into_iter().for_each(|(row, fault)| checks.report_at(table, row, fault));
            }
            self.table(table).resolve(&mut project, checks);
        }
        checks.finish().map(|()| project)
    }

    /// The same, with a row for each section that a row of the events stands for.
    fn resolve_spelt_out<'a>(
        &self,
        locate: &dyn Fn(TableKind, usize) -> Origin<'a>,
    ) -> Result<Project, Vec<Rejection>> {
        let each =
            self.events.iter().enumerate().flat_map(|(row, it)| it.spelt_out().into_iter().map(move |it| (row, it)));
        let (rows, events): (Vec<usize>, _) = each.take(bounds::EVENTS + 1).unzip();
        let own = |table, row: usize| if table == TableKind::Events { rows[row] } else { row };
        let resolved = Records { events, ..self.clone() }.resolve(&|table, row| locate(table, own(table, row)));
        resolved.map_err(|all| all.into_iter().map(|it| Rejection { row: own(it.table, it.row), ..it }).collect())
    }

    pub fn families(&self) -> Families<'_> {
        Families::new(self.events.iter().map(|it| (&it.name, !it.choice.is_empty())))
    }
}

/// The rows that have no name of their own.
fn repeats<'a>(names: &Names, locate: impl Fn(usize) -> Origin<'a>) -> Vec<(usize, Fault)> {
    let noun = names.noun();
    let fault = |(row, &name): (usize, &&str)| {
        if name.is_empty() {
            return Some((row, Fault::new(format!("this {noun} has no name"), "Name it, or delete the row")));
        }
        let Origin { file, line } = locate(names.get(name).filter(|&first| first != row)?);
        let line = line.map(|line| format!("line {line} of ")).unwrap_or_default();
        let message = format!("the {noun} \"{name}\" is already listed in {line}{file}");
        Some((row, Fault::new(message, "Rename one of them, or delete one")))
    };
    names.list().iter().enumerate().filter_map(fault).collect()
}

impl TableKind {
    pub fn name(self) -> &'static str {
        self.declaration().name
    }

    pub fn label(self) -> &'static str {
        self.declaration().label
    }

    /// The headings in files, of which the first is required.
    pub fn columns(self) -> Vec<&'static str> {
        self.declaration().columns.iter().map(|column| column.key).collect()
    }

    /// The kind of its names, if versions hold them.
    pub fn in_versions(self) -> Option<Named> {
        match self {
            TableKind::Events => Some(Named::Event),
            TableKind::Rooms => Some(Named::Room),
            TableKind::Staff => Some(Named::Staff),
            TableKind::Groups => Some(Named::Group),
            TableKind::Students => Some(Named::Student),
            _ => None,
        }
    }

    pub fn is_extra(self) -> bool {
        self.declaration().is_extra
    }

    pub fn named(name: &str) -> Option<TableKind> {
        Self::ALL.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(name))
    }

    /// The order in which tables are shown to people.
    pub fn commonest_first() -> Vec<TableKind> {
        use TableKind::*;
        distinct([&[Events, Rooms, Staff, Groups, Courses, Students, Enrolments][..], &Self::ALL].concat())
    }

    pub fn blank(self) -> Box<dyn Record> {
        (self.functions().blank)()
    }
}

/// Single rows of a project, for the editor. A table that is resolved as a whole has none.
impl TableKind {
    pub fn is_row_by_row(self) -> bool {
        self.functions().rows.is_some()
    }

    pub fn count(self, project: &Project) -> usize {
        self.functions().rows.map_or_else(|| self.names_in(project).len(), |rows| (rows.count)(project))
    }

    pub fn describe(self, project: &Project, row: usize) -> Option<Box<dyn Record>> {
        self.functions().rows.map(|rows| (rows.describe)(project, row))
    }

    /// Checks the records as a file's are, but for their own names. After a fault, the project is not fit for use.
    pub fn store(self, project: &mut Project, records: &[Stored]) -> Result<(), Fault> {
        let stored = self.functions().rows.map_or(Ok(()), |rows| (rows.store)(project, records, names_in));
        stored.map_err(|mut rejections| rejections.swap_remove(0).fault)
    }

    /// Returns what else it affects, a sentence for each kind of thing.
    pub fn delete(self, project: &mut Project, rows: &[usize]) -> Vec<String> {
        self.follow(Deletion::new(self, self.count(project), rows), project)
    }

    /// Deletes each row that has an heir, and turns what refers to it to that row. Returns what is lost all the same.
    pub(super) fn redirect(self, project: &mut Project, heirs: &BTreeMap<usize, usize>) -> Vec<String> {
        self.follow(Deletion::with_heirs(self, self.count(project), heirs), project)
    }

    fn follow(self, mut deletion: Deletion, project: &mut Project) -> Vec<String> {
        // The others are left alone, since writing to a table copies it for undo.
        let affected = Self::commonest_first().into_iter().filter(|&it| it == self || it.declaration().refers_to(self));
        affected.for_each(|table| (table.functions().follow)(project, &mut deletion));
        deletion.effects()
    }
}

fn names_in(project: &Project, table: TableKind) -> Names<'_> {
    Names::new(table.declaration().nouns.0, table.names_in(project))
}
