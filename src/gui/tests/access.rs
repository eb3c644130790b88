//! Help is at hand, and nothing needs eyes or a mouse.

use std::collections::HashSet;

use super::*;

const CONTROLS: [Role; 11] = [
    Role::Button,
    Role::CheckBox,
    Role::ComboBox,
    Role::Link,
    Role::MultilineTextInput,
    Role::RadioButton,
    Role::Slider,
    Role::SpinButton,
    Role::Tab,
    Role::TextInput,
    Role::Unknown,
];

impl User {
    /// The enabled controls, each with its name, its role and its place.
    fn controls(&self) -> Vec<(String, Role, egui::Rect, bool)> {
        let is_control = |node: &Node| {
            let node = node.accesskit_node();
            CONTROLS.contains(&node.role())
                && !node.is_disabled()
                && node.data().supports_action(egui::accesskit::Action::Focus)
        };
        let describe = |node: Node| {
            let inner = node.accesskit_node();
            (inner.label().unwrap_or_default(), inner.role(), node.rect(), node.is_focused())
        };
        self.0.root().children_recursive().filter(is_control).map(describe).collect()
    }

    fn unnamed(&self, view: &str) -> Vec<String> {
        let unnamed = self.controls().into_iter().filter(|it| it.0.trim().is_empty());
        unnamed.map(|(_, role, rect, _)| format!("{view}: {role:?} at {rect:?} has no name")).collect()
    }

    /// The controls that Tab never comes to. Escape lets it leave a table.
    fn unreached(&mut self, view: &str) -> Vec<String> {
        let mut left: HashSet<String> = self.controls().into_iter().map(|it| it.0).collect();
        for _ in 0..3 * self.controls().len() + 20 {
            let focused = self.0.ctx.memory(|memory| memory.focused());
            self.0.key_press(Key::Tab);
            self.0.step();
            if focused.is_some() && focused == self.0.ctx.memory(|memory| memory.focused()) {
                self.0.key_press(Key::Escape);
                self.0.step();
            }
            self.controls().iter().filter(|it| it.3).for_each(|it| _ = left.remove(&it.0));
            if left.is_empty() {
                break;
            }
        }
        left.into_iter().map(|name| format!("{view}: Tab does not reach {name}")).collect()
    }
}

#[test]
fn every_control_has_a_name_and_is_reached_by_tab() {
    let mut user = User::at_start_screen();
    let mut faults = [user.unnamed("start"), user.unreached("start")].concat();
    let mut user = User::in_department();
    assert_eq!(user.0.root().accesskit_node().label().unwrap(), "department – Horarium");
    user.places("HI101-L1", "Mon", "10:00–11:00", "Lecture Room");
    user.clicks("Edit");
    user.clicks("Publish");
    for view in ["Timetable", "Data", "Rules", "Progress", "Analysis", "Changes"] {
        user.0.get_by_role_and_label(Role::Tab, view).click();
        user.settles();
        faults.extend([user.unnamed(view), user.unreached(view)].concat());
    }
    user.clicks("View");
    user.clicks("Lab");
    faults.extend([user.unnamed("Lab"), user.unreached("Lab")].concat());
    for (modifiers, key) in [(Modifiers::COMMAND, Key::E), (Modifiers::COMMAND, Key::S), (Modifiers::NONE, Key::F1)] {
        user.presses(modifiers, key);
        faults.extend(user.unnamed(key.name()));
        user.presses(Modifiers::NONE, Key::Escape);
        user.presses(Modifiers::NONE, Key::Escape);
    }
    user.drops(Path::new(DEPARTMENT).join("rooms.csv"));
    user.waits_for("Headings");
    faults.extend(user.unnamed("import"));
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_manual_opens_and_its_links_lead_to_other_pages() {
    let mut user = User::at_start_screen();
    user.clicks("New here?");
    user.waits_for("A term, from import to rollover");
    user.clicks("Tables and formats");
    user.0.get_by_role_and_label(Role::Link, "an office's own lists").click();
    user.waits_for("Tables and columns");
}

#[test]
fn the_manual_needs_no_font_of_the_computers() {
    let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap();
    let text: String = pages.filter_map(|page| std::fs::read_to_string(page.unwrap().path()).ok()).collect();
    let signs: HashSet<char> = text.chars().filter(|it| !it.is_ascii()).collect();
    assert!(signs.contains(&'▸'));
    let user = User::at_start_screen();
    for font in [egui::FontId::monospace(13.0), crate::gui::theme::regular(13.0), crate::gui::theme::strong(13.0)] {
        let missing = signs.iter().filter(|&&sign| !user.0.ctx.fonts_mut(|fonts| fonts.has_glyph(&font, sign)));
        assert_eq!(missing.collect::<String>(), "", "{font:?}");
    }
}
