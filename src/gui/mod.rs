//! The window.
//!
//! Views read the [`Desk`](desk::Desk) and change nothing: they send [`Action`](action::Action)s, which
//! [`App`] carries out after the frame. Anything slow runs as a [`Job`](job::Job).

mod action;
mod app;
mod command;
mod desk;
mod dialogs;
mod experiment;
mod explaining;
mod files;
mod findings;
mod job;
mod navigation;
mod preferences;
mod solving;
#[cfg(test)]
mod tests;
mod theme;
mod views;
mod widgets;
mod words;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use app::App;
use dialogs::Chooser;

/// Plans university timetables. For work without a window, see horarium-cli.
#[derive(Parser)]
#[command(name = "horarium", version)]
struct Arguments {
    /// A project, a spreadsheet, a folder of tables or an ITC file to open
    input: Option<PathBuf>,
}

/// Runs the `horarium` program: opens the window, with the file named on the command line if there is one.
pub fn run_window() -> ExitCode {
    let Arguments { input } = Arguments::parse();
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("horarium")
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([960.0, 540.0])
        .with_icon(widgets::logo::window_icon());
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    match eframe::run_native("Horarium", options, Box::new(|cc| Ok(Box::new(App::new(cc, input, Chooser::System))))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("The window could not be opened: {error}\nWithout a display, use horarium-cli.");
            ExitCode::from(2)
        }
    }
}
