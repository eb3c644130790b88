//! What stands in the spare room under a short table: what the table is for, or how to begin a project.

use egui::{Rect, Ui, UiBuilder, vec2};

use crate::document::data::Sheet;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon, Row};
use crate::model::Project;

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
        ui.label(widgets::muted(purpose(sheet)));
    }
    if !is_beginning {
        return None;
    }
    ui.add_space(10.0);
    ui.label(widgets::strong("Three steps to a first timetable"));
    ui.spacing_mut().item_spacing.y = 0.0;
    let steps = [
        (
            Sheet::Rooms,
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
            Sheet::Events,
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

fn purpose(sheet: Sheet) -> &'static str {
    match sheet {
        Sheet::Events => "An event is one weekly meeting, such as a lecture or a lab. Only its name is needed.",
        Sheet::Courses => "A course gathers events, gives them a colour, and can ask to be spread over several days.",
        Sheet::Staff => "Nobody teaches two events at once. Naming someone in an event's row adds them here.",
        Sheet::Groups => "A group is students who attend together. An event for a group occupies all those under it.",
        Sheet::Students => "Students are needed only where they choose their own events. Otherwise groups will do.",
        Sheet::Enrolments => "An enrolment puts one student in one event, or in every event of a course.",
        Sheet::Rooms => "An event gets a room that is large enough and has the features that it needs.",
        Sheet::Buildings => "Name the rooms' buildings, and Solve will spare people a change between classes.",
        Sheet::Features => "A feature is something that a room has and an event may need, such as a lab bench.",
        Sheet::Unavailable => "A time when someone or something cannot be in class or, with a price, would rather not.",
        Sheet::Links => "A link ties two events: one before the other, on the same day, back to back and so on.",
        Sheet::Limits => "A limit caps someone's periods a day, days a week, or periods in a row.",
        Sheet::Days | Sheet::Periods => "Each day has its own periods. An event takes one or more of them in a row.",
        Sheet::Term => "The term gives each teaching week its dates. Only calendars need it.",
    }
}
