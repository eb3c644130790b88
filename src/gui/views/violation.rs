//! A violation in a list, and where a click on it leads.

use std::collections::HashMap;

use egui::{Align, Layout, Ui, vec2};

use crate::gui::action::{Action, Actions};
use crate::gui::dialogs::Accept;
use crate::gui::navigation::{Focus, Go};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;
use crate::model::{Project, WaiverId};
use crate::rules::{HardRule, Rule, Violation, Who};

/// A row that leads to a violation of the timetable in `project`.
pub fn row(ui: &mut Ui, violation: &Violation, project: &Project, actions: &mut Actions) {
    let icon = violation.is_hard().then_some((Icon::Warning, Palette::of(ui).danger));
    let figure = if violation.is_hard() { violation.rule.label().to_owned() } else { words::figure(violation.cost) };
    if (Row { text: &violation.describe(project), figure: &figure, icon, ..Row::default() }).show(ui).clicked() {
        go_to(violation, actions);
    }
}

/// The same for a hard one, with the button that accepts it.
pub fn open_row(ui: &mut Ui, violation: &Violation, open: &OpenProject, actions: &mut Actions) {
    let project = &open.findings.project;
    let waiver = violation.waiver(project, &project.timetable, "").filter(|_| open.is_judged() && !open.is_solving());
    if beside(ui, "Accept…", waiver.is_some(), |ui| row(ui, violation, project, actions)) {
        waiver.into_iter().for_each(|waiver| actions.ask(Accept { sentence: violation.describe(project), waiver }));
    }
}

pub fn accepted_row(ui: &mut Ui, (violation, id): &(Violation, WaiverId), open: &OpenProject, actions: &mut Actions) {
    let (project, icon) = (&open.findings.project, Some((Icon::Check, Palette::of(ui).muted)));
    let (text, waiver) = (violation.describe(project), project.waivers[*id].clone());
    let row = Row { text: &text, remark: &waiver.reason, figure: "Accepted", icon, ..Row::default() };
    if beside(ui, "Take back", open.is_judged(), |ui| _ = row.show(ui).clicked().then(|| go_to(violation, actions))) {
        actions.edit("Take back an acceptance", move |project| project.waivers.rows_mut().retain(|it| *it != waiver));
    }
}

/// A row with a button at its end. Says whether that was clicked.
fn beside(ui: &mut Ui, label: &str, is_enabled: bool, row: impl FnOnce(&mut Ui)) -> bool {
    let size = vec2(ui.available_width(), theme::ROW);
    let line = ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        ui.add_space(8.0);
        let is_clicked = ui.add_enabled(is_enabled, widgets::quiet_button(label).min_size(vec2(84.0, 0.0))).clicked();
        row(ui);
        is_clicked
    });
    line.inner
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
    actions.send(violation.date.map_or(Go::Week(None), Go::Date));
    actions.send(violation.events.first().map_or(Go::Select(None), |&event| Go::Event(event)));
}

/// Gathers the unmet wishes that differ only in who bears them, in the order of the first of each.
pub fn alike<'a>(violations: impl Iterator<Item = &'a Violation>) -> Vec<Vec<&'a Violation>> {
    let (mut all, mut positions) = (Vec::<Vec<_>>::new(), HashMap::new());
    for (at, it) in violations.enumerate() {
        let key = (it.rule, &it.events, it.when, &it.detail, (it.is_hard() || it.who.is_none()).then_some(at));
        let position = *positions.entry(key).or_insert(all.len());
        all.resize_with(all.len().max(position + 1), Vec::new);
        all[position].push(it);
    }
    all
}

#[cfg(test)]
mod tests {
    use crate::model::{Event, Place, Project, Slot, SoftRule, Student};
    use crate::rules::judge;

    #[test]
    fn a_wish_that_several_students_lose_alike_is_one_entry() {
        let mut project = Project::default();
        SoftRule::ALL.into_iter().for_each(|rule| project.rules[rule] = (rule == SoftRule::SingleClassDay).into());
        let events = Vec::from(["LAW", "ART"].map(|name| project.add_event(Event::named(name))));
        for (day, &event) in events.iter().enumerate() {
            project.timetable[event] = Place::new(Some(Slot { day, period: 0 }.into()), None);
        }
        for name in ["Ann", "Bo", "Cy"] {
            project.students.push(Student { name: name.into(), events: events.clone(), ..Default::default() });
        }
        let verdict = judge(&project, &project.timetable);
        let alike = super::alike(verdict.violations.iter().filter(|it| !it.is_hard()));
        assert_eq!(Vec::from_iter(alike.iter().map(Vec::len)), [3, 3]);
    }
}
