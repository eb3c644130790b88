//! A tile for each section of a course, under its configuration and its choice.

use egui::{Align2, DragAndDrop, Rect, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use super::moves;
use super::scene::{Dragged, Scene, Shown};
use crate::gui::action::Actions;
use crate::gui::navigation::Go;
use crate::gui::theme::{self, Palette};
use crate::gui::views::grid;
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;
use crate::model::{Choice, EventId};

const LEAST_WIDTH: f32 = 228.0;
const HEIGHT: f32 = 104.0;
const GAP: f32 = 8.0;

pub enum Gesture {
    List(Shown),
    MoveTo(EventId),
}

pub fn show(
    ui: &mut Ui,
    scene: Scene,
    shown: Shown,
    has_selection: bool,
    reveal: Option<EventId>,
    actions: &mut Actions,
) -> Option<Gesture> {
    let mut gesture = None;
    let waiting = scene.roll.waiting[scene.at].len();
    if waiting > 0 {
        let row = Row {
            text: &format!("{} without a section", words::count(waiting, "student", "students")),
            icon: Some((Icon::Warning, Palette::of(ui).warning)),
            selected: shown == Shown::Waiting,
            ..Row::default()
        };
        // As wide as the tiles, which leave room for their scroll bar.
        let shown = egui::Frame::new()
            .inner_margin(egui::Margin { right: 10, ..Default::default() })
            .show(ui, |ui| row.show(ui));
        gesture = shown.inner.clicked().then_some(Gesture::List(Shown::Waiting));
    }
    let mut choices: Vec<&Choice> = scene.offering().choices.iter().collect();
    choices.sort_by_key(|it| it.configuration);
    ScrollArea::vertical().id_salt(("sections", scene.at)).auto_shrink(false).animated(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(GAP);
        let room = ui.available_width() - 10.0 + GAP;
        let across = (room / (LEAST_WIDTH + GAP)).floor().max(1.0);
        for alike in choices.chunk_by(|a, b| a.configuration == b.configuration) {
            if alike[0].configuration.is_some() {
                let name = &scene.project.events[alike[0].sections[0]].configuration;
                ui.add_space(4.0);
                ui.horizontal(|ui| {
                    ui.label(widgets::strong(format!("Configuration {name}")));
                    ui.label(widgets::muted("Each student takes one configuration."));
                });
            }
            for choice in alike {
                widgets::caption(ui, &caption(scene, choice));
                for line in choice.sections.chunks(across as usize) {
                    ui.horizontal(|ui| {
                        for &section in line {
                            let (_, rect) = ui.allocate_space(vec2(room / across - GAP, HEIGHT));
                            if reveal == Some(section) {
                                ui.scroll_to_rect(rect, None);
                            }
                            let is_listed = shown == Shown::Section(section);
                            let made = tile(ui, rect, scene, section, (is_listed, has_selection), actions);
                            gesture = made.or(gesture.take());
                        }
                    });
                }
            }
        }
        ui.add_space(GAP);
    });
    gesture
}

/// "Tutorial · 3 sections · 50 of 60 places taken".
fn caption(scene: Scene, choice: &Choice) -> String {
    let events = choice.sections.iter().map(|&it| &scene.project.events[it]);
    let heads: usize = choice.sections.iter().map(|&it| scene.roll.heads(it)).sum();
    let taken = match events.map(|it| it.limit.map(u64::from)).sum::<Option<u64>>() {
        Some(places) => format!("{} of {} places taken", words::figure(heads), words::figure(places)),
        None => words::count(heads, "student", "students"),
    };
    let name = &scene.project.events[choice.sections[0]].choice;
    words::dotted(&[name, &words::count(choice.sections.len(), "section", "sections"), &taken])
}

fn tile(
    ui: &mut Ui,
    rect: Rect,
    scene: Scene,
    id: EventId,
    (is_listed, has_selection): (bool, bool),
    actions: &mut Actions,
) -> Option<Gesture> {
    let (project, palette, event) = (scene.project, Palette::of(ui), &scene.project.events[id]);
    let response = ui.interact(rect, ui.make_persistent_id(id), Sense::click());
    widgets::follow_focus(&response);
    if !ui.is_rect_visible(rect.expand(HEIGHT)) {
        return None;
    }
    let (heads, transfer) = (scene.roll.heads(id), scene.transfer(id));
    let fill = words::fill(heads, event.limit);
    let verdict = transfer.map(|it| moves::verdict(scene, it, palette));
    let follows = Some(scene.names(event.follows.iter().copied())).filter(|it| !it.is_empty());
    let follows = follows.map(|it| format!("Follows {it}")).unwrap_or_default();
    let last = match &verdict {
        Some((.., text)) => text,
        None if has_selection && scene.may_edit => "Checking…",
        None => &follows,
    };
    let place = words::dotted(&[&words::place(project, id), &words::weeks(project.weeks_of(id))]);
    let staff = words::staff(project, id);
    response.widget_info(|| {
        WidgetInfo::selected(Role::Button, true, is_listed, words::dotted(&[&event.name, &fill, &place, &staff, last]))
    });

    let is_dragged = DragAndDrop::has_payload_of_type::<Dragged>(ui.ctx());
    let is_aimed_at = is_dragged && response.contains_pointer();
    let (painter, hue) = (ui.painter(), grid::colour(project, id));
    let outline = match &verdict {
        Some((_, colour, _)) if is_aimed_at => Stroke::new(2.0, *colour),
        _ if is_listed || response.has_focus() => Stroke::new(2.0, palette.accent),
        _ => Stroke::new(1.0, if response.hovered() { hue } else { palette.line }),
    };
    painter.rect(
        rect,
        theme::RADIUS,
        if is_aimed_at { palette.hover } else { palette.panel },
        outline,
        StrokeKind::Inside,
    );
    let inner = rect.shrink2(vec2(10.0, 8.0));
    let line = |top: f32| Rect::from_min_size(inner.min + vec2(0.0, top), vec2(inner.width(), 16.0));
    let is_over = event.limit.is_some_and(|limit| heads > limit as usize);
    let small = theme::regular(theme::SMALL);
    let colour = if is_over { palette.danger } else { palette.text };
    let figure = widgets::paint_line(painter, line(0.0), Align2::RIGHT_CENTER, &fill, small.clone(), colour);
    let name = line(0.0).with_max_x(inner.right() - figure.size().x - 8.0);
    widgets::paint_line(painter, name, Align2::LEFT_CENTER, &event.name, theme::strong(theme::BODY), palette.text);
    let bar = line(21.0).with_max_y(inner.top() + 25.0);
    let most = event.limit.map_or(scene.offering().learners.len(), |it| it as usize);
    painter.rect_filled(bar, 2, palette.line);
    let full = bar.with_max_x(bar.left() + bar.width() * (heads as f32 / most.max(1) as f32).min(1.0));
    painter.rect_filled(full, 2, if is_over { palette.danger } else { hue });
    widgets::paint_line(painter, line(29.0), Align2::LEFT_CENTER, &place, small.clone(), palette.muted);
    widgets::paint_line(painter, line(44.0), Align2::LEFT_CENTER, &staff, small.clone(), palette.muted);

    let mut foot = Rect::from_min_max(line(61.0).min, inner.max + vec2(0.0, 3.0));
    if let Some((icon, colour, _)) = verdict {
        icon.paint(painter, Rect::from_min_size(foot.min + vec2(0.0, 1.0), Vec2::splat(12.0)), colour);
        foot.min.x += 17.0;
    }
    let colour = verdict.as_ref().map_or(palette.muted, |it| it.1);
    let mut text = egui::text::LayoutJob::simple(last.to_owned(), small, colour, foot.width());
    text.wrap.max_rows = 2;
    painter.galley(foot.min, painter.layout_job(text), colour);

    let may_move = transfer.is_some_and(|it| !it.steps.is_empty());
    let mut gesture = response.clicked().then_some(Gesture::List(Shown::Section(id)));
    if response.dnd_release_payload::<Dragged>().is_some() {
        gesture = Some(Gesture::MoveTo(id));
    }
    if response.double_clicked() {
        actions.send(Go::Event(id));
    }
    response.context_menu(|ui| {
        if ui.add_enabled(may_move, egui::Button::new("Move the selected students here")).clicked() {
            gesture = Some(Gesture::MoveTo(id));
        }
        if ui.button("Show in the timetable").on_hover_text("Its time, room and teacher are changed there").clicked() {
            actions.send(Go::Event(id));
        }
    });
    let said = transfer.map(|it| moves::in_full(scene, it)).filter(|it| !it.is_empty());
    let lines = |ui: &mut Ui| said.iter().flatten().for_each(|it| drop(ui.label(it)));
    match said.is_some() && !widgets::is_behind_dialog(ui) {
        true if is_aimed_at => response.show_tooltip_ui(lines),
        true => drop(response.on_hover_ui(lines)),
        false => {}
    }
    gesture
}
