//! A plan as the window words it, shows it and carries it out.

use egui::text::{LayoutJob, TextWrapping};
use egui::{Align, Align2, Label, Layout, Response, RichText, Role, Sense, StrokeKind, Ui, WidgetInfo, vec2};

use crate::advice::moves::{Move, Plan};
use crate::gui::action::Actions;
use crate::gui::navigation::Go;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon};
use crate::gui::words;
use crate::model::{EventId, Place, Project};

const REASONS_SHOWN: usize = 5;

/// "saves 12", "costs 8".
pub fn cost(cost: i64) -> String {
    match cost {
        0 => "costs nothing".to_owned(),
        ..0 => format!("saves {}", words::figure(cost.unsigned_abs())),
        _ => format!("costs {}", words::figure(cost)),
    }
}

/// "−12", "+8".
pub fn signed(cost: i64) -> String {
    let sign = ["−", "±", "+"][(cost.signum() + 1) as usize];
    format!("{sign}{}", words::figure(cost.unsigned_abs()))
}

/// "Mon 09:00 · A1".
pub fn place(project: &Project, place: Place) -> String {
    let time = place.time.map(|time| project.choice_label(time)).unwrap_or_default();
    words::dotted(&[&time, &project.room_names(place.rooms(), ", ")])
}

pub fn step(project: &Project, step: &Move) -> String {
    format!("{} to {}", project.events[step.event].name, place(project, step.to))
}

/// One step to undo, however many events move.
pub fn carry_out(project: &Project, plan: &Plan, actions: &mut Actions) {
    let name = &project.events[plan.event].name;
    let (label, others) = match plan.moves.iter().filter(|it| it.event != plan.event).collect::<Vec<_>>()[..] {
        [] => (format!("Move {name}"), String::new()),
        [one] => {
            (format!("Move {name} and {}", project.events[one.event].name), format!(", and {}", step(project, one)))
        }
        ref many => (format!("Move {name} and {} more", many.len()), format!(", and {} more", many.len())),
    };
    actions.place(label, plan.moves.iter().map(|it| (it.event, it.to)).collect());
    actions.send(Go::Follow(plan.event));
    actions.tell(format!("Moved {name} to {}{others}. That {}.", place(project, plan.to), cost(plan.cost())));
}

/// A button that says where each event would go, and the effect by rule.
fn button(ui: &mut Ui, project: &Project, plan: &Plan) -> Response {
    const PADDING: egui::Vec2 = vec2(8.0, 5.0);
    let (palette, width) = (Palette::of(ui), ui.available_width());
    let (place, cost) = (place(project, plan.to), cost(plan.cost()));
    let others: Vec<_> = plan.moves.iter().filter(|it| it.event != plan.event).map(|it| step(project, it)).collect();
    let rules = plan.effect.unwrap_or_default().by_rule();
    // A figure stays on the line of its rule.
    let rules = rules.iter().map(|&(rule, cost)| format!("{} {}", rule.label(), signed(cost)).replace(' ', "\u{a0}"));
    let rules = rules.collect::<Vec<_>>().join(", ");

    let (painter, inner) = (ui.painter(), width - 2.0 * PADDING.x);
    let colour = if plan.cost() < 0 { palette.good } else { palette.muted };
    let figure = painter.layout_no_wrap(cost.clone(), theme::strong(theme::SMALL), colour);
    let mut title = LayoutJob::simple_singleline(place.clone(), theme::strong(theme::SMALL), palette.text);
    title.wrap = TextWrapping::wrap_at_width(inner - figure.size().x - 6.0);
    let mut lines = vec![painter.layout_job(title)];
    lines.extend(others.iter().map(|it| painter.layout(it.clone(), theme::regular(theme::SMALL), palette.text, inner)));
    lines.extend(
        (!rules.is_empty()).then(|| painter.layout(rules.clone(), theme::regular(theme::TINY), palette.muted, inner)),
    );

    let height = lines.iter().map(|line| line.size().y + 1.0).sum::<f32>() + 2.0 * PADDING.y;
    let (rect, response) = ui.allocate_exact_size(vec2(width, height), Sense::click());
    let name = || words::dotted(&[&format!("Move to {place}"), &others.join(", "), &cost, &rules]);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name()));
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    let is_lit = response.hovered() || response.has_focus();
    let (fill, outline) = if is_lit { (palette.hover, palette.accent) } else { (palette.control, palette.outline) };
    let (painter, mut text) = (ui.painter(), rect.shrink2(PADDING));
    painter.rect(rect, theme::RADIUS, fill, (1.0, outline), StrokeKind::Inside);
    painter.galley(Align2::RIGHT_TOP.align_size_within_rect(figure.size(), text).min, figure, colour);
    for line in lines {
        let height = line.size().y;
        painter.galley(text.min, line, palette.text);
        text.min.y += height + 1.0;
    }
    response
}

/// Shows a button for each plan, and previews the one that the pointer or the keys are on. Returns whether one was taken.
pub fn choices(
    ui: &mut Ui,
    project: &Project,
    plans: &[Plan],
    preview: &mut Option<Plan>,
    actions: &mut Actions,
) -> bool {
    let mut is_taken = false;
    for plan in plans {
        let response = button(ui, project, plan);
        ui.add_space(4.0 - ui.spacing().item_spacing.y);
        if response.hovered() || response.has_focus() && !ui.rect_contains_pointer(ui.min_rect()) {
            *preview = Some(plan.clone());
        }
        if response.clicked() {
            response.surrender_focus();
            carry_out(project, plan, actions);
            is_taken = true;
        }
    }
    is_taken
}

pub fn reasons(ui: &mut Ui, reasons: &[String]) {
    for reason in reasons.iter().take(REASONS_SHOWN) {
        ui.horizontal_top(|ui| {
            Icon::Cross.show(ui, Palette::of(ui).danger);
            ui.add(Label::new(reason).wrap());
        });
    }
    if reasons.len() > REASONS_SHOWN {
        ui.label(widgets::muted(format!("And {} more.", words::figure(reasons.len() - REASONS_SHOWN))).small());
    }
}

/// With what stands in the swap's way, if anything does.
pub fn swap_heading(ui: &mut Ui, project: &Project, other: EventId, swap: &Plan) {
    let other = &project.events[other].name;
    let heading = if swap.fits() { format!("Swap with {other}") } else { format!("A swap with {other} does not fit") };
    widgets::caption(ui, &heading);
    reasons(ui, &swap.reasons(project).into_iter().take(2).collect::<Vec<_>>());
}

pub fn by_rule(ui: &mut Ui, plan: &Plan) {
    for (rule, cost) in plan.effect.unwrap_or_default().by_rule() {
        ui.horizontal_top(|ui| {
            ui.label(widgets::muted(rule.label()));
            let colour = if cost < 0 { Palette::of(ui).good } else { Palette::of(ui).text };
            ui.with_layout(Layout::right_to_left(Align::Min), |ui| ui.label(RichText::new(signed(cost)).color(colour)));
        });
    }
}
