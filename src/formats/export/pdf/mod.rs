//! PDF: a page for each room, person or group.

mod canvas;
mod card;
mod class_list;
mod fonts;
mod page;
mod text;

use krilla::Document;
use krilla::destination::XyzDestination;
use krilla::geom::Point;
use krilla::metadata::Metadata;
use krilla::outline::{Outline, OutlineNode};

use super::diary::{self, Diary};
use super::week_layout::one_line;
use super::{By, Source};
use crate::formats::{FormatError, Problem, Progress};
use fonts::Fonts;
use text::Typesetter;

pub struct Printer {
    file: String,
    typesetter: Typesetter,
}

impl Printer {
    pub fn new(file: &str) -> Printer {
        Printer { file: file.to_owned(), typesetter: Typesetter::new(Fonts::new(true)) }
    }

    pub fn print(&mut self, source: Source, diaries: &[Diary], progress: &Progress) -> Result<Vec<u8>, FormatError> {
        let pdf = self.lay_out(source, diaries, progress)?.finish();
        let fault = |error| format!("the PDF cannot be made: {error:?}");
        pdf.map_err(|error| FormatError::new(source.file, None, fault(error), "Export a workbook, and print that"))
    }

    fn lay_out(&mut self, source: Source, diaries: &[Diary], progress: &Progress) -> Result<Document, FormatError> {
        let (mut document, mut outline, mut pages) = (Document::new(), Outline::new(), 0);
        let bookmark =
            |name: &str, page| OutlineNode::new(one_line(name), XyzDestination::new(page, Point::from_xy(0.0, 0.0)));
        let mut done = 0;
        for kind in diaries.chunk_by(|a, b| a.by == b.by) {
            let mut chapter = bookmark(kind[0].by.map_or("Timetable", |by| by.words().1), pages);
            for diary in kind {
                progress.reach(done, diaries.len())?;
                chapter.push_child(bookmark(&diary.name, pages));
                pages += match (diary.by, &diary.events[..]) {
                    (Some(By::Class), &[event]) => {
                        class_list::print(&mut document, &mut self.typesetter, source, diary, event)
                    }
                    _ => page::print(&mut document, &mut self.typesetter, source, diary),
                };
                done += 1;
            }
            outline.push_child(chapter);
        }
        let title = if let [only] = diaries { only.name.clone() } else { diary::whole(source.project).name };
        document.set_metadata(Metadata::new().title(one_line(&title)).creator("Horarium".into()));
        if diaries.len() > 1 {
            document.set_outline(outline);
        }
        Ok(document)
    }

    /// About the letters that no font had.
    pub fn warning(&self) -> Option<Problem> {
        const SHOWN: usize = 12;
        let missing: String = self.typesetter.missing.iter().take(SHOWN).collect();
        let message = format!("no font was found for letters such as {missing}, so they print as boxes");
        let remedy = "Install a font that has them, such as one of the Noto family, and export again";
        (!missing.is_empty()).then(|| Problem::new(&self.file, None, message, remedy))
    }
}
