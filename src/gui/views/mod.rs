//! What the window shows, a file a view. A view reads the open project and sends actions; any state of its own is in [`Views`].

mod analysis;
mod browser;
mod cell_editor;
mod changes;
mod data;
mod doubts;
mod drawer;
mod fields;
mod grid;
mod inspector;
mod lab;
mod meeting;
mod moving;
mod note;
mod outlook;
mod own_sections;
mod place_menus;
mod plots;
mod problems;
mod progress;
mod proposal;
mod rules;
mod sections;
mod selection;
mod several;
pub mod start;
mod status_bar;
mod student_clashes;
mod teacher;
pub mod top_bar;
mod violation;

use egui::{Align2, CentralPanel, Context, Frame, Id, LayerId, Margin, Order, Panel, Stroke, StrokeKind, Ui};

use super::action::{Action, Actions};
use super::command::OnEvents;
use super::dialogs::Purpose;
use super::experiment::Experiment;
use super::navigation::Tab;
use super::open_project::OpenProject;
use super::preferences::SolveOptions;
use super::theme::{self, Palette};

/// What the views remember about the open project, such as the words in a search field.
#[derive(Default)]
pub struct Views {
    pub browser: browser::Browser,
    drawer: drawer::Lists,
    grid: grid::TimetableView,
    moving: moving::Moving,
    pub inspector: inspector::Inspector,
    pub data: data::Data,
    pub rules: rules::Rules,
    progress: progress::Progress,
    analysis: analysis::Analysis,
    changes: changes::Changes,
    pub sections: sections::Sections,
    lab: lab::Lab,
}

impl Views {
    pub fn forget_project(&mut self) {
        *self = Views { lab: std::mem::take(&mut self.lab), ..Views::default() };
    }

    /// Whether a field holds text that is not yet in the project.
    pub fn is_being_typed_in(&self) -> bool {
        self.inspector.is_being_typed_in() || self.data.is_being_typed_in()
    }

    /// Makes an edit of that text.
    pub fn finish_typing(&mut self, open: &OpenProject, actions: &mut Actions) {
        self.inspector.finish(open, actions);
        self.data.finish_typing(open, actions);
    }

    pub fn run(&mut self, command: OnEvents, open: &OpenProject, actions: &mut Actions) {
        let meeting = open.navigation.selected.and_then(|event| Some((event, open.meeting(event)?)));
        match command {
            OnEvents::PickUp if let Some(key) = meeting => meeting::ask(open, key, Purpose::Move, actions),
            OnEvents::Unplace if let Some(key) = meeting => meeting::ask(open, key, Purpose::Cancel, actions),
            OnEvents::SelectAll => selection::select_all(open, actions),
            OnEvents::NextUnplaced => selection::next_unplaced(open, actions),
            OnEvents::PickUp => self.moving.pick_up_selected(open, actions),
            OnEvents::TogglePin => selection::toggle_pin(open, actions),
            OnEvents::Unplace => selection::unplace(open, actions),
            OnEvents::SolveOnly => selection::solve(open, actions),
            OnEvents::EditFields => actions.send(Action::EditField("title")),
            OnEvents::Duplicate => selection::duplicate(open, actions),
            OnEvents::Split => selection::split(open, actions),
            OnEvents::Delete => selection::delete(open, actions),
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        (open, experiment): (&OpenProject, &Experiment),
        options: SolveOptions,
        news: &str,
        actions: &mut Actions,
    ) {
        let palette = Palette::of(ui);
        let side = Frame::new().fill(palette.panel).inner_margin(Margin::same(10));
        let centre = CentralPanel::default().frame(Frame::new().fill(palette.canvas));
        self.moving.begin(ui.ctx(), open, actions);
        status_bar::show(ui, open, news, actions);
        proposal::show(ui, open, actions);
        if open.navigation.tab == Tab::Timetable {
            let right = Panel::right("inspector")
                .frame(side.inner_margin(Margin { right: 4, ..Margin::same(14) }))
                .resizable(false)
                .exact_size(264.0);
            right.show(ui, |ui| self.inspector.show(ui, open, &mut self.moving, actions));
        }
        if let Some(drawer) = open.navigation.drawer.filter(|_| open.navigation.tab != Tab::Lab) {
            let frame = side.inner_margin(Margin::symmetric(10, 6));
            let bottom =
                Panel::bottom("drawer").frame(frame).resizable(true).default_size(144.0).size_range(70.0..=340.0);
            bottom.show(ui, |ui| self.drawer.show(ui, drawer, open, actions));
        }
        if open.navigation.tab == Tab::Timetable {
            let left = Panel::left("browser").frame(side).default_size(224.0).size_range(180.0..=360.0);
            left.show(ui, |ui| self.browser.show(ui, open, actions));
        }
        centre.show(ui, |ui| match open.navigation.tab {
            Tab::Timetable => self.grid.show(ui, open, &mut self.moving, actions),
            Tab::Data => self.data.show(ui, open, actions),
            Tab::Analysis => self.analysis.show(ui, open, actions),
            Tab::Changes => self.changes.show(ui, open, actions),
            Tab::Sections => self.sections.show(ui, open, actions),
            Tab::Lab => self.lab.show(ui, open, experiment, actions),
            Tab::Rules => self.rules.show(ui, open, actions),
            Tab::Progress => self.progress.show(ui, open, options, actions),
        });
        self.inspector.end(ui.ctx(), open, actions);
        self.moving.end(ui.ctx(), open, actions);
    }
}

/// Covers the window while a file is held over it.
pub fn drop_hint(ctx: &Context) {
    if ctx.input(|input| input.raw.hovered_files.is_empty()) {
        return;
    }
    let palette = Palette::for_theme(ctx.theme());
    let painter = ctx.layer_painter(LayerId::new(Order::Foreground, Id::unique("drop hint")));
    let rect = ctx.content_rect().shrink(12.0);
    painter.rect(
        rect,
        12,
        palette.tinted(palette.accent).gamma_multiply(0.92),
        Stroke::new(2.0, palette.accent),
        StrokeKind::Inside,
    );
    painter.text(
        rect.center(),
        Align2::CENTER_CENTER,
        "Drop to open or import",
        theme::strong(theme::DISPLAY),
        palette.accent,
    );
}
