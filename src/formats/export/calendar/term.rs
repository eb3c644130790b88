//! From the days of the week and the weeks of the term to dates.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use jiff::Span;
use jiff::civil::Date;

use crate::formats::import::spelling::weekdays;
use crate::formats::{FormatError, Problem};
use crate::model::{Days, Project, TermWeek, Week, Weeks, bounds, sorted};

/// Outside these, a date is a slip of the finger.
const YEARS: RangeInclusive<i16> = 1970..=2200;

/// A term as an office states it.
pub struct Term {
    /// The first day of teaching.
    pub start: Date,
    pub weeks: u32,
    pub closed: BTreeSet<Date>,
}

impl Term {
    /// A week that is closed on every teaching day is a break, and does not count.
    pub fn teaching_weeks(&self, file: &str, week: &Week) -> Result<Vec<TermWeek>, FormatError> {
        let days = Offsets::of(file, week)?;
        let open = |monday: Date| {
            let dates = days.0.iter().map(|&offset| after(monday, offset));
            let closed: Vec<Date> = dates.filter(|date| *date < self.start || self.closed.contains(date)).collect();
            (closed.len() < days.0.len()).then_some((monday, closed))
        };
        let mondays = days.monday_of(self.start).series(Span::new().weeks(1));
        let numbered = (1..=self.weeks.min(bounds::WEEKS)).zip(mondays.filter_map(open));
        Ok(numbered.map(|(week, (monday, closed))| TermWeek { week, monday, closed }).collect())
    }
}

pub fn date(text: &str) -> Result<Date, String> {
    let date = text.trim().parse::<Date>().ok().filter(|date| YEARS.contains(&date.year()));
    date.ok_or_else(|| format!("\"{}\" is not a date. Write it as YYYY-MM-DD", text.trim()))
}

/// Dates and spans such as `2027-03-29..2027-04-02`, with commas or semicolons between them.
pub fn closed_dates(text: &str) -> Result<BTreeSet<Date>, String> {
    let mut dates = BTreeSet::new();
    for part in text.split([',', ';']).filter(|part| !part.trim().is_empty()) {
        let (first, last) = part.split_once("..").or(part.split_once(" to ")).unwrap_or((part, part));
        let (first, last) = (date(first)?, date(last)?);
        if last < first {
            return Err(format!("\"{}\" ends before it starts. Write the earlier date first", part.trim()));
        }
        dates.extend(first.series(Span::new().days(1)).take_while(|&date| date <= last));
    }
    Ok(dates)
}

/// How many days after its week's Monday each teaching day falls.
struct Offsets(Vec<i8>);

impl Offsets {
    const SATURDAY: i8 = 5;

    fn of(file: &str, week: &Week) -> Result<Offsets, FormatError> {
        let (mut offsets, mut problems) = (Vec::new(), Vec::new());
        for (day, weekday) in week.days.iter().zip(weekdays(week.days.iter().map(|day| day.name.as_str()))) {
            let fault = match weekday.map(|it| it.to_monday_zero_offset()) {
                None => "is not a day of the week",
                Some(offset) if offsets.contains(&offset) => "is the same weekday as an earlier day",
                Some(offset) => {
                    offsets.push(offset);
                    continue;
                }
            };
            let message = format!("\"{}\" {fault}, so a calendar has no date for it", day.name);
            problems.push(Problem::new(file, None, message, "Give each day in the periods table a name such as Mon"));
        }
        // A weekend day that is listed before a working day opens the week, as in Sunday to Thursday.
        let last_working = offsets.iter().rposition(|&offset| offset < Self::SATURDAY).unwrap_or(0);
        offsets[..last_working].iter_mut().filter(|offset| **offset >= Self::SATURDAY).for_each(|offset| *offset -= 7);
        if problems.is_empty() { Ok(Offsets(offsets)) } else { Err(FormatError { problems }) }
    }

    /// The Monday of the teaching week that has `date` in it.
    fn monday_of(&self, date: Date) -> Date {
        let opening = self.0.iter().copied().fold(0, i8::min);
        after(date, -((date.weekday().to_monday_zero_offset() - opening) % 7 + opening))
    }
}

fn after(date: Date, days: i8) -> Date {
    date.saturating_add(Span::new().days(days))
}

/// The dates of a project's term.
pub(super) struct Dates {
    days: Offsets,
    /// Each week's Monday and number, in order of date. There is at least one.
    mondays: Vec<(Date, u32)>,
    closed: BTreeSet<Date>,
}

impl Dates {
    pub fn of(file: &str, project: &Project) -> Result<Dates, FormatError> {
        if project.term.is_empty() {
            let remedy = "Export with --term-start YYYY-MM-DD and --weeks N, or add a term table";
            return Err(FormatError::new(file, None, "a calendar needs dates, and the project has no term", remedy));
        }
        if let Some(odd) = project.term.iter().find(|it| !YEARS.contains(&it.monday.year())) {
            let message = format!("week {} of the term is in the year {}", odd.week, odd.monday.year());
            return Err(FormatError::new(file, None, message, "Correct its date in the term table"));
        }
        let days = Offsets::of(file, &project.week)?;
        let mut mondays: Vec<_> = project.term.iter().map(|it| (days.monday_of(it.monday), it.week)).collect();
        mondays.sort();
        Ok(Dates { days, mondays, closed: project.term.iter().flat_map(|it| &it.closed).copied().collect() })
    }

    pub fn first_monday(&self) -> Date {
        self.mondays[0].0
    }

    pub fn last_monday(&self) -> Date {
        self.mondays[self.mondays.len() - 1].0
    }

    /// When an event on `days` meets, in order.
    pub fn meetings(&self, days: Days, weeks: Weeks) -> Vec<Date> {
        let mondays = self.mondays.iter().filter(|&&(_, week)| weeks.contains(week));
        let dates = mondays.flat_map(|&(monday, _)| days.iter().map(move |day| after(monday, self.days.0[day])));
        sorted(dates.filter(|date| !self.closed.contains(date)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn week(names: &str) -> Week {
        let mut week = Week::uniform(names.split(' ').count(), 1);
        week.days.iter_mut().zip(names.split(' ')).for_each(|(day, name)| day.name = name.into());
        week
    }

    fn meetings(names: &str, start: &str, closed: &str, day: usize) -> Vec<String> {
        let term = Term { start: date(start).unwrap(), weeks: 3, closed: closed_dates(closed).unwrap() };
        let term = term.teaching_weeks("", &week(names)).unwrap();
        let dates = Dates::of("", &Project { week: week(names), term, ..Project::default() }).unwrap();
        dates.meetings(Days::one(day), Weeks::ALL).iter().map(ToString::to_string).collect()
    }

    #[test]
    fn sunday_opens_or_closes_the_week_as_it_is_listed() {
        assert_eq!(meetings("Sun Mon Thu", "2027-12-19", "", 0), ["2027-12-19", "2027-12-26", "2028-01-02"]);
        assert_eq!(meetings("Mon Sat Sun", "2027-12-20", "", 2), ["2027-12-26", "2028-01-02", "2028-01-09"]);
        assert_eq!(meetings("sábado domingo", "2027-12-20", "", 0), ["2027-12-25", "2028-01-01", "2028-01-08"]);
    }

    #[test]
    fn a_break_does_not_count_and_nothing_meets_before_the_start() {
        let dates = |day| meetings("Montag Freitag", "2027-03-17", "2027-03-22..2027-03-26, 2027-04-02", day);
        assert_eq!(dates(0), ["2027-03-29", "2027-04-05"]);
        assert_eq!(dates(1), ["2027-03-19", "2027-04-09"]);
        assert_eq!(meetings("Mon Fri", "2027-03-14", "", 0), ["2027-03-15", "2027-03-22", "2027-03-29"]);
    }

    #[test]
    fn a_week_is_read_in_its_own_language() {
        let offsets = |names| Offsets::of("", &week(names)).unwrap().0;
        for names in [
            "Mo Di Mi Do Fr",
            "segunda-feira terça quarta quinta sexta",
            "lunedì martedì mer gio ven",
            "lundi mardi mercredi jeudi vendredi",
        ] {
            assert_eq!(offsets(names), [0, 1, 2, 3, 4], "{names}");
        }
        assert_eq!(offsets("Do Lu Ma Mi Ju"), [-1, 0, 1, 2, 3]);
    }

    #[test]
    fn days_without_a_date_are_all_named() {
        let error = Offsets::of("cal", &week("Mon Alpha lundi")).err().unwrap().to_string();
        assert!(error.contains("\"Alpha\" is not a day") && error.contains("\"lundi\" is the same weekday"), "{error}");
    }
}
