//! Reading what was typed in a cell, or saying why it will not do.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::collections::HashSet;
use std::fmt;
use std::ops::RangeInclusive;

use crate::formats::import::spelling;
use crate::model::{Clock, Days, Id, Period, Project};
use crate::schema::{Fault, Lists, Names, TableKind, distinct, nearest};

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

/// The files' checks speak in the middle of a sentence.
impl From<Fault> for Refusal {
    fn from(Fault { message, remedy, .. }: Fault) -> Refusal {
        let mut letters = message.chars();
        Refusal { message: letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect(), remedy }
    }
}

pub fn names(project: &Project, table: TableKind) -> Vec<String> {
    table.names_in(project).into_iter().cloned().collect()
}

pub fn lookup<I: Id>(project: &Project, table: TableKind, name: &str) -> Option<I> {
    table.names_in(project).into_iter().position(|it| it == name).map(I::new)
}

pub fn has(project: &Project, table: TableKind, name: &str) -> bool {
    table.names_in(project).iter().any(|it| *it == name)
}

pub fn find<I: Id>(project: &Project, table: TableKind, name: &str) -> Checked<I> {
    Ok(I::new(Names::new(table.declaration().nouns.0, table.names_in(project)).find(name)?))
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

/// The items of a list, each once.
pub fn items(text: &str) -> impl Iterator<Item = &str> {
    let mut seen = HashSet::new();
    text.split(';').map(str::trim).filter(move |item| !item.is_empty() && seen.insert(*item))
}

/// The same, where an item such as "A1, A2" that is not itself among the `known` names may be a list of them.
pub fn items_among(text: &str, known: impl FnOnce() -> Vec<String>) -> Vec<String> {
    let known = if items(text).any(Lists::could_be) { known() } else { Vec::new() };
    let lists = LazyCell::new(|| Lists::new(false, &known));
    let parts = |item: &str| if known.iter().any(|it| it == item) { None } else { lists.parts(item) };
    distinct(items(text).flat_map(|item| parts(item).unwrap_or_else(|| vec![item.to_owned()])).collect())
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

/// One day, a list of them, or letters such as MWF.
pub fn days(project: &Project, text: &str) -> Checked<Days> {
    let week = &project.week;
    let spelt = || {
        let own = spelling::weekdays(week.days.iter().map(|day| day.name.as_str()));
        let days = spelling::DayReader::for_cells(&[text]).days(text)?.into_iter();
        Days::of(days.map(|day| own.iter().position(|&it| it == Some(day))).collect::<Option<Vec<_>>>()?)
    };
    let listed = items(text).map(|name| day(project, name)).collect::<Checked<Vec<_>>>();
    match week.days_named(text).or(listed.clone().ok().and_then(Days::of)).or_else(spelt) {
        Some(days) => Ok(days),
        None => listed.and_then(|_| day(project, "").map(Days::one)),
    }
}

pub fn day_names(project: &Project) -> Vec<String> {
    project.week.days.iter().map(|day| day.name.clone()).collect()
}

/// The readers of dates give their remedy after a full stop.
pub fn reworded<T>(fault: String) -> Checked<T> {
    let (message, remedy) = fault.rsplit_once(". ").unwrap_or((&fault, "Write it as YYYY-MM-DD"));
    refuse(message, remedy)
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
