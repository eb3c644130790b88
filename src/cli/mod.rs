//! The command line. Results go to standard output, and everything else to standard error.

mod accept;
mod amend;
mod answer;
mod arguments;
mod check;
mod commands;
mod convert;
mod doubts;
mod explain;
mod export;
mod findings;
mod free;
mod generate;
mod input;
mod interrupt;
mod lab;
mod merge;
mod names;
mod part;
mod progress;
mod reading;
mod reasons;
mod report;
mod rewrite;
mod rollover;
mod run;
mod sections;
mod shell;
mod solve;
mod suggest;
mod target;
mod versions;

use answer::{Answer, Status, refusal, tell};
use input::open;
pub use run::run_cli;
