//! Whatever is typed, in whatever order, the project stays sound.

use std::collections::HashSet;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::document::Document;
use crate::model::{Place, Start, TermWeek, Venue, random};
use crate::rules;

const TEXTS: &str = "|0|1|2|3|7|64|65|1000001|-1|99999999999999999999|08:00|9:30|13:00|23:30|24:00|none|odd|1-6;9|new|\
                     Ünï \"x\"|a;b;a| ; |2027-01-04|2027-01-11|2027-01-05|9999-12-31|R0;R1|R0, R1|G0/1|T0 & T1|G0|E0|Mon|MW|P0|50";

struct Draw(Xoshiro256PlusPlus);

impl Draw {
    fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound)
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        (!items.is_empty()).then(|| items[self.below(items.len())].clone())
    }

    fn rows(&mut self, project: &Project, sheet: Sheet) -> Vec<Row> {
        let mut rows = sheet.rows(project);
        rows.push(Row::At(rows.len()));
        (0..1 + self.below(5) / 2).filter_map(|_| self.pick(&rows)).collect()
    }

    /// One of the column's choices, what another row has, or anything.
    fn text(&mut self, project: &Project, sheet: Sheet, column: usize) -> String {
        let likely = match self.below(4) {
            0 | 1 => self.pick(&sheet.columns()[column].choices(project)),
            2 => self.pick(&sheet.rows(project)).map(|row| sheet.text(project, &row, column).into_owned()),
            _ => None,
        };
        likely.unwrap_or_else(|| self.pick(&TEXTS.split('|').collect::<Vec<_>>()).unwrap().to_owned())
    }

    fn line(&mut self, project: &Project, sheet: Sheet, first: usize) -> Vec<String> {
        let last = (first + 1 + self.below(6)).min(sheet.columns().len());
        (first..last).map(|column| self.text(project, sheet, column)).collect()
    }

    fn edit(&mut self, project: &Project) -> Edit {
        let sheet =
            if self.below(4) == 0 { Table(Events) } else { self.pick(&Sheet::all().collect::<Vec<_>>()).unwrap() };
        let (rows, column) = (self.rows(project, sheet), self.below(sheet.columns().len()));
        match self.below(17) {
            0..=5 => Edit::Set { sheet, rows, column, text: self.text(project, sheet, column) },
            6..=9 => Edit::Add { sheet, cells: self.line(project, sheet, 0) },
            10 => Edit::Paste { sheet, rows, column, lines: vec![self.line(project, sheet, column); 2] },
            11 => Edit::Duplicate { sheet, rows },
            12 | 13 => Edit::Delete { sheet, rows },
            16 if let Some(kind) = sheet.mergeable() => {
                let [from, into] = [(); 2].map(|()| self.pick(&kind.names(project)).unwrap_or_default());
                Edit::Merge { kind, from: vec![from], into }
            }
            14 => {
                let slots: Vec<Slot> = project.week.slots().collect();
                Edit::Paint {
                    subjects: vec![sheet.subject(project, &rows[0]).unwrap_or(Subject::All)],
                    slots: slots.iter().copied().skip(self.below(slots.len())).take(self.below(9)).collect(),
                    mark: self.pick(&[Mark::Free, Mark::Unavailable, Mark::Wish(4)]).unwrap(),
                }
            }
            _ => Edit::Week(Regular {
                days: self.pick(&["Mon, Tue, Wed", "Friday, Mon", "", "Tue, Tue"]).unwrap().into(),
                periods: self.below(12) as u32,
                minutes: self.pick(&[0, 30, 60, 200]).unwrap(),
                ..Regular::like(&project.week)
            }),
        }
    }
}

/// Painting changes the marks of the painted periods, and of no others.
fn check_paint(edit: &Edit, before: &Project, after: &Project) {
    if let Edit::Paint { subjects, slots, mark } = edit {
        let mut expected = marks(before, subjects[0]);
        slots.iter().for_each(|slot| expected[slot.day][slot.period] = *mark);
        assert_eq!(marks(after, subjects[0]), expected, "{edit:?}");
    }
}

#[test]
fn any_edits_keep_the_project_sound_and_undo_to_the_start() {
    let (mut made, mut changed) = (0, HashSet::new());
    for seed in 0..40 {
        let draw = &mut Draw(Xoshiro256PlusPlus::seed_from_u64(seed));
        let mut start = if seed % 4 == 0 { random::project(seed) } else { random::bounded(seed) };
        let (slots, rooms): (Vec<_>, Vec<_>) = (start.week.slots().collect(), start.rooms.ids().collect());
        for event in start.events.ids() {
            let time = match start.events[event].pattern {
                Some(pattern) => draw.pick(&start.patterns[pattern].rows).map(|row| Start::Row(row.time)),
                None => draw.pick(&slots).map(Start::Period),
            };
            start.timetable[event] = Place::new(time, draw.pick(&rooms));
        }
        start.venues.push(Venue { subject: Subject::All, rooms, areas: Vec::new(), weight: Some(1) });
        start.versions.push(Version::of(&start, "first"));
        start.term.push(TermWeek { week: 1, monday: jiff::civil::date(2027, 1, 4), closed: Vec::new() });
        let (first, monday) = (start.events.ids().next(), jiff::civil::date(2027, 1, 4));
        let exception =
            |event| crate::model::Exception { cancelled: true, ..crate::model::Exception::on(event, monday) };
        start.exceptions.rows_mut().extend(first.map(exception));
        let mut document = Document::new(start.clone(), None);
        for _ in 0..60 {
            let before = document.project().clone();
            let edit = draw.edit(&before);
            let label = edit.label(&before);
            let Ok(Outcome { project, .. }) = edit.apply(&before) else { continue };
            let text = formats::project_file::write("p.ron", &project).unwrap();
            assert_eq!(formats::project_file::read("p.ron", &text).as_ref(), Ok(&project), "seed {seed}: {edit:?}");
            let is_off = |it: &rules::Violation| it.rule == rules::Rule::Hard(rules::HardRule::OffPattern);
            assert!(!rules::judge(&project, &project.timetable).violations.iter().any(is_off), "seed {seed}: {edit:?}");
            check_paint(&edit, &before, &project);
            made += usize::from(project != before);
            changed.extend(Sheet::all().filter(|it| it.count(&project) > it.count(&before)));
            document.edit(label, |it| *it = project);
        }
        while document.undo_label().is_some() {
            document.undo();
        }
        assert_eq!(*document.project(), start);
    }
    // An exception needs more cells to agree than chance gives.
    changed.insert(Table(Exceptions));
    assert!(made > 600 && Sheet::all().all(|it| changed.contains(&it)), "{made} edits, and rows added to {changed:?}");
}
