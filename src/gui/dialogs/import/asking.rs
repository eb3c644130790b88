//! Asks one question about the sheets, and shows what each answer would make of them.

use egui::{Button, Context, Frame, Label, Margin, ScrollArea, TextEdit, Ui, vec2};

use crate::formats::import::{self, Options, Question, Source, Standing, Topic};
use crate::formats::{Progress, import::Import};
use crate::gui::findings::Findings;
use crate::gui::job::Task;
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};
use crate::model::Project;
use crate::schema::{Records, TableKind};

/// Each preview reads all the sheets again.
const MOST_PREVIEWS: usize = 8;
const ANSWER_WIDTH: f32 = 330.0;

pub struct Asking {
    pub question: Question,
    previews: Vec<String>,
    task: Option<Task<Vec<String>>>,
    typed: String,
}

pub enum Reply {
    Answer(String),
    Close,
}

/// Gives the answer to each sheet that raised the question.
pub fn answer<'s>(sources: impl Iterator<Item = &'s mut Source>, question: &Question, answer: &str) {
    for source in sources.filter(|it| question.files.contains(&it.sheet.file)) {
        source.mapping.answers.insert(question.topic, answer.to_owned());
        source.is_recalled = false;
    }
}

impl Asking {
    pub fn new(ctx: &Context, question: Question, sources: Vec<Source>, project: Project, options: Options) -> Asking {
        let asked = question.clone();
        let previews = move |progress: &Progress| {
            let preview = |key: &str| {
                let mut sources = sources.clone();
                answer(sources.iter_mut(), &asked, key);
                import::read(&sources, &project, options, progress).map_or(String::new(), |it| preview(it, asked.topic))
            };
            asked.choices.iter().take(MOST_PREVIEWS).map(|it| preview(&it.key)).collect()
        };
        Asking { question, previews: Vec::new(), task: Some(Task::spawn(ctx, previews)), typed: String::new() }
    }

    /// `given` is the answer so far, and `more` counts the other open questions.
    pub fn show(&mut self, ui: &mut Ui, given: Option<&str>, more: usize) -> Option<Reply> {
        if let Some(result) = self.task.as_ref().and_then(Task::poll) {
            (self.previews, self.task) = (result.unwrap_or_default(), None);
        }
        let (palette, mut reply) = (Palette::of(ui), None);
        let colour = if self.question.topic == Topic::Reading { palette.danger } else { palette.accent };
        Frame::new()
            .fill(palette.tinted(colour))
            .corner_radius(theme::RADIUS)
            .inner_margin(Margin::symmetric(12, 8))
            .show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing = vec2(10.0, 4.0);
                ui.add(Label::new(widgets::strong(&self.question.text)).wrap());
                if self.question.topic == Topic::Reading {
                    ui.label("Correct what the sheet holds, its headings or its columns below. Or, if you are sure:");
                }
                ScrollArea::vertical().id_salt("answers").max_height(4.5 * (theme::ROW + 4.0)).show(ui, |ui| {
                    for (index, choice) in self.question.choices.iter().enumerate() {
                        ui.horizontal(|ui| {
                            let button = Button::new(&choice.label).selected(given == Some(&choice.key)).truncate();
                            if ui.add_sized(vec2(ANSWER_WIDTH, theme::ROW), button).clicked() {
                                reply = Some(Reply::Answer(choice.key.clone()));
                            }
                            let preview =
                                self.previews.get(index).map_or(if self.task.is_some() { "…" } else { "" }, |it| it);
                            ui.add(Label::new(widgets::muted(preview)).truncate());
                        });
                    }
                });
                if self.question.typed.is_none() && self.question.standing == Standing::Open && more == 0 {
                    return;
                }
                ui.horizontal(|ui| {
                    if let Some((what, example)) = self.question.typed {
                        let field = TextEdit::singleline(&mut self.typed).hint_text(example);
                        let field = ui.add_sized(vec2(ANSWER_WIDTH - 60.0, theme::ROW), field).accessible_name(what);
                        let is_entered = field.lost_focus() && ui.input(|it| it.key_pressed(egui::Key::Enter));
                        let is_typed = self.typed.contains(|it: char| it.is_ascii_digit());
                        if ui.add_enabled(is_typed, Button::new("Use").min_size(vec2(50.0, theme::ROW))).clicked()
                            || is_entered && is_typed
                        {
                            reply = Some(Reply::Answer(self.typed.trim().to_owned()));
                        }
                        ui.label(widgets::muted(what));
                    }
                    if self.question.standing != Standing::Open && ui.button("Leave as it is").clicked() {
                        reply = Some(Reply::Close);
                    }
                    if more > 0 {
                        ui.label(widgets::muted(words::count(more, "more question follows", "more questions follow")));
                    }
                });
            });
        reply
    }
}

/// "12 events, 2 clashes · LAW on Mon 09:00-10:30".
fn preview(import: Import, topic: Topic) -> String {
    let project = &import.project;
    let example = match topic {
        Topic::Times => Records::of(project).unavailable.first().map(|it| {
            let hours = if it.start.is_empty() { "all day".to_owned() } else { format!("{}-{}", it.start, it.end) };
            format!("{} cannot come on {} {hours}", it.name, it.day)
        }),
        Topic::Dates => {
            project.term.first().map(|week| format!("the term starts on {}", week.monday.strftime("%-d %B %Y")))
        }
        Topic::Commas => project
            .staff
            .first()
            .map(|it| format!("{}, such as {}", words::count(project.staff.len(), "teacher", "teachers"), it.name)),
        _ => project.events.entries().find_map(|(id, event)| {
            let time = project.time_of(id)?;
            Some(format!(
                "{} on {} {}-{}",
                event.name,
                project.week.days_label(time.days),
                time.hours.start,
                time.hours.end
            ))
        }),
    };
    let counted = |count: usize, table: TableKind| {
        let (one, many) = table.declaration().nouns;
        if count > 0 { words::count(count, one, many) } else { String::new() }
    };
    let amount = match topic {
        Topic::Times => counted(project.unavailable.len(), TableKind::Unavailable),
        _ if project.events.is_empty() => counted(project.rooms.len(), TableKind::Rooms),
        _ => counted(project.events.len(), TableKind::Events),
    };
    let clashes = Some(Findings::of(import.project.clone()).clashes).filter(|&it| it > 0);
    words::dotted(&[
        &amount,
        &clashes.map_or(String::new(), |it| words::count(it, "clash", "clashes")),
        &example.unwrap_or_default(),
    ])
}
