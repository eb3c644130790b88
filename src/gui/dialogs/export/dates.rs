//! What calendars need to know: the term and the time zone.

use egui::{Grid, TextEdit, Ui, vec2};
use jiff::tz::TimeZone;

use crate::formats::export::{self, Term};
use crate::gui::action::Actions;
use crate::gui::theme::Palette;
use crate::gui::{widgets, words};
use crate::model::{Project, TermWeek, bounds};

const INVITATION: &str =
    "Calendars need the term's dates. Type its first day. Write a break as 2027-03-29 to 2027-04-02.";

/// The fields as they are typed.
pub struct Dates {
    /// Whether the user is replacing the project's term.
    is_changing: bool,
    start: String,
    weeks: String,
    closed: String,
    zone: String,
}

impl Default for Dates {
    fn default() -> Dates {
        let zone = export::system_zone().and_then(|zone| zone.iana_name().map(Into::into)).unwrap_or_default();
        Dates { is_changing: false, start: String::new(), weeks: "12".into(), closed: String::new(), zone }
    }
}

impl Dates {
    pub fn show(&mut self, ui: &mut Ui, project: &Project) {
        widgets::caption(ui, "The term");
        let is_asking = self.is_asking(project);
        if !is_asking {
            ui.label(summary(&project.term));
            self.is_changing = ui.button("Change the dates").clicked();
            ui.add_space(8.0);
        }
        Grid::new("dates").num_columns(2).spacing(vec2(10.0, 4.0)).show(ui, |ui| {
            if is_asking {
                field(ui, "First day of teaching", &mut self.start, "YYYY-MM-DD");
                field(ui, "Teaching weeks", &mut self.weeks, "");
                field(ui, "Closed on (if any)", &mut self.closed, "Dates, with commas between them");
            }
            field(ui, "Time zone", &mut self.zone, "Such as Europe/London");
        });
        let remark = match (self.new_term(project), self.zone()) {
            _ if is_asking && self.start.trim().is_empty() => Ok(INVITATION.into()),
            (Err(fault), _) | (_, Err(fault)) => Err(words::sentence(&fault)),
            (Ok(Some(term)), _) => Ok(format!("{} The project will keep them.", summary(&term))),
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
        if !self.is_asking(project) {
            return Ok(None);
        }
        let weeks = self.weeks.trim().parse().ok().filter(|weeks| (1..=bounds::WEEKS).contains(weeks));
        let term = Term {
            start: export::date(&self.start)?,
            weeks: weeks.ok_or_else(|| format!("a term has from 1 to {} teaching weeks", bounds::WEEKS))?,
            closed: export::closed_dates(&self.closed)?,
        };
        term.teaching_weeks("", &project.week).map(Some).map_err(|error| {
            error.problems.first().map(|it| format!("{}. {}", it.message, it.remedy)).unwrap_or_default()
        })
    }
}

fn field(ui: &mut Ui, name: &str, text: &mut String, hint: &str) {
    ui.label(name);
    ui.add(TextEdit::singleline(text).hint_text(hint).desired_width(f32::INFINITY).margin(vec2(6.0, 4.0)))
        .accessible_name(name);
    ui.end_row();
}

fn summary(term: &[TermWeek]) -> String {
    let mondays = term.iter().map(|week| week.monday);
    let [first, last] =
        [mondays.clone().min(), mondays.max()].map(|date| date.unwrap_or_default().strftime("%-d %b %Y"));
    format!("{}, from that of {first} to that of {last}.", words::count(term.len(), "week", "weeks"))
}
