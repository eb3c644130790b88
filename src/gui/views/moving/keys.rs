//! The keys of the grid: they walk between events, and carry the one that is held.

use egui::{Context, FocusDirection, Key, Modifiers};

use super::{Grip, Hand, Moving, room_shown};
use crate::advice::moves::{Target, starts};
use crate::gui::action::{Action, Actions};
use crate::gui::diaries;
use crate::gui::navigation::{Focus, Go};
use crate::gui::open_project::OpenProject;
use crate::model::{EventId, Start, sorted};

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
                    Some(step) => carried(hand, aim, step, open),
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
                Some((event, day)) if is_adding => {
                    actions.send(Go::Day(day));
                    actions.send(Action::Select([open.navigation.selection(), &[event]].concat()));
                    actions.send(Go::Follow(event));
                }
                Some((event, day)) => {
                    actions.send(Go::Day(day));
                    actions.send(Go::Select(Some(event)));
                }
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
    let own = place.time.map(|time| Target { time, room: place.room });
    own.or_else(|| next_best(hand, open, None)).unwrap_or_else(|| starts::offered(open.project(), hand.event)[0].into())
}

/// The event's starts that the grid has a cell for.
fn shown_starts(hand: &Hand, open: &OpenProject) -> Vec<Start> {
    let mut starts = hand.starts();
    starts.retain(|it| !matches!(open.navigation.focus, Focus::AllRooms { day } if !it.days().contains(day)));
    starts
}

/// In a week, a line is a series of starts: a day, or for a pattern a set of days with a length.
fn carried(hand: &Hand, aim: Target, step: Step, open: &OpenProject) -> Target {
    let (project, mut line, mut room) = (open.project(), shown_starts(hand, open), None);
    if let Focus::Week(_) = open.navigation.focus {
        let all = sorted(line.iter().map(|&start| starts::series(start)));
        let series = all.get(stepped(all.partition_point(|&it| it < starts::series(aim.time)), step.lines, all.len()));
        line.retain(|&start| Some(&starts::series(start)) == series);
    } else {
        let rooms = diaries::rooms_in_order(project);
        room = rooms.iter().position(|&it| aim.room == Some(it)).map(|at| rooms[stepped(at, step.lines, rooms.len())]);
    }
    line.sort_by_key(|&start| (project.clock(start), start));
    let time = match line.iter().position(|&start| start == aim.time) {
        Some(index) => Some(line[stepped(index, step.along, line.len())]),
        None => starts::nearest(project, line.into_iter(), aim.time.days(), project.clock(aim.time)),
    };
    Target { time: time.unwrap_or(aim.time), room }
}

/// The nearest cell of the grid that is shown. On a day on which its pattern has no row, the aim keeps its time.
fn on_grid(aim: Target, hand: &mut Hand, open: &OpenProject) -> Target {
    let (project, shown) = (open.project(), shown_starts(hand, open));
    let nearest = || starts::nearest(project, shown.iter().copied(), aim.time.days(), project.clock(aim.time));
    let time = if shown.contains(&aim.time) { aim.time } else { nearest().unwrap_or(aim.time) };
    match open.navigation.focus {
        Focus::Week(who) => Target { time, room: room_shown(open, who, hand.event) },
        Focus::AllRooms { .. } => {
            let first =
                diaries::rooms_in_order(project).first().copied().filter(|_| project.events[hand.event].needs_room());
            Target { time, room: aim.room.or_else(|| hand.hint(time.into())?.plan.to.room).or(first) }
        }
    }
}

/// Of the grid's starts that fit, the cheapest, or the one that comes `after` in order of cost.
fn next_best(hand: &mut Hand, open: &OpenProject, after: Option<Target>) -> Option<Target> {
    let room = open.navigation.weeks().first().and_then(|&who| room_shown(open, who, hand.event));
    let hints = shown_starts(hand, open).into_iter().filter_map(|time| hand.hint(Target { time, room }));
    let mut fitting: Vec<_> = hints.filter(|it| it.plan.fits() && !it.plan.moves.is_empty()).collect();
    fitting.sort_by_key(|it| it.plan.cost());
    let next = fitting.iter().position(|it| it.plan.to.time == after.map(|aim| aim.time)).map_or(0, |index| index + 1);
    let place = fitting.get(next).or(fitting.first())?.plan.to;
    Some(Target { time: place.time?, room: place.room })
}

/// The meeting that an arrow leads to from the selected one, or the grid's first: its event and its day.
fn neighbour(open: &OpenProject, step: Step) -> Option<(EventId, usize)> {
    let (project, focus) = (open.project(), open.navigation.focus);
    let (mut all, mut lines) = (Vec::new(), project.rooms.filled(0));
    diaries::rooms_in_order(project).into_iter().enumerate().for_each(|(line, room)| lines[room] = line);
    for event in open.navigation.events(project, &open.attendance) {
        let (Some(start), room) = (project.timetable[event].time, project.timetable[event].room) else { continue };
        let clock = project.clock(start).0;
        match focus {
            Focus::Week(_) => all.extend(start.days().iter().map(|day| (day, clock, (event, day)))),
            Focus::AllRooms { day } => {
                all.push((room.map_or(project.rooms.len(), |it| lines[it]), clock, (event, day)))
            }
        }
    }
    all.sort_unstable();
    let selected = open.navigation.selected.and_then(|event| Some((event, open.navigation.day_of(event, project)?)));
    let Some(index) = all.iter().position(|&(.., meeting)| selected == Some(meeting)) else {
        return all.first().map(|&(.., meeting)| meeting);
    };
    let (line, clock, _) = all[index];
    let next = match step.lines {
        0 => all.get(index.checked_add_signed(step.along)?),
        lines => (all.iter().filter(|it| it.0.cmp(&line) == lines.cmp(&0)))
            .min_by_key(|it| (it.0.abs_diff(line), it.1.abs_diff(clock))),
    };
    next.map(|&(.., meeting)| meeting)
}
