//! The list of the courses that have sections.

use egui::Ui;

use crate::advice::choices::Roll;
use crate::gui::theme::Palette;
use crate::gui::views::grid;
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;
use crate::model::{Offering, Project, wording};

#[derive(Default)]
pub struct Courses {
    search: String,
    /// By name, which outlasts an edit.
    chosen: String,
}

impl Courses {
    /// Returns the position of the chosen one's offering. At first, that is one in which somebody lacks a place.
    pub fn show(&mut self, ui: &mut Ui, project: &Project, roll: &Roll, wanted: Option<usize>) -> usize {
        let all = &roll.offerings.all;
        let known = all.iter().position(|it| it.name(project) == self.chosen);
        let mut order: Vec<usize> = (0..all.len()).collect();
        order.sort_by_cached_key(|&at| wording::natural(all[at].name(project)));
        let first = order.iter().find(|&&at| !roll.waiting[at].is_empty()).or(order.first());
        let mut chosen = wanted.or(known).or(first.copied()).unwrap_or(0);
        if wanted.is_some() {
            self.search.clear();
        }
        widgets::search_field(ui, &mut self.search, "Search courses");
        let search = self.search.trim().to_lowercase();
        let fits = |&at: &usize| {
            search.is_empty()
                || [all[at].name(project), title(project, &all[at])]
                    .iter()
                    .any(|it| it.to_lowercase().contains(&search))
        };
        let listed: Vec<usize> = order.into_iter().filter(fits).collect();
        let reveal = listed.iter().position(|&at| at == chosen).filter(|_| known != Some(chosen));
        widgets::rows(ui, "courses", listed.len(), "Nothing found", reveal, |ui, index| {
            let at = listed[index];
            let (offering, waiting) = (&all[at], roll.waiting[at].len());
            let row = Row {
                text: offering.name(project),
                remark: title(project, offering),
                figure: &match waiting {
                    0 => words::figure(offering.learners.len()),
                    _ => format!("{} waiting", words::figure(waiting)),
                },
                icon: (waiting > 0).then_some((Icon::Warning, Palette::of(ui).warning)),
                dot: Some(grid::colour(project, offering.choices[0].sections[0])),
                selected: at == chosen,
            };
            if row.show(ui).clicked() {
                chosen = at;
            }
        });
        all[chosen].name(project).clone_into(&mut self.chosen);
        chosen
    }
}

/// That of its course, or else of its first section.
pub fn title<'a>(project: &'a Project, offering: &Offering) -> &'a str {
    let first = offering.choices[0].sections[0];
    project.events[first]
        .course
        .map_or(&project.events[first].title, |it| words::course_title(project, it, Some(first)))
}
