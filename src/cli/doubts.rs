//! The doubts about the data, beside every verdict and as `horarium-cli doubts`.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::{Value, json};

use super::arguments::{INPUT, TIMETABLE};
use super::reading::Reading;
use super::rewrite::{Rewritten, rewrite};
use super::{Answer, Status, open, tell};
use crate::advice::doubts::{self, Doubt, Doubts, Kind};
use crate::formats::FormatError;
use crate::model::{Project, count};
use crate::schema::Fault;

/// How many of each kind stand beside a verdict.
const FIRST: usize = 3;

#[derive(Args)]
pub struct Arguments {
    #[arg(help = INPUT)]
    input: PathBuf,
    #[arg(help = TIMETABLE, conflicts_with = "action")]
    timetable: Option<PathBuf>,
    /// Only the doubts of this kind. It may be given several times
    #[arg(long, value_name = "KIND", value_parser = kinds())]
    kind: Vec<Kind>,
    /// Only the doubts about this name. It may be given several times
    #[arg(long, value_name = "NAME")]
    name: Vec<String>,
    /// Make the change that is listed with each of those doubts
    #[arg(long, group = "action", requires = "out")]
    mend: bool,
    /// Say that those doubts are fine, so that they are not raised again
    #[arg(long, group = "action", requires = "out")]
    accept: bool,
    /// Where the changed project goes: a .ron or .xlsx file, or a folder for tables
    #[arg(long, value_name = "FILE|FOLDER/", requires = "action")]
    out: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

fn kinds() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new(Kind::ALL.map(Kind::key))
        .try_map(|key| Kind::ALL.into_iter().find(|kind| kind.key() == key).ok_or("no such kind"))
}

pub fn run(arguments: &Arguments) -> Result<Answer, FormatError> {
    let Arguments { input, timetable, kind, name, mend, accept: _, out, reading } = arguments;
    let chosen = |project: &Project| {
        let mut doubts = Doubts::of(project);
        doubts.open.retain(|it| kind.is_empty() || kind.contains(&it.kind));
        doubts.open.retain(|it| name.is_empty() || name.iter().any(|name| it.names.contains(name)));
        doubts
    };
    let Some(out) = out else {
        let doubts = chosen(&open(input, timetable.as_deref(), reading)?);
        let line = |doubt: &Arc<Doubt>| match &doubt.fix {
            Some(fix) => format!("  {} With --mend: {}.", doubt.sentence, fix.describe(&doubt.names[0])),
            None => format!("  {}", doubt.sentence),
        };
        let lines =
            doubts.by_kind().flat_map(|(kind, all)| [heading(kind, all)].into_iter().chain(all.iter().map(line)));
        let total =
            format!("{}; said to be fine: {}.", count(doubts.open.len() as i64, "doubt"), doubts.accepted.len());
        return Ok(Answer { text: lines.chain([total]).collect::<Vec<_>>().join("\n"), status: Status::Done });
    };
    let Rewritten { project, text, .. } = rewrite(input, out, reading, |project| {
        let mut doubts = chosen(project).open;
        doubts.retain(|it| !mend || it.fix.is_some());
        if doubts.is_empty() {
            let message = format!("there is no such doubt{}", if *mend { " that can be mended" } else { "" });
            return Err(Fault::new(message, "List the doubts by leaving out --mend, --accept and --out"));
        } else if !mend {
            doubts::accept(project, &doubts);
            return Ok(doubts.iter().map(|it| format!("Fine: {}", it.sentence)).collect());
        }
        let effects = doubts::mend(project, &doubts)?;
        let done = doubts.iter().filter_map(|it| Some(format!("Done: {}.", it.fix.as_ref()?.describe(&it.names[0]))));
        Ok(done.chain(effects.into_iter().map(|it| it + ".")).collect())
    })?;
    warn(&project);
    Ok(Answer { text, status: Status::Done })
}

fn heading(kind: Kind, doubts: &[Arc<Doubt>]) -> String {
    format!("doubt ({}): {} {}", kind.key(), kind.summary(doubts.len()), kind.remedy())
}

/// Tells the first few of each kind on standard error.
pub fn warn(project: &Project) -> Doubts {
    let doubts = Doubts::of(project);
    for (kind, all) in doubts.by_kind() {
        tell(&heading(kind, all));
        all.iter().take(FIRST).for_each(|doubt| tell(&format!("  {}", doubt.sentence)));
        if all.len() > FIRST {
            tell(&format!("  and {} more", all.len() - FIRST));
        }
    }
    if !doubts.open.is_empty() {
        tell("To list them all, mend them or say that they are fine: horarium-cli doubts --help");
    }
    doubts
}

/// A line to go under a verdict, where there are any.
pub fn caveat(doubts: &Doubts) -> String {
    match doubts.open.len() {
        0 => String::new(),
        open => format!("\nThe verdict may be wrong: the data raises {}.", count(open as i64, "doubt")),
    }
}

pub fn json(doubts: &Doubts) -> Value {
    let of_kind = |(kind, all): (Kind, &[Arc<Doubt>])| {
        json!({
            "kind": kind.key(),
            "count": all.len(),
            "message": kind.summary(all.len()),
            "remedy": kind.remedy(),
            "first": all.iter().take(FIRST).map(|doubt| &doubt.sentence).collect::<Vec<_>>(),
        })
    };
    doubts.by_kind().map(of_kind).collect()
}
