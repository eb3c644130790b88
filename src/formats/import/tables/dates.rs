//! Turns the dates of classes into teaching weeks.

use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;

use jiff::civil::{Date, Weekday};

use super::super::draft::Draft;
use super::calendar::Calendar;
use super::week;
use super::weekly::Weekly;
use crate::model::Weeks;
use crate::schema::{Origin, TableKind, distinct};

/// The dated meetings of a class at one weekday and time become one event.
pub fn give_weeks<'r, 'a>(
    draft: &mut Draft<'a>,
    events: Vec<Weekly<'r, 'a>>,
    weekdays: &HashMap<String, Weekday>,
    origin: Origin<'a>,
) -> Vec<Weekly<'r, 'a>> {
    let dates = events
        .iter()
        .flat_map(|it| it.class.date.into_iter().chain(it.class.runs.into_iter().flat_map(<[Date; 2]>::from)));
    let first_day = week::first_day(&weekdays.values().copied().collect::<Vec<_>>());
    let calendar = Calendar::new(draft, dates.collect(), first_day, origin);
    let spans = |weeks: &[u32]| {
        let listed = weeks.iter().map(u32::to_string).collect::<Vec<_>>().join(";");
        listed.parse::<Weeks>().unwrap_or_default().to_string()
    };

    let mut series: Vec<(Vec<Weekly>, Vec<u32>)> = Vec::new();
    let mut of_key: HashMap<_, Vec<usize>> = HashMap::new();
    for mut it in events {
        let (class, meeting) = (&mut it.class, &it.meeting);
        if let Some((first, last)) = class.runs.filter(|_| class.event.weeks.is_empty()) {
            let days: Vec<Weekday> = it.days.iter().filter_map(|day| weekdays.get(day).copied()).collect();
            match calendar.weeks_between(first, last, &days) {
                Ok(weeks) => class.event.weeks = spans(&weeks),
                Err(fault) => {
                    draft.unread.insert((TableKind::Events, class.event.name.clone()));
                    draft.leave_out(class.origin, fault);
                    continue;
                }
            }
        }
        let week = match class.date.map(|date| calendar.week(date)) {
            None => {
                series.push((vec![it], Vec::new()));
                continue;
            }
            Some(Err(fault)) => {
                draft.leave_out(class.origin, fault);
                continue;
            }
            Some(Ok(week)) => week,
        };
        let groups: BTreeSet<String> = class.event.groups.iter().cloned().collect();
        let key = (
            class.event.name.clone(),
            class.event.kind.clone(),
            groups,
            meeting.day.clone(),
            meeting.start,
            meeting.end,
        );
        // Two rows for one date are classes that run side by side, unless they say the very same.
        let alike = of_key.entry(key).or_default();
        let is_same = |other: &Weekly| {
            other.class.date == class.date && other.meeting == *meeting && other.class.event == class.event
        };
        if alike.iter().any(|&index| series[index].0.iter().any(is_same)) {
            draft.note(class.origin, "this row repeats an earlier one, and was read once", "Delete it");
            continue;
        }
        let open = alike.iter().copied().filter(|&index| !series[index].1.contains(&week));
        let index = open
            .rev()
            .max_by_key(|&index| series[index].0[0].class.event.staff == class.event.staff)
            .unwrap_or(series.len());
        if index == series.len() {
            alike.push(index);
            series.push(Default::default());
        }
        series[index].0.push(it);
        series[index].1.push(week);
    }
    let join = |(mut dates, weeks): (Vec<Weekly<'r, 'a>>, Vec<u32>)| {
        let staff = distinct(dates.iter().flat_map(|it| it.class.event.staff.clone()).collect());
        let size = dates.iter().map(|it| it.class.event.size).max().flatten();
        let rooms: Vec<&String> = dates.iter().map(|it| &it.meeting.room).filter(|it| !it.is_empty()).collect();
        let room = commonest(rooms.iter().copied()).cloned().unwrap_or_default();
        let in_room = dates.iter().filter(|it| it.meeting.room == room);
        let features = commonest(in_room.map(|it| &it.class.event.features));
        let typical = dates.iter().position(|it| it.meeting.room == room && Some(&it.class.event.features) == features);
        let elsewhere = rooms.iter().filter(|&&it| *it != room).count();
        let mut it = dates.swap_remove(typical.unwrap_or(0));
        if elsewhere > 0 {
            let message = format!(
                "\"{}\" was put in {room}, though {elsewhere} of its {} meetings at this time are elsewhere",
                it.class.event.name,
                weeks.len()
            );
            draft.note(it.class.origin, message, "A weekly event has one room");
        }
        if !weeks.is_empty() {
            (it.class.event.staff, it.class.event.size, it.class.event.weeks) = (staff, size, spans(&weeks));
        }
        it
    };
    series.into_iter().map(join).collect()
}

/// Of several that are as common, the least, so that the order of the rows does not matter.
fn commonest<T: Ord + Hash>(items: impl Iterator<Item = T>) -> Option<T> {
    let mut counts = HashMap::new();
    items.for_each(|item| *counts.entry(item).or_insert(0) += 1);
    counts.into_iter().map(|(item, count)| (std::cmp::Reverse(count), item)).min().map(|(_, item)| item)
}
