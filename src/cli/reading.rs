//! The flags that say how spreadsheets are read.

use clap::{Args, ValueEnum};

use crate::formats::Hints;
use crate::formats::import::{DateOrder, Field, Memory, Topic};

#[derive(Args)]
#[command(next_help_heading = "Reading spreadsheets")]
pub struct Reading {
    /// The term to read, where the rows have several, or "all"
    #[arg(long, value_name = "NAME")]
    term: Option<String>,
    /// How to read a date such as 02/03/2027 [default: as the other dates and the weekdays show]
    #[arg(long, value_name = "ORDER")]
    dates: Option<DateOrder>,
    /// Answer a question about a file, as the question says. It is remembered for files with the same headings
    #[arg(long, value_name = "TOPIC=ANSWER", value_parser = answer)]
    answer: Vec<(Topic, String)>,
    /// Say what a column means, by its heading or its number, such as "Max pax=capacity" or "4=none"
    #[arg(long, value_name = "HEADING=MEANING", value_parser = column)]
    column: Vec<(String, Option<Field>)>,
    /// Read only this sheet. It may be given several times
    #[arg(long, value_name = "NAME")]
    sheet: Vec<String>,
    /// Whether the sheets are lists or week grids [default: as each shows]
    #[arg(long, value_name = "LAYOUT")]
    layout: Option<Layout>,
    /// Neither use remembered answers, nor remember these
    #[arg(long)]
    no_memory: bool,
    /// Go on without the rows that cannot be read. convert always does
    #[arg(long)]
    skip_bad_rows: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Layout {
    List,
    Grid,
}

impl Reading {
    pub fn hints(&self) -> Hints {
        let dates = self.dates.and_then(|it| it.to_possible_value()).map(|it| (Topic::Dates, it.get_name().to_owned()));
        let term = self.term.clone().map(|it| (Topic::Term, it));
        Hints {
            table: None,
            are_grids: self.layout.map(|it| it == Layout::Grid),
            sheets: self.sheet.clone(),
            columns: self.column.clone(),
            answers: self.answer.iter().cloned().chain(dates).chain(term).collect(),
            skip_bad_rows: self.skip_bad_rows,
            can_ask: true,
            memory: Memory::path().filter(|_| !self.no_memory),
        }
    }

    /// For a project that is updated: what is said of sheets and columns is meant for the newer files.
    pub fn hints_for_base(&self) -> Hints {
        Hints { are_grids: None, sheets: Vec::new(), columns: Vec::new(), ..self.hints() }
    }
}

fn answer(text: &str) -> Result<(Topic, String), String> {
    let topics = || Topic::ALL.iter().map(|it| it.key()).collect::<Vec<_>>().join(", ");
    let answer =
        text.split_once('=').and_then(|(topic, answer)| Some((Topic::keyed(topic.trim())?, answer.trim().to_owned())));
    answer.ok_or_else(|| format!("write a topic, = and the answer. The topics are {}", topics()))
}

fn column(text: &str) -> Result<(String, Option<Field>), String> {
    let meanings = || Field::all().iter().map(|it| it.key()).collect::<Vec<_>>().join(", ");
    let meaning = |key: &str| if key == "none" { Some(None) } else { Field::keyed(key).map(Some) };
    let column =
        text.rsplit_once('=').and_then(|(heading, key)| Some((heading.trim().to_owned(), meaning(key.trim())?)));
    column.ok_or_else(|| format!("write a heading, = and none or a meaning. The meanings are {}", meanings()))
}
