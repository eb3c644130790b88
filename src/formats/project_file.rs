//! The `.ron` project file: a version, then the [`Records`].

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashMap;
use std::fmt;

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use ron::value::RawValue;
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::FormatError;
use crate::model::{Identity, Project};
use crate::schema::{Origin, PerTable, Records, TableKind};

/// Rewrites the text of a file of one version as that of the next. A text that needs no change is not copied.
type Migration = fn(Cow<'_, str>) -> Result<Cow<'_, str>, String>;

/// The first leads from version 1 to version 2. Each version has a sample in `tests/projects`, which never changes.
const MIGRATIONS: &[Migration] = &[
    // Version 2 only adds fields.
    |text| Ok(text),
];
pub const VERSION: u32 = MIGRATIONS.len() as u32 + 1;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ProjectFile {
    version: u32,
    project: Records,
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
    let is_of_first_release = version_of(text) == Some(1);
    let text = &migrated(file, text, MIGRATIONS)?;
    let mut parsed = options().from_str::<ProjectFile>(text).map_err(|error| {
        let message = format!("the project cannot be read: {}", error.code);
        FormatError::new(file, Some(error.span.end.line), message, "Correct that line, or open an earlier copy")
    })?;
    if is_of_first_release {
        parsed.project.identity = Identity::first_release().text().to_owned();
    }
    let lines = OnceCell::new();
    let locate = |table, row: usize| {
        let lines = lines.get_or_init(|| record_lines(text).unwrap_or_default());
        Origin { file, line: lines.get(&table).and_then(|lines| lines.get(row)).copied() }
    };
    let rejections = parsed.project.resolve(&locate);
    rejections
        .map_err(|all| FormatError::sorted(all.into_iter().map(|it| it.fault.at(locate(it.table, it.row))).collect()))
}

/// The text in the latest version. One that names no version is left for the reader to refuse.
fn migrated<'a>(file: &str, text: &'a str, migrations: &[Migration]) -> Result<Cow<'a, str>, FormatError> {
    let latest = migrations.len() + 1;
    let version = version_of(text).unwrap_or(latest);
    let Some(steps) = version.checked_sub(1).and_then(|done| migrations.get(done..)) else {
        let message =
            format!("the project is in format version {version}, and this Horarium reads up to version {latest}");
        let remedy = if version > latest { "Open it with a newer Horarium" } else { "Restore the version number" };
        return Err(FormatError::new(file, None, message, remedy));
    };
    steps.iter().try_fold(Cow::from(text), |text, step| step(text)).map_err(|reason| {
        let message = format!("the project is in format version {version}, and cannot be brought up to date: {reason}");
        FormatError::new(file, None, message, "Open an earlier copy")
    })
}

/// The one thing that the files of every version have. Nothing after it is read.
fn version_of(text: &str) -> Option<usize> {
    #[derive(Deserialize)]
    #[serde(field_identifier, rename_all = "lowercase")]
    enum Key {
        Version,
        #[serde(other)]
        Other,
    }
    struct Finder<'a>(&'a mut Option<usize>);
    impl<'de> Visitor<'de> for Finder<'_> {
        type Value = ();

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("a project")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
            while let Some(Key::Other) = fields.next_key()? {
                fields.next_value::<IgnoredAny>()?;
            }
            fields.next_value().map(|version| *self.0 = Some(version))
        }
    }
    let (mut reader, mut version) = (ron::Deserializer::from_str_with_options(text, &options()).ok()?, None);
    // The reader complains of the fields that are left.
    let _ = reader.deserialize_struct("ProjectFile", &["version"], Finder(&mut version));
    version
}

/// The line of each record. Serde keeps no positions, so a file with problems is read again for them.
fn record_lines(text: &str) -> Option<HashMap<TableKind, Vec<usize>>> {
    #[derive(Deserialize)]
    struct Outline<'a> {
        #[serde(borrow)]
        project: PerTable<&'a RawValue>,
    }
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(_, end)| end.as_ptr().addr()).collect();
    let line = |record: &RawValue| 1 + line_ends.partition_point(|&end| end < record.trim().get_ron().as_ptr().addr());
    let tables = options().from_str::<Outline>(text).ok()?.project.into_tables();
    Some(tables.into_iter().map(|(kind, records)| (kind, records.into_iter().map(line).collect())).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_passes_through_each_migration_after_its_version() {
        let migrations: [Migration; 2] = [
            |text| Ok(text.replace("halls", "places").into()),
            |text| match text.contains("places") {
                true => Ok(text.replace("places", "rooms").into()),
                false => Err("no places".into()),
            },
        ];
        let latest = |text| migrated("a.ron", text, &migrations).map_err(|error| error.to_string());
        assert_eq!(latest("(version: 1, halls: [])").unwrap(), "(version: 1, rooms: [])");
        assert_eq!(latest("(version: 2, halls: [], places: [])").unwrap(), "(version: 2, halls: [], rooms: [])");
        assert_eq!(latest("(version: 3, places: [])").unwrap(), "(version: 3, places: [])");
        assert!(latest("(version: 2)").unwrap_err().contains("cannot be brought up to date: no places"));
        assert!(latest("(version: 4)").unwrap_err().contains("newer Horarium"));
        assert!(latest("(version: 0)").unwrap_err().contains("Restore the version number"));
    }

    #[test]
    fn every_version_has_a_sample_that_opens_and_the_latest_uses_every_field() {
        let sample = |version| {
            std::fs::read_to_string(format!("{}/tests/projects/version-{version}.ron", env!("CARGO_MANIFEST_DIR")))
        };
        let projects: Vec<_> = (1..=VERSION).map(|it| read("a.ron", &sample(it).unwrap()).unwrap()).collect();
        let (all, text) = (format!("{:#?}", Records::of(projects.last().unwrap())), sample(VERSION).unwrap());
        let fields: Vec<&str> = all.lines().filter_map(|line| Some(line.trim().split_once(": ")?.0)).collect();
        assert!(fields.len() > 100);
        // Tables cannot hold a FET file's text, so that has its own tests.
        for field in fields.into_iter().filter(|&it| !it.starts_with('"') && it != "fet") {
            assert!(text.contains(&format!("{field}: ")), "{field}");
        }
    }

    #[test]
    fn a_file_of_the_first_version_is_not_held_twice() {
        assert!(matches!(migrated("a.ron", "(version: 1)", MIGRATIONS), Ok(Cow::Borrowed(_))));
    }
}
