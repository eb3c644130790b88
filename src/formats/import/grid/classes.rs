//! Lists the classes of a grid, a row each.

use std::collections::{HashMap, HashSet};

use super::super::contents::{self, Contents};
use super::super::spelling::has_digit;
use super::super::{Field, looks};
use super::block::Block;
use super::cells::{Cell, Slot};
use super::list::{Entry, List};
use super::owners::Owners;
use super::stacks::Stack;
use crate::model::Clock;

/// A class, and where it stands.
struct Found<'s, 'c> {
    contents: Contents,
    stack: &'s Stack<'c>,
    block: usize,
    slot: Option<Slot>,
    half: Option<bool>,
}

/// `stacks` come with the number of their block. Returns the list, and the cells that could not be made out.
pub fn list<'c>(stacks: &[(usize, Stack<'c>)], blocks: &[Block<'c>], owners: &Owners) -> (List, Vec<&'c Cell>) {
    let pieces =
        |stack: &Stack| stack.cells.iter().flat_map(|&(cell, part)| contents::pieces(&cell.text, part)).collect();
    let texts: Vec<_> = stacks.iter().map(|it| pieces(&it.1)).collect();
    let (mut found, mut unclear) = (Vec::<Found>::new(), Vec::new());
    for ((block, stack), classes) in stacks.iter().zip(contents::read(&texts)) {
        let is_halved = classes.len() == 2 && stack.cells.len() == 2;
        let count = classes.len();
        for (index, mut contents) in classes.into_iter().enumerate() {
            if !contents.is_named() && stack.cells[0].1.is_none() {
                contents.title = std::mem::take(&mut contents.kind);
            }
            let slot = contents.hours.map(|it| Slot::Hours(it.start, Some(it.end))).or(stack.context.slot);
            let half =
                stack.half.filter(|_| stack.cells.len() == 1 || is_halved).map(|it| it || is_halved && index == 1);
            let class = Found { contents, stack, block: *block, slot, half };
            if is_muddled(&class.contents) {
                unclear.push(stack.cells[0].0);
            }
            if class.contents.is_named() {
                found.push(class);
            } else if !attach(&mut found, class) && count == 1 && stack.cells[0].1.is_none() {
                unclear.push(stack.cells[0].0);
            }
        }
    }
    let roles =
        owners.roles(blocks, &Vec::from_iter(found.iter().map(|it| (it.block, &it.stack.context, &it.contents))));
    let others = role_of_others(&found, roles.values().any(|&it| it == Field::Room));
    let are_weeks = halves_are_weeks(&found);
    let is_one_week = |block: usize| {
        let slots: Vec<_> =
            found.iter().filter(|it| it.block == block).map(|it| (it.stack.context.day, it.slot)).collect();
        2 * HashSet::<_>::from_iter(&slots).len() > slots.len()
    };
    let owners: Vec<_> = (0..blocks.len())
        .map(|block| owners.of(block).filter(|it| it.0 != Field::Groups || is_one_week(block)))
        .collect();
    let mut list = List::default();
    for Found { mut contents, stack, block, slot, half } in found {
        let mut entry = Entry::new(stack.cells[0].0.rows.start, stack.context.day, slot);
        let take = |field: Field, contents: &mut Contents| {
            if others == field { std::mem::take(&mut contents.others) } else { Vec::new() }
        };
        entry.set(Field::Section, take(Field::Section, &mut contents));
        entry.set(Field::Groups, take(Field::Groups, &mut contents));
        let rooms = take(Field::Room, &mut contents);
        entry.set(Field::Room, if contents.rooms.is_empty() { rooms } else { contents.rooms });
        entry.set(Field::Staff, contents.staff);
        entry.set(Field::Groups, contents.groups);
        let parity = half.filter(|_| are_weeks).map(|is_lower| if is_lower { "even" } else { "odd" });
        let turn = stack.context.weeks.or(parity);
        list.give_weeks(&mut entry, &contents.weeks, turn);
        let is_titled = !contents.code.is_empty();
        entry.set(Field::Course, [if is_titled { contents.code } else { contents.title.clone() }]);
        entry.set(Field::Title, is_titled.then_some(contents.title));
        entry.set(Field::Type, [contents.kind]);
        entry.label(&stack.context.lanes, |line| roles.get(&(block, line)).copied());
        if let Some((field, name)) = &owners[block] {
            entry.set_if_blank(*field, name);
        }
        list.entries.push(entry);
    }
    (list, unclear)
}

/// Prose, or several classes that could not be told apart.
fn is_muddled(class: &Contents) -> bool {
    let codes = class.title.split_whitespace().chain(class.others.iter().map(String::as_str));
    let like_its_own = codes.filter(|it| looks::is_code(it) && looks::outline(it) == looks::outline(&class.code));
    // Its room or its teacher has run into its title.
    let is_all_title = class.staff.is_empty() && class.rooms.is_empty() && class.others.is_empty();
    let words = class.title.split_whitespace().skip(1);
    class.has_other_hours
        || class.title.chars().count() > 140
        || is_all_title && words.filter(|it| it.len() > 3 && has_digit(it)).count() > 1
        || like_its_own.count() > 1
}

/// Gives a teacher or a room that stands alone to the class on its left or, in the next hour, to the one before it.
fn attach(found: &mut [Found], part: Found) -> bool {
    const REACH: usize = 2000;
    let (context, cell) = (&part.stack.context, part.stack.cells[0].0);
    let is_beside = |it: &Found| {
        let other = it.stack.cells[0].0;
        let is_part = part.stack.cells[0].1.is_some() && other.rows.contains(&cell.rows.start);
        (it.stack.context == *context
            || is_part && (it.stack.context.slot, &it.stack.context.lanes) == (context.slot, &context.lanes))
            && other.columns.start < cell.columns.start
    };
    let is_before = |it: &Found| {
        let is_next = matches!((it.slot, part.slot), (Some(Slot::Hours(_, Some(end))), Some(Slot::Hours(start, _))) if (end..=Clock(end.0 + 15)).contains(&start));
        is_next && (it.stack.context.day, &it.stack.context.lanes) == (context.day, &context.lanes)
    };
    let from = found.len().saturating_sub(REACH);
    let near = &mut found[from..];
    if let Some(last) = near.iter().rposition(is_beside) {
        // Lines of parts go with the lines of their classes.
        let stack = near[last].stack;
        let classes: Vec<&mut Found> = near.iter_mut().filter(|it| std::ptr::eq(it.stack, stack)).collect();
        let count = classes.len();
        for (index, class) in classes.into_iter().enumerate() {
            let mut own = part.contents.clone();
            for list in [&mut own.staff, &mut own.rooms].into_iter().filter(|it| it.len() == count) {
                *list = vec![list.swap_remove(index)];
            }
            class.contents.absorb(own);
        }
    } else if let Some(class) = near.iter_mut().rfind(|it| is_before(it)) {
        if let (Some(Slot::Hours(start, _)), Some(Slot::Hours(_, end))) = (class.slot, part.slot) {
            class.slot = Some(Slot::Hours(start, end));
        }
        class.contents.absorb(part.contents);
    } else {
        return false;
    }
    true
}

/// Short codes beside a title are rooms, or groups where the rooms are known. If many are in two classes at once, they
/// only tell a course's sections apart.
fn role_of_others(found: &[Found], has_room_lanes: bool) -> Field {
    let with_others = || found.iter().filter(|it| !it.contents.others.is_empty());
    let mut users: HashMap<_, HashSet<&str>> = HashMap::new();
    for it in with_others() {
        let key = (it.block, it.stack.context.day, it.slot, it.half, it.stack.context.weeks, &it.contents.others[0]);
        users.entry(key).or_default().insert(it.contents.name());
    }
    let have_rooms = 2 * with_others().filter(|it| !it.contents.rooms.is_empty()).count() > with_others().count();
    match () {
        _ if 5 * users.values().filter(|it| it.len() > 1).count() > users.len() => Field::Section,
        _ if has_room_lanes || have_rooms => Field::Groups,
        _ => Field::Room,
    }
}

/// Some offices put odd weeks in the upper half of a slot, and even weeks in the lower. That shows where a teacher or a
/// room has one class in each half.
fn halves_are_weeks(found: &[Found]) -> bool {
    let mut halves: HashMap<_, HashSet<bool>> = HashMap::new();
    for it in found.iter().filter(|it| it.stack.context.weeks.is_none()) {
        for name in it.contents.staff.iter().chain(&it.contents.rooms).chain(&it.contents.others) {
            halves.entry((it.block, it.stack.context.day, it.slot, name)).or_default().extend(it.half);
        }
    }
    let has_whole_cells = found.iter().any(|it| it.stack.cells[0].0.rows.len() == 2);
    has_whole_cells && halves.values().filter(|it| it.len() > 1).count() > 1
}
