//! Drives `horarium-cli` as a script would. All tests share one binary, because linking is slow.

mod bad_input;
mod cases;
mod convert;
mod dates;
mod defaults;
mod docs;
mod doubts;
mod explain;
mod export;
mod import;
mod imports;
mod itc2019;
mod keeping;
mod lab;
mod layers;
mod library;
mod pinned;
mod publishing;
mod referee;
mod repair;
#[cfg(target_os = "linux")]
mod safety;
mod sections;
mod solve;
mod suggest;
mod support;
mod web;
