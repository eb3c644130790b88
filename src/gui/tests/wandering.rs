//! Someone who clicks, drags and types at random. Nothing may crash, and whatever they make must open again.
//!
//! `WANDERS=100..200 cargo test wander` tries other seeds.

use egui::{Event, MouseWheelSource, MouseWheelUnit, PointerButton, Pos2, TouchPhase, vec2};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::formats::{self, project_file};
use crate::model::{Project, random};

const GESTURES: usize = 400;
#[rustfmt::skip]
const TEXTS: [&str; 20] = [
    "", " ", "0", "1", "2", "7", "-1", "64", "99999999999", "1e9", "09:00", "24:00", "Mon", "odd", "1-53", "a; b",
    "none", "=éЖ\"", "2027-02-01", "room\tcapacity\nA\t5\n",
];
#[rustfmt::skip]
const KEYS: [&str; 26] = [
    "Tab", "Enter", "Enter", "Escape", "Escape", "Space", "Delete", "Backspace", "Up", "Down", "Left", "Right",
    "Home", "End", "PageDown", "F2", "F5", "F6", "F7", "M", "P", "U", "Z", "A", "S", "D",
];
const FILES: [&str; 7] = ["term.ron", "b.ron", "b.xlsx", "b.csv", "tables", "no/such/folder", "b.tim"];

struct Wanderer {
    user: User,
    rng: Xoshiro256PlusPlus,
    /// The last project that was seen to open again.
    checked: Project,
    edits: usize,
}

impl Wanderer {
    fn new(seed: u64) -> Wanderer {
        let home = Arc::new(tempfile::tempdir().unwrap());
        let project = if seed.is_multiple_of(2) { random::term(seed) } else { random::project(seed) };
        let file = home.path().join(FILES[0]);
        formats::save(&file, &project).unwrap();
        let mut user = User::at_home(home, Some(file));
        user.waits_for(" placed · ");
        Wanderer { user, rng: Xoshiro256PlusPlus::seed_from_u64(seed), checked: project, edits: 0 }
    }

    fn picks<T: Copy>(&mut self, items: &[T]) -> T {
        *items.choose(&mut self.rng).unwrap()
    }

    /// Somewhere on a control: mostly on one of those drawn last, which are a dialog's or a menu's if one is open.
    fn spots(&mut self) -> Pos2 {
        let screen = self.user.0.ctx.content_rect();
        let takes_clicks = |node: &Node| node.accesskit_node().data().supports_action(egui::accesskit::Action::Click);
        let controls =
            self.user.0.root().children_recursive().filter(takes_clicks).map(|it| it.rect().intersect(screen));
        let rects: Vec<_> = [screen].into_iter().chain(controls.filter(|it| it.is_positive())).collect();
        let among = self.picks(&[6, 20, usize::MAX, usize::MAX]);
        let rect = self.picks(&rects[rects.len().saturating_sub(among)..]);
        rect.lerp_inside(vec2(self.rng.random(), self.rng.random()))
    }

    fn gesture(&mut self) -> Vec<Event> {
        let (pos, to, text) = (self.spots(), self.spots(), self.picks(&TEXTS).to_owned());
        let modifiers =
            self.picks(&[Modifiers::NONE, Modifiers::NONE, Modifiers::NONE, Modifiers::SHIFT, Modifiers::COMMAND]);
        let button = |pos, button, pressed| Event::PointerButton { pos, button, pressed, modifiers };
        let click = |which| vec![Event::PointerMoved(pos), button(pos, which, true), button(pos, which, false)];
        let press = |key, modifiers| {
            [true, false]
                .map(|pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers })
                .to_vec()
        };
        let events = match self.rng.random_range(0..24) {
            0..10 => click(PointerButton::Primary),
            10 => click(PointerButton::Secondary),
            11..13 => {
                let (down, up) = (button(pos, PointerButton::Primary, true), button(to, PointerButton::Primary, false));
                vec![
                    Event::PointerMoved(pos),
                    down,
                    Event::PointerMoved(pos.lerp(to, 0.5)),
                    Event::PointerMoved(to),
                    up,
                ]
            }
            13..18 => press(Key::from_name(self.picks(&KEYS)).unwrap(), modifiers),
            18 => press(
                Key::from_name(self.picks(&["1", "1", "2", "2", "2", "3", "5", "6"])).unwrap(),
                Modifiers::COMMAND,
            ),
            19..22 => [vec![Event::Text(text)], press(Key::Enter, Modifiers::NONE)].concat(),
            22 => vec![Event::Paste(text)],
            _ => {
                let (unit, phase, source) = (MouseWheelUnit::Point, TouchPhase::Move, MouseWheelSource::Wheel);
                vec![Event::PointerMoved(pos), Event::MouseWheel { unit, delta: to - pos, phase, source, modifiers }]
            }
        };
        [vec![Event::ModifiersChanged(modifiers)], events, vec![Event::ModifiersChanged(Modifiers::NONE)]].concat()
    }

    /// The path that a prompt suggests is in the real home folder, so no gesture may reach one.
    fn answers_any_prompt(&mut self) {
        let asks = |user: &User| user.0.query_by_role_and_label(Role::TextInput, "Path").is_some();
        while asks(&self.user) {
            self.user.settles();
            if self.user.0.query_by_role_and_label(Role::TextInput, "Path").is_some_and(|it| it.is_focused()) {
                let name = self.picks(&FILES);
                let path = self.user.1.path().join(name);
                self.user.enters_path(path);
            }
            if asks(&self.user) {
                self.user.presses(Modifiers::NONE, Key::Escape);
            }
        }
    }

    fn wanders(&mut self) {
        for event in self.gesture() {
            self.user.0.event(event);
            self.user.0.step();
            self.answers_any_prompt();
        }
        assert!(!self.user.sees("A fault in Horarium"), "{:#?}", self.user.0.root());
        let project = self.user.0.state().open.as_ref().map(|open| open.document.project());
        if let Some(project) = project.filter(|it| **it != self.checked) {
            let reopened = project_file::read("a.ron", &project_file::write("a.ron", project).unwrap());
            assert_eq!(reopened.as_ref(), Ok(project));
            (self.checked, self.edits) = (project.clone(), self.edits + 1);
        }
    }
}

#[test]
fn a_user_who_wanders_at_random_breaks_nothing() {
    let seeds = std::env::var("WANDERS").unwrap_or("0..3".into());
    let (first, end) = seeds.split_once("..").unwrap();
    let mut edits = 0;
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        println!("seed {seed}");
        let mut wanderer = Wanderer::new(seed);
        (0..GESTURES).for_each(|_| wanderer.wanders());
        edits += wanderer.edits;
    }
    println!("edits {edits}");
    assert!(edits > 0);
}
