//! A folder of web pages that needs no server and no network: a list to search, and a page and a calendar for each name.

mod index;
mod page;

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use maud::{DOCTYPE, Markup, html};

use super::calendar::Calendars;
use super::diary::{self, Diary};
use super::folder::{Written, replaced};
use super::singles::Singles;
use super::{By, Source};
use crate::formats::disk::{self, Batch, Stamp};
use crate::formats::{FormatError, Problem, Progress};
use crate::schema::Wording;

const STYLE: (&str, &str) = ("horarium.css", include_str!("../../../../assets/web/horarium.css"));
const SCRIPT: (&str, &str) = ("horarium.js", include_str!("../../../../assets/web/horarium.js"));
/// Every page has it, so that one that was written earlier is known again.
const MARK: &str = "<meta name=\"generator\" content=\"Horarium\">";

/// The name of a diary's files. It follows from the name alone, so an address stays good whatever else changes.
fn stem(diary: &Diary) -> String {
    let words = Wording::of(&diary.name).0.into_iter().filter(|it| it.bytes().all(|it| it.is_ascii_alphanumeric()));
    let words: String = words.map(|it| it + "-").collect::<String>().chars().take(40).collect();
    let kind = diary.by.map_or("all", |by| if by == By::Class { "class" } else { by.words().0 }).to_lowercase();
    format!("{kind}-{words}{}", &Stamp::of(diary.name.as_bytes()).to_string()[4..])
}

pub fn export(folder: &Path, source: Source, progress: &Progress) -> Result<Written, FormatError> {
    let is_own = |path: &Path| fs::read_to_string(path).is_ok_and(|text| text.contains(MARK));
    let front = folder.join("index.html");
    if front.exists() && !is_own(&front) {
        return Err(FormatError::new(
            disk::label(&front),
            None,
            "this is another site's page",
            "Choose a folder of its own",
        ));
    }
    let kinds = match source.options.by {
        None => vec![By::Group, By::Staff, By::Room],
        Some(By::Student) => vec![By::Group, By::Staff, By::Room, By::Student],
        Some(by) => vec![by],
    };
    let diaries: Vec<Diary> = kinds.iter().flat_map(|&by| diary::of(source, by)).collect();
    let (mut calendars, mut warnings) = (None, Vec::new());
    match Calendars::new(source) {
        Ok(it) => calendars = Some(it),
        Err(error) => warnings.extend(
            error.problems.into_iter().map(|it| Problem { message: it.message + ", so the pages have none", ..it }),
        ),
    }
    let departed =
        calendars.iter_mut().flat_map(|it| Vec::from_iter(kinds.iter().flat_map(|&by| it.departed(by, &diaries))));
    let (departed, singles): (Vec<Diary>, _) = (departed.collect(), Singles::of(source.project));

    let (mut batch, mut written) = (Batch::default(), HashSet::new());
    let mut add = |name: String, content: &str| {
        let path = folder.join(&name);
        written.insert(name);
        batch.add(&path, content.as_bytes())
    };
    let stems: Vec<String> = diaries.iter().chain(&departed).map(stem).collect();
    for (done, (diary, stem)) in diaries.iter().chain(&departed).zip(&stems).enumerate() {
        progress.reach(done, stems.len())?;
        let calendar = calendars.as_ref().map(|_| format!("{stem}.ics"));
        if done < diaries.len() {
            let body = page::body(source.project, diary, &singles, calendar.as_deref());
            add(format!("{stem}.html"), &document(&diary.name, body))?;
        }
        if let Some((calendars, name)) = calendars.as_mut().zip(calendar) {
            let text = calendars.write(diary, Some(&replaced(&folder.join(&name), source.options)));
            add(name, &text)?;
        }
    }
    let title = diary::whole(source.project).name;
    add("index.html".into(), &document(&title, index::body(&title, &diaries, &stems)))?;
    [STYLE, SCRIPT].into_iter().try_for_each(|(name, content)| add(name.into(), content))?;

    // A page that is no longer wanted would go on showing the old timetable, or a student's.
    let is_stale = |path: &&std::path::PathBuf| {
        path.file_name().and_then(|it| it.to_str()).is_some_and(|it| !written.contains(it))
    };
    for path in disk::listing(folder, &["html"]).unwrap_or_default().iter().filter(is_stale).filter(|it| is_own(it)) {
        let calendar = path.with_extension("ics");
        [path, &calendar].into_iter().filter(is_stale).filter(|it| it.exists()).try_for_each(|it| batch.remove(it))?;
    }
    progress.reach(1, 1)?;
    batch.commit()?;
    warnings.extend(calendars.into_iter().flat_map(|it| it.warnings));
    Ok(Written { files: written.len(), warnings })
}

fn document(title: &str, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                (maud::PreEscaped(MARK))
                title { (title) }
                link rel="icon" href="data:,";
                link rel="stylesheet" href=(STYLE.0);
                script src=(SCRIPT.0) defer {}
            }
            body { (body) }
        }
    };
    page.into_string() + "\n"
}
