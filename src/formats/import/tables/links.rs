//! Links the events that a list gives as one class.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::super::draft::Draft;
use super::super::spelling::loose;
use super::merging::{HOUR, lesson};
use super::weekly::Weekly;
use crate::model::{EventId, Link, LinkRule, Project, Weeks, bounds};
use crate::schema::stem;
use crate::schema::{LinkRecord, RoomsRecord, distinct};

/// The price of two meetings of a row on one day, where the row gives only their number.
const SAME_DAY: u32 = 100;
/// Each pair is linked, and no class has more lines than this.
const MOST_EVENTS: usize = 28;

/// The classes that the project has as an event for each meeting, tied to one time. Their names are loosely spelt.
pub fn split_families(project: &Project) -> HashSet<String> {
    let meets_once = |event: EventId| {
        let rows = project.events[event].pattern.map_or(&[][..], |pattern| &project.patterns[pattern].rows);
        rows.first().is_none_or(|row| row.time.days.count() == 1)
    };
    let of = |link: &Link| {
        let [first, second] =
            [link.first, link.second].map(|event| stem(&project.events[event].name).filter(|_| meets_once(event)));
        first.filter(|_| first == second && link.rule == LinkRule::SameTime).map(loose)
    };
    project.linked_pairs().iter().filter_map(of).collect()
}

/// Numbers the events, and ties those that a solve must not part: two long periods of one lesson. A class that has a
/// time and several rooms takes them at once.
pub fn tie(events: &mut [Weekly]) {
    events.iter_mut().enumerate().for_each(|(number, it)| it.number = number);
    let mut order: Vec<usize> =
        (0..events.len()).filter(|&at| events[at].start().is_some() && !events[at].class.rows.is_clean).collect();
    order.sort_by_key(|&at| events[at].meeting.start);
    let mut latest = HashMap::new();
    for at in order {
        let before = latest.insert(lesson(&events[at]), at);
        let gap = |before: usize| events[at].meeting.start?.0.checked_sub(events[before].meeting.end?.0);
        events[at].tie =
            before.filter(|&it| gap(it).is_some_and(|gap| gap <= HOUR.1)).map(|it| (LinkRule::BackToBack, it));
    }
    for at in (0..events.len()).filter(|&at| !events[at].class.rows.is_clean).collect::<Vec<_>>() {
        let rooms: Vec<String> = events[at].meeting.room.lines().map(String::from).collect();
        // With no time yet, they are the rooms to choose from.
        if rooms.len() > 1 && events[at].start().is_none() {
            (events[at].class.event.rooms, events[at].meeting.room) = (RoomsRecord::OneOf(rooms), String::new());
        } else if rooms.len() > 1 {
            let class = &mut events[at].class;
            (class.event.rooms_needed, class.seats) = (Some(rooms.len().min(bounds::ROOMS_AT_ONCE) as u32), None);
        }
    }
}

pub fn add<'a>(draft: &mut Draft<'a>, events: &[Weekly<'_, 'a>]) {
    let mut families: BTreeMap<&str, Vec<&Weekly>> = BTreeMap::new();
    events.iter().filter(|it| !it.family.is_empty()).for_each(|it| families.entry(&it.family).or_default().push(it));
    let days = distinct(draft.records.periods.iter().map(|it| &it.day).collect()).len();
    let line = |it: &Weekly<'_, 'a>| (it.class.origin_row(), it.class.row.1);
    let numbered: HashMap<usize, &Weekly> = events.iter().map(|it| (it.number, it)).collect();
    for (second, (rule, first)) in events.iter().filter_map(|it| Some((it, it.tie?))) {
        numbered.get(&first).into_iter().for_each(|first| link(draft, rule, first, second, None));
    }
    for row in events.chunk_by(|a, b| line(a) == line(b)).filter(|row| row.len() <= MOST_EVENTS) {
        for (index, second) in row.iter().enumerate() {
            let is_tied = |it: &&Weekly| {
                let [first, second] = [&it.meeting, &second.meeting];
                it.is_split && (first.pattern, first.start) == (second.pattern, second.start) && first.day != second.day
            };
            row[..index]
                .iter()
                .rfind(is_tied)
                .into_iter()
                .for_each(|it| link(draft, LinkRule::SameTime, it, second, None));
            for first in &row[..index] {
                if first.days.is_empty() || second.days.is_empty() {
                    (row.len() <= days).then(|| link(draft, LinkRule::DifferentDays, first, second, Some(SAME_DAY)));
                } else if first.days.iter().any(|day| second.days.contains(day)) {
                    link(draft, LinkRule::NoOverlap, first, second, None);
                } else {
                    link(draft, LinkRule::DifferentDays, first, second, None);
                }
            }
        }
    }
    for members in families.values().filter(|members| members.len() <= MOST_EVENTS) {
        for (index, second) in members.iter().enumerate().filter(|(_, it)| it.class.is_section) {
            for first in members[..index].iter().filter(|it| line(it) != line(second) && could_overlap(it, second)) {
                link(draft, LinkRule::NoOverlap, first, second, None);
            }
        }
    }
}

/// Whether two rows of one section are apart in the list, and nobody that they share would keep them so.
fn could_overlap(first: &Weekly, second: &Weekly) -> bool {
    let [a, b] = [&first.class.event, &second.class.event];
    let [mine, theirs] = [a, b].map(|it| it.weeks.parse::<Weeks>().unwrap_or_default());
    let hours = first.hours(1).zip(second.hours(1));
    let run_together =
        first.days.iter().any(|day| second.days.contains(day)) && hours.is_some_and(|(a, b)| a.overlaps(b));
    let share = a.staff.iter().any(|it| b.staff.contains(it)) || a.groups.iter().any(|it| b.groups.contains(it));
    mine.overlaps(theirs) && !run_together && !share
}

fn link<'a>(draft: &mut Draft<'a>, rule: LinkRule, first: &Weekly, second: &Weekly<'_, 'a>, weight: Option<u32>) {
    let (origin, [first, second]) = (second.class.origin, [first, second].map(|it| it.class.event.name.clone()));
    draft.add(origin, &LinkRecord { rule: rule.key().into(), first, second, value: None, weight });
}
