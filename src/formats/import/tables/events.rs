//! From classes to events, each with its weeks, its length and its place.

use std::collections::{BTreeSet, HashMap};

use jiff::civil::Weekday;

use super::super::Field;
use super::super::draft::Draft;
use super::super::rows::Rows;
use super::super::spelling::loose;
use super::super::update::{fill_in, inherit, lacking_event_columns};
use super::lengths::{self, Lengths};
use super::seating::{self, Rooms};
use super::times::weekday_in;
use super::weekly::Weekly;
use super::{classes, dates, links, merging, naming, pools, sections, sense, week};
use crate::formats::FormatError;
use crate::model::{Period, Week, bounds, count, list};
use crate::schema::{EventRecord, Fault, Names, Origin, PeriodRecord, TableKind};

/// `people` are tables of staff and of groups, which may list their courses. Returns the week that the events have been fitted to.
pub fn read<'a>(
    draft: &mut Draft<'a>,
    sheets: &[&Rows<'a>],
    people: &[&Rows<'a>],
    mut week: Week,
    may_propose: bool,
) -> Result<Week, FormatError> {
    let Some(first) = sheets.first() else { return Ok(week) };
    let mut events = gather(draft, sheets, &week)?;
    people.iter().filter(|rows| !pools::are_listed(draft, rows)).for_each(|rows| assign(rows, &mut events));
    if may_propose {
        sheets.iter().for_each(|rows| lengths::ask_if_missing(draft, rows, &mut events));
    }
    merging::merge(draft, &mut events);
    let named: BTreeSet<&String> = events.iter().flat_map(|it| &it.days).collect();
    let weekdays: HashMap<String, Weekday> =
        named.iter().filter_map(|&it| Some((it.clone(), weekday_in(&week, it)?))).collect();
    let mut events = dates::give_weeks(draft, events, &weekdays, first.origin());
    seating::free_shared_places(draft, &mut events);
    sense::check_classes(draft, sheets, &events);
    links::tie(&mut events);

    let mut is_off_grid = false;
    let hours = |period: u16| events.iter().filter_map(|it| it.hours(period)).collect::<BTreeSet<_>>();
    if may_propose && !hours(60).is_empty() {
        // The day must also hold the classes that have no time yet.
        let longest = events.iter().filter_map(Weekly::minutes).max().unwrap_or(0);
        let grid = week::grid(hours).filter(|periods| periods[periods.len() - 1].end.0 - periods[0].start.0 >= longest);
        let grid = Some(bells(draft, &hours(60))).filter(|it| !it.is_empty()).or(grid);
        is_off_grid = grid.is_none();
        let days: Vec<Weekday> = weekdays.values().copied().collect();
        week = week::of(&days, grid.unwrap_or_else(|| week::plain_hours(&hours(60), longest)));
        adopt_week(draft, &week, first.origin());
    }

    let earlier = std::mem::take(&mut draft.earlier.events);
    naming::give_names(draft, &mut events, &earlier);
    sections::divide(draft, &mut events);
    let known: HashMap<&String, usize> = earlier.iter().map(|it| &it.name).zip(0..).collect();
    let mut lengths = Lengths::new(draft, &events, is_off_grid)?;
    events.retain_mut(|it| {
        let was = known.get(&it.class.event.name).map(|&row| (row, &earlier[row]));
        let fitted = lengths.fit(draft, it, was).map_err(|fault| draft.leave_out(it.class.origin, fault));
        fitted.inspect_err(|()| _ = draft.unread.insert((TableKind::Events, it.class.event.name.clone()))).is_ok()
    });
    lengths.give_patterns(draft, &mut events);

    let mut rooms = Rooms::new(draft);
    let listed = rooms.names.names().to_vec();
    let guesses = Names::new("room", &listed);
    events.iter_mut().for_each(|it| rooms.seat(draft, it, &guesses));
    rooms.report(draft, &events);
    links::add(draft, &events);
    add(draft, events, |name| known.get(name).map(|&row| &earlier[row]), &mut lengths);
    naming::keep_unread_families(draft, &earlier);
    draft.earlier.events = earlier;
    Ok(week)
}

/// The numbered periods that are known, up to the last in use, if they follow one another.
fn bells(draft: &Draft, hours: &BTreeSet<Period>) -> Vec<Period> {
    let last = hours.iter().map(|it| it.end).max();
    let mut periods: Vec<Period> = draft.bells.values().copied().collect();
    periods.retain(|it| draft.bells.len() < 12 || Some(it.start) < last);
    let holds_all = periods
        .first()
        .zip(periods.last())
        .is_some_and(|(a, b)| hours.iter().all(|it| a.start <= it.start && it.end <= b.end));
    if holds_all && periods.windows(2).all(|it| it[0].end <= it[1].start) { periods } else { Vec::new() }
}

/// Gives classes that name no teacher, or no group, those whose rows list their course.
fn assign(rows: &Rows, events: &mut [Weekly]) {
    let is_staff = rows.has(Field::Staff);
    let mut names: HashMap<String, Vec<String>> = HashMap::new();
    for row in rows.iter().take_while(|_| rows.has(Field::Course)) {
        let name = row.name(if is_staff { Field::Staff } else { Field::Group });
        row.list(Field::Course).iter().for_each(|course| names.entry(loose(course)).or_default().push(name.clone()));
    }
    for event in events.iter_mut().map(|it| &mut it.class.event) {
        let listed = [&event.course, &event.name, &event.title].into_iter().find_map(|it| names.get(&loose(it)));
        let own = if is_staff { &mut event.staff } else { &mut event.groups };
        own.extend(listed.filter(|_| own.is_empty()).into_iter().flatten().cloned().collect::<Vec<_>>());
    }
}

fn gather<'r, 'a>(
    draft: &mut Draft<'a>,
    sheets: &[&'r Rows<'a>],
    week: &Week,
) -> Result<Vec<Weekly<'r, 'a>>, FormatError> {
    let (mut events, split) = (Vec::new(), links::split_families(draft.project));
    for rows in sheets {
        draft.subgroups.extend(rows.source.grid.iter().flat_map(|grid| grid.subgroups.clone()));
        let mut kept_split = Vec::new();
        for class in classes::read(draft, rows, week)? {
            if events.len() > 20 * bounds::EVENTS {
                return Err(Fault::too_many(bounds::EVENTS, "events").at(class.origin).into());
            }
            let is_split = !split.is_empty() && split.contains(&loose(&class.event.name));
            kept_split.extend((is_split && class.meetings.len() > 1).then(|| class.event.name.clone()));
            events.extend(Weekly::all(class, is_split));
        }
        if !kept_split.is_empty() {
            let names = list(kept_split.iter().map(String::as_str).collect());
            let message = format!(
                "the project has an event for each meeting of {names}, so a solve may still choose any days for them"
            );
            draft.doubt(
                rows.origin(),
                message,
                "To make each class one event with a pattern, start a new project from the list",
            );
        }
    }
    Ok(events)
}

/// Each takes over what the project knows of it.
fn add<'a, 'e>(
    draft: &mut Draft<'a>,
    events: Vec<Weekly<'_, 'a>>,
    earlier: impl Fn(&String) -> Option<&'e EventRecord>,
    lengths: &mut Lengths,
) {
    let mut lacking = HashMap::new();
    for it in events {
        let (is_spelt_out, rows, origin) = (it.is_spelt_out(), it.class.rows, it.class.origin);
        let mut event = it.class.event;
        let listed = event.place.clone();
        if let Some(was) = earlier(&event.name) {
            fill_in(&mut event, was, &it.class.odd_columns);
            let key = (std::ptr::from_ref(rows), is_spelt_out);
            let lacking = lacking.entry(key).or_insert_with(|| lacking_event_columns(rows, is_spelt_out));
            match is_spelt_out || event.pattern == was.pattern {
                true => inherit(draft, &mut event, was, lacking),
                false => {
                    let was = without_time(draft, was, &event, origin);
                    inherit(draft, &mut event, &was, lacking);
                }
            }
        }
        if !is_spelt_out && event.place.part((true, false)) == listed.part((true, false)) {
            lengths.admit(draft, &event, origin);
        }
        draft.add(origin, &event);
    }
    lengths.report(draft);
}

/// An event that meets in another way than it did cannot stay at its time.
fn without_time(draft: &mut Draft, was: &EventRecord, event: &EventRecord, origin: Origin) -> EventRecord {
    let (mut place, pin) = (event.place.clone(), was.pin.part((false, true)));
    if pin.parts().1 {
        place.room.clone_from(&pin.room);
    }
    if was.pin.parts().0 {
        let message = format!("\"{}\" has other meetings than before, so its pinned time was let go", event.name);
        draft.doubt(origin, message, "Pin it again");
    } else if was.place.parts().0 {
        let message = format!("\"{}\" has other meetings than before, so it takes its place from the list", event.name);
        draft.note(origin, message, "Nothing needs doing if that is meant");
    }
    EventRecord { place, pin, ..was.clone() }
}

fn adopt_week<'a>(draft: &mut Draft<'a>, week: &Week, origin: Origin<'a>) {
    let periods = PeriodRecord::all(week);
    draft.origins.insert(TableKind::Periods, vec![origin; periods.len()]);
    draft.records.periods = periods;
    let (first, last) = (&week.days[0], &week.days[week.days.len() - 1]);
    let message = format!(
        "the week was taken from the times of the classes: {} to {}, with {} from {} to {}",
        first.name,
        last.name,
        count(first.periods.len() as i64, "period"),
        first.periods[0].start,
        first.periods[first.periods.len() - 1].end
    );
    draft.note(origin, message, "To have another, add a table of periods");
}
