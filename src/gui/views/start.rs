//! The window with no project in it.

use std::path::{Path, PathBuf};

use egui::{
    Align2, Button, CentralPanel, Frame, Rect, Response, RichText, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui,
    WidgetInfo, vec2,
};

use crate::formats::samples::SAMPLES;
use crate::gui::action::Actions;
use crate::gui::command::Command;
use crate::gui::files::{FileAction, Leave, Source};
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};

const WIDTH: f32 = 860.0;

pub fn show(ui: &mut Ui, recent: &[PathBuf], actions: &mut Actions) {
    CentralPanel::default().frame(Frame::new().fill(Palette::of(ui).canvas)).show(ui, |ui| {
        let margin = ((ui.available_size() - vec2(WIDTH, 600.0)) / 2.0).max(vec2(16.0, 16.0));
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.add_space(margin.y);
            ui.horizontal_top(|ui| {
                ui.add_space(margin.x);
                ui.vertical(|ui| {
                    ui.set_width(WIDTH);
                    welcome(ui, actions);
                    ui.add_space(20.0);
                    ui.spacing_mut().item_spacing.x = 28.0;
                    ui.columns(2, |columns| {
                        samples(&mut columns[0], actions);
                        recent_projects(&mut columns[1], recent, actions);
                    });
                    ui.add_space(10.0);
                    if ui.link("New here? Read how a term goes, from import to publication").clicked() {
                        actions.send(Command::Manual);
                    }
                });
            });
        });
    });
}

fn welcome(ui: &mut Ui, actions: &mut Actions) {
    ui.horizontal(|ui| {
        widgets::logo::show(ui, 56.0);
        ui.add_space(4.0);
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.label(RichText::new("Horarium").font(theme::strong(theme::DISPLAY)));
            ui.label(widgets::muted(
                "Import your rooms, events and enrolments. Pin what is promised, press Solve, and export.",
            ));
        });
    });
    ui.add_space(18.0);
    ui.horizontal(|ui| {
        ui.spacing_mut().button_padding = vec2(18.0, 8.0);
        widgets::command_button(
            ui,
            widgets::primary(ui, None, Command::Import.label()),
            Command::Import,
            None,
            actions,
        );
        for command in [Command::PasteRows, Command::Open, Command::OpenFolder, Command::New] {
            widgets::command_button(ui, Button::new(command.label()), command, None, actions);
        }
        ui.add_space(4.0);
        ui.label(widgets::muted("or drop files on this window"));
    });
}

fn samples(ui: &mut Ui, actions: &mut Actions) {
    widgets::caption(ui, "Try a sample");
    for (index, sample) in SAMPLES.iter().enumerate() {
        if tile(ui, sample.name, sample.description, theme::hue(index)).clicked() {
            actions.send(FileAction::Leave(Leave::Open(Source::Sample(sample))));
        }
    }
}

fn recent_projects(ui: &mut Ui, recent: &[PathBuf], actions: &mut Actions) {
    widgets::caption(ui, "Recent projects");
    if recent.is_empty() {
        ui.label(widgets::muted("What you open or save will be listed here."));
    }
    for path in recent {
        let folder = path.parent().map(Path::to_string_lossy).unwrap_or_default();
        if tile(ui, &words::file_name(path), &folder, Palette::of(ui).outline).clicked() {
            actions.send(FileAction::Leave(Leave::Open(Source::Path(path.clone()))));
        }
    }
}

fn tile(ui: &mut Ui, name: &str, remark: &str, colour: egui::Color32) -> Response {
    let palette = Palette::of(ui);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 54.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    let is_lit = response.hovered() || response.has_focus();
    let outline = Stroke::new(1.0, if is_lit { palette.accent } else { palette.line });
    let painter = ui.painter();
    painter.rect(rect, theme::RADIUS + 2, palette.panel, outline, StrokeKind::Inside);
    painter.rect_filled(Rect::from_min_size(rect.min + vec2(12.0, 12.0), vec2(4.0, 30.0)), 2, colour);
    let text = Rect::from_min_max(rect.min + vec2(26.0, 10.0), rect.max - vec2(12.0, 10.0));
    widgets::paint_line(painter, text, Align2::LEFT_TOP, name, theme::strong(theme::BODY), palette.text);
    let line =
        widgets::paint_line(painter, text, Align2::LEFT_BOTTOM, remark, theme::regular(theme::SMALL), palette.muted);
    if line.elided { response.on_hover_text(remark) } else { response }
}
