//! Reading what was typed in a cell, or saying why it will not do.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt;
use std::ops::RangeInclusive;

use crate::formats::import::spelling;
use crate::model::{Clock, Course, Event, Group, Id, Period, Project, Room, Staff, Student, Table, bounds};
use crate::schema::nearest;

/// No count of periods or days means anything past the periods of the largest week.
pub const MOST_PERIODS: u32 = (bounds::DAYS * bounds::PERIODS_A_DAY) as u32;

/// Why an edit was not made, and what to do instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub message: String,
    pub remedy: String,
}

pub type Checked<T = ()> = Result<T, Refusal>;

pub fn refuse<T>(message: impl Into<String>, remedy: impl Into<String>) -> Checked<T> {
    Err(Refusal { message: message.into(), remedy: remedy.into() })
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}. {}.", self.message, self.remedy)
    }
}

/// A row that others refer to by its name.
pub trait Nameable: Clone {
    const NOUN: &str;
    fn name(&self) -> &str;
    fn name_mut(&mut self) -> &mut String;
    fn called(name: String) -> Self;
}

macro_rules! nameable {
    ($($row:ident, $noun:literal, $blank:expr;)*) => {$(
        impl Nameable for $row {
            const NOUN: &str = $noun;

            fn name(&self) -> &str {
                &self.name
            }

            fn name_mut(&mut self) -> &mut String {
                &mut self.name
            }

            fn called(name: String) -> Self {
                let mut row = $blank;
                *row.name_mut() = name;
                row
            }
        }
    )*};
}

nameable! {
    Course, "course", Course::default();
    Event, "event", Event::named("");
    Group, "group", Group::default();
    Room, "room", Room::default();
    Staff, "member of staff", Staff::default();
    Student, "student", Student::default();
}

pub fn names<I, T: Nameable>(table: &Table<I, T>) -> Vec<String> {
    table.iter().map(|row| row.name().to_owned()).collect()
}

pub fn lookup<I: Id, T: Nameable>(table: &Table<I, T>, name: &str) -> Option<I> {
    table.iter().position(|row| row.name() == name).map(I::new)
}

pub fn find<I: Id, T: Nameable>(table: &Table<I, T>, name: &str) -> Checked<I> {
    lookup(table, name).map_or_else(|| unknown(T::NOUN, name, table.iter().map(T::name)), Ok)
}

pub fn unknown<'a, T>(noun: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Checked<T> {
    if name.is_empty() {
        return refuse(format!("The {noun} cannot be blank"), "Choose one, or delete the row");
    }
    let remedy = match nearest(name, known) {
        Some(guess) => format!("Did you mean \"{guess}\"? If not, add it in its own table first"),
        None => "Correct the name, or add it in its own table first".to_owned(),
    };
    refuse(format!("There is no {noun} \"{name}\""), remedy)
}

/// A name that can stand in a list, and that is not taken.
pub fn new_name(noun: &str, name: &str, is_taken: bool) -> Checked<String> {
    match name {
        "" => refuse(format!("Every {noun} needs a name"), "Type one, or delete the row"),
        _ if name.contains(';') => refuse("A name cannot have \";\" in it, since that splits lists", "Use a comma"),
        _ if is_taken => refuse(format!("Another {noun} is already called \"{name}\""), "Choose a different name"),
        _ => Ok(name.to_owned()),
    }
}

pub fn add<I: Id, T: Nameable>(table: &mut Table<I, T>, name: &str) -> Checked<I> {
    let name = new_name(T::NOUN, name, lookup(table, name).is_some())?;
    Ok(table.push(T::called(name)))
}

pub fn find_or_add<I: Id, T: Nameable>(table: &mut Table<I, T>, name: &str) -> Checked<I> {
    lookup(table, name).map_or_else(|| add(table, name), Ok)
}

/// Returns the old name.
pub fn rename<I: Id, T: Nameable>(table: &mut Table<I, T>, id: I, name: &str) -> Checked<String> {
    let name = new_name(T::NOUN, name, lookup(table, name).is_some_and(|other| other.index() != id.index()))?;
    Ok(std::mem::replace(table[id].name_mut(), name))
}

/// The items of a list, each once.
pub fn items(text: &str) -> impl Iterator<Item = &str> {
    let mut seen = HashSet::new();
    text.split(';').map(str::trim).filter(move |item| !item.is_empty() && seen.insert(*item))
}

pub fn joined<'a>(names: impl IntoIterator<Item = &'a String>) -> Cow<'a, str> {
    names.into_iter().map(String::as_str).collect::<Vec<_>>().join("; ").into()
}

/// `read`'s value, unless the cell is blank.
pub fn optional<T>(text: &str, read: impl FnOnce(&str) -> Checked<T>) -> Checked<Option<T>> {
    if text.is_empty() { Ok(None) } else { read(text).map(Some) }
}

pub fn shown(value: Option<impl ToString>) -> Cow<'static, str> {
    value.map(|value| value.to_string()).unwrap_or_default().into()
}

pub fn number(what: &str, text: &str, range: RangeInclusive<u32>) -> Checked<u32> {
    match spelling::whole(text).and_then(|it| u32::try_from(it).ok()).filter(|it| range.contains(it)) {
        Some(number) => Ok(number),
        None => refuse(
            format!("The {what} cannot be {}", if text.is_empty() { "blank".into() } else { format!("\"{text}\"") }),
            format!("Type a whole number from {} to {}", range.start(), range.end()),
        ),
    }
}

pub fn headcount(what: &str, text: &str) -> Checked<Option<u32>> {
    optional(text, |text| number(what, text, 0..=bounds::HEADCOUNT))
}

pub fn price(text: &str) -> Checked<Option<u32>> {
    optional(text, |text| number("price", text, 0..=bounds::ROW_WEIGHT))
}

pub fn clock(text: &str) -> Checked<Clock> {
    let fault = || refuse(format!("\"{text}\" is not a time of day"), "Type it as HH:MM, such as 09:00");
    spelling::time(text, true).map_or_else(fault, Ok)
}

pub fn stretch(start: Clock, end: Clock) -> Checked<Period> {
    if start >= end {
        return refuse(
            format!("The end, {end}, is not after the start, {start}"),
            "Use the 24-hour clock, or change the other time first",
        );
    }
    Ok(Period { start, end })
}

pub fn day(project: &Project, name: &str) -> Checked<usize> {
    let names = project.week.days.iter().map(|day| day.name.as_str());
    match names.clone().position(|it| it == name) {
        Some(day) => Ok(day),
        None => keyword("day", name, &names.zip(0..).collect::<Vec<_>>()),
    }
}

pub fn day_names(project: &Project) -> Vec<String> {
    project.week.days.iter().map(|day| day.name.clone()).collect()
}

/// The choice whose word is `text`, in any letter case, and with spaces for hyphens.
pub fn keyword<T: Copy>(what: &str, text: &str, choices: &[(&str, T)]) -> Checked<T> {
    let plain = |word: &str| word.to_lowercase().replace('-', " ");
    if let Some(&(_, choice)) = choices.iter().find(|(word, _)| plain(word) == plain(text)) {
        return Ok(choice);
    }
    let words: Vec<&str> = choices.iter().map(|&(word, _)| word).collect();
    let text = if text.is_empty() { "blank".into() } else { format!("\"{text}\"") };
    refuse(format!("The {what} cannot be {text}"), format!("Choose one of: {}", words.join(", ")))
}

pub fn owned(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.to_owned()).collect()
}

/// "1 event is", "3 events are".
pub fn counted(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}
