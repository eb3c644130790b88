//! How much a rule matters, in plain words: a switch, a menu of strengths, and the price for those who want it.

use egui::{Checkbox, ComboBox, Id, Ui};

use crate::gui::widgets;
use crate::model::bounds;

/// `None` is a hard rule.
pub type Weight = Option<u32>;

/// A wish that costs nothing binds nothing.
pub const OFF: Weight = Some(0);
/// The price of a plain wish.
pub const WISH: u32 = 50;

const STRENGTHS: [(&str, Weight); 4] =
    [("Must", None), ("Strong wish", Some(500)), ("Wish", Some(WISH)), ("Slight wish", Some(5))];

/// The strength whose price is nearest in ratio.
pub fn word(weight: Weight) -> &'static str {
    match weight {
        OFF => "Off",
        None => STRENGTHS[0].0,
        Some(160..) => STRENGTHS[1].0,
        Some(16..) => STRENGTHS[2].0,
        Some(_) => STRENGTHS[3].0,
    }
}

/// A rule comes back as strong as it was. One that was saved while off comes back hard, so that it is never missed.
pub fn switch(ui: &mut Ui, rule: &str, weight: Weight) -> Option<Weight> {
    let (id, mut is_on) = (Id::unique(("strength while on", rule)), weight != OFF);
    if !ui.add(Checkbox::without_text(&mut is_on)).accessible_name(format!("Switch: {rule}")).changed() {
        return None;
    }
    ui.data_mut(|data| match is_on {
        true => Some(data.get_temp::<Weight>(id).flatten()),
        false => {
            data.insert_temp(id, weight);
            Some(OFF)
        }
    })
}

pub fn menu(ui: &mut Ui, rule: &str, weight: Weight) -> Option<Weight> {
    let mut chosen = None;
    let menu = ComboBox::from_id_salt("strength").width(104.0).selected_text(word(weight)).show_ui(ui, |ui| {
        for (name, price) in STRENGTHS {
            if ui.selectable_label(name == word(weight), name).clicked() && name != word(weight) {
                chosen = Some(price);
            }
        }
    });
    menu.response.accessible_name(format!("Strength: {rule}"));
    chosen
}

pub fn price(ui: &mut Ui, rule: &str, weight: Weight) -> Option<Weight> {
    let price = weight.filter(|_| weight != OFF)?;
    widgets::number(ui, &format!("Price: {rule}"), price, 1..=bounds::ROW_WEIGHT).map(Some)
}
