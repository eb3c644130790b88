//! Choosing and pinning the teacher of an event that has a pool.

use egui::{Checkbox, Color32, ComboBox, RichText, Ui};

use crate::advice::choices::{self, Consequences};
use crate::gui::action::{Action, Actions};
use crate::gui::dialogs::Confirm;
use crate::gui::job::Enquiry;
use crate::gui::open_project::{OpenProject, Version};
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;
use crate::model::{EventId, Project, StaffId};

#[derive(Default)]
pub struct Teacher(Enquiry<(Version, EventId), Vec<(StaffId, Consequences)>>);

impl Teacher {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, id: EventId, actions: &mut Actions) {
        let (project, event) = (open.project(), &open.project().events[id]);
        let now = project.teacher(&project.timetable.chosen, id);
        ui.add_enabled_ui(!open.is_solving(), |ui| {
            let text = now.map_or(widgets::muted("Teacher"), |it| RichText::new(&project.staff[it].name));
            let menu = ComboBox::from_id_salt("teacher").width(ui.available_width()).truncate().selected_text(text);
            menu.show_ui(ui, |ui| self.menu(ui, open, id, actions)).response.accessible_name("Teacher");
            let mut is_pinned = event.pinned_teacher.is_some();
            let pin = ui.add_enabled(now.is_some(), Checkbox::new(&mut is_pinned, "Pin teacher"));
            if pin
                .on_hover_text("Solve never changes what is pinned")
                .on_disabled_hover_text("Choose one first")
                .changed()
            {
                let label = format!("{} the teacher of {}", if is_pinned { "Pin" } else { "Unpin" }, event.name);
                actions.edit(label, move |project| {
                    project.timetable.chosen.set_teacher(id, now);
                    project.events[id].pinned_teacher = now.filter(|_| is_pinned);
                });
            }
        });
    }

    fn menu(&mut self, ui: &mut Ui, open: &OpenProject, id: EventId, actions: &mut Actions) {
        let (project, palette) = (open.project(), Palette::of(ui));
        let now = project.teacher(&project.timetable.chosen, id);
        let pool = self.0.answer(ui.ctx(), (open.shown(), id), || {
            let (project, attendance) = (project.clone(), open.attendance.clone());
            move |_: &dyn Fn() -> bool| choices::teachers(&project, &attendance, id)
        });
        let pool = pool.map_or(&[][..], Vec::as_slice);
        ui.set_width(480.0);
        ui.set_height(theme::ROW * project.events[id].staff_from.len().min(12) as f32);
        widgets::rows(ui, "teachers", pool.len(), "Checking…", None, |ui, index| {
            let (staff, consequences) = &pool[index];
            let selected = now == Some(*staff);
            let (icon, colour, remark) = if selected {
                (Icon::Info, palette.muted, "Teaches it now".to_owned())
            } else {
                verdict(consequences, palette)
            };
            let classes =
                words::count(open.attendance.events(crate::model::Person::Staff(*staff)).len(), "event", "events");
            let text = &project.staff[*staff].name;
            let row = Row { text, remark: &remark, figure: &classes, icon: Some((icon, colour)), selected, dot: None };
            if row.show(ui).clicked() && !selected {
                choose(project, id, *staff, consequences, actions);
            }
        });
    }
}

fn choose(project: &Project, id: EventId, staff: StaffId, consequences: &Consequences, actions: &mut Actions) {
    let label = format!("Give {} to {}", project.events[id].name, project.staff[staff].name);
    let title = format!("{label}?");
    let edit = Action::Edit(label, Box::new(move |project| project.give_teacher(id, staff)));
    match consequences.fits() {
        true => actions.send(edit),
        false => {
            actions.ask(Confirm { title, effects: in_full(consequences), verb: "Give it anyway", then: vec![edit] })
        }
    }
}

/// The judge's word on another teacher or another section, in a line.
pub fn verdict(consequences: &Consequences, palette: &Palette) -> (Icon, Color32, String) {
    let Consequences { against, clashes, cost } = consequences;
    let price = match *cost {
        0 => String::new(),
        1.. => format!("costs {}", words::figure(cost)),
        _ => format!("saves {}", words::figure(-cost)),
    };
    match (against.as_slice(), clashes.first()) {
        ([only], _) => (Icon::Cross, palette.danger, only.clone()),
        ([first, more @ ..], _) => (Icon::Cross, palette.danger, format!("{first} And {} more.", more.len())),
        ([], Some(clash)) => (Icon::Warning, palette.warning, words::dotted(&[clash, &price])),
        ([], None) => (Icon::Check, palette.good, words::dotted(&["Fits", &price])),
    }
}

/// Each reason against it.
pub fn in_full(consequences: &Consequences) -> Vec<String> {
    const SHOWN: usize = 6;
    let all = consequences.against.iter().chain(&consequences.clashes);
    let more = all.clone().count().checked_sub(SHOWN).filter(|&it| it > 0).map(|it| format!("And {it} more."));
    all.take(SHOWN).cloned().chain(more).collect()
}
