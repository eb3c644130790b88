//! From the days of the week and the weeks of the term to dates, and back.

use std::collections::{BTreeMap, BTreeSet};

use jiff::Span;
use jiff::civil::Date;

use super::{Days, Project, Week, Weeks};
use crate::language::days::weekdays;

/// One day of one teaching week.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermDay {
    pub week: u32,
    pub day: usize,
}

/// How many days after its week's Monday each teaching day falls.
pub struct Weekdays(pub Vec<i8>);

impl Weekdays {
    const SATURDAY: i8 = 5;

    /// By the days' names. Otherwise each day that has no weekday of its own, with what is wrong with it.
    pub fn of(week: &Week) -> Result<Weekdays, Vec<(&str, &'static str)>> {
        let (mut offsets, mut faults) = (Vec::new(), Vec::new());
        for (day, weekday) in week.days.iter().zip(weekdays(week.days.iter().map(|day| day.name.as_str()))) {
            match weekday.map(|it| it.to_monday_zero_offset()) {
                None => faults.push((&*day.name, "is not a day of the week")),
                Some(offset) if offsets.contains(&offset) => {
                    faults.push((&*day.name, "is the same weekday as an earlier day"))
                }
                Some(offset) => offsets.push(offset),
            }
        }
        // A weekend day that is listed before a working day opens the week, as in Sunday to Thursday.
        let last_working = offsets.iter().rposition(|&offset| offset < Self::SATURDAY).unwrap_or(0);
        offsets[..last_working].iter_mut().filter(|offset| **offset >= Self::SATURDAY).for_each(|offset| *offset -= 7);
        if faults.is_empty() { Ok(Weekdays(offsets)) } else { Err(faults) }
    }

    /// The Monday of the teaching week that has `date` in it.
    pub fn monday_of(&self, date: Date) -> Date {
        let opening = self.0.iter().copied().fold(0, i8::min);
        after(date, -((date.weekday().to_monday_zero_offset() - opening) % 7 + opening))
    }

    /// A date for each day.
    pub fn dates(&self, monday: Date) -> impl Iterator<Item = Date> {
        self.0.iter().map(move |&offset| after(monday, offset))
    }
}

fn after(date: Date, days: i8) -> Date {
    date.saturating_add(Span::new().days(days))
}

/// The dates of a project's term. It has none without a term, or with more than seven days to the week.
#[derive(Clone, Debug, Default)]
pub struct Calendar {
    days: BTreeMap<Date, TermDay>,
    dates: BTreeMap<TermDay, Date>,
    /// Each week's Monday and number, in order of date.
    mondays: Vec<(Date, u32)>,
    closed: BTreeSet<Date>,
}

impl Calendar {
    /// Days that are not named as weekdays count from Monday.
    pub fn of(project: &Project) -> Calendar {
        let (mut calendar, count) = (Calendar::default(), project.week.days.len());
        if project.term.is_empty() || count > 7 {
            return calendar;
        }
        let weekdays = Weekdays::of(&project.week).unwrap_or_else(|_| Weekdays((0..count as i8).collect()));
        for it in &project.term {
            let monday = weekdays.monday_of(it.monday);
            calendar.mondays.push((monday, it.week));
            calendar.closed.extend(&it.closed);
            for (day, date) in weekdays.dates(monday).enumerate() {
                calendar.days.insert(date, TermDay { week: it.week, day });
                calendar.dates.insert(TermDay { week: it.week, day }, date);
            }
        }
        calendar.mondays.sort();
        calendar
    }

    pub fn is_empty(&self) -> bool {
        self.mondays.is_empty()
    }

    /// Each week's Monday and number, in order of date.
    pub fn mondays(&self) -> &[(Date, u32)] {
        &self.mondays
    }

    /// Also for a closed date.
    pub fn day(&self, date: Date) -> Option<TermDay> {
        self.days.get(&date).copied()
    }

    pub fn date(&self, day: TermDay) -> Option<Date> {
        self.dates.get(&day).copied()
    }

    pub fn is_closed(&self, day: TermDay) -> bool {
        self.date(day).is_some_and(|date| self.closed.contains(&date))
    }

    /// `None` for a date that is closed, or no day of the term.
    pub fn teaching_day(&self, date: Date) -> Option<TermDay> {
        self.day(date).filter(|_| !self.closed.contains(&date))
    }

    /// In order, with the closed ones.
    pub fn all(&self) -> impl Iterator<Item = (Date, TermDay)> + Clone {
        self.days.iter().map(|(&date, &day)| (date, day))
    }

    /// In order.
    pub fn teaching_days(&self) -> impl Iterator<Item = (Date, TermDay)> + Clone {
        self.all().filter(|(date, _)| !self.closed.contains(date))
    }

    /// When an event on `days` meets as usual, in order.
    pub fn meetings(&self, days: Days, weeks: Weeks) -> Vec<Date> {
        self.teaching_days().filter(|(_, it)| days.contains(it.day) && weeks.contains(it.week)).map(|it| it.0).collect()
    }

    /// "8–12 Mar 2027", "29 Mar – 2 Apr 2027".
    pub fn span_label(&self, week: u32) -> String {
        let dates = self.all().filter(|it| it.1.week == week).map(|it| it.0);
        match dates.clone().min().zip(dates.max()) {
            Some((first, last)) if first == last => first.strftime("%-d %b %Y").to_string(),
            Some((first, last)) if first.month() == last.month() => {
                format!("{}–{}", first.day(), last.strftime("%-d %b %Y"))
            }
            Some((first, last)) => format!("{} – {}", first.strftime("%-d %b"), last.strftime("%-d %b %Y")),
            None => String::new(),
        }
    }
}
