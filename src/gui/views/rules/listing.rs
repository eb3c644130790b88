//! Which rules of a page are shown. A FET file has thousands.

use egui::{TextEdit, Ui, vec2};

use super::sentence::Sentence;
use crate::document::Revision;
use crate::gui::open_project::{OpenProject, Version};
use crate::gui::rule_rows::{Family, RuleRow};
use crate::gui::theme::Palette;
use crate::gui::widgets::Icon;

#[derive(Default)]
pub struct Listing {
    search: String,
    only_broken: bool,
    /// Those that the search finds, and what it was made on. A solve changes no sentence.
    found: (Vec<RuleRow>, Option<(Family, Revision, String)>),
    /// The broken ones among them, and the timetable that breaks them.
    broken: (Vec<RuleRow>, Option<Version>),
}

impl Listing {
    pub fn searching(search: String) -> Listing {
        Listing { search, ..Listing::default() }
    }

    pub fn controls(&mut self, ui: &mut Ui) {
        let field = TextEdit::singleline(&mut self.search).hint_text("Search").margin(vec2(8.0, 5.0));
        ui.add(field.prefix(Icon::Search.atom(Palette::of(ui).muted)).desired_width(220.0))
            .accessible_name("Search the rules");
        ui.checkbox(&mut self.only_broken, "Only what is broken");
    }

    pub fn rows(&mut self, family: Family, open: &OpenProject) -> &[RuleRow] {
        let (project, key) = (open.project(), Some((family, open.document.revision(), self.search.to_lowercase())));
        if let Some((.., search)) = key.as_ref().filter(|_| self.found.1 != key) {
            let fits = |row: &RuleRow| {
                let text = Sentence::of(project, &row.stated(project)).text().to_lowercase();
                search.split_whitespace().all(|word| text.contains(word))
            };
            self.found = (family.rows(project).filter(|row| search.is_empty() || fits(row)).collect(), key.clone());
            self.broken.0.retain(|row| row.family == family && row.index < family.table().count(project));
            self.broken.1 = None;
        }
        // Until an edit has been judged, the rows stay as they were.
        if self.only_broken && open.is_judged() && self.broken.1 != Some(open.shown()) {
            let rows = self.found.0.iter().copied().filter(|&row| open.findings.breaches_of(row).0 > 0);
            self.broken = (rows.collect(), Some(open.shown()));
        }
        if self.only_broken { &self.broken.0 } else { &self.found.0 }
    }
}
