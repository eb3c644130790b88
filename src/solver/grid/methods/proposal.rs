//! The moves that the papers use, turned into changes for the board.

use crate::solver::grid::board::{Blocked, Board, Change, Reach};
use crate::solver::grid::instance::Spot;
use crate::solver::grid::search::Search;

/// The longest chain of events that ties may drag along.
const LONGEST_TIE: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// An event goes to a free spot, or out. Events that are tied to it go along.
    Send(usize, Spot),
    /// An event goes to a time, and whatever is in the way there steps out. Where a paper would count one more
    /// clash, this leaves one more event out.
    Push(usize, usize),
    /// Two events exchange places. If one is out, the other steps out for it.
    Swap(usize, usize),
    /// Two events go to two spots at once.
    Pair((usize, Spot), (usize, Spot)),
    /// Three events each take the time of the next.
    Cycle([usize; 3]),
    /// A Kempe chain that sends an event to a time.
    Chain(usize, usize),
    /// Two times exchange all their events, which keep their rooms.
    Periods(usize, usize),
}

impl Move {
    /// Sends an event to a room at a time, in exchange with whoever has it.
    pub fn into_cell(board: &Board, event: usize, cell: Spot) -> Move {
        board.bookings.holder(cell).map_or(Move::Send(event, cell), |holder| Move::Swap(event, holder))
    }

    /// The event that it is about, and its partner or else the same again. A swap of periods is about none.
    #[inline]
    pub fn events(self) -> impl Iterator<Item = usize> {
        let events = match self {
            Move::Send(event, _) | Move::Push(event, _) | Move::Chain(event, _) => Some([event; 2]),
            Move::Swap(first, second) | Move::Pair((first, _), (second, _)) | Move::Cycle([first, second, _]) => {
                Some([first, second])
            }
            Move::Periods(..) => None,
        };
        events.into_iter().flatten()
    }

    /// Fills the search's changes. False for a move that changes nothing, or is seen at a glance to be illegal.
    #[inline]
    pub fn propose(self, search: &mut Search) -> bool {
        search.changes.clear();
        let spot = |event: usize| search.board.spots[event];
        let is_proposed = match self {
            Move::Send(event, to) if drags_others(&search.board, event, to) => {
                chain(search, event, to.time(), LONGEST_TIE)
            }
            Move::Send(event, to) => add(search, event, to, None),
            Move::Push(event, time) if drags_others(&search.board, event, Spot::at(time)) => {
                chain(search, event, time, LONGEST_TIE)
            }
            Move::Push(event, time) => {
                let Search { ejection, board, prices, random, changes, .. } = search;
                // Among events that would serve alike, chance decides which steps out.
                prices.exact[event] = 1.0 + random.fraction() as f32 / 100.0;
                board.spots[event].time() != time
                    && ejection.plan_then(board, (event, time), &prices.exact, random, changes)
            }
            Move::Swap(first, second) => {
                return Move::Pair((first, spot(second)), (second, spot(first))).propose(search);
            }
            Move::Pair((first, here), (second, there)) => {
                first != second && add(search, first, here, Some(second)) && add(search, second, there, Some(first))
            }
            Move::Cycle([a, b, c]) => {
                let turned = [(a, spot(b)), (b, spot(c)), (c, spot(a))];
                search.changes.extend(turned.map(|(event, to)| Change { event, to }));
                turned.iter().all(|(_, to)| to.is_placed())
                    && (0..3).all(|index| turned[index].1.time() != turned[(index + 1) % 3].1.time())
            }
            Move::Chain(event, time) => {
                spot(event).placed_time().is_some_and(|from| from != time) && chain(search, event, time, usize::MAX)
            }
            Move::Periods(first, second) => {
                let moved = search.board.spots.iter().enumerate().filter_map(|(event, from)| {
                    let time = [(first, second), (second, first)].into_iter().find(|it| it.0 == from.time())?.1;
                    Some(Change { event, to: Spot::new(time, from.room) })
                });
                search.changes.extend(moved);
                first != second && !search.changes.is_empty()
            }
        };
        is_proposed && leave_rooms_open(search)
    }
}

fn drags_others(board: &Board, event: usize, to: Spot) -> bool {
    board.instance.links.timed[event].iter().any(|link| link.rule.is_tie())
        && to.is_placed()
        && board.spots[event].placed_time().is_some_and(|from| from != to.time())
}

fn chain(search: &mut Search, event: usize, time: usize, events: usize) -> bool {
    search.changes.push(Change { event, to: Spot::at(time) });
    search.board.grow_chain(&mut search.changes, 0, Reach { events, dropouts: 0, keeps_rooms: false })
}

/// Adds one event's change, unless something other than `leaving` blocks it.
#[inline]
fn add(search: &mut Search, event: usize, to: Spot, leaving: Option<usize>) -> bool {
    let from = search.board.spots[event];
    search.changes.push(Change { event, to });
    match to.placed_time() {
        _ if to.time() == from.time() => to != from && to.has_room() && !search.instance.rooms.by_matching,
        Some(time) => {
            let blocked = search.board.blockers.at(event, time);
            blocked.is_free() || leaving.is_some_and(|other| blocked == Blocked::by(other))
        }
        None => true,
    }
}

/// Leaves the choice of room to the board where rooms are matched, or the one named does not suit.
/// False if an event has no room at all.
fn leave_rooms_open(search: &mut Search) -> bool {
    let instance = search.instance;
    for Change { event, to } in search.changes.iter_mut().filter(|change| change.to.is_placed()) {
        if instance.rooms.by_matching || !instance.suits(*event, to.room) {
            to.room = Spot::ANY_ROOM;
        }
    }
    search.changes.iter().all(|change| instance.is_placeable(change.event))
}
