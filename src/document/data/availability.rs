//! Unavailable times: their columns, and the same rows as marks on the week's periods.

use super::cell::shown;
use super::column::Column;
use crate::model::{Clock, Period, Project, Slot, Subject, Unavailable};
use crate::schema::TableKind;

/// The ends of the day are shown as blanks.
pub fn columns() -> Vec<Column> {
    let own = |key| Column::declared(TableKind::Unavailable, key);
    let own = vec![
        own("start").get(|p, r| shown(Some(p.unavailable[r.id()].hours.start).filter(|&it| it != Clock::DAY_START))),
        own("end").get(|p, r| shown(Some(p.unavailable[r.id()].hours.end).filter(|&it| it != Clock::DAY_END))),
    ];
    Column::all(TableKind::Unavailable, &["name"], own)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Free,
    Unavailable,
    /// A wish to keep the period free, and its price.
    Wish(u32),
}

/// The subject's own mark for each period of each day. Wishes that overlap add up. A row for some weeks, or for starts
/// alone, has no mark.
pub fn marks(project: &Project, subject: Subject) -> Vec<Vec<Mark>> {
    let mut marks: Vec<_> = project.week.days.iter().map(|day| vec![Mark::Free; day.periods.len()]).collect();
    for row in project.unavailable.iter().filter(|row| row.subject == subject && row.is_plain()) {
        let periods = project.week.days[row.day].periods.iter().zip(&mut marks[row.day]);
        for (_, mark) in periods.filter(|(period, _)| period.overlaps(row.hours)) {
            *mark = match (*mark, row.weight) {
                (Mark::Unavailable, _) | (_, None) => Mark::Unavailable,
                (Mark::Free, Some(price)) => Mark::Wish(price),
                (Mark::Wish(earlier), Some(price)) => Mark::Wish(earlier.saturating_add(price)),
            };
        }
    }
    marks
}

/// Gives `slots` the mark. Rows are cut and joined only where it changes them, so typed times stay as they are.
pub fn paint(project: &mut Project, subject: Subject, slots: &[Slot], mark: Mark) {
    let marks = marks(project, subject);
    let differs = |slot: &&Slot| marks.get(slot.day).and_then(|day| day.get(slot.period)).is_some_and(|&it| it != mark);
    for slot in slots.iter().filter(differs) {
        let periods = &project.week.days[slot.day].periods;
        let (hours, rows) = (periods[slot.period], project.unavailable.rows_mut());
        let is_own = |row: &Unavailable| row.subject == subject && row.day == slot.day && row.is_plain();
        let has_period = |hours: Period| hours.start < hours.end && periods.iter().any(|it| it.overlaps(hours));

        let cut: Vec<_> = rows.extract_if(.., |row| is_own(row) && row.hours.overlaps(hours)).collect();
        for row in cut {
            let rest = [Period { end: hours.start, ..row.hours }, Period { start: hours.end, ..row.hours }];
            rows.extend(rest.into_iter().filter(|&it| has_period(it)).map(|hours| Unavailable { hours, ..row }));
        }

        let weight = match mark {
            Mark::Free => continue,
            Mark::Unavailable => None,
            Mark::Wish(price) => Some(price),
        };
        // A wish is paid once for each row that an event falls in, so a stretch of them must be one row.
        let adjoins =
            |other: Period| !has_period(Period { start: other.end.min(hours.end), end: other.start.max(hours.start) });
        let neighbours = rows.extract_if(.., |row| is_own(row) && row.weight == weight && adjoins(row.hours));
        let joined = neighbours
            .fold(hours, |all, it| Period { start: all.start.min(it.hours.start), end: all.end.max(it.hours.end) });
        let hours = if periods.iter().all(|it| it.overlaps(joined)) { Period::WHOLE_DAY } else { joined };
        rows.push(Unavailable::new(subject, slot.day, hours, weight));
    }
}
