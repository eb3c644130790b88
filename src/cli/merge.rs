//! `horarium-cli merge`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::arguments::INPUT;
use super::reading::Reading;
use super::rewrite::{Rewritten, rewrite};
use super::{Answer, Status, doubts};
use crate::formats::FormatError;
use crate::schema::{NameKind, merging};

#[derive(Args)]
pub struct Merge {
    #[arg(help = INPUT)]
    input: PathBuf,
    /// What the names are of
    #[arg(value_parser = kinds())]
    kind: NameKind,
    /// The name that goes
    #[arg(allow_negative_numbers = true)]
    from: String,
    /// The name that stays
    #[arg(allow_negative_numbers = true)]
    into: String,
    /// Where the project goes: a .ron or .xlsx file, or a folder for tables
    #[arg(long, value_name = "FILE|FOLDER/")]
    out: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

fn kinds() -> impl TypedValueParser<Value = NameKind> {
    PossibleValuesParser::new(NameKind::ALL.map(NameKind::key))
        .try_map(|key| NameKind::ALL.into_iter().find(|kind| kind.key() == key).ok_or("no such kind"))
}

pub fn run(Merge { input, kind, from, into, out, reading }: &Merge) -> Result<Answer, FormatError> {
    let Rewritten { project, text, .. } = rewrite(input, out, reading, |project| {
        let lost = merging::merge(project, *kind, from, into)?;
        Ok([format!("Merged \"{from}\" into \"{into}\"")].into_iter().chain(lost).map(|it| it + ".").collect())
    })?;
    doubts::warn(&project);
    Ok(Answer { text, status: Status::Done })
}
