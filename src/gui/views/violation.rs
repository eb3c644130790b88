//! A violation in a list, and where a click on it leads.

use egui::Ui;

use crate::gui::action::{Action, Actions};
use crate::gui::navigation::{Focus, Go};
use crate::gui::theme::Palette;
use crate::gui::widgets::{Icon, Row};
use crate::gui::words;
use crate::model::Project;
use crate::rules::{HardRule, Rule, Violation, Who};

/// A row that leads to a violation of the timetable in `project`.
pub fn row(ui: &mut Ui, violation: &Violation, project: &Project, actions: &mut Actions) {
    let icon = violation.is_hard().then_some((Icon::Warning, Palette::of(ui).danger));
    let figure = if violation.is_hard() { violation.rule.label().to_owned() } else { words::figure(violation.cost) };
    if (Row { text: &violation.describe(project), figure: &figure, icon, ..Row::default() }).show(ui).clicked() {
        go_to(violation, actions);
    }
}

/// Turns to the week, or the sections, in which a violation can be seen.
pub fn go_to(violation: &Violation, actions: &mut Actions) {
    use HardRule::*;
    if let Rule::Hard(SectionLimit | SectionRepeated | FixedSection | SectionStranger | Follows | MixedConfigurations) =
        violation.rule
    {
        let learner = if let Some(Who::Person(person)) = violation.who { person.learner() } else { None };
        return violation
            .events
            .iter()
            .take(1)
            .for_each(|&section| actions.send(Action::ShowSection(section, learner)));
    }
    violation.who.into_iter().for_each(|who| actions.send(Go::Focus(Focus::Week(who))));
    violation.when.into_iter().for_each(|when| actions.send(Go::Day(when.day)));
    actions.send(violation.events.first().map_or(Go::Select(None), |&event| Go::Event(event)));
}
