//! Finds a free room, or a time at which some people are all free, and books it.

use egui::Ui;

use super::form;
use super::frame::{buttons, cancel_button};
use crate::advice::dates::{Enquirer, Needs, When};
use crate::formats::export;
use crate::formats::import::spelling;
use crate::gui::action::{Actions, Dialog};
use crate::gui::job::Enquiry;
use crate::gui::navigation::{Focus, Go};
use crate::gui::open_project::{OpenProject, Version};
use crate::gui::widgets::{self, Row};
use crate::gui::{theme, words};
use crate::model::{Clock, Id, Period, Person, Project, RoomId, TermDay, bounds};
use crate::rules::Who;
use crate::schema::{self, Names, TableKind};

/// The fields as they are typed.
#[derive(Clone, Default, PartialEq)]
struct Fields {
    date: String,
    /// With no date. `None` is any.
    day: Option<usize>,
    weeks: String,
    /// Blank asks for a time.
    start: String,
    minutes: String,
    seats: String,
    features: Vec<String>,
    area: String,
    people: String,
}

/// A time and a room, or no room.
type Offer = (When, Period, Option<RoomId>);

#[derive(Default)]
struct Found {
    needs: Needs,
    /// Each with how many rooms are free then.
    offers: Vec<(Offer, usize)>,
    fault: String,
}

pub struct Booking {
    fields: Fields,
    name: String,
    found: Enquiry<(Version, Fields), Found>,
    chosen: Option<Offer>,
    /// What was drawn on the grid. It is chosen whenever it is on offer and nothing else is.
    drawn: Option<Offer>,
    refusal: String,
}

impl Fields {
    fn needs(&self, project: &Project) -> Result<Needs, String> {
        let tables = [TableKind::Staff, TableKind::Groups, TableKind::Students];
        let known = Names::new("teacher, group or student", tables.into_iter().flat_map(|it| it.names_in(project)));
        let person = |name| {
            let at = known.find(name).map_err(|it| format!("{}. {}", it.message, it.remedy))?;
            Ok(
                match (at.checked_sub(project.staff.len()), at.checked_sub(project.staff.len() + project.groups.len()))
                {
                    (_, Some(student)) => Person::Student(Id::new(student)),
                    (Some(group), None) => Person::Group(Id::new(group)),
                    (None, None) => Person::Staff(Id::new(at)),
                },
            )
        };
        let people = known.split(self.people.trim()).into_iter().map(person).collect::<Result<_, String>>()?;
        let seats = Some(self.seats.trim()).filter(|it| !it.is_empty());
        let seats = seats
            .map(|it| it.parse().ok().filter(|&it| it <= bounds::HEADCOUNT).ok_or("the seats are a whole number"))
            .transpose()?;
        Ok(Needs { seats, features: self.features.clone(), area: self.area.clone(), people })
    }

    fn days(&self, project: &Project) -> Result<Vec<When>, String> {
        if !self.date.trim().is_empty() {
            return Ok(vec![When::on(&crate::model::Calendar::of(project), export::date(&self.date)?)?]);
        }
        let weeks = spelling::weeks(&self.weeks).parse()?;
        let days = (0..project.week.days.len()).filter(|&day| self.day.is_none_or(|it| it == day));
        Ok(days.map(|day| When { day, weeks }).collect())
    }

    fn search(&self, project: &Project) -> Result<Found, String> {
        let (needs, days) = (self.needs(project)?, self.days(project)?);
        let minutes = self.minutes.trim().parse().ok().filter(|it| (1..=Clock::DAY_END.0).contains(it));
        let minutes: u16 = minutes.ok_or("the length is a whole number of minutes")?;
        let start = Some(self.start.trim()).filter(|it| !it.is_empty());
        let start = start
            .map(|it| spelling::time(it, true).ok_or_else(|| format!("\"{it}\" is not a time of day")))
            .transpose()?;
        let (enquirer, mut found) = (Enquirer::new(project, &needs), Found { needs, ..Found::default() });
        for when in days {
            match start.map(|start| Period { start, end: Clock(start.0 + minutes) }) {
                Some(hours) => {
                    found.offers.extend(
                        enquirer.free_rooms(when, hours).into_iter().map(|room| ((when, hours, Some(room)), 1)),
                    );
                    found.fault = form::some(&enquirer.obstacles(when, hours));
                }
                None => {
                    let offer =
                        |(hours, rooms): (Period, Vec<RoomId>)| ((when, hours, rooms.first().copied()), rooms.len());
                    found.offers.extend(enquirer.free_times(when, minutes).into_iter().map(offer));
                }
            }
        }
        Ok(found)
    }

    fn show(&mut self, ui: &mut Ui, open: &OpenProject) {
        let project = open.project();
        if !open.calendar.is_empty() {
            form::text(ui, "Date", &mut self.date, "YYYY-MM-DD, or blank for weeks");
        }
        if self.date.trim().is_empty() {
            let label = |day: Option<usize>| day.map_or("Any".to_owned(), |it| project.week.days[it].name.clone());
            let (days, chosen) = ([None].into_iter().chain((0..project.week.days.len()).map(Some)), label(self.day));
            form::menu(ui, "Day", (&mut self.day, chosen), || days.map(|it| (it, label(it))).collect());
            form::text(ui, "Weeks", &mut self.weeks, "All, or such as 3 or 1-6");
        }
        form::text(ui, "From", &mut self.start, "Blank to find a time");
        form::text(ui, "Minutes", &mut self.minutes, "");
        form::text(ui, "For", &mut self.people, "Staff and groups, with ; between");
        form::text(ui, "Seats", &mut self.seats, "As many as they need");
        let label = if self.features.is_empty() { "Nothing special".to_owned() } else { self.features.join(", ") };
        let own = self.features.clone();
        form::menu(ui, "With", (&mut self.features, label), || {
            let toggled = |it: String| match own.contains(&it) {
                true => (own.iter().filter(|own| **own != it).cloned().collect(), format!("Without {it}")),
                false => ([own.clone(), vec![it.clone()]].concat(), it),
            };
            schema::features(project).into_iter().map(toggled).collect()
        });
        let label = |area: &str| if area.is_empty() { "Anywhere".to_owned() } else { area.to_owned() };
        let chosen = label(&self.area);
        form::menu(ui, "Where", (&mut self.area, chosen), || {
            [String::new()].into_iter().chain(schema::areas(project)).map(|it| (it.clone(), label(&it))).collect()
        });
    }
}

impl Booking {
    const LINES: f32 = 13.0;

    /// For the date and the people in view.
    pub fn new(open: &OpenProject) -> Booking {
        let project = open.project();
        let day = if let Focus::AllRooms { day } = open.navigation.focus { day } else { 0 };
        let people = people(open.navigation.weeks().into_iter().take(1), project);
        let date = open.week().and_then(|week| open.calendar.date(TermDay { week, day })).map(|it| it.to_string());
        let minutes = project.week.days[0].periods[0].minutes().to_string();
        let fields = Fields { date: date.unwrap_or_default(), minutes, people, ..Fields::default() };
        Booking {
            fields,
            name: String::new(),
            found: Enquiry::default(),
            chosen: None,
            drawn: None,
            refusal: String::new(),
        }
    }

    /// For some hours that were drawn in the lines of `whose`.
    pub fn drawn(open: &OpenProject, date: jiff::civil::Date, hours: Period, whose: &[Who]) -> Booking {
        let room = whose.iter().find_map(|&who| if let Who::Room(room) = who { Some(room) } else { None });
        let drawn = When::on(&open.calendar, date).ok().zip(room).map(|(when, room)| (when, hours, Some(room)));
        let fields = Fields {
            date: date.to_string(),
            start: hours.start.to_string(),
            minutes: hours.minutes().to_string(),
            people: people(whose.iter().copied(), open.project()),
            ..Fields::default()
        };
        Booking { fields, drawn, ..Booking::new(open) }
    }
}

/// Those that can be booked for, as they are typed.
fn people(whose: impl Iterator<Item = Who>, project: &Project) -> String {
    let people = whose.filter(|who| matches!(who, Who::Person(person) if !matches!(person, Person::Member(_))));
    Vec::from_iter(people.map(|who| who.name(project))).join("; ")
}

impl Dialog for Booking {
    fn title(&self) -> &str {
        "Find a room or a time"
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        let Some((open, project)) = open.map(|it| (it, it.project())) else { return ui.close() };
        let mut needs = None;
        ui.horizontal_top(|ui| {
            ui.set_height(theme::ROW * Self::LINES);
            ui.vertical(|ui| {
                ui.set_width(330.0);
                form::show(ui, "needs", |ui| {
                    self.fields.show(ui, open);
                    form::text(ui, "Book it as", &mut self.name, "What the event is called");
                });
            });
            ui.separator();
            ui.vertical(|ui| {
                let found = self.found.answer(ui.ctx(), (open.shown(), self.fields.clone()), || {
                    let (project, fields) = (project.clone(), self.fields.clone());
                    move |_: &dyn Fn() -> bool| {
                        fields.search(&project).unwrap_or_else(|fault| Found { fault, ..Found::default() })
                    }
                });
                let Some(found) = found else { return widgets::empty(ui, "Looking…") };
                self.chosen
                    .take_if(|chosen| found.offers.iter().all(|it| it.0 != *chosen))
                    .inspect(|_| self.refusal.clear());
                if found.offers.is_empty() && !found.fault.is_empty() {
                    return form::fault(ui, &found.fault);
                }
                let reveal = found.offers.iter().position(|it| self.chosen.is_none() && Some(it.0) == self.drawn);
                self.chosen = self.chosen.or(reveal.and(self.drawn));
                needs = Some(found.needs.clone());
                widgets::rows(ui, "offers", found.offers.len(), "Nothing that suits is free.", reveal, |ui, index| {
                    let (offer @ (when, hours, room), rooms) = found.offers[index];
                    let (room, others) = (room.map(|it| &project.rooms[it]), rooms.saturating_sub(1));
                    let name = room.map_or("no room is free", |it| &it.name);
                    let text = format!(
                        "{}, {} · {name}",
                        when.label(project, &open.calendar),
                        project.week.hours_label(hours)
                    );
                    let remark = if others > 0 {
                        format!("or {}", words::count(others, "other", "others"))
                    } else {
                        room.map(|it| it.building.clone()).unwrap_or_default()
                    };
                    let row = Row {
                        text: &text,
                        remark: &remark,
                        figure: &room.map(words::seats).unwrap_or_default(),
                        selected: self.chosen == Some(offer),
                        ..Row::default()
                    };
                    if row.show(ui).clicked() {
                        (self.chosen, self.refusal) = (Some(offer), String::new());
                    }
                });
            });
        });
        if !self.refusal.is_empty() {
            form::fault(ui, &self.refusal);
        }
        buttons(ui, |ui| {
            let label = if self.chosen.is_some_and(|it| it.2.is_none()) { "Book it without a room" } else { "Book it" };
            let (chosen, button) = (self.chosen.zip(needs), widgets::primary(ui, None, label));
            if let (true, Some(((when, hours, room), needs))) =
                (ui.add_enabled(chosen.is_some(), button).clicked(), chosen)
            {
                let mut after = open.document.project().clone();
                match needs.book(&mut after, &self.name, (when, hours), room) {
                    Err(reasons) => self.refusal = form::some(&reasons),
                    Ok(event) => {
                        let name = after.events[event].name.clone();
                        actions.edit(format!("Book {name}"), |project| *project = after);
                        actions.send(when.date(&open.calendar).map_or(Go::Week(None), Go::Date));
                        actions.send(Go::Event(event));
                        actions.tell(format!("Booked {name}."));
                        ui.close();
                    }
                }
            }
            cancel_button(ui);
        });
    }

    fn width(&self) -> f32 {
        800.0
    }
}
