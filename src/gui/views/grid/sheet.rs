//! What the two grids have in common: selecting and drawing by rubber band, and aiming and dropping the event that is held.

use egui::{PointerButton, Pos2, Rect, Response, Sense, StrokeKind, Ui, Vec2, vec2};

use super::card::{self, Card, Mode, Setting};
use super::drawing::{Blank, Drawn};
use super::hints;
use super::targets::Cell;
use crate::advice::moves::{Plan, Target};
use crate::gui::action::{Action, Actions};
use crate::gui::navigation::Go;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::views::moving::{Grip, Hand, Moving};
use crate::gui::views::selection;
use crate::model::{EventId, Period, Place, Project, Slot, Start};
use crate::rules::Who;

/// Where the grid would draw each meeting of an event that had a place.
pub type Locate<'a> = &'a dyn Fn(EventId, Place) -> Vec<Rect>;

/// How far the pointer may be from the cell that it aims at, as in the break between two.
const REACH: f32 = 12.0;

/// A grid as it is laid out in this frame.
pub struct Sheet {
    background: Response,
    /// What can be seen of the cells.
    sight: Rect,
    headings: Vec2,
    /// Only while an event is held.
    pub cells: Vec<Cell>,
    blanks: Vec<Blank>,
    cards: Vec<(EventId, Rect)>,
}

impl Sheet {
    /// `sight` is what can be seen of the `whole`, with the `headings` at its left and top.
    pub fn new(ui: &mut Ui, whole: Rect, name: &str, sight: Rect, headings: Vec2) -> Sheet {
        let background = ui.allocate_rect(whole, Sense::CLICK | Sense::DRAG).accessible_name(name);
        let sight = Rect::from_min_max(sight.min + headings, sight.max);
        Sheet { background, sight, headings, cells: Vec::new(), blanks: Vec::new(), cards: Vec::new() }
    }

    /// The periods of one line, which can be drawn over. `cell` says where some hours lie in it.
    pub fn add_blanks(&mut self, project: &Project, (day, whose): (usize, Option<Who>), cell: impl Fn(Period) -> Rect) {
        let periods = project.week.days[day].periods.iter().enumerate();
        self.blanks.extend(periods.map(|(period, &hours)| Blank {
            slot: Slot { day, period },
            whose,
            rect: cell(hours),
        }));
    }

    /// The cells that lie over it must have been added.
    pub fn card(
        &mut self,
        ui: &mut Ui,
        open: &OpenProject,
        card: Card,
        setting: Setting,
        moving: &Moving,
        actions: &mut Actions,
    ) {
        let is_covered =
            || self.cells.iter().any(|cell| cell.meeting.is_some() && cell.rect.intersects(card.cell.shrink(2.0)));
        let mode = match moving.hand {
            None => Mode::Full,
            Some(_) if is_covered() => Mode::Blank,
            Some(_) => Mode::TitleOnly,
        };
        card::show(ui, open, card, setting, mode, actions);
        self.cards.push((card.shown.event, card.cell));
    }

    /// Draws and reads all that lies over the cards. Returns the empty periods that have just been drawn over.
    pub fn finish(
        self,
        ui: &mut Ui,
        open: &OpenProject,
        locate: Locate,
        moving: &mut Moving,
        actions: &mut Actions,
    ) -> Option<Drawn> {
        ui.set_clip_rect(self.sight.expand(1.0));
        let project = open.project();
        let Some(hand) = &mut moving.hand else {
            if let Some(plan) = &moving.preview {
                self.preview(ui, project, plan, locate);
            }
            return self.select(ui, open, actions);
        };
        let was = (hand.aim, hand.over);
        let pointer = ui.input(|input| input.pointer.latest_pos()).filter(|&it| self.sight.contains(it));
        let (has_moved, is_released) = ui.input(|it| (it.pointer.delta() != Vec2::ZERO, it.pointer.primary_released()));
        let is_pointing = hand.grip == Grip::Pointer || pointer.is_some() && (has_moved || is_released);
        if is_pointing {
            self.point(ui, project, hand, pointer);
        }
        let aimed: Vec<&Cell> = self.cells.iter().filter(|cell| Some(cell.target) == hand.aim).collect();
        let mut meetings: Vec<Rect> = aimed.iter().filter_map(|cell| cell.meeting).collect();
        if let Some(aim) = hand.aim.filter(|_| meetings.is_empty()) {
            let room = aim.room.or_else(|| hand.hint(aim)?.plan.to.room);
            meetings = locate(hand.event, Place::new(Some(aim.time), room));
        }
        if meetings.is_empty() {
            meetings.extend(aimed.iter().map(|cell| cell.rect));
        }
        // The meeting that the pointer is on, or else the first.
        let distance =
            |rect: &Rect| pointer.filter(|_| hand.grip == Grip::Pointer).map_or(0.0, |it| rect.distance_to_pos(it));
        let cell = meetings.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        if std::mem::take(&mut hand.has_stepped) {
            let mut under =
                self.cards.iter().filter(|(_, card)| aimed.iter().any(|it| it.rect.shrink(3.0).intersects(*card)));
            let is_home = hand.aim.and_then(|aim| hand.hint(aim)).is_some_and(|it| it.plan.moves.is_empty());
            hand.over = under.find(|&&(event, _)| event != hand.event && !is_home).map(|&(event, _)| event);
            cell.into_iter().for_each(|cell| self.reveal(ui, cell));
        }
        // An event that is tied to this one is leaving anyway.
        if let (Some(aim), Some(other)) = (hand.aim, hand.over)
            && hand.hint(aim).is_some_and(|it| it.plan.involves(other))
        {
            hand.over = None;
        }
        if was != (hand.aim, hand.over) {
            ui.ctx().request_repaint();
        }

        let cells = self.cells.iter().filter(|cell| cell.rect.intersects(self.sight));
        let hinted: Vec<_> = cells.filter_map(|cell| Some((cell, hand.hint(cell.target)?))).collect();
        hints::paint_cells(ui, project, &hinted);
        if let (Some(aim), Some(cell)) = (hand.aim, cell)
            && let Some(hint) = hand.hint(aim)
        {
            let swap = hand.swap().filter(|(_, swap)| swap.fits());
            for step in hint.plan.moves.iter().filter(|it| it.event != hand.event) {
                locate(step.event, step.to).into_iter().for_each(|rect| hints::paint_move(ui, project, step, rect));
            }
            let swap = swap.map(|(_, swap)| swap.cost());
            meetings.iter().for_each(|&rect| hints::paint_held(ui, project, &hint, swap, rect));
            if let Start::Row(_) = aim.time {
                hints::paint_row_name(ui, &project.choice_label(aim.time), cell, self.sight);
            }
        }
        if hand.is_let_go || is_released && is_pointing {
            moving.put_down(ui.ctx(), open, cell.unwrap_or(self.sight), actions);
        }
        None
    }

    /// Aims at the cell under the pointer, and scrolls while a drag is near an edge.
    fn point(&self, ui: &Ui, project: &Project, hand: &mut Hand, pointer: Option<Pos2>) {
        let cell_at = |at: Option<Pos2>| {
            let near = self.cells.iter().filter_map(|cell| Some((cell.rect.distance_to_pos(at?), cell.target)));
            near.filter(|it| it.0 <= REACH).min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
        };
        let aim = cell_at(pointer);
        if hand.grip == Grip::Keys && aim.is_none() {
            return;
        }
        if hand.grip == Grip::Pointer && !hand.has_travelled {
            let origin = ui.input(|input| input.pointer.press_origin()).filter(|&it| self.sight.contains(it));
            hand.grabbed_at = hand.grabbed_at.or(cell_at(origin));
            // A card may lie under the cell of another row, which must not be out of reach for that.
            let is_far = origin.zip(pointer).is_some_and(|(from, to)| from.distance(to) > 2.0 * REACH);
            let is_row = hand.grabbed_at.is_some_and(|it| matches!(it.time, Start::Row(_)));
            hand.has_travelled = hand.grabbed_at.is_none() || aim != hand.grabbed_at || is_row && is_far;
            if !hand.has_travelled {
                let own = project.timetable[hand.event].time.filter(|_| hand.meeting().is_none());
                hand.aim = own.zip(aim).map(|(time, aim)| Target { time, ..aim });
                return;
            }
        }
        let under = self.cards.iter().find(|(_, card)| pointer.is_some_and(|at| card.contains(at)));
        (hand.aim, hand.over) = (aim, under.map(|&(event, _)| event).filter(|&event| event != hand.event));

        let Some(pointer) = pointer.filter(|_| hand.grip == Grip::Pointer) else { return };
        let (calm, whole) = (self.sight.shrink(24.0), self.background.rect);
        let most = (self.sight.min - whole.min - self.headings).max(Vec2::ZERO);
        let least = (self.sight.max - whole.max).min(Vec2::ZERO);
        let speed = (pointer.max(calm.min).min(calm.max) - pointer) * 24.0;
        let push = (speed * ui.input(|input| input.stable_dt).min(0.05)).max(least).min(most);
        if push.length() > 0.1 {
            ui.scroll_with_delta(push);
            ui.ctx().request_repaint();
        }
    }

    fn preview(&self, ui: &Ui, project: &Project, plan: &Plan, locate: Locate) {
        let cards = |event: EventId| self.cards.iter().filter(move |&&(it, _)| it == event).map(|&(_, rect)| rect);
        plan.moves.iter().flat_map(|it| cards(it.event)).for_each(|rect| hints::veil(ui, rect));
        for step in plan.moves.iter().rev() {
            let meetings = locate(step.event, step.to);
            meetings.iter().for_each(|&rect| hints::paint_move(ui, project, step, rect));
            if step.event == plan.event && !meetings.iter().any(|rect| self.sight.intersects(rect.shrink(4.0))) {
                meetings.first().into_iter().for_each(|&rect| self.reveal(ui, rect));
            }
        }
        // One arrow stands for all the meetings of an event.
        for step in &plan.moves {
            if let (Some(from), Some(&to)) = (cards(step.event).next(), locate(step.event, step.to).first()) {
                hints::paint_arrow(ui, from, to);
            }
        }
    }

    fn reveal(&self, ui: &Ui, rect: Rect) {
        ui.scroll_to_rect(Rect::from_min_max(rect.min - self.headings, rect.max), None);
    }

    /// A band that catches cards selects them, and one that catches none draws.
    fn select(&self, ui: &Ui, open: &OpenProject, actions: &mut Actions) -> Option<Drawn> {
        let (background, is_adding) = (&self.background, selection::is_adding(ui.ctx()));
        if background.clicked() && !is_adding {
            actions.send(Go::Select(None));
        }
        if background.double_clicked() || background.secondary_clicked() {
            return Drawn::over(Rect::from_pos(background.interact_pointer_pos()?), &self.blanks, open);
        }
        // The band's first corner is kept from the grid's own corner, so that it scrolls along.
        if background.drag_started_by(PointerButton::Primary) {
            let corner = ui.input(|input| input.pointer.press_origin()).map(|it| it - background.rect.min);
            ui.data_mut(|data| data.insert_temp(background.id, corner));
        }
        let corner = ui.data(|data| data.get_temp::<Option<Vec2>>(background.id)).flatten();
        let band = Rect::from_two_pos(background.rect.min + corner?, ui.input(|input| input.pointer.latest_pos())?);
        let caught = self.cards.iter().filter(|(_, card)| card.shrink2(vec2(2.0, 2.0)).intersects(band));
        let drawn = Drawn::over(band, &self.blanks, open).filter(|_| !is_adding && caught.clone().next().is_none());
        if background.dragged_by(PointerButton::Primary) {
            if let Some(drawn) = drawn {
                drawn.paint(ui);
                return None;
            }
            let accent = Palette::of(ui).accent;
            for (_, card) in caught {
                ui.painter().rect_stroke(card.shrink(1.5), 4, (2.0, accent), StrokeKind::Inside);
            }
            ui.painter().rect(band, 2, accent.gamma_multiply(0.1), (1.0, accent), StrokeKind::Inside);
            return None;
        }
        ui.data_mut(|data| data.remove::<Option<Vec2>>(background.id));
        // Escape ends a drag with the button still down.
        if !ui.input(|input| input.pointer.primary_released()) {
            return None;
        }
        let kept = if is_adding { open.navigation.selection() } else { &[] };
        actions.send(Action::Select(kept.iter().copied().chain(caught.map(|&(event, _)| event)).collect()));
        drawn
    }
}
