//! A pattern's rows as a list, each with what it costs or why it is refused.

use egui::{Response, Ui};

use super::hint::Hint;
use super::plans;
use crate::gui::theme::Palette;
use crate::gui::widgets::{Icon, Row};
use crate::gui::words;
use crate::model::{Project, Start};

/// Without a `hint`, it has only its time. A `brief` one has its days in letters, and its reason in a word.
pub fn line(
    ui: &mut Ui,
    project: &Project,
    start: Start,
    hint: Option<&Hint>,
    selected: bool,
    brief: bool,
) -> Response {
    let palette = Palette::of(ui);
    let cost = |hint: &Hint| if brief { plans::signed(hint.plan.cost()) } else { plans::cost(hint.plan.cost()) };
    let (icon, figure) = match hint {
        None => (None, String::new()),
        Some(it) if it.plan.fits() && it.plan.moves.is_empty() => {
            (Some((Icon::Check, palette.accent)), "as now".into())
        }
        Some(it) if it.plan.fits() => (Some((Icon::Check, palette.good)), cost(it)),
        Some(it) if it.plan.breaks_only_its_pin() => (Some((Icon::Pin, palette.warning)), cost(it)),
        Some(it) if brief => (Some((Icon::Cross, palette.danger)), it.plan.brief_reason().into()),
        Some(it) => (Some((Icon::Cross, palette.danger)), it.reasons.join("; ")),
    };
    let text = match start {
        Start::Row(row) if brief => {
            format!("{} {}", words::day_letters(&project.week, row.days), project.week.hours_label(row.hours))
        }
        _ => project.choice_label(start),
    };
    Row { text: &text, figure: &figure, icon, selected, ..Row::default() }.show(ui)
}
