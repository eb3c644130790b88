//! An event's box on the page, in the largest type that its words fit in.

use std::rc::Rc;

use super::canvas::{Area, Canvas, LEADING};
use super::fonts::Weight::{self, Regular, Strong};
use super::text::{Line, Typesetter};
use crate::formats::export::look;
use crate::formats::export::week_layout::Card;

const SIZES: [f32; 6] = [9.0, 8.0, 7.25, 6.5, 6.0, 5.5];
const STRIPE: f32 = 2.0;

pub struct SetCard {
    area: Area,
    hue: u32,
    size: f32,
    lines: Vec<(Rc<Line>, u32)>,
    /// Whether the title, the hours, the room and the weeks are all there.
    pub is_enough: bool,
}

impl SetCard {
    pub fn new(typesetter: &mut Typesetter, card: &Card, cell: Area) -> SetCard {
        let area = cell.inset(1.0, 1.0, 1.0, 1.0);
        let inner = inside(area);
        let parts: [(&str, Weight, u32); 4] = [
            (&card.title, Strong, look::TEXT),
            (&card.place, Regular, look::TEXT),
            (&card.what, Regular, look::MUTED),
            (&card.who, Regular, look::MUTED),
        ];
        let longest_word =
            typesetter.least_width(&card.title, Strong).max(typesetter.least_width(&card.place, Regular));
        let rows = |size: f32| (inner.height / (size * LEADING)) as usize;
        let (mut size, mut wrapped) = (0.0, Default::default());
        for smaller in SIZES {
            size = smaller;
            wrapped = parts.map(|(text, weight, _)| typesetter.wrap(text, weight, inner.width / size));
            if wrapped.iter().map(Vec::len).sum::<usize>() <= rows(size) && longest_word * size <= inner.width {
                break;
            }
        }
        let wrapped: [Vec<String>; 4] = wrapped;
        let is_enough = wrapped[0].len() + wrapped[1].len() <= rows(size);

        let mut lines = Vec::new();
        for (index, (part, (_, weight, colour))) in wrapped.iter().zip(parts).enumerate() {
            let free = rows(size) - lines.len();
            // A long title leaves room for the place.
            let free = if index == 0 { free.saturating_sub(wrapped[1].len()).max(free.min(1)) } else { free };
            for (row, text) in part.iter().enumerate().take(free) {
                let line = if row + 1 == free && part.len() > free {
                    typesetter.cut(&format!("{text}…"), weight, inner.width / size)
                } else {
                    typesetter.line(text, weight)
                };
                lines.push((line, colour));
            }
        }
        SetCard { area, hue: card.hue, size, lines, is_enough }
    }

    pub fn paint(&self, canvas: &mut Canvas) {
        canvas.fill(self.area, look::tinted(self.hue));
        canvas.fill(Area { width: STRIPE.min(self.area.width), ..self.area }, self.hue);
        let inner = inside(self.area);
        for (row, (line, colour)) in self.lines.iter().enumerate() {
            canvas.write(line, inner.left, inner.top + row as f32 * self.size * LEADING, self.size, *colour);
        }
    }
}

fn inside(area: Area) -> Area {
    area.inset(STRIPE + 2.5, 2.0, 1.5, 1.0)
}
