//! The commands. Scripts rely on them: add freely, but rename or remove none.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::accept::Accept;
use super::amend::Amend;
use super::arguments::Solve;
use super::check::Check;
use super::convert::Convert;
use super::doubts;
use super::explain::Explain;
use super::export::{Export, Template};
use super::free::{Book, FreeRooms, FreeTimes};
use super::generate::Generate;
use super::lab::{Compare, Tune};
use super::merge::Merge;
use super::rollover::Rollover;
use super::suggest::Suggest;
use super::versions::{Changes, Publish};

/// Plans university timetables without a window.
#[derive(Parser)]
#[command(name = "horarium-cli", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const AFTER_HELP: &str = "Exit status: 0 done; 1 the timetable solved or checked is incomplete or breaks a hard rule, \
                          or explain proved that none exists; 2 bad input or usage.";

#[derive(Subcommand)]
pub enum Command {
    /// Find a timetable and write it
    Solve(Solve),
    /// Judge a timetable and list its violations
    Check(Check),
    /// Say where else an event could go, and what that would cost
    Suggest(Suggest),
    /// Say what makes a complete timetable impossible
    Explain(Explain),
    /// List what is doubtful in the data, and mend it or say that it is fine
    Doubts(doubts::Arguments),
    /// Make one name of two, in every table
    Merge(Merge),
    /// Write a project in another format, or an office's spreadsheets as clean tables
    Convert(Convert),
    /// Write a timetable for others to read
    Export(Export),
    /// Keep the timetable in the project, as the one that people have been given
    Publish(Publish),
    /// List how the timetable differs from an earlier one, and who must be told
    Changes(Changes),
    /// Move, cancel or restaff a class on one date, from a date on, or for every week
    Amend(Amend),
    /// List the rooms that are free at a time
    FreeRooms(FreeRooms),
    /// List the times at which some people and groups are all free
    FreeTimes(FreeTimes),
    /// Add a one-off event, if its room and its people are free
    Book(Book),
    /// Accept the broken hard rules of some events, with a reason
    Accept(Accept),
    /// Make next term's project from this one
    Rollover(Rollover),
    /// Write a blank workbook to fill in
    Template(Template),
    /// List the search methods and their parameters
    Methods,
    /// Invent an instance that has a timetable of penalty 0
    Generate(Generate),
    /// Run methods on instances, and rank them
    Compare(Compare),
    /// Find a method's best parameters by a race
    Tune(Tune),
    /// Print the script by which a shell completes these commands
    Completions { shell: clap_complete::Shell },
    /// Write the manual pages, for a package
    #[command(hide = true)]
    ManualPages { folder: PathBuf },
}
