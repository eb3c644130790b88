//! Lays the import dialog out: the sheets, one sheet's preview, the report, and the decision.

use std::time::Duration;

use egui::{Align, Context, Layout, Rect, Ui, UiBuilder, ViewportCommand, vec2};

use super::asking::{self, Reply};
use super::report::{Clicked, Report, boxed};
use super::work::Gravity;
use super::{Importer, Input, drawing, sheets};
use crate::gui::action::{Action, Actions};
use crate::gui::dialogs::{Request, buttons, cancel_button, modal};
use crate::gui::files::FileAction;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};

const GAP: f32 = 12.0;
const SHEETS_WIDTH: f32 = 220.0;
/// How often a progress bar is drawn.
const FRAME: Duration = Duration::from_millis(100);

impl Importer {
    pub fn show(&mut self, ctx: &Context, open: Option<&OpenProject>, actions: &mut Actions) {
        let should_close = if self.skips_preview || self.loading.is_some() && self.entries.is_empty() {
            let title = self.loading.as_ref().map_or("Reading the rows".into(), |(name, _)| format!("Reading {name}"));
            let body = |ui: &mut Ui| {
                self.progress_bar(ui, ui.available_width());
                buttons(ui, cancel_button);
            };
            modal(ctx, &title, 360.0, body).should_close()
        } else if self.entries.is_empty() {
            modal(ctx, "Import rows", 480.0, |ui| invitation(ui, actions)).should_close()
        } else {
            let size = (ctx.content_rect().size() - vec2(84.0, 156.0)).clamp(vec2(640.0, 300.0), vec2(1600.0, 1000.0));
            let response = modal(ctx, "Import", size.x, |ui| {
                let (_, rect) = ui.allocate_space(size);
                self.body(ui, rect, open, actions);
                self.decision(ui, open, actions);
            });
            // A click that strays beside the dialog must not throw the corrections away.
            !response.backdrop_response.clicked() && response.should_close()
        };
        self.is_over |= should_close;
        // What the user has just done is acted on in the next frame.
        if self.is_over || !self.entries.is_empty() && !self.is_asked(self.target(open)) && self.loading.is_none() {
            ctx.request_repaint();
        }
    }

    fn body(&mut self, ui: &mut Ui, rect: Rect, open: Option<&OpenProject>, actions: &mut Actions) {
        // A question needs the room, and the report is not final until it is answered.
        let share = if self.asking.is_some() { 0.17 } else { 0.36 };
        let (upper, lower) = rect.split_top_bottom_at_y(rect.bottom() - (rect.height() * share).min(300.0));
        let (left, right) = upper.with_max_y(upper.bottom() - GAP).split_left_right_at_x(rect.left() + SHEETS_WIDTH);
        let share = if self.outcome.patterns.is_empty() { 0.3 } else { 0.2 };
        let (mut problems, changes) = lower.split_left_right_at_x(rect.right() - (rect.width() * share).max(260.0));
        within(ui, "sheets", left, |ui| self.sheet_list(ui, actions));
        within(ui, "sheet", right.with_min_x(right.left() + GAP), |ui| {
            self.question(ui);
            self.sheet(ui);
        });
        if !self.outcome.patterns.is_empty() {
            let patterns;
            (problems, patterns) = problems.split_left_right_at_fraction(0.58);
            within(ui, "patterns", patterns.with_max_x(patterns.right() - GAP), |ui| {
                Report::patterns(ui, &self.outcome.patterns)
            });
        }
        within(ui, "problems", problems.with_max_x(problems.right() - GAP), |ui| {
            let problem = match self.report.problems(ui, &self.outcome, &self.entries) {
                Some(Clicked::Problem(problem)) => problem,
                Some(Clicked::Question(question)) => return self.ask(ui.ctx(), Some(question), open),
                None => return,
            };
            if let Some(index) = self.entries.iter().position(|entry| entry.source.sheet.file == problem.file) {
                self.shown = index;
                self.preview.reveal(&problem);
            }
        });
        let clashes_now = self.target(open).map_or(0, |open| open.findings.clashes);
        within(ui, "changes", changes, |ui| self.report.changes(ui, &self.outcome, clashes_now));
    }

    fn question(&mut self, ui: &mut Ui) {
        let Some(asking) = &mut self.asking else { return };
        let more = self.outcome.open_questions().filter(|it| **it != asking.question).count();
        let given = sheets::answer(&self.entries, &asking.question).map(String::from);
        match asking.show(ui, given.as_deref(), more) {
            Some(Reply::Answer(answer)) => {
                asking::answer(self.entries.iter_mut().map(|it| &mut it.source), &asking.question, &answer)
            }
            Some(Reply::Close) => {}
            None => return,
        }
        let next = self.outcome.open_questions().next().is_some();
        (self.asking, self.asked) = (None, self.asked.take().filter(|_| !next));
    }

    fn sheet(&mut self, ui: &mut Ui) {
        let Some(entry) = self.entries.get_mut(self.shown) else { return };
        let before = (entry.source.mapping.shape, entry.source.mapping.fields.clone());
        sheets::settings(ui, entry, &mut self.preview.view);
        let bad_lines = self.outcome.bad_lines.get(self.shown).map_or(&[][..], Vec::as_slice);
        let account = self.outcome.accounts.get(self.shown).filter(|it| it.rows > 0);
        if let Some(account) = account {
            ui.add(egui::Label::new(widgets::muted(account.describe()).small()).truncate());
        }
        let asked = self.asking.as_ref().map(|it| &it.question).filter(|it| it.files[0] == entry.source.sheet.file);
        boxed(ui, 0, |ui| match entry.source.grid.clone().filter(|_| !self.preview.view.shows_list) {
            Some(grid) => drawing::show(ui, &grid, self.preview.line_to_reveal()),
            None => self.preview.show(ui, &mut entry.source, bad_lines, account, asked.map_or(&[], |it| &it.columns)),
        });
        // What the user has vouched for is the reading as it was.
        let mapping = &mut entry.source.mapping;
        if (mapping.shape, &mapping.fields) != (before.0, &before.1) {
            mapping.answers.remove(&crate::formats::import::Topic::Reading);
            entry.source.is_told = true;
        }
    }

    fn sheet_list(&mut self, ui: &mut Ui, actions: &mut Actions) {
        let rect = ui.max_rect();
        let (list, foot) = rect.split_top_bottom_at_y(rect.bottom() - 2.0 * (theme::ROW + 6.0));
        within(ui, "list", list, |ui| {
            boxed(ui, 4, |ui| sheets::list(ui, &self.entries, &self.outcome, &mut self.shown));
        });
        within(ui, "buttons", foot.with_min_y(foot.top() + 6.0), |ui| {
            ui.spacing_mut().item_spacing = vec2(6.0, 6.0);
            ui.columns(2, |columns| {
                let button = |ui: &mut Ui, is_enabled: bool, label: &str, hint: &str| {
                    let button = egui::Button::new(label);
                    ui.vertical_centered_justified(|ui| ui.add_enabled(is_enabled, button))
                        .inner
                        .on_hover_text(hint)
                        .clicked()
                };
                if button(&mut columns[0], true, "Add files…", "Files can also be dropped here") {
                    actions.send(FileAction::Choose(Request::import()));
                }
                if button(&mut columns[1], true, "Paste rows", "Add the rows that you copied in a spreadsheet") {
                    columns[1].send_viewport_cmd(ViewportCommand::RequestPaste);
                }
                let paths = self.paths();
                if button(&mut columns[0], !paths.is_empty(), "Read again", "Take in what you have mended in the files")
                {
                    actions.send(Action::Import(paths.into_iter().map(Input::Path).collect()));
                }
                if button(&mut columns[1], true, "Remove", "Take this sheet off the list") {
                    self.remove_shown();
                }
            });
        });
    }

    fn decision(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let is_read = self.entries.iter().any(|entry| entry.source.mapping.shape.is_some());
                let is_open = self.outcome.open_questions().next().is_some();
                let is_ready = is_read && !is_open && self.is_settled(open) && self.outcome.project.is_some();
                let label = if self.outcome.count(Gravity::LeftOut) > 0 { "Import the rest" } else { "Import" };
                let button = ui.add_enabled(is_ready, widgets::primary(ui, None, label));
                if (if is_open { button.on_disabled_hover_text("Answer the question first") } else { button }).clicked()
                {
                    self.accept(open, actions);
                }
                cancel_button(ui);
                if self.loading.is_some() && ui.button("Stop reading").clicked() {
                    self.waiting.clear();
                    self.loading = None;
                }
                self.progress_bar(ui, 80.0);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.choices(ui, open));
            });
        });
    }

    fn choices(&mut self, ui: &mut Ui, open: Option<&OpenProject>) {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        ui.spacing_mut().item_spacing.x = 16.0;
        if !self.outcome.alike.is_empty() {
            let pairs = self.outcome.alike.iter().take(20).map(|(from, into)| format!("{from} becomes {into}"));
            let label =
                format!("Merge {}", words::count(self.outcome.alike.len(), "name spelt twice", "names spelt twice"));
            ui.checkbox(&mut self.options.merge_alike, label).on_hover_text(pairs.collect::<Vec<_>>().join("\n"));
        }
        let Some(open) = open else { return drop(ui.label(widgets::muted("This starts a new project."))) };
        let hint = format!("Update {} by name. Places, pins and notes are kept, and Undo takes it back.", open.name());
        ui.radio_value(&mut self.is_new_project, false, "Update the open project").on_hover_text(hint);
        ui.radio_value(&mut self.is_new_project, true, "Start a new project");
        if self.is_new_project {
            return;
        }
        let (options, outcome) = (&mut self.options, &self.outcome);
        if options.keep_unlisted || outcome.changes.iter().any(|table| !table.removed.is_empty()) {
            ui.checkbox(&mut options.keep_unlisted, "Keep what is not listed")
                .on_hover_text("Keep the project's rooms, events and so on that these sheets do not have");
        }
        if options.take_places || outcome.other_places > 0 {
            let events = words::count(outcome.other_places, "event", "events");
            ui.checkbox(&mut options.take_places, "Take the sheet's times and rooms").on_hover_text(format!(
                "The sheet and the project differ on the place of {events}. Pins hold either way."
            ));
        }
    }

    fn progress_bar(&self, ui: &mut Ui, width: f32) {
        let loading = self.loading.as_ref().map(|(_, task)| task.progress().share());
        let Some(share) = loading.or(self.reading.as_ref().map(|task| task.progress().share())) else { return };
        ui.ctx().request_repaint_after(FRAME);
        widgets::progress_bar(ui, "Reading", share, width, Palette::of(ui).accent);
    }
}

fn invitation(ui: &mut Ui, actions: &mut Actions) {
    ui.label("Copy rows in a spreadsheet, with their headings, and paste them here. Or choose files, or drop them.");
    buttons(ui, |ui| {
        if ui.add(widgets::primary(ui, None, "Paste rows")).clicked() {
            ui.send_viewport_cmd(ViewportCommand::RequestPaste);
        }
        if ui.button("Add files…").clicked() {
            actions.send(FileAction::Choose(Request::import()));
        }
        cancel_button(ui);
    });
}

/// Draws in `rect`, and leaves the layout around it alone.
fn within(ui: &mut Ui, name: &str, rect: Rect, add: impl FnOnce(&mut Ui)) {
    let mut ui = ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(Layout::top_down(Align::Min)));
    ui.spacing_mut().item_spacing.y = 6.0;
    add(&mut ui);
}
