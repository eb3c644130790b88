//! Starts next term's project from this one.

use egui::Ui;

use super::form;
use super::frame::{buttons, cancel_button};
use crate::advice::rollover::{ROOM_PRICE, TIME_PRICE, roll_over};
use crate::formats::Opened;
use crate::gui::action::{Actions, Dialog};
use crate::gui::files::{FileAction, Leave, Source};
use crate::gui::open_project::OpenProject;
use crate::gui::widgets::{self, TermFields};
use crate::model::{Project, bounds};

pub struct Rollover {
    name: String,
    term: TermFields,
    prices: (u32, u32),
    remarks: Vec<String>,
}

impl Rollover {
    pub fn of(project: &Project) -> Rollover {
        let (mut term, prices) = (TermFields::default(), (TIME_PRICE, ROOM_PRICE));
        if !project.term.is_empty() {
            *term.each()[1].1 = project.term.len().to_string();
        }
        Rollover { name: String::new(), term, prices, remarks: roll_over(project, Vec::new(), prices).1 }
    }
}

impl Dialog for Rollover {
    fn title(&self) -> &str {
        "Next term"
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        let Some(project) = open.map(OpenProject::project) else { return ui.close() };
        ui.label("A new project gets this one's rooms, people, events, patterns and rules. Each event will wish for the place that it has now. Import the new enrolments next.");
        form::show(ui, "term", |ui| {
            form::text(ui, "Name of the project", &mut self.name, "Such as Autumn 2027");
            self.term.each().into_iter().for_each(|(name, text, hint)| _ = form::text(ui, name, text, hint));
            for (name, price) in
                [("Price of another time", &mut self.prices.0), ("Price of another room", &mut self.prices.1)]
            {
                ui.label(name);
                *price = widgets::number(ui, name, *price, 0..=bounds::ROW_WEIGHT).unwrap_or(*price);
                ui.end_row();
            }
        });
        let term = self.term.term(&project.week);
        match &term {
            Ok(term) => _ = ui.label(TermFields::summary(term)),
            Err(fault) if !self.term.is_blank() => form::fault(ui, fault),
            Err(_) => {}
        }
        if !self.remarks.is_empty() {
            ui.label(widgets::muted(self.remarks.join("\n")));
        }
        buttons(ui, |ui| {
            if let (true, Ok(term)) =
                (ui.add_enabled(term.is_ok(), widgets::primary(ui, None, "Start the new term")).clicked(), term)
            {
                let project = Project { name: self.name.trim().to_owned(), ..roll_over(project, term, self.prices).0 };
                let opened = Box::new(Opened { project, warnings: Vec::new() });
                actions.send(FileAction::Leave(Leave::Open(Source::Imported(opened))));
                ui.close();
            }
            cancel_button(ui);
        });
    }

    fn width(&self) -> f32 {
        540.0
    }
}
