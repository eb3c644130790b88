//! Makes one class of rows that tell of the same one: a row for each teacher, cohort, code or hour, or on each sheet.
//!
//! Rows are merged only where they agree on more than a time and a room. Otherwise they are a clash, and stay one.

use std::collections::HashMap;
use std::hash::Hash;

use super::super::account::Fate;
use super::super::draft::Draft;
use super::super::spelling::{fold, items};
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
    let staff = |it: &Weekly| sorted(it.class.event.staff.iter().cloned());
    let groups = |it: &Weekly| sorted(it.class.event.groups.iter().cloned());
    let class = |it: &Weekly| (when(it), it.class.event.name.clone(), it.meeting.room.clone());
    let is_pinned_down = |it: &Weekly| it.start().is_some() && !it.meeting.room.is_empty() || it.class.is_section;
    let has_staff = |it: &Weekly| it.start().is_some() && !it.class.event.staff.is_empty();
    fuse(
        draft,
        events,
        |it| (it.start().is_some() && it.class.rows.source.grid.is_none()).then(|| (class(it), it.class.fingerprint)),
        join,
    );
    // A list of the courses, beside one of who teaches them.
    let completes = |first: &mut Weekly<'_, 'a>, other: &Weekly<'_, 'a>| {
        let is_bare =
            [&*first, other].iter().any(|it| it.class.event.staff.is_empty() && !it.class.rows.has(Field::Staff));
        first.class.origin.file != other.class.origin.file && is_bare && join(first, other)
    };
    let kind = |it: &Weekly| it.start().is_none().then(|| it.class.event.kind.clone());
    fuse(draft, events, |it| (is_pinned_down(it) || has_staff(it)).then(|| (class(it), kind(it), staff(it))), join);
    fuse(
        draft,
        events,
        |it| {
            (is_pinned_down(it) || it.start().is_some() && !groups(it).is_empty())
                .then(|| (class(it), kind(it), groups(it)))
        },
        join,
    );
    fuse(draft, events, |it| it.start().is_none().then(|| (class(it), kind(it))), completes);
    let in_rooms = |it: &Weekly| {
        (has_staff(it) || it.class.is_section && it.start().is_some())
            .then(|| (when(it), it.class.event.name.clone(), staff(it), groups(it)))
    };
    fuse(draft, events, in_rooms, join);

    let subject = |it: &Weekly| {
        fold([&it.class.event.title, &it.class.event.course].into_iter().find(|it| !it.is_empty()).map_or("", |it| it))
    };
    let place = |it: &Weekly| (when(it), it.meeting.room.clone());
    fuse(
        draft,
        events,
        |it| {
            (has_staff(it)
                && !subject(it).is_empty()
                && (!it.meeting.room.is_empty() || it.class.event.rooms == RoomsRecord::NoRoom))
                .then(|| (place(it), staff(it), subject(it)))
        },
        join,
    );
    let is_crossed = |it: &Weekly| {
        it.start().is_some()
            && it.class.cross_listed.contains(char::is_alphanumeric)
            && super::super::spelling::tick(&it.class.cross_listed) != Some(false)
    };
    fuse(draft, events, |it| is_crossed(it).then(|| (place(it), staff(it), codes(it))), join);
    fuse(
        draft,
        events,
        |it| {
            (is_crossed(it) && (has_staff(it) || it.class.cross_listed.len() > 3)).then(|| {
                (place(it), staff(it), if has_staff(it) { String::new() } else { it.class.cross_listed.clone() })
            })
        },
        join,
    );
    join_hours(draft, events);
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

/// Gives each event to the first that has its key, unless both come from one row.
fn fuse<'r, 'a, K: Hash + Eq>(
    draft: &mut Draft<'a>,
    events: &mut Vec<Weekly<'r, 'a>>,
    key: impl Fn(&Weekly) -> Option<K>,
    join: impl Fn(&mut Weekly<'r, 'a>, &Weekly<'r, 'a>) -> bool,
) {
    let (mut kept, mut latest) = (Vec::<Weekly>::with_capacity(events.len()), HashMap::<K, usize>::new());
    for event in std::mem::take(events) {
        let key =
            Some(&event).filter(|it| !it.class.rows.is_clean && !it.is_spelt_out() && !it.is_split).and_then(&key);
        let first = key.as_ref().and_then(|key| latest.get(key)).map(|&at| &mut kept[at]);
        if first.is_some_and(|first| first.class.origin_row() != event.class.origin_row() && join(first, &event)) {
            note_merged(draft, &event);
        } else {
            latest.extend(key.map(|key| (key, kept.len())));
            kept.push(event);
        }
    }
    *events = kept;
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

/// What must be the same in two meetings that are parts of one.
pub fn lesson(it: &Weekly) -> impl Hash + Eq + use<> {
    let event = &it.class.event;
    let people = [&event.staff, &event.groups].map(|it| sorted(it.iter().cloned()));
    (
        sorted(it.days.iter().cloned()),
        event.weeks.clone(),
        it.class.date,
        event.name.clone(),
        event.kind.clone(),
        people,
        it.meeting.room.clone(),
    )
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
