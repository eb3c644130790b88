//! The bundled font, and this computer's own for the letters that it lacks.

use std::collections::BTreeMap;

use fontique::{Collection, CollectionOptions, GenericFamily, QueryFamily, QueryStatus, SourceCache};
use rustybuzz::Face;

use crate::formats::export::look::{INTER, INTER_SEMIBOLD};

/// The position of a font among [`Fonts`].
pub type FontId = usize;
pub const REGULAR: FontId = 0;
pub const STRONG: FontId = 1;

pub struct Font {
    pub embedded: krilla::text::Font,
    outlines: Outlines,
}

enum Outlines {
    /// Parsed once, because nearly all text is set in it.
    Bundled(Box<Face<'static>>),
    System(fontique::Blob<u8>, u32),
}

impl Font {
    pub fn with_face<T>(&self, work: impl FnOnce(&Face) -> T) -> Option<T> {
        match &self.outlines {
            Outlines::Bundled(face) => Some(work(face)),
            Outlines::System(data, index) => Face::from_slice(data.data(), *index).map(|face| work(&face)),
        }
    }

    fn has(&self, letter: char) -> bool {
        self.with_face(|face| face.glyph_index(letter).is_some()) == Some(true)
    }
}

pub struct Fonts {
    pub all: Vec<Font>,
    /// For each letter that the bundled font lacks, the font that has it.
    stand_ins: BTreeMap<char, Option<FontId>>,
    may_use_system: bool,
    /// Listing them takes time, so it waits for the first such letter.
    system: Option<(Collection, SourceCache)>,
}

impl Fonts {
    pub fn new() -> Fonts {
        Fonts { may_use_system: true, ..Fonts::bundled_only() }
    }

    pub fn bundled_only() -> Fonts {
        const SOUND: &str = "the bundled fonts are valid";
        let font = |data: &'static [u8]| Font {
            embedded: krilla::text::Font::new(data.into(), 0).expect(SOUND),
            outlines: Outlines::Bundled(Box::new(Face::from_slice(data, 0).expect(SOUND))),
        };
        let all = vec![font(INTER), font(INTER_SEMIBOLD)];
        Fonts { all, stand_ins: BTreeMap::new(), may_use_system: false, system: None }
    }

    /// `wanted` if it has the letter, or if no font does.
    pub fn font_for(&mut self, letter: char, wanted: FontId) -> FontId {
        if letter.is_ascii() || self.all[wanted].has(letter) {
            return wanted;
        }
        if !self.stand_ins.contains_key(&letter) {
            let found = self.all.iter().position(|font| font.has(letter)).or_else(|| self.borrow(letter));
            self.stand_ins.insert(letter, found);
        }
        self.stand_ins[&letter].unwrap_or(wanted)
    }

    pub fn missing(&self) -> impl Iterator<Item = char> {
        self.stand_ins.iter().filter(|(_, font)| font.is_none()).map(|(&letter, _)| letter)
    }

    /// Adds the first of this computer's fonts that has `letter`, trying the plain ones first.
    fn borrow(&mut self, letter: char) -> Option<FontId> {
        if !self.may_use_system {
            return None;
        }
        let list =
            || (Collection::new(CollectionOptions { shared: false, system_fonts: true }), SourceCache::default());
        let (collection, files) = self.system.get_or_insert_with(list);
        let mut names: Vec<String> = collection.family_names().map(Into::into).collect();
        names.sort();
        let mut query = collection.query(files);
        let plain = [GenericFamily::SansSerif, GenericFamily::SystemUi].map(QueryFamily::Generic);
        query.set_families(plain.into_iter().chain(names.iter().map(|name| QueryFamily::Named(name))));
        let mut found = None;
        query.matches_with(|font| {
            // A font of pictures, as for emoji, has no outlines to embed.
            let is_drawn = |face: Face| {
                let has_outlines = face.tables().glyf.is_some() || face.tables().cff.is_some();
                has_outlines && face.glyph_index(letter).is_some()
            };
            let is_listed = font.charmap().and_then(|letters| letters.map(letter)).is_some();
            if is_listed && Face::from_slice(font.blob.data(), font.index).is_some_and(is_drawn) {
                let embedded = krilla::text::Font::new(font.blob.clone().into_raw_parts().0.into(), font.index);
                found = embedded
                    .map(|embedded| Font { embedded, outlines: Outlines::System(font.blob.clone(), font.index) });
            }
            if found.is_some() { QueryStatus::Stop } else { QueryStatus::Continue }
        });
        self.all.push(found?);
        Some(self.all.len() - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bundled_font_has_accents_greek_and_cyrillic_and_owns_up_to_the_rest() {
        let mut fonts = Fonts::bundled_only();
        assert!("Úřőģệ–…·ΩέВё入".chars().all(|letter| fonts.font_for(letter, STRONG) == STRONG));
        assert_eq!(fonts.missing().collect::<String>(), "入");
    }
}
