//! `horarium-cli export`.

use std::path::PathBuf;

use clap::Args;

use super::arguments::{INPUT, TIMETABLE};
use super::{Answer, Status, open, report, tell};
use crate::formats::export::By;
use crate::formats::{self, FormatError, Output};
use crate::rules;

#[derive(Args)]
pub struct Export {
    #[arg(help = INPUT)]
    pub input: PathBuf,
    #[arg(help = TIMETABLE)]
    pub timetable: Option<PathBuf>,
    /// A .csv, .sln or .sol file, or a folder
    #[arg(long, value_name = "FILE|FOLDER/")]
    pub out: PathBuf,
    /// Write one file a name into the folder
    #[arg(long)]
    pub by: Option<By>,
    /// The format of what is written [default: by the extension, and csv in a folder]
    #[arg(long, value_parser = ["csv"])]
    pub format: Option<String>,
}

pub fn run(arguments: &Export) -> Result<Answer, FormatError> {
    let out = &arguments.out;
    let refuse = |message, remedy| Err(FormatError::new(out.display().to_string(), None, message, remedy));
    let output = Output::of(out)?;
    match output {
        Output::Tables => {}
        _ if arguments.by.is_some() => return refuse("--by writes one file a name", "Name a folder, ending in /"),
        Output::Timetable => {}
        _ if arguments.format.is_some() => return refuse("this name does not go with --format", "End it with .csv"),
        Output::Sln | Output::Sol => {}
        Output::Project | Output::Tim | Output::Ctt => return refuse("export writes timetables only", "Use convert"),
    }

    let project = open(&arguments.input, arguments.timetable.as_deref())?;
    let verdict = rules::judge(&project, &project.timetable);
    if !verdict.is_feasible() {
        tell(&format!("warning: {}", report::headline(&project, &verdict)));
    }
    let text = if output == Output::Tables {
        let files = formats::export::export(out, &project, arguments.by)?;
        format!("Wrote {files} {} into {}", if files == 1 { "file" } else { "files" }, out.display())
    } else {
        formats::save(out, &project)?;
        report::wrote(out)
    };
    Ok(Answer { text, status: Status::Done })
}
