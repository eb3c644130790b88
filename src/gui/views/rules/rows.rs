//! The rules of one family: each as a sentence to fill in, with whether it holds now.

use egui::{Align, Color32, Label, Layout, RichText, ScrollArea, Sense, Ui, UiBuilder, vec2};

use super::choices::{Cells, Offer, cells};
use super::picker::{PADDING, Picker};
use super::sentence::{Field, Part, Sentence};
use super::strength::{self, OFF, Weight};
use crate::document::data::Refusal;
use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::gui::rule_rows::{RuleRow, Stated};
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};
use crate::model::Project;
use crate::schema::Fault;

const LINE: f32 = 35.0;
/// The widths of the strength, the price, whom it binds, how it stands, and the button that removes it.
const COLUMNS: [f32; 5] = [116.0, 64.0, 88.0, 148.0, 76.0];
const NUMBER: f32 = 64.0;
const SPACE: f32 = 4.0;

pub fn show(ui: &mut Ui, open: &OpenProject, rows: &[RuleRow], to_top: bool, actions: &mut Actions) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let others = COLUMNS.iter().map(|width| width + ui.spacing().item_spacing.x).sum::<f32>();
    let width = (ui.available_width() - others - 8.0).max(120.0);
    ui.horizontal_top(|ui| {
        let titles = ["Rule", "Strength", "Price", "Binds", "Now"];
        for (title, width) in titles.into_iter().zip([width].into_iter().chain(COLUMNS)) {
            cell(ui, width, |ui| drop(ui.label(widgets::muted(title).font(theme::strong(theme::SMALL)))));
        }
    });
    let scroll = ScrollArea::vertical().id_salt(rows.first().map(|row| row.family)).auto_shrink(false);
    let scroll = if to_top { scroll.vertical_scroll_offset(0.0) } else { scroll };
    scroll.show_rows(ui, LINE, rows.len(), |ui, visible| {
        for &row in &rows[visible] {
            let line = ui.push_id(row, |ui| ui.horizontal_top(|ui| line(ui, open, row, width, actions))).response.rect;
            ui.painter().hline(line.x_range(), line.bottom(), Palette::of(ui).hairline());
        }
    });
}

fn line(ui: &mut Ui, open: &OpenProject, row: RuleRow, width: f32, actions: &mut Actions) {
    let rule = row.stated(open.project());
    let sentence = Sentence::of(open.project(), &rule);
    let (text, weight, mut new_weight) = (sentence.text(), rule.weight(), None);
    cell(ui, width, |ui| {
        new_weight = strength::switch(ui, &text, weight);
        if let Some(cells) = fields(ui, open, &rule, &sentence, &text) {
            revise(open, row, "Change a rule", cells, actions);
        }
    });
    cell(ui, COLUMNS[0], |ui| new_weight = new_weight.or(strength::menu(ui, &text, weight)));
    cell(ui, COLUMNS[1], |ui| new_weight = new_weight.or(strength::price(ui, &text, weight)));
    let bound = open.findings.reach.of(row).filter(|_| open.is_judged());
    let bound = bound.map(|(count, one, many)| words::count(count, one, many)).unwrap_or_default();
    cell(ui, COLUMNS[2], |ui| drop(ui.add(Label::new(widgets::muted(bound)).truncate())));
    cell(ui, COLUMNS[3], |ui| drop(ui.add(Label::new(standing(Palette::of(ui), open, row, weight)).truncate())));
    cell(ui, COLUMNS[4], |ui| {
        if ui.add(widgets::quiet_button("Remove")).accessible_name(format!("Remove: {text}")).clicked() {
            actions.edit("Remove a rule", move |project| row.remove(project));
        }
    });
    if let Some(weight) = new_weight {
        let label = if weight == OFF { "Switch a rule off" } else { "Change a rule's strength" };
        revise(open, row, label, cells([("weight", &weight.map(|it| it.to_string()).unwrap_or_default())]), actions);
    }
}

/// Returns what the user has changed.
fn fields(ui: &mut Ui, open: &OpenProject, rule: &Stated, sentence: &Sentence, whole: &str) -> Option<Cells> {
    let colour = if rule.weight() == OFF { Palette::of(ui).muted } else { Palette::of(ui).text };
    ui.spacing_mut().item_spacing.x = SPACE;
    let mut changed = None;
    for (part, width) in sentence.0.iter().zip(widths(ui, sentence)) {
        match part {
            Part::Words(words) => {
                cell(ui, width, |ui| drop(ui.add(Label::new(RichText::new(words).color(colour)).truncate())))
            }
            &Part::Number(column, value, most) => {
                let value = widgets::number(ui, &format!("Number: {whole}"), value, 0..=most);
                changed = changed.or(value.map(|value| cells([(column, &value.to_string())])));
            }
            Part::Field(field, text) => {
                let (name, revision) = (format!("{}: {whole}", field_name(*field)), open.document.revision());
                let picker = Picker { name, text, width, colour, revision };
                let chosen = ui.push_id(field, |ui| picker.show(ui, || Offer::of(open.project(), rule, *field)));
                changed = changed.or(chosen.inner);
            }
        }
    }
    changed
}

fn field_name(field: Field) -> String {
    match field {
        Field::End(end) => ["Between", "And"][end].to_owned(),
        field => format!("{field:?}"),
    }
}

/// Where the parts do not fit, the longest are cut, so that each can still be reached.
fn widths(ui: &Ui, sentence: &Sentence) -> Vec<f32> {
    let length = |text: &String| {
        ui.painter().layout_no_wrap(text.clone(), theme::regular(theme::BODY), Color32::PLACEHOLDER).size().x.ceil()
    };
    let natural = |part: &Part| match part {
        Part::Words(text) => length(text) + 1.0,
        Part::Field(_, text) => length(text) + 2.0 * PADDING,
        Part::Number(..) => NUMBER,
    };
    let widths: Vec<f32> = sentence.0.iter().map(natural).collect();
    let mut rising = widths.clone();
    rising.sort_by(f32::total_cmp);
    let mut room = ui.available_width() - SPACE * widths.len() as f32;
    for (done, width) in rising.into_iter().enumerate() {
        let share = room / (widths.len() - done) as f32;
        if width > share {
            return widths.into_iter().map(|width| width.min(share.max(20.0))).collect();
        }
        room -= width;
    }
    widths
}

/// Sets some cells of the row, unless its table's checks refuse that.
fn revise(open: &OpenProject, row: RuleRow, label: &str, cells: Cells, actions: &mut Actions) {
    let revised = move |project: &Project| -> Result<Project, Fault> {
        let (table, mut project) = (row.family.table(), project.clone());
        let Some(mut record) =
            (row.index < table.count(&project)).then(|| table.describe(&project, row.index)).flatten()
        else {
            return Ok(project);
        };
        for (column, items) in cells.iter().filter_map(|(key, items)| Some((table.declaration().position(key)?, items)))
        {
            match record.cell_mut(column) {
                cell if cell.is_split() => cell.set_items(items.clone()),
                cell => cell.parse(&items.join(";"))?,
            }
        }
        table.store(&mut project, &[(Some(row.index), record)]).map(|()| project)
    };
    match revised(open.document.project()) {
        Ok(project) if project == *open.document.project() => {}
        // The end of a solve may come first, so it is done again on what is there by then.
        Ok(_) => actions.edit(label, move |project| revised(project).into_iter().for_each(|it| *project = it)),
        Err(fault) => actions.tell(format!("Not changed: {}", Refusal::from(fault))),
    }
}

/// It never says that a rule holds where the judge has not looked.
pub fn standing(palette: &Palette, open: &OpenProject, row: RuleRow, weight: Weight) -> RichText {
    let (findings, times) = (&open.findings, |times| words::count(times, "time", "times"));
    match (weight, findings.breaches_of(row)) {
        _ if weight == OFF || weight.is_some() && open.project().rules[row.family.soft_rule()] == 0 => {
            widgets::muted("off")
        }
        _ if !open.is_judged() => widgets::muted("…"),
        (_, (0, _)) if findings.unplaced().is_empty() => RichText::new("holds").color(palette.good),
        (_, (0, _)) => widgets::muted("not broken so far"),
        (None, (count, _)) => RichText::new(format!("broken {}", times(count))).color(palette.danger),
        (Some(_), (count, cost)) => format!("costs {} ({})", words::figure(cost), times(count)).into(),
    }
}

/// It takes just this width, whatever is put in it, so that the columns never drift.
pub fn cell(ui: &mut Ui, width: f32, add: impl FnOnce(&mut Ui)) {
    let (rect, _) = ui.allocate_exact_size(vec2(width, LINE), Sense::hover());
    let mut inner = ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::left_to_right(Align::Center)));
    inner.shrink_clip_rect(rect.expand(3.0));
    add(&mut inner);
}
