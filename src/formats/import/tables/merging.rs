//! Makes one class of rows that tell of the same one: a row for each teacher, cohort, code or hour, or on each sheet.
//!
//! Rows are merged only where they agree on more than a time and a room. Otherwise they are a clash, and stay one.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};

use super::super::account::Fate;
use super::super::draft::Draft;
use super::super::spelling::{fold, items, tick};
use super::super::{Field, looks};
use super::weekly::Weekly;
use crate::model::{Clock, sorted};
use crate::schema::{RoomsRecord, distinct};

/// Between the codes of a class that is cross-listed.
pub const ALIAS: &str = " = ";
/// An hour of a longer class lasts no more minutes than this, and the break after it no more than that.
pub const HOUR: (u16, u16) = (60, 15);

pub fn merge<'a>(draft: &mut Draft<'a>, events: &mut Vec<Weekly<'_, 'a>>) {
    take_from_catalogues(draft, events);
    let mut merger = Merger { open: with_company(events), is_gone: vec![false; events.len()], draft, events };
    let class = |it: &Weekly| (when(it), it.class.event.name.clone(), it.meeting.room.clone());
    let kind = |it: &Weekly| it.start().is_none().then(|| fold(&it.class.event.kind));
    let is_timed = |it: &Weekly| it.start().is_some();
    let is_pinned_down = |it: &Weekly| is_timed(it) && !it.meeting.room.is_empty() || it.class.is_section;
    let has_staff = |it: &Weekly| is_timed(it) && !it.class.event.staff.is_empty();

    // The very same row again.
    let is_listed = |it: &Weekly| is_timed(it) && it.class.rows.source.grid.is_none();
    merger.fuse(is_listed, |it| (class(it), it.class.fingerprint), join);
    // A row for each cohort, and a row for each teacher.
    merger.fuse(|it| is_pinned_down(it) || has_staff(it), |it| (class(it), kind(it), staff(it)), join);
    let has_groups = |it: &Weekly| is_timed(it) && !it.class.event.groups.is_empty();
    merger.fuse(|it| is_pinned_down(it) || has_groups(it), |it| (class(it), kind(it), groups(it)), join);
    // A list of the courses, beside one of who teaches them.
    let completes = |first: &mut Weekly, other: &Weekly| {
        let is_bare = !first.class.rows.has(Field::Staff) || !other.class.rows.has(Field::Staff);
        first.class.origin.file != other.class.origin.file && is_bare && join(first, other)
    };
    merger.fuse(|it| !is_timed(it), |it| (class(it), kind(it)), completes);
    // A row for each room.
    let people = |it: &Weekly| (when(it), it.class.event.name.clone(), staff(it), groups(it));
    merger.fuse(|it| has_staff(it) || it.class.is_section && is_timed(it), people, join);

    // A row for each code: by its title, by the codes that it names, or by a mark that the rows share.
    let place = |it: &Weekly| (when(it), it.meeting.room.clone(), staff(it));
    let has_place = |it: &Weekly| !it.meeting.room.is_empty() || it.class.event.rooms == RoomsRecord::NoRoom;
    merger.fuse(|it| has_staff(it) && has_place(it) && !subject(it).is_empty(), |it| (place(it), subject(it)), join);
    merger.fuse(is_cross_listed, |it| (place(it), codes(it)), join);
    let mark = |it: &Weekly| (place(it), (!has_staff(it)).then(|| it.class.cross_listed.clone()));
    merger.fuse(|it| is_cross_listed(it) && (has_staff(it) || it.class.cross_listed.len() > 3), mark, join);

    let mut is_gone = merger.is_gone.into_iter();
    events.retain(|_| is_gone.next() == Some(false));
    join_hours(draft, events);
}

fn staff(it: &Weekly) -> Vec<String> {
    sorted(it.class.event.staff.iter().cloned())
}

fn groups(it: &Weekly) -> Vec<String> {
    sorted(it.class.event.groups.iter().cloned())
}

fn subject(it: &Weekly) -> String {
    fold([&it.class.event.title, &it.class.event.course].into_iter().find(|it| !it.is_empty()).map_or("", |it| it))
}

fn is_cross_listed(it: &Weekly) -> bool {
    let cell = &it.class.cross_listed;
    it.start().is_some() && cell.contains(char::is_alphanumeric) && tick(cell) != Some(false)
}

/// The events that share their time and their name or room with another. Most do not, and need no further look.
fn with_company(events: &[Weekly]) -> Vec<usize> {
    let hasher = std::hash::RandomState::new();
    let keys = |it: &Weekly| {
        [&it.class.event.name, &it.meeting.room].map(|what| {
            let days = it.days.iter().map(|day| hasher.hash_one(day)).fold(0, u64::wrapping_add);
            hasher.hash_one((days, it.meeting.start, it.class.date, what))
        })
    };
    let is_open = |it: &Weekly| !it.class.rows.is_clean && !it.class.is_divided && !it.is_spelt_out() && !it.is_split;
    let keyed: Vec<(usize, [u64; 2])> =
        events.iter().enumerate().filter(|it| is_open(it.1)).map(|(at, it)| (at, keys(it))).collect();
    let mut counts: HashMap<u64, u32> = HashMap::new();
    keyed.iter().flat_map(|it| it.1).for_each(|key| *counts.entry(key).or_default() += 1);
    keyed.into_iter().filter(|it| it.1.iter().any(|key| counts[key] > 1)).map(|it| it.0).collect()
}

type When = (
    Vec<String>,
    Option<Clock>,
    Option<Clock>,
    String,
    Option<jiff::civil::Date>,
    Option<(jiff::civil::Date, jiff::civil::Date)>,
);

fn when(it: &Weekly) -> When {
    let class = &it.class;
    (
        sorted(it.days.iter().cloned()),
        it.meeting.start,
        it.meeting.end,
        class.event.weeks.clone(),
        class.date,
        class.runs,
    )
}

/// Its own, and those that it is cross-listed with.
fn codes(it: &Weekly) -> Vec<String> {
    sorted(items(&it.class.cross_listed, ",;/&\n").chain([it.class.event.course.as_str()]).map(fold))
}

struct Merger<'m, 'r, 'a> {
    draft: &'m mut Draft<'a>,
    events: &'m mut [Weekly<'r, 'a>],
    /// Those that may still be merged, in order.
    open: Vec<usize>,
    is_gone: Vec<bool>,
}

impl Merger<'_, '_, '_> {
    /// Gives each event that `counts` to the last one that has its key, unless both come from one row.
    fn fuse<K: Hash + Eq>(
        &mut self,
        counts: impl Fn(&Weekly) -> bool,
        key: impl Fn(&Weekly) -> K,
        join: impl Fn(&mut Weekly, &Weekly) -> bool,
    ) {
        let mut latest = HashMap::new();
        for &at in &self.open {
            if self.is_gone[at] || !counts(&self.events[at]) {
                continue;
            }
            let first: &mut usize = latest.entry(key(&self.events[at])).or_insert(at);
            let Ok([earlier, event]) = self.events.get_disjoint_mut([*first, at]) else { continue };
            self.is_gone[at] = earlier.class.origin_row() != event.class.origin_row() && join(earlier, event);
            if self.is_gone[at] { note_merged(self.draft, event) } else { *first = at }
        }
    }
}

fn note_merged(draft: &mut Draft, event: &Weekly) {
    if event.class.rows.source.grid.is_none() {
        draft.befall(event.class.origin, Fate::Merged);
    }
}

fn join(first: &mut Weekly, other: &Weekly) -> bool {
    let (event, other_event) = (&mut first.class.event, &other.class.event);
    let is_other_code = !event.name.split(ALIAS).any(|it| other_event.name.split(ALIAS).any(|other| other == it));
    // A size that is the same for each cohort is that of the whole class.
    let are_more = is_other_code
        || event.size != other_event.size && !other_event.groups.iter().all(|it| event.groups.contains(it));
    event.size = match event.size.zip(other_event.size) {
        Some((own, more)) if are_more => Some(own.saturating_add(more)),
        _ => event.size.max(other_event.size),
    };
    if is_other_code && event.name.len() < 400 {
        event.name = sorted(event.name.split(ALIAS).chain(other_event.name.split(ALIAS))).join(ALIAS);
    }
    for (own, more) in [
        (&mut event.staff, &other_event.staff),
        (&mut event.groups, &other_event.groups),
        (&mut event.features, &other_event.features),
    ] {
        let new: Vec<String> =
            more.iter().filter(|it| !own.iter().rev().take(200).any(|known| known == *it)).cloned().collect();
        own.extend(new);
    }
    for (own, other) in [(&mut event.title, &other_event.title), (&mut event.kind, &other_event.kind)] {
        if own.is_empty() {
            own.clone_from(other);
        }
    }
    let rooms = first.meeting.room.lines().chain(other.meeting.room.lines()).take(50);
    first.meeting.room = distinct(rooms.collect()).join("\n");
    true
}

/// A digest of what must be the same in two meetings that are parts of one.
pub fn lesson(it: &Weekly) -> u64 {
    let (event, hasher) = (&it.class.event, std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default());
    let sets = [&it.days, &event.staff, &event.groups]
        .map(|set| set.iter().map(|it| hasher.hash_one(it)).fold(0, u64::wrapping_add));
    hasher.hash_one((sets, &event.weeks, it.class.date, &event.name, fold(&event.kind), &it.meeting.room))
}

fn join_hours<'a>(draft: &mut Draft<'a>, events: &mut Vec<Weekly<'_, 'a>>) {
    let is_hour = |it: &Weekly| it.meeting.end.is_some() && it.start().is_some();
    let mut order: Vec<usize> = (0..events.len())
        .filter(|&at| is_hour(&events[at]) && !events[at].class.rows.is_clean && !events[at].is_split)
        .collect();
    order.sort_by_key(|&at| events[at].meeting.start);
    let (mut open, mut is_gone) = (HashMap::new(), vec![false; events.len()]);
    for at in order {
        let (start, end) = (events[at].meeting.start, events[at].meeting.end);
        let first: &mut usize = open.entry(lesson(&events[at])).or_insert(at);
        let gap = start.zip(events[*first].meeting.end).and_then(|(start, end)| start.0.checked_sub(end.0));
        let is_short = [at, *first].iter().any(|&it| events[it].minutes().is_some_and(|it| it <= HOUR.0));
        let is_drawn = events[at].class.rows.source.grid.is_some();
        if gap.is_some_and(|gap| gap <= HOUR.1 && is_short || gap == 0 && is_drawn) {
            (events[*first].meeting.end, is_gone[at]) = (end, true);
            if events[*first].class.origin_row() != events[at].class.origin_row() {
                note_merged(draft, &events[at]);
            }
        } else {
            *first = at;
        }
    }
    let mut is_gone = is_gone.into_iter();
    events.retain(|_| is_gone.next() == Some(false));
}

/// A table of courses with no times, beside a timetable of them, gives their titles and teachers.
fn take_from_catalogues<'a>(draft: &mut Draft<'a>, events: &mut Vec<Weekly<'_, 'a>>) {
    use Field::*;
    let is_entry =
        |it: &Weekly| !it.class.rows.is_clean && !it.class.rows.has_any(&[Day, Weekday, Start, Times, Period, Date]);
    let keys = |it: &Weekly| {
        let event = &it.class.event;
        let in_brackets = event.title.rsplit_once('(').map_or("", |it| it.1);
        let initials: String =
            event.title.split(' ').filter(|it| looks::is_capitalised(it)).filter_map(|it| it.chars().next()).collect();
        [event.name.as_str(), &event.course, &event.title, in_brackets, if is_entry(it) { &initials } else { "" }]
            .map(fold)
            .into_iter()
            .filter(|it| it.len() > 1)
    };
    if events.iter().all(|it| it.start().is_none()) || !events.iter().any(is_entry) {
        return events.retain(|it| !it.class.rows.source.is_key);
    }
    let mut entries: HashMap<String, Vec<usize>> = HashMap::new();
    for (at, it) in events.iter().enumerate().filter(|it| is_entry(it.1)) {
        distinct(keys(it).collect()).into_iter().for_each(|key| entries.entry(key).or_default().push(at));
    }
    let mut is_used = vec![false; events.len()];
    for at in 0..events.len() {
        let found = keys(&events[at]).find_map(|key| entries.get(&key)).filter(|_| !is_entry(&events[at]));
        let Some(found) = found else { continue };
        let sheet = &events[at].class.rows.source.sheet.file;
        let beside: Vec<usize> = found
            .iter()
            .copied()
            .filter(|&it| {
                events[it].class.origin.file.strip_prefix(sheet.as_str()).is_some_and(|it| it.starts_with(','))
            })
            .collect();
        let own = if beside.is_empty() { found } else { &beside };
        let entry = events[own[0]].class.event.clone();
        let has_one_teacher = own.iter().take(50).all(|&it| events[it].class.event.staff == entry.staff);
        let event = &mut events[at].class.event;
        if event.title.is_empty() || event.title == event.course {
            event.title = entry.title;
        }
        if event.staff.is_empty() && has_one_teacher {
            event.staff = entry.staff;
        }
        own.iter().for_each(|&it| is_used[it] = true);
    }
    events.iter().zip(&is_used).filter(|it| *it.1).for_each(|(it, _)| note_merged(draft, it));
    let mut is_used = is_used.into_iter();
    events.retain(|it| is_used.next() == Some(false) && !it.class.rows.source.is_key);
}
