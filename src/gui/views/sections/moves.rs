//! Moving and pinning the selected students, and what is said of a move beforehand.

use egui::Color32;

use super::scene::Scene;
use crate::advice::choices::{Step, Transfer};
use crate::gui::action::{Action, Actions};
use crate::gui::dialogs::Confirm;
use crate::gui::theme::Palette;
use crate::gui::views::teacher;
use crate::gui::widgets::Icon;
use crate::gui::words;
use crate::model::{EventId, Learner};

/// In a line.
pub fn verdict(scene: Scene, transfer: &Transfer, palette: &Palette) -> (Icon, Color32, String) {
    if transfer.steps.is_empty() {
        return (Icon::Info, palette.muted, "Here now".to_owned());
    }
    let (icon, colour, text) = teacher::verdict(&transfer.consequences, palette);
    (icon, colour, words::dotted(&[&text, &along(scene, transfer)]))
}

/// All of it, a line each.
pub fn in_full(scene: Scene, transfer: &Transfer) -> Vec<String> {
    let along =
        Some(along(scene, transfer)).filter(|it| !it.is_empty()).map(|it| format!("The move is made together {it}."));
    teacher::in_full(&transfer.consequences).into_iter().chain(along).collect()
}

fn along(scene: Scene, transfer: &Transfer) -> String {
    Some(transfer.along()).filter(|it| !it.is_empty()).map(|it| format!("with {}", scene.names(it))).unwrap_or_default()
}

/// "Ann", "12 students".
pub fn who(scene: Scene, learners: &[Learner]) -> String {
    match *learners {
        [one] => scene.project.name_of(one.into()).into_owned(),
        _ => words::count(learners.len(), "student", "students"),
    }
}

/// Asks first if it breaks a hard rule.
pub fn make(scene: Scene, target: EventId, actions: &mut Actions) {
    let Some(transfer) = scene.transfer(target).filter(|it| !it.steps.is_empty()) else { return };
    let who = who(scene, &Vec::from_iter(transfer.steps.iter().map(|it| it.learner)));
    let (section, steps) = (&scene.project.events[target].name, transfer.steps.clone());
    let label = format!("Move {who} to {section}");
    let news = [format!("Moved {who} to {section}"), along(scene, transfer)].join(" ");
    let then = vec![
        Action::Edit(label.clone(), Box::new(move |project| Step::take_all(&steps, project))),
        Action::Tell(words::sentence(news.trim_end())),
    ];
    match transfer.consequences.fits() {
        true => then.into_iter().for_each(|action| actions.send(action)),
        false => {
            let effects = teacher::in_full(&transfer.consequences);
            actions.ask(Confirm { title: format!("{label}?"), effects, verb: "Move anyway", then });
        }
    }
}

pub fn pin(scene: Scene, places: Vec<(Learner, EventId)>, is_pinned: bool, actions: &mut Actions) {
    let who = who(scene, &crate::model::sorted(places.iter().map(|it| it.0)));
    actions.edit(format!("{} {who}", if is_pinned { "Pin" } else { "Unpin" }), move |project| {
        places.into_iter().for_each(|(learner, section)| project.pin_learner(learner, section, is_pinned));
    });
}
