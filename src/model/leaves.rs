//! The smallest groups, which are those that people belong to.

use super::{GroupId, Project, Table};

/// For each group, the smallest ones under it in order, or the group itself if there are none.
pub fn leaves(project: &Project) -> Table<GroupId, Vec<GroupId>> {
    let mut is_leaf = project.groups.filled(true);
    project.groups.iter().flat_map(|group| &group.parents).for_each(|&parent| is_leaf[parent] = false);
    let mut leaves = project.groups.filled(Vec::new());
    for leaf in project.groups.ids().filter(|&group| is_leaf[group]) {
        project.groups_above(leaf).take(project.groups.len()).for_each(|group| leaves[group].push(leaf));
    }
    leaves
}
