//! Boxes, rules and text on a page. Lengths are in points, from the top left.

use krilla::color::rgb;
use krilla::geom::{PathBuilder, Point, Rect};
use krilla::paint::Fill;
use krilla::surface::Surface;

use super::text::Line;

/// The height of a line, in multiples of the size of its type.
pub const LEADING: f32 = 1.22;

#[derive(Clone, Copy)]
pub struct Area {
    pub left: f32,
    pub top: f32,
    pub width: f32,
    pub height: f32,
}

impl Area {
    pub fn right(self) -> f32 {
        self.left + self.width
    }

    pub fn bottom(self) -> f32 {
        self.top + self.height
    }

    pub fn inset(self, left: f32, top: f32, right: f32, bottom: f32) -> Area {
        let (width, height) = (self.width - left - right, self.height - top - bottom);
        Area { left: self.left + left, top: self.top + top, width, height }
    }
}

pub struct Canvas<'a>(pub Surface<'a>);

impl Canvas<'_> {
    const RULE: f32 = 0.5;

    pub fn fill(&mut self, area: Area, colour: u32) {
        let mut path = PathBuilder::new();
        Rect::from_xywh(area.left, area.top, area.width, area.height).into_iter().for_each(|it| path.push_rect(it));
        if let Some(path) = path.finish() {
            self.take(colour);
            self.0.draw_path(&path);
        }
    }

    pub fn rule_across(&mut self, area: Area, y: f32, colour: u32) {
        self.fill(Area { top: y - Self::RULE / 2.0, height: Self::RULE, ..area }, colour);
    }

    pub fn rule_down(&mut self, area: Area, x: f32, colour: u32) {
        self.fill(Area { left: x - Self::RULE / 2.0, width: Self::RULE, ..area }, colour);
    }

    pub fn write(&mut self, line: &Line, mut left: f32, top: f32, size: f32, colour: u32) {
        const ASCENT: f32 = 0.97;
        self.take(colour);
        for run in line.runs.iter().filter(|run| !run.glyphs.is_empty()) {
            let start = Point::from_xy(left, top + ASCENT * size);
            self.0.draw_glyphs(start, &run.glyphs, run.font.clone(), &run.text, size, false);
            left += run.width * size;
        }
    }

    fn take(&mut self, colour: u32) {
        let [_, red, green, blue] = colour.to_be_bytes();
        self.0.set_fill(Some(Fill { paint: rgb::Color::new(red, green, blue).into(), ..Fill::default() }));
    }
}
