//! One meeting of an event on a grid.

use egui::{Color32, CornerRadius, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::caption::{self, LINE};
use super::colours::Colours;
use super::edges::{self, Axis};
use super::shown::Shown;
use crate::formats::export::look;
use crate::gui::action::Actions;
use crate::gui::command::OnEvents;
use crate::gui::navigation::{Go, Page};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::views::{meeting, moving, selection};
use crate::gui::widgets::{self, Icon};
use crate::gui::words;
use crate::model::{EventId, Fate, Pin, Project, wording};
use crate::rules::{Violation, Who};

const MARK: f32 = 11.0;

/// That of its course, as lists show it.
pub fn colour(project: &Project, event: EventId) -> Color32 {
    theme::hue(look::hue_index(project, event))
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

/// What the cards of one grid share.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub colours: &'a Colours<'a>,
    pub axis: Axis,
}

/// A meeting in one line of a grid.
#[derive(Clone, Copy)]
pub struct Card<'a> {
    pub shown: &'a Shown,
    /// All that it must be told from.
    pub among: &'a [Shown],
    /// Whose line it is in, which it need not repeat.
    pub whose: Option<Who>,
    pub cell: Rect,
}

pub fn show(
    ui: &mut Ui,
    open: &OpenProject,
    Card { shown, among, whose, cell }: Card,
    setting: Setting,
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
    let title = words::title(project, event);
    let response =
        ui.interact(rect, ui.make_persistent_id((id, day, origin, fate.is_held(), whose)), Sense::click_and_drag());
    let states = || {
        words::dotted(&[
            &change,
            if is_pinned { "pinned" } else { "" },
            if has_problem { "breaks a hard rule" } else { "" },
        ])
    };
    response.widget_info(|| {
        let name =
            words::dotted(&[&event.name, words::given_title(project, event).unwrap_or_default(), &place(), &states()]);
        WidgetInfo::selected(Role::Button, true, is_selected, name)
    });

    // A green course must not pass for a cell that fits.
    let hue = if is_held && !is_selected { None } else { setting.colours.of_event(id) };
    let hue = hue.unwrap_or(palette.muted);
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
    let palette = &if fate.is_held() { *palette } else { palette.faded() };
    if is_held {
        return caption::write(&painter, palette, inner.with_max_y(inner.top() + LINE), full_width, title, &[]);
    }
    let mut facts = caption::facts(open, shown, among, whose);
    facts.splice(..0, (!change.is_empty()).then(|| change.clone()));
    caption::write(&painter, palette, inner, full_width, title, &facts);

    edges::show(ui, open, setting.axis, (shown, cell, response.id), actions);
    moving::offer_to_drag(&response, open, (id, origin));
    if response.clicked() {
        // The arrow keys now walk between events, not between controls.
        response.surrender_focus();
        actions.send(Go::Day(day));
        origin.into_iter().for_each(|origin| actions.send(Go::Meeting(origin)));
        actions.send(if selection::is_adding(ui.ctx()) { Go::Toggle(id) } else { Go::Select(Some(id)) });
        if response.double_clicked() {
            actions.send(Go::Page(Page::Fields));
        }
    } else if response.secondary_clicked() && !is_selected {
        actions.send(Go::Select(Some(id)));
    }
    response.context_menu(|ui| {
        ui.set_min_width(200.0);
        if let Some(origin) = origin {
            return meeting::buttons(ui, open, (id, origin), actions);
        }
        use OnEvents::*;
        ui.spacing_mut().item_spacing.y = 1.0;
        for command in [PickUp, TogglePin, Unplace, SolveOnly, EditFields, Duplicate, Split, Delete] {
            if command == EditFields {
                ui.separator();
            }
            widgets::command_item(ui, command.into(), Some(open), actions);
        }
    });
    if widgets::is_behind_dialog(ui) {
        return;
    }
    response.on_hover_ui(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.label(widgets::strong(title));
        let facts = [
            words::dotted(&[words::code(project, event), &event.kind, &words::weeks(project.weeks_of(id))]),
            place(),
            words::listed(event.groups.iter().map(|&group| &project.groups[group].name)),
            caption::staff(project, shown, |_| true),
            states(),
            exception.map(|it| it.note.clone()).unwrap_or_default(),
            event.note.clone(),
        ];
        facts.into_iter().filter(|fact| !fact.is_empty()).for_each(|fact| drop(ui.label(fact)));
    });
}
