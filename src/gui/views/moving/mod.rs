//! Moving events by hand: the event that is held, what a drop offers, and the suggestions for the selected event.
//!
//! All of it holds ids, so each part keeps the [`Basis`] that it was worked out for, and ends with it.

mod basis;
mod found;
mod grab;
mod hand;
mod hint;
mod keys;
mod offer;
mod plans;
mod rows;
mod suggestions;

use egui::{Align2, Context, CursorIcon, LayerId, Order, Rect, vec2};

use basis::{Basis, adviser_on};
use grab::Grab;
pub use grab::{offer_to_drag, unplaced_row};
pub use hand::{Grip, Hand};
pub use hint::Hint;
pub use plans::{cost, signed};
pub use rows::line as row_line;

use crate::advice::dates::Planner;
use crate::advice::moves::{Adviser, Plan, Target};
use crate::document::Revision;
use crate::gui::action::Actions;
use crate::gui::dialogs::{Amend, Purpose};
use crate::gui::diaries;
use crate::gui::navigation::{Go, Tab};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::words;
use crate::model::{EventId, Place, RoomId, Sitting, TermDay};
use crate::rules::Who;
use found::Suggestions;
use offer::Offer;

/// Each cell in sight is judged for all of them.
const MOST_TOGETHER: usize = 50;

#[derive(Default)]
pub struct Moving {
    pub hand: Option<Hand>,
    /// The plan that the grid sketches, for this frame only.
    pub preview: Option<Plan>,
    offer: Option<Offer>,
    suggestions: Suggestions,
    /// Its indexes serve every timetable of one revision.
    adviser: Option<(Revision, Adviser)>,
    /// Whether a control had the keys when the last frame ended. Escape takes them from it before a frame begins.
    were_keys_taken: bool,
}

impl Moving {
    pub fn is_dragging(&self) -> bool {
        self.hand.as_ref().is_some_and(|hand| hand.grip == Grip::Pointer)
    }

    /// Before any view: lets go of what is out of date, and reads the keys.
    pub fn begin(&mut self, ctx: &Context, open: &OpenProject, actions: &mut Actions) {
        let (basis, navigation) = (Basis::of(open), &open.navigation);
        self.preview = None;
        let is_stale = |of: &Basis| of.revision != basis.revision;
        self.adviser.take_if(|(of, _)| *of != basis.revision);
        let is_off = |event: EventId| navigation.tab != Tab::Timetable || navigation.selected != Some(event);
        if self.hand.take_if(|it| is_stale(&it.basis)).is_some()
            | self.offer.take_if(|it| is_stale(&it.basis)).is_some()
        {
            actions.tell("The timetable has changed, so the move was not made.");
        }
        self.hand.take_if(|hand| is_off(hand.event));
        self.offer.take_if(|offer| is_off(offer.plan.event));
        if let Some(hand) = self.hand.take_if(|hand| hand.basis != basis) {
            self.hand = Some(hand.on(basis, self.adviser(open)));
        }

        let is_covered = ctx.any_popup_open() || ctx.memory(|memory| memory.top_modal_layer().is_some());
        if let Some(offer) = &mut self.offer {
            if !offer.show(ctx, open, &mut self.preview, actions) {
                (self.offer, self.preview) = (None, None);
                ctx.request_repaint();
            }
        } else if navigation.tab == Tab::Timetable && !is_covered && (self.hand.is_some() || !self.were_keys_taken) {
            self.read_keys(ctx, open, actions);
        }
    }

    /// After all views: starts a drag that one of them saw begin, and ends one that the grid did not take.
    pub fn end(&mut self, ctx: &Context, open: &OpenProject, actions: &mut Actions) {
        if let Some(Grab(Some((event, origin)))) = ctx.data_mut(|data| data.remove_temp(Grab::id())) {
            match origin {
                Some(origin) => self.pick_up_meeting(open, (event, origin), actions),
                None => self.pick_up(open, event, Grip::Pointer, actions),
            }
        } else if self.is_dragging() && !ctx.input(|input| input.pointer.primary_down()) {
            self.hand = None;
            ctx.request_repaint();
        }
        if let Some(hand) = &self.hand {
            ctx.memory_mut(|memory| memory.focused().into_iter().for_each(|id| memory.surrender_focus(id)));
            if hand.grip == Grip::Pointer {
                ctx.set_cursor_icon(CursorIcon::Grabbing);
                paint_in_hand(ctx, open, hand);
            }
        }
        self.were_keys_taken = ctx.memory(|memory| memory.focused().is_some());
    }

    pub fn pick_up_selected(&mut self, open: &OpenProject, actions: &mut Actions) {
        if let (Some(event), None, None) = (open.navigation.selected, &self.hand, &self.offer) {
            self.pick_up(open, event, Grip::Keys, actions);
        }
    }

    /// Ends the hold at the cell aimed at, which is `cell` on screen: moves the event, or asks how.
    pub fn put_down(&mut self, ctx: &Context, open: &OpenProject, cell: Rect, actions: &mut Actions) {
        ctx.request_repaint();
        let Some(mut hand) = self.hand.take() else { return };
        let Some(target) = hand.aim else { return };
        let (Some(hint), swap) = (hand.hint(target), hand.swap()) else { return };
        if hint.plan.moves.is_empty() && swap.is_none() {
            return;
        }
        if let Some(home) = hand.meeting() {
            let (on, start) =
                (TermDay { day: target.time.days().first(), ..home.on }, open.project().clock(target.time));
            let hours = open.project().hours_on(home, on.day, start).filter(|_| !open.calendar.is_closed(on));
            let asked = hours.map(|hours| Sitting { on, hours, rooms: hint.plan.to.rooms().collect(), ..home.clone() });
            return match Amend::new(open, home.key(), Purpose::Move).zip(asked) {
                Some((dialog, asked)) => actions.ask(dialog.to(asked)),
                None => actions.tell(words::sentence(&hint.reasons.concat())),
            };
        }
        if hint.plan.fits() && swap.as_ref().is_none_or(|(_, swap)| !swap.fits()) {
            return plans::carry_out(open.project(), &hint.plan, actions);
        }
        self.offer = Some(Offer::new(ctx, open, self.adviser(open), (target, cell), &hint, swap));
    }

    /// Gives an event the place that was chosen from menus, whether or not it fits. Events tied to it come along.
    pub fn put_at(&mut self, open: &OpenProject, event: EventId, place: Place, actions: &mut Actions) {
        let project = open.project();
        let loses_room = place.room.is_none() && project.timetable[event].room.is_some();
        let picks_one_of_several =
            project.events[event].rooms_needed > 1 && !place.rooms().eq(project.timetable[event].rooms());
        if let Some(time) = place.time.filter(|_| !loses_room && !picks_one_of_several) {
            let mut adviser = self.adviser(open);
            let mut plan = adviser.hint(event, Target { time, room: place.room });
            if plan.moves.iter().any(|it| it.event != event) {
                adviser.price(&mut plan);
                return plans::carry_out(project, &plan, actions);
            }
        }
        actions.place(format!("Move {}", project.events[event].name), vec![(event, place)]);
        actions.send(Go::Event(event));
    }

    fn pick_up(&mut self, open: &OpenProject, event: EventId, grip: Grip, actions: &mut Actions) {
        // A room's week stays, since whoever brings an event there means that room.
        let stays = grip == Grip::Pointer && open.navigation.weeks().iter().any(|it| matches!(it, Who::Room(_)));
        let is_placed = |event: EventId| open.project().timetable[event].time.is_some();
        let mut hand = Hand::new(Basis::of(open), self.adviser(open), event, grip);
        if open.navigation.is_selected(event) && is_placed(event) {
            hand.company =
                open.navigation.selection().iter().copied().filter(|&it| it != event && is_placed(it)).collect();
        }
        if hand.company.len() >= MOST_TOGETHER {
            return actions
                .tell(format!("Up to {MOST_TOGETHER} events move together. Select fewer, or solve the selection."));
        }
        actions.send(match () {
            _ if !hand.company.is_empty() => Go::Follow(event),
            _ if stays => Go::Select(Some(event)),
            _ => Go::Event(event),
        });
        self.hand = Some(hand);
    }

    /// A meeting that has been moved to another week is picked up in the week that is shown.
    fn pick_up_meeting(&mut self, open: &OpenProject, key: (EventId, TermDay), actions: &mut Actions) {
        let planner = Planner::new(open.project(), &open.attendance, None);
        if let Some((home, week)) = planner.sitting(key).zip(open.week()).filter(|_| !open.is_solving()) {
            actions.send(Go::Select(Some(key.0)));
            actions.send(Go::Meeting(key.1));
            let home = Sitting { on: TermDay { week, ..home.on }, ..home };
            self.hand =
                Some(Hand::new(Basis::of(open), self.adviser(open), key.0, Grip::Pointer).with_just(planner, home));
        }
    }

    fn adviser(&mut self, open: &OpenProject) -> Adviser {
        let revision = open.document.revision();
        let known = self.adviser.take().filter(|(of, _)| *of == revision).map(|(_, adviser)| adviser);
        self.adviser.insert((revision, adviser_on(open.project(), &open.attendance, known))).1.clone()
    }
}

/// The room whose week it is, if a drop there is to bring `event` into it.
pub fn room_shown(open: &OpenProject, week: Who, event: EventId) -> Option<RoomId> {
    let (project, Who::Room(shown)) = (open.project(), week) else { return None };
    let place = project.timetable[event];
    let is_there = place.time.is_some() && place.rooms().any(|it| diaries::share_a_part(project, shown, it));
    (!is_there).then_some(shown)
}

/// A label at the pointer, while that is off the grid.
fn paint_in_hand(ctx: &Context, open: &OpenProject, hand: &Hand) {
    let Some(pointer) = ctx.pointer_latest_pos().filter(|_| hand.aim.is_none()) else { return };
    let (project, palette) = (open.project(), Palette::for_theme(ctx.theme()));
    let painter = ctx.layer_painter(LayerId::new(Order::Tooltip, Grab::id()));
    let title = words::title(project, &project.events[hand.event]).to_owned();
    let galley = painter.layout_no_wrap(title, theme::strong(theme::SMALL), palette.text);
    let text = Align2::LEFT_BOTTOM.anchor_size(pointer + vec2(14.0, -8.0), galley.size());
    let hue = palette.accent;
    painter.rect(text.expand2(vec2(8.0, 6.0)), 4, palette.tinted(hue), (1.0, hue), egui::StrokeKind::Inside);
    painter.galley(text.min, galley, palette.text);
}
