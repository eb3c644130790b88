//! A week grid as it is in its file, with each cell in the colour of what it was taken for.

use egui::{Align2, Color32, Rect, Role as Access, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use crate::formats::import::{Grid, Role};
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, paint_line};
use crate::gui::words;

const GUTTER: f32 = 40.0;
const LINE: f32 = 14.0;
const LINES: usize = 3;
const ROW: f32 = LINES as f32 * LINE + 6.0;
const COLUMNS: (f32, f32) = (110.0, 200.0);

const ROLES: [(Role, &str); 6] = [
    (Role::Day, "Day"),
    (Role::Hours, "Time"),
    (Role::Label, "Whose"),
    (Role::Class, "Class"),
    (Role::Break, "Break"),
    (Role::Unclear, "Not made out"),
];

pub fn in_sight(start: f32, length: f32, step: f32, count: usize) -> std::ops::Range<usize> {
    ((start / step) as usize).min(count)..(((start + length) / step).ceil() as usize).min(count)
}

fn colour(palette: &Palette, role: Role) -> Color32 {
    match role {
        Role::Day => palette.accent,
        Role::Hours => palette.warning,
        Role::Label | Role::Break => palette.muted,
        Role::Class => palette.good,
        Role::Unclear => palette.danger,
    }
}

pub fn legend(ui: &mut Ui, grid: &Grid) {
    let palette = Palette::of(ui);
    for (role, name) in
        ROLES.into_iter().filter(|it| it.0 != Role::Break && (it.0 != Role::Unclear || !grid.unclear.is_empty()))
    {
        ui.label(
            widgets::muted(format!(" {name} "))
                .small()
                .color(palette.text)
                .background_color(palette.tinted(colour(palette, role))),
        );
    }
}

/// `line` is one to bring into sight.
pub fn show(ui: &mut Ui, grid: &Grid, line: Option<usize>) {
    let (sheet, palette) = (&grid.sheet, Palette::of(ui));
    let width = ((ui.available_width() - GUTTER) / sheet.width().max(1) as f32).floor().clamp(COLUMNS.0, COLUMNS.1);
    let mut area = ScrollArea::both().id_salt((&sheet.file, "grid")).auto_shrink(false).animated(false);
    if let Some(line) = line {
        area = area.vertical_scroll_offset(
            sheet.rows().take_while(|row| row.line() < line).count().saturating_sub(1) as f32 * ROW,
        );
    }
    ui.spacing_mut().scroll.dormant_handle_opacity = 0.5;
    area.show_viewport(ui, |ui, viewport| {
        ui.set_min_size(vec2(GUTTER + sheet.width() as f32 * width, sheet.len() as f32 * ROW));
        let (corner, painter) = (ui.max_rect().min, ui.painter());
        for index in in_sight(viewport.top(), viewport.height(), ROW, sheet.len()) {
            let (row, top) = (sheet.row(index), corner + vec2(0.0, index as f32 * ROW));
            let number = Rect::from_min_size(top, vec2(GUTTER - 6.0, ROW));
            paint_line(
                painter,
                number,
                Align2::RIGHT_CENTER,
                &row.line().to_string(),
                theme::regular(theme::TINY),
                palette.muted,
            );
            for column in in_sight((viewport.left() - GUTTER).max(0.0), viewport.width(), width, sheet.width()) {
                let cell =
                    Rect::from_min_size(top + vec2(GUTTER + column as f32 * width, 0.0), vec2(width, ROW)).shrink(1.0);
                let (text, role) = (row.cell(column).trim(), grid.roles.get(&(index, column)).copied());
                match role.filter(|&it| it != Role::Break) {
                    Some(role) => painter.rect_filled(cell, 3, palette.tinted(colour(palette, role))),
                    None => painter.rect_stroke(cell, 3, palette.hairline(), egui::StrokeKind::Inside),
                };
                let ink = if role.is_some_and(|it| it != Role::Break) { palette.text } else { palette.muted };
                let lines: Vec<&str> = text.lines().map(str::trim).filter(|it| !it.is_empty()).take(LINES).collect();
                for (at, line) in lines.iter().enumerate() {
                    let down = (ROW - 2.0 - lines.len() as f32 * LINE) / 2.0 + at as f32 * LINE;
                    let rect = Rect::from_min_size(cell.min + vec2(6.0, down), vec2(width - 12.0, LINE));
                    paint_line(
                        painter,
                        rect,
                        Align2::LEFT_CENTER,
                        &line[..line.floor_char_boundary(200)],
                        theme::regular(theme::SMALL),
                        ink,
                    );
                }
                if !text.is_empty() {
                    let name = ROLES.iter().find(|it| Some(it.0) == role).map_or("Not read", |it| it.1);
                    let told = words::dotted(&[name, &text[..text.floor_char_boundary(600)]]);
                    let response = ui.interact(cell, ui.scope_id().with((index, column)), Sense::hover());
                    response.widget_info(|| WidgetInfo::labeled(Access::Cell, true, &told));
                    response.on_hover_text_at_pointer(&told);
                }
            }
        }
    });
}
