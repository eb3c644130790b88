//! The kinds of thing that two spellings can make two of.

use std::collections::HashMap;

use super::column::Word;
use super::kind::TableKind::{self, Courses, Groups, Rooms, Staff, Students};
use super::tables::rooms::{buildings, features};
use crate::model::{Id, Project};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum NameKind {
    Row(TableKind),
    Word(Word),
}

impl NameKind {
    pub const STAFF: NameKind = NameKind::Row(Staff);
    pub const GROUP: NameKind = NameKind::Row(Groups);
    pub const ROOM: NameKind = NameKind::Row(Rooms);
    pub const COURSE: NameKind = NameKind::Row(Courses);
    pub const STUDENT: NameKind = NameKind::Row(Students);
    pub const FEATURE: NameKind = NameKind::Word(Word::Feature);
    pub const BUILDING: NameKind = NameKind::Word(Word::Building);

    /// Those whose names can be merged.
    pub const ALL: [NameKind; 7] =
        [Self::STAFF, Self::GROUP, Self::ROOM, Self::COURSE, Self::STUDENT, Self::FEATURE, Self::BUILDING];

    /// The word in files and on the command line.
    pub fn key(self) -> &'static str {
        match self {
            NameKind::Row(table) => table.declaration().columns[0].key,
            NameKind::Word(_) => self.nouns().0,
        }
    }

    /// For one, and for several.
    pub fn nouns(self) -> (&'static str, &'static str) {
        match self {
            NameKind::Row(table) => table.declaration().nouns,
            NameKind::Word(Word::Building) => ("building", "buildings"),
            NameKind::Word(Word::Feature) => ("feature", "features"),
        }
    }

    pub fn is_person(self) -> bool {
        matches!(self, Self::STAFF | Self::STUDENT)
    }

    /// A table's are in order of id.
    pub fn names(self, project: &Project) -> Vec<String> {
        match self {
            NameKind::Row(table) => table.names_in(project).into_iter().cloned().collect(),
            NameKind::Word(Word::Building) => buildings(project),
            NameKind::Word(Word::Feature) => features(project),
        }
    }

    /// How well established each of its [`names`](Self::names) is: whether it is described, and how often it is used.
    pub fn standings(self, project: &Project, names: &[String]) -> Vec<(bool, usize)> {
        let mut all = vec![(false, 0); names.len()];
        let events = project.events.iter();
        match self {
            Self::STAFF => events.flat_map(|it| &it.staff).for_each(|it| all[it.index()].1 += 1),
            Self::COURSE => events.flat_map(|it| &it.course).for_each(|it| all[it.index()].1 += 1),
            Self::GROUP => {
                events.flat_map(|it| &it.groups).for_each(|it| all[it.index()].1 += 1);
                for (id, group) in project.groups.entries() {
                    all[id.index()].0 |= group.size.is_some() || !group.parents.is_empty();
                    group.parents.iter().for_each(|parent| all[parent.index()].0 = true);
                }
            }
            Self::ROOM => {
                project.timetable.iter().flat_map(|it| it.rooms()).for_each(|it| all[it.index()].1 += 1);
                project.rooms.iter().zip(&mut all).for_each(|(room, it)| it.0 = room.capacity.is_some());
            }
            Self::STUDENT => {
                project.students.iter().zip(&mut all).for_each(|(who, it)| it.1 = who.events.len() + who.courses.len());
            }
            NameKind::Word(word) => {
                let rows: HashMap<&String, usize> = names.iter().zip(0..).collect();
                let words = project.rooms.iter().flat_map(|room| match word {
                    Word::Building => std::slice::from_ref(&room.building),
                    Word::Feature => &room.features,
                });
                words.filter_map(|word| rows.get(word)).for_each(|&row| all[row] = (true, all[row].1 + 1));
            }
            NameKind::Row(_) => {}
        }
        all
    }
}
