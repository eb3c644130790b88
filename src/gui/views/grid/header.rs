//! The line above the grid: what it shows, and the ways to another view.

use egui::containers::menu::MenuButton;
use egui::{Align, Frame, Layout, Margin, ScrollArea, Ui};

use super::{shown, week_selector};
use crate::advice::part::Part;
use crate::gui::action::{Action, Actions};
use crate::gui::command::{Command, OnEvents};
use crate::gui::diaries::Kind;
use crate::gui::navigation::{Focus, Go};
use crate::gui::open_project::OpenProject;
use crate::gui::{widgets, words};
use crate::model::{Person, wording};
use crate::rules::Who;

/// Narrower than this, it has a line for the title and another for the rest.
const ONE_LINE: f32 = 660.0;

/// `day` is the one that All rooms shows.
pub fn show(ui: &mut Ui, open: &OpenProject, day: Option<usize>, is_dragging: bool, actions: &mut Actions) {
    let title = |ui: &mut Ui, actions: &mut Actions| match (day, &open.navigation.weeks()[..]) {
        (Some(day), _) => days(ui, open, day, is_dragging, actions),
        (None, &[who]) => widgets::heading(ui, &who.name(open.project()), &about(who, open)),
        (None, several) => names(ui, open, several, actions),
    };
    Frame::new().inner_margin(Margin { left: 14, right: 10, top: 10, bottom: 0 }).show(ui, |ui| {
        let is_narrow = ui.available_width() < ONE_LINE;
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                buttons(ui, open, actions);
                if !is_narrow {
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| title(ui, actions));
                }
            });
        });
        if is_narrow {
            ui.horizontal(|ui| title(ui, actions));
        }
        if !open.calendar.is_empty() {
            week_selector::show(ui, open, actions);
        }
    });
}

/// From right to left.
fn buttons(ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
    let (project, is_week) = (open.project(), matches!(open.navigation.focus, Focus::Week(_)));
    ui.spacing_mut().item_spacing.x = 2.0;
    if widgets::chip(ui, !is_week, "All rooms").clicked() && is_week {
        let day = open.navigation.selected.and_then(|event| open.navigation.day_of(event, project));
        actions.send(Go::Focus(Focus::AllRooms { day: day.unwrap_or(0) }));
    }
    if widgets::chip(ui, is_week, "Week").clicked() {
        let who = open.navigation.last_week.or(Kind::Room.members(project).next());
        who.into_iter().for_each(|who| actions.send(Go::Focus(Focus::Week(who))));
    }
    ui.separator();
    ui.add_enabled_ui(!open.is_solving(), |ui| {
        MenuButton::from_button(widgets::quiet_button("Re-solve…")).ui(ui, |ui| parts(ui, open, actions));
    });
    let all = Command::from(OnEvents::SelectAll);
    widgets::command_button(ui, widgets::quiet_button(all.label()), all, Some(open), actions);
    ui.spacing_mut().item_spacing.x = 10.0;
}

/// The parts of the timetable that can be solved alone.
fn parts(ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
    let project = open.project();
    ui.set_width(230.0);
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.label(widgets::muted("All other events stay as they are."));
    widgets::command_item(ui, OnEvents::SolveOnly.into(), Some(open), actions);
    ScrollArea::vertical().max_height(380.0).min_scrolled_height(380.0).show(ui, |ui| {
        widgets::caption(ui, "One day");
        for (index, day) in project.week.days.iter().enumerate() {
            if ui.button(format!("Only {}", day.name)).on_hover_text("Its events stay on that day").clicked() {
                actions.send(Action::SolveOnly(Part::day(project, index)));
            }
        }
        let mut departments = project.departments();
        departments.sort_by_cached_key(|it| wording::natural(it));
        for (index, department) in departments.into_iter().enumerate() {
            if index == 0 {
                widgets::caption(ui, "One department");
            }
            if ui.button(format!("Only {department}")).clicked() {
                actions.send(Action::SolveOnly(Part::department(project, department)));
            }
        }
    });
}

fn names(ui: &mut Ui, open: &OpenProject, weeks: &[Who], actions: &mut Actions) {
    ScrollArea::horizontal().id_salt("names").show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for &who in weeks {
            let name = who.name(open.project());
            if widgets::chip(ui, true, &format!("{name}  ×")).accessible_name(format!("Hide {name}")).clicked() {
                actions.send(Go::Beside(who));
            }
        }
    });
}

fn days(ui: &mut Ui, open: &OpenProject, shown: usize, is_dragging: bool, actions: &mut Actions) {
    ScrollArea::horizontal().id_salt("days").show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for day in 0..open.project().week.days.len() {
            let chip = widgets::chip(ui, day == shown, &shown::day_name(open, day));
            if chip.clicked() || is_dragging && day != shown && chip.contains_pointer() {
                actions.send(Go::Focus(Focus::AllRooms { day }));
            }
        }
    });
}

/// The line after a week's title.
fn about(who: Who, open: &OpenProject) -> String {
    let project = open.project();
    let events = open.navigation.events(project, &open.attendance);
    let what = match who {
        Who::Room(room) => {
            let room = &project.rooms[room];
            words::dotted(&[&room.building, &words::seats(room), &words::listed(room.features.iter())])
        }
        Who::Person(Person::Group(group)) => project.groups[group]
            .size
            .map(|size| words::count(size as usize, "student", "students"))
            .unwrap_or_default(),
        Who::Course(course) => words::course_title(project, course, events.first().copied()).to_owned(),
        Who::Person(_) => String::new(),
    };
    let unplaced = events.iter().filter(|&&event| project.timetable[event].time.is_none()).count();
    let unplaced = if unplaced == 0 { String::new() } else { format!("{} not placed", words::figure(unplaced)) };
    words::dotted(&[&what, &words::count(events.len(), "event", "events"), &unplaced])
}
