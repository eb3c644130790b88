//! The line under the grid that says what the colours stand for.

use egui::{Atom, Button, ComboBox, RichText, Ui, Vec2, vec2};

use super::colours::Colours;
use crate::gui::action::{Action, Actions};
use crate::gui::navigation::ColourBy;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};

pub const HEIGHT: f32 = 30.0;
/// For "and 1,000 more".
const REST: f32 = 92.0;

pub fn show(ui: &mut Ui, open: &OpenProject, colours: &Colours, actions: &mut Actions) {
    let (project, by) = (open.project(), open.navigation.colour_by);
    let spacing = ui.spacing_mut();
    (spacing.item_spacing.x, spacing.button_padding, spacing.interact_size.y, spacing.icon_spacing) =
        (2.0, vec2(5.0, 2.0), 22.0, 4.0);
    let chosen = RichText::new(format!("By {}", by.noun())).small();
    let menu = ComboBox::from_id_salt("colour by").width(0.0).selected_text(chosen).show_ui(ui, |ui| {
        for it in ColourBy::ALL {
            if ui.selectable_label(it == by, format!("By {}", it.noun())).clicked() {
                actions.send(Action::SetColours(it));
            }
        }
    });
    menu.response.accessible_name("Colours");
    let legend = colours.legend();
    for (index, &(key, colour)) in legend.iter().enumerate() {
        let text = ui.painter().layout_no_wrap(key.to_owned(), theme::regular(theme::SMALL), Palette::of(ui).text);
        if text.size().x + 26.0 + if index + 1 < legend.len() { REST } else { 0.0 } > ui.available_width() {
            let more = widgets::muted(format!("and {} more", words::figure(legend.len() - index))).small();
            return drop(ui.add(egui::Label::new(more).truncate()));
        }
        let swatch = Atom::paint(Vec2::splat(10.0), move |ui, args| _ = ui.painter().rect_filled(args.rect, 2, colour));
        let entry = ui.add(Button::new((swatch, text)).frame_when_inactive(false));
        if entry.accessible_name(format!("Colour of {key}")).on_hover_text("Select its events in this view").clicked() {
            let mut events = open.navigation.events(project, &open.attendance);
            events.retain(|&event| by.key(project, event) == key);
            actions.send(Action::Select(events));
        }
    }
}
