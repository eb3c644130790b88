//! The list that a grid unfolds into. It is then read as any other list is.

use std::collections::{BTreeMap, HashMap, HashSet};

use jiff::civil::{Date, Weekday};

use super::super::Field;
use super::super::spelling::{self, DateOrder, has_digit, short_name};
use super::cells::Slot;
use super::stacks::Label;
use crate::formats::Sheet;
use crate::model::{Weeks, sorted};
use crate::schema::distinct;

pub struct Entry {
    /// The sheet's row.
    row: usize,
    day: Option<(Weekday, String)>,
    slot: Option<Slot>,
    cells: BTreeMap<Field, Vec<String>>,
    /// Whether its groups are those of its place in the grid, and not from its own words.
    has_groups_by_place: bool,
}

impl Entry {
    pub fn new(row: usize, day: Option<(Weekday, &str)>, slot: Option<Slot>) -> Entry {
        let mut entry = Entry {
            row,
            day: day.map(|(day, text)| (day, text.to_owned())),
            slot,
            cells: BTreeMap::new(),
            has_groups_by_place: false,
        };
        entry.set(Field::Day, day.map(|it| short_name(it.0).to_owned()));
        match slot {
            Some(Slot::Hours(start, end)) => {
                entry.set(Field::Start, [start.to_string()]);
                entry.set(Field::End, end.map(|it| it.to_string()));
            }
            Some(Slot::Periods(first, last)) if first < last => entry.set(Field::Period, [format!("{first}-{last}")]),
            Some(Slot::Periods(first, _)) => entry.set(Field::Period, [first.to_string()]),
            None => {}
        }
        entry
    }

    pub fn set(&mut self, field: Field, values: impl IntoIterator<Item = String>) {
        values.into_iter().filter(|it| !it.is_empty()).for_each(|it| self.cells.entry(field).or_default().push(it));
    }

    pub fn set_if_blank(&mut self, field: Field, value: &str) {
        self.has_groups_by_place |= field == Field::Groups && !self.cells.contains_key(&field);
        self.cells.entry(field).or_insert_with(|| vec![value.to_owned()]);
    }

    /// Labels of one role in several lines make one name: `Year 2` over `A`. A lane's own word counts over the cell's.
    pub fn label(&mut self, lanes: &[Vec<Label>], role: impl Fn((bool, usize)) -> Option<Field>) {
        for field in sorted(lanes.iter().flatten().filter_map(|it| role(it.line))) {
            let name = |lane: &Vec<Label>| {
                let own =
                    lane.iter().filter(|it| role(it.line) == Some(field)).flat_map(|it| it.text.split_whitespace());
                own.collect::<Vec<_>>().join(" ").replace([';', ','], "")
            };
            let names: Vec<String> = lanes.iter().map(name).filter(|it| !it.is_empty()).collect();
            if field != Field::Room || !self.cells.contains_key(&field) {
                self.has_groups_by_place |= field == Field::Groups;
                self.cells.insert(field, names);
            }
        }
    }
}

#[derive(Default)]
pub struct List {
    pub entries: Vec<Entry>,
    /// What was said of a class's weeks and could not be read, with the sheet's row.
    pub unread_weeks: Vec<(usize, String)>,
}

impl List {
    /// Gives an entry the weeks that its cell lists, among those of its `turn`. What cannot be read narrows nothing.
    pub fn give_weeks(&mut self, entry: &mut Entry, own: &[String], turn: Option<&str>) {
        let (mut listed, mut turns) = (Vec::new(), Vec::new());
        for (text, is_own) in own.iter().map(|it| (it.as_str(), true)).chain(turn.map(|it| (it, false))) {
            match spelling::weeks(text).parse::<Weeks>() {
                Ok(weeks) if is_own && has_digit(text) => listed.push(weeks),
                Ok(weeks) => turns.push((weeks, is_own)),
                Err(_) => self.unread_weeks.push((entry.row, text.to_owned())),
            }
        }
        if listed.is_empty() {
            listed.extend(turns.extract_if(.., |it| it.1).map(|it| it.0));
        }
        let all = listed.iter().fold(0, |bits, it| bits | it.bits());
        let in_turn = turns.iter().fold(all, |bits, it| bits & it.0.bits());
        let weeks = Weeks::of_bits(in_turn).or(Weeks::of_bits(all)).map(|it| it.to_string());
        entry.set(Field::Weeks, weeks.or(turn.filter(|_| !turns.is_empty()).map(String::from)));
    }

    /// Classes that a grid puts side by side for one group are for parts of it. Returns each part with its whole.
    pub fn divide_groups(&mut self) -> Vec<(String, String)> {
        const MOST: usize = 400;
        let span = |it: &Entry| match it.slot? {
            Slot::Hours(start, end) => Some((u32::from(start.0), u32::from(end?.0))),
            Slot::Periods(first, last) => Some((first, last + 1)),
        };
        let weeks = |it: &Entry| {
            spelling::weeks(it.cells.get(&Field::Weeks).map_or("all", |it| &it[0])).parse::<Weeks>().unwrap_or_default()
        };
        let mut diaries: BTreeMap<_, Vec<(usize, usize)>> = BTreeMap::new();
        for (at, entry) in self.entries.iter().enumerate().filter(|it| it.1.has_groups_by_place) {
            for (place, group) in entry.cells.get(&Field::Groups).into_iter().flatten().enumerate() {
                let when = [Field::Day, Field::Date].map(|it| entry.cells.get(&it).cloned());
                diaries.entry((group.clone(), when)).or_default().push((at, place));
            }
        }
        let mut parts = Vec::new();
        for ((group, _), diary) in diaries.into_iter().filter(|it| it.1.len() <= MOST) {
            let times: Vec<_> =
                diary.iter().map(|it| (span(&self.entries[it.0]), weeks(&self.entries[it.0]))).collect();
            let overlap = |a: usize, b: usize| {
                a != b
                    && times[a].1.overlaps(times[b].1)
                    && times[a].0.zip(times[b].0).is_some_and(|(a, b)| a.0 < b.1 && b.0 < a.1)
            };
            let mut numbers = vec![0; diary.len()];
            for at in (0..diary.len()).filter(|&at| (0..diary.len()).any(|other| overlap(at, other))) {
                let taken: HashSet<usize> = (0..at).filter(|&it| overlap(at, it)).map(|it| numbers[it]).collect();
                numbers[at] = (1..).find(|it| !taken.contains(it)).unwrap_or(1);
                let part = format!("{group} ({})", numbers[at]);
                self.entries[diary[at].0].cells.entry(Field::Groups).and_modify(|it| it[diary[at].1].clone_from(&part));
                parts.push((part, group.clone()));
            }
        }
        parts
    }

    /// Where the days' headings have the dates of several weeks, the classes are on those dates alone.
    pub fn give_dates(&mut self, year: i16) {
        let headings: HashSet<&(Weekday, String)> = self.entries.iter().filter_map(|it| it.day.as_ref()).collect();
        // With no year, it is the latest in which those dates fall on those days.
        let in_year = |year: i16, order: DateOrder| {
            let date = |heading: &(Weekday, String)| {
                let spellings =
                    [heading.1.clone(), format!("{} {year}", heading.1), format!("{} {}", heading.1, year + 1)];
                spellings.iter().find_map(|it| spelling::date(it, order).filter(|it| it.weekday() == heading.0))
            };
            HashMap::<_, _>::from_iter(headings.iter().filter_map(|&it| Some((it.clone(), date(it)?))))
        };
        let years = (0..11).rev().map(|back| year - back).filter(|_| headings.len() > 7);
        let readings =
            years.flat_map(|year| [DateOrder::MonthFirst, DateOrder::DayFirst].map(|order| in_year(year, order)));
        let known = readings.max_by_key(HashMap::len).unwrap_or_default();
        let dates: Vec<Option<Date>> = self.entries.iter().map(|it| known.get(it.day.as_ref()?).copied()).collect();
        let distinct: HashSet<Date> = dates.iter().flatten().copied().collect();
        let is_one_term = distinct
            .iter()
            .max()
            .zip(distinct.iter().min())
            .is_some_and(|(&last, &first)| (last - first).get_days() < 360);
        if is_one_term && distinct.len() > HashSet::<Weekday>::from_iter(distinct.iter().map(|it| it.weekday())).len() {
            for (entry, date) in self.entries.iter_mut().zip(dates).filter(|it| it.1.is_some()) {
                entry.set(Field::Date, date.map(|it| it.to_string()));
                entry.cells.remove(&Field::Weeks);
            }
        }
    }

    /// With its headings in the first row, and the meaning of each column.
    pub fn into_sheet(self, drawn: &Sheet) -> (Sheet, Vec<Option<Field>>) {
        use Field::*;
        let used: HashSet<Field> = self.entries.iter().flat_map(|it| it.cells.keys().copied()).collect();
        let order = [Course, Title, Section, Type, Day, Date, Start, End, Period, Weeks, Room, Staff, Groups];
        let fields =
            distinct(order.into_iter().filter(|it| used.contains(it)).chain(sorted(used.iter().copied())).collect());
        let mut sheet = Sheet::new(&drawn.name, &drawn.file, [""; 0]);
        sheet.marks = Some(drawn.marks.clone().unwrap_or_default());
        sheet.push_at(0, fields.iter().map(|it| it.label()));
        for entry in self.entries {
            let cell =
                |field: &Field| entry.cells.get(field).map_or(String::new(), |it| distinct(it.clone()).join("; "));
            sheet.push_at(drawn.row(entry.row).line(), fields.iter().map(cell));
        }
        (sheet, fields.into_iter().map(Some).collect())
    }
}
