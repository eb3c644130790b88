//! What calendars need to know: the term and the time zone.

use egui::Ui;
use jiff::tz::TimeZone;

use crate::formats::export;
use crate::gui::action::Actions;
use crate::gui::dialogs::form;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, TermFields};
use crate::gui::words;
use crate::model::{Project, TermWeek};

const INVITATION: &str =
    "Calendars need the term's dates. Type its first day. Write a break as 2027-03-29 to 2027-04-02.";

/// The fields as they are typed.
pub struct Dates {
    /// Whether the user is replacing the project's term.
    is_changing: bool,
    term: TermFields,
    zone: String,
}

impl Default for Dates {
    fn default() -> Dates {
        let zone = export::system_zone().and_then(|zone| zone.iana_name().map(Into::into)).unwrap_or_default();
        Dates { is_changing: false, term: TermFields::default(), zone }
    }
}

impl Dates {
    pub fn show(&mut self, ui: &mut Ui, project: &Project) {
        widgets::caption(ui, "The term");
        let is_asking = self.is_asking(project);
        if !is_asking {
            ui.label(TermFields::summary(&project.term));
            self.is_changing = ui.button("Change the dates").clicked();
            ui.add_space(8.0);
        }
        form::show(ui, "dates", |ui| {
            if is_asking {
                self.term.each().into_iter().for_each(|(name, text, hint)| _ = form::text(ui, name, text, hint));
            }
            form::text(ui, "Time zone", &mut self.zone, "Such as Europe/London");
        });
        let remark = match (self.new_term(project), self.zone()) {
            _ if is_asking && self.term.is_blank() => Ok(INVITATION.into()),
            (Err(fault), _) | (_, Err(fault)) => Err(words::sentence(&fault)),
            (Ok(Some(term)), _) => Ok(format!("{} The project will keep them.", TermFields::summary(&term))),
            (Ok(None), _) => return,
        };
        match remark {
            Ok(remark) => ui.label(widgets::muted(remark)),
            Err(fault) => ui.colored_label(Palette::of(ui).danger, fault),
        };
    }

    pub fn zone(&self) -> Result<TimeZone, String> {
        export::zone(&self.zone)
    }

    pub fn is_ready(&self, project: &Project) -> bool {
        self.new_term(project).is_ok() && self.zone().is_ok()
    }

    /// Makes a newly typed term the project's.
    pub fn store(&self, project: &Project, actions: &mut Actions) {
        if let Ok(Some(term)) = self.new_term(project) {
            actions.edit("Set the term", |project| project.term = term);
        }
    }

    fn is_asking(&self, project: &Project) -> bool {
        self.is_changing || project.term.is_empty()
    }

    /// `None` while the project's own term stands.
    fn new_term(&self, project: &Project) -> Result<Option<Vec<TermWeek>>, String> {
        self.is_asking(project).then(|| self.term.term(&project.week)).transpose()
    }
}
