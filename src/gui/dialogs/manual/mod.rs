//! The manual: the office's pages of `docs/`, built into the program.

mod markdown;
mod page;

use egui::{ScrollArea, Ui, vec2};

use super::Dialog;
use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::gui::widgets::{self, Row};
use markdown::Block;

macro_rules! pages {
    ($($file:literal: $title:literal),*) => {
        [$(($file, $title, include_str!(concat!("../../../../docs/", $file)))),*]
    };
}

/// Each page's file, its name in the contents, and its text.
const PAGES: [(&str, &str, &str); 16] = pages!(
    "term.md": "A term, step by step",
    "window.md": "The window",
    "importing.md": "Importing",
    "editing.md": "Editing the data",
    "doubts.md": "Doubts about the data",
    "rules.md": "Rules",
    "adjusting.md": "Adjusting by hand",
    "sections.md": "Sections and teachers",
    "explain.md": "Why it will not fit",
    "dates.md": "Single dates",
    "repair.md": "Repair and versions",
    "exports.md": "Exports",
    "safety.md": "Saving and recovery",
    "formats.md": "Tables and formats",
    "fet.md": "FET files",
    "command-line.md": "The command line"
);

pub struct Manual {
    page: usize,
    blocks: Vec<Block>,
    /// The heading to scroll to, once. An empty one is the top.
    heading: Option<String>,
}

impl Default for Manual {
    fn default() -> Manual {
        Manual::at(0, "")
    }
}

impl Manual {
    fn at(page: usize, heading: &str) -> Manual {
        Manual { page, blocks: markdown::blocks(PAGES[page].2), heading: Some(heading.to_owned()) }
    }

    /// The page and the heading that a link leads to, if that page is built in.
    fn target<'a>(&self, link: &'a str) -> Option<(usize, &'a str)> {
        let (file, heading) = link.split_once('#').unwrap_or((link, ""));
        let page = if file.is_empty() { self.page } else { PAGES.iter().position(|page| page.0 == file)? };
        Some((page, heading))
    }
}

impl Dialog for Manual {
    fn title(&self) -> &str {
        "Manual"
    }

    fn show(&mut self, ui: &mut Ui, _: Option<&OpenProject>, _: &mut Actions) {
        let (height, mut next) = ((ui.ctx().content_rect().height() - 200.0).max(200.0), None);
        let heading = self.heading.take_if(|_| !ui.is_sizing_pass());
        ui.horizontal_top(|ui| {
            ui.set_height(height);
            ui.allocate_ui_with_layout(vec2(170.0, height), egui::Layout::top_down(egui::Align::Min), |ui| {
                widgets::rows(ui, "pages", PAGES.len(), "", None, |ui, page| {
                    let text = PAGES[page].1;
                    if (Row { text, selected: page == self.page, ..Row::default() }).show(ui).clicked() {
                        next = Some(Manual::at(page, ""));
                    }
                });
            });
            ui.separator();
            ui.vertical(|ui| {
                ScrollArea::vertical().id_salt(self.page).auto_shrink(false).max_height(height).show(ui, |ui| {
                    let clicked = page::show(ui, &self.blocks, heading.as_deref(), &|link| self.target(link).is_some());
                    if let Some((page, heading)) = clicked.and_then(|link| self.target(link)) {
                        next = Some(Manual::at(page, heading));
                    }
                });
            });
        });
        if let Some(next) = next {
            *self = next;
        }
        super::buttons(ui, super::close_button);
    }

    fn outlives_the_project(&self) -> bool {
        true
    }

    fn width(&self) -> f32 {
        880.0
    }
}
