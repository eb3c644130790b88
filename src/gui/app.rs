//! The application: owns the state, lays out the views and carries out their actions.

use std::path::PathBuf;

use egui::{Context, Event, Ui, ViewportCommand};

use super::action::{Action, Actions};
use super::command::Command;
use super::dialogs::{
    self, Absence, Booking, Chooser, Confirm, Dialog, Export, Importer, Input, Keys, Manual, Message, Print, Recover,
    Request, Rollover,
};
use super::experiment::Experiment;
use super::files::{FileAction, Files, Leave, Source};
use super::navigation::{Go, Page, Tab};
use super::open_project::{Notice, OpenProject};
use super::preferences::Preferences;
use super::safekeeping::Safekeeping;
use super::theme;
use super::views::{self, Views};
use crate::document::Document;
use crate::document::backups::Backups;
use crate::formats::FormatError;
use crate::model::{Excess, Project};
use crate::solver::StartFrom;

pub struct App {
    pub open: Option<OpenProject>,
    pub views: Views,
    files: Files,
    safekeeping: Safekeeping,
    pub experiment: Experiment,
    preferences: Preferences,
    /// The last is in front.
    dialogs: Vec<Box<dyn Dialog>>,
    /// Behind the other dialogs.
    importer: Option<Importer>,
    /// The line in the status bar.
    news: String,
    title: String,
    pub actions: Actions,
}

impl App {
    pub fn new(
        ctx: &Context,
        preferences: Preferences,
        input: Option<PathBuf>,
        chooser: Chooser,
        backups: Backups,
    ) -> App {
        theme::install(ctx);
        let mut actions = Actions::default();
        Recover::at_start(&backups).into_iter().for_each(|offer| actions.ask(offer));
        if let Some(path) = input {
            actions.send(FileAction::Leave(Leave::Open(Source::Path(path))));
        }
        App {
            open: None,
            views: Views::default(),
            safekeeping: Safekeeping::new(ctx, &backups, &mut actions),
            files: Files::new(chooser, backups),
            experiment: Experiment::default(),
            preferences,
            dialogs: Vec::new(),
            importer: None,
            news: String::new(),
            title: String::new(),
            actions,
        }
    }

    fn carry_out(&mut self, ctx: &Context) {
        while let Some(action) = self.actions.take_next() {
            ctx.request_repaint();
            match (action, &mut self.open) {
                (Action::Run(Command::Solve | Command::SolveAfresh) | Action::SolveOnly(_), Some(open))
                    if let Some(refusal) = open.method.refusal(open.project()) =>
                {
                    let error = FormatError::new("Solve", None, refusal, "Choose the method auto, under Advanced");
                    self.actions.ask(Message::problems("This method cannot solve this project", error));
                }
                (Action::Run(command), open) if command.is_available(open.as_ref()) => self.run(command, ctx),
                (Action::Go(go), Some(open)) => open.go(go),
                (Action::Select(events), Some(open)) => {
                    open.navigation.select_existing(&events, open.document.project())
                }
                (Action::ShowRows { sheet, names, column }, _) => {
                    self.views.data.show_only(sheet, names, column);
                    self.actions.send(Go::Tab(Tab::Data));
                }
                (Action::ShowTable(sheet), _) => {
                    self.views.data.sheet = Some(sheet);
                    self.actions.send(Go::Tab(Tab::Data));
                }
                (Action::ShowSection(section, learner), _) => {
                    self.views.sections.turn_to(section, learner);
                    self.actions.send(Go::Tab(Tab::Sections));
                }
                (Action::ShowRule(row), Some(open)) => {
                    self.views.rules.turn_to(row, open.project());
                    open.go(Go::Tab(Tab::Rules));
                }
                (Action::EditField(key), Some(open)) if !open.navigation.selection().is_empty() => {
                    open.go(Go::Page(Page::Fields));
                    self.views.inspector.fields.ask_for(key);
                }
                (Action::Edit(label, change), Some(open)) => {
                    self.news.clear();
                    open.change(|document| {
                        document.edit(label, |project| within_limits(project, change, &mut self.actions))
                    });
                }
                (Action::File(action), open) => self.files.act(action, ctx, open, &mut self.actions),
                (Action::Import(inputs), _) => {
                    self.files.see(ctx, &inputs);
                    self.importer.get_or_insert_default().add(inputs);
                }
                (Action::OpenSpreadsheets(inputs), _) => {
                    self.files.see(ctx, &inputs);
                    self.importer.insert(Importer::opening()).add(inputs);
                }
                (Action::RememberMappings(sources), _) => self.preferences.remember_layouts(&sources),
                (Action::SetWarnings(warnings), Some(open)) => open.warnings = warnings,
                (Action::Ask(dialog), _) => {
                    self.dialogs.retain(|open| open.title() != dialog.title());
                    self.dialogs.push(dialog);
                }
                (Action::SearchForFaults, open) => open.iter_mut().for_each(|open| open.explainer.search()),
                (Action::Hold(places), open) => open.iter_mut().for_each(|open| open.hold_against_solve(&places)),
                (Action::Tell(news), _) => self.news = news,
                (Action::SetSolveOptions(options), _) => self.preferences.solve = options,
                (Action::SetMethod(method), open) => open.iter_mut().for_each(|open| open.method = method.clone()),
                (Action::SetColours(by), open) => {
                    self.preferences.colour_by = by;
                    open.iter_mut().for_each(|open| open.navigation.colour_by = by);
                }
                (Action::Lab(action), _) => self.experiment.act(action, ctx),
                (Action::Solve(start), Some(open)) if !open.is_solving() => {
                    self.news.clear();
                    open.begin_solve(ctx, self.preferences.solve, start);
                }
                (Action::SolveOnly(part), Some(open)) if !open.is_solving() => {
                    self.news.clear();
                    open.solve_only(ctx, self.preferences.solve, part);
                }
                (
                    Action::Solve(_)
                    | Action::SolveOnly(_)
                    | Action::Run(_)
                    | Action::Go(_)
                    | Action::Select(_)
                    | Action::Edit(..)
                    | Action::EditField(_)
                    | Action::ShowRule(_)
                    | Action::SetWarnings(_),
                    _,
                ) => {}
            }
        }
        // Whoever may quit has saved the work, or given it up.
        self.safekeeping.follow(self.open.as_mut().filter(|_| !self.files.may_quit), &mut self.actions);
    }

    fn run(&mut self, command: Command, ctx: &Context) {
        let actions = &mut self.actions;
        self.open.iter().for_each(|open| self.views.finish_typing(open, actions));
        match (command, &mut self.open) {
            (Command::New, _) => actions.send(FileAction::Leave(Leave::Open(Source::Empty(Tab::Data)))),
            (Command::Open, _) => actions.send(FileAction::Choose(Request::open())),
            (Command::OpenFolder, _) => actions.send(FileAction::Choose(Request::open_folder())),
            (Command::Recover, _) => actions.ask(Recover::everything(&self.files.backups)),
            (Command::Import, _) => actions.send(FileAction::Choose(Request::import())),
            (Command::PasteRows, _) => {
                // The dialog says what to do if the clipboard turns out to be empty.
                actions.send(Action::Import(Vec::new()));
                ctx.send_viewport_cmd(ViewportCommand::RequestPaste);
            }
            (Command::Close, _) => actions.send(FileAction::Leave(Leave::Close)),
            (Command::Quit, _) => actions.send(FileAction::Leave(Leave::Quit)),
            (Command::Template, _) => actions.send(FileAction::Choose(Export::template())),
            (Command::Manual, _) => actions.ask(Manual::default()),
            (Command::Keys, _) => actions.ask(Keys),
            (Command::Show(Tab::Lab), None) => actions.send(FileAction::Leave(Leave::Open(Source::Empty(Tab::Lab)))),
            (_, None) => {}
            (Command::Save, _) => actions.send(FileAction::Save { then: None }),
            (Command::SaveAs, Some(open)) => actions.send(FileAction::Choose(Request::save(open, None))),
            (Command::Export, _) => actions.ask(Export::default()),
            (Command::Undo, Some(open)) => {
                self.news = format!("Undone: {}.", open.document.undo_label().unwrap_or_default());
                open.change(Document::undo);
            }
            (Command::Redo, Some(open)) => {
                self.news = format!("Redone: {}.", open.document.redo_label().unwrap_or_default());
                open.change(Document::redo);
            }
            (Command::Selection(command), Some(open)) => self.views.run(command, open, actions),
            (Command::Solve | Command::SolveAfresh, Some(open)) => {
                let solve = Action::Solve(if command == Command::Solve { StartFrom::Current } else { StartFrom::Pins });
                match open.project().published() {
                    Some(_) => actions.ask(Confirm::full_solve(open.project(), solve)),
                    None => actions.send(solve),
                }
            }
            (Command::KeepResult, Some(open)) => self.news = open.keep_result(),
            (Command::RefuseResult, Some(open)) => {
                open.refuse_result();
                self.news = "Refused. The timetable is as it was.".to_owned();
            }
            (Command::Print, _) => actions.ask(Print::default()),
            (Command::Rollover, Some(open)) => actions.ask(Rollover::of(open.project())),
            (Command::Book, Some(open)) => actions.ask(Booking::new(open)),
            (Command::Absence, Some(open)) => actions.ask(Absence::new(open)),
            (Command::Repair, Some(open)) => {
                self.news.clear();
                open.begin_solve(ctx, self.preferences.solve, StartFrom::Repair);
            }
            (Command::PlaceLate, Some(open)) => {
                self.news.clear();
                open.place_late(ctx, self.preferences.solve);
            }
            (Command::Publish, _) => {
                actions.edit("Publish", |project| drop(project.keep_version("", true)));
                actions.send(Go::Tab(Tab::Changes));
            }
            (Command::Stop, Some(open)) => open.solve.iter().for_each(|solve| solve.stop()),
            (Command::Show(tab), Some(open)) => open.go(Go::Tab(tab)),
            (Command::Find, Some(open)) => {
                open.go(Go::Tab(Tab::Timetable));
                self.views.browser.focus_search();
            }
        }
    }

    fn read_input(&mut self, ctx: &Context) {
        if !self.dialogs.is_empty() || self.files.opening().is_some() {
            return;
        }
        if let Some(open) = self.open.as_ref().filter(|it| it.navigation.tab == Tab::Data && self.importer.is_none()) {
            self.views.data.take_keys(ctx, open, &mut self.actions);
        }
        if self.importer.is_none()
            && let Some(command) = Command::pressed(ctx, self.open.as_ref())
        {
            self.actions.send(command);
        }
        if self.importer.is_some() || !ctx.text_edit_focused() {
            let is_paste = |event: &mut Event| matches!(event, Event::Paste(_));
            for event in ctx.input_mut(|input| input.events.extract_if(.., is_paste).collect::<Vec<_>>()) {
                if let Event::Paste(text) = event {
                    self.actions.send(Action::Import(vec![Input::Pasted(text)]));
                }
            }
        }
        let dropped: Vec<_> =
            ctx.input(|input| input.raw.dropped_files.iter().map(|it| it.path().to_owned()).collect());
        if !dropped.is_empty() {
            self.open.iter().for_each(|open| self.views.finish_typing(open, &mut self.actions));
            self.actions.send(FileAction::Import(dropped));
        }
    }

    fn update_title(&mut self, ctx: &Context) {
        let title = match &self.open {
            Some(open) if open.document.is_dirty() => format!("{} (unsaved) – Horarium", open.name()),
            Some(open) => format!("{} – Horarium", open.name()),
            None => "Horarium".to_owned(),
        };
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    /// Runs also while the window is hidden, so a solve ends and a save completes unseen.
    pub fn advance(&mut self, ctx: &Context) {
        let has_work = self.files.is_writing()
            || self.open.is_some() && self.views.is_being_typed_in()
            || self.open.as_ref().is_some_and(OpenProject::has_unsaved_work);
        if ctx.input(|input| input.viewport().close_requested()) && has_work && !self.files.may_quit {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            ctx.send_viewport_cmd(ViewportCommand::Minimized(false));
            self.actions.send(Command::Quit);
        }
        for notice in self.open.iter_mut().flat_map(|open| open.poll(ctx)) {
            match notice {
                Notice::Crash(title, crash) => self.actions.ask(Message::crash(title, crash)),
                Notice::SolveEnded(result) => self.actions.tell(result),
            }
        }
        self.experiment.poll(ctx, &mut self.actions);
        if let Some(mut open) = self.files.poll(self.open.as_mut(), &mut self.preferences, &mut self.actions) {
            open.navigation.colour_by = self.preferences.colour_by;
            (self.open, self.news) = (Some(open), String::new());
            self.views.forget_project();
            self.importer = None;
            self.dialogs.retain(|dialog| dialog.outlives_the_project());
        }
        self.carry_out(ctx);
        if let Some(importer) = &mut self.importer {
            importer.poll(ctx, self.open.as_ref(), &self.preferences.mappings, &mut self.actions);
        }
        self.importer.take_if(|importer| importer.is_over());
        self.carry_out(ctx);
        self.update_title(ctx);
    }

    pub fn draw(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        ctx.accesskit_node_builder(egui::accesskit_root_id(), |window| window.set_label(self.title.as_str()));
        self.read_input(&ctx);
        let actions = &mut self.actions;
        views::top_bar::show(ui, self.open.as_ref(), &self.preferences, actions);
        match &self.open {
            Some(open) => {
                let news = if self.files.is_writing() { "Writing…" } else { &self.news };
                self.views.show(ui, (open, &self.experiment), self.preferences.solve, news, actions);
            }
            None => views::start::show(ui, &self.preferences.recent, actions),
        }
        views::drop_hint(&ctx);
        match (self.files.opening(), &mut self.importer) {
            (Some(name), _) => dialogs::opening(&ctx, &name, actions),
            (None, Some(importer)) if self.dialogs.is_empty() => importer.show(&ctx, self.open.as_ref(), actions),
            (None, _) => dialogs::show_front(&ctx, &mut self.dialogs, self.open.as_ref(), actions),
        }
        self.carry_out(&ctx);
    }
}

/// Makes a change unless the project could then not be opened again.
fn within_limits(project: &mut Project, change: impl FnOnce(&mut Project), actions: &mut Actions) {
    let before = project.clone();
    change(project);
    if let Some((message, remedy)) = Excess::of(project).map(|excess| excess.describe(project)) {
        actions
            .ask(Message::problems("The change was not made", FormatError::new("The project", None, message, remedy)));
        *project = before;
    }
}

impl eframe::App for App {
    fn logic(&mut self, ctx: &Context, _: &mut eframe::Frame) {
        self.advance(ctx);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.draw(ui);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, eframe::APP_KEY, &self.preferences);
    }
}
