//! Sets text in lines, by parley. Widths are in multiples of the size of the type.

use std::collections::{BTreeSet, HashMap};
use std::iter::successors;
use std::rc::Rc;

use krilla::text::{GlyphId, KrillaGlyph};
use parley::{BaseDirection, Cluster, Layout, LayoutContext, OverflowWrap, StyleProperty};

use super::fonts::{self, Fonts, Weight};

/// Text in one font and one direction.
pub struct Run {
    pub font: krilla::text::Font,
    pub text: String,
    pub glyphs: Vec<KrillaGlyph>,
    pub width: f32,
}

/// Its runs go from left to right.
pub struct Line {
    pub runs: Vec<Run>,
    pub width: f32,
}

pub struct Typesetter {
    fonts: Fonts,
    context: LayoutContext<()>,
    /// For each weight. A timetable says the same few things many times.
    known: [HashMap<String, Rc<Line>>; 2],
    /// The letters that were set as boxes.
    pub missing: BTreeSet<char>,
}

impl Typesetter {
    pub fn new(fonts: Fonts) -> Typesetter {
        Typesetter { fonts, context: LayoutContext::new(), known: Default::default(), missing: BTreeSet::new() }
    }

    pub fn line(&mut self, text: &str, weight: Weight) -> Rc<Line> {
        if let Some(line) = self.known[weight as usize].get(text) {
            return Rc::clone(line);
        }
        let layout = self.lay_out(text, weight, None);
        let runs = layout.lines().flat_map(|line| line.runs()).filter(|_| !text.is_empty());
        let runs: Vec<Run> = runs.map(|run| self.run(&run, text, weight)).collect();
        let line = Rc::new(Line { width: runs.iter().map(|run| run.width).sum(), runs });
        self.known[weight as usize].insert(text.to_owned(), Rc::clone(&line));
        line
    }

    /// One line, cut with an ellipsis if it is wider than `width`.
    pub fn cut(&mut self, text: &str, weight: Weight, width: f32) -> Rc<Line> {
        let whole = self.line(text, weight);
        if whole.width <= width {
            return whole;
        }
        let (layout, mut room) = (self.lay_out(text, weight, None), width - self.line("…", weight).width);
        let overflow = successors(Cluster::from_byte_index(&layout, 0), Cluster::next_logical).find(|letter| {
            room -= letter.advance();
            room < 0.0
        });
        let end = overflow.map_or(text.len(), |letter| letter.text_range().start);
        self.line(&format!("{}…", text[..end].trim_end_matches([' ', '·'])), weight)
    }

    /// A phrase between dots, such as a room's name, starts a new line rather than be split.
    pub fn wrap(&mut self, text: &str, weight: Weight, width: f32) -> Vec<String> {
        const DOT: &str = " · ";
        let (mut lines, mut used) = (Vec::<String>::new(), 0.0);
        for phrase in text.split(DOT).filter(|phrase| !phrase.is_empty()) {
            let alone = self.line(phrase, weight).width;
            let joined = used + self.line(DOT, weight).width + alone;
            if let Some(line) = lines.last_mut().filter(|_| joined <= width) {
                line.extend([DOT, phrase]);
                used = joined;
            } else if alone <= width {
                lines.push(phrase.to_owned());
                used = alone;
            } else {
                for line in self.lay_out(phrase, weight, Some(width.max(0.0))).lines() {
                    lines.extend(Some(phrase[line.text_range()].trim()).filter(|it| !it.is_empty()).map(Into::into));
                    used = line.metrics().advance;
                }
            }
        }
        lines
    }

    /// The width of the longest word.
    pub fn least_width(&mut self, text: &str, weight: Weight) -> f32 {
        text.split(' ').map(|word| self.line(word, weight).width).fold(0.0, f32::max)
    }

    fn lay_out(&mut self, text: &str, weight: Weight, width: Option<f32>) -> Layout<()> {
        let mut builder = self.context.ranged_builder(&mut self.fonts.context, text, 1.0, false);
        builder.push_default(StyleProperty::FontFamily(fonts::families()));
        builder.push_default(StyleProperty::FontSize(1.0));
        builder.push_default(StyleProperty::FontWeight(weight.into()));
        builder.push_default(StyleProperty::OverflowWrap(OverflowWrap::BreakWord));
        // Inter's alternates would turn the x of a room "2x4" into a times sign, and "->" into an arrow.
        builder.push_default(StyleProperty::FontFeatures("'calt' off".into()));
        // A line that starts with hours keeps them in order, whatever the script of the room's name.
        if text.starts_with(|first: char| first.is_ascii_digit()) {
            builder.set_base_direction(BaseDirection::Ltr);
        }
        let mut layout = builder.build(text);
        layout.break_all_lines(width);
        layout
    }

    fn run(&mut self, run: &parley::Run<()>, text: &str, weight: Weight) -> Run {
        let (font, first, mut glyphs) = (self.fonts.embedded(run, weight), run.text_range().start, Vec::new());
        let text = &text[run.text_range()];
        for cluster in run.visual_clusters() {
            // The letters that its glyphs stand for, so that the text can be searched and copied.
            let joined = successors(cluster.next_logical(), Cluster::next_logical);
            let last = joined.take_while(Cluster::is_ligature_continuation).last();
            let end = last.as_ref().unwrap_or(&cluster).text_range().end;
            let letters = cluster.text_range().start - first..end - first;
            for glyph in cluster.glyphs() {
                let id = if font.is_some() { glyph.id } else { 0 };
                if id == 0 {
                    self.missing.extend(text[letters.clone()].chars());
                }
                let (right, up) = (glyph.x, -glyph.y);
                glyphs.push(KrillaGlyph::new(GlyphId::new(id), glyph.advance, right, up, 0.0, letters.clone(), None));
            }
        }
        let width = glyphs.iter().map(|glyph| glyph.x_advance).sum();
        Run { font: font.unwrap_or_else(|| self.fonts.bundled.clone()), text: text.to_owned(), glyphs, width }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Weight::{Regular, Strong};
    use super::*;

    fn typesetter() -> Typesetter {
        Typesetter::new(Fonts::new(false))
    }

    #[test]
    fn lines_break_between_phrases_then_words_then_letters() {
        let mut typesetter = typesetter();
        let mut wrap = |text, width| typesetter.wrap(text, Regular, width);
        assert_eq!(wrap("09:00 · Great Hall · A", 7.0), ["09:00", "Great Hall · A"]);
        assert_eq!(wrap("09:00–10:00", 4.0), ["09:00–", "10:00"]);
        assert_eq!(wrap("Ωé b", 0.0), ["Ω", "é", "b"]);
        assert!(wrap("", 5.0).is_empty());
    }

    #[test]
    fn a_long_line_is_cut_and_hebrew_runs_from_the_right() {
        let mut typesetter = typesetter();
        let line = typesetter.cut("Introduction to Programming", Regular, 6.0);
        assert!((5.0..=6.1).contains(&line.width) && line.runs[0].text.ends_with('…'));
        let line = typesetter.line("חדר 12", Regular);
        assert_eq!(line.runs.iter().map(|run| run.text.trim()).collect::<Vec<_>>(), ["12", "חדר"]);
    }

    #[test]
    fn the_bundled_font_has_accents_greek_and_cyrillic_and_owns_up_to_the_rest() {
        let (mut typesetter, text) = (typesetter(), "Úřőģệ–…·ΩέВё入");
        assert!(typesetter.line(text, Strong).width > typesetter.line(text, Regular).width);
        assert_eq!(typesetter.missing.iter().collect::<String>(), "入");
    }

    #[test]
    fn a_name_keeps_its_own_letters() {
        let mut typesetter = typesetter();
        let mut glyph = |text, at: usize| typesetter.line(text, Regular).runs[0].glyphs[at].glyph_id;
        assert_eq!(glyph("2x4", 1), glyph("x", 0));
    }

    proptest! {
        #[test]
        fn wrapping_loses_no_letter(text in "[af1 ·\u{301}\u{200d}\u{202e}\u{2029}🙂حדל入-]{0,24}", width in -1f32..9.0) {
            let (mut typesetter, letters) = (typesetter(), |text: &str| text.replace([' ', '·', '\u{2029}'], ""));
            prop_assert_eq!(letters(&typesetter.wrap(&text, Regular, width).concat()), letters(&text));
            typesetter.cut(&text, Regular, width);
        }
    }
}
