//! The first page: every name, and a box to search them with.

use maud::{Markup, html};

use crate::formats::export::diary::Diary;
use crate::model::wording::natural;

/// `stems` has the name of each diary's files.
pub fn body(title: &str, diaries: &[Diary], stems: &[String]) -> Markup {
    let mut all: Vec<(&Diary, &String)> = diaries.iter().zip(stems).collect();
    all.chunk_by_mut(|a, b| a.0.by == b.0.by).for_each(|kind| kind.sort_by_cached_key(|it| natural(&it.0.name)));
    html! {
        header {
            h1 dir="auto" { (title) }
            input #search type="search" placeholder="Search for a group, a teacher or a room" aria-label="Search" autocomplete="off" hidden;
        }
        main .names {
            @for kind in all.chunk_by(|a, b| a.0.by == b.0.by) {
                section {
                    h2 { (kind[0].0.by.map_or("", |by| by.words().1)) }
                    ul { @for (diary, stem) in kind { li { a href={ (stem) ".html" } dir="auto" { (diary.name) } } } }
                }
            }
            p #nothing hidden { "No name has those letters." }
        }
    }
}
