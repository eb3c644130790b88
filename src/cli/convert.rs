//! `horarium-cli convert`.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::input::open_with;
use super::reading::Reading;
use super::target::{self, Target};
use super::{Answer, Status, open, report, tell};
use crate::formats::import::{self, Changes, Options, Shape, Source, grouped};
use crate::formats::{self, FormatError, Hints, Output, Problem, Progress, Seen, Use};
use crate::model::{Project, count};
use crate::rules;
use crate::schema::TableKind;

#[derive(Args)]
pub struct Convert {
    /// A project, a FET or an ITC file, or spreadsheets and folders of them
    #[arg(required = true)]
    input: Vec<PathBuf>,
    /// A .ron, .xlsx, .fet, .tim, .ctt, .csv, .pdf, .ics, .sln, .sol or .xml file, or a folder for tables
    #[arg(long, value_name = "FILE|FOLDER/")]
    out: PathBuf,
    /// Which table a lone spreadsheet is [default: as its headings and values show]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = shapes())]
    table: Option<Shape>,
    /// Update this project by name with the spreadsheets, keeping its places, pins and notes
    #[arg(long, value_name = "PROJECT")]
    into: Option<PathBuf>,
    /// Keep the project's rooms, events and so on that the spreadsheets no longer list
    #[arg(long, requires = "into")]
    keep_unlisted: bool,
    /// Let a list of classes move events that the project has placed and not pinned
    #[arg(long, requires = "into")]
    take_places: bool,
    /// Make one of names that differ only in case, spacing or order
    #[arg(long)]
    merge_alike: bool,
    /// Name what would be added, changed and removed, and write nothing
    #[arg(long)]
    preview: bool,
    #[command(flatten)]
    reading: Reading,
}

fn shapes() -> impl TypedValueParser<Value = Shape> {
    PossibleValuesParser::new(Shape::all().into_iter().map(Shape::key))
        .try_map(|key| Shape::keyed(&key).ok_or("no such table"))
}

pub fn run(arguments: &Convert) -> Result<Answer, FormatError> {
    let (out, output) = (&arguments.out, Output::of(&arguments.out)?);
    let reads = arguments.input.iter().map(|input| (input.as_path(), Use::Input));
    let reads: Vec<_> = reads.chain(arguments.into.iter().map(|project| (project.as_path(), Use::Base))).collect();
    let target = Target::in_turn(out, &reads)?;
    let save = |project: &Project| {
        formats::save_project(out, project, &target.seen, &Progress::default()).map(|it| target::warn(&it))
    };
    match (arguments.input.as_slice(), arguments.input.iter().find(|path| !formats::is_spreadsheet(path))) {
        (_, None) => {}
        ([input], _) if arguments.into.is_none() && !arguments.preview => {
            let project = open(input, None, &arguments.reading)?;
            save(&project)?;
            super::doubts::warn(&project);
            return Ok(Answer { text: report::wrote(out), status: Status::Done });
        }
        (_, Some(other)) => {
            let remedy = "Convert it alone, or name it after --into to update it";
            return Err(FormatError::new(other.display().to_string(), None, "this is not a spreadsheet", remedy));
        }
    }
    let hints = Hints { table: arguments.table, ..arguments.reading.hints() };
    let (sources, warnings) = sources(arguments, &hints)?;
    let read: Vec<&Source> = sources.iter().filter(|it| it.mapping.shape.is_some()).collect();
    let is_lone =
        read.len() == 1 && output == Output::Tables && arguments.into.is_none() && !arguments.input[0].is_dir();
    let earlier = match &arguments.into {
        Some(project) => open_with(project, None, &arguments.reading.hints_for_base())?,
        None if is_lone && out.is_dir() => surroundings(out, read[0], &target.seen)?,
        None => {
            let first = &arguments.input[0];
            Project { name: formats::project_name(first), identity: formats::identity_at(first), ..Project::default() }
        }
    };
    let Convert { keep_unlisted, take_places, merge_alike, .. } = *arguments;
    let options =
        Options { keep_unlisted, take_places, merge_alike, assume_missing: is_lone && earlier.events.is_empty() };
    let offices = || sources.iter().enumerate().filter(|it| !it.1.is_clean());
    let tell_guesses = |_: &FormatError| offices().for_each(|(_, source)| tell(&source.describe()));
    let import = import::read(&sources, &earlier, options, &Progress::default()).inspect_err(tell_guesses)?;
    let assumed = formats::answered(&import, &sources, &hints).inspect_err(tell_guesses)?;
    let account = |index: usize| {
        Some(&import.accounts[index]).filter(|it| it.rows > 0).map(|it| format!("\n  {}", it.describe()))
    };
    let mut lines: Vec<String> =
        offices().map(|(index, it)| it.describe() + &account(index).unwrap_or_default()).collect();
    let told = [grouped(&warnings), grouped(&import.notes), grouped(&import.doubts), assumed].concat();
    told.iter().for_each(|it| tell(&format!("warning: {it}")));
    grouped(&import.left_out).iter().for_each(|it| tell(&format!("left out: {it}")));
    if let Some((from, into)) = import.alike.first() {
        let pairs = format!("{}, such as \"{from}\" and \"{into}\"", count(import.alike.len() as i64, "pair"));
        match merge_alike {
            true => lines.push(format!("Names merged: {pairs}")),
            false => tell(&format!(
                "warning: some names differ only in case, spacing or order: {pairs}. To merge them, add --merge-alike."
            )),
        }
    }
    if import.other_places > 0 && !take_places {
        let events = count(import.other_places as i64, "event");
        tell(&format!("warning: the list has {events} elsewhere than the project. To move them, add --take-places."));
    }

    let project = &import.project;
    if arguments.preview {
        lines.extend(import.changes.iter().map(Changes::in_full));
        return Ok(Answer { text: lines.join("\n") + "\nNothing was written.", status: Status::Done });
    } else if is_lone {
        target::warn(&formats::save_tables(out, project, &import.tables, &target.seen)?);
    } else {
        save(project)?;
    }
    // Beside any other lone table, the events are only assumed or partly read.
    if !is_lone || import.tables.contains(&TableKind::Events) {
        super::doubts::warn(project);
    }
    lines.extend(
        import.changes.iter().filter(|it| !is_lone || import.tables.contains(&it.kind)).map(ToString::to_string),
    );
    lines.extend(import.patterns.iter().map(|it| format!("From the times: {it}")));
    if !import.left_out.is_empty() {
        lines.push(format!("Left out, as listed: {}", count(import.left_out.len() as i64, "row")));
    }
    if arguments.into.is_some() {
        lines.extend(report::in_brief(project, &rules::judge(project, &project.timetable)));
    }
    lines.push(report::wrote(out));
    Ok(Answer { text: lines.join("\n"), status: Status::Done })
}

fn sources(arguments: &Convert, hints: &Hints) -> Result<(Vec<Source>, Vec<Problem>), FormatError> {
    let (mut sources, mut warnings) = (Vec::new(), Vec::new());
    for input in &arguments.input {
        let (found, passed_over) = formats::sources(input, hints)?;
        for mut source in found {
            // Two departments may call their files the same, and what is said of a row must say whose it is.
            if sources.iter().any(|it: &Source| it.sheet.file == source.sheet.file) {
                let file = format!("{}: {}", input.display(), source.sheet.file);
                std::sync::Arc::make_mut(&mut source.sheet).file = file;
            }
            sources.push(source);
        }
        warnings.extend(passed_over);
    }
    FormatError::of(hints.unmet(&arguments.input[0].display().to_string(), &sources))?;
    if sources.iter().all(|it| it.mapping.shape.is_none()) {
        let remedy = "Check that it has rows, and say which table it is with --table";
        return Err(FormatError::new(
            arguments.input[0].display().to_string(),
            None,
            "no table was found in it",
            remedy,
        ));
    }
    Ok((sources, warnings))
}

/// What the folder's tables say of the things that a lone one may refer to.
fn surroundings(folder: &Path, source: &Source, seen: &Seen) -> Result<Project, FormatError> {
    use TableKind::*;
    let tables: &[TableKind] = match source.mapping.shape {
        Some(Shape::Table(Events)) if source.is_clean() => &[Periods, Patterns, Rooms, Groups],
        Some(Shape::Table(Events) | Shape::Timetable) => &[Periods, Term, Patterns, Rooms, Groups, Events, Links],
        Some(Shape::Table(table)) if table > Events && !table.is_extra() => &[Periods, Patterns, Rooms, Groups, Events],
        Some(Shape::Table(Patterns)) => &[Periods],
        _ => &[],
    };
    // The lone table takes the place of its own file, and only adds to the others.
    let others = tables.iter().filter(|&&table| source.mapping.shape != Some(Shape::Table(table)));
    others.for_each(|&table| seen.read_table(folder, table));
    let (sources, _) = formats::tables_in(folder, tables)?;
    Ok(import::read(&sources, &Project::default(), Options::default(), &Progress::default())?.project)
}
