//! What a frame paints, without a graphics card: its boxes and its lines of text.

use std::fmt::Write;

use egui::epaint::Shape;
use egui::{Color32, Rect};

use super::User;

enum Mark {
    Box { fill: Color32, stroke: Color32 },
    Text { words: String, colour: Color32, size: f32 },
}

/// In the order of painting, each with what can be seen of it.
pub struct Painted(Rect, Vec<(Rect, Mark)>);

impl User {
    pub(super) fn painted(&self) -> Painted {
        let mut painted = Painted(self.0.ctx.content_rect(), Vec::new());
        self.0.output().shapes.iter().for_each(|it| painted.add(&it.shape, it.clip_rect));
        painted.1.retain(|it| it.0.is_positive());
        painted
    }
}

impl Painted {
    fn add(&mut self, shape: &Shape, clip: Rect) {
        match shape {
            Shape::Vec(shapes) => shapes.iter().for_each(|shape| self.add(shape, clip)),
            Shape::Rect(it) if it.blur_width == 0.0 && (it.fill.a() > 0 || !it.stroke.is_empty()) => {
                let stroke = if it.stroke.is_empty() { Color32::TRANSPARENT } else { it.stroke.color };
                self.1.push((it.rect.intersect(clip), Mark::Box { fill: it.fill, stroke }));
            }
            Shape::Text(text) => {
                for row in text.galley.rows.iter().filter(|row| !row.text().trim().is_empty()) {
                    let format = &text.galley.job.sections[0].format;
                    let own = Some(format.color).filter(|&it| it != Color32::PLACEHOLDER);
                    let colour = text.override_text_color.or(own).unwrap_or(text.fallback_color);
                    let ink = row.visuals.mesh_bounds.translate(row.pos.to_vec2() + text.pos.to_vec2());
                    self.1.push((
                        ink.intersect(clip),
                        Mark::Text { words: row.text(), colour, size: format.font_id.size },
                    ));
                }
            }
            _ => {}
        }
    }

    pub fn texts(&self) -> impl Iterator<Item = (Rect, &str)> {
        self.1
            .iter()
            .filter_map(|(rect, mark)| if let Mark::Text { words, .. } = mark { Some((*rect, &**words)) } else { None })
    }

    /// Each text that lies on another or on a bar, or that a button cuts into. A menu, a dialog or a held card may hide it.
    pub fn overprints(&self) -> Vec<String> {
        let mut found = Vec::new();
        for (at, (rect, mark)) in self.1.iter().enumerate() {
            let (Mark::Text { words, .. }, rect) = (mark, rect.shrink(1.0)) else { continue };
            let is_bar =
                |it: &&(Rect, Mark)| matches!(it.1, Mark::Box { fill, .. } if fill.is_opaque()) && it.0.height() < 10.0;
            // Whatever lies under the text's own background is out of sight.
            let is_ground = |it: &&(Rect, Mark)| {
                matches!(it.1, Mark::Box { fill, .. } if fill.is_opaque()) && it.0.contains_rect(rect)
            };
            let mut under = self.1[..at].iter().rev().take_while(|it| !is_ground(it)).filter(is_bar);
            found.extend(under.find(|it| it.0.intersects(rect)).map(|_| format!("\"{words}\" lies on a bar")));
            let mut over = self.1[at + 1..].iter().filter(|it| it.0.intersects(rect) && rect.is_positive());
            match over.find(|it| !matches!(it.1, Mark::Box { fill, .. } if !fill.is_opaque())) {
                Some((_, Mark::Text { words: other, .. })) => found.push(format!("\"{other}\" lies on \"{words}\"")),
                Some((other, _)) if other.height() < 32.0 => found.push(format!("{other:?} lies on \"{words}\"")),
                _ => {}
            }
        }
        found
    }

    /// A picture for a browser, with a line for each mark, so that a change can be read too.
    pub fn svg(&self) -> String {
        let size = self.0.size();
        let mut svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {} {}' font-family='Inter,sans-serif'>\n",
            size.x, size.y
        );
        let hex = |colour: &Color32| if colour.a() == 0 { "none".to_owned() } else { colour.to_hex() };
        for (rect, mark) in &self.1 {
            let [x, y, width, height] = [rect.left(), rect.top(), rect.width(), rect.height()].map(f32::round);
            _ = match mark {
                Mark::Box { fill, stroke } => {
                    writeln!(
                        svg,
                        "<path d='M{x} {y}h{width}v{height}H{x}z' fill='{}' stroke='{}'/>",
                        hex(fill),
                        hex(stroke)
                    )
                }
                Mark::Text { words, colour, size } => {
                    let (words, base) = (quick_xml::escape::escape(words), y + (0.8 * size).round());
                    writeln!(svg, "<text x='{x}' y='{base}' font-size='{size}' fill='{}'>{words}</text>", hex(colour))
                }
            };
        }
        svg + "</svg>\n"
    }
}
