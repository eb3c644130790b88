//! The `groups` table.

use crate::model::{Group, GroupId, Id, Project, bounds};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind};
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::Deletion;
use crate::schema::kind::{TableKind::Groups, name_of};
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
    parent: String = [
        Column::new("parent", "Parent", 22, "The group that it is part of. A new one is added.")
            .of(Kind::Name(Groups)).adding_names()
    ];
}

impl RowByRow for GroupRecord {
    type Row = Group;

    fn count(project: &Project) -> usize {
        project.groups.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Group { name, size, parent } = project.groups[GroupId::new(row)].clone();
        GroupRecord { name, size, parent: name_of(project, parent) }
    }

    fn resolve(&self, _: &Project, checks: &mut Checks) -> Vec<Group> {
        let GroupRecord { name, size, parent } = self.clone();
        vec![Group { name, size, parent: checks.optional_id(&parent) }]
    }

    fn put(project: &mut Project, at: usize, row: Group) {
        put(&mut project.groups, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        let before = project.groups.clone();
        deletion.remove(Groups, project.groups.rows_mut());
        for Group { name: _, size: _, parent } in project.groups.rows_mut() {
            let mut above = std::iter::successors(*parent, |&group| before[group].parent);
            let kept = above.find(|&(mut group)| deletion.keeps(&mut group));
            deletion
                .tell((kept != *parent).into(), ("smaller group moves up a level", "smaller groups move up a level"));
            *parent = kept;
            deletion.clear(parent);
        }
    }

    fn check_all(project: &Project, checks: &mut Checks) {
        checks.no_circles(|group: GroupId| project.groups[group].parent.as_slice(), "Clear or change its parent");
    }
}
