//! Brings a FET file's text up to date with its project. Each step reads the text again and mends what differs, so
//! whatever was not edited stays as it was written.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::reader::{self, CONSTRAINTS, Reading};
use super::restating::{Spelling, hours, tagged};
use super::rooms::is_choice;
use super::rows::{OWN_TAG, cell, items};
use super::xml::{Node, Patches, element, leaf};
use crate::formats::FormatError;
use crate::language::text::is_barred_from_xml;
use crate::model::{Id, LimitId, Project, Week, sorted};
use crate::schema::TableKind::{
    self, Accepted, Courses, Events, Limits, Links, Periods, Rooms, Rules, Staff, Term, Unavailable, Versions, Waivers,
};
use crate::schema::{EventRecord, Record, Records, RoomsRecord};

/// Stands where a constraint was until the file is finished, so that the others keep their numbers.
pub const REMOVED: &str = "Removed";
const RULES: [&str; 4] = ["unavailable", "links", "limits", "venues"];

/// The text as it is read now, beside the project.
struct Pass<'a> {
    file: &'a str,
    text: &'a str,
    root: &'a Node,
    reading: &'a Reading<'a>,
    spelling: Spelling<'a>,
    read: Records,
    meant: &'a Records,
    project: &'a Project,
    patches: Patches,
}

pub fn applied(file: &str, source: &str, project: &Project) -> Result<String, FormatError> {
    if project.rules.overfull_rooms {
        return Err(FormatError::new(file, None, "FET allows no overfull rooms", "Forbid them in the rules"));
    }
    if project.rules.priced_clashes {
        return Err(FormatError::new(file, None, "FET allows no clashes at a price", "Forbid them in the rules"));
    }
    if let Some(event) = project.events.iter().find(|it| it.is_section() || it.has_pool() || !it.room_prices.is_empty())
    {
        let message = format!("FET has no sections, teachers to choose or prices of rooms, as \"{}\" has", event.name);
        return Err(FormatError::new(file, None, message, "Undo that edit, or save the project as .ron"));
    }
    let (meant, mut text) = (&Records::of(&project.with_links_in_pairs()), source.to_owned());
    for step in [mend_lists, remove_rules, add_rules] {
        let root = &reader::root(file, &text)?;
        let reading = &Reading::of(file, root)?;
        let (spelling, read) = (Spelling::of(&reading.lists), Records::of(&reading.project));
        let mut pass =
            Pass { file, text: &text, root, reading, spelling, read, meant, project, patches: Patches::default() };
        step(&mut pass)?;
        text = pass.patches.applied_to(&text);
    }
    Ok(text)
}

fn refusal(file: &str, row: &dyn Record) -> FormatError {
    let (table, cells) = (row.table(), cells(row, |_| true));
    let cells: Vec<_> = cells.iter().filter(|it| !it.is_empty()).take(6).map(String::as_str).collect();
    let message = format!("the edit to \"{}\" in {} cannot be written in a FET file", cells.join(", "), table.name);
    FormatError::new(file, None, message, "Undo that edit, or save the project as .ron")
}

fn cells(row: &dyn Record, counts: impl Fn(&str) -> bool) -> Vec<String> {
    let columns = row.table().columns.iter().enumerate().filter(|(_, column)| counts(column.key));
    columns.map(|(index, _)| row.cell(index).print().into_owned()).collect()
}

fn fet_tags(event: &EventRecord) -> Vec<String> {
    items(event, "tags").iter().filter(|it| !it.starts_with(OWN_TAG)).cloned().collect()
}

/// What FET's lists must agree on. Rooms, places and pins are constraints there, and the rest changes no verdict.
fn essence(row: &dyn Record) -> Vec<String> {
    let aside = ["title", "type", "tags", "note", "rooms", "day", "start", "end", "room", "pinned"];
    cells(row, |key| row.table().kind != Events || !aside.contains(&key))
}

/// An element with new children in the place of those with these tags.
fn revised(text: &str, node: &Node, tags: &[&str], new: &str) -> String {
    let kept =
        node.children.iter().filter(|it| !tags.contains(&&*it.tag)).map(|it| format!("\t{}\n", &text[it.span.clone()]));
    element(&node.tag, &(new.to_owned() + &kept.collect::<String>()))
}

fn mend_lists(pass: &mut Pass) -> Result<(), FormatError> {
    let Pass { file, text, root, reading, ref spelling, ref read, meant, ref mut patches, .. } = *pass;
    if meant.periods != read.periods {
        let message = "the days or the periods differ from those of the FET file";
        return Err(FormatError::new(file, None, message, "Change the week in FET, or save the project as .ron"));
    }
    let tags = sorted(meant.events.iter().flat_map(fet_tags));
    for (list, tag, known, names) in [
        ("Teachers_List", "Teacher", &spelling.teachers, meant.names(Staff)),
        ("Subjects_List", "Subject", &spelling.subjects, meant.names(Courses)),
        ("Activity_Tags_List", "Activity_Tag", &spelling.tags, tags.iter().collect()),
        ("Buildings_List", "Building", &spelling.buildings, sorted(meant.rooms.iter().map(|it| &it.building))),
    ] {
        let new = names.into_iter().filter(|it| !it.is_empty() && !known.has(it));
        patches.extend(text, root, list, new.map(|name| element(tag, &leaf("Name", name))).collect());
    }
    let years = meant.groups.iter().filter(|it| !spelling.sets.has(&it.name));
    let years =
        years.map(|it| element("Year", &(leaf("Name", &it.name) + &leaf("Number_of_Students", it.size.unwrap_or(0)))));
    patches.extend(text, root, "Students_List", years.collect());

    let rooms: HashMap<_, _> = read.rooms.iter().zip(&reading.lists.rooms.nodes).map(|it| (&it.0.name, it)).collect();
    let mut new = String::new();
    for room in &meant.rooms {
        let name =
            leaf("Name", spelling.rooms.of(&room.name)) + &leaf("Building", spelling.buildings.of(&room.building));
        let content = name + &room.capacity.map(|it| leaf("Capacity", it)).unwrap_or_default();
        match rooms.get(&room.name) {
            Some(&(was, _)) if was == room => {}
            Some((_, node)) => patches.replace(node, revised(text, node, &["Name", "Building", "Capacity"], &content)),
            None if !room.any_of.is_empty() => {}
            None => new += &element("Room", &content),
        }
    }
    patches.extend(text, root, "Rooms_List", new);
    mend_activities(pass)
}

fn mend_activities(pass: &mut Pass) -> Result<(), FormatError> {
    let Pass { file, text, root, reading, ref spelling, ref read, meant, ref mut patches, .. } = *pass;
    let mut events: HashMap<_, _> =
        read.events.iter().zip(&reading.lists.activities).map(|(it, own)| (&it.name, (it, own.node))).collect();
    let mut new = String::new();
    for event in &meant.events {
        let (was, duration) = (events.remove(&event.name), event.duration.unwrap_or(1));
        if was.is_some_and(|(was, _)| {
            essence(was) == essence(event) && fet_tags(was) == fet_tags(event) && was.note == event.note
        }) {
            continue;
        }
        let is_id = event.name.parse::<u32>().is_ok_and(|id| {
            id.to_string() == event.name && (1..2_000_000_000).contains(&id) && !reading.lists.has_id(id)
        });
        if event.course.is_empty() || was.is_none() && !is_id {
            let message = format!("the event \"{}\" cannot be an activity of FET's", event.name);
            return Err(FormatError::new(
                file,
                None,
                message,
                "Give it a course, and as its name a number that no activity has",
            ));
        }
        let mut content =
            spelling.teachers.leaves("Teacher", &event.staff) + &leaf("Subject", spelling.subjects.of(&event.course));
        content += &(spelling.tags.leaves("Activity_Tag", &fet_tags(event))
            + &spelling.sets.leaves("Students", &event.groups));
        content += &(leaf("Duration", duration) + &leaf("Comments", event.note.replace(is_barred_from_xml, " ")));
        content += &event.size.map(|size| leaf("Number_Of_Students", size)).unwrap_or_default();
        let old = [
            "Teacher",
            "Subject",
            "Activity_Tag",
            "Students",
            "Duration",
            "Comments",
            "Number_Of_Students",
            "Total_Duration",
        ];
        let total = leaf("Total_Duration", duration);
        match was {
            Some((_, node)) if node.number(file, &["Activity_Group_Id"]).is_ok_and(|first| first > 0) => {
                patches.replace(node, revised(text, node, &old[..7], &content));
            }
            Some((_, node)) => patches.replace(node, revised(text, node, &old, &(content + &total))),
            None => {
                let id = leaf("Id", &event.name) + &leaf("Activity_Group_Id", 0) + &leaf("Active", true);
                new += &element("Activity", &(content + &total + &id));
            }
        }
    }
    events
        .into_values()
        .for_each(|(_, node)| patches.replace(node, revised(text, node, &["Active"], &leaf("Active", false))));
    patches.extend(text, root, "Activities_List", new);
    Ok(())
}

/// Refuses what `mend_lists` could not say. The file may keep teachers, subjects and rooms that the project has lost.
fn check_lists(Pass { file, read, meant, .. }: &Pass) -> Result<(), FormatError> {
    let is_list = |table: &TableKind| {
        ![Periods, Term, Rules, Versions, Accepted, Waivers].contains(table) && !RULES.contains(&table.name())
    };
    for table in TableKind::ALL.into_iter().filter(is_list) {
        // A blank size is read back as a number.
        let without_size = |row: &dyn Record| {
            let mut copy = table.blank();
            let columns = table.declaration().columns.iter().enumerate().filter(|(_, it)| it.key != "size");
            columns.for_each(|(column, _)| copy.copy_cell(column, row));
            essence(&*copy)
        };
        let [read, meant] = [read, meant].map(|it| it.table(table));
        let [in_file, in_project] = [read, meant].map(|it| it.rows().map(without_size).collect::<HashSet<_>>());
        let lost = read
            .rows()
            .filter(|_| ![Staff, Courses, Rooms].contains(&table))
            .filter(|&it| !in_project.contains(&without_size(it)));
        if let Some(row) = meant.rows().filter(|&it| !in_file.contains(&without_size(it))).chain(lost).next() {
            return Err(refusal(file, row));
        }
    }
    Ok(())
}

/// Rows that one constraint can say together: each row of a rule alone, but for times that are closed alike.
struct Statement<'a> {
    row: &'a dyn Record,
    rows: Vec<usize>,
    slots: Vec<(usize, usize)>,
}

fn statements<'a>(records: &'a Records, table: TableKind, week: &Week) -> BTreeMap<Vec<String>, Statement<'a>> {
    let mut all = BTreeMap::new();
    for (index, row) in records.table(table).rows().enumerate() {
        let mut key = cells(row, |key| table != Unavailable || !["day", "start", "end"].contains(&key));
        if table == Limits && cell(row, "name").starts_with(OWN_TAG) {
            key.extend(tagged(records, &cell(row, "name")));
        }
        let it = all.entry(key).or_insert_with(|| Statement { row, rows: Vec::new(), slots: Vec::new() });
        it.rows.push(index);
        if let Some(day) = week.days.iter().position(|day| day.name == cell(row, "day")) {
            let starts_inside = |&hour: &usize| {
                cell(row, "only_start").is_empty()
                    || week.days[day].periods[hour].start.to_string() >= cell(row, "start")
            };
            it.slots.extend(hours(week, row).filter(starts_inside).map(|hour| (day, hour)));
        }
    }
    all.values_mut().for_each(|it| it.slots = sorted(std::mem::take(&mut it.slots)));
    all
}

/// The statements of `these` that `those` lack.
fn lacking<'a>(these: &'a Records, those: &Records, table: TableKind, week: &Week) -> Vec<Statement<'a>> {
    let those = statements(those, table, week);
    let these = statements(these, table, week).into_iter();
    these.filter(|(key, it)| those.get(key).is_none_or(|other| other.slots != it.slots)).map(|it| it.1).collect()
}

/// The rooms that an event must take one of.
fn required(records: &Records, event: &EventRecord) -> Option<Vec<String>> {
    match &event.rooms {
        RoomsRecord::Any => {
            Some(sorted(records.rooms.iter().filter(|it| it.any_of.is_empty()).map(|it| it.name.clone())))
        }
        RoomsRecord::OneOf(rooms) => Some(sorted(rooms.iter().cloned())),
        _ => None,
    }
}

fn with_other_rooms<'a>(Pass { read, meant, .. }: &Pass<'a>) -> Vec<&'a EventRecord> {
    let in_file: HashMap<_, _> = read.events.iter().map(|it| (&it.name, required(read, it))).collect();
    meant.events.iter().filter(|it| in_file.get(&it.name) != Some(&required(meant, it))).collect()
}

fn remove_rules(pass: &mut Pass) -> Result<(), FormatError> {
    check_lists(pass)?;
    let (week, origins) = (&pass.reading.lists.week, &pass.reading.rows.origins);
    let mut gone: Vec<&Node> = Vec::new();
    let mut restates_rooms = !with_other_rooms(pass).is_empty();
    for table in RULES.into_iter().filter_map(TableKind::named) {
        let stale = lacking(&pass.read, pass.meant, table, week);
        restates_rooms |=
            table.name() == "venues" && !(stale.is_empty() && lacking(pass.meant, &pass.read, table, week).is_empty());
        gone.extend(stale.iter().flat_map(|it| &it.rows).filter_map(|&row| origins.get(&table)?.get(row).copied()));
    }
    // Rules on rooms bear on each other, so all are said again, activity by activity.
    let constraints = CONSTRAINTS.into_iter().flat_map(|list| pass.root.list(list));
    gone.extend(
        constraints.filter(|it| restates_rooms && it.is_active() && is_choice(it.tag.trim_start_matches("Constraint"))),
    );
    gone.sort_by_key(|node| node.span.start);
    gone.dedup_by_key(|node| node.span.start);
    gone.into_iter().for_each(|node| pass.patches.replace(node, element(REMOVED, &leaf("Active", false))));
    Ok(())
}

fn add_rules(pass: &mut Pass) -> Result<(), FormatError> {
    let (spelling, meant, week) = (&pass.spelling, pass.meant, &pass.reading.lists.week);
    let has_breaks = meant.unavailable.iter().any(|it| it.kind == "all");
    let [mut times, mut rooms] = [String::new(), String::new()];
    for event in with_other_rooms(pass) {
        let allowed = required(meant, event).filter(|it| !it.is_empty()).ok_or_else(|| refusal(pass.file, event))?;
        rooms += &spelling.rooms(&event.name, &allowed, None);
    }
    for table in RULES.into_iter().filter_map(TableKind::named) {
        for Statement { row, rows, slots } in lacking(meant, &pass.read, table, week) {
            let said = match table {
                Unavailable => spelling.unavailable(row, &slots),
                Links => spelling.link(row, has_breaks),
                Limits => spelling.limit(row, &pass.project.limits[LimitId::new(rows[0])], meant),
                _ => spelling.venue(row),
            };
            let said = said.ok_or_else(|| refusal(pass.file, row))?;
            let tag = said.lines().next().unwrap_or_default();
            *if tag.contains("Room") || tag.contains("Building") { &mut rooms } else { &mut times } += &said;
        }
    }
    CONSTRAINTS
        .into_iter()
        .zip([times, rooms])
        .for_each(|(list, new)| pass.patches.extend(pass.text, pass.root, list, new));
    Ok(())
}
