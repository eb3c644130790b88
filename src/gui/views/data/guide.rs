//! What stands around a table: the name of its side panel and, under a short one, what it is for or how to begin.

use egui::{Rect, Ui, UiBuilder, vec2};

use crate::document::data::Sheet;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon, Row};
use crate::model::Project;
use crate::schema::TableKind;

const HEIGHT: f32 = 200.0;

/// Returns the table that the user asked for.
pub fn show(ui: &mut Ui, spare: Rect, sheet: Sheet, project: &Project) -> Option<Sheet> {
    if spare.height() < HEIGHT {
        return None;
    }
    let rect =
        Rect::from_min_size(spare.min + vec2(48.0, 24.0), vec2((spare.width() - 72.0).clamp(0.0, 560.0), HEIGHT));
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(rect));
    let is_beginning = project.events.len() < 10 && project.timetable.iter().all(|place| place.time.is_none());
    if is_beginning || sheet.count(project) == 0 {
        ui.label(widgets::muted(sheet.purpose()));
    }
    if !is_beginning {
        return None;
    }
    ui.add_space(10.0);
    ui.label(widgets::strong("Three steps to a first timetable"));
    ui.spacing_mut().item_spacing.y = 0.0;
    let steps = [
        (
            Sheet::Table(TableKind::Rooms),
            "1. List the rooms",
            "Type a name, Tab for its seats, Enter for the next.",
            !project.rooms.is_empty(),
        ),
        (
            Sheet::Days,
            "2. Check the week",
            "Mon to Fri from 09:00, unless you change it.",
            project.week != Default::default(),
        ),
        (
            Sheet::Table(TableKind::Events),
            "3. List the events",
            "Name their staff and groups as you go. Then press Solve.",
            !project.events.is_empty(),
        ),
    ];
    let mut chosen = None;
    for (sheet, text, remark, is_done) in steps {
        let palette = Palette::of(ui);
        let icon = Some(if is_done { (Icon::Check, palette.good) } else { (Icon::Play, palette.outline) });
        if (Row { text, remark, icon, ..Row::default() }).show(ui).clicked() {
            chosen = Some(sheet);
        }
    }
    chosen
}

/// The name of the panel beside a table, if it has one.
pub fn side_name(sheet: Sheet) -> Option<&'static str> {
    use TableKind::*;
    match sheet {
        Sheet::Table(Events | Courses | Staff | Groups | Rooms | Unavailable) => Some("Availability"),
        Sheet::Days | Sheet::Table(Periods) => Some("Regular week"),
        Sheet::Table(Term) => Some("Whole term"),
        _ => None,
    }
}
