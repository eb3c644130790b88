//! Gives each event a name of its own.
//!
//! Events that the rows call the same are a family: `LAW/1`, `LAW/2`. A later version of the list gives
//! each of them the name that the one most like it had, so that it keeps its place.

use std::collections::{HashMap, HashSet, VecDeque};

use super::super::draft::Draft;

use super::lookup::Lookup;
use super::weekly::Weekly;
use crate::model::{Clock, EventId, Project, sorted};
use crate::schema::{EventRecord, TableKind, stem};

/// For a class whose row has no code, course or title.
const NAMELESS: &str = "Class";

/// The meetings of a row that was left out stay, all of them.
pub fn keep_unread_families(draft: &mut Draft, earlier: &[EventRecord]) {
    let unread =
        |it: &&EventRecord| stem(&it.name).is_some_and(|it| draft.unread.contains(&(TableKind::Events, it.to_owned())));
    let unread: Vec<_> = earlier.iter().filter(unread).map(|it| (TableKind::Events, it.name.clone())).collect();
    draft.unread.extend(unread);
}

/// `earlier` are the project's own events.
pub fn give_names(draft: &mut Draft, events: &mut [Weekly], earlier: &[EventRecord]) {
    let mut families: HashMap<String, Vec<usize>> = HashMap::new();
    let mut taken: HashSet<String> = HashSet::new();
    let spelt = Lookup::of(&earlier.iter().map(|it| stem(&it.name).unwrap_or(&it.name).to_owned()).collect::<Vec<_>>());
    for (index, it) in events.iter().enumerate() {
        let (class, name) = (&it.class, &it.class.event.name);
        taken.insert(name.clone());
        if !class.rows.is_exact() {
            let name = if name.is_empty() { NAMELESS.to_owned() } else { spelt.spell(name.clone()) };
            families.entry(name).or_default().push(index);
        }
    }
    let mut relatives: HashMap<&str, Vec<(EventId, &EventRecord)>> = HashMap::new();
    for (id, event) in draft.project.events.ids().zip(earlier) {
        let family = stem(&event.name).filter(|_| !families.contains_key(&event.name) && !taken.contains(&event.name));
        relatives.entry(family.unwrap_or(&event.name)).or_default().push((id, event));
    }
    taken.extend(earlier.iter().map(|it| it.name.clone()));

    for (name, members) in &families {
        members.iter().for_each(|&member| events[member].family = name.clone());
        let is_nameless = events[members[0]].class.event.name.is_empty();
        let mut unnamed = members.clone();
        let mut relatives = relatives.remove(name.as_str()).unwrap_or_default();
        // Their links tie them by their place in the row, and a solve may have made them look alike.
        if events[members[0]].is_split && relatives.len() == members.len() {
            for (index, (_, twin)) in unnamed.drain(..).zip(relatives.drain(..)) {
                events[index].class.event.name = twin.name.clone();
            }
        }
        for likeness in 0..6 {
            let mut alike: HashMap<String, VecDeque<&EventRecord>> = HashMap::new();
            for &(id, it) in &relatives {
                alike.entry(traits(it, met(draft.project, id), likeness)).or_default().push_back(it);
            }
            let mut claimed = HashSet::new();
            unnamed.retain(|&index| {
                let own = || traits(&events[index].class.event, meets(&events[index]), likeness);
                let twin = (!alike.is_empty()).then(|| alike.get_mut(&own())?.pop_front()).flatten();
                let event = &mut events[index].class.event;
                twin.inspect(|twin| event.name = twin.name.clone()).map(|twin| claimed.insert(&twin.name)).is_none()
            });
            relatives.retain(|(_, it)| !claimed.contains(&it.name));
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

/// When an event meets, as far as that is known: its days, its start, and its number of meetings with their minutes.
type Meets = (Vec<String>, Option<Clock>, (usize, Option<u16>));

fn meets(it: &Weekly) -> Meets {
    (sorted(it.days.iter().cloned()), it.start(), (it.days.len().max(1), it.minutes()))
}

fn met(project: &Project, event: EventId) -> Meets {
    let time = project.time_of(event);
    let days = time.iter().flat_map(|time| time.days.iter()).map(|day| project.week.days[day].name.clone());
    let first_row = || project.patterns[project.events[event].pattern?].rows.first().map(|row| row.time);
    let size = time.map(|it| (it.days, it.hours)).or(first_row().map(|it| (it.days, it.hours)));
    let size = size.map_or((1, project.events[event].minutes), |(days, hours)| (days.count(), Some(hours.minutes())));
    (sorted(days), time.map(|time| time.hours.start), size)
}

/// What two versions of an event must share, less at each `likeness`.
fn traits(it: &EventRecord, (days, start, size): Meets, likeness: usize) -> String {
    match likeness {
        0 => format!("{:?}", (&it.kind, &it.staff, &it.groups, &it.weeks, days, start)),
        1 => format!("{:?}", (&it.kind, &it.staff, &it.groups, &it.weeks, size)),
        2 => format!("{:?}", (&it.kind, &it.staff, &it.groups, &it.weeks)),
        3 => format!("{:?}", (&it.kind, &it.groups, size)),
        4 => format!("{:?}", (&it.kind, &it.groups)),
        _ => String::new(),
    }
}
