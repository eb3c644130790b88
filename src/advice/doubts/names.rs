//! Names that are lists of others, spellings of others, or no names at all.

use std::collections::{HashMap, HashSet};

use super::doubt::{Doubt, Fix, quoted};
use super::kind::Kind;
use super::no_name;
use crate::model::{Attendance, GroupId, Id, Project, RoomId};
use crate::schema::alike::{self, Alike, Likeness};
use crate::schema::{Lists, NameKind};

/// A name has at most one.
pub fn doubts(project: &Project, attendance: &Attendance) -> Vec<Doubt> {
    let mut all = Vec::new();
    for kind in NameKind::ALL {
        let names = kind.names(project);
        let mut found = lists(project, attendance, kind, &names);
        found.extend(no_name::doubts(project, kind, &names));
        // "Ann Lee" is not short for the list "Ann Lee, Bo Ek".
        let odd: HashSet<String> = found.iter().map(|it| it.names[0].clone()).collect();
        let pairs = alike::of_kind(project, kind)
            .into_iter()
            .filter(|it| it.likeness == Likeness::Spelling || !odd.contains(&it.into));
        found.extend(pairs.map(of_pair));
        if kind == NameKind::FEATURE {
            found.extend(lacking_features(project, &names));
        }
        let mut seen = HashSet::new();
        all.extend(found.into_iter().filter(|it| seen.insert(it.names[0].clone())));
    }
    all
}

fn of_pair(Alike { kind, from, into, likeness, rivals }: Alike) -> Doubt {
    let fix = rivals.is_empty().then(|| Fix::MergeInto(into.clone()));
    let (others, noun) = ([vec![into], rivals].concat(), kind.nouns().0);
    let (doubt, verb) = match likeness {
        Likeness::Spelling => (Kind::Alike, "looks like"),
        Likeness::Short => (Kind::Short, "may be short for"),
        Likeness::Slip => (Kind::Slip, "is one letter from"),
    };
    let names: Vec<&str> = [&from].into_iter().chain(&others).map(String::as_str).collect();
    Doubt::new(doubt, kind, &names, format!("The {noun} \"{from}\" {verb} {}.", quoted(&others, "or"))).fixed_by(fix)
}

fn lists(project: &Project, attendance: &Attendance, kind: NameKind, names: &[String]) -> Vec<Doubt> {
    let matters = match kind {
        NameKind::STUDENT | NameKind::BUILDING => false,
        // Only those who enrol in a whole course are missed.
        NameKind::COURSE => project.students.iter().any(|it| !it.courses.is_empty()),
        _ => true,
    };
    if !matters || !names.iter().any(|name| Lists::could_be(name)) {
        return Vec::new();
    }
    let (lists, rows) = (Lists::new(kind.is_person(), names), names.iter().zip(0..).collect::<HashMap<_, usize>>());
    let doubt = |(row, name): (usize, &String)| {
        let parts = lists.parts(name)?;
        let known: Vec<usize> = parts.iter().filter_map(|part| rows.get(part).copied()).collect();
        let fix = match kind {
            // One that lies above or under each of them does clash.
            NameKind::GROUP => {
                let (group, leaves) = (GroupId::new(row), attendance.leaves(GroupId::new(row)));
                let meets = |&it: &usize| {
                    project.groups_above(group).any(|above| above.index() == it)
                        || project.groups_above(GroupId::new(it)).any(|above| above == group)
                };
                if !known.is_empty() && known.iter().all(meets) {
                    return None;
                }
                (leaves == [group]).then(|| Fix::Split(parts.clone()))
            }
            NameKind::ROOM if !project.rooms[RoomId::new(row)].parts.is_empty() => return None,
            NameKind::ROOM => (known.len() == parts.len()).then(|| Fix::Parts(parts.clone())),
            // An event has only one.
            NameKind::COURSE => None,
            _ => Some(Fix::Split(parts.clone())),
        };
        let sentence = format!("The {} \"{name}\" looks like a list of {}.", kind.nouns().0, quoted(&parts, "and"));
        Some(Doubt::new(Kind::List, kind, &[name], sentence).fixed_by(fix))
    };
    names.iter().enumerate().filter_map(doubt).collect()
}

/// Those that no room has, and that are near one that a room has.
fn lacking_features(project: &Project, names: &[String]) -> Vec<Doubt> {
    let had: HashSet<&String> = project.rooms.iter().flat_map(|room| &room.features).collect();
    let (had, lacking): (Vec<&String>, Vec<&String>) = names.iter().partition(|name| had.contains(name));
    let doubt = |name: &String| {
        let near = alike::near(name, had.iter().map(|it| it.as_str()))?;
        let sentence = format!("No room has the feature \"{name}\", but some have \"{near}\".");
        Some(Doubt::new(Kind::Slip, NameKind::FEATURE, &[name, near], sentence).fixed_by(Fix::MergeInto(near.into())))
    };
    lacking.into_iter().take(alike::MOST_COMPARISONS / had.len().max(1)).filter_map(doubt).collect()
}
