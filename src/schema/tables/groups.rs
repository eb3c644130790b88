//! The `groups` table.

use std::collections::HashSet;

use crate::model::{Group, GroupId, Id, Project, bounds};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind};
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::Deletion;
use crate::schema::kind::{TableKind::Groups, names_of};
use crate::schema::table::{RowByRow, put};

table! {
    GroupRecord {
        kind: Groups,
        name: "groups",
        label: "Groups",
        nouns: ("group", "groups"),
        purpose: "A group is students who attend together. An event for a group occupies all those under it.",
        naming: Naming::Unique,
    }
    name: String = [
        Column::new("group", "Group", 22, "A name for students who attend together.").identifying().needed()
    ];
    size: Option<u32> = [
        Column::new("size", "Size", 8, "How many are in it. Only the smallest groups' sizes count.")
            .of(Kind::Number(0, bounds::HEADCOUNT))
    ];
    #[serde(with = "one_or_more")]
    parent: Vec<String> = [
        Column::new("parent", "Parent", 22, "The groups that it is part of, with ; between them. A new one is added.")
            .of(Kind::Name(Groups)).list().adding_names()
    ];
    email: String = [Column::EMAIL];
}

/// In the project file, a single parent is a name and no list.
mod one_or_more {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    #[derive(Deserialize)]
    #[serde(untagged, expecting = "a name, or a list of names")]
    enum Names {
        One(String),
        More(Vec<String>),
    }

    pub fn serialize<S: Serializer>(names: &[String], serializer: S) -> Result<S::Ok, S::Error> {
        if let [name] = names { name.serialize(serializer) } else { names.serialize(serializer) }
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
        Ok(match Names::deserialize(deserializer)? {
            Names::One(name) => Vec::from_iter((!name.is_empty()).then_some(name)),
            Names::More(names) => names,
        })
    }
}

impl RowByRow for GroupRecord {
    type Row = Group;

    fn count(project: &Project) -> usize {
        project.groups.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Group { name, size, parents, email } = project.groups[GroupId::new(row)].clone();
        GroupRecord { name, size, parent: names_of(project, &parents), email }
    }

    fn resolve(&self, _: &Project, checks: &mut Checks) -> Vec<Group> {
        let GroupRecord { name, size, parent, email } = self.clone();
        vec![Group { name, size, parents: checks.ids(&parent), email }]
    }

    fn put(project: &mut Project, at: usize, row: Group) {
        put(&mut project.groups, at, row);
        project.drop_lost_members();
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        let before = project.groups.clone();
        deletion.remove(Groups, project.groups.rows_mut());
        for Group { name: _, size: _, parents, email: _ } in project.groups.rows_mut() {
            let (mut kept, mut open, mut seen) = (Vec::new(), parents.clone(), HashSet::new());
            while !open.is_empty() {
                open.retain(|&group| seen.insert(group));
                kept.extend(open.extract_if(.., |&mut mut group| deletion.keeps(&mut group)));
                open = open.iter().flat_map(|&group| before[group].parents.clone()).collect();
            }
            deletion
                .tell((kept != *parents).into(), ("smaller group moves up a level", "smaller groups move up a level"));
            *parents = kept;
            deletion.prune(parents);
        }
    }

    fn check_all(project: &Project, checks: &mut Checks) {
        checks.no_circles(|group: GroupId| &project.groups[group].parents, "contains", "Clear or change its parent");
    }
}
