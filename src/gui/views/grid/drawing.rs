//! Empty periods that have been drawn over, and what can be made of them.

use egui::{Button, Frame, Rect, StrokeKind, Ui, vec2};

use crate::document::Revision;
use crate::document::data::{Edit, Mark, marks};
use crate::gui::action::{Action, Actions};
use crate::gui::command::Command;
use crate::gui::dialogs::{Absence, Booking};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::views::data;
use crate::gui::views::rules::WISH;
use crate::gui::{diaries, widgets, words};
use crate::model::{Days, Period, Slot, Subject, TermDay, list, sorted};
use crate::rules::Who;
use crate::schema::distinct;

/// One period of one line of a grid. The line of events without a room is nobody's.
#[derive(Clone, Copy)]
pub struct Blank {
    pub slot: Slot,
    pub whose: Option<Who>,
    pub rect: Rect,
}

pub struct Drawn {
    revision: Revision,
    rect: Rect,
    slots: Vec<Slot>,
    whose: Vec<Who>,
}

impl Drawn {
    pub fn over(band: Rect, blanks: &[Blank], open: &OpenProject) -> Option<Drawn> {
        let under = || blanks.iter().filter(|it| it.rect.intersects(band));
        Some(Drawn {
            revision: open.document.revision(),
            rect: under().map(|it| it.rect).reduce(Rect::union)?,
            slots: sorted(under().map(|it| it.slot)),
            whose: distinct(under().filter_map(|it| it.whose).collect()),
        })
    }

    pub fn paint(&self, ui: &Ui) {
        let accent = Palette::of(ui).accent;
        ui.painter().rect(self.rect.shrink(1.5), 4, accent.gamma_multiply(0.15), (2.0, accent), StrokeKind::Inside);
    }

    /// Returns whether the question is still open.
    pub fn ask(&self, ui: &Ui, open: &OpenProject, actions: &mut Actions) -> bool {
        if self.revision != open.document.revision() {
            return false;
        }
        self.paint(ui);
        widgets::ask_beside(ui.ctx(), self.rect, "drawn periods", (Frame::popup(ui.style()), 250.0), |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            self.choices(ui, open, actions)
        })
    }

    /// Returns whether one was taken.
    fn choices(&self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) -> bool {
        let (project, week) = (open.project(), &open.project().week);
        let (first, days) = (self.slots[0], sorted(self.slots.iter().map(|it| it.day)));
        let periods = self.slots.iter().map(|it| week.days[it.day].periods[it.period]);
        let hours = periods.reduce(|a, b| Period { start: a.start.min(b.start), end: a.end.max(b.end) });
        let hours = hours.unwrap_or(Period::WHOLE_DAY);
        let when = Days::of(days.iter().copied()).map(|it| week.days_label(it)).unwrap_or_default();
        let names: Vec<_> = self.whose.iter().map(|who| who.name(project)).collect();
        ui.label(widgets::strong(format!("{when} {}", week.hours_label(hours))));
        ui.label(widgets::muted(list(names.iter().map(AsRef::as_ref).collect())));
        ui.separator();
        let item = |ui: &mut Ui, is_possible: bool, label: &str, why_not: &str| {
            let button =
                Button::new(label).right_text("").frame_when_inactive(false).min_size(vec2(ui.available_width(), 0.0));
            ui.add_enabled(is_possible, button).on_disabled_hover_text(words::sentence(why_not)).clicked()
        };

        if let Some(week) = open.week() {
            let dates: Vec<_> = days.iter().filter_map(|&day| open.calendar.date(TermDay { week, day })).collect();
            let may_book = Command::Book.is_available(Some(open));
            let why_not = if may_book { "Draw on one day" } else { "Wait until the solve has ended" };
            if item(ui, may_book && dates.len() == 1, "Book this time…", why_not) {
                actions.ask(Booking::drawn(open, dates[0], hours, &self.whose));
                return true;
            }
            let is_one = matches!(self.whose[..], [who] if Absence::is_for(who));
            let is_taken = item(ui, is_one, "Close it on this date…", "Draw for one room, teacher or group");
            if is_taken {
                actions.ask(Absence::drawn(self.whose[0], &dates, hours));
            }
            return is_taken;
        }
        let rooms = self.whose.iter().filter(|it| matches!(it, Who::Room(_))).count();
        if item(ui, days.len() == 1 && rooms <= 1, "New class here", "Draw on one day, in one room") {
            let edit = Edit::Draw { start: first, periods: self.slots.len(), whose: self.whose.clone() };
            let added = data::submit_or_tell(edit, open, actions);
            actions.send(Action::Select(added));
            actions.send(Action::EditField("title"));
            return true;
        }
        let subjects: Option<Vec<Subject>> = self.whose.iter().map(|&who| diaries::subject(who)).collect();
        let subjects = subjects.unwrap_or_default();
        let why_not = match subjects.is_empty() {
            true => "Only a room, a teacher, a group or a course has times of its own",
            false => "Their own times say so already. Those of everyone are on the Data tab",
        };
        let now: Vec<_> = subjects.iter().map(|&it| marks(project, it)).collect();
        let ways = [
            ("Close this time", Mark::Unavailable),
            ("Keep it free if possible", Mark::Wish(WISH)),
            ("Open it again", Mark::Free),
        ];
        for (label, mark) in ways {
            let changes = now.iter().any(|week| self.slots.iter().any(|it| week[it.day][it.period] != mark));
            if item(ui, changes, label, why_not) {
                data::submit_or_tell(Edit::Paint { subjects, slots: self.slots.clone(), mark }, open, actions);
                return true;
            }
        }
        false
    }
}
