//! The panel about the selection. Its first page has an event's details, its time and room, its pins, where else it could
//! go, and what it costs.

use egui::{Button, Checkbox, Context, Frame, Label, Margin, RichText, ScrollArea, Sense, Ui};

use super::fields::Fields;
use super::moving::Moving;
use super::note::Note;
use super::rules::Binding;
use super::teacher::Teacher;
use super::{meeting, own_sections, place_menus, several, violation};
use crate::document::placing;
use crate::gui::action::{Action, Actions};
use crate::gui::command::{Command, OnEvents};
use crate::gui::diaries::Kind;
use crate::gui::navigation::{Focus, Go, Page};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};
use crate::model::{EventId, Pin, Project, RoomChoice};
use crate::rules::Who;

const VIOLATIONS_SHOWN: usize = 8;

#[derive(Default)]
pub struct Inspector {
    pub fields: Fields,
    note: Note,
    teacher: Teacher,
    binding: Binding,
}

impl Inspector {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, moving: &mut Moving, actions: &mut Actions) {
        let (events, page) = (open.navigation.selection(), open.navigation.page);
        // The margin keeps the scroll bar off the controls.
        let margin = Margin { right: 10, ..Margin::ZERO };
        if let Some(event) = moving.hand.as_ref().map(|hand| hand.event).or(open.navigation.selected) {
            Frame::new().inner_margin(margin).show(ui, |ui| {
                match events.len() {
                    0 | 1 => title(ui, open.project(), event),
                    count => drop(ui.label(heading(format!("{} events selected", words::figure(count))))),
                }
                if moving.hand.is_none() {
                    pages(ui, page, actions);
                }
                ui.separator();
            });
        }
        let scroll = ScrollArea::vertical().id_salt(page as u8).auto_shrink(false).content_margin(margin);
        scroll.show(ui, |ui| match (&mut moving.hand, events, page) {
            (Some(hand), ..) => hand.describe(ui, open.project()),
            (None, [], _) => {
                let Focus::Week(Who::Person(person)) = open.navigation.focus else { return summary(ui, open) };
                if !person.learner().is_some_and(|learner| own_sections::show(ui, open, learner, actions)) {
                    summary(ui, open);
                }
            }
            (None, _, Page::Fields) => self.fields.show(ui, open, actions),
            (None, _, Page::Rules) => self.binding.show(ui, open, actions),
            (None, &[event], Page::Place) => self.place(ui, open, moving, event, actions),
            (None, _, Page::Place) => several::show(ui, open, &mut self.note, actions),
        });
    }

    fn place(&mut self, ui: &mut Ui, open: &OpenProject, moving: &mut Moving, event: EventId, actions: &mut Actions) {
        details(ui, open, event);
        section(ui, open, event, actions);
        ui.separator();
        if open.week().is_some() && open.project().timetable[event].time.is_some() {
            meeting::show(ui, open, event, actions);
            return violations(ui, open, event, true, actions);
        }
        ui.add_enabled_ui(open.shows_latest_places(), |ui| placement(ui, open, moving, event, actions));
        if open.project().events[event].has_pool() {
            self.teacher.show(ui, open, event, actions);
        }
        self.note.show(ui, open);
        ui.horizontal(|ui| {
            for command in [OnEvents::PickUp, OnEvents::Unplace].map(Command::from) {
                widgets::command_button(ui, Button::new(command.label()), command, Some(open), actions);
            }
        });
        violations(ui, open, event, true, actions);
        moving.suggest(ui, open, event, actions);
        violations(ui, open, event, false, actions);
    }

    /// After all views, also while it is not shown.
    pub fn end(&mut self, ctx: &Context, open: &OpenProject, actions: &mut Actions) {
        self.note.end(ctx, actions);
        self.fields.end(open, actions);
    }

    pub fn is_being_typed_in(&self) -> bool {
        self.note.is_being_typed() || self.fields.is_being_typed_in()
    }

    /// Makes an edit of whatever is being typed.
    pub fn finish(&mut self, open: &OpenProject, actions: &mut Actions) {
        self.note.finish(actions);
        self.fields.finish(open, actions);
    }
}

fn pages(ui: &mut Ui, shown: Page, actions: &mut Actions) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for (page, label) in [(Page::Place, "Place"), (Page::Fields, "Fields"), (Page::Rules, "Bound by")] {
            if widgets::chip(ui, page == shown, label).clicked() {
                actions.send(Go::Page(page));
            }
        }
    });
}

fn heading(text: impl Into<String>) -> RichText {
    RichText::new(text).font(theme::strong(15.0))
}

fn set_pin(project: &Project, event: EventId, pin: Pin, actions: &mut Actions) {
    let was = project.events[event].pin;
    let adds = pin.time.is_some() && was.time.is_none() || pin.room.is_some() && was.room.is_none();
    // During a solve the place on screen is not yet the document's, and it is the one that the user means.
    let shown = project.timetable[event];
    actions.edit(format!("{} {}", if adds { "Pin" } else { "Unpin" }, project.events[event].name), move |project| {
        project.timetable[event] = shown;
        placing::pin(project, event, pin);
    });
}

fn summary(ui: &mut Ui, open: &OpenProject) {
    let project = open.project();
    ui.label(heading(open.name()));
    ui.add_space(2.0);
    widgets::fact(ui, "Events", &words::figure(project.events.len()));
    for kind in Kind::ALL.into_iter().filter(|kind| kind.members(project).len() > 0) {
        widgets::fact(ui, kind.words().1, &words::figure(kind.members(project).len()));
    }
    widgets::fact(
        ui,
        "Pinned",
        &words::figure(project.events.iter().filter(|event| event.pin != Pin::default()).count()),
    );
    ui.separator();
    ui.label(widgets::muted(
        "Select an event to see its details and its best places, or drag it to see where it fits.",
    ));
    ui.label(widgets::muted("Draw on an empty place to add a class, or to close that time."));
    if !open.findings.unplaced().is_empty() && open.record.is_none() {
        ui.label(widgets::muted("When all that is promised is pinned, press Solve to place the rest."));
    }
}

fn title(ui: &mut Ui, project: &Project, id: EventId) {
    let event = &project.events[id];
    ui.label(heading(words::title(project, event)));
    let about = words::dotted(&[words::code(project, event), &event.kind, &words::length(project, id)]);
    ui.add(Label::new(widgets::muted(about)).wrap());
}

fn details(ui: &mut Ui, open: &OpenProject, id: EventId) {
    let (project, event) = (open.project(), &open.project().events[id]);
    widgets::fact(ui, "Course", event.course.map_or("", |course| &project.courses[course].name));
    widgets::fact(ui, "Pattern", event.pattern.map_or("", |pattern| &project.patterns[pattern].name));
    widgets::fact(ui, "Staff", &words::staff(project, id));
    widgets::fact(ui, "Groups", &words::listed(event.groups.iter().map(|&group| &project.groups[group].name)));
    widgets::fact(ui, "Size", &words::figure(open.attendance.size(id)));
    widgets::fact(ui, "Needs", &words::listed(event.features.iter()));
    match &event.rooms {
        RoomChoice::OneOf(rooms) => {
            widgets::fact(ui, "Only in", &words::listed(rooms.iter().map(|&room| &project.rooms[room].name)))
        }
        RoomChoice::NoRoom => widgets::fact(ui, "Room", "None needed"),
        RoomChoice::Optional => widgets::fact(ui, "Room", "Optional"),
        RoomChoice::Any => {}
    }
    if event.rooms_needed > 1 {
        widgets::fact(ui, "Rooms", &format!("{} at once", event.rooms_needed));
    }
    widgets::fact(ui, "Meets in", &words::weeks(project.weeks_of(id)));
    let dates = crate::model::sorted(project.exceptions.iter().filter(|it| it.event == id).map(|it| it.date));
    let dates: Vec<String> = dates.into_iter().map(|it| it.strftime("%-d %b").to_string()).collect();
    widgets::fact(ui, "Differs", &crate::model::list(dates.iter().map(String::as_str).collect()));
}

fn section(ui: &mut Ui, open: &OpenProject, id: EventId, actions: &mut Actions) {
    let (project, event) = (open.project(), &open.project().events[id]);
    if !event.is_section() {
        return;
    }
    let heads = open.attendance.learners(id).len();
    widgets::fact(ui, "Choice", &words::dotted(&[&event.choice, &event.configuration]));
    widgets::fact(ui, "Follows", &words::listed(event.follows.iter().map(|&it| &project.events[it].name)));
    let label = format!("Who is in it: {}", words::fill(heads, event.limit));
    if ui.link(label).on_hover_text("See its students, and move them to other sections").clicked() {
        actions.send(Action::ShowSection(id, None));
    }
}

fn placement(ui: &mut Ui, open: &OpenProject, moving: &mut Moving, id: EventId, actions: &mut Actions) {
    let project = open.project();
    let (event, was) = (&project.events[id], project.timetable[id]);
    let (mut place, mut pin) = (was, event.pin);
    if event.pattern.is_some() {
        place_menus::row(ui, project, id, moving.hints_for(open, id), &mut place);
    } else {
        ui.horizontal(|ui| {
            place_menus::day(ui, project, id, &mut place.time);
            ui.add_enabled_ui(was.time.is_some(), |ui| place_menus::start(ui, project, id, &mut place.time));
        });
    }
    if event.may_have_room() || was.room.is_some() {
        place_menus::rooms(ui, open, id, &mut place);
    }
    ui.horizontal(|ui| {
        pin_box(ui, "Pin time", &mut pin.time, was.time);
        if event.may_have_room() || pin.room.is_some() {
            ui.add_space(30.0);
            pin_box(ui, "Pin room", &mut pin.room, was.room);
            if pin.room != event.pin.room {
                pin = Pin::to(pin.place().in_rooms(was.rooms().filter(|_| pin.room.is_some())));
            }
        }
    });
    if event.pin.imposed_on(was) != was {
        let time = event.pin.time.map(|start| project.choice_label(start)).unwrap_or_default();
        let promise = words::dotted(&[&time, &project.room_names(event.pin.place().rooms(), ", ")]);
        ui.label(widgets::muted(format!("Pinned to {promise}, where Solve will put it.")));
    }

    if place != was {
        moving.put_at(open, id, place, actions);
    } else if pin != event.pin {
        set_pin(project, id, pin, actions);
    }
}

fn pin_box<T: Copy>(ui: &mut Ui, label: &str, pin: &mut Option<T>, current: Option<T>) {
    let mut is_pinned = pin.is_some();
    let response = ui.add_enabled(is_pinned || current.is_some(), Checkbox::new(&mut is_pinned, label));
    if response.on_hover_text("Solve never changes what is pinned").on_disabled_hover_text("Choose one first").changed()
    {
        *pin = current.filter(|_| is_pinned);
    }
}

fn violations(ui: &mut Ui, open: &OpenProject, event: EventId, hard: bool, actions: &mut Actions) {
    let all = violation::alike(open.findings.violations_with(event).filter(|it| it.is_hard() == hard));
    let more = all.len().saturating_sub(VIOLATIONS_SHOWN);
    if !all.is_empty() {
        ui.separator();
    }
    for alike in all.into_iter().take(VIOLATIONS_SHOWN) {
        let (palette, violation, cost) = (Palette::of(ui), alike[0], alike.iter().map(|it| it.cost).sum::<i64>());
        let (title, colour) = match violation.is_hard() {
            true => (violation.rule.label().to_owned(), palette.danger),
            false => (format!("{} · costs {}", violation.rule.label(), words::figure(cost)), palette.text),
        };
        ui.label(RichText::new(title).font(theme::strong(theme::SMALL)).color(colour));
        ui.add_space(-4.0);
        let mut text = violation.describe(&open.findings.project);
        if alike.len() > 1 {
            text += &format!(" The same for {}.", words::count(alike.len() - 1, "other", "others"));
        }
        let text = Label::new(widgets::muted(text).small()).sense(Sense::click());
        if ui.add(text).on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
            violation::go_to(violation, actions);
        }
    }
    if more > 0 {
        ui.label(widgets::muted(format!("And {} more.", words::figure(more))).small());
    }
}
