//! The fonts that text may be set in, and each as a PDF embeds it.

use std::collections::HashMap;
use std::sync::Arc;

use fontique::{Blob, Collection, CollectionOptions, FontInfoOverride, SourceCache};
use krilla::Document;
use krilla::geom::Point;
use krilla::text::{Font, GlyphId, KrillaGlyph, Tag};
use parley::{FontContext, FontFamily, FontFamilyName, FontWeight, GenericFamily};

use crate::formats::export::look::{INTER, INTER_SEMIBOLD};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Weight {
    Regular,
    Strong,
}

impl From<Weight> for FontWeight {
    fn from(weight: Weight) -> FontWeight {
        match weight {
            Weight::Regular => FontWeight::NORMAL,
            Weight::Strong => FontWeight::SEMI_BOLD,
        }
    }
}

/// Not "Inter", which this computer may have in another version.
const BUNDLED: &str = "Horarium";

/// After these, parley asks the computer for a font of the letter's script.
pub fn families() -> FontFamily<'static> {
    FontFamily::List(vec![FontFamilyName::Named(BUNDLED.into()), GenericFamily::SansSerif.into()].into())
}

pub struct Fonts {
    pub context: FontContext,
    /// Its first glyph is the box that stands for a letter that no font has.
    pub bundled: Font,
    /// By the file, the place in it, and the weight, which a variable font is cut to.
    embedded: HashMap<(u64, u32, Weight), Option<Font>>,
}

impl Fonts {
    pub fn new(system_fonts: bool) -> Fonts {
        let mut collection = Collection::new(CollectionOptions { shared: false, system_fonts });
        for data in [INTER, INTER_SEMIBOLD] {
            let name = FontInfoOverride { family_name: Some(BUNDLED), ..FontInfoOverride::default() };
            collection.register_fonts(Blob::new(Arc::new(data)), Some(name));
        }
        Fonts {
            context: FontContext { collection, source_cache: SourceCache::default() },
            bundled: Font::new(INTER.into(), 0).expect("the bundled font is valid"),
            embedded: HashMap::new(),
        }
    }

    /// `None` for a font that a PDF cannot hold, such as one of pictures for emoji.
    pub fn embedded(&mut self, run: &parley::Run<()>, weight: Weight) -> Option<Font> {
        let (font, synthesis) = (run.font(), run.synthesis());
        let embed = || {
            let axes = synthesis.variation_settings().iter().map(|(tag, value)| (Tag::new(&tag.to_be_bytes()), *value));
            let data = font.data.clone().into_raw_parts().0.into();
            Font::new_variable(data, font.index, &axes.collect::<Vec<_>>()).filter(can_be_embedded)
        };
        self.embedded.entry((font.data.id(), font.index, weight)).or_insert_with(embed).clone()
    }
}

/// krilla tells only when it finishes a document: it fails on a faulty font, and leaves out one with no outlines.
fn can_be_embedded(font: &Font) -> bool {
    let (mut document, glyph) = (Document::new(), KrillaGlyph::new(GlyphId::new(0), 1.0, 0.0, 0.0, 0.0, 0..1, None));
    document.start_page().surface().draw_glyphs(Point::from_xy(0.0, 0.0), &[glyph], font.clone(), "x", 1.0, false);
    document.finish().is_ok_and(|pdf| memchr::memmem::find(&pdf, b"/FontFile").is_some())
}
