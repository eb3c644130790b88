//! PDF: a page for each room, person or group.

mod canvas;
mod card;
mod class_list;
mod day;
mod fonts;
mod page;
mod text;

use krilla::Document;
use krilla::destination::XyzDestination;
use krilla::geom::Point;
use krilla::metadata::Metadata;
use krilla::outline::{Outline, OutlineNode};

use super::diary::{self, Diary};
use super::singles::{Single, Singles};
use super::words::one_line;
use super::{By, Source, Whose};
use crate::formats::{FormatError, Problem, Progress};
use crate::model::wording::dotted;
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
        let (mut done, singles) = (0, Singles::of(source.project));
        if let Some(week) = source.options.week.filter(|&week| singles.calendar.mondays().iter().all(|it| it.1 != week))
        {
            let remedy = "Name one of the weeks in the term table";
            return Err(FormatError::new(source.file, None, format!("the term has no week {week}"), remedy));
        }
        for kind in diaries.chunk_by(|a, b| a.by == b.by) {
            let mut chapter = bookmark(kind[0].by.map_or("Timetable", |by| by.words().1), pages);
            for diary in kind {
                progress.reach(done, diaries.len())?;
                chapter.push_child(bookmark(&diary.name, pages));
                pages += match (diary.by, &diary.events[..]) {
                    (Some(By::Class), &[event]) => {
                        class_list::print(&mut document, &mut self.typesetter, source, diary, event)
                    }
                    _ if let Whose::Day(day) = diary.whose => {
                        day::print(&mut document, &mut self.typesetter, source, (diary, day), &singles)
                    }
                    _ => self.print_week(&mut document, source, diary, &singles),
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

    /// The usual week, or one with its dates. Under it stands what is different on single dates.
    fn print_week(&mut self, document: &mut Document, source: Source, diary: &Diary, singles: &Singles) -> usize {
        let week = source.options.week;
        let is_meant = |it: &&Single| {
            week.is_none_or(|week| it.usual.on.week == week || it.held.iter().any(|it| it.on.week == week))
        };
        let own = singles.of_diary(diary).into_iter().map(|it| it.0);
        let remarks: Vec<String> = own.filter(is_meant).map(|it| one_line(&it.sentence(source.project))).collect();
        let Some(week) = week else { return page::print(document, &mut self.typesetter, source, diary, &remarks) };
        let (project, events) = singles.week(diary, week);
        let shares =
            project.events.ids().zip(events).filter_map(|(id, event)| Some((id, diary.shares.get(&event)?.clone())));
        let about = dotted(&[&diary.about, &format!("Week {week}"), &singles.calendar.span_label(week)]);
        let diary = Diary {
            name: diary.name.clone(),
            about,
            events: project.events.ids().collect(),
            shares: shares.collect(),
            ..*diary
        };
        page::print(document, &mut self.typesetter, Source { project: &project, ..source }, &diary, &remarks)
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
