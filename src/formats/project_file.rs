//! The `.ron` project file: a version, then the [`Records`].

use std::cell::OnceCell;
use std::collections::HashMap;

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use ron::value::RawValue;
use serde::{Deserialize, Serialize};

use super::FormatError;
use super::records::{Origin, Records, TableKind};
use crate::model::Project;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ProjectFile {
    version: u32,
    project: Records,
}

/// The one thing that the files of every version have.
#[derive(Deserialize)]
struct Versioned {
    version: u32,
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

pub fn write(file: &str, project: &Project) -> Result<String, FormatError> {
    // A record to a line: easy to search, and to compare with an earlier save.
    let layout = PrettyConfig::new().depth_limit(3).new_line("\n").extensions(Extensions::IMPLICIT_SOME);
    let text = ron::ser::to_string_pretty(&ProjectFile { version: VERSION, project: Records::of(project) }, layout);
    text.map(|text| text + "\n").map_err(|error| FormatError::new(file, None, error.to_string(), "Save it as tables"))
}

pub fn read(file: &str, text: &str) -> Result<Project, FormatError> {
    let parsed = options().from_str::<ProjectFile>(text);
    let version = match &parsed {
        Ok(parsed) => parsed.version,
        Err(_) => options().from_str(text).map_or(VERSION, |Versioned { version }| version),
    };
    if version != VERSION {
        let message = format!("the project is in format version {version}, and this Horarium reads version {VERSION}");
        let remedy = if version > VERSION { "Open it with a newer Horarium" } else { "Restore the version number" };
        return Err(FormatError::new(file, None, message, remedy));
    }
    let parsed = parsed.map_err(|error| {
        let message = format!("the project cannot be read: {}", error.code);
        FormatError::new(file, Some(error.span.end.line), message, "Correct that line, or open an earlier copy")
    })?;
    let lines = OnceCell::new();
    parsed.project.resolve(&|table, row| {
        let lines = lines.get_or_init(|| record_lines(text).unwrap_or_default());
        Origin { file, line: lines.get(&table).and_then(|lines| lines.get(row)).copied() }
    })
}

/// The line of each record. Serde keeps no positions, so a file with problems is read again for them.
fn record_lines(text: &str) -> Option<HashMap<TableKind, Vec<usize>>> {
    #[derive(Deserialize)]
    struct Outline<'a> {
        #[serde(borrow)]
        project: Tables<'a>,
    }
    macro_rules! tables {
        ($($field:ident: $kind:ident),*) => {
            #[derive(Deserialize)]
            struct Tables<'a> {
                $(#[serde(borrow, default)] $field: Vec<&'a RawValue>),*
            }

            impl<'a> Tables<'a> {
                fn by_kind(self) -> Vec<(TableKind, Vec<&'a RawValue>)> {
                    vec![$((TableKind::$kind, self.$field)),*]
                }
            }
        };
    }
    tables!(
        periods: Periods, term: Term, rules: Rules, rooms: Rooms, staff: Staff, groups: Groups, courses: Courses,
        events: Events, students: Students, enrolments: Enrolments, unavailable: Unavailable, links: Links,
        limits: Limits, versions: Versions
    );

    let line_ends: Vec<usize> = text.match_indices('\n').map(|(_, end)| end.as_ptr().addr()).collect();
    let line = |record: &RawValue| 1 + line_ends.partition_point(|&end| end < record.trim().get_ron().as_ptr().addr());
    let tables = options().from_str::<Outline>(text).ok()?.project.by_kind();
    Some(tables.into_iter().map(|(kind, records)| (kind, records.into_iter().map(line).collect())).collect())
}
