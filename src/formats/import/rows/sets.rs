//! Columns that belong to one type of class, where a row has several: `Lab room`, `Tutorial hrs/week`.

use std::collections::BTreeMap;

use super::super::Field::{self, *};
use super::super::headings::class_type;

/// What says that a class is held, and is never shared with a class of another type.
pub const OF_ONE_CLASS: [Field; 8] = [Day, Weekday, Start, Times, Period, Meetings, WeeklyHours, Sections];
pub const ALSO_OF_ONE_CLASS: [Field; 6] = [End, LastPeriod, Room, Duration, Minutes, Hours];

pub type Columns = Vec<(Field, Vec<usize>)>;

pub struct Set {
    /// As the vocabulary calls it. It is blank for the columns that name no type.
    pub class_type: &'static str,
    pub columns: Columns,
}

/// There are none unless several types have their own times or counts. The first is that of the plain columns.
pub fn of(columns: &Columns, headings: &[String]) -> Vec<Set> {
    let mut sets: BTreeMap<&'static str, Columns> = BTreeMap::from([("", Vec::new())]);
    for (field, columns) in columns {
        let may_differ =
            OF_ONE_CLASS.contains(field) || ALSO_OF_ONE_CLASS.contains(field) || [Staff, Size].contains(field);
        for &column in columns {
            let class_type = may_differ.then(|| class_type(&headings[column])).flatten();
            let set = sets.entry(class_type.map_or("", |it| it.0)).or_default();
            match set.last_mut().filter(|it| it.0 == *field) {
                Some((_, columns)) => columns.push(column),
                None => set.push((*field, vec![column])),
            }
        }
    }
    let held = sets.values().filter(|set| set.iter().any(|(field, _)| OF_ONE_CLASS.contains(field))).count();
    let sets = sets.into_iter().map(|(class_type, columns)| Set { class_type, columns });
    sets.filter(|_| held > 1).collect()
}
