//! The keys of the grid: they walk between events, and carry the one that is held.

use egui::{Context, FocusDirection, Key, Modifiers};

use super::{Grip, Hand, Moving, room_shown};
use crate::advice::moves::Target;
use crate::gui::action::{Action, Actions};
use crate::gui::navigation::{self, Focus, Go};
use crate::gui::open_project::OpenProject;
use crate::model::{EventId, Id, Project, RoomId, Slot};

/// Each arrow's step across and down.
const ARROWS: [(Key, (isize, isize)); 4] =
    [(Key::ArrowLeft, (-1, 0)), (Key::ArrowRight, (1, 0)), (Key::ArrowUp, (0, -1)), (Key::ArrowDown, (0, 1))];

impl Moving {
    pub(super) fn read_keys(&mut self, ctx: &Context, open: &OpenProject, actions: &mut Actions) {
        let is_adding = ctx.input(|input| input.modifiers.shift);
        let pressed = |key: Key| ctx.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        let (project, focus) = (open.project(), open.navigation.focus);
        // Both grids have lines, which are days or rooms, with the periods along each.
        let arrow = ARROWS.into_iter().find(|&(key, _)| pressed(key)).map(|(_, (across, down))| match focus {
            Focus::Week(_) => Step { lines: across, along: down },
            Focus::AllRooms { .. } => Step { lines: down, along: across },
        });
        if arrow.is_some() {
            ctx.memory_mut(|memory| memory.move_focus(FocusDirection::None));
        }
        if let Focus::AllRooms { day } = focus {
            for (_, days) in [(Key::PageUp, -1), (Key::PageDown, 1)].into_iter().filter(|&(key, _)| pressed(key)) {
                actions.send(Go::Focus(Focus::AllRooms { day: stepped(day, days, project.week.days.len()) }));
            }
        }
        if pressed(Key::Escape) && self.hand.take().is_none() {
            actions.send(Go::Select(None));
        }
        match &mut self.hand {
            Some(hand) if hand.grip == Grip::Keys => {
                let aim = hand.aim.unwrap_or_else(|| first_aim(hand, open));
                let aim = match arrow {
                    Some(step) => carried(aim, step, open),
                    None if pressed(Key::N) => next_best(hand, open, Some(aim)).unwrap_or(aim),
                    None => aim,
                };
                let aim = Some(on_grid(aim, hand, open));
                hand.has_stepped |= std::mem::replace(&mut hand.aim, aim) != aim;
                hand.is_let_go = pressed(Key::Enter) || pressed(Key::Space);
            }
            Some(_) => {}
            None if pressed(Key::Enter) || pressed(Key::Space) => self.pick_up_selected(open, actions),
            None => match arrow.and_then(|step| neighbour(open, step)) {
                Some(event) if is_adding => {
                    actions.send(Action::Select([open.navigation.selection(), &[event]].concat()));
                    // Any move scrolls to the event chosen last.
                    actions.send(Go::Focus(focus));
                }
                Some(event) => actions.send(Go::Select(Some(event))),
                None => {}
            },
        }
    }
}

#[derive(Clone, Copy)]
struct Step {
    lines: isize,
    along: isize,
}

fn stepped(index: usize, by: isize, count: usize) -> usize {
    index.saturating_add_signed(by).min(count.saturating_sub(1))
}

/// Where the event is, or for one without a place the best that it could have.
fn first_aim(hand: &mut Hand, open: &OpenProject) -> Target {
    let place = open.project().timetable[hand.event];
    let own = place.time.map(|time| Target { time: time.as_period(), room: place.room });
    own.or_else(|| next_best(hand, open, None)).unwrap_or(Slot { day: 0, period: 0 }.into())
}

fn carried(aim: Target, step: Step, open: &OpenProject) -> Target {
    let project = open.project();
    let time = Slot { period: aim.time.period.saturating_add_signed(step.along), ..aim.time };
    match open.navigation.focus {
        Focus::Week(_) => on_day(project, time, stepped(time.day, step.lines, project.week.days.len())).into(),
        Focus::AllRooms { .. } => {
            let room = aim.room.map(|room| RoomId::new(stepped(room.index(), step.lines, project.rooms.len())));
            Target { time, room }
        }
    }
}

/// The period of `day` that is nearest by the clock.
fn on_day(project: &Project, time: Slot, day: usize) -> Slot {
    let periods = &project.week.days[time.day].periods;
    let clock = periods[time.period.min(periods.len() - 1)].start;
    let nearest = project.week.days[day].periods.iter().enumerate().min_by_key(|(_, it)| it.start.0.abs_diff(clock.0));
    Slot { day, period: nearest.map_or(0, |(period, _)| period) }
}

/// The nearest cell of the grid that is shown.
fn on_grid(aim: Target, hand: &mut Hand, open: &OpenProject) -> Target {
    let project = open.project();
    match open.navigation.focus {
        Focus::Week(_) => Target { time: on_day(project, aim.time, aim.time.day), room: room_shown(open, hand.event) },
        Focus::AllRooms { day } => {
            let time = on_day(project, aim.time, day);
            let first = project.rooms.ids().next().filter(|_| project.events[hand.event].needs_room());
            Target { time, room: aim.room.or_else(|| hand.hint(time.into()).plan.to.room).or(first) }
        }
    }
}

/// Of the grid's starts that fit, the cheapest, or the one that comes `after` in order of cost.
fn next_best(hand: &mut Hand, open: &OpenProject, after: Option<Target>) -> Option<Target> {
    let is_shown = |time: &Slot| !matches!(open.navigation.focus, Focus::AllRooms { day } if day != time.day);
    let room = room_shown(open, hand.event);
    let hints = open.project().week.slots().filter(is_shown).map(|time| hand.hint(Target { time, room }));
    let mut fitting: Vec<_> = hints.filter(|it| it.plan.fits() && !it.plan.moves.is_empty()).collect();
    fitting.sort_by_key(|it| it.plan.cost());
    let next = fitting
        .iter()
        .position(|it| it.plan.to.time == after.map(|aim| aim.time).map(crate::model::Start::Period))
        .map_or(0, |index| index + 1);
    let place = fitting.get(next).or(fitting.first())?.plan.to;
    Some(Target { time: place.time?.as_period(), room: place.room })
}

/// The event that an arrow leads to from the selected one, or the grid's first.
fn neighbour(open: &OpenProject, step: Step) -> Option<EventId> {
    let (project, focus) = (open.project(), open.navigation.focus);
    let position = |event: EventId| {
        let (time, room) = (project.timetable[event].time?, project.timetable[event].room);
        let line =
            if let Focus::Week(_) = focus { time.as_period().day } else { room.map_or(project.rooms.len(), Id::index) };
        Some((line, project.week.start_of(time.as_period()).0, event))
    };
    let mut all: Vec<_> =
        navigation::events_in(focus, project, &open.attendance).into_iter().filter_map(position).collect();
    all.sort_unstable();
    let Some(index) = all.iter().position(|&(.., event)| open.navigation.selected == Some(event)) else {
        return all.first().map(|&(.., event)| event);
    };
    let (line, clock, _) = all[index];
    let next = match step.lines {
        0 => all.get(index.checked_add_signed(step.along)?),
        lines => (all.iter().filter(|it| it.0.cmp(&line) == lines.cmp(&0)))
            .min_by_key(|it| (it.0.abs_diff(line), it.1.abs_diff(clock))),
    };
    next.map(|&(.., event)| event)
}
