//! Works out what writing a project into a folder does to each of the tables that are there.

use std::path::{Path, PathBuf};

use super::read_back;
use super::revision::{Change, Typed};
use crate::formats::disk::{self, extension, label};
use crate::formats::open::{self, table_named_by};
use crate::formats::seen::Reads;
use crate::formats::spreadsheet::{self, Verbatim};
use crate::formats::tables::{self, csv};
use crate::formats::{FormatError, Problem, Progress, Sheet};
use crate::model::Project;
use crate::schema::{Naming, TableKind};

pub struct Folder<'a> {
    path: &'a Path,
    progress: &'a Progress,
    /// In the order of their tables.
    files: Vec<Present>,
}

/// The file from which a table is read.
struct Present {
    kind: TableKind,
    path: PathBuf,
    was_read: bool,
    content: Content,
}

enum Content {
    Table(Box<Typed>),
    /// At most a line, which is no table's.
    Nothing,
    /// An office's own list under a table's name.
    Foreign,
    /// Such as `rooms.xlsx`. It is never written, and a CSV file goes before it.
    OtherFormat,
}

/// What is to be done. `None` removes a file.
#[derive(Default)]
pub struct Rewrite {
    pub files: Vec<(PathBuf, Option<Vec<u8>>)>,
    pub warnings: Vec<Problem>,
}

/// What the folder says now.
struct Earlier {
    tables: Vec<Sheet>,
    /// `None` if it cannot be read at all.
    remarks: Option<Vec<Problem>>,
}

impl<'a> Folder<'a> {
    pub fn look(path: &'a Path, reads: &Reads, progress: &'a Progress) -> Result<Folder<'a>, FormatError> {
        let files = if path.is_dir() { disk::files(path, spreadsheet::EXTENSIONS)? } else { Vec::new() };
        let present = |(kind, path): (TableKind, PathBuf)| {
            Ok(Present { kind, was_read: reads.of(&path)?.is_some(), content: Content::of(kind, &path), path })
        };
        let files = open::table_files(&files).into_iter().map(present);
        Ok(Folder { path, progress, files: files.collect::<Result<_, FormatError>>()? })
    }

    fn file(&self, kind: TableKind) -> Option<&Present> {
        self.files.iter().find(|it| it.kind == kind)
    }

    /// Where a table would be written. It keeps a name such as Rooms.csv, since some drives ignore letter case.
    pub fn place_of(&self, kind: TableKind) -> Result<PathBuf, FormatError> {
        match self.file(kind) {
            Some(Present { content: Content::Foreign, path, .. }) => {
                let message = "this file is not a clean table, and one would replace it";
                Err(FormatError::new(label(path), None, message, "Move it, or choose another folder"))
            }
            None | Some(Present { content: Content::OtherFormat, .. }) => {
                Ok(self.path.join(kind.name()).with_extension("csv"))
            }
            Some(file) => Ok(file.path.clone()),
        }
    }

    /// Makes the folder say what the project does: in all tables, or `only` in some.
    pub fn rewrite(&self, project: &Project, only: Option<&[TableKind]>) -> Result<Rewrite, FormatError> {
        let (whole, kinds) = (label(self.path), only.unwrap_or(&TableKind::ALL));
        let needed = tables::write(&whole, project)?;
        let has_say = |file: &Present| kinds.contains(&file.kind) && (file.was_read || file.has_extras());
        let earlier = self.files.iter().any(has_say).then(|| self.earlier());
        let meant = self.in_full(project);
        let attempt = |is_careful: &dyn Fn(&Present) -> bool| {
            let (mut rewrite, mut kept) = (Rewrite::default(), Vec::new());
            for &kind in kinds {
                self.progress.reach(kind as usize, 2 * TableKind::ALL.len())?;
                let sheet = needed.iter().find(|sheet| sheet.name == kind.name());
                let careful = self.file(kind).filter(|file| is_careful(file)).zip(earlier.as_ref());
                match careful {
                    Some((file, earlier)) if self.revise(file, earlier, &meant, sheet.is_some(), &mut rewrite)? => {
                        kept.push(kind)
                    }
                    _ if sheet.is_some() || only.is_none() => self.replace(kind, sheet, &mut rewrite)?,
                    _ => {}
                }
            }
            // A table on its own may name what the folder has yet to get.
            let checked = if only.is_some() { &kept } else { kinds };
            if !checked.is_empty() {
                let read = self.read(&rewrite, &|file| only.is_some() || kept.contains(&file.kind));
                let read = self.in_full(&read.map_err(|error| read_back::unreadable(&whole, &error))?.project);
                read_back::compare(&whole, &meant, &read, checked)
                    .map_err(|error| self.blame(error, &kept, &meant, &read))?;
            }
            Ok(rewrite)
        };
        // Where the user's way of writing a table cannot be kept, the table can still be replaced if all of it was read.
        let is_precious = |file: &Present| {
            file.has_extras() || file.was_read && !earlier.as_ref().is_some_and(|it| it.used_all_of(file))
        };
        match attempt(&has_say) {
            Err(_) if self.files.iter().any(|file| has_say(file) && !is_precious(file)) => {
                attempt(&|file| has_say(file) && is_precious(file))
            }
            outcome => outcome,
        }
    }

    /// Changes no more of a file than has changed in the project. Says whether the file is then still the table.
    fn revise(
        &self,
        file: &Present,
        earlier: &Earlier,
        meant: &[Sheet],
        is_needed: bool,
        rewrite: &mut Rewrite,
    ) -> Result<bool, FormatError> {
        let (kind, declared) = (file.kind, file.kind.declaration());
        let (before, after) = (&earlier.tables[kind as usize], &meant[kind as usize]);
        let is_unchanged =
            before.len() == after.len() && before.rows().zip(after.rows()).all(|(a, b)| a.cells().eq(b.cells()));
        let Content::Table(typed) = &file.content else { return Ok(is_unchanged) };
        if !is_unchanged {
            // A student is one record, and a row for each enrolment.
            let is_key =
                |&column: &usize| declared.columns[column].identifies || column == 0 || kind == TableKind::Enrolments;
            let keys: Vec<usize> = (0..declared.columns.len()).filter(is_key).collect();
            let revised =
                typed.revise(&Change { before, after, keys: &keys, reorders: declared.naming == Naming::Unique })?;
            let stays = is_needed || revised.has_rows || typed.has_extras();
            rewrite.files.push((file.path.clone(), stays.then_some(revised.content)));
        }
        Ok(true)
    }

    /// Without a sheet, an earlier project's table must go, or it would be read as part of this one.
    fn replace(&self, kind: TableKind, sheet: Option<&Sheet>, rewrite: &mut Rewrite) -> Result<(), FormatError> {
        let mut warn = |file: &Present, message: &str, remedy| {
            rewrite.warnings.push(Problem::new(label(&file.path), None, message, remedy))
        };
        match (self.file(kind).map(|file| (file, &file.content)), sheet) {
            (Some((file, Content::OtherFormat)), Some(_)) => {
                warn(
                    file,
                    &format!("it was left as it is, and {}.csv is now read in its place", kind.name()),
                    "Edit that one from now on",
                );
            }
            (Some((_, Content::Foreign)), None) if kind.is_extra() => {}
            (Some((file, Content::OtherFormat | Content::Foreign)), None) => {
                warn(
                    file,
                    "it was left as it is, and will be read as a table of this project",
                    "Move it if it is none",
                );
            }
            (Some((file, _)), None) => rewrite.files.push((file.path.clone(), None)),
            _ => {}
        }
        if let Some(sheet) = sheet {
            rewrite.files.push((self.place_of(kind)?, Some(csv::write(sheet).into())));
        }
        Ok(())
    }

    /// A difference in a table that was revised is the file's doing, and not a name's.
    fn blame(&self, error: FormatError, kept: &[TableKind], meant: &[Sheet], read: &[Sheet]) -> FormatError {
        let odd =
            |&kind: &TableKind| Some((kind, read_back::odd_row(kind, &meant[kind as usize], &read[kind as usize])?));
        let first = TableKind::ALL.iter().find_map(odd).filter(|(kind, _)| kept.contains(kind));
        let Some((file, cells)) = first.and_then(|(kind, cells)| Some((self.file(kind)?, cells))) else { return error };
        let message = format!(
            "the row of \"{}\" cannot be brought up to date without losing what Horarium does not read in this file",
            cells[0]
        );
        FormatError::new(label(&file.path), None, message, "Write to another folder, or to a .ron file")
    }

    /// A file that gives its events' ends must be given the new ones.
    fn in_full(&self, project: &Project) -> Vec<Sheet> {
        let end = TableKind::Events.columns().iter().position(|&it| it == "end");
        let events = self.file(TableKind::Events).map(|file| &file.content);
        tables::in_full(project, matches!((events, end), (Some(Content::Table(typed)), Some(end)) if typed.has(end)))
    }

    fn earlier(&self) -> Earlier {
        match self.read(&Rewrite::default(), &|_| true) {
            Ok(opened) => Earlier { tables: self.in_full(&opened.project), remarks: Some(opened.warnings) },
            Err(_) => Earlier {
                tables: TableKind::ALL.map(|it| Sheet::new(it.name(), "", it.columns())).into(),
                remarks: None,
            },
        }
    }

    /// The folder as it would be after `rewrite`. Of the files that it leaves, those are read that `counts`.
    fn read(&self, rewrite: &Rewrite, counts: &dyn Fn(&Present) -> bool) -> Result<open::Opened, FormatError> {
        let mut sheets = Vec::new();
        for kind in TableKind::ALL {
            let written = rewrite.files.iter().find(|(path, _)| table_named_by(path) == Some(kind));
            let loaded = match (written, self.file(kind).filter(|file| counts(file))) {
                (Some((_, Some(content))), _) => {
                    spreadsheet::from_bytes(&format!("{}.csv", kind.name()), content.clone(), self.progress)?
                }
                (None, Some(file)) => spreadsheet::load(&file.path, self.progress)?,
                _ => Vec::new(),
            };
            sheets.push((kind, loaded));
        }
        open::read_tables(sheets)
    }
}

impl Content {
    fn of(kind: TableKind, path: &Path) -> Content {
        if extension(path) != "csv" {
            return Content::OtherFormat;
        }
        let Ok(file) = disk::read_bytes(path).and_then(|bytes| Verbatim::read(&label(path), bytes)) else {
            return Content::Foreign;
        };
        let has_rows = file.cells.rows().filter(|row| row.cells().any(|cell| !cell.trim().is_empty())).count() > 1;
        match Typed::of(file, &kind.columns()) {
            Some(typed) => Content::Table(Box::new(typed)),
            None if has_rows || kind.is_extra() => Content::Foreign,
            None => Content::Nothing,
        }
    }
}

impl Present {
    fn has_extras(&self) -> bool {
        matches!(&self.content, Content::Table(typed) if typed.has_extras())
    }
}

impl Earlier {
    /// Reading remarks on every row and cell that it leaves out, and names the file.
    fn used_all_of(&self, file: &Present) -> bool {
        let name = file.path.file_name().unwrap_or_default().to_string_lossy();
        self.remarks.as_ref().is_some_and(|remarks| remarks.iter().all(|it| !it.file.starts_with(&*name)))
    }
}
