//! Closes a room, or marks someone as away, on some dates.

use egui::Ui;
use jiff::civil::Date;

use super::form;
use super::frame::{buttons, cancel_button};
use crate::formats::export::closed_dates;
use crate::formats::import::spelling;
use crate::gui::action::{Actions, Dialog};
use crate::gui::diaries::{self, Kind};
use crate::gui::navigation::{Focus, Go};
use crate::gui::open_project::OpenProject;
use crate::gui::{widgets, words};
use crate::model::{Clock, Period, TermDay, Unavailable};
use crate::rules::Who;
use crate::schema::stretch;

pub struct Absence {
    kind: Kind,
    who: Option<Who>,
    dates: String,
    hours: [String; 2],
}

const KINDS: [Kind; 3] = [Kind::Room, Kind::Staff, Kind::Group];

impl Absence {
    /// Of whoever's week is shown.
    pub fn new(open: &OpenProject) -> Absence {
        let (who, day) = match open.navigation.focus {
            Focus::Week(who) => (Some(who).filter(|&it| Absence::is_for(it)), 0),
            Focus::AllRooms { day } => (None, day),
        };
        let date = open.week().and_then(|week| open.calendar.date(TermDay { week, day }));
        let dates = date.map(|it| it.to_string()).unwrap_or_default();
        Absence { kind: who.map_or(Kind::Room, Kind::of), who, dates, hours: Default::default() }
    }

    pub fn is_for(who: Who) -> bool {
        KINDS.contains(&Kind::of(who))
    }

    /// For some hours that were drawn in the line of one that it [`is_for`](Self::is_for).
    pub fn drawn(who: Who, dates: &[Date], hours: Period) -> Absence {
        let dates = Vec::from_iter(dates.iter().map(Date::to_string)).join("; ");
        Absence { kind: Kind::of(who), who: Some(who), dates, hours: [hours.start, hours.end].map(|it| it.to_string()) }
    }

    /// `Ok` with none while something is yet to be filled in.
    fn rows(&self, open: &OpenProject) -> Result<Vec<Unavailable>, String> {
        let subject = self.who.and_then(diaries::subject);
        let time = |text: &str, blank| match text.trim() {
            "" => Ok(blank),
            text => spelling::time(text, true).ok_or_else(|| format!("\"{text}\" is not a time of day")),
        };
        let hours = stretch(time(&self.hours[0], Clock::DAY_START)?, time(&self.hours[1], Clock::DAY_END)?)
            .map_err(|it| it.message)?;
        let (dates, calendar) = (closed_dates(&self.dates)?, &open.calendar);
        let taught: Vec<_> = dates.iter().copied().filter(|&date| calendar.teaching_day(date).is_some()).collect();
        if taught.is_empty() && !dates.is_empty() {
            return Err("there is no teaching then".to_owned());
        }
        Ok(subject
            .into_iter()
            .flat_map(|it| taught.iter().map(move |&date| Unavailable::on(it, date, hours, None)))
            .collect())
    }
}

impl Dialog for Absence {
    fn title(&self) -> &str {
        "Unavailable on some dates"
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        let Some((open, project)) = open.map(|it| (it, it.project())) else { return ui.close() };
        form::show(ui, "absence", |ui| {
            let (kind, label) = (self.kind, self.kind.words().0.to_owned());
            form::menu(ui, "What", (&mut self.kind, label), || KINDS.map(|it| (it, it.words().0.to_owned())).into());
            self.who.take_if(|_| kind != self.kind);
            let label = self.who.map_or("Choose one".to_owned(), |it| it.name(project).into_owned());
            form::menu(ui, "Name", (&mut self.who, label), || {
                diaries::in_order(self.kind.members(project), project)
                    .into_iter()
                    .map(|it| (Some(it), it.name(project).into_owned()))
                    .collect()
            });
            form::text(ui, "Dates", &mut self.dates, "2027-03-08, or 2027-03-08 to 2027-03-19");
            form::text(ui, "From", &mut self.hours[0], "The start of the day");
            form::text(ui, "Until", &mut self.hours[1], "The end of the day");
        });
        let rows = self.rows(open).inspect_err(|fault| form::fault(ui, fault)).unwrap_or_default();
        ui.label(widgets::muted("Repair then finds other places for the meetings of those dates alone."));
        buttons(ui, |ui| {
            if ui.add_enabled(!rows.is_empty(), widgets::primary(ui, None, "Mark as unavailable")).clicked() {
                let (first, days) = (rows[0].date, words::count(rows.len(), "date", "dates"));
                actions.edit(format!("Unavailable on {days}"), |project| {
                    let new: Vec<_> = rows.into_iter().filter(|it| !project.unavailable.contains(it)).collect();
                    project.unavailable.rows_mut().extend(new);
                });
                self.who.into_iter().for_each(|who| actions.send(Go::Focus(Focus::Week(who))));
                first.into_iter().for_each(|date| actions.send(Go::Date(date)));
                ui.close();
            }
            cancel_button(ui);
        });
    }
}
