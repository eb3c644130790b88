//! The travel rows, found by the two rooms that they lie between.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Project, RoomId, Table, TravelId};

/// Derived from a project, and good until its rooms or its travel rows change. Clones share it.
#[derive(Clone, Debug)]
pub struct Ways {
    /// The number of each room's building, and of its campus.
    areas: Table<RoomId, [usize; 2]>,
    /// By the numbers of two ends, the lower first.
    rows: Arc<HashMap<[usize; 2], Vec<TravelId>>>,
    /// The most minutes that any row asks for.
    pub longest: u16,
}

/// The number of an end that is any building.
const ANY: usize = 0;

impl Ways {
    pub fn of(project: &Project) -> Ways {
        let (mut numbers, mut rows) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
        let mut number = |area| {
            let next = numbers.len() + 1;
            *numbers.entry(area).or_insert(next)
        };
        let areas = project.rooms.iter().map(|room| [number(&room.building), number(&room.campus)]).collect();
        for (id, row) in project.travel.entries() {
            let [from, to] = row.ends.each_ref().map(|end| end.as_ref().map_or(ANY, &mut number));
            rows.entry([from.min(to), from.max(to)]).or_default().push(id);
        }
        Ways { areas, rows: rows.into(), longest: project.travel.iter().map(|row| row.minutes).max().unwrap_or(0) }
    }

    /// The rows about the way between two rooms. One may come more than once.
    pub fn between(&self, project: &Project, a: RoomId, b: RoomId) -> impl Iterator<Item = TravelId> {
        let [[building, campus], [other_building, other_campus]] = [self.areas[a], self.areas[b]];
        let open = [building, campus, other_building, other_campus, ANY].map(|area| [ANY, area]);
        let ends = [[building, other_building], [campus, other_campus]].into_iter().chain(open);
        (ends.filter(move |_| a != b).filter_map(|[from, to]| self.rows.get(&[from.min(to), from.max(to)])))
            .flatten()
            .copied()
            .filter(move |&row| project.travel[row].joins(&project.rooms[a], &project.rooms[b]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{random, sorted};

    #[test]
    fn every_row_that_joins_two_rooms_is_found() {
        let mut found = 0;
        for project in (0..200).map(random::bounded) {
            let (ways, rooms) = (Ways::of(&project), &project.rooms);
            for (a, b) in rooms.ids().flat_map(|a| rooms.ids().map(move |b| (a, b))) {
                let rows = project.travel.ids().filter(|&it| a != b && project.travel[it].joins(&rooms[a], &rooms[b]));
                assert_eq!(sorted(ways.between(&project, a, b)), rows.inspect(|_| found += 1).collect::<Vec<_>>());
            }
        }
        assert!(found > 100);
    }
}
