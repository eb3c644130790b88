//! The way in for every kind of file.

use std::path::{Path, PathBuf};

use super::disk::{self, extension, label};
use super::import::{self, Import, Memory, Options, Shape, Source, Standing, Topic, grouped};
use super::tables::Sheet;
use super::{FormatError, Hints, Problem, Progress, fet, itc, itc2019, project_file, spreadsheet};
use crate::model::{Excess, Identity, Project};
use crate::schema::{TableKind, nearest};

#[derive(Clone, Debug)]
pub struct Opened {
    pub project: Project,
    /// What the user should know, though it did not stand in the way.
    pub warnings: Vec<Problem>,
}

pub fn is_spreadsheet(path: &Path) -> bool {
    path.is_dir() || spreadsheet::EXTENSIONS.contains(&extension(path).as_str())
}

/// Opens a project, a FET file, an ITC instance, a spreadsheet or a folder of them. A file that is named after a table opens its folder.
pub fn open(path: &Path) -> Result<Opened, FormatError> {
    open_with(path, &Hints::default())
}

pub fn open_with(path: &Path, hints: &Hints) -> Result<Opened, FormatError> {
    let mut opened = read(path, hints)?;
    opened.project.identity = opened.project.identity.or(|| identity_at(path));
    Ok(opened)
}

/// Until it is stored with one, a project is known by where it is.
pub fn identity_at(path: &Path) -> Identity {
    Identity::of(disk::real(opened_by(path)).as_os_str().as_encoded_bytes())
}

fn read(path: &Path, hints: &Hints) -> Result<Opened, FormatError> {
    path.metadata().map_err(|error| disk::unreadable(path, &error))?;
    if !is_spreadsheet(path) {
        return read_project(project_reader(&label(path))?, &label(path), &disk::read_text(path)?);
    }
    let path = opened_by(path);
    let (sources, warnings) = sources(path, hints)?;
    FormatError::of(hints.unmet(&label(path), &sources))?;
    read_whole(&label(path), &project_name(path), &sources, warnings, hints)
}

/// The file itself, or its folder if it is named after a table.
pub fn opened_by(path: &Path) -> &Path {
    if extension(path) == "csv" && table_named_by(path).is_some() { disk::folder_of(path) } else { path }
}

/// A project that is read from spreadsheets takes the name of their file or folder.
pub fn project_name(input: &Path) -> String {
    let path = input.canonicalize().unwrap_or_default();
    if input.is_dir() { path.file_name() } else { path.file_stem() }.unwrap_or_default().to_string_lossy().into_owned()
}

/// Reads files that are already in memory, as names and texts: CSV tables, or one file of another kind.
pub fn parse(files: &[(&str, &str)]) -> Result<Opened, FormatError> {
    match files {
        [(file, text)] if extension(Path::new(file)) != "csv" => read_project(project_reader(file)?, file, text),
        _ => {
            let sheets = all(files.iter().map(|(file, text)| spreadsheet::from_text(file, text)))?;
            read_whole("the tables", "", &import::guess(sheets, &Memory::default()), Vec::new(), &Hints::default())
        }
    }
}

/// The sheets of a file or a folder, each with its mapping, and what was passed over.
/// A folder with an `events` table is read as clean tables, and any other as an office's own files.
pub fn sources(path: &Path, hints: &Hints) -> Result<(Vec<Source>, Vec<Problem>), FormatError> {
    let files = spreadsheet::files_at(path)?;
    let (mut sources, mut warnings) = match files.iter().any(|it| table_named_by(it) == Some(TableKind::Events)) {
        true if path.is_dir() => {
            disk::steadily(path, |it| table_named_by(it).is_some(), || tables_in(path, &TableKind::ALL))?
        }
        _ => (guess(&files, &hints.recall())?, Vec::new()),
    };
    hints.apply(&mut sources);
    for source in &sources {
        let told = match source.mapping.shape {
            None if !source.is_view => (
                "it is not clear which table this is, so it was not read",
                "Give it headings, or say which table it is",
            ),
            Some(_) if source.is_recalled => {
                ("it was read as the last file with these headings was", "To start afresh, add --no-memory")
            }
            _ => continue,
        };
        warnings.push(Problem::new(&source.sheet.file, None, told.0, told.1));
    }
    Ok((sources, warnings))
}

/// Those of a folder's files that are named after one of these tables.
pub fn tables_in(folder: &Path, tables: &[TableKind]) -> Result<(Vec<Source>, Vec<Problem>), FormatError> {
    let files = disk::files(folder, spreadsheet::EXTENSIONS)?;
    let named = table_files(&files);
    let absent = TableKind::ALL.into_iter().filter(|&kind| named.iter().all(|it| it.0 != kind)).map(TableKind::name);
    let misnamed = files.iter().filter(|path| table_named_by(path).is_none()).filter_map(|path| {
        let table = nearest(path.file_stem()?.to_str()?, absent.clone())?;
        Some(Problem::new(label(path), None, "this file was not read", format!("Rename it if it is {table}.csv")))
    });
    let (mut sources, mut warnings) = (Vec::new(), misnamed.collect::<Vec<_>>());
    let wanted = named.iter().filter(|(kind, _)| tables.contains(kind));
    for (kind, read) in wanted.clone() {
        let twins = files.iter().filter(|&path| path != read && table_named_by(path) == Some(*kind));
        let message = format!("this file was not read, since {} has the same table", label(read));
        warnings.extend(twins.map(|path| Problem::new(label(path), None, &message, "Keep only one of them here")));
    }
    for (guessed, kind) in
        all(wanted.map(|(kind, path)| Ok((guess(std::slice::from_ref(path), &Memory::default())?, *kind))))?
    {
        let others = guessed.iter().skip(1).map(|it| &it.sheet.file);
        warnings.extend(others.map(|file| {
            Problem::new(file, None, "only the file's first table was read", "Move this one to a file of its own")
        }));
        match guessed.into_iter().next().map(|source| as_table(source, kind)) {
            Some(Ok(source)) => sources.push(source),
            Some(Err(warning)) => warnings.push(warning),
            None => {}
        }
    }
    Ok((sources, warnings))
}

/// The file that each table is read from, in the tables' order. Beside rooms.csv, rooms.xlsx is the same table again.
pub(super) fn table_files(files: &[PathBuf]) -> Vec<(TableKind, PathBuf)> {
    let mut named: Vec<_> = files.iter().filter_map(|path| Some((table_named_by(path)?, path.clone()))).collect();
    named.sort_by_key(|(kind, path)| (*kind, extension(path) != "csv"));
    named.dedup_by_key(|(kind, _)| *kind);
    named
}

/// The first sheet of a file that is named after a table.
fn as_table(mut source: Source, kind: TableKind) -> Result<Source, Problem> {
    source.set_shape(Some(Shape::Table(kind)));
    if kind.is_extra() && !source.is_clean() || source.sheet.is_empty() && kind != TableKind::Events {
        let message = format!("there is no column \"{}\", so the file was not read", kind.columns()[0]);
        return Err(Problem::new(&source.sheet.file, None, message, "Add it if this is meant as a table"));
    }
    Ok(source)
}

/// What a folder with these files would open as, without its bad rows. It need not have events.
pub(super) fn read_tables(files: Vec<(TableKind, Vec<Sheet>)>) -> Result<Opened, FormatError> {
    let (mut sources, mut warnings) = (Vec::new(), Vec::new());
    for (kind, mut sheets) in files {
        if kind == TableKind::Events && sheets.is_empty() {
            sheets.push(spreadsheet::from_text("events.csv", "event")?);
        }
        match import::guess(sheets, &Memory::default()).into_iter().next().map(|source| as_table(source, kind)) {
            Some(Ok(source)) => sources.push(source),
            Some(Err(warning)) => warnings.push(warning),
            None => {}
        }
    }
    read_whole("the tables", "", &sources, warnings, &Hints { skip_bad_rows: true, ..Hints::default() })
}

/// The same for a workbook with these sheets.
pub(super) fn read_workbook(sheets: Vec<Sheet>) -> Result<Opened, FormatError> {
    let hints = Hints { skip_bad_rows: true, ..Hints::default() };
    read_whole("the workbook", "", &import::guess(sheets, &Memory::default()), Vec::new(), &hints)
}

fn guess(files: &[PathBuf], memory: &Memory) -> Result<Vec<Source>, FormatError> {
    let sheets = all(files.iter().map(|path| spreadsheet::load(path, &Progress::default())))?;
    Ok(import::guess(sheets.into_iter().flatten().collect(), memory))
}

/// Reads sources that must make a project by themselves. `whole` is what problems call them together.
fn read_whole(
    whole: &str,
    name: &str,
    sources: &[Source],
    mut warnings: Vec<Problem>,
    hints: &Hints,
) -> Result<Opened, FormatError> {
    if !sources.iter().any(|it| matches!(it.mapping.shape, Some(Shape::Table(TableKind::Events) | Shape::Timetable))) {
        let remedy = "Add events.csv, with a column \"event\" and a row for each weekly meeting";
        warnings.insert(0, Problem::new(whole, None, "there is no events table", remedy));
        return Err(FormatError { problems: warnings });
    }
    let empty = Project { name: name.to_owned(), ..Project::default() };
    let import = import::read(sources, &empty, Options::default(), &Progress::default())?;
    for (source, account) in
        sources.iter().zip(&import.accounts).filter(|it| it.0.mapping.shape.is_some() && !it.0.is_clean())
    {
        let guess = format!("read as {}; {}", source.meanings().join("; "), account.describe());
        warnings.push(Problem::new(&source.sheet.file, None, guess, "To correct that, use --column or the window"));
    }
    warnings.extend(answered(&import, sources, hints)?);
    if !import.left_out.is_empty() && !hints.skip_bad_rows {
        return Err(FormatError { problems: grouped(&import.left_out) });
    }
    for pattern in &import.patterns {
        let remedy = "To allow other times, convert the list to a project or to tables, and edit its patterns";
        warnings.push(Problem::new(whole, None, format!("the times gave the {pattern}"), remedy));
    }
    let project = import.project;
    if project.rooms.is_empty() && project.events.iter().any(|event| event.needs_room()) {
        let remedy = "Add rooms.csv, or write none under \"rooms\" for the events that need no room";
        warnings.push(Problem::new(whole, None, "there are no rooms", remedy));
    }
    let left_out =
        import.left_out.into_iter().map(|it| Problem { message: it.message + ", so the row was left out", ..it });
    let told: Vec<Problem> = left_out.chain(import.doubts).chain(import.notes).collect();
    Ok(Opened { project, warnings: [grouped(&told), warnings].concat() })
}

/// Refuses a reading that has open questions. Otherwise it remembers the answers, and returns what was assumed.
pub fn answered(import: &Import, sources: &[Source], hints: &Hints) -> Result<Vec<Problem>, FormatError> {
    // A program that has no way to answer gets the likeliest term and order of dates, with a warning.
    let is_taken = |topic: Topic| !hints.can_ask && [Topic::Term, Topic::Dates].contains(&topic);
    let raised = import.questions.iter().filter(|it| it.standing != Standing::Answered);
    let (assumed, open): (Vec<_>, Vec<_>) =
        raised.partition(|it| it.standing == Standing::Assumed || is_taken(it.topic));
    FormatError::of(open.iter().take(5).map(|it| it.problem()).collect())?;
    let assumed = assumed.into_iter().map(|it| it.clone().assumed_if(true).problem());
    Ok(assumed.chain(hints.remember(sources)).collect())
}

type ProjectReader = fn(&str, &str) -> Result<(Project, Vec<Problem>), FormatError>;

fn project_reader(file: &str) -> Result<ProjectReader, FormatError> {
    match extension(Path::new(file)).as_str() {
        "ron" => Ok(|file, text| Ok((project_file::read(file, text)?, Vec::new()))),
        "tim" => Ok(|file, text| Ok((itc::read_tim(file, text)?, Vec::new()))),
        "ctt" | "ectt" => Ok(|file, text| Ok((itc::read_ctt(file, text)?, Vec::new()))),
        "fet" => Ok(fet::read),
        "xml" => Ok(itc2019::read),
        _ => {
            let remedy =
                "Choose a .ron project, a spreadsheet, a folder of them, or a .fet, .tim, .ctt, .ectt or .xml file";
            Err(FormatError::new(file, None, "Horarium does not open this kind of file", remedy))
        }
    }
}

fn read_project(read: ProjectReader, file: &str, text: &str) -> Result<Opened, FormatError> {
    let (project, warnings) = read(file, text.trim_start_matches('\u{feff}'))?;
    match Excess::of(&project).map(|excess| excess.describe(&project)) {
        Some((message, remedy)) => Err(FormatError::new(file, None, message, remedy)),
        None => Ok(Opened { project, warnings }),
    }
}

pub(super) fn table_named_by(path: &Path) -> Option<TableKind> {
    TableKind::named(path.file_stem()?.to_str()?)
}

pub(super) fn read_sheet(path: &Path) -> Result<Sheet, FormatError> {
    Ok(spreadsheet::load(path, &Progress::default())?.into_iter().next().unwrap_or_default().headed())
}

/// Every sheet, or the problems of every file.
fn all<T>(results: impl Iterator<Item = Result<T, FormatError>>) -> Result<Vec<T>, FormatError> {
    let mut problems = Vec::new();
    let sheets = results.filter_map(|result| result.map_err(|error| problems.extend(error.problems)).ok()).collect();
    FormatError::of(problems).map(|()| sheets)
}
