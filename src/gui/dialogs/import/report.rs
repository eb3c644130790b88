//! What is wrong with the rows, and what the import would add, change and remove.

use egui::{Align2, Frame, Label, Margin, Rect, Response, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::work::{Entry, Gravity, Outcome};
use crate::formats::Problem;
use crate::formats::import::{Changes, InferredPattern, Question, Standing};
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row, paint_line};
use crate::gui::words;

const PROBLEM_HEIGHT: f32 = 38.0;
const MOST_PATTERNS: usize = 100;

#[derive(Default)]
pub struct Report {
    /// The problem that was clicked last.
    problem: Option<usize>,
    /// The table whose rows are named.
    table: Option<usize>,
}

pub enum Clicked {
    Problem(Problem),
    Question(Question),
}

impl Report {
    /// The questions come first, and can be opened again.
    pub fn problems(&mut self, ui: &mut Ui, outcome: &Outcome, entries: &[Entry]) -> Option<Clicked> {
        let counted = |count: usize, one, many| if count > 0 { words::count(count, one, many) } else { String::new() };
        let left_out = if outcome.project.is_some() { outcome.bad_lines.iter().map(Vec::len).sum() } else { 0 };
        let assumed = outcome.questions.iter().filter(|it| it.standing == Standing::Assumed).count();
        let summary = words::dotted(&[
            &counted(outcome.count(Gravity::Obstacle), "thing stops the import", "things stop the import"),
            &counted(outcome.open_questions().count(), "question", "questions"),
            &counted(outcome.count(Gravity::Doubt) + assumed, "guess to check", "guesses to check"),
            &counted(left_out, "row left out", "rows left out"),
            &counted(outcome.count(Gravity::Note), "note", "notes"),
            &counted(outcome.unread_sheets, "sheet not read", "sheets not read"),
        ]);
        title(ui, "Problems", &summary);
        let mut clicked = None;
        boxed(ui, 4, |ui| {
            if outcome.problems.is_empty() && outcome.questions.is_empty() {
                return widgets::empty(
                    ui,
                    match outcome.project {
                        None => "",
                        Some(_) if outcome.unread_sheets == 0 => "Every row can be read.",
                        Some(_) => "To read a sheet that is marked Not read, choose what it holds.",
                    },
                );
            }
            ui.spacing_mut().item_spacing.y = 0.0;
            let list = ScrollArea::vertical().auto_shrink(false);
            list.show_rows(ui, PROBLEM_HEIGHT, outcome.questions.len() + outcome.problems.len(), |ui, visible| {
                for index in visible {
                    if let Some(question) = outcome.questions.get(index) {
                        if question_row(ui, question, super::sheets::answer(entries, question)).clicked() {
                            (self.problem, clicked) = (None, Some(Clicked::Question(question.clone())));
                        }
                        continue;
                    }
                    let (gravity, problem) = &outcome.problems[index - outcome.questions.len()];
                    if problem_row(ui, *gravity, problem, self.problem == Some(index)).clicked() {
                        (self.problem, clicked) = (Some(index), Some(Clicked::Problem(problem.clone())));
                    }
                }
            });
        });
        clicked
    }

    pub fn changes(&mut self, ui: &mut Ui, outcome: &Outcome, clashes_now: usize) {
        let clashes = match (outcome.clashes, clashes_now) {
            (0, _) => String::new(),
            (after, 0) => format!("{} afterwards", words::count(after, "clash", "clashes")),
            (after, now) => {
                format!("{} afterwards, {} now", words::count(after, "clash", "clashes"), words::figure(now))
            }
        };
        title(ui, "Changes", &clashes);
        let tables = &outcome.changes;
        let open = self.table.and_then(|table| Some((table, tables.get(table)?)));
        let names = open.map_or(0, |(_, changes)| kinds(changes).iter().map(|(rows, _)| rows.len()).sum());
        let if_none = if outcome.project.is_some() { "Nothing would change." } else { "" };
        boxed(ui, 4, |ui| {
            widgets::rows(ui, "changes", tables.len() + names, if_none, None, |ui, index| match open {
                Some((table, changes)) if (table + 1..=table + names).contains(&index) => {
                    name_row(ui, changes, index - table - 1);
                }
                Some((table, _)) if index > table => self.table_row(ui, tables, index - names),
                _ => self.table_row(ui, tables, index),
            });
        });
    }

    /// What a solve will move each class among.
    pub fn patterns(ui: &mut Ui, patterns: &[InferredPattern]) {
        title(ui, "Patterns", "Solve keeps to these. Edit them under Data.");
        boxed(ui, 4, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                Frame::new().inner_margin(Margin::symmetric(6, 2)).show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 1.0;
                    for pattern in patterns.iter().take(MOST_PATTERNS) {
                        ui.label(widgets::strong(words::dotted(&[&pattern.name, &pattern.users()])));
                        ui.label(widgets::muted(pattern.ways.join("\n")).small());
                        ui.add_space(4.0);
                    }
                    if patterns.len() > MOST_PATTERNS {
                        ui.label(widgets::muted(format!("and {} more", words::figure(patterns.len() - MOST_PATTERNS))));
                    }
                });
            });
        });
    }

    fn table_row(&mut self, ui: &mut Ui, tables: &[Changes], index: usize) {
        let changes = &tables[index];
        let counts = kinds(changes).into_iter().filter(|(rows, _)| !rows.is_empty());
        let counts: Vec<String> = counts.map(|(rows, verb)| format!("{} {verb}", words::figure(rows.len()))).collect();
        let is_open = self.table == Some(index);
        let icon = (!changes.removed.is_empty()).then_some((Icon::Warning, Palette::of(ui).warning));
        let icon = icon.or(Some((Icon::Check, Palette::of(ui).good)));
        let row = Row { text: changes.table, remark: &counts.join(", "), icon, selected: is_open, ..Row::default() };
        if row.show(ui).on_hover_text("Click to see their names").clicked() {
            self.table = (!is_open).then_some(index);
        }
    }
}

fn question_row(ui: &mut Ui, question: &Question, answer: Option<&str>) -> Response {
    let chosen =
        question.choices.iter().find(|it| Some(it.key.as_str()) == answer).map(|it| it.label.as_str()).or(answer);
    let (gravity, remedy) = match question.standing {
        Standing::Open => (Gravity::Obstacle, "Click to answer".to_owned()),
        Standing::Assumed => (Gravity::Doubt, format!("Taken: {}. Click to change that", question.choices[0].label)),
        Standing::Answered => {
            (Gravity::Note, format!("Answered: {}. Click to change that", chosen.unwrap_or_default()))
        }
    };
    problem_row(ui, gravity, &Problem::new(&question.files[0], question.line, &question.text, remedy), false)
}

/// What is wrong, and under it where, and what to do.
fn problem_row(ui: &mut Ui, gravity: Gravity, problem: &Problem, selected: bool) -> Response {
    let palette = Palette::of(ui);
    let (kind, icon, colour) = match gravity {
        Gravity::Obstacle => ("", Icon::Warning, palette.danger),
        Gravity::Doubt => ("Check: ", Icon::Warning, palette.warning),
        Gravity::LeftOut => ("Left out: ", Icon::Warning, palette.danger),
        Gravity::Note => ("", Icon::Info, palette.muted),
    };
    let message = words::sentence(&format!("{kind}{}", problem.message));
    let detail = words::dotted(&[&words::whereabouts(problem), &words::sentence(&problem.remedy)]);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), PROBLEM_HEIGHT), Sense::click());
    widgets::follow_focus(&response);
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, selected, format!("{message} {detail}")));
    let painter = ui.painter();
    if selected {
        painter.rect_filled(rect, theme::RADIUS, palette.tinted(palette.accent));
    } else if response.hovered() || response.has_focus() {
        painter.rect_filled(rect, theme::RADIUS, palette.hover);
    }
    icon.paint(painter, Rect::from_min_size(rect.min + vec2(8.0, 4.0), Vec2::splat(Icon::SIZE)), colour);
    let text = Rect::from_min_max(rect.min + vec2(28.0, 3.0), rect.max - vec2(8.0, 4.0));
    let first = paint_line(painter, text, Align2::LEFT_TOP, &message, theme::regular(theme::BODY), palette.text);
    let second = paint_line(painter, text, Align2::LEFT_BOTTOM, &detail, theme::regular(theme::SMALL), palette.muted);
    if first.elided || second.elided { response.on_hover_text(format!("{message}\n{detail}")) } else { response }
}

/// What is lost comes first.
fn kinds(changes: &Changes) -> [(&[String], &'static str); 3] {
    [(&changes.removed, "removed"), (&changes.changed, "changed"), (&changes.added, "added")]
}

fn name_row(ui: &mut Ui, changes: &Changes, mut index: usize) {
    for (names, verb) in kinds(changes) {
        if let Some(name) = names.get(index) {
            Row { text: name, figure: verb, dot: Some(Palette::of(ui).outline), ..Row::default() }.show(ui);
            return;
        }
        index -= names.len();
    }
}

fn title(ui: &mut Ui, title: &str, remark: &str) {
    ui.spacing_mut().interact_size.y = 18.0;
    ui.horizontal(|ui| {
        ui.label(widgets::strong(title));
        ui.add(Label::new(widgets::muted(remark)).truncate());
    });
}

/// An outline round all the space that is left.
pub fn boxed(ui: &mut Ui, margin: i8, add: impl FnOnce(&mut Ui)) {
    Frame::new().stroke(Palette::of(ui).hairline()).corner_radius(theme::RADIUS).inner_margin(margin).show(ui, |ui| {
        ui.set_min_size(ui.available_size());
        add(ui);
    });
}
