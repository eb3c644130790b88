//! The limits, the links or the unavailable times: each as a sentence to fill in, with whether it holds now.

use egui::{Align, ComboBox, Label, Layout, RichText, ScrollArea, Ui, vec2};

use super::sentence::{self, Sentence};
use super::strength::{self, OFF, Weight};
use crate::gui::action::Actions;
use crate::gui::findings::RuleRow;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};
use crate::model::{Limit, LimitId, LimitScope, Project, SoftRule};

const LINE: f32 = 35.0;
/// The widths of the strength, the price, whom it binds, how it stands, and the button that removes it.
const COLUMNS: [f32; 5] = [120.0, 64.0, 76.0, 136.0, 76.0];

pub fn show(ui: &mut Ui, open: &OpenProject, count: usize, row: fn(usize) -> RuleRow, actions: &mut Actions) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let width = sentence_width(ui);
    ui.horizontal_top(|ui| {
        let titles = ["Rule", "Strength", "Price", "Binds", "Now"];
        for (title, width) in titles.into_iter().zip([width].into_iter().chain(COLUMNS)) {
            cell(ui, width, |ui| drop(ui.label(widgets::muted(title).font(theme::strong(theme::SMALL)))));
        }
    });
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, LINE, count, |ui, visible| {
        for row in visible.map(row) {
            let line = ui.push_id(row, |ui| ui.horizontal_top(|ui| line(ui, open, row, width, actions))).response.rect;
            ui.painter().hline(line.x_range(), line.bottom(), Palette::of(ui).hairline());
        }
    });
}

fn sentence_width(ui: &Ui) -> f32 {
    let others = COLUMNS.iter().map(|width| width + ui.spacing().item_spacing.x).sum::<f32>();
    (ui.available_width() - others).max(120.0)
}

fn line(ui: &mut Ui, open: &OpenProject, row: RuleRow, width: f32, actions: &mut Actions) {
    let sentence = Sentence::of(open.project(), row);
    let (text, weight) = (sentence.text(), sentence.weight);
    let mut new_weight = None;
    cell(ui, width, |ui| {
        new_weight = strength::switch(ui, &text, weight);
        ui.spacing_mut().item_spacing.x = 4.0;
        let colour = if weight == OFF { Palette::of(ui).muted } else { Palette::of(ui).text };
        let say = |ui: &mut Ui, words: RichText| drop(ui.add(Label::new(words.color(colour)).truncate()));
        match row {
            RuleRow::Limit(id) => whom(ui, open.project(), id, &text, actions),
            _ => say(ui, widgets::strong(&sentence.who)),
        }
        say(ui, sentence.before.as_str().into());
        let Some((value, range)) = sentence.value.clone() else { return };
        if let Some(value) = widgets::number(ui, &format!("Number: {text}"), value, range) {
            actions.edit("Change a rule's number", move |project| match row {
                RuleRow::Limit(id) => project.limits[id].value = value,
                RuleRow::Link(id) => project.links[id].value = value,
                RuleRow::Unavailable(_) => {}
            });
        }
        say(ui, sentence.after.as_str().into());
    });
    cell(ui, COLUMNS[0], |ui| new_weight = new_weight.or(strength::menu(ui, &text, weight)));
    cell(ui, COLUMNS[1], |ui| new_weight = new_weight.or(strength::price(ui, &text, weight)));
    cell(ui, COLUMNS[2], |ui| drop(ui.add(Label::new(widgets::muted(binds(open, row))).truncate())));
    cell(ui, COLUMNS[3], |ui| drop(ui.add(Label::new(standing(Palette::of(ui), open, row, weight)).truncate())));
    cell(ui, COLUMNS[4], |ui| {
        if ui.add(widgets::quiet_button("Remove")).accessible_name(format!("Remove: {text}")).clicked() {
            actions.edit("Remove a rule", move |project| row.remove(project));
        }
    });
    if let Some(weight) = new_weight {
        let label = if weight == OFF { "Switch a rule off" } else { "Change a rule's strength" };
        actions.edit(label, move |project| *row.weight(project) = weight);
    }
}

fn whom(ui: &mut Ui, project: &Project, id: LimitId, rule: &str, actions: &mut Actions) {
    let now = project.limits[id].scope;
    let menu = ComboBox::from_id_salt("whom").width(112.0).truncate().selected_text(sentence::scope(project, now));
    let menu = ui.allocate_ui_with_layout([124.0, LINE].into(), Layout::left_to_right(Align::Center), |ui| {
        menu.show_ui(ui, |ui| {
            let each = [LimitScope::Staff(None), LimitScope::Group(None), LimitScope::Student(None)];
            let groups = project.groups.ids().map(Some).map(LimitScope::Group);
            for scope in each.into_iter().chain(groups).chain(project.staff.ids().map(Some).map(LimitScope::Staff)) {
                if ui.selectable_label(scope == now, sentence::scope(project, scope)).clicked() && scope != now {
                    actions.edit("Change whom a limit binds", move |project| project.limits[id].scope = scope);
                }
            }
        })
    });
    menu.inner.response.accessible_name(format!("Whom: {rule}"));
}

fn binds(open: &OpenProject, row: RuleRow) -> String {
    let events = |subject| words::count(open.attendance.selected(subject).len(), "event", "events");
    match row {
        RuleRow::Limit(id) => match open.project().limits[id].scope {
            LimitScope::Set(subject) => events(subject),
            scope @ LimitScope::Group(_) => words::count(open.attendance.bound_by(scope).len(), "group", "groups"),
            scope => words::count(open.attendance.bound_by(scope).len(), "person", "people"),
        },
        RuleRow::Link(id) => {
            let linked = open.project().links[id].events(&|subject| open.attendance.selected(subject));
            words::count(crate::model::sorted(linked.concat()).len(), "event", "events")
        }
        RuleRow::Unavailable(id) => match open.project().unavailable[id].subject {
            crate::model::Subject::Room(_) => words::count(1, "room", "rooms"),
            subject => events(subject),
        },
    }
}

/// It never says that a rule holds where the judge has not looked.
fn standing(palette: &Palette, open: &OpenProject, row: RuleRow, weight: Weight) -> RichText {
    let findings = &open.findings;
    let family = match row {
        RuleRow::Limit(_) => SoftRule::Limit,
        RuleRow::Link(_) => SoftRule::Link,
        RuleRow::Unavailable(_) => SoftRule::Unavailable,
    };
    let times = |times| words::count(times, "time", "times");
    match (weight, findings.breaches_of(row)) {
        _ if weight == OFF || weight.is_some() && open.project().rules[family] == 0 => widgets::muted("off"),
        _ if !open.is_judged() => widgets::muted("…"),
        (_, (0, _)) if findings.unplaced().is_empty() => RichText::new("holds").color(palette.good),
        (_, (0, _)) => widgets::muted("not broken so far"),
        (None, (count, _)) => RichText::new(format!("broken {}", times(count))).color(palette.danger),
        (Some(_), (count, cost)) => format!("costs {} ({})", words::figure(cost), times(count)).into(),
    }
}

/// Each kind of limit is offered as the sentence that it will be.
pub fn add_limit(ui: &mut Ui, project: &Project, actions: &mut Actions) {
    ui.menu_button("Add a limit", |ui| {
        ScrollArea::vertical().max_height(440.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for limit in Limit::usual(project) {
                if ui.button(Sentence::of_limit(project, &limit).text()).clicked() {
                    actions.edit("Add a limit", move |project| project.limits.rows_mut().insert(0, limit));
                }
            }
        });
    });
}

pub fn cell(ui: &mut Ui, width: f32, add: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(width, LINE), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_size(vec2(width, LINE));
        add(ui);
    });
}
