//! An event's box on the page, in the largest type that its words fit in.

use std::rc::Rc;

use super::canvas::{Area, Canvas, LEADING};
use super::fonts::Weight::{self, Regular, Strong};
use super::text::{Line, Typesetter};
use crate::formats::export::look;
use crate::formats::export::words::Card;
use crate::model::wording::dotted;

const SIZES: [f32; 6] = [9.0, 8.0, 7.25, 6.5, 6.0, 5.5];
const STRIPE: f32 = 2.0;

/// Words, their weight and their colour.
type Part<'a> = (&'a str, Weight, u32);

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
        let (title, place) = ((&*card.title, Strong, look::TEXT), (&*card.place, Regular, look::TEXT));
        let (details, all) = (dotted(&[&card.who, &card.what]), dotted(&[&card.place, &card.who, &card.what]));
        // A line for each part is easiest to read. A short meeting's box is low, and runs them on instead.
        let stacked: &[Part] = &[title, place, (&card.what, Regular, look::MUTED), (&card.who, Regular, look::MUTED)];
        let run_on: &[Part] = &[title, (&all, Regular, look::TEXT)];
        let cut_short: &[Part] = &[title, place, (&details, Regular, look::MUTED)];

        let longest_word =
            typesetter.least_width(&card.title, Strong).max(typesetter.least_width(&card.place, Regular));
        let rows = |size: f32| (inner.height / (size * LEADING)) as usize;
        let mut wrap = |size: f32, parts: &[Part]| -> Vec<Vec<String>> {
            parts.iter().map(|&(text, weight, _)| typesetter.wrap(text, weight, inner.width / size)).collect()
        };
        let sizes = SIZES.into_iter().filter(|size| longest_word * size <= inner.width);
        let mut choices = sizes.flat_map(|size| [(size, stacked), (size, run_on)]);
        let fitting =
            choices.find(|&(size, parts)| wrap(size, parts).iter().map(Vec::len).sum::<usize>() <= rows(size));
        let (size, parts) = fitting.unwrap_or((SIZES[SIZES.len() - 1], cut_short));
        let wrapped = wrap(size, parts);
        let is_enough = wrapped[0].len() + wrapped[1].len() <= rows(size);

        let mut lines = Vec::new();
        for (index, (part, &(_, weight, colour))) in wrapped.iter().zip(parts).enumerate() {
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

#[cfg(test)]
mod tests {
    use super::super::fonts::Fonts;
    use super::*;

    #[test]
    fn a_low_box_runs_its_words_on_before_it_shrinks_or_drops_any() {
        let [title, place, what, who] = ["Algebra", "09:00–09:50", "Lecture", "Kim"].map(String::from);
        let (card, mut typesetter) = (Card { hue: 0, title, place, what, who }, Typesetter::new(Fonts::new(false)));
        let mut set = |height| {
            let set = SetCard::new(&mut typesetter, &card, Area { left: 0.0, top: 0.0, width: 150.0, height });
            let lines: Vec<&str> = set.lines.iter().flat_map(|(line, _)| &line.runs).map(|run| &*run.text).collect();
            (set.size, lines.join("|"), set.is_enough)
        };
        assert_eq!(set(60.0), (9.0, "Algebra|09:00–09:50|Lecture|Kim".into(), true));
        assert_eq!(set(30.0), (9.0, "Algebra|09:00–09:50 · Kim · Lecture".into(), true));
        assert_eq!(set(13.0), (5.5, "Algebra".into(), false));
    }
}
