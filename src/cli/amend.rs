//! `horarium-cli amend`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use jiff::civil::Date;

use super::arguments::{DATE, INPUT, PROJECT_OUT};
use super::reading::Reading;
use super::rewrite::{Rewritten, rewrite};
use super::{Answer, names, versions};
use crate::advice::changes::Change;
use crate::advice::dates::{Alteration, Amendment, Planner, Reach};
use crate::formats::{FormatError, export};
use crate::model::{Attendance, Clock, EventId, Project, Version, wording};

use crate::schema::{Fault, TableKind};

#[derive(Args)]
#[command(group(ArgGroup::new("what").required(true).multiple(true)))]
pub struct Amend {
    #[arg(help = INPUT)]
    input: PathBuf,
    /// The class
    #[arg(long, value_name = "NAME")]
    event: String,
    /// The date on which the weekly timetable has it
    #[arg(long, value_name = DATE, value_parser = export::date)]
    date: Date,
    /// The date that it moves to
    #[arg(long, value_name = DATE, value_parser = export::date, group = "what")]
    to: Option<Date>,
    /// When it starts instead
    #[arg(long, value_name = "HH:MM", group = "what")]
    start: Option<Clock>,
    /// Where it meets instead. It may be given several times
    #[arg(long, value_name = "NAME", group = "what")]
    room: Vec<String>,
    /// Who teaches it instead. It may be given several times
    #[arg(long, value_name = "NAME", group = "what")]
    staff: Vec<String>,
    /// It does not take place
    #[arg(long, group = "what", conflicts_with_all = ["to", "start", "room", "staff", "as_usual", "make_up"])]
    cancel: bool,
    /// Take its exception away
    #[arg(long, group = "what", conflicts_with_all = ["to", "start", "room", "staff", "make_up"])]
    as_usual: bool,
    /// Find the nearest free place for a meeting that is cancelled, or lost to a holiday
    #[arg(long, group = "what", conflicts_with_all = ["to", "start", "room", "staff", "onward", "every_week"])]
    make_up: bool,
    /// From that date on, and not on that date alone
    #[arg(long)]
    onward: bool,
    /// In every week: it changes the weekly timetable
    #[arg(long, conflicts_with = "onward")]
    every_week: bool,
    /// Why. Those who attend are told
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    note: String,
    /// Make the change although it breaks a hard rule
    #[arg(long)]
    anyway: bool,
    #[arg(long, value_name = "FILE|FOLDER/", help = PROJECT_OUT)]
    out: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Amend) -> Result<Answer, FormatError> {
    let Rewritten { text, status, .. } = rewrite(&arguments.input, &arguments.out, &arguments.reading, |project| {
        let (amendment, before) = (amendment(arguments, project)?, project.clone());
        amendment
            .apply(project)
            .map_err(|fault| Fault::new(fault, "See the term's dates and the class's weekly place"))?;
        let against = if arguments.anyway { Vec::new() } else { Amendment::objections(&before, project) };
        if !against.is_empty() {
            let message = format!("that would break a hard rule: {}", against.join(" ").trim_end_matches('.'));
            return Err(Fault::new(message, "Choose another place, or add --anyway"));
        }
        Ok(versions::describe(project, &Change::between(project, &Version::of(&before, ""), &Version::of(project, ""))))
    })?;
    Ok(Answer { text, status })
}

fn amendment(arguments: &Amend, project: &Project) -> Result<Amendment, Fault> {
    let &Amend { date, to, start, cancel, as_usual, make_up, onward, every_week, .. } = arguments;
    let event = names::id(project, TableKind::Events, &arguments.event)?;
    let (rooms, staff) = (
        names::ids(project, TableKind::Rooms, &arguments.room)?,
        names::ids(project, TableKind::Staff, &arguments.staff)?,
    );
    let alteration = match () {
        _ if cancel => Alteration::Cancel,
        _ if as_usual => Alteration::AsUsual,
        _ if make_up => nearest_place(project, event, date)?,
        _ => Alteration::Change { date: to, start, rooms, staff },
    };
    let reach = if every_week {
        Reach::EveryWeek
    } else if onward {
        Reach::Onward
    } else {
        Reach::ThisDate
    };
    Ok(Amendment { event, date, alteration, reach, note: arguments.note.clone() })
}

fn nearest_place(project: &Project, event: EventId, date: Date) -> Result<Alteration, Fault> {
    let mut planner = Planner::new(project, &Attendance::of(project), Some(jiff::Zoned::now().date()));
    let (name, when) = (&project.events[event].name, wording::full_date(date));
    let lost = planner.trial.calendar().day(date).filter(|&day| planner.is_missed((event, day)));
    let lost = lost.ok_or_else(|| {
        Fault::new(format!("{name} has no meeting of {when} to make up"), "Name a date that is closed or cancelled")
    })?;
    let place = planner.make_up_places((event, lost), 1).pop();
    let place = place.ok_or_else(|| {
        Fault::new(format!("no place is free for {name} of {when}"), "Name one with --to, --start and --room")
    })?;
    Ok(Alteration::to(&place, planner.trial.calendar()))
}
