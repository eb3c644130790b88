//! What the two grids have in common: selecting by rubber band, and aiming and dropping the event that is held.

use egui::{PointerButton, Pos2, Rect, Response, Sense, StrokeKind, Ui, Vec2, vec2};

use super::{card, hints};
use crate::advice::moves::{Plan, Target};
use crate::gui::action::{Action, Actions};
use crate::gui::navigation::Go;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::views::moving::{Grip, Hand, Moving};
use crate::gui::views::selection;
use crate::model::{EventId, Place, Project, RoomId};

/// Where an event would be drawn if it had a place, if the grid would show it at all.
pub type Locate<'a> = &'a dyn Fn(EventId, Place) -> Option<Rect>;

/// A grid as it is laid out in this frame.
pub struct Sheet {
    background: Response,
    /// What can be seen of the cells.
    sight: Rect,
    headings: Vec2,
    pub cells: Vec<(Target, Rect)>,
    cards: Vec<(EventId, Rect)>,
}

impl Sheet {
    /// `sight` is what can be seen of the `whole`, with the `headings` at its left and top.
    pub fn new(ui: &mut Ui, whole: Rect, name: &str, sight: Rect, headings: Vec2) -> Sheet {
        let background = ui.allocate_rect(whole, Sense::CLICK | Sense::DRAG).accessible_name(name);
        let sight = Rect::from_min_max(sight.min + headings, sight.max);
        Sheet { background, sight, headings, cells: Vec::new(), cards: Vec::new() }
    }

    pub fn card(
        &mut self,
        ui: &mut Ui,
        open: &OpenProject,
        (event, rect): (EventId, Rect),
        known_room: Option<RoomId>,
        moving: &Moving,
        actions: &mut Actions,
    ) {
        card::show(ui, open, event, rect, known_room, moving.hand.is_some(), actions);
        self.cards.push((event, rect));
    }

    /// Draws and reads all that lies over the cards.
    pub fn finish(self, ui: &mut Ui, open: &OpenProject, locate: Locate, moving: &mut Moving, actions: &mut Actions) {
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
        let cell = hand.aim.and_then(|aim| {
            let room = aim.room.or(hand.hint(aim).plan.to.room);
            let pointed = self.cells.iter().find(|&&(target, _)| target == aim).map(|&(_, rect)| rect);
            locate(hand.event, Place { time: Some(aim.time.into()), room }).or(pointed)
        });
        if std::mem::take(&mut hand.has_stepped) {
            let start =
                self.cells.iter().find(|&&(target, _)| Some(target) == hand.aim).map(|&(_, rect)| rect).or(cell);
            let mut under =
                self.cards.iter().filter(|(_, card)| start.is_some_and(|it| it.shrink(3.0).intersects(*card)));
            let is_home = hand.aim.is_some_and(|aim| hand.hint(aim).plan.moves.is_empty());
            hand.over = under.find(|&&(event, _)| event != hand.event && !is_home).map(|&(event, _)| event);
            cell.into_iter().for_each(|cell| self.reveal(ui, cell));
        }
        // An event that is tied to this one is leaving anyway.
        if let (Some(aim), Some(other)) = (hand.aim, hand.over)
            && hand.hint(aim).plan.involves(other)
        {
            hand.over = None;
        }
        if was != (hand.aim, hand.over) {
            ui.ctx().request_repaint();
        }

        let cells = self.cells.iter().filter(|(_, rect)| rect.intersects(self.sight));
        hints::paint_cells(
            ui,
            project,
            &cells.map(|&(target, rect)| (target, rect, hand.hint(target))).collect::<Vec<_>>(),
        );
        if let (Some(aim), Some(cell)) = (hand.aim, cell) {
            let (hint, swap) = (hand.hint(aim), hand.swap().filter(|(_, swap)| swap.fits()));
            for step in hint.plan.moves.iter().filter(|it| it.event != hand.event) {
                locate(step.event, step.to).into_iter().for_each(|rect| hints::paint_move(ui, project, step, rect));
            }
            hints::paint_held(ui, project, &hint, swap.map(|(_, swap)| swap.cost()), cell);
        }
        if hand.is_let_go || is_released && is_pointing {
            moving.put_down(ui.ctx(), open, cell.unwrap_or(self.sight), actions);
        }
    }

    /// Aims at the cell under the pointer, and scrolls while a drag is near an edge.
    fn point(&self, ui: &Ui, project: &Project, hand: &mut Hand, pointer: Option<Pos2>) {
        let cell_at = |at: Option<Pos2>| {
            self.cells.iter().find(|(_, rect)| at.is_some_and(|at| rect.contains(at))).map(|it| it.0)
        };
        let aim = cell_at(pointer);
        if hand.grip == Grip::Keys && aim.is_none() {
            return;
        }
        if hand.grip == Grip::Pointer && !hand.has_travelled {
            let origin = ui.input(|input| input.pointer.press_origin()).filter(|&it| self.sight.contains(it));
            hand.grabbed_at = hand.grabbed_at.or(cell_at(origin));
            hand.has_travelled = hand.grabbed_at.is_none() || aim != hand.grabbed_at;
            if !hand.has_travelled {
                hand.aim = project.timetable[hand.event]
                    .time
                    .zip(aim)
                    .map(|(time, aim)| Target { time: time.as_period(), ..aim });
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
        let card = |event: EventId| self.cards.iter().find(|&&(it, _)| it == event).map(|&(_, rect)| rect);
        plan.moves.iter().filter_map(|it| card(it.event)).for_each(|rect| hints::veil(ui, rect));
        for step in plan.moves.iter().rev() {
            let Some(rect) = locate(step.event, step.to) else { continue };
            hints::paint_move(ui, project, step, rect);
            if step.event == plan.event && !self.sight.intersects(rect.shrink(4.0)) {
                self.reveal(ui, rect);
            }
        }
        for step in &plan.moves {
            if let (Some(from), Some(to)) = (card(step.event), locate(step.event, step.to)) {
                hints::paint_arrow(ui, from, to);
            }
        }
    }

    fn reveal(&self, ui: &Ui, rect: Rect) {
        ui.scroll_to_rect(Rect::from_min_max(rect.min - self.headings, rect.max), None);
    }

    fn select(&self, ui: &Ui, open: &OpenProject, actions: &mut Actions) {
        let (background, is_adding) = (&self.background, selection::is_adding(ui.ctx()));
        if background.clicked() && !is_adding {
            actions.send(Go::Select(None));
        }
        // The band's first corner is kept from the grid's own corner, so that it scrolls along.
        if background.drag_started_by(PointerButton::Primary) {
            let corner = ui.input(|input| input.pointer.press_origin()).map(|it| it - background.rect.min);
            ui.data_mut(|data| data.insert_temp(background.id, corner));
        }
        let corner = ui.data(|data| data.get_temp::<Option<Vec2>>(background.id)).flatten();
        let (Some(corner), Some(pointer)) = (corner, ui.input(|input| input.pointer.latest_pos())) else { return };
        let band = Rect::from_two_pos(background.rect.min + corner, pointer);
        let caught = self.cards.iter().filter(|(_, card)| card.shrink2(vec2(2.0, 2.0)).intersects(band));
        if background.dragged_by(PointerButton::Primary) {
            let accent = Palette::of(ui).accent;
            for (_, card) in caught {
                ui.painter().rect_stroke(card.shrink(1.5), 4, (2.0, accent), StrokeKind::Inside);
            }
            ui.painter().rect(band, 2, accent.gamma_multiply(0.1), (1.0, accent), StrokeKind::Inside);
            return;
        }
        ui.data_mut(|data| data.remove::<Option<Vec2>>(background.id));
        // Escape ends a drag with the button still down.
        if ui.input(|input| input.pointer.primary_released()) {
            let kept = if is_adding { open.navigation.selection() } else { &[] };
            actions.send(Action::Select(kept.iter().copied().chain(caught.map(|&(event, _)| event)).collect()));
        }
    }
}
