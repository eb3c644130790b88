//! Gives each event a name of its own, and links the meetings of one row.
//!
//! Events that the rows call the same are a family: `LAW/1`, `LAW/2`. A later version of the list gives
//! each of them the name that the one most like it had, so that it keeps its place.

use std::collections::{HashMap, HashSet, VecDeque};

use super::super::draft::Draft;
use super::super::update::{inherit, lacking_event_columns};
use super::classes::is_exact;
use super::lookup::Lookup;
use super::weekly::Weekly;
use crate::model::LinkRule;
use crate::schema::{EventRecord, LinkRecord, TableKind};

/// For a class whose row has no code, course or title.
const NAMELESS: &str = "Class";
/// The price of two meetings of a row on one day, where the row gives only their number.
const SAME_DAY: u32 = 100;

/// `LAW` for `LAW/2`.
pub fn family(name: &str) -> Option<&str> {
    name.rsplit_once('/').filter(|(_, number)| number.parse::<u32>().is_ok()).map(|(family, _)| family)
}

pub fn add_events<'a>(draft: &mut Draft<'a>, mut events: Vec<Weekly<'_, 'a>>, days: usize) {
    let earlier = std::mem::take(&mut draft.earlier.events);
    give_names(draft, &mut events, &earlier);
    let known: HashMap<&String, &EventRecord> = earlier.iter().map(|it| (&it.name, it)).collect();
    for row in
        events.chunk_by(|a, b| (a.class.origin.file, a.class.origin.line) == (b.class.origin.file, b.class.origin.line))
    {
        link(draft, row, days);
    }
    let mut lacking = HashMap::new();
    for Weekly { class, .. } in events {
        let mut event = class.event;
        if let Some(earlier) = known.get(&event.name) {
            let lacking =
                lacking.entry(std::ptr::from_ref(class.rows)).or_insert_with(|| lacking_event_columns(class.rows));
            inherit(draft, &mut event, earlier, lacking);
        }
        draft.from(TableKind::Events, class.origin).events.push(event);
    }
    // The meetings of a row that was left out stay, all of them.
    let unread = |it: &&EventRecord| {
        family(&it.name).is_some_and(|it| draft.unread.contains(&(TableKind::Events, it.to_owned())))
    };
    let unread: Vec<_> = earlier.iter().filter(unread).map(|it| (TableKind::Events, it.name.clone())).collect();
    draft.unread.extend(unread);
    draft.earlier.events = earlier;
}

fn give_names(draft: &mut Draft, events: &mut [Weekly], earlier: &[EventRecord]) {
    let mut families: HashMap<String, Vec<usize>> = HashMap::new();
    let mut taken: HashSet<String> = HashSet::new();
    let spelt =
        Lookup::of(&earlier.iter().map(|it| family(&it.name).unwrap_or(&it.name).to_owned()).collect::<Vec<_>>());
    for (index, it) in events.iter().enumerate() {
        let (class, name) = (&it.class, &it.class.event.name);
        taken.insert(name.clone());
        if !is_exact(class.rows) {
            let name = if name.is_empty() { NAMELESS.to_owned() } else { spelt.spell(name.clone()) };
            families.entry(name).or_default().push(index);
        }
    }
    let mut relatives: HashMap<&str, Vec<&EventRecord>> = HashMap::new();
    for event in earlier {
        let family =
            family(&event.name).filter(|_| !families.contains_key(&event.name) && !taken.contains(&event.name));
        relatives.entry(family.unwrap_or(&event.name)).or_default().push(event);
    }
    taken.extend(earlier.iter().map(|it| it.name.clone()));

    for (name, members) in &families {
        let is_nameless = events[members[0]].class.event.name.is_empty();
        let mut unnamed = members.clone();
        let mut relatives = relatives.remove(name.as_str()).unwrap_or_default();
        for likeness in 0..4 {
            let mut alike: HashMap<String, VecDeque<&EventRecord>> = HashMap::new();
            relatives.iter().for_each(|it| alike.entry(traits(it, likeness)).or_default().push_back(it));
            let mut claimed = HashSet::new();
            unnamed.retain(|&index| {
                let event = &mut events[index].class.event;
                let twin = (!alike.is_empty()).then(|| alike.get_mut(&traits(event, likeness))?.pop_front()).flatten();
                twin.inspect(|twin| event.name = twin.name.clone()).map(|twin| claimed.insert(&twin.name)).is_none()
            });
            relatives.retain(|it| !claimed.contains(&it.name));
        }
        let mut numbered = (1..).map(|number| format!("{name}/{number}"));
        for index in unnamed {
            let own = (members.len() == 1 && !is_nameless).then(|| name.clone());
            events[index].class.event.name =
                own.or_else(|| numbered.find(|it| taken.insert(it.clone()))).unwrap_or_default();
        }
        let lines: HashSet<_> = members
            .iter()
            .map(|&it| &events[it].class)
            .filter(|it| it.date.is_none())
            .map(|it| it.origin.line)
            .collect();
        let first = &events[members[0]].class;
        if is_nameless || lines.len() > 1 {
            let what = if is_nameless {
                "rows with no code".to_owned()
            } else {
                format!("the {} rows of \"{name}\"", lines.len())
            };
            draft.note(
                first.origin,
                format!("{what} were named {}, and so on", first.event.name),
                "Give them codes to have others",
            );
        }
        if members.len() > 1 && !is_nameless {
            for &member in members.iter() {
                let course = &mut events[member].class.event.course;
                if course.is_empty() {
                    *course = name.clone();
                }
            }
        }
    }
}

/// What two versions of an event must share, less at each `likeness`.
fn traits(it: &EventRecord, likeness: usize) -> String {
    match likeness {
        0 => format!("{:?}", (&it.kind, &it.staff, &it.groups, &it.weeks, it.duration, &it.place.day, &it.place.start)),
        1 => format!("{:?}", (&it.kind, &it.staff, &it.groups, &it.weeks, it.duration)),
        2 => format!("{:?}", (&it.kind, &it.groups)),
        _ => String::new(),
    }
}

/// `MWF 9:00` stays at one time on three days. Meetings that are only counted should fall on different days.
fn link<'a>(draft: &mut Draft<'a>, row: &[Weekly<'_, 'a>], days: usize) {
    if row.len() < 2 || row.len() > days {
        return;
    }
    for (index, second) in row.iter().enumerate() {
        let mut add = |rule: LinkRule, first: &Weekly, weight| {
            let [first, name] = [first, second].map(|it| it.class.event.name.clone());
            let link = LinkRecord { rule: rule.key().into(), first, second: name, weight };
            draft.from(TableKind::Links, second.class.origin).links.push(link);
        };
        let (day, start) = (&second.meeting.day, second.meeting.start);
        let is_tied = |it: &&Weekly| {
            (it.meeting.pattern, it.meeting.start) == (second.meeting.pattern, start) && it.meeting.day != *day
        };
        row[..index].iter().rfind(is_tied).into_iter().for_each(|first| add(LinkRule::SameTime, first, None));
        for first in row[..index].iter().filter(|it| day.is_empty() || it.meeting.day != *day) {
            add(LinkRule::DifferentDays, first, day.is_empty().then_some(SAME_DAY));
        }
    }
}
