//! Asks before a cell adds a name, since a slip of the finger would make a teacher who clashes with nobody.

use egui::{Key, Label, ScrollArea, Ui};

use super::Dialog;
use crate::document::data::NewName;
use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::gui::{widgets, words};
use crate::schema::NameKind;

type Then = Box<dyn FnOnce(&[NewName], &OpenProject, &mut Actions)>;

pub struct NewNames {
    title: String,
    /// Those that are like a known name come first.
    names: Vec<NewName>,
    then: Option<Then>,
}

impl NewNames {
    /// Each is laid out, in sight or not.
    const MOST_SHOWN: usize = 200;

    pub fn new(mut names: Vec<NewName>, then: Then) -> NewNames {
        names.sort_by_key(|it| it.near.is_empty());
        // No choice is made for the user out of their sight.
        names.iter_mut().skip(Self::MOST_SHOWN).for_each(|it| (it.near, it.instead) = (Vec::new(), None));
        let title = match &names[..] {
            [one] => format!("Add a new {}?", one.kind.nouns().0),
            all => format!("Add {} new names?", words::figure(all.len())),
        };
        NewNames { title, names, then: Some(then) }
    }

    fn questions(&mut self, ui: &mut Ui) {
        for NewName { kind, name, near, instead } in self.names.iter_mut().take_while(|it| !it.near.is_empty()) {
            ui.add(Label::new(format!("There is no {} “{name}”.", kind.nouns().0)).wrap());
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing.x = 16.0;
                near.iter()
                    .enumerate()
                    .for_each(|(at, it)| _ = ui.radio_value(instead, Some(at), format!("Use “{it}”")));
                ui.radio_value(instead, None, format!("Add “{name}”"));
            });
            ui.add_space(6.0);
        }
        for kind in NameKind::ALL {
            let names: Vec<_> = self.names.iter().filter(|it| it.kind == kind && it.near.is_empty()).collect();
            let text = match &names[..] {
                [] => continue,
                [one] => format!("There is no {} “{}” yet.", kind.nouns().0, one.name),
                all => {
                    let shown: Vec<_> = all.iter().take(Self::MOST_SHOWN).map(|it| format!("“{}”", it.name)).collect();
                    let rest = if all.len() > shown.len() { " and more" } else { "" };
                    format!("{} new {}: {}{rest}.", words::figure(all.len()), kind.nouns().1, shown.join(", "))
                }
            };
            ui.add(Label::new(text).wrap());
        }
    }
}

impl Dialog for NewNames {
    fn title(&self) -> &str {
        &self.title
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        let Some(open) = open else { return ui.close() };
        ScrollArea::vertical().max_height(360.0).min_scrolled_height(0.0).auto_shrink([false, true]).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            self.questions(ui);
        });
        super::buttons(ui, |ui| {
            let verb = match self.names.iter().filter(|it| it.instead.is_some()).count() {
                0 => "Add",
                known if known == self.names.len() => "Use it",
                _ => "Continue",
            };
            let verb = if verb == "Use it" && self.names.len() > 1 { "Use them" } else { verb };
            // It does not take the focus, or a space in what is typed next would press it.
            let is_pressed = ui.add(widgets::primary(ui, None, verb)).on_hover_text("Enter").clicked();
            if ui.button("Cancel").clicked() {
                ui.close();
            } else if is_pressed || ui.input(|input| input.key_pressed(Key::Enter)) {
                self.then.take().into_iter().for_each(|then| then(&self.names, open, actions));
                ui.close();
            }
        });
    }
}
