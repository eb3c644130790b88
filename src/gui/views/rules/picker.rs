//! A field in a sentence, and the list that opens under it. The list may have many thousands of names.

use std::sync::Arc;

use egui::{
    Align2, Checkbox, Color32, Key, Popup, PopupCloseBehavior, Rect, Role, Sense, TextEdit, Ui, UiBuilder, WidgetInfo,
    vec2,
};

use super::choices::{Cells, Choice, Offer};
use crate::document::Revision;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Row};

/// On either side of a field's text.
pub const PADDING: f32 = 6.0;
const WIDTH: f32 = 420.0;
/// A list of more than this has a search.
const SHORT: usize = 12;

/// What an open list keeps from frame to frame.
#[derive(Clone)]
struct Open {
    revision: Revision,
    offer: Arc<Offer>,
    search: String,
    /// Positions in the offer.
    found: Arc<Vec<usize>>,
}

pub struct Picker<'a> {
    /// For screen readers.
    pub name: String,
    pub text: &'a str,
    pub width: f32,
    pub colour: Color32,
    pub revision: Revision,
}

impl Picker<'_> {
    /// Returns what was chosen. `offer` is called only while the list is open, and then once for each edit.
    pub fn show(self, ui: &mut Ui, offer: impl FnOnce() -> Offer) -> Option<Cells> {
        let palette = Palette::of(ui);
        let (rect, response) = ui.allocate_exact_size(vec2(self.width, theme::ROW), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::ComboBox, true, &self.name));
        widgets::follow_focus(&response);
        let is_lit = response.hovered() || response.has_focus();
        ui.painter().rect_filled(
            rect,
            theme::RADIUS,
            if is_lit { palette.tinted(palette.accent) } else { palette.control },
        );
        let (inner, font) = (rect.shrink2(vec2(PADDING - 1.0, 0.0)), theme::regular(theme::BODY));
        let is_cut =
            widgets::paint_line(ui.painter(), inner, Align2::CENTER_CENTER, self.text, font, self.colour).elided;
        let response = if is_cut { response.on_hover_text(self.text) } else { response };

        let id = response.id.with("list");
        let known = ui.data(|data| data.get_temp::<Open>(id)).filter(|_| !response.clicked());
        let popup = Popup::menu(&response).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        let shown = popup.show(|ui| {
            let is_new = known.is_none();
            let mut open = match known {
                Some(open) if open.revision == self.revision => open,
                _ => {
                    let offer = Arc::new(offer());
                    // A name stays under the pointer when its box is ticked.
                    match known.filter(|it| it.offer.choices.len() == offer.choices.len()) {
                        Some(open) => Open { revision: self.revision, offer, ..open },
                        None => Open {
                            revision: self.revision,
                            found: Arc::new(found(&offer, "")),
                            offer,
                            search: String::new(),
                        },
                    }
                }
            };
            let chosen = list(ui, &mut open, is_new);
            ui.data_mut(|data| data.insert_temp(id, open));
            chosen
        });
        if shown.is_none() {
            ui.data_mut(|data| data.remove::<Open>(id));
        }
        shown?.inner
    }
}

/// A long list begins with what is taken now.
fn found(offer: &Offer, search: &str) -> Vec<usize> {
    let search = search.to_lowercase();
    let fits = |&at: &usize| {
        let line = format!("{} {}", offer.choices[at].text, offer.choices[at].remark).to_lowercase();
        search.split_whitespace().all(|word| line.contains(word))
    };
    let mut found: Vec<usize> = (0..offer.choices.len()).filter(fits).collect();
    if offer.choices.len() > SHORT {
        found.sort_by_cached_key(|&at| {
            let choice = &offer.choices[at];
            (choice.text.to_lowercase() != search.trim(), choice.item.is_some(), !is_taken(offer, choice))
        });
    }
    found
}

fn is_taken(offer: &Offer, choice: &Choice) -> bool {
    offer.list.as_ref().zip(choice.item.as_ref()).is_some_and(|((_, items), item)| items.contains(item))
}

/// A click on a name takes it alone. Its box adds it to the others, or takes it from them.
fn list(ui: &mut Ui, open: &mut Open, is_new: bool) -> Option<Cells> {
    let (offer, mut picked, mut chosen) = (Arc::clone(&open.offer), None, None);
    let width = if offer.choices.len() > SHORT { WIDTH } else { 0.7 * WIDTH };
    ui.set_width(width);
    if offer.choices.len() > SHORT {
        let field =
            TextEdit::singleline(&mut open.search).hint_text("Search").margin(vec2(8.0, 5.0)).desired_width(width);
        let field = ui.add(field).accessible_name("Search the choices");
        if is_new || ui.is_sizing_pass() || ui.memory(|memory| memory.focused().is_none()) && !field.lost_focus() {
            field.request_focus();
        }
        if field.changed() {
            open.found = Arc::new(found(&offer, &open.search));
        }
        picked =
            open.found.first().copied().filter(|_| field.lost_focus() && ui.input(|it| it.key_pressed(Key::Enter)));
    }
    let size = vec2(width, theme::ROW * (offer.choices.len() as f32).clamp(3.0, SHORT as f32 + 0.5));
    ui.scope_builder(UiBuilder::new().max_rect(Rect::from_min_size(ui.cursor().min, size)), |ui| {
        widgets::rows(ui, "choices", open.found.len(), "Nothing fits.", None, |ui, line| {
            let choice = &offer.choices[open.found[line]];
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                if let Some(((column, items), item)) = offer.list.as_ref().zip(choice.item.as_ref()) {
                    let mut is_taken = is_taken(&offer, choice);
                    if ui
                        .add(Checkbox::without_text(&mut is_taken))
                        .accessible_name(format!("Also {}", choice.text))
                        .changed()
                    {
                        let others = items.iter().filter(|&it| it != item).chain(is_taken.then_some(item));
                        chosen = Some(vec![(*column, others.cloned().collect())]);
                    }
                }
                if (Row { text: &choice.text, remark: &choice.remark, ..Row::default() }).show(ui).clicked() {
                    picked = Some(open.found[line]);
                }
            });
        });
    });
    picked.inspect(|_| ui.close()).map(|at| offer.choices[at].cells.clone()).or(chosen)
}
