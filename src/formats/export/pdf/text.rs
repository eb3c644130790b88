//! Sets text in lines. Widths are in multiples of the size of the type.

use std::collections::HashMap;
use std::rc::Rc;

use krilla::text::{GlyphId, KrillaGlyph};
use rustybuzz::ttf_parser::Tag;
use rustybuzz::{Direction, Face, Feature, UnicodeBuffer};
use unicode_bidi::{Level, ParagraphBidiInfo};

use super::fonts::{FontId, Fonts};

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
    pub fonts: Fonts,
    /// For the regular and the strong font. A timetable says the same few things many times.
    known: [HashMap<String, Rc<Line>>; 2],
}

impl Typesetter {
    pub fn new(fonts: Fonts) -> Typesetter {
        Typesetter { fonts, known: Default::default() }
    }

    pub fn line(&mut self, text: &str, font: FontId) -> Rc<Line> {
        if let Some(line) = self.known[font].get(text) {
            return Rc::clone(line);
        }
        let runs = if text.is_empty() { Vec::new() } else { self.runs(text, font) };
        let line = Rc::new(Line { width: runs.iter().map(|run| run.width).sum(), runs });
        self.known[font].insert(text.to_owned(), Rc::clone(&line));
        line
    }

    /// One line, cut with an ellipsis if it is wider than `width`.
    pub fn cut(&mut self, text: &str, font: FontId, width: f32) -> Rc<Line> {
        let whole = self.line(text, font);
        if whole.width <= width {
            return whole;
        }
        let room = width - self.line("…", font).width;
        let end = self.fitting(text, font, room);
        self.line(&format!("{}…", text[..end].trim_end_matches([' ', '·'])), font)
    }

    /// Breaks at spaces, and within a word only if it is too long for a line of its own.
    pub fn wrap(&mut self, text: &str, font: FontId, width: f32) -> Vec<String> {
        const DOT: &str = " · ";
        let (mut lines, mut used) = (Vec::<String>::new(), f32::INFINITY);
        for phrase in text.split(DOT) {
            let words: Vec<&str> = phrase.split(' ').filter(|word| !word.is_empty()).collect();
            // A phrase, such as a room's name, starts a new line rather than be split.
            let joined = self.line(DOT, font).width + self.line(phrase, font).width;
            if used + joined > width {
                used = f32::INFINITY;
            }
            for (index, mut word) in words.into_iter().enumerate() {
                let gap = if index == 0 { DOT } else { " " };
                let needed = self.line(gap, font).width + self.line(word, font).width;
                if let Some(line) = lines.last_mut().filter(|_| used + needed <= width) {
                    line.extend([gap, word]);
                    used += needed;
                    continue;
                }
                while self.line(word, font).width > width && word.chars().nth(1).is_some() {
                    let most = self
                        .fitting(word, font, width)
                        .clamp(word.ceil_char_boundary(1), word.floor_char_boundary(word.len() - 1));
                    let dash = word[..most].rmatch_indices(['-', '–', '/']).next();
                    let (head, tail) = word.split_at(dash.map_or(most, |(at, dash)| at + dash.len()));
                    lines.push(head.to_owned());
                    word = tail;
                }
                lines.push(word.to_owned());
                used = self.line(word, font).width;
            }
        }
        lines
    }

    /// The width of the longest word.
    pub fn least_width(&mut self, text: &str, font: FontId) -> f32 {
        text.split(' ').map(|word| self.line(word, font).width).fold(0.0, f32::max)
    }

    /// How many bytes of `text` fit in `width`.
    fn fitting(&mut self, text: &str, font: FontId, width: f32) -> usize {
        let mut used = 0.0;
        let overflows = |&(_, letter): &(usize, char)| {
            used += self.line(letter.encode_utf8(&mut [0; 4]), font).width;
            used > width
        };
        text.char_indices().find(overflows).map_or(text.len(), |(at, _)| at)
    }

    fn runs(&mut self, text: &str, wanted: FontId) -> Vec<Run> {
        // A line that starts with hours keeps them in order, whatever the script of the room's name.
        let direction = text.starts_with(|first: char| first.is_ascii_digit()).then(Level::ltr);
        let paragraph = ParagraphBidiInfo::new(text, direction);
        let (levels, stretches) = paragraph.visual_runs(0..text.len());
        let mut runs = Vec::new();
        for stretch in stretches {
            let is_backwards = levels[stretch.start].is_rtl();
            let letters: Vec<_> = text[stretch].chars().map(|it| (it, self.fonts.font_for(it, wanted))).collect();
            let mut pieces: Vec<_> = letters.chunk_by(|a, b| a.1 == b.1).collect();
            if is_backwards {
                pieces.reverse();
            }
            for piece in pieces {
                let (text, font): (String, _) = (piece.iter().map(|it| it.0).collect(), &self.fonts.all[piece[0].1]);
                let glyphs = font.with_face(|face| shape(face, &text, is_backwards)).unwrap_or_default();
                let width = glyphs.iter().map(|glyph| glyph.x_advance).sum();
                runs.push(Run { font: font.embedded.clone(), text, glyphs, width });
            }
        }
        runs
    }
}

fn shape(face: &Face, text: &str, is_backwards: bool) -> Vec<KrillaGlyph> {
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(text);
    buffer.set_direction(if is_backwards { Direction::RightToLeft } else { Direction::LeftToRight });
    // Inter's alternates would turn the x of a room "2x4" into a times sign, and "->" into an arrow.
    let shaped = rustybuzz::shape(face, &[Feature::new(Tag::from_bytes(b"calt"), 0, ..)], buffer);
    let mut starts: Vec<usize> = shaped.glyph_infos().iter().map(|glyph| glyph.cluster as usize).collect();
    starts.sort_unstable();
    let scaled = |units: i32| units as f32 / face.units_per_em() as f32;
    let glyph = |(glyph, at): (&rustybuzz::GlyphInfo, &rustybuzz::GlyphPosition)| {
        // The letters that it stands for, so that the text can be searched and copied.
        let start = glyph.cluster as usize;
        let end = starts.get(starts.partition_point(|&it| it <= start)).copied().unwrap_or(text.len());
        let [advance, right, up] = [at.x_advance, at.x_offset, at.y_offset].map(scaled);
        KrillaGlyph::new(GlyphId::new(glyph.glyph_id), advance, right, up, 0.0, start..end, None)
    };
    shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(glyph).collect()
}

#[cfg(test)]
mod tests {
    use super::super::fonts::REGULAR;
    use super::*;

    #[test]
    fn lines_break_between_phrases_then_words_then_letters() {
        let mut typesetter = Typesetter::new(Fonts::bundled_only());
        let mut wrap = |text, width| typesetter.wrap(text, REGULAR, width);
        assert_eq!(wrap("09:00 · Great Hall · A", 7.0), ["09:00", "Great Hall · A"]);
        assert_eq!(wrap("09:00–10:00", 4.0), ["09:00–", "10:00"]);
        assert_eq!(wrap("Ωé b", 0.0), ["Ω", "é", "b"]);
        assert!(wrap("", 5.0).is_empty());
    }

    #[test]
    fn a_long_line_is_cut_and_hebrew_runs_from_the_right() {
        let mut typesetter = Typesetter::new(Fonts::bundled_only());
        let line = typesetter.cut("Introduction to Programming", REGULAR, 6.0);
        assert!(line.width <= 6.1 && line.runs[0].text.ends_with('…'));
        let line = typesetter.line("חדר 12", REGULAR);
        assert_eq!(line.runs.iter().map(|run| run.text.trim()).collect::<Vec<_>>(), ["12", "חדר"]);
    }
}
