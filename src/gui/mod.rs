//! The window.
//!
//! Views read the [`OpenProject`](open_project::OpenProject) and change nothing: they send [`Action`](action::Action)s, which
//! [`App`] carries out after the frame. Anything slow runs as a [`Job`](job::Job).

mod action;
mod app;
mod command;
mod dialogs;
mod diaries;
mod experiment;
mod explaining;
mod failure;
mod files;
mod findings;
mod job;
mod navigation;
mod open_project;
mod outcome;
mod preferences;
mod rule_rows;
mod safekeeping;
mod solving;
#[cfg(test)]
mod tests;
mod theme;
#[cfg(feature = "time-frames")]
mod timing;
mod views;
mod widgets;
mod words;

use std::io::IsTerminal;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use clap::Parser;

use crate::crash;
use crate::document::backups::Backups;
use app::App;
use dialogs::Chooser;

/// Plans university timetables. For work without a window, see horarium-cli.
#[derive(Parser)]
#[command(name = "horarium", version)]
struct Arguments {
    /// A project, a spreadsheet, a folder of tables or an ITC file to open
    input: Option<PathBuf>,
    /// For the benchmark: draws every view of INPUT without a display, and prints how long that takes
    #[cfg(feature = "time-frames")]
    #[arg(long, hide = true, requires = "input")]
    time_frames: bool,
}

/// The name of the folder for settings and copies, and of the window's desktop entry.
const APP_ID: &str = "horarium";

/// Runs the `horarium` program: opens the window, with the file named on the command line if there is one.
pub fn run_window() -> ExitCode {
    let arguments = Arguments::parse();
    #[cfg(feature = "time-frames")]
    if let Arguments { input: Some(input), time_frames: true } = arguments {
        return timing::run(input);
    }
    let viewport = egui::ViewportBuilder::default()
        .with_app_id(APP_ID)
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([960.0, 540.0])
        .with_icon(widgets::logo::window_icon());
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|it| !it.is_empty());
    let options = eframe::NativeOptions {
        viewport,
        // Under Wayland itself no file can be dropped on the window, so its X11 server comes first.
        #[cfg(target_os = "linux")]
        event_loop_builder: is_set("DISPLAY").then(|| -> eframe::EventLoopBuilderHook {
            Box::new(|builder| _ = winit::platform::x11::EventLoopBuilderExtX11::with_x11(builder))
        }),
        // The system's menu would end the program on Cmd+Q at once. Without it, the key is ours, and unsaved work is asked about.
        #[cfg(target_os = "macos")]
        event_loop_builder: Some(Box::new(|builder| {
            winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(builder, false);
        })),
        ..Default::default()
    };
    let backups = Backups(eframe::storage_dir(APP_ID).unwrap_or_else(|| std::env::temp_dir().join(APP_ID)));
    let has_opened = std::cell::Cell::new(false);
    let start: eframe::AppCreator = Box::new(|cc| {
        has_opened.set(true);
        // For users' names in other scripts. All that Horarium itself says is in the fonts that are built in.
        cc.egui_ctx.add_font_provider(Arc::new(egui_system_font_provider::SystemFontProvider::new()));
        let preferences = cc.storage.and_then(|it| eframe::get_value(it, eframe::APP_KEY)).unwrap_or_default();
        let preferences = preferences::Preferences::sharing_layouts(preferences);
        Ok(Box::new(App::new(&cc.egui_ctx, preferences, arguments.input, Chooser::System, backups)))
    });
    let has_display =
        !cfg!(target_os = "linux") || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set);
    let Some(failure) = crash::catch(|| eframe::run_native("Horarium", options, start).err()).transpose() else {
        return ExitCode::SUCCESS;
    };
    let failure = failure::describe(failure, has_display, has_opened.get());
    eprintln!("{failure}\nhorarium-cli does the same work without a window: see horarium-cli --help.");
    // Started by a click, it has no console. On Linux the message takes zenity.
    if has_display && !std::io::stderr().is_terminal() {
        let message = rfd::MessageDialog::new().set_title("Horarium").set_level(rfd::MessageLevel::Error);
        message.set_description(failure).show();
    }
    ExitCode::from(2)
}
