//! The timetable as a calendar: someone's week, several side by side, or all rooms for a day.

mod caption;
mod card;
mod cells;
mod colours;
mod drawing;
mod edges;
mod header;
mod hints;
mod lanes;
mod legend;
mod rooms;
mod sheet;
mod shown;
mod targets;
mod week;
mod week_selector;

use egui::{Align, Layout, Ui, UiBuilder, vec2};

pub use card::colour;
pub use cells::{Ruler, paint_day};
pub use week::share;

use super::moving::Moving;
use crate::gui::action::Actions;
use crate::gui::navigation::Focus;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use drawing::Drawn;

#[derive(Default)]
pub struct TimetableView {
    seen_moves: u64,
    drawn: Option<Drawn>,
}

impl TimetableView {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, moving: &mut Moving, actions: &mut Actions) {
        let has_moved = std::mem::replace(&mut self.seen_moves, open.navigation.moves) != open.navigation.moves;
        let reveal = open.navigation.selected.filter(|_| has_moved);
        let previewed = moving.preview.as_ref().and_then(|plan| plan.to.time).map(|start| start.days());
        let day = match open.navigation.focus {
            Focus::Week(_) => None,
            Focus::AllRooms { day } => {
                Some(previewed.filter(|days| !days.contains(day)).map_or(day, |days| days.first()))
            }
        };
        header::show(ui, open, day, moving.is_dragging(), actions);
        let whole = ui.available_rect_before_wrap();
        let (upper, foot) = whole.split_top_bottom_at_y(whole.bottom() - legend::HEIGHT);
        let grid = &mut ui.new_child(UiBuilder::new().max_rect(upper));
        grid.shrink_clip_rect(upper);
        let (colours, drawn) = match day {
            None => week::show(grid, open, reveal, moving, actions),
            Some(day) => rooms::show(grid, open, day, reveal, moving, actions),
        };
        // The click that has just drawn it would count as one beside its question.
        self.drawn.take_if(|it| !it.ask(grid, open, actions));
        if drawn.is_some() {
            self.drawn = drawn;
            ui.request_repaint();
        }
        ui.painter().hline(foot.x_range(), foot.top(), Palette::of(ui).hairline());
        let line =
            UiBuilder::new().max_rect(foot.shrink2(vec2(10.0, 0.0))).layout(Layout::left_to_right(Align::Center));
        legend::show(&mut ui.new_child(line), open, &colours, actions);
    }
}
