//! Moves, cancels or restaffs a meeting, and asks whether that is for this date, from this date on, or for every week.

use egui::Ui;

use super::form;
use super::frame::buttons;
use crate::advice::dates::{Alteration, Amendment, Planner, Reach};
use crate::gui::action::{Actions, Dialog};
use crate::gui::job::Enquiry;
use crate::gui::navigation::Go;
use crate::gui::open_project::{OpenProject, Version};
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::gui::words;
use crate::model::{EventId, Project, RoomId, Sitting, StaffId, TermDay, sorted, wording};
use crate::rules::{Breach, Who};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Move,
    Restaff,
    Cancel,
}

pub struct Amend {
    title: String,
    purpose: Purpose,
    planner: Planner,
    /// As it is held now, and as it is asked to be.
    home: Sitting,
    asked: Sitting,
    reach: Reach,
    note: String,
    places: Enquiry<(), Vec<Sitting>>,
    /// What is amiss with the change itself, or else the hard rules that it would break.
    verdict: Enquiry<(Version, Amendment), Option<Objections>>,
}

type Objections = Result<Vec<String>, String>;

impl Amend {
    const PLACES: usize = 4;

    /// `None` if the weekly timetable has no such meeting.
    pub fn new(open: &OpenProject, key: (EventId, TermDay), purpose: Purpose) -> Option<Amend> {
        let planner = Planner::new(open.project(), &open.attendance, Some(jiff::Zoned::now().date()));
        let verb = match purpose {
            Purpose::Move if planner.is_missed(key) => "Make up",
            Purpose::Move => "Move",
            Purpose::Restaff => "Another teacher for",
            Purpose::Cancel => "Cancel",
        };
        let (home, date) = (planner.sitting(key)?, wording::date(open.calendar.date(key.1)?));
        let title = format!("{verb} {} of {date}", open.project().events[key.0].name);
        let (note, places, verdict) = Default::default();
        Some(Amend {
            title,
            purpose,
            planner,
            asked: home.clone(),
            home,
            reach: Reach::ThisDate,
            note,
            places,
            verdict,
        })
    }

    /// Where it was dropped.
    pub fn to(self, asked: Sitting) -> Amend {
        Amend { asked, ..self }
    }

    /// It names only what differs, so that later dates keep their own changes.
    fn amendment(&self, open: &OpenProject) -> Option<Amendment> {
        let (home, asked, calendar) = (&self.home, &self.asked, &open.calendar);
        let is_whole = self.reach == Reach::EveryWeek && self.purpose == Purpose::Move;
        let alteration = match self.purpose {
            Purpose::Cancel => Alteration::Cancel,
            _ if home == asked && !is_whole && (calendar.is_closed(home.on) || !self.planner.is_missed(home.key())) => {
                return None;
            }
            _ => Alteration::Change {
                date: calendar.date(asked.on).filter(|_| is_whole || asked.on != home.on),
                start: Some(asked.hours.start).filter(|&it| is_whole || it != home.hours.start),
                rooms: if is_whole || asked.rooms != home.rooms { asked.rooms.clone() } else { Vec::new() },
                staff: if asked.staff == home.staff { Vec::new() } else { asked.staff.clone() },
            },
        };
        Some(Amendment {
            event: home.event,
            date: calendar.date(home.origin)?,
            alteration,
            reach: self.reach,
            note: self.note.trim().into(),
        })
    }

    fn place_fields(&mut self, ui: &mut Ui, open: &OpenProject) {
        let (project, calendar, asked) = (open.project(), &open.calendar, self.asked.clone());
        let (mut on, mut start) = (asked.on, asked.hours.start);
        let label = calendar.date(on).map(wording::full_date).unwrap_or_default();
        form::menu(ui, "Date", (&mut on, label), || {
            let (mut later, earlier): (Vec<_>, Vec<_>) =
                calendar.teaching_days().partition(|it| it.1.week >= self.home.on.week);
            later.extend(earlier);
            later.into_iter().map(|(date, day)| (day, format!("{} · week {}", wording::date(date), day.week))).collect()
        });
        let starts = |day: usize| {
            let all = sorted(project.week.days[day].periods.iter().map(|it| it.start).chain([self.home.hours.start]));
            Vec::from_iter(all.into_iter().filter_map(|it| project.hours_on(&asked, day, it)))
        };
        form::menu(ui, "Time", (&mut start, project.week.hours_label(asked.hours)), || {
            starts(on.day).into_iter().map(|it| (it.start, project.week.hours_label(it))).collect()
        });
        if (on, start) != (asked.on, asked.hours.start)
            && let Some(hours) = starts(on.day).into_iter().min_by_key(|it| it.start.0.abs_diff(start.0))
        {
            let moved = Sitting { on, hours, ..asked };
            self.asked = self.planner.housed(&moved).unwrap_or(moved);
        }
        for at in 0..self.asked.rooms.len() {
            let mut room = self.asked.rooms[at];
            let (name, label) = (
                if at == 0 { "Room".to_owned() } else { format!("Room {}", at + 1) },
                project.rooms[room].name.clone(),
            );
            let with = |room: RoomId| Sitting { rooms: vec![room], ..self.asked.clone() };
            form::menu(ui, &name, (&mut room, label), || {
                let is_own = |it: &Breach| project.events[it.0.events[0]].rooms_needed == 1 || it.1.is_some();
                let against =
                    |room| self.planner.trial.of_rooms(&with(room)).into_iter().find(|it| it.0.is_hard() && is_own(it));
                let mut all: Vec<_> =
                    project.rooms.ids().map(|it| (against(it).map(|it| it.0.rule.label()), it)).collect();
                all.sort_by_key(|&(against, room)| (against.is_some(), project.rooms[room].capacity));
                let label = |against: Option<&str>, room| {
                    words::dotted(&[
                        &Who::Room(room).name(project),
                        &words::seats(&project.rooms[room]),
                        against.unwrap_or("free"),
                    ])
                };
                all.into_iter().map(|(against, room)| (room, label(against, room))).collect()
            });
            self.asked.rooms[at] = room;
        }
        self.asked.rooms.sort_unstable();
    }

    fn staff_fields(&mut self, ui: &mut Ui, project: &Project) {
        let mut staff: Vec<Option<StaffId>> = self.asked.staff.iter().copied().map(Some).collect();
        staff.resize(self.home.staff.len().max(1), None);
        for (at, own) in staff.iter_mut().enumerate() {
            let name = if at == 0 { "Teacher".to_owned() } else { format!("Teacher {}", at + 1) };
            let label = own.map_or("Choose one".to_owned(), |it| project.staff[it].name.clone());
            form::menu(ui, &name, (own, label), || {
                let is_busy =
                    |staff| self.planner.trial.is_staff_busy(&Sitting { staff: vec![staff], ..self.asked.clone() });
                let pool = &project.events[self.home.event].staff_from;
                let all = sorted(
                    project
                        .staff
                        .entries()
                        .map(|(id, it)| (is_busy(id), !pool.contains(&id), wording::natural(&it.name), id)),
                );
                let label = |is_busy, id: StaffId| {
                    words::dotted(&[
                        &project.staff[id].name,
                        if pool.contains(&id) { "in its pool" } else { "" },
                        if is_busy { "busy" } else { "free" },
                    ])
                };
                all.into_iter().map(|(is_busy, .., id)| (Some(id), label(is_busy, id))).collect()
            });
        }
        self.asked.staff = sorted(staff.into_iter().flatten());
    }

    fn free_places(&mut self, ui: &mut Ui, open: &OpenProject) {
        let (planner, key, project) = (&self.planner, self.home.key(), open.project());
        let places = self.places.answer(ui.ctx(), (), || {
            let mut planner = planner.clone();
            move |_: &dyn Fn() -> bool| planner.make_up_places(key, Self::PLACES)
        });
        ui.label(widgets::muted(match places {
            None => "Looking for free places…",
            Some(places) if places.is_empty() => "No other time of the term is free for it.",
            Some(_) => "The nearest free places",
        }));
        ui.horizontal_wrapped(|ui| {
            for place in places.into_iter().flatten() {
                let date = open.calendar.date(place.on).map(wording::date).unwrap_or_default();
                let label = words::dotted(&[
                    &format!("{date} {}", place.hours.start),
                    &project.room_names(place.rooms.iter().copied(), ", "),
                ]);
                if ui.add(egui::Button::new(label).selected(*place == self.asked)).clicked() {
                    self.asked = place.clone();
                }
            }
        });
    }
}

impl Dialog for Amend {
    fn title(&self) -> &str {
        &self.title
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        let Some(open) = open else { return ui.close() };
        ui.horizontal(|ui| {
            let reaches = [
                (Reach::ThisDate, "This date"),
                (Reach::Onward, "From this date on"),
                (Reach::EveryWeek, "Every week"),
            ];
            reaches.into_iter().for_each(|(reach, label)| _ = ui.radio_value(&mut self.reach, reach, label));
        });
        form::show(ui, "meeting", |ui| {
            match self.purpose {
                Purpose::Move => self.place_fields(ui, open),
                Purpose::Restaff => self.staff_fields(ui, open.project()),
                Purpose::Cancel => {}
            }
            form::text(ui, "Why", &mut self.note, "Those who attend are told");
        });
        if self.purpose == Purpose::Move {
            self.free_places(ui, open);
        }
        let amendment = self.amendment(open);
        let verdict = amendment.clone().and_then(|amendment| {
            let question = (open.shown(), Amendment { note: String::new(), ..amendment.clone() });
            let prepare = || {
                let (before, mut after) = (open.project().clone(), open.project().clone());
                move |_: &dyn Fn() -> bool| {
                    Some(amendment.apply(&mut after).map(|()| Amendment::objections(&before, &after)))
                }
            };
            self.verdict.answer(ui.ctx(), question, prepare).cloned().flatten()
        });
        let palette = Palette::of(ui);
        match &verdict {
            None if amendment.is_none() => widgets::banner(ui, Icon::Info, palette.muted, "Choose what is to change."),
            None => widgets::banner(ui, Icon::Info, palette.muted, "Checking…"),
            Some(Err(fault)) => form::fault(ui, fault),
            Some(Ok(against)) if against.is_empty() => {
                widgets::banner(ui, Icon::Check, palette.good, "Nothing stands in the way.")
            }
            Some(Ok(against)) => form::fault(ui, &form::some(against)),
        }
        buttons(ui, |ui| {
            let label = match (self.purpose, &verdict) {
                (_, Some(Ok(against))) if !against.is_empty() => "Change it anyway",
                (Purpose::Cancel, _) => "Cancel the class",
                _ => "Change it",
            };
            let is_ready = matches!(verdict, Some(Ok(_))) && !open.is_solving();
            if let (true, Some(amendment)) =
                (ui.add_enabled(is_ready, widgets::primary(ui, None, label)).clicked(), amendment)
            {
                actions.edit(self.title.clone(), move |project| _ = amendment.apply(project));
                actions.send(Go::Week(Some(self.asked.on.week)));
                actions.send(Go::Meeting(self.home.origin));
                ui.close();
            }
            if ui.button("Leave it").clicked() {
                ui.close();
            }
        });
    }
}
