//! Constraints on which room an activity takes. They are read together, since preferred rooms override home rooms.

use std::collections::BTreeSet;

use super::lists::Lists;
use super::rows::{Miss, Rows, Rule, set, set_items};
use super::times::{STUDENTS, TEACHER, selected};
use super::xml::Node;
use crate::schema::RoomsRecord;

pub struct Wanted<'a> {
    rule: Rule<'a>,
    rooms: BTreeSet<usize>,
    is_home: bool,
}

pub fn is_choice(kind: &str) -> bool {
    let kind = kind.strip_suffix('s').unwrap_or(kind);
    let preferred = ["Activity", "Subject", "ActivityTag", "SubjectActivityTag"];
    kind.strip_suffix("PreferredRoom").is_some_and(|it| preferred.contains(&it))
        || ["TeacherHomeRoom", "StudentsSetHomeRoom"].contains(&kind)
}

/// Those of a virtual room.
pub fn sets(room: &Node) -> impl Iterator<Item = &Node> {
    room.all("Set_of_Real_Rooms").filter(|_| room.flag("Virtual", false))
}

/// Notes the constraint under each activity that it binds.
pub fn note<'a>(
    lists: &Lists,
    rule: Rule<'a>,
    rows: &mut Rows<'a>,
    wanted: &mut [Vec<Wanted<'a>>],
) -> Result<(), Miss> {
    let (file, node, is_home) = (lists.file, rule.node, rule.kind.contains("Home"));
    let rooms = BTreeSet::from_iter(lists.rooms.each(file, node, &["Room", "Preferred_Room"])?);
    // A home room is for the activities that name its owner and no other.
    let activities = if is_home {
        rows.spend(lists, node, lists.activities.len())?;
        let is_teacher = rule.kind.starts_with("Teacher");
        let owner = if is_teacher {
            lists.teachers.required(file, node, TEACHER)?
        } else {
            lists.sets.required(file, node, STUDENTS)?
        };
        let all = lists.activities.iter().enumerate();
        all.filter(|(_, it)| if is_teacher { it.teachers == [owner] } else { it.sets == [owner] })
            .map(|it| it.0)
            .collect()
    } else {
        selected(lists, rule, rows)?
    };
    rows.spend(lists, node, activities.len() * (rooms.len() + 10) * 20)?;
    // A venue holds the real rooms that a virtual one takes, too.
    let real = lists.rooms.each(file, node, &["Real_Room"])?;
    let chooses = |&room: &usize| sets(lists.rooms.nodes[room]).any(|set| set.all("Real_Room").count() > 1);
    for &activity in activities.iter().filter(|_| rule.price.is_none() && !real.is_empty() && rooms.iter().any(chooses))
    {
        let (cells, all) = ([("kind", "event"), ("name", &*lists.activities[activity].id)], rooms.iter().chain(&real));
        rows.add_with(lists, rule, "venues", &cells, |row| set_items(row, "rooms", lists.rooms.named(all.copied())))?;
    }
    activities.into_iter().for_each(|it| wanted[it].push(Wanted { rule, rooms: rooms.clone(), is_home }));
    Ok(())
}

/// Gives an activity the rooms that its hard constraints leave, and a venue for each soft one.
pub fn settle<'a>(lists: &Lists, activity: usize, wanted: &[Wanted<'a>], rows: &mut Rows<'a>) -> Vec<(Rule<'a>, Miss)> {
    let shared = |a: BTreeSet<usize>, b: BTreeSet<usize>| &a & &b;
    let mut home = wanted.iter().filter(|it| it.is_home).map(|it| it.rooms.clone()).reduce(shared).unwrap_or_default();
    home.extend(wanted.iter().filter(|it| !it.is_home).flat_map(|it| &it.rooms));
    let rooms = |it: &Wanted| if it.is_home { &home } else { &it.rooms }.clone();
    let allowed = wanted.iter().filter(|it| it.rule.price.is_none()).map(rooms).reduce(shared);

    let (mut misses, mut has_wishes) = (Vec::new(), false);
    for it in wanted.iter().filter(|it| it.rule.price.is_some_and(|price| price > 0)) {
        let (wished, cells) = (rooms(it), [("kind", "event"), ("name", &*lists.activities[activity].id)]);
        if wished.is_empty() || allowed.as_ref().is_some_and(|allowed| allowed.is_subset(&wished)) {
            continue;
        }
        match rows.add_with(lists, it.rule, "venues", &cells, |row| set_items(row, "rooms", lists.rooms.named(wished)))
        {
            Ok(()) => has_wishes = true,
            Err(miss) => misses.push((it.rule, miss)),
        }
    }
    let event = &mut rows.records.events[activity];
    event.rooms = allowed.map_or(RoomsRecord::NoRoom, |rooms| RoomsRecord::OneOf(lists.rooms.named(rooms)));
    match &event.rooms {
        RoomsRecord::NoRoom if has_wishes => _ = set(event, "rooms", "optional"),
        RoomsRecord::OneOf(rooms) if rooms.len() == 1 && !event.pin.day.is_empty() => event.pin.room = rooms[0].clone(),
        _ => {}
    }
    if !event.pin.room.is_empty() || !matches!(event.rooms, RoomsRecord::OneOf(_)) {
        event.place = event.pin.clone();
    }
    misses
}
