//! The dialog that makes one name of several.

use std::collections::HashMap;

use egui::{Key, Label, Rect, ScrollArea, TextEdit, Ui, UiBuilder, vec2};

use super::submit::submit;
use crate::document::data::Edit;
use crate::gui::action::{Actions, Dialog};
use crate::gui::dialogs;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::model::Project;
use crate::schema::{NameKind, alike};

pub struct Merge {
    title: String,
    kind: NameKind,
    names: Vec<String>,
    /// A position in `names`.
    stays: usize,
    /// Where only one row was selected, the others to choose from, the likeliest first.
    others: Vec<String>,
    search: String,
    /// Positions in `others`.
    found: Vec<usize>,
    refusal: Option<String>,
}

impl Merge {
    /// `names` has at least one.
    pub fn new(kind: NameKind, names: Vec<String>, project: &Project) -> Merge {
        let all = kind.names(project);
        let stays = likeliest(kind, &names, project);
        let mut others = Vec::new();
        if let [name] = &names[..] {
            let words: Vec<String> =
                name.to_lowercase().split(|it: char| !it.is_alphanumeric()).map(String::from).collect();
            others = all.iter().filter(|&other| other != name).cloned().collect();
            let near = alike::near(name, others.iter().take(alike::MOST_COMPARISONS / 10).map(String::as_str))
                .map(String::from);
            others.sort_by_cached_key(|other| {
                let lower = other.to_lowercase();
                (Some(other) != near.as_ref(), words.iter().filter(|word| !lower.contains(*word)).count())
            });
        }
        let (title, found) = (format!("Merge {}", kind.nouns().1), (0..others.len()).collect());
        Merge { title, kind, names, stays, others, search: String::new(), found, refusal: None }
    }

    fn choose_other(&mut self, ui: &mut Ui, project: &Project) {
        ui.add(Label::new(format!("Which {} is the same as “{}”?", self.kind.nouns().0, self.names[0])).wrap());
        let field = TextEdit::singleline(&mut self.search).hint_text("Search").margin(vec2(8.0, 5.0));
        let field = field.prefix(Icon::Search.atom(Palette::of(ui).muted)).desired_width(f32::INFINITY);
        let field = ui.add(field).accessible_name("Search for the other name");
        if field.changed() {
            let wanted = self.search.trim().to_lowercase();
            self.found =
                (0..self.others.len()).filter(|&at| self.others[at].to_lowercase().contains(&wanted)).collect();
        }
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        let mut chosen = self.found.first().copied().filter(|_| is_entered);
        if chosen.is_none() && ui.memory(|memory| memory.focused().is_none()) {
            field.request_focus();
        }
        let area = Rect::from_min_size(ui.cursor().min, vec2(ui.available_width(), 6.5 * theme::ROW));
        ui.scope_builder(UiBuilder::new().max_rect(area), |ui| {
            widgets::rows(ui, "others", self.found.len(), "No other name has that.", None, |ui, index| {
                if (Row { text: &self.others[self.found[index]], ..Row::default() }).show(ui).clicked() {
                    chosen = Some(self.found[index]);
                }
            });
        });
        dialogs::buttons(ui, dialogs::cancel_button);
        if let Some(other) = chosen {
            self.names.push(self.others[other].clone());
            self.stays = likeliest(self.kind, &self.names, project);
        }
    }
}

/// The one that is best established, and of equals the fullest.
fn likeliest(kind: NameKind, names: &[String], project: &Project) -> usize {
    let all = kind.names(project);
    let standings: HashMap<_, _> = all.iter().zip(kind.standings(project, &all)).collect();
    (0..names.len()).rev().max_by_key(|&at| (standings.get(&names[at]), names[at].len())).unwrap_or(0)
}

impl Dialog for Merge {
    fn title(&self) -> &str {
        &self.title
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        let Some(open) = open else { return ui.close() };
        if self.names.len() < 2 {
            return self.choose_other(ui, open.project());
        }
        ui.label("Which name stays?");
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let list = ScrollArea::vertical().max_height(8.5 * theme::ROW).min_scrolled_height(0.0);
            list.auto_shrink([false, true]).show_rows(ui, theme::ROW, self.names.len(), |ui, rows| {
                rows.for_each(|at| _ = ui.radio_value(&mut self.stays, at, &self.names[at]));
            });
        });
        let others = if self.names.len() == 2 { "the other" } else { "the others" };
        ui.label(widgets::muted(format!("It takes the place of {others} in every table. Undo takes all of it back.")));
        if let Some(refusal) = &self.refusal {
            widgets::banner(ui, Icon::Warning, Palette::of(ui).danger, refusal);
        }
        dialogs::buttons(ui, |ui| {
            let button = ui.add(widgets::primary(ui, None, "Merge"));
            if ui.memory(|memory| memory.focused().is_none()) {
                button.request_focus();
            }
            if button.clicked() {
                let mut from = self.names.clone();
                let into = from.remove(self.stays);
                match submit(Edit::Merge { kind: self.kind, from, into }, open, actions) {
                    Ok(_) => ui.close(),
                    Err(refusal) => self.refusal = Some(refusal.to_string()),
                }
            }
            dialogs::cancel_button(ui);
        });
    }
}
