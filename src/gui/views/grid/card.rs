//! One meeting of an event on a grid.

use egui::text::LayoutJob;
use egui::{
    Align2, Color32, CornerRadius, Painter, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, pos2, vec2,
};

use super::shown::Shown;
use crate::gui::action::Actions;
use crate::gui::command::OnEvents;
use crate::gui::navigation::{Focus, Go};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::views::{meeting, moving, selection};
use crate::gui::widgets::{self, Icon};
use crate::gui::words;
use crate::model::{EventId, Fate, Id, Length, Person, Pin, Project, RoomId, wording};
use crate::rules::{Violation, Who};

const LINE: f32 = 14.0;
const MARK: f32 = 11.0;
/// The width of "09:00–10:15".
const HOURS: f32 = 66.0;

/// The same for all events of a course.
pub fn colour(project: &Project, event: EventId) -> Color32 {
    theme::hue(project.events[event].course.map_or(event.index(), Id::index))
}

/// How much a card says and does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Full,
    /// While an event is held, it is grey and takes no clicks, so that the hints can be read and aimed at.
    TitleOnly,
    /// The same, under the cell of a pattern's row, whose words take the title's place.
    Blank,
}

/// `known_room` is the room that the grid itself stands for, which a card need not repeat.
pub fn show(
    ui: &mut Ui,
    open: &OpenProject,
    shown: &Shown,
    cell: Rect,
    known_room: Option<RoomId>,
    mode: Mode,
    actions: &mut Actions,
) {
    let rect = cell.shrink(1.5);
    if !ui.is_rect_visible(rect) {
        return;
    }
    let (project, palette) = (open.project(), Palette::of(ui));
    let (id, day) = (shown.event, shown.day);
    let (origin, fate) = shown.dated.as_ref().map_or((None, Fate::Usual), |(it, fate)| (Some(it.origin), *fate));
    let (event, is_held) = (&project.events[id], mode != Mode::Full);
    let (is_selected, is_pinned) = (open.navigation.is_selected(id), event.pin != Pin::default());
    let date = shown.dated.as_ref().and_then(|it| open.calendar.date(it.0.on));
    let is_here = |it: &&Violation| {
        it.date.is_none() && fate == Fate::Usual || it.date.is_some() && it.date == date && fate.is_held()
    };
    let has_problem = open.findings.violations_with(id).take_while(|it| it.is_hard()).any(|it| is_here(&it));
    let exception =
        origin.filter(|_| fate != Fate::Usual).and_then(|it| project.exception(id, open.calendar.date(it)?));
    let change = match exception {
        _ if fate == Fate::Lost => "no teaching".to_owned(),
        Some(it) if it.moved_to.is_some() && fate == Fate::Changed => format!("moved from {}", wording::date(it.date)),
        Some(_) if fate == Fate::Changed => "changed".to_owned(),
        Some(it) => project.describe_exception(it),
        None => String::new(),
    };
    let place = || match date {
        Some(date) => {
            let time = format!("{} {}", wording::date(date), project.week.hours_label(shown.hours));
            words::dotted(&[&time, &project.room_names(shown.rooms.iter().copied(), ", ")])
        }
        None => words::place(project, id),
    };
    let response = ui.interact(rect, ui.make_persistent_id((id, day, origin, fate.is_held())), Sense::click_and_drag());
    let states = || {
        words::dotted(&[
            &change,
            if is_pinned { "pinned" } else { "" },
            if has_problem { "breaks a hard rule" } else { "" },
        ])
    };
    response.widget_info(|| {
        let name = words::dotted(&[&event.name, &event.title, &place(), &states()]);
        WidgetInfo::selected(Role::Button, true, is_selected, name)
    });

    // A green course must not pass for a cell that fits.
    let hue = if is_held && !is_selected { palette.muted } else { colour(project, id) };
    let outline = match () {
        _ if mode == Mode::Blank => Stroke::NONE,
        _ if is_selected => Stroke::new(2.0, palette.accent),
        _ if has_problem => Stroke::new(1.5, palette.danger),
        _ if fate == Fate::Changed => Stroke::new(1.5, palette.warning),
        _ if response.hovered() || response.has_focus() => Stroke::new(1.0, hue),
        _ => Stroke::NONE,
    };
    let painter = ui.painter_at(cell);
    if fate.is_held() {
        painter.rect_filled(rect, 4, palette.tinted(hue));
    } else {
        painter.rect_filled(rect, 4, palette.canvas.gamma_multiply(0.8));
        widgets::paint_dashed_outline(&painter, rect, Stroke::new(1.0, palette.muted));
    }
    if !is_held && fate.is_held() {
        painter.rect_filled(rect.with_max_x(rect.left() + 3.0), CornerRadius { nw: 4, sw: 4, ne: 0, se: 0 }, hue);
    }
    painter.rect_stroke(rect, 4, outline, StrokeKind::Inside);

    if mode == Mode::Blank {
        return;
    }

    let top = ((rect.height() - 2.0 * LINE) / 2.0).clamp(1.0, 4.0);
    let mut inner = Rect::from_min_max(rect.min + vec2(7.0, top), rect.max - vec2(3.0, 0.0));
    let marks =
        [is_pinned.then_some((Icon::Pin, palette.text)), has_problem.then_some((Icon::Warning, palette.danger))];
    let full_width = inner.width();
    for (icon, colour) in marks.into_iter().flatten() {
        icon.paint(
            &painter,
            Rect::from_min_size(pos2(inner.right() - MARK - 1.0, inner.top() + 2.0), Vec2::splat(MARK)),
            colour,
        );
        inner.max.x -= MARK + 2.0;
    }
    let is_known = shown.rooms.iter().copied().eq(known_room);
    let room = &project.room_names(shown.rooms.iter().copied().filter(|_| !is_known && fate.is_held()), ", ");
    // The grid's lines do not tell the hours of an event that is not in whole periods.
    let hours = Some(shown.hours).filter(|_| !matches!(event.length(), Length::Periods(_)) && full_width >= HOURS);
    let hours = hours.map(|it| project.week.hours_label(it)).unwrap_or_default();
    let share = match open.navigation.focus {
        Focus::Week(Who::Person(Person::Group(group))) => open.attendance.share(project, group, id).unwrap_or_default(),
        _ => String::new(),
    };
    let lines = [
        words::dotted(&[room, &change, &share, &event.kind]),
        if origin.is_some() { String::new() } else { words::weeks(project.weeks_of(id)) },
        hours,
        match &shown.dated {
            Some((it, _)) => words::listed(it.staff.iter().map(|&it| &project.staff[it].name)),
            None => words::staff(project, id),
        },
    ];
    let palette = &if fate.is_held() { *palette } else { palette.faded() };
    if is_held {
        return write(&painter, palette, inner.with_max_y(inner.top() + LINE), full_width, words::title(event), &[]);
    }
    write(&painter, palette, inner, full_width, words::title(event), &lines);

    moving::offer_to_drag(&response, open, (id, origin));
    if response.clicked() {
        // The arrow keys now walk between events, not between controls.
        response.surrender_focus();
        actions.send(Go::Day(day));
        origin.into_iter().for_each(|origin| actions.send(Go::Meeting(origin)));
        actions.send(if selection::is_adding(ui.ctx()) { Go::Toggle(id) } else { Go::Select(Some(id)) });
    } else if response.secondary_clicked() && !is_selected {
        actions.send(Go::Select(Some(id)));
    }
    response.context_menu(|ui| {
        ui.set_min_width(200.0);
        if let Some(origin) = origin {
            return meeting::buttons(ui, open, (id, origin), actions);
        }
        for command in [OnEvents::PickUp, OnEvents::TogglePin, OnEvents::Unplace, OnEvents::SolveOnly] {
            widgets::command_item(ui, command.into(), Some(open), actions);
        }
    });
    if widgets::is_behind_dialog(ui) {
        return;
    }
    response.on_hover_ui(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.label(widgets::strong(words::title(event)));
        let facts = [
            words::dotted(&[words::code(event), &event.kind, &lines[1]]),
            place(),
            lines[3].clone(),
            states(),
            exception.map(|it| it.note.clone()).unwrap_or_default(),
            event.note.clone(),
        ];
        facts.into_iter().filter(|fact| !fact.is_empty()).for_each(|fact| drop(ui.label(fact)));
    });
}

/// The title, wrapped if there is room, and then as many of `lines` as fit.
fn write(painter: &Painter, palette: &Palette, rect: Rect, full_width: f32, title: &str, lines: &[String]) {
    let rows = ((rect.height() / LINE) as usize).max(1);
    let font = theme::strong(theme::SMALL);
    let is_too_long =
        |word: &str| painter.layout_no_wrap(word.to_owned(), font.clone(), palette.text).size().x > rect.width();
    let mut job = LayoutJob::simple(title.to_owned(), font.clone(), palette.text, rect.width().max(0.0));
    // A word is cut with an ellipsis, never broken over two lines.
    job.wrap.max_rows = if title.split(' ').any(is_too_long) { 1 } else { (rows - 1).clamp(1, 3) };
    job.wrap.break_anywhere = job.wrap.max_rows == 1;
    let galley = painter.layout_job(job);
    let title_rows = galley.rows.len();
    painter.galley(rect.min, galley, palette.text);
    for (row, text) in (title_rows..rows).zip(lines.iter().filter(|line| !line.is_empty())) {
        let line = Rect::from_min_size(rect.min + vec2(0.0, LINE * row as f32), vec2(full_width, LINE));
        widgets::paint_line(painter, line, Align2::LEFT_TOP, text, theme::regular(theme::TINY), palette.muted);
    }
}
