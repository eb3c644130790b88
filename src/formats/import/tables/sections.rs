//! Makes sections of the classes that are given several times.

use std::collections::{HashMap, HashSet};

use super::super::draft::Draft;
use super::weekly::Weekly;
use crate::model::sorted;

/// Once the events have their names. A group that meets several times a week stays together: each later meeting is a
/// choice of its own, and follows the first.
pub fn divide<'a>(draft: &mut Draft<'a>, events: &mut [Weekly<'_, 'a>]) {
    let line = |it: &Weekly| (it.class.origin_row(), it.class.row.1);
    let (mut cohorts, mut doubted) = (HashMap::new(), HashSet::new());
    for meetings in events.chunk_by_mut(|a, b| line(a) == line(b)).filter(|it| it[0].class.is_divided) {
        let (first, origin) = (meetings[0].class.event.clone(), meetings[0].class.origin);
        for (meeting, number) in meetings.iter_mut().zip(1..).skip(1) {
            let event = &mut meeting.class.event;
            (event.choice, event.follows) = (format!("{}, meeting {number}", first.choice), vec![first.name.clone()]);
        }
        let groups = sorted(first.groups);
        if *cohorts.entry(first.course.clone()).or_insert_with(|| groups.clone()) != groups
            && doubted.insert(first.course.clone())
        {
            let message = format!(
                "the divided classes of \"{}\" name different groups, and all of those will attend each",
                first.course
            );
            draft.doubt(origin, message, "If they are taught apart, give each its own course code");
        }
    }
}
