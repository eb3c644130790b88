//! The menus, the tabs, and the three steps of the job: Import, Solve and Export.

use egui::{Align, Button, ComboBox, Frame, Layout, Margin, Panel, Rect, ThemePreference, Ui, vec2};

use crate::gui::action::{Action, Actions};
use crate::gui::command::{Command, MENUS};
use crate::gui::files::{FileAction, Leave, Source};
use crate::gui::navigation::Tab;
use crate::gui::open_project::OpenProject;
use crate::gui::preferences::{Preferences, SolveOptions};
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon};
use crate::gui::words;

/// What all the tabs and the three steps take.
const WIDE: f32 = 1000.0;

pub fn show(ui: &mut Ui, open: Option<&OpenProject>, preferences: &Preferences, actions: &mut Actions) {
    let palette = Palette::of(ui);
    let frame = Frame::new().fill(palette.panel).inner_margin(Margin::symmetric(10, 0));
    let bar = Panel::top("top bar").frame(frame).exact_size(46.0).show(ui, |ui| {
        ui.horizontal_centered(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            menus(ui, open, preferences, actions);
            let Some(open) = open else { return };
            // Import and Export are in the File menu too, and a narrow window has no room for both.
            let is_wide = ui.available_width() > WIDE;
            ui.add_space(if is_wide { 22.0 } else { 6.0 });
            let has_sections = open.findings.roll.as_ref().is_some_and(|it| !it.offerings.all.is_empty());
            let is_there = |&tab: &Tab| open.navigation.tab == tab || tab == Tab::Sections && has_sections;
            for tab in Tab::OFFICE.into_iter().chain([Tab::Sections, Tab::Lab].into_iter().filter(is_there)) {
                if widgets::tab(ui, open.navigation.tab == tab, Command::Show(tab).label()).clicked() {
                    actions.send(Command::Show(tab));
                }
            }
            ui.spacing_mut().item_spacing.x = 8.0;
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                steps(ui, open, preferences.solve, is_wide, actions)
            });
        });
    });
    if let Some(solve) = open
        .filter(|open| open.navigation.tab != Tab::Progress && open.is_searching())
        .and_then(|open| open.solve.as_ref())
    {
        let rect = bar.response.rect;
        let done = Rect::from_min_size(rect.left_top(), vec2(rect.width() * solve.progress(), 3.0));
        ui.painter().rect_filled(done, 0, palette.accent);
    }
}

fn menus(ui: &mut Ui, open: Option<&OpenProject>, preferences: &Preferences, actions: &mut Actions) {
    for (name, groups) in MENUS {
        egui::containers::menu::MenuButton::from_button(widgets::quiet_button(name)).ui(ui, |ui| {
            ui.set_min_width(220.0);
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.spacing_mut().button_padding.x = 8.0;
            for (index, group) in groups.iter().enumerate() {
                if index > 0 {
                    ui.separator();
                }
                for &command in *group {
                    widgets::command_item(ui, command, open, actions);
                    match command {
                        Command::OpenFolder => recent_menu(ui, preferences, actions),
                        Command::Find => appearance(ui),
                        _ => {}
                    }
                }
            }
        });
    }
}

fn recent_menu(ui: &mut Ui, preferences: &Preferences, actions: &mut Actions) {
    ui.add_enabled_ui(!preferences.recent.is_empty(), |ui| {
        ui.menu_button("Open recent", |ui| {
            for path in &preferences.recent {
                if ui.button(words::file_name(path)).on_hover_text(path.to_string_lossy()).clicked() {
                    actions.send(FileAction::Leave(Leave::Open(Source::Path(path.clone()))));
                }
            }
        });
    });
}

fn appearance(ui: &mut Ui) {
    ui.separator();
    let chosen = ui.options(|options| options.theme_preference);
    let themes = [
        (ThemePreference::Light, "Light"),
        (ThemePreference::Dark, "Dark"),
        (ThemePreference::System, "As the system"),
    ];
    for (theme, label) in themes {
        if ui.selectable_label(chosen == theme, label).clicked() {
            ui.ctx().set_theme(theme);
        }
    }
    ui.separator();
    egui::gui_zoom::zoom_menu_buttons(ui);
}

/// From right to left.
fn steps(ui: &mut Ui, open: &OpenProject, options: SolveOptions, is_wide: bool, actions: &mut Actions) {
    if is_wide {
        widgets::command_button(ui, Button::new(Command::Export.label()), Command::Export, Some(open), actions);
        ui.add_space(6.0);
    }
    let (command, icon) = match open.project().published() {
        _ if open.is_searching() => (Command::Stop, Icon::Stop),
        Some(_) => (Command::Repair, Icon::Play),
        None => (Command::Solve, Icon::Play),
    };
    let budget_size = vec2(104.0, theme::ROW);
    ui.allocate_ui_with_layout(budget_size, Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_size(budget_size);
        match open.solve.as_ref().filter(|_| open.is_searching()) {
            Some(solve) => drop(ui.label(widgets::muted(format!("{} left", words::duration(solve.seconds_left()))))),
            None => budget(ui, options, actions),
        }
    });
    let button = widgets::primary(ui, Some(icon), command.label()).min_size(vec2(80.0, 0.0));
    widgets::command_button(ui, button, command, Some(open), actions);
    if is_wide {
        ui.add_space(6.0);
        widgets::command_button(ui, Button::new(Command::Import.label()), Command::Import, Some(open), actions);
    }
}

fn budget(ui: &mut Ui, options: SolveOptions, actions: &mut Actions) {
    let text = format!("for {}", words::duration(options.seconds));
    let menu = ComboBox::from_id_salt("budget").width(104.0).truncate().selected_text(text).show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for seconds in SolveOptions::BUDGETS {
            if ui.selectable_label(options.seconds == seconds, words::duration(seconds)).clicked() {
                actions.send(Action::SetSolveOptions(SolveOptions { seconds, ..options }));
            }
        }
    });
    menu.response
        .accessible_name("Time to solve")
        .on_hover_text("More time gives a better timetable. You can stop at any moment.");
}
