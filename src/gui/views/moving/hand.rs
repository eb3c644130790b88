//! An event that has been picked up, and what is known about each cell that it could be put in.

use std::collections::HashMap;
use std::rc::Rc;

use egui::Ui;

use super::hint::Hint;
use super::{Basis, plans, rows};
use crate::advice::dates::Planner;
use crate::advice::moves::{Adviser, Plan, Target, starts};
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::gui::words;
use crate::model::{EventId, Place, Project, Sitting, Start};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grip {
    /// Dragged, and put down by letting go.
    Pointer,
    /// Picked up by a command, and put down by Enter or a click.
    Keys,
}

pub struct Hand {
    pub event: EventId,
    pub grip: Grip,
    /// The other selected events, which go as far in the same direction.
    pub company: Vec<EventId>,
    pub aim: Option<Target>,
    /// The other event that is aimed at.
    pub over: Option<EventId>,
    /// The cell that a drag began in, until the pointer leaves it. A long event is not moved by being held at its end.
    pub grabbed_at: Option<Target>,
    pub has_travelled: bool,
    /// Set by the keys, for the grid to act on: the aim is to be scrolled into sight, or the event put down.
    pub has_stepped: bool,
    pub is_let_go: bool,
    pub(super) basis: Basis,
    adviser: Adviser,
    /// In a week with dates, the one meeting that is held.
    dated: Option<(Planner, Sitting)>,
    /// Worked out as cells come into sight, since all rooms at all times would be thousands.
    hints: HashMap<Target, Rc<Hint>>,
    swaps: HashMap<(EventId, bool), Option<Plan>>,
}

impl Hand {
    pub(super) fn new(basis: Basis, adviser: Adviser, event: EventId, grip: Grip) -> Hand {
        Hand {
            event,
            grip,
            company: Vec::new(),
            aim: None,
            over: None,
            grabbed_at: None,
            has_travelled: false,
            has_stepped: false,
            is_let_go: false,
            basis,
            adviser,
            dated: None,
            hints: HashMap::new(),
            swaps: HashMap::new(),
        }
    }

    pub(super) fn with_just(self, planner: Planner, meeting: Sitting) -> Hand {
        Hand { dated: Some((planner, meeting)), ..self }
    }

    pub fn meeting(&self) -> Option<&Sitting> {
        self.dated.as_ref().map(|it| &it.1)
    }

    /// The same hold, on a solve's next timetable.
    pub(super) fn on(self, basis: Basis, adviser: Adviser) -> Hand {
        Hand { basis, adviser, hints: HashMap::new(), swaps: HashMap::new(), ..self }
    }

    /// Whether all of its company would stay within the week.
    pub fn reaches(&self, start: Start) -> bool {
        let project = self.adviser.project();
        let from = project.timetable[self.event].time;
        self.company.iter().all(|&other| from.and_then(|from| starts::shifted(project, other, (from, start))).is_some())
    }

    /// Those of its starts that it [`reaches`](Self::reaches). There may be none.
    pub fn starts(&self) -> Vec<Start> {
        starts::offered(self.adviser.project(), self.event).into_iter().filter(|&it| self.reaches(it)).collect()
    }

    /// `None` where its company would not stay within the week.
    pub fn hint(&mut self, target: Target) -> Option<Rc<Hint>> {
        if let Some(hint) = self.hints.get(&target) {
            return Some(Rc::clone(hint));
        }
        let plan = match &mut self.dated {
            Some((planner, home)) => planner.hint(home, target),
            None if self.company.is_empty() => self.adviser.hint(self.event, target),
            None => self.adviser.hint_together(self.event, target, &self.company)?,
        };
        let hint = Rc::new(Hint::of(plan, self.adviser.project()));
        self.hints.insert(target, Rc::clone(&hint));
        Some(hint)
    }

    /// The swap with the event that is aimed at. Where the grid chooses the room, rooms are swapped too.
    pub fn swap(&mut self) -> Option<(EventId, Plan)> {
        let (other, with_rooms) =
            (self.over.filter(|_| self.dated.is_none() && self.company.is_empty())?, self.aim?.room.is_some());
        let swap = self.swaps.entry((other, with_rooms));
        Some((other, swap.or_insert_with(|| self.adviser.swap(self.event, other, with_rooms)).clone()?))
    }

    /// The inspector's page: all about the cell that is aimed at.
    pub fn describe(&mut self, ui: &mut Ui, project: &Project) {
        let palette = Palette::of(ui);
        match self.aim.and_then(|aim| Some((aim, self.hints.get(&aim)?))) {
            Some((aim, hint)) => {
                let plan = &hint.plan;
                ui.label(widgets::strong(plans::place(project, plan.to)));
                match () {
                    _ if plan.moves.is_empty() && plan.fits() => {
                        widgets::banner(ui, Icon::Info, palette.muted, "This is where it is now.")
                    }
                    _ if plan.fits() && self.dated.is_some() => {
                        widgets::banner(ui, Icon::Check, palette.good, "It fits on that date.")
                    }
                    _ if plan.fits() => {
                        widgets::banner(ui, Icon::Check, palette.good, &format!("Fits: {}.", plans::cost(plan.cost())))
                    }
                    _ => plans::reasons(ui, &hint.reasons),
                }
                plans::by_rule(ui, plan);
                let followers: Vec<_> = plan.moves.iter().filter(|it| it.event != plan.event).collect();
                if !followers.is_empty() {
                    widgets::caption(ui, "Moves with it");
                    followers.into_iter().for_each(|it| drop(ui.label(plans::step(project, it))));
                }
                if let Some((other, Some(swap))) =
                    self.over.and_then(|other| Some((other, self.swaps.get(&(other, aim.room.is_some()))?)))
                {
                    plans::swap_heading(ui, project, other, swap);
                    if swap.fits() {
                        widgets::banner(ui, Icon::Check, palette.good, &format!("Fits: {}.", plans::cost(swap.cost())));
                        plans::by_rule(ui, swap);
                    }
                }
            }
            None if !self.company.is_empty() => {
                ui.label("They stay as they are. Only the marked cells keep all of them within the week.");
            }
            None if project.timetable[self.event] == Place::default() => drop(ui.label("Drop it on the grid.")),
            None => drop(ui.label("Off the grid, it stays where it is.")),
        }
        ui.separator();
        ui.label(
            widgets::muted(words::sentence(match self.grip {
                Grip::Pointer => "Let go to put it down. Escape puts it back",
                Grip::Keys => {
                    "Arrows move it, and N finds the next best place. Enter puts it down, and Escape puts it back"
                }
            }))
            .small(),
        );
        if project.events[self.event].pattern.is_some() && self.dated.is_none() {
            self.list_rows(ui, project);
        }
    }

    /// Every row, also one that the grid does not show. A click puts the event down there.
    fn list_rows(&mut self, ui: &mut Ui, project: &Project) {
        let (offered, room) = (self.starts(), self.aim.and_then(|aim| aim.room));
        let aimed = offered.iter().position(|&time| self.aim.is_some_and(|aim| aim.time == time));
        widgets::caption(
            ui,
            &room.map_or("Its rows".to_owned(), |it| format!("Its rows in {}", project.rooms[it].name)),
        );
        // While the pointer is here, the list is the user's to scroll.
        let reveal = aimed.filter(|_| !ui.rect_contains_pointer(ui.max_rect()));
        widgets::rows(ui, "rows", offered.len(), "", reveal, |ui, index| {
            let target = Target { time: offered[index], room };
            if rows::line(ui, project, target.time, self.hint(target).as_deref(), aimed == Some(index), true).clicked()
            {
                (self.aim, self.over, self.is_let_go) = (Some(target), None, true);
            }
        });
    }
}
